//! Opens a .tinz for any job that reads one.

use std::fmt;
use std::fs::File;
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use rayon::prelude::*;
use tinz::{Area, ByteRange, Detail, Header, Limits, Place, Selection, Window};
use tinz_formats::{Crs, Message, SharedFile};

use crate::check;
use crate::error::{Context, Error, Result, fail, say};
use crate::files::{name_of, open_pipe, url};
use crate::measure::format_bound;
use crate::observer::{Observer, Stage, during};
use crate::output::is_dash;
use crate::parallel::in_order;

pub type Bytes = Arc<dyn ByteRange + Send + Sync>;

/// Where a .tinz is, and how to open it. Each job opens it afresh.
///
/// ```
/// let mut file = tinz_tools::TerrainFile::new("https://example.com/dem.tinz");
/// file.timeout = std::time::Duration::from_secs(60);
/// file.crs = Some("EPSG:32610".into());
/// assert_eq!(file.name(), "https://example.com/dem.tinz");
/// ```
#[derive(Clone)]
pub struct TerrainFile {
    /// Take the coordinates to be in this CRS (`EPSG:n`, `EPSG:n+v` or WKT), whatever the file says.
    pub crs: Option<String>,
    /// Refuse a file that is larger than these.
    pub limits: Limits,
    /// Ask a server again after it has been silent for this long. The default is 15 seconds.
    pub timeout: Duration,
    /// With `bytes`, only a name.
    path: PathBuf,
    bytes: Option<Bytes>,
}

impl TerrainFile {
    /// A file, a pipe, an http or https URL, or `-` for standard input.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        let (limits, timeout) = (Limits::default(), Duration::from_secs(15));
        Self { crs: None, limits, timeout, path: path.into(), bytes: None }
    }

    /// Bytes in memory, or from any other source. `name` is what messages call them.
    pub fn from_bytes(name: &str, bytes: impl ByteRange + Send + Sync + 'static) -> Self {
        Self { bytes: Some(Arc::new(bytes)), ..Self::new(name) }
    }

    /// What messages call it. A URL loses its password and its query.
    pub fn name(&self) -> String {
        name_of(&self.path)
    }

    /// The path that it is read from, which no output may overwrite.
    pub(crate) fn path(&self) -> Option<&PathBuf> {
        self.bytes.is_none().then_some(&self.path)
    }

    /// A name for what is made of it.
    pub(crate) fn stem(&self) -> Option<String> {
        let name = self.name();
        let path = if self.url().is_some() { name.split(['?', '#']).next()? } else { &name };
        Path::new(path).file_stem().filter(|_| !is_dash(&self.path)).map(|stem| stem.to_string_lossy().into())
    }

    fn url(&self) -> Option<&str> {
        url(self.path()?)
    }

    fn open_bytes(&self) -> tinz::Result<Bytes> {
        let path: &Path = &self.path;
        if let Some(bytes) = &self.bytes {
            return Ok(bytes.clone());
        }
        match self.url() {
            #[cfg(feature = "http")]
            Some(url) => return Ok(Arc::new(tinz_formats::Remote::open(url, self.timeout)?)),
            #[cfg(not(feature = "http"))]
            Some(_) => {
                return Err(tinz::Error::Input(
                    "URLs need the cargo feature `http`; download it first".into(),
                ));
            }
            None => {}
        }
        let file = match open_pipe(path)? {
            Some(pipe) => {
                let mut copy = tempfile::tempfile()?;
                tinz::spool(pipe, &mut copy, &self.limits).map(|()| copy)?
            }
            None if path.is_dir() => {
                return Err(tinz::Error::Input("it is a folder; give a .tinz file".into()));
            }
            None => File::open(path)?,
        };
        Ok(Arc::new(SharedFile::new(file)))
    }

    /// Names the file, and the way out.
    pub(crate) fn explain(&self, error: tinz::Error) -> Error {
        let advice = match &error {
            tinz::Error::Truncated { whole: 0, .. } => {
                say!("; fetch more of it, since even " [partial] " needs one level")
            }
            tinz::Error::Truncated { .. } => {
                say!("; decode, sample, contours and render use those with "[partial])
            }
            tinz::Error::Corrupt { place: Place::Header, .. } => say!("; fetch or encode it again"),
            tinz::Error::Corrupt { .. } => say!("; fetch it again, or decode what is sound with "[partial]),
            tinz::Error::Limit { what, .. } => {
                let limit = match *what {
                    "vertices" => "limit_vertices",
                    "cells" => "limit_cells",
                    "blocks" => "limit_blocks",
                    _ => "limits",
                };
                say!("; if you trust it, raise "(check::setting(limit)))
            }
            tinz::Error::NoLevelWithin { asked, best, .. } => {
                let (name, best) = (self.name(), format_bound(*best));
                let text = say!(
                    "{name}: no level is within {asked}; ask for {best} or more, or encode the source again"
                );
                return Error::new(text).caused_by(error);
            }
            tinz::Error::Io(_) if self.bytes.is_none() && self.url().is_none() => {
                say!("; check that the path exists and can be read")
            }
            _ => Message::default(),
        };
        Error::from(error).about(self.name()).advise(advice)
    }
}

