//! `tinz tiles`: a pyramid of quantized-mesh tiles for CesiumJS.

use std::path::PathBuf;

use anyhow::Result;
use tinz_tools::TileOptions;

use crate::report::{Terminal, count, note};
use crate::selection::{CrsArgs, finite};
use crate::terrain::TerrainArgs;

#[derive(clap::Args)]
pub struct Args {
    /// The folder to write; a tile set there is replaced
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,

    /// The deepest zoom [default: the first that shows all the detail]
    #[arg(long, value_name = "Z", value_parser = clap::value_parser!(u8).range(..=i64::from(TileOptions::MAX_ZOOM)))]
    max_zoom: Option<u8>,

    /// Add this to every height. Cesium's heights are above the ellipsoid and most DEMs' above the geoid:
    /// give the geoid's height there
    #[arg(long, value_name = "METRES", default_value = "0", value_parser = height, allow_hyphen_values = true)]
    height_offset: f64,

    /// The height outside the terrain and in wide voids, before --height-offset
    #[arg(long, value_name = "METRES", default_value = "0", value_parser = height, allow_hyphen_values = true)]
    fill: f64,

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
    (options.normals, options.gzip) = (args.normals, args.gzip);
    let report = tinz_tools::tiles(&args.terrain.file_in(&args.crs), &args.output, &options, &Terminal)?;
    let (name, tiles, bytes) = (args.output.display(), count(report.tiles), count(report.bytes));
    let (zoom, error) = (report.max_zoom, report.max_error);
    note(format!("{name}: {tiles} tiles, {bytes} bytes; zoom {zoom} is within {error} m of the source"));
    if args.height_offset == 0.0 {
        note(
            "Cesium takes heights as above the ellipsoid; if these are above sea level, give --height-offset",
        );
    }
    Ok(())
}
