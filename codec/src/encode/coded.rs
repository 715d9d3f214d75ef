//! Coded blocks as they wait in a store. None of this reaches a file, so it is no part of the format.

use std::ops::Range;

use crate::bitstream::{Cursor, Layout, MAX_LEVELS, put};
use crate::byte_range::ByteRange;
use crate::error::{Error, Fault, Result};

/// One block's share of one level.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Share {
    /// Those that it adds.
    pub vertices: u32,
    pub error: u32,
    /// How far the seam vertices of later levels could move the surface.
    pub moved: u32,
    /// The bytes of its code.
    pub length: u32,
}

/// What precedes the codes of a block's levels.
#[derive(Debug, Default)]
pub(super) struct Preamble {
    pub triangles: u64,
    pub samples: u64,
    pub squared_error: f64,
    /// The points that were repeated, and those that were stranded.
    pub left_out: [u64; 2],
    /// The lowest and the highest height, in steps.
    pub heights: [u32; 2],
    pub shares: Vec<Share>,
}

impl Preamble {
    /// No preamble is longer.
    const MAX_LENGTH: u64 = 84 + 20 * MAX_LEVELS as u64;

    /// That of a block with no ground.
    pub fn empty(levels: usize) -> Self {
        Self { shares: vec![Share::default(); levels], ..Self::default() }
    }

    pub fn write(&self, block: usize) -> Vec<u8> {
        let totals = [block as u64, self.triangles, self.samples, self.squared_error.to_bits()];
        let shares =
            self.shares.iter().flat_map(|share| [share.vertices, share.error, share.moved, share.length]);
        let small = self.heights.into_iter().chain([self.shares.len() as u32]).chain(shares);
        let mut bytes = Vec::new();
        totals
            .into_iter()
            .chain(self.left_out)
            .chain(small.map(u64::from))
            .for_each(|number| put(&mut bytes, number));
        bytes
    }

    /// The length of the codes.
    pub fn bytes(&self) -> u64 {
        self.shares.iter().map(|share| u64::from(share.length)).sum()
    }

    pub fn read(cursor: &mut Cursor, block: usize, levels: usize) -> Result<Self, Fault> {
        let (number, triangles, samples) =
            (cursor.number()?, cursor.within(0, u32::MAX)?.into(), cursor.within(0, u32::MAX)?.into());
        let squared_error = f64::from_bits(cursor.number()?);
        let left_out = [cursor.within(0, u32::MAX)?.into(), cursor.within(0, u32::MAX)?.into()];
        let mut field = || cursor.within(0, u32::MAX - 1);
        let heights = [field()?, field()?];
        if number != block as u64 || field()? != levels as u32 || heights[0] > heights[1] {
            return Err("it is another block, or was coded with another plan");
        }
        let share = |_| Ok(Share { vertices: field()?, error: field()?, moved: field()?, length: field()? });
        let shares = (0..levels).map(share).collect::<Result<_, Fault>>()?;
        Ok(Self { triangles, samples, squared_error, left_out, heights, shares })
    }
}

/// All the blocks of one tiling, from their preambles.
#[derive(Debug)]
pub(super) struct Coded {
    pub layout: Layout,
    /// The levels before those of cells.
    pub meshes: usize,
    /// The sums over the blocks, with each level's greatest error.
    pub total: Totals,
    /// By block, and then by level.
    shares: Vec<Share>,
    /// By block: where in the store its codes start, and its heights.
    blocks: Vec<(u64, [u32; 2])>,
}

#[derive(Debug, Default)]
pub(super) struct Totals {
    pub triangles: u64,
    pub samples: u64,
    pub squared_error: f64,
    pub left_out: [u64; 2],
    pub levels: Vec<Total>,
}

/// A level of a tiling. Its vertices and bytes include those of the levels before it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Total {
    pub vertices: u64,
    pub bytes: u64,
    pub error: u32,
}

impl Coded {
    /// `places` has the blocks of `layout`, and may have others before and after.
    pub fn read(
        store: &(impl ByteRange + ?Sized),
        places: &[Range<u64>],
        layout: Layout,
        [meshes, levels]: [usize; 2],
    ) -> Result<Self> {
        let Some(places) = places.get(layout.numbers()) else {
            return Err(miscounted(layout.numbers().end, places.len()));
        };
        let mut total = Totals { levels: vec![Total::default(); levels], ..Totals::default() };
        let (mut shares, mut blocks) = (Vec::with_capacity(places.len() * levels), Vec::new());
        for (block, range) in layout.numbers().zip(places) {
            let misfit = |cause| Error::Input(format!("coded block {block} does not fit: {cause}"));
            if range.is_empty() {
                return Err(misfit("it has no bytes"));
            }
            let start = store
                .read_exact(range.start..range.end.min(range.start.saturating_add(Preamble::MAX_LENGTH)))?;
            let mut cursor = Cursor(&start);
            let preamble = Preamble::read(&mut cursor, block, levels).map_err(misfit)?;
            let (first, mut vertices, mut bytes) =
                (range.start + (start.len() - cursor.0.len()) as u64, 0, 0);
            for (level, share) in total.levels.iter_mut().zip(&preamble.shares) {
                (vertices, bytes) = (vertices + u64::from(share.vertices), bytes + u64::from(share.length));
                (level.vertices, level.bytes) = (level.vertices + vertices, level.bytes + bytes);
                level.error = level.error.max(share.error);
            }
            if first + bytes != range.end {
                return Err(misfit("its length is wrong"));
            }
            total.triangles += preamble.triangles;
            total.samples += preamble.samples;
            total.squared_error += preamble.squared_error;
            total.left_out = [0, 1].map(|k| total.left_out[k] + preamble.left_out[k]);
            blocks.push((first, preamble.heights));
            shares.extend(preamble.shares);
        }
        Ok(Self { layout, meshes, total, shares, blocks })
    }

    pub fn shares(&self, block: usize) -> &[Share] {
        let levels = self.total.levels.len();
        &self.shares[(block - self.layout.first) * levels..][..levels]
    }

    /// The lowest and highest height of a block, unless it is empty.
    pub fn heights(&self, block: usize) -> Option<[u32; 2]> {
        (self.shares(block)[0].length > 0).then(|| self.blocks[block - self.layout.first].1)
    }

    /// The codes that a block has in some levels.
    pub fn codes(
        &self,
        store: &(impl ByteRange + ?Sized),
        block: usize,
        levels: Range<usize>,
    ) -> Result<Vec<Vec<u8>>> {
        let lengths =
            |levels: Range<usize>| self.shares(block)[levels].iter().map(|share| u64::from(share.length));
        let start = self.blocks[block - self.layout.first].0 + lengths(0..levels.start).sum::<u64>();
        let mut bytes = match lengths(levels.clone()).sum::<u64>() {
            0 => return Ok(Vec::new()),
            length => store.read_exact(start..start + length)?,
        };
        Ok(lengths(levels)
            .filter(|&length| length > 0)
            .map(|n| bytes.drain(..n as usize).collect())
            .collect())
    }
}

pub(super) fn miscounted(planned: usize, given: usize) -> Error {
    Error::Input(format!("the plan has {planned} blocks, not {given}"))
}
