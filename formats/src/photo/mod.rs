//! Colour pictures of the ground, such as orthophotos.
//!
//! Each reader gives a [`Raster`] whose samples are [packed](pack) pixels, so pictures share the windows, caches
//! and sidecars of grids.

#[cfg(feature = "jpeg")]
pub(crate) mod jpeg;
#[cfg(feature = "png")]
mod png;

use std::fmt::{self, Display};
use std::path::Path;

use tinz::{Georef, Window};

use crate::{Error, ErrorKind, Raster, Result, geotiff, input};

/// A picture that several threads can read at once: a GeoTIFF, a PNG or a JPEG, in colour or grey.
///
/// It is placed as a grid is: by its own tags, a world file, a `.prj` or an `.aux.xml`. A GeoTIFF is read by
/// windows. A PNG or JPEG is unpacked on opening, to a temporary file if it is large.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("ortho.png");
/// # let mut png = png::Encoder::new(std::fs::File::create(&path)?, 2, 1);
/// # png.set_color(png::ColorType::Rgb);
/// # png.write_header()?.write_image_data(&[200, 0, 0, 0, 90, 0])?;
/// # std::fs::write(path.with_extension("pgw"), "10\n0\n0\n-10\n500\n900\n")?;
/// let photo = tinz_formats::Photo::open(&path)?;
/// let [column, row] = photo.georef().expect("it has a world file").to_cell(510.0, 900.0);
/// let window = tinz::Window { x: column as u32, y: row as u32, width: 1, height: 1 };
/// assert_eq!(photo.read(window)?, [[0, 90, 0, 255]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Photo(Box<dyn Raster>);

impl Photo {
    /// Opens a file, whose format is told by its content.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let raster = match &input::head(path)?[..] {
            head if (geotiff::FORMAT.recognises)(path, head) => geotiff::open_colours(path),
            #[cfg(feature = "png")]
            [0x89, b'P', b'N', b'G', ..] => png::open(path),
            #[cfg(not(feature = "png"))]
            [0x89, b'P', b'N', b'G', ..] => Err(Error::missing_feature(path, "the reader of PNG", "png")),
            #[cfg(feature = "jpeg")]
            [0xff, 0xd8, 0xff, ..] => jpeg::open(path),
            #[cfg(not(feature = "jpeg"))]
            [0xff, 0xd8, 0xff, ..] => Err(Error::missing_feature(path, "the reader of JPEG", "jpeg")),
            _ => Err(unsupported(path, "it is not a GeoTIFF, a PNG or a JPEG", "-of GTiff")),
        };
        input::with_sidecars(path, raster?).map(Self)
    }

    /// The number of columns.
    pub fn width(&self) -> u32 {
        self.0.width()
    }

    /// The number of rows.
    pub fn height(&self) -> u32 {
        self.0.height()
    }

    /// Where its pixels lie and in what CRS, unless nothing places it.
    pub fn georef(&self) -> Option<&Georef> {
        Some(self.0.georef()).filter(|georef| georef.transform != Georef::unplaced(self.height()).transform)
    }

    /// The red, green, blue and opacity of a window's pixels, row by row. Deeper samples are cut to their
    /// highest 8 bits. Masked and nodata pixels have no opacity. A window that reaches outside is an error.
    pub fn read(&self, window: Window) -> Result<Vec<[u8; 4]>> {
        Ok(self.0.read(window)?.into_iter().map(unpack).collect())
    }
}

impl fmt::Debug for Photo {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Photo({} x {})", self.width(), self.height())
    }
}

/// A pixel as a sample: its bytes as they lie in memory, taken for a `u32`.
pub(crate) fn pack(pixel: [u8; 4]) -> f64 {
    u32::from_ne_bytes(pixel).into()
}

pub(crate) fn unpack(sample: f64) -> [u8; 4] {
    (sample as u32).to_ne_bytes()
}

/// A pixel from grey or from red, green and blue, either perhaps followed by an opacity.
pub(crate) fn rgba(channels: &[u8]) -> [u8; 4] {
    match *channels {
        [grey] => [grey, grey, grey, 255],
        [grey, alpha] => [grey, grey, grey, alpha],
        [red, green, blue] => [red, green, blue, 255],
        [red, green, blue, alpha, ..] => [red, green, blue, alpha],
        [] => [0; 4],
    }
}

/// `flags` are those with which GDAL makes a readable picture of it.
pub(crate) fn unsupported(path: &Path, cause: impl Display, flags: &str) -> Error {
    Error::new(path, cause, format!("convert it with `gdal_translate {flags}`"))
        .of_kind(ErrorKind::Unsupported)
}

/// The picture whose pixels have been pushed into `store`, from the top row down.
#[cfg(any(feature = "jpeg", feature = "png"))]
fn stored(path: &Path, store: crate::raster::flat::Store, size: [u32; 2]) -> Result<Box<dyn Raster>> {
    use crate::raster::flat::{Flat, Layout};
    use crate::raster::{sample::SampleType, sidecar};

    let (layout, georef) = (Layout::packed(size, SampleType::U32), sidecar::position(path, size[1])?);
    Ok(Box::new(Flat::new(store, layout, georef, &Default::default())?))
}
