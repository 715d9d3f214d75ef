//! Cut and fill.

use std::path::PathBuf;

use pyo3::prelude::*;
use tinz_tools::VolumeOptions;

use crate::decode::{Choice, File};
use crate::interruptible;
use crate::report::Result;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Comparing {
    other: Option<File>,
    plane: Option<f64>,
    within: Option<PathBuf>,
    difference_map: Option<PathBuf>,
    cell_size: Option<f64>,
}

#[derive(IntoPyObject)]
pub struct Volumes {
    cut: f64,
    fill: f64,
    net: f64,
    uncertainty: f64,
    units: String,
    area: f64,
    area_left_out: f64,
    area_units: String,
    max_errors: (f64, f64),
    metres_per_unit: Option<f64>,
}

#[pyfunction]
pub fn volume(py: Python, file: File, choice: Choice, given: Comparing) -> Result<Volumes> {
    let (file, mut options) = (file.for_job()?, VolumeOptions::default());
    options.other = given.other.as_ref().map(File::for_job).transpose()?;
    (options.plane, options.within) = (given.plane, given.within);
    (options.difference_map, options.cell_size) = (given.difference_map, given.cell_size);
    options.detail = choice.detail()?.unwrap_or_default();
    let found = interruptible(py, move |listener| Ok(tinz_tools::volume(&file, &options, listener)?))?;
    Ok(Volumes {
        cut: found.cut,
        fill: found.fill,
        net: found.net,
        uncertainty: found.uncertainty,
        units: format!("cubic {}", found.unit.name()),
        area: found.area,
        area_left_out: found.area_left_out,
        area_units: format!("square {}", found.unit.name()),
        max_errors: found.max_errors.into(),
        metres_per_unit: found.unit.metres(),
    })
}
