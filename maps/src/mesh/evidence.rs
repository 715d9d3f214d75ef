//! What a tile is measured against, so that its bound holds at the source's samples.
//!
//! A grid's samples are its cells. Where they are too many, or where those of a point cloud were is not stored, a tile
//! is measured everywhere: two meshes differ most at a vertex of one, or where their edges cross.

use std::collections::HashMap;

use tinz::Result;

use crate::bridges;
use crate::footprint::{around, unwrap};
use crate::pyramid::{Patch, SIDE, Tile, span};
use crate::surface::{Gauge, Surface};

/// In degrees. A line this short bends by under a millimetre between a projection and a tile.
const STRAIGHT: f64 = 0.001;
/// In a wide tile, this share of its side bends by less than the tile's lattice shows.
const STRAIGHT_SHARE: f64 = 1.0 / 32.0;

/// A height at an unrounded place in a tile.
#[derive(Clone, Copy)]
pub struct Probe {
    pub place: [f64; 2],
    pub height: f64,
}

impl Probe {
    pub fn towards(self, other: Self, share: f64) -> Self {
        let mix = |a: f64, b: f64| a + (b - a) * share;
        Self {
            place: [0, 1].map(|k| mix(self.place[k], other.place[k])),
            height: mix(self.height, other.height),
        }
    }
}

/// Visits the valid cells of a tile, in every `stride`th column and row, with their degrees.
pub fn cells(
    gauge: &mut Gauge,
    tile: Tile,
    stride: usize,
    mut visit: impl FnMut(Probe, [f64; 2]),
) -> Result<()> {
    let (surface, header) = (gauge.surface, gauge.surface.header());
    for window in surface.map.footprint.windows(tile) {
        for number in header.blocks_in(window) {
            let Some(part) = surface.block(number)?.block().cells().intersection(&window) else { continue };
            let every =
                |start: u32, size: u32| (start.next_multiple_of(stride as u32)..start + size).step_by(stride);
            for row in every(part.y, part.height).map(f64::from) {
                for column in every(part.x, part.width).map(f64::from) {
                    let degrees =
                        (surface.map.footprint.placement.to_wgs84)(header.georef().to_world(column, row));
                    let inside =
                        |place: &[f64; 2]| place.iter().all(|n| (-1e-4..f64::from(SIDE) + 1e-4).contains(n));
                    if let Some(degrees) = degrees
                        && let Some(place) = Some(tile.place(degrees)).filter(inside)
                        && let Some(height) = gauge.ground([column, row])?
                    {
                        visit(Probe { place, height: surface.map.heights.convert(Some(height)) }, degrees);
                    }
                }
            }
        }
    }
    Ok(())
}

/// Edges by the geographic tiles of one zoom that they may touch. Their places are degrees.
pub type ByTile = HashMap<Tile, Vec<[Probe; 2]>>;

/// Those of a block, and the vertices that their memory is worth.
fn sort_edges(surface: Surface, number: usize, zoom: u8) -> Result<(ByTile, u64)> {
    let (tin, mut edges, mut count) = (surface.block(number)?.block().tin(&[])?, ByTile::new(), 0);
    let project =
        |end: Probe| Some(Probe { place: (surface.map.footprint.placement.to_wgs84)(end.place)?, ..end });
    let join =
        |a: Probe, b: Probe| [a, Probe { place: [unwrap(b.place[0], a.place[0], 360.0), b.place[1]], ..b }];
    let probe = |[x, y, z]: [f64; 3]| Probe { place: [x, y], height: surface.map.heights.convert(Some(z)) };
    let projected: Vec<_> = tin.vertices.iter().map(|&vertex| project(probe(vertex))).collect();
    let mut pairs = bridges::edges(&tin);
    pairs.dedup();
    for pair in pairs {
        let [Some(from), Some(to)] = pair.map(|index| projected[index as usize]) else { continue };
        let ([from, to], [a, b]) = (join(from, to), pair.map(|index| probe(tin.vertices[index as usize])));
        let length = (from.place[0] - to.place[0]).abs().max((from.place[1] - to.place[1]).abs());
        let pieces = (length / STRAIGHT.max(span(zoom) * STRAIGHT_SHARE)).ceil().clamp(1.0, 256.0);
        let between = (1..pieces as u32).filter_map(|k| project(a.towards(b, f64::from(k) / pieces)));
        let mut start = from;
        for end in between.chain([to]) {
            let ends = join(std::mem::replace(&mut start, end), end);
            let bounds = around(ends.map(|end| end.place), 0.0);
            for patch in bounds.into_iter().flat_map(|bounds| Patch::covering(bounds, zoom)) {
                patch.tiles().for_each(|tile| edges.entry(tile).or_default().push(ends));
                count += patch.count() as u64;
            }
        }
    }
    Ok((edges, count))
}

/// The parts of the level's edges that are in a tile. `lift` is added to the height at a longitude and latitude.
pub fn edges(surface: Surface, tile: Tile, lift: impl Fn([f64; 2]) -> f64) -> Result<Vec<[Probe; 2]>> {
    let clip = |ends: &[Probe; 2]| {
        let [a, b] =
            ends.map(|end| Probe { place: tile.place(end.place), height: end.height + lift(end.place) });
        let (mut enter, mut leave) = (0f64, 1f64);
        for k in 0..2 {
            // Along a side's direction these are infinite, with signs that give the right answer.
            let [near, far] =
                [0.0, f64::from(SIDE)].map(|side| (side - a.place[k]) / (b.place[k] - a.place[k]));
            (enter, leave) = (enter.max(near.min(far)), leave.min(near.max(far)));
        }
        // In a tile as wide as the globe, an edge across the antimeridian has an end on each side.
        let wraps = (a.place[0] - b.place[0]).abs() / f64::from(SIDE) * tile.width() > 180.0;
        (enter <= leave && !wraps).then(|| [enter, leave].map(|share| a.towards(b, share)))
    };
    let ([west, south], [east, north]) = (tile.at([1e-6; 2]), tile.at([1.0 - 1e-6; 2]));
    let (bins, mut lines) = (Patch::covering([west, south, east, north], tile.rank()), Vec::new());
    for number in surface.blocks_of(tile) {
        let key = (surface.level, number, tile.rank());
        let edges = surface.map.store.edges.get(key, || sort_edges(surface, number, tile.rank()))?;
        let near = bins.iter().flat_map(Patch::tiles).filter_map(|bin| edges.get(&bin));
        lines.extend(near.flatten().filter_map(clip));
    }
    Ok(lines)
}
