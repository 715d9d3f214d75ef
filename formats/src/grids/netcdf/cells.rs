//! The samples of a variable by windows, in the file's own order.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use netcdf_reader::{
    FileStorage, NcFile, NcMetadataMode, NcOpenOptions, NcSliceInfo, NcSliceInfoElem, NcType, NcVariable,
};
use tinz::Window;

use crate::grids::foreign;
use crate::raster::Tiling;
use crate::raster::chunks::{ChunkSource, Chunked};
use crate::raster::flat::require_bytes;
use crate::raster::sample::SampleType;
use crate::{Error, ReadOptions, Result};

/// A chunk is unpacked whole.
const MAX_CHUNK_CELLS: u64 = 1 << 26;
/// Chunks are kept by [`Chunked`], so the library needs room only for those of a variable that is one long line.
const CACHE_BYTES: usize = 4 << 20;

pub(super) struct Container {
    path: PathBuf,
    file: NcFile,
}

fn span(range: Range<u64>) -> NcSliceInfoElem {
    NcSliceInfoElem::Slice { start: range.start, end: range.end, step: 1 }
}

impl Container {
    pub fn open(path: &Path) -> Result<Self> {
        // Read, not mapped: a mapped file that shrinks ends the process.
        let storage = Arc::new(FileStorage::open(path).map_err(|e| Error::damaged(path, e))?);
        let options = NcOpenOptions {
            chunk_cache_bytes: CACHE_BYTES,
            metadata_mode: NcMetadataMode::Lossy,
            ..Default::default()
        };
        let file = NcFile::from_storage_with_options(storage, options).map_err(|e| fault(path, e))?;
        Ok(Self { path: path.into(), file })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn variables(&self) -> Result<&[NcVariable]> {
        self.file.variables().map_err(|e| fault(&self.path, e))
    }

    pub fn variable(&self, name: &str) -> Option<&NcVariable> {
        self.file.variable(name).ok()
    }

    pub fn unsupported(&self, what: &str) -> Error {
        foreign::convert(&self.path, what, foreign::SUBDATASET)
    }

    /// The first `count` values of a variable of one dimension.
    pub fn start_of(&self, variable: &NcVariable, count: u64) -> Result<Vec<f64>> {
        self.slice(&variable.name, vec![span(0..count)], count as usize)
    }

    fn slice(&self, name: &str, selections: Vec<NcSliceInfoElem>, count: usize) -> Result<Vec<f64>> {
        let values = self.file.read_variable_slice_as_f64(name, &NcSliceInfo { selections });
        match values.map_err(|e| fault(&self.path, e))? {
            values if values.len() == count => Ok(values.iter().copied().collect()),
            _ => Err(Error::damaged(&self.path, format!("{name} has too few values"))),
        }
    }

    /// The shape of a variable's chunks, if it is stored in any.
    fn chunks(&self, name: &str) -> Result<Option<Vec<u32>>> {
        if self.file.as_classic().is_some() {
            return Ok(None);
        }
        let storage = FileStorage::open(&self.path).map(Arc::new);
        let dataset = storage.and_then(|storage| hdf5_reader::Hdf5File::from_storage(storage)?.dataset(name));
        Ok(dataset.map_err(|e| fault(&self.path, e.into()))?.chunks())
    }
}

fn fault(path: &Path, error: netcdf_reader::Error) -> Error {
    // The library has many kinds of error for what it lacks, such as a filter, and they share this word.
    match error.to_string() {
        cause if cause.contains("unsupported") => {
            foreign::convert(path, &format!("this NetCDF ({cause})"), "")
        }
        cause => Error::damaged(path, cause),
    }
}

/// One grid of a variable.
pub(super) struct Layer {
    file: Container,
    name: String,
    /// Its place along the dimensions before the last two; `None` if all the rows are in one dimension.
    indices: Option<Vec<u64>>,
    tiling: Tiling,
    kind: SampleType,
}

impl Layer {
    fn read(&self, window: Window) -> Result<Vec<f64>> {
        let [x, y, width, height] = [window.x, window.y, window.width, window.height].map(u64::from);
        let Some(indices) = &self.indices else {
            let starts = (y..y + height).map(|row| row * u64::from(self.tiling.width) + x);
            let rows = starts
                .map(|start| self.file.slice(&self.name, vec![span(start..start + width)], width as usize));
            return Ok(rows.collect::<Result<Vec<_>>>()?.concat());
        };
        let place = indices.iter().map(|&index| NcSliceInfoElem::Index(index));
        self.file.slice(
            &self.name,
            place.chain([span(y..y + height), span(x..x + width)]).collect(),
            window.cells(),
        )
    }
}

impl ChunkSource for Layer {
    fn path(&self) -> &Path {
        &self.file.path
    }

