//! Heights at points, or along a profile.

mod csv;
mod profile;

use std::path::{Path, PathBuf};

use tinz::{Area, Detail, Selection, Spot};
use tinz_formats::{Crs, PositionTable};

use crate::check;
use crate::error::{Context, Result, refuse, say};
use crate::files::Copies;
use crate::measure::{count, tidy, unwrap};
use crate::observer::{Observer, Stage};
use crate::output::{Output, is_dash};
use crate::terrain::{Opened, TerrainFile};
use crate::wgs84::{Wgs84, check_position};
use profile::Route;

/// Where to [`sample`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Places {
    /// At each x and y.
    At(Vec<[f64; 2]>),
    /// At the x and y in each row of a CSV or text file.
    Table {
        /// The file.
        path: PathBuf,
        /// The columns of x and y, as letters (`PNE`), numbers (`2,3`) or names (`lon,lat`).
        columns: Option<String>,
    },
    /// Along a line: at its corners, and at even steps from its start.
    Profile {
        /// Two or more.
        corners: Vec<[f64; 2]>,
        /// In metres. The default is about a cell.
        step: Option<f64>,
    },
}

/// How to [`sample`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SampleOptions {
    /// Positions are longitude and latitude in WGS 84, not the terrain's own coordinates.
    pub wgs84: bool,
    /// A file that also gets the result, [as CSV](SampleReport::write_csv).
    pub output: Option<PathBuf>,
    /// The level to use.
    pub detail: Detail,
    /// If the file is cut or damaged, use what is sound.
    pub partial: bool,
}

/// What [`sample`] found, with an entry in each list for every position, in order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SampleReport {
    /// In the coordinates that the places were given in.
    pub positions: Vec<[f64; 2]>,
    /// The metres from the start of a profile. Empty for other places.
    pub distances: Vec<f64>,
    /// `None` in a void and outside the terrain. Heights are [rounded](tinz::Header::round_height).
    pub spots: Vec<Option<Spot>>,
    /// The names of a table's other columns. Empty for other places.
    pub headings: Vec<String>,
    /// Their cells in each row, up to its last that is filled.
    pub cells: Vec<Vec<String>>,
}

impl Places {
    fn check(&self) -> Result<()> {
        match self {
            Self::At(positions) => check::finite("at", positions.as_flattened().iter().copied()),
            Self::Table { .. } => Ok(()),
            Self::Profile { corners, step } => {
                check::require("profile", corners.len() >= 2, "have two or more positions")?;
                check::finite("profile", corners.as_flattened().iter().copied())?;
                check::positive("step", *step)
            }
        }
    }
}

