//! What a tile of the deepest zoom is measured against, so that its bound holds at the source's samples.
//!
//! A grid's samples are its cells. Where those of a point cloud were is not stored, so its tiles are
//! measured everywhere: two meshes differ most at a vertex of one, or where their edges cross.

use std::collections::{BTreeSet, HashMap};

use super::footprint::around;
use super::pyramid::{Patch, SIDE, Tile};
use super::surface::{Gauge, Surface};
use crate::cache::BlockCache;
use crate::error::Result;
use crate::measure::unwrap;

/// In degrees. A line this short bends by under a millimetre between a projection and a tile.
const STRAIGHT: f64 = 0.001;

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

/// Visits the valid cells of a tile, in every `stride`th column and row.
pub fn cells(gauge: &mut Gauge, tile: Tile, stride: usize, mut visit: impl FnMut(Probe)) -> Result<()> {
    let (surface, header) = (gauge.surface, gauge.surface.header());
    for window in surface.footprint.windows(tile) {
        for number in header.blocks_in(window) {
            let Some(part) = surface.block(number)?.block().cells().intersection(&window) else { continue };
            let every =
                |start: u32, size: u32| (start.next_multiple_of(stride as u32)..start + size).step_by(stride);
            for row in every(part.y, part.height).map(f64::from) {
                for column in every(part.x, part.width).map(f64::from) {
                    let degrees =
                        surface.footprint.projection.to_wgs84(header.georef().to_world(column, row));
                    let inside =
                        |place: &[f64; 2]| place.iter().all(|n| (-1e-4..f64::from(SIDE) + 1e-4).contains(n));
                    if let Some(place) = degrees.map(|degrees| tile.place(degrees)).filter(inside)
                        && let Some(height) = gauge.ground([column, row])?
                    {
                        visit(Probe { place, height: surface.heights.convert(Some(height)) });
                    }
                }
            }
        }
    }
    Ok(())
}

/// Edges by the tiles of one zoom that they may touch. Their places are degrees.
type ByTile = HashMap<Tile, Vec<[Probe; 2]>>;

/// The edges of a terrain that is not a grid, for the tiles of one zoom.
pub struct Edges(BlockCache<ByTile>);

impl Edges {
    pub fn new(surface: &Surface) -> Self {
        Self(BlockCache::new(surface.header(), surface.level..surface.level + 1))
    }

    fn of_block(surface: &Surface, number: usize, zoom: u8) -> Result<ByTile> {
        let (tin, mut edges) = (surface.block(number)?.block().tin(&[])?, ByTile::new());
        let sides = |&[a, b, c]: &[u32; 3]| [[a, b], [b, c], [c, a]].map(|[a, b]| [a.min(b), a.max(b)]);
        let mut pairs: Vec<_> = tin.triangles.iter().flat_map(sides).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let project = |ends: [Probe; 2]| {
            let [a, b] = ends.map(|end| surface.footprint.projection.to_wgs84(end.place));
            let (a, b) = (a?, b?);
            Some([
                Probe { place: a, ..ends[0] },
                Probe { place: [unwrap(b[0], a[0], 360.0), b[1]], ..ends[1] },
            ])
        };
        for pair in pairs {
            let [a, b] = pair.map(|index| {
                let [x, y, z] = tin.vertices[index as usize];
                Probe { place: [x, y], height: surface.heights.convert(Some(z)) }
            });
            let Some([from, to]) = project([a, b]) else { continue };
            let length = (from.place[0] - to.place[0]).abs().max((from.place[1] - to.place[1]).abs());
            let pieces = (length / STRAIGHT).ceil().clamp(1.0, 256.0);
            let piece = |k| project([k, k + 1].map(|k| a.towards(b, f64::from(k) / pieces)));
            for ends in (0..pieces as u32).filter_map(piece) {
                let bounds = around(ends.map(|end| end.place), 0.0);
                for patch in bounds.into_iter().flat_map(|bounds| Patch::covering(bounds, zoom)) {
                    patch.tiles().for_each(|tile| edges.entry(tile).or_default().push(ends));
                }
            }
        }
        Ok(edges)
    }

    /// The parts of the edges that are in a tile.
    pub fn within(&self, surface: &Surface, tile: Tile) -> Result<Vec<[Probe; 2]>> {
        let (header, mut lines) = (surface.header(), Vec::new());
        if header.is_grid() {
            return Ok(lines);
        }
        let clip = |ends: &[Probe; 2]| {
            let [a, b] = ends.map(|end| Probe { place: tile.place(end.place), ..end });
            let (mut enter, mut leave) = (0f64, 1f64);
            for k in 0..2 {
                // Along a side's direction these are infinite, with signs that give the right answer.
                let [near, far] =
                    [0.0, f64::from(SIDE)].map(|side| (side - a.place[k]) / (b.place[k] - a.place[k]));
                (enter, leave) = (enter.max(near.min(far)), leave.min(near.max(far)));
            }
            (enter <= leave).then(|| [enter, leave].map(|share| a.towards(b, share)))
        };
        let own = surface.footprint.windows(tile).into_iter().flat_map(|window| header.blocks_in(window));
        let over = |own| {
            let window = header.block_window(own);
            header.tiling_at(surface.level).block_with(window.x, window.y)
        };
        for number in own.map(over).collect::<BTreeSet<_>>() {
            let edges = self.0.get(number, || Self::of_block(surface, number, tile.zoom))?;
            lines.extend(edges.get(&tile).into_iter().flatten().filter_map(clip));
        }
        Ok(lines)
    }
}