impl fmt::Debug for TerrainFile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("TerrainFile")
            .field("name", &self.name())
            .field("crs", &self.crs)
            .finish_non_exhaustive()
    }
}

/// What [`info`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Info {
    /// What the file states.
    pub header: Arc<Header>,
    /// How many of its levels this copy of the file holds.
    pub whole_levels: usize,
}

impl Info {
    /// Whether a level is coded over wider blocks than the file's own. [`Header::tiling_at`] gives them.
    pub fn is_overview(&self, level: usize) -> bool {
        self.header.tiling_at(level).levels().end < self.header.levels().len()
    }
}

/// Reads a file's header and its length, and warns if it is cut short.
///
/// ```
/// use tinz_tools::{Silent, TerrainFile};
///
/// let bytes = tinz::encode(&tinz::Grid::new(2, &[1.0, 2.0, 4.0, 8.0]), &tinz::Options::default())?.bytes;
/// let info = tinz_tools::info(&TerrainFile::from_bytes("tiny.tinz", bytes), &Silent)?;
/// assert_eq!((info.header.triangles(), info.whole_levels), (2, info.header.levels().len()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn info(file: &TerrainFile, observer: &dyn Observer) -> Result<Info> {
    let terrain = Opened::new(file, observer)?;
    let (header, length) =
        (terrain.header().clone(), terrain.reader().source().length().context(&terrain.name)?);
    let (whole, levels) = (header.levels_in(length), header.levels().len());
    if whole < levels {
        observer.warn(file.explain(tinz::Error::Truncated { whole, levels }).message().clone());
    }
    Ok(Info { header, whole_levels: whole })
}

/// A [`tinz::Terrain`] in the course of a job, with what its errors and warnings need.
pub struct Opened<'a> {
    pub name: String,
    pub file: &'a TerrainFile,
    pub observer: &'a dyn Observer,
    terrain: tinz::Terrain<Bytes>,
}

impl Deref for Opened<'_> {
    type Target = tinz::Terrain<Bytes>;

    fn deref(&self) -> &Self::Target {
        &self.terrain
    }
}

impl<'a> Opened<'a> {
    /// Reads the header.
    pub fn new(file: &'a TerrainFile, observer: &'a dyn Observer) -> Result<Self> {
        let seconds = file.timeout.as_secs_f64();
        check::require("timeout", (0.001..=1e6).contains(&seconds), "be from 0.001 to 1000000 seconds")?;
        if let Some(Err(error)) = file.crs.as_deref().map(Crs::parse) {
            return Err(Error::usage(say!([crs] " cannot be used: " (error.message()))));
        }
        let terrain = file.open_bytes().and_then(|bytes| tinz::Terrain::open(bytes, file.limits));
        Ok(Self { name: file.name(), file, observer, terrain: terrain.map_err(|error| file.explain(error))? })
    }

    /// Names the file in an error of the codec.
    pub fn check<T>(&self, result: tinz::Result<T>) -> Result<T> {
        result.map_err(|error| self.file.explain(error))
    }

    /// Warns of something in this file.
    pub fn warn(&self, message: impl Into<Message>) {
        self.observer.warn(Message::from(format!("{}: ", self.name)).text(message));
    }

