//! A table of positions, with whatever else its rows hold.

use std::path::Path;

use super::cells::{split_raw, unquoted};
use super::layout::Layout;
use super::read_axes;
use crate::Result;

/// The rows of a table: their x and y, and their other cells as text.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("wells.csv");
/// std::fs::write(&path, "name,north,east\n\"Mill, old\",20,10\n")?;
/// let table = tinz_formats::PositionTable::read(&path, None)?;
/// assert_eq!(table.positions, [[10.0, 20.0]]);
/// assert_eq!((&*table.headings[0], &*table.cells[0][0]), ("name", "Mill, old"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PositionTable {
    /// The x and y of each row, in order.
    pub positions: Vec<[f64; 2]>,
    /// Those of the other columns. One that has none is `column_N`, counted from 1 in the file.
    pub headings: Vec<String>,
    /// The other cells of each row, up to its last that is filled.
    pub cells: Vec<Vec<String>>,
}

impl PositionTable {
    /// Reads a table as [`read_positions`](super::read_positions) does.
    pub fn read(path: &Path, columns: Option<&str>) -> Result<Self> {
        let mut cells = Vec::new();
        let (set, layout) = read_axes(path, columns, 2, &mut |layout: &Layout, row: &str| {
            let others =
                split_raw(row, layout.separator).enumerate().filter(|(k, _)| !layout.columns.contains(k));
            let mut others: Vec<_> = others.map(|(_, cell)| unquoted(cell)).collect();
            while others.pop_if(|cell| cell.is_empty()).is_some() {}
            cells.push(others);
        })?;
        let widest = cells.iter().map(Vec::len).max().unwrap_or(0);
        let others = (0..).filter(|k| !layout.columns.contains(k)).enumerate();
        let headings =
            others.take_while(|&(count, k)| count < widest || k < layout.headings.len()).map(|(_, k)| {
                let heading = layout.headings.get(k).filter(|heading| !heading.is_empty());
                heading.cloned().unwrap_or_else(|| format!("column_{}", k + 1))
            });
        let positions = set.points.into_iter().map(|[x, y, _]| [x, y]).collect();
        Ok(Self { positions, headings: headings.collect(), cells })
    }
}
