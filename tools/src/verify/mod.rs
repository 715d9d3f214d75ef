//! Checks a file, and measures its errors against the source.

mod error_map;
mod moments;
mod shape;
mod truth;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tinz::{Block, Detail, Error, Header, Welder};

use self::error_map::{ErrorMap, MapFile};
pub use self::moments::Tally;
use self::shape::{Correlations, Ground, Pair, Sliveriness};
use self::truth::Truth;
use crate::check;
use crate::error::{Result, refuse};
use crate::measure::{count, format_bound, rounding};
use crate::observer::{Observer, Stage};
use crate::parallel::in_order;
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
    /// The mean of its triangles' perimeter squared over area, where an equilateral one has 1.
    pub sliveriness: Option<f64>,
    /// The correlation of its heights with the source's.
    pub elevation_correlation: Option<f64>,
    /// The same for mean curvature, on a grid.
    pub curvature_correlation: Option<f64>,
}

/// What a block is measured against, and the level that gets a closer look.
struct Yardstick<'a> {
    truth: Truth<'a>,
    ground: Ground,
    level: usize,
}

/// A block, decoded as far as it is sound.
struct Checked {
    block: Block,
    tallies: Vec<Tally>,
    /// The samples and the triangles of the yardstick's level.
    closer: Option<(Vec<Pair>, Sliveriness)>,
    fault: Option<String>,
}

/// Decodes every level, and compares it with the header and with the source. Faults of the file are in the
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
    let inputs = options.against.iter().chain(file.path()).chain(&options.source.breaklines);
    let mut map_file =
        options.error_map.as_ref().map(|path| MapFile::create(path, inputs, observer)).transpose()?;
    let mut terrain = Opened::new(file, observer)?;
    let (header, level) = (terrain.header().clone(), terrain.level(options.detail)?);
    if options.spacing.is_some() && !header.is_grid() {
        let name = &terrain.name;
        refuse!("{name} holds points or a TIN, which have no cells; leave out "[spacing]);
    }
    let open = || Source::open(&options.against, &options.source, observer);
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
    let mut faults = Vec::from_iter(damage(&terrain, loaded)?);
    // An empty block can be wrong only against the source.
    let everywhere = yardstick.is_some() && terrain.levels() > 0;
    let blocks = if everywhere { header.blocks_in(header.window()) } else { terrain.blocks().to_vec() };
    let (mut tallies, mut welder) = (vec![Tally::default(); terrain.levels()], Welder::new(None));
    let (mut triangles, mut slivers, mut level_is_whole) = (0, Sliveriness::default(), true);
    let check = |number| check_block(&terrain, number, yardstick.as_ref());
    in_order(
        observer,
        Stage::Verifying,
        blocks,
        check,
        |Checked { block, tallies: parts, closer, fault }| {
            tallies.iter_mut().zip(&parts).for_each(|(tally, part)| tally.merge(part));
            let mut weld = || welder.add(&block, &[]).map(|piece| triangles += piece.triangles.len() as u64);
            faults.extend(if fault.is_some() { fault } else { damage(&terrain, weld())? });
            level_is_whole &= closer.is_some();
            let Some(((pairs, part), correlations)) = closer.zip(correlations.as_mut()) else {
                return Ok(());
            };
            slivers.merge(part);
            if header.is_grid() {
                correlations.add_cells(block.cells(), &pairs);
            } else {
                correlations.add_points(&pairs);
            }
            map.as_mut().map_or(Ok(()), |map| map.add(block.cells(), &pairs))
        },
    )?;
    if let Some(map) = map.filter(|_| level_is_whole) {
        map.finish(level)?;
        map_file.map(|file| file.output.finish()).transpose()?;
    }
    let damaged = !faults.is_empty();
    if !damaged {
        faults = broken_promises(&header, &tallies, triangles);
    }
    let [elevation_correlation, curvature_correlation] =
        correlations.filter(|_| level_is_whole).map_or([None; 2], |all| all.coefficients());
    Ok(VerifyReport {
        header,
        faults,
        damaged,
        readable_levels: terrain.levels(),
        tallies: if source.is_some() { tallies } else { Vec::new() },
        level,
        sliveriness: slivers.mean().filter(|_| level_is_whole),
        elevation_correlation,
        curvature_correlation,
    })
}

/// A fault of the file as a finding; any other error as an error.
fn damage(terrain: &Opened, result: tinz::Result<()>) -> Result<Option<String>> {
    match result {
        Err(error @ (Error::Corrupt { .. } | Error::Truncated { .. })) => Ok(Some(error.to_string())),
        other => terrain.check(other).map(|()| None),
    }
}

fn check_block(terrain: &Opened, number: usize, yardstick: Option<&Yardstick>) -> Result<Checked> {
    let mut block = terrain.reader().empty_block(number);
    let cells = yardstick.map(|stick| stick.truth.cells(&block)).transpose()?.unwrap_or_default();
    let (mut tallies, mut closer) = (Vec::new(), None);
    for level in 0..terrain.levels() {
        if let fault @ Some(_) = damage(terrain, terrain.reader().refine(&mut block, level + 1))? {
            return Ok(Checked { block, tallies, closer, fault });
        }
        let mut tally = Tally::new(block.vertices());
        match yardstick {
            Some(stick) if stick.level == level => {
                let mut pairs = Vec::with_capacity(cells.len());
                stick.truth.compare(&block, &cells, |decoded, source| pairs.push([decoded, source]));
                pairs.iter().for_each(|&[decoded, source]| tally.measure(decoded, source));
                closer = Some((pairs, Sliveriness::of(&terrain.check(block.tin(&[]))?, &stick.ground)));
            }
            Some(stick) => {
                stick.truth.compare(&block, &cells, |decoded, source| tally.measure(decoded, source))
            }
            None => {}
        }
        tallies.push(tally);
    }
    Ok(Checked { block, tallies, closer, fault: None })
}

/// Where the header says one thing and the terrain is another.
fn broken_promises(header: &Header, tallies: &[Tally], triangles: u64) -> Vec<String> {
    let mut faults = Vec::new();
    let mismatched = tallies.last().map_or(0, |tally| tally.mismatched);
    if mismatched > 0 {
        faults.push(format!("{} samples have a height on one side only", count(mismatched)));
    }
    for (number, (level, tally)) in header.levels().iter().zip(tallies).enumerate().rev() {
        if tally.vertices != level.vertices {
            faults.push(format!(
                "level {number} has {} vertices, not the {} that it states",
                tally.vertices, level.vertices
            ));
        }
        if tally.max_error > level.max_error + rounding(header) {
            faults.push(format!(
                "level {number} errs by {}, over the {} that it states",
                format_bound(tally.max_error),
                format_bound(level.max_error)
            ));
        }
    }
    if triangles != header.triangles() {
        faults
            .push(format!("there are {triangles} triangles, not the {} that it states", header.triangles()));
    }
    faults
}
