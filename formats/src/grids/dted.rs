//! DTED (MIL-PRF-89020): three headers, then a checksummed record for each meridian.

use std::fs::File;
use std::io::{BufReader, Read};
use std::ops::Range;
use std::path::Path;

use tinz::Georef;

use crate::raster::Format;
use crate::raster::flat::{Flat, Layout, Store, checked_size, require_bytes};
use crate::raster::sample::SampleType;
use crate::{Error, Raster, ReadOptions, Result};

pub(crate) const FORMAT: Format = Format {
    name: "DTED",
    extensions: &["dt0", "dt1", "dt2"],
    recognises: |_, head| {
        head.chunks(LABEL_BYTES).find(|l| !is_tape_label(l)).is_some_and(|l| l.starts_with(b"UHL1"))
    },
    open,
};

const LABEL_BYTES: usize = 80;
/// The user header label, the data set identification and the accuracy record.
const HEADER_BYTES: usize = LABEL_BYTES + 648 + 2700;
const DATUM_AT: usize = LABEL_BYTES + 144;
const SENTINEL: u8 = 0xaa;
const NODATA: i16 = -32767;

fn is_tape_label(label: &[u8]) -> bool {
    label.starts_with(b"VOL") || label.starts_with(b"HDR")
}

/// Heights are a sign and a magnitude. Some writers use two's complement, which shows as an absurd depth.
fn height(bytes: [u8; 2]) -> i16 {
    let plain = i16::from_be_bytes(bytes);
    match -(plain & i16::MAX) {
        depth @ (NODATA | -16000..) if plain < 0 => depth,
        _ => plain,
    }
}

fn describe(path: &Path, header: &[u8]) -> Result<([u32; 2], Georef)> {
    let field = |at: Range<usize>| {
        let text = String::from_utf8_lossy(&header[at]);
        let fail = |_| Error::damaged(path, format!("its header has {text:?} where a number should be"));
        text.trim().parse::<u16>().map(f64::from).map_err(fail)
    };
    let angle = |at: usize| -> Result<f64> {
        let degrees = field(at..at + 3)? + field(at + 3..at + 5)? / 60.0 + field(at + 5..at + 7)? / 3600.0;
        Ok(if b"WSws".contains(&header[at + 7]) { -degrees } else { degrees })
    };
    let size = checked_size(path, [field(47..51)?, field(51..55)?])?;
    let cell = [field(20..24)?, field(24..28)?].map(|tenths| tenths / 36000.0);
    let mut georef = super::from_south_west([angle(4)?, angle(12)?], cell, size[1]);
    georef.crs =
        Some(if header[DATUM_AT..].starts_with(b"WGS72") { "EPSG:4322" } else { "EPSG:4326" }.into());
    georef.nodata = Some(NODATA.into());
    Ok((size, georef))
}

fn open(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    options.band_index(path, 1)?;
    let mut file = BufReader::new(File::open(path).map_err(|e| Error::io(path, e))?);
    let mut read =
        |bytes: &mut [u8]| file.read_exact(bytes).map_err(|_| Error::damaged(path, "it ends early"));
    let mut header = [0; HEADER_BYTES];
    while header[0] == 0 || is_tape_label(&header) {
        read(&mut header[..LABEL_BYTES])?;
    }
    read(&mut header[LABEL_BYTES..])?;
    let (size, georef) = describe(path, &header)?;
    let (layout, mut store) = (Layout::profiles(size, SampleType::I16), Store::new(path, options));
    require_bytes(path, size, layout.end())?;
    let mut record = vec![0; 8 + 2 * size[1] as usize + 4];
    for column in 1..=size[0] {
        read(&mut record)?;
        let (body, checksum) = record.split_at(record.len() - 4);
        if body[0] != SENTINEL || checksum != body.iter().map(|&b| u32::from(b)).sum::<u32>().to_be_bytes() {
            return Err(Error::damaged(path, format!("column {column} fails its checksum")));
        }
        body[8..].as_chunks().0.iter().try_for_each(|&bytes| store.push(&height(bytes).to_ne_bytes()))?;
    }
    Ok(Box::new(Flat::new(store, layout, georef, options)?))
}
