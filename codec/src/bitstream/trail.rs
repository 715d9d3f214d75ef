//! Points in the order in which they were measured, each predicted from those before it.
//!
//! A scanner leaves points along lines, a near-constant step apart. A point that is higher than the last
//! has also moved along the beam, so its rise tells how far it is from where the step would put it.

use super::coder::{Coder, SymbolWriter, TOTAL};
use super::varint::{fold, unfold};
use crate::error::Fault;
use crate::geometry::{MAX_SPAN, Point, Position, Steps};

/// Two for each doubling of a number.
const SYMBOLS: usize = 64;
/// What one use adds to a count that starts at 1, so that a tally learns quickly.
const INCREMENT: u32 = 8;
/// Counts are halved beyond this total, which also keeps any symbol from being free.
const MAX_TOTAL: u32 = 8192;
/// The most steps from one point to the next.
const MAX_STEPS: u64 = 1 << 16;

/// Adaptive counts for the size of a number.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tally {
    counts: [u32; SYMBOLS],
    total: u32,
}

impl Tally {
    pub const NEW: Self = Self { counts: [1; SYMBOLS], total: SYMBOLS as u32 };

    /// Codes a number under 2^32: the two leading bits of its successor by the counts, and the rest plainly.
    #[inline(never)]
    fn natural<C: Coder>(&mut self, coder: &mut C, value: u64) -> Result<u64, Fault> {
        let (width, rest) = (TOTAL / self.total, (value + 1).ilog2().saturating_sub(1));
        let wanted = 2 * u64::from(rest) + ((value + 1) >> rest) - 1;
        let (target, mut start) = (coder.peek() / width, 0);
        let is_found = |&symbol: &usize| {
            start += self.counts[symbol];
            if C::DECODES { target < start } else { symbol as u64 == wanted }
        };
        let symbol = (0..SYMBOLS).find(is_found).ok_or("a number is out of range")?;
        coder.take((start - self.counts[symbol]) * width, start * width);
        self.counts[symbol] += INCREMENT;
        self.total += INCREMENT;
        if self.total > MAX_TOTAL {
            self.counts.iter_mut().for_each(|count| *count = count.div_ceil(2));
            self.total = self.counts.iter().sum();
        }
        let rest = symbol.saturating_sub(1) / 2;
        let least = ((symbol + 1 - 2 * rest) as u64) << rest;
        Ok(least - 1 + coder.uniform((value + 1) % (1 << rest), 1 << rest)?)
    }

    #[inline(never)]
    pub fn signed<C: Coder>(&mut self, coder: &mut C, value: i64) -> Result<i64, Fault> {
        self.natural(coder, if C::DECODES { 0 } else { fold(value) }).map(unfold)
    }
}

/// `a * b / c` to the nearest whole number, and no further than any two points can be apart. `c` is not
/// negative; if it is 0, so is the result.
#[inline(never)]
fn share(a: i64, b: i128, c: i128) -> i64 {
    let nearest = if c > 0 { (2 * i128::from(a) * b + c).div_euclid(2 * c) } else { 0 };
    nearest.clamp(-i128::from(MAX_SPAN), MAX_SPAN.into()) as i64
}

/// A running sum that forgets its old terms, with `a * b` added.
#[inline(never)]
fn fade(sum: i128, a: i64, b: i64) -> i128 {
    sum - (sum >> 5) + i128::from(a) * i128::from(b)
}

/// A running sum of recent offsets, and of the steps that they took.
#[derive(Clone, Copy, Debug, Default)]
struct Pace {
    offset: [i128; 2],
    steps: i128,
}

impl Pace {
    fn of(offset: [i64; 2]) -> Self {
        Self::default().after(offset, 1)
    }

    #[inline(never)]
    fn after(self, offset: [i64; 2], steps: i64) -> Self {
        let fade = |sum, term| fade(sum, 32, term);
        let offset = [fade(self.offset[0], offset[0]), fade(self.offset[1], offset[1])];
        Self { offset, steps: fade(self.steps, steps) }
    }

    /// The axis along which it mostly runs.
    #[inline(never)]
    fn major(self) -> usize {
        usize::from(self.offset[1].abs() > self.offset[0].abs())
    }

    /// The minor offset that goes with a major one.
    fn aside(self, along: i64) -> i64 {
        let (major, minor) = (self.offset[self.major()], self.offset[1 - self.major()]);
        share(along, minor * major.signum(), major.abs())
    }

    /// For the encoder: the steps that lead to `offset`, or 0 if it is off the line.
    fn steps_to(self, offset: [i64; 2]) -> u64 {
        let (major, along) = (self.offset[self.major()], offset[self.major()]);
        let steps = share(along, self.steps * major.signum(), major.abs());
        let miss = (offset[1 - self.major()] - self.aside(along)).abs();
        // Within an eighth of the way along, and within four steps, of the line.
        let on_line = 8 * miss <= along.abs() && miss <= share(4, major.abs(), self.steps);
        if on_line && (1..=MAX_STEPS as i64).contains(&steps) { steps as u64 } else { 0 }
    }
}

