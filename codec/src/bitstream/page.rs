//! The index of a tiling: a table, and the pages that it leads to.

use std::ops::Range;

use super::header::Header;
use super::layout::{Layout, PAGE_SIDE};
use super::packet::{crc, open_packet};
use super::tiling::Tiling;
use super::varint::{Cursor, put};
use crate::error::Fault;

/// The bytes of a page's entry in the table, and those of them that are its offset.
pub(crate) const TABLE_ENTRY: u64 = 8;
const OFFSET_BYTES: usize = 6;
/// A block's error is a number of these parts of its level's. It may be the greater, since it allows for stitching.
const SHARES: u64 = 128;
/// The share that promises nothing.
const UNKNOWN: u8 = 255;

/// What the index says of one block: where its runs are, its own errors, and its heights.
///
/// ```
/// # let heights: Vec<f64> = (0..128 * 128).map(|k| f64::from(k % 128 * (k / 128) % 97 * (k / 8192))).collect();
/// # let mut options = tinz::Options::within(1.0);
/// # options.block_size = Some(16);
/// # let bytes = tinz::encode(&tinz::Grid::new(128, &heights), &options)?.bytes;
/// let mut reader = tinz::Reader::open(&bytes, tinz::Limits::default())?;
/// reader.load(usize::MAX)?;
/// let (plain, rough) = (reader.listing(0)?, reader.listing(63)?);
/// assert_eq!(plain.height_range(), [0.0, 0.0]);
/// assert!(plain.level_within(5.0) < rough.level_within(5.0));
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Listing {
    /// The number of its tiling's first level.
    first: usize,
    /// From that level on: the run, and the error.
    levels: Vec<(Range<u64>, f64)>,
    heights: [f64; 2],
}

impl Listing {
    /// For a block with no page. Nothing is known of it but its `runs`, from its tiling's first level on.
    pub(crate) fn plain(header: &Header, tiling: &Tiling, runs: impl Iterator<Item = Range<u64>>) -> Self {
        let error = |level: usize| {
            let is_unstitched = tiling.layout.blocks() == 1 || level + 1 == header.levels().len();
            if is_unstitched { header.levels()[level].max_error } else { f64::INFINITY }
        };
        let levels = runs.zip(tiling.levels().map(error)).collect();
        Self { first: tiling.levels.start, levels, heights: header.height_range() }
    }

    fn level(&self, level: usize) -> Option<&(Range<u64>, f64)> {
        self.levels.get(level.checked_sub(self.first)?)
    }

    /// Whether the block is all nodata.
    pub fn is_empty(&self) -> bool {
        self.levels.iter().all(|level| level.0.is_empty())
    }

    /// The block's bytes in a level. The range is empty if that level adds nothing to it.
    pub fn run(&self, level: usize) -> Range<u64> {
        self.level(level).map_or(0..0, |level| level.0.clone())
    }

    /// The block's own error at a level, which holds even beside finer neighbours. It is infinite if the file
    /// does not say, and then the level's error holds as long as no neighbour is finer.
    pub fn max_error(&self, level: usize) -> f64 {
        self.level(level).map_or(f64::INFINITY, |level| level.1)
    }

    /// The first level at which [`max_error`](Self::max_error) is within `error`.
    pub fn level_within(&self, error: f64) -> Option<usize> {
        Some(self.first + self.levels.iter().position(|level| level.1 <= error)?)
    }

    /// The lowest and highest height in the block, and in the finer blocks within it.
    pub fn height_range(&self) -> [f64; 2] {
        self.heights
    }
}

/// A page, as it is read.
#[derive(Debug)]
pub(crate) struct Page {
    /// In the order of [`Layout::page_blocks`].
    pub listings: Vec<Listing>,
    /// By level: the bytes of all its runs.
    pub spans: Vec<Range<u64>>,
}

/// A block that is not empty, as it is written: its lowest and highest height, and by level its length and share.
pub(crate) type Entry = ([u32; 2], Vec<(u64, u8)>);

/// The share that covers a block's `error`, given its level's.
pub(crate) fn share(error: u64, level: u32) -> u8 {
    match (error, level) {
        (0, _) => 0,
        (_, 0) => UNKNOWN,
        _ => (error * SHARES).div_ceil(level.into()).min(UNKNOWN.into()) as u8,
    }
}

