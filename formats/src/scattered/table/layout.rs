//! Works out a table's separator, header and columns from its first lines.

use std::cmp::Reverse;
use std::path::Path;

use super::cells::{SEPARATORS, comment, is_missing, is_number, number, split};
use super::columns::{Choice, from_headings, named};
use crate::message::{Message, Setting, advise};
use crate::scattered::lines::at_line;
use crate::{Error, Result};

/// The way out where the columns of two or three axes are in doubt.
pub(super) fn choose(axes: usize) -> Message {
    match axes {
        2 => advise("say which are x and y with ", Setting::COLUMNS, ", as in xy, PNE or 2,3"),
        _ => advise("say which are x, y and z with ", Setting::COLUMNS, ", as in xyz, PNEZD or 2,3,4"),
    }
}

pub(super) struct Layout {
    pub separator: u8,
    /// Those of x, y and, if it is wanted, z.
    pub columns: Vec<usize>,
    /// The number of the first line of data.
    pub start: u64,
    /// The header as it is written, since joined files repeat it.
    pub header: Option<String>,
    /// The cells of a row, where a row with more must have split one.
    pub most: Option<usize>,
    /// The cells of a row, where a row with fewer would shift its columns.
    pub least: usize,
    /// Whether the heights are headed as depths.
    pub depths: bool,
}

struct Row<'a> {
    line: u64,
    text: &'a str,
    is_comment: bool,
    cells: Vec<&'a str>,
    /// The cells that hold numbers.
    numeric: Vec<usize>,
}

impl<'a> Row<'a> {
    fn new(&(line, ref text): &'a (u64, String), separator: u8) -> Self {
        let mut cells: Vec<_> = split(comment(text).unwrap_or(text), separator).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        let numeric: Vec<_> = (0..cells.len()).filter(|&k| is_number(cells[k])).collect();
        if separator == b' ' && numeric.is_empty() {
            // Units belong to the heading before them.
            cells.retain(|cell| !cell.starts_with(['(', '[']));
        }
        Self { line, text, is_comment: comment(text).is_some(), cells, numeric }
    }

    fn is_data(&self, axes: usize) -> bool {
        !self.is_comment && self.numeric.len() >= axes
    }
}

/// The separator that gives the most rows of data.
fn separator(head: &[(u64, String)], axes: usize) -> u8 {
    let rows = |&separator: &u8| head.iter().filter(|line| Row::new(line, separator).is_data(axes)).count();
    let best = SEPARATORS.into_iter().min_by_key(|separator| Reverse(rows(separator))).unwrap_or(b' ');
    // Cut at its decimal commas, `1,5 2,5` has two numbers too.
    if axes == 2 && best == b',' && rows(&b' ') == rows(&best) { b' ' } else { best }
}

