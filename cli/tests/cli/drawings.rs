//! DXF and Shapefile, out and in again.

use crate::common::Folder;

#[test]
fn a_dxf_of_faces_gives_the_same_tin_again() {
    let folder = Folder::encoded();
    folder.ok("decode hills.tinz -o hills.dxf --level 1");
    folder.ok("decode hills.tinz -o hills.xyz --level 1");
    folder.ok("encode hills.dxf -o again.tinz");
    folder.ok("decode again.tinz -o again.xyz");
    let vertices = |name| {
        let text = String::from_utf8(folder.read(name)).unwrap();
        let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
        lines.sort();
        lines
    };
    assert_eq!(vertices("again.xyz"), vertices("hills.xyz"));
    assert_eq!(folder.info("again.tinz")["crs"], folder.info("hills.tinz")["crs"]);
}

#[test]
fn contours_are_the_same_in_every_format_that_is_read() {
    let folder = Folder::encoded();
    folder.write("a.qix", b"the index of an older file");
    for (format, flags) in [("geojson", "--native"), ("dxf", ""), ("shp", "")] {
        folder.ok(&format!("contours hills.tinz -o a.{format} --simplify 5 {flags}"));
        let field = if format == "geojson" { "--height-field height" } else { "" };
        folder.ok(&format!("encode a.{format} -o {format}.tinz --max-error 0 {field}"));
        folder.ok(&format!("decode {format}.tinz -o {format}.xyz"));
        assert!(folder.read(&format!("{format}.xyz")) == folder.read("geojson.xyz"), "{format}");
    }
    let mut names = folder.names();
    names.retain(|name| name.starts_with("a.") || name.starts_with('.'));
    assert_eq!(names, ["a.dbf", "a.dxf", "a.geojson", "a.prj", "a.shp", "a.shx"]);
}

#[test]
fn a_shapefile_is_written_whole_or_not_at_all() {
    let folder = Folder::encoded();
    std::fs::create_dir(folder.path("a.dbf")).unwrap();
    let before = folder.names();
    folder.exits(1, "contours hills.tinz -o a.shp").says(&["a.dbf"]);
    folder.exits(2, "contours hills.tinz --format shp -o -").says(&["FILE.shp"]);
    assert_eq!(folder.names(), before);
}
