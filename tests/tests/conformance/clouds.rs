//! Point clouds in blocks.

use std::collections::{BTreeMap, BTreeSet};

use quickcheck::Gen;
use tinz::{
    Census, Cloud, Detail, Effort, Header, Limits, Method, Options, Plan, Points, Repeats, Selection,
    Terrain, Tin, decode, encode_points,
};

use crate::check::assert_decoders_agree;
use crate::random::{for_clouds, one_of, under};
use crate::scattered::{area, cloud, place};

const CASES: u64 = 24;

fn in_blocks(max_error: f64) -> Options {
    let mut options = Options::within(max_error);
    options.block_size = Some(16);
    options
}

/// Lidar of some shape, with repeated positions.
fn survey(g: &mut Gen) -> Vec<[f64; 3]> {
    let (count, side, shape) = (one_of(g, &[1500, 3000, 9000]), one_of(g, &[70, 300, 200_000]), under(g, 6));
    let mut points = cloud(g, count, side);
    points.retain(|p| {
        let [u, v] = [p[0] - 500_000.0, p[1] - 5_000_000.0].map(|offset| offset * 4.0 / side as f64);
        match shape {
            // A lake, flight lines, a corridor, an island, and one dense corner.
            0 => (u - 0.5).hypot(v - 0.45) > 0.3,
            1 => ((u + 0.3 * v) * 4.0).fract() < 0.7,
            2 => (v - u * u).abs() < 0.2,
            3 => (u - 0.5).hypot(v - 0.5) < 0.5,
            4 => u + v < 0.8 || under(g, 20) == 0,
            _ => true,
        }
    });
    let repeats: Vec<_> = points.iter().step_by(50).map(|&[x, y, z]| [x, y, z + 0.25]).collect();
    [points, repeats].concat()
}

/// The edges that have a triangle on one side only. No edge has two on one side.
fn open_edges(tin: &Tin) -> BTreeMap<u32, Vec<u32>> {
    let edges: BTreeSet<_> = tin.triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]).collect();
    assert_eq!(edges.len(), 3 * tin.triangles.len());
    let mut open = BTreeMap::<_, Vec<_>>::new();
    edges
        .iter()
        .filter(|&&(a, b)| !edges.contains(&(b, a)))
        .for_each(|&(a, b)| open.entry(a).or_default().push(b));
    open
}

/// A crack would be a second loop, or touch the outline twice.
fn assert_one_outline(tin: &Tin) {
    let open = open_edges(tin);
    assert!(open.values().all(|heads| heads.len() == 1), "the outline touches itself");
    let first = *open.keys().next().unwrap();
    let walk = std::iter::successors(Some(first), |at| Some(open[at][0]).filter(|&next| next != first));
    assert_eq!(walk.count(), open.len(), "there is a crack or a hole");
}

/// Encodes, and checks both decoders, and that every level covers every sample within its error. Gives the samples.
fn round_trip(input: &Points, options: &Options) -> (Tin, Vec<[f64; 3]>) {
    let encoded = encode_points(input, options).unwrap();
    assert_decoders_agree(&encoded.bytes);
    assert!(encoded.summary.max_error <= options.max_error.unwrap());
    let mut terrain = Terrain::open(&encoded.bytes[..], Limits::default()).unwrap();
    let header = terrain.header().clone();
    let samples = match header.blocks() {
        1 => input.samples(options).unwrap(),
        blocks => {
            let cloud = Cloud::of_file(&header, &Census::of(input.points).unwrap(), input, options).unwrap();
            let landmarks: Vec<_> =
                (0..blocks).flat_map(|block| cloud.landmarks(block, input.points)).collect();
            let plan = Plan::of_cloud(&cloud, &landmarks, options).unwrap();
            (0..blocks).flat_map(|block| plan.samples(block, input.points).unwrap()).collect()
        }
    };
    let left_out = encoded.summary.repeated + encoded.summary.stranded;
    assert_eq!(samples.len() + left_out as usize, input.points.len());
    let positions: Vec<_> = samples.iter().map(|p| [p[0], p[1]]).collect();
    for (number, level) in header.levels().iter().enumerate() {
        let mut selection = Selection::default();
        selection.detail = Detail::Level(number);
        terrain.select(selection).unwrap();
        for (spot, p) in terrain.heights(&positions).unwrap().into_iter().zip(&samples) {
            let spot = spot.unwrap_or_else(|| panic!("level {number} lacks {p:?}"));
            let bound = spot.max_error.min(level.max_error);
            assert!((spot.height - p[2]).abs() <= bound + 1e-7, "level {number} at {p:?}");
        }
    }
    (decode(&encoded.bytes).unwrap(), samples)
}

fn sorted(points: &[[f64; 3]]) -> Vec<([i64; 2], i64)> {
    let mut all: Vec<_> = points.iter().map(|&p| (place(p), (p[2] * 1000.0).round() as i64)).collect();
    all.sort_unstable();
    all
}

#[test]
fn blocks_keep_the_bound_and_the_hull_without_cracks() {
    for_clouds(CASES, survey, |g, points| {
        let (mut input, mut options) = (Points::new(&points), in_blocks(one_of(g, &[0.0, 0.3, 1.0, 30.0])));
        input.repeats = one_of(g, &[Repeats::Mean, Repeats::First, Repeats::Highest]);
        options.effort = one_of(g, &[Effort::Fast, Effort::Default]);
        options.method = one_of(
            g,
            &[Method::Search, Method::Search, Method::DataDependent, Method::Pedrini, Method::Scarlatos],
        );
        let (tin, samples) = round_trip(&input, &options);
        assert_eq!(sorted(&samples), sorted(&input.samples(&options).unwrap()));
        assert_one_outline(&tin);
        // The outline is rounded outwards where it crosses a seam.
        let hull = area(&decode(&encode_points(&input, &Options::within(100.0)).unwrap().bytes).unwrap());
        assert!((hull..hull + hull / 12).contains(&area(&tin)), "{} for {hull}", area(&tin));
        if options.max_error == Some(0.0) {
            let vertices = BTreeSet::from_iter(sorted(&tin.vertices));
            assert!(sorted(&samples).iter().all(|sample| vertices.contains(sample)));
        }
    });
}

