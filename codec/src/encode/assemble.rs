//! Interleaves coded blocks into a file ordered by level.

use std::io::{self, Write};
use std::ops::Range;

use super::block::Frame;
use super::coded::Coded;
use super::ground::no_triangles;
use super::outline::{Outline, Part};
use super::overview::Progress;
use crate::byte_range::ByteRange;
use crate::error::Result;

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

/// A store, and after its last block the overviews that its caller has left out.
struct Extended<'a, S: ?Sized> {
    store: &'a S,
    end: u64,
    more: Vec<u8>,
}

impl<S: ByteRange + ?Sized> ByteRange for Extended<'_, S> {
    /// No read spans both, since none spans two blocks.
    fn read(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        match range.start.checked_sub(self.end) {
            Some(start) => self.more.read(start..range.end - self.end),
            None => self.store.read(range),
        }
    }

    fn length(&self) -> io::Result<u64> {
        Ok(self.end + self.more.len() as u64)
    }
}

impl Frame {
    /// Every tiling of the file, and where their codes are.
    fn complete<'a, S: ByteRange + ?Sized>(
        &self,
        store: &'a S,
        blocks: &[Range<u64>],
    ) -> Result<(Vec<Coded>, Extended<'a, S>)> {
        let end = blocks.iter().map(|block| block.end).max().unwrap_or(0);
        let (mut store, mut blocks) = (Extended { store, end, more: Vec::new() }, blocks.to_vec());
        loop {
            let overview = match self.progress(&store, &blocks)? {
                Progress::Complete(tilings)
                    if self.layout.is_cut_cloud() && tilings[0].total.triangles == 0 =>
                {
                    return Err(no_triangles());
                }
                Progress::Complete(tilings) => return Ok((tilings, store)),
                Progress::Next(overview) => overview,
            };
            for block in overview.blocks() {
                let (start, coded) = (store.length()?, overview.encode_block(&store, block)?);
                store.more.extend(coded);
                blocks.push(start..store.length()?);
            }
        }
    }

    /// See [`Plan::summary`](super::Plan::summary).
    pub fn summary(&self, store: &(impl ByteRange + ?Sized), blocks: &[Range<u64>]) -> Result<Summary> {
        Ok(self.summarize(&Outline::new(self, &self.complete(store, blocks)?.0)))
    }

    fn summarize(&self, outline: &Outline) -> Summary {
        let total = &outline.parts[outline.parts.len() - 1].coded.total;
        let (last, height) =
            (total.levels[total.levels.len() - 1], |units| self.heights.span(units, &self.georef));
        Summary {
            vertices: last.vertices,
            triangles: total.triangles,
            bytes: outline.bytes,
            levels: outline.parts.iter().map(|part| part.levels.len()).sum(),
            repeated: total.left_out[0],
            stranded: total.left_out[1],
            repaired: 0,
            repair_shift: 0.0,
            max_error: height((last.error + self.scale.margin).into()),
            rms_error: height((total.squared_error / total.samples.max(1) as f64).sqrt()),
        }
    }

    /// See [`Plan::assemble`](super::Plan::assemble).
    pub fn assemble(
        &self,
        store: &(impl ByteRange + ?Sized),
        blocks: &[Range<u64>],
        mut out: impl Write,
    ) -> Result<Summary> {
        let (tilings, store) = self.complete(store, blocks)?;
        let outline = Outline::new(self, &tilings);
        out.write_all(&outline.header)?;
        for part @ Part { coded, levels, .. } in &outline.parts {
            for (number, level) in levels.iter().enumerate() {
                part.directory(number, |bytes| out.write_all(bytes))?;
                for block in part.order() {
                    out.write_all(&part.run(number, coded.codes(&store, block, level.sources.clone())?))?;
                }
            }
        }
        Ok(self.summarize(&outline))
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
