//! PNG height maps: grey levels, or colours in one of the encodings of web map tiles.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use png::{ColorType, Decoder, Transformations};

use super::pixels::{Pixel, Pixels};
use crate::raster::flat::{checked_size, require_bytes};
use crate::{Error, Raster, ReadOptions, Result};

/// No deflate stream expands more than this.
const MAX_EXPANSION: u128 = 1032;
/// An interlaced image has no whole row until its last pass, so it is held in memory.
const MAX_INTERLACED_BYTES: usize = 64 << 20;
/// The decoder holds several rows.
const MAX_ROW_BYTES: usize = 8 << 20;

pub(super) fn open(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    let damaged = |error| Error::damaged(path, error);
    let mut decoder = Decoder::new(BufReader::new(File::open(path).map_err(|e| Error::io(path, e))?));
    // Turns a palette into colours, and a transparent colour into an alpha channel.
    decoder.set_transformations(Transformations::EXPAND);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let info = decoder.read_header_info().map_err(damaged)?;
    let size = checked_size(path, [info.width.into(), info.height.into()])?;
    require_bytes(path, size, info.raw_row_length() as u128 * u128::from(size[1]) / MAX_EXPANSION)?;
    if info.color_type == ColorType::Grayscale && (info.bit_depth as u8) < 8 {
        return Err(Error::unsupported(path, "a grey PNG of fewer than 8 bits"));
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let (colour, depth) = reader.output_color_type();
    let pixel = Pixel::new(path, colour.samples(), depth as usize / 8, options)?;
    if (size[0] as usize).saturating_mul(pixel.bytes) > MAX_ROW_BYTES {
        return Err(Error::unsupported(path, format!("a PNG of {} columns", size[0])));
    }

    let mut pixels = Pixels::new(path, pixel, options);
    if reader.info().interlaced {
        let len = reader.output_buffer_size().filter(|&len| len <= MAX_INTERLACED_BYTES);
        let mut image = vec![0; len.ok_or_else(|| Error::unsupported(path, "an interlaced PNG this large"))?];
        reader.next_frame(&mut image).map_err(damaged)?;
        pixels.push(&image)?;
    } else {
        while let Some(row) = reader.next_row().map_err(damaged)? {
            pixels.push(row.data())?;
        }
    }
    pixels.finish(size)
}
