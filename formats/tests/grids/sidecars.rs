//! What lies beside a grid: GDAL's `.aux.xml`, Arc/Info's `.prj`, and files that are no tiles.

use tempfile::tempdir;

use super::*;

const GRID: &str = "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1.5 7\n";

#[test]
fn an_aux_xml_overrides_its_grid() {
    let folder = tempdir().unwrap();
    let path = put(&folder, "a.asc", GRID);
    let pam = r#"<PAMDataset><SRS>EPSG:32618</SRS><GeoTransform> 6e5, 10, 0, 4e6, 0, -10</GeoTransform>
        <PAMRasterBand band="2"><Scale>9</Scale></PAMRasterBand><PAMRasterBand band="1">
        <Metadata><MDI key="Scale">8</MDI></Metadata><NoDataValue>7</NoDataValue><Offset>-50</Offset>
        <Scale>2</Scale><UnitType>ft</UnitType></PAMRasterBand></PAMDataset>"#;
    put(&folder, "a.asc.aux.xml", pam);
    let grid = open(&path);
    let (georef, samples) = (grid.georef(), grid.read(window(0, 0, 2, 1)).unwrap());
    assert!((samples[0] * georef.z_scale + georef.z_offset + 47.0).abs() < 1e-9 && samples[1].is_nan());
    assert_eq!(georef.transform, [6e5, 10.0, 0.0, 4e6, 0.0, -10.0]);
    assert_eq!((georef.crs.as_deref(), georef.height_unit), (Some("EPSG:32618"), Some(0.3048)));
    for (damaged, cause) in [(&pam.replace(">2<", ">two<")[..], "its Scale"), (&pam[..60], "a.asc.aux.xml")] {
        put(&folder, "a.asc.aux.xml", damaged);
        assert_refused(path.clone(), cause);
    }
}

#[test]
fn arc_info_keywords_are_read_or_pointed_out() {
    let folder = tempdir().unwrap();
    let path = put(&folder, "a.asc", GRID);
    let keywords = "Projection UTM\nZone 55\nDatum WGS84\nZunits FEET\nUnits METERS\nYshift 10000000.0\n";
    put(&folder, "a.prj", keywords);
    let grid = open(&path);
    assert_eq!((grid.georef().crs.as_deref(), grid.georef().height_unit), (Some("EPSG:32755"), Some(0.3048)));
    assert!(grid.warnings().is_empty());
    put(&folder, "a.prj", keywords.replace("UTM", "STATEPLANE"));
    assert!(open(&path).warnings()[0].contains("a.prj: its CRS is not understood"));
}

#[test]
fn a_folder_says_what_it_leaves_out_or_hides() {
    let folder = tempdir().unwrap();
    put(&folder, "dem.asc", GRID);
    put(&folder, "dem.tinz", "TINZ");
    assert!(open(folder.path()).warnings().is_empty());
    put(&folder, "a_hillshade.asc", GRID);
    put(&folder, "east.img", "EHFA_HEADER_TAG");
    std::fs::create_dir(folder.path().join("west")).unwrap();
    put(&folder, "west/dem.asc", GRID);
    let warnings = open(folder.path()).warnings().join("\n");
    for words in ["a_hillshade.asc and", "left out, with 1 more", "east.img"] {
        assert!(warnings.contains(words), "{warnings}");
    }
}

#[test]
fn tiles_that_spell_one_crs_in_two_ways_join_once_it_is_given() {
    let folder = tempdir().unwrap();
    for (name, crs) in [("a", "EPSG:32618"), ("b", "LOCAL_CS[\"UTM 18\",UNIT[\"m\",1]]")] {
        put(
            &folder,
            &format!("{name}.asc"),
            GRID.replace("xllcorner 0", if name == "a" { "xllcorner 0" } else { "xllcorner 2" }),
        );
        put(&folder, &format!("{name}.prj"), crs);
    }
    assert_refused(folder.path().into(), "give `crs`");
    assert_eq!(
        open_with(folder.path(), |options| options.crs = Some("EPSG:32618".into())).unwrap().width(),
        4
    );
}

#[test]
fn a_zmap_grid_is_not_taken_for_a_table() {
    let folder = tempdir().unwrap();
    assert_refused(put(&folder, "a.dat", "! note\n@GRID FILE, GRID, 4\n20, 9999.0, , 7, 1\n"), "ZMap");
}
