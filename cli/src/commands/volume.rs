//! `tinz volume`.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use serde_json::{Value, json};
use tinz_tools::{VolumeOptions, VolumeReport};

use crate::report::{CANNOT_PRINT, Terminal, bound};
use crate::selection::{CrsArgs, LevelChoice, finite, positive};
use crate::terrain::TerrainArgs;

const EXAMPLES: &str = "\
Cut is where the first terrain, A, is higher, and fill where it is lower. Net is cut less fill.

Examples:
  tinz volume before.tinz after.tinz
  tinz volume pile.tinz --plane 212.5 --within toe.geojson --json
  tinz volume ground.tinz design.tinz --difference-map depths.tif";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    terrain: TerrainArgs,

    /// The terrain to compare it with, in the same CRS
    #[arg(value_name = "B", help_heading = None)]
    other: Option<PathBuf>,

    /// Compare it with a level plane at this height, in the terrain's own heights or depths
    #[arg(long, value_name = "H", value_parser = finite, allow_hyphen_values = true)]
    plane: Option<f64>,

    /// Count only what is inside these polygons: GeoJSON, a Shapefile or DXF
    #[arg(long, value_name = "POLYGON")]
    within: Option<PathBuf>,

    /// Write A minus B, as a .tif or as a .png with a legend
    #[arg(long, value_name = "FILE")]
    difference_map: Option<PathBuf>,

    /// The size of that map's cells, in the units of x and y [default: those of the first grid]
    #[arg(long, value_name = "SIZE", value_parser = positive, allow_negative_numbers = true)]
    cell_size: Option<f64>,

    #[command(flatten)]
    level: LevelChoice,

    #[command(flatten)]
    crs: CrsArgs,

    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let mut options = VolumeOptions::default();
    options.other = args.other.as_ref().map(|path| args.terrain.another(path, &args.crs));
    (options.plane, options.within) = (args.plane, args.within.clone());
    (options.difference_map, options.cell_size) = (args.difference_map.clone(), args.cell_size);
    options.detail = args.level.detail().unwrap_or_default();
    let found = tinz_tools::volume(&args.terrain.file_in(&args.crs), &options, &Terminal)?;
    let text = if args.json { format!("{:#}", as_json(&found)) } else { as_text(&found, &options) };
    writeln!(io::stdout(), "{text}").context(CANNOT_PRINT)
}

fn as_json(found: &VolumeReport) -> Value {
    let unit = found.unit.name();
    json!({
        "cut": found.cut,
        "fill": found.fill,
        "net": found.net,
        "uncertainty": found.uncertainty,
        "units": format!("cubic {unit}"),
        "area": found.area,
        "area_left_out": found.area_left_out,
        "area_units": format!("square {unit}"),
        "max_errors": found.max_errors,
        "metres_per_unit": found.unit.metres(),
    })
}

fn as_text(found: &VolumeReport, options: &VolumeOptions) -> String {
    let (unit, [a, b]) = (found.unit.name(), found.max_errors.map(bound));
    let errors =
        if options.other.is_some() { format!("errors of {a} and {b}") } else { format!("an error of {a}") };
    let rest = if options.within.is_some() { "the rest of the polygon" } else { "where only one has ground" };
    let volumes = [
        ("cut", found.cut, ", where A is higher".into()),
        ("fill", found.fill, ", where A is lower".into()),
        ("net", found.net, ", cut less fill".into()),
        ("uncertainty", found.uncertainty, format!(" either way, from {errors} {unit}")),
    ];
    let areas =
        [("area", found.area, " compared".into()), ("left out", found.area_left_out, format!(", {rest}"))];
    let lines = |rows: &[(&str, f64, String)], power: &str| -> Vec<String> {
        // Three decimals, or as many as give the largest figure six digits.
        let largest = rows.iter().fold(0.0f64, |most, row| most.max(row.1.abs()));
        let digits =
            if largest > 0.0 { (5.0 - largest.log10().floor()).clamp(3.0, 15.0) as usize } else { 3 };
        rows.iter()
            .map(|(name, value, remark)| format!("{name:<11} {value:>20.digits$} {power} {unit}{remark}"))
            .collect()
    };
    [lines(&volumes, "cubic"), lines(&areas, "square")].concat().join("\n")
}
