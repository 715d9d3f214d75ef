//! A polygon over an array of heights, or over a decoded terrain.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use tinz::{Georef, Surface, Tin, Window};
use tinz_tools::Region;

use crate::report::Result;
use crate::{interruptible, packed};

/// Decoded blocks, as far as they are inside a polygon if there is one.
pub struct Ground {
    pub surface: Surface,
    pub clip: Option<Region>,
}

impl Ground {
    pub fn mesh(&self) -> tinz::Result<Tin> {
        let tin = self.surface.mesh()?;
        Ok(if let Some(region) = &self.clip { region.cut(tin) } else { tin })
    }

    pub fn raster(&self) -> tinz::Result<Vec<f64>> {
        let (surface, mut cells) = (&self.surface, self.surface.raster()?);
        self.clip
            .iter()
            .for_each(|region| region.mask(surface.header().georef(), surface.window(), &mut cells));
        Ok(cells)
    }

    pub fn height(&self, [x, y]: [f64; 2]) -> Option<f64> {
        self.surface.height(x, y).filter(|_| self.clip.as_ref().is_none_or(|region| region.covers([x, y])))
    }
}

#[pyclass(frozen, module = "tinz._native")]
pub struct Clip(Region, Georef);

#[pymethods]
impl Clip {
    #[new]
    fn new(
        py: Python,
        path: PathBuf,
        size: [u32; 2],
        transform: Option<[f64; 6]>,
        crs: Option<String>,
    ) -> Result<Self> {
        let mut georef = transform.map_or_else(|| Georef::unplaced(size[1]), Georef::new);
        georef.crs = crs;
        let cells = Window { x: 0, y: 0, width: size[0], height: size[1] };
        interruptible(py, move |listener| {
            Ok(Self(Region::over(&path, "the grid", &georef, cells, listener)?, georef))
        })
    }

    /// A byte for each cell of a window, which is 1 outside the polygon.
    fn outside<'py>(
        &self,
        py: Python<'py>,
        window: (u32, u32, u32, u32),
    ) -> PyResult<Bound<'py, PyByteArray>> {
        let (x, y, width, height) = window;
        let window = Window { x, y, width, height };
        let mut cells = vec![0.0; window.cells()];
        py.detach(|| self.0.mask(&self.1, window, &mut cells));
        packed(py, &cells, |cell| [u8::from(cell.is_nan())])
    }
}
