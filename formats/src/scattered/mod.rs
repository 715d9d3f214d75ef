//! Point clouds, TINs and breaklines, and the parts that their formats share.

mod breaklines;
mod drawing;
mod dxf;
mod features;
#[cfg(feature = "json")]
mod geojson;
mod joined;
mod kind;
#[cfg(feature = "xml")]
mod landxml;
#[cfg(feature = "lidar")]
mod las;
mod lines;
mod obj;
mod open;
mod ply;
mod polygons;
#[cfg(feature = "shapefile")]
mod shapefile;
mod sms;
mod stl;
mod table;
mod tabular;
mod units;
mod upright;
mod welded;

use std::path::Path;

use earcut::Earcut;
use tinz::MAX_POINTS;

use crate::{Error, Message, Result};
pub use breaklines::{Breaklines, read_breaklines};
pub use kind::is_landxml;
#[cfg(feature = "lidar")]
pub use las::{Lidar, Opened, PointCounts, open_in_parts};
pub use open::{Input, open};
pub use polygons::Polygons;
pub use table::{PositionTable, read_positions};

/// The most points that are held in memory, where they take 24 GB.
const MAX_HELD: u64 = 1_000_000_000;

/// The most corners of a concave face. Clipping ears can take cubic time.
const MAX_CLIPPED: usize = 1000;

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
    /// Contours or other lines through the points, to add to [`tinz::Options::breaklines`].
    pub lines: Vec<Vec<[f64; 3]>>,
    /// See [`tinz::Georef::crs`].
    pub crs: Option<String>,
    /// See [`tinz::Georef::height_unit`].
    pub height_unit: Option<f64>,
    /// The metres in a unit of x and y, if the file says so apart from its CRS.
    plan_unit: Option<f64>,
    /// What the user should know about how the files were read.
    pub notes: Vec<String>,
    messages: Vec<Message>,
    warnings: Vec<Message>,
    /// Whether the points are the cells of a bare matrix, which has no coordinates of its own.
    is_matrix: bool,
    /// For each file whose points are still to be read, the units that its heights are converted from and to.
    unread: Vec<Vec<[f64; 2]>>,
}

impl PointSet {
    /// The [notes](Self::notes) from reading, with their settings left for a front end to [spell](Message::spell).
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    /// What may be wrong with how the files were read, such as an order of columns that had to be assumed.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    fn is_empty(&self) -> bool {
        self.points.is_empty() && self.unread.is_empty()
    }

    /// The points, and their copies in the lines.
    fn vertices_mut(&mut self) -> impl Iterator<Item = &mut [f64; 3]> {
        self.points.iter_mut().chain(self.lines.iter_mut().flatten())
    }

    fn push(&mut self, path: &Path, point: [f64; 3]) -> Result<()> {
        check_held(path, self.points.len() as u64 + 1)?;
        self.points.push(point);
        Ok(())
    }

    /// Adds a polygon: as a fan about its first corner if that covers it, and otherwise by clipping ears.
    fn push_face(&mut self, corners: &[u32]) {
        let fan = corners.windows(2).skip(1).map(|pair| [corners[0], pair[0], pair[1]]);
        let place = |corner: u32| self.points.get(corner as usize).map_or([f64::NAN; 2], |p| [p[0], p[1]]);
        let turn = |triangle: [u32; 3]| {
            let [a, b, c] = triangle.map(place);
            (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
        };
        let mut ears: Vec<u32> = Vec::new();
        if (4..=MAX_CLIPPED).contains(&corners.len())
            && fan.clone().all(|triangle| turn(triangle).is_finite())
            && ![1.0, -1.0].iter().any(|sign| fan.clone().all(|triangle| sign * turn(triangle) > 0.0))
        {
            Earcut::new().earcut(corners.iter().map(|&corner| place(corner)), &[], &mut ears);
        }
        // Fewer ears mean that it is a wall or crosses itself, which its fan will show.
        if ears.len() == 3 * fan.len() {
            self.triangles.extend(ears.as_chunks().0.iter().map(|ear| ear.map(|k: u32| corners[k as usize])));
        } else {
            self.triangles.extend(fan);
        }
    }
}

/// For the vertices of a TIN or a drawing, which are one block.
fn check_count(path: &Path, count: u64) -> Result<()> {
    if count > MAX_POINTS as u64 {
        let cause = format!("{count} points are over the limit of {MAX_POINTS}");
        return Err(Error::new(path, cause, "select fewer, thin or split them, or make a grid of them"));
    }
    Ok(())
}

/// For what may be a cloud, which is cut into blocks.
fn check_held(path: &Path, count: u64) -> Result<()> {
    if count > MAX_HELD {
        let cause = format!("{count} points are over the limit of {MAX_HELD} in memory");
        return Err(Error::new(path, cause, "select fewer, or encode them from LAS or LAZ files alone"));
    }
    Ok(())
}

/// Whether a point is in a box of west, south, east and north, or on its edge.
fn is_within([west, south, east, north]: [f64; 4], p: &[f64; 3]) -> bool {
    (west..=east).contains(&p[0]) && (south..=north).contains(&p[1])
}

/// The path as a URL, if it is one. Without the `http` feature it is still told from a file.
fn url(path: &Path) -> Option<&str> {
    let is_web = |(scheme, _): (&str, &str)| ["http", "https"].contains(&&*scheme.to_lowercase());
    path.to_str().filter(|text| text.split_once("://").is_some_and(is_web))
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
