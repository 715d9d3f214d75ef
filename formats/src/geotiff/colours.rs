//! A GeoTIFF as a picture: a [`Raster`] of packed pixels, from its colour bands, its palette and its mask.

use std::path::Path;

use tiff_reader::constants::{TAG_COLOR_MAP, TAG_EXTRA_SAMPLES};
use tinz::{Georef, Window};

use super::band::{Band, JPEG};
use super::reader::{find_mask, open_tiff, parse_nodata};
use super::{position, tag, text};
use crate::photo::{pack, rgba, unpack, unsupported};
use crate::raster::chunks::Chunked;
use crate::raster::sample::SampleType;
use crate::{Raster, ReadOptions, Result};

/// The photometric interpretations.
const WHITE_IS_ZERO: u16 = 0;
const BLACK_IS_ZERO: u16 = 1;
const RGB: u16 = 2;
const PALETTE: u16 = 3;
pub(super) const YCBCR: u16 = 6;

struct Colours {
    /// Grey or a palette's index; or red, green and blue; or those three [together](Band::together).
    bands: Vec<Chunked<Band>>,
    is_together: bool,
    /// For each value of a sample: the pixel of a lone band, or in each place the byte of one of three.
    table: Vec<[u8; 4]>,
    /// A pixel is missing where all its colour bands have this.
    nodata: Option<f64>,
    /// With the value that is opaque, and whether the colours have been multiplied by it.
    mask: Option<(Chunked<Band>, f64, bool)>,
    georef: Georef,
}

pub(crate) fn open(path: &Path) -> Result<Box<dyn Raster>> {
    let (file, options) = (open_tiff(path)?, ReadOptions::default());
    let ifd = &file.ifds()[0];
    let first = Band::of_photo(path, &file, ifd, 0)?;
    if !matches!(first.stored, SampleType::U8 | SampleType::U16) {
        let cause = "its samples are measurements, not colours of 8 or 16 bits";
        return Err(unsupported(path, cause, "-ot Byte -scale"));
    }
    let top = first.most();
    let extra = ifd.tag(TAG_EXTRA_SAMPLES).and_then(|tag| tag.value.as_u16_slice()).unwrap_or_default();
    let alphas = extra.iter().filter(|&&kind| kind != 0).count();
    let has_three = usize::from(ifd.samples_per_pixel()) >= 3 + alphas;
    let grey =
        |value: u32| rgba(&[(if top > 255 { value * 256 / (top + 1) } else { value * 255 / top }) as u8]);
    let map = ifd.tag(TAG_COLOR_MAP).and_then(|tag| tag.value.as_u16_slice()).unwrap_or_default();
    let greys = || (0..=top).map(grey).collect();
    let (count, table): (_, Vec<_>) = match ifd.photometric_interpretation().unwrap_or(BLACK_IS_ZERO) {
        // GDAL writes three bands of 16 bits as grey unless it is told otherwise.
        RGB | BLACK_IS_ZERO if has_three => (3, greys()),
        YCBCR if has_three && ifd.compression() == JPEG && ifd.planar_configuration() != 2 => (3, greys()),
        BLACK_IS_ZERO => (1, greys()),
        WHITE_IS_ZERO => (1, (0..=top).rev().map(grey).collect()),
        PALETTE if map.len() == 3 * (top as usize + 1) => {
            let colour = |at| rgba(&[0, 1, 2].map(|k| (map[k * map.len() / 3 + at] >> 8) as u8));
            (1, (0..=top as usize).map(colour).collect())
        }
        _ => return Err(unsupported(path, "its colours are not RGB, grey or a palette", "-b 1 -b 2 -b 3")),
    };
    let is_together = count == 3 && first.can_be_together();
    let mut bands = vec![Chunked::new(if is_together { first.together() } else { first }, &options)?];
    for band in 1..if is_together { 1 } else { count } {
        bands.push(Chunked::new(Band::of_photo(path, &file, ifd, band)?, &options)?);
    }
    let mask = find_mask(path, &file, 0, Band::of_photo)?.map(|mask| {
        let opaque = f64::from(mask.most());
        Ok((Chunked::new(mask, &options)?, opaque, extra.last() == Some(&1)))
    });
    let (nodata, georef) = (parse_nodata(text(ifd, tag::NODATA)), position::read(path, ifd, 0)?);
    Ok(Box::new(Colours { bands, is_together, table, nodata, mask: mask.transpose()?, georef }))
}

impl Colours {
    /// The pixel at `at`, among what has been read of each band.
    fn pixel(&self, bands: &[Vec<f64>], at: usize) -> [u8; 4] {
        let first = bands[0][at];
        let samples = match bands {
            [_, green, blue] => [first, green[at], blue[at]],
            _ if self.is_together => [0, 1, 2].map(|k| unpack(first)[k].into()),
            _ => [first; 3],
        };
        if first.is_nan() || samples.iter().all(|&sample| Some(sample) == self.nodata) {
            return [0; 4];
        }
        rgba(&[0, 1, 2].map(|k| self.table.get(samples[k] as usize).map_or(255, |colour| colour[k])))
    }
}

impl Raster for Colours {
    fn width(&self) -> u32 {
        self.bands[0].tiling().width
    }

    fn height(&self) -> u32 {
        self.bands[0].tiling().height
    }

    fn georef(&self) -> &Georef {
        &self.georef
    }

    fn read(&self, window: Window) -> Result<Vec<f64>> {
        let bands = self.bands.iter().map(|band| band.read(window, f64::NAN)).collect::<Result<Vec<_>>>()?;
        let pixels = (0..window.cells()).map(|at| self.pixel(&bands, at));
        let Some((mask, opaque, is_multiplied)) = &self.mask else { return Ok(pixels.map(pack).collect()) };
        let masked = |(pixel, shown): ([u8; 4], f64)| {
            let share = shown / opaque;
            let divisor = if *is_multiplied && share > 0.0 { share } else { 1.0 };
            let factors = [1.0 / divisor, 1.0 / divisor, 1.0 / divisor, share];
            pack(std::array::from_fn(|k| (f64::from(pixel[k]) * factors[k]).round() as u8))
        };
        Ok(pixels.zip(mask.read(window, 0.0)?).map(masked).collect())
    }
}
