//! How the lattice is cut into blocks.

use std::ops::Range;

use crate::geometry::Rect;
use crate::georef::Window;

/// The most cells from one block to the next. A decoder holds one block's cells at a time, so this
/// bounds its memory; it also keeps a grid's in-circle test within 64 bits.
pub const MAX_BLOCK_SIZE: u32 = 4096;

/// An overview's block is this many of the next tiling's across.
const WIDENING: u32 = 4;
/// A page of the index is this many blocks across: a few kilobytes.
pub(super) const PAGE_SIDE: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    /// Columns and rows of lattice points.
    pub size: [u32; 2],
    /// From one block's first column or row to the next one's. Neighbours share that column or row.
    pub pitch: [u32; 2],
    /// For scattered points: how far their one block reaches beyond them. It is 0 if they have more.
    pub margin: Option<u32>,
    /// The number of its first block.
    pub first: usize,
}

impl Layout {
    /// Near-equal blocks of at most `block_size` cells, a multiple of 16. The pitch is a multiple of
    /// 16 too, so that a block can be a tile of a TIFF.
    pub fn grid(size: [u32; 2], block_size: u32) -> Self {
        let pitch = size.map(|n| (n - 1).div_ceil((n - 1).div_ceil(block_size)).next_multiple_of(16));
        Self { size, pitch, margin: None, first: 0 }
    }

    pub fn scattered(size: [u32; 2], margin: u32) -> Self {
        Self { size, pitch: size, margin: Some(margin), first: 0 }
    }

    /// Scattered points in blocks.
    pub fn cloud(size: [u32; 2], pitch: [u32; 2]) -> Self {
        Self { size, pitch, margin: Some(0), first: 0 }
    }

    pub fn is_cut_cloud(&self) -> bool {
        self.margin.is_some() && self.blocks() > 1
    }

    /// The layout of the overview before this one.
    pub fn widened(&self) -> Self {
        Self { pitch: self.pitch.map(|pitch| pitch * WIDENING), first: self.numbers().end, ..*self }
    }

    /// Columns and rows of blocks.
    pub fn counts(&self) -> [usize; 2] {
        [0, 1].map(|k| (self.size[k] - 1).div_ceil(self.pitch[k]).max(1) as usize)
    }

    pub fn blocks(&self) -> usize {
        self.counts()[0] * self.counts()[1]
    }

    pub fn numbers(&self) -> Range<usize> {
        self.first..self.first + self.blocks()
    }

    /// A block's column and row, if it exists.
    fn place(&self, block: usize) -> Option<[usize; 2]> {
        let ([columns, rows], index) = (self.counts(), block.checked_sub(self.first)?);
        (index < columns * rows).then(|| [index % columns, index / columns])
    }

    /// The blocks in some columns of some rows, in order.
    fn grid_of(&self, [columns, rows]: [Range<usize>; 2]) -> impl Iterator<Item = usize> + use<> {
        let (first, stride) = (self.first, self.counts()[0]);
        rows.flat_map(move |row| columns.clone().map(move |column| first + row * stride + column))
    }

    /// The column (0) or row (1) of blocks that has a cell, or is nearest to it.
    fn line_with(&self, axis: usize, cell: u32) -> usize {
        ((cell / self.pitch[axis]) as usize).min(self.counts()[axis] - 1)
    }

    pub fn block_with(&self, [x, y]: [u32; 2]) -> usize {
        self.first + self.line_with(1, y) * self.counts()[0] + self.line_with(0, x)
    }

    pub fn pages(&self) -> usize {
        self.counts().iter().map(|count| count.div_ceil(PAGE_SIDE)).product()
    }

    /// The page that lists a block, and its place there.
    pub fn page_of(&self, block: usize) -> (usize, usize) {
        let ([column, row], columns) = (self.place(block).unwrap_or_default(), self.counts()[0]);
        let width = PAGE_SIDE.min(columns - column / PAGE_SIDE * PAGE_SIDE);
        let page = row / PAGE_SIDE * columns.div_ceil(PAGE_SIDE) + column / PAGE_SIDE;
        (page, row % PAGE_SIDE * width + column % PAGE_SIDE)
    }

    pub fn page_blocks(&self, page: usize) -> impl Iterator<Item = usize> + use<> {
        let (counts, across) = (self.counts(), self.counts()[0].div_ceil(PAGE_SIDE));
        let starts = [page % across, page / across].map(|k| k * PAGE_SIDE);
        self.grid_of([0, 1].map(|k| starts[k]..counts[k].min(starts[k] + PAGE_SIDE)))
    }

    /// The lattice points of a block, with those that it shares. One that does not exist has none.
    pub fn window(&self, block: usize) -> Window {
        let Some([column, row]) = self.place(block) else { return Window::default() };
        let (x, y) = (column as u32 * self.pitch[0], row as u32 * self.pitch[1]);
        Window {
            x,
            y,
            width: (self.pitch[0] + 1).min(self.size[0] - x),
            height: (self.pitch[1] + 1).min(self.size[1] - y),
        }
    }

    /// A block's window without the column and row that later blocks start with.
    pub fn cells(&self, block: usize) -> Window {
        let (window, [_, right, below, _]) = (self.window(block), self.neighbours(block));
        Window {
            width: window.width - u32::from(right.is_some()),
            height: window.height - u32::from(below.is_some()),
            ..window
        }
    }

    /// The blocks that cover a window, in order.
    pub fn blocks_in(&self, window: Window) -> Vec<usize> {
        let Some(window) =
            window.intersection(&Window { x: 0, y: 0, width: self.size[0], height: self.size[1] })
        else {
            return Vec::new();
        };
        let span = |k: usize, start: u32, length: u32| {
            self.line_with(k, start)..self.line_with(k, start + length - 1) + 1
        };
        self.grid_of([span(0, window.x, window.width), span(1, window.y, window.height)]).collect()
    }

    /// What a block triangulates, relative to the start of its window.
    pub fn rect(&self, block: usize) -> Rect {
        let (window, margin) = (self.window(block), self.margin.unwrap_or(0) as i32);
        Rect { min: [-margin; 2], max: [window.width, window.height].map(|n| n as i32 - 1 + margin) }
    }

    /// The block across each [side](Rect::sides).
    pub fn neighbours(&self, block: usize) -> [Option<usize>; 4] {
        let [columns, rows] = self.counts();
        let Some([column, row]) = self.place(block) else { return [None; 4] };
        [
            (row > 0).then(|| block - columns),
            (column + 1 < columns).then_some(block + 1),
            (row + 1 < rows).then_some(block + columns),
            (column > 0).then(|| block - 1),
        ]
    }

    /// The [sides](Rect::sides) that a block shares.
    pub fn seams(&self, block: usize) -> u8 {
        (0..).zip(self.neighbours(block)).map(|(side, other)| u8::from(other.is_some()) << side).sum()
    }

    /// The sides whose vertices are counted with an earlier block.
    pub fn borrowed(&self, block: usize) -> u8 {
        self.seams(block) & 0b1001
    }
}