    fn tiling(&self) -> Tiling {
        self.tiling
    }

    fn sample_type(&self) -> SampleType {
        self.kind
    }

    fn is_absent(&self, _: usize) -> bool {
        false
    }

    fn is_seekable(&self) -> bool {
        false
    }

    fn decode(&self, index: usize, cells: Range<usize>) -> Result<Vec<u8>> {
        let (tile, size) = (self.tiling.tile(index), self.kind.bytes());
        let inside = tile.intersection(&self.tiling.grid()).unwrap_or(tile);
        let (samples, mut bytes) = (self.read(inside)?, vec![0; cells.end * size]);
        for (from, to) in
            samples.chunks(inside.width as usize).zip(bytes.chunks_mut(tile.width as usize * size))
        {
            for (&z, to) in from.iter().zip(to.chunks_mut(size)) {
                match self.kind {
                    SampleType::F32 => to.copy_from_slice(&(z as f32).to_ne_bytes()),
                    _ => to.copy_from_slice(&z.to_ne_bytes()),
                }
            }
        }
        Ok(bytes)
    }

    fn stream(&self, index: usize, cells: usize, sink: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<()> {
        sink(&self.decode(index, 0..cells)?)
    }
}

pub(super) enum Cells {
    InPlace(Layer),
    Chunked(PathBuf, Chunked<Layer>),
}

impl Cells {
    /// `size` is the length of the file's lines, and their number.
    pub fn new(
        file: Container,
        variable: &NcVariable,
        mut layer: u64,
        size: [u32; 2],
        options: &ReadOptions,
    ) -> Result<Self> {
        let (path, name, [width, height]) = (file.path.clone(), variable.name.clone(), size);
        let indices = variable.dimensions.len().checked_sub(2).map(|leading| {
            let mut indices = vec![0; leading];
            for (index, dimension) in indices.iter_mut().zip(&variable.dimensions).rev() {
                (*index, layer) = (layer % dimension.size, layer / dimension.size);
            }
            indices
        });
        let bytes = variable.dtype.size().map_err(|e| Error::damaged(&path, e))?;
        let kind =
            if bytes <= 2 || variable.dtype == NcType::Float { SampleType::F32 } else { SampleType::F64 };
        let mut tiling = Tiling { width, height, tile_width: width, tile_height: height };
        let all = u128::from(width) * u128::from(height);
        match file.chunks(&name)?.as_deref() {
            Some(&[.., rows, columns]) => {
                (tiling.tile_width, tiling.tile_height) = (columns.clamp(1, width), rows.clamp(1, height));
                if tiling.tile(0).cells() as u64 > MAX_CHUNK_CELLS {
                    return Err(
                        file.unsupported(&format!("NetCDF in chunks of over {MAX_CHUNK_CELLS} cells"))
                    );
                }
                // Chunks that were never written take no room, but a real grid has a byte for each.
                require_bytes(&path, size, tiling.count() as u128)?;
                Ok(Self::Chunked(path, Chunked::new(Layer { file, name, indices, tiling, kind }, options)?))
            }
            line => {
                let least = line
                    .and_then(<[u32]>::first)
                    .map_or(all * bytes as u128, |&cells| all / u128::from(cells.max(1)));
                require_bytes(&path, size, least)?;
                let layer = Layer { file, name, indices, tiling, kind };
                // A file that is cut short is refused before any work is done.
                layer.read(Window { x: width - 1, y: height - 1, width: 1, height: 1 })?;
                Ok(Self::InPlace(layer))
            }
        }
    }

    pub fn path(&self) -> &Path {
        match self {
            Self::InPlace(layer) => layer.path(),
            Self::Chunked(path, _) => path,
        }
    }

    pub fn read(&self, window: Window) -> Result<Vec<f64>> {
        match self {
            Self::InPlace(layer) => layer.read(window),
            Self::Chunked(_, chunks) => chunks.read(window, f64::NAN),
        }
    }
}
