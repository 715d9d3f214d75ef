//! Puts scattered points on a lattice: their own, if they were written with few enough digits.

use super::input::{Points, Repeats};
use crate::bitstream::Layout;
use crate::error::{Error, Result};
use crate::geometry::{MAX_SPAN, Point, Position};
use crate::georef::Georef;

/// The most steps along x, y or z, which leaves room for a margin.
const MAX_STEPS: f64 = (MAX_SPAN - 16) as f64;

/// The fewest steps across a terrain with breaklines, so that a crossing hardly bends them.
const CROSSING_STEPS: f64 = 1e4;

/// Rounding a vertex and the ends of an edge can bring them this many last digits closer: a little over the root of 2.
const ROUNDING: f64 = 1.5;
/// The flaws of a survey program's own arithmetic are within this share of the terrain: a millimetre in a kilometre.
const LEAST_FLAW: f64 = 1e-6;
/// Digits coarser than this share of the terrain are round numbers, and not rounded ones.
const GREATEST_FLAW: f64 = 1e-3;
/// Heights of one point in a file may differ by this much: the rounding of centimetres.
pub(super) const HEIGHT_PRECISION: f64 = 0.015;

/// Where a point stands in the caller's input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct InputIndex(pub u32);

/// A position, and the first point of the input that has it.
pub(super) type Place = Point<InputIndex>;

/// The lattice of a set of points, and how samples map to heights.
pub(super) struct Snap {
    pub layout: Layout,
    pub georef: Georef,
    /// How far rounding may have moved a point against an edge, in steps.
    pub precision: f64,
    origin: [f64; 2],
    /// Whether heights are whole multiples of the scale.
    whole_heights: bool,
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The powers of ten, from 10^-12 up, by which `span` stays within `steps`.
fn powers(span: f64, steps: f64) -> impl Iterator<Item = f64> {
    let small = (1..=12).rev().map(|digits| 1.0 / 10u64.pow(digits) as f64);
    small
        .chain((0..=15).map(|digits| 10u64.pow(digits) as f64))
        .take_while(move |power| span * power <= steps)
}

/// The largest decimal step of which all the offsets are multiples, as far as doubles of size `peak` tell.
fn decimal_step(offsets: impl Iterator<Item = f64> + Clone, span: f64, peak: f64, steps: f64) -> Option<f64> {
    powers(span, 1e13).filter(|&power| power >= 1.0).find_map(|power| {
        let slack = Some(4.0 * f64::EPSILON * peak.max(span) * power).filter(|&slack| slack < 0.01)?;
        let common = offsets.clone().map(|offset| offset * power).try_fold(0, |common, scaled| {
            ((scaled - scaled.round()).abs() <= slack)
                .then(|| if common == 1 { 1 } else { gcd(scaled.round() as u64, common) })
        })?;
        Some(common.max(1) as f64 / power).filter(|step| span / step <= steps)
    })
}

impl Snap {
    /// `points` have finite x and y; a height may be NaN. Where lines `may_cross`, the lattice leaves room
    /// for the crossings.
    pub fn new<'a>(points: impl Iterator<Item = &'a [f64; 3]> + Clone, may_cross: bool) -> Result<Self> {
        let extreme = |k: usize, pick: fn(f64, f64) -> f64| points.clone().map(|p| p[k]).fold(f64::NAN, pick);
        let (min, max) = ([0, 1, 2].map(|k| extreme(k, f64::min)), [0, 1, 2].map(|k| extreme(k, f64::max)));
        let peak = |k: usize| min[k].abs().max(max[k].abs());
        if let Some(k) = (0..3).find(|&k| peak(k) > 1e15) {
            return Err(Error::Input(format!(
                "{:e} is no coordinate; remove the points that mark missing data",
                peak(k)
            )));
        }
        let span = (max[0] - min[0]).max(max[1] - min[1]);
        let offsets = points.clone().flat_map(|p| [p[0] - min[0], p[1] - min[1]]);
        let finest = || 1.0 / powers(span, MAX_STEPS).last().unwrap_or(1e-12);
        let mut step = decimal_step(offsets, span, peak(0).max(peak(1)), MAX_STEPS).unwrap_or_else(finest);
        // The last digit of a step such as 0.25 is what the file was rounded to.
        let is_whole = |power: &f64| (step * power - (step * power).round()).abs() < 1e-6 * step * power;
        let digit = 1.0 / powers(0.0, 0.0).filter(|&power| power >= 1.0).find(is_whole).unwrap_or(1.0 / step);
        // Coordinates that were 32-bit floats have many decimals, but no more precision than their step.
        let is_binary = step < 1.0 && step.to_bits().trailing_zeros() >= 52 && digit < 0.01;
        let flaw =
            (ROUNDING * if is_binary { step } else { digit }).clamp(LEAST_FLAW * span, GREATEST_FLAW * span);
        while may_cross && span > 0.0 && span / step < CROSSING_STEPS {
            // Halving keeps round coordinates exact.
            step /= 2.0;
        }
        let size = [0, 1].map(|k| (((max[k] - min[k]) / step).round() as u32 + 1).max(2));
        // Distant corners keep the coarse levels close to the convex hull.
        let longest = size[0].max(size[1]);
        let layout = Layout::scattered(size, longest.min((MAX_SPAN - longest) / 2));
        let mut georef = Georef::new([min[0] - step / 2.0, step, 0.0, min[1] - step / 2.0, 0.0, step]);
        let rises = points.map(|p| p[2] - min[2]).filter(|rise| !rise.is_nan());
        let rise_step = decimal_step(rises, max[2] - min[2], peak(2), MAX_STEPS / 4.0);
        if let Some(step) = rise_step {
            (georef.z_scale, georef.z_offset) = (step, min[2]);
        }
        Ok(Self {
            layout,
            georef,
            precision: flaw / step,
            origin: [min[0], min[1]],
            whole_heights: rise_step.is_some(),
        })
    }

