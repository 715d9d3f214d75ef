//! A height for every place on the globe, from one level of a terrain.

use std::sync::Arc;

use tinz::{Block, Header, Sampler, Window};

use super::footprint::Footprint;
use crate::cache::BlockCache;
use crate::error::Result;
use crate::terrain::Opened;

/// How far ground is sought from a void, in units of the terrain's spacing.
const REACH: [f64; 6] = [1.0, 2.0, 4.0, 8.0, 16.0, 32.0];

type Shared = Arc<Sampler<Block>>;

/// From the terrain's heights to the tiles'.
#[derive(Clone, Copy)]
pub struct Heights {
    /// Negative for depths.
    pub metres_per_unit: f64,
    pub offset: f64,
    /// In metres, before the offset.
    pub fill: f64,
}

impl Heights {
    pub fn convert(self, height: Option<f64>) -> f64 {
        height.map_or(self.fill, |height| height * self.metres_per_unit) + self.offset
    }
}

pub struct Surface<'a> {
    pub footprint: &'a Footprint,
    pub heights: Heights,
    terrain: &'a Opened<'a>,
    pub level: usize,
    cache: BlockCache<Sampler<Block>>,
}

impl<'a> Surface<'a> {
    pub fn new(terrain: &'a Opened<'a>, footprint: &'a Footprint, heights: Heights, level: usize) -> Self {
        let header = terrain.header();
        let cache = BlockCache::new(header, level..level + 1);
        Self { footprint, heights, terrain, level, cache }
    }

    pub fn header(&self) -> &'a Header {
        self.terrain.header()
    }

    /// A block of the level's tiling.
    pub fn block(&self, number: usize) -> Result<Shared> {
        self.cache.get(number, || {
            self.terrain.check(self.terrain.coarser_block(number, self.level)).map(Sampler::new)
        })
    }

    pub fn gauge(&self) -> Gauge<'_> {
        Gauge { surface: self, last: None }
    }
}

/// One thread's view of a surface. A height depends on its place alone, never on earlier queries.
pub struct Gauge<'a> {
    pub surface: &'a Surface<'a>,
    last: Option<(Window, Shared)>,
}

impl Gauge<'_> {
    /// The tiles' height at a longitude and latitude.
    pub fn height(&mut self, degrees: [f64; 2]) -> Result<f64> {
        Ok(self.surface.heights.convert(self.terrain(degrees)?))
    }

    /// The same in the terrain's units, and `None` where the fill is.
    pub fn terrain(&mut self, degrees: [f64; 2]) -> Result<Option<f64>> {
        let Some(cell) = self.surface.footprint.cell(degrees) else { return Ok(None) };
        self.ground(cell)?.map_or_else(|| self.patch(cell), |height| Ok(Some(height)))
    }

    /// The terrain's own height at a column and row.
    pub fn ground(&mut self, [column, row]: [f64; 2]) -> Result<Option<f64>> {
        let header = self.surface.header();
        let index = |value: f64, size: u32| {
            (-0.5..=f64::from(size) - 0.5).contains(&value).then(|| (value as u32).min(size - 1))
        };
        let (Some(x), Some(y)) = (index(column, header.window().width), index(row, header.window().height))
        else {
            return Ok(None);
        };
        let cell = Window { x, y, width: 1, height: 1 };
        if self.last.as_ref().is_none_or(|(cells, _)| cells.intersection(&cell).is_none()) {
            // A cell on a seam belongs to the last block that has it.
            let sampler = self.surface.block(header.tiling_at(self.surface.level).block_with(x, y))?;
            self.last = Some((sampler.block().cells(), sampler));
        }
        let [x, y] = header.georef().to_world(column, row);
        Ok(self.last.as_ref().and_then(|(_, sampler)| sampler.height(x, y)))
    }

    /// A height for a void: from rim to rim if it is narrow, which would otherwise be a pit, or the rim's
    /// if that is close, so that the drop to the fill keeps clear of every sample.
    fn patch(&mut self, cell: [f64; 2]) -> Result<Option<f64>> {
        if self.surface.header().is_grid()
            && let Some(height) = self.ground(cell.map(f64::round))?
        {
            return Ok(Some(height));
        }
        let (mut sum, mut weights, mut nearest) = (0.0, 0.0, (REACH[0], None));
        for way in [[1.0, 0.0], [0.0, 1.0], [1.0, 1.0], [1.0, -1.0]] {
            let ahead = self.rim(cell, way, &REACH)?;
            // With no rim to bridge to, only one that is close counts.
            let reach = if ahead.is_some() { &REACH[..] } else { &REACH[..1] };
            let rims = [ahead, self.rim(cell, way.map(|step| -step), reach)?];
            if let [Some(a), Some(b)] = rims {
                sum += a.1 / a.0 + b.1 / b.0;
                weights += 1.0 / a.0 + 1.0 / b.0;
            }
            for (distance, height) in rims.into_iter().flatten() {
                if distance <= nearest.0 {
                    nearest = (distance, Some(height));
                }
            }
        }
        Ok(if weights > 0.0 { Some(sum / weights) } else { nearest.1 })
    }

    /// The distance and height of the ground that lies one way from a void.
    fn rim(&mut self, cell: [f64; 2], way: [f64; 2], reach: &[f64]) -> Result<Option<(f64, f64)>> {
        let spacing = self.surface.footprint.spacing;
        let at = |distance: f64| [0, 1].map(|k| cell[k] + way[k] * distance * spacing);
        let mut void = 0.0;
        for mut far in reach.iter().copied() {
            if let Some(mut height) = self.ground(at(far))? {
                for _ in 0..8 {
                    let middle = (void + far) / 2.0;
                    match self.ground(at(middle))? {
                        Some(closer) => (far, height) = (middle, closer),
                        None => void = middle,
                    }
                }
                return Ok(Some((far, height)));
            }
            void = far;
        }
        Ok(None)
    }
}
