//! Decodes chosen blocks to a chosen level, reading only their bytes.

use std::ops::Range;
use std::sync::Arc;

use super::block::Block;
use super::index::{Index, TRAILING, walk_index};
use super::pages::Pages;
use crate::bitstream::{Header, Limits, Listing, PACKET};
use crate::byte_range::ByteRange;
use crate::error::{Error, Place, Result};
use crate::georef::Window;

/// The bytes read first. They hold a header with an EPSG code; one with WKT takes a second read.
pub(super) const FIRST_READ: u64 = 512;
/// A longer run is read in parts of this size, 16 MiB, so that the length that a file claims does not set the memory.
const LONGEST_READ: u64 = 4096 * PACKET as u64;

/// A file behind a [`ByteRange`]. [`load`](Self::load) levels, then decode blocks from any thread.
/// [`Terrain`](crate::Terrain) chooses the levels and the blocks for you.
///
/// A block has only the levels of its [tiling](crate::Tiling). Asked for fewer, it comes at the first of them, and
/// asked for more, at the last.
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
    /// The directories of format 1, and the pages of format 2.
    index: Index,
    pages: Pages,
    /// The levels that are loaded, and those that the file has whole.
    levels: usize,
    whole: usize,
    limits: Limits,
}

impl<R: ByteRange> Reader<R> {
    /// Reads the header and nothing else.
    pub fn open(source: R, limits: Limits) -> Result<Self> {
        let mut length = FIRST_READ;
        loop {
            let bytes = source.read(0..length)?;
            match Header::parse(&bytes, &limits)? {
                Some(header) => {
                    let (index, pages) = (Index::new(header), Pages::default());
                    return Ok(Self { source, index, pages, levels: 0, whole: 0, limits });
                }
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
        self.levels
    }

    /// Reads the directories of the first `levels` levels, or of all. If the file is cut or damaged
    /// there, the levels before the fault are loaded all the same. An index in pages is read later, as needed.
    pub fn load(&mut self, levels: usize) -> Result<()> {
        let (header, length) = (self.header().clone(), self.source.length()?);
        let (levels, whole) = (levels.min(header.levels().len()), header.levels_in(length));
        self.whole = whole;
        if header.is_format_2 {
            self.levels = self.levels.max(levels.min(whole));
        }
        let wanted = header.levels().iter().take(levels.min(whole)).skip(self.levels);
        let directories: Vec<_> = wanted.map(|level| level.directory.clone()).collect();
        self.source.prefetch(&directories)?;
        for range in directories {
            self.index.add_level(&self.source.read_exact(range)?)?;
            self.levels += 1;
        }
        if whole < levels {
            Err(Error::Truncated { whole, levels: header.levels().len() })
        } else if levels == header.levels().len() && length > header.finest().end_byte {
            Err(Place::Level { level: levels - 1 }.corrupt(TRAILING))
        } else {
            Ok(())
        }
    }

    /// The blocks that cover a window and have anything in the loaded levels, in order. None is an overview's.
    pub fn blocks_in(&self, window: Window) -> Vec<usize> {
        self.with_ground(self.header().blocks_in(window))
    }

    pub(super) fn with_ground(&self, mut blocks: Vec<usize>) -> Vec<usize> {
        // A fault shows when a block is decoded.
        let _ = self.prefetch_listings(blocks.iter().copied());
        blocks.retain(|&block| !self.is_empty(block));
        blocks
    }

    /// Whether a block is all nodata, as far as the loaded levels tell. One whose page cannot be read is not.
    pub fn is_empty(&self, block: usize) -> bool {
        let exists = self.header().tiling_of(block).is_some();
        !exists || self.levels == 0 || self.listing(block).is_ok_and(|listing| listing.is_empty())
    }

    /// What the file says of a block. In format 1 that is only its runs in the loaded levels.
    pub fn listing(&self, block: usize) -> Result<Listing> {
        let header = self.header();
        Block::check_number(header, block)?;
        let tiling = header.tiling_of(block).unwrap_or(header.tiling_at(0));
        if !header.is_format_2 {
            Ok(Listing::plain(header, tiling, (0..self.levels).map(|level| self.index.run(level, block))))
        } else if self.levels > 0 && self.whole <= tiling.levels.start {
            Err(Error::Truncated { whole: self.whole, levels: header.levels().len() })
        } else if tiling.layout.blocks() == 1 {
            let levels = header.levels()[tiling.levels()].iter();
            Ok(Listing::plain(header, tiling, levels.map(|level| level.directory.end..level.end_byte)))
        } else {
            self.pages.listing(&self.source, header, tiling, block)
        }
    }

    /// Tells the source whose [listings](Self::listing) will be read. That takes at most two rounds of requests.
    pub fn prefetch_listings(&self, blocks: impl IntoIterator<Item = usize>) -> Result<()> {
        let header = self.header();
        let tilings = blocks.into_iter().filter_map(|block| Some((header.tiling_of(block)?, block)));
        let paged = tilings.filter(|(tiling, _)| {
            header.is_format_2 && tiling.layout.blocks() > 1 && tiling.levels.start < self.whole
        });
        self.pages.prefetch(&self.source, header, paged)
    }

    /// Reads each index in pages from end to end, a page at a time, and checks that its pages join up.
    /// [Listings](Self::listing) do not show that.
    pub fn check_indexes(&self) -> Result<()> {
        let header = self.header();
        let mut paged =
            header.tilings().iter().filter(|tiling| header.is_format_2 && tiling.blocks().len() > 1);
        paged.try_for_each(|tiling| {
            let index = header.levels()[tiling.levels.start].directory.clone();
            walk_index(&self.source, index, header, tiling, |_, _| {})
        })
    }

    /// The levels that a block has when so many are asked for, of those that are loaded.
    pub(super) fn own_levels(&self, block: usize, levels: usize) -> Range<usize> {
        match (self.header().tiling_of(block), levels.min(self.levels)) {
            (Some(own), levels @ 1..) => own.levels.start..levels.clamp(own.levels.start + 1, own.levels.end),
            _ => 0..0,
        }
    }

    /// How many of `levels` levels a block needs for its own error to be within `error`.
    pub(super) fn levels_within(&self, block: usize, levels: usize, error: f64) -> usize {
        let enough = self.listing(block).ok().and_then(|listing| listing.level_within(error));
        self.own_levels(block, enough.map_or(levels, |level| levels.min(level + 1))).end
    }

    /// Tells the source which blocks will be decoded, each with its number of levels.
    pub fn prefetch(&self, blocks: impl IntoIterator<Item = (usize, usize)>) -> Result<()> {
        let (blocks, mut ranges): (Vec<_>, _) = (blocks.into_iter().collect(), Vec::new());
        self.prefetch_listings(blocks.iter().map(|block| block.0))?;
        for (block, levels) in blocks {
            match self.listing(block) {
                Ok(listing) => ranges.extend(self.own_levels(block, levels).map(|level| listing.run(level))),
                Err(error @ Error::Io(_)) => return Err(error),
                Err(_) => {}
            }
        }
        ranges.retain(|run| !run.is_empty());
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
        let levels = block.levels()..self.own_levels(number, levels).end;
        if levels.is_empty() {
            return Ok(());
        }
        let listing = self.listing(number)?;
        let runs = levels.map(|level| listing.run(level));
        block.listing = Some(listing.clone());
        block.expect(runs.clone().map(|run| run.end - run.start).sum());
        for run in runs {
            // A read that failed may have left the block within the run.
            let mut start = run.end.min(run.start + block.taken());
            while run.end - start > LONGEST_READ {
                block.add_packets(&self.source.read_exact(start..start + LONGEST_READ)?, false)?;
                start += LONGEST_READ;
            }
            block.add_level(&if run.is_empty() {
                Vec::new()
            } else {
                self.source.read_exact(start..run.end)?
            })?;
        }
        Ok(())
    }

    /// A block of this file with no levels yet, to [`refine`](Self::refine).
    pub fn empty_block(&self, number: usize) -> Block {
        Block::new(self.header(), number, &self.limits)
    }
}