/// How a point relates to the one before it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stride {
    /// 0 is a jump off the line.
    steps: u64,
    /// Whether a jump is the first step of a new line.
    turn: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Trail {
    last: Point<Steps>,
    pace: Pace,
    /// Running sums of rise times miss along each axis, and of the squared rise: a least-squares line.
    lean: [i128; 2],
    squares: i128,
    last_steps: u64,
    /// Eight times the recent rises' length in bits.
    roughness: u32,
    steps: [Tally; 4],
    rises: [[Tally; 16]; 2],
    misses: [[Tally; 5]; 2],
}

impl Trail {
    pub fn new() -> Self {
        let (last, pace, lean, squares, last_steps, roughness) = Default::default();
        let (steps, rises, misses) = ([Tally::NEW; 4], [[Tally::NEW; 16]; 2], [[Tally::NEW; 5]; 2]);
        Self { last, pace, lean, squares, last_steps, roughness, steps, rises, misses }
    }

    /// Codes the next point, which must lie between `low` and `high`, those included.
    pub fn point<C: Coder>(
        &mut self,
        coder: &mut C,
        (wanted, stride): (Point<Steps>, Stride),
        [low, high]: [Point<Steps>; 2],
    ) -> Result<Point<Steps>, Fault> {
        let steps = self.steps[self.last_steps.min(3) as usize].natural(coder, stride.steps)?;
        let turn = steps == 0 && coder.uniform(stride.turn.into(), 2)? == 1;
        let rises = &mut self.rises[usize::from(steps == 1)][(self.roughness / 8).min(15) as usize];
        let rise = rises.signed(coder, i64::from(wanted.z.0) - i64::from(self.last.z.0))?;
        // The major axis follows from the steps, and the minor from the major. The rise corrects both.
        let (major, kind) = (self.pace.major(), steps.checked_ilog2().map_or(4, |bits| bits.min(3)) as usize);
        let (mut offset, mut misses) = (wanted.minus(self.last), [0; 2]);
        for (k, axis) in [major, 1 - major].into_iter().enumerate() {
            let expected = match (steps, k) {
                (0, _) => 0,
                (_, 0) => share(steps as i64, self.pace.offset[major], self.pace.steps),
                _ => self.pace.aside(offset[major]),
            };
            let lean = if steps == 0 { 0 } else { share(rise, self.lean[k], self.squares) };
            misses[k] = lean + self.misses[k][kind].signed(coder, offset[axis] - expected - lean)?;
            offset[axis] = expected + misses[k];
        }
        let moved = |from: i32, by: i64, low: i32, high: i32| {
            let to = i32::try_from(i64::from(from) + by).ok().filter(|to| (low..=high).contains(to));
            to.ok_or("a point of the trail is out of range")
        };
        self.last = Point {
            x: moved(self.last.x, offset[0], low.x, high.x)?,
            y: moved(self.last.y, offset[1], low.y, high.y)?,
            z: Steps(moved(self.last.z.0, rise, low.z.0, high.z.0)?),
        };
        // Only single steps teach the lean: over several, the error of the pace would swamp it.
        if steps == 1 {
            let fade = |sum, term| fade(sum, rise, term);
            self.lean = [fade(self.lean[0], misses[0]), fade(self.lean[1], misses[1])];
            self.squares = fade(self.squares, rise);
        }
        if turn {
            self.pace = Pace::of(offset);
        } else if steps > 0 {
            self.pace = self.pace.after(offset, steps as i64);
        }
        self.roughness += 2 * (2 * rise.unsigned_abs() + 1).ilog2();
        self.roughness -= self.roughness / 5;
        self.last_steps = steps;
        Ok(self.last)
    }

    /// For the encoder: how to reach the first of the points `ahead`.
    fn stride(&self, ahead: &[Point<Steps>]) -> Stride {
        let offset = ahead[0].minus(self.last);
        let steps = self.pace.steps_to(offset);
        let [first, second, third, ..] = *ahead else { return Stride { steps, turn: false } };
        let (next, fresh) = (second.minus(first), Pace::of(offset));
        let steady = fresh.steps_to(next) == 1 && fresh.steps_to(third.minus(second)) == 1;
        let turn = match steps {
            0 => steady || (self.pace.steps_to(next) == 0 && fresh.steps_to(next) > 0),
            // The pace may have settled on a multiple of the true step.
            1 => {
                let step = share(1, self.pace.offset[self.pace.major()], self.pace.steps);
                steady && 3 * (offset[self.pace.major()] - step).abs() > step.abs()
            }
            _ => false,
        };
        Stride { steps: if turn { 0 } else { steps }, turn }
    }

    pub fn write(
        symbols: &mut SymbolWriter,
        points: &[Point<Steps>],
        bounds: [Point<Steps>; 2],
    ) -> Result<(), Fault> {
        let mut trail = Self::new();
        (0..points.len())
            .try_for_each(|k| trail.point(symbols, (points[k], trail.stride(&points[k..])), bounds).map(drop))
    }
}

/// The bits that the positions of these points take as a trail.
pub(crate) fn trail_bits(points: &[Position]) -> usize {
    let flat: Vec<_> = points.iter().map(|p| p.with(Steps(0))).collect();
    let anywhere = [i32::MIN, i32::MAX].map(|n| Point { x: n, y: n, z: Steps(n) });
    SymbolWriter::collect(|symbols| Trail::write(symbols, &flat, anywhere))
        .map_or(usize::MAX, |run| 8 * run.len())
}
