//! Point clouds, TINs and breaklines.

use std::collections::BTreeSet;

use quickcheck::Gen;
use spade::{DelaunayTriangulation, Point2, Triangulation};
use tinz::{Effort, Limits, Options, Points, Reader, Repeats, Sampler, Tin, decode, encode_points};

use crate::check::assert_decoders_agree;
use crate::random::{choices, for_clouds, for_grids, one_of, under};

type Place = [i64; 2];

pub fn place(p: [f64; 3]) -> Place {
    [p[0], p[1]].map(|value| (value * 1000.0).round() as i64)
}

/// Distinct positions on a lattice of `side` steps, so that a small one is full of ties.
pub fn cloud(g: &mut Gen, count: usize, side: usize) -> Vec<[f64; 3]> {
    let cells: BTreeSet<_> =
        (0..count).map(|_| (under(g, side), under(g, side))).chain([(0, 0), (1, 0), (0, 1)]).collect();
    let point = |(x, y): (usize, usize)| {
        let (u, v) = (x as f64 / side as f64, y as f64 / side as f64);
        let z = 20.0 * (5.0 * u).sin() * (4.0 * v).cos() + under(g, 50) as f64 / 100.0;
        [500_000.0 + x as f64 * 0.25, 5_000_000.0 + y as f64 * 0.25, (z * 100.0).round() / 100.0]
    };
    cells.into_iter().map(point).collect()
}

fn faces(vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> BTreeSet<BTreeSet<Place>> {
    triangles.iter().map(|triangle| triangle.iter().map(|&k| place(vertices[k as usize])).collect()).collect()
}

pub fn area(tin: &Tin) -> i64 {
    let twice = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|k| place(tin.vertices[k as usize]));
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    tin.triangles.iter().map(twice).inspect(|&twice| assert!(twice > 0)).sum()
}

/// Encodes, and checks both decoders, and that every level covers every sample within its error.
pub fn round_trip(input: &Points, options: &Options) -> Tin {
    let encoded = encode_points(input, options).unwrap();
    assert_decoders_agree(&encoded.bytes);
    assert!(encoded.summary.max_error <= options.max_error.unwrap_or(f64::INFINITY));
    let mut reader = Reader::open(&encoded.bytes[..], Limits::default()).unwrap();
    reader.load(usize::MAX).unwrap();
    let samples = input.samples(options).unwrap();
    for (number, level) in reader.header().levels().iter().enumerate() {
        let sampler = Sampler::new(reader.block(0, number + 1).unwrap());
        for &[x, y, z] in &samples {
            let height = sampler.height(x, y).unwrap_or_else(|| panic!("level {number} lacks {x} {y}"));
            assert!((height - z).abs() <= level.max_error + 1e-9, "level {number} at {x} {y}");
        }
    }
    decode(&encoded.bytes).unwrap()
}

#[test]
fn a_cloud_keeps_its_bound_and_its_convex_hull() {
    let any = |g: &mut Gen| {
        let (count, side) = (under(g, 400), one_of(g, &[6, 30, 2000]));
        cloud(g, count, side)
    };
    for_clouds(60, any, |g, points| {
        let exact = round_trip(&Points::new(&points), &Options::within(0.0));
        assert_eq!(exact.vertices.len(), points.len());
        let mut options = Options::within(one_of(g, &[0.05, 1.0, 100.0]));
        options.effort = one_of(g, &[Effort::Fast, Effort::Default, Effort::Best]);
        assert_eq!(area(&round_trip(&Points::new(&points), &options)), area(&exact));
    });
}

#[test]
fn every_level_of_a_cloud_covers_nearly_all_of_it() {
    let sparse = |g: &mut Gen| {
        let count = 20 + under(g, 400);
        cloud(g, count, 2000)
    };
    for_clouds(20, sparse, |_, points| {
        let file = encode_points(&Points::new(&points), &Options::within(0.05)).unwrap().bytes;
        let mut reader = Reader::open(&file[..], Limits::default()).unwrap();
        reader.load(usize::MAX).unwrap();
        let first = reader.block(0, 1).unwrap().tin(&[]).unwrap();
        assert!(10 * area(&first) > 9 * area(&decode(&file).unwrap()));
    });
}

#[test]
fn asking_for_the_finest_error_gives_the_outline_too() {
    let flat = [[0.0, 0.0, 1.0], [9.0, 0.0, 1.0], [9.0, 9.0, 1.0], [6.0, 3.0, 1.0]];
    let mut input = Points::new(&flat);
    input.triangles = &[[0, 1, 3], [1, 2, 3]];
    let file = encode_points(&input, &Options::default()).unwrap();
    let reader = Reader::open(&file.bytes[..], Limits::default()).unwrap();
    assert!(file.summary.levels > 1);
    assert_eq!(reader.header().level_within(0.0), Some(file.summary.levels - 1));
}

