//! Decodes the tiles or strips of one band of one TIFF image.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tiff_reader::{ByteOrder, Ifd, TiffError, TiffFile, filters};

use super::stream::{self, LZW, ZSTD};
use crate::raster::Tiling;
use crate::raster::chunks::ChunkSource;
use crate::raster::sample::SampleType;
use crate::{Error, Result};

const NONE: u16 = 1;
pub(super) const JPEG: u16 = 7;
pub(super) const DEFLATE: u16 = 8;
const PACKBITS: u16 = 32773;
const OLD_DEFLATE: u16 = 32946;
const LERC: u16 = 34887;
#[cfg(feature = "jpeg")]
const JPEG_TABLES: u16 = 347;
/// The most that is ever decoded at once, which bounds the memory that a file can claim.
const MAX_HELD_BYTES: u128 = 1 << 30;
/// Larger chunks are decoded in parts of about this size, if their compression allows it.
const PART_BYTES: usize = 1 << 20;

pub(super) struct Band {
    path: PathBuf,
    file: Arc<TiffFile>,
    tiling: Tiling,
    /// The offset and length of each chunk.
    extents: Vec<(u64, u64)>,
    /// The type in the file, or the narrowest that holds its packed bits.
    pub stored: SampleType,
    bits: usize,
    /// A chunk has `lanes` samples per cell, of which this band is number `lane`.
    lanes: usize,
    lane: usize,
    compression: u16,
    /// The compression around a LERC blob.
    wrapper: u16,
    predictor: u16,
    reversed_bits: bool,
    /// Whether a sample is the first three lanes, and a zero, as the bytes of a `u32`.
    is_together: bool,
    /// The tables that JPEG chunks share, and whether their colours are YCbCr.
    #[cfg(feature = "jpeg")]
    jpeg: (Vec<u8>, bool),
}

pub(super) fn tiff_error(path: &Path, error: TiffError) -> Error {
    match error {
        TiffError::Io(source, _) => Error::io(path, source),
        TiffError::UnsupportedPredictor(code) => Error::unsupported(path, format!("predictor {code}")),
        other => Error::damaged(path, other),
    }
}

fn stored_type(path: &Path, ifd: &Ifd) -> Result<(SampleType, usize)> {
    let uniform = |values: std::result::Result<Vec<u16>, TiffError>| {
        let values = values.map_err(|e| tiff_error(path, e))?;
        let first = values.first().copied().filter(|first| values.iter().all(|v| v == first));
        first.ok_or_else(|| Error::unsupported(path, "a mix of sample types"))
    };
    let (format, bits) = (uniform(ifd.sample_format())?, uniform(ifd.bits_per_sample())?);
    let stored = match (format, bits) {
        (1 | 4, 1..=8) => SampleType::U8,
        (1 | 4, 9..=16) => SampleType::U16,
        (1 | 4, 17..=23 | 25..=32) => SampleType::U32,
        (1 | 4, 64) => SampleType::U64,
        (2, 8) => SampleType::I8,
        (2, 16) => SampleType::I16,
        (2, 32) => SampleType::I32,
        (2, 64) => SampleType::I64,
        (3, 16) => SampleType::F16,
        (3, 32) => SampleType::F32,
        (3, 64) => SampleType::F64,
        _ => return Err(Error::unsupported(path, format!("sample format {format} with {bits} bits"))),
    };
    Ok((stored, bits.into()))
}

/// libtiff puts samples in the file's byte order before LERC takes them for little-endian numbers.
fn swapped(stored: SampleType, value: f64) -> f64 {
    match stored {
        SampleType::U16 => (value as u16).swap_bytes().into(),
        SampleType::I16 => (value as i16).swap_bytes().into(),
        SampleType::U32 => (value as u32).swap_bytes().into(),
        SampleType::I32 => (value as i32).swap_bytes().into(),
        SampleType::F32 => f32::from_bits((value as f32).to_bits().swap_bytes()).into(),
        SampleType::F64 => f64::from_bits(value.to_bits().swap_bytes()),
        _ => value,
    }
}

impl Band {
    /// `band` counts from 0.
    pub fn new(path: &Path, file: &Arc<TiffFile>, ifd: &Ifd, band: usize) -> Result<Self> {
        if ifd.compression() == JPEG {
            return Err(Error::unsupported(path, format!("TIFF compression {JPEG}")));
        }
        Self::of_photo(path, file, ifd, band)
    }

