//! The overviews of a file and its own blocks, as divisions of one lattice.
//!
//! ```text
//!      +---------------+      +---+---+---+---+       Each tiling is a terrain of its own, with some of the levels.
//!      |               |      | 0 | 1 | 2 | 3 |       The file has the widest first. Blocks are numbered the other
//!      |      16       |      +---+---+---+---+       way, from the last tiling on, so that a file's own blocks
//!      |               |      | 4 | 5 |  ...  |       have the same numbers with overviews and without.
//!      +---------------+      +---+---+---+---+
//!        levels 0 to 3          levels 4 to 19
//! ```

use std::ops::Range;

use super::header::Header;
use super::layout::Layout;
use super::page::least_index;
use super::varint::Cursor;
use crate::error::Fault;
use crate::geometry::MAX_SPAN;
use crate::georef::Window;

/// With more, even a pitch of 1 would grow too wide for the in-circle test.
const MAX_TILINGS: u32 = 16;

/// A division of the lattice into blocks, and the levels that are coded over them: an overview, or the file's
/// own blocks.
///
/// ```
/// let heights: Vec<f64> = (0..128 * 128).map(|k| f64::from(k % 128 * (k / 128) % 97)).collect();
/// let mut options = tinz::Options::within(1.0);
/// options.block_size = Some(16);
/// let bytes = tinz::encode(&tinz::Grid::new(128, &heights), &options)?.bytes;
/// let header = tinz::Header::parse(&bytes, &tinz::Limits::default())?.expect("the header is whole");
/// let blocks: Vec<_> = header.tilings().iter().map(|tiling| tiling.blocks().len()).collect();
/// assert_eq!(blocks, [1, 4, 64]);
/// assert_eq!(header.children(header.tiling_at(0).blocks().start).len(), 4);
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tiling {
    pub(crate) layout: Layout,
    pub(crate) levels: Range<usize>,
}

impl Tiling {
    /// The numbers of its levels.
    pub fn levels(&self) -> Range<usize> {
        self.levels.clone()
    }

    /// The numbers of its blocks, which go row by row.
    pub fn blocks(&self) -> Range<usize> {
        self.layout.numbers()
    }

    /// The columns and rows from one block to the next.
    pub fn block_size(&self) -> [u32; 2] {
        self.layout.pitch
    }

    /// The blocks that cover a window, in order.
    pub fn blocks_in(&self, window: Window) -> Vec<usize> {
        self.layout.blocks_in(window)
    }

    /// The block that has a cell, or the nearest to it.
    pub fn block_with(&self, column: u32, row: u32) -> usize {
        self.layout.block_with([column, row])
    }
}

/// Questions about blocks. A block's number may be that of an overview's.
impl Header {
    /// The number of blocks, without those of overviews. They are numbered row by row.
    pub fn blocks(&self) -> usize {
        self.layout.blocks()
    }

    /// The columns and rows from one of those blocks to the next.
    pub fn block_size(&self) -> [u32; 2] {
        self.layout.pitch
    }

    /// The one of those blocks that is under a world position, if there is one.
    pub fn block_at(&self, x: f64, y: f64) -> Option<usize> {
        let cell = self.georef().to_cell(x, y);
        let is_inside = |k: usize| (-0.5..=f64::from(self.layout.size[k]) - 0.5).contains(&cell[k]);
        (is_inside(0) && is_inside(1)).then(|| self.layout.block_with(cell.map(|n| n as u32)))
    }

    /// Those of them that cover a window, in order.
    pub fn blocks_in(&self, window: Window) -> Vec<usize> {
        self.layout.blocks_in(window)
    }

    /// The tiling that has a level, or the last.
    pub fn tiling_at(&self, level: usize) -> &Tiling {
        let tilings = self.tilings();
        &tilings[tilings.partition_point(|tiling| tiling.levels.end <= level).min(tilings.len() - 1)]
    }

    /// The tiling that has a block, if there is such a block.
    pub fn tiling_of(&self, block: usize) -> Option<&Tiling> {
        self.tilings().iter().rev().find(|tiling| tiling.blocks().contains(&block))
    }

    /// A layout that knows the block, or else knows that it does not exist.
    pub(crate) fn layout_of(&self, block: usize) -> &Layout {
        self.tiling_of(block).map_or(&self.layout, |tiling| &tiling.layout)
    }

    /// The cells of a block, with the column and row that it shares with the next. A block that does not exist
    /// has none.
    pub fn block_window(&self, block: usize) -> Window {
        self.layout_of(block).window(block)
    }

    /// The blocks of the same tiling beside a block: above, to the right, below and to the left.
    pub fn neighbours(&self, block: usize) -> [Option<usize>; 4] {
        self.layout_of(block).neighbours(block)
    }

    /// The blocks of the next tiling that make up an overview's block, in order. Any other block has none.
    pub fn children(&self, block: usize) -> Vec<usize> {
        let overview = self.tiling_of(block).filter(|tiling| tiling.levels.end < self.levels().len());
        overview.map_or(Vec::new(), |own| self.tiling_at(own.levels.end).blocks_in(own.layout.cells(block)))
    }

    /// The blocks of any tiling that share part of a seam with a block, from its other side.
    pub fn blocks_beside(&self, block: usize) -> Vec<usize> {
        let layout = self.layout_of(block);
        let Some(own) = self.tiling_of(block).map(|_| layout.cells(block)) else { return Vec::new() };
        let strips = [
            Window { y: own.y.wrapping_sub(1), height: 1, ..own },
            Window { x: own.x + own.width, width: 1, ..own },
            Window { y: own.y + own.height, height: 1, ..own },
            Window { x: own.x.wrapping_sub(1), width: 1, ..own },
        ];
        let seams = strips.into_iter().zip(layout.neighbours(block)).filter(|side| side.1.is_some());
        let across = |(strip, _)| self.tilings().iter().flat_map(move |tiling| tiling.blocks_in(strip));
        // A wider block may hold both the strip and the block itself.
        let is_apart = |other: &usize| self.layout_of(*other).cells(*other).intersection(&own).is_none();
        seams.flat_map(across).filter(is_apart).collect()
    }
}

/// The tilings of a file, from its chunk, each with the length of its index.
pub(super) fn read_tilings(
    chunk: &mut Cursor,
    own: Layout,
    levels: usize,
) -> Result<Vec<(Tiling, u64)>, Fault> {
    let is_uncut = own.margin.is_some() && !own.is_cut_cloud();
    let count = chunk.within(1, if is_uncut { 1 } else { MAX_TILINGS })? as usize;
    if own.pitch.iter().any(|&pitch| pitch > MAX_SPAN >> (2 * count - 2)) {
        return Err("an overview's blocks are too wide");
    }
    let mut layouts = vec![own];
    (1..count).for_each(|k| layouts.push(layouts[k - 1].widened()));
    let (mut tilings, mut first) = (Vec::new(), 0);
    for layout in layouts.into_iter().rev() {
        let (end, index) = (first + chunk.within(1, levels as u32)? as usize, chunk.number()?);
        if if layout.blocks() == 1 { index != 0 } else { index < least_index(&layout) } {
            return Err("an index has the wrong length");
        }
        tilings.push((Tiling { layout, levels: first..end }, index));
        first = end;
    }
    if first == levels { Ok(tilings) } else { Err("the tilings have not the header's levels") }
}
