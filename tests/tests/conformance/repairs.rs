//! TINs with the flaws that rounding leaves, and heights on their outlines.

use quickcheck::Gen;
use tinz::{Limits, Options, Points, Reader, Sampler, Summary, Tin, decode, encode_points};

use crate::random::{for_clouds, one_of, under};
use crate::scattered::round_trip;

fn tin<'a>(points: &'a [[f64; 3]], triangles: &'a [[u32; 3]]) -> Points<'a> {
    let mut input = Points::new(points);
    input.triangles = triangles;
    input
}

fn repair(input: &Points) -> (Tin, Summary) {
    (round_trip(input, &Options::default()), encode_points(input, &Options::default()).unwrap().summary)
}

fn heights(input: &Points, options: &Options, places: &[[f64; 2]]) -> Vec<Option<f64>> {
    let file = encode_points(input, options).unwrap().bytes;
    let mut reader = Reader::open(&file[..], Limits::default()).unwrap();
    reader.load(usize::MAX).unwrap();
    let sampler = Sampler::new(reader.block(0, usize::MAX).unwrap());
    places.iter().map(|&[x, y]| sampler.height(x, y)).collect()
}

/// A square of 200 with a fifth vertex near its diagonal, which rises from 10 to 30.
fn square(fifth: [f64; 3]) -> [[f64; 3]; 5] {
    [[0.0, 0.0, 10.0], [200.0, 0.0, 10.0], [200.0, 200.0, 30.0], [0.0, 200.0, 10.0], fifth]
}

const JUNCTION: [[u32; 3]; 3] = [[0, 1, 2], [0, 4, 3], [4, 2, 3]];
const SLIVER: [[u32; 3]; 4] = [[0, 1, 2], [0, 4, 3], [4, 2, 3], [0, 2, 4]];

#[test]
fn a_t_junction_is_split_on_the_edge_across_it_and_beside_it() {
    for y in [50.001, 50.0, 50.002] {
        let (back, summary) = repair(&tin(&square([50.001, y, 15.0]), &JUNCTION));
        assert_eq!((back.triangles.len(), summary.repaired), (4, 1), "{y}");
        assert!(summary.repair_shift < 0.001);
    }
    let (back, summary) = repair(&tin(&square([50.0, 50.0, 15.5]), &JUNCTION));
    assert_eq!((back.triangles.len(), summary.repaired, summary.repair_shift), (4, 1, 0.5));
}

#[test]
fn a_flat_or_flipped_sliver_keeps_the_surface_on_both_sides() {
    for y in [50.001, 50.0] {
        let points = square([50.001, y, 17.0]);
        let (back, summary) = repair(&tin(&points, &SLIVER));
        assert_eq!((back.triangles.len(), summary.repaired, summary.repair_shift), (4, 1, 0.0));
        let found = heights(&tin(&points, &SLIVER), &Options::default(), &[[50.1, 50.0], [50.0, 50.1]]);
        assert!(
            (found[0].unwrap() - 15.0).abs() < 0.02 && (found[1].unwrap() - 17.0).abs() < 0.02,
            "{found:?}"
        );
    }
    assert_eq!(repair(&tin(&square([50.001, 50.002, 17.0]), &SLIVER)).1.repaired, 0);
}

#[test]
fn an_overhang_beyond_the_precision_is_refused() {
    for triangles in [&JUNCTION[..], &SLIVER] {
        let refusal = encode_points(&tin(&square([50.001, 49.99, 17.0]), triangles), &Options::default());
        assert!(refusal.unwrap_err().to_string().contains("overlaps itself at x = 50.001, y = 49.99"));
    }
}

#[test]
fn a_tin_rounded_to_millimetres_keeps_its_ground() {
    // Points along a few lines make slivers, which rounding flattens and flips.
    let along_lines = |g: &mut Gen| {
        let mut points = vec![[0.0, 0.0, 0.0], [100.0, 0.0, 0.0], [100.0, 100.0, 0.0], [0.0, 100.0, 0.0]];
        for line in 0..4 {
            let slope = under(g, 1000) as f64 / 7001.0;
            for _ in 0..12 {
                let x = 1.0 + under(g, 980_000) as f64 / 10_007.0;
                points.push([
                    x,
                    10.0 + 20.0 * f64::from(line) + slope * x + under(g, 9) as f64 * 1e-4,
                    x / 10.0,
                ]);
            }
        }
        points
    };
    let repaired = std::cell::Cell::new(0);
    for_clouds(40, along_lines, |g, points| {
        // Delaunay in a plane that is stretched across the lines joins their points in long slivers.
        let stretch = one_of(g, &[1e3, 1e5]);
        let stretched: Vec<_> = points.iter().map(|p| [p[0], p[1] * stretch, p[2]]).collect();
        let source =
            decode(&encode_points(&Points::new(&stretched), &Options::within(0.0)).unwrap().bytes).unwrap();
        let rounded: Vec<_> = source
            .vertices
            .iter()
            .map(|p| [p[0], p[1] / stretch, p[2]].map(|n| (n * 1000.0).round() / 1000.0))
            .collect();
        let (back, summary) = repair(&tin(&rounded, &source.triangles));
        let area = |tin: &Tin| {
            let twice = |&[a, b, c]: &[u32; 3]| {
                let [a, b, c] = [a, b, c].map(|k| tin.vertices[k as usize]);
                (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
            };
            tin.triangles.iter().map(twice).sum::<f64>() / 2.0
        };
        assert!((area(&back) - area(&source) / stretch).abs() < 1e-3);
        assert_eq!(summary.stranded, 0);
        repaired.set(repaired.get() + summary.repaired);
    });
    assert!(repaired.get() > 40, "{repaired:?}");
}

#[test]
fn a_position_is_not_moved_to_a_coarse_lattice() {
    let ramp = [[0.0, 0.0, 0.0], [500.0, 0.0, 250.0], [500.0, 500.0, 250.0], [0.0, 500.0, 0.0]];
    let places = [[0.25, 7.0], [499.0, 500.0], [-0.01, 7.0], [600.0, 7.0]];
    let found = heights(&Points::new(&ramp), &Options::within(0.0), &places);
    assert!(
        (found[0].unwrap() - 0.125).abs() < 1e-6 && (found[1].unwrap() - 249.5).abs() < 1e-6,
        "{found:?}"
    );
    assert_eq!(found[2..], [None, None]);
}

#[test]
fn points_with_long_digits_have_their_heights_on_the_outline_too() {
    let ring = |g: &mut Gen| {
        let point = |k: i32| {
            let angle = f64::from(k) / 5.0 + under(g, 1000) as f64 / 9973.0;
            [612_345.0 + 9000.0 * angle.cos(), 4_812_345.0 + 7000.0 * angle.sin(), f64::from(k)]
        };
        (0..30).map(point).collect()
    };
    for_clouds(10, ring, |_, points| {
        let places: Vec<_> = points.iter().map(|p| [p[0], p[1]]).collect();
        for (found, p) in heights(&Points::new(&points), &Options::within(0.0), &places).iter().zip(&points) {
            assert!((found.unwrap() - p[2]).abs() < 1e-4, "{found:?} at {p:?}");
        }
    });
}
