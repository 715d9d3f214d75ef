//! Which columns hold x, y and z: from their names, or from the user.

use super::headings::{Fit, axis, is_other};
use crate::scattered::quote;

pub(super) const AXES: [&str; 3] = ["x", "y", "z"];

/// The columns whose headings name each axis best.
pub(super) fn named(headings: &[&str]) -> [Vec<usize>; 3] {
    let mut axes: Vec<_> = headings.iter().map(|heading| axis(heading)).collect();
    // Beside X and Y, and with no E, an N numbers the points.
    let is = |k: usize, letter| headings[k].eq_ignore_ascii_case(letter);
    if let Some(n) = (0..headings.len()).find(|&k| is(k, "n"))
        && !(0..headings.len()).any(|k| is(k, "e"))
        && axes.iter().flatten().filter(|found| **found == (1, Fit::Exact)).count() > 1
    {
        axes[n] = None;
    }
    [0, 1, 2].map(|wanted| {
        let best = axes.iter().flatten().filter(|found| found.0 == wanted).max();
        (0..axes.len()).filter(|&k| best.is_some() && axes[k].as_ref() == best).collect()
    })
}

/// The columns of numbers whose headings say nothing.
pub(super) fn unknown(headings: &[&str], numeric: &[usize]) -> Vec<usize> {
    let is_unknown =
        |&k: &usize| headings.get(k).is_none_or(|heading| axis(heading).is_none() && !is_other(heading));
    numeric.iter().copied().filter(is_unknown).collect()
}

/// The columns of a table with a header. Axes with no name take the `spare` columns in order, if none is left over.
pub(super) fn from_headings(headings: &[&str], spare: &[usize], axes: usize) -> Result<Vec<usize>, String> {
    let named = named(headings);
    let unnamed = |axes: usize| named[..axes].iter().filter(|list| list.is_empty()).count();
    let column = |axis: usize| match named[axis][..] {
        [column] => Ok(column),
        [a, b, ..] => {
            Err(format!("both {} and {} could be {}", quote(headings[a]), quote(headings[b]), AXES[axis]))
        }
        [] if spare.len() == unnamed(axes) => Ok(spare[unnamed(axis)]),
        [] => Err(format!("no column is named as {}", AXES[axis])),
    };
    (0..axes).map(column).collect()
}

/// The user's choice of x, y and z.
pub(super) struct Choice(Vec<Column>);

enum Column {
    Index(usize),
    Name(String),
}

impl Choice {
    /// From a letter for each column, such as `PNEZD`, or a name or number for each axis between commas.
    pub fn parse(text: &str, axes: usize) -> Option<Self> {
        let columns: Option<Vec<_>> = if text.contains(',') {
            let column = |word: &str| match word.trim().parse::<usize>() {
                Ok(number) => number.checked_sub(1).map(Column::Index),
                Err(_) => Some(Column::Name(word.trim().to_lowercase())),
            };
            text.split(',').map(column).collect()
        } else {
            let text = Some(text.to_ascii_lowercase()).filter(|text| text.is_ascii())?;
            let only = |letters| text.find(letters).filter(|&at| text.rfind(letters) == Some(at));
            [['x', 'e'], ['y', 'n'], ['z', 'h']]
                .into_iter()
                .take(axes)
                .map(|letters| only(letters).map(Column::Index))
                .collect()
        };
        columns.filter(|columns| columns.len() == axes).map(Self)
    }

    pub fn needs_header(&self) -> bool {
        self.0.iter().any(|column| matches!(column, Column::Name(_)))
    }

    /// `None` if a name is not that of exactly one heading.
    pub fn resolve(&self, headings: &[&str]) -> Option<Vec<usize>> {
        let index = |column: &Column| match column {
            Column::Index(index) => Some(*index),
            Column::Name(name) => {
                let mut found = (0..headings.len()).filter(|&k| headings[k].to_lowercase() == *name);
                found.next().filter(|_| found.next().is_none())
            }
        };
        self.0.iter().map(index).collect()
    }
}
