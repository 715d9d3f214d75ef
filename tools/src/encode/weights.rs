//! The raster that says how much each cell matters.

use std::path::Path;

use tinz::{Georef, Survey, Window};
use tinz_formats::{Raster, ReadOptions, open_raster};

use crate::error::{Result, fail};
use crate::source::{misfit, read_scaled};

pub struct Weights {
    raster: Box<dyn Raster>,
    pub survey: Survey,
}

impl Weights {
    /// They must lie on the cells of `grid`. An image with no position only has to be of its size.
    pub(super) fn open(
        path: &Path,
        grid: &dyn Raster,
        survey: impl FnOnce(&dyn Raster) -> Result<Survey>,
    ) -> Result<Self> {
        let (name, raster) = (path.display(), open_raster(&[path.to_path_buf()], &ReadOptions::default())?);
        let is_unplaced = raster.georef().transform == Georef::unplaced(raster.height()).transform;
        let place = if is_unplaced { raster.georef() } else { grid.georef() };
        if let Some(cause) = misfit(&*raster, [grid.width(), grid.height()], place) {
            fail!("{name} is not on the terrain's cells: {cause}; resample it onto them, as with gdalwarp");
        }
        let survey = survey(&*raster)?;
        if survey.min > survey.max {
            fail!("{name}: every weight is nodata; give some cells a weight, or leave out "[weights]);
        }
        if survey.min <= 0.0 || survey.max > 1000.0 * survey.min {
            let (min, max) = (survey.min, survey.max);
            fail!("{name}: the weights run from {min} to {max}; rescale them to lie between 1 and 1000");
        }
        Ok(Self { raster, survey })
    }

    pub fn read(&self, window: Window) -> Result<Vec<f64>> {
        read_scaled(&*self.raster, window)
    }
}
