//! Decoded terrains, from a whole source or from bytes as they arrive.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyByteArray;
use rayon::prelude::*;
use tinz::{Area, Block, ByteRange, Detail, Limits, Selection, Surface, Tin};
use tinz_formats::{Remote, SharedFile, is_url};
use tinz_tools::{Observer, Region, TerrainFile, Wgs84};

use crate::clip::Ground;
use crate::report::{Failure, Result};
use crate::{interruptible, packed, unpacked};

#[pyclass(frozen, module = "tinz._native")]
pub struct Terrain {
    ground: Arc<Ground>,
    /// A mesh of cells is made only when it is asked for.
    tin: Arc<OnceLock<Tin>>,
    max_error: f64,
}

impl Terrain {
    /// `slack` is how far a mesh of cells may be from them.
    fn new(surface: Surface, clip: Option<Region>, slack: f64) -> Result<Self> {
        let ground = Ground { surface, clip };
        let surface = &ground.surface;
        let has_cells = |block: &Block| block.levels() > surface.header().mesh_levels();
        let errors = surface.blocks().map(|block| block.max_error().filter(|_| has_cells(block)));
        let (tin, max_error) = match errors.reduce(|a, b| Some(a?.max(b?))).flatten() {
            Some(error) => (OnceLock::new(), error + slack),
            None => ground.mesh().map(|tin| (tin.max_error, tin)).map(|(error, tin)| (tin.into(), error))?,
        };
        Ok(Self { tin: tin.into(), ground: ground.into(), max_error })
    }

    /// Makes the mesh, if that has yet to be done.
    fn tin(&self, py: Python) -> Result<&Tin> {
        if let Some(tin) = self.tin.get() {
            return Ok(tin);
        }
        let ground = self.ground.clone();
        let tin = interruptible(py, move |_| Ok(ground.mesh()?))?;
        Ok(self.tin.get_or_init(|| tin))
    }
}

#[pymethods]
impl Terrain {
    fn mesh<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyByteArray>, Bound<'py, PyByteArray>)> {
        let Tin { vertices, triangles, .. } = self.tin(py)?;
        Ok((
            packed(py, vertices.as_flattened(), f64::to_ne_bytes)?,
            packed(py, triangles.as_flattened(), u32::to_ne_bytes)?,
        ))
    }

    /// `None` if the file has none.
    fn colors<'py>(&self, py: Python<'py>) -> Result<Option<Bound<'py, PyByteArray>>> {
        let colors = &self.tin(py)?.colors;
        Ok((!colors.is_empty()).then(|| PyByteArray::new(py, colors.as_flattened())))
    }

    /// The error, the CRS and the geotransform.
    fn facts(&self) -> (f64, Option<String>, [f64; 6]) {
        let georef = self.ground.surface.header().georef().of_window(self.ground.surface.window());
        (self.max_error, georef.crs, georef.transform)
    }

    /// `places` has x and y in turn.
    fn sample<'py>(&self, py: Python<'py>, places: &[u8]) -> PyResult<Bound<'py, PyByteArray>> {
        let height = |&place: &[f64; 2]| self.ground.height(place).unwrap_or(f64::NAN);
        let heights: Vec<_> =
            py.detach(|| unpacked(places, f64::from_ne_bytes).as_chunks().0.iter().map(height).collect());
        packed(py, &heights, f64::to_ne_bytes)
    }

    /// The heights and their number of columns.
    fn raster<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyByteArray>, u32)> {
        let ground = self.ground.clone();
        Ok((
            packed(py, &interruptible(py, move |_| Ok(ground.raster()?))?, f64::to_ne_bytes)?,
            self.ground.surface.window().width,
        ))
    }

    fn save(&self, py: Python, path: PathBuf, extension: String, texture: Option<PathBuf>) -> Result<()> {
        if !extension.starts_with("tif") {
            self.tin(py)?;
        }
        let (ground, tin) = (self.ground.clone(), self.tin.clone());
        interruptible(py, move |listener| {
            let none = Tin::default();
            crate::save::save(
                &ground,
                tin.get().unwrap_or(&none),
                &path,
                &extension,
                texture.as_deref(),
                listener,
            )
        })
    }
}

#[derive(FromPyObject)]
pub struct Choice {
    level: Option<usize>,
    max_error: Option<f64>,
    pub bbox: Option<[f64; 4]>,
    pub wgs84: bool,
    pub partial: bool,
}

impl Choice {
    pub fn detail(&self) -> Result<Option<Detail>> {
        match (self.level, self.max_error) {
            (Some(_), Some(_)) => Err(Failure::new("give level or max_error, not both")),
            (level, error) => Ok(level.map(Detail::Level).or(error.map(Detail::Within))),
        }
    }
}

/// The keywords of `Opening` in `_decode.py`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Opening {
    limit_vertices: Option<u64>,
    limit_cells: Option<u64>,
    limit_blocks: Option<u64>,
    timeout: Option<f64>,
}

impl Opening {
    fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.max_vertices = self.limit_vertices.unwrap_or(limits.max_vertices);
        limits.max_cells = self.limit_cells.unwrap_or(limits.max_cells);
        limits.max_blocks = self.limit_blocks.unwrap_or(limits.max_blocks);
        limits
    }
}

