//! The grid formats besides GeoTIFF, one module each.

pub(crate) mod ascii;
pub(crate) mod bil;
pub(crate) mod dted;
mod esri;
pub(crate) mod foreign;
pub(crate) mod hgt;
#[cfg(feature = "netcdf")]
mod netcdf;
pub(crate) mod optional;
pub(crate) mod pgm;
#[cfg(any(feature = "png", feature = "webp"))]
mod pixels;
#[cfg(feature = "png")]
pub(crate) mod png;
pub(crate) mod usgs;
#[cfg(feature = "webp")]
mod webp;
mod words;

use tinz::Georef;

/// A north-up grid, from the centre of its bottom left cell.
fn from_south_west([x, y]: [f64; 2], [dx, dy]: [f64; 2], rows: u32) -> Georef {
    Georef::new([x - 0.5 * dx, dx, 0.0, y + (f64::from(rows) - 0.5) * dy, 0.0, -dy])
}
