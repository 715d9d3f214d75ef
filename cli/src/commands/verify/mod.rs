//! `tinz verify`.

mod truth;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use serde_json::json;
use tinz::{Block, Error, Header, Welder};

use self::truth::Truth;
use crate::Usage;
use crate::parallel::in_order;
use crate::report::{CANNOT_PRINT, bound, count};
use crate::source::SourceArgs;
use crate::terrain::{Terrain, TerrainArgs};

const EXAMPLES: &str = "\
Examples:
  tinz verify dem.tinz
  tinz verify dem.tinz --against dem.tif --json
  tinz verify ground.tinz --against lidar.laz --class 2";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Also measure every level against the source: a file, several tiles or a folder
    #[arg(long, value_name = "SOURCE", num_args = 1..)]
    against: Vec<PathBuf>,

    /// Print JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    terrain: TerrainArgs,

    #[command(flatten)]
    source: SourceArgs,
}

/// What one level turned out to hold.
#[derive(Clone, Copy, Default)]
struct Tally {
    vertices: u64,
    samples: u64,
    /// Samples with a height on one side only.
    mismatched: u64,
    max: f64,
    sum: f64,
    squares: f64,
}

impl Tally {
    fn measure(&mut self, decoded: f64, source: f64) {
        let error = (decoded - source).abs();
        if error.is_nan() {
            self.mismatched += u64::from(decoded.is_nan() != source.is_nan());
        } else {
            self.merge(&Self {
                samples: 1,
                max: error,
                sum: error,
                squares: error * error,
                ..Self::default()
            });
        }
    }

    fn merge(&mut self, other: &Self) {
        self.vertices += other.vertices;
        self.samples += other.samples;
        self.mismatched += other.mismatched;
        self.max = self.max.max(other.max);
        self.sum += other.sum;
        self.squares += other.squares;
    }

    fn mean(&self) -> f64 {
        self.sum / self.samples.max(1) as f64
    }

    fn rms(&self) -> f64 {
        (self.squares / self.samples.max(1) as f64).sqrt()
    }
}

pub fn run(args: &Args) -> Result<()> {
    if args.against.is_empty() && args.source != SourceArgs::default() {
        bail!(Usage("the flags for reading a source need one; give it with --against".into()));
    }
    let mut terrain = args.terrain.open()?;
    let source = if args.against.is_empty() { None } else { Some(args.source.open(&args.against)?) };
    let truth = source.as_ref().map(|source| Truth::new(&terrain, source, &args.source)).transpose()?;
    let mut faults = Vec::new();
    let loaded = terrain.request(usize::MAX).and_then(|()| terrain.reader.load(usize::MAX));
    faults.extend(damage(&terrain, loaded)?);
    let header = terrain.header();
    let blocks = header.blocks_in(header.window());
    terrain.prefetch(&blocks)?;
    let (mut tallies, mut welder, mut triangles) =
        (vec![Tally::default(); terrain.reader.levels()], Welder::new(None), 0);
    let check = |number| check_block(&terrain, number, truth.as_ref());
    in_order("verifying", blocks, check, |(block, parts, fault)| {
        tallies.iter_mut().zip(&parts).for_each(|(tally, part)| tally.merge(part));
        let mut weld = || welder.add(&block, &[]).map(|piece| triangles += piece.triangles.len() as u64);
        faults.extend(if fault.is_some() { fault } else { damage(&terrain, weld())? });
        Ok(())
    })?;
    let damaged = !faults.is_empty();
    if !damaged {
        faults = broken_promises(header, &tallies, triangles);
    }
    let measured = source.is_some().then_some(&tallies[..]).filter(|tallies| !tallies.is_empty());
    let mut out = std::io::stdout().lock();
    if args.json {
        writeln!(out, "{:#}", as_json(header, measured, &faults)).context(CANNOT_PRINT)?;
    } else {
        print(&mut out, &terrain, measured, &faults).context(CANNOT_PRINT)?;
    }
    match (faults.first(), damaged) {
        (None, _) => Ok(()),
        (Some(first), true) if tallies.is_empty() => {
            bail!("{}: {first}; fetch it again, since even --partial needs one level", terrain.name)
        }
        (Some(first), true) => {
            bail!("{}: {first}; `tinz decode --partial` keeps what is sound", terrain.name)
        }
        (Some(first), false) => {
            bail!("{}: {first}; check that this is its source, read with the same flags", terrain.name)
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

fn check_block(
    terrain: &Terrain,
    number: usize,
    truth: Option<&Truth>,
) -> Result<(Block, Vec<Tally>, Option<String>)> {
    let mut block = terrain.reader.empty_block(number);
    let cells = truth.map(|truth| truth.cells(&block)).transpose()?.unwrap_or_default();
    let mut tallies = Vec::new();
    for levels in 1..=terrain.reader.levels() {
        if let Some(fault) = damage(terrain, terrain.reader.refine(&mut block, levels))? {
            return Ok((block, tallies, Some(fault)));
        }
        let mut tally = Tally { vertices: block.vertices(), ..Tally::default() };
        if let Some(truth) = truth {
            truth.compare(&block, &cells, |decoded, source| tally.measure(decoded, source));
        }
        tallies.push(tally);
    }
    Ok((block, tallies, None))
}

/// Where the header says one thing and the terrain is another.
fn broken_promises(header: &Header, tallies: &[Tally], triangles: u64) -> Vec<String> {
    let rounding = 1e-13 * header.height_range().iter().fold(1.0f64, |most, z| most.max(z.abs()));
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
        if tally.max > level.max_error + rounding {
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

fn as_json(header: &Header, measured: Option<&[Tally]>, faults: &[String]) -> serde_json::Value {
    let mut report =
        json!({"ok": faults.is_empty(), "faults": faults, "stated_error": header.finest().max_error});
    if let Some(tallies @ [.., last]) = measured {
        let errors = |tally: &Tally| json!({"samples": tally.samples, "max_error": tally.max, "rms_error": tally.rms(), "mean_error": tally.mean()});
        report
            .as_object_mut()
            .expect("it is an object")
            .extend(errors(last).as_object().cloned().unwrap_or_default());
        report["levels"] = tallies.iter().map(errors).collect();
    }
    report
}

fn print(
    out: &mut impl Write,
    terrain: &Terrain,
    measured: Option<&[Tally]>,
    faults: &[String],
) -> std::io::Result<()> {
    let header = terrain.header();
    if let Some(tallies) = measured {
        writeln!(out, "level {:>12} {:>12} {:>12} {:>12}", "stated", "max error", "RMS error", "mean error")?;
        for (number, (level, tally)) in header.levels().iter().zip(tallies).enumerate() {
            let [stated, max, rms, mean] = [level.max_error, tally.max, tally.rms(), tally.mean()].map(bound);
            writeln!(out, "{number:>5} {stated:>12} {max:>12} {rms:>12} {mean:>12}")?;
        }
    }
    faults.iter().try_for_each(|fault| writeln!(out, "fault: {fault}"))?;
    if faults.is_empty() {
        let checked = measured
            .and_then(<[Tally]>::last)
            .map(|tally| format!("; the bound holds at all {} samples", count(tally.samples)));
        writeln!(
            out,
            "{}: sound, {} levels{}",
            terrain.name,
            header.levels().len(),
            checked.unwrap_or_default()
        )?;
    }
    Ok(())
}
