//! `--clip`, when decoding and when encoding.

use std::collections::HashMap;

use crate::common::Folder;
use crate::lidar_files::{ORIGIN, cloud, laz};
use crate::mesh::Mesh;
use crate::polygons::{Ring, area, contains, plot, polygon, rectangle, ring};

/// The plot, and outlines that run through vertices, along seams and along the terrain's edge.
fn awkward() -> [Vec<Ring>; 3] {
    let diamond = ring(&[[32.0, 0.0], [96.0, 64.0], [64.0, 96.0], [0.0, 32.0]]);
    let touching = ring(&[[32.0, 32.0], [50.0, 40.000_000_1], [40.0, 50.0]]);
    [
        plot().into(),
        vec![rectangle(0.0, 0.0, 96.0, 70.0), rectangle(32.0, 32.0, 64.0, 64.0)],
        vec![diamond, touching],
    ]
}

fn distance(rings: &[Ring], [x, y, _]: [f64; 3]) -> f64 {
    let to = |ends: &[[f64; 2]]| {
        let [dx, dy, px, py] =
            [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1], x - ends[0][0], y - ends[0][1]];
        let share = ((px * dx + py * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        (px - share * dx).hypot(py - share * dy)
    };
    rings.iter().flat_map(|ring| ring.windows(2)).map(to).fold(f64::INFINITY, f64::min)
}

/// The mesh has the polygon's area, and every edge with no twin lies on the outline.
#[track_caller]
fn assert_fills(mesh: &Mesh, rings: &[Ring], slack: f64) {
    let (mut edges, mut twice) = (HashMap::new(), 0.0);
    for &[a, b, c] in &mesh.triangles {
        let [p, q, r] = [a, b, c].map(|k| mesh.vertices[k]);
        let own = (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
        assert!(own > 0.0, "{p:?} {q:?} {r:?} is not counter-clockwise");
        twice += own;
        assert!([(a, b), (b, c), (c, a)].into_iter().all(|edge| edges.insert(edge, ()).is_none()));
    }
    assert!((twice / 2.0 - area(rings)).abs() < 1e3 * slack, "{} is not {}", twice / 2.0, area(rings));
    for &(a, b) in edges.keys().filter(|&&(a, b)| !edges.contains_key(&(b, a))) {
        let [p, q] = [a, b].map(|k| mesh.vertices[k]);
        let middle = [0, 1, 2].map(|k| p[k].midpoint(q[k]));
        assert!([p, middle, q].iter().all(|&at| distance(rings, at) < slack), "a crack from {p:?} to {q:?}");
    }
}

#[track_caller]
fn assert_watertight(stl: &[u8]) {
    let mut edges = HashMap::new();
    for facet in stl[84..].chunks(50) {
        let [a, b, c] = [12, 24, 36].map(|at| &facet[at..at + 12]);
        assert!(
            [(a, b), (b, c), (c, a)]
                .into_iter()
                .all(|edge| edge.0 != edge.1 && edges.insert(edge, ()).is_none())
        );
    }
    assert!(!edges.is_empty() && edges.keys().all(|&(a, b)| edges.contains_key(&(b, a))));
}

#[test]
fn a_mesh_is_cut_along_the_outline_and_its_solid_is_watertight() {
    let folder = Folder::encoded();
    folder.ok("encode hills.tif -o cells.tinz -e 0 --prefer bytes --block-size 32");
    for rings in awkward() {
        folder.write_json("clip.json", &polygon(&rings));
        for source in ["hills.tinz", "hills.tinz --focus 500100,4999900", "cells.tinz"] {
            folder.ok(&format!("decode {source} --clip clip.json -o cut.ply"));
            assert_fills(&folder.ply("cut.ply"), &rings, 1e-5);
            folder.ok(&format!("decode {source} --clip clip.json -o cut.stl --base 5"));
            assert_watertight(&folder.read("cut.stl"));
        }
    }
}

#[test]
fn cutting_keeps_the_surface_on_any_number_of_threads() {
    let folder = Folder::encoded();
    folder.write_json("clip.json", &polygon(&plot()));
    folder.ok("decode hills.tinz --clip clip.json -o one.ply --threads 1");
    folder.ok("decode hills.tinz --clip clip.json -o three.ply --threads 3");
    assert_eq!(folder.read("one.ply"), folder.read("three.ply"));
    let vertices = folder.ply("one.ply").vertices;
    let places: String = vertices.iter().map(|[x, y, _]| format!("{x},{y}\n")).collect();
    folder.write("places.csv", format!("x,y\n{places}").as_bytes());
    let table = String::from_utf8(folder.ok("sample hills.tinz --points places.csv").stdout).unwrap();
    assert_eq!(table.lines().count(), vertices.len() + 1);
    for (row, vertex) in table.lines().skip(1).zip(&vertices) {
        let height: f64 = row.split(',').nth(2).unwrap().parse().unwrap();
        assert!((height - vertex[2]).abs() < 0.01, "{row} is not {vertex:?}");
    }
}

#[test]
fn a_raster_is_void_outside_and_other_blocks_are_not_read() {
    let (folder, rings) = (Folder::encoded(), [ring(&[[94.7, 1.4], [0.8, 1.6], [75.9, 20.7], [94.5, 94.8]])]);
    folder.write_json("clip.json", &polygon(&rings));
    folder.ok("decode hills.tinz -o all.tif");
    // The last run is that of the bottom left block, which is in the polygon's box.
    let mut bytes = folder.read("hills.tinz");
    *bytes.last_mut().unwrap() ^= 1;
    folder.write("hills.tinz", &bytes);
    folder.exits(1, "decode hills.tinz -o never.tif");
    folder.ok("decode hills.tinz --clip clip.json -o cut.obj");
    folder.ok("volume hills.tinz --plane 0 --within clip.json");
    let all = folder.grid("all.tif");
    for name in ["cut.tif", "cut.asc"] {
        folder.ok(&format!("decode hills.tinz --clip clip.json -o {name}"));
        let cut = folder.grid(name);
        assert_eq!((cut.width, cut.heights.len()), (96, 96 * 95));
        for (k, z) in cut.heights.iter().enumerate() {
            let [x, y] = cut.georef.to_world((k % cut.width) as f64, (k / cut.width) as f64);
            let [column, row] = all.georef.to_cell(x, y).map(|n| n.round() as usize);
            let whole = all.heights[row * all.width + column];
            assert!(if contains(&rings, [x, y]) { (z - whole).abs() < 1e-3 } else { z.is_nan() });
        }
    }
    folder.write_json("far.json", &polygon(&[rectangle(200.0, 0.0, 300.0, 50.0)]));
    folder.exits(1, "decode hills.tinz --clip far.json -o never.ply").says(&["far.json", "lies outside"]);
}

#[test]
fn a_grid_is_encoded_void_outside() {
    let (folder, rings) = (Folder::encoded(), plot());
    folder.write_json("clip.json", &polygon(&rings));
    folder.ok("encode hills.tif -o cut.tinz -e 2 --block-size 32 --clip clip.json");
    assert!(folder.read("cut.tinz").len() < folder.read("hills.tinz").len());
    folder.ok("decode cut.tinz -o cut.tif");
    let mut wanted = folder.grid("hills.tif");
    for (k, z) in wanted.heights.iter_mut().enumerate() {
        if !contains(&rings, wanted.georef.to_world((k % 97) as f64, (k / 97) as f64)) {
            *z = f64::NAN;
        }
    }
    assert!(folder.grid("cut.tif").distance(&wanted) <= 2.0);
    folder.ok("verify cut.tinz --against hills.tif --clip clip.json");
    folder.exits(1, "verify cut.tinz --against hills.tif").says(&["--clip"]);
}

#[test]
fn a_tin_and_a_cloud_are_encoded_without_the_holes() {
    let (folder, rings) = (Folder::encoded(), plot());
    folder.write_json("clip.json", &polygon(&rings));
    folder.ok("decode hills.tinz -o tin.ply");
    folder.ok("encode tin.ply -o tin.tinz --clip clip.json");
    folder.ok("decode tin.tinz -o cut.ply");
    assert_fills(&folder.ply("cut.ply"), &rings, 0.03);
    folder.ok("verify tin.tinz --against tin.ply --clip clip.json");

    let place = |k: u32| {
        [500_000.0 + f64::from(k * 7919 % 9973) / 10.0, 4_999_010.0 + f64::from(k * 4001 % 9967) / 10.0]
    };
    let point = |k: u32| format!("{:.1} {:.1} {}\n", place(k)[0], place(k)[1], k % 7);
    folder.write("cloud.xyz", (0..4000).map(point).collect::<String>().as_bytes());
    let inside = (0..4000).filter(|&k| contains(&rings, place(k))).count() as u64;
    folder.ok("encode cloud.xyz -o cloud.tinz -e 0.5 --effort fast --clip clip.json");
    let found = folder.ok("verify cloud.tinz --against cloud.xyz --clip clip.json --json").json();
    assert!(found["samples"].as_u64().unwrap() >= inside);
    folder.ok("decode cloud.tinz -o cloud.tif --cell-size 5");
    let cells = folder.grid("cloud.tif");
    for (k, _) in cells.heights.iter().enumerate().filter(|cell| !cell.1.is_nan()) {
        let [x, y] = cells.georef.to_world((k % cells.width) as f64, (k / cells.width) as f64);
        assert!(contains(&rings, [x, y]) || distance(&rings, [x, y, 0.0]) < 0.03);
    }

    let run =
        folder.ok("encode cloud.xyz -o blocks.tinz -e 0.5 --effort fast --clip clip.json --block-size 32");
    run.says(&["bays and holes", "--max-edge"]);
    let found = folder.ok("verify blocks.tinz --against cloud.xyz --clip clip.json --json").json();
    assert_eq!(found["samples"], inside);
    folder.ok("decode blocks.tinz -o blocks.stl --clip clip.json --base 1");
    assert_watertight(&folder.read("blocks.stl"));
}

#[test]
fn lidar_is_clipped_as_it_is_read() {
    let (folder, points) = (Folder::new(), cloud(6000));
    let at = |[x, y]: [f64; 2]| [ORIGIN[0] + x, ORIGIN[1] + y];
    let rings = [[[3.0001, 2.0], [50.0, 9.0001], [20.0001, 60.0], [3.0001, 2.0]].map(at).to_vec()];
    folder.write("all.laz", &laz(&points, 3, 700));
    folder.write_json("clip.json", &polygon(&rings));
    let inside: Vec<_> = points.iter().copied().filter(|&[x, y, _]| contains(&rings, [x, y])).collect();
    folder.write("inside.laz", &laz(&inside, 3, 700));
    let encode = |source: &str| folder.ok(&format!("encode {source} -o - -e 0.05 --effort fast")).stdout;
    assert!(encode("all.laz --clip clip.json") == encode("inside.laz"));
    folder.write_json("far.json", &polygon(&[rectangle(50.0, 50.0, 60.0, 60.0)]));
    folder.exits(1, "encode all.laz -o never.tinz --clip far.json").says(&["far.json", "nothing of all.laz"]);
}