    /// The same for a picture, which unlike heights may have been through JPEG.
    pub fn of_photo(path: &Path, file: &Arc<TiffFile>, ifd: &Ifd, band: usize) -> Result<Self> {
        let (width, height) = (ifd.width(), ifd.height());
        let (tile_width, tile_height) =
            ifd.tile_width().zip(ifd.tile_height()).unwrap_or((width, ifd.rows_per_strip().min(height)));
        let tiling = Tiling { width, height, tile_width, tile_height };
        if !tiling.is_valid() {
            let cause =
                format!("it claims {width} x {height} cells in chunks of {tile_width} x {tile_height}");
            return Err(Error::damaged(path, cause));
        }
        let (plane, lane, lanes) = match ifd.planar_configuration() {
            2 => (band, 0, 1),
            _ => (0, band, ifd.samples_per_pixel().max(1).into()),
        };
        let offsets = ifd.tile_offsets().or_else(|| ifd.strip_offsets()).unwrap_or_default();
        let lengths = ifd.tile_byte_counts().or_else(|| ifd.strip_byte_counts()).unwrap_or_default();
        let count = tiling.count();
        let extents: Vec<_> =
            offsets.into_iter().zip(lengths).skip(plane.saturating_mul(count)).take(count).collect();
        if extents.len() < count {
            return Err(Error::damaged(path, format!("it lists {} of its {count} chunks", extents.len())));
        }
        let (end, len) =
            (extents.iter().map(|e| e.0.saturating_add(e.1)).max().unwrap_or(0), file.source().len());
        if end > len {
            return Err(Error::damaged(path, format!("it has {len} bytes, but its samples end at {end}")));
        }

        let compression = ifd.compression();
        let predictor = match compression {
            LZW | DEFLATE | OLD_DEFLATE | ZSTD => ifd.predictor(),
            NONE | PACKBITS | LERC => 1,
            JPEG if cfg!(feature = "jpeg") => 1,
            JPEG => return Err(Error::missing_feature(path, "the reader of JPEG", "jpeg")),
            other => return Err(Error::unsupported(path, format!("TIFF compression {other}"))),
        };
        let lerc = ifd.lerc_parameters().map_err(|e| tiff_error(path, e))?;
        let wrapper =
            lerc.map_or(NONE, |l| [NONE, DEFLATE, ZSTD][l.additional_compression.to_code() as usize]);
        let (stored, bits) = stored_type(path, ifd)?;
        let band = Self {
            path: path.into(),
            file: file.clone(),
            tiling,
            extents,
            stored,
            bits,
            lanes,
            lane,
            compression,
            wrapper,
            predictor,
            reversed_bits: ifd.fill_order() == 2,
            is_together: false,
            #[cfg(feature = "jpeg")]
            jpeg: (
                ifd.tag(JPEG_TABLES).and_then(|tag| tag.value.as_bytes()).unwrap_or_default().into(),
                ifd.photometric_interpretation() == Some(super::colours::YCBCR),
            ),
        };
        if band.is_packed() && (predictor != 1 || matches!(compression, LERC | JPEG)) {
            return Err(Error::unsupported(path, format!("this compression of {bits}-bit samples")));
        }
        let bytes = tiling.tile(0).cells() as u128 * (lanes * stored.bytes()) as u128;
        // A chunk of few cells may be decoded whole, however many bands make it large.
        let in_parts = (band.is_seekable() || band.is_streamable()) && lanes * stored.bytes() <= 256;
        let held = if in_parts { bytes / u128::from(tile_height) } else { bytes };
        if held > MAX_HELD_BYTES {
            return Err(Error::unsupported(path, format!("a single tile or strip of {bytes} bytes")));
        }
        Ok(band)
    }

    /// The largest value of a whole sample of up to 32 bits.
    pub fn most(&self) -> u32 {
        u32::MAX >> (32 - self.bits.min(32))
    }

    pub fn can_be_together(&self) -> bool {
        self.bits == 8 && self.lanes >= 3 && self.compression != LERC
    }

    /// Red, green and blue as one band, so that each chunk is decoded once and not for each of them.
    pub fn together(self) -> Self {
        Self { is_together: true, ..self }
    }

