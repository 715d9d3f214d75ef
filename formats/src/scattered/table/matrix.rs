//! Tells a bare matrix of heights from a table of points that has more columns than x, y and z.

/// Narrower tables are points, whatever they hold.
const LEAST_COLUMNS: usize = 4;
/// No table of points without a header is this wide, with columns that are all alike.
const WIDE: usize = 16;
/// The columns that are looked at, which bounds the work.
const MOST_COLUMNS: usize = 64;
/// Samples down to here are heights; lower ones may mark nodata.
const LOWEST: f64 = -998.0;

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<_> = values.filter(|value| value.is_finite()).collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

/// Whether rows of equal length, with NaN for an empty cell, are heights. In a matrix, a step from one column to
/// the next is like any other step; between x, y and z it is a leap.
pub(super) fn is_matrix(rows: &[&[f64]]) -> bool {
    let width = rows.first().map_or(0, |row| row.len());
    if width < LEAST_COLUMNS || rows.len() < 3 || rows.iter().any(|row| row.len() != width) {
        return false;
    }
    let columns = width.min(MOST_COLUMNS);
    let has_depths =
        rows.iter().flat_map(|row| &row[..columns]).any(|&z| z < LOWEST && z > -9000.0 && z != -999.0);
    let at =
        |row: usize, k: usize| Some(rows[row][k]).filter(|&z| z >= LOWEST || has_depths).unwrap_or(f64::NAN);
    let step = |k: usize, by: usize| median((0..rows.len()).map(|row| (at(row, k + by) - at(row, k)).abs()));
    let across: Vec<f64> = (0..columns - 1).filter_map(|k| step(k, 1)).collect();
    let cells = || (0..rows.len()).flat_map(|row| (0..columns).map(move |k| (row, k)));
    let down = median(cells().filter(|cell| cell.0 > 0).map(|(row, k)| (at(row, k) - at(row - 1, k)).abs()));
    let (Some(usual), Some(down)) = (median(across.iter().copied()), down) else { return width >= WIDE };
    let heights = || cells().map(|(row, k)| at(row, k));
    let (low, high) = (heights().fold(f64::NAN, f64::min), heights().fold(f64::NAN, f64::max));
    let leap = across.iter().take(3).copied().fold(0.0, f64::max);
    let is_even = leap <= 4.0 * usual.max(down) || leap <= 0.02 * low.abs().min(high.abs()).min(100.0);
    // Columns of unrelated numbers may be alike too, but they are not smooth, nor all far from zero.
    let is_smooth = usual.max(leap).max(down) <= 0.25 * (high - low) && down > 0.0;
    let is_plateau = high - low <= 0.25 * low.abs().min(high.abs());
    // Points with colours or normals have some columns that are much closer than others.
    let is_uniform = width > 6 && across.iter().all(|&step| step <= 3.0 * usual && usual <= 3.0 * step);
    is_even && (width >= WIDE || is_uniform || is_smooth || is_plateau)
}

/// Whether the numbers rise or fall by one step, as the labels of rows or columns do, or times, or ids.
pub(super) fn is_series(values: &[f64]) -> bool {
    let [first, second, _, ..] = *values else { return false };
    let step = second - first;
    step != 0.0 && values.windows(2).all(|pair| (pair[1] - pair[0] - step).abs() <= 1e-3 * step.abs())
}

/// Whether the rows are a matrix once a first column of labels, and any first row of them, is left out.
pub(super) fn is_labelled_matrix(rows: &[&[f64]]) -> bool {
    let labels: Vec<_> = rows.iter().skip(1).filter_map(|row| row.first().copied()).collect();
    let body: Vec<_> = rows.iter().skip(1).filter_map(|row| row.get(1..)).collect();
    let are_labels = is_series(&labels) || labels.iter().all(|label| label.is_nan());
    let has_corner = rows.first().is_some_and(|row| row[0].is_nan() && is_series(&row[1..]));
    are_labels && is_matrix(&body) && (has_corner || !is_matrix(&rows[1..]))
}
