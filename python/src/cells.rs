//! A grid that stays open, so that its cells can be read as they are asked for.

use std::collections::BTreeMap;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use rayon::prelude::*;
use tinz::{Area, ByteRange, Detail, Header, Limits, Selection, Terrain, Window};
use tinz_formats::Crs;

use crate::decode::{Choice, File};
use crate::report::{Failure, Result};
use crate::{interruptible, packed};

/// The fields of `Facts` in `_cells.py`.
#[derive(IntoPyObject)]
struct Facts {
    shape: (u32, u32),
    block_shape: (u32, u32),
    transform: (f64, f64, f64, f64, f64, f64),
    level: usize,
    max_error: f64,
    end_byte: u64,
    crs: Option<String>,
    horizontal_wkt: Option<String>,
    is_geographic: bool,
    is_depth: bool,
    unit: Option<f64>,
    height_unit: Option<f64>,
}

#[pyclass(frozen, module = "tinz._native")]
pub struct Cells {
    source: Arc<dyn ByteRange + Send + Sync>,
    limits: Limits,
    header: Arc<Header>,
    level: usize,
}

#[pymethods]
impl Cells {
    /// Reads only the header. The level is the one that `decode` gives of the whole terrain.
    #[new]
    fn new(py: Python, mut file: File, choice: Choice) -> Result<Self> {
        let detail = choice.detail()?.unwrap_or_default();
        interruptible(py, move |_| {
            let (source, limits) = (file.take_bytes()?, file.limits());
            let mut terrain = Terrain::open(source.clone(), limits)?;
            let header = terrain.header().clone();
            if !header.is_grid() {
                return Err(Failure::new(
                    "it holds points or a TIN, which have no cells; call decode() and sample() a grid of \
                     your own",
                ));
            }
            let mut level = detail.level(&header)?;
            if level >= header.mesh_levels() {
                level = terrain.select(Selection::new(detail).area(Area::Positions(&[])).for_meshes(true))?;
            }
            let whole = header.levels_in(source.length()?);
            if whole <= level {
                return Err(tinz::Error::Truncated { whole, levels: header.levels().len() }.into());
            }
            Ok(Self { source, limits, header, level })
        })
    }

    fn facts(&self) -> Facts {
        let (georef, window, [columns, rows]) =
            (self.header.georef(), self.header.window(), self.header.block_size());
        let crs =
            georef.crs.as_ref().and_then(|text| Crs::parse_with_height_unit(text, georef.height_unit).ok());
        let (crs, level) = (crs.as_ref(), &self.header.levels()[self.level]);
        Facts {
            shape: (window.height, window.width),
            block_shape: (rows, columns),
            transform: georef.transform.into(),
            level: self.level,
            max_error: level.max_error,
            end_byte: level.end_byte,
            crs: georef.crs.clone(),
            horizontal_wkt: crs.and_then(Crs::wkt).map(str::to_owned),
            is_geographic: crs.is_some_and(Crs::is_geographic),
            is_depth: crs.is_some_and(Crs::is_depth),
            unit: crs.and_then(Crs::metres_per_unit),
            height_unit: crs.map(Crs::metres_per_height_unit).or(georef.height_unit),
        }
    }

    /// The heights of windows that each lie in one block. Their bytes are fetched together.
    fn read<'py>(
        &self,
        py: Python<'py>,
        windows: Vec<(u32, u32, u32, u32)>,
    ) -> Result<Vec<Bound<'py, PyByteArray>>> {
        let (source, limits, level) = (self.source.clone(), self.limits, self.level);
        let windows: Vec<_> =
            windows.into_iter().map(|(x, y, width, height)| Window { x, y, width, height }).collect();
        let heights = interruptible(py, move |_| rasters(Terrain::open(source, limits)?, level, &windows))?;
        Ok(heights.into_values().map(|part| packed(py, &part, f64::to_ne_bytes)).collect::<PyResult<_>>()?)
    }
}

/// The heights of each window, by its place in the list.
fn rasters(
    mut terrain: Terrain<impl ByteRange + Sync>,
    level: usize,
    windows: &[Window],
) -> Result<BTreeMap<usize, Vec<f64>>> {
    let header = terrain.header().clone();
    // Off the first cell's centre, which may be on a seam and round to the block before.
    let inside = |part: &Window| header.georef().to_world(f64::from(part.x) + 0.25, f64::from(part.y) + 0.25);
    let positions: Vec<_> = windows.iter().map(inside).collect();
    terrain.select(Selection::new(Detail::Level(level)).area(Area::Positions(&positions)))?;
    // An overview's block serves many windows.
    let mut served = BTreeMap::<_, Vec<_>>::new();
    for (place, part) in windows.iter().enumerate() {
        served.entry(header.tiling_at(level).block_with(part.x, part.y)).or_default().push(place);
    }
    let decode = |(number, places): (usize, Vec<usize>)| {
        let block = terrain.block(number)?;
        Ok(places.into_par_iter().map(|place| (place, block.raster(windows[place]))).collect::<Vec<_>>())
    };
    let served: Vec<_> = served.into_iter().collect();
    Ok(served.into_par_iter().map(decode).collect::<tinz::Result<Vec<_>>>()?.into_iter().flatten().collect())
}
