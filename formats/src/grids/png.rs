//! PNG height maps: grey levels, or colours in one of the encodings of web map tiles.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use png::{BitDepth, ColorType, Decoder, Transformations};

use crate::raster::flat::{Flat, Layout, Store, checked_size, require_bytes};
use crate::raster::sample::SampleType;
use crate::raster::sidecar;
use crate::{ColourEncoding, Error, Raster, ReadOptions, Result};

/// No deflate stream expands more than this.
const MAX_EXPANSION: u128 = 1032;
/// An interlaced image has no whole row until its last pass, so it is held in memory.
const MAX_INTERLACED_BYTES: usize = 64 << 20;
/// The decoder holds several rows.
const MAX_ROW_BYTES: usize = 8 << 20;

/// How to get a sample from a pixel.
struct Pixel {
    bytes: usize,
    /// The bytes of the sample, most significant first.
    sample: std::ops::Range<usize>,
    /// The bytes of the opacity, if there is any.
    alpha: std::ops::Range<usize>,
}

impl Pixel {
    fn new(path: &Path, (colour, depth): (ColorType, BitDepth), options: &ReadOptions) -> Result<Self> {
        let size = depth as usize / 8;
        let channels = if matches!(colour, ColorType::Rgb | ColorType::Rgba) { 3 } else { 1 };
        let band = options.band_index(path, channels)?;
        options.check_colours(path, channels == 3, size == 1)?;
        let sample = if options.encoding.is_some() { 0..3 } else { band * size..(band + 1) * size };
        let bytes = colour.samples() * size;
        Ok(Self { bytes, sample, alpha: channels * size..bytes })
    }

    /// Single precision holds 24 bits exactly.
    fn sample(&self, pixel: &[u8]) -> f32 {
        if !self.alpha.is_empty() && pixel[self.alpha.clone()].iter().all(|&byte| byte == 0) {
            return f32::NAN;
        }
        pixel[self.sample.clone()].iter().fold(0, |sum, &byte| sum << 8 | u32::from(byte)) as f32
    }
}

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
    let pixel = Pixel::new(path, reader.output_color_type(), options)?;
    if (size[0] as usize).saturating_mul(pixel.bytes) > MAX_ROW_BYTES {
        return Err(Error::unsupported(path, format!("a PNG of {} columns", size[0])));
    }

    let mut georef = sidecar::position(path, size[1])?;
    (georef.z_scale, georef.z_offset) = options.encoding.map_or((1.0, 0.0), ColourEncoding::to_heights);
    // Nobody knows a colour's number, so nodata is given as the height that it stands for.
    let marker = options
        .nodata
        .map(|height| options.encoding.map_or(height.round(), |encoding| encoding.colour(height)) as f32);
    let mut store = Store::new(path, options);
    let mut push = |pixels: &[u8]| {
        let samples = pixels.chunks_exact(pixel.bytes).map(|bytes| pixel.sample(bytes));
        samples
            .map(|z| if Some(z) == marker { f32::NAN } else { z })
            .try_for_each(|z| store.push(&z.to_ne_bytes()))
    };
    if reader.info().interlaced {
        let len = reader.output_buffer_size().filter(|&len| len <= MAX_INTERLACED_BYTES);
        let mut image = vec![0; len.ok_or_else(|| Error::unsupported(path, "an interlaced PNG this large"))?];
        reader.next_frame(&mut image).map_err(damaged)?;
        push(&image)?;
    } else {
        while let Some(row) = reader.next_row().map_err(damaged)? {
            push(row.data())?;
        }
    }
    Ok(Box::new(Flat::new(store, Layout::packed(size, SampleType::F32), georef, options)?.without_marker()))
}
