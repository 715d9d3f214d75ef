//! The geoid, voids and tiles, on terrains in degrees.

use tinz::{Georef, Grid, Limits, Options, Reader};
use tinz_maps::{Geoid, Map, MapOptions, MeshOptions, Placement, Tile, Voids};

const SIDE: u32 = 161;
const STEP: f64 = 0.001;

fn degrees(column: f64, row: f64) -> [f64; 2] {
    [10.0 + STEP * column, 60.0 - STEP * row]
}

fn opened(height: impl Fn(u32, u32) -> f64, block_size: u32, bridge: f64) -> (Map, Reader<Vec<u8>>) {
    let heights: Vec<_> = (0..SIDE * SIDE).map(|k| height(k % SIDE, k / SIDE)).collect();
    let (mut grid, mut options) = (Grid::new(SIDE, &heights), Options::within(1.0));
    grid.georef = Georef::new([10.0 - STEP / 2.0, STEP, 0.0, 60.0 + STEP / 2.0, 0.0, -STEP]);
    (options.block_size, options.effort) = (Some(block_size), tinz::Effort::Fast);
    let mut reader = Reader::open(tinz::encode(&grid, &options).unwrap().bytes, Limits::default()).unwrap();
    reader.load(usize::MAX).unwrap();
    let mut options = MapOptions::default();
    options.bridge = bridge;
    (Map::new(reader.header(), Placement::wgs84(reader.header()), &options).unwrap(), reader)
}

/// The Web Mercator tile under a place, and the shares of the way east and south in it.
fn tile_at([longitude, latitude]: [f64; 2], zoom: u8) -> (Tile, [f64; 2]) {
    let south = 0.5 - latitude.to_radians().tan().asinh() / std::f64::consts::TAU;
    let [x, y] = [longitude / 360.0 + 0.5, south].map(|share| share * f64::from(1 << zoom));
    (Tile::mercator(zoom, x as u32, y as u32).unwrap(), [x.fract(), y.fract()])
}

fn pixel((map, reader): &(Map, Reader<Vec<u8>>), column: f64, row: f64, voids: Voids) -> f32 {
    let (tile, [x, y]) = tile_at(degrees(column, row), map.raster_zoom(8));
    map.raster(reader, tile, 8, voids).unwrap()[(8.0 * y) as usize * 8 + (8.0 * x) as usize]
}

fn hills(x: u32, y: u32) -> f64 {
    let [x, y] = [x, y].map(f64::from);
    (700.0 + 400.0 * (x / 17.0).sin() * (y / 23.0).cos() + 30.0 * (x / 2.0 + y / 3.0).sin()).round()
}

#[test]
fn the_geoid_agrees_with_proj() {
    let (geoid, lines) = (Geoid::egm96(), include_str!("egm96.tsv").lines().skip(1));
    assert_eq!(lines.clone().count(), 100);
    for line in lines {
        let numbers: Vec<f64> = line.split('\t').map(|word| word.parse().unwrap()).collect();
        assert!((geoid.height([numbers[0], numbers[1]]) - numbers[2]).abs() <= 0.041, "{line}");
    }
    let patch = tinz::encode(&Grid::new(2, &[0.0; 4]), &Options::default()).unwrap().bytes;
    assert!(Geoid::decode(&patch).is_err());
}

#[test]
fn only_what_is_open_to_the_outside_drops_to_the_fill() {
    // The sea is in the west. A fjord 8 cells wide leads to a basin of 60, and a bay of 40 has no narrows. The lake is
    // wider than a gap that is bridged, and than a small block.
    let coast = |x: u32, y: u32| {
        let (fjord, basin) = (x < 60 && y.abs_diff(40) < 4, x.abs_diff(85) < 30 && y.abs_diff(40) < 30);
        let (bay, lake) = (x < 70 && y.abs_diff(120) < 20, x.abs_diff(125) < 25 && y.abs_diff(120) < 25);
        if x < 20 || fjord || basin || bay || lake { f64::NAN } else { 500.0 }
    };
    let closed = [[40.0, 40.0], [85.0, 40.0], [100.0, 20.0], [125.0, 120.0], [128.0, 99.0]];
    for block_size in [32, 64, 512] {
        let [usual, none, wide] = [32.0, 0.0, 50.0].map(|bridge| opened(coast, block_size, bridge));
        for [x, y] in closed {
            assert_eq!(
                [&usual, &none].map(|map| pixel(map, x, y, Voids::Filled)),
                [500.0, 0.0],
                "{block_size}: {x}, {y}"
            );
            assert!(pixel(&usual, x, y, Voids::Missing).is_nan());
        }
        assert_eq!(
            [&usual, &wide].map(|map| pixel(map, 40.0, 120.0, Voids::Filled)),
            [0.0, 500.0],
            "{block_size}"
        );
        assert_eq!([&usual, &wide].map(|map| pixel(map, 8.0, 80.0, Voids::Filled)), [0.0; 2], "{block_size}");
    }
}

