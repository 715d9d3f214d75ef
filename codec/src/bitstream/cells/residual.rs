//! How many bins a cell is from its prediction: one symbol, by counts that are kept for each context.

use std::hint::select_unpredictable;

use fearless_simd::{prelude::*, u32x16};

use crate::bitstream::coder::{Coder, TOTAL};
use crate::error::Fault;

const SYMBOLS: usize = 32;
/// Symbols up to this stand for themselves. The rest are two to an octave.
const PLAIN: u64 = 16;
/// Contexts are quarter-octaves of the spread. This one expects a cell to be one bin off.
const ONE_BIN: u32 = 28;
/// From this context on, each octave sets one more low bit aside, since those are all but uniform.
const SHIFTED: u32 = ONE_BIN + 6;
/// Beyond this context the counts of the last octave serve again.
const CONTEXTS: u32 = SHIFTED + 16;
/// Below this context it matters how near the prediction is to the next bin.
const SHARP: u32 = ONE_BIN + 4;
const NEARNESSES: u32 = 3;
/// What a symbol adds to its count. Counts are halved when they pass the limit, so they follow the terrain.
const INCREMENT: u32 = 16;
const LIMIT: u32 = 1 << 16;
/// A stretch of this is what a symbol adds to the sums.
static STAIR: [u32; 2 * SYMBOLS] = {
    let (mut stair, mut k) = ([0; 2 * SYMBOLS], SYMBOLS);
    while k < 2 * SYMBOLS {
        stair[k] = INCREMENT;
        k += 1;
    }
    stair
};
/// The starting counts weigh about as much as 24 cells.
const CONFIDENCE: u64 = 24 * INCREMENT as u64;

/// The context for a spread, in 2^16ths of a bin. Those of a pass come from the same rule, in vectors.
pub(super) fn context(spread: u64) -> u32 {
    let spread = spread.clamp(1 << 9, (1 << 40) - 1);
    4 * (spread.ilog2() - 9) + (spread >> (spread.ilog2() - 2) & 3) as u32
}

#[inline(always)]
fn shift(context: u32) -> u32 {
    (context + 4).saturating_sub(SHIFTED) / 4
}

/// The first number of a symbol, and the bits that tell the rest.
#[inline(always)]
fn range_of(symbol: u32) -> (u64, u32) {
    match symbol.checked_sub(PLAIN as u32) {
        None => (symbol.into(), 0),
        Some(above) => (u64::from(2 + above % 2) << (3 + above / 2), 3 + above / 2),
    }
}

#[derive(Clone, Debug)]
pub(super) struct Residuals {
    /// By context and nearness: for each symbol, the counts up to and with it.
    sums: Vec<[u32; SYMBOLS]>,
    /// The last of those, and how much of a symbol's interval one count takes. Dividing ahead saves a wait.
    totals: Vec<[u32; 2]>,
}

impl Residuals {
    /// Each context starts with a geometric distribution of its own mean.
    pub fn new() -> Self {
        let start = |row: u32| {
            let context = row / NEARNESSES;
            // Twice the spread, since the numbers fold both signs. It has 16 binary places.
            let mean = u64::from(4 + context % 4) << (8 + context / 4) >> shift(context);
            let (mut left, mut sum) = (CONFIDENCE << 8, 0);
            std::array::from_fn(|_| {
                let count = (left << 16) / (mean + (1 << 16));
                (left, sum) = (left - count, sum + 1 + (count >> 8) as u32);
                sum
            })
        };
        let sums: Vec<[u32; SYMBOLS]> = (0..CONTEXTS * NEARNESSES).map(start).collect();
        Self {
            totals: sums.iter().map(|sums| [sums[SYMBOLS - 1], TOTAL / sums[SYMBOLS - 1]]).collect(),
            sums,
        }
    }

    /// Codes a number under 2^32. `nearness` is from 0, for a prediction in the middle of its bin, to 2.
    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    pub fn code<S: Simd, C: Coder>(
        &mut self,
        simd: S,
        coder: &mut C,
        number: u64,
        context: u32,
        nearness: u32,
    ) -> Result<u64, Fault> {
        let row = if context < CONTEXTS { context } else { CONTEXTS - 4 + (context - CONTEXTS) % 4 };
        let row = (row * NEARNESSES + select_unpredictable(context < SHARP, nearness, 0)) as usize;
        let (sums, [mut total, width]) = (&mut self.sums[row], self.totals[row]);
        let shift = shift(context);
        let (low, high) = (u32x16::from_slice(simd, &sums[..16]), u32x16::from_slice(simd, &sums[16..]));
        let symbol = if C::DECODES {
            // Counting has no branch to mispredict, as a search would. The products are ready before the value is.
            let (value, ends) = (u32x16::splat(simd, coder.peek()), [low * width, high * width]);
            ends[0].simd_le(value).to_bitmask().count_ones()
                + ends[1].simd_le(value).to_bitmask().count_ones()
        } else {
            match number >> shift {
                small @ ..PLAIN => small as u32,
                large => (2 * large.ilog2() + 8 + (large >> (large.ilog2() - 1) & 1) as u32)
                    .min(SYMBOLS as u32 - 1),
            }
        };
        let Some(&end) = sums.get(symbol as usize) else { return Err("a number is out of range") };
        // Whether it is the first symbol cannot be predicted, so that is no branch.
        let start = sums[(symbol as usize + SYMBOLS - 1) % SYMBOLS] & 0u32.wrapping_sub(symbol.min(1));
        coder.take(start * width, end * width);
        let increments = &STAIR[SYMBOLS - symbol as usize..][..SYMBOLS];
        (low + u32x16::from_slice(simd, &increments[..16])).store_slice(&mut sums[..16]);
        (high + u32x16::from_slice(simd, &increments[16..])).store_slice(&mut sums[16..]);
        total += INCREMENT;
        if total > LIMIT {
            total = halve(sums);
        }
        self.totals[row] = [total, TOTAL / total];
        let (first, bits) = range_of(symbol);
        let (first, bits) = (first << shift, bits + shift);
        Ok(first
            + match (symbol as usize, bits) {
                (_, 0) => 0,
                (..31, _) => coder.bits(number.wrapping_sub(first), bits)?,
                _ => coder.golomb(number.wrapping_sub(first), bits)?,
            })
    }
}

/// Returns the new total.
#[cold]
fn halve(sums: &mut [u32; SYMBOLS]) -> u32 {
    let (mut before, mut total) = (0, 0);
    for sum in sums {
        total += (*sum - before).div_ceil(2);
        before = std::mem::replace(sum, total);
    }
    total
}
