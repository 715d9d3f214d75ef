//! Works out a table's separator, header and columns from its first lines.

use std::cmp::Reverse;
use std::path::Path;

use super::cells::{SEPARATORS, comment, is_missing, is_number, number, split};
use super::columns::{AXES, Choice, from_headings, named, unknown};
use super::headings::{self, Fit};
use super::matrix::{is_labelled_matrix, is_matrix, is_series};
use crate::message::{Message, Setting, advise};
use crate::scattered::lines::at_line;
use crate::scattered::quote;
use crate::{Error, Result};

/// The way out where the columns of two or three axes are in doubt.
pub(super) fn choose(axes: usize) -> Message {
    match axes {
        2 => advise("say which are x and y with ", Setting::COLUMNS, ", as in xy, PNE or 2,3"),
        _ => advise("say which are x, y and z with ", Setting::COLUMNS, ", as in xyz, PNEZD or 2,3,4"),
    }
}

#[derive(Default)]
pub(super) struct Layout {
    pub separator: u8,
    /// Those of x, y and, if it is wanted, z.
    pub columns: Vec<usize>,
    /// The number of the first line of data.
    pub start: u64,
    /// The header as it is written, since joined files repeat it.
    pub header: Option<String>,
    /// The cells of the header, up to its last that is filled.
    pub headings: Vec<String>,
    /// The cells of a row, where a row with more must have split one.
    pub most: Option<usize>,
    /// The cells of a row, where a row with fewer would shift its columns.
    pub least: usize,
    /// Whether the heights are headed as depths.
    pub depths: bool,
    /// Whether words follow the height, and so take its place in a row that has none.
    pub described: bool,
    /// The metres in a unit of x and y, and in one of height, where the headings say.
    pub units: [Option<f64>; 2],
    /// Which columns were taken, if that was a guess.
    pub guess: Option<String>,
    /// The cells of a row, if every one is a height. There are then no `columns`.
    pub matrix: Option<usize>,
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
            cells = with_remarks(text, &cells);
        }
        Self { line, text, is_comment: comment(text).is_some(), cells, numeric }
    }

    fn is_data(&self, axes: usize) -> bool {
        !self.is_comment && self.numeric.len() >= axes
    }

    fn is_plain(&self) -> bool {
        self.cells.iter().all(|cell| is_number(cell) || is_missing(cell))
    }
}

