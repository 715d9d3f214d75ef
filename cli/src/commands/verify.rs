//! `tinz verify`.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use serde_json::{Value, json};
use tinz::Level;
use tinz_tools::{Tally, VerifyOptions, VerifyReport};

use crate::report::{CANNOT_PRINT, Terminal, bound, count, counted};
use crate::selection::LevelChoice;
use crate::source::SourceArgs;
use crate::terrain::TerrainArgs;
use crate::usage::Usage;

const EXAMPLES: &str = "\
Examples:
  tinz verify dem.tinz
  tinz verify dem.tinz --against dem.tif --json
  tinz verify dem.tinz --against dem.tif --level 3 --error-map errors.png
  tinz verify ground.tinz --against lidar.laz --class 2";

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

pub fn run(args: &Args) -> Result<()> {
    if args.against.is_empty() && args.source != SourceArgs::default() {
        bail!(Usage("the flags for reading a source need one; give it with --against".into()));
    }
    let (file, mut options) = (args.terrain.file(), VerifyOptions::against(&args.against));
    (options.source, options.detail) = (args.source.options(), args.level.detail().unwrap_or_default());
    (options.spacing, options.error_map) = (args.spacing, args.error_map.clone());
    let (found, name) = (tinz_tools::verify(&file, &options, &Terminal)?, file.name());
    let mut out = io::stdout().lock();
    let printed =
        if args.json { writeln!(out, "{:#}", as_json(&found)) } else { as_text(&found, &name, &mut out) };
    printed.context(CANNOT_PRINT)?;
    let Some(first) = found.faults.first() else { return Ok(()) };
    let way_out = match (found.damaged, found.readable_levels) {
        (true, 0) => "fetch it again, since even --partial needs one level",
        (true, _) => "`tinz decode --partial` keeps what is sound",
        (false, _) => "check that this is its source, read with the same flags, such as --class or --clip",
    };
    bail!("{name}: {first}; {way_out}")
}

fn as_json(found: &VerifyReport) -> Value {
    let header = &found.header;
    let stated = header.levels()[found.level].max_error;
    let mut report = json!({"ok": found.faults.is_empty(), "faults": found.faults, "stated_error": stated});
    let measured = header.levels().iter().zip(&found.tallies);
    let errors = |(level, tally): (&Level, &Tally)| {
        json!({
            "stated_error": level.max_error,
            "vertices": tally.vertices,
            "samples": tally.samples,
            "missing": tally.missing,
            "max_error": tally.max_error,
            "rms_error": tally.rms_error(),
            "mean_error": tally.mean_error(),
        })
    };
    if let Some(Value::Object(fields)) = measured.clone().nth(found.level).map(errors) {
        report["level"] = found.level.into();
        fields.into_iter().for_each(|(name, value)| report[name] = value);
        report["sliveriness"] = found.sliveriness.into();
        report["elevation_correlation"] = found.elevation_correlation.into();
        report["curvature_correlation"] = found.curvature_correlation.into();
    }
    if !found.tallies.is_empty() {
        report["levels"] = measured.map(errors).collect();
    }
    report
}

fn as_text(found: &VerifyReport, name: &str, out: &mut impl Write) -> io::Result<()> {
    let header = &found.header;
    if !found.tallies.is_empty() {
        writeln!(
            out,
            "level {:>14} {:>12} {:>12} {:>12} {:>12}",
            "samples", "stated", "max error", "RMS error", "mean error"
        )?;
    }
    for (number, (level, tally)) in header.levels().iter().zip(&found.tallies).enumerate() {
        let [stated, max, rms, mean] =
            [level.max_error, tally.max_error, tally.rms_error(), tally.mean_error()].map(bound);
        let samples = count(tally.samples).to_string();
        writeln!(out, "{number:>5} {samples:>14} {stated:>12} {max:>12} {rms:>12} {mean:>12}")?;
    }
    if found.level < found.tallies.len() {
        let figure = |value: Option<f64>, digits| value.map_or("none".into(), |v| format!("{v:.digits$}"));
        writeln!(
            out,
            "level {}: sliveriness {}, correlation of elevation {}, of mean curvature {}",
            found.level,
            figure(found.sliveriness, 3),
            figure(found.elevation_correlation, 7),
            figure(found.curvature_correlation, 4)
        )?;
    }
    found.faults.iter().try_for_each(|fault| writeln!(out, "fault: {fault}"))?;
    if found.faults.is_empty() {
        let holds =
            |tally: &Tally| format!("; the bound holds at {}", counted(tally.samples, ["sample", "samples"]));
        let checked = found.tallies.last().map(holds).unwrap_or_default();
        writeln!(
            out,
            "{name}: sound, {}{checked}",
            counted(header.levels().len() as u64, ["level", "levels"])
        )?;
    }
    Ok(())
}
