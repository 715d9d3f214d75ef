//! How many bins a cell is from its prediction: one symbol, by counts that are kept for each context.

use fearless_simd::{prelude::*, u32x16};

use super::field::LANES;
use super::predict::{Guess, Lanes};
use crate::bitstream::coder::{Coder, TOTAL};
use crate::bitstream::varint::{fold, unfold};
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

/// The row of counts for a context, and the low bits that are set aside. `nearness` is from 0, for a prediction in the
/// middle of its bin, to 2.
#[inline(always)]
pub(super) fn model(context: u32, nearness: u32) -> [u32; 2] {
    let row = if context < CONTEXTS { context } else { CONTEXTS - 4 + (context - CONTEXTS) % 4 };
    [row * NEARNESSES + if context < SHARP { nearness } else { 0 }, shift(context)]
}

/// The first number of a symbol, and the bits that tell the rest.
#[inline(always)]
fn range_of(symbol: u32) -> (u64, u32) {
    match symbol.checked_sub(PLAIN as u32) {
        None => (symbol.into(), 0),
        Some(above) => (u64::from(2 + above % 2) << (3 + above / 2), 3 + above / 2),
    }
}

/// Each of its vectors has a cache line to itself, or reading it would wait for the last write.
#[derive(Clone, Debug)]
#[repr(C, align(64))]
struct Counts {
    /// For each symbol, the counts up to and with it.
    sums: [u32; SYMBOLS],
    /// The last of those, and how much of a symbol's interval one count takes. Dividing ahead saves a wait.
    total: u32,
    width: u32,
}

/// Counts by context and nearness.
#[derive(Clone, Debug)]
pub(super) struct Residuals(Vec<Counts>);

impl Residuals {
    /// Each context starts with a geometric distribution of its own mean.
    pub fn new() -> Self {
        let start = |row: u32| {
            let context = row / NEARNESSES;
            // Twice the spread, since the numbers fold both signs. It has 16 binary places.
            let mean = u64::from(4 + context % 4) << (8 + context / 4) >> shift(context);
            let (mut left, mut sum) = (CONFIDENCE << 8, 0);
            let sums = std::array::from_fn(|_| {
                let count = (left << 16) / (mean + (1 << 16));
                (left, sum) = (left - count, sum + 1 + (count >> 8) as u32);
                sum
            });
            Counts { sums, total: sum, width: TOTAL / sum }
        };
        Self((0..CONTEXTS * NEARNESSES).map(start).collect())
    }

    /// Codes the `bins` of the `open` lanes. All that need not wait for a coder is done before or after, in vectors.
    /// A symbol waits for the one before in its code, so with two codes a processor works on two at once.
    #[inline(always)]
    pub fn code_piece<S: Simd>(
        &mut self,
        simd: S,
        (even, odd): (&mut impl Coder, &mut impl Coder),
        open: u32,
        guess: &Guess,
        bins: &mut Lanes,
    ) -> Result<(), Fault> {
        let (mut rows, mut shifts, mut numbers) = ([0; LANES], [0; LANES], [0; LANES]);
        for lane in 0..LANES {
            let distance = guess.lean[lane] ^ guess.lean[lane] >> 31;
            let nearness = u32::from(distance >= 3) + u32::from(distance >= 6);
            [rows[lane], shifts[lane]] = model(guess.context[lane] as u32, nearness);
        }
        let number = |lane: usize| fold((guess.sign[lane] * bins[lane]).into());
        // So many bins are beyond every height.
        let cut = |coded: u64| coded.min(1 << 31 | coded & 1) as u32;
        for pair in 0..LANES / 2 {
            let [a, b] = [2 * pair, 2 * pair + 1];
            if open & 1 << a != 0 {
                numbers[a] = cut(self.code(simd, even, number(a), [rows[a], shifts[a]])?);
            }
            if open & 1 << b != 0 {
                numbers[b] = cut(self.code(simd, odd, number(b), [rows[b], shifts[b]])?);
            }
        }
        for lane in 0..LANES {
            bins[lane] = guess.sign[lane] * unfold(numbers[lane].into()) as i32;
        }
        Ok(())
    }

    /// Codes a number under 2^32 by a [`model`].
    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    pub fn code<S: Simd, C: Coder>(
        &mut self,
        simd: S,
        coder: &mut C,
        number: u64,
        [row, shift]: [u32; 2],
    ) -> Result<u64, Fault> {
        let counts = &mut self.0[row as usize];
        let (sums, mut total, width) = (&mut counts.sums, counts.total, counts.width);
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
        coder.take_counts(start, end, width);
        let increments = &STAIR[SYMBOLS - symbol as usize..][..SYMBOLS];
        (low + u32x16::from_slice(simd, &increments[..16])).store_slice(&mut sums[..16]);
        (high + u32x16::from_slice(simd, &increments[16..])).store_slice(&mut sums[16..]);
        total += INCREMENT;
        if total > LIMIT {
            total = halve(sums);
        }
        (counts.total, counts.width) = (total, TOTAL / total);
        if symbol < PLAIN as u32 && shift == 0 {
            return Ok(symbol.into());
        }
        let (first, bits) = range_of(symbol);
        let (first, bits) = (first << shift, bits + shift);
        let rest = number.wrapping_sub(first);
        Ok(first
            + if symbol < 31 {
                coder.bits(rest, bits)?
            } else {
                coder.aside(|coder| coder.golomb(rest, bits))?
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
