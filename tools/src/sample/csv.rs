//! Samples as a table.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::{self, Write};

use tinz::Spot;

use super::SampleReport;
use crate::measure::{format_bound, tidy};

fn quoted(cell: &str) -> Cow<'_, str> {
    if cell.contains([',', '"', '\n', '\r']) {
        format!("\"{}\"", cell.replace('"', "\"\"")).into()
    } else {
        cell.into()
    }
}

impl SampleReport {
    /// Writes the columns `x`, `y`, `height` and `max_error`, and for a profile `distance` before the height.
    ///
    /// A table's other columns follow. One whose name is taken, in any letter case, gets `input_` before it.
    pub fn write_csv(&self, mut out: impl Write) -> io::Result<()> {
        let Self { positions, distances, spots, headings, cells } = self;
        let own = if distances.is_empty() { "x,y,height,max_error" } else { "x,y,distance,height,max_error" };
        write!(out, "{own}")?;
        let mut taken: HashSet<String> = own.split(',').map(Into::into).collect();
        for (k, heading) in headings.iter().enumerate() {
            let mut name = heading.clone();
            if taken.contains(&name.to_lowercase()) {
                name = format!("input_{heading}");
            }
            while !taken.insert(name.to_lowercase()) {
                name = format!("{name}_{}", k + 1);
            }
            write!(out, ",{}", quoted(&name))?;
        }
        writeln!(out)?;
        for (k, ([x, y], answer)) in positions.iter().zip(spots).enumerate() {
            write!(out, "{x},{y},")?;
            if let Some(&distance) = distances.get(k) {
                write!(out, "{},", tidy(distance))?;
            }
            match *answer {
                Some(Spot { height, max_error, .. }) => write!(out, "{height},{}", format_bound(max_error))?,
                None => write!(out, ",")?,
            }
            for column in 0..headings.len() {
                write!(
                    out,
                    ",{}",
                    quoted(cells.get(k).and_then(|row| row.get(column)).map_or("", |cell| cell))
                )?;
            }
            writeln!(out)?;
        }
        out.flush()
    }
}
