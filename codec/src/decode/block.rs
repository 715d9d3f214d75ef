//! One block of a terrain, decoded as far as its bytes have come.

use std::ops::Range;
use std::sync::Arc;

use bitvec::vec::BitVec;

use crate::bitstream::{
    BlockReader, Header, Limits, Listing, MAX_BLOCK_SIZE, PACKET, Traversal, Work, open_packet,
};
use crate::error::{Error, Place, Result};
use crate::geometry::{Mesh, Point, Steps, rasterize};
use crate::georef::Window;

/// A block, refined one level at a time. Its mesh is valid at every moment, also after an error.
///
/// ```
/// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
/// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
/// # let mut terrain = tinz::Terrain::open(&bytes, tinz::Limits::default())?;
/// # terrain.select(tinz::Selection::default())?;
/// let block = terrain.block(0)?;
/// assert_eq!(block.levels(), terrain.levels());
/// assert_eq!(block.tin(&[])?.vertices.len() as u64, block.vertices());
/// assert_eq!(block.raster(block.cells()).len(), 64 * 64);
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Block {
    pub(super) header: Arc<Header>,
    number: usize,
    reader: BlockReader,
    max_vertices: u64,
    /// Whole levels, and the packets of the next.
    levels: usize,
    packets: usize,
    /// After a fault, and once the mesh has been thinned or stitched, no further level can be decoded.
    closed: bool,
    /// Its error once it has taken on the seam vertices of its neighbours.
    stitched: Option<f64>,
    /// What the index says of it, if that was read.
    pub(super) listing: Option<Listing>,
}

impl Block {
    /// A block with no levels yet. If the file has no block `number`, it has no cells and takes no level.
    pub fn new(header: &Arc<Header>, number: usize, limits: &Limits) -> Self {
        let known = if header.tiling_of(number).is_some() { number } else { 0 };
        let reader =
            BlockReader::new(header.layout_of(known).rect(known), header.heights.top, header.is_format_2);
        Self {
            header: header.clone(),
            number,
            reader,
            max_vertices: limits.max_vertices,
            levels: 0,
            packets: 0,
            closed: false,
            stitched: None,
            listing: None,
        }
    }

    pub(super) fn check_number(header: &Header, block: usize) -> Result<()> {
        let last = header.tilings()[0].blocks().end - 1;
        if block <= last { Ok(()) } else { Err(Error::NoBlock { block, last }) }
    }

    fn exists(&self) -> bool {
        self.header.tiling_of(self.number).is_some()
    }

    /// The levels of its tiling.
    pub(super) fn own_levels(&self) -> Range<usize> {
        self.header.tiling_of(self.number).map_or(0..0, |tiling| tiling.levels())
    }

