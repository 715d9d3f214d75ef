//! Inputs that are known to break meshers.

use tinz::{Error, Georef};

use crate::check::Case;

/// Checks the round trip, and returns the number of vertices.
fn vertices(width: usize, height: usize, max_error: f64, sample: fn(f64, f64) -> f64) -> u64 {
    Case::new(width, height, max_error, sample).assert_round_trip().summary.vertices
}

fn hills(x: f64, y: f64) -> f64 {
    (50.0 * (x / 11.0).sin() * (y / 17.0).cos()).round()
}

#[test]
fn a_constant_grid_has_four_vertices() {
    assert_eq!(vertices(60, 40, 0.0, |_, _| 7.0), 4);
}

#[test]
fn a_tilted_plane_has_four_vertices() {
    assert_eq!(vertices(60, 40, 0.0, |x, y| 3.0 * x - 2.0 * y), 4);
    assert_eq!(vertices(60, 40, 0.05, |x, y| 0.31 * x - 0.27 * y), 4);
}

#[test]
fn two_by_two() {
    assert_eq!(vertices(2, 2, 0.0, |x, y| 9.0 * x * y), 4);
}

#[test]
fn a_side_just_past_a_power_of_two_plus_one() {
    let mut case = Case::new(258, 258, 2.0, hills);
    for block_size in [None, Some(256)] {
        case.options.block_size = block_size;
        case.assert_round_trip();
    }
}

#[test]
fn a_checkerboard() {
    vertices(33, 32, 1.0, |x, y| 100.0 * ((x + y) % 2.0));
}

#[test]
fn a_single_spike() {
    assert!(vertices(65, 65, 0.0, |x, y| if (x, y) == (20.0, 41.0) { 1000.0 } else { 0.0 }) <= 4 + 9);
}

#[test]
fn a_cliff_has_eight_vertices() {
    assert_eq!(vertices(100, 100, 0.0, |x, _| if x < 50.0 { 0.0 } else { 100.0 }), 8);
}

#[test]
fn all_nodata() {
    assert_eq!(vertices(20, 20, 1.0, |_, _| f64::NAN), 0);
}

#[test]
fn one_valid_cell() {
    assert_eq!(vertices(20, 20, 0.0, |x, y| if (x, y) == (7.0, 12.0) { 5.0 } else { f64::NAN }), 1);
}

#[test]
fn voids_that_touch_diagonally() {
    vertices(30, 30, 1.0, |x, y| if x == y || x + y == 20.0 { f64::NAN } else { hills(x, y) });
    vertices(12, 12, 1.0, |x, y| if (x + y) % 2.0 == 0.0 { f64::NAN } else { hills(x, y) });
}

#[test]
fn heights_below_zero() {
    vertices(50, 50, 0.5, |x, y| hills(x, y) / 3.0 - 10_900.0);
}

#[test]
fn northings_of_five_million() {
    let mut case = Case::new(50, 50, 1.0, hills);
    case.georef = Georef::new([650_000.05, 0.1, 0.0, 5_000_000.05, 0.0, -0.1]);
    let tin = tinz::decode(&case.assert_round_trip().bytes).unwrap();
    let north = tin.vertices.iter().map(|vertex| vertex[1]).fold(0.0, f64::max);
    assert!((north - 5_000_000.0).abs() < 1e-8);
}

#[test]
fn one_row_or_column_is_refused_by_name() {
    for (width, height, name) in [(30, 1, "row"), (1, 30, "column")] {
        let error = Case::new(width, height, 1.0, hills).try_encode().err().unwrap();
        assert!(matches!(&error, Error::Input(message) if message.contains(name)), "{error}");
    }
}

#[test]
fn zero_error_is_lossless_on_integers() {
    let case = Case::new(70, 50, 0.0, |x, y| hills(x, y) + (x * x + y * 5.0) % 3.0);
    let decoder = crate::check::pushed(&case.assert_round_trip().bytes);
    let block = decoder.blocks().next().unwrap();
    assert_eq!(block.raster(block.cells()), case.samples);
}
