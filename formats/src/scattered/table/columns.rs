//! Which columns hold x, y and z: from their names, or from the user.

use crate::scattered::quote;

const NAMES: [&[&str]; 3] = [
    &["x", "easting", "eastings", "east", "lon", "long", "lng", "longitude", "rechtswert", "e"],
    &["y", "northing", "northings", "north", "lat", "latitude", "hochwert", "n"],
    &["z", "elevation", "elev", "ele", "height", "altitude", "alt", "level", "rl", "höhe", "hoehe", "h"],
];
/// Words that may stand beside a name without changing its meaning.
const FILLERS: &[&str] = &[
    "m",
    "ft",
    "usft",
    "feet",
    "metres",
    "meters",
    "deg",
    "dd",
    "point",
    "coord",
    "coordinate",
    "pos",
    "position",
    "utm",
];
const AXES: [&str; 3] = ["x", "y", "z"];

/// The axis that a heading such as `Easting (m)` or `POINT_X` names.
fn axis(heading: &str) -> Option<usize> {
    let heading = heading.split(['(', '[']).next()?.to_lowercase();
    let mut words =
        heading.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty() && !FILLERS.contains(w));
    let word = words.next().filter(|_| words.next().is_none())?;
    NAMES.iter().position(|names| names.contains(&word))
}

/// Whether a heading, or the name of an attribute, is that of a height.
pub(in crate::scattered) fn names_height(name: &str) -> bool {
    axis(name) == Some(2)
}

/// The columns whose headings name each axis.
pub(super) fn named(headings: &[&str]) -> [Vec<usize>; 3] {
    [0, 1, 2].map(|wanted| (0..headings.len()).filter(|&k| axis(headings[k]) == Some(wanted)).collect())
}

/// The columns of a table with a header. One axis with no name is the one column of numbers that is left.
pub(super) fn from_headings(headings: &[&str], numeric: &[usize], axes: usize) -> Result<Vec<usize>, String> {
    let named = named(headings);
    let spare: Vec<_> =
        numeric.iter().copied().filter(|k| !named.iter().any(|list| list.contains(k))).collect();
    let column = |axis: usize| match (&named[axis][..], &spare[..]) {
        (&[column], _) => Ok(column),
        (&[a, b, ..], _) => {
            Err(format!("both {} and {} could be {}", quote(headings[a]), quote(headings[b]), AXES[axis]))
        }
        ([], &[column]) if named[..axes].iter().filter(|list| list.is_empty()).count() == 1 => Ok(column),
        _ => Err(format!("no column is named as {}", AXES[axis])),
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
