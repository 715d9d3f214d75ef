//! Files that are recognised only to say how to turn them into something readable.

use std::path::Path;

use crate::raster::{has_extension, sidecar};
use crate::{Error, ErrorKind};

pub(super) const SUBDATASET: &str =
    " (if it holds several grids, name the one that `gdalinfo` lists as a subdataset)";

/// The name of each format, how its files start, and a note on converting them.
const SIGNATURES: &[(&str, &[u8], &str)] = &[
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

/// Meshes and clouds in text that could pass for a table, and their first words.
const MODELS: &[(&str, &str)] = &[
    ("OFF", "OFF"),
    ("OFF", "COFF"),
    ("VTK", "# vtk DataFile"),
    ("PCD", "# .PCD"),
    ("Gmsh", "$MeshFormat"),
    ("GOCAD", "GOCAD"),
    ("VRML", "#VRML"),
    ("Arc/Info E00", "EXP  0"),
];

/// How xz, Zstandard, 7z and RAR start.
const ARCHIVES: &[&[u8]] = &[b"\xfd7zXZ", b"\x28\xb5\x2f\xfd", b"7z\xbc\xaf", b"Rar!\x1a"];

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
            "give its source, or decode it to a GeoTIFF first",
        ));
    }
    if head.get(257..262) == Some(b"ustar") || ARCHIVES.iter().any(|start| head.starts_with(start)) {
        let cause = "of archives, only .gz and .zip are read, and no .tar";
        return Some(Error::new(path, cause, "unpack it, and name the file inside"));
    }
    let text = head.strip_prefix(b"\xef\xbb\xbf").unwrap_or(head);
    let opens_with = |word: &str| {
        text.strip_prefix(word.as_bytes()).and_then(<[u8]>::first).is_some_and(u8::is_ascii_whitespace)
    };
    if let Some((name, _)) = MODELS.iter().find(|format| opens_with(format.1)) {
        let cause = format!("{name} is not read");
        return Some(
            Error::new(path, cause, "export it as PLY, OBJ, LAS or XYZ").of_kind(ErrorKind::Unsupported),
        );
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