#[test]
fn long_edges_leave_out_the_same_ground_as_in_one_block() {
    for_clouds(CASES, survey, |g, points| {
        let (mut input, bound) = (Points::new(&points), one_of(g, &[0.0, 0.3, 30.0]));
        let [low, high] = Census::of(&points).unwrap().extent();
        input.max_edge = Some((high[0] - low[0]) / one_of(g, &[10.0, 16.0, 22.0]));
        let Ok(whole) = encode_points(&input, &Options::within(bound)) else { return };
        let (tin, _) = round_trip(&input, &in_blocks(bound));
        open_edges(&tin);
        // Vertices on seams shorten some edges.
        let (ours, theirs) = (area(&tin), area(&decode(&whole.bytes).unwrap()));
        assert!(points.len() < 2000 || 10 * ours.abs_diff(theirs) < theirs as u64, "{ours} for {theirs}");
    });
}

#[test]
fn breaklines_cross_seams() {
    for_clouds(CASES, survey, |g, points| {
        let (mut options, has_heights) = (in_blocks(one_of(g, &[0.0, 0.5])), under(g, 2) == 0);
        let [low, high] = Census::of(&points).unwrap().extent();
        // Between points, or from well outside them.
        let mut vertex = || match (points[under(g, points.len())], has_heights) {
            ([x, y, _], false) => [x, y, f64::NAN],
            ([x, y, z], true) => [x + (high[0] - low[0]).round() / 4.0, y, z + 3.0],
        };
        options.breaklines =
            vec![vec![vertex(), vertex(), vertex()], vec![vertex(), vertex()], vec![vertex()]];
        let (tin, _) = round_trip(&Points::new(&points), &options);
        assert_one_outline(&tin);
        let vertices: BTreeSet<_> = tin.vertices.iter().map(|&p| place(p)).collect();
        assert!(options.breaklines.iter().flatten().all(|&p| vertices.contains(&place(p))));
    });
}

#[test]
fn a_lake_stays_level_under_the_corners_of_blocks() {
    let g = &mut Gen::from_size_and_seed(10, 1);
    let shore = |p: &[f64; 3]| (p[0] - 500_250.0).hypot(p[1] - 5_000_250.0) - 180.0;
    let banks = cloud(g, 20_000, 2000).into_iter().filter(|p| shore(p) > 0.0);
    let points: Vec<_> = banks.map(|p| [p[0], p[1], (shore(&p) - 6.0).max(0.0).round() / 4.0]).collect();
    let (tin, _) = round_trip(&Points::new(&points), &in_blocks(0.25));
    let afloat: Vec<_> = tin.vertices.iter().filter(|p| shore(p) < 0.0).collect();
    assert!(afloat.len() > 8 && afloat.iter().all(|p| p[2] <= 0.25), "{afloat:?}");
}

#[test]
fn the_parts_and_their_order_do_not_change_the_blocks() {
    for_clouds(6, survey, |g, mut points| {
        // One point alone has more digits.
        let odd = under(g, points.len());
        points[odd] = points[odd].map(|value| value + 0.001);
        let describe = |census: Census| {
            let cloud = Cloud::new(&census, &Points::default(), &in_blocks(1.0)).unwrap();
            cloud.map(|cloud| (cloud.georef().clone(), cloud.bounds(1), cloud.range()))
        };
        let parts = points.chunks(1 + under(g, 700)).rev().map(|part| Census::of(part).unwrap());
        let merged = describe(parts.fold(Census::default(), Census::merge));
        assert_eq!(merged, describe(Census::of(&points).unwrap()));
        assert!(merged.is_none_or(|cut| cut.0.z_scale == 0.001));
    });
}

#[test]
fn a_cloud_is_cut_only_if_it_is_large_or_that_is_asked_for() {
    let mut options = Options::within(0.1);
    assert_eq!([1_000_000, 1_000_001].map(|count| options.points_per_block(count)), [None, Some(102_400)]);
    options.max_error = Some(0.0);
    assert_eq!([50_000_000, 50_000_001].map(|count| options.points_per_block(count)), [None, Some(102_400)]);
    let points = cloud(&mut Gen::from_size_and_seed(10, 2), 9000, 2000);
    let bytes = encode_points(&Points::new(&points), &in_blocks(1.0)).unwrap().bytes;
    let header = Header::parse(&bytes, &Limits::default()).unwrap().unwrap();
    assert_eq!(
        (header.format(), header.blocks(), header.tilings().len(), header.is_grid()),
        (2, 36, 3, false)
    );
}

#[test]
fn a_cloud_that_is_no_surface_is_refused() {
    let line: Vec<_> = (0..2000).map(|k| [k.into(), (2 * k).into(), 1.0]).collect();
    let refusal = |input: &Points| encode_points(input, &in_blocks(1.0)).unwrap_err().to_string();
    assert!(refusal(&Points::new(&line)).contains("on one line"));
    let points = cloud(&mut Gen::from_size_and_seed(10, 3), 2000, 200_000);
    let mut input = Points::new(&points);
    input.max_edge = Some(0.3);
    assert!(refusal(&input).contains("no triangle is left"));
}
