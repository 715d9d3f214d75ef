//! Recognises a file's format by its content, and which options suit it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::tabular::is_table;
use super::{dxf, obj, ply, sms, stl, url};
use crate::input::{archive, is_grid};
use crate::message::{Setting, advise};
use crate::raster::has_extension;
use crate::{Error, ReadOptions, Result, text};

pub(super) const SHAPEFILE: &[u8] = &9994_i32.to_be_bytes();
const HEAD_BYTES: u64 = 1 << 16;

/// The kinds that hold lines and points with attributes.
const FEATURES: &[Kind] = &[Kind::GeoJson, Kind::Shapefile];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Grid,
    Las,
    Ply,
    LandXml,
    Obj,
    GeoJson,
    Dxf,
    Shapefile,
    Stl,
    Sms,
    Table,
    /// Left to the reader of grids, which knows what to advise.
    Unknown,
    /// Text that is a table only if the user names its columns.
    Unlike,
}

pub(super) fn head(path: &Path) -> Result<Vec<u8>> {
    let mut head = Vec::new();
    File::open(path)
        .and_then(|file| file.take(HEAD_BYTES).read_to_end(&mut head))
        .map_err(|e| Error::io(path, e))?;
    Ok(head)
}

/// A stray control character in a description does not make a file binary.
fn is_binary(text: &str) -> bool {
    20 * text.bytes().filter(|&byte| byte < b' ' && !byte.is_ascii_whitespace()).count()
        > text.chars().count()
}

pub(super) fn starts_landxml(head: &str) -> bool {
    head.trim_start().starts_with('<') && head.contains("LandXML")
}

fn starts_geojson(head: &str) -> bool {
    head.trim_start().starts_with('{')
        && ["\"coordinates\"", "\"Feature"].iter().any(|word| head.contains(word))
}

impl Kind {
    pub fn of(path: &Path) -> Result<Self> {
        if url(path).is_some() {
            return Ok(Self::Las);
        }
        if !path.is_file() {
            return is_grid(path).map(|_| Self::Grid);
        }
        if archive::is_archive(path) {
            // Any other has been unpacked.
            return Ok(Self::Grid);
        }
        let bytes = head(path)?;
        let text = text::head(&bytes);
        Ok(match () {
            () if bytes.starts_with(b"LASF") => Self::Las,
            () if ply::recognises(&text) => Self::Ply,
            () if starts_landxml(&text) => Self::LandXml,
            () if starts_geojson(&text) => Self::GeoJson,
            () if dxf::recognises(&bytes, &text) => Self::Dxf,
            () if sms::recognises(&text) => Self::Sms,
            () if bytes.starts_with(SHAPEFILE) && !has_extension(path, &["bil", "flt", "hgt"]) => {
                Self::Shapefile
            }
            () if is_grid(path)? => Self::Grid,
            () if stl::recognises(path, &bytes, &text) => Self::Stl,
            () if is_binary(&text) || text.trim_start().starts_with(['<', '{']) => Self::Unknown,
            () if obj::recognises(&text) => Self::Obj,
            () if is_table(path, &text) => Self::Table,
            () => Self::Unlike,
        })
    }
}

/// Whether `path` is a LandXML file, and so has a use for [`ReadOptions::surface`].
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("site.txt");
/// std::fs::write(&path, r#"<LandXML version="1.2"/>"#)?;
/// assert!(tinz_formats::is_landxml(&path));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn is_landxml(path: &Path) -> bool {
    let is_plain = |file: &Path| Kind::of(file).map(|kind| kind == Kind::LandXml);
    path.is_file() && !is_grid(path).unwrap_or(true) && archive::through(path, is_plain).unwrap_or(false)
}

pub(super) const GRIDS: &str = "raster files and matrices of heights";
pub(super) const CLOUDS: &str = "point clouds";
pub(super) const WITH_ATTRIBUTES: &str = "lines and points with attributes";

pub(super) fn unsuited(path: &Path, setting: Setting, what: &str) -> Error {
    Error::unsuited(path, setting, advise("", setting, &format!(" applies only to {what}; leave it out")))
}

pub(super) fn check_options(path: &Path, kinds: &[Kind], options: &ReadOptions) -> Result<()> {
    let (has, features) = (|kind| kinds.contains(&kind), kinds.iter().any(|kind| FEATURES.contains(kind)));
    if options.bbox.is_some_and(|[west, south, east, north]| !(west < east && south < north)) {
        let message = advise("", Setting::BBOX, " must have west below east, and south below north");
        return Err(Error::unsuited(path, Setting::BBOX, message));
    }
    let settings = [
        (options.band.is_some(), Setting::BAND, has(Kind::Grid), "raster files"),
        (options.cell_size.is_some(), Setting::CELL_SIZE, has(Kind::Grid) || kinds == [Kind::Table], GRIDS),
        (options.encoding.is_some(), Setting::ENCODING, has(Kind::Grid), "colour images"),
        (!options.classes.is_empty(), Setting::CLASSES, has(Kind::Las), "LAS and LAZ"),
        (options.bbox.is_some(), Setting::BBOX, !has(Kind::Grid), CLOUDS),
        (options.columns.is_some(), Setting::COLUMNS, has(Kind::Table), "XYZ and CSV"),
        (
            options.as_points,
            Setting::AS_POINTS,
            has(Kind::Table) || has(Kind::Dxf) || features,
            "XYZ, CSV and lines",
        ),
        (options.surface.is_some(), Setting::SURFACE, has(Kind::LandXml), "LandXML"),
        (options.height_field.is_some(), Setting::HEIGHT_FIELD, features, WITH_ATTRIBUTES),
    ];
    match settings.into_iter().find(|&(given, _, applies, _)| given && !applies) {
        Some((_, setting, _, what)) => Err(unsuited(path, setting, what)),
        None => Ok(()),
    }
}
