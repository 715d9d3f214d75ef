//! Files of elevation data, opened through the same checks as on the command line.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes};
use tinz::{Repeats, Window};
use tinz_formats::{ColourEncoding, Input};
use tinz_tools::{Observer, Silent, SourceOptions};

use crate::encode::{Layout, Settings};
use crate::report::{Failure, Result};
use crate::{interruptible, packed, pool};

/// The keywords of `Reading` in `_source.py`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Reading {
    band: Option<usize>,
    nodata: Option<f64>,
    crs: Option<String>,
    cell_size: Option<[f64; 2]>,
    z_scale: Option<f64>,
    z_offset: Option<f64>,
    encoding: Option<String>,
    classes: Vec<u8>,
    bbox: Option<[f64; 4]>,
    wgs84: bool,
    columns: Option<String>,
    surface: Option<String>,
    height_field: Option<String>,
    as_points: bool,
    repeats: Option<String>,
    max_edge: Option<f64>,
    breaklines: Option<PathBuf>,
    colors: Option<PathBuf>,
    color_weight: Option<f64>,
    clip: Option<PathBuf>,
}

/// The value that a keyword names.
pub fn named<T: Copy>(keyword: &str, name: &str, values: &[(&str, T)]) -> Result<T> {
    values.iter().find(|value| value.0 == name).map(|value| value.1).ok_or_else(|| {
        let names: Vec<_> = values.iter().map(|(name, _)| format!("'{name}'")).collect();
        let (others, last) = names.split_at(names.len() - 1);
        Failure::new(format!("the {keyword} is {} or {}, not '{name}'", others.join(", "), last.concat()))
    })
}

impl Reading {
    pub fn options(self) -> Result<SourceOptions> {
        use Repeats::{First, Highest, Lowest, Mean};

        let encodings =
            [("terrain-rgb", ColourEncoding::TerrainRgb), ("terrarium", ColourEncoding::Terrarium)];
        let rules = [("mean", Mean), ("lowest", Lowest), ("highest", Highest), ("first", First)];
        let mut options = SourceOptions::default();
        let read = &mut options.read;
        (read.band, read.nodata, read.crs, read.cell_size) =
            (self.band, self.nodata, self.crs, self.cell_size);
        (read.z_scale, read.z_offset, read.classes) = (self.z_scale, self.z_offset, self.classes);
        (read.columns, read.surface, read.as_points) = (self.columns, self.surface, self.as_points);
        (read.height_field, read.bbox) = (self.height_field, self.bbox);
        read.encoding = self.encoding.map(|name| named("encoding", &name, &encodings)).transpose()?;
        options.repeats = self.repeats.map(|name| named("rule for repeats", &name, &rules)).transpose()?;
        (options.max_edge, options.breaklines) = (self.max_edge, self.breaklines);
        (options.wgs84, options.clip) = (self.wgs84, self.clip);
        (options.colors, options.color_weight) = (self.colors, self.color_weight);
        Ok(options)
    }
}

/// A file in any format that the command line reads.
#[pyclass(frozen, module = "tinz._native")]
pub struct Source(Arc<tinz_tools::Source>);

#[pymethods]
impl Source {
    /// `quiet` is for opening a file again whose warnings have been given. `name` is what those call it,
    /// if it only stands in for another.
    #[new]
    #[pyo3(signature = (path, reading, quiet = false, name = None))]
    fn new(py: Python, path: PathBuf, reading: Reading, quiet: bool, name: Option<String>) -> Result<Self> {
        let options = reading.options()?;
        interruptible(py, move |listener| {
            if let Some(name) = name {
                listener.rename(path.display().to_string(), name);
            }
            let observer: &dyn Observer = if quiet { &Silent } else { listener };
            Ok(Self(tinz_tools::Source::open_in_parts(&[path], &options, observer)?.into()))
        })
    }

    /// `None` for points.
    fn layout(&self) -> Option<Layout> {
        let Input::Grid(raster) = self.0.input() else { return None };
        Some(Layout::of(&**raster))
    }

    fn read<'py>(&self, py: Python<'py>, window: (u32, u32, u32, u32)) -> Result<Bound<'py, PyByteArray>> {
        let (Input::Grid(raster), (x, y, width, height)) = (self.0.input(), window) else {
            return Err(Failure::new("points have no cells"));
        };
        let samples =
            py.detach(|| raster.read(Window { x, y, width, height })).map_err(tinz_tools::Error::from)?;
        Ok(packed(py, &samples, f64::to_ne_bytes)?)
    }

    fn encode<'py>(
        &self,
        py: Python<'py>,
        settings: Settings,
        threads: usize,
    ) -> Result<Bound<'py, PyBytes>> {
        let (source, mut options) = (self.0.clone(), settings.options()?);
        // A TIN is one block, whatever size is asked for.
        options
            .block_size
            .take_if(|_| matches!(source.input(), Input::Points(set) if !set.triangles.is_empty()));
        let bytes = interruptible(py, move |listener| {
            let mut bytes = Vec::new();
            pool(threads)?.install(|| source.encode(&mut bytes, &options, listener))?;
            Ok(bytes)
        })?;
        Ok(PyBytes::new(py, &bytes))
    }
}
