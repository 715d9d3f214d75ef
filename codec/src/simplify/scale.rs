//! Turns samples into integers, so that every error is measured exactly.

use crate::error::{Error, Result};
use crate::geometry::{Steps, Units, VOID};

/// The weight of a sample that changes nothing. Weights are fixed-point numbers, so that errors stay exact.
pub(crate) const UNIT_WEIGHT: u32 = 256;

/// Heights span at most this many units, which keeps a height times an area within `i64`.
const MAX_UNITS: f64 = (1u32 << 29) as f64;
/// Samples beyond this are refused: they are a nodata marker or a mistake, never a height.
const MAX_SAMPLE: f64 = 1e15;
/// No `f64` has a lower bit than two to this power.
const FINEST_GRAIN: i32 = -1075;

/// A bound is about two to this power in units, so rounding the samples costs under half a percent of it.
const BOUND_BITS: i32 = 8;
/// It may be as few as two to this power, which costs 3%, if that lets every height be an `f32`.
const LEAST_BOUND_BITS: i32 = 5;
/// With fine steps, the tolerance is this many steps: rounding a height then hardly adds to the mean error.
const FINE_STEPS: u32 = 8;

/// A bin has at least this many steps, unless the samples' own are coarser.
const BIN_STEPS: u32 = 6;

/// What the encoder must know about all the samples before it codes any of them.
///
/// Surveys of parts [merge](Self::merge) into that of the whole, in any order; parts may overlap.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Survey {
    /// The lowest sample, or infinity if there is none.
    pub min: f64,
    /// The highest sample, or minus infinity if there is none.
    pub max: f64,
    /// Every sample is a multiple of two to this power.
    pub grain: i32,
}

impl Default for Survey {
    fn default() -> Self {
        Self { min: f64::INFINITY, max: f64::NEG_INFINITY, grain: i32::MAX }
    }
}

impl Survey {
    /// Surveys samples; NaN and the infinities are nodata.
    ///
    /// ```
    /// let whole = tinz::Survey::of(&[3.0, f64::NAN]).merge(tinz::Survey::of(&[10.5]));
    /// assert_eq!(whole.range(), 7.5);
    /// ```
    pub fn of(samples: &[f64]) -> Self {
        samples.iter().copied().fold(Self::default(), Self::with)
    }

    /// The survey with one more sample.
    #[inline]
    pub(crate) fn with(mut self, z: f64) -> Self {
        if z.is_finite() {
            self.min = if z < self.min { z } else { self.min };
            self.max = if z > self.max { z } else { self.max };
            if z != 0.0 {
                // The power of two of the lowest bit that is set in the mantissa.
                let exponent = (z.to_bits() >> 52 & 0x7ff) as i32 - 1075;
                self.grain = self.grain.min(exponent + (z.to_bits() | 1 << 52).trailing_zeros() as i32);
            }
        }
        self
    }

    /// The survey of both sets of samples.
    pub fn merge(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
            grain: self.grain.min(other.grain),
        }
    }

    /// The highest sample minus the lowest, or 0 if there is none.
    pub fn range(&self) -> f64 {
        (self.max - self.min).max(0.0)
    }
}

/// Two to a power between -1022 and 1023.
#[inline]
pub(crate) fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

fn floor_log2(value: f64) -> i32 {
    (value.to_bits() >> 52 & 0x7ff) as i32 - 1023
}

/// A sample is `(base + n) * 2^exponent` for a whole number `n` of units; a vertex has a multiple of `step`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    pub exponent: i32,
    pub base: i64,
    pub step: u32,
    /// The error allowed against the samples as rounded to units.
    pub tolerance: u32,
    /// 1 if that rounding changes any sample, otherwise 0. It is part of every stated error.
    pub margin: u32,
    /// The highest sample.
    pub range: u32,
    /// Whether rounding a height to `f32` keeps it within any whole number of units of a sample.
    pub single: bool,
}

