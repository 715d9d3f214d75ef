//! Where each block's bytes are, as far as the directories read so far tell.

use std::ops::Range;
use std::sync::Arc;

use crate::bitstream::{Header, Listing, TABLE_ENTRY, Tiling, read_directory, read_page, read_table_entry};
use crate::byte_range::ByteRange;
use crate::error::{Error, Place, Result};

pub(super) const TRAILING: &str = "bytes follow the last level";

type Runs = Vec<(usize, Range<u64>)>;

/// The byte range of each block in each level. For callers that fetch bytes themselves;
/// [`Reader`](crate::Reader) does it for the rest.
///
/// ```
/// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
/// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
/// let header = tinz::Header::parse(&bytes, &tinz::Limits::default())?.expect("the header is whole");
/// let first = header.levels()[0].clone();
/// let mut index = tinz::Index::new(header);
/// index.add_level(&bytes[first.directory.start as usize..first.directory.end as usize])?;
/// assert_eq!(index.run(0, 0).end, first.end_byte);
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Index {
    header: Arc<Header>,
    /// By level: the blocks that have a run, in order. An index in pages gives several levels at once.
    runs: Vec<Runs>,
    levels: usize,
}

impl Index {
    /// An index of no levels.
    pub fn new(header: Header) -> Self {
        Self { header: Arc::new(header), runs: Vec::new(), levels: 0 }
    }

    /// The file's header.
    pub fn header(&self) -> &Arc<Header> {
        &self.header
    }

    /// The number of levels known.
    pub fn levels(&self) -> usize {
        self.levels
    }

    /// Adds the next level, given the bytes of its [directory](crate::Level::directory).
    pub fn add_level(&mut self, directory: &[u8]) -> Result<()> {
        let (header, number) = (&self.header, self.levels);
        let level =
            header.levels().get(number).ok_or_else(|| Error::Input("there is no further level".into()))?;
        let (tiling, mut start) = (header.tiling_at(number), level.directory.end);
        match (tiling.layout.blocks(), level.end_byte - start) {
            (1, 0) => self.runs.push(Vec::new()),
            (1, _) => self.runs.push(vec![(tiling.layout.first, start..level.end_byte)]),
            _ if number < self.runs.len() => {}
            _ if header.is_format_2 => self.runs.extend(read_index(directory, header, tiling)?),
            (blocks, total) => {
                let lengths = read_directory(directory, blocks, total)
                    .map_err(|cause| Place::Level { level: number }.corrupt(cause))?;
                let ranges = lengths.into_iter().map(|(block, length)| {
                    start += length;
                    (block, start - length..start)
                });
                self.runs.push(ranges.collect());
            }
        }
        self.levels += 1;
        Ok(())
    }

    /// The bytes of a block in a known level. The range is empty if that level adds nothing there.
    pub fn run(&self, level: usize, block: usize) -> Range<u64> {
        let runs = self.runs(level);
        runs.binary_search_by_key(&block, |run| run.0).map_or(0..0, |found| runs[found].1.clone())
    }

    pub(super) fn runs(&self, level: usize) -> &[(usize, Range<u64>)] {
        self.runs[..self.levels].get(level).map_or(&[], Vec::as_slice)
    }
}

/// The runs of each of a tiling's levels, from the bytes of its index.
fn read_index(bytes: &[u8], header: &Header, tiling: &Tiling) -> Result<Vec<Runs>> {
    let mut runs = vec![Vec::new(); tiling.levels.len()];
    walk_index(&bytes, 0..bytes.len() as u64, header, tiling, |block, listing| {
        let own = runs.iter_mut().zip(tiling.levels().map(|level| listing.run(level)));
        own.filter(|entry| !entry.1.is_empty()).for_each(|(runs, run)| runs.push((block, run)));
    })?;
    runs.iter_mut().for_each(|runs| runs.sort_unstable_by_key(|run| run.0));
    Ok(runs)
}

/// Shows `visit` each block of a tiling whose `index` is there in `source`. The pages have to join up.
pub(super) fn walk_index(
    source: &impl ByteRange,
    index: Range<u64>,
    header: &Header,
    tiling: &Tiling,
    mut visit: impl FnMut(usize, Listing),
) -> Result<()> {
    let (level, levels) = (tiling.levels.start, &header.levels()[tiling.levels()]);
    let mut ends: Vec<_> = levels.iter().map(|level| level.directory.end).collect();
    let entry = |page: usize| index.start + TABLE_ENTRY * page as u64;
    let mut offset = entry(tiling.layout.pages());
    for page in 0..tiling.layout.pages() {
        let corrupt = |cause| Place::Page { level, page }.corrupt(cause);
        let place = read_table_entry(&source.read(entry(page)..entry(page + 1))?, &index).map_err(corrupt)?;
        let read = read_page(&source.read_exact(place.clone())?, header, tiling, page).map_err(corrupt)?;
        if place.start != offset || !read.spans.iter().map(|span| &span.start).eq(&ends) {
            return Err(corrupt("it does not follow the page before"));
        }
        (offset, ends) = (place.end, read.spans.iter().map(|span| span.end).collect());
        tiling.layout.page_blocks(page).zip(read.listings).for_each(|(block, listing)| visit(block, listing));
    }
    if offset != index.end || !levels.iter().map(|level| &level.end_byte).eq(&ends) {
        return Err(Place::Level { level }.corrupt("the index does not add up"));
    }
    Ok(())
}
