//! Decoded terrains, from a whole source or from bytes as they arrive.

use std::collections::BTreeMap;
use std::fs::File;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use rayon::prelude::*;
use tinz::{Block, ByteRange, Error, Header, Limits, Reader, Sampler, Tin, Welder, Window};
use tinz_formats::{Remote, SharedFile, is_url};

use crate::{Failure, Result, doubles, interruptible, packed};

pub struct Surface {
    pub header: Header,
    pub tin: Tin,
    crop: Option<Window>,
    blocks: BTreeMap<usize, Block>,
}

impl Surface {
    fn new(header: &Header, blocks: impl IntoIterator<Item = Block>, crop: Option<Window>) -> Result<Self> {
        let blocks: BTreeMap<_, _> = blocks.into_iter().map(|block| (block.number(), block)).collect();
        let (mut welder, mut tin) = (Welder::new(crop), Tin::default());
        for (&number, block) in &blocks {
            let neighbours: Vec<_> =
                header.neighbours(number).iter().flatten().filter_map(|other| blocks.get(other)).collect();
            tin.append(welder.add(block, &neighbours)?);
        }
        Ok(Self { header: header.clone(), tin, crop, blocks })
    }

    pub fn window(&self) -> Window {
        self.crop.unwrap_or(self.header.window())
    }

    pub fn raster(&self) -> Result<Vec<f64>> {
        if !self.header.is_grid() {
            return Err(Failure::new("points and TINs have no cells; call sample() on a grid of your own"));
        }
        let (window, mut heights) = (self.window(), Vec::new());
        heights
            .try_reserve_exact(window.cells())
            .map_err(|_| Failure::new("the raster does not fit in memory; decode a bbox"))?;
        heights.resize(window.cells(), f64::NAN);
        for (block, part) in
            self.blocks.values().filter_map(|block| Some((block, block.cells().intersection(&window)?)))
        {
            for (y, row) in (part.y - window.y..).zip(block.raster(part).chunks(part.width as usize)) {
                heights[y as usize * window.width as usize + (part.x - window.x) as usize..][..row.len()]
                    .copy_from_slice(row);
            }
        }
        Ok(heights)
    }
}

#[pyclass(frozen, module = "tinz._native")]
pub struct Terrain {
    surface: Arc<Surface>,
    samplers: OnceLock<BTreeMap<usize, Sampler<Block>>>,
}

impl From<Surface> for Terrain {
    fn from(surface: Surface) -> Self {
        Self { surface: surface.into(), samplers: OnceLock::new() }
    }
}

#[pymethods]
impl Terrain {
    fn mesh<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyByteArray>, Bound<'py, PyByteArray>)> {
        let Tin { vertices, triangles, .. } = &self.surface.tin;
        Ok((
            packed(py, vertices.as_flattened(), f64::to_ne_bytes)?,
            packed(py, triangles.as_flattened(), u32::to_ne_bytes)?,
        ))
    }

    /// The error, the CRS and the geotransform.
    fn facts(&self) -> (f64, Option<String>, [f64; 6]) {
        let georef = self.surface.header.georef().of_window(self.surface.window());
        (self.surface.tin.max_error, georef.crs, georef.transform)
    }

    /// `places` has x and y in turn.
    fn sample<'py>(&self, py: Python<'py>, places: &[u8]) -> PyResult<Bound<'py, PyByteArray>> {
        let (header, blocks) = (&self.surface.header, &self.surface.blocks);
        let heights: Vec<_> = py.detach(|| {
            let samplers = self.samplers.get_or_init(|| {
                blocks.iter().map(|(&number, block)| (number, Sampler::new(block.clone()))).collect()
            });
            let height = |&[x, y]: &[f64; 2]| samplers.get(&header.block_at(x, y)?)?.height(x, y);
            doubles(places).as_chunks().0.iter().map(|place| height(place).unwrap_or(f64::NAN)).collect()
        });
        packed(py, &heights, f64::to_ne_bytes)
    }

    /// The heights and their number of columns.
    fn raster<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyByteArray>, u32)> {
        let surface = self.surface.clone();
        Ok((
            packed(py, &interruptible(py, move || surface.raster())?, f64::to_ne_bytes)?,
            self.surface.window().width,
        ))
    }

    fn save(&self, py: Python, path: PathBuf, extension: String) -> Result<()> {
        let surface = self.surface.clone();
        interruptible(py, move || crate::save::save(&surface, &path, &extension))
    }
}

