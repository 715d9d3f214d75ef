//! Checks a file, and measures its errors against the source.

mod error_map;
mod findings;
mod moments;
mod seams;
mod shape;
mod truth;
mod walk;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tinz::{Detail, Header};

use self::error_map::ErrorMap;
use self::findings::Findings;
pub use self::moments::Tally;
use self::shape::{Correlations, Ground};
use self::truth::Truth;
use self::walk::{Checked, Walk, Yardstick, damage};
use crate::check;
use crate::error::{Result, refuse};
use crate::observer::{Observer, Stage};
use crate::parallel::in_order;
use crate::signed_map::MapFile;
use crate::source::{Source, SourceOptions};
use crate::terrain::{Opened, TerrainFile};

const DEFAULT_SPACING: u32 = 2;

/// What to [`verify`]. By default it is only that the file is sound.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct VerifyOptions {
    /// Also measure every level against the source: a file, several tiles or a folder.
    pub against: Vec<PathBuf>,
    /// How to read that source, which must be as it was read for encoding.
    pub source: SourceOptions,
    /// The level whose shape is measured, and whose errors are mapped.
    pub detail: Detail,
    /// The cells between the control points of the B-splines that are correlated. The default is 2.
    pub spacing: Option<u32>,
    /// Write that level's errors, decoded minus source, as a .tif or as a .png with a legend.
    pub error_map: Option<PathBuf>,
}

impl VerifyOptions {
    /// The defaults, with this source.
    pub fn against(source: &[impl AsRef<Path>]) -> Self {
        Self { against: source.iter().map(|path| path.as_ref().into()).collect(), ..Self::default() }
    }

    fn check(&self) -> Result<()> {
        for (option, given) in [("spacing", self.spacing.is_some()), ("error_map", self.error_map.is_some())]
        {
            if given && self.against.is_empty() {
                refuse!((check::setting(option)) " needs a source; give it with " [against]);
            }
        }
        if self.against.is_empty() && self.detail != Detail::Finest {
            refuse!("a level is chosen to measure it against the source; give that with "[against]);
        }
        check::require("spacing", self.spacing != Some(0), "be 1 or more")
    }
}

/// What [`verify`] found. The file passes if there are no [`faults`](Self::faults).
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use = "a file that fails is reported, and is not an error"]
pub struct VerifyReport {
    /// What the file states.
    pub header: Arc<Header>,
    /// What is wrong, in words.
    pub faults: Vec<String>,
    /// Whether the faults are of a cut or damaged file, and not of a header that the terrain belies.
    pub damaged: bool,
    /// The levels that are there and have a sound directory.
    pub readable_levels: usize,
    /// For each of those, if there is a source.
    pub tallies: Vec<Tally>,
    /// The level that was asked for, to which the measures below belong. They need a source.
    pub level: usize,
    /// The mean of its triangles' perimeter squared over area, where an equilateral one has 1. Cells have none.
    pub sliveriness: Option<f64>,
    /// The correlation of its heights with the source's.
    pub elevation_correlation: Option<f64>,
    /// The same for mean curvature, on a grid.
    pub curvature_correlation: Option<f64>,
}

/// Decodes every level, and compares it with the header, the index and the source. Faults of the file are in the
/// report: an error means that the check could not be made.
///
/// ```
/// use tinz_tools::{Silent, TerrainFile, VerifyOptions};
///
/// # let heights: Vec<f64> = (0..81).map(|k| f64::from(k % 9 * (k / 9))).collect();
/// # let mut grid = tinz::Grid::new(9, &heights);
/// # grid.georef = tinz::Georef::new([0.0, 10.0, 0.0, 90.0, 0.0, -10.0]);
/// # let bytes = tinz::encode(&grid, &tinz::Options::within(0.0))?.bytes;
/// let file = TerrainFile::from_bytes("slope.tinz", bytes);
/// assert!(tinz_tools::verify(&file, &VerifyOptions::default(), &Silent)?.faults.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify(file: &TerrainFile, options: &VerifyOptions, observer: &dyn Observer) -> Result<VerifyReport> {
    options.check()?;
    let inputs = options
        .against
        .iter()
        .chain(file.path())
        .chain(&options.source.breaklines)
        .chain(&options.source.clip);
    let mut map_file = options
        .error_map
        .as_ref()
        .map(|path| MapFile::create(path, "error map", inputs, observer))
        .transpose()?;
    let mut terrain = Opened::new(file, observer)?;
    let (header, level) = (terrain.header().clone(), terrain.level(options.detail)?);
    if options.spacing.is_some() && !header.is_grid() {
        let name = &terrain.name;
        refuse!("{name} holds points or a TIN, which have no cells; leave out "[spacing]);
    }
    let open = || Source::open_in_parts(&options.against, &options.source, observer);
    let source = (!options.against.is_empty()).then(open).transpose()?;
    let truth = source.as_ref().map(|source| Truth::new(&terrain, source)).transpose()?;
    let mut georef = header.georef().clone();
    georef.crs = terrain.crs_text().map(Into::into);
    let yardstick = truth.map(|truth| Yardstick { truth, ground: Ground::new(&georef), level });
    let spacing = options.spacing.unwrap_or(DEFAULT_SPACING);
    let mut correlations = yardstick.as_ref().map(|stick| Correlations::new(&header, &stick.ground, spacing));
    let map = map_file.as_mut().zip(yardstick.as_ref());
    let mut map = map.map(|(file, stick)| ErrorMap::new(file, &header, &stick.truth)).transpose()?;
    let loaded = terrain.select_all();
    let (walk, mut findings) = (Walk::new(&terrain, yardstick.as_ref()), Findings::new(&terrain));
    findings.note(damage(&terrain, loaded)?);
    let mut level_is_whole = true;
    let consume = |tile: Checked| {
        findings.add(&tile)?;
        level_is_whole &= tile.pairs.is_some();
        let Some((pairs, correlations)) = tile.pairs.zip(correlations.as_mut()) else { return Ok(()) };
        if header.is_grid() {
            correlations.add_cells(tile.cells, &pairs);
        } else {
            correlations.add_points(&pairs);
        }
        map.as_mut().map_or(Ok(()), |map| map.add(tile.cells, &tile.points, &pairs))
    };
    in_order(observer, Stage::Verifying, walk.tiles(), |tile| walk.check(tile), consume)?;
    findings.check_indexes()?;
    if let Some(map) = map.filter(|_| level_is_whole) {
        map.finish(level)?;
        map_file.map(|file| file.output.finish()).transpose()?;
    }
    let damaged = !findings.damage.is_empty();
    let faults = if damaged { findings.damage.clone() } else { findings.broken_promises() };
    if faults.is_empty() {
        findings.warn_of_missing();
    }
    let [elevation_correlation, curvature_correlation] =
        correlations.filter(|_| level_is_whole).map_or([None; 2], |all| all.coefficients());
    Ok(VerifyReport {
        header,
        faults,
        damaged,
        readable_levels: terrain.levels(),
        tallies: if source.is_some() { findings.tallies } else { Vec::new() },
        level,
        sliveriness: findings.slivers.mean().filter(|_| level_is_whole),
        elevation_correlation,
        curvature_correlation,
    })
}
