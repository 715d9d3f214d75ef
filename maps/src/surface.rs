//! A height for every place on the globe, from one level of a terrain.

use std::collections::BTreeSet;
use std::sync::Arc;

use tinz::{Block, ByteRange, Header, Reader, Result, Sampler, Window};

use crate::bridges::{Bridges, rim};
use crate::cache::Cache;
use crate::map::Map;
use crate::mesh::ByTile;
use crate::pyramid::Tile;

/// Whether a void that leaves its block is open to the outside is told by the finest level with so few vertices.
/// That is about 50 kB.
const BACKDROP_VERTICES: u64 = 30_000;
/// A wider tile is one of few, and would take longer to rule out than to make.
const MAX_BARE_CELLS: u64 = 1 << 18;

type Shared = Arc<Sampler<Block>>;

/// From the terrain's heights to metres.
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

/// What a map keeps, by level and block.
pub struct Store {
    samplers: Cache<(usize, usize), Sampler<Block>>,
    /// With no block, those of the whole terrain.
    bridges: Cache<(usize, Option<usize>), Bridges>,
    /// Also by zoom.
    pub edges: Cache<(usize, usize, u8), ByTile>,
}

impl Store {
    pub fn new(threads: usize) -> Self {
        Self { samplers: Cache::new(threads), bridges: Cache::new(threads), edges: Cache::new(threads) }
    }
}

/// A reader, whatever its source.
pub trait Blocks {
    fn prefetch(&self, blocks: &[usize], level: usize) -> Result<()>;
    fn block(&self, number: usize, level: usize) -> Result<Block>;
    fn is_empty(&self, number: usize) -> bool;
}

impl<R: ByteRange> Blocks for Reader<R> {
    fn prefetch(&self, blocks: &[usize], level: usize) -> Result<()> {
        self.prefetch(blocks.iter().map(|&number| (number, level + 1)))
    }

    fn block(&self, number: usize, level: usize) -> Result<Block> {
        self.prefetch([(number, level + 1)])?;
        self.block(number, level + 1)
    }

    fn is_empty(&self, number: usize) -> bool {
        self.is_empty(number)
    }
}

#[derive(Clone, Copy)]
pub struct Surface<'a> {
    pub map: &'a Map,
    reader: &'a dyn Blocks,
    pub level: usize,
}

impl<'a> Surface<'a> {
    pub fn new(map: &'a Map, reader: &'a dyn Blocks, level: usize) -> Self {
        Self { map, reader, level }
    }

