//! Point clouds, TINs and breaklines, and the parts that their formats share.

mod geojson;
mod landxml;
mod las;
mod lines;
mod obj;
mod open;
mod ply;
mod table;

use std::path::Path;

use tinz::MAX_POINTS;

use crate::{Error, Result};
pub use open::{Input, is_landxml, open, read_breaklines};
pub use table::read_positions;

/// A line as x, y and height, where a height of NaN stands for the ground's.
type Breakline = Vec<[f64; 3]>;

/// A point cloud, or with triangles a TIN.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PointSet {
    /// Easting, northing and height.
    pub points: Vec<[f64; 3]>,
    /// Indices into `points`.
    pub triangles: Vec<[u32; 3]>,
    /// See [`tinz::Georef::crs`].
    pub crs: Option<String>,
    /// The unit of length, in the file's own words. Nothing is converted.
    pub units: Option<String>,
    /// What the user should know about how the files were read.
    pub notes: Vec<String>,
}

impl PointSet {
    fn push(&mut self, path: &Path, point: [f64; 3]) -> Result<()> {
        check_count(path, self.points.len() as u64 + 1)?;
        self.points.push(point);
        Ok(())
    }

    /// Adds a polygon as a fan about its first corner.
    fn push_face(&mut self, corners: &[u32]) {
        self.triangles.extend(corners.windows(2).skip(1).map(|pair| [corners[0], pair[0], pair[1]]));
    }
}

fn check_count(path: &Path, count: u64) -> Result<()> {
    if count > MAX_POINTS as u64 {
        let cause = format!("{count} points are over the limit of {MAX_POINTS}");
        return Err(Error::new(path, cause, "select fewer, thin or split them, or make a grid of them"));
    }
    Ok(())
}

/// A finite number as programs write it.
fn finite(word: &str) -> Option<f64> {
    word.parse().ok().filter(|value: &f64| value.is_finite())
}

/// A piece of a file, short and plain enough for a message.
fn quote(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" })
}