#[derive(FromPyObject)]
pub struct Choice {
    level: Option<usize>,
    max_error: Option<f64>,
    bbox: Option<[f64; 4]>,
    partial: bool,
    max_vertices: Option<u64>,
}

fn limits(max_vertices: Option<u64>) -> Limits {
    let mut limits = Limits::default();
    limits.max_vertices = max_vertices.unwrap_or(limits.max_vertices);
    limits
}

impl Choice {
    fn levels(&self, header: &Header) -> Result<usize> {
        let (count, best) = (header.levels().len(), header.finest().max_error);
        match (self.level, self.max_error) {
            (Some(_), Some(_)) => Err(Failure::new("give level or max_error, not both")),
            (Some(level), _) if level >= count => {
                Err(Failure::new(format!("there is no level {level}; choose one from 0 to {}", count - 1)))
            }
            (_, Some(error)) => header
                .level_within(error)
                .map(|level| level + 1)
                .ok_or_else(|| Failure::new(format!("no level is within {error}; ask for {best} or more"))),
            (level, _) => Ok(level.map_or(count, |level| level + 1)),
        }
    }

    /// With `partial`, what is sound of a cut or damaged file will do.
    fn forgive(&self, result: tinz::Result<()>) -> Result<()> {
        match result {
            Err(Error::Truncated { .. } | Error::Corrupt { .. }) if self.partial => Ok(()),
            other => Ok(other?),
        }
    }

    fn read(&self, source: impl ByteRange + Sync) -> Result<Surface> {
        let mut reader = Reader::open(source, limits(self.max_vertices))?;
        let header = reader.header().clone();
        let levels = self.levels(&header)?;
        let window = |bbox| {
            header
                .georef()
                .window_of(bbox, header.window())
                .ok_or_else(|| Failure::new("the bbox misses the terrain"))
        };
        let crop = self.bbox.map(window).transpose()?;
        if crop.is_none() {
            reader.source().prefetch(std::slice::from_ref(&(0..header.levels()[levels - 1].end_byte)))?;
        }
        let loaded = reader.load(levels);
        if reader.levels() == 0 {
            loaded?
        } else {
            self.forgive(loaded)?
        }
        let numbers = reader.blocks_in(crop.unwrap_or(header.window()));
        reader.prefetch(numbers.iter().map(|&number| (number, levels)))?;
        let decode = |number| {
            let mut block = reader.empty_block(number);
            self.forgive(reader.refine(&mut block, levels)).map(|()| block)
        };
        Surface::new(&header, numbers.into_par_iter().map(decode).collect::<Result<Vec<_>>>()?, crop)
    }
}

/// `source` is bytes, or a path or URL as text.
#[pyfunction]
pub fn decode(py: Python, source: &Bound<PyAny>, choice: Choice) -> Result<Terrain> {
    let source: Box<dyn ByteRange + Send + Sync> = match source.extract::<&[u8]>() {
        Ok(bytes) => Box::new(bytes.to_vec()),
        Err(_) => match source.extract::<PathBuf>()? {
            path if path.to_str().is_some_and(is_url) => {
                Box::new(Remote::open(&path.to_string_lossy(), Duration::from_secs(15))?)
            }
            path => Box::new(SharedFile::new(File::open(path)?)),
        },
    };
    interruptible(py, move || choice.read(source).map(Terrain::from))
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
    fn new(max_vertices: Option<u64>) -> Self {
        Self(tinz::Decoder::new(limits(max_vertices)).into())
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
            let header = decoder.header().filter(|_| decoder.level().is_some());
            header
                .map(|header| Surface::new(header, decoder.blocks().cloned(), None).map(Terrain::from))
                .transpose()
        })
    }
}