    /// Decodes the block's next level from the bytes of its [run](crate::Index::run), which may be none,
    /// as in the levels of a wider [tiling](crate::Tiling).
    /// After an error the block keeps what came before the fault, and takes no more.
    pub fn add_level(&mut self, run: &[u8]) -> Result<()> {
        Self::check_number(&self.header, self.number)?;
        let (level, count) = (self.levels, run.len().div_ceil(PACKET));
        if self.closed || level == self.own_levels().end {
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
        self.closed = true;
        if self.reader.traversal.is_none() && level != self.own_levels().start {
            return Err(place.corrupt("the block has no first level"));
        }
        let pushed = open_packet(packet).and_then(|payload| self.reader.push(payload, last, room));
        if !pushed.map_err(|cause| place.corrupt(cause))? {
            let declared = self.header.finest().vertices.max(self.max_vertices.saturating_add(1));
            return Err(Error::Limit { what: "vertices", declared, limit: self.max_vertices });
        }
        (self.levels, self.packets) = if last { (level + 1, 0) } else { (level, self.packets + 1) };
        self.closed = false;
        Ok(())
    }

    pub(super) fn expect(&mut self, bytes: u64) {
        self.reader.expect(bytes);
    }

    pub(super) fn keep_ancestry(&mut self) {
        self.reader.keeps_ancestry = true;
    }

    /// Swaps the mesh for one that has only its first `levels` levels whole, and so can take no more.
    pub(super) fn thin(&mut self, (mesh, dropped): (Mesh<Steps>, BitVec), levels: usize) {
        if let Some(traversal) = &mut self.reader.traversal {
            (traversal.mesh, traversal.dropped, traversal.ancestry) = (mesh, dropped, None);
        }
        (self.levels, self.closed) = (levels, true);
    }

    /// Swaps the mesh for one that has been stitched to its neighbours.
    pub(super) fn replace_mesh(&mut self, traversal: Traversal, moved: f64) {
        self.stitched = self.error_when_moved(moved);
        (self.reader.traversal, self.closed) = (Some(traversal.into()), true);
    }

    /// Whether the mesh is exactly that of so many levels. Two such blocks meet without stitching.
    pub(super) fn is_at(&self, levels: usize) -> bool {
        self.levels == levels && self.packets == 0 && !self.closed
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

    /// The error at the last whole level, which also holds part of the way to the next. It is the block's own if
    /// the file states that and a [`Reader`](crate::Reader) has read it, and otherwise the level's.
    pub fn max_error(&self) -> Option<f64> {
        self.error_when_moved(0.0)
    }

    /// The error once the seam vertices of neighbours have moved the surface so far.
    pub(super) fn error_when_moved(&self, moved: f64) -> Option<f64> {
        let level = self.levels.checked_sub(1).filter(|&level| level >= self.own_levels().start)?;
        let stated = self.header.levels()[level].max_error;
        let own = self.listing.as_ref().map_or(f64::INFINITY, |listing| listing.max_error(level));
        Some(match self.stitched {
            Some(error) => error + moved,
            // A block's own error allows for its neighbours, but only from the mesh of a whole level.
            None if self.is_at(self.levels) => own.min(stated + moved),
            None => own.min(stated) + moved,
        })
    }

    /// The cells that this block answers for: its window, without those that the next block starts with.
    pub fn cells(&self) -> Window {
        if self.exists() { self.header.layout_of(self.number).cells(self.number) } else { Window::default() }
    }

    /// The heights at the cells of `window`, row by row. They are NaN in voids and outside the block.
    /// There are none if the window is too large for memory.
    pub fn raster(&self, window: Window) -> Vec<f64> {
        let own = self.exists().then(|| self.header.block_window(self.number));
        let inside = own.and_then(|own| window.intersection(&own));
        // The rasterizer cannot report a lack of memory. The largest of a grid's own blocks is small enough for it.
        if inside == Some(window) && window.width.max(window.height) <= MAX_BLOCK_SIZE + 1 {
            return self.raster_inside(window);
        }
        let Ok(mut heights) = blank_raster(window) else { return Vec::new() };
        if let Some(part) = inside {
            paste(&mut heights, window, &self.raster_inside(part), part);
        }
        heights
    }

    fn raster_inside(&self, window: Window) -> Vec<f64> {
        let start = self.header.block_window(self.number);
        let origin = [i64::from(window.x) - i64::from(start.x), i64::from(window.y) - i64::from(start.y)];
        let triangles = self.traversal().into_iter().flat_map(|traversal| {
            traversal
                .mesh
                .slots()
                .filter(|&slot| !traversal.is_dropped(slot))
                .map(|slot| traversal.mesh.corners(slot))
        });
        let mut heights = rasterize(triangles, origin, [window.width, window.height]);
        heights.iter_mut().for_each(|height| *height = self.header.height(*height));
        heights
    }

    /// The vertices that are not void, without those that an earlier block has too.
    pub fn vertices(&self) -> u64 {
        if self.exists() { self.vertices_from(0) } else { 0 }
    }

    pub(super) fn vertices_from(&self, first: usize) -> u64 {
        let layout = self.header.layout_of(self.number);
        let (rect, borrowed) = (layout.rect(self.number), layout.borrowed(self.number));
        self.points()[first..].iter().filter(|&&p| !p.is_void() && rect.sides(p) & borrowed == 0).count()
            as u64
    }

    /// The work that decoding this block has taken.
    pub fn work(&self) -> Work {
        self.reader.traversal.as_ref().map_or(Work::default(), |traversal| traversal.work)
    }

    /// All the vertices, in the order of their insertion.
    pub(crate) fn points(&self) -> &[Point<Steps>] {
        self.reader.traversal.as_ref().map_or(&[], |traversal| &traversal.mesh.points)
    }

    pub(crate) fn traversal(&self) -> Option<&Traversal> {
        self.reader.traversal.as_deref()
    }
}

/// A window's cells with no ground in them.
pub(super) fn blank_raster(window: Window) -> Result<Vec<f64>> {
    let (cells, mut heights) = (u64::from(window.width) * u64::from(window.height), Vec::new());
    let room = usize::try_from(cells).ok().filter(|&cells| heights.try_reserve_exact(cells).is_ok());
    heights.resize(room.ok_or(Error::RasterTooLarge { cells })?, f64::NAN);
    Ok(heights)
}

/// Copies the cells of `part` to their place among those of `window`, which contains it.
pub(super) fn paste(heights: &mut [f64], window: Window, patch: &[f64], part: Window) {
    let rows = heights.chunks_mut(window.width as usize).skip((part.y - window.y) as usize);
    for (row, cells) in rows.zip(patch.chunks(part.width as usize)) {
        row[(part.x - window.x) as usize..][..cells.len()].copy_from_slice(cells);
    }
}
