//! Whether text that no other reader knows is a table. Many formats are lines of numbers, and as a table one
//! would give a wrong terrain.

use std::path::Path;

use crate::raster::has_extension;

/// A file named so is a table, and the reader of tables says what is wrong with it.
const TABLES: &[&str] = &[
    "asc", "csv", "dat", "enz", "nez", "penz", "penzd", "pnezd", "pnez", "pnt", "prn", "pts", "tab", "tsv",
    "txt", "xyz",
];

/// Under another extension, it must be nothing but rows of three or more numbers, after at most one of headings.
pub(super) fn is_table(path: &Path, head: &str) -> bool {
    if path.extension().is_none() || has_extension(path, TABLES) {
        return true;
    }
    let is_remark = |line: &str| line.is_empty() || line.starts_with(['#', '/', '%', '>', '\u{1a}']);
    // The last line of a long file's head may be cut short.
    let whole = head.rsplit_once('\n').map_or(head, |(whole, _)| whole);
    let mut lines = whole.lines().map(str::trim).filter(|line| !is_remark(line));
    let cells = |line: &str| {
        let cells = line
            .split([' ', '\t', ',', ';', '|'])
            .map(|cell| cell.trim_matches('"'))
            .filter(|c| !c.is_empty());
        cells.fold([0; 2], |[all, numbers], cell| {
            [all + 1, numbers + usize::from(cell.parse::<f64>().is_ok())]
        })
    };
    lines.next().is_some_and(|first| cells(first)[0] >= 3) && lines.all(|line| cells(line)[1] >= 3)
}
