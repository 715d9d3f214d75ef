//! PNG pictures of any colour type and depth.

use std::path::Path;

use png::Transformations;

use super::{rgba, stored};
use crate::grids::png::Rows;
use crate::raster::flat::Store;
use crate::{Raster, ReadOptions, Result};

pub(super) fn open(path: &Path) -> Result<Box<dyn Raster>> {
    let rows = Rows::open(path, Transformations::EXPAND | Transformations::STRIP_16)?;
    let (size, channels) = (rows.size, rows.reader.output_color_type().0.samples());
    let mut store = Store::new(path, &ReadOptions::default());
    rows.each(|bytes| bytes.chunks_exact(channels).try_for_each(|pixel| store.push(&rgba(pixel))))?;
    stored(path, store, size)
}
