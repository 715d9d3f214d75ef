//! Grids of uncompressed samples at regular strides: in their own file, or unpacked from it once.

use std::fs::File;
use std::path::{Path, PathBuf};

use tinz::{Georef, Window};

use super::chunks::{MOSAIC_SHARE, spool_error};
use super::sample::SampleType;
use super::spool::Spool;
use super::{MAX_SIDE, blank};
use crate::{Error, Raster, ReadOptions, Result};

const HELD_BYTES: usize = 16 << 20;

/// Where the samples of one band lie. Steps are in bytes.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub size: [u32; 2],
    pub kind: SampleType,
    pub big_endian: bool,
    pub start: u64,
    pub sample_step: u64,
    pub line_step: u64,
    /// Lines are columns from the bottom up, instead of rows from left to right.
    pub by_columns: bool,
}

impl Layout {
    /// Row after row with no gaps, in this machine's byte order.
    pub fn packed(size: [u32; 2], kind: SampleType) -> Self {
        let (sample_step, big_endian) = (kind.bytes() as u64, cfg!(target_endian = "big"));
        let line_step = sample_step * u64::from(size[0]);
        Self { size, kind, big_endian, start: 0, sample_step, line_step, by_columns: false }
    }

    /// Column after column, each from south to north.
    pub fn profiles([width, height]: [u32; 2], kind: SampleType) -> Self {
        Self { size: [width, height], by_columns: true, ..Self::packed([height, width], kind) }
    }

    /// The offset just past the last sample.
    pub fn end(&self) -> u128 {
        let [width, height] = self.size.map(|side| u128::from(side - 1));
        let (samples, lines) = if self.by_columns { (height, width) } else { (width, height) };
        let last = lines * u128::from(self.line_step) + samples * u128::from(self.sample_step);
        u128::from(self.start) + last + self.kind.bytes() as u128
    }
}

/// The columns and rows that a header declares, if a grid can have them.
pub(crate) fn checked_size(path: &Path, [width, height]: [f64; 2]) -> Result<[u32; 2]> {
    if [width, height].iter().all(|n| n.fract() == 0.0 && (1.0..=MAX_SIDE.into()).contains(n)) {
        return Ok([width as u32, height as u32]);
    }
    let cause = format!("it declares {width} x {height} cells, but each side must count 1 to {MAX_SIDE}");
    Err(Error::new(path, cause, "mend its header"))
}

pub(crate) fn file_len(path: &Path) -> Result<u64> {
    path.metadata().map(|metadata| metadata.len()).map_err(|e| Error::io(path, e))
}

/// Refuses a file that is shorter than the `least` bytes that its grid takes, before any work is done.
pub(crate) fn require_bytes(path: &Path, [width, height]: [u32; 2], least: u128) -> Result<()> {
    match file_len(path)? {
        len if u128::from(len) >= least => Ok(()),
        len => Err(Error::damaged(path, format!("{len} bytes are too few for {width} x {height} cells"))),
    }
}

/// Bytes that stay in memory while they are few, and then move to a temporary file.
pub(crate) struct Store {
    path: PathBuf,
    file: Option<Spool>,
    filed: u64,
    held: Vec<u8>,
    most_held: usize,
}

impl Store {
    /// An empty store for what is unpacked from `path`.
    pub fn new(path: &Path, options: &ReadOptions) -> Self {
        let most_held = HELD_BYTES / if options.one_of_many { MOSAIC_SHARE } else { 1 };
        Self { path: path.into(), file: None, filed: 0, held: Vec::new(), most_held }
    }

    /// The file itself, which must reach to the end of `layout`.
    pub fn in_place(path: &Path, layout: &Layout) -> Result<Self> {
        require_bytes(path, layout.size, layout.end())?;
        let file = Some(File::open(path).map_err(|e| Error::io(path, e))?.into());
        Ok(Self { path: path.into(), file, filed: 0, held: Vec::new(), most_held: 0 })
    }

