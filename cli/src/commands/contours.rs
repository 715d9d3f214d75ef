//! `tinz contours`.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use tinz::{Contour, Header, Tracer, Window};
use tinz_formats::{ContourWriter, Crs};

use crate::Usage;
use crate::files::{is_dash, name_of_output};
use crate::measure::{metres_per_unit, projection_of, round_step, tidy, unwrap};
use crate::output::Output;
use crate::parallel::in_order;
use crate::report::{bound, counted, note, warn};
use crate::selection::{BoxArgs, CrsArgs, LevelArgs, finite, non_negative, positive};
use crate::terrain::{Terrain, TerrainArgs};

const EXAMPLES: &str = "\
Examples:
  tinz contours dem.tinz -o lines.geojson --interval 20
  tinz contours dem.tinz -o map.svg --simplify 10 --max-error 5
  tinz contours dem.tinz -o flood.geojson --heights 2.5,4 --native";

/// A metre's interval from the deepest trench to the highest peak.
const MAX_HEIGHTS: f64 = 20_000.0;
/// The default interval gives at most this many heights.
const DEFAULT_HEIGHTS: f64 = 25.0;
/// A ten-thousandth of a metre, in degrees.
const DEGREE_DECIMALS: u8 = 9;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    #[value(alias = "json")]
    Geojson,
    Svg,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The .geojson or .svg file to write, or - for standard output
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

impl Args {
    fn format(&self) -> Result<Format> {
        let extension = self.output.extension().unwrap_or_default().to_string_lossy();
        let named = self.format.or(clap::ValueEnum::from_str(&extension, true).ok());
        Ok(named.or(is_dash(&self.output).then_some(Format::Geojson)).ok_or_else(|| {
            Usage(format!("{}: name it .geojson or .svg, or give --format", self.output.display()))
        })?)
    }

    fn heights(&self, header: &Header) -> Result<Vec<f64>> {
        if !self.heights.is_empty() {
            return Ok(self.heights.clone());
        }
        let [low, high] = header.height_range();
        let interval = self.interval.unwrap_or_else(|| {
            let interval = round_step((high - low) / DEFAULT_HEIGHTS);
            note(format!("no --interval given, so using {interval}"));
            interval
        });
        let steps = (high - low) / interval;
        if steps > MAX_HEIGHTS {
            let least = round_step((high - low) / MAX_HEIGHTS);
            bail!(Usage(format!(
                "from {} to {}, that interval gives over {MAX_HEIGHTS} heights; give --interval {least} or more",
                tidy(low),
                tidy(high)
            )));
        }
        let base = self.offset % interval;
        let first = ((low - base) / interval).floor();
        let height = |k: u32| tidy(base + (first + f64::from(k)) * interval);
        Ok((0..steps as u32 + 3).map(height).collect())
    }
}

/// Enough decimals for a ten-thousandth of a step of the lattice.
fn decimals(header: &Header) -> u8 {
    let [_, a, b, _, c, d] = header.georef().transform;
    (4.0 - libm::log10(libm::hypot(a, c).min(libm::hypot(b, d))).floor()).min(15.0) as u8
}

/// Hands over each line once it is whole, and returns the surface's error. Only the open lines of one row
/// of blocks are held.
fn trace(
    terrain: &Terrain,
    window: Window,
    mut tracer: Tracer,
    mut write: impl FnMut(Contour) -> Result<()>,
) -> Result<f64> {
    let (header, blocks) = (terrain.header(), terrain.reader.blocks_in(window));
    terrain.prefetch(&blocks)?;
    let (mut top, mut error) = (0, 0.0f64);
    let decode = |&number: &usize| Ok((header.block_window(number).y, terrain.piece(number)?));
    in_order("tracing", &blocks, decode, |(row, piece)| {
        if std::mem::replace(&mut top, row) != row {
            let done = |[x, y]: [f64; 2]| header.georef().to_cell(x, y)[1] < f64::from(row) - 0.5;
            tracer.release(done).into_iter().try_for_each(&mut write)?;
        }
        error = error.max(piece.max_error);
        tracer.add(&piece).into_iter().try_for_each(&mut write)
    })?;
    tracer.release(|_| true).into_iter().try_for_each(write).map(|()| error)
}

pub fn run(args: &Args) -> Result<()> {
    let format = args.format()?;
    let mut terrain = args.terrain.open()?;
    let (header, crop) = (terrain.header().clone(), args.area.window(&mut terrain)?);
    let tracer = Tracer::new(args.heights(&header)?);
    let mut output = Output::create(&args.output, [&args.terrain.input])?;
    let level = args.level.load(&mut terrain)?;
    let (name, crs, window) = (&terrain.name, args.crs.parsed(&terrain)?, crop.unwrap_or(header.window()));
    let bounds = header.georef().bounds(window);
    let [x, y, _] = metres_per_unit(crs.as_ref(), bounds[1].midpoint(bounds[3]));
    let wants_wgs84 = format == Format::Geojson && !args.native;
    let projection = crs.as_ref().filter(|_| wants_wgs84).and_then(|crs| projection_of(crs).ok());
    if wants_wgs84 && projection.is_none() {
        warn(format!(
            "{name}: it has no CRS that can be converted, so the lines keep its own coordinates; give --crs or --native"
        ));
    }
    let (failure, file) = (output.failure(), &mut output.file);
    let writer = match format {
        Format::Svg => ContourWriter::svg(file, bounds, [x, y]),
        _ if projection.is_some() => ContourWriter::geojson(file, DEGREE_DECIMALS, None),
        _ => ContourWriter::geojson(file, decimals(&header), crs.as_ref().and_then(Crs::epsg)),
    };
    let mut writer = writer.context(failure.clone())?;
    let error = trace(&terrain, window, tracer, |line| {
        for mut line in if crop.is_some() { line.clip(bounds) } else { vec![line] } {
            if let Some(tolerance) = args.simplify {
                line.simplify(tolerance, [x, y]);
            }
            if let Some(projection) = &projection {
                let points = line.points.iter().map(|&point| projection.to_wgs84(point));
                line.points = points.collect::<Option<_>>().with_context(|| {
                    format!("{name}: part of it lies beyond its CRS; keep its own coordinates with --native")
                })?;
                keep_together(&mut line.points);
            }
            writer.write(line.height, &line.points).with_context(|| failure.clone())?;
        }
        Ok(())
    })?;
    let lines = writer.finish().context(failure)?;
    output.finish()?;
    if lines == 0 {
        let [low, high] = header.height_range().map(tidy);
        let place = if crop.is_some() { " in that box" } else { "" };
        warn(format!(
            "{name}: there are no lines at those heights{place}; its own are within {low} to {high}"
        ));
    }
    note(format!(
        "{}: level {level}, {}, max error {}",
        name_of_output(&args.output),
        counted(lines, ["line", "lines"]),
        bound(error)
    ));
    Ok(())
}

/// Starts a line within 180 degrees, and lets it run past, so that one that crosses there does not circle the globe.
fn keep_together(points: &mut [[f64; 2]]) {
    let mut last = 0.0;
    for [longitude, _] in points {
        *longitude = unwrap(*longitude, last, 360.0);
        last = *longitude;
    }
}
