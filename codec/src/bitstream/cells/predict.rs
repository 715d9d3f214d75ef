//! What the cells around say of a cell's height, and of how sure that is.
//!
//! Everything here works on sixteen cells of a row at once, in vectors. Sums wrap at 32 bits, as the format says.

use fearless_simd::{f32x16, i32x16, prelude::*};

use super::Bins;
use super::field::{Field, LANES, Row, TAPS, lanes};
use crate::bitstream::coder::Coder;
use crate::bitstream::varint::{fold, unfold};
use crate::error::Fault;
use crate::geometry::VOID;

/// The terms of the weighted sum for the height: the taps, two bends of the TIN, and the extremes of the nearest.
pub(super) const TERMS: usize = TAPS + 3;
/// The signs of roughness, whose weighted sum is the spread.
pub(super) const SIGNS: usize = 8;
/// The sign that is made of earlier spreads.
pub(super) const FEEDBACK: usize = 4;
/// The binary places of a term's weight, and of a sign's.
pub(super) const WEIGHT_BITS: u32 = 8;
pub(super) const SIGN_BITS: u32 = 12;
/// The limits of a sign and of its weight, which keep a spread within 31 bits.
pub(super) const MOST_SIGN: i32 = (1 << 14) - 1;
pub(super) const MOST_WEIGHT: i32 = (1 << 14) - 1;
/// The most sets of weights in a pass.
const MAX_CLASSES: usize = 3;

pub(super) type Lanes = [i32; LANES];

/// What the cells around give to the sums.
#[derive(Clone, Default)]
#[repr(C, align(64))]
pub(super) struct Evidence {
    /// The mean of the four nearest.
    pub mean: Lanes,
    pub terms: [Lanes; TERMS],
    pub signs: [Lanes; SIGNS],
}

/// What the weights make of it.
pub(super) struct Guess {
    /// The nearest whole step, and the sixteenths from there to the prediction if a bin is one step.
    pub centre: Lanes,
    pub lean: Lanes,
    /// 1 or -1. The side that the prediction leans to comes first.
    pub sign: Lanes,
    pub spread: Lanes,
    pub context: Lanes,
}

/// The weights of a pass, which its section starts with.
#[derive(Clone, Debug, Default)]
pub(super) struct Weights {
    /// Signs are shifted down by this much.
    pub shift: u32,
    pub signs: [i32; SIGNS],
    /// The least context of each class, and its weights. A later class overrules an earlier.
    pub classes: Vec<(i32, [i32; TERMS])>,
}

/// What is at `tap` from each cell of a piece.
#[inline(always)]
fn gather<S: Simd>(simd: S, cells: &[i32], piece: Row, tap: isize) -> i32x16<S> {
    let cells = &cells[piece.index.wrapping_add_signed(tap)..][..LANES * piece.stride];
    // Each step keeps every other cell of two vectors. The browser's module has none, and must be small.
    match piece.stride {
        _ if cfg!(target_arch = "wasm32") => i32x16::from_slice(simd, &gather_wide(cells)),
        2 => halved(simd, cells, 0),
        4 => halved(simd, cells, 0).unzip_low(halved(simd, cells, 1)),
        _ => i32x16::from_slice(simd, &gather_wide(cells)),
    }
}

/// Gives the `open` cells of a piece their `values`.
#[cfg_attr(not(target_arch = "wasm32"), inline(always))]
pub(super) fn scatter<S: Simd>(simd: S, cells: &mut [i32], piece: Row, open: u32, values: &Lanes) {
    let cells = &mut cells[piece.index..][..LANES * piece.stride];
    if piece.stride != 2 || cfg!(target_arch = "wasm32") {
        return lanes(open).for_each(|lane| cells[lane * piece.stride] = values[lane]);
    }
    let (first, second) = cells.split_at_mut(LANES);
    let (low, high) = (i32x16::from_slice(simd, first), i32x16::from_slice(simd, second));
    let bits: Lanes = std::array::from_fn(|lane| 1 << lane);
    let is_kept = (i32x16::from_slice(simd, &bits) & open as i32).simd_eq(0);
    let own = is_kept.select(low.unzip_low(high), i32x16::from_slice(simd, values));
    own.zip_low(low.unzip_high(high)).store_slice(first);
    own.zip_high(low.unzip_high(high)).store_slice(second);
}