#[test]
fn a_bridge_slopes_from_rim_to_rim() {
    let holed =
        |x: u32, y: u32| if x.abs_diff(64) < 9 && y.abs_diff(64) < 9 { f64::NAN } else { f64::from(10 * y) };
    for block_size in [32, 512] {
        let map = opened(holed, block_size, 32.0);
        for row in [58.0, 64.0, 69.0] {
            assert!((f64::from(pixel(&map, 62.0, row, Voids::Filled)) - 10.0 * row).abs() < 4.0, "{row}");
        }
    }
}

#[test]
fn a_mesh_of_any_zoom_keeps_its_bound_at_every_cell() {
    let (map, reader) = opened(hills, 32, 32.0);
    for zoom in 5..=map.mesh_zoom() + 1 {
        let (tile, _) = tile_at(degrees(80.0, 80.0), zoom);
        let (mesh, bound) = map.mesh(&reader, tile, MeshOptions::default()).unwrap();
        // What Cesium assumes of the geographic zoom that is as wide.
        assert!(bound <= 154_134.0 / f64::from(1 << zoom), "zoom {zoom}: {bound}");
        let mut checked = 0;
        for (x, y) in (3..SIDE - 3).step_by(3).flat_map(|x| (3..SIDE - 3).step_by(3).map(move |y| (x, y))) {
            let (own, [east, south]) = tile_at(degrees(x.into(), y.into()), zoom);
            let height = |triangle: &[u32; 3]| {
                let corners = triangle.map(|index| mesh.vertices[index as usize]);
                let from = |k: usize| {
                    let [u, v] = corners[k % 3].0.map(|steps| f64::from(steps) / 32_767.0);
                    [u - east, v - (1.0 - south)]
                };
                let weights =
                    [0, 1, 2].map(|k| from(k + 1)[0] * from(k + 2)[1] - from(k + 1)[1] * from(k + 2)[0]);
                let sum =
                    || (0..3).map(|k| weights[k] * corners[k].1).sum::<f64>() / weights.iter().sum::<f64>();
                weights.iter().all(|&weight| weight >= -1e-15).then(sum)
            };
            if own == tile {
                let miss = mesh.triangles.iter().find_map(height).unwrap() - hills(x, y);
                assert!(miss.abs() <= bound, "zoom {zoom}: {miss} over {bound} at {x}, {y}");
                checked += 1;
            }
        }
        assert!(checked > 20, "zoom {zoom}");
    }
}

#[test]
fn bounds_are_those_of_the_cells_and_a_looser_error_takes_a_coarser_level() {
    let (map, reader) = opened(hills, 32, 32.0);
    let ([west, north], [east, south]) = (degrees(-0.5, -0.5), degrees(160.5, 160.5));
    assert!(map.bounds().iter().zip([west, south, east, north]).all(|(a, b)| (a - b).abs() < 1e-9));
    for (asked, least) in [(0.0, 0.5), (60.0, 10.0)] {
        let (heights, error) =
            map.heights(&reader, &[degrees(50.0, 70.0), degrees(-1.0, 0.0)], asked).unwrap();
        assert!((least..=f64::max(asked, 1.0)).contains(&error), "{error}");
        assert!((heights[0].unwrap() - hills(50, 70)).abs() <= error && heights[1].is_none());
    }
}
