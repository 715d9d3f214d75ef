use tempfile::tempdir;

use super::*;

const NAN: f64 = f64::NAN;

fn at(column: f64, row: f64) -> Georef {
    Georef::new([100.0 + 2.0 * column, 2.0, 0.0, 900.0 - 2.0 * row, 0.0, -2.0])
}

#[test]
fn gaps_are_nodata_and_overlaps_ignore_the_order() {
    let folder = tempdir().unwrap();
    let upper = save(&folder.path().join("z.tif"), &at(1.0, 0.0), 2, &[1.0, 2.0, 3.0, NAN]);
    let lower = save(&folder.path().join("a.tif"), &at(0.0, 1.0), 3, &[7.0, 8.0, 9.0]);
    for paths in [[upper.clone(), lower.clone()], [lower, upper]] {
        let raster = open_raster(&paths, &ReadOptions::default()).unwrap();
        assert_eq!(raster.georef(), &at(0.0, 0.0));
        assert_holds(&*raster, &[NAN, 1.0, 2.0, 7.0, 3.0, 9.0]);
    }
}

#[test]
fn a_folder_of_many_tiles_is_one_grid() {
    let folder = tempdir().unwrap();
    for (x, y) in (0..100).map(|k| (k % 10 * 4, k / 10 * 4)) {
        let path = folder.path().join(format!("{x}-{y}"));
        save(&path, &at(x.into(), y.into()), 5, &cells(window(x, y, 5, 5), terrain));
    }
    std::fs::write(folder.path().join("notes.txt"), "not a grid").unwrap();
    let (raster, part) = (open(folder.path()), window(13, 8, 9, 21));
    assert_holds(&*raster, &cells(window(0, 0, 41, 41), terrain));
    assert_eq!(raster.read(part).unwrap(), cells(part, terrain));

    std::fs::write(folder.path().join("empty.tif"), "").unwrap();
    assert!(refusal(&[folder.path().into()]).contains("empty.tif"));
}

#[test]
fn misfits_are_named() {
    let folder = tempdir().unwrap();
    let base = save(&folder.path().join("a.tif"), &at(0.0, 0.0), 1, &[1.0]);
    let mut projected = at(1.0, 0.0);
    projected.crs = Some("EPSG:32610".into());
    for (georef, cause) in [
        (projected, "CRS"),
        (at(1.25, 0.0), "offset from the lattice"),
        (Georef::new([102.0, 3.0, 0.0, 900.0, 0.0, -2.0]), "cell size"),
        (Georef::new([102.0, 1.6, 1.2, 900.0, 1.2, -1.6]), "rotation"),
    ] {
        let message = refusal(&[base.clone(), save(&folder.path().join("b.tif"), &georef, 1, &[1.0])]);
        assert!(["a.tif", "b.tif", cause].iter().all(|word| message.contains(word)), "{message}");
    }
}

#[test]
fn tiles_in_feet_are_converted_to_the_unit_of_the_crs() {
    for (feet_crs, feet_unit, metres_crs) in
        [("EPSG:26910", Some(0.3048), "EPSG:26910"), ("EPSG:26910+8228", None, "EPSG:26910+5703")]
    {
        let (folder, mut feet, mut metres) = (tempdir().unwrap(), at(1.0, 0.0), at(0.0, 0.0));
        (feet.crs, feet.height_unit, metres.crs) =
            (Some(feet_crs.into()), feet_unit, Some(metres_crs.into()));
        save(&folder.path().join("a.tif"), &feet, 1, &[100.0]);
        save(&folder.path().join("b.tif"), &metres, 1, &[30.0]);
        let raster = open(folder.path());
        assert_holds(&*raster, &[30.0, 30.48]);
        assert_eq!(raster.georef().height_unit, None);
        assert!(raster.warnings()[0].contains("a.tif are in feet"));
    }
}

#[test]
fn a_tile_with_no_unit_is_said_to_take_that_of_the_others() {
    let (folder, mut feet) = (tempdir().unwrap(), at(1.0, 0.0));
    save(&folder.path().join("a.tif"), &at(0.0, 0.0), 1, &[90.0]);
    save(&folder.path().join("c.tif"), &at(2.0, 0.0), 1, &[110.0]);
    assert!(open(folder.path()).warnings().is_empty());
    feet.height_unit = Some(0.3048);
    save(&folder.path().join("b.tif"), &feet, 1, &[100.0]);
    let raster = open(folder.path());
    assert_holds(&*raster, &[90.0, 100.0, 110.0]);
    assert_eq!(raster.georef().height_unit, Some(0.3048));
    let warning = &raster.warnings()[0];
    assert!(warning.contains("a.tif and 1 more: no unit") && warning.ends_with("feet"), "{warning}");
}