#[inline(always)]
fn halved<S: Simd>(simd: S, cells: &[i32], pair: usize) -> i32x16<S> {
    let (low, high) = cells[2 * pair * LANES..][..2 * LANES].split_at(LANES);
    i32x16::from_slice(simd, low).unzip_low(i32x16::from_slice(simd, high))
}

/// One cell in sixteen is so far from the next.
#[inline(never)]
fn gather_wide(cells: &[i32]) -> Lanes {
    let (mut lanes, stride) = ([0; LANES], cells.len() / LANES);
    for lane in 0..LANES {
        lanes[lane] = cells[lane * stride];
    }
    lanes
}

/// The size of a difference, cut off so that a few can be added.
#[cfg_attr(target_arch = "wasm32", inline(never))]
#[cfg_attr(not(target_arch = "wasm32"), inline(always))]
fn size<S: Simd>(difference: i32x16<S>) -> i32x16<S> {
    difference.max(-1 << 26).min(1 << 26).abs()
}

impl Evidence {
    /// Where taps are void or outside, the rest stand in for them. The terms hold the taps' heights.
    #[inline(never)]
    fn stand_in(&mut self, lane: usize, tin: i32) {
        let heights: [i32; TAPS] = std::array::from_fn(|k| self.terms[k][lane]);
        let mean_of = |counts: &dyn Fn(usize) -> bool| {
            let known = (0..4).filter(|&k| heights[k] != VOID && counts(k));
            known.clone().map(|k| i64::from(heights[k])).sum::<i64>().checked_div(known.count() as i64)
        };
        // Opposite taps cancel a slope, so they are better than any others.
        let mean = mean_of(&|k| heights[k ^ 1] != VOID)
            .or_else(|| mean_of(&|_| true))
            .map_or(tin, |mean| mean as i32);
        for k in (0..TAPS).filter(|&k| heights[k] == VOID) {
            self.terms[k][lane] =
                if k < 16 && heights[k ^ 1] != VOID { 2 * mean - heights[k ^ 1] } else { mean };
        }
        self.mean[lane] = mean;
    }

    /// Looks around the cells of a piece.
    #[inline(always)]
    pub fn gather<S: Simd>(&mut self, simd: S, field: &Field, piece: Row, taps: &[isize; TAPS], pass: usize) {
        let (tin, zero) = (gather(simd, &field.tin, piece, 0), i32x16::splat(simd, 0));
        if pass == 0 {
            (self.mean, self.terms) = (tin.to_array(), [[0; LANES]; TERMS]);
            return;
        }
        let (mut voids, mut sum) = (zero, zero);
        for (k, &tap) in taps.iter().enumerate() {
            let heights = gather(simd, &field.heights, piece, tap);
            (voids, sum, self.terms[k]) =
                (voids | heights, if k < 4 { sum + heights } else { sum }, heights.to_array());
        }
        self.mean = (sum.cast_unsigned() >> 2).cast_signed().to_array();
        let lacking = (voids.simd_lt(zero) & tin.simd_ge(zero)).to_bitmask() & ((1 << piece.count) - 1);
        for lane in lanes(lacking as u32) {
            self.stand_in(lane, tin[lane]);
        }
        let mean = i32x16::from_slice(simd, &self.mean);
        for term in &mut self.terms[..TAPS] {
            *term = (i32x16::from_slice(simd, term) - mean).to_array();
        }
        // With these a sum can lean to the median, which keeps a wall sharp.
        let (a, b) = (i32x16::from_slice(simd, &self.terms[0]), i32x16::from_slice(simd, &self.terms[1]));
        let (c, d) = (i32x16::from_slice(simd, &self.terms[2]), i32x16::from_slice(simd, &self.terms[3]));
        self.terms[TAPS + 2] = (a.max(b).max(c.max(d)) + a.min(b).min(c.min(d))).to_array();
        for pair in 0..2 {
            let a = gather(simd, &field.tin, piece, taps[2 * pair]);
            let b = gather(simd, &field.tin, piece, taps[2 * pair + 1]);
            self.terms[TAPS + pair] = (a | b).simd_lt(zero).select(zero, tin + tin - a - b).to_array();
        }
    }

