//! `tinz render`.

use std::path::PathBuf;

use anyhow::Result;
use tinz_tools::RenderOptions;

use crate::files::name_of_output;
use crate::report::{Terminal, bound, note};
use crate::selection::{BoxArgs, CrsArgs, LevelArgs, finite, positive};
use crate::terrain::TerrainArgs;

const EXAMPLES: &str = "\
Without --level or --max-error, the level is the coarsest with enough vertices for the picture's size.
A map is transparent where there is no data, and gets a .pgw and a .png.aux.xml that place it in a GIS.

Examples:
  tinz render dem.tinz -o map.png --contours 50 --legend
  tinz render dem.tinz -o mesh.png --wireframe --max-error 20
  tinz render dem.tinz -o view.png --perspective --azimuth 135 --exaggerate 2";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The PNG file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// The width in pixels [default: 1200 for the longer side]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    width: Option<u16>,

    /// Draw the edges of the triangles
    #[arg(long)]
    wireframe: bool,

    /// Draw contours at this interval, every fifth one bolder
    #[arg(long, value_name = "INTERVAL", value_parser = positive, allow_negative_numbers = true)]
    contours: Option<f64>,

    /// Show which heights the colours stand for
    #[arg(long)]
    legend: bool,

    /// Multiply the heights by this
    #[arg(long, value_name = "F", default_value = "1", value_parser = positive, allow_negative_numbers = true)]
    exaggerate: f64,

    /// Look from the side, not from straight above
    #[arg(long)]
    perspective: bool,

    /// --perspective: the direction to look in, in degrees clockwise from north
    #[arg(long, value_name = "DEGREES", default_value = "20", value_parser = finite, allow_negative_numbers = true)]
    #[arg(requires = "perspective")]
    azimuth: f64,

    /// --perspective: how far to look down, from 0 to 90 degrees
    #[arg(long, value_name = "DEGREES", default_value = "35", value_parser = pitch, allow_negative_numbers = true)]
    #[arg(requires = "perspective")]
    pitch: f64,

    #[command(flatten)]
    level: LevelArgs,

    #[command(flatten)]
    area: BoxArgs,

    #[command(flatten)]
    crs: CrsArgs,

    #[command(flatten)]
    terrain: TerrainArgs,
}

fn pitch(text: &str) -> Result<f64, String> {
    Some(finite(text)?).filter(|pitch| (0.0..=90.0).contains(pitch)).ok_or("give from 0 to 90 degrees".into())
}

pub fn run(args: &Args) -> Result<()> {
    let mut options = RenderOptions::default();
    (options.width, options.wireframe, options.legend) = (args.width, args.wireframe, args.legend);
    (options.contours, options.exaggerate, options.bbox) = (args.contours, args.exaggerate, args.area.bbox);
    (options.perspective, options.azimuth, options.pitch) = (args.perspective, args.azimuth, args.pitch);
    options.wgs84 = args.area.wgs84;
    (options.detail, options.partial) = (args.level.choice.detail(), args.level.partial);
    let report = tinz_tools::render(&args.terrain.file_in(&args.crs), &args.output, &options, &Terminal)?;
    let [width, height] = report.size;
    note(format!(
        "{}: level {}, {width} x {height} pixels, max error {}",
        name_of_output(&args.output),
        report.level,
        bound(report.max_error)
    ));
    Ok(())
}
