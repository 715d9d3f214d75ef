//! For the encoder: the weights of a pass, by least squares.
//!
//! A cell costs about the logarithm of its miss, so quiet cells count for more: each is divided by its spread. The
//! spreads depend on the weights in turn, so the two are fitted in alternating rounds. Sums are taken in a fixed order,
//! so they round alike on every machine.

use fearless_simd::{Level, dispatch};

use super::field::{Row, State};
use super::predict::{
    Evidence, FEEDBACK, Lanes, MOST_SIGN, MOST_WEIGHT, SIGN_BITS, SIGNS, TERMS, WEIGHT_BITS, Weights,
};
use super::{Cells, Samples};
use crate::error::Fault;

/// A pass is fitted to about this many of its cells. More gain under a thousandth.
const SAMPLE: usize = 30_000;
/// A class's weights take about 25 bytes, so a second needs this many cells. A third saved under a thousandth, and each
/// slows the decoder.
const CLASS_CELLS: usize = 12_000;
/// A third round gains nothing.
const ROUNDS: usize = 2;
/// Added to a spread, in sixteenths of a bin, so that cells on a lake do not outweigh all others.
const FLOOR: f32 = 8.0;
/// A miss counts as at most this many times its spread.
const WILD: f32 = 16.0;
/// How hard weights are drawn towards those of the class before, which makes them cheaper to tell.
const RIDGE: f64 = 100.0;

/// The most weight for the sign that adds up two neighbours' spreads. From a half on, spreads would grow row by row.
const MOST_FEEDBACK: f64 = 0.4;

/// The observations that are summed in singles at a time.
const BATCH: usize = 256;

#[inline(always)]
fn dot(a: &[f32; BATCH], b: &[f32; BATCH]) -> f64 {
    let mut sums = [0.0; 32];
    for start in 0..BATCH / 32 {
        for lane in 0..32 {
            sums[lane] += a[32 * start + lane] * b[32 * start + lane];
        }
    }
    for half in [16, 8, 4, 2, 1] {
        for lane in 0..half {
            sums[lane] += sums[lane + half];
        }
    }
    sums[0].into()
}

/// The normal equations of a weighted fit of `N` weights.
struct Normal<const N: usize> {
    /// The last row is the right-hand side.
    sums: Vec<[f64; N]>,
    /// Observations that have yet to be added: by term and then the target, each times the root of its weight.
    batch: Vec<[f32; BATCH]>,
    count: usize,
}

impl<const N: usize> Normal<N> {
    fn new() -> Self {
        Self { sums: vec![[0.0; N]; N + 1], batch: vec![[0.0; BATCH]; N + 1], count: 0 }
    }

    /// `scale` is the root of the observation's weight.
    fn add(&mut self, terms: &[Lanes; N], lane: usize, target: f32, scale: f32) {
        for (column, term) in self.batch.iter_mut().zip(terms) {
            column[self.count] = term[lane] as f32 * scale;
        }
        self.batch[N][self.count] = target * scale;
        self.count += 1;
        if self.count == BATCH {
            self.settle();
        }
    }

    fn settle(&mut self) {
        let count = std::mem::take(&mut self.count);
        self.batch.iter_mut().for_each(|column| column[count..].fill(0.0));
        dispatch!(Level::new(), _ => {
            for row in 0..=N {
                for column in 0..N.min(row + 1) {
                    let sum = dot(&self.batch[row], &self.batch[column]);
                    self.sums[row][column] += sum;
                    if column < row && row < N {
                        self.sums[column][row] += sum;
                    }
                }
            }
        });
    }

    /// The weights, drawn towards `near`. They are fixed one at a time, last first, so the others make up for each rounding.
    fn solve(mut self, near: &[i32; N]) -> [i32; N] {
        self.settle();
        let (unit, most) = (1.0 / f64::from(1 << WEIGHT_BITS), f64::from(MOST_WEIGHT));
        let (mut right, mut rows) = (self.sums[N], self.sums);
        for k in 0..N {
            let pull = RIDGE + 1e-6 * rows[k][k];
            (rows[k][k], right[k]) = (rows[k][k] + pull, right[k] + pull * f64::from(near[k]) * unit);
        }
        for k in 0..N {
            let pivot = rows[k];
            for below in k + 1..N {
                let factor = rows[below][k] / pivot[k];
                rows[below].iter_mut().zip(pivot).for_each(|(entry, above)| *entry -= factor * above);
                right[below] -= factor * right[k];
            }
        }
        let mut weights = [0; N];
        for k in (0..N).rev() {
            let known: f64 = (k + 1..N).map(|later| rows[k][later] * f64::from(weights[later]) * unit).sum();
            weights[k] = ((right[k] - known) / rows[k][k] / unit).round().clamp(-most, most) as i32;
        }
        weights
    }
}

impl Cells {
    /// The weights for the next pass, starting from those of a `similar` one.
    pub(super) fn fit(&mut self, samples: Samples, similar: Option<&Weights>) -> Result<Weights, Fault> {
        let mut weights = similar.cloned().unwrap_or_else(|| {
            // At first a cell is expected at the mean, and to miss it as its neighbours did.
            Weights { shift: 0, signs: [256, 256, 512, 512, 0, 0, 0, 0], classes: Vec::new() }
        });
        let pieces: Vec<_> = self.field.rows(self.passes).into_iter().flat_map(Row::pieces).collect();
        let pieces: Vec<_> =
            pieces.into_iter().filter(|&piece| self.open_lanes(piece).next().is_some()).collect();
        let cells: usize = pieces.iter().map(|piece| piece.count).sum();
        let pieces: Vec<_> = pieces.into_iter().step_by((cells / SAMPLE) | 1).collect();
        let classes = if cells < CLASS_CELLS { 1 } else { 2 };
        for _ in 0..ROUNDS {
            self.write_cells(None, &weights, samples)?;
            self.fit_shift(&mut weights, &pieces);
            (0..2).for_each(|_| self.fit_signs(&mut weights, &pieces));
            if self.passes > 0 {
                self.fit_classes(&mut weights, &pieces, classes, samples);
            }
        }
        Ok(weights)
    }

