//! One block of a terrain, decoded as far as its bytes have come.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use bitvec::vec::BitVec;

use super::cells::{Heights, in_steps, parts};
use crate::bitstream::{
    BlockReader, Color, Colors, Header, Limits, Listing, MAX_BLOCK_SIZE, PACKET, Traversal, Work, open_packet,
};
use crate::error::{Error, Place, Result};
use crate::geometry::{Mesh, Point, Steps, VOID, Vertex, rasterize};
use crate::georef::Window;
use crate::simplify::Scale;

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
    /// The number of its points after each level that [`add_level`](Self::add_level) has ended.
    ends: Vec<usize>,
    /// After a fault, and once the mesh has been thinned or stitched, no further level can be decoded.
    closed: bool,
    /// Its error once it has taken on the seam vertices of its neighbours.
    stitched: Option<f64>,
    /// What the index says of it, if that was read.
    pub(super) listing: Option<Listing>,
    /// At a level of cells: their heights, once they are asked for, and how far a mesh may be from them.
    heights: OnceLock<Heights>,
    slack: f64,
}

impl Block {
    /// A block with no levels yet. If the file has no block `number`, it has no cells and takes no level.
    pub fn new(header: &Arc<Header>, number: usize, limits: &Limits) -> Self {
        let known = if header.tiling_of(number).is_some() { number } else { 0 };
        let mut reader =
            BlockReader::new(header.layout_of(known).rect(known), header.heights.top, header.is_format_2);
        reader.colors = header.has_colors().then(|| Colors::new().into());
        Self {
            header: header.clone(),
            number,
            reader,
            max_vertices: limits.max_vertices,
            levels: 0,
            packets: 0,
            ends: Vec::new(),
            closed: false,
            stitched: None,
            listing: None,
            heights: OnceLock::new(),
            slack: 0.0,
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
        let level = self.levels;
        self.add_packets(run, true)?;
        self.ends.push(self.points().len());
        self.catch_up(level + 1)
    }

    /// The bytes of the next level's run that it has taken.
    pub(super) fn taken(&self) -> u64 {
        self.packets as u64 * PACKET as u64
    }

    /// Takes the next packets of that run.
    pub(super) fn add_packets(&mut self, run: &[u8], ends_run: bool) -> Result<()> {
        Self::check_number(&self.header, self.number)?;
        let (level, count) = (self.levels, run.len().div_ceil(PACKET));
        if self.closed || level == self.own_levels().end {
            return Err(Error::Input(format!("block {} takes no further level", self.number)));
        }
        for (k, packet) in run.chunks(PACKET).enumerate() {
            self.add_packet(level, packet, ends_run && k + 1 == count, self.max_vertices)?;
        }
        Ok(())
    }

    pub(super) fn add_packet(&mut self, level: usize, packet: &[u8], last: bool, room: u64) -> Result<()> {
        let place = Place::Packet { level, block: self.number, packet: self.packets };
        self.closed = true;
        if self.reader.traversal.is_none() && level != self.own_levels().start {
            return Err(place.corrupt("the block has no first level"));
        }
        let seams = self.header.layout.seams(self.number);
        self.reader.takes_cells =
            self.header.bins.filter(|_| level >= self.header.mesh_levels()).map(|bins| (bins, seams));
        self.heights.take();
        let pushed = open_packet(packet).and_then(|payload| self.reader.push(payload, last, room));
        if !pushed.map_err(|cause| place.corrupt(cause))? {
            let declared = self.header.finest().vertices.max(self.max_vertices.saturating_add(1));
            return Err(Error::Limit { what: "vertices", declared, limit: self.max_vertices });
        }
        (self.levels, self.packets, self.closed) = (level, if last { 0 } else { self.packets + 1 }, false);
        if last { self.catch_up(level + 1) } else { Ok(()) }
    }

    pub(super) fn expect(&mut self, bytes: u64) {
        self.reader.expect(bytes);
    }

    pub(super) fn keep_ancestry(&mut self) {
        self.reader.keeps_ancestry = true;
    }

    /// Swaps the mesh for one that has only its first `levels` levels whole, and so can take no more. It has the
    /// `kept` vertices, in their order.
    pub(super) fn thin(&mut self, (mesh, dropped): (Mesh<Steps>, BitVec), kept: &BitVec, levels: usize) {
        if let Some(colors) = &mut self.reader.colors {
            let mut marks = (0..).map(|vertex| Vertex::at(vertex).is_corner() || kept[vertex]);
            colors.known.retain(|_| marks.next() == Some(true));
        }
        if let Some(traversal) = &mut self.reader.traversal {
            (traversal.mesh, traversal.dropped, traversal.ancestry) = (mesh, dropped, None);
        }
        (self.levels, self.closed) = (levels, true);
    }

    /// Swaps the mesh for one that has been stitched to its neighbours.
    pub(super) fn replace_mesh(&mut self, traversal: Traversal, error: f64) {
        self.stitched = Some(error);
        (self.reader.traversal, self.closed) = (Some(traversal.into()), true);
    }

    /// Whether the mesh is exactly that of so many levels. Two such blocks meet without stitching.
    pub(super) fn is_at(&self, levels: usize) -> bool {
        self.levels == levels && self.packets == 0 && !self.closed
    }

    /// Notes that the levels so far have no further run for this block.
    pub(super) fn catch_up(&mut self, levels: usize) -> Result<()> {
        let passes = self.reader.cells.as_ref().map_or(0, |cells| cells.passes);
        if self.reader.traversal.is_some() && passes != levels.saturating_sub(self.header.mesh_levels()) {
            self.closed = true;
            return Err(Place::Block { block: self.number }.corrupt("a level of cells has not one pass"));
        }
        self.levels = self.levels.max(levels);
        Ok(())
    }

    /// The memory that its cells take, as a number of vertices.
    pub(super) fn room_for_cells(&self) -> u64 {
        self.reader.cells.as_ref().map_or(0, |_| self.reader.room_for_cells())
    }

    /// Its cells, if its last whole level is one of cells.
    pub(super) fn heights(&self) -> Option<&Heights> {
        let cells = self.reader.cells.as_ref().filter(|_| self.levels > self.header.mesh_levels())?;
        let width = self.header.block_window(self.number).width as usize;
        Some(self.heights.get_or_init(|| Heights { width, cells: cells.surface() }))
    }

    /// At a level of cells, lets a mesh of the block be up to `slack` from them, which saves triangles and adds to the
    /// mesh's error. Give neighbours the same, or they have to be stitched. Rasters and heights do not change.
    pub fn simplify(&mut self, slack: f64) {
        self.slack = slack.max(0.0);
    }

    pub(super) fn is_simplified(&self) -> bool {
        self.slack > 0.0 && self.heights().is_some()
    }

    /// Its cells and its TIN with the scale for a mesh, if one has yet to be made of them.
    fn unmeshed(&self) -> Option<(&Heights, &Mesh<Steps>, Scale)> {
        let (heights, top) = (self.heights().filter(|_| self.stitched.is_none())?, self.header.heights.top);
        let part = self.header.height_step() / f64::from(parts(top));
        let tolerance = ((self.slack / part) as u32).min(top * parts(top));
        // Rounding must not carry it over the slack.
        let tolerance = tolerance - u32::from(f64::from(tolerance) * part > self.slack);
        Some((heights, &self.traversal()?.mesh, Scale::of_whole_steps(parts(top), top, tolerance)))
    }

    /// A mesh of its cells and how far that is from them, if one has yet to be made.
    pub(super) fn mesh_of_cells(&self) -> Option<(Mesh<Steps>, f64)> {
        let (heights, tin, scale) = self.unmeshed()?;
        Some((
            heights.mesh(tin, &scale),
            f64::from(scale.tolerance) * (self.header.height_step() / f64::from(scale.step)),
        ))
    }

    /// The vertices that such a mesh would have on a side.
    pub(super) fn side_of_cells(&self, side: usize) -> Option<Vec<Point<Steps>>> {
        let (heights, tin, scale) = self.unmeshed()?;
        Some(heights.side(tin, side, &scale).into_iter().map(|p| p.with(in_steps(p.z, &scale))).collect())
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
        if let Some(Heights { width, cells }) = self.heights() {
            let rows = cells.chunks(*width).skip(origin[1] as usize).take(window.height as usize);
            let mut heights = Vec::with_capacity(window.cells());
            let height = self.header.heights_at();
            for row in rows.map(|row| &row[origin[0] as usize..][..window.width as usize]) {
                heights.extend(row.iter().map(|&z| height(if z == VOID { f64::NAN } else { z.into() })));
            }
            return heights;
        }
        let triangles = self.traversal().into_iter().flat_map(|traversal| {
            traversal
                .mesh
                .slots()
                .filter(|&slot| !traversal.is_dropped(slot))
                .map(|slot| traversal.mesh.corners(slot))
        });
        let mut heights = rasterize(triangles, origin, [window.width, window.height]);
        let height = self.header.heights_at();
        heights.iter_mut().for_each(|level| *level = height(*level));
        heights
    }

    /// The vertices of its TIN that are not void, without those that an earlier block has too.
    pub fn vertices(&self) -> u64 {
        if self.exists() { self.vertices_from(0) } else { 0 }
    }

    /// The same after each level so far.
    pub(super) fn vertices_by_level(&self) -> Vec<u64> {
        let (mut start, mut total) = (0, 0);
        let so_far = |&end: &usize| {
            total += self.vertices_among(std::mem::replace(&mut start, end)..end);
            total
        };
        self.ends.iter().map(so_far).collect()
    }

    pub(super) fn vertices_from(&self, first: usize) -> u64 {
        self.vertices_among(first..self.points().len())
    }

    fn vertices_among(&self, points: Range<usize>) -> u64 {
        let layout = self.header.layout_of(self.number);
        let (rect, borrowed) = (layout.rect(self.number), layout.borrowed(self.number));
        self.points()[points].iter().filter(|&&p| !p.is_void() && rect.sides(p) & borrowed == 0).count()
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

    /// Those of the vertices of its mesh, or of that mesh stitched. There are none if the file has none.
    pub(super) fn colors(&self, mesh: &Mesh<Steps>) -> Vec<Color> {
        self.reader.colors.as_ref().map(|colors| colors.completed(mesh)).unwrap_or_default()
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
