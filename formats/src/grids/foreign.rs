//! Files that are recognised only to say how to turn them into something readable.

use std::path::Path;

use crate::message::{Setting, advise};
use crate::raster::{has_extension, sidecar};
use crate::{Error, ErrorKind};

const SUBDATASET: &str = " (if it holds several grids, name the one that `gdalinfo` lists as a subdataset)";

/// The name of each format, how its files start, and a note on converting them.
const SIGNATURES: &[(&str, &[u8], &str)] = &[
    ("NetCDF", b"CDF\x01", SUBDATASET),
    ("NetCDF", b"CDF\x02", SUBDATASET),
    ("NetCDF", b"CDF\x05", SUBDATASET),
    ("NetCDF-4, HDF5 or BAG", b"\x89HDF\r\n", SUBDATASET),
    ("HDF4", b"\x0e\x03\x13\x01", SUBDATASET),
    ("GRIB", b"GRIB", ""),
    ("JPEG 2000", b"\0\0\0\x0cjP  ", ""),
    ("JPEG 2000", b"\xff\x4f\xff\x51", ""),
    ("JPEG", b"\xff\xd8\xff", ""),
    ("ERDAS IMG", b"EHFA_HEADER_TAG", ""),
    ("VRT", b"<VRTDataset", ""),
    ("GeoPackage or MBTiles", b"SQLite format 3\0", SUBDATASET),
    ("Surfer grid", b"DSAA", ""),
    ("Surfer grid", b"DSBB", ""),
    ("Surfer grid", b"DSRB", ""),
    ("GRASS ASCII", b"north:", ""),
    ("Binary Terrain", b"binterr1", ""),
    ("Terragen", b"TERRAGENTERRAIN", ""),
    ("PCRaster", b"RUU CROSS SYSTEM", ""),
    ("PCIDSK", b"PCIDSK  ", ""),
    ("NITF", b"NITF0", ""),
    ("PDS", b"PDS_VERSION_ID", ""),
];

/// The formats whose data has no signature.
const EXTENSIONS: &[(&str, &str)] =
    &[("Arc/Info binary grid", "adf"), ("SAGA grid", "sdat"), ("Idrisi", "rst"), ("ER Mapper", "ers")];

/// Why this file cannot be read, if its kind is known.
pub(crate) fn refusal(path: &Path, head: &[u8]) -> Option<Error> {
    if let Some((name, _, note)) = SIGNATURES.iter().find(|format| head.starts_with(format.1)) {
        return Some(convert(path, name, note));
    }
    if head.starts_with(b"<?xml") && head.windows(11).any(|tag| tag == b"<VRTDataset") {
        return Some(convert(path, "VRT", ""));
    }
    let is_zmap = |line: &[u8]| line.starts_with(b"@") && line.windows(4).any(|word| word == b"GRID");
    if head.split(|&byte| byte == b'\n').find(|line| !line.starts_with(b"!")).is_some_and(is_zmap) {
        return Some(convert(path, "ZMap", ""));
    }
    if head.starts_with(b"TINZ") {
        return Some(Error::new(
            path,
            "it is a .tinz already",
            "give its source, or a GeoTIFF from `tinz decode`",
        ));
    }
    if head.starts_with(b"RIFF") && head.get(8..12) == Some(b"WEBP") {
        let remedy = advise("save it as PNG, and give ", Setting::ENCODING, "");
        return Some(Error::new(path, "WebP is not read directly", remedy).of_kind(ErrorKind::Unsupported));
    }
    if head.starts_with(b"PK\x03\x04") || head.starts_with(b"\x1f\x8b") {
        return Some(Error::new(path, "it is a zip or gzip archive", "unpack it, and name the file inside"));
    }
    if has_extension(path, &["hdr"]) {
        return Some(Error::new(path, "it only describes a grid", "name the .bil or .flt file beside it"));
    }
    let is_envi = |header| sidecar::read(header).is_ok_and(|text| text.starts_with("ENVI"));
    if head.contains(&0) && sidecar::find(path, "hdr").as_deref().is_some_and(is_envi) {
        return Some(convert(path, "ENVI", ""));
    }
    EXTENSIONS
        .iter()
        .find(|format| has_extension(path, &[format.1]))
        .map(|format| convert(path, format.0, ""))
}

pub(super) fn convert(path: &Path, format: &str, note: &str) -> Error {
    let target = path.with_extension("tif");
    let target = if target.exists() { path.with_added_extension("tif") } else { target };
    let command = format!("gdal_translate -of GTiff {} {}", quoted(path), quoted(&target));
    Error::new(path, format!("{format} is not read directly"), format!("convert it with `{command}`{note}"))
        .of_kind(ErrorKind::Unsupported)
}

/// A path as one word for a shell.
fn quoted(path: &Path) -> String {
    let text = path.display().to_string();
    match text.chars().all(|c| c.is_alphanumeric() || "/._-+:".contains(c)) {
        true => text,
        false if cfg!(windows) => format!("\"{text}\""),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}
