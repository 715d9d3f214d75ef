//! `tinz volume`, against solids of known volume and against a fine raster.

use serde_json::{Value, json};
use tinz::{Georef, Window};

use crate::common::{Folder, HILLS, hills, place};
use crate::polygons::{Ring, area, contains, plot, polygon, rectangle, ring};

#[track_caller]
fn assert_near(found: &Value, fields: &[(&str, f64)], share: f64) {
    for &(field, wanted) in fields {
        let value = found[field].as_f64().unwrap();
        assert!((value - wanted).abs() <= share * wanted.abs(), "{field} is {value}, not {wanted}");
    }
}

impl Folder {
    /// Encodes a grid exactly, as `name.tinz`.
    fn exact(&self, name: &str, window: Window, georef: &Georef, height: impl Fn(u32, u32) -> f64) {
        self.write_grid("grid.tif", window, georef, height);
        self.ok(&format!("encode grid.tif -o {name}.tinz -e 0 --block-size 32 --effort fast"));
    }

    fn volume(&self, line: &str) -> Value {
        self.ok(&format!("volume {line} --json")).json()
    }
}

#[test]
fn a_pyramid_has_its_volume_against_a_plane_and_a_slope() {
    let folder = Folder::new();
    let base = "v 500005 4999035 0\nv 500965 4999035 0\nv 500965 4999995 0\nv 500005 4999995 0\n";
    folder.write(
        "p.obj",
        format!("{base}v 500305 4999600 30\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\n").as_bytes(),
    );
    folder.ok("encode p.obj -o p.tinz --crs EPSG:32632");
    let (floor, whole) = (960.0 * 960.0, 960.0 * 960.0 * 10.0);
    let found = folder.volume("p.tinz --plane 15");
    let net = whole - 15.0 * floor;
    assert_near(
        &found,
        &[("cut", whole / 8.0), ("fill", whole / 8.0 - net), ("net", net), ("area", floor)],
        1e-12,
    );
    assert_eq!((&found["units"], &found["uncertainty"]), (&json!("cubic metres"), &json!(0.0)));

    folder.exact("level", HILLS, &place(HILLS), |_, _| 15.0);
    assert_near(&folder.volume("p.tinz level.tinz"), &[("cut", whole / 8.0), ("net", net)], 1e-12);
    assert_near(&folder.volume("level.tinz p.tinz"), &[("fill", whole / 8.0), ("net", -net)], 1e-12);
    folder.exact("slope", HILLS, &place(HILLS), |x, _| x.into());
    let wedges = [("cut", 81.0 * 810.0 * 480.0), ("fill", 15.0 * 150.0 * 480.0), ("area_left_out", 0.0)];
    assert_near(&folder.volume("slope.tinz level.tinz"), &wedges, 1e-12);
    let text = String::from_utf8(folder.ok("volume p.tinz --plane -1").stdout).unwrap();
    assert!(text.contains("10137600.000 cubic metres, where A is higher"), "{text}");
}