impl Scale {
    /// `bound` is the error allowed. The step is about as large, which costs few vertices and saves bits,
    /// unless `fine_steps` says that bits do not matter.
    pub fn new(survey: &Survey, bound: f64, fine_steps: bool) -> Result<Self> {
        let (min, max) = if survey.min <= survey.max { (survey.min, survey.max) } else { (0.0, 0.0) };
        let (range, peak) = (max - min, max.abs().max(min.abs()));
        if peak > MAX_SAMPLE {
            let sample = if max == peak { max } else { min };
            return Err(Error::Input(format!("the sample {sample:e} is no height; declare it as nodata")));
        }
        let (grain, bound) = (survey.grain.clamp(FINEST_GRAIN, 0), bound.min(range));
        // No finer than the range, the 53 bits of a double, and the header allow.
        let finest = (floor_log2(range / MAX_UNITS) + 1).max(floor_log2(peak) - 52).max(-200);
        // The gap between one `f32` and the next, at the greatest height.
        let single_unit = floor_log2(peak + range) - 23;
        let mut exponent = if bound > 0.0 { floor_log2(bound) - BOUND_BITS } else { grain - 2 };
        if single_unit <= grain || single_unit <= floor_log2(bound) - LEAST_BOUND_BITS {
            exponent = exponent.max(single_unit);
        }
        // Coarser units let larger triangles use the vector scan.
        if grain > -200 && (bound / power_of_two(grain - 4)).fract() == 0.0 {
            exponent = exponent.max(grain - 4);
        }
        let exponent = exponent.max(finest);
        let unit = power_of_two(exponent);
        let margin = u32::from(grain < exponent);
        let tolerance = ((bound / unit) as u32).saturating_sub(margin);
        // A step finer than the samples' own would waste bits.
        let pitch = 1u32 << (grain - exponent).clamp(0, 28);
        let step = if fine_steps && tolerance > 0 {
            (tolerance / FINE_STEPS).max(1)
        } else {
            ((tolerance + pitch / 2) / pitch).max(1) * pitch
        };
        // Zero is a height that vertices can take, so that the sea stays at sea level.
        let lowest = (min / unit).round() as i64;
        let base = if bound < range { lowest - lowest.rem_euclid(step.into()) } else { lowest };
        let range = ((max / unit).round() as i64 - base) as u32;
        Ok(Self { exponent, base, step, tolerance, margin, range, single: exponent >= single_unit })
    }

    /// The same units and step, with the tolerance multiplied by a weight.
    pub fn loosened(self, weight: u32) -> Self {
        let tolerance = (u64::from(self.tolerance) * u64::from(weight)).div_ceil(UNIT_WEIGHT.into());
        Self { tolerance: tolerance.min(1 << 31) as u32, ..self }
    }

    /// For samples that are whole steps of so many units, from 0 to `top`.
    pub fn of_whole_steps(step: u32, top: u32, tolerance: u32) -> Self {
        Self { exponent: 0, base: 0, step, tolerance, margin: 0, range: top * step, single: false }
    }

    /// The scale for cells within the same bound, and the steps in their bins. A bin is as wide as the bound allows,
    /// and a step is a small part of it, so that a bin can be centred on its prediction.
    pub fn for_cells(self, survey: &Survey) -> (Self, u32) {
        let (pitch, widest) = (self.pitch(survey), 2 * self.tolerance + 1);
        // Where all the samples are on the steps, a bin reaches as far as its last step and no further.
        let exact = (pitch, 2 * (self.tolerance / pitch) + 1);
        let parts = (BIN_STEPS..2 * BIN_STEPS).map(|steps| (widest / steps, steps));
        // Single units are exact too, but would make every vertex of the TIN dearer.
        let choices = parts.chain((pitch > 1 || widest < 16 * BIN_STEPS).then_some(exact));
        let (step, bin) = choices.max_by_key(|&(step, bin)| (step * bin, step)).unwrap_or(exact);
        let base = self.base - self.base.rem_euclid(step.into());
        (Self { step, base, range: self.range + (self.base - base) as u32, ..self }, bin)
    }

    /// The units that every sample is a multiple of.
    fn pitch(&self, survey: &Survey) -> u32 {
        1 << (survey.grain.clamp(FINEST_GRAIN, 0) - self.exponent).clamp(0, 28)
    }

    /// The highest multiple of the step that a vertex can take.
    pub fn top(&self) -> u32 {
        self.quantize(self.range as i32) as u32 / self.step
    }

    /// A height of a file, which is not void, in units.
    pub fn of_steps(&self, steps: Steps) -> Units {
        steps.0 * self.step as i32
    }

    /// A sample in units. One outside the survey gives `None`.
    #[inline]
    pub fn units(&self, sample: f64) -> Option<Units> {
        if !sample.is_finite() {
            return Some(VOID);
        }
        let scaled = sample * power_of_two(-self.exponent);
        let (whole, sign) = (scaled as i64, if scaled < 0.0 { -1 } else { 1 });
        let rounded = if (scaled - whole as f64).abs() >= 0.5 { whole.saturating_add(sign) } else { whole };
        let units = rounded.saturating_sub(self.base);
        (0..=i64::from(self.range)).contains(&units).then_some(units as i32)
    }

    /// Any sample in units, unrounded.
    pub fn exact_units(&self, sample: f64) -> f64 {
        sample * power_of_two(-self.exponent) - self.base as f64
    }

    /// The nearest height that a vertex can take.
    #[inline]
    pub fn quantize(&self, units: Units) -> Units {
        if units == VOID {
            VOID
        } else {
            ((units.max(0) as u32 + self.step / 2) / self.step * self.step) as i32
        }
    }
}