    pub fn push(&mut self, bytes: &[u8]) -> Result<()> {
        if self.held.len() + bytes.len() > self.most_held {
            self.spill()?;
        }
        self.held.extend_from_slice(bytes);
        Ok(())
    }

    fn spill(&mut self) -> Result<()> {
        let fail = |error| spool_error(&self.path, error);
        let file = self.file.take().map_or_else(Spool::new, Ok).map_err(fail)?;
        self.file.insert(file).write(self.filed, &self.held).map_err(fail)?;
        self.filed += self.held.len() as u64;
        self.held.clear();
        Ok(())
    }

    fn read(&self, offset: u64, bytes: &mut [u8]) -> Result<()> {
        if let Some(file) = &self.file {
            return file.read(offset, bytes).map_err(|e| Error::io(&self.path, e));
        }
        let held = self.held.get(offset as usize..offset as usize + bytes.len());
        bytes.copy_from_slice(held.ok_or_else(|| Error::damaged(&self.path, "samples are missing"))?);
        Ok(())
    }
}

pub(crate) struct Flat {
    store: Store,
    layout: Layout,
    georef: Georef,
    marker: Option<f64>,
    /// See [`Raster::decimals`].
    pub decimals: Option<u32>,
}

impl Flat {
    /// `georef` has the declared nodata value.
    pub fn new(mut store: Store, layout: Layout, mut georef: Georef, options: &ReadOptions) -> Result<Self> {
        if store.file.is_some() {
            store.spill()?;
            store.held = Vec::new();
        }
        super::check_position(&store.path, georef.transform)?;
        georef.nodata = options.nodata.or(georef.nodata).map(|nodata| layout.kind.marker(nodata));
        Ok(Self { store, layout, marker: georef.nodata, georef, decimals: None })
    }

    /// For a reader that has already turned its nodata into NaN, and whose samples could equal the value.
    pub fn without_marker(self) -> Self {
        Self { marker: None, ..self }
    }

    fn read_line(&self, line: u32, first: u32, bytes: &mut Vec<u8>, out: &mut [f64]) -> Result<()> {
        let Layout { kind, start, sample_step, line_step, .. } = self.layout;
        let (size, step) = (kind.bytes(), sample_step as usize);
        bytes.resize((out.len() - 1) * step + size, 0);
        self.store.read(start + u64::from(line) * line_step + u64::from(first) * sample_step, bytes)?;
        if step != size {
            (0..out.len()).for_each(|k| bytes.copy_within(k * step..k * step + size, k * size));
        }
        if self.layout.big_endian != cfg!(target_endian = "big") {
            bytes.chunks_exact_mut(size).for_each(<[u8]>::reverse);
        }
        kind.widen(bytes, out);
        Ok(())
    }
}

impl Raster for Flat {
    fn width(&self) -> u32 {
        self.layout.size[0]
    }

    fn height(&self) -> u32 {
        self.layout.size[1]
    }

    fn georef(&self) -> &Georef {
        &self.georef
    }

    fn decimals(&self) -> Option<u32> {
        self.decimals
    }

    fn read(&self, window: Window) -> Result<Vec<f64>> {
        let mut out = blank(&self.store.path, window, self.width(), self.height())?;
        let (mut bytes, width) = (Vec::new(), window.width as usize);
        if out.is_empty() {
            return Ok(out);
        }
        if self.layout.by_columns {
            let mut column = vec![0.0; window.height as usize];
            let below = self.height() - window.y - window.height;
            for x in 0..width {
                self.read_line(window.x + x as u32, below, &mut bytes, &mut column)?;
                out[x..].iter_mut().step_by(width).zip(column.iter().rev()).for_each(|(to, z)| *to = *z);
            }
        } else {
            for (row, y) in out.chunks_mut(width).zip(window.y..) {
                self.read_line(y, window.x, &mut bytes, row)?;
            }
        }
        self.layout.kind.clear_missing(self.marker, &mut out);
        Ok(out)
    }
}
