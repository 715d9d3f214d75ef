//! The cells of a decoded raster: a grid's own, or new ones laid over points or a TIN.

use tinz::{Block, Georef, Sampler, Window};

use super::job::{Job, Size};
use crate::cache::BlockCache;
use crate::error::{Result, refuse};

/// The limits of a sampled raster: 16 GiB of `f32`, and a row of tiles within 512 MiB.
const MAX_CELLS: f64 = (1u64 << 32) as f64;
const MAX_SIDE: f64 = (1 << 18) as f64;
const SAMPLED_TILE: u32 = 256;

pub struct Cells<'a> {
    pub job: &'a Job<'a>,
    pub georef: Georef,
    pub width: u32,
    pub height: u32,
    /// The blocks of points or a TIN.
    samplers: Option<BlockCache<Sampler<Block>>>,
    /// An overview's block serves many tiles.
    overviews: BlockCache<Block>,
}

/// A part of the raster that can be worked out by itself.
#[derive(Clone, Copy)]
pub enum Tile {
    /// The cells of one of the file's own blocks, at whatever level.
    Block(usize),
    Sampled(Window),
}

/// A tile's cells and their heights, unless it has none, and the error of its surface.
pub type Patch = (Option<(Window, Vec<f64>)>, f64);

/// A round cell size that gives a few cells to each vertex.
fn suggestion(job: &Job) -> f64 {
    let header = job.terrain.header();
    let [west, south, east, north] = header.georef().bounds(header.window());
    let spacing = ((east - west) * (north - south) / header.finest().vertices.max(1) as f64).sqrt();
    let power = spacing.log10().floor();
    let sizes = [5, 2, 1].into_iter().filter_map(|digit| format!("{digit}e{power}").parse().ok());
    sizes.into_iter().find(|&size| size <= spacing).unwrap_or(spacing)
}

impl<'a> Cells<'a> {
    pub fn new(job: &'a Job) -> Result<Self> {
        let (name, header, window) = (&job.terrain.name, job.terrain.header(), job.window);
        let mut georef = header.georef().clone();
        georef.crs = job.terrain.crs_text().map(Into::into);
        match (header.is_grid(), job.options.cell_size) {
            (true, None) => {
                let georef = georef.of_window(window);
                Ok(Self::of(job, georef, [window.width, window.height]))
            }
            (true, Some(_)) => refuse!(
                "{name} is a grid and keeps its own cells; leave out " [cell_size]
                ", and resample with `gdalwarp -tr`"
            ),
            (false, None) => refuse!(
                "{name} holds points or a TIN, which have no cells; for their density, try "
                    [cell_size = suggestion(job)]
            ),
            (false, Some(size)) => Self::sampled(job, georef, size),
        }
    }

    fn of(job: &'a Job, georef: Georef, [width, height]: [u32; 2]) -> Self {
        let (header, level) = (job.terrain.header(), job.terrain.levels() - 1);
        let overviews = BlockCache::new(header, level..level + 1);
        let samplers = (!header.is_grid()).then(|| BlockCache::new(header, level..level + 1));
        Self { job, georef, width, height, samplers, overviews }
    }

    /// Cell edges lie on multiples of `size`, so that rasters of neighbouring terrains line up.
    fn sampled(job: &'a Job, mut georef: Georef, size: f64) -> Result<Self> {
        let [west, south, east, north] = georef.bounds(job.window);
        // A bound that is a multiple but for rounding gets no further cell.
        let [left, bottom] = [west, south].map(|edge| (edge / size + 1e-6).floor());
        let [right, top] = [east, north].map(|edge| (edge / size - 1e-6).ceil());
        let [width, height] = [right - left, top - bottom].map(|cells| cells.clamp(1.0, f64::INFINITY));
        let problem = if size > (east - west).max(north - south) {
            "is larger than the terrain".into()
        } else if width <= MAX_SIDE && height <= MAX_SIDE && width * height <= MAX_CELLS {
            georef.transform = [left * size, size, 0.0, top * size, 0.0, -size];
            // The lattice's height step means nothing to a raster.
            (georef.z_scale, georef.z_offset) = (1.0, 0.0);
            return Ok(Self::of(job, georef, [width as u32, height as u32]));
        } else {
            format!("gives too many cells (at most {MAX_SIDE} a side and {MAX_CELLS} in all)")
        };
        let name = &job.terrain.name;
        refuse!("{name}: that cell size {problem}; try "[cell_size = suggestion(job)])
    }

