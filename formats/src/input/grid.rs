//! From paths and folders to one raster.

use std::fs;
use std::path::{Path, PathBuf};

use super::amended::Amended;
use super::archive;
use super::file::open_file;
use super::formats::{IMAGES, head, is_named_grid, recognise};
use super::mosaic::Mosaic;
use super::pam::Pam;
use crate::grids::{foreign, optional};
use crate::raster::{has_extension, sidecar};
use crate::{Error, Message, Raster, ReadOptions, Result};

/// Overviews and masks, which look like grids but belong to another file.
const COMPANIONS: &[&str] = &["ovr", "msk"];

/// Opens a grid file, or several that share a lattice and a CRS as one grid.
///
/// A file may be inside a `.gz` or `.zip`. A folder stands for the grid files directly inside it. Gaps between files are nodata. Where files
/// overlap, the valid sample of the file that starts on the earliest row, then column, then has the
/// first path, is used, so the order of `paths` does not matter.
///
/// ```
/// use tinz_formats::{ReadOptions, open_raster};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("dem.asc");
/// std::fs::write(&path, "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 30\n5 6\n7 8\n")?;
/// let mut options = ReadOptions::default();
/// options.nodata = Some(8.0);
/// let raster = open_raster(&[path], &options)?;
/// let row = raster.read(tinz::Window { x: 0, y: 1, width: raster.width(), height: 1 })?;
/// assert!(row[0] == 7.0 && row[1].is_nan());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

/// What a file in a folder is to the grid.
enum Part {
    Tile,
    /// An archive, NetCDF or WebP. Beside other grids, it is more often what they were made from than a tile.
    Original,
    Other,
}

impl Part {
    fn of(path: &Path) -> Result<Self> {
        if !path.is_file() {
            return Ok(if is_named_grid(path) && !path.is_dir() { Self::Tile } else { Self::Other });
        }
        let is_packed = archive::is_archive(path) || has_extension(path, &["gz", "zip"]);
        let (file, head) = match archive::peek(path) {
            Some(inside) => inside,
            None if is_packed => (path.with_extension(""), Vec::new()),
            None => (path.into(), head(path)?),
        };
        let format = recognise(&file, &head).map(|format| format.name);
        let originals = [optional::NETCDF.name, optional::WEBP.name];
        Ok(match () {
            () if format.is_none() && !is_named_grid(&file) => Self::Other,
            () if has_extension(&file, &["hgt"]) => Self::Tile,
            () if is_packed || format.is_some_and(|name| originals.contains(&name)) => Self::Original,
            () => Self::Tile,
        })
    }
}

fn grids_in(folder: &Path, warnings: &mut Vec<Message>) -> Result<Vec<PathBuf>> {
    let (mut grids, mut originals, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for entry in fs::read_dir(folder).map_err(|e| Error::io(folder, e))? {
        let entry = entry.map_err(|e| Error::io(folder, e))?;
        let (path, is_hidden) = (entry.path(), entry.file_name().as_encoded_bytes().starts_with(b"."));
        if is_hidden || has_extension(&path, COMPANIONS) {
            continue;
        }
        match Part::of(&path)? {
            Part::Tile => grids.push(path),
            Part::Original => originals.push(path),
            Part::Other => others.push(path),
        }
    }
    if grids.iter().all(|path| has_extension(path, IMAGES)) {
        grids.append(&mut originals);
    }
    others.extend_from_slice(&originals);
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
        paths.any(|path| is_named_grid(&path))
    };
    let mut refusals = others.iter().filter_map(|path| match path.is_dir() {
        true => {
            holds_grid(path).then(|| Error::new(path, "folders within a folder are not read", "name it too"))
        }
        false if originals.contains(path) || archive::is_archive(path) => {
            Some(Error::new(path, "it is not taken for a tile of its folder", "if it is one, name it too"))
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
