//! `tinz tiles`.

use tinz::{Georef, Window};
use tinz_formats::{Crs, QuantizedMesh};

use crate::common::{Folder, HILLS, hills, place};
use crate::tile_set::{Tile, TileSet, dot};

fn georef(transform: [f64; 6], crs: &str) -> Georef {
    let mut georef = Georef::new(transform);
    georef.crs = Some(crs.into());
    georef
}

/// Tiles a grid, and checks the stated bound at each of its cells.
fn tiled(
    window: Window,
    georef: &Georef,
    height: fn(u32, u32) -> f64,
    flags: &str,
    metres: fn(f64) -> f64,
) -> TileSet {
    let folder = Folder::new();
    folder.write_grid("in.tif", window, georef, height);
    folder.ok("encode in.tif -o in.tinz --max-error 2 --block-size 32 --effort fast");
    let run = folder.ok(&format!("tiles in.tinz -o out {flags}"));
    let set = TileSet::read(&folder, "out");
    run.says(&[&format!("within {} m", set.bound())]);
    let projection = Crs::parse(georef.crs.as_ref().unwrap()).unwrap().projection().unwrap();
    for (x, y) in (0..window.width).flat_map(|x| (0..window.height).map(move |y| (x, y))) {
        let degrees = projection.to_wgs84(georef.to_world(x.into(), y.into())).unwrap();
        let miss = (set.height(degrees) - metres(height(x, y))).abs();
        assert!(height(x, y).is_nan() || miss <= set.bound(), "{miss} at {x}, {y}");
    }
    set
}

const SMALL: Window = Window { x: 0, y: 0, width: 40, height: 40 };

#[test]
fn the_deepest_zoom_keeps_a_close_bound() {
    let set = tiled(HILLS, &place(HILLS), hills, "", |height| height);
    assert!(set.bound() < 3.2, "{}", set.bound());
    let root = &set.tiles[&[0, 0, 0]];
    assert!(root.range == [0.0; 2] && root.points.len() > 1000 && root.normals.is_empty());
    assert!(tiled(HILLS, &place(HILLS), hills, "--max-zoom 9", |height| height).bound() > set.bound());
}

#[test]
fn feet_become_metres_and_the_offset_is_added() {
    let feet = georef([1e6, 300.0, 0.0, 2e5, 0.0, -300.0], "EPSG:2263");
    let set = tiled(SMALL, &feet, hills, "--height-offset -32 --fill 5", |feet| feet * 0.304_800_6 - 32.0);
    assert!(set.bound() < 1.0);
    assert_eq!(set.tiles[&[0, 1, 0]].range, [-27.0; 2]);
}

#[test]
fn the_geoid_is_added_if_the_user_or_the_crs_asks() {
    let (folder, middle) = (Folder::new(), [11.0, 50.0]);
    folder.write_grid(
        "in.tif",
        SMALL,
        &georef([10.98, 0.001, 0.0, 50.02, 0.0, -0.001], "EPSG:4326"),
        |_, _| 100.0,
    );
    folder.ok("encode in.tif -o in.tinz --max-error 0");
    let geoid = tinz_maps::Geoid::egm96().height(middle);
    for (flags, lift, says) in [
        ("", 0.0, "--geoid egm96"),
        ("--geoid egm96", geoid, ""),
        ("--crs EPSG:4326+5773", geoid, "--geoid none"),
        ("--crs EPSG:4326+5773 --geoid none", 0.0, ""),
        ("--crs EPSG:4326+5773 --height-offset 40", 40.0, ""),
    ] {
        folder.ok(&format!("tiles in.tinz -o out {flags}")).says(&[says]);
        let set = TileSet::read(&folder, "out");
        assert!((set.height(middle) - 100.0 - lift).abs() <= set.bound(), "{flags}");
        assert_eq!(set.layer["tinz"]["geoid"] == "EGM96", lift == geoid);
        let bounds = set.layer["bounds"].as_array().unwrap().iter().map(|side| side.as_f64().unwrap());
        assert!(bounds.zip([10.98, 49.98, 11.02, 50.02]).all(|(a, b)| (a - b).abs() < 1e-9));
    }
    assert!((46.0..49.0).contains(&geoid));
}

#[test]
fn the_antimeridian_the_pole_and_the_whole_globe_are_covered() {
    for (transform, crs) in [
        ([179.8, 0.01, 0.0, -16.0, 0.0, -0.01], "EPSG:4326"),
        ([-20_000.0, 1000.0, 0.0, 6_000_000.0, 0.0, -1000.0], "EPSG:3832"),
        ([-2e6, 1e5, 0.0, 2e6, 0.0, -1e5], "EPSG:3031"),
        ([0.0, 9.0, 0.0, 90.0, 0.0, -4.5], "EPSG:4326"),
    ] {
        let set = tiled(SMALL, &georef(transform, crs), hills, "", |height| height);
        assert!(set.bound() < 4.0, "{crs}: {}", set.bound());
    }
}

#[test]
fn a_hole_is_bridged_and_nothing_leaves_the_range() {
    let holed = |x: u32, y: u32| {
        if x.abs_diff(20) < 4 && y.abs_diff(20) < 3 || x + y < 9 { f64::NAN } else { 1000.0 }
    };
    let set =
        tiled(SMALL, &georef([10.0, 0.01, 0.0, 50.0, 0.0, -0.01], "EPSG:4326"), holed, "--fill 200", |h| h);
    assert!((set.height([10.205, 49.795]) - 1000.0).abs() <= set.bound() && set.bound() < 4.0);
    assert!((set.height([10.005, 49.995]) - 200.0).abs() < 2.0);
    assert!(set.tiles.values().all(|tile| tile.range[0] >= 200.0 && tile.range[1] <= 1002.0));
    let open =
        tiled(SMALL, &georef([10.0, 0.01, 0.0, 50.0, 0.0, -0.01], "EPSG:4326"), holed, "--bridge 0", |h| h);
    assert!(open.height([10.205, 49.795]).abs() < 2.0);
}