#[test]
fn a_fine_raster_agrees_on_a_grid_and_a_cloud() {
    let (folder, rings) = (Folder::encoded(), plot());
    let point = |k: u32| {
        let [x, y] = [k * 7919 % 997, k * 4001 % 991].map(f64::from);
        format!("{} {} {}\n", 499_990.0 + x, 4_999_020.0 + y, (x / 90.0).sin() * 80.0 - y / 20.0)
    };
    folder.write("cloud.xyz", (0..1500).map(point).collect::<String>().as_bytes());
    folder.ok("encode cloud.xyz -o cloud.tinz -e 0.5 --crs EPSG:32632 --effort fast");
    folder.write_json("plot.json", &polygon(&rings));
    let line = "hills.tinz cloud.tinz --within plot.json";
    let found = folder.volume(&format!("{line} --threads 1 --difference-map fine.tif --cell-size 2"));
    assert_eq!(found, folder.volume(&format!("{line} --threads 3 --difference-map own.tif")));
    let cells = folder.grid("fine.tif").heights;
    let sum = |sign: f64| 4.0 * cells.iter().map(|z| (sign * z).max(0.0)).sum::<f64>();
    assert_near(&found, &[("cut", sum(1.0)), ("fill", sum(-1.0))], 1e-3);
    let errors = ["hills.tinz", "cloud.tinz"].map(|name| folder.info(name)["max_error"].as_f64().unwrap());
    let area = area(&rings);
    assert_near(&found, &[("area", area), ("uncertainty", area * (errors[0] + errors[1]))], 1e-9);

    let map = folder.grid("own.tif");
    assert_eq!((map.georef.transform[1], map.georef.crs.as_deref()), (10.0, Some("EPSG:32632")));
    for (k, z) in map.heights.iter().enumerate() {
        let centre = map.georef.to_world((k % map.width) as f64, (k / map.width) as f64);
        assert_eq!(z.is_nan(), !contains(&rings, centre));
    }
    folder.ok("volume hills.tinz --plane 0 --difference-map map.png");
    assert!(folder.read("map.png").starts_with(b"\x89PNG"));
}

#[test]
fn only_shared_ground_counts() {
    let (folder, part) = (Folder::new(), Window { x: 48, width: 97, ..HILLS });
    folder.exact("a", HILLS, &place(HILLS), hills);
    folder.exact("b", part, &place(part), |x, y| if y > 50 { f64::NAN } else { hills(x, y) });
    folder.ok("encode hills.tif -o cells.tinz -e 0 --prefer bytes --z-offset 3");
    assert_near(&folder.volume("a.tinz a.tinz"), &[("cut", 0.0), ("fill", 0.0)], 0.0);
    assert_near(&folder.volume("cells.tinz a.tinz"), &[("net", 3.0 * 960.0 * 960.0)], 0.01);
    let (both, either) = (480.0 * 500.0, 960.0 * 960.0 + 480.0 * 500.0);
    for line in ["a.tinz b.tinz", "b.tinz a.tinz"] {
        assert_near(&folder.volume(line), &[("area", both), ("area_left_out", either - both)], 1e-9);
    }
    folder.write_json("box.json", &polygon(&[rectangle(40.0, 10.0, 60.0, 20.0)]));
    let found = folder.volume("a.tinz b.tinz --within box.json");
    assert_near(&found, &[("area", 12_000.0), ("area_left_out", 8000.0)], 1e-9);
}

#[test]
fn units_are_named_and_depths_count_downwards() {
    let (folder, window) = (Folder::new(), Window { width: 11, height: 11, ..HILLS });
    let flat = |name: &str, crs: &str, transform: [f64; 6]| {
        let mut georef = Georef::new(transform);
        georef.crs = Some(crs.into());
        folder.exact(name, window, &georef, |_, _| 5.0);
    };
    let local = place(HILLS).transform;
    flat("feet", "EPSG:2263", local);
    let found = folder.volume("feet.tinz --plane 3");
    assert_eq!((&found["units"], &found["cut"]), (&json!("cubic US survey feet"), &json!(20_000.0)));
    flat("mixed", "EPSG:32632+8228", local);
    let run = folder.ok("volume mixed.tinz --plane 3 --json");
    run.says(&["converted to metres"]);
    assert_near(&run.json(), &[("cut", 6096.0)], 1e-12);
    flat("deep", "EPSG:32632+5715", local);
    assert_near(&folder.volume("deep.tinz --plane 7"), &[("cut", 20_000.0), ("fill", 0.0)], 1e-12);
    assert_near(&folder.volume("mixed.tinz deep.tinz"), &[("cut", 65_240.0)], 1e-12);
    // An eighth of the ellipsoid.
    flat("globe", "EPSG:4326", [-4.5, 9.0, 0.0, 94.5, 0.0, -9.0]);
    let octant = 5.100_656_217e14 / 8.0;
    assert_near(&folder.volume("globe.tinz --plane 3"), &[("area", octant), ("cut", 2.0 * octant)], 1e-7);

    folder.exits(1, "volume feet.tinz deep.tinz").says(&["different CRS", "EPSG:2263", "--crs"]);
    flat("far", "EPSG:2263", [0.0, 10.0, 0.0, 0.0, 0.0, -10.0]);
    folder.exits(1, "volume feet.tinz far.tinz").says(&["do not overlap"]);
    folder.exits(2, "volume feet.tinz").says(&["second terrain", "--plane"]);
    folder.exits(2, "volume feet.tinz far.tinz --plane 1").says(&["not both"]);
}

