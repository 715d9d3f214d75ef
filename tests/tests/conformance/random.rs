//! Random grids and point clouds, from fixed seeds.

use quickcheck::{Arbitrary, Gen};
use tinz::{Effort, Georef};

use crate::check::Case;
use crate::shrink::check;

pub fn under(g: &mut Gen, n: usize) -> usize {
    // quickcheck favours the extremes of a type, so a choice among indices is the even one.
    *g.choose(&Vec::from_iter(0..n)).unwrap()
}

pub fn one_of<T: Clone>(g: &mut Gen, choices: &[T]) -> T {
    g.choose(choices).unwrap().clone()
}

fn grid(g: &mut Gen) -> Case {
    let (width, height) = (2 + under(g, g.size()), 2 + under(g, g.size()));
    let (relief, noise) = (one_of(g, &[0.0, 8.0, 60.0, 900.0]), one_of(g, &[1, 3, 20]));
    let (floor, wave) = (one_of(g, &[0.0, -430.0, 3000.0]), 3.0 + under(g, 12) as f64);
    let (whole, voids) = (bool::arbitrary(g), under(g, 6));
    let max_error = one_of(g, &[if whole { 0.0 } else { 0.01 }, 0.3, 1.0, 4.0, 25.0]);
    let [lake_x, lake_y, radius] = [width, height, 20].map(|n| under(g, n) as f64);
    let mut case = Case::new(width, height, max_error, |x, y| {
        let z = floor + relief * (x / wave).sin() * (y / 7.0).cos() + 0.37 * under(g, noise) as f64;
        match voids {
            0 if under(g, 12) == 0 => f64::NAN,
            1 if (x - lake_x).hypot(y - lake_y) <= radius => f64::NAN,
            2 if x >= lake_x && y >= lake_y => f64::NAN,
            _ if whole => z.round(),
            _ => z,
        }
    });
    if under(g, 3) == 0 {
        case.georef = Georef::new([500_000.0, 8.0, 6.0, 5_000_000.0, 6.0, one_of(g, &[-8.0, 8.0])]);
        (case.georef.z_scale, case.georef.z_offset) = (one_of(g, &[0.1, -2.0]), 100.0);
    }
    case.options.effort = one_of(g, &[Effort::Fast, Effort::Default, Effort::Best]);
    case.options.block_size = one_of(g, &[None, Some(16), Some(16), Some(32)]);
    case
}

/// Checks a property on `tests` grids with sides of up to about `size`.
pub fn for_grids(seed: u64, tests: u64, size: usize, property: impl Fn(Case)) {
    let mut g = Gen::from_size_and_seed(size, seed);
    (0..tests).for_each(|k| check(&format!("grid {k} of seed {seed}"), grid(&mut g), &property));
}

/// Checks a property on `tests` clouds. Its own choices are the same however far a cloud has shrunk.
pub fn for_clouds(
    tests: u64,
    cloud: impl Fn(&mut Gen) -> Vec<[f64; 3]>,
    property: impl Fn(&mut Gen, Vec<[f64; 3]>),
) {
    for seed in 0..tests {
        let points = cloud(&mut Gen::from_size_and_seed(10, seed));
        let property = |points| property(&mut Gen::from_size_and_seed(10, !seed), points);
        check(&format!("the cloud of seed {seed}"), points, property);
    }
}

/// Choices that depend only on the case.
pub fn choices(case: &Case) -> Gen {
    Gen::from_size_and_seed(1, case.samples.len() as u64)
}
