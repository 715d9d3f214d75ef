//! What the user says about a grid, over what its file says.

use std::path::Path;

use tinz::Georef;

use crate::crs::units::{FOOT, is_near};
use crate::crs::{Crs, geokeys};
use crate::message::{Message, Setting, advise};
use crate::{Error, ErrorKind, Result};

/// How a colour image holds heights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColourEncoding {
    /// Mapbox's: `(65536 R + 256 G + B) / 10 - 10000`.
    TerrainRgb,
    /// Mapzen's: `256 R + G + B / 256 - 32768`.
    Terrarium,
}

impl ColourEncoding {
    /// The scale and offset for a colour as a number of 24 bits.
    pub(crate) fn to_heights(self) -> (f64, f64) {
        match self {
            Self::TerrainRgb => (0.1, -10000.0),
            Self::Terrarium => (1.0 / 256.0, -32768.0),
        }
    }

    /// The colour that stands for a height.
    pub(crate) fn colour(self, height: f64) -> f64 {
        let (scale, offset) = self.to_heights();
        ((height - offset) / scale).round()
    }
}

/// Choices in reading elevation data.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The band that holds the heights, counted from 1. The default is the first.
    pub band: Option<usize>,
    /// The raw sample that marks missing cells, in place of the one that the file declares. For an
    /// image with an [`encoding`](Self::encoding), it is the height that the colour stands for.
    pub nodata: Option<f64>,
    /// `EPSG:n` or WKT, in place of the file's CRS. Nothing is reprojected.
    pub crs: Option<String>,
    /// The width and height of a cell. A placed grid keeps its top left corner and its rotation; one
    /// with no position keeps the centre of its bottom left cell at (0, 0).
    pub cell_size: Option<[f64; 2]>,
    /// Multiplies the heights, after the file's own scale and offset.
    pub z_scale: Option<f64>,
    /// Is added to the heights, after [`z_scale`](Self::z_scale).
    pub z_offset: Option<f64>,
    /// How a colour PNG, WebP or GeoTIFF holds heights.
    pub encoding: Option<ColourEncoding>,
    /// The LAS classes to keep. Empty for all.
    pub classes: Vec<u8>,
    /// The west, south, east and north of the points to keep, in their own coordinates. A LAS or LAZ file whose
    /// header puts it outside is not read, and nor are such nodes of COPC.
    pub bbox: Option<[f64; 4]>,
    /// A table's x, y and z: a letter for each column, as in `xyz` or `PNEZD`, or three headings or
    /// numbers from 1, as in `lon,lat,3`.
    pub columns: Option<String>,
    /// The name of the LandXML surface to read.
    pub surface: Option<String>,
    /// Keeps a table as points even if they form a grid, and takes only the vertices of lines.
    pub as_points: bool,
    /// The attribute that holds the height of each line or point, in any letter case.
    pub height_field: Option<String>,
    /// Set for the tiles of a mosaic, which are open together and so get less memory each.
    pub(crate) one_of_many: bool,
}

impl ReadOptions {
    /// Refuses a colour image unless there is either an encoding or a band for it.
    pub(crate) fn check_colours(&self, path: &Path, is_colour: bool, has_bytes: bool) -> Result<()> {
        let refuse = |cause, remedy| Err(Error::new(path, cause, remedy));
        match (self.encoding, self.band) {
            (None, None) if is_colour => refuse(
                "a colour image does not say how it holds heights",
                Message::from("give ")
                    .set_to(Setting::ENCODING, "terrain-rgb|terrarium")
                    .text(", or ")
                    .set_to(Setting::BAND, 1)
                    .text(" if it is grey saved as colour"),
            ),
            (Some(_), _) if !(is_colour && has_bytes) => refuse(
                "it is not a colour image of 8 bits a channel",
                advise("leave out ", Setting::ENCODING, ""),
            ),
            (Some(_), Some(_)) => {
                refuse("an encoding uses all three bands", advise("leave out ", Setting::BAND, ""))
            }
            _ => Ok(()),
        }
    }

    /// The chosen band, counted from 0, of a file that has `bands`.
    pub(crate) fn band_index(&self, path: &Path, bands: usize) -> Result<usize> {
        match self.band.unwrap_or(1) {
            band if (1..=bands).contains(&band) => Ok(band - 1),
            band => {
                let cause = format!("there is no band {band}, as the file has {bands}");
                Err(Error::new(
                    path,
                    cause,
                    advise("choose one of its bands with ", Setting::BAND, ", counting from 1"),
                ))
            }
        }
    }

    /// Applies the CRS, cell size, height scale and offset to the `georef` of a grid of `rows` rows.
    pub(crate) fn apply(&self, path: &Path, georef: &mut Georef, rows: u32) -> Result<()> {
        if let Some(given) = &self.crs {
            georef.crs = Some(geokeys::checked(given).ok_or_else(|| {
                let cause = format!("{given:?} is not a coordinate reference system; give ");
                let message = advise(&cause, Setting::CRS, " as EPSG:n, such as EPSG:32610, or as WKT");
                Error::unsuited(path, Setting::CRS, message)
            })?);
        }
        if let Some([dx, dy]) = self.cell_size {
            if !(dx > 0.0 && dy > 0.0 && (dx * dy).is_normal()) {
                let cause = format!("a cell cannot measure {dx} x {dy}");
                return Err(Error::new(path, cause, advise("give ", Setting::CELL_SIZE, " above zero")));
            }
            let t = georef.transform;
            georef.transform = if t == Georef::unplaced(rows).transform {
                [t[0] * dx, dx, 0.0, t[3] * dy, 0.0, -dy]
            } else {
                let [across, down] = [1, 2].map(|k| (t[k] * t[k] + t[k + 3] * t[k + 3]).sqrt());
                [t[0], t[1] / across * dx, t[2] / down * dy, t[3], t[4] / across * dx, t[5] / down * dy]
            };
        }
        georef.height_unit = height_unit(georef, self.z_scale);
        let (scale, offset) = (self.z_scale.unwrap_or(1.0), self.z_offset.unwrap_or(0.0));
        (georef.z_scale, georef.z_offset) = (georef.z_scale * scale, georef.z_offset * scale + offset);
        if !georef.z_scale.is_normal() || !georef.z_offset.is_finite() {
            let cause = format!("heights cannot be scaled by {scale} and offset by {offset}");
            let remedy = advise("give a finite ", Setting::Z_OFFSET, " and a finite, non-zero ")
                .setting(Setting::Z_SCALE);
            let at_fault = if georef.z_scale.is_normal() { Setting::Z_OFFSET } else { Setting::Z_SCALE };
            return Err(Error::new(path, cause, remedy).of_kind(ErrorKind::Setting(at_fault)));
        }
        Ok(())
    }
}

/// The unit of a source's heights once they are multiplied by the user's `scale`, which may be a conversion.
/// It is `None` where the CRS says as much.
pub(crate) fn height_unit(georef: &Georef, scale: Option<f64>) -> Option<f64> {
    let unit = match scale.map(f64::abs) {
        Some(scale)
            if is_near(scale, FOOT) || georef.height_unit.is_some_and(|unit| is_near(scale, unit)) =>
        {
            1.0
        }
        Some(scale) if is_near(scale, 1.0 / FOOT) => FOOT,
        _ => georef.height_unit?,
    };
    let crs = georef.crs.as_deref().and_then(|text| Crs::parse(text).ok());
    let implied = crs.map_or(1.0, |crs| crs.metres_per_height_unit());
    (!is_near(unit, implied)).then_some(unit)
}
