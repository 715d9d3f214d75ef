//! `tinz contours`.

use std::path::PathBuf;

use anyhow::Result;
use tinz_tools::{ContourFormat, ContourOptions};

use crate::files::name_of_output;
use crate::report::{Terminal, bound, counted, note};
use crate::selection::{BoxArgs, CrsArgs, LevelArgs, finite, non_negative, positive};
use crate::terrain::TerrainArgs;

const EXAMPLES: &str = "\
Examples:
  tinz contours dem.tinz -o lines.geojson --interval 20
  tinz contours dem.tinz -o map.svg --simplify 10 --max-error 5
  tinz contours dem.tinz -o bends.shp --concavity 300
  tinz contours survey.tinz -o plan.dxf --interval 0.5
  tinz contours dem.tinz -o flood.geojson --heights 2.5,4 --native";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    #[value(alias = "json")]
    Geojson,
    Svg,
    Dxf,
    Shp,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The .geojson, .svg, .dxf or .shp file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// [default: the output's extension, or geojson]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,

    /// The height from one contour to the next [default: a round one that gives 10 to 25]
    #[arg(short, long, value_name = "H", value_parser = positive, allow_negative_numbers = true)]
    interval: Option<f64>,

    /// A height that the intervals count from
    #[arg(long, value_name = "H", default_value = "0", value_parser = finite, allow_negative_numbers = true)]
    offset: f64,

    /// Draw just these heights
    #[arg(long, value_name = "H,H,...", value_parser = finite, value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["interval", "offset"])]
    heights: Vec<f64>,

    /// Leave out points, moving no line by more than this
    #[arg(long, value_name = "METRES", value_parser = non_negative, allow_negative_numbers = true)]
    simplify: Option<f64>,

    /// Cut the lines into pieces this long, with the attributes secant and disk: above 0 on spurs, below in valleys
    #[arg(long, value_name = "METRES", value_parser = positive, allow_negative_numbers = true)]
    concavity: Option<f64>,

    /// geojson: keep the terrain's own coordinates, not WGS 84
    #[arg(long)]
    native: bool,

    #[command(flatten)]
    level: LevelArgs,

    #[command(flatten)]
    area: BoxArgs,

    #[command(flatten)]
    crs: CrsArgs,

    #[command(flatten)]
    terrain: TerrainArgs,
}

pub fn run(args: &Args) -> Result<()> {
    let mut options = ContourOptions::default();
    options.format = args.format.map(|format| match format {
        Format::Geojson => ContourFormat::GeoJson,
        Format::Svg => ContourFormat::Svg,
        Format::Dxf => ContourFormat::Dxf,
        Format::Shp => ContourFormat::Shapefile,
    });
    (options.interval, options.offset, options.heights) = (args.interval, args.offset, args.heights.clone());
    (options.simplify, options.native, options.bbox) = (args.simplify, args.native, args.area.bbox);
    (options.wgs84, options.concavity) = (args.area.wgs84, args.concavity);
    (options.detail, options.partial) = args.level.or_finest();
    let report = tinz_tools::contours(&args.terrain.file_in(&args.crs), &args.output, &options, &Terminal)?;
    note(format!(
        "{}: level {}, {}, max error {}",
        name_of_output(&args.output),
        report.level,
        counted(report.lines, ["line", "lines"]),
        bound(report.max_error)
    ));
    Ok(())
}
