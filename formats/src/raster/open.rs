//! From paths to a raster: recognises each file's format by its content.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use super::amended::Amended;
use super::mosaic::Mosaic;
use super::pam::Pam;
use super::{has_extension, prj, sidecar};
use crate::grids::{ascii, bil, dted, foreign, hgt, pgm, png, usgs};
use crate::message::{Message, Setting, advise};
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
    let (mut files, mut warnings) = (Vec::new(), Vec::new());
    for path in paths {
        if path.is_dir() {
            files.extend(grids_in(path, &mut warnings)?);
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
    let mut raster = Amended::new(raster).whole();
    warnings.into_iter().for_each(|warning| raster.warn(warning));
    let rows = raster.height();
    options.apply(&files[0], &mut raster.georef, rows)?;
    Ok(Box::new(raster))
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
    let is_tiff = format.name == geotiff::FORMAT.name;
    if options.encoding.is_some() && !is_tiff && format.name != png::FORMAT.name {
        let cause =
            format!("only a colour PNG or GeoTIFF has an encoding, and this is {}; leave out ", format.name);
        return Err(Error::unsuited(path, Setting::ENCODING, advise(&cause, Setting::ENCODING, "")));
    }
    let pam = Pam::beside(path, options.band.unwrap_or(1))?;
    // With an encoding, the option is a height and the sidecar's value a colour.
    let nodata = options.nodata.or(pam.nodata.filter(|_| options.encoding.is_none()));
    let mut raster = Amended::new((format.open)(path, &ReadOptions { nodata, ..options.clone() })?);
    pam.amend(&mut raster.georef, is_tiff);
    if let Some(prj) =
        [path.with_extension("prj"), path.with_extension("PRJ")].iter().find(|prj| prj.is_file())
    {
        raster.georef.height_unit = raster.georef.height_unit.or(prj::height_unit(&sidecar::read(prj)?));
        if raster.georef.crs.is_none() && options.crs.is_none() {
            let cause = format!("{}: its CRS is not understood; give it with ", prj.display());
            raster.warn(advise(&cause, Setting::CRS, ""));
        }
    }
    Ok(Box::new(raster))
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

fn grids_in(folder: &Path, warnings: &mut Vec<Message>) -> Result<Vec<PathBuf>> {
    let (mut grids, mut others) = (Vec::new(), Vec::new());
    for entry in fs::read_dir(folder).map_err(|e| Error::io(folder, e))? {
        let entry = entry.map_err(|e| Error::io(folder, e))?;
        let (path, is_hidden) = (entry.path(), entry.file_name().as_encoded_bytes().starts_with(b"."));
        if is_hidden || has_extension(&path, COMPANIONS) {
            continue;
        }
        let is_named = FORMATS.iter().any(|format| has_extension(&path, format.extensions));
        if (is_named && !path.is_dir()) || (path.is_file() && recognise(&path, &head(&path)?).is_some()) {
            grids.push(path);
        } else {
            others.push(path);
        }
    }
    // Beside grids of other kinds, an image with no position is a preview.
    if grids.iter().any(|path| !has_extension(path, IMAGES)) {
        let is_placed = |path: &Path| {
            !matches!(sidecar::world_file(path), Ok(None))
                || Pam::beside(path, 1).is_ok_and(|pam| pam.transform.is_some())
        };
        grids.retain(|path| !has_extension(path, IMAGES) || is_placed(path));
    }
    others.sort();
    let holds_grid = |folder: &PathBuf| {
        let mut paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        paths.any(|path| FORMATS.iter().any(|format| has_extension(&path, format.extensions)))
    };
    let mut refusals = others.iter().filter_map(|path| match path.is_dir() {
        true => {
            holds_grid(path).then(|| Error::new(path, "folders within a folder are not read", "name it too"))
        }
        false => foreign::refusal(path, &head(path).ok()?),
    });
    if grids.is_empty() {
        let empty = || Error::new(folder, "the folder holds no grid files", "name the one the tiles are in");
        return Err(refusals.next().unwrap_or_else(empty));
    }
    // Headers, earlier results and pictures are no tiles.
    let mut skipped =
        refusals.filter(|refusal| !has_extension(refusal.path(), &["hdr", "tinz", "jpg", "jpeg"]));
    if let Some(first) = skipped.next() {
        let more =
            Some(skipped.count()).filter(|&count| count > 0).map(|count| format!(", with {count} more"));
        warnings.push(Message::from(format!("left out{}: ", more.unwrap_or_default())).text(first.message()));
    }
    Ok(grids)
}
