//! `tinz encode`.

mod methods;

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use tinz::Options;
use tinz_tools::{EncodeOptions, Format};

use self::methods::{EffortArg, MethodArgs};
use crate::files::name_of_output;
use crate::report::{Terminal, bound, count, counted, note};
use crate::selection::{bytes, non_negative};
use crate::source::SourceArgs;
use crate::usage::Usage;

const EXAMPLES: &str = "\
Examples:
  tinz encode dem.tif --max-error 2
  tinz encode dem.tif -o small.tinz --max-bytes 50000 --effort best
  tinz encode tiles/ -o country.tinz --max-error 5
  tinz encode lidar.laz -o ground.tinz --class 2 --max-error 0.05
  tinz encode https://example.org/city.copc.laz -o part.tinz --bbox 84000,446000,85000,447000
  tinz encode survey.csv -o site.tinz --columns PNEZD --breaklines kerbs.geojson
  tinz encode design.xml -o design.tinz --surface FG
  cat dem.tif | tinz encode - -o - --max-error 0 --prefer bytes > lossless.tinz";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A grid, points or a TIN: a file, several tiles, a folder of tiles, the URL of a LAZ, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    /// The .tinz to write, or - for standard output [default: the input's name with .tinz, if that is free]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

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

    /// A TIN alone, or if that is smaller, a sparse TIN and then the cells of a grid
    #[arg(long, default_value = "vertices")]
    prefer: PreferArg,

    /// The most cells along a block's side, a multiple of 16; a cloud's block has about its square in points
    /// [default: 512, and 320 for a cloud; small terrains are one block]
    #[arg(long, value_name = "N",  value_parser = block_size)]
    block_size: Option<u32>,

    /// Leave out the overviews that a terrain of over 16 blocks gets: the file is then format 1, which tinz 0.1.0 reads
    #[arg(long)]
    no_overviews: bool,

    /// Points kept exactly: keep the fine levels, even where the scanner's order would be smaller
    #[arg(long)]
    all_levels: bool,

    #[command(flatten)]
    methods: MethodArgs,

    #[command(flatten)]
    source: SourceArgs,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum PreferArg {
    Vertices,
    Bytes,
}

fn block_size(text: &str) -> Result<u32, String> {
    let fits = |size: &u32| (16..=tinz::MAX_BLOCK_SIZE).contains(size) && size.is_multiple_of(16);
    text.parse().ok().filter(fits).ok_or(format!("give a multiple of 16, up to {}", tinz::MAX_BLOCK_SIZE))
}

impl Settings {
    pub fn is_default(&self) -> bool {
        self.options().is_ok_and(|options| options == Options::default())
            && self.methods.weights.is_none()
            && self.methods.colors.is_none()
            && self.source == SourceArgs::default()
    }

    fn for_job(&self) -> Result<EncodeOptions> {
        let mut options = EncodeOptions::default();
        (options.codec, options.source, options.weights) =
            (self.options()?, self.source.options(), self.methods.weights.clone());
        (options.source.colors, options.source.color_weight) =
            (self.methods.colors.clone(), self.methods.color_weight);
        Ok(options)
    }

    fn options(&self) -> Result<Options> {
        let mut options = self.methods.options(self.effort)?;
        (options.max_error, options.max_vertices, options.max_bytes) =
            (self.max_error, self.max_vertices, self.max_bytes);
        (options.block_size, options.all_levels) = (self.block_size, self.all_levels);
        options.no_overviews = self.no_overviews;
        options.prefer =
            if self.prefer == PreferArg::Bytes { tinz::Prefer::Bytes } else { tinz::Prefer::Vertices };
        Ok(options)
    }
}

pub fn run(args: &Args) -> Result<()> {
    let Some(output) = &args.output else {
        let (output, mut options) = (tinz_tools::default_output(&args.inputs)?, args.settings.for_job()?);
        options.keep_existing = true;
        return encode_with(&args.inputs, &args.settings, &options, &output, &name_of_output(&output));
    };
    // Such a name would mislead every reader, and may be that of a tile in an input folder.
    if output.extension().and_then(|name| Format::from_extension(name.to_str()?)).is_some() {
        let name = output.display();
        bail!(Usage(format!(
            "encode writes only .tinz; write one, then run `tinz decode` on it with -o {name}"
        )));
    }
    encode(&args.inputs, &args.settings, output, &name_of_output(output))
}

/// `name` is what the closing line calls the result.
pub fn encode(inputs: &[PathBuf], args: &Settings, target: &Path, name: &str) -> Result<()> {
    encode_with(inputs, args, &args.for_job()?, target, name)
}

fn encode_with(
    inputs: &[PathBuf],
    args: &Settings,
    options: &EncodeOptions,
    target: &Path,
    name: &str,
) -> Result<()> {
    let summary = tinz_tools::encode(inputs, target, options, &Terminal)?;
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