    /// The columns and rows from one tile to the next.
    pub fn tile_size(&self) -> [u32; 2] {
        if self.samplers.is_some() { [SAMPLED_TILE; 2] } else { self.job.terrain.header().block_size() }
    }

    /// Row by row.
    pub fn tiles(&self) -> Vec<Tile> {
        if self.samplers.is_none() {
            return self
                .job
                .terrain
                .header()
                .blocks_in(self.job.window)
                .into_iter()
                .map(Tile::Block)
                .collect();
        }
        let spans = |size: u32| {
            (0..size).step_by(SAMPLED_TILE as usize).map(move |k| (k, SAMPLED_TILE.min(size - k)))
        };
        let row = |(y, height)| {
            spans(self.width).map(move |(x, width)| Tile::Sampled(Window { x, y, width, height }))
        };
        spans(self.height).flat_map(row).collect()
    }

    /// The cells of a tile that has no ground at all, or none inside the polygon.
    pub fn void(&self, tile: Tile) -> Option<Window> {
        let (terrain, Tile::Block(number)) = (self.job.terrain, tile) else { return None };
        let is_outside =
            |part| self.job.clip.is_some_and(|region| !region.reaches(terrain.header().georef(), part));
        let part = self
            .part(number)
            .filter(|&part| is_outside(part) || terrain.reader().is_empty(terrain.block_over(number)));
        part.map(|part| self.within(part))
    }

    /// The selected cells of one of the file's own blocks.
    fn part(&self, number: usize) -> Option<Window> {
        self.job.terrain.reader().empty_block(number).cells().intersection(&self.job.window)
    }

    /// Cells of the terrain as cells of the raster.
    fn within(&self, part: Window) -> Window {
        let window = self.job.window;
        Window { x: part.x - window.x, y: part.y - window.y, ..part }
    }

    /// The heights of a part of the raster, void outside the polygon.
    fn masked(&self, part: Window, mut heights: Vec<f64>) -> Vec<f64> {
        self.job.clip.iter().for_each(|region| region.mask(&self.georef, part, &mut heights));
        heights
    }

    pub fn patch(&self, tile: Tile) -> Result<Patch> {
        let error = |block: &Block| block.max_error().unwrap_or(f64::INFINITY);
        match tile {
            Tile::Block(number) => {
                if let Some(part) = self.void(tile) {
                    return Ok((Some((part, vec![f64::NAN; part.cells()])), 0.0));
                }
                let (terrain, over) = (self.job.terrain, self.job.terrain.block_over(number));
                let decode = || terrain.check(terrain.block(over));
                let block =
                    if over == number { decode()?.into() } else { self.overviews.get(over, decode)? };
                let cells = |part| (self.within(part), self.masked(self.within(part), block.raster(part)));
                Ok((self.part(number).map(cells), error(&block)))
            }
            Tile::Sampled(part) => {
                let (samplers, terrain) =
                    (self.samplers.as_ref().expect("only points are sampled"), self.job.terrain);
                let (header, window) = (terrain.header(), self.job.window);
                let tiling = header.tiling_at(terrain.levels() - 1);
                // A cell that reaches beyond the selection takes the nearest block of it.
                let block_at = |[x, y]: [f64; 2]| {
                    let [column, row] = header.georef().to_cell(x, y);
                    let inside = |n: f64, start: u32, size: u32| (n as u32).clamp(start, start + size - 1);
                    tiling.block_with(
                        inside(column, window.x, window.width),
                        inside(row, window.y, window.height),
                    )
                };
                let centre = |cell: usize| {
                    let (column, row) =
                        (part.x + cell as u32 % part.width, part.y + cell as u32 / part.width);
                    self.georef.to_world(column.into(), row.into())
                };
                let (mut heights, mut worst) = (self.masked(part, vec![0.0; part.cells()]), 0.0f64);
                let wanted = (0..part.cells()).filter(|&cell| !heights[cell].is_nan());
                let mut cells: Vec<_> = wanted.map(|cell| (block_at(centre(cell)), cell)).collect();
                cells.sort_unstable();
                for cells in cells.chunk_by(|a, b| a.0 == b.0) {
                    let sampler = samplers
                        .get(cells[0].0, || terrain.check(terrain.block(cells[0].0)).map(Sampler::new))?;
                    worst = worst.max(error(sampler.block()));
                    for &(_, cell) in cells {
                        let [x, y] = centre(cell);
                        heights[cell] = sampler.height(x, y).unwrap_or(f64::NAN);
                    }
                }
                Ok((Some((part, heights)), worst))
            }
        }
    }

    pub fn size(&self) -> Size {
        Size::Raster { width: self.width, height: self.height }
    }
}
