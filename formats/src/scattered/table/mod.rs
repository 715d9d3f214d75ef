//! XYZ and CSV: a point to a row.

mod cells;
mod columns;
pub(super) mod grid;
mod layout;

use std::path::Path;

use self::cells::{Mark, comment, is_missing, is_number, is_total, is_unfinished, number, split};
use self::columns::Choice;
pub(super) use self::columns::names_height;
use self::layout::{Layout, choose};
use super::lines::{Lines, MEND, at_line};
use super::{PointSet, quote};
use crate::message::{Message, Setting, advise};
use crate::{Error, Result, text};

/// The lines from which the layout is worked out.
const HEAD_LINES: usize = 500;
const ONE_MARK: &str = "save the numbers with decimal points and no thousands separators";

/// A row with no height gives a height of NaN.
pub(super) fn read(path: &Path, columns: Option<&str>) -> Result<PointSet> {
    read_axes(path, columns, 3)
}

/// Reads x and y from each row of a table, in order, by the rules for XYZ and CSV terrains. `columns`
/// chooses them by a letter for each column, as in `PNE`, or by two names or numbers, as in `2,3`.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("wells.csv");
/// std::fs::write(&path, "A,20,10\nB,40,30\n")?;
/// assert_eq!(tinz_formats::read_positions(&path, Some("PNE"))?, [[10.0, 20.0], [30.0, 40.0]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_positions(path: &Path, columns: Option<&str>) -> Result<Vec<[f64; 2]>> {
    Ok(read_axes(path, columns, 2)?.points.into_iter().map(|[x, y, _]| [x, y]).collect())
}

fn read_axes(path: &Path, columns: Option<&str>, axes: usize) -> Result<PointSet> {
    let unclear = |text| {
        let names = if axes == 2 { "x and y" } else { "x, y and z" };
        Error::new(path, format!("{} does not give one column each to {names}", quote(text)), choose(axes))
    };
    let choice = columns.map(|text| Choice::parse(text, axes).ok_or_else(|| unclear(text))).transpose()?;
    let (mut lines, mut head) = (Lines::new(path, text::open(path)?), Vec::new());
    while head.len() < HEAD_LINES && lines.advance()? {
        head.push((lines.number, lines.line().to_owned()));
    }
    let layout = Layout::new(path, &head, axes, choice.as_ref())?;
    let mut table = Table { path, layout, set: PointSet::default(), marks: Default::default() };
    let mut lines = Lines::new(path, text::open(path)?);
    while lines.advance()? {
        let line = lines.number;
        if line < table.layout.start || comment(lines.line()).is_some() {
            continue;
        } else if !is_unfinished(lines.line(), table.layout.separator) {
            table.add(line, lines.line())?;
            continue;
        }
        let mut row = lines.line().to_owned();
        while is_unfinished(&row, table.layout.separator) {
            // Were a stray quote to pair with a later one, the points between them would vanish.
            let is_data =
                |text| table.layout.cells(text).0[..axes].iter().all(|cell| cell.is_some_and(is_number));
            if lines.number > line + 100 || !lines.advance()? || is_data(lines.line()) {
                return Err(at_line(path, line, "a quote is never closed", MEND));
            }
            row.extend([" ", lines.line()]);
        }
        table.add(line, &row)?;
    }
    table.finish()
}

struct Table<'a> {
    path: &'a Path,
    layout: Layout,
    set: PointSet,
    /// For each [`Mark`], the first line and cell that has it.
    marks: [Option<(u64, String)>; 4],
}

impl Layout {
    /// The cells of x, y and z, and the number of cells up to the last that is filled.
    fn cells<'a>(&self, row: &'a str) -> ([Option<&'a str>; 3], usize) {
        let (mut cells, mut width) = ([None; 3], 0);
        for (k, cell) in split(row, self.separator).enumerate() {
            if let Some(axis) = self.columns.iter().position(|&column| column == k) {
                cells[axis] = Some(cell);
            }
            width = if cell.is_empty() { width } else { k + 1 };
        }
        (cells, width)
    }
}

impl Table<'_> {
    fn add(&mut self, line: u64, row: &str) -> Result<()> {
        let (layout, fault) = (&self.layout, |cause: String| at_line(self.path, line, cause, MEND));
        let (cells, width) = layout.cells(row);
        if width == 0 || layout.header.as_deref() == Some(row) {
            return Ok(());
        }
        if !layout.columns.contains(&0) && split(row, layout.separator).next().is_some_and(is_total) {
            return Err(at_line(self.path, line, "it is a total, not a point", "remove that line"));
        }
        // A description at the end of a row may have separators in it.
        let splits = |&most: &usize| {
            width > most && split(row, layout.separator).skip(most - 1).take(2).all(is_number)
        };
        if let Some(usual) = layout.most.filter(splits).or(Some(layout.least).filter(|&least| width < least))
        {
            let cause = format!("it has {width} cells where {usual} are expected");
            return Err(at_line(
                self.path,
                line,
                cause,
                advise("mend that line, or choose the columns with ", Setting::COLUMNS, ""),
            ));
        }
        let mut point = [f64::NAN; 3];
        for (axis, name) in ["x", "y", "z"].into_iter().enumerate().take(layout.columns.len()) {
            let column = layout.columns[axis] + 1;
            let cell = cells[axis].ok_or_else(|| fault(format!("it has no column {column} for {name}")))?;
            match number(cell) {
                Some((value, mark)) => {
                    point[axis] = value;
                    self.marks[mark as usize].get_or_insert_with(|| (line, quote(cell)));
                }
                None if axis == 2 && is_missing(cell) => {}
                None => {
                    return Err(fault(format!("{name} in column {column} is {}, not a number", quote(cell))));
                }
            }
        }
        self.set.push(self.path, point)
    }

    fn finish(mut self) -> Result<PointSet> {
        let [point, comma, doubtful] =
            [Mark::Point, Mark::Comma, Mark::DoubtfulComma].map(|mark| self.marks[mark as usize].as_ref());
        match (point, comma.or(doubtful)) {
            (Some((other, point)), Some((line, cell))) => {
                let cause = format!("{cell} has a comma, but {point} in line {other} has a decimal point");
                return Err(at_line(self.path, *line, cause, ONE_MARK));
            }
            // Semicolons separate cells where the comma is taken by decimals.
            (None, Some((line, cell))) if comma.is_none() && self.layout.separator != b';' => {
                let cause = format!("the comma in {cell} may mark decimals or thousands");
                return Err(at_line(self.path, *line, cause, ONE_MARK));
            }
            _ => {}
        }
        if self.layout.depths {
            let note = Message::from("depths are taken as heights; ").set_to(Setting::Z_SCALE, -1);
            self.set.messages.push(note.text(" turns them over"));
        }
        Ok(self.set)
    }
}
