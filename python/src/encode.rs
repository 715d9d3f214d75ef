//! The steps of encoding a grid, which the Python side runs on threads or on a cluster.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use tinz::{Effort, Georef, Options, Prefer, Summary, Survey, Window};
use tinz_formats::{Raster, SharedFile};

use crate::report::{Failure, Listener, Result};
use crate::source::named;
use crate::{interruptible, pool, unpacked};

#[derive(FromPyObject)]
pub struct Settings {
    max_error: Option<f64>,
    max_vertices: Option<u64>,
    max_bytes: Option<u64>,
    effort: String,
    block_size: Option<u32>,
    overviews: bool,
    prefer: String,
    tin_error: Option<f64>,
}

impl Settings {
    pub fn options(&self) -> Result<Options> {
        let mut options = Options::default();
        (options.max_error, options.max_vertices, options.max_bytes) =
            (self.max_error, self.max_vertices, self.max_bytes);
        (options.block_size, options.no_overviews) = (self.block_size, !self.overviews);
        let efforts = [("fast", Effort::Fast), ("default", Effort::Default), ("best", Effort::Best)];
        options.effort = named("effort", &self.effort, &efforts)?;
        options.prefer =
            named("prefer", &self.prefer, &[("vertices", Prefer::Vertices), ("bytes", Prefer::Bytes)])?;
        options.tin_error = self.tin_error;
        Ok(options)
    }
}

/// A grid's size and position.
#[derive(FromPyObject, IntoPyObject)]
pub struct Layout {
    width: u32,
    height: u32,
    transform: Option<[f64; 6]>,
    crs: Option<String>,
    nodata: Option<f64>,
    z_scale: f64,
    z_offset: f64,
    height_unit: Option<f64>,
}

impl Layout {
    pub fn of(raster: &dyn Raster) -> Self {
        let Georef { transform, crs, nodata, z_scale, z_offset, height_unit, .. } = raster.georef().clone();
        let (width, height, transform) = (raster.width(), raster.height(), Some(transform));
        Self { width, height, transform, crs, nodata, z_scale, z_offset, height_unit }
    }
}

/// A window's samples in their own type: NumPy's name for it, their bytes, and the integer that marks a void.
#[derive(FromPyObject)]
pub struct Samples(String, PyBackedBytes, Option<i64>);

/// Evaluates `$body` with the samples as a slice of their type, and the marker as one of that type.
macro_rules! with_samples {
    ($given:expr, |$samples:ident, $void:ident| $body:expr) => {
        with_samples!($given, $samples, $void, $body, "uint8" u8, "int8" i8, "uint16" u16, "int16" i16,
            "uint32" u32, "int32" i32, "float32" f32, "float64" f64)
    };
    ($given:expr, $samples:ident, $void:ident, $body:expr, $($name:literal $type:ty),+) => {
        match &*$given.0 {
            $($name => {
                let $void = $given.2.map(|marker| marker as $type);
                let $samples = &unpacked(&$given.1, <$type>::from_ne_bytes);
                Ok($body)
            })+
            other => Err(Failure::new(format!("samples cannot be of {other}"))),
        }
    };
}

fn widened<T: tinz::Sample>(samples: &[T], void: Option<T>) -> Vec<f64> {
    samples.iter().map(|&sample| if Some(sample) == void { f64::NAN } else { sample.into() }).collect()
}

type Surveyed = (f64, f64, i32);

fn survey_of(surveyed: Surveyed) -> Survey {
    let mut survey = Survey::default();
    (survey.min, survey.max, survey.grain) = surveyed;
    survey
}

#[pyfunction]
pub fn survey(py: Python, samples: Samples) -> Result<Surveyed> {
    let survey = py.detach(|| with_samples!(samples, |samples, void| Survey::of_samples(samples, void)))?;
    Ok((survey.min, survey.max, survey.grain))
}

