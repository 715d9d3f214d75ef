//! `tinz sample`.

mod profile;

use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use tinz::Sampler;
use tinz_formats::{Crs, read_positions};

use crate::Usage;
use crate::files::{Copies, is_dash};
use crate::measure::{projection_of, tidy, unwrap};
use crate::output::Output;
use crate::parallel::in_order;
use crate::report::{CANNOT_PRINT, bound, count, warn};
use crate::selection::{CrsArgs, LevelArgs, numbers, positive};
use crate::terrain::{Terrain, TerrainArgs};
use profile::Route;

const EXAMPLES: &str = "\
The result is CSV, in the order of the input. The height is empty in a void and outside the terrain.
max_error is the most that the surface differs from any cell centre or point of the source.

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
    #[arg(long, value_name = "X,Y,X,Y,...", value_parser = Route::parse, allow_hyphen_values = true)]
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

/// A height, and the error of the surface that it is from.
type Answer = Option<[f64; 2]>;

pub fn run(args: &Args) -> Result<()> {
    if args.points.as_deref().is_some_and(is_dash) && is_dash(&args.terrain.input) {
        bail!(Usage("standard input cannot hold both the terrain and the points; put one in a file".into()));
    }
    let mut terrain = args.terrain.open()?;
    let inputs = args.points.iter().chain([&args.terrain.input]);
    let target = args.output.as_deref().filter(|path| !is_dash(path));
    let output = target.map(|path| Output::create(path, inputs)).transpose()?;
    let crs = args.crs.parsed(&terrain)?;
    let projection = args.wgs84.then(|| {
        crs.as_ref().and_then(|crs| projection_of(crs).ok()).with_context(|| {
            format!("{}: it has no CRS that can be converted; give --crs, or leave out --wgs84", terrain.name)
        })
    });
    let projection = projection.transpose()?;
    let mut given = match (&args.points, &args.profile) {
        (Some(path), _) => read(path, args.columns.as_deref())?,
        (_, Some(route)) => route.0.clone(),
        _ => args.at.clone(),
    };
    if let Some([x, y]) = given.iter().find(|[x, y]| args.wgs84 && (x.abs() > 360.0 || y.abs() > 90.0)) {
        bail!("{x},{y} is not a longitude and a latitude; give them in that order, or leave out --wgs84");
    }
    let [west, _, east, _] = terrain.header().georef().bounds(terrain.header().window());
    let wraps = crs.as_ref().is_some_and(Crs::is_geographic);
    let own = |&point| {
        let [x, y] = projection.as_ref().map_or(Some(point), |to| to.from_wgs84(point))?;
        let beside = wraps && !(west..=east).contains(&x) && x.abs() <= 360.0;
        Some([if beside { unwrap(x, west.midpoint(east), 360.0) } else { x }, y])
    };
    let mut positions: Vec<_> = given.iter().map(|point| own(point).unwrap_or([f64::NAN; 2])).collect();
    let mut distances = Vec::new();
    if args.profile.is_some() {
        (positions, distances) = Route(positions).stations(terrain.header(), crs.as_ref(), args.step)?;
        let back = |&point| projection.as_ref().map_or(Some(point), |to| to.to_wgs84(point));
        given = positions.iter().map(|point| back(point).unwrap_or([f64::NAN; 2]).map(tidy)).collect();
    }
    let answers = answer(&mut terrain, args, &positions)?;
    let Some(mut output) = output else {
        return write(BufWriter::new(io::stdout().lock()), &given, &distances, &answers)
            .context(CANNOT_PRINT);
    };
    write(&mut output.file, &given, &distances, &answers).context(output.failure())?;
    output.finish()
}

fn read(path: &Path, columns: Option<&str>) -> Result<Vec<[f64; 2]>> {
    let mut copies = Copies::default();
    read_positions(&copies.settle(path)?, columns).map_err(|error| copies.rename(error))
}

/// Decodes each block that has a position in it, once.
fn answer(terrain: &mut Terrain, args: &Args, positions: &[[f64; 2]]) -> Result<Vec<Answer>> {
    let (header, mut by_block) = (terrain.header().clone(), BTreeMap::<_, Vec<_>>::new());
    for (k, &position) in positions.iter().enumerate() {
        by_block.entry(header.block_at(position[0], position[1])).or_default().push(k);
    }
    if let Some(outside) = by_block.remove(&None) {
        let [west, south, east, north] = header.georef().bounds(header.window()).map(tidy);
        let (outside, all) = (count(outside.len() as u64), count(positions.len() as u64));
        let hint = if args.wgs84 {
            "longitude comes first"
        } else {
            "x comes first, and longitude and latitude need --wgs84"
        };
        warn(format!(
            "{}: positions outside its own {west},{south},{east},{north}: {outside} of {all}; {hint}",
            terrain.name
        ));
    }
    let blocks: Vec<_> = by_block.keys().flatten().copied().collect();
    terrain.sparse = blocks.len() < header.blocks();
    args.level.load(terrain)?;
    terrain.prefetch(&blocks)?;
    let sample = |(&number, members): (&usize, Vec<usize>)| {
        let sampler = Sampler::new(terrain.block(number)?);
        let at = |[x, y]: [f64; 2]| Some([sampler.height(x, y)?, sampler.block().max_error()?]);
        Ok(members.into_iter().map(|k| (k, at(positions[k]))).collect::<Vec<_>>())
    };
    let mut answers = vec![None; positions.len()];
    in_order("sampling", blocks.iter().zip(by_block.into_values()), sample, |found| {
        found.into_iter().for_each(|(k, answer)| answers[k] = answer);
        Ok(())
    })?;
    Ok(answers)
}

/// Only a profile has `distances`.
fn write(
    mut out: impl Write,
    positions: &[[f64; 2]],
    distances: &[f64],
    answers: &[Answer],
) -> io::Result<()> {
    writeln!(out, "x,y,{}height,max_error", if distances.is_empty() { "" } else { "distance," })?;
    for (k, ([x, y], answer)) in positions.iter().zip(answers).enumerate() {
        write!(out, "{x},{y},")?;
        if let Some(&distance) = distances.get(k) {
            write!(out, "{},", tidy(distance))?;
        }
        match *answer {
            Some([height, error]) => writeln!(out, "{height},{}", bound(error))?,
            None => writeln!(out, ",")?,
        }
    }
    out.flush()
}