    fn warn_of_damage(&self) {
        self.take_damage().into_iter().for_each(|damage| self.warn(damage.to_string()));
    }

    /// A box or the whole terrain, and its cells.
    pub fn area(&self, bbox: Option<[f64; 4]>) -> Result<(Area<'static>, Window)> {
        check::finite("bbox", bbox.into_iter().flatten())?;
        let ordered = bbox.is_none_or(|[west, south, east, north]| west < east && south < north);
        check::require("bbox", ordered, "have west below east, and south below north")?;
        let area = bbox.map_or(Area::All, Area::Box);
        Ok((area, self.check(area.crop(self.header()))?.unwrap_or(self.header().window())))
    }

    /// The number of a level of the whole terrain.
    pub fn level(&self, detail: Detail) -> Result<usize> {
        match detail {
            Detail::Within(error) => check::non_negative("max_error", Some(error))?,
            Detail::Vertices(count) => check::non_negative("detail", Some(count))?,
            _ => {}
        }
        self.check(detail.level(self.header()))
    }

    /// Returns the number of the level. A download is decoded level by level while the rest is on its way.
    pub fn select(&mut self, selection: Selection) -> Result<usize> {
        let (observer, end) = (self.observer, self.header().levels()[self.level(selection.detail)?].end_byte);
        // To select everything takes time for each block, however early a bad index would end the job.
        let is_whole = selection.for_meshes(false) == Selection::default();
        if is_whole
            && self.file.url().is_none()
            && self.reader().source().length().context(&self.name)? >= end
        {
            self.check(self.reader().check_indexes())?;
        }
        let arrived = |terrain: &tinz::Terrain<Bytes>| {
            terrain.blocks().par_iter().for_each(|&number| terrain.decode_ahead(number));
            let number = terrain.levels() - 1;
            let level = &terrain.header().levels()[number];
            observer.downloaded(number, level.max_error);
            observer.advance(level.end_byte);
        };
        let level = match self.file.url() {
            Some(_) => during(observer, Stage::Downloading, Some(end), || {
                self.terrain.select_with(selection, arrived)
            }),
            None => self.terrain.select(selection),
        };
        self.warn_of_damage();
        self.check(level)
    }

    /// Selects everything, and leaves a fault for the caller to judge.
    pub fn select_all(&mut self) -> tinz::Result<()> {
        self.terrain.select(Selection::default()).map(drop)
    }

    /// Works on parts of the selection [in order](in_order), and warns of the damage that was passed over.
    pub fn in_order<I: Send, T: Send>(
        &self,
        stage: Stage,
        items: impl IntoIterator<Item = I, IntoIter: ExactSizeIterator>,
        work: impl Fn(I) -> Result<T> + Sync,
        consume: impl FnMut(T) -> Result<()>,
    ) -> Result<()> {
        let result = in_order(self.observer, stage, items, work, consume);
        self.warn_of_damage();
        result
    }

    /// Ends a whole decode with the checks that need every block.
    pub fn finish(&self) -> Result<()> {
        // A fault is found again below, where the first is the same on any number of threads.
        let terrain = &self.terrain;
        let _ =
            terrain.unchecked_blocks().into_par_iter().try_for_each(|number| terrain.block(number).map(drop));
        self.check(self.check_whole())
    }

    /// The CRS given, or else the terrain's own.
    pub fn crs_text(&self) -> Option<&str> {
        self.file.crs.as_deref().map(str::trim).or(self.header().georef().crs.as_deref())
    }

    /// The same, if it is understood. Fails if the terrain cannot lie in the one given.
    pub fn crs(&self) -> Result<Option<Crs>> {
        let (name, georef) = (&self.name, self.header().georef());
        let crs = self.crs_text().and_then(|text| Crs::parse_with_height_unit(text, georef.height_unit).ok());
        let [_, south, _, north] = georef.bounds(self.header().window());
        // A quarter turn is 100 in grads.
        if self.file.crs.is_some()
            && crs.as_ref().is_some_and(Crs::is_geographic)
            && south.abs().max(north.abs()) > 100.0
        {
            fail!(
                "{name}: y runs from {south} to {north}, which are not latitudes; give its own CRS with "
                    [crs]
            );
        }
        Ok(crs)
    }
}
