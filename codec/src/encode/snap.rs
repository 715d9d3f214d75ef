//! Puts scattered points on a lattice: their own, if they were written with few enough digits.

use super::input::Points;
use crate::bitstream::Layout;
use crate::error::{Error, Result};
use crate::geometry::{MAX_SPAN, Point, Position, gcd};
use crate::georef::Georef;
use crate::simplify::Survey;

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
#[derive(Clone, Debug)]
pub(super) struct Snap {
    pub layout: Layout,
    pub georef: Georef,
    /// How far rounding may have moved a point against an edge, in steps.
    pub precision: f64,
    origin: [f64; 2],
    /// Whether heights are whole multiples of the scale.
    whole_heights: bool,
}

/// The powers of ten, from 10^-12 up, by which `span` stays within `steps`.
fn powers(span: f64, steps: f64) -> impl Iterator<Item = f64> {
    let small = (1..=12).rev().map(|digits| 1.0 / 10u64.pow(digits) as f64);
    small
        .chain((0..=15).map(|digits| 10u64.pow(digits) as f64))
        .take_while(move |power| span * power <= steps)
}

/// The powers of ten that doubles of size `peak` can tell, each with how far rounding may leave a multiple from whole.
fn decimals(span: f64, peak: f64) -> impl Iterator<Item = (f64, f64)> {
    let with_slack = move |power: f64| (power, 4.0 * f64::EPSILON * peak.max(span) * power);
    powers(span, 1e13).filter(|&power| power >= 1.0).map(with_slack).filter(|entry| entry.1 < 0.01)
}

/// The whole number within `slack` of one that is not negative.
#[inline]
fn whole(number: f64, slack: f64) -> Option<u64> {
    let nearest = (number + 0.5) as i64;
    ((number - nearest as f64).abs() <= slack).then_some(nearest as u64)
}

/// The largest decimal step of which all the offsets are multiples, as far as doubles of size `peak` tell.
fn decimal_step(offsets: impl Iterator<Item = f64> + Clone, span: f64, peak: f64, steps: f64) -> Option<f64> {
    decimals(span, peak).find_map(|(power, slack)| {
        let common = offsets.clone().try_fold(0, |common, offset| {
            whole(offset * power, slack).map(|whole| if common == 1 { 1 } else { gcd(whole, common) })
        })?;
        Some(common.max(1) as f64 / power).filter(|step| span / step <= steps)
    })
}

/// As `f64::round`, for a number under 2^51 in size, without the call that it takes on some processors.
#[inline]
fn round(number: f64) -> f64 {
    // Adding this leaves no bit for a fraction, but rounds a half to even.
    const WHOLE: f64 = (3u64 << 51) as f64;
    let even = number + WHOLE - WHOLE;
    if (number - even).abs() == 0.5 { number.round() } else { even }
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
    #[inline]
    pub fn place(&self, p: &[f64; 3]) -> Position {
        let along = |k: usize| round((p[k] - self.origin[k]) / self.georef.transform[1]) as i32;
        Position::at(along(0), along(1))
    }

    #[inline]
    pub fn sample(&self, height: f64) -> f64 {
        let sample = (height - self.georef.z_offset) / self.georef.z_scale;
        if self.whole_heights { round(sample) } else { sample }
    }

    pub fn height(&self, sample: f64) -> f64 {
        sample * self.georef.z_scale + self.georef.z_offset
    }

    /// The point that a position and a sample stand for.
    pub fn world(&self, p: Point<impl Copy>, sample: f64) -> [f64; 3] {
        let [x, y] = self.georef.to_world(p.x.into(), p.y.into());
        [x, y, self.height(sample)]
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
            Ok(self.sample(input.repeats.choose(heights)))
        });
        let samples = merged.collect::<Result<_>>()?;
        places.dedup_by_key(|p| p.rank());
        Ok((places, samples))
    }

    pub fn overlap(&self, p: Point<impl Copy>) -> Error {
        overlap(self.describe(p))
    }
}

pub(super) fn overlap(place: String) -> Error {
    Error::Input(format!(
        "the mesh is not a height field: it overlaps itself at {place}; remove overhangs, walls and any underside"
    ))
}

/// A few of some finite points that give the same [`Snap`] and [`Survey`] as all do, alone or together with others:
/// the extremes, and each that needs more digits or a finer step than those before it.
pub(super) fn witnesses(points: &[[f64; 3]]) -> Vec<[f64; 3]> {
    let Some(first) = points.first() else { return Vec::new() };
    let (mut least, mut most, mut finest) = ([first; 3], [first; 3], (i32::MAX, first));
    for p in points {
        for k in 0..3 {
            least[k] = if p[k] < least[k][k] { p } else { least[k] };
            most[k] = if p[k] > most[k][k] { p } else { most[k] };
        }
        let grain = Survey::default().with(p[2]).grain;
        finest = if grain < finest.0 { (grain, p) } else { finest };
    }
    let mut kept: Vec<_> = least.into_iter().chain(most).chain([finest.1]).copied().collect();
    let ranges = [0, 1, 2].map(|k| [least[k][k], most[k][k]]);
    for (axes, k) in [(0..2, 0), (0..2, 1), (2..3, 2)] {
        let greatest =
            |of: fn([f64; 2]) -> f64| ranges[axes.clone()].iter().copied().map(of).fold(0.0, f64::max);
        let (span, peak) =
            (greatest(|[low, high]| high - low), greatest(|[low, high]| low.abs().max(high.abs())));
        let (mut rest, mut common) = (points, 0);
        for (power, slack) in decimals(span, peak) {
            let is_whole = |p: &&[f64; 3]| {
                let Some(whole) = whole((p[k] - ranges[k][0]) * power, slack) else { return false };
                if common != 1 && gcd(whole, common) != common {
                    common = gcd(whole, common);
                    kept.push(**p);
                }
                true
            };
            rest = &rest[rest.iter().take_while(is_whole).count()..];
            let Some(misfit) = rest.first() else { break };
            kept.push(*misfit);
            common *= 10;
        }
    }
    kept
}
