//! XYZ and CSV: a point to a row.

mod cells;
mod columns;
pub(super) mod grid;
mod headings;
mod layout;
mod matrix;
mod positions;

use std::path::Path;

use self::cells::{Mark, comment, is_missing, is_number, is_total, is_unfinished, number, split};
use self::columns::{AXES, Choice};
pub(super) use self::headings::names_height;
use self::layout::{Layout, choose};
pub use self::positions::PositionTable;
use super::lines::{Lines, MEND, at_line};
use super::{PointSet, quote};
use crate::message::{Message, Setting, advise};
use crate::{Error, ReadOptions, Result, text};

/// The lines from which the layout is worked out.
const HEAD_LINES: usize = 500;
const ONE_MARK: &str = "save the numbers with decimal points and no thousands separators";

/// A row with no height gives a height of NaN.
pub(super) fn read(path: &Path, options: &ReadOptions) -> Result<PointSet> {
    let (mut set, _) = read_axes(path, options.columns.as_deref(), 3, &mut |_, _| {})?;
    if set.is_matrix {
        // Like an image with no position, it has the centre of its bottom left cell at (0, 0).
        let ([dx, dy], top) =
            (options.cell_size.unwrap_or([1.0; 2]), set.points.last().map_or(0.0, |p| p[1]));
        set.points.iter_mut().for_each(|p| (p[0], p[1]) = (p[0] * dx, (top - p[1]) * dy));
        let mut message = Message::from(format!(
            "{}: it is read as a matrix of heights, with north at the top; ",
            path.display()
        ));
        if options.cell_size.is_none() {
            message = message.text(advise("its cells measure 1 unless you give ", Setting::CELL_SIZE, "; "));
        }
        set.warnings.push(message.text(advise("if it is a table of points, give ", Setting::COLUMNS, "")));
    }
    Ok(set)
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
    Ok(read_axes(path, columns, 2, &mut |_, _| {})?.0.points.into_iter().map(|[x, y, _]| [x, y]).collect())
}

/// `keep` is shown each row that gives a point.
fn read_axes(
    path: &Path,
    columns: Option<&str>,
    axes: usize,
    keep: &mut dyn FnMut(&Layout, &str),
) -> Result<(PointSet, Layout)> {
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
    let mut table =
        Table { path, layout, set: PointSet::default(), marks: Default::default(), unplaced: 0, filled: 0 };
    let mut lines = Lines::new(path, text::open(path)?);
    while lines.advance()? {
        let line = lines.number;
        if line < table.layout.start || comment(lines.line()).is_some() {
            continue;
        } else if !is_unfinished(lines.line(), table.layout.separator) {
            table.add(line, lines.line(), keep)?;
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
        table.add(line, &row, keep)?;
    }
    table.finish()
}

struct Table<'a> {
    path: &'a Path,
    layout: Layout,
    set: PointSet,
    /// For each [`Mark`], the first line and cell that has it.
    marks: [Option<(u64, String)>; 4],
    /// The rows that have no position either.
    unplaced: u64,
    /// The cells of a matrix up to its last row that is not blank. Spreadsheets write blank ones below.
    filled: usize,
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
    fn number(&mut self, line: u64, cell: &str) -> Option<f64> {
        let (value, mark) = number(cell)?;
        self.marks[mark as usize].get_or_insert_with(|| (line, quote(cell)));
        Some(value)
    }

    /// Adds a row of a matrix, at its column and its row from the top.
    fn add_heights(&mut self, line: u64, row: &str, width: usize) -> Result<()> {
        let (cells, path): (Vec<_>, _) = (split(row, self.layout.separator).collect(), self.path);
        let fault = |cause: String| at_line(path, line, format!("in a matrix of heights, {cause}"), MEND);
        if cells.len() < width || cells[width..].iter().any(|cell| !cell.is_empty()) {
            return Err(fault(format!("it has {} cells where {width} are expected", cells.len())));
        }
        let y = (self.set.points.len() / width) as f64;
        for (x, cell) in cells[..width].iter().enumerate() {
            let z = self.number(line, cell).or(is_missing(cell).then_some(f64::NAN));
            let z = z.ok_or_else(|| fault(format!("{} is not a number", quote(cell))))?;
            self.set.push(path, [x as f64, y, z])?;
        }
        if cells.iter().any(|cell| !cell.is_empty()) {
            self.filled = self.set.points.len();
        }
        Ok(())
    }

    fn add(&mut self, line: u64, row: &str, keep: &mut dyn FnMut(&Layout, &str)) -> Result<()> {
        if let Some(width) = self.layout.matrix {
            return self.add_heights(line, row, width);
        }
        let (path, layout) = (self.path, &self.layout);
        let fault = |cause: String| at_line(path, line, cause, MEND);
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
        let lacks_height = layout.columns.len() == 3
            && cells[2]
                .is_none_or(|z| is_missing(z) || layout.described && z.starts_with(char::is_alphabetic));
        let is_short = |&least: &usize| width < least && !lacks_height;
        if let Some(usual) = layout.most.filter(splits).or(Some(layout.least).filter(is_short)) {
            let cause = format!("it has {width} cells where {usual} are expected");
            return Err(at_line(
                self.path,
                line,
                cause,
                advise("mend that line, or choose the columns with ", Setting::COLUMNS, ""),
            ));
        }
        if lacks_height && cells[..2].iter().all(|cell| cell.is_some_and(is_missing)) {
            self.unplaced += 1;
            return Ok(());
        }
        let mut point = [f64::NAN; 3];
        for axis in 0..layout.columns.len() - usize::from(lacks_height) {
            let (name, column) = (AXES[axis], self.layout.columns[axis] + 1);
            let cell = cells[axis].ok_or_else(|| fault(format!("it has no column {column} for {name}")))?;
            let no_number = || fault(format!("{name} in column {column} is {}, not a number", quote(cell)));
            point[axis] = self.number(line, cell).ok_or_else(no_number)?;
        }
        keep(&self.layout, row);
        self.set.push(self.path, point)
    }

    fn finish(mut self) -> Result<(PointSet, Layout)> {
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
        if self.layout.matrix.is_some() {
            self.set.points.truncate(self.filled);
        }
        if self.unplaced > 0 {
            self.set
                .messages
                .push(format!("rows left out for having no coordinates: {}", self.unplaced).into());
        }
        if let Some(guess) = &self.layout.guess {
            let assumed =
                format!("{}: assuming that {guess}, with x to the east; if not, ", self.path.display());
            self.set.warnings.push(Message::from(assumed).text(choose(self.layout.columns.len())));
        }
        let [plan, height] = self.layout.units;
        // Metres are what a plan with no unit is taken to have.
        self.set.plan_unit = plan.filter(|&metres| metres != 1.0 || height.is_some());
        Ok((
            PointSet { height_unit: height, is_matrix: self.layout.matrix.is_some(), ..self.set },
            self.layout,
        ))
    }
}
