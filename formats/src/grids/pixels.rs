//! From the pixels of an image to a grid: grey levels, one channel, or colours in an encoding.

use std::ops::Range;
use std::path::Path;

use crate::raster::flat::{Flat, Layout, Store};
use crate::raster::sample::SampleType;
use crate::raster::sidecar;
use crate::{ColourEncoding, Raster, ReadOptions, Result};

/// How to get a sample from a pixel.
pub(super) struct Pixel {
    pub bytes: usize,
    /// The bytes of the sample, most significant first.
    sample: Range<usize>,
    /// The bytes of the opacity, if there is any.
    alpha: Range<usize>,
}

impl Pixel {
    /// `channels` counts the opacity too, and each has `size` bytes.
    pub fn new(path: &Path, channels: usize, size: usize, options: &ReadOptions) -> Result<Self> {
        let colours = if channels >= 3 { 3 } else { 1 };
        let band = options.band_index(path, colours)?;
        options.check_colours(path, colours == 3, size == 1)?;
        let sample = if options.encoding.is_some() { 0..3 } else { band * size..(band + 1) * size };
        Ok(Self { bytes: channels * size, sample, alpha: colours * size..channels * size })
    }

    /// Single precision holds 24 bits exactly.
    fn sample(&self, pixel: &[u8]) -> f32 {
        if !self.alpha.is_empty() && pixel[self.alpha.clone()].iter().all(|&byte| byte == 0) {
            return f32::NAN;
        }
        pixel[self.sample.clone()].iter().fold(0, |sum, &byte| sum << 8 | u32::from(byte)) as f32
    }
}

/// An image that is being read, from its top row down.
pub(super) struct Pixels<'a> {
    path: &'a Path,
    options: &'a ReadOptions,
    pixel: Pixel,
    marker: Option<f32>,
    store: Store,
}

impl<'a> Pixels<'a> {
    pub fn new(path: &'a Path, pixel: Pixel, options: &'a ReadOptions) -> Self {
        // Nobody knows a colour's number, so nodata is given as the height that it stands for.
        let marker = options
            .nodata
            .map(|height| options.encoding.map_or(height.round(), |encoding| encoding.colour(height)) as f32);
        Self { path, options, pixel, marker, store: Store::new(path, options) }
    }

    pub fn push(&mut self, pixels: &[u8]) -> Result<()> {
        let samples = pixels.chunks_exact(self.pixel.bytes).map(|bytes| self.pixel.sample(bytes));
        samples
            .map(|z| if Some(z) == self.marker { f32::NAN } else { z })
            .try_for_each(|z| self.store.push(&z.to_ne_bytes()))
    }

    pub fn finish(self, size: [u32; 2]) -> Result<Box<dyn Raster>> {
        let mut georef = sidecar::position(self.path, size[1])?;
        (georef.z_scale, georef.z_offset) =
            self.options.encoding.map_or((1.0, 0.0), ColourEncoding::to_heights);
        let layout = Layout::packed(size, SampleType::F32);
        Ok(Box::new(Flat::new(self.store, layout, georef, self.options)?.without_marker()))
    }
}
