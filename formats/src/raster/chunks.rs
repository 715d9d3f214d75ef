//! Windows from a grid that is stored in chunks (tiles or strips), in bounded memory and linear time.
//!
//! Few windows touch a small tile, so it is decoded on demand. Every window along a strip touches it,
//! so it is decoded once and kept: in memory if the grid is small, or else in a temporary file.

use std::ops::Range;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::{env, io};

use tinz::Window;

use super::recent::{Recent, Slot, fill, lock};
use super::sample::SampleType;
use super::spool::Spool;
use super::{Tiling, blank, rows};
use crate::{Error, ErrorKind, ReadOptions, Result};

const SMALL_GRID_CELLS: usize = 4 << 20;
const SMALL_TILE_SIDE: u32 = 512;
const CACHE_BYTES: usize = 8 << 20;
/// Bounds the time of a search in the cache.
const CACHE_TILES: usize = 256;
/// A tile of a mosaic gets this many times less memory.
pub(super) const MOSAIC_SHARE: usize = 8;

/// One band of a file. Its samples come row by row, in this machine's byte order.
pub(crate) trait ChunkSource: Send + Sync {
    fn path(&self) -> &Path;
    fn tiling(&self) -> Tiling;
    fn sample_type(&self) -> SampleType;
    /// Whether the file leaves this chunk out.
    fn is_absent(&self, index: usize) -> bool;
    /// Whether decoding a part of a chunk costs only that part.
    fn is_seekable(&self) -> bool;
    /// Exactly these cells of a chunk. They start at 0 unless the source is seekable.
    fn decode(&self, index: usize, cells: Range<usize>) -> Result<Vec<u8>>;
    /// Hands the first `cells` of a chunk to `sink` in order, in parts if they are too many to hold.
    fn stream(&self, index: usize, cells: usize, sink: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<()>;
}

#[derive(Clone)]
enum Chunk {
    InMemory(Arc<Vec<u8>>),
    Spooled(Arc<Spool>, u64),
    InPlace,
}

enum Policy {
    Cache(Recent<Chunk>),
    Keep { slots: Vec<Slot<Chunk>>, spool: Option<Arc<Spool>>, spooled: AtomicU64 },
    InPlace,
}

pub(crate) struct Chunked<S> {
    source: S,
    policy: Policy,
}

impl<S: ChunkSource> Chunked<S> {
    pub fn new(source: S, options: &ReadOptions) -> Result<Self> {
        let tiling = source.tiling();
        let share = if options.one_of_many { MOSAIC_SHARE } else { 1 };
        let keep = |spool| {
            let slots = (0..tiling.count()).map(|_| Mutex::default()).collect();
            Policy::Keep { slots, spool, spooled: AtomicU64::new(0) }
        };
        let tile = tiling.tile(0);
        let policy = if tiling.count().saturating_mul(tile.cells()) <= SMALL_GRID_CELLS / share {
            keep(None)
        } else if tile.width < tiling.width && tile.width.max(tile.height) <= SMALL_TILE_SIDE {
            let tiles = CACHE_BYTES / share / (tile.cells() * source.sample_type().bytes());
            Policy::Cache(Recent::new(tiles.clamp(2, CACHE_TILES)))
        } else if source.is_seekable() {
            Policy::InPlace
        } else {
            keep(Some(Arc::new(Spool::new().map_err(|e| spool_error(source.path(), e))?)))
        };
        Ok(Self { source, policy })
    }

    pub fn tiling(&self) -> Tiling {
        self.source.tiling()
    }

    /// The samples of a window, with `absent` in the chunks that the file leaves out.
    pub fn read(&self, window: Window, absent: f64) -> Result<Vec<f64>> {
        let tiling = self.tiling();
        let mut out = blank(self.source.path(), window, tiling.width, tiling.height)?;
        if let Policy::Keep { slots, .. } = &self.policy {
            // Threads with neighbouring windows need the same strips. Passing over the ones that another
            // thread is decoding shares that work out.
            for (index, _) in tiling.parts(window).filter(|part| !self.source.is_absent(part.0)) {
                if let Ok(mut slot) = slots[index].try_lock() {
                    fill(&mut slot, || self.load(index))?;
                }
            }
        }
        for (index, part) in tiling.parts(window) {
            if self.source.is_absent(index) {
                rows(part, window).for_each(|row| out[row].fill(absent));
            } else {
                self.copy(index, part, window, &mut out)?;
            }
        }
        Ok(out)
    }

    fn copy(&self, index: usize, part: Window, window: Window, out: &mut [f64]) -> Result<()> {
        let chunk = match &self.policy {
            Policy::Cache(recent) => recent.get(index, || self.load(index))?,
            Policy::Keep { slots, .. } => fill(&mut lock(&slots[index]), || self.load(index))?,
            Policy::InPlace => Chunk::InPlace,
        };
        let kind = self.source.sample_type();
        let mut buffer = Vec::new();
        for (from, to) in rows(part, self.tiling().tile(index)).zip(rows(part, window)) {
            let span = from.start * kind.bytes()..from.end * kind.bytes();
            let bytes = match &chunk {
                Chunk::InMemory(bytes) => &bytes[span],
                Chunk::Spooled(spool, start) => {
                    buffer.resize(span.len(), 0);
                    let read = spool.read(start + span.start as u64, &mut buffer);
                    read.map_err(|e| spool_error(self.source.path(), e))?;
                    &buffer
                }
                Chunk::InPlace => {
                    buffer = self.source.decode(index, from)?;
                    &buffer
                }
            };
            kind.widen(bytes, &mut out[to]);
        }
        Ok(())
    }

    fn load(&self, index: usize) -> Result<Chunk> {
        let tile = self.tiling().tile(index);
        let inside = Window { height: tile.height.min(self.tiling().height - tile.y), ..tile };
        let Policy::Keep { spool: Some(spool), spooled, .. } = &self.policy else {
            return Ok(Chunk::InMemory(Arc::new(self.source.decode(index, 0..inside.cells())?)));
        };
        let len = inside.cells() as u64 * self.source.sample_type().bytes() as u64;
        let start = spooled.fetch_add(len, Ordering::Relaxed);
        let mut at = start;
        self.source.stream(index, inside.cells(), &mut |bytes| {
            spool.write(at, bytes).map_err(|e| spool_error(self.source.path(), e))?;
            at += bytes.len() as u64;
            Ok(())
        })?;
        Ok(Chunk::Spooled(spool.clone(), start))
    }
}

pub(crate) fn spool_error(path: &Path, error: io::Error) -> Error {
    let cause = format!("cannot unpack it to a temporary file in {}: {error}", env::temp_dir().display());
    Error::new(path, cause, "free some space there, or set TMPDIR to another folder")
        .of_kind(ErrorKind::Io)
        .caused_by(error)
}