#[test]
fn an_exact_cloud_is_spades_triangulation() {
    let even = |g: &mut Gen| {
        (0..300).map(|_| [(); 3].map(|()| (under(g, 1000) * 1000 + under(g, 1000)) as f64)).collect()
    };
    for_clouds(10, even, |_, points| {
        let mut theirs = DelaunayTriangulation::<Point2<f64>>::new();
        for p in &points {
            theirs.insert(Point2::new(p[0], p[1])).unwrap();
        }
        let expected: Vec<_> =
            theirs.inner_faces().map(|face| face.vertices().map(|v| v.fix().index() as u32)).collect();
        let tin = round_trip(&Points::new(&points), &Options::within(0.0));
        assert_eq!(faces(&tin.vertices, &tin.triangles), faces(&points, &expected));
    });
}

#[test]
fn a_tin_comes_back_with_its_own_triangles_and_holes() {
    let any = |g: &mut Gen| {
        let side = one_of(g, &[12, 500]);
        cloud(g, 150, side)
    };
    for_clouds(40, any, |g, points| {
        // Delaunay in a stretched plane is far from Delaunay in this one.
        let stretched: Vec<_> =
            points.iter().map(|p| [(p[0] - 500_000.0) * 20.0, p[1] - 5_000_000.0, p[2]]).collect();
        let mut tin =
            decode(&encode_points(&Points::new(&stretched), &Options::within(0.0)).unwrap().bytes).unwrap();
        tin.vertices.iter_mut().for_each(|p| *p = [p[0] / 20.0, p[1], p[2]]);
        tin.triangles.retain(|_| under(g, 6) > 0);
        let whole = area(&tin);
        tin.triangles.iter_mut().step_by(3).for_each(|triangle| triangle.reverse());
        let mut input = Points::new(&tin.vertices);
        input.triangles = &tin.triangles;
        let back = round_trip(&input, &Options::default());
        assert_eq!(faces(&back.vertices, &back.triangles), faces(&tin.vertices, &tin.triangles));
        assert_eq!(area(&round_trip(&input, &Options::within(3.0))), whole);
    });
}

fn refusal(points: &[[f64; 3]], triangles: &[[u32; 3]]) -> String {
    let mut input = Points::new(points);
    input.triangles = triangles;
    encode_points(&input, &Options::default()).unwrap_err().to_string()
}

#[test]
fn what_is_no_surface_is_refused_in_words() {
    let square = [
        [0.0, 0.0, 0.0],
        [9.0, 0.0, 0.0],
        [9.0, 9.0, 0.0],
        [0.0, 9.0, 0.0],
        [6.0, 2.0, 5.0],
        [0.0, 0.0, 7.0],
    ];
    assert!(refusal(&square[..2], &[]).contains("too few points"));
    assert!(refusal(&[square[0], square[1], square[5]], &[]).contains("too few points"));
    assert!(refusal(&[[0.0; 3], [1.0; 3], [2.0; 3]], &[]).contains("all on one line"));
    assert!(refusal(&square, &[[0, 1, 9]]).contains("vertex 9"));
    for overlapping in [[[0, 1, 2], [0, 1, 3]], [[0, 1, 2], [0, 1, 4]], [[0, 1, 2], [5, 2, 3]]] {
        assert!(refusal(&square, &overlapping).contains("overlaps itself at x = "), "{overlapping:?}");
    }
    let wall = [&square[..4], &[[3.0, 3.0, 5.0]]].concat();
    assert!(refusal(&wall, &[[0, 1, 2], [0, 4, 2], [0, 4, 3], [4, 2, 3]]).contains("at x = 3, y = 3"));
}

