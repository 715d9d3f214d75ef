//! One grid file: recognises its format by its content, and applies its sidecars.

use std::path::Path;

use super::amended::Amended;
use super::archive::{self, Unpacked};
use super::formats::{FORMATS, head, recognise};
use super::pam::Pam;
use crate::grids::{foreign, optional};
use crate::message::{Setting, advise};
use crate::raster::sidecar::Prj;
use crate::{Error, ErrorKind, Raster, ReadOptions, Result, geotiff};

/// Whether `open_raster` is the reader for this path: a folder, or a file in a grid format,
/// even one that it only knows how to convert. An archive is judged by the first bytes of its file.
pub(crate) fn is_grid(path: &Path) -> Result<bool> {
    if path.is_dir() {
        return Ok(true);
    } else if archive::is_archive(path) {
        return Ok(archive::peek(path).is_some_and(|(file, head)| recognise(&file, &head).is_some()));
    }
    let head = head(path)?;
    Ok(recognise(path, &head).is_some() || foreign::refusal(path, &head).is_some())
}

pub(super) fn open_file(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    let Some(copy) = Unpacked::of(path)? else { return open_plain(path, options) };
    let raster = open_plain(&copy.file, options).map_err(|error| copy.names.error(error))?;
    Ok(Box::new(Amended::new(raster).unpacked_from(copy)))
}

/// A picture with the position and the CRS that its sidecars give it.
pub(crate) fn with_sidecars(path: &Path, picture: Box<dyn Raster>) -> Result<Box<dyn Raster>> {
    let mut picture = Amended::new(picture);
    Pam::beside(path, 1)?.amend(&mut picture.georef, true);
    if picture.georef.crs.is_none() {
        picture.georef.crs = Prj::beside(path)?.and_then(|prj| prj.crs);
    }
    Ok(Box::new(picture))
}

fn open_plain(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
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
                .of_kind(ErrorKind::Unsupported)
        }));
    };
    let is_tiff = format.name == geotiff::FORMAT.name;
    if options.encoding.is_some()
        && !is_tiff
        && ![optional::PNG.name, optional::WEBP.name].contains(&format.name)
    {
        let cause = format!(
            "only a colour PNG, WebP or GeoTIFF has an encoding, and this is {}; leave out ",
            format.name
        );
        return Err(Error::unsuited(path, Setting::ENCODING, advise(&cause, Setting::ENCODING, "")));
    }
    let pam = Pam::beside(path, options.band.unwrap_or(1))?;
    // With an encoding, the option is a height and the sidecar's value a colour.
    let nodata = options.nodata.or(pam.nodata.filter(|_| options.encoding.is_none()));
    let mut raster = Amended::new((format.open)(path, &ReadOptions { nodata, ..options.clone() })?);
    pam.amend(&mut raster.georef, is_tiff);
    let georef = &mut raster.georef;
    if let Some(prj) = if georef.crs.is_none() { Prj::beside(path) } else { Prj::usual(path) }? {
        (georef.crs, georef.height_unit) =
            (georef.crs.take().or(prj.crs.clone()), georef.height_unit.or(prj.height_unit));
        if georef.crs.is_none() && options.crs.is_none() {
            raster.warn(prj.not_understood());
        }
    }
    Ok(Box::new(raster))
}
