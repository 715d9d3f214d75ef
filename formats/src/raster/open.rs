//! From paths to a raster: recognises each file's format by its content.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use tinz::{Georef, Window};

use super::mosaic::Mosaic;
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
const FORMATS: &[Format] = &[geotiff::FORMAT];
const HEAD_BYTES: u64 = 4096;
/// Overviews and masks, which look like grids but belong to another file.
const COMPANIONS: &[&str] = &["ovr", "msk"];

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
    options.apply(&files[0], &mut georef, raster.height())?;
    Ok(Box::new(Overridden { raster, georef }))
}

/// Whether [`open_raster`] is the reader for this path: a folder, or a file in a grid format.
pub(crate) fn is_grid(path: &Path) -> Result<bool> {
    Ok(path.is_dir() || recognise(path)?.is_some())
}

struct Overridden {
    raster: Box<dyn Raster>,
    georef: Georef,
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
        self.raster.read(window)
    }
}

pub(super) fn open_file(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    let Some(format) = recognise(path)? else {
        let names: Vec<_> = FORMATS.iter().map(|format| format.name).collect();
        let cause = format!("the content is not a grid in a known format ({})", names.join(", "));
        return Err(Error::new(path, cause, "check the file, or convert it with `gdal_translate`"));
    };
    (format.open)(path, options)
}

fn recognise(path: &Path) -> Result<Option<&'static Format>> {
    let fail = |error| Error::io(path, error);
    if !fs::metadata(path).map_err(fail)?.is_file() {
        return Err(Error::new(path, "a grid cannot be read from a pipe or device", "save it to a file"));
    }
    let mut head = Vec::new();
    File::open(path).and_then(|file| file.take(HEAD_BYTES).read_to_end(&mut head)).map_err(fail)?;
    Ok(FORMATS.iter().find(|format| (format.recognises)(path, &head)))
}

fn grids_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut grids = Vec::new();
    for entry in fs::read_dir(folder).map_err(|e| Error::io(folder, e))? {
        let entry = entry.map_err(|e| Error::io(folder, e))?;
        let path = entry.path();
        let extension = path.extension().unwrap_or_default();
        let among = |list: &[&str]| list.iter().any(|known| extension.eq_ignore_ascii_case(known));
        if entry.file_name().as_encoded_bytes().starts_with(b".") || among(COMPANIONS) || path.is_dir() {
            continue;
        }
        if FORMATS.iter().any(|f| among(f.extensions)) || (path.is_file() && recognise(&path)?.is_some()) {
            grids.push(path);
        }
    }
    if grids.is_empty() {
        return Err(Error::new(folder, "the folder holds no grid files", "name the one the tiles are in"));
    }
    Ok(grids)
}