#[pyfunction]
pub fn windows(layout: Layout, settings: Settings) -> Result<Vec<(u32, u32, u32, u32)>> {
    let windows = tinz::Plan::windows(layout.width, layout.height, &settings.options()?)?;
    Ok(windows.map(|Window { x, y, width, height }| (x, y, width, height)).collect())
}

/// Calls `trial` with errors until a file fits the budget; it gives something to return, and a `Plan`'s totals.
#[pyfunction]
pub fn within_budget<'py>(
    settings: Settings,
    surveyed: Surveyed,
    z_scale: f64,
    trial: &Bound<'py, PyAny>,
) -> Result<Bound<'py, PyAny>> {
    let (options, listener) = (settings.options()?, Listener::default());
    let range = tinz_tools::review_survey(&survey_of(surveyed), z_scale, &options, &listener);
    listener.pass_on(trial.py())?;
    let attempt = |options: &Options| -> Result<_> {
        let (result, totals): (Bound<PyAny>, Bound<Totals>) = trial.call1((options.max_error,))?.extract()?;
        Ok((result, totals.get().0.clone()))
    };
    let (result, summary) = tinz::within_budget(&options, range, attempt)?;
    tinz_tools::review_summary(&summary, &options, &listener);
    listener.pass_on(trial.py())?;
    Ok(result)
}

#[pyclass(frozen)]
pub struct Totals(Summary);

#[pyclass(frozen, module = "tinz._native")]
pub struct Plan(Arc<tinz::Plan>);

#[pymethods]
impl Plan {
    #[new]
    fn new(layout: Layout, surveyed: Surveyed, settings: Settings) -> Result<Self> {
        let survey = survey_of(surveyed);
        let mut georef = layout.transform.map_or(Georef::unplaced(layout.height), Georef::new);
        (georef.crs, georef.nodata, georef.z_scale, georef.z_offset) =
            (layout.crs, layout.nodata, layout.z_scale, layout.z_offset);
        georef.height_unit = layout.height_unit;
        Ok(Self(tinz::Plan::new(layout.width, layout.height, georef, &survey, &settings.options()?)?.into()))
    }

    /// The TIN's error if cells are preferred, judged from the windows that `read` gives the samples of.
    fn preferred(&self, read: &Bound<PyAny>) -> Result<Option<f64>> {
        let read = |Window { x, y, width, height }| -> Result<Vec<f64>> {
            let given: Samples = read.call1(((x, y, width, height),))?.extract()?;
            with_samples!(given, |samples, void| widened(samples, void))
        };
        Ok(tinz::Plan::clone(&self.0).preferred(read)?.options().tin_error)
    }

    fn encode_block<'py>(
        &self,
        py: Python<'py>,
        block: usize,
        samples: Samples,
    ) -> Result<Bound<'py, PyBytes>> {
        let plan = self.0.clone();
        let bytes = interruptible(py, move |_| {
            with_samples!(samples, |samples, void| plan.encode_samples(block, samples, void, &[])?)
        })?;
        Ok(PyBytes::new(py, &bytes))
    }

    /// Assembles the blocks that lie one after another in the file `spool`, ending at `ends`. It first adds their
    /// overviews to that file, on so many `threads`.
    fn assemble(
        &self,
        py: Python,
        spool: PathBuf,
        ends: Vec<u64>,
        output: PathBuf,
        threads: usize,
    ) -> Result<Totals> {
        let plan = self.0.clone();
        interruptible(py, move |listener| {
            let mut blocks: Vec<_> =
                std::iter::once(&0).chain(&ends).zip(&ends).map(|(&start, &end)| start..end).collect();
            let spool = SharedFile::new(File::options().read(true).write(true).open(spool)?);
            pool(threads)?.install(|| tinz_tools::add_overviews(&plan, &spool, &mut blocks, listener))?;
            let mut out = BufWriter::new(File::create(output)?);
            let summary = plan.assemble(&spool, &blocks, &mut out)?;
            Ok(out.flush().map(|()| Totals(summary))?)
        })
    }
}
