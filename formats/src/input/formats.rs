//! The grid formats, and how a file's is recognised.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use crate::grids::{ascii, bil, dted, hgt, optional, pgm, usgs};
use crate::raster::{Format, has_extension};
use crate::{Error, Result, geotiff};

/// Tried in order, so formats with a signature go before those that are guessed.
pub(super) const FORMATS: &[Format] = &[
    geotiff::FORMAT,
    optional::PNG,
    optional::WEBP,
    optional::NETCDF,
    dted::FORMAT,
    pgm::BINARY,
    pgm::TEXT,
    ascii::FORMAT,
    usgs::FORMAT,
    bil::FORMAT,
    hgt::FORMAT,
];
/// The formats that are as often a preview as a grid.
pub(super) const IMAGES: &[&str] = &["png", "pgm", "webp"];
pub(super) const HEAD_BYTES: u64 = 4096;

pub(crate) fn head(path: &Path) -> Result<Vec<u8>> {
    let fail = |error| Error::io(path, error);
    if !fs::metadata(path).map_err(fail)?.is_file() {
        return Err(Error::new(path, "a grid cannot be read from a pipe or device", "save it to a file"));
    }
    let mut head = Vec::new();
    File::open(path).and_then(|file| file.take(HEAD_BYTES).read_to_end(&mut head)).map_err(fail)?;
    Ok(head)
}

pub(super) fn recognise(path: &Path, head: &[u8]) -> Option<&'static Format> {
    FORMATS.iter().find(|format| (format.recognises)(path, head))
}

pub(super) fn is_named_grid(path: &Path) -> bool {
    FORMATS.iter().any(|format| has_extension(path, format.extensions))
}