#[test]
fn a_point_cloud_keeps_the_bound_at_its_points() {
    let folder = Folder::new();
    let point = |k: u32| {
        let [x, y] = [k * 7919 % 1009, k * k % 997];
        [500_000.0 + f64::from(x), 5_000_000.0 + f64::from(y), 300.0 + hills(x / 20, y / 20) / 8.0]
    };
    let text: String = (0..600).map(point).map(|[x, y, z]| format!("{x} {y} {z}\n")).collect();
    folder.write("in.xyz", text.as_bytes());
    folder.ok("encode in.xyz -o in.tinz --max-error 1");
    folder.exits(1, "tiles in.tinz -o out").says(&["in.tinz", "--crs"]);
    folder.ok("tiles in.tinz -o out --crs EPSG:32632");
    let (set, projection) =
        (TileSet::read(&folder, "out"), Crs::parse("EPSG:32632").unwrap().projection().unwrap());
    assert!(set.bound() < 3.0, "{}", set.bound());
    for [x, y, z] in (0..600).map(point) {
        assert!((set.height(projection.to_wgs84([x, y]).unwrap()) - z).abs() <= set.bound());
    }
}

#[test]
fn normals_lean_away_from_a_slope() {
    // It rises eastwards by one in two, where east is the Earth's y axis.
    let ramp = georef([-2000.0, 100.0, 0.0, 2000.0, 0.0, -100.0], "EPSG:3857");
    let set = tiled(SMALL, &ramp, |x, _| f64::from(50 * x), "--normals", |height| height);
    assert_eq!(set.layer["extensions"][0], "octvertexnormals");
    let zoom = set.layer["maxzoom"].as_u64().unwrap();
    let tile = &set.tiles[&[zoom, 1 << zoom, 1 << (zoom - 1)]];
    assert!(dot(tile.normals[tile.edges[0][0]], [0.894, -0.447, 0.0]) > 0.998);
    let root = &set.tiles[&[0, 0, 0]];
    assert!((0..root.points.len()).all(|k| dot(root.normals[k], root.place([0; 3], k)[0]) > 0.999));
}

#[test]
fn threads_and_pipes_give_the_same_bytes() {
    let folder = Folder::encoded();
    folder.ok("tiles hills.tinz -o one --threads 1");
    folder.pipe(0, "tiles - -o many --threads 3", &folder.read("hills.tinz"));
    folder.ok("tiles hills.tinz -o packed --gzip");
    for [zoom, x, y] in TileSet::read(&folder, "one").tiles.into_keys() {
        let [one, many, packed] =
            ["one", "many", "packed"].map(|name| folder.read(&format!("{name}/{zoom}/{x}/{y}.terrain")));
        assert_eq!(one, many);
        assert!(packed.starts_with(&[0x1f, 0x8b]) && packed.ends_with(&(one.len() as u32).to_le_bytes()));
    }
}

#[test]
fn only_a_tile_set_is_replaced_and_only_by_a_whole_one() {
    let folder = Folder::encoded();
    folder.ok("tiles hills.tinz -o out --max-zoom 2");
    let mut damaged = folder.read("hills.tinz");
    *damaged.last_mut().unwrap() ^= 1;
    folder.write("damaged.tinz", &damaged);
    folder.exits(1, "tiles damaged.tinz -o out").says(&["damaged.tinz"]);
    assert_eq!(TileSet::read(&folder, "out").layer["maxzoom"], 2);
    folder.ok("tiles hills.tinz -o out --max-zoom 1");
    assert!(!folder.path("out/2").exists());
    folder.write("out/1/notes.txt", b"mine");
    for target in ["out", ".", "hills.tif"] {
        folder.exits(1, &format!("tiles hills.tinz -o {target}")).says(&["not just a tile set"]);
    }
    assert_eq!(folder.read("out/1/notes.txt"), b"mine");
    folder.exits(1, "tiles hills.tinz -o other --crs EPSG:4326").says(&["outside the area", "--crs"]);
    assert_eq!(folder.names(), ["damaged.tinz", "hills.tif", "hills.tinz", "out"]);
}

#[test]
fn indices_widen_beyond_65536_vertices() {
    for (columns, rows, written) in
        [(255, 257, 65_535), (256, 256, 65_537), (257, 257, 66_049), (258, 256, 66_048)]
    {
        let mut mesh = QuantizedMesh::default();
        mesh.bounds = [0.0, 0.0, 1.0, 1.0];
        for (x, y) in (0..rows).flat_map(|y| (0..columns).map(move |x| (x, y))) {
            mesh.vertices
                .push(([x * 32_767 / (columns - 1), y * 32_767 / (rows - 1)].map(|n| n as u16), x.into()));
            if x > 0 && y > 0 {
                let k = y * columns + x;
                mesh.triangles.extend([[k, k - 1, k - columns], [k - 1, k - columns - 1, k - columns]]);
            }
        }
        let mut bytes = Vec::new();
        mesh.write(&mut bytes, false).unwrap();
        let (tile, rounding) = (Tile::parse(&bytes), mesh.rounding());
        assert_eq!((tile.points.len(), tile.triangles.len()), (written, mesh.triangles.len()));
        for (&read, &given) in tile.triangles.as_flattened().iter().zip(mesh.triangles.as_flattened()) {
            assert!((tile.height(read) - mesh.vertices[given as usize].1).abs() <= rounding);
        }
    }
}
