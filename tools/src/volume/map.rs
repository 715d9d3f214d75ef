//! The difference of two surfaces, cell by cell.

use tinz::{Block, Georef, Sampler, Window};

use super::job::Job;
use crate::cache::BlockCache;
use crate::error::{Result, refuse};
use crate::measure::round_step;
use crate::observer::Stage;
use crate::region::boxes::Bounds;
use crate::signed_map::{MapFile, SignedMap};
use crate::terrain::Opened;

const TILE: u32 = 256;
/// The most cells along a side: by default, and when their size is given.
const USUAL_SIDE: f64 = 2000.0;
const MAX_SIDE: f64 = 65_536.0;

/// The cells of a map.
pub struct Lattice(Georef, [u32; 2]);

impl Lattice {
    /// Over `bounds`: cells of the size given, or else those of the first grid, or else about one to a vertex.
    pub fn new(job: &Job, bounds: Bounds, size: Option<f64>) -> Result<Self> {
        let mut headers = job.terrains.iter().map(|terrain| terrain.header());
        let grid = headers.clone().find(|header| header.is_grid() && size.is_none());
        let cells = grid.and_then(|grid| Some((grid, grid.georef().window_of(bounds, grid.window())?)));
        let (transform, size) = if let Some((grid, window)) = cells {
            (grid.georef().of_window(window).transform, [window.width, window.height])
        } else {
            let extent = (bounds[2] - bounds[0]).max(bounds[3] - bounds[1]);
            let spacing = headers.by_ref().fold(extent / 200.0, |least, header| {
                let [west, south, east, north] = header.georef().bounds(header.window());
                least.min(((east - west) * (north - south) / header.finest().vertices.max(1) as f64).sqrt())
            });
            let usual = round_step(spacing.max(extent / USUAL_SIDE));
            let size = size.unwrap_or(usual);
            if !(1.0..MAX_SIDE).contains(&(extent / size)) {
                refuse!(
                    "the map must have from 1 to {MAX_SIDE} cells along its side; try "[cell_size = usual]
                );
            }
            let [left, bottom] = [bounds[0], bounds[1]].map(|edge| (edge / size).floor());
            let [right, top] = [bounds[2], bounds[3]].map(|edge| (edge / size).ceil());
            let cells = [right - left, top - bottom].map(|cells| (cells as u32).max(1));
            ([left * size, size, 0.0, top * size, 0.0, -size], cells)
        };
        let mut georef = Georef::new(transform);
        // A difference has no vertical datum, and is never a depth.
        let horizontal = job
            .scale
            .crs
            .as_ref()
            .and_then(|crs| crs.epsg().map(|code| format!("EPSG:{code}")).or(crs.wkt().map(Into::into)));
        georef.crs = horizontal.or(job.terrains[0].crs_text().map(Into::into));
        georef.height_unit = job.scale.unit.metres().filter(|_| {
            job.scale.crs.as_ref().and_then(|crs| crs.metres_per_unit()).is_some_and(|metres| metres != 1.0)
        });
        Ok(Self(georef, size))
    }
}

pub fn write(job: &Job, Lattice(georef, size): &Lattice, mut file: MapFile) -> Result<()> {
    let mut map = SignedMap::new(&mut file, georef, *size, [TILE; 2])?;
    let cache = |terrain: &Opened| BlockCache::new(terrain.header(), terrain.levels() - 1..terrain.levels());
    let caches: Vec<_> = job.terrains.iter().map(cache).collect();
    let across = size[0].div_ceil(TILE) as usize;
    let differences = |tile: usize| {
        let [x, y] = [tile % across, tile / across].map(|k| k as u32 * TILE);
        let window = Window { x, y, width: TILE.min(size[0] - x), height: TILE.min(size[1] - y) };
        let mut cells = vec![job.plane.map_or(0.0, |height| -height); window.cells()];
        job.region.iter().for_each(|region| region.mask(georef, window, &mut cells));
        let centre = |cell: usize| {
            georef.to_world((x + cell as u32 % window.width).into(), (y + cell as u32 / window.width).into())
        };
        for (k, sign) in (0..job.terrains.len()).zip([1.0, -1.0]) {
            add(&job.terrains[k], &caches[k], sign * job.scale.rises[k], centre, &mut cells)?;
        }
        Ok((window, cells))
    };
    let tiles = 0..across * size[1].div_ceil(TILE) as usize;
    job.terrains[0]
        .in_order(Stage::Sampling, tiles, differences, |(window, cells)| map.write(window, &cells))?;
    let other = if job.plane.is_some() { "the plane" } else { "B" };
    let title = format!("A minus {other}, in {}: cut is red, fill is blue", job.scale.unit.name());
    map.finish(&title)?;
    file.output.finish()
}

/// Adds a multiple of the terrain's heights to the cells that are not void yet, and voids those that it has none for.
fn add(
    terrain: &Opened,
    cache: &BlockCache<Sampler<Block>>,
    factor: f64,
    centre: impl Fn(usize) -> [f64; 2],
    cells: &mut [f64],
) -> Result<()> {
    let block_at = |cell: usize| {
        let [x, y] = centre(cell);
        terrain.header().block_at(x, y).map(|block| terrain.block_over(block))
    };
    let valid = (0..cells.len()).filter(|&cell| !cells[cell].is_nan());
    let mut sorted: Vec<_> = valid.map(|cell| (block_at(cell), cell)).collect();
    sorted.sort_unstable();
    for run in sorted.chunk_by(|a, b| a.0 == b.0) {
        let sampler = |block| cache.get(block, || terrain.check(terrain.block(block)).map(Sampler::new));
        let sampler = run[0].0.map(sampler).transpose()?;
        for &(_, cell) in run {
            let [x, y] = centre(cell);
            cells[cell] +=
                factor * sampler.as_ref().and_then(|sampler| sampler.height(x, y)).unwrap_or(f64::NAN);
        }
    }
    Ok(())
}
