//! Grids that are read by windows, and the parts that all grid formats share.

pub(crate) mod chunks;
pub(crate) mod decimals;
pub(crate) mod flat;
mod format;
mod options;
pub(crate) mod prj;
pub(crate) mod recent;
pub(crate) mod sample;
pub(crate) mod sidecar;
mod spool;

use std::ops::Range;
use std::path::Path;

use tinz::{Georef, Window};

use crate::{Error, Message, Result};
pub(crate) use format::Format;
pub(crate) use options::height_unit;
pub use options::{ColourEncoding, ReadOptions};

/// A grid of samples that several threads can read at once.
pub trait Raster: Send + Sync {
    /// The number of columns.
    fn width(&self) -> u32;
    /// The number of rows.
    fn height(&self) -> u32;
    /// The grid's position, and the scale and offset that turn samples into heights.
    fn georef(&self) -> &Georef;
    /// The raw samples of a window, row by row, with NaN wherever there is no finite, valid sample.
    /// A window that reaches outside the grid is an error.
    fn read(&self, window: Window) -> Result<Vec<f64>>;
    /// What may be wrong with how the files were read, each naming its file.
    fn warnings(&self) -> &[String] {
        &[]
    }
    /// The [warnings](Self::warnings), with their settings left for a front end to [spell](Message::spell).
    fn messages(&self) -> Vec<Message> {
        self.warnings().iter().map(|warning| warning.as_str().into()).collect()
    }
    /// The most decimals of any sample, if the file wrote them as text with few. [`open_raster`](crate::open_raster) turns
    /// such samples into whole numbers and a scale, so its rasters have `None`.
    #[doc(hidden)]
    fn decimals(&self) -> Option<u32> {
        None
    }
}

/// Whether the extension of `path` is among these, in any letter case.
pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

/// Refuses a geotransform that gives the cells no area.
pub(crate) fn check_position(path: &Path, t: [f64; 6]) -> Result<()> {
    if t.iter().all(|n| n.is_finite()) && (t[1] * t[5] - t[2] * t[4]).is_normal() {
        return Ok(());
    }
    let cause = format!("its position {t:?} gives the cells no finite area");
    Err(Error::new(path, cause, "set it with `gdal_translate -a_ullr`"))
}

/// The most columns or rows of a grid. It keeps the sum of two coordinates within a `u32`.
pub(crate) const MAX_SIDE: u32 = i32::MAX as u32;

/// Whether `window` is inside a grid of this size.
pub(crate) fn fits(window: Window, width: u32, height: u32) -> bool {
    let within = |start: u32, len, end| start.checked_add(len).is_some_and(|sum| sum <= end);
    within(window.x, window.width, width) && within(window.y, window.height, height)
}

/// A buffer of NaN for `window`, once it is known to be inside the raster.
pub(crate) fn blank(path: &Path, window: Window, width: u32, height: u32) -> Result<Vec<f64>> {
    if !fits(window, width, height) {
        let cause = format!("{window:?} is outside the {width} x {height} grid");
        return Err(Error::new(path, cause, "read a window inside it"));
    }
    let mut samples = Vec::new();
    samples.try_reserve_exact(window.cells()).map_err(|e| Error::new(path, e, "read smaller windows"))?;
    samples.resize(window.cells(), f64::NAN);
    Ok(samples)
}

/// Where each row of `part` lies in a row-major buffer of `whole`, which contains it.
pub(crate) fn rows(part: Window, whole: Window) -> impl Iterator<Item = Range<usize>> {
    (part.y..part.y + part.height).map(move |y| {
        let start = (y - whole.y) as usize * whole.width as usize + (part.x - whole.x) as usize;
        start..start + part.width as usize
    })
}

/// A grid cut into equal tiles, numbered row by row. A strip is a tile as wide as the grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tiling {
    pub width: u32,
    pub height: u32,
    pub tile_width: u32,
    pub tile_height: u32,
}

impl Tiling {
    pub fn is_valid(&self) -> bool {
        [self.width, self.height, self.tile_width, self.tile_height]
            .iter()
            .all(|n| (1..=MAX_SIDE).contains(n))
    }

    fn across(&self) -> usize {
        self.width.div_ceil(self.tile_width) as usize
    }

    pub fn count(&self) -> usize {
        self.across() * self.height.div_ceil(self.tile_height) as usize
    }

    pub fn grid(&self) -> Window {
        Window { x: 0, y: 0, width: self.width, height: self.height }
    }

    /// A tile's cells, including any that overhang the grid.
    pub fn tile(&self, index: usize) -> Window {
        let (column, row) = ((index % self.across()) as u32, (index / self.across()) as u32);
        let (width, height) = (self.tile_width, self.tile_height);
        Window { x: column * width, y: row * height, width, height }
    }

    /// The tiles that `window` touches, each with the cells they have in common.
    pub fn parts(self, window: Window) -> impl Iterator<Item = (usize, Window)> {
        let columns = window.x / self.tile_width..(window.x + window.width).div_ceil(self.tile_width);
        (window.y / self.tile_height..(window.y + window.height).div_ceil(self.tile_height))
            .flat_map(move |row| columns.clone().map(move |c| row as usize * self.across() + c as usize))
            .filter_map(move |index| Some((index, self.tile(index).intersection(&window)?)))
    }
}