#[test]
fn repeated_positions_follow_the_rule() {
    let points = [[0.0, 0.0, 3.0], [0.0, 0.0, 1.0], [0.0, 0.0, 8.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
    for (repeats, height) in
        [(Repeats::Mean, 4.0), (Repeats::Lowest, 1.0), (Repeats::Highest, 8.0), (Repeats::First, 3.0)]
    {
        let mut input = Points::new(&points);
        input.repeats = repeats;
        let encoded = encode_points(&input, &Options::within(0.0)).unwrap();
        assert_eq!(encoded.summary.repeated, 2);
        assert!(decode(&encoded.bytes).unwrap().vertices.contains(&[0.0, 0.0, height]));
    }
}

#[test]
fn a_longest_edge_opens_gaps_but_not_flats() {
    let island = |east: f64| (0..100).map(move |k| [east + f64::from(k % 10), f64::from(k / 10), 0.0]);
    let points: Vec<_> = island(0.0).chain(island(50.0)).chain([[30.0, 30.0, 0.0]]).collect();
    let mut input = Points::new(&points);
    input.max_edge = Some(1.5);
    assert_eq!(area(&round_trip(&input, &Options::within(1.0))), 2 * 2 * 9000 * 9000);
}

/// Whether edges of the mesh lead from `a` to `b` without straying over `slack` from the straight line.
fn has_path(tin: &Tin, a: [f64; 3], b: [f64; 3], slack: f64) -> bool {
    let off = |p: [f64; 3]| ((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])).abs();
    let close = |k: u32| off(tin.vertices[k as usize]) <= slack * (b[0] - a[0]).hypot(b[1] - a[1]);
    let find = |p| tin.vertices.iter().position(|&vertex| place(vertex) == place(p)).unwrap() as u32;
    let (mut reached, mut count) = (BTreeSet::from([find(a)]), 0);
    while std::mem::replace(&mut count, reached.len()) < reached.len() {
        for triangle in &tin.triangles {
            if triangle.iter().any(|k| reached.contains(k)) {
                reached.extend(triangle.iter().filter(|&&k| close(k)));
            }
        }
    }
    reached.contains(&find(b))
}

#[test]
fn a_cloud_keeps_breaklines_that_cross() {
    let sparse = |g: &mut Gen| cloud(g, 300, 4000);
    for_clouds(30, sparse, |g, points| {
        let mut options = Options::within(one_of(g, &[0.0, 2.0]));
        let mut end = || one_of(g, &points);
        options.breaklines = (0..6)
            .map(|k| [end(), end()].map(|[x, y, z]| [x, y, if k % 2 == 0 { z } else { f64::NAN }]).to_vec())
            .collect();
        let tin = round_trip(&Points::new(&points), &options);
        assert!(options.breaklines.iter().all(|line| has_path(&tin, line[0], line[1], 0.75)));
    });
}

#[test]
fn a_grid_keeps_breaklines_across_its_blocks() {
    for_grids(11, 80, 50, |mut case| {
        let g = &mut choices(&case);
        let mut end = || {
            let [x, y] = case.georef.to_world(under(g, case.width) as f64, under(g, case.height()) as f64);
            [x, y, one_of(g, &[f64::NAN, 0.0])]
        };
        case.options.breaklines = (0..5).map(|_| vec![end(), end()]).collect();
        let tin = decode(&case.assert_round_trip().bytes).unwrap();
        let cell = case.georef.transform[1].hypot(case.georef.transform[4]);
        let has_voids = case.samples.iter().any(|z| z.is_nan());
        assert!(
            has_voids
                || case.options.breaklines.iter().all(|line| has_path(&tin, line[0], line[1], 2.0 * cell))
        );
    });
}

/// Two crossing flights over one hill, in millimetres, with points missing here and there.
fn flights(g: &mut Gen) -> Vec<[f64; 3]> {
    let mut points = Vec::new();
    for (flight, line, step) in (0..2 * 40 * 60).map(|k| (k / 2400, k / 60 % 40, k % 60)) {
        let [u, v] = [350 * step + under(g, 20), 500 * line + 45 * step + under(g, 3)].map(|mm| mm as f64);
        let [x, y] = if flight == 0 { [u, v] } else { [v, 21_000.0 - u] };
        let z = (900.0 * (x / 7000.0).sin() * (y / 9000.0).cos()).round() + under(g, 30) as f64;
        points.extend((under(g, 10) > 0).then_some([x, y, z].map(|mm| mm / 1000.0)));
    }
    points
}

#[test]
fn a_scanned_cloud_is_smaller_in_its_own_order_and_every_prefix_keeps_its_error() {
    for_clouds(2, flights, |g, points| {
        let mut options = Options::within(0.0);
        let mut input = Points::new(&points);
        input.max_edge = one_of(g, &[None, Some(0.9)]);
        let (tin, file) = (round_trip(&input, &options), encode_points(&input, &options).unwrap());
        options.all_levels = true;
        let levelled = encode_points(&input, &options).unwrap();
        assert!(10 * file.bytes.len() < 9 * levelled.bytes.len());
        assert!(file.summary.levels < levelled.summary.levels);
        let same = decode(&levelled.bytes).unwrap();
        assert_eq!(faces(&tin.vertices, &tin.triangles), faces(&same.vertices, &same.triangles));

        let mut decoder = tinz::Decoder::new(Limits::default());
        decoder.push(&file.bytes[..file.bytes.len() - 1]).unwrap();
        let levels = decoder.header().unwrap().levels();
        assert!(file.bytes.len() as u64 > levels[levels.len() - 2].end_byte + 4096);
        assert_eq!(decoder.tin().unwrap().vertices.len() as u64, levels[levels.len() - 2].vertices);
    });
}