/// A .tinz in memory, or else at a path or URL. For bytes, `path` is what messages call them.
#[derive(FromPyObject)]
pub struct File {
    path: PathBuf,
    data: Option<PyBackedBytes>,
    opening: Opening,
    crs: Option<String>,
}

impl File {
    pub fn for_job(&self) -> Result<TerrainFile> {
        let mut file = match &self.data {
            Some(data) => TerrainFile::from_bytes(&self.path.to_string_lossy(), data.to_vec()),
            None => TerrainFile::new(&self.path),
        };
        (file.limits, file.crs) = (self.opening.limits(), self.crs.clone());
        file.timeout = self.timeout()?;
        Ok(file)
    }

    fn timeout(&self) -> Result<Duration> {
        match self.opening.timeout {
            Some(seconds) if !(0.001..=1e6).contains(&seconds) => {
                Err(Failure::new("timeout= must be from 0.001 to 1000000 seconds"))
            }
            seconds => Ok(seconds.map_or(TerrainFile::new(&self.path).timeout, Duration::from_secs_f64)),
        }
    }

    pub fn limits(&self) -> Limits {
        self.opening.limits()
    }

    /// Opens the path or URL, or hands over the bytes in memory.
    pub fn take_bytes(&mut self) -> Result<Arc<dyn ByteRange + Send + Sync>> {
        let timeout = self.timeout()?;
        Ok(match (self.data.take(), self.path.to_str()) {
            (Some(data), _) => Arc::new(data),
            (None, Some(url)) if is_url(url) => Arc::new(Remote::open(url, timeout)?),
            _ => Arc::new(SharedFile::new(std::fs::File::open(&self.path)?)),
        })
    }
}

/// A path or URL as a message may show it.
#[pyfunction]
pub fn without_secrets(path: PathBuf) -> String {
    tinz_formats::without_secrets(&path.to_string_lossy())
}

#[pyfunction]
pub fn decode(py: Python, mut file: File, choice: Choice, clip: Option<PathBuf>) -> Result<Terrain> {
    if choice.wgs84 && choice.bbox.is_none() {
        return Err(Failure::new("wgs84= says how to read bbox=; add that, or leave it out"));
    }
    let selection = Selection::new(choice.detail()?.unwrap_or_default()).partial(choice.partial);
    interruptible(py, move |listener| {
        let mut terrain = tinz::Terrain::open(file.take_bytes()?, file.limits())?;
        let bbox = match choice.bbox {
            Some(degrees) if choice.wgs84 => Some(Wgs84::of(terrain.header(), listener)?.bbox(degrees)?),
            own => own,
        };
        let header = terrain.header().clone();
        let over =
            |path: PathBuf| Region::over(&path, "the terrain", header.georef(), header.window(), listener);
        let clip = clip.map(over).transpose()?;
        let bbox = bbox.or(clip.as_ref().map(Region::bounds));
        terrain.select(selection.area(bbox.map_or(Area::All, Area::Box)).for_meshes(true))?;
        let is_wanted = |&&number: &&usize| {
            clip.as_ref().is_none_or(|region| region.reaches(header.georef(), header.block_window(number)))
        };
        let blocks = terrain.blocks().par_iter().filter(is_wanted).map(|&number| terrain.block(number));
        let surface = terrain.surface_of(blocks.collect::<tinz::Result<Vec<_>>>()?);
        // A fault is found again below, where the first is the same on any number of threads.
        let _ = terrain.unchecked_blocks().into_par_iter().try_for_each(|k| terrain.block(k).map(drop));
        terrain.check_whole()?;
        for damage in terrain.take_damage() {
            listener.warn(format!("{}: {damage}", without_secrets(file.path.clone())).into());
        }
        Terrain::new(surface, clip, terrain.slack())
    })
}

#[pyclass(frozen, module = "tinz._native")]
pub struct Decoder(Mutex<tinz::Decoder>);

impl Decoder {
    fn lock(&self) -> MutexGuard<'_, tinz::Decoder> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[pymethods]
impl Decoder {
    #[new]
    fn new(opening: Opening) -> Self {
        Self(tinz::Decoder::new(opening.limits()).into())
    }

    fn push(&self, py: Python, bytes: &[u8]) -> Result<()> {
        for piece in bytes.chunks(64 << 10) {
            py.detach(|| self.lock().push(piece))?;
            py.check_signals()?;
        }
        Ok(())
    }

    fn finish(&self) -> Result<()> {
        Ok(self.lock().finish()?)
    }

    fn level(&self) -> Option<usize> {
        self.lock().level()
    }

    fn max_error(&self) -> Option<f64> {
        self.lock().max_error()
    }

    fn terrain(&self, py: Python) -> Result<Option<Terrain>> {
        py.detach(|| {
            let decoder = self.lock();
            decoder
                .surface()
                .filter(|_| decoder.level().is_some())
                .map(|surface| Terrain::new(surface.clone(), None, 0.0))
                .transpose()
        })
    }
}
