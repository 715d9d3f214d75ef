//! What a [`Terrain`] makes of its selected blocks: meshes, rasters and heights.

use std::collections::BTreeMap;

use super::block::Block;
use super::pages::lock;
use super::sample::Sampler;
use super::surface::{Surface, raster};
use super::terrain::Terrain;
use super::weld::{Tin, Welder};
use crate::byte_range::ByteRange;
use crate::error::Result;

/// The height at a position, and how far it can be trusted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spot {
    /// The height of the surface.
    pub height: f64,
    /// The most that this surface differs from any cell centre or point of the source.
    pub max_error: f64,
}

impl<R: ByteRange> Terrain<R> {
    /// The selection as one mesh without cracks. With a crop, it has the triangles that reach into it.
    pub fn mesh(&self) -> Result<Tin> {
        self.check_selected()?;
        let (mut welder, mut tin) = (Welder::new(self.crop()), Tin::default());
        for &number in self.blocks() {
            tin.append(welder.add(&self.stitched_block(number)?, &[])?);
        }
        self.check_whole().map(|()| tin)
    }

    /// Checks the rules that only a whole file shows: its counts, its seams, how its index joins up, and its overviews.
    /// It does nothing unless all of the last level is selected, without `partial`. [`mesh`](Self::mesh),
    /// [`raster`](Self::raster) and [`surface`](Self::surface) end with it; call it if you decode the blocks yourself.
    ///
    /// It decodes the blocks that [`block`](Self::block) has not yet given. Threads can do that first:
    ///
    /// ```
    /// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
    /// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
    /// # let mut terrain = tinz::Terrain::open(bytes, tinz::Limits::default())?;
    /// terrain.select(tinz::Selection::default())?;
    /// for number in terrain.unchecked_blocks() {
    ///     terrain.block(number)?;
    /// }
    /// assert!(terrain.unchecked_blocks().is_empty());
    /// terrain.check_whole()?;
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn check_whole(&self) -> Result<()> {
        let Some(audit) = self.audit() else { return Ok(()) };
        self.reader().check_indexes()?;
        self.unchecked_blocks().into_iter().try_for_each(|number| self.block(number).map(drop))?;
        lock(audit).verdict(self.header())
    }

    /// The blocks that [`check_whole`](Self::check_whole) has yet to decode, with those of overviews.
    pub fn unchecked_blocks(&self) -> Vec<usize> {
        let Some(audit) = self.audit() else { return Vec::new() };
        let overviews = self.header().blocks()..self.header().tiling_at(0).blocks().end;
        let (overviews, audit) = (self.reader().with_ground(overviews.collect()), lock(audit));
        self.blocks().iter().copied().chain(overviews).filter(|&number| !audit.has(number)).collect()
    }

    /// A whole block as a mesh of its own, which meets those of its neighbours.
    ///
    /// ```
    /// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
    /// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
    /// # let mut terrain = tinz::Terrain::open(bytes, tinz::Limits::default())?;
    /// terrain.select(tinz::Selection::default())?;
    /// for &number in terrain.blocks() {
    ///     assert!(terrain.piece(number)?.max_error <= 0.5);
    /// }
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn piece(&self, number: usize) -> Result<Tin> {
        self.stitched_block(number)?.tin(&[])
    }

    /// The heights at the cells of the [`window`](Self::window), row by row, with NaN where there is no ground.
    /// Only a grid has cells.
    pub fn raster(&self) -> Result<Vec<f64>> {
        self.check_selected()?;
        let heights =
            raster(self.header(), self.window(), self.blocks().iter().map(|&number| self.block(number)))?;
        self.check_whole().map(|()| heights)
    }

    /// The heights at world positions; `None` in a void and outside the terrain. Each call decodes every
    /// block under them once, so ask for many at a time, or keep a [`surface`](Self::surface).
    ///
    /// ```
    /// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
    /// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
    /// # let mut terrain = tinz::Terrain::open(bytes, tinz::Limits::default())?;
    /// let wells = [[10.0, 43.0], [-500.0, 0.0]];
    /// terrain.select(tinz::Selection::default().area(tinz::Area::Positions(&wells)))?;
    /// let spots = terrain.heights(&wells)?;
    /// assert!(spots[0].is_some_and(|spot| (spot.height - 20.0).abs() <= spot.max_error));
    /// assert_eq!(spots[1], None);
    /// assert_eq!(terrain.group_by_block(&wells), [[0]]);
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn heights(&self, positions: &[[f64; 2]]) -> Result<Vec<Option<Spot>>> {
        self.check_selected()?;
        let mut spots = vec![None; positions.len()];
        for (number, members) in self.by_block(positions) {
            let sampler = Sampler::new(self.block(number)?);
            for k in members {
                let found = sampler.height(positions[k][0], positions[k][1]).zip(sampler.block().max_error());
                spots[k] = found.map(|(height, max_error)| Spot { height, max_error });
            }
        }
        Ok(spots)
    }

    /// The indices of `positions`, in one group for each block, without those outside the terrain. Threads
    /// that each ask for the [`heights`](Self::heights) of a group decode no block twice.
    pub fn group_by_block(&self, positions: &[[f64; 2]]) -> Vec<Vec<usize>> {
        self.by_block(positions).into_values().collect()
    }

    fn by_block(&self, positions: &[[f64; 2]]) -> BTreeMap<usize, Vec<usize>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (k, &[x, y]) in positions.iter().enumerate() {
            if let Some(number) = self.header().block_at(x, y) {
                groups.entry(self.block_over(number)).or_default().push(k);
            }
        }
        groups
    }

    /// Decodes the whole selection into memory.
    ///
    /// ```
    /// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
    /// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
    /// # let mut terrain = tinz::Terrain::open(bytes, tinz::Limits::default())?;
    /// terrain.select(tinz::Selection::default())?;
    /// let surface = terrain.surface()?;
    /// assert!(surface.height(10.0, 43.0).is_some());
    /// assert_eq!(surface.mesh()?, terrain.surface_of([terrain.block(0)?]).mesh()?);
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn surface(&self) -> Result<Surface> {
        self.check_selected()?;
        let blocks = self.blocks().iter().map(|&number| self.block(number));
        let surface = self.surface_of(blocks.collect::<Result<Vec<_>>>()?);
        self.check_whole().map(|()| surface)
    }

    /// The same from [blocks](Self::block) that the caller has decoded, perhaps on many threads.
    pub fn surface_of(&self, blocks: impl IntoIterator<Item = Block>) -> Surface {
        let mut surface = Surface::new(self.header(), self.reader().limits());
        surface.crop = self.crop();
        blocks.into_iter().for_each(|block| surface.insert(block));
        surface
    }
}
