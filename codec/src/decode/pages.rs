//! The pages of an index, read as they are needed and kept within a limit.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::bitstream::{Header, Listing, Page, TABLE_ENTRY, Tiling, read_page, read_table_entry};
use crate::byte_range::ByteRange;
use crate::error::{Fault, Place, Result};

/// About 10 MB, and a row of pages across a million cells.
const MAX_PAGES: usize = 256;
/// An index of up to this many bytes is fetched whole, which saves a round of requests.
const SMALL_INDEX: u64 = 4096;

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The first level of a page's tiling, and its number.
type Key = (usize, usize);

#[derive(Debug, Default)]
struct Kept {
    /// A fault is kept too, or a damaged page would be read again for each of its blocks.
    pages: BTreeMap<Key, Result<Page, Fault>>,
    /// The oldest first.
    order: VecDeque<Key>,
}

#[derive(Debug, Default)]
pub(super) struct Pages(Mutex<Kept>);

/// Where a page's entry is in its table.
fn entry(header: &Header, (level, page): Key) -> Range<u64> {
    let start = header.levels()[level].directory.start + TABLE_ENTRY * page as u64;
    start..start + TABLE_ENTRY
}

/// Where the table says that the page is.
fn place(source: &impl ByteRange, header: &Header, key: Key) -> Result<Result<Range<u64>, Fault>> {
    Ok(read_table_entry(&source.read_exact(entry(header, key))?, &header.levels()[key.0].directory))
}

impl Pages {
    pub fn listing(
        &self,
        source: &impl ByteRange,
        header: &Header,
        tiling: &Tiling,
        block: usize,
    ) -> Result<Listing> {
        let (level, (page, slot)) = (tiling.levels.start, tiling.layout.page_of(block));
        let listing_in = |read: &Result<Page, Fault>| match read {
            Ok(read) => Ok(read.listings[slot].clone()),
            Err(cause) => Err(Place::Page { level, page }.corrupt(cause)),
        };
        if let Some(known) = lock(&self.0).pages.get(&(level, page)) {
            return listing_in(known);
        }
        let read = match place(source, header, (level, page))? {
            Ok(place) => read_page(&source.read_exact(place)?, header, tiling, page),
            Err(cause) => Err(cause),
        };
        let (listing, mut kept) = (listing_in(&read), lock(&self.0));
        kept.pages.insert((level, page), read);
        kept.order.push_back((level, page));
        if kept.order.len() > MAX_PAGES {
            kept.order.pop_front().and_then(|oldest| kept.pages.remove(&oldest));
        }
        listing
    }

    /// Asks for the blocks' entries in the tables, and then for their pages.
    pub fn prefetch<'a>(
        &self,
        source: &impl ByteRange,
        header: &Header,
        blocks: impl Iterator<Item = (&'a Tiling, usize)>,
    ) -> Result<()> {
        // To collect them would first list a key for every block.
        let mut wanted = BTreeSet::<Key>::new();
        wanted.extend(blocks.map(|(tiling, block)| (tiling.levels.start, tiling.layout.page_of(block).0)));
        wanted.retain(|key| !lock(&self.0).pages.contains_key(key));
        let first = wanted.iter().map(|&key| {
            let index = header.levels()[key.0].directory.clone();
            if index.end - index.start <= SMALL_INDEX { index } else { entry(header, key) }
        });
        let (mut first, mut pages): (Vec<_>, _) = (first.collect(), Vec::new());
        first.dedup();
        source.prefetch(&first)?;
        for key in wanted {
            // A faulty entry is for the blocks of its page to report.
            pages.extend(place(source, header, key)?);
        }
        pages.sort_unstable_by_key(|page| page.start);
        Ok(source.prefetch(&pages)?)
    }
}
