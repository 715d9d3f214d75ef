//! `tinz tiles`: a pyramid of quantized-mesh tiles for CesiumJS.

use std::path::PathBuf;

use anyhow::Result;
use tinz_tools::{GeoidChoice, TileOptions};

use crate::report::{Terminal, count, note};
use crate::selection::{CrsArgs, finite};
use crate::terrain::TerrainArgs;

#[derive(Clone, Copy, clap::ValueEnum)]
enum GeoidArg {
    /// As egm96 if the CRS has heights above sea level, and there is no --height-offset
    Auto,
    /// Add the EGM96 geoid, for heights above sea level
    Egm96,
    /// Leave the heights, which are above the ellipsoid
    None,
}

#[derive(clap::Args)]
pub struct Args {
    /// The folder to write; a tile set there is replaced
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,

    /// The deepest zoom [default: the first that shows all the detail]
    #[arg(long, value_name = "Z", value_parser = clap::value_parser!(u8).range(..=i64::from(TileOptions::MAX_ZOOM)))]
    max_zoom: Option<u8>,

    /// Cesium's heights are above the ellipsoid, and most DEMs' above sea level
    #[arg(long, default_value = "auto")]
    geoid: GeoidArg,

    /// Add this to every height
    #[arg(long, value_name = "METRES", default_value = "0", value_parser = height, allow_hyphen_values = true)]
    height_offset: f64,

    /// The height outside the terrain and in the voids that are not bridged, before the offset and the geoid
    #[arg(long, value_name = "METRES", default_value = "0", value_parser = height, allow_hyphen_values = true)]
    fill: f64,

    /// Bridge voids, unless the outside reaches them by gaps wider than this; 0 bridges none [default: 32]
    #[arg(long, value_name = "CELLS", value_parser = crate::selection::non_negative)]
    bridge: Option<f64>,

    /// Add normals for lighting (the octvertexnormals extension)
    #[arg(long)]
    normals: bool,

    /// Gzip the tiles; the server must then send "Content-Encoding: gzip"
    #[arg(long)]
    gzip: bool,

    #[command(flatten)]
    crs: CrsArgs,

    #[command(flatten)]
    terrain: TerrainArgs,
}

fn height(text: &str) -> Result<f64, String> {
    let most = TileOptions::MAX_HEIGHT;
    let height = Some(finite(text)?).filter(|height| height.abs() <= most);
    height.ok_or_else(|| format!("give from -{most} to {most} metres"))
}

pub fn run(args: &Args) -> Result<()> {
    let mut options = TileOptions::default();
    (options.max_zoom, options.height_offset, options.fill) = (args.max_zoom, args.height_offset, args.fill);
    (options.normals, options.gzip, options.bridge) = (args.normals, args.gzip, args.bridge);
    options.geoid = match args.geoid {
        GeoidArg::Auto => GeoidChoice::Auto,
        GeoidArg::Egm96 => GeoidChoice::Egm96,
        GeoidArg::None => GeoidChoice::None,
    };
    let report = tinz_tools::tiles(&args.terrain.file_in(&args.crs), &args.output, &options, &Terminal)?;
    let (name, tiles, bytes) = (args.output.display(), count(report.tiles), count(report.bytes));
    let (zoom, error) = (report.max_zoom, report.max_error);
    note(format!("{name}: {tiles} tiles, {bytes} bytes; zoom {zoom} is within {error} m of the source"));
    Ok(())
}
