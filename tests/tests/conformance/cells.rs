//! A sparse TIN, and the cells after it.

use tinz::{Area, Detail, Focus, Limits, Prefer, Selection, Terrain, Window};

use crate::check::{Case, assert_decoders_agree, pushed};
use crate::levels::{flood, hills};
use crate::random::{choices, for_grids, one_of, under};

/// Random grids with cells, half of them with more voids.
pub fn for_cells(seed: u64, tests: u64, size: usize, property: impl Fn(&Case)) {
    for_grids(seed, tests, size, |mut case| {
        let g = &mut choices(&case);
        if under(g, 2) == 0 {
            flood(&mut case, g);
        }
        case.options.tin_error = Some(one_of(g, &[0.0, 10.0, 100.0, 1e9]));
        if case.samples.iter().any(|sample| !sample.is_nan()) {
            property(&case);
        }
    });
}

fn rough(size: usize, error: f64) -> Case {
    let mut case = Case::new(size, size, error, |x, y| (hills(3.0 * x, 3.0 * y) + (x * x * y) % 3.0).round());
    case.options.prefer = Prefer::Bytes;
    case
}

fn opened(case: &Case) -> Terrain<Vec<u8>> {
    Terrain::open(case.encode().bytes, Limits::default()).unwrap()
}

#[test]
fn every_pass_is_a_level_and_the_last_keeps_the_bound_and_the_mask() {
    for_cells(51, 60, 90, |case| {
        let bytes = case.encode().bytes;
        let header = pushed(&bytes).header().unwrap().clone();
        assert_eq!(header.levels().len(), header.mesh_levels() + 7);
        assert!(header.levels().is_sorted_by(|a, b| a.max_error >= b.max_error));
        assert!(header.finest().max_error <= case.options.max_error.unwrap());
        for level in &header.levels()[header.mesh_levels() - 1..] {
            let raster = case.assert_all_ground(&pushed(&bytes[..level.end_byte as usize]));
            assert!(
                raster.iter().zip(&case.samples).all(|(height, sample)| height.is_nan() == sample.is_nan())
            );
        }
    });
}

#[test]
fn both_decoders_give_the_same_raster_at_every_pass() {
    for_cells(53, 25, 50, |case| assert_eq!(assert_decoders_agree(&case.encode().bytes).0.rasters.len(), 7));
}

#[test]
fn a_mesh_of_cells_keeps_the_error_asked_for_without_cracks() {
    for_cells(52, 50, 70, |case| {
        let (mut terrain, g) = (opened(case), &mut choices(case));
        let header = terrain.header().clone();
        let wanted =
            one_of(g, &header.levels()[header.mesh_levels()..]).max_error * one_of(g, &[1.0, 1.3, 3.0]);
        let area = one_of(g, &[Area::All, Area::Cells(Window { x: 0, y: 1, width: 40, height: 40 })]);
        terrain
            .select(Selection::new(Detail::Within(wanted)).area(area).for_meshes(under(g, 2) == 0))
            .unwrap();
        let mesh = terrain.mesh().unwrap();
        assert!(mesh.max_error <= wanted, "{} > {wanted}", mesh.max_error);
        case.assert_error_holds(&mesh);
        if area == Area::All {
            case.assert_no_cracks(&mesh);
            assert_eq!(terrain.surface().unwrap().mesh().unwrap(), mesh);
        }
        // Blocks of cells meet blocks that have only a TIN.
        let focus = Focus::new(case.georef.to_world(1.0, 1.0), case.georef.transform[1]);
        terrain.select(Selection::default().focus(focus)).unwrap();
        let mesh = terrain.mesh().unwrap();
        case.assert_no_cracks(&mesh);
        case.assert_error_holds(&mesh);
    });
}

