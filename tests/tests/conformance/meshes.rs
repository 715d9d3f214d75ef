//! What the meshes of encoded grids must be like.

use std::collections::BTreeSet;

use quickcheck::Gen;
use spade::{DelaunayTriangulation, Point2, Triangulation};
use tinz::{Effort, Plan, Survey};
use tinz_conformance::container::lowest_first;
use tinz_conformance::symbols::Event;
use tinz_conformance::traversal::{Mesh, area};
use tinz_conformance::{Int, decode_watched};

use crate::check::{Case, assert_decoders_agree, pushed};
use crate::corpus::vector;
use crate::random::{choices, for_grids, under};

#[test]
fn every_level_keeps_its_error_in_both_decoders() {
    for_grids(1, 200, 50, |case| drop(case.assert_round_trip()));
}

#[test]
fn the_summary_has_the_true_rms_error() {
    for_grids(6, 60, 50, |case| {
        let (encoded, rms) = case.measured_round_trip();
        let stated = encoded.summary.rms_error;
        // The encoder sums in single precision, and rounds samples to its unit.
        assert!((stated - rms).abs() <= 1e-3 * rms + 1e-9, "RMS {rms}, stated {stated}");
    });
}

fn assert_independent_and_delaunay(mesh: &Mesh, first: usize) {
    let mut total = 0;
    for (slot, triangle) in mesh.slots.iter().enumerate() {
        assert!(triangle.corners.iter().filter(|&&corner| corner >= first).count() <= 1);
        let corners = mesh.points(slot);
        assert!(area(corners) > 0);
        total += area(corners);
        for vertex in &mesh.vertices {
            let [a, b, c] = corners.map(|[x, y]| [x - vertex.at[0], y - vertex.at[1]]);
            let term = |[x, y]: [Int; 2], u, v| (x * x + y * y) * area([[0, 0], u, v]);
            assert!(term(a, b, c) + term(b, c, a) + term(c, a, b) <= 0, "{vertex:?} is inside {corners:?}");
        }
    }
    assert_eq!(total, 2 * area([0, 1, 2].map(|k| mesh.vertices[k].at)));
}

#[test]
fn each_phase_is_independent_and_leaves_a_delaunay_triangulation() {
    for_grids(2, 40, 24, |case| {
        let mut watch = |event: Event| {
            if let Event::Phase(mesh, first) = event {
                assert_independent_and_delaunay(mesh, first);
            }
        };
        decode_watched(&case.encode().bytes, &mut watch).unwrap();
    });
}

#[test]
fn each_phase_matches_spade_on_points_in_general_position() {
    let mut phases = 0;
    let mut watch = |event: Event| {
        let Event::Phase(mesh, _) = event else { return };
        let mut theirs = DelaunayTriangulation::<Point2<f64>>::new();
        for vertex in &mesh.vertices {
            theirs.insert(Point2::new(vertex.at[0] as f64, vertex.at[1] as f64)).unwrap();
        }
        let faces = theirs.inner_faces().map(|face| lowest_first(face.vertices().map(|v| v.fix().index())));
        assert_eq!(BTreeSet::from_iter(faces), mesh.slots.iter().map(|t| lowest_first(t.corners)).collect());
        phases += 1;
    };
    for name in ["scattered-with-margin", "sorted-slots-and-packets"] {
        decode_watched(&vector(&format!("valid/{name}")), &mut watch).unwrap();
    }
    assert!(phases > 20);
}

#[test]
fn plan_steps_in_any_order_equal_encode() {
    for_grids(3, 30, 50, |case| {
        let (width, height, survey) = (case.width as u32, case.height() as u32, Survey::of(&case.samples));
        let plan = || Plan::new(width, height, case.georef.clone(), &survey, &case.options).unwrap();
        let (mut g, mut left) = (choices(&case), Vec::from_iter(0..plan().blocks()));
        let (mut store, mut ranges) = (Vec::new(), vec![0..0; left.len()]);
        while !left.is_empty() {
            let block = left.swap_remove(under(&mut g, left.len()));
            let w = plan().window(block);
            let rows = case.samples.chunks(case.width).skip(w.y as usize).take(w.height as usize);
            let samples: Vec<f64> =
                rows.flat_map(|row| &row[w.x as usize..][..w.width as usize]).copied().collect();
            let start = store.len() as u64;
            store.extend(plan().encode_block(block, &samples).unwrap());
            ranges[block] = start..store.len() as u64;
        }
        let mut bytes = Vec::new();
        plan().assemble(&store, &ranges, &mut bytes).unwrap();
        assert_eq!(bytes, case.encode().bytes);
    });
}

