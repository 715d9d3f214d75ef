//! Esri ASCII grids: a header of keys and values, then the heights from the top left.

use std::path::Path;

use tinz::Georef;

use super::esri::Header;
use super::words::Words;
use crate::raster::decimals::Decimals;
use crate::raster::flat::{Flat, Layout, Store, require_bytes};
use crate::raster::sample::SampleType;
use crate::raster::{Format, has_extension};
use crate::{Raster, ReadOptions, Result, text};

pub(crate) const FORMAT: Format = Format { name: "Esri ASCII", extensions: &["asc"], recognises, open };

const KEYS: &str = "ncols nrows xllcorner yllcorner xllcenter yllcenter xllcentre yllcentre \
                    cellsize dx dy nodata_value nodata";

fn is_key(word: &str) -> bool {
    KEYS.split(' ').any(|key| key.eq_ignore_ascii_case(word))
}

fn recognises(path: &Path, head: &[u8]) -> bool {
    let head = text::head(head).to_ascii_lowercase();
    let mut words = Words::new(path, head.as_bytes());
    // The header of an FLT file has the same keys.
    words.advance().is_ok_and(is_key)
        && (head.contains("ncols") || head.contains("nrows"))
        && !has_extension(path, &["hdr"])
}

/// Writers print the same single-precision marker to different lengths in the header and the cells.
fn is_marker(value: f64, marker: f64) -> bool {
    const EXTREME: f64 = 3.4e38;
    value as f32 == marker as f32 || value.min(marker) >= EXTREME || value.max(marker) <= -EXTREME
}

fn open(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    options.band_index(path, 1)?;
    let (mut words, mut header) = (Words::new(path, text::open(path)?), Header::new(path));
    while is_key(words.advance()?) {
        let key = words.word().to_owned();
        header.insert(&key, words.advance()?);
    }
    if !words.word().is_empty() {
        // An unknown key is the cause of whatever else the header seems to lack.
        words.number()?;
    }
    let size = header.size()?;
    require_bytes(path, size, u128::from(size[0]) * u128::from(size[1]))?;
    let mut georef = header.position(options)?.unwrap_or_else(|| Georef::unplaced(size[1]));
    georef.nodata = options.nodata.map_or_else(|| header.nodata(), |given| Ok(Some(given)))?;
    let marker = georef.nodata.filter(|marker| !marker.is_nan());

    let (mut store, mut places) = (Store::new(path, options), Decimals::default());
    let (mut has_point, mut has_comma) = (false, false);
    words.cells(size, |words| {
        let mut value = words.number()?;
        if !value.is_finite() || marker.is_some_and(|marker| is_marker(value, marker)) {
            value = f64::NAN;
        } else {
            places.add(value);
            has_point |= words.word().contains('.');
            has_comma |= words.word().contains(',');
        }
        if has_point && has_comma {
            let cause = format!("with {:?} the heights have both points and commas", words.word());
            return Err(words.fault(cause, "write them with one decimal mark and no thousands separator"));
        }
        store.push(&value.to_ne_bytes())
    })?;
    let mut grid = Flat::new(store, Layout::packed(size, SampleType::F64), georef, options)?;
    grid.decimals = places.needed();
    Ok(Box::new(grid))
}
