//! What a CRS does to each output, and what an output does to its sidecars.

use tinz::Georef;

use crate::common::{Folder, HILLS};
use crate::tile_set::TileSet;

/// `a.tinz`, whose values rise southwards from 100, in cells of `step`.
fn ramp(crs: &str, [x, y]: [f64; 2], step: f64) -> Folder {
    let (folder, mut georef) = (Folder::new(), Georef::new([x, step, 0.0, y, 0.0, -step]));
    georef.crs = Some(crs.into());
    folder.write_grid("a.tif", HILLS, &georef, |_, y| 100.0 + f64::from(y));
    folder.ok("encode a.tif -o a.tinz -e 0");
    folder
}

#[test]
fn depths_lie_below_the_sea_and_keep_their_values() {
    let folder = ramp("EPSG:4326+5715", [3.0, 55.0], 0.001);
    folder.ok("tiles a.tinz -o out --max-zoom 12");
    let set = TileSet::read(&folder, "out");
    assert!((set.height([3.02, 54.9795]) + 120.0).abs() <= set.bound() && set.bound() < 50.0);
    folder.ok("decode a.tinz -o a.stl");
    let facet = &folder.read("a.stl")[84..];
    assert!(f32::from_le_bytes(facet[4..8].try_into().unwrap()) < 0.0, "the ground must face south");
    folder.ok("decode a.tinz -o back.tif");
    let (source, back) = (folder.grid("a.tif"), folder.grid("back.tif"));
    assert_eq!((back.distance(&source), back.georef.crs), (0.0, source.georef.crs));
    folder.ok("decode a.tinz -o back.asc").says(&["depths"]);
}

#[test]
fn a_compound_code_is_written_as_its_parts() {
    for (code, parts) in [("EPSG:5498", "EPSG:4269+5703"), ("EPSG:9518", "EPSG:4326+3855")] {
        assert_eq!(ramp(code, [-100.0, 40.0], 0.001).grid("a.tif").georef.crs.unwrap(), parts);
    }
}

#[test]
fn contours_stop_at_the_antimeridian() {
    for (crs, corner, step) in
        [("EPSG:4326", [179.97, -17.0], 0.001), ("EPSG:3832", [3_339_000.0, 0.0], 20.0)]
    {
        let lines = ramp(crs, corner, step).ok("contours a.tinz --heights 110.5 -o -").json();
        let reach = |line: &serde_json::Value| {
            let points = line["geometry"]["coordinates"].as_array().unwrap();
            let longitudes: Vec<_> = points.iter().map(|point| point[0].as_f64().unwrap()).collect();
            assert!(longitudes.iter().all(|longitude| (longitude - longitudes[0]).abs() < 1.0));
            longitudes.into_iter().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap()
        };
        let mut ends: Vec<_> = lines["features"].as_array().unwrap().iter().map(reach).collect();
        ends.sort_by(f64::total_cmp);
        assert_eq!(ends, [-180.0, 180.0], "{crs}");
    }
}

#[test]
fn native_contours_name_a_crs_that_has_no_code() {
    let folder = ramp("GEOKEYS:0;1024=1;2048=4326;3072=32767;3075=1;3076=9001;3080=d7.5", [0.0, 5e6], 10.0);
    let lines = folder.ok("contours a.tinz --native -o -").json();
    let name = lines["crs"]["properties"]["name"].as_str().unwrap();
    assert!(name.starts_with("PROJCS[") && name.contains(r#""central_meridian",7.5"#), "{name}");
}

#[test]
fn old_sidecars_go_only_once_the_output_is_replaced() {
    let folder = ramp("EPSG:32632", [5e5, 5e6], 10.0);
    folder.ok("decode a.tinz -o b.tif");
    folder.write("b.tif.txt", b"notes");
    let bytes = folder.read("a.tinz");
    folder.write("cut.tinz", &bytes[..bytes.len() - 3]);
    let without = folder.names();
    ["ovr", "aux.xml", "MSK", "msk.ovr"].iter().for_each(|end| folder.write(&format!("b.tif.{end}"), b"old"));
    let with = folder.names();
    folder.exits(1, "decode cut.tinz -o b.tif");
    assert_eq!(folder.names(), with);
    folder.ok("decode a.tinz -o b.tif");
    assert_eq!(folder.names(), without);
}
