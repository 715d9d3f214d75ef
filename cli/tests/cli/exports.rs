//! The formats of `decode`, and the flags that go with them.

use tinz::{Georef, Options, Points};

use crate::common::{Folder, HILLS, hills};

fn text(folder: &Folder, name: &str) -> String {
    String::from_utf8(folder.read(name)).unwrap()
}

fn ascii_rows(folder: &Folder, name: &str) -> Vec<Vec<f64>> {
    let row = |line: &str| line.split(' ').map(|word| word.parse().unwrap()).collect();
    text(folder, name).lines().skip(6).map(row).collect()
}

/// Encodes the hills, placed by `transform` and with no CRS, as `a.tinz`.
fn placed(transform: [f64; 6]) -> Folder {
    let folder = Folder::new();
    folder.write_grid("a.tif", HILLS, &Georef::new(transform), hills);
    folder.ok("encode a.tif -o a.tinz --max-error 0 --block-size 32");
    folder
}

#[test]
fn esri_ascii_has_the_cells_of_the_geotiff() {
    let folder = Folder::encoded();
    for part in ["", "--bbox 500200,4999300,500700,4999800"] {
        folder.ok(&format!("decode hills.tinz -o out.tif {part}"));
        folder.ok(&format!("decode hills.tinz -o out.asc {part}"));
        let single = |heights: Vec<f64>| heights.into_iter().map(|z| z as f32).collect::<Vec<_>>();
        assert!(single(ascii_rows(&folder, "out.asc").concat()) == single(folder.grid("out.tif").heights));
    }
    assert!(text(&folder, "out.prj").contains("UTM zone 32N"));
}

#[test]
fn esri_ascii_starts_in_the_north_west_and_is_never_rotated() {
    let folder = placed([1000.0, -2.0, 0.0, 0.0, 0.0, 2.0]);
    folder.ok("decode a.tinz -o a.asc");
    assert!(text(&folder, "a.asc").contains("xllcorner 806\nyllcorner 0\ncellsize 2\n"));
    let expected: Vec<Vec<_>> = (0..97).rev().map(|y| (0..97).rev().map(|x| hills(x, y)).collect()).collect();
    assert!(ascii_rows(&folder, "a.asc") == expected);

    let folder = placed([0.0, 2.0, 1.0, 0.0, 1.0, -2.0]);
    let before = folder.names();
    folder.exits(1, "decode a.tinz -o a.asc --crs EPSG:32632").says(&["a.tinz", "rotated", ".tif"]);
    assert_eq!(folder.names(), before);
}

#[test]
fn degrees_become_metres_once_the_crs_is_known() {
    let folder = placed([10.0, 0.001, 0.0, 60.0485, 0.0, -0.001]);
    folder.ok("decode a.tinz -o a.glb").says(&["look like degrees", "--crs"]);
    assert!(!folder.ok("decode a.tinz -o a.stl --crs EPSG:4326").stderr.contains("warning"));
    let reach = |axis: usize| {
        let coordinate = |facet: &[u8]| f32::from_le_bytes(facet.as_chunks().0[3 + axis]);
        folder.read("a.stl")[84..].chunks(50).map(coordinate).fold(0.0, f32::max).round()
    };
    assert_eq!([reach(0), reach(1)], [2678.0, 5348.0]);
}

#[test]
fn points_are_sampled_at_the_cell_size() {
    let (folder, plane) = (Folder::new(), |x: f64, y: f64| x / 4.0 + y);
    let points = [[0.0, 0.0], [600.0, 0.0], [0.0, 600.0], [100.001, 100.0]].map(|[x, y]| [x, y, plane(x, y)]);
    folder.write("p.tinz", &tinz::encode_points(&Points::new(&points), &Options::within(0.0)).unwrap().bytes);
    for flag in ["", "--cell-size 1e-300", "--cell-size 0.001", "--cell-size 1e9"] {
        folder.exits(2, &format!("decode p.tinz -o p.tif {flag}")).says(&["p.tinz", "--cell-size 200"]);
    }
    folder.ok("decode p.tinz -o p.tif --cell-size 2");
    folder.ok("decode p.tinz -o p.asc --cell-size 2");
    let (grid, ascii) = (folder.grid("p.tif"), ascii_rows(&folder, "p.asc").concat());
    assert_eq!((grid.georef.transform, ascii.len()), ([0.0, 2.0, 0.0, 600.0, 0.0, -2.0], 90_000));
    for (k, (tif, asc)) in grid.heights.into_iter().zip(ascii).enumerate() {
        let [x, y] = grid.georef.to_world((k % 300) as f64, (k / 300) as f64);
        let on_plane = [tif, asc].iter().all(|z| (z - plane(x, y)).abs() < 1e-3);
        assert!(if x + y <= 600.0 { on_plane } else { tif.is_nan() && asc == -9999.0 }, "{x} {y}");
    }
}

#[test]
fn flags_and_names_that_do_not_suit_are_usage_errors() {
    let folder = Folder::encoded();
    for line in [
        "a.glb --base 1",
        "a.stl --base 0",
        "a.ply --exaggerate 2",
        "a.stl --exaggerate -1",
        "a.obj --cell-size 5",
        "a.tif --cell-size 5",
        "a.xyz --crs EPSG:4326",
        "a.glb --crs nonsense",
    ] {
        folder.exits(2, &format!("decode hills.tinz -o {line}")).says(&[line.split(' ').nth(1).unwrap()]);
    }
    for extension in ["glb", "stl", "xml", "2dm", "xyz", "asc"] {
        folder.exits(2, &format!("encode hills.tif -o a.{extension}")).says(&["tinz decode"]);
    }
    assert_eq!(folder.names(), ["hills.tif", "hills.tinz"]);
}
