//! How far a vertex is from its predicted height.
//!
//! Residuals have one shape at every level, only stretched. So the model is one adaptive histogram
//! along an axis, and a run says how much of that axis one height step takes.
//!
//! ```text
//!                        prediction
//!     0       origin         |     x   x + width            AXIS
//!     |---------+------------+-----[=====]-------------------|      A height is `width` points of the axis,
//!       bin 0     bin 1    ...                      bin 31          and its chance is the histogram's over them.
//! ```
//!
//! Heights that fall off the axis escape to a Golomb code.

use super::coder::{Coder, TOTAL};
use crate::error::Fault;

const BINS: usize = 32;
const BIN_WIDTH: u32 = 1024;
const AXIS: i64 = BINS as i64 * BIN_WIDTH as i64;
/// The number of spreads that a run can announce.
pub(super) const SPREADS: u32 = 128;

/// Starting counts, from the middle of the axis outwards, counted on five terrains. The dip in the middle
/// is real: a vertex close to its prediction would not have been needed.
const SHAPE: [u32; BINS / 2] = [47, 51, 58, 71, 77, 59, 27, 7, 2, 1, 1, 1, 1, 1, 1, 1];

/// The width of a height at the first four spreads. Spreads are quarter-octaves.
const QUARTER_OCTAVES: [u32; 4] = [4096, 3444, 2896, 2435];
/// A width is halved at most this often. After that, low bits are sent plainly, since they are all but uniform.
const MAX_HALVINGS: u32 = 8;
/// For the encoder: where the mean residual should fall, in points from the middle. It is about the mean of [`SHAPE`].
const MEAN_ON_AXIS: f64 = 3900.0;
/// The starting chances of a void vertex out of 2^16, by the void corners of its host: 1/32, 1/3, 2/3 and 31/32.
const VOID_CHANCES: [u32; 4] = [2048, 21_845, 43_690, 63_488];

#[derive(Clone, Debug)]
pub(super) struct HeightModel {
    /// One for each bin, and one for residuals off the axis.
    counts: [u32; BINS + 1],
    /// For each bin: where its interval starts, and how much of it one point of the axis takes.
    starts: [u32; BINS + 1],
    slopes: [u32; BINS + 1],
    /// The axis points for one height, once its `shift` low bits are set aside.
    width: u32,
    shift: u32,
    /// The chance of a void vertex out of 2^16, by the void corners of its triangle.
    void: [u32; 4],
}

impl HeightModel {
    pub fn new() -> Self {
        let counts = std::array::from_fn(|bin| *SHAPE.get((2 * bin).abs_diff(BINS - 1) / 2).unwrap_or(&1));
        let (starts, slopes) = ([0; BINS + 1], [0; BINS + 1]);
        Self { counts, starts, slopes, width: 1, shift: 0, void: VOID_CHANCES }
    }

    fn stretch(spread: u32) -> (u32, u32) {
        let octave = spread / 4;
        (
            QUARTER_OCTAVES[spread as usize % 4] >> octave.min(MAX_HALVINGS),
            octave.saturating_sub(MAX_HALVINGS),
        )
    }

    /// For the encoder: the spread that suits residuals of this mean size, in height steps.
    pub fn best_spread(mean: f64) -> u32 {
        let fits = |&spread: &u32| {
            let (width, shift) = Self::stretch(spread);
            mean * f64::from(width) <= MEAN_ON_AXIS * f64::from(1u32 << shift)
        };
        (0..SPREADS).find(fits).unwrap_or(SPREADS - 1)
    }

    pub fn set_spread(&mut self, spread: u32) {
        (self.width, self.shift) = Self::stretch(spread);
    }

    /// Takes in the counts so far. Doing this once a phase keeps it out of the inner loop.
    pub fn refresh(&mut self) {
        let total: u64 = self.counts.iter().map(|&count| u64::from(count)).sum();
        // Every bin keeps a slope of at least 1, and the escape some room, so any height can be coded.
        let spare = u64::from(TOTAL / BIN_WIDTH) - BINS as u64 - 1;
        for bin in 0..BINS {
            self.slopes[bin] = 1 + (u64::from(self.counts[bin]) * spare / total) as u32;
            self.starts[bin + 1] = self.starts[bin] + self.slopes[bin] * BIN_WIDTH;
        }
    }

    pub fn is_void<C: Coder>(&mut self, coder: &mut C, void: bool, void_corners: usize) -> bool {
        let chance = &mut self.void[void_corners];
        let split = *chance << 8;
        let void = if C::DECODES { coder.peek() < split } else { void };
        let (start, end) = if void { (0, split) } else { (split, TOTAL) };
        coder.take(start, end);
        // The chance moves a 32nd of the way to what happened, so it follows a coast.
        *chance = if void { *chance + ((65_536 - *chance) >> 5) } else { *chance - (*chance >> 5) };
        void
    }

    #[inline(always)]
    fn cumulative(&self, x: u32) -> u32 {
        let bin = (x / BIN_WIDTH) as usize;
        self.starts[bin] + self.slopes[bin] * (x % BIN_WIDTH)
    }

    /// Codes a height, given a prediction in sixteenths of a step. The result may be out of range.
    #[inline(always)]
    pub fn height<C: Coder>(&mut self, coder: &mut C, height: i64, prediction: i64) -> Result<i64, Fault> {
        let (width, centre) = (i64::from(self.width), (prediction + 8) >> self.shift);
        // Where height 0 would be, with the prediction in the middle of the axis.
        let origin = AXIS / 2 - ((centre * width) >> 4);
        let on_axis = |coarse: i64| (0..=AXIS - width).contains(&(origin + coarse * width));
        let coarse = if C::DECODES {
            let value = coder.peek();
            // Counting has no branch to mispredict, as a search would.
            let bin = self.starts[1..].iter().map(|&start| u32::from(start <= value)).sum::<u32>() as usize;
            (bin < BINS).then(|| {
                let x = bin as u32 * BIN_WIDTH + (value - self.starts[bin]) / self.slopes[bin];
                (i64::from(x) - origin).div_euclid(width)
            })
        } else {
            Some(height >> self.shift).filter(|&coarse| on_axis(coarse))
        };
        let Some(coarse) = coarse else { return self.escape(coder, height, prediction >> 4) };
        if !on_axis(coarse) {
            return Err("a height is off the axis");
        }
        let x = (origin + coarse * width) as u32;
        coder.take(self.cumulative(x), self.cumulative(x + self.width));
        self.counts[((x + self.width / 2) / BIN_WIDTH) as usize] += 1;
        if self.shift == 0 {
            return Ok(coarse);
        }
        let low = coder.uniform(height as u64 % (1 << self.shift), 1 << self.shift)?;
        Ok((coarse << self.shift) + low as i64)
    }

    #[cold]
    fn escape<C: Coder>(&mut self, coder: &mut C, height: i64, from: i64) -> Result<i64, Fault> {
        coder.take(self.starts[BINS], TOTAL);
        self.counts[BINS] += 1;
        let below = coder.uniform(u64::from(height < from), 2)? == 1;
        let distance = coder.golomb(height.abs_diff(from), self.shift + 15 - self.width.ilog2())? as i64;
        Ok(if below { from - distance } else { from + distance })
    }
}
