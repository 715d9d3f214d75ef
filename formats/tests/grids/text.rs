//! Esri ASCII and USGS DEM, sidecars, and the options that override a file.

use tempfile::tempdir;

use super::*;

const NAN: f64 = f64::NAN;
const HEADER: &str = "ncols 3\nnrows 2\nxllcorner 10\nyllcorner 20\ncellsize 2\nNODATA_value -9999\n";

#[test]
fn esri_ascii_in_any_spelling_gives_whole_numbers_and_a_scale() {
    let dir = tempdir().unwrap();
    let clean = format!("{HEADER}1.5 2.25 -9999\n-4 0.07 6\n");
    let other = "NROWS 2\rNCOLS\t3\rXLLCENTER 11,0\rYLLCENTER 21\rDX 2\rDY 2\r\r1,5\r2,25 nan -4 ,7E-1 6";
    let wide = clean.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for content in [clean.into_bytes(), other.into(), wide] {
        let grid = open(&put(&dir, "grid.txt", content));
        assert_holds(&*grid, &[150.0, 225.0, NAN, -400.0, 7.0, 600.0]);
        assert_eq!(
            (grid.georef().transform, grid.georef().z_scale),
            ([10.0, 2.0, 0.0, 24.0, 0.0, -2.0], 0.01)
        );
    }
    let grid = open(&put(&dir, "fine.asc", format!("{HEADER}1.123456789 2 3 4 5 6")));
    assert_holds(&*grid, &[1.123456789, 2.0, 3.0, 4.0, 5.0, 6.0]);
}

#[test]
fn tiles_with_different_decimals_join_and_a_preview_is_left_out() {
    let dir = tempdir().unwrap();
    put(&dir, "a.asc", format!("{HEADER}1 2 3 4 5 6"));
    put(&dir, "b.asc", format!("{}.1 .2 .3 .4 .5 .6", HEADER.replace("20", "16")));
    put(&dir, "preview.pgm", "P2 1 1 9 0");
    let grid = open(dir.path());
    assert_holds(&*grid, &[10.0, 20.0, 30.0, 40.0, 50.0, 60.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
    assert_eq!(grid.georef().z_scale, 0.1);
}

#[test]
fn faults_in_esri_ascii_are_named() {
    let dir = tempdir().unwrap();
    for (content, words) in [
        (format!("{HEADER}1 2 3\n4 x 6"), "line 8: \"x\" is not a number"),
        (format!("{HEADER}1 2 3\n4 5"), "only 5 of 3 x 2"),
        (format!("{HEADER}1 2 3\n4 5 6\n7"), "line 9: it goes on"),
        (format!("{HEADER}999.5 1,002 3 4 5 6"), "both points and commas"),
        (HEADER.replace("ncols 3", "ncols 2000000000"), "too few"),
        (String::new(), "it is empty"),
        (HEADER.replace("ncols 3", "ncols -3"), "-3 x 2"),
        (HEADER.replace("cellsize 2", ""), "`cell_size`"),
        (HEADER.replace("yllcorner 20", ""), "yllcorner is missing"),
    ] {
        assert_refused(put(&dir, "bad.asc", content), words);
    }
}

#[test]
fn options_override_the_file_and_its_prj() {
    let dir = tempdir().unwrap();
    let path = put(&dir, "a.asc", format!("{HEADER}1 2 3 4 5 6.5"));
    put(&dir, "A.Prj", "Projection UTM\r\nZone 10\r\nDatum NAD83\r\nUnits METERS\r\nParameters\r\n");
    assert_eq!(open(&path).georef().crs.as_deref(), Some("EPSG:26910"));
    let grid = open_with(&path, |o| {
        (o.crs, o.cell_size, o.nodata) = (Some("epsg:2056".into()), Some([5.0, 3.0]), Some(6.5));
        (o.z_scale, o.z_offset) = (Some(2.0), Some(7.0));
    });
    let mut expected = Georef::new([10.0, 5.0, 0.0, 24.0, 0.0, -3.0]);
    (expected.crs, expected.nodata) = (Some("EPSG:2056".into()), Some(6.5));
    (expected.z_scale, expected.z_offset) = (2.0, 7.0);
    assert_eq!(grid.unwrap().georef(), &expected);
    let refused = |set: fn(&mut ReadOptions)| open_with(&path, set).err().unwrap().to_string();
    assert!(refused(|o| o.crs = Some("UTM (north)".into())).contains("`crs`"));
    assert!(refused(|o| o.cell_size = Some([0.0, 1.0])).contains("`cell_size`"));
    assert!(refused(|o| o.z_scale = Some(0.0)).contains("`z_scale`"));
}

#[test]
fn usgs_profiles_of_unequal_length_fall_into_place() {
    let real = |n: f64| format!("{n:24.15E}").replace('E', "D");
    let corners = [0.0, 0.0, 0.0, 1990.0, 10.0, 1990.0, 10.0, 0.0].map(real).concat();
    let mut records = vec![format!(
        "{:150}{:6}{:6}{:6}{:360}{:6}{:6}{:6}{corners}{:78}{:12}{:12}{:12}{:6}{:6}",
        "QUAD", 1, 1, 10, "", 2, 2, 4, "", 10, 10, 0.5, 1, 2
    )];
    let profile = |column: u32, first: f64, heights: &[i32]| {
        let place = [f64::from(column) * 10.0, first * 10.0, 0.0, 0.0, 0.0].map(real).concat();
        let heights: String = heights.iter().map(|z| format!("{z:6}")).collect();
        format!("{:6}{:6}{:6}{:6}{place}{heights}", 1, column + 1, heights.len() / 6, 1)
    };
    let long = profile(0, 0.0, &(100_000..100_200).collect::<Vec<_>>());
    records.extend([long[..1020].into(), long[1020..].into(), profile(1, 1.0, &[-5, -32767])]);
    let expected = cells(window(0, 0, 2, 200), |x, y| match (x, y) {
        (0, _) => f64::from(100_199 - y),
        (_, 198) => -5.0,
        _ => NAN,
    });
    let dir = tempdir().unwrap();
    for content in [records.iter().map(|record| format!("{record:1024}")).collect(), records.join("\r\n")] {
        let grid = open(&put(&dir, "quad", content));
        assert_holds(&*grid, &expected);
        assert_eq!((grid.georef().to_world(1.0, 199.0), grid.georef().z_scale), ([10.0, 0.0], 0.5));
        assert_eq!(grid.georef().crs.as_deref(), Some("EPSG:26710"));
    }
    // Its heights are in metres, even on a plane in feet.
    let mut options = ReadOptions::default();
    options.crs = Some("EPSG:2227".into());
    assert_eq!(open_raster(&[dir.path().join("quad")], &options).unwrap().georef().height_unit, Some(1.0));
    assert_refused(put(&dir, "cut.dem", records[..3].join("\n")), "record 4 is missing");
}