impl Layout {
    pub fn new(path: &Path, head: &[(u64, String)], axes: usize, choice: Option<&Choice>) -> Result<Self> {
        let separator = separator(head, axes);
        let rows: Vec<_> = head.iter().map(|line| Row::new(line, separator)).collect();
        let data: Vec<_> = rows.iter().filter(|row| row.is_data(axes)).collect();
        let alike = |a: &Row, b: &Row| a.numeric[..axes] == b.numeric[..axes];
        let Some(&typical) = data.iter().min_by_key(|a| Reverse(data.iter().filter(|b| alike(a, b)).count()))
        else {
            return Err(no_data(path, head, axes));
        };
        let is_header = |row: &&Row| match choice {
            Some(choice) if choice.needs_header() => choice.resolve(&row.cells).is_some(),
            _ => {
                let found = named(&row.cells).iter().filter(|list| !list.is_empty()).count();
                // A comment or a title may mention an axis in passing.
                row.numeric.len() < 2
                    && (found > 1 && !row.is_comment || found > 0 && row.cells.len() == typical.cells.len())
            }
        };
        let above = || rows.iter().take_while(|row| row.line < typical.line);
        let header = above().filter(is_header).last();
        // A row that may be damaged data is not passed over as a title.
        let is_start = |row: &&Row| match header {
            _ if row.is_comment => false,
            Some(header) => row.line > header.line && !row.numeric.is_empty(),
            None => {
                row.numeric.iter().filter(|k| typical.numeric[..axes].contains(k)).count() >= axes - 1 && {
                    row.cells.len() == typical.cells.len() || row.numeric[0] == typical.numeric[0]
                }
            }
        };
        let first = above().find(is_start).unwrap_or(typical);
        let data: Vec<_> = data.into_iter().filter(|row| row.line >= first.line).collect();
        let doubt = |cause| at_line(path, header.unwrap_or(first).line, cause, choose(axes));
        let headings = header.map_or(&[][..], |header| &header.cells);
        let columns = match choice {
            Some(choice) => {
                choice.resolve(headings).ok_or("no header has each of the chosen names once".into())
            }
            None if header.is_none() => by_position(&data, typical, separator, axes),
            None if separator == b' ' && data.iter().all(|row| row.cells.len() < headings.len()) => {
                Err("the header has more words than the rows have cells".into())
            }
            None => from_headings(headings, &typical.numeric, axes),
        };
        let columns = columns.map_err(doubt)?;
        if (1..axes).any(|k| columns[..k].contains(&columns[k])) {
            return Err(doubt("one column is chosen twice".into()));
        }
        let plain = data.iter().all(|row| row.cells.iter().all(|cell| is_number(cell) || is_missing(cell)));
        let width = header.map(|header| split(header.text, separator).count());
        let most = width.or(plain.then(|| split(typical.text, separator).count()));
        let height = columns.get(2).and_then(|&z| headings.get(z));
        Ok(Self {
            separator,
            columns,
            start: first.line,
            header: header.map(|header| header.text.into()),
            most: most.filter(|_| choice.is_none()),
            least: if separator == b' ' && plain && choice.is_none() { typical.cells.len() } else { 0 },
            depths: height.is_some_and(|heading| heading.to_lowercase().contains("depth")),
        })
    }
}

fn no_data(path: &Path, head: &[(u64, String)], axes: usize) -> Error {
    if axes == 2 {
        return Error::new(path, "no row has two numbers", "give a table with x and y in each row");
    }
    let remedy = "give a grid, LAS, LAZ, LandXML, PLY, OBJ, or a table with x, y and z in each row";
    match head.iter().find(|line| comment(&line.1).is_none()) {
        None => Error::new(path, "too few points: it has none", remedy),
        Some((line, _)) => Error::new(
            path,
            format!("too few points, or no known format: from line {line} on, no row has three numbers"),
            remedy,
        ),
    }
}

/// With no names, the first columns are x, y and z, unless the table looks like a survey's.
fn by_position(
    data: &[&Row],
    typical: &Row,
    separator: u8,
    axes: usize,
) -> std::result::Result<Vec<usize>, String> {
    let first = typical.cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
    let columns = typical.numeric[..axes].to_vec();
    if columns[0] != first {
        return Err("the first column holds names, so the northing may come before the easting".into());
    } else if typical.numeric.len() == axes {
        return Ok(columns);
    }
    let is_whole = |cell: &&str| cell.parse::<i64>().is_ok();
    let is_split = |row: &&Row| row.cells.get(..2 * axes - 1).is_some_and(|cells| cells.iter().all(is_whole));
    if separator == b',' && data.iter().all(is_split) {
        return Err("the commas may be decimal marks as well as separators".into());
    }
    let column = |k: usize| {
        let mut values: Vec<_> = data.iter().filter_map(|row| Some(number(row.cells.get(k)?)?.0)).collect();
        values.sort_by(f64::total_cmp);
        values.dedup();
        values
    };
    // A grid's rows have whole and distinct x too, but they share their y.
    let (ids, next) = (column(first), column(columns[1]));
    if ids.iter().all(|id| id.fract() == 0.0) && 2 * ids.len() > data.len() && 4 * next.len() > data.len() {
        return Err("the first column may hold point numbers".into());
    }
    Ok(columns)
}
