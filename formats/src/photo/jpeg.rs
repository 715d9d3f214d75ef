//! JPEG, as a file and as the compression of a TIFF's chunks.

use std::io::Read;
use std::path::Path;
use std::{fs, panic};

use jpeg_decoder::{ColorTransform, Decoder, PixelFormat};

use super::{rgba, stored, unsupported};
use crate::raster::flat::{Store, checked_size, require_bytes};
use crate::{Error, Raster, ReadOptions, Result};

/// The decoder holds a whole picture, and its planes besides.
const MAX_PIXELS: usize = 1 << 28;
/// Every block of 8 x 8 pixels takes at least a bit.
const MAX_PIXELS_PER_BYTE: usize = 512;

pub(super) fn open(path: &Path) -> Result<Box<dyn Raster>> {
    let bytes = fs::read(path).map_err(|e| Error::io(path, e))?;
    let mut decoder = Decoder::new(&bytes[..]);
    let (size, channels) = header(path, &mut decoder)?;
    let pixels = size[0] as usize * size[1] as usize;
    require_bytes(path, size, (pixels / MAX_PIXELS_PER_BYTE) as u128)?;
    if channels == 4 {
        return Err(unsupported(path, "a JPEG in CMYK is not supported", "-of GTiff"));
    } else if pixels > MAX_PIXELS {
        return Err(unsupported(path, "a JPEG this large cannot be held in memory", "-of COG"));
    }
    let mut store = Store::new(path, &ReadOptions::default());
    decode(path, decoder)?.chunks_exact(channels).try_for_each(|pixel| store.push(&rgba(pixel)))?;
    stored(path, store, size)
}

/// The interleaved samples of a TIFF's chunk, which has `lanes` of them to a pixel and is at most `size`.
/// `tables` is the stream of tables that all chunks share, or empty.
pub(crate) fn chunk(
    path: &Path,
    [tables, bytes]: [&[u8]; 2],
    size: [u32; 2],
    lanes: usize,
    is_ycbcr: bool,
) -> Result<Vec<u8>> {
    // The two become one stream without the end marker of the first and the start marker of the second.
    let mut decoder = Decoder::new(match (tables, bytes) {
        ([tables @ .., 0xff, 0xd9], [0xff, 0xd8, rest @ ..]) => tables.chain(rest),
        _ => [].as_slice().chain(bytes),
    });
    let ([width, height], channels) = header(path, &mut decoder)?;
    if width != size[0] || height > size[1] || channels != lanes {
        return Err(Error::damaged(path, "a JPEG tile or strip has the wrong size"));
    }
    // The TIFF's tags say what the samples are, whatever the stream suggests.
    match (lanes, is_ycbcr) {
        (3, true) => decoder.set_color_transform(ColorTransform::YCbCr),
        (3, false) => decoder.set_color_transform(ColorTransform::RGB),
        (4, _) => decoder.set_color_transform(ColorTransform::CMYK),
        _ => {}
    }
    let mut samples = decode(path, decoder)?;
    if lanes == 4 {
        // The decoder has no way to pass four channels through, but only inverts them as CMYK.
        samples.iter_mut().for_each(|sample| *sample = !*sample);
    }
    Ok(samples)
}

/// The size and the number of channels.
fn header(path: &Path, decoder: &mut Decoder<impl Read>) -> Result<([u32; 2], usize)> {
    decoder.read_info().map_err(|error| failure(path, error))?;
    let info = decoder.info().ok_or_else(|| Error::damaged(path, "it holds no picture"))?;
    if info.pixel_format == PixelFormat::L16 {
        return Err(unsupported(path, "a JPEG of over 8 bits is not supported", "-ot Byte -scale"));
    }
    Ok((checked_size(path, [info.width.into(), info.height.into()])?, info.pixel_format.pixel_bytes()))
}

fn decode(path: &Path, mut decoder: Decoder<impl Read>) -> Result<Vec<u8>> {
    // The decoder does not promise to survive every malformed stream.
    let decoded = panic::catch_unwind(panic::AssertUnwindSafe(|| decoder.decode()));
    decoded.map_err(|_| Error::damaged(path, "its JPEG is malformed"))?.map_err(|error| failure(path, error))
}

fn failure(path: &Path, error: jpeg_decoder::Error) -> Error {
    match error {
        jpeg_decoder::Error::Unsupported(_) => unsupported(path, error, "-of GTiff"),
        _ => Error::damaged(path, error),
    }
}
