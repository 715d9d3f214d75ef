//! From paths to a grid. This is the one place that knows every grid format, and none of them knows it.

mod amended;
pub(crate) mod archive;
mod file;
mod formats;
mod grid;
mod mosaic;
mod pam;

pub(crate) use amended::renamed;
pub use archive::remove_unpacked;
pub(crate) use file::{is_grid, with_sidecars};
pub(crate) use formats::head;
pub use grid::open_raster;
