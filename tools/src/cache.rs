//! What has been made of blocks, kept for the threads that need it again.

use std::ops::Range;
use std::sync::Arc;

use tinz::Header;
use tinz_maps::Cache;

use crate::error::Result;

/// By block number, with the vertices that an entry is worth.
pub struct BlockCache<T>(Cache<usize, T>, u64);

impl<T> BlockCache<T> {
    /// For the blocks of one tiling, where an entry has a copy of its block at each of the `levels`.
    pub fn new(header: &Header, levels: Range<usize>) -> Self {
        let (blocks, cells) =
            (header.tiling_at(levels.start).blocks().len() as u64, header.window().cells() as u64);
        // Four cells take about as much memory as a vertex.
        let size = |level: usize| {
            header.levels()[level].vertices + if level < header.mesh_levels() { 0 } else { cells / 4 }
        };
        Self(
            Cache::new(rayon::current_num_threads()),
            levels.map(|level| size(level) / blocks).fold(0, u64::saturating_add).min(1 << 40),
        )
    }

    pub fn get(&self, number: usize, make: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        self.0.get(number, || Ok((make()?, self.1)))
    }
}