/// Finds the terrain's height at each place, decoding only the blocks that hold one.
///
/// ```
/// use tinz_tools::{Places, SampleOptions, Silent, TerrainFile};
///
/// # let heights: Vec<f64> = (0..81).map(|k| f64::from(k % 9 * (k / 9))).collect();
/// # let mut grid = tinz::Grid::new(9, &heights);
/// # grid.georef = tinz::Georef::new([0.0, 10.0, 0.0, 90.0, 0.0, -10.0]);
/// # let bytes = tinz::encode(&grid, &tinz::Options::within(0.0))?.bytes;
/// let file = TerrainFile::from_bytes("slope.tinz", bytes);
/// let places = Places::At(vec![[25.0, 55.0], [-500.0, 0.0]]);
/// let report = tinz_tools::sample(&file, &places, &SampleOptions::default(), &Silent)?;
/// assert_eq!(report.spots[0].map(|spot| spot.height), Some(6.0));
/// assert_eq!(report.spots[1], None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn sample(
    file: &TerrainFile,
    places: &Places,
    options: &SampleOptions,
    observer: &dyn Observer,
) -> Result<SampleReport> {
    places.check()?;
    let table = if let Places::Table { path, .. } = places { Some(path) } else { None };
    if table.is_some_and(|path| is_dash(path)) && file.path().is_some_and(|path| is_dash(path)) {
        refuse!("standard input cannot hold both the terrain and the points; put one in a file");
    }
    let mut terrain = Opened::new(file, observer)?;
    let inputs = table.into_iter().chain(file.path());
    let output = options.output.as_ref().map(|path| Output::create(path, inputs, observer)).transpose()?;
    let crs = terrain.crs()?;
    let projection = options.wgs84.then(|| Wgs84::in_job(&terrain)).transpose()?.map(|way| way.projection);
    let (mut given, headings, cells) = match places {
        Places::Table { path, columns } => {
            let PositionTable { positions, headings, cells, .. } = read(path, columns.as_deref(), observer)?;
            (positions, headings, cells)
        }
        Places::At(positions) | Places::Profile { corners: positions, .. } => {
            (positions.clone(), vec![], vec![])
        }
    };
    if options.wgs84 {
        given.iter().copied().try_for_each(check_position)?;
    }
    let [west, _, east, _] = terrain.header().georef().bounds(terrain.header().window());
    let wraps = crs.as_ref().is_some_and(Crs::is_geographic);
    let own = |&point| {
        let [x, y] = projection.as_ref().map_or(Some(point), |to| to.from_wgs84(point))?;
        let beside = wraps && !(west..=east).contains(&x) && x.abs() <= 360.0;
        Some([if beside { unwrap(x, west.midpoint(east), 360.0) } else { x }, y])
    };
    let mut positions: Vec<_> = given.iter().map(|point| own(point).unwrap_or([f64::NAN; 2])).collect();
    let mut distances = Vec::new();
    if let Places::Profile { step, .. } = *places {
        (positions, distances) = Route(positions).stations(terrain.header(), crs.as_ref(), step, observer)?;
        let back = |&point| projection.as_ref().map_or(Some(point), |to| to.to_wgs84(point));
        given = positions.iter().map(|point| back(point).unwrap_or([f64::NAN; 2]).map(tidy)).collect();
    }
    let spots = answer(&mut terrain, options, &positions)?;
    let report = SampleReport { positions: given, distances, spots, headings, cells };
    if let Some(mut output) = output {
        report.write_csv(&mut output.file).context(output.failure())?;
        output.finish()?;
    }
    Ok(report)
}

fn read(path: &Path, columns: Option<&str>, observer: &dyn Observer) -> Result<PositionTable> {
    let mut copies = Copies::default();
    PositionTable::read(&copies.settle(path, observer)?, columns).map_err(|error| copies.rename(error))
}

/// Decodes each block that has a position in it, once.
fn answer(
    terrain: &mut Opened,
    options: &SampleOptions,
    positions: &[[f64; 2]],
) -> Result<Vec<Option<Spot>>> {
    let header = terrain.header();
    let outside = positions.iter().filter(|&&[x, y]| header.block_at(x, y).is_none()).count();
    if outside > 0 {
        let [west, south, east, north] = header.georef().bounds(header.window()).map(tidy);
        let (outside, all) = (count(outside as u64), count(positions.len() as u64));
        let hint = match options.wgs84 {
            true => say!("longitude comes first"),
            false => say!("x comes first, and longitude and latitude need "[wgs84]),
        };
        terrain.warn(say!("positions outside its own {west},{south},{east},{north}: {outside} of {all}; "(
            hint
        )));
    }
    terrain
        .select(Selection::new(options.detail).area(Area::Positions(positions)).partial(options.partial))?;
    let sample = |group: Vec<usize>| {
        let mut spots =
            terrain.check(terrain.heights(&Vec::from_iter(group.iter().map(|&k| positions[k]))))?;
        spots.iter_mut().flatten().for_each(|spot| spot.height = terrain.header().round_height(spot.height));
        Ok(group.into_iter().zip(spots))
    };
    let mut answers = vec![None; positions.len()];
    terrain.in_order(Stage::Sampling, terrain.group_by_block(positions), sample, |found| {
        found.for_each(|(k, answer)| answers[k] = answer);
        Ok(())
    })?;
    Ok(answers)
}