/// Joins what is in brackets to the word before it, as in `X (North)`, and likewise `Point ID`. The words are
/// slices of `line`.
fn with_remarks<'a>(line: &'a str, words: &[&'a str]) -> Vec<&'a str> {
    let start = |word: &str| word.as_ptr().addr() - line.as_ptr().addr();
    let continues = |last: &str, word: &str| {
        let is_label =
            ["id", "no", "no.", "number", "name", "#"].iter().any(|label| word.eq_ignore_ascii_case(label));
        word.starts_with(['(', '['])
            || last.rfind(['(', '[']) > last.rfind([')', ']'])
            || is_label && last.eq_ignore_ascii_case("point")
    };
    let mut cells: Vec<&str> = Vec::new();
    for &word in words {
        match cells.last_mut() {
            Some(last) if continues(last, word) => {
                *last = &line[start(last)..start(word) + word.len()];
            }
            _ => cells.push(word),
        }
    }
    cells
}

/// The numbers in one column.
fn column(data: &[&Row], k: usize) -> Vec<f64> {
    data.iter().filter_map(|row| Some(number(row.cells.get(k)?)?.0)).collect()
}

fn distinct(mut values: Vec<f64>) -> usize {
    values.sort_by(f64::total_cmp);
    values.dedup();
    values.len()
}

/// The layout of a bare matrix of heights, if the rows are one.
fn matrix(path: &Path, data: &[&Row], separator: u8) -> Result<Option<Layout>> {
    let width = data.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let values = |row: &&Row| {
        let value =
            |k: usize| row.cells.get(k).and_then(|cell| number(cell)).map_or(f64::NAN, |found| found.0);
        (0..width).map(value).collect::<Vec<_>>()
    };
    let values: Vec<_> = data.iter().map(values).collect();
    let rows: Vec<_> = values.iter().map(Vec::as_slice).collect();
    let line = data[0].line;
    // A program may number the columns, from 0 or 1.
    let is_numbered = is_series(rows[0]) && rows[0][0] <= 1.0 && rows[0][1] == rows[0][0] + 1.0;
    let is_ramp = |next: &&[f64]| is_series(next) && next[0].abs() < width as f64;
    let skipped = usize::from(is_numbered && !rows.get(1).is_none_or(is_ramp));
    if is_labelled_matrix(&rows) {
        let remedy = advise("remove the labels, or if it is a table of points, give ", Setting::COLUMNS, "");
        return Err(at_line(path, line, "it looks like a matrix of heights with labels on its rows", remedy));
    }
    // A stray word is then refused by its line.
    let is_bare =
        4 * data.iter().filter(|row| !row.is_plain()).count() < data.len() && is_matrix(&rows[skipped..]);
    Ok(is_bare.then(|| Layout {
        separator,
        start: line + skipped as u64,
        matrix: Some(width),
        ..Layout::default()
    }))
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
        // A row that has the numbers of another and more speaks for both, since the other may lack a height.
        let support = |a: &Row| {
            let alike = || data.iter().filter(|b| a.numeric[..axes] == b.numeric[..axes]);
            let is_full = a.numeric.len() > axes
                && 4 * alike().filter(|b| b.numeric.len() > axes).count() > alike().count();
            (alike().count(), is_full, alike().filter(|b| b.numeric.len() == a.numeric.len()).count())
        };
        let Some(&typical) = data.iter().min_by_key(|row| Reverse(support(row))) else {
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
        if axes == 3
            && choice.is_none()
            && header.is_none_or(|row| named(&row.cells).iter().any(|list| list.len() > 2))
        {
            // Rows at the top of a matrix may hold nothing but gaps.
            let is_gaps = |row: &Row| row.cells.len() > 3 && row.is_plain();
            let cells: Vec<_> =
                rows.iter().filter(|row| row.is_data(axes) || !row.is_comment && is_gaps(row)).collect();
            if let Some(layout) = matrix(path, &cells, separator)? {
                return Ok(layout);
            }
        }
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
        // Words that stand over each column are a header, even if none of them is known.
        let is_over = |row: &&Row| {
            let (count, last) = (row.cells.len(), typical.numeric[axes - 1]);
            row.numeric.is_empty()
                && (count == typical.cells.len() || separator != b' ' && !row.is_comment && count > last)
        };
        let header =
            header.or_else(|| above().take_while(|row| row.line < first.line).last().filter(is_over));
        let doubt = |cause| at_line(path, header.unwrap_or(first).line, cause, choose(axes));
        let headings = header.map_or(&[][..], |header| &header.cells);
        let columns = match choice {
            Some(choice) => {
                choice.resolve(headings).ok_or("no header has each of the chosen names once".into())
            }
            None if header.is_none() => by_position(&data, typical, &typical.numeric, separator, axes),
            None if separator == b' ' && data.iter().all(|row| row.cells.len() < headings.len()) => {
                Err("the header has more words than the rows have cells".into())
            }
            None => by_heading(headings, &data, typical, separator, axes),
        };
        let columns = columns.map_err(doubt)?;
        if (1..axes).any(|k| columns[..k].contains(&columns[k])) {
            return Err(doubt("one column is chosen twice".into()));
        }
        let plain = data.iter().all(|row| row.is_plain());
        let width = header.map(|header| split(header.text, separator).count());
        let most = width.or(plain.then(|| split(typical.text, separator).count()));
        let height = columns.get(2).and_then(|&z| headings.get(z));
        let unit = |axis: usize| headings::unit(headings.get(*columns.get(axis)?)?);
        let is_sure = |&k: &usize| match headings.get(k) {
            Some(heading) => headings::axis(heading).is_some_and(|found| found.1 > Fit::Loose),
            None => header.is_none() && typical.numeric.len() == axes,
        };
        let taken = |(name, &k): (&str, &usize)| match headings.get(k) {
            Some(heading) => format!("{} is {name}", quote(heading)),
            None => format!("column {} is {name}", k + 1),
        };
        // A small or rough matrix cannot be told from points.
        let lead = if header.is_none() && plain && typical.numeric.len() > 3 {
            "it is no matrix of heights, and that "
        } else {
            ""
        };
        let guess = (choice.is_none() && !columns.iter().all(is_sure)).then(|| {
            lead.to_owned() + &AXES.into_iter().zip(&columns).map(taken).collect::<Vec<_>>().join(", ")
        });
        let follows = |row: &&Row| {
            columns.get(2).and_then(|&z| row.cells.get(z + 1)).is_some_and(|cell| !is_number(cell))
        };
        Ok(Self {
            separator,
            guess,
            matrix: None,
            units: [unit(0).filter(|_| unit(0) == unit(1)), unit(2)],
            described: separator == b' ' && data.iter().any(follows),
            columns,
            start: first.line,
            header: header.map(|header| header.text.into()),
            headings: headings.iter().map(|&heading| heading.into()).collect(),
            most: most.filter(|_| choice.is_none()),
            least: if separator == b' ' && plain && choice.is_none() { typical.cells.len() } else { 0 },
            depths: height.is_some_and(|heading| headings::is_depth(heading)),
        })
    }
}

fn no_data(path: &Path, head: &[(u64, String)], axes: usize) -> Error {
    if axes == 2 {
        return Error::new(path, "no row has two numbers", "give a table with x and y in each row");
    }
    let remedy =
        "give a grid, LAS, LAZ, LandXML, DXF, a Shapefile, a mesh, or a table with x, y and z in each row";
    match head.iter().find(|line| comment(&line.1).is_none()) {
        None => Error::new(path, "too few points: it has none", remedy),
        Some((line, _)) => Error::new(
            path,
            format!("too few points, or no known format: from line {line} on, no row has three numbers"),
            remedy,
        ),
    }
}

type Columns = std::result::Result<Vec<usize>, String>;

/// Unknown headings stand for x, y and z in that order, once times and ids are set aside.
fn by_heading(headings: &[&str], data: &[&Row], typical: &Row, separator: u8, axes: usize) -> Columns {
    let mut spare = unknown(headings, &typical.numeric);
    let missing = named(headings)[..axes].iter().filter(|list| list.is_empty()).count();
    // A grid's x is a series too, as far as its first row goes, but then its y does not change.
    let is_counter = |k: usize| is_series(&column(data, k)) && 2 * distinct(column(data, k + 1)) > data.len();
    if spare.first().is_some_and(|&k| k == 0 && is_counter(k)) && (spare.len() > missing || missing == 1) {
        spare.remove(0);
    }
    if missing == axes && spare.len() > axes {
        return by_position(data, typical, &spare, separator, axes);
    }
    from_headings(headings, &spare, axes)
}

/// With no names, the first of the `numeric` columns are x, y and z, unless the table looks like a survey's.
fn by_position(data: &[&Row], typical: &Row, numeric: &[usize], separator: u8, axes: usize) -> Columns {
    let first = typical.cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
    let columns = numeric[..axes].to_vec();
    let (ids, next) = (column(data, columns[0]), distinct(column(data, columns[1])));
    // A grid's rows have whole and distinct x too, but they share their y.
    let is_scattered = 4 * next > data.len();
    let are_whole = ids.iter().all(|id| id.fract() == 0.0);
    if typical.numeric[0] != first {
        return Err("the first column holds names, so the northing may come before the easting".into());
    } else if numeric.len() == axes {
        // A few points may count up by chance.
        let counts = axes == 3 && ids.len() >= 6 && are_whole && is_series(&ids) && ids[1] == ids[0] + 1.0;
        let is_survey =
            counts && next == ids.len() && column(data, columns[1]).iter().any(|y| y.fract() != 0.0);
        return if is_survey { Err("the first column may hold point numbers".into()) } else { Ok(columns) };
    }
    let is_whole = |cell: &&str| cell.parse::<i64>().is_ok();
    let is_split = |row: &&Row| row.cells.get(..2 * axes - 1).is_some_and(|cells| cells.iter().all(is_whole));
    if separator == b',' && data.iter().all(is_split) {
        return Err("the commas may be decimal marks as well as separators".into());
    } else if are_whole && 2 * distinct(ids.clone()) > data.len() && is_scattered {
        return Err("the first column may hold point numbers".into());
    }
    // No height is as large as this, in metres or feet.
    let is_far = |k: usize| column(data, k).iter().all(|value| value.abs() > 4e4);
    let is_shifted = axes == 3 && is_far(columns[2]) && !is_far(numeric[3]);
    // A track's times rise, and the two columns after them spread alike, and further than its heights.
    let spread = |k: usize| {
        let values = column(data, numeric[k]);
        values.iter().copied().fold(f64::NAN, f64::max) - values.iter().copied().fold(f64::NAN, f64::min)
    };
    let rises = axes == 3 && ids.len() >= 6 && ids.is_sorted();
    let is_track = rises && spread(1) < 4.0 * spread(2) && spread(3) > 0.0 && 2.0 * spread(3) < spread(2);
    if is_shifted || (is_series(&ids) || is_track) && is_scattered {
        return Err("the first column may hold times".into());
    }
    Ok(columns)
}
