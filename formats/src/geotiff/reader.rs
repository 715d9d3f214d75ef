//! A GeoTIFF as a [`Raster`]: one band of the first image, less its nodata and masked cells.

use std::path::Path;
use std::sync::Arc;

use tiff_reader::constants::{TAG_EXTRA_SAMPLES, TAG_NEW_SUBFILE_TYPE, TAG_PHOTOMETRIC_INTERPRETATION};
use tiff_reader::source::FileSource;
use tiff_reader::{Ifd, TiffFile};
use tinz::{Georef, Window};

use super::band::{Band, tiff_error};
use super::repeats::WithoutRepeats;
use super::{position, tag, text};
use crate::message::{Setting, advise};
use crate::raster::chunks::Chunked;
use crate::raster::sample::SampleType;
use crate::raster::{Format, sidecar};
use crate::{Error, Raster, ReadOptions, Result};

pub(crate) const FORMAT: Format = Format {
    name: "GeoTIFF",
    extensions: &["tif", "tiff"],
    recognises: |_, head| matches!(head, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..]),
    open,
};

const RGB: u32 = 2;

struct GeoTiff {
    samples: Chunked<Band>,
    stored: SampleType,
    /// Where `samples` are red: green and blue, and the colour that marks missing cells.
    colours: Option<([Chunked<Band>; 2], Option<f64>)>,
    /// Zero where a cell is missing.
    mask: Option<Chunked<Band>>,
    georef: Georef,
    /// The value of cells in chunks that the file leaves out.
    absent: f64,
}

pub(super) fn open_tiff(path: &Path) -> Result<Arc<TiffFile>> {
    let file = TiffFile::open(path).or_else(|error| match WithoutRepeats::new(FileSource::open(path)?) {
        Some(source) => TiffFile::from_source(Arc::new(source)),
        None => Err(error),
    });
    let file = file.map_err(|e| tiff_error(path, e))?;
    if file.ifds().is_empty() {
        return Err(Error::damaged(path, "it holds no image"));
    }
    Ok(Arc::new(file))
}

fn open(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    let file = open_tiff(path)?;
    let ifd = &file.ifds()[0];
    let index = options.band_index(path, ifd.samples_per_pixel().into())?;
    let band = Band::new(path, &file, ifd, index)?;
    let stored = band.stored;
    let has_bytes = matches!(stored, SampleType::U8) && ifd.samples_per_pixel() >= 3;
    let is_rgb = ifd.tag(TAG_PHOTOMETRIC_INTERPRETATION).and_then(|tag| tag.value.as_u32()) == Some(RGB);
    options.check_colours(path, has_bytes && (is_rgb || options.encoding.is_some()), has_bytes)?;
    let mut georef = position::read(path, ifd, index)?;
    let declared = text(ifd, tag::NODATA).trim();
    let nodata = match options.nodata {
        None if !declared.is_empty() => Some(parse_nodata(declared).ok_or_else(|| {
            let cause = format!("its nodata value {declared:?} is not a number");
            Error::new(path, cause, advise("give the nodata value with ", Setting::NODATA, ""))
        })?),
        given => given,
    };
    georef.nodata = nodata.map(|nodata| stored.marker(nodata));
    let mut colours = None;
    if let Some(encoding) = options.encoding {
        let channel = |index| Chunked::new(Band::new(path, &file, ifd, index)?, options);
        let grey = georef.nodata.take().map(|byte| byte * f64::from(0x01_01_01));
        colours =
            Some(([channel(1)?, channel(2)?], options.nodata.map(|height| encoding.colour(height)).or(grey)));
        (georef.z_scale, georef.z_offset) = encoding.to_heights();
    }
    let mask =
        find_mask(path, &file, index, Band::new)?.map(|mask| Chunked::new(mask, options)).transpose()?;
    let absent = if declared.is_empty() && nodata.is_none() { 0.0 } else { f64::NAN };
    Ok(Box::new(GeoTiff { samples: Chunked::new(band, options)?, stored, colours, mask, georef, absent }))
}

pub(super) fn parse_nodata(text: &str) -> Option<f64> {
    // Some writers give it once for each band.
    let mut words = text.split(|c: char| c.is_whitespace() || c == '\0').filter(|word| !word.is_empty());
    let text = words.next().filter(|&first| words.all(|word| word == first))?;
    // Microsoft's C library prints NaN and infinity as 1.#QNAN and 1.#INF.
    if text.contains(".#") { Some(f64::NAN) } else { text.replace(',', ".").parse().ok() }
}

/// An internal mask, or else a `.msk` file, or else an alpha band.
pub(super) fn find_mask(
    path: &Path,
    file: &Arc<TiffFile>,
    band: usize,
    open: fn(&Path, &Arc<TiffFile>, &Ifd, usize) -> Result<Band>,
) -> Result<Option<Band>> {
    const FULL_SIZE_MASK: u32 = 4;
    let image = &file.ifds()[0];
    let same_size = |ifd: &Ifd| (ifd.width(), ifd.height()) == (image.width(), image.height());
    let last_band = |ifd: &Ifd| usize::from(ifd.samples_per_pixel().saturating_sub(1));
    let mask = |path, file, ifd| open(path, file, ifd, band.min(last_band(ifd))).map(Some);

    let is_mask =
        |ifd: &Ifd| ifd.tag(TAG_NEW_SUBFILE_TYPE).and_then(|t| t.value.as_u32()) == Some(FULL_SIZE_MASK);
    if let Some(ifd) = file.ifds()[1..].iter().find(|ifd| is_mask(ifd) && same_size(ifd)) {
        return mask(path, file, ifd);
    }
    if let Some(path) = sidecar::find(&path.with_added_extension("msk"), "msk") {
        let file = open_tiff(&path)?;
        if !same_size(&file.ifds()[0]) {
            return Err(Error::new(&path, "the mask is not the size of its grid", "mend or remove it"));
        }
        return mask(&path, &file, &file.ifds()[0]);
    }
    let extra = image.tag(TAG_EXTRA_SAMPLES).and_then(|tag| tag.value.as_u16_slice());
    let has_alpha = matches!(extra, Some([.., 1 | 2])) && band < last_band(image);
    has_alpha.then(|| open(path, file, image, last_band(image))).transpose()
}

impl Raster for GeoTiff {
    fn width(&self) -> u32 {
        self.samples.tiling().width
    }

    fn height(&self) -> u32 {
        self.samples.tiling().height
    }

    fn georef(&self) -> &Georef {
        &self.georef
    }

    fn read(&self, window: Window) -> Result<Vec<f64>> {
        let mut samples = self.samples.read(window, self.absent)?;
        self.stored.clear_missing(self.georef.nodata, &mut samples);
        if let Some(([green, blue], marker)) = &self.colours {
            let rest = green.read(window, self.absent)?.into_iter().zip(blue.read(window, self.absent)?);
            for (sample, (green, blue)) in samples.iter_mut().zip(rest) {
                let colour = (*sample * 256.0 + green) * 256.0 + blue;
                *sample = if Some(colour) == *marker { f64::NAN } else { colour };
            }
        }
        if let Some(mask) = &self.mask {
            for (sample, shown) in samples.iter_mut().zip(mask.read(window, 0.0)?) {
                *sample = if shown > 0.0 { *sample } else { f64::NAN };
            }
        }
        Ok(samples)
    }
}
