//! What a reader of grids tells about itself.

use std::path::Path;

use crate::{Raster, ReadOptions, Result};

/// A grid format. To add one, define this in its module and list it in `input::formats::FORMATS`.
pub(crate) struct Format {
    pub name: &'static str,
    /// In a folder, a file named so must be readable, lest a damaged tile pass for a gap.
    pub extensions: &'static [&'static str],
    /// Given the path and the first few kilobytes of the content.
    pub recognises: fn(&Path, &[u8]) -> bool,
    pub open: fn(&Path, &ReadOptions) -> Result<Box<dyn Raster>>,
}