    pub fn header(self) -> &'a Header {
        &self.map.header
    }

    /// The blocks of the level's tiling that a tile needs.
    pub fn blocks_of(self, tile: Tile) -> BTreeSet<usize> {
        let tiling = self.header().tiling_at(self.level);
        self.map.footprint.windows(tile).into_iter().flat_map(|window| tiling.blocks_in(window)).collect()
    }

    /// The cell that a column and row are in, if they are on the lattice.
    fn cell_at(self, [column, row]: [f64; 2]) -> Option<Window> {
        let index = |value: f64, size: u32| {
            (-0.5..=f64::from(size) - 0.5).contains(&value).then(|| (value as u32).min(size - 1))
        };
        let all = self.header().window();
        Some(Window { x: index(column, all.width)?, y: index(row, all.height)?, width: 1, height: 1 })
    }

    /// A cell on a seam belongs to the last block that has it.
    pub fn block_at(self, cell: [f64; 2]) -> Option<usize> {
        self.cell_at(cell).map(|cell| self.header().tiling_at(self.level).block_with(cell.x, cell.y))
    }

    /// Asks at once for the bytes of those blocks that are not decoded.
    pub fn prefetch(self, blocks: impl IntoIterator<Item = usize>) -> Result<()> {
        let mut blocks = Vec::from_iter(BTreeSet::from_iter(blocks));
        blocks.retain(|&number| !self.map.store.samplers.has((self.level, number)));
        self.reader.prefetch(&blocks, self.level)
    }

    /// A block of the level's tiling.
    pub fn block(self, number: usize) -> Result<Shared> {
        self.map.store.samplers.get((self.level, number), || {
            let block = self.reader.block(number, self.level)?;
            // Four cells take about as much memory as a vertex.
            let cells = if self.level < self.header().mesh_levels() { 0 } else { block.cells().cells() / 4 };
            let weight = block.vertices() + cells as u64;
            Ok((Sampler::new(block), weight))
        })
    }

    /// Across the voids of one block, or of all. The last TIN has the outline that cells have.
    fn bridges(self, block: Option<usize>) -> Result<Arc<Bridges>> {
        let mesh = Self { level: self.level.min(self.header().mesh_levels() - 1), ..self };
        self.map.store.bridges.get((mesh.level, block), || {
            let blocks = block.map_or(self.header().tiling_at(mesh.level).blocks(), |only| only..only + 1);
            mesh.prefetch(blocks.clone())?;
            let mut edges = Vec::new();
            for number in blocks.filter(|&number| !self.reader.is_empty(number)) {
                edges.extend(rim(&mesh.block(number)?.block().tin(&[])?, self.header().georef()));
            }
            let bridges = Bridges::new(&edges, self.map.gap);
            let weight = 3 * bridges.vertices();
            Ok((bridges, weight))
        })
    }

    /// A level that is small enough to be taken whole.
    fn backdrop(self) -> Self {
        let levels = &self.header().levels()[..self.header().mesh_levels().min(self.level + 1)];
        let level = levels.iter().rposition(|level| level.vertices <= BACKDROP_VERTICES);
        Self { level: level.unwrap_or(0), ..self }
    }

    /// Whether the fill is all that some cells have, and all that lies near them.
    fn is_bare(self, Window { x, y, width, height }: Window) -> Result<bool> {
        let (tiling, margin) =
            (self.header().tiling_at(self.level), (4.0 * self.map.footprint.spacing) as u32);
        let [width, height] = [width, height].map(|length| length.saturating_add(margin.saturating_mul(2)));
        let around = Window { x: x.saturating_sub(margin), y: y.saturating_sub(margin), width, height };
        if self.map.gap == 0.0
            || !self.header().is_grid()
            || u64::from(width) * u64::from(height) > MAX_BARE_CELLS
        {
            return Ok(false);
        }
        let (from, to) =
            ([around.x, around.y].map(f64::from), [around.x + width, around.y + height].map(f64::from));
        let (blocks, middle) = (tiling.blocks_in(around), [0, 1].map(|k| from[k].midpoint(to[k])));
        if self.gauge().ground(middle)?.is_some() {
            return Ok(false);
        }
        for &number in &blocks {
            // A lone cell is in no triangle, so it has no rim.
            if self.block(number)?.block().raster(around).iter().any(|height| !height.is_nan()) {
                return Ok(false);
            }
        }
        for number in blocks {
            if !self.bridges(Some(number))?.is_open(from, to) {
                return Ok(false);
            }
        }
        Ok(tiling.blocks().len() == 1 || self.backdrop().bridges(None)?.is_open(from, to))
    }

    /// A gauge for the places of one tile. Over open sea it has nothing to look up.
    pub fn gauge_for(self, tile: Tile) -> Result<Gauge<'a>> {
        let is_bare = match self.map.footprint.windows(tile)[..] {
            [only] => self.is_bare(only)?,
            _ => false,
        };
        Ok(Gauge { is_bare, ..self.gauge() })
    }

    pub fn gauge(self) -> Gauge<'a> {
        Gauge { surface: self, is_bare: false, last: None, bridges: [None, None], backdrop: None }
    }
}

/// One thread's view of a surface. A height depends on its place alone, never on earlier queries.
pub struct Gauge<'a> {
    pub surface: Surface<'a>,
    /// Whether it will be asked only where the fill is.
    pub is_bare: bool,
    last: Option<(Window, Shared)>,
    /// The last that were used of a block, and those of the whole terrain.
    bridges: [Option<(Option<usize>, Arc<Bridges>)>; 2],
    backdrop: Option<Box<Self>>,
}