#[test]
fn a_mesh_spends_what_its_level_leaves() {
    let case = rough(100, 0.0);
    let mut terrain = opened(&case);
    let mut triangles = |error| {
        terrain.select(Selection::new(Detail::Within(error)).for_meshes(true)).unwrap();
        assert!(terrain.levels() > terrain.header().mesh_levels());
        terrain.mesh().unwrap().triangles.len()
    };
    assert!(triangles(0.0) > 100 * 100 && triangles(6.0) < 100 * 100 / 3);
}

#[test]
fn heights_come_straight_from_the_cells() {
    let case = rough(40, 0.0);
    let mut terrain = opened(&case);
    terrain.select(Selection::default()).unwrap();
    assert_eq!(terrain.raster().unwrap(), case.samples);
    let spots = terrain.heights(&[[7.0, 9.0], [7.5, 9.25]].map(|[x, y]| case.georef.to_world(x, y))).unwrap();
    let at = |x: usize, y: usize| case.samples[40 * y + x];
    assert_eq!(spots[0].unwrap().height, at(7, 9));
    assert_eq!(spots[1].unwrap().height, 0.375 * (at(7, 9) + at(8, 9)) + 0.125 * (at(7, 10) + at(8, 10)));
}

#[test]
fn floats_and_wide_ranges_are_kept_exactly() {
    let samples: [fn(f64, f64) -> f64; 3] = [
        |x, y| f64::from((700.0 + hills(x, y)) as f32),
        |x, y| (x * 7919.0 + y * y * 104_729.0) % 3.0 * 5e7,
        |x, y| if x == 20.0 && y == 21.0 { 1e8 } else { 0.0 },
    ];
    for sample in samples {
        let mut case = Case::new(60, 50, 0.0, sample);
        case.options.tin_error = Some(f64::INFINITY);
        assert_eq!(case.assert_all_ground(&pushed(&case.encode().bytes)), case.samples);
    }
}

#[test]
fn the_smaller_kind_of_file_is_preferred() {
    let bytes = |case: &Case, prefer| {
        let mut case = case.clone();
        case.options.prefer = prefer;
        case.encode().bytes
    };
    let (tight, loose) = (rough(200, 0.0), rough(200, 40.0));
    assert!(3 * bytes(&tight, Prefer::Bytes).len() < 2 * bytes(&tight, Prefer::Vertices).len());
    assert_eq!(bytes(&loose, Prefer::Bytes), bytes(&loose, Prefer::Vertices));
}

#[test]
fn cells_that_seldom_miss_cost_a_fraction_of_a_bit() {
    for error in [3.0, 6.0, 12.0, 24.0] {
        let mut case = Case::new(200, 200, error, hills);
        case.options.tin_error = Some(4.0 * error);
        assert!(case.encode().summary.bytes < 200 * 200 / 16, "within {error}");
    }
}

#[test]
fn a_budget_of_bytes_buys_a_smaller_error_with_cells() {
    let mut case = rough(100, 0.0);
    (case.options.max_error, case.options.max_bytes) = (None, Some(3500));
    let with = case.encode().summary;
    case.options.prefer = Prefer::Vertices;
    assert!(with.bytes <= 3500 && with.max_error < case.encode().summary.max_error);
}

#[test]
fn damage_to_a_pass_stays_in_its_block() {
    let mut case = rough(65, 0.0);
    (case.options.block_size, case.options.tin_error) = (Some(32), Some(30.0));
    let mut bytes = case.encode().bytes;
    *bytes.last_mut().unwrap() ^= 1;
    let mut terrain = Terrain::open(bytes, Limits::default()).unwrap();
    terrain.select(Selection::default().partial(true)).unwrap();
    for (k, (height, sample)) in terrain.raster().unwrap().into_iter().zip(&case.samples).enumerate() {
        assert!(height == *sample || (k % 65 >= 32 && k / 65 >= 32 && !height.is_nan()));
    }
    let mesh = terrain.mesh().unwrap();
    case.assert_no_cracks(&mesh);
    case.assert_error_holds(&mesh);
    assert_eq!(terrain.take_damage().len(), 1);
}