/// No index is shorter, so a file's size bounds its blocks.
pub(super) fn least_index(layout: &Layout) -> u64 {
    layout.blocks() as u64 + 13 * layout.pages() as u64
}

/// The page with its CRC. `starts` has, by level, the bytes of the earlier pages' runs, and moves on to the next's.
pub(crate) fn write_page(
    number: usize,
    starts: &mut [u64],
    blocks: impl Iterator<Item = Option<Entry>>,
) -> Vec<u8> {
    let mut page = Vec::new();
    put(&mut page, number as u64);
    starts.iter().for_each(|&start| put(&mut page, start));
    for block in blocks {
        let Some(([low, high], levels)) = block else {
            put(&mut page, 0);
            continue;
        };
        for (level, (length, share)) in levels.into_iter().enumerate() {
            put(&mut page, length);
            if level == 0 {
                [low, high - low].into_iter().for_each(|number| put(&mut page, number.into()));
            }
            page.push(share);
            starts[level] += length;
        }
    }
    page.extend(crc(&page).to_le_bytes());
    page
}

/// The table for pages of these lengths.
pub(crate) fn write_table(lengths: &[usize]) -> Vec<u8> {
    // Even with every level and the longest numbers, a page fits the two bytes of its length.
    const _: () = assert!(PAGE_SIDE * PAGE_SIDE * (64 * 6 + 10) + 64 * 8 + 9 < 1 << 16);
    let (mut table, mut offset) = (Vec::new(), TABLE_ENTRY * lengths.len() as u64);
    for &length in lengths {
        table.extend((offset | (length as u64) << (8 * OFFSET_BYTES)).to_le_bytes());
        offset += length as u64;
    }
    table
}

/// Where a page is in the file, from its entry in the table of `index`.
pub(crate) fn read_table_entry(entry: &[u8], index: &Range<u64>) -> Result<Range<u64>, Fault> {
    let entry = u64::from_le_bytes(entry.try_into().map_err(|_| "the table is cut short")?);
    let start = index.start + entry % (1 << (8 * OFFSET_BYTES));
    let page = start..start + (entry >> (8 * OFFSET_BYTES));
    if page.end <= index.end { Ok(page) } else { Err("the table leads out of the index") }
}

pub(crate) fn read_page(
    bytes: &[u8],
    header: &Header,
    tiling: &Tiling,
    number: usize,
) -> Result<Page, Fault> {
    let (mut cursor, levels) = (Cursor(open_packet(bytes)?), &header.levels()[tiling.levels()]);
    if cursor.number()? != number as u64 {
        return Err("it is another page");
    }
    let advance = |from: u64, length: u64, level: usize| {
        let end = from.checked_add(length).filter(|&end| end <= levels[level].end_byte);
        end.ok_or("a run ends beyond its level")
    };
    let (mut spans, mut listings) = (Vec::new(), Vec::new());
    for (k, level) in levels.iter().enumerate() {
        spans.push(advance(level.directory.end, cursor.number()?, k).map(|start| start..start)?);
    }
    for _ in tiling.layout.page_blocks(number) {
        let mut listing = Listing { first: tiling.levels.start, levels: Vec::new(), heights: [0.0; 2] };
        for (k, span) in spans.iter_mut().enumerate() {
            let run = span.end..advance(span.end, cursor.number()?, k)?;
            if k == 0 && run.is_empty() {
                break;
            } else if k == 0 {
                let low = cursor.within(0, header.heights.top)?;
                listing.heights = header.heights_of([low, low + cursor.within(0, header.heights.top - low)?]);
            }
            let error = match cursor.bytes(1)?[0] {
                UNKNOWN => f64::INFINITY,
                share => {
                    let units = (u64::from(levels[k].units) * u64::from(share)).div_ceil(SHARES);
                    header.heights.span(units as f64, header.georef())
                }
            };
            span.end = run.end;
            listing.levels.push((run, error));
        }
        listings.push(listing);
    }
    if cursor.0.is_empty() { Ok(Page { listings, spans }) } else { Err("bytes follow its last block") }
}