    fn is_packed(&self) -> bool {
        self.bits != 8 * self.stored.bytes()
    }

    fn is_streamable(&self) -> bool {
        matches!(self.compression, LZW | DEFLATE | OLD_DEFLATE | ZSTD) && !self.reversed_bits
    }

    fn row_bytes(&self) -> usize {
        (self.tiling.tile_width as usize * self.lanes * self.bits).div_ceil(8)
    }

    /// The samples in whole, decompressed rows.
    fn samples(&self, bytes: Vec<u8>) -> Result<Vec<u8>> {
        let row_bytes = self.row_bytes();
        if self.is_packed() { Ok(self.unpack(&bytes, row_bytes)) } else { self.unfilter(bytes, row_bytes) }
    }

    fn fail(&self, error: TiffError) -> Error {
        tiff_error(&self.path, error)
    }

    fn too_short(&self, index: usize) -> Error {
        Error::damaged(&self.path, format!("tile or strip {index} has too few samples"))
    }

    fn fetch(&self, index: usize, span: Range<usize>) -> Result<Vec<u8>> {
        let (offset, len) = self.extents[index];
        if span.end as u64 > len {
            return Err(self.too_short(index));
        }
        let read = self.file.source().read_exact_at(offset + span.start as u64, span.len());
        let mut bytes = read.map_err(|e| self.fail(e))?;
        if self.reversed_bits {
            bytes.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
        Ok(bytes)
    }

    fn inflate(&self, index: usize, compression: u16, limit: usize) -> Result<Vec<u8>> {
        let bytes = self.fetch(index, 0..self.extents[index].1 as usize)?;
        if compression == NONE {
            return Ok(bytes);
        }
        #[cfg(feature = "jpeg")]
        if compression == JPEG {
            let ((tables, is_ycbcr), size) = (&self.jpeg, [self.tiling.tile_width, self.tiling.tile_height]);
            return crate::photo::jpeg::chunk(&self.path, [tables, &bytes], size, self.lanes, *is_ycbcr);
        }
        filters::decompress(compression, &bytes, index, None, limit).map_err(|e| self.fail(e))
    }

    /// Undoes the predictor and byte order of each row, and drops the other bands.
    fn unfilter(&self, mut bytes: Vec<u8>, row_bytes: usize) -> Result<Vec<u8>> {
        let (bits, lanes, order) = (self.bits as u16, self.lanes as u16, self.file.byte_order());
        for row in bytes.chunks_exact_mut(row_bytes) {
            filters::fix_endianness_and_predict(row, bits, lanes, order, self.predictor)
                .map_err(|e| self.fail(e))?;
        }
        if self.lanes == 1 {
            return Ok(bytes);
        } else if self.is_together {
            return Ok(bytes
                .chunks_exact(self.lanes)
                .flat_map(|lanes| [lanes[0], lanes[1], lanes[2], 0])
                .collect());
        }
        let samples = bytes.chunks_exact(self.stored.bytes()).skip(self.lane).step_by(self.lanes);
        Ok(samples.flatten().copied().collect())
    }

    /// Packed samples run from the highest bit, whatever the byte order, and rows start on a byte.
    fn unpack(&self, bytes: &[u8], row_bytes: usize) -> Vec<u8> {
        let mut out = Vec::new();
        for row in bytes.chunks_exact(row_bytes) {
            for column in 0..self.tiling.tile_width as usize {
                let first = (column * self.lanes + self.lane) * self.bits;
                let bit = |at: usize| u32::from(row[at / 8] >> (7 - at % 8) & 1);
                let value = (first..first + self.bits).fold(0, |value, at| value << 1 | bit(at));
                match self.stored {
                    SampleType::U8 => out.push(value as u8),
                    SampleType::U16 => out.extend((value as u16).to_ne_bytes()),
                    _ => out.extend(value.to_ne_bytes()),
                }
            }
        }
        out
    }

    fn decode_lerc(&self, index: usize, cells: usize) -> Result<Vec<u8>> {
        let fail = |error| Error::damaged(&self.path, format!("LERC chunk {index}: {error}"));
        // A blob is at worst its raw samples, a mask and a header.
        let limit = 2 * self.tiling.tile(0).cells() * self.lanes * self.stored.bytes() + 4096;
        let blob = self.inflate(index, self.wrapper, limit)?;
        let info = lerc_reader::inspect_first(&blob).map_err(fail)?;
        if info.width != self.tiling.tile_width
            || info.height > self.tiling.tile_height
            || (info.width as usize * info.height as usize) < cells
        {
            return Err(Error::damaged(&self.path, format!("LERC chunk {index} has the wrong size")));
        }
        if info.depth as usize != self.lanes {
            return Err(Error::unsupported(&self.path, "LERC with a separate mask for each band"));
        }
        let decoded = lerc_reader::decode_first_to_f64(&blob).map_err(fail)?;
        let mut out = Vec::with_capacity(cells * self.sample_type().bytes());
        for cell in 0..cells {
            let masked = decoded.mask.as_ref().is_some_and(|mask| mask[cell] == 0);
            let value = decoded.pixels[cell * self.lanes + self.lane];
            let value = match (masked, self.file.byte_order()) {
                (true, _) => f64::NAN,
                (_, ByteOrder::BigEndian) => swapped(self.stored, value),
                _ => value,
            };
            match self.sample_type() {
                SampleType::F32 => out.extend((value as f32).to_ne_bytes()),
                _ => out.extend(value.to_ne_bytes()),
            }
        }
        Ok(out)
    }
}

impl ChunkSource for Band {
    fn path(&self) -> &Path {
        &self.path
    }

