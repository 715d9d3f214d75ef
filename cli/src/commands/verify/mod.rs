//! `tinz verify`.

mod error_map;
mod findings;
mod moments;
mod shape;
mod truth;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use tinz::{Block, Error, Header, Welder};

use self::error_map::{ErrorMap, MapFile};
use self::findings::Findings;
use self::moments::Tally;
use self::shape::{Correlations, Ground, Pair, Sliveriness};
use self::truth::Truth;
use crate::Usage;
use crate::parallel::in_order;
use crate::report::{CANNOT_PRINT, bound, count};
use crate::selection::LevelChoice;
use crate::source::SourceArgs;
use crate::terrain::{Terrain, TerrainArgs};

const EXAMPLES: &str = "\
Examples:
  tinz verify dem.tinz
  tinz verify dem.tinz --against dem.tif --json
  tinz verify dem.tinz --against dem.tif --level 3 --error-map errors.png
  tinz verify ground.tinz --against lidar.laz --class 2";

const DEFAULT_SPACING: u32 = 2;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Also measure every level against the source: a file, several tiles or a folder
    #[arg(long, value_name = "SOURCE", num_args = 1..)]
    against: Vec<PathBuf>,

    #[command(flatten)]
    level: LevelChoice,

    /// The cells between the control points of the B-splines that are correlated [default: 2]
    #[arg(long, value_name = "N", requires = "against", value_parser = clap::value_parser!(u32).range(1..))]
    spacing: Option<u32>,

    /// Write the level's errors, decoded minus source, as a .tif or as a .png with a legend
    #[arg(long, value_name = "FILE", requires = "against")]
    error_map: Option<PathBuf>,

    /// Print JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    terrain: TerrainArgs,

    #[command(flatten)]
    source: SourceArgs,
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

pub fn run(args: &Args) -> Result<()> {
    if args.against.is_empty() && args.source != SourceArgs::default() {
        bail!(Usage("the flags for reading a source need one; give it with --against".into()));
    }
    if args.against.is_empty() && args.level != LevelChoice::default() {
        bail!(Usage("a level is chosen to measure it against the source; give that with --against".into()));
    }
    let inputs = args.against.iter().chain([&args.terrain.input]).chain(&args.source.breaklines);
    let mut map_file = args.error_map.as_ref().map(|path| MapFile::create(path, inputs)).transpose()?;
    let mut terrain = args.terrain.open()?;
    let (header, level) = (terrain.header().clone(), args.level.choose(&terrain)?);
    if args.spacing.is_some() && !header.is_grid() {
        bail!(Usage(format!(
            "{} holds points or a TIN, which have no cells; leave out --spacing",
            terrain.name
        )));
    }
    let source = if args.against.is_empty() { None } else { Some(args.source.open(&args.against)?) };
    let truth = source.as_ref().map(|source| Truth::new(&terrain, source, &args.source)).transpose()?;
    let yardstick = truth.map(|truth| Yardstick { truth, ground: Ground::new(header.georef()), level });
    let spacing = args.spacing.unwrap_or(DEFAULT_SPACING);
    let mut correlations = yardstick.as_ref().map(|stick| Correlations::new(&header, &stick.ground, spacing));
    let map = map_file.as_mut().zip(yardstick.as_ref());
    let mut map = map.map(|(file, stick)| ErrorMap::new(file, &header, &stick.truth)).transpose()?;
    let loaded = terrain.request(usize::MAX).and_then(|()| terrain.reader.load(usize::MAX));
    let mut faults = Vec::from_iter(damage(&terrain, loaded)?);
    // An empty block can be wrong only against the source.
    let everywhere = yardstick.is_some() && terrain.reader.levels() > 0;
    let blocks = if everywhere {
        header.blocks_in(header.window())
    } else {
        terrain.reader.blocks_in(header.window())
    };
    terrain.prefetch(&blocks)?;
    let (mut tallies, mut welder) = (vec![Tally::default(); terrain.reader.levels()], Welder::new(None));
    let (mut triangles, mut slivers, mut level_is_whole) = (0, Sliveriness::default(), true);
    let check = |number| check_block(&terrain, number, yardstick.as_ref());
    in_order("verifying", blocks, check, |Checked { block, tallies: parts, closer, fault }| {
        tallies.iter_mut().zip(&parts).for_each(|(tally, part)| tally.merge(part));
        let mut weld = || welder.add(&block, &[]).map(|piece| triangles += piece.triangles.len() as u64);
        faults.extend(if fault.is_some() { fault } else { damage(&terrain, weld())? });
        level_is_whole &= closer.is_some();
        let Some(((pairs, part), correlations)) = closer.zip(correlations.as_mut()) else { return Ok(()) };
        slivers.merge(part);
        if header.is_grid() {
            correlations.add_cells(block.cells(), &pairs);
        } else {
            correlations.add_points(&pairs);
        }
        map.as_mut().map_or(Ok(()), |map| map.add(block.cells(), &pairs))
    })?;
    if let Some(map) = map.filter(|_| level_is_whole) {
        map.finish(level)?;
        map_file.map(|file| file.output.finish()).transpose()?;
    }
    let damaged = !faults.is_empty();
    if !damaged {
        faults = broken_promises(&header, &tallies, triangles);
    }
    let findings = Findings {
        faults,
        tallies: if source.is_some() { tallies } else { Vec::new() },
        level,
        sliveriness: slivers.mean().filter(|_| level_is_whole),
        correlations: correlations.filter(|_| level_is_whole).map_or([None; 2], |all| all.coefficients()),
    };
    let mut out = std::io::stdout().lock();
    if args.json {
        writeln!(out, "{:#}", findings.as_json(&header)).context(CANNOT_PRINT)?;
    } else {
        findings.print(&mut out, &terrain.name, &header).context(CANNOT_PRINT)?;
    }
    verdict(&terrain, &findings.faults, damaged)
}