impl Gauge<'_> {
    /// The terrain's own height at a longitude and latitude, or a bridge's, and `None` where the fill is.
    pub fn terrain(&mut self, degrees: [f64; 2]) -> Result<Option<f64>> {
        if self.is_bare {
            return Ok(None);
        }
        self.surface.map.footprint.cell(degrees).map_or(Ok(None), |cell| self.patched(cell))
    }

    /// The same at a column and row.
    pub fn patched(&mut self, cell: [f64; 2]) -> Result<Option<f64>> {
        for way in [Self::ground, Self::bridge, Self::verge] {
            if let Some(height) = way(self, cell)? {
                return Ok(Some(height));
            }
        }
        Ok(None)
    }

    /// The height of the ground alone at a column and row.
    pub fn ground(&mut self, [column, row]: [f64; 2]) -> Result<Option<f64>> {
        let (header, Some(cell)) = (self.surface.header(), self.surface.cell_at([column, row])) else {
            return Ok(None);
        };
        if self.last.as_ref().is_none_or(|(cells, _)| cells.intersection(&cell).is_none()) {
            let sampler =
                self.surface.block(header.tiling_at(self.surface.level).block_with(cell.x, cell.y))?;
            self.last = Some((sampler.block().cells(), sampler));
        }
        let [x, y] = header.georef().to_world(column, row);
        Ok(self.last.as_ref().and_then(|(_, sampler)| sampler.height(x, y)))
    }

    fn bridges(&mut self, block: Option<usize>) -> Result<&Bridges> {
        let kept = &mut self.bridges[usize::from(block.is_none())];
        let known = kept.take().filter(|known| known.0 == block).map(|known| known.1);
        Ok(&kept.insert((block, known.map_or_else(|| self.surface.bridges(block), Ok)?)).1)
    }

    /// Most voids are closed within their block. For the rest, a coarse level of the whole terrain decides.
    fn bridge(&mut self, cell: [f64; 2]) -> Result<Option<f64>> {
        let surface = self.surface;
        let Some(block) = surface.block_at(cell).filter(|_| surface.map.gap > 0.0) else { return Ok(None) };
        let near = self.bridges(Some(block))?.at(cell);
        if !near.is_open || surface.header().tiling_at(surface.level).blocks().len() == 1 {
            return Ok(near.height.filter(|_| !near.is_open));
        }
        let backdrop = self.backdrop.get_or_insert_with(|| surface.backdrop().gauge().into());
        let far = backdrop.bridges(None)?.at(cell);
        // A coarse level may cover a void, and then its own surface is the bridge.
        let bridged = if far.is_open { None } else { backdrop.ground(cell)?.or(far.height) };
        Ok(bridged.map(|height| near.height.unwrap_or(height)))
    }

    /// The height of the rim if that is close, so that the drop to the fill keeps clear of every sample.
    fn verge(&mut self, cell: [f64; 2]) -> Result<Option<f64>> {
        if self.surface.header().is_grid()
            && let Some(height) = self.ground(cell.map(f64::round))?
        {
            return Ok(Some(height));
        }
        let (spacing, mut nearest) = (self.surface.map.footprint.spacing, (1.0, None));
        for way in [[1.0, 0.0], [0.0, 1.0], [1.0, 1.0], [1.0, -1.0]]
            .into_iter()
            .flat_map(|w| [w, w.map(|n: f64| -n)])
        {
            let at = |distance: f64| [0, 1].map(|k| cell[k] + way[k] * distance * spacing);
            let (mut void, mut far) = (0.0, 1.0);
            let Some(mut height) = self.ground(at(far))? else { continue };
            for _ in 0..8 {
                let middle = f64::midpoint(void, far);
                match self.ground(at(middle))? {
                    Some(closer) => (far, height) = (middle, closer),
                    None => void = middle,
                }
            }
            if far <= nearest.0 {
                nearest = (far, Some(height));
            }
        }
        Ok(nearest.1)
    }
}
