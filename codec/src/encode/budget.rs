//! Finds the smallest error whose file fits a budget of vertices or bytes.
//!
//! Each trial is a whole encoding within a bound, so the result can never be one of the spikes that
//! greedy insertion passes through. Size follows a power of the bound closely, so a loose trial, which is cheap,
//! predicts the bound, and each further one corrects the power: the secant method, on logarithms.

use super::assemble::Summary;
use super::options::Options;
use crate::error::Error;

/// The search ends once the bound could fall by no more than about this share.
const CLOSE: f64 = 0.03;
/// The least and the most of the budget that may then be left over.
const SPARE: [f64; 2] = [0.005, 0.04];
/// The first bound is the range of the heights over this.
const FIRST: f64 = 50.0;
/// Size falls as the bound to about this power, on real grids from a few hundred vertices to a fifth of the cells.
const POWER: f64 = 1.4;
/// One step changes the bound by at most this factor, since a power holds only so far.
const STRIDE: f64 = 16.0;
/// Below the range over this, the only bound that is tried is the least allowed.
const FINEST: f64 = 1e5;
const MAX_TRIALS: usize = 20;

/// Within a part in a million of the natural logarithm, whose own rounding differs from one machine to the next.
fn log(x: f64) -> f64 {
    ((0..24).fold(x, |x, _| x.sqrt()) - 1.0) * f64::from(1 << 24)
}

/// The inverse of [`log`].
fn exp(x: f64) -> f64 {
    (0..24).fold(1.0 + x / f64::from(1 << 24), |x, _| x * x)
}

#[derive(Clone, Copy)]
struct Trial {
    bound: f64,
    /// The share of the budget that it took.
    load: f64,
}

impl Trial {
    /// The power that leads here from another trial, within what is plausible.
    fn power(self, other: Option<Self>) -> f64 {
        let measured = other.filter(|other| other.bound > 0.0).map(|other| {
            // Bounds that are close show mostly noise, so the usual power counts as a short step of its own.
            let (run, rise) = (log(self.bound / other.bound), log(other.load / self.load));
            (rise * run + POWER * CLOSE * CLOSE) / (run * run + CLOSE * CLOSE)
        });
        measured.filter(|power| power.is_finite()).map_or(POWER, |power| power.clamp(0.05, 4.0))
    }

    /// The bound at which that power gives a `load`.
    fn bound_for(self, load: f64, power: f64) -> f64 {
        // Among trees the size hardly changes until the bound nears their height, and then it drops.
        let power = if self.load > 1.5 * load { power.max(0.5) } else { power };
        self.bound * exp(log(self.load / load) / power).clamp(1.0 / STRIDE, STRIDE)
    }
}

/// Calls `encode` with different values of `max_error`, and returns the best result within the budget
/// of `options`: one whose error is within about 3% of the least that fits. Without a budget it calls it once.
/// `range` is the span of the heights.
///
/// ```
/// let heights: Vec<f64> = (0..32 * 32).map(|k| f64::from((k % 32) * (k / 32))).collect();
/// let mut options = tinz::Options::default();
/// options.max_bytes = Some(300);
/// let (bytes, _) = tinz::within_budget(&options, 961.0, |trial| {
///     let plain = tinz::Options::within(trial.bound(961.0));
///     tinz::encode(&tinz::Grid::new(32, &heights), &plain).map(|file| (file.bytes, file.summary))
/// })?;
/// assert!(bytes.len() <= 300);
/// # Ok::<(), tinz::Error>(())
/// ```
pub fn within_budget<T, E: From<Error>>(
    options: &Options,
    range: f64,
    mut encode: impl FnMut(&Options) -> Result<(T, Summary), E>,
) -> Result<(T, Summary), E> {
    options.check()?;
    if !options.has_budget() {
        return encode(options);
    }
    if range.is_nan() || range < 0.0 {
        return Err(Error::Input(format!(
            "the range of the heights must be a number from 0 up, not {range}"
        ))
        .into());
    }
    let share = |used: u64, limit: Option<u64>| limit.map_or(0.0, |limit| used as f64 / limit as f64);
    let floor = options.max_error.unwrap_or(0.0);
    let mut bound = options.max_error.unwrap_or(range / FIRST);
    // The loosest trial that failed, the tightest that fitted, and the one before this.
    let (mut over, mut under, mut before) = (None::<Trial>, None::<Trial>, None);
    let mut best = None;
    for count in 0.. {
        let (result, summary) = encode(&Options { max_error: Some(bound), ..options.clone() })?;
        let load = share(summary.vertices, options.max_vertices).max(share(summary.bytes, options.max_bytes));
        let trial = Trial { bound, load };
        let power = trial.power(before.replace(trial));
        let spare = (CLOSE * power).clamp(SPARE[0], SPARE[1]);
        if load <= 1.0 {
            let done = load >= 1.0 - spare || bound <= floor || summary.max_error == 0.0;
            (under, best) = (Some(trial), Some((result, summary)));
            if done {
                break;
            }
        } else if bound >= range {
            let Summary { vertices, bytes, .. } = summary;
            let smallest =
                format!("the smallest file of this terrain has {vertices} vertices and {bytes} bytes");
            return Err(Error::Input(format!("{smallest}; raise the budget")).into());
        } else {
            over = Some(trial);
        }
        let guess = trial.bound_for(1.0 - spare / 2.0, power);
        // Steps grow, so that a stretch where the size does not change is soon crossed.
        let least = 1.0 + 0.002 * f64::from(1 << count.min(20));
        bound = match (over.map(|over| over.bound), under.map(|under| under.bound)) {
            (Some(low), Some(high)) if low >= (1.0 - CLOSE) * high || count >= MAX_TRIALS => break,
            (Some(low), Some(high)) if low < guess && guess < high && count < MAX_TRIALS / 2 => guess,
            // Where the size jumps, as it does on whole heights, only halving finds the place.
            (Some(low), Some(high)) => (low.max(high / STRIDE) * high).sqrt(),
            (Some(0.0), None) => range / FIRST,
            (Some(_), None) => guess.max(bound * least).max(range / FINEST).min(range),
            _ if guess < range / FINEST || count >= MAX_TRIALS / 2 => floor,
            _ => guess.min(bound / least).max(floor),
        };
    }
    Ok(best.expect("the search ends only after a trial that fits"))
}