#[test]
fn budgets_are_met_with_a_true_error() {
    for_grids(4, 25, 40, |mut case| {
        // Halfway from the coarsest file to the finest is a budget that can be met.
        let finest = case.encode().summary;
        let coarsest = Case {
            options: {
                let mut o = case.options.clone();
                o.max_error = Some(1e5);
                o
            },
            ..case.clone()
        };
        let coarsest = coarsest.encode().summary;
        let vertices = coarsest.vertices.max(finest.vertices.midpoint(coarsest.vertices)).max(4);
        case.options.max_vertices = Some(vertices);
        assert!(case.assert_round_trip().summary.vertices <= vertices);
        let bytes = coarsest.bytes.max(finest.bytes.midpoint(coarsest.bytes));
        (case.options.max_vertices, case.options.max_bytes) = (None, Some(bytes));
        assert!(case.assert_round_trip().summary.bytes <= bytes);
    });
}

#[test]
fn a_budget_is_nearly_used_after_four_trials_on_average() {
    let wave = |t: usize, period: f64| (t as f64 / period % 2.0 - 1.0).powi(2);
    let hill = |x, y| 300.0 * wave(x, 37.0) * wave(y, 53.0) + 40.0 * wave(x + y, 11.0) * wave(x, 17.0);
    let heights: Vec<f64> = (0..200 * 200).map(|k| hill(k % 200, k / 200)).collect();
    let (grid, range) = (tinz::Grid::new(200, &heights), tinz::Survey::of(&heights).range());
    let budgets = [1000, 2000, 4000].map(|n| [(Some(n), None), (None, Some(2 * n))]);
    let mut trials = 0;
    for &(vertices, bytes) in budgets.as_flattened() {
        let mut options = tinz::Options::default();
        (options.max_vertices, options.max_bytes) = (vertices, bytes);
        let trial = |options: &tinz::Options| {
            trials += 1;
            grid.encode(&tinz::Options::within(options.bound(range))).map(|file| ((), file.summary))
        };
        let ((), summary) = tinz::within_budget(&options, range, trial).unwrap();
        let (used, limit) = vertices.map_or((summary.bytes, bytes.unwrap_or(0)), |n| (summary.vertices, n));
        assert!(used <= limit && 100 * used >= 95 * limit, "{used} of {limit}");
    }
    assert!(trials <= 24, "{trials} trials for six budgets");
}

#[test]
fn work_per_vertex_is_flat_from_a_thousand_to_a_hundred_thousand_vertices() {
    let mut g = Gen::from_size_and_seed(1, 5);
    let work = [(42, 1_000), (132, 10_000), (420, 100_000)].map(|(side, about)| {
        let mut case = Case::new(side, side, 4.0, |_, _| under(&mut g, 32) as f64);
        (case.options.effort, case.options.block_size) = (Effort::Fast, Some(512));
        let bytes = case.encode().bytes;
        if about == 10_000 {
            assert_decoders_agree(&bytes);
        }
        let decoder = pushed(&bytes);
        assert_eq!(decoder.blocks().count(), 1);
        let block = decoder.blocks().next().unwrap();
        let per_vertex =
            [block.work().visits, block.work().in_circle_tests].map(|n| n as f64 / block.vertices() as f64);
        println!("{} vertices: {per_vertex:.2?} visits and in-circle tests each", block.vertices());
        assert!((about..2 * about).contains(&block.vertices()));
        per_vertex
    });
    // Work that grew with the logarithm would rise by two thirds.
    for [visits, tests] in work {
        assert!(
            (visits / work[0][0] - 1.0).abs() < 0.2 && (tests / work[0][1] - 1.0).abs() < 0.2,
            "{work:?}"
        );
    }
}