#[test]
fn polygons_are_joined_converted_or_refused() {
    let folder = Folder::encoded();
    let inside = |name: &str, area: f64, share: f64| {
        let run = folder.ok(&format!("volume hills.tinz --plane 0 --json --within {name}"));
        assert_near(&run.json(), &[("area", area), ("area_left_out", 0.0)], share);
        run
    };
    let boxes = [
        rectangle(10.0, 10.0, 30.0, 30.0),
        rectangle(20.0, 20.0, 40.0, 40.0),
        rectangle(40.0, 25.0, 50.0, 35.0),
    ];
    let features = boxes.map(|ring| json!({"type": "Feature", "geometry": polygon(&[ring])}));
    folder.write_json("three.json", &json!({"type": "FeatureCollection", "features": features}));
    inside("three.json", 80_000.0, 1e-9);

    let polyline = |ring: &Ring| {
        let corners: String = ring[1..].iter().map(|[x, y]| format!("10\n{x}\n20\n{y}\n")).collect();
        format!("0\nLWPOLYLINE\n70\n1\n{corners}")
    };
    let entities: String = plot().iter().map(polyline).collect();
    folder.write("plot.dxf", format!("0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n").as_bytes());
    inside("plot.dxf", area(&plot()), 1e-9);

    let utm = tinz_formats::Crs::parse("EPSG:32632").unwrap().projection().unwrap();
    let degrees = plot().map(|ring| ring.into_iter().map(|p| utm.to_wgs84(p).unwrap()).collect());
    folder.write_json("degrees.json", &polygon(&degrees));
    folder.write("degrees.prj", b"EPSG:32632");
    inside("degrees.json", area(&plot()), 1e-6).says(&["converted from longitude and latitude"]);

    let faults = [
        (ring(&[[1.0, 1.0], [9.0, 9.0], [9.0, 1.0], [1.0, 9.0]]), "crosses itself"),
        (rectangle(1.0, 1.0, 9.0, 9.0)[..4].to_vec(), "is not closed"),
        (rectangle(200.0, 1.0, 209.0, 9.0), "lies outside hills.tinz"),
        (ring(&[[1.0, 1.0], [2.0, 2.0], [3.0, 3.0]]), "has no area"),
    ];
    for (ring, fault) in faults {
        folder.write_json("bad.json", &polygon(&[ring]));
        folder.exits(1, "volume hills.tinz --plane 0 --within bad.json").says(&["bad.json", fault]);
    }
}

#[test]
fn many_features_that_cross_at_shared_points_count_once() {
    let (folder, mut state) = (Folder::encoded(), 7u32);
    let mut next = || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        20.03 + 3.07 * f64::from(state >> 29)
    };
    // Within a box, their union is the box.
    let triangles = (0..60).map(|_| ring(&[[next(), next()], [next(), next()], [next(), next()]]));
    let rings = triangles.chain([rectangle(20.03, 20.03, 50.03, 50.03)]);
    let features: Vec<_> =
        rings.map(|ring| json!({"type": "Feature", "geometry": polygon(&[ring])})).collect();
    folder.write_json("many.json", &json!({"type": "FeatureCollection", "features": features}));
    assert_near(&folder.volume("hills.tinz --plane 0 --within many.json"), &[("area", 90_000.0)], 1e-7);
}
