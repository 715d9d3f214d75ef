//! Heights as the colours of a lossless WebP, as web map tiles hold them.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use image_webp::WebPDecoder;

use super::pixels::{Pixel, Pixels};
use crate::raster::flat::{checked_size, require_bytes};
use crate::{Error, ErrorKind, Raster, ReadOptions, Result};

/// The decoder holds the whole image, and a few bytes can declare one of any size.
const MAX_PIXELS: u64 = 1 << 26;
/// For the chunks that are not the image.
const MAX_CHUNK_BYTES: usize = 16 << 20;

pub(super) fn open(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    let damaged = |error| Error::damaged(path, error);
    let file = BufReader::new(File::open(path).map_err(|e| Error::io(path, e))?);
    let mut decoder = WebPDecoder::new(file).map_err(damaged)?;
    decoder.set_memory_limit(MAX_CHUNK_BYTES);
    let (width, height) = decoder.dimensions();
    let size = checked_size(path, [width.into(), height.into()])?;
    require_bytes(path, size, declared_bytes(path)?)?;
    if decoder.is_lossy() {
        let cause = "it is a lossy WebP, in which one step of red is hundreds of metres of error";
        return Err(Error::new(path, cause, "get the tile as lossless WebP or as PNG"));
    } else if decoder.is_animated() {
        return Err(Error::new(path, "it is an animation", "save one frame as lossless WebP or as PNG"));
    } else if u64::from(width) * u64::from(height) > MAX_PIXELS {
        let cause = format!("{width} x {height} pixels are over the limit of {MAX_PIXELS} for a WebP");
        return Err(Error::new(path, cause, "convert it to PNG").of_kind(ErrorKind::Unsupported));
    }
    let channels = if decoder.has_alpha() { 4 } else { 3 };
    let mut pixels = Pixels::new(path, Pixel::new(path, channels, 1, options)?, options);
    let mut image = vec![0; width as usize * height as usize * channels];
    decoder.read_image(&mut image).map_err(damaged)?;
    pixels.push(&image)?;
    pixels.finish(size)
}

/// The length that the RIFF header gives the file.
fn declared_bytes(path: &Path) -> Result<u128> {
    let mut header = [0; 8];
    let read = File::open(path).and_then(|mut file| std::io::Read::read_exact(&mut file, &mut header));
    read.map_err(|e| Error::io(path, e))?;
    Ok(u128::from(u64::from_le_bytes(header) >> 32) + 8)
}
