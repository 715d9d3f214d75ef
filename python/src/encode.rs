//! The steps of encoding, which the Python side runs on threads or on a cluster.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes};
use tinz::{Effort, Georef, Options, Points, Summary, Survey, Window};
use tinz_formats::{Input, ReadOptions, SharedFile};

use crate::{Failure, Result, doubles, interruptible, packed};

#[derive(FromPyObject)]
pub struct Settings {
    max_error: Option<f64>,
    max_vertices: Option<u64>,
    max_bytes: Option<u64>,
    effort: String,
    block_size: Option<u32>,
}

impl Settings {
    fn options(&self) -> Result<Options> {
        let mut options = Options::default();
        (options.max_error, options.max_vertices, options.max_bytes) =
            (self.max_error, self.max_vertices, self.max_bytes);
        options.block_size = self.block_size;
        options.effort = match &*self.effort {
            "fast" => Effort::Fast,
            "default" => Effort::Default,
            "best" => Effort::Best,
            other => {
                return Err(Failure::new(format!(
                    "the effort is 'fast', 'default' or 'best', not '{other}'"
                )));
            }
        };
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

type Surveyed = (f64, f64, i32);

#[pyfunction]
pub fn survey(py: Python, samples: &[u8]) -> Surveyed {
    let Survey { min, max, grain, .. } = py.detach(|| Survey::of(&doubles(samples)));
    (min, max, grain)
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
    range: f64,
    trial: &Bound<'py, PyAny>,
) -> Result<Bound<'py, PyAny>> {
    let attempt = |options: &Options| -> Result<_> {
        let (result, totals): (Bound<PyAny>, Bound<Totals>) = trial.call1((options.max_error,))?.extract()?;
        Ok((result, totals.get().0.clone()))
    };
    Ok(tinz::within_budget(&settings.options()?, range, attempt)?.0)
}

#[pyclass(frozen)]
pub struct Totals(Summary);

#[pyclass(frozen, module = "tinz._native")]
pub struct Plan(Arc<tinz::Plan>);

#[pymethods]
impl Plan {
    #[new]
    fn new(layout: Layout, surveyed: Surveyed, settings: Settings) -> Result<Self> {
        let mut survey = Survey::default();
        (survey.min, survey.max, survey.grain) = surveyed;
        let mut georef = layout.transform.map_or(Georef::unplaced(layout.height), Georef::new);
        (georef.crs, georef.nodata, georef.z_scale, georef.z_offset) =
            (layout.crs, layout.nodata, layout.z_scale, layout.z_offset);
        georef.height_unit = layout.height_unit;
        Ok(Self(tinz::Plan::new(layout.width, layout.height, georef, &survey, &settings.options()?)?.into()))
    }

    fn encode_block<'py>(
        &self,
        py: Python<'py>,
        block: usize,
        samples: &[u8],
    ) -> Result<Bound<'py, PyBytes>> {
        let (plan, samples) = (self.0.clone(), doubles(samples));
        Ok(PyBytes::new(py, &interruptible(py, move || Ok(plan.encode_block(block, &samples)?))?))
    }

    /// Assembles the blocks that lie one after another in the file `spool`, ending at `ends`.
    fn assemble(&self, py: Python, spool: PathBuf, ends: Vec<u64>, output: PathBuf) -> Result<Totals> {
        let plan = self.0.clone();
        interruptible(py, move || {
            let blocks: Vec<_> =
                std::iter::once(&0).chain(&ends).zip(&ends).map(|(&start, &end)| start..end).collect();
            let mut out = BufWriter::new(File::create(output)?);
            let summary = plan.assemble(&SharedFile::new(File::open(spool)?), &blocks, &mut out)?;
            Ok(out.flush().map(|()| Totals(summary))?)
        })
    }
}

/// A file in any format that the command line reads.
#[pyclass(frozen, module = "tinz._native")]
pub struct Source(Arc<Input>);

#[pymethods]
impl Source {
    #[new]
    fn new(
        py: Python,
        path: PathBuf,
        crs: Option<String>,
        nodata: Option<f64>,
        classes: Vec<u8>,
    ) -> Result<Self> {
        let mut options = ReadOptions::default();
        (options.crs, options.nodata, options.classes) = (crs, nodata, classes);
        interruptible(py, move || Ok(Self(tinz_formats::open(&[path], &options)?.into())))
    }

    /// `None` for points.
    fn layout(&self) -> Option<Layout> {
        let Input::Grid(raster) = &*self.0 else { return None };
        let Georef { transform, crs, nodata, z_scale, z_offset, .. } = raster.georef().clone();
        Some(Layout {
            width: raster.width(),
            height: raster.height(),
            transform: Some(transform),
            crs,
            nodata,
            z_scale,
            z_offset,
            height_unit: raster.georef().height_unit,
        })
    }

    fn read<'py>(&self, py: Python<'py>, window: (u32, u32, u32, u32)) -> Result<Bound<'py, PyByteArray>> {
        let (Input::Grid(raster), (x, y, width, height)) = (&*self.0, window) else {
            return Err(Failure::new("points have no cells"));
        };
        Ok(packed(py, &py.detach(|| raster.read(Window { x, y, width, height }))?, f64::to_ne_bytes)?)
    }

    fn encode_points<'py>(&self, py: Python<'py>, settings: Settings) -> Result<Bound<'py, PyBytes>> {
        let (input, options) = (self.0.clone(), settings.options()?);
        let encoded = interruptible(py, move || {
            let Input::Points(set) = &*input else { return Err(Failure::new("a grid has no points")) };
            let mut points = Points::new(&set.points);
            (points.triangles, points.crs) = (&set.triangles, set.crs.clone());
            points.height_unit = set.height_unit;
            Ok(tinz::encode_points(&points, &options)?)
        })?;
        Ok(PyBytes::new(py, &encoded.bytes))
    }
}