    fn tiling(&self) -> Tiling {
        self.tiling
    }

    fn sample_type(&self) -> SampleType {
        // LERC has a mask of its own, which needs a type with NaN.
        match self.compression {
            LERC if self.bits <= 16 || self.stored == SampleType::F32 => SampleType::F32,
            LERC => SampleType::F64,
            _ if self.is_together => SampleType::U32,
            _ => self.stored,
        }
    }

    fn is_absent(&self, index: usize) -> bool {
        matches!(self.extents[index], (0, _) | (_, 0))
    }

    fn is_seekable(&self) -> bool {
        self.compression == NONE && !self.is_packed()
    }

    fn decode(&self, index: usize, cells: Range<usize>) -> Result<Vec<u8>> {
        if self.is_seekable() {
            let size = self.lanes * self.stored.bytes();
            return self
                .unfilter(self.fetch(index, cells.start * size..cells.end * size)?, cells.len() * size);
        }
        if self.compression == LERC {
            return self.decode_lerc(index, cells.end);
        }
        let width = self.tiling.tile_width as usize;
        let row_bytes = self.row_bytes();
        let mut bytes =
            self.inflate(index, self.compression, row_bytes * self.tiling.tile_height as usize)?;
        let wanted = cells.end / width * row_bytes;
        if bytes.len() < wanted {
            return Err(self.too_short(index));
        }
        bytes.truncate(wanted);
        bytes.shrink_to_fit();
        self.samples(bytes)
    }

    fn stream(&self, index: usize, cells: usize, sink: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<()> {
        let (step, row_bytes) = (PART_BYTES.div_ceil(self.row_bytes()), self.row_bytes());
        if !self.is_streamable() || self.tiling.tile_height as usize <= step {
            return sink(&self.decode(index, 0..cells)?);
        }
        let (offset, len) = self.extents[index];
        let mut file = File::open(&self.path).map_err(|e| Error::io(&self.path, e))?;
        file.seek(SeekFrom::Start(offset)).map_err(|e| Error::io(&self.path, e))?;
        let fail =
            |e: io::Error| Error::damaged(&self.path, format!("tile or strip {index}: {e}")).caused_by(e);
        let mut plain = stream::reader(self.compression, BufReader::new(file.take(len))).map_err(fail)?;
        let rows = cells / self.tiling.tile_width as usize;
        for row in (0..rows).step_by(step) {
            let mut bytes = vec![0; step.min(rows - row) * row_bytes];
            plain.read_exact(&mut bytes).map_err(fail)?;
            sink(&self.samples(bytes)?)?;
        }
        // Deflate's checksum is verified only on reading past the last byte.
        let padding = (self.tiling.tile_height as usize - rows) * row_bytes;
        io::copy(&mut plain.take(padding as u64 + 1), &mut io::sink()).map(drop).map_err(fail)
    }
}
