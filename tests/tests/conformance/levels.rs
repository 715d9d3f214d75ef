//! What the levels before the last are worth.

use quickcheck::Gen;
use tinz::{Effort, Importance, Method, Options, Points, encode_points};

use crate::check::{Case, pushed};
use crate::random::{choices, for_clouds, for_grids, one_of, under};
use crate::scattered::{cloud, round_trip};

/// Hills at several scales, with no pattern within a few hundred cells.
pub fn hills(x: f64, y: f64) -> f64 {
    let wave = |k: i32| {
        let (length, turn) = (90.0 / 1.5f64.powi(k), 2.4 * f64::from(k));
        length * ((x * turn.cos() + y * turn.sin()) / length + turn).sin()
    };
    (0..12).map(wave).sum()
}

/// Coasts, specks, and channels that run along the seams.
pub fn flood(case: &mut Case, g: &mut Gen) {
    let (width, kind, scale) = (case.width, under(g, 4), one_of(g, &[3.0, 9.0, 30.0]));
    let (sea, offset, rarity) = (one_of(g, &[-60.0, 0.0, 90.0]), under(g, 16), one_of(g, &[2, 5, 40]));
    for (k, sample) in case.samples.iter_mut().enumerate() {
        let (x, y) = (k % width, k / width);
        let is_void = match kind {
            0 => hills(scale * x as f64, scale * y as f64) < sea,
            1 => under(g, rarity) == 0,
            2 => under(g, rarity) != 0,
            _ => (x + offset + under(g, 2)) % 16 < 5 || (y + 2 * offset) % 16 < 2,
        };
        *sample = if is_void { f64::NAN } else { *sample };
    }
}

#[test]
fn no_level_of_a_grid_lacks_ground_or_breaks_its_error() {
    for_grids(31, 150, 60, |mut case| {
        let g = &mut choices(&case);
        flood(&mut case, g);
        case.options.method = one_of(g, &[Method::Search, Method::Search, Method::DataDependent]);
        case.options.importance = one_of(g, &[Importance::Error, Importance::Error, Importance::Volume]);
        let mut place = || case.georef.to_world(under(g, case.width) as f64, under(g, case.height()) as f64);
        let line = [place(), place()].map(|[x, y]| [x, y, f64::NAN]);
        case.options.breaklines = vec![line.to_vec(); under(g, 3) / 2];
        case.assert_round_trip();
    });
}

#[test]
fn no_level_of_a_cloud_lacks_a_point_or_breaks_its_error() {
    let points = |g: &mut Gen| {
        let side = one_of(g, &[20, 300, 5000]);
        cloud(g, 400, side)
    };
    for_clouds(40, points, |g, points| {
        round_trip(&Points::new(&points), &Options::within(one_of(g, &[0.0, 0.3, 2.0, 15.0])));
    });
}

#[test]
fn a_cloud_with_trees_starts_early() {
    let g = &mut Gen::from_size_and_seed(10, 5);
    let mut points = cloud(g, 6000, 2000);
    points.iter_mut().for_each(|p| p[2] += 45.0 * under(g, 2) as f64);
    let bytes = encode_points(&Points::new(&points), &Options::default()).unwrap().bytes;
    let first = pushed(&bytes).header().unwrap().levels()[0].end_byte;
    assert!(20 * first < bytes.len() as u64, "{first} of {}", bytes.len());
}

#[test]
fn a_coarse_coast_keeps_its_bay() {
    let in_bay = |x: f64, y: f64, radius: f64| (x - 100.0).hypot(y - 30.0) < radius;
    let case = Case::new(200, 200, 0.2, |x, y| if in_bay(x, y, 70.0) { f64::NAN } else { hills(x, y) });
    let bytes = case.encode().bytes;
    let first = pushed(&bytes).header().unwrap().levels()[0].end_byte as usize;
    let raster = case.assert_all_ground(&pushed(&bytes[..first]));
    assert!((0..200 * 200).all(|k| raster[k].is_nan() || !in_bay((k % 200) as f64, (k / 200) as f64, 55.0)));
    assert!(20 * first < bytes.len());
}

#[test]
fn a_prefix_costs_under_twice_a_file_made_for_its_error() {
    let encode = |error: f64| Case::new(300, 300, error, |x, y| hills(2.0 * x, 2.0 * y)).encode().bytes;
    let header = pushed(&encode(1.0)).header().unwrap().clone();
    let price = |error: f64| {
        header.levels()[header.level_within(error).unwrap()].end_byte as f64 / encode(error).len() as f64
    };
    let prices = [1.3, 1.8, 2.5, 3.5, 5.0, 7.0].map(price);
    assert!(prices.iter().product::<f64>() < 2f64.powi(6), "{prices:?}");
}

#[test]
fn seams_raise_no_error_of_a_level() {
    let mut case = Case::new(257, 257, 1.0, |x, y| hills(x, y).max(0.0));
    case.options.block_size = Some(64);
    let header = pushed(&case.encode().bytes).header().unwrap().clone();
    // Each level tolerates a power of 1.26. One that a seam had raised would be just over its own.
    let fine: Vec<_> = header.levels().iter().rev().map(|level| level.max_error).take(12).collect();
    let under_a_power = |error: &f64| (0..20).any(|k| (0.97..=1.001).contains(&(error / 1.26f64.powi(k))));
    assert!(fine.iter().all(under_a_power), "{fine:?}");
    assert_eq!(fine.len(), 12);
}

#[test]
fn more_effort_makes_no_larger_file_of_a_crowded_mesh() {
    let bytes = |effort| {
        let mut case = Case::new(100, 100, 1.0, |x, y| hills(9.0 * x, 9.0 * y));
        case.options.effort = effort;
        case.encode().summary.bytes
    };
    assert!(bytes(Effort::Default) <= bytes(Effort::Fast));
}
