//! Esri's binary grids (BIL, BIP, BSQ and FLT), which a `.hdr` file describes.

use std::path::Path;

use super::esri::Header;
use crate::raster::flat::{Flat, Layout, Store, file_len};
use crate::raster::sample::SampleType;
use crate::raster::{Format, has_extension, sidecar};
use crate::{Error, Raster, ReadOptions, Result};

const EXTENSIONS: &[&str] = &["bil", "bip", "bsq", "flt"];
/// Bounds the bytes that are read for each cell of a BIP file.
const MAX_BANDS: u64 = 4096;

pub(crate) const FORMAT: Format =
    Format { name: "BIL or FLT with .hdr", extensions: EXTENSIONS, recognises, open };

/// Under another name, such as GTOPO30's `.dem`, its length tells the data from the header's other
/// neighbours.
fn recognises(path: &Path, _: &[u8]) -> bool {
    let fits = || -> Result<bool> {
        let header = header(path)?;
        Ok(layout(path, &header, bands(&header)? - 1)?.end() == file_len(path)?.into())
    };
    has_extension(path, EXTENSIONS) || (!has_extension(path, &["hdr", "prj"]) && fits().unwrap_or(false))
}

fn header(path: &Path) -> Result<Header> {
    let Some(found) = sidecar::find(path, "hdr") else {
        let cause = "there is no .hdr file beside it to give its size and type";
        return Err(Error::new(path, cause, "copy that file too, with the same name"));
    };
    let (text, mut header) = (sidecar::read(&found)?, Header::new(&found));
    if text.starts_with("ENVI") {
        return Err(super::foreign::convert(path, "ENVI", ""));
    }
    for mut words in text.lines().map(str::split_whitespace) {
        if let (Some(key), Some(value)) = (words.next(), words.next()) {
            header.insert(key, value);
        }
    }
    Ok(header)
}

/// A whole number from `least` to `most`, or else `default` if the key is not there.
fn count(header: &Header, key: &str, default: u64, [least, most]: [u64; 2]) -> Result<u64> {
    match header.number(&[key])? {
        None => Ok(default),
        Some(n) if n.fract() == 0.0 && (least as f64..=most as f64).contains(&n) => Ok(n as u64),
        Some(n) => Err(header.fault(format!("{key} is {n}, not a whole number from {least} to {most}"))),
    }
}

fn bands(header: &Header) -> Result<u64> {
    count(header, "nbands", 1, [1, MAX_BANDS])
}

/// What the header leaves out is inferred as GDAL does, from the file's length and the nodata value.
fn sample_type(path: &Path, header: &Header) -> Result<SampleType> {
    let [width, height] = header.size()?.map(u64::from);
    let is_flt = has_extension(path, &["flt"]);
    let apparent = if is_flt { 32 } else { (file_len(path)? / width / height / bands(header)?).max(1) * 8 };
    let bits = count(header, "nbits", apparent, [1, 64])?;
    let class = match header.text("pixeltype") {
        Some(named) => named,
        None if bits == 32 && (is_flt || header.text("nbits").is_none()) => "float",
        None if header.nodata()?.is_some_and(|nodata| nodata < 0.0) => "signed",
        None => "unsigned",
    };
    Ok(match (class.as_bytes()[0], bits) {
        (b'u', 8) => SampleType::U8,
        (b'u', 16) => SampleType::U16,
        (b'u', 32) => SampleType::U32,
        (b's', 8) => SampleType::I8,
        (b's', 16) => SampleType::I16,
        (b's', 32) => SampleType::I32,
        (b'f', 32) => SampleType::F32,
        (b'f', 64) => SampleType::F64,
        _ => return Err(Error::unsupported(path, format!("the sample type {class:?} of {bits} bits"))),
    })
}

fn layout(path: &Path, header: &Header, band: u64) -> Result<Layout> {
    let mut layout = Layout::packed(header.size()?, sample_type(path, header)?);
    layout.big_endian = match header.text("byteorder").map(|order| order.as_bytes()[0]) {
        Some(b'i' | b'l') => false,
        Some(b'm') | None => true,
        Some(_) => return Err(header.fault("byteorder is not I, M, LSBFIRST or MSBFIRST".into())),
    };
    let bytes = |key, least| count(header, key, least, [least, 1 << 50]);
    let (bands, row) = (bands(header)?, layout.line_step);
    let band_step = match header.text("layout").unwrap_or("bil") {
        "bil" => {
            let band_row = bytes("bandrowbytes", row)?;
            layout.line_step = bytes("totalrowbytes", band_row * bands)?;
            band_row
        }
        "bip" => {
            layout.line_step = bytes("totalrowbytes", row * bands)?;
            layout.sample_step *= bands;
            layout.kind.bytes() as u64
        }
        "bsq" => row.saturating_mul(layout.size[1].into()).saturating_add(bytes("bandgapbytes", 0)?),
        other => return Err(header.fault(format!("layout is {other:?}, not BIL, BIP or BSQ"))),
    };
    layout.start = band_step.saturating_mul(band).saturating_add(bytes("skipbytes", 0)?);
    Ok(layout)
}

fn open(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    let header = header(path)?;
    let band = options.band_index(path, bands(&header)? as usize)?;
    let layout = layout(path, &header, band as u64)?;
    let mut georef = match header.position(options)? {
        Some(georef) => georef,
        None => sidecar::position(path, layout.size[1])?,
    };
    georef.nodata = header.nodata()?;
    Ok(Box::new(Flat::new(Store::in_place(path, &layout)?, layout, georef, options)?))
}
