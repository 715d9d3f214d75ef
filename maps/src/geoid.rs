//! The height of sea level above the ellipsoid.

use tinz::{Error, Georef, Limits, Result, Selection, Terrain};

/// A model of the geoid.
///
/// ```
/// let greenwich = tinz_maps::Geoid::egm96().height([0.0, 51.48]);
/// assert!((45.0..47.0).contains(&greenwich));
/// ```
#[derive(Clone)]
pub struct Geoid {
    georef: Georef,
    width: usize,
    heights: Vec<f32>,
}

impl Geoid {
    /// EGM96, within 4 cm of the grid of a quarter of a degree. Decoding it takes about a tenth of a second.
    pub fn egm96() -> Self {
        Self::decode(include_bytes!("../data/egm96.tinz")).expect("a test decodes the same bytes")
    }

    /// From a .tinz of a grid in degrees that goes round the globe, with a row on each pole.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        let mut terrain = Terrain::open(bytes, Limits::default())?;
        let (georef, window) = (terrain.header().georef().clone(), terrain.header().window());
        let ([_, step, ..], [_, south, _, north]) = (georef.transform, georef.bounds(window));
        let is_global = [step * f64::from(window.width) - 360.0, south + 90.0, north - 90.0];
        if !terrain.header().is_grid() || is_global.iter().any(|miss| miss.abs() > 1e-6) {
            return Err(Error::Input("a geoid must be a grid in degrees of the whole globe".into()));
        }
        terrain.select(Selection::default())?;
        let heights = terrain.raster()?.into_iter().map(|height| height as f32).collect();
        Ok(Self { georef, width: window.width as usize, heights })
    }

    /// The metres above the WGS 84 ellipsoid at a longitude and latitude. It is bilinear between the cells.
    pub fn height(&self, [longitude, latitude]: [f64; 2]) -> f64 {
        let [column, row] = self.georef.to_cell(longitude, latitude.clamp(-90.0, 90.0));
        let column = column.rem_euclid(self.width as f64);
        let (left, top) = (column as usize, (row as usize).min(self.heights.len() / self.width - 2));
        let along = |row: usize| {
            let [a, b] = [left, left + 1].map(|x| f64::from(self.heights[row * self.width + x % self.width]));
            a + (b - a) * (column - left as f64)
        };
        along(top) + (along(top + 1) - along(top)) * (row - top as f64)
    }
}