    /// Works out the signs, once the terms are there.
    #[inline(always)]
    pub fn take_signs<S: Simd>(
        &mut self,
        simd: S,
        field: &Field,
        piece: Row,
        taps: &[isize; TAPS],
        shift: u32,
    ) {
        let mut signs = [i32x16::splat(simd, 0); SIGNS];
        for (sign, tap) in [(1, 0), (1, 1), (1, 2), (1, 3), (2, 16), (2, 17), (3, 18)] {
            signs[sign] += gather(simd, &field.misses, piece, taps[tap]);
        }
        signs[FEEDBACK] =
            gather(simd, &field.spreads, piece, taps[16]) + gather(simd, &field.spreads, piece, taps[17]);
        for k in [0, 2] {
            let (a, b) =
                (i32x16::from_slice(simd, &self.terms[k]), i32x16::from_slice(simd, &self.terms[k + 1]));
            let (c, d) =
                (i32x16::from_slice(simd, &self.terms[k + 4]), i32x16::from_slice(simd, &self.terms[k + 5]));
            signs[5] += size(a - b);
            signs[6] += size(a + b);
            signs[7] += size(c - d - (a - b) * 3) + size(c + d - a - b);
        }
        for (own, sign) in self.signs.iter_mut().zip(signs) {
            *own = (sign >> shift).min(MOST_SIGN).to_array();
        }
        self.signs[0] = [16; LANES];
    }
}

impl Weights {
    #[inline(always)]
    pub fn guess<S: Simd>(&self, simd: S, evidence: &Evidence, bins: Bins) -> Guess {
        let zero = i32x16::splat(simd, 0);
        let mut spread = zero;
        for (sign, weight) in evidence.signs.iter().zip(self.signs) {
            spread += i32x16::from_slice(simd, sign) * weight;
        }
        // Quarter-octaves: a float's exponent and the first two bits of its mantissa, which holds 24 bits exactly.
        let octaves = (f32x16::float_from((spread >> 7).max(4)).to_bits() >> 21).cast_signed();
        let context = (octaves + 4 * (self.shift as i32 - 127 - 2)).min(127);
        let mut offset = zero;
        for (least, weights) in &self.classes {
            let mut sum = zero;
            for (term, &weight) in evidence.terms.iter().zip(weights) {
                sum += i32x16::from_slice(simd, term) * weight;
            }
            offset = context.simd_ge(*least).select(sum, offset);
        }
        offset += 1 << (WEIGHT_BITS - 1);
        let lean = ((offset >> (WEIGHT_BITS - 4)) & 15) - 8;
        Guess {
            centre: (i32x16::from_slice(simd, &evidence.mean) + (offset >> WEIGHT_BITS))
                .max(0)
                .min(bins.top as i32)
                .to_array(),
            lean: (lean & -i32::from(bins.width == 1)).to_array(),
            sign: (!(lean >> 31) | 1).to_array(),
            spread: ((spread >> SIGN_BITS).min(MOST_SIGN) << self.shift).to_array(),
            context: context.to_array(),
        }
    }

    /// Codes the weights. Each class's are told as changes from those of the class before.
    pub fn code<C: Coder>(&mut self, coder: &mut C) -> Result<(), Fault> {
        let within = |number: i64| {
            if number.abs() <= MOST_WEIGHT.into() {
                Ok(number as i32)
            } else {
                Err("a weight is out of range")
            }
        };
        self.shift = coder.uniform(self.shift.into(), 16)? as u32;
        for weight in &mut self.signs {
            *weight = within(coder.golomb(*weight as u64, 8)? as i64)?;
        }
        let count = coder.uniform(self.classes.len() as u64, MAX_CLASSES as u64 + 1)?;
        self.classes.resize(count as usize, (0, [0; TERMS]));
        let mut before = [0; TERMS];
        for (least, weights) in &mut self.classes {
            *least = coder.uniform(*least as u64, 128)? as i32;
            let changes =
                || weights.iter().zip(&before).map(|(weight, before)| fold((weight - before).into()));
            let bits = |&order: &u32| {
                changes().map(|change| order + 2 * ((change >> order) + 1).ilog2()).sum::<u32>()
            };
            let order =
                coder.uniform(if C::DECODES { 0 } else { (0..8).min_by_key(bits).unwrap_or(0).into() }, 8)?;
            for (weight, before) in weights.iter_mut().zip(&mut before) {
                let change = unfold(coder.golomb(fold((*weight - *before).into()), order as u32)?);
                *weight = within(i64::from(*before) + change)?;
                *before = *weight;
            }
        }
        Ok(())
    }
}