    fn open_lanes(&self, piece: Row) -> impl Iterator<Item = usize> + '_ {
        (0..piece.count)
            .filter(move |lane| self.field.states[piece.index + lane * piece.stride] == State::Open)
    }

    /// Shows `visit` each open cell of some pieces.
    fn observe(&self, weights: &Weights, pieces: &[Row], mut visit: impl FnMut(Observation)) {
        let (taps, mut evidence) = (self.field.taps(self.passes), Evidence::default());
        for &piece in pieces {
            let guess = self.guess(&mut evidence, piece, &taps, weights);
            for lane in self.open_lanes(piece) {
                let (miss, context) =
                    (self.field.misses[piece.index + lane * piece.stride] as f32, guess.context[lane]);
                let (number, spread) = (piece.number + lane * piece.stride, guess.spread[lane] as f32);
                visit(Observation { evidence: &evidence, lane, number, miss, spread, context });
            }
        }
    }

    /// The least shift with which few signs reach their limit.
    fn fit_shift(&self, weights: &mut Weights, pieces: &[Row]) {
        let misses = |&piece: &Row| {
            self.open_lanes(piece)
                .map(move |lane| self.field.misses[piece.index + lane * piece.stride] as u32)
        };
        let mut sizes: Vec<_> = pieces.iter().flat_map(misses).collect();
        let rank = sizes.len() / 64;
        let large = if sizes.is_empty() { 0 } else { *sizes.select_nth_unstable_by(rank, |a, b| b.cmp(a)).1 };
        weights.shift = (large / (MOST_SIGN as u32 / 8)).checked_ilog2().map_or(0, |bits| (bits + 1).min(15));
    }

    fn fit_signs(&self, weights: &mut Weights, pieces: &[Row]) {
        let (mut normal, unit) = (Normal::<SIGNS>::new(), (1 << weights.shift) as f32);
        self.observe(weights, pieces, |Observation { evidence, lane, miss, spread, .. }| {
            normal.add(
                &evidence.signs,
                lane,
                miss.min(WILD * (spread + 4.0 * unit)) / unit,
                1.0 / (spread / unit + FLOOR),
            );
        });
        weights.signs = normal.solve_positive(&weights.signs);
    }

    fn fit_classes(&self, weights: &mut Weights, pieces: &[Row], classes: usize, samples: Samples) {
        // Classes have equal numbers of cells.
        let mut counts = [0; 128];
        self.observe(weights, pieces, |seen| counts[seen.context as usize] += 1);
        (1..counts.len()).for_each(|context| counts[context] += counts[context - 1]);
        let bar =
            |class: usize| counts.partition_point(|&below| below * classes < class * counts[127]) as i32;
        let mut least: Vec<_> = (0..classes).map(bar).collect();
        least.dedup();
        let mut normals: Vec<_> = least.iter().map(|_| Normal::<TERMS>::new()).collect();
        let steps = self.bins.width as f32 / 16.0;
        self.observe(weights, pieces, |Observation { evidence, lane, number, miss, spread, context }| {
            let target =
                f64::from(samples.units[number]) / f64::from(samples.step) - f64::from(evidence.mean[lane]);
            // A wild miss says little about the rest.
            let scale = 1.0 / steps / ((spread + FLOOR) * (spread + FLOOR + miss / 2.0)).sqrt();
            normals[least.partition_point(|&least| least <= context) - 1].add(
                &evidence.terms,
                lane,
                target as f32,
                scale,
            );
        });
        let mut before = [0; TERMS];
        let solve = |(least, normal): (i32, Normal<TERMS>)| {
            before = normal.solve(&before);
            (least, before)
        };
        weights.classes = least.into_iter().zip(normals).map(solve).collect();
    }
}

/// A cell of a pass as the last round left it.
struct Observation<'a> {
    evidence: &'a Evidence,
    lane: usize,
    /// Its place among the samples.
    number: usize,
    /// Both in sixteenths of a bin.
    miss: f32,
    spread: f32,
    context: i32,
}

impl Normal<SIGNS> {
    /// The best weights that are not negative, by coordinate descent from `start`.
    fn solve_positive(mut self, start: &[i32; SIGNS]) -> [i32; SIGNS] {
        self.settle();
        let unit = f64::from(1 << SIGN_BITS);
        let mut weights = start.map(|weight| f64::from(weight) / unit);
        for k in (0..SIGNS).cycle().take(200 * SIGNS) {
            let fitted: f64 = self.sums[k].iter().zip(weights).map(|(sum, weight)| sum * weight).sum();
            weights[k] = (weights[k] + (self.sums[SIGNS][k] - fitted) / (self.sums[k][k] + 1e-30))
                .clamp(0.0, if k == FEEDBACK { MOST_FEEDBACK } else { f64::from(MOST_WEIGHT) / unit });
        }
        weights.map(|weight| (weight * unit).round() as i32)
    }
}
