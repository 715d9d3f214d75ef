//! How the lattice is cut into blocks.

use crate::geometry::Rect;
use crate::georef::Window;

/// The most cells from one block to the next. A decoder holds one block's cells at a time, so this
/// bounds its memory; it also keeps a grid's in-circle test within 64 bits.
pub const MAX_BLOCK_SIZE: u32 = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    /// Columns and rows of lattice points.
    pub size: [u32; 2],
    /// From one block's first column or row to the next one's. Neighbours share that column or row.
    pub pitch: [u32; 2],
    /// For scattered points, which are one block: how far that block reaches beyond them.
    pub margin: Option<u32>,
}

impl Layout {
    /// Near-equal blocks of at most `block_size` cells, a multiple of 16. The pitch is a multiple of
    /// 16 too, so that a block can be a tile of a TIFF.
    pub fn grid(size: [u32; 2], block_size: u32) -> Self {
        let pitch = size.map(|n| (n - 1).div_ceil((n - 1).div_ceil(block_size)).next_multiple_of(16));
        Self { size, pitch, margin: None }
    }

    pub fn scattered(size: [u32; 2], margin: u32) -> Self {
        Self { size, pitch: size, margin: Some(margin) }
    }

    /// Columns and rows of blocks.
    pub fn counts(&self) -> [usize; 2] {
        [0, 1].map(|k| (self.size[k] - 1).div_ceil(self.pitch[k]).max(1) as usize)
    }

    pub fn blocks(&self) -> usize {
        self.counts()[0] * self.counts()[1]
    }

    /// The lattice points of a block, with those that it shares. One that does not exist has none.
    pub fn window(&self, block: usize) -> Window {
        if block >= self.blocks() {
            return Window::default();
        }
        let columns = self.counts()[0];
        let (x, y) = ((block % columns) as u32 * self.pitch[0], (block / columns) as u32 * self.pitch[1]);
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
        let (counts, pitch) = (self.counts(), self.pitch);
        let span = |k: usize, start: u32, length: u32| {
            let block = |cell: u32| ((cell / pitch[k]) as usize).min(counts[k] - 1);
            block(start)..=block(start + length - 1)
        };
        let columns = span(0, window.x, window.width);
        span(1, window.y, window.height)
            .flat_map(|row| columns.clone().map(move |c| row * counts[0] + c))
            .collect()
    }

    /// What a block triangulates, relative to the start of its window.
    pub fn rect(&self, block: usize) -> Rect {
        let (window, margin) = (self.window(block), self.margin.unwrap_or(0) as i32);
        Rect { min: [-margin; 2], max: [window.width, window.height].map(|n| n as i32 - 1 + margin) }
    }

    /// The block across each [side](Rect::sides).
    pub fn neighbours(&self, block: usize) -> [Option<usize>; 4] {
        let [columns, rows] = self.counts();
        if block >= columns * rows {
            return [None; 4];
        }
        let (column, row) = (block % columns, block / columns);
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
