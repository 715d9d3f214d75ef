//! What a user should hear before and after an encoding, wherever its blocks are coded.

use tinz::{Options, Summary, Survey};

use crate::error::say;
use crate::measure::format_bound;
use crate::observer::Observer;

/// Gives the warnings that [`encode`](crate::encode) has about a grid's samples, for a caller that runs a
/// [`Plan`](tinz::Plan) itself. Returns the range of the heights, which [`tinz::within_budget`] needs.
///
/// ```
/// use tinz_tools::{Silent, review_summary, review_survey};
///
/// let (samples, options) = ([1.0, 2.0, 4.0, 8.0], tinz::Options::within(0.5));
/// assert_eq!(review_survey(&tinz::Survey::of(&samples), 1.0, &options, &Silent), 7.0);
/// let file = tinz::encode(&tinz::Grid::new(2, &samples), &options)?;
/// review_summary(&file.summary, &options, &Silent);
/// # Ok::<(), tinz::Error>(())
/// ```
pub fn review_survey(survey: &Survey, z_scale: f64, options: &Options, observer: &dyn Observer) -> f64 {
    if survey.min > survey.max {
        observer.warn(say!("every cell is nodata, so the terrain is empty"));
    }
    // The samples of a text grid are its heights times a power of ten.
    let is_decimal = (1..=8).any(|places| z_scale == 1.0 / f64::from(10u32.pow(places)));
    warn_of_nodata(
        if is_decimal && nodata_like(survey.min * z_scale).is_some() {
            survey.min * z_scale
        } else {
            survey.min
        },
        observer,
    );
    let range = survey.range() * z_scale.abs();
    note_default(range, options, observer);
    range
}

/// Warns if a file errs by more than was asked for. [`review_survey`] has an example.
pub fn review_summary(summary: &Summary, options: &Options, observer: &dyn Observer) {
    if let Summary { repaired: repaired @ 1.., repair_shift, .. } = *summary {
        let shift = format_bound(repair_shift);
        observer.warn(say!(
            "faces repaired as slivers, flipped needles or T-junctions: {repaired}; every vertex keeps its \
             height, and no edge moved up or down by more than {shift}"
        ));
    }
    if let Some(asked) = options.max_error.filter(|&asked| summary.max_error > asked) {
        let cause = if options.has_budget() {
            "the budget came first"
        } else {
            "the heights have too many digits to keep exactly"
        };
        let reached = format_bound(summary.max_error);
        observer.warn(say!("the error is {reached}, not {asked}: {cause}"));
    }
}

/// Says which error is used when the caller sets no limit.
pub(super) fn note_default(range: f64, options: &Options, observer: &dyn Observer) {
    if options.max_error.is_none() && !options.has_budget() {
        let error = format_bound(options.bound(range));
        observer.note(say!("no limit given: using " [max_error = error] ", 0.1% of the height range"));
    }
}

/// Says about how much cells would save of a dense TIN's `bytes`, if that is more than the estimate can be wrong by.
pub(super) fn note_saving(bytes: u64, with_cells: Option<f64>, observer: &dyn Observer) {
    let saved =
        with_cells.map_or(0.0, |with_cells| (10.0 - 10.0 * with_cells / bytes as f64).round().min(9.0));
    if saved >= 2.0 {
        observer
            .note(say!("the TIN is dense: " [prefer = "bytes"] " would save about {saved}0% of the file"));
    }
}

/// The value as text, if it is one that programs write for a missing height.
fn nodata_like(lowest: f64) -> Option<String> {
    let usual =
        [-999.0, -999.9, -999.99, -9999.0, -9999.9, -9999.99, -32767.0, -32768.0, -99999.0, -999_999.0];
    let marker =
        usual.into_iter().chain([i32::MIN.into()]).find(|marker: &f64| (lowest - marker).abs() < 5e-4);
    marker.map(|marker| marker.to_string()).or((lowest < -1e15).then(|| format!("{lowest:e}")))
}

pub(super) fn warn_of_nodata(lowest: f64, observer: &dyn Observer) {
    if let Some(value) = nodata_like(lowest) {
        observer.warn(say!("the lowest value, {value}, looks like nodata; if it is, give "[nodata = value]));
    }
}
