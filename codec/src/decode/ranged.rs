//! Decodes chosen blocks to a chosen level, reading only their bytes.

use std::ops::Range;
use std::sync::Arc;

use super::block::Block;
use super::index::{Index, TRAILING};
use crate::bitstream::{Header, Limits};
use crate::byte_range::ByteRange;
use crate::error::{Error, Place, Result};
use crate::georef::Window;

/// The bytes read first. They hold a header with an EPSG code; one with WKT takes a second read.
pub(super) const FIRST_READ: u64 = 512;

/// A file behind a [`ByteRange`]. [`load`](Self::load) levels, then decode blocks from any thread.
/// [`Terrain`](crate::Terrain) chooses the levels and the blocks for you.
///
/// ```
/// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
/// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
/// let mut reader = tinz::Reader::open(&bytes, tinz::Limits::default())?;
/// reader.load(2)?;
/// let mut block = reader.block(0, 1)?;
/// reader.refine(&mut block, 2)?;
/// assert_eq!(block.vertices(), reader.header().levels()[1].vertices);
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Debug)]
pub struct Reader<R> {
    source: R,
    index: Index,
    limits: Limits,
}

impl<R: ByteRange> Reader<R> {
    /// Reads the header and nothing else.
    pub fn open(source: R, limits: Limits) -> Result<Self> {
        let mut length = FIRST_READ;
        loop {
            let bytes = source.read(0..length)?;
            match Header::parse(&bytes, &limits)? {
                Some(header) => return Ok(Self { source, index: Index::new(header), limits }),
                None if (bytes.len() as u64) < length => return Err(Error::NoHeader),
                None => length *= 4,
            }
        }
    }

    /// The file's header.
    pub fn header(&self) -> &Arc<Header> {
        self.index.header()
    }

    /// Where the bytes come from.
    pub fn source(&self) -> &R {
        &self.source
    }

    pub(super) fn limits(&self) -> Limits {
        self.limits
    }

    /// The number of levels loaded.
    pub fn levels(&self) -> usize {
        self.index.levels()
    }

    /// Reads the directories of the first `levels` levels, or of all. If the file is cut or damaged
    /// there, the levels before the fault are loaded all the same.
    pub fn load(&mut self, levels: usize) -> Result<()> {
        let (header, length) = (self.header().clone(), self.source.length()?);
        let (levels, whole) = (levels.min(header.levels().len()), header.levels_in(length));
        let wanted = header.levels().iter().take(levels.min(whole)).skip(self.levels());
        let directories: Vec<_> = wanted.map(|level| level.directory.clone()).collect();
        self.source.prefetch(&directories)?;
        for range in directories {
            self.index.add_level(&self.source.read_exact(range)?)?;
        }
        if whole < levels {
            Err(Error::Truncated { whole, levels: header.levels().len() })
        } else if levels == header.levels().len() && length > header.finest().end_byte {
            Err(Place::Level { level: levels - 1 }.corrupt(TRAILING))
        } else {
            Ok(())
        }
    }

    /// The blocks that cover a window and have anything in the loaded levels, in order.
    pub fn blocks_in(&self, window: Window) -> Vec<usize> {
        let mut blocks = self.header().blocks_in(window);
        blocks.retain(|&block| !self.is_empty(block));
        blocks
    }

    /// Whether a block is all nodata, as far as the loaded levels tell.
    pub fn is_empty(&self, block: usize) -> bool {
        (0..self.levels()).all(|level| self.index.run(level, block).is_empty())
    }

    /// Tells the source which blocks will be decoded, each with its number of levels.
    pub fn prefetch(&self, blocks: impl IntoIterator<Item = (usize, usize)>) -> Result<()> {
        let runs = |(block, levels): (usize, usize)| {
            (0..levels.min(self.levels())).map(move |level| self.index.run(level, block))
        };
        let mut ranges: Vec<Range<u64>> =
            blocks.into_iter().flat_map(runs).filter(|run| !run.is_empty()).collect();
        ranges.sort_unstable_by_key(|range| range.start);
        Ok(self.source.prefetch(&ranges)?)
    }

    /// Decodes a block through `levels` of the loaded levels, or all of them.
    pub fn block(&self, number: usize, levels: usize) -> Result<Block> {
        let mut block = Block::new(self.header(), number, &self.limits);
        self.refine(&mut block, levels).map(|()| block)
    }

    /// Brings a block of this file to `levels` of the loaded levels, or all of them. If a packet is
    /// damaged, the block keeps what came before it.
    pub fn refine(&self, block: &mut Block, levels: usize) -> Result<()> {
        let number = block.number();
        Block::check_number(self.header(), number)?;
        let runs = (block.levels()..levels.min(self.levels())).map(|level| self.index.run(level, number));
        block.expect(runs.clone().map(|run| run.end - run.start).sum());
        for run in runs {
            block.add_level(&if run.is_empty() { Vec::new() } else { self.source.read_exact(run)? })?;
        }
        Ok(())
    }

    /// A block of this file with no levels yet, to [`refine`](Self::refine).
    pub fn empty_block(&self, number: usize) -> Block {
        Block::new(self.header(), number, &self.limits)
    }
}
