//! Vertex colours, and their weight in the choice of vertices.

use tinz::{Colors, Focus, Limits, Options, Points, Selection, Terrain, Tin};

use crate::check::{Case, assert_decoders_agree};

/// A red disc on a green slope.
fn colour(&[x, y]: &[f64; 2]) -> [u8; 3] {
    if (x - 40.0).hypot(y - 30.0) < 14.0 { [220, 30, 30] } else { [20, (100.0 + x) as u8, 60] }
}

fn colours(weight: f64) -> Option<Colors> {
    let mut colours = Colors::new(|places| Ok(places.iter().map(colour).collect()));
    colours.weight = weight;
    Some(colours)
}

fn case(weight: f64, block_size: u32) -> Case {
    let mut case = Case::new(80, 70, 1.0, |x, y| if x + y < 8.0 { f64::NAN } else { (x * y / 50.0).round() });
    (case.options.colors, case.options.block_size) = (colours(weight), Some(block_size));
    case
}

fn assert_true_colours(tin: &Tin) {
    assert!(tin.vertices.iter().map(|&[x, y, _]| colour(&[x, y])).eq(tin.colors.iter().copied()));
}

#[test]
fn every_level_has_the_colours_of_its_vertices_and_keeps_its_error() {
    for (weight, block_size) in [(0.0, 16), (0.05, 16), (1.0, 48), (0.05, 512)] {
        let bytes = case(weight, block_size).assert_round_trip().bytes;
        assert_decoders_agree(&bytes).1.iter().for_each(assert_true_colours);
    }
}

#[test]
fn the_combined_error_holds_at_every_cell() {
    let (weight, case) = (0.05, case(0.05, 512));
    let (tin, range) = (tinz::decode(&case.encode().bytes).unwrap(), (79.0f64 * 69.0 / 50.0).round());
    let mut combined = case.assert_error_holds(&tin);
    combined.values_mut().for_each(|error| *error *= 1.0 - weight);
    for channel in 0..3 {
        let place = |cell: usize| case.georef.to_world((cell % 80) as f64, (cell / 80) as f64);
        let samples = (0..80 * 70).map(|cell| colour(&place(cell))[channel].into()).collect();
        let mut surface = tin.clone();
        surface.max_error = 255.0;
        surface
            .vertices
            .iter_mut()
            .zip(&tin.colors)
            .for_each(|(vertex, own)| vertex[2] = own[channel].into());
        for (cell, error) in (Case { samples, ..case.clone() }).assert_error_holds(&surface) {
            *combined.get_mut(&cell).unwrap() += weight * range / 3.0 * error / 255.0;
        }
    }
    assert!(combined.values().all(|error| error.is_nan() || *error <= 1.0 + 1e-3));
    assert!(tin.vertices.len() as u64 > 2 * self::case(0.0, 512).encode().summary.vertices);
}

#[test]
fn a_focus_keeps_each_colour_with_its_vertex() {
    let mut terrain = Terrain::open(case(0.05, 512).encode().bytes, Limits::default()).unwrap();
    terrain.select(Selection::default().focus(Focus::new([5.0, 60.0], 3.0))).unwrap();
    let tin = terrain.mesh().unwrap();
    assert!((tin.vertices.len() as u64) < terrain.header().finest().vertices);
    assert_true_colours(&tin);
}

#[test]
fn points_have_colours_but_no_weight() {
    let points: Vec<_> = (0..3000).map(|k| [k * 37 % 101, k * 53 % 97, k % 3].map(f64::from)).collect();
    for (error, block_size) in [(0.0, None), (0.5, None), (0.5, Some(16))] {
        let mut options = Options::within(error);
        (options.colors, options.block_size) = (colours(0.0), block_size);
        let bytes = tinz::encode_points(&Points::new(&points), &options).unwrap().bytes;
        assert_true_colours(assert_decoders_agree(&bytes).1.last().unwrap());
        options.colors = colours(0.5);
        assert!(tinz::encode_points(&Points::new(&points), &options).is_err());
    }
}
