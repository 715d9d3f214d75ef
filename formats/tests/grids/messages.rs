//! Errors, warnings and notes as a front end takes them.

use tinz_formats::{ErrorKind, Input, Message, Setting};

use super::*;

const ASC: &str = "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n5 6\n";

fn marked(message: &Message) -> String {
    message.spell(|setting, value| format!("<{}:{}>", setting.name(), value.unwrap_or("")))
}

#[test]
fn an_error_has_its_kind() {
    let folder = tempfile::tempdir().unwrap();
    let kind = |path: &Path, set: fn(&mut ReadOptions)| open_with(path, set).err().unwrap().kind();
    assert_eq!(kind(&folder.path().join("absent"), |_| {}), ErrorKind::Io);
    assert_eq!(kind(&put(&folder, "empty", ""), |_| {}), ErrorKind::Damaged);
    assert_eq!(kind(&put(&folder, "grib", "GRIB"), |_| {}), ErrorKind::Unsupported);
    let grid = put(&folder, "a.asc", ASC);
    assert_eq!(kind(&grid, |o| o.band = Some(2)), ErrorKind::Setting(Setting::BAND));
    assert_eq!(kind(&grid, |o| o.z_scale = Some(0.0)), ErrorKind::Setting(Setting::Z_SCALE));
    assert_eq!(kind(&grid, |o| o.crs = Some("x".into())), ErrorKind::UnsuitedSetting(Setting::CRS));
}

#[test]
fn a_warning_keeps_its_setting_through_a_mosaic_and_a_name_is_not_taken_for_one() {
    let folder = tempfile::tempdir().unwrap();
    put(&folder, "`crs`.asc", ASC);
    put(&folder, "`crs`.prj", "Projection NOWHERE\nZunits FEET");
    put(&folder, "b.asc", ASC.replace("xllcorner 0", "xllcorner 2"));
    let raster = open(folder.path());
    assert!(
        marked(&raster.messages()[0]).ends_with("`crs`.prj: its CRS is not understood; give it with <crs:>")
    );
    assert!(marked(&raster.messages()[1]).contains("b.asc: no unit of height is stated"));
    assert_eq!(raster.warnings(), [0, 1].map(|k| raster.messages()[k].to_string()));
    assert_eq!(raster.georef().height_unit, Some(0.3048));
}

#[test]
fn a_note_keeps_its_setting_and_value() {
    let folder = tempfile::tempdir().unwrap();
    let path = put(&folder, "a.csv", "x,y,depth\n0,0,5\n9,1,6\n2,7,8\n");
    let Ok(Input::Points(set)) = tinz_formats::open(&[path], &ReadOptions::default()) else { panic!() };
    assert_eq!(marked(&set.messages()[0]), "depths are taken as heights; <z_scale:-1> turns them over");
    assert_eq!(set.notes, ["depths are taken as heights; `z_scale = -1` turns them over"]);
}
