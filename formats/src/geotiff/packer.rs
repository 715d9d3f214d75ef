//! Compresses heights into GeoTIFF tiles, on any thread.

use std::io;
use std::ops::Shr;

use tinz::Window;
use zlib_rs::{DeflateConfig, ReturnCode, Strategy, compress_bound, compress_slice};

use crate::error::invalid;
use crate::raster::{Tiling, fits, rows};

/// The type of the samples in a written GeoTIFF.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FloatType {
    /// Heights are rounded to the nearest `f32`.
    Float32,
    /// Heights are kept exactly.
    Float64,
}

/// How a GeoTIFF is stored.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct GeoTiffLayout {
    /// The type of the samples.
    pub sample: FloatType,
    /// The columns in a tile: a multiple of 16.
    pub tile_width: u32,
    /// The rows in a tile: a multiple of 16.
    pub tile_height: u32,
    /// The value written for missing cells, or NaN if `None`. A height that equals it is an error.
    pub nodata: Option<f64>,
}

/// Whether `marker` can stand for nodata among heights from `low` to `high`.
pub(crate) fn can_mark(marker: f64, [low, high]: [f64; 2], sample: FloatType) -> bool {
    let exact = sample == FloatType::Float64 || f64::from(marker as f32) == marker;
    exact && !(low - 1.0..=high + 1.0).contains(&marker)
}

impl GeoTiffLayout {
    /// The layout for a decoded terrain that comes in pieces of `size`: floats that keep its bound, the
    /// source's nodata where no height could be mistaken for it, and a tile for each piece, so that no
    /// tile waits in memory for another.
    pub fn of(header: &tinz::Header, size: [u32; 2]) -> Self {
        let [tile_width, tile_height] = size.map(|side| side.checked_next_multiple_of(16).unwrap_or(side));
        let sample = if header.fits_f32() { FloatType::Float32 } else { FloatType::Float64 };
        let nodata = header.georef().nodata.filter(|&marker| can_mark(marker, header.height_range(), sample));
        Self { sample, tile_width, tile_height, nodata }
    }

    /// A layout that marks missing cells with NaN.
    pub fn new(sample: FloatType, tile_width: u32, tile_height: u32) -> Self {
        Self { sample, tile_width, tile_height, nodata: None }
    }
}

/// Turns heights into [`GeoTiffPiece`]s for the [`GeoTiffWriter`](super::GeoTiffWriter) that made it.
#[derive(Clone, Debug)]
pub struct GeoTiffPacker {
    pub(super) tiling: Tiling,
    pub(super) sample: FloatType,
    pub(super) nodata: f64,
}

/// The heights of one window, ready to be written.
#[derive(Debug)]
pub struct GeoTiffPiece {
    pub(super) packer: GeoTiffPacker,
    pub(super) parts: io::Result<Vec<(usize, Part)>>,
}

/// What a piece holds of one tile.
#[derive(Debug)]
pub(super) enum Part {
    Whole(Vec<u8>),
    /// A whole tile of nodata.
    Void,
    Cells(Window, Vec<f64>),
}

impl GeoTiffPacker {
    /// Compresses the tiles that `window` covers wholly, and keeps its other cells as they are.
    ///
    /// `heights` are row by row, with NaN for nodata. Any fault is reported when the piece is written.
    pub fn pack(&self, window: Window, heights: &[f64]) -> GeoTiffPiece {
        let Tiling { width, height, .. } = self.tiling;
        if !fits(window, width, height) || heights.len() != window.cells() {
            let count = heights.len();
            return self
                .piece(Err(invalid(format!("{count} heights in {window:?} do not fit {width} x {height}"))));
        }
        let parts = self.tiling.parts(window).map(|(index, part)| {
            let rows = rows(part, window).map(|row| &heights[row]);
            if part == self.inside(index) {
                Ok((index, Part::Whole(self.compress(rows)?)))
            } else {
                Ok((index, Part::Cells(part, rows.flatten().copied().collect())))
            }
        });
        self.piece(parts.collect())
    }

