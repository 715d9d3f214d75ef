//! PNG height maps: grey levels, or colours in one of the encodings of web map tiles.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use png::{ColorType, Decoder, Reader, Transformations};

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
    // Turns a palette into colours, and a transparent colour into an alpha channel.
    let rows = Rows::open(path, Transformations::EXPAND)?;
    let (size, info) = (rows.size, rows.reader.info());
    if info.color_type == ColorType::Grayscale && (info.bit_depth as u8) < 8 {
        return Err(Error::unsupported(path, "a grey PNG of fewer than 8 bits"));
    }
    let (colour, depth) = rows.reader.output_color_type();
    let mut pixels =
        Pixels::new(path, Pixel::new(path, colour.samples(), depth as usize / 8, options)?, options);
    rows.each(|bytes| pixels.push(bytes))?;
    pixels.finish(size)
}

/// A PNG whose header has been read and found plausible.
pub(crate) struct Rows<'a> {
    path: &'a Path,
    pub reader: Reader<BufReader<File>>,
    pub size: [u32; 2],
}

impl<'a> Rows<'a> {
    pub fn open(path: &'a Path, transformations: Transformations) -> Result<Self> {
        let damaged = |error| Error::damaged(path, error);
        let mut decoder = Decoder::new(BufReader::new(File::open(path).map_err(|e| Error::io(path, e))?));
        decoder.set_transformations(transformations);
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let info = decoder.read_header_info().map_err(damaged)?;
        let size = checked_size(path, [info.width.into(), info.height.into()])?;
        require_bytes(path, size, info.raw_row_length() as u128 * u128::from(size[1]) / MAX_EXPANSION)?;
        let reader = decoder.read_info().map_err(damaged)?;
        if reader.output_line_size(size[0]).is_none_or(|bytes| bytes > MAX_ROW_BYTES) {
            return Err(Error::unsupported(path, format!("a PNG of {} columns", size[0])));
        }
        Ok(Self { path, reader, size })
    }

    /// Hands whole rows to `sink`, from the top down.
    pub fn each(self, mut sink: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
        let Self { path, mut reader, .. } = self;
        let damaged = |error| Error::damaged(path, error);
        if reader.info().interlaced {
            let len = reader.output_buffer_size().filter(|&len| len <= MAX_INTERLACED_BYTES);
            let mut image =
                vec![0; len.ok_or_else(|| Error::unsupported(path, "an interlaced PNG this large"))?];
            reader.next_frame(&mut image).map_err(damaged)?;
            return sink(&image);
        }
        while let Some(row) = reader.next_row().map_err(damaged)? {
            sink(row.data())?;
        }
        Ok(())
    }
}
