//! Interleaves coded blocks into a file ordered by level.

use std::io::Write;
use std::ops::Range;

use super::block::{Frame, Preamble};
use crate::bitstream::{Cursor, Header, LevelEntry, write_directory};
use crate::byte_range::ByteRange;
use crate::error::{Error, Result};

/// A finished file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Encoded {
    /// The file.
    pub bytes: Vec<u8>,
    /// What it holds.
    pub summary: Summary,
}

/// What an encoding came to.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The vertices of the last level.
    pub vertices: u64,
    /// Its triangles.
    pub triangles: u64,
    /// The size of the file.
    pub bytes: u64,
    /// The number of levels.
    pub levels: usize,
    /// The largest vertical error at any sample, rounded up.
    pub max_error: f64,
    /// The root mean square of the errors.
    pub rms_error: f64,
    /// The scattered points that were merged into another at the same position.
    pub repeated: u64,
    /// The positions left out for being in no triangle, as [`max_edge`](crate::Points::max_edge) can cause.
    pub stranded: u64,
    /// The faces of a TIN that had to be repaired: slivers that were flat or flipped, faces with a vertex on an
    /// edge, and the cracks beside those.
    pub repaired: u64,
    /// The most that such a repair has moved an edge vertically. No vertex changes its height.
    pub repair_shift: f64,
}

/// A file worked out from the blocks' preambles alone: all but the copying of their bytes.
pub(super) struct Outline {
    header: Vec<u8>,
    /// For each level, its directory and the length of each block's run.
    levels: Vec<(Vec<u8>, Vec<u64>)>,
    /// Where in the store each block's first run starts.
    cursors: Vec<u64>,
    pub summary: Summary,
}

impl Frame {
    /// See [`Plan::assemble`](super::Plan::assemble).
    pub fn assemble(
        &self,
        store: &(impl ByteRange + ?Sized),
        blocks: &[Range<u64>],
        mut out: impl Write,
    ) -> Result<Summary> {
        let Outline { header, levels, mut cursors, summary } = self.outline(store, blocks)?;
        out.write_all(&header)?;
        for (directory, lengths) in levels {
            out.write_all(&directory)?;
            for (cursor, length) in cursors.iter_mut().zip(lengths).filter(|entry| entry.1 > 0) {
                out.write_all(&store.read_exact(*cursor..*cursor + length)?)?;
                *cursor += length;
            }
        }
        Ok(summary)
    }

    pub(super) fn outline(
        &self,
        store: &(impl ByteRange + ?Sized),
        blocks: &[Range<u64>],
    ) -> Result<Outline> {
        if blocks.len() != self.layout.blocks() {
            return Err(Error::Input(format!(
                "the plan has {} blocks, not {}",
                self.layout.blocks(),
                blocks.len()
            )));
        }
        let mut levels = vec![LevelEntry::default(); self.levels()];
        let mut lengths = vec![Vec::new(); self.levels()];
        let (mut cursors, mut total) = (Vec::new(), Preamble::default());
        for (block, range) in blocks.iter().enumerate() {
            let misfit = |cause| Error::Input(format!("coded block {block} does not fit: {cause}"));
            if range.is_empty() {
                return Err(misfit("it has no bytes"));
            }
            let start = store
                .read_exact(range.start..range.end.min(range.start.saturating_add(Preamble::MAX_LENGTH)))?;
            let mut cursor = Cursor(&start);
            let preamble = Preamble::read(&mut cursor, block, self.levels()).map_err(misfit)?;
            cursors.push(range.start + (start.len() - cursor.0.len()) as u64);
            if cursors[block] + preamble.shares.iter().map(|share| share.length).sum::<u64>() != range.end {
                return Err(misfit("its length is wrong"));
            }
            total.triangles += preamble.triangles;
            total.samples += preamble.samples;
            total.squared_error += preamble.squared_error;
            for ((level, lengths), share) in levels.iter_mut().zip(&mut lengths).zip(preamble.shares) {
                level.vertices += share.vertices;
                level.error = level.error.max(share.error + self.scale.margin);
                level.runs += share.length;
                lengths.push(share.length);
            }
        }
        // A level that adds nothing is left out; the one before it has the same mesh.
        let (mut entries, mut kept) = (Vec::<LevelEntry>::new(), Vec::new());
        for (level, lengths) in levels.into_iter().zip(lengths) {
            match entries.last_mut() {
                Some(before) if level.runs == 0 => before.error = level.error,
                _ => {
                    let directory = if blocks.len() > 1 { write_directory(&lengths) } else { Vec::new() };
                    entries.push(LevelEntry { directory: directory.len() as u64, ..level });
                    kept.push((directory, lengths));
                }
            }
        }
        let header = Header::write(&self.layout, &self.heights, &self.georef, total.triangles, &entries);
        let height = |units: f64| self.heights.span(units, &self.georef);
        let summary = Summary {
            vertices: entries.iter().map(|level| level.vertices).sum(),
            triangles: total.triangles,
            bytes: header.len() as u64
                + entries.iter().map(|level| level.directory + level.runs).sum::<u64>(),
            levels: entries.len(),
            repeated: 0,
            stranded: 0,
            repaired: 0,
            repair_shift: 0.0,
            max_error: height(entries[entries.len() - 1].error.into()),
            rms_error: height((total.squared_error / total.samples.max(1) as f64).sqrt()),
        };
        Ok(Outline { header, levels: kept, cursors, summary })
    }

    /// Assembles in memory the blocks that `code` gives.
    pub fn collect(&self, mut code: impl FnMut(usize) -> Result<Vec<u8>>) -> Result<(Vec<u8>, Summary)> {
        let (mut store, mut blocks, mut bytes) = (Vec::new(), Vec::new(), Vec::new());
        for block in 0..self.layout.blocks() {
            let start = store.len() as u64;
            store.extend(code(block)?);
            blocks.push(start..store.len() as u64);
        }
        self.assemble(&store, &blocks, &mut bytes).map(|summary| (bytes, summary))
    }
}

impl From<(Vec<u8>, Summary)> for Encoded {
    fn from((bytes, summary): (Vec<u8>, Summary)) -> Self {
        Self { bytes, summary }
    }
}
