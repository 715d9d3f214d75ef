//! Where each block's bytes are, as far as the directories read so far tell.

use std::ops::Range;
use std::sync::Arc;

use crate::bitstream::{Header, read_directory};
use crate::error::{Error, Place, Result};

pub(super) const TRAILING: &str = "bytes follow the last level";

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
    /// By level: the blocks that have a run, in order.
    runs: Vec<Vec<(usize, Range<u64>)>>,
}

impl Index {
    /// An index of no levels.
    pub fn new(header: Header) -> Self {
        Self { header: Arc::new(header), runs: Vec::new() }
    }

    /// The file's header.
    pub fn header(&self) -> &Arc<Header> {
        &self.header
    }

    /// The number of levels known.
    pub fn levels(&self) -> usize {
        self.runs.len()
    }

    /// Adds the next level, given the bytes of its [directory](crate::Level::directory).
    pub fn add_level(&mut self, directory: &[u8]) -> Result<()> {
        let number = self.runs.len();
        let level = self
            .header
            .levels()
            .get(number)
            .ok_or_else(|| Error::Input("there is no further level".into()))?;
        let mut start = level.directory.end;
        let lengths = match (self.header.blocks(), level.end_byte - start) {
            (1, 0) => Vec::new(),
            (1, total) => vec![(0, total)],
            (blocks, total) => read_directory(directory, blocks, total)
                .map_err(|cause| Place::Level { level: number }.corrupt(cause))?,
        };
        let ranges = lengths.into_iter().map(|(block, length)| {
            start += length;
            (block, start - length..start)
        });
        self.runs.push(ranges.collect());
        Ok(())
    }

    /// The bytes of a block in a known level. The range is empty if that level adds nothing there.
    pub fn run(&self, level: usize, block: usize) -> Range<u64> {
        let runs = self.runs(level);
        runs.binary_search_by_key(&block, |run| run.0).map_or(0..0, |found| runs[found].1.clone())
    }

    pub(super) fn runs(&self, level: usize) -> &[(usize, Range<u64>)] {
        self.runs.get(level).map_or(&[], Vec::as_slice)
    }
}
