//! `tinz sample`.

use std::io::{self, BufWriter};
use std::path::PathBuf;

use anyhow::{Context, Result};
use tinz_tools::{Places, SampleOptions};

use crate::files::is_dash;
use crate::report::{CANNOT_PRINT, Terminal};
use crate::selection::{CrsArgs, LevelArgs, finite, numbers, positive};
use crate::terrain::TerrainArgs;

const EXAMPLES: &str = "\
The result is CSV, in the order of the input. The height is empty in a void and outside the terrain.
max_error is the most that the surface differs from any cell centre or point of the source.
The other columns of --points follow.

Examples:
  tinz sample utm.tinz --at 571200,4754100 --at 572000,4755000
  tinz sample dem.tinz --wgs84 --at -84.25,36.6
  tinz sample dem.tinz --points wells.csv -o heights.csv
  tinz sample dem.tinz --profile -84.3,36.55,-84.2,36.6 --step 50";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group(clap::ArgGroup::new("where").required(true).args(["at", "points", "profile"])))]
pub struct Args {
    /// A position; give it as often as needed
    #[arg(long, value_name = "X,Y", value_parser = numbers::<2>, allow_hyphen_values = true)]
    at: Vec<[f64; 2]>,

    /// A CSV or text file with x and y in each row, or - for standard input
    #[arg(long, value_name = "FILE")]
    points: Option<PathBuf>,

    /// --points: the columns of x and y, as letters (PNE), numbers (2,3) or names (lon,lat)
    #[arg(long, conflicts_with_all = ["at", "profile"])]
    columns: Option<String>,

    /// Sample along the line through these positions
    #[arg(long, value_name = "X,Y,X,Y,...", value_parser = route, allow_hyphen_values = true)]
    profile: Option<Route>,

    /// --profile: the distance between samples [default: about a cell]
    #[arg(long, value_name = "METRES", value_parser = positive, allow_negative_numbers = true)]
    #[arg(conflicts_with_all = ["at", "points"])]
    step: Option<f64>,

    /// Positions are longitude and latitude in WGS 84, not the terrain's own coordinates
    #[arg(long)]
    wgs84: bool,

    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    level: LevelArgs,

    #[command(flatten)]
    crs: CrsArgs,

    #[command(flatten)]
    terrain: TerrainArgs,
}

/// The corners of a line.
#[derive(Clone)]
struct Route(Vec<[f64; 2]>);

fn route(text: &str) -> Result<Route, String> {
    match text.split(',').map(finite).collect::<Result<Vec<_>, _>>()?.as_chunks() {
        (corners @ [_, _, ..], []) => Ok(Route(corners.to_vec())),
        _ => Err("give x and y of two or more positions, with commas between them".into()),
    }
}

pub fn run(args: &Args) -> Result<()> {
    let places = match (&args.points, &args.profile) {
        (Some(path), _) => Places::Table { path: path.clone(), columns: args.columns.clone() },
        (_, Some(Route(corners))) => Places::Profile { corners: corners.clone(), step: args.step },
        _ => Places::At(args.at.clone()),
    };
    let mut options = SampleOptions::default();
    (options.wgs84, options.output) = (args.wgs84, args.output.clone().filter(|path| !is_dash(path)));
    (options.detail, options.partial) = args.level.or_finest();
    let report = tinz_tools::sample(&args.terrain.file_in(&args.crs), &places, &options, &Terminal)?;
    if options.output.is_none() {
        report.write_csv(BufWriter::new(io::stdout().lock())).context(CANNOT_PRINT)?;
    }
    Ok(())
}
