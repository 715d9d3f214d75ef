//! `tinz encode`.

mod methods;
mod weights;

use std::io::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use tinz::{Header, Limits, Options, Plan, Summary, Survey, Window};
use tinz_formats::{Input, PointSet, Raster, SharedFile};

use self::methods::{EffortArg, MethodArgs};
use self::weights::Weights;
use super::decode::Format;
use crate::Usage;
use crate::files::name_of_output;
use crate::output::Output;
use crate::parallel::in_order;
use crate::report::{bound, count, counted, note, spinner, warn};
use crate::selection::{bytes, non_negative};
use crate::source::{SourceArgs, warn_of_moves};

const EXAMPLES: &str = "\
Examples:
  tinz encode dem.tif -o dem.tinz --max-error 2
  tinz encode dem.tif -o small.tinz --max-bytes 50000 --effort best
  tinz encode tiles/ -o country.tinz --max-error 5
  tinz encode lidar.laz -o ground.tinz --class 2 --max-error 0.05
  tinz encode survey.csv -o site.tinz --columns PNEZD --breaklines kerbs.geojson
  tinz encode design.xml -o design.tinz --surface FG
  cat dem.tif | tinz encode - -o - --max-error 0 > lossless.tinz";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A grid, points or a TIN: a file, several tiles, a folder of tiles, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    /// The .tinz to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    #[command(flatten)]
    settings: Settings,
}

// How to encode; a doc comment here would become the help of the command.
#[derive(clap::Args)]
pub struct Settings {
    /// The largest vertical error, in the source's height units [default: 0.1% of the height range; 0 for a TIN]
    #[arg(short = 'e', long, value_name = "E", value_parser = non_negative, allow_negative_numbers = true)]
    max_error: Option<f64>,

    /// Use no more vertices than this
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    max_vertices: Option<u64>,

    /// Write no more bytes than this; k and M are thousands and millions
    #[arg(long, value_name = "N", value_parser = |text: &str| bytes(text).map(|bytes| bytes.round() as u64))]
    max_bytes: Option<u64>,

    /// How much time to spend on a smaller file [default: default]
    #[arg(long)]
    effort: Option<EffortArg>,

    /// The most cells along a block's side, a multiple of 16 [default: 512; small grids are one block]
    #[arg(long, value_name = "N",  value_parser = block_size)]
    block_size: Option<u32>,

    /// Points kept exactly: keep the fine levels, even where the scanner's order would be smaller
    #[arg(long)]
    all_levels: bool,

    #[command(flatten)]
    methods: MethodArgs,

    #[command(flatten)]
    source: SourceArgs,
}

fn block_size(text: &str) -> Result<u32, String> {
    let fits = |size: &u32| (16..=tinz::MAX_BLOCK_SIZE).contains(size) && size.is_multiple_of(16);
    text.parse().ok().filter(fits).ok_or(format!("give a multiple of 16, up to {}", tinz::MAX_BLOCK_SIZE))
}

impl Settings {
    pub fn is_default(&self) -> bool {
        self.options().is_ok_and(|options| options == Options::default())
            && self.methods.weights.is_none()
            && self.source == SourceArgs::default()
    }

    fn options(&self) -> Result<Options> {
        let mut options = self.methods.options(self.effort)?;
        (options.max_error, options.max_vertices, options.max_bytes) =
            (self.max_error, self.max_vertices, self.max_bytes);
        (options.block_size, options.all_levels) = (self.block_size, self.all_levels);
        Ok(options)
    }
}

pub fn run(args: &Args) -> Result<()> {
    // Such a name would mislead every reader, and may be that of a tile in an input folder.
    if args.output.extension().and_then(|name| Format::from_extension(name.to_str()?)).is_some() {
        let name = args.output.display();
        bail!(Usage(format!(
            "encode writes only .tinz; write one, then run `tinz decode` on it with -o {name}"
        )));
    }
    encode(&args.inputs, &args.settings, &args.output, &name_of_output(&args.output))
}

/// `name` is what the closing line calls the result.
pub fn encode(inputs: &[PathBuf], args: &Settings, target: &Path, name: &str) -> Result<()> {
    let mut output =
        Output::create(target, inputs.iter().chain(&args.source.breaklines).chain(&args.methods.weights))?;
    let (mut options, mut source) = (args.options()?, args.source.open(inputs)?);
    options.breaklines = std::mem::take(&mut source.breaklines);
    let is_grid = matches!(source.input, Input::Grid(_));
    let unsuited = [
        ("all-levels", args.all_levels && is_grid, "points"),
        ("weights", args.methods.weights.is_some() && !is_grid, "grids"),
        ("block-size", args.block_size.is_some() && !is_grid, "grids"),
    ];
    if let Some((flag, _, kind)) = unsuited.into_iter().find(|flag| flag.1) {
        bail!(Usage(format!("{}: --{flag} applies only to {kind}; leave it out", source.name)));
    }
    let summary = match &source.input {
        Input::Grid(raster) => {
            let weights = args.methods.weights.as_ref().map(|path| Weights::open(path, &**raster, &options));
            weights
                .transpose()
                .and_then(|weights| encode_grid(&**raster, weights.as_ref(), &options, &mut output))
        }
        Input::Points(set) => encode_points(set, &args.source, &options, &mut output),
    };
    let summary = summary.map_err(|error| match error.downcast() {
        Ok(error @ tinz::Error::Input(_)) => source.blame(error),
        Ok(other) => anyhow!(other).context(output.failure()),
        Err(error) => error,
    })?;
    output.finish()?;
    if let Some(asked) = options.max_error.filter(|&asked| summary.max_error > asked) {
        let cause = if options.has_budget() {
            "the budget came first"
        } else {
            "the heights have too many digits to keep exactly"
        };
        warn(format!("the error is {}, not {asked}: {cause}", bound(summary.max_error)));
    }
    if summary.stranded > 0 {
        note(format!("points left out for being in no triangle: {}", count(summary.stranded)));
    }
    let repeated = match summary.repeated {
        0 => String::new(),
        repeated => format!(
            "; repeated positions: {}, merged by --repeats {}",
            count(repeated),
            args.source.repeats().1
        ),
    };
    note(format!(
        "{name}: {}, {} bytes, max error {}, RMS error {}{repeated}",
        counted(summary.vertices, ["vertex", "vertices"]),
        count(summary.bytes),
        bound(summary.max_error),
        bound(summary.rms_error)
    ));
    Ok(())
}

