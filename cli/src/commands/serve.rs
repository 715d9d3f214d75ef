//! `tinz serve`.

use std::path::PathBuf;

use anyhow::Result;

use crate::report::note;
use crate::server::{Root, ServerArgs};

const EXAMPLES: &str = "\
Examples:
  tinz serve dem.tinz
  tinz serve terrains/ --port 9000 --rate 20k

The address is printed on standard output. Any web page may read the terrains and tiles.
For GDAL and QGIS, a terrain is at /_tinz/tiles/NAME.tinz/gdal.xml; for web maps, at /_tinz/tiles/NAME.tinz/tiles.json.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A .tinz, or a folder
    path: PathBuf,

    /// For map tiles, take every terrain to be in this CRS: EPSG:n, EPSG:n+v or WKT
    #[arg(long, value_parser = crate::selection::known_crs)]
    crs: Option<String>,

    #[command(flatten)]
    server: ServerArgs,
}

pub fn run(args: &Args) -> Result<()> {
    args.server.serve(Root::new(&args.path)?, args.crs.clone(), |_| {
        note(format!("serving {}; Ctrl-C stops", args.path.display()))
    })
}
