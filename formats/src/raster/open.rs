//! From paths to a raster: recognises each file's format by its content.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use tinz::{Georef, Window};

use super::mosaic::Mosaic;
use super::{decimals, has_extension, sidecar};
use crate::grids::{ascii, bil, dted, foreign, hgt, pgm, png, usgs};
use crate::{Error, Raster, ReadOptions, Result, geotiff};

/// A grid format. To add one, define this in its module and list it in [`FORMATS`].
pub(crate) struct Format {
    pub name: &'static str,
    /// In a folder, a file named so must be readable, lest a damaged tile pass for a gap.
    pub extensions: &'static [&'static str],
    /// Given the path and up to [`HEAD_BYTES`] of the content.
    pub recognises: fn(&Path, &[u8]) -> bool,
    pub open: fn(&Path, &ReadOptions) -> Result<Box<dyn Raster>>,
}

/// Tried in order, so formats with a signature go before those that are guessed.
const FORMATS: &[Format] = &[
    geotiff::FORMAT,
    png::FORMAT,
    hgt::ZIPPED,
    dted::FORMAT,
    pgm::BINARY,
    pgm::TEXT,
    ascii::FORMAT,
    usgs::FORMAT,
    bil::FORMAT,
    hgt::FORMAT,
];
const HEAD_BYTES: u64 = 4096;
/// Overviews and masks, which look like grids but belong to another file.
const COMPANIONS: &[&str] = &["ovr", "msk"];
const IMAGES: &[&str] = &["png", "pgm"];

/// Opens a grid file, or several that share a lattice and a CRS as one grid.
///
/// A folder stands for the grid files directly inside it. Gaps between files are nodata. Where files
/// overlap, the valid sample of the file that starts on the earliest row, then column, then has the
/// first path, is used, so the order of `paths` does not matter.
pub fn open_raster(paths: &[PathBuf], options: &ReadOptions) -> Result<Box<dyn Raster>> {
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() {
            files.extend(grids_in(path)?);
        } else {
            files.push(path.clone());
        }
    }
    files.sort();
    files.dedup();
    let raster = match files.as_slice() {
        [] => Err(Error::new(Path::new(""), "there is no input", "name a grid file or a folder of them"))?,
        [file] => open_file(file, options)?,
        _ => Box::new(Mosaic::open(&files, options)?),
    };
    let mut georef = raster.georef().clone();
    let factor = raster.decimals().map_or(1.0, decimals::scale);
    georef.z_scale /= factor;
    options.apply(&files[0], &mut georef, raster.height())?;
    Ok(Box::new(Overridden { raster, georef, factor }))
}

/// Whether [`open_raster`] is the reader for this path: a folder, or a file in a grid format,
/// even one that it only knows how to convert.
pub(crate) fn is_grid(path: &Path) -> Result<bool> {
    if path.is_dir() {
        return Ok(true);
    }
    let head = head(path)?;
    Ok(recognise(path, &head).is_some() || foreign::refusal(path, &head).is_some())
}

struct Overridden {
    raster: Box<dyn Raster>,
    georef: Georef,
    /// Turns decimal samples into whole numbers.
    factor: f64,
}

impl Raster for Overridden {
    fn width(&self) -> u32 {
        self.raster.width()
    }

    fn height(&self) -> u32 {
        self.raster.height()
    }

    fn georef(&self) -> &Georef {
        &self.georef
    }

    fn read(&self, window: Window) -> Result<Vec<f64>> {
        let mut samples = self.raster.read(window)?;
        if self.factor != 1.0 {
            samples.iter_mut().for_each(|sample| *sample = (*sample * self.factor).round());
        }
        Ok(samples)
    }
}

pub(super) fn open_file(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    let head = head(path)?;
    if head.is_empty() {
        return Err(Error::damaged(path, "it is empty"));
    }
    let Some(format) = recognise(path, &head) else {
        return Err(foreign::refusal(path, &head).unwrap_or_else(|| {
            let mut names: Vec<_> = FORMATS.iter().map(|format| format.name).collect();
            names.dedup();
            let cause = format!("the content is not a grid in a known format ({})", names.join(", "));
            Error::new(path, cause, "check the file, or convert it with `gdal_translate`")
        }));
    };
    if options.encoding.is_some() && format.name != png::FORMAT.name {
        let cause = format!("only a colour PNG has an encoding, and this is {}", format.name);
        return Err(Error::new(path, cause, "leave out --encoding"));
    }
    (format.open)(path, options)
}

fn head(path: &Path) -> Result<Vec<u8>> {
    let fail = |error| Error::io(path, error);
    if !fs::metadata(path).map_err(fail)?.is_file() {
        return Err(Error::new(path, "a grid cannot be read from a pipe or device", "save it to a file"));
    }
    let mut head = Vec::new();
    File::open(path).and_then(|file| file.take(HEAD_BYTES).read_to_end(&mut head)).map_err(fail)?;
    Ok(head)
}

fn recognise(path: &Path, head: &[u8]) -> Option<&'static Format> {
    FORMATS.iter().find(|format| (format.recognises)(path, head))
}

fn grids_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let (mut grids, mut others) = (Vec::new(), Vec::new());
    for entry in fs::read_dir(folder).map_err(|e| Error::io(folder, e))? {
        let entry = entry.map_err(|e| Error::io(folder, e))?;
        let (path, is_hidden) = (entry.path(), entry.file_name().as_encoded_bytes().starts_with(b"."));
        if is_hidden || has_extension(&path, COMPANIONS) || path.is_dir() {
            continue;
        }
        let is_named = FORMATS.iter().any(|format| has_extension(&path, format.extensions));
        if is_named || (path.is_file() && recognise(&path, &head(&path)?).is_some()) {
            grids.push(path);
        } else {
            others.push(path);
        }
    }
    // Beside grids of other kinds, an image with no position is a preview.
    if grids.iter().any(|path| !has_extension(path, IMAGES)) {
        grids.retain(|path| !has_extension(path, IMAGES) || !matches!(sidecar::world_file(path), Ok(None)));
    }
    if grids.is_empty() {
        others.sort();
        let refusal = others.iter().find_map(|path| foreign::refusal(path, &head(path).ok()?));
        let empty = || Error::new(folder, "the folder holds no grid files", "name the one the tiles are in");
        return Err(refusal.unwrap_or_else(empty));
    }
    Ok(grids)
}
