//! One block of a terrain, decoded as far as its bytes have come.

use std::sync::Arc;

use bitvec::vec::BitVec;

use crate::bitstream::{BlockReader, Header, Limits, PACKET, Traversal, Work, open_packet};
use crate::error::{Error, Place, Result};
use crate::geometry::{Mesh, Point, rasterize};
use crate::georef::Window;

/// A block, refined one level at a time. Its mesh is valid at every moment, also after an error.
#[derive(Clone, Debug)]
pub struct Block {
    pub(super) header: Arc<Header>,
    number: usize,
    reader: BlockReader,
    max_vertices: u64,
    /// Whole levels, and the packets of the next.
    levels: usize,
    packets: usize,
    failed: bool,
}

impl Block {
    /// A block with no levels yet. `number` is below [`Header::blocks`].
    pub fn new(header: &Arc<Header>, number: usize, limits: &Limits) -> Self {
        assert!(number < header.blocks(), "there is no block {number}");
        let reader = BlockReader::new(header.layout.rect(number), header.heights.top);
        Self {
            header: header.clone(),
            number,
            reader,
            max_vertices: limits.max_vertices,
            levels: 0,
            packets: 0,
            failed: false,
        }
    }

    /// Decodes the block's next level from the bytes of its [run](crate::Index::run), which may be none.
    /// After an error the block keeps what came before the fault, and takes no more.
    pub fn add_level(&mut self, run: &[u8]) -> Result<()> {
        let (level, count) = (self.levels, run.len().div_ceil(PACKET));
        if self.failed || level == self.header.levels().len() {
            return Err(Error::Input(format!("block {} takes no further level", self.number)));
        }
        for (k, packet) in run.chunks(PACKET).enumerate() {
            self.add_packet(level, packet, k + 1 == count, self.max_vertices)?;
        }
        self.levels = level + 1;
        Ok(())
    }

    pub(super) fn add_packet(&mut self, level: usize, packet: &[u8], last: bool, room: u64) -> Result<()> {
        let place = Place::Packet { level, block: self.number, packet: self.packets };
        self.failed = true;
        if self.reader.traversal.is_none() && level > 0 {
            return Err(place.corrupt("the block has no first level"));
        }
        let pushed = open_packet(packet).and_then(|payload| self.reader.push(payload, last, room));
        if !pushed.map_err(|cause| place.corrupt(cause))? {
            let declared = self.header.finest().vertices.max(self.max_vertices.saturating_add(1));
            return Err(Error::Limit { what: "vertices", declared, limit: self.max_vertices });
        }
        (self.levels, self.packets) = if last { (level + 1, 0) } else { (level, self.packets + 1) };
        self.failed = false;
        Ok(())
    }

    pub(super) fn expect(&mut self, bytes: u64) {
        self.reader.expect(bytes);
    }

    pub(super) fn keep_ancestry(&mut self) {
        self.reader.keeps_ancestry = true;
    }

    /// Swaps the mesh for one that has only its first `levels` levels whole, and so can take no more.
    pub(super) fn thin(&mut self, (mesh, dropped): (Mesh, BitVec), levels: usize) {
        if let Some(traversal) = &mut self.reader.traversal {
            (traversal.mesh, traversal.dropped, traversal.ancestry) = (mesh, dropped, None);
        }
        (self.levels, self.failed) = (levels, true);
    }

    /// Notes that the levels so far have no further run for this block.
    pub(super) fn catch_up(&mut self, levels: usize) {
        self.levels = self.levels.max(levels);
    }

    /// The block's number in the file.
    pub fn number(&self) -> usize {
        self.number
    }

    /// How many levels are decoded whole.
    pub fn levels(&self) -> usize {
        self.levels
    }

    /// The error of the last whole level, which also holds part of the way to the next.
    pub fn max_error(&self) -> Option<f64> {
        self.levels.checked_sub(1).map(|level| self.header.levels()[level].max_error)
    }

    /// The cells that this block answers for: its window, without those that the next block starts with.
    pub fn cells(&self) -> Window {
        self.header.layout.cells(self.number)
    }

    /// The heights at the cells of `window`, row by row. They are NaN in voids and outside the block.
    pub fn raster(&self, window: Window) -> Vec<f64> {
        let start = self.header.block_window(self.number);
        let origin = [i64::from(window.x) - i64::from(start.x), i64::from(window.y) - i64::from(start.y)];
        let triangles = self.traversal().into_iter().flat_map(|traversal| {
            (0..traversal.mesh.len())
                .filter(|&slot| !traversal.is_dropped(slot))
                .map(|slot| traversal.mesh.corners(slot))
        });
        let mut heights = rasterize(triangles, origin, [window.width, window.height]);
        heights.iter_mut().for_each(|height| *height = self.header.height(*height));
        heights
    }

    /// The vertices that are not void, without those that an earlier block has too.
    pub fn vertices(&self) -> u64 {
        self.vertices_from(0)
    }

    pub(super) fn vertices_from(&self, first: usize) -> u64 {
        let (rect, borrowed) =
            (self.header.layout.rect(self.number), self.header.layout.borrowed(self.number));
        self.points()[first..].iter().filter(|&&p| !p.is_void() && rect.sides(p) & borrowed == 0).count()
            as u64
    }

    /// The work that decoding this block has taken.
    pub fn work(&self) -> Work {
        self.reader.traversal.as_ref().map_or(Work::default(), |traversal| traversal.work)
    }

    /// All the vertices, in the order of their insertion.
    pub(crate) fn points(&self) -> &[Point] {
        self.reader.traversal.as_ref().map_or(&[], |traversal| &traversal.mesh.points)
    }

    pub(crate) fn traversal(&self) -> Option<&Traversal> {
        self.reader.traversal.as_deref()
    }
}