    /// A point's lattice position.
    pub fn place(&self, p: &[f64; 3]) -> Position {
        let [x, y] = [0, 1].map(|k| ((p[k] - self.origin[k]) / self.georef.transform[1]).round() as i32);
        Position::at(x, y)
    }

    pub fn sample(&self, height: f64) -> f64 {
        let sample = (height - self.georef.z_offset) / self.georef.z_scale;
        if self.whole_heights { sample.round() } else { sample }
    }

    pub fn height(&self, sample: f64) -> f64 {
        sample * self.georef.z_scale + self.georef.z_offset
    }

    /// A place for a message.
    pub fn describe(&self, p: Point<impl Copy>) -> String {
        let [x, y] = self.georef.to_world(p.x.into(), p.y.into()).map(|value| (value * 1e7).round() / 1e7);
        format!("x = {x}, y = {y}")
    }

    /// One position and sample for each position among `used`, in (y, x) order.
    pub fn merge(&self, input: &Points, used: impl Iterator<Item = usize>) -> Result<(Vec<Place>, Vec<f64>)> {
        // The index makes the order total.
        let mut places: Vec<_> =
            used.map(|index| self.place(&input.points[index]).with(InputIndex(index as u32))).collect();
        places.sort_unstable_by_key(|p| (p.y, p.x, p.z));
        let merged = places.chunk_by(|a, b| a.rank() == b.rank()).map(|group| {
            let heights = group.iter().map(|p| input.points[p.z.0 as usize][2]);
            let [low, high] = [f64::min, f64::max].map(|pick| heights.clone().fold(f64::NAN, pick));
            if !input.triangles.is_empty() && high - low > HEIGHT_PRECISION {
                return Err(self.overlap(group[0]));
            }
            Ok(self.sample(match input.repeats {
                Repeats::Mean if low < high => heights.sum::<f64>() / group.len() as f64,
                Repeats::Mean | Repeats::Lowest => low,
                Repeats::Highest => high,
                Repeats::First => input.points[group[0].z.0 as usize][2],
            }))
        });
        let samples = merged.collect::<Result<_>>()?;
        places.dedup_by_key(|p| p.rank());
        Ok((places, samples))
    }

    pub fn overlap(&self, p: Point<impl Copy>) -> Error {
        Error::Input(format!(
            "the mesh is not a height field: it overlaps itself at {}; remove overhangs, walls and any underside",
            self.describe(p)
        ))
    }
}