/// The first fault as an error, with the way out.
fn verdict(terrain: &Terrain, faults: &[String], damaged: bool) -> Result<()> {
    match (faults.first(), damaged) {
        (None, _) => Ok(()),
        (Some(first), true) if terrain.reader.levels() == 0 => {
            bail!("{}: {first}; fetch it again, since even --partial needs one level", terrain.name)
        }
        (Some(first), true) => {
            bail!("{}: {first}; `tinz decode --partial` keeps what is sound", terrain.name)
        }
        (Some(first), false) => {
            bail!(
                "{}: {first}; check that this is its source, read with the same flags, such as --class",
                terrain.name
            )
        }
    }
}

/// A fault of the file as a finding; any other error as an error.
fn damage(terrain: &Terrain, result: tinz::Result<()>) -> Result<Option<String>> {
    match result {
        Err(error @ (Error::Corrupt { .. } | Error::Truncated { .. })) => Ok(Some(error.to_string())),
        other => terrain.check(other).map(|()| None),
    }
}

fn check_block(terrain: &Terrain, number: usize, yardstick: Option<&Yardstick>) -> Result<Checked> {
    let mut block = terrain.reader.empty_block(number);
    let cells = yardstick.map(|stick| stick.truth.cells(&block)).transpose()?.unwrap_or_default();
    let (mut tallies, mut closer) = (Vec::new(), None);
    for level in 0..terrain.reader.levels() {
        if let fault @ Some(_) = damage(terrain, terrain.reader.refine(&mut block, level + 1))? {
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

/// How far rounding alone can move a height.
fn rounding(header: &Header) -> f64 {
    1e-13 * header.height_range().iter().fold(1.0f64, |most, z| most.max(z.abs()))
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
        if tally.max > level.max_error + rounding(header) {
            faults.push(format!(
                "level {number} errs by {}, over the {} that it states",
                bound(tally.max),
                bound(level.max_error)
            ));
        }
    }
    if triangles != header.triangles() {
        faults
            .push(format!("there are {triangles} triangles, not the {} that it states", header.triangles()));
    }
    faults
}