/// Says which error is used when the user sets no limit.
fn note_default(options: &Options, range: f64) {
    if options.max_error.is_none() && !options.has_budget() {
        note(format!(
            "no limit given: using --max-error {}, 0.1% of the height range",
            bound(options.bound(range))
        ));
    }
}

/// Warns if the lowest sample is one that programs write for a missing height.
fn warn_of_nodata(lowest: f64) {
    let usual =
        [-999.0, -999.9, -999.99, -9999.0, -9999.9, -9999.99, -32767.0, -32768.0, -99999.0, -999_999.0];
    let marker =
        usual.into_iter().chain([i32::MIN.into()]).find(|marker: &f64| (lowest - marker).abs() < 5e-4);
    let text = marker.map(|marker| marker.to_string()).or((lowest < -1e15).then(|| format!("{lowest:e}")));
    if let Some(value) = text {
        warn(format!("the lowest value, {value}, looks like nodata; if it is, give --nodata {value}"));
    }
}

fn encode_points(
    set: &PointSet,
    flags: &SourceArgs,
    options: &Options,
    output: &mut Output,
) -> Result<Summary> {
    set.messages().iter().map(crate::advice::spell).for_each(note);
    let (low, high) =
        set.points.iter().fold((f64::NAN, f64::NAN), |(low, high), p| (low.min(p[2]), high.max(p[2])));
    warn_of_nodata(flags.unscaled(low).min(flags.unscaled(high)));
    let mut options = options.clone();
    let is_default = set.triangles.is_empty() && options.max_error.is_none() && !options.has_budget();
    if is_default && (high - low).is_finite() {
        note_default(&options, high - low);
        // Merging repeats may narrow the range, and the note must stay true.
        options.max_error = Some(options.bound(high - low));
    }
    let spinner = spinner("encoding");
    let encoded = tinz::encode_points(&flags.points(set), &options)?;
    drop(spinner);
    let header = Header::parse(&encoded.bytes, &Limits::default())?.context("the encoder wrote no header")?;
    warn_of_moves(set, header.georef());
    output.file.write_all(&encoded.bytes).context(output.failure())?;
    Ok(encoded.summary)
}

/// The coded blocks of one trial.
struct Coded {
    plan: Plan,
    spool: SharedFile,
    blocks: Vec<Range<u64>>,
}

impl Coded {
    fn assemble(&self, out: impl Write) -> tinz::Result<Summary> {
        self.plan.assemble(&self.spool, &self.blocks, out)
    }
}

/// Surveys what `read` gives for each block of `grid`.
fn survey(
    grid: &dyn Raster,
    options: &Options,
    read: impl Fn(Window) -> Result<Vec<f64>> + Sync,
) -> Result<Survey> {
    let (mut survey, windows) = (Survey::default(), Plan::windows(grid.width(), grid.height(), options)?);
    let merge = |part| {
        survey = survey.merge(part);
        Ok(())
    };
    in_order("reading", windows, |window| Ok(Survey::of(&read(window)?)), merge)?;
    Ok(survey)
}

fn encode_grid(
    raster: &dyn Raster,
    weights: Option<&Weights>,
    options: &Options,
    output: &mut Output,
) -> Result<Summary> {
    let (survey, unweighted) =
        (survey(raster, options, |window| Ok(raster.read(window)?))?, Survey::default());
    let surveys = [&survey, weights.map_or(&unweighted, |weights| &weights.survey)];
    if survey.min > survey.max {
        warn("every cell is nodata, so the terrain is empty");
    }
    warn_of_nodata(survey.min);
    let range = survey.range() * raster.georef().z_scale.abs();
    note_default(options, range);
    let (coded, _) = tinz::within_budget(options, range, |options| -> Result<_> {
        let plan =
            Plan::weighted(raster.width(), raster.height(), raster.georef().clone(), surveys, options)?;
        let (spool, mut blocks) = (SharedFile::new(output.spool()?), Vec::new());
        let code = |block| {
            let window = plan.window(block);
            let weights = weights.map(|weights| weights.read(window)).transpose()?.unwrap_or_default();
            Ok(plan.encode_weighted_block(block, &raster.read(window)?, &weights)?)
        };
        let store =
            |bytes: Vec<u8>| spool.append(&bytes).map(|range| blocks.push(range)).context(output.failure());
        in_order("encoding", 0..plan.blocks(), code, store)?;
        let coded = Coded { plan, spool, blocks };
        let summary = coded.assemble(std::io::sink())?;
        Ok((coded, summary))
    })?;
    Ok(coded.assemble(&mut output.file)?)
}