    /// The same for a window that is all nodata. Its whole tiles take no time, and share their bytes.
    pub fn pack_nodata(&self, window: Window) -> GeoTiffPiece {
        if !fits(window, self.tiling.width, self.tiling.height) {
            return self.pack(window, &[]);
        }
        let part = |(index, part): (usize, Window)| match part == self.inside(index) {
            true => Ok((index, Part::Void)),
            false => Ok((index, Part::Cells(part, vec![f64::NAN; part.cells()]))),
        };
        self.piece(self.tiling.parts(window).map(part).collect())
    }

    fn piece(&self, parts: io::Result<Vec<(usize, Part)>>) -> GeoTiffPiece {
        GeoTiffPiece { packer: self.clone(), parts }
    }

    /// Whether the pieces of one fit the file of the other.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        (self.tiling, self.sample, self.nodata.to_bits())
            == (other.tiling, other.sample, other.nodata.to_bits())
    }

    /// The cells of a tile that are in the grid.
    pub(super) fn inside(&self, index: usize) -> Window {
        self.tiling.tile(index).intersection(&self.tiling.grid()).unwrap_or_default()
    }

    /// Compresses a tile, given the rows of its cells that are in the grid.
    pub(super) fn compress<'a>(&self, rows: impl Iterator<Item = &'a [f64]>) -> io::Result<Vec<u8>> {
        let planes = match self.sample {
            FloatType::Float32 => {
                self.predict::<u32, 4>(rows, |h| f64::from(h as f32), |h| (h as f32).to_bits())
            }
            FloatType::Float64 => self.predict::<u64, 8>(rows, |h| h, f64::to_bits),
        }?;
        // After the predictor, heights are runs and noise, so looking for any other repeat is a waste of time.
        let config = DeflateConfig { strategy: Strategy::Rle, mem_level: 9, ..DeflateConfig::default() };
        let mut packed = vec![0; compress_bound(planes.len())];
        match compress_slice(&mut packed, &planes, config) {
            (packed, ReturnCode::Ok) => Ok(packed.to_vec()),
            (_, fault) => Err(io::Error::other(format!("a tile cannot be compressed ({fault:?})"))),
        }
    }

    /// TIFF's floating-point predictor: each row is split into planes of bytes, which are differenced.
    fn predict<'a, W: Copy + Shr<usize, Output = W> + Into<u64>, const N: usize>(
        &self,
        rows: impl Iterator<Item = &'a [f64]>,
        round: impl Fn(f64) -> f64,
        to_bits: impl Fn(f64) -> W,
    ) -> io::Result<Vec<u8>> {
        let (width, nodata) = (self.tiling.tile_width as usize, round(self.nodata));
        let mut out = vec![0; self.tiling.tile(0).cells() * N];
        let (mut planes, mut words) = (vec![0; width * N], Vec::new());
        for (row, out) in rows.zip(out.chunks_exact_mut(width * N)) {
            // No loop here has a branch, so each becomes vectors.
            let is_unfit = |height: f64| (round(height) == nodata) | round(height).is_infinite();
            if row.iter().fold(false, |any, &height| any | is_unfit(height))
                && let Some(height) = row.iter().find(|&&height| is_unfit(height))
            {
                let cause = format!("the height {height} is the nodata value or out of range");
                return Err(invalid(format!("{cause}; write Float64 with NaN for nodata")));
            }
            words.clear();
            words.extend(
                row.iter().take(width).map(|&height| to_bits(if height.is_nan() { nodata } else { height })),
            );
            for (plane, bytes) in planes.chunks_exact_mut(width).enumerate() {
                bytes
                    .iter_mut()
                    .zip(&words)
                    .for_each(|(byte, &word)| *byte = (word >> (8 * (N - 1 - plane))).into() as u8);
            }
            out[0] = planes[0];
            for ((out, next), last) in out[1..].iter_mut().zip(&planes[1..]).zip(&planes) {
                *out = next.wrapping_sub(*last);
            }
        }
        Ok(out)
    }
}
