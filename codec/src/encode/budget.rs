//! Finds the smallest error whose file fits a budget of vertices or bytes.
//!
//! Each trial is a whole encoding within a bound, so the result can never be one of the spikes that
//! greedy insertion passes through.

use super::assemble::Summary;
use super::options::Options;
use crate::error::Error;

/// Stop once this share of the budget is used, or the bound is pinned down this closely.
const CLOSE: f64 = 0.995;
const MAX_TRIALS: usize = 20;

/// Calls `encode` with different values of `max_error`, and returns the best result within the budget
/// of `options`. Without a budget it calls it once. `range` is the span of the heights.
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
    let mut bound = options.max_error.unwrap_or(range / 100.0);
    // The bound and the share of the budget, of the loosest trial that failed and the tightest that fitted.
    let (mut over, mut under) = (None::<(f64, f64)>, None::<(f64, f64)>);
    let mut best = None;
    for trial in 0.. {
        let (result, summary) = encode(&Options { max_error: Some(bound), ..options.clone() })?;
        let load = share(summary.vertices, options.max_vertices).max(share(summary.bytes, options.max_bytes));
        if load <= 1.0 {
            let done = load >= CLOSE || bound <= floor || summary.max_error == 0.0;
            (under, best) = (Some((bound, load)), Some((result, summary)));
            if done {
                break;
            }
        } else if bound >= range {
            let Summary { vertices, bytes, .. } = summary;
            let smallest =
                format!("the smallest file of this terrain has {vertices} vertices and {bytes} bytes");
            return Err(Error::Input(format!("{smallest}; raise the budget")).into());
        } else {
            over = Some((bound, load));
        }
        // Size falls roughly as the error to the power 4/3. Only square roots are used to follow that,
        // since other functions round differently from one machine to the next.
        let guess = bound * (load * load * load).sqrt().sqrt();
        bound = match (over, under) {
            (Some((low, _)), Some((high, _))) if low >= CLOSE * high || trial >= MAX_TRIALS => break,
            (Some((low, heavy)), Some((high, light))) if low > high / 2.0 => {
                let target = (1.0 + CLOSE) / 2.0;
                low + (high - low) * ((heavy - target) / (heavy - light)).clamp(0.1, 0.9)
            }
            (Some((low, _)), Some((high, _))) => (low.max(high / 16.0) * high).sqrt(),
            (Some(_), None) => {
                guess.max(bound * (1.0 + 0.01 * f64::from(1 << trial.min(20)))).max(range / 1e5).min(range)
            }
            _ if guess < range / 1e5 || trial >= MAX_TRIALS / 2 => floor,
            _ => guess.min(bound * (1.0 - 0.01 * f64::from(1 << trial.min(6)))).max(floor),
        };
    }
    Ok(best.expect("the search ends only after a trial that fits"))
}
