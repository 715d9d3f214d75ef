//! What has been made of blocks, kept for the threads that need it again.

use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use lru::LruCache;
use tinz::Header;

use crate::error::Result;

/// About how many vertices a cache holds, unless the threads need more.
const CACHED_VERTICES: u64 = 1_000_000;
/// What an entry takes besides its vertices, in vertices.
const OVERHEAD: u64 = 256;

type Slot<T> = Arc<Mutex<Option<Arc<T>>>>;

/// By block number. The entry that was used longest ago goes first.
pub struct BlockCache<T>(Mutex<LruCache<usize, Slot<T>>>);

impl<T> BlockCache<T> {
    /// For the blocks of one tiling, where an entry has a copy of its block at each of the `levels`.
    pub fn new(header: &Header, levels: Range<usize>) -> Self {
        let (blocks, cells) =
            (header.tiling_at(levels.start).blocks().len() as u64, header.window().cells() as u64);
        // Four cells take about as much memory as a vertex.
        let size = |level: usize| {
            header.levels()[level].vertices + if level < header.mesh_levels() { 0 } else { cells / 4 }
        };
        let entry = levels.map(|level| size(level) / blocks + OVERHEAD).fold(1, u64::saturating_add);
        let room = ((CACHED_VERTICES / entry) as usize).max(4 + 2 * rayon::current_num_threads());
        Self(LruCache::new(NonZeroUsize::MIN.saturating_add(room)).into())
    }

    pub fn get(&self, number: usize, make: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        let mut cache = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = cache.get_or_insert(number, Arc::default).clone();
        // Only the threads that want this block wait while it is decoded.
        drop(cache);
        let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
        match &*slot {
            Some(known) => Ok(known.clone()),
            None => Ok(slot.insert(Arc::new(make()?)).clone()),
        }
    }
}
