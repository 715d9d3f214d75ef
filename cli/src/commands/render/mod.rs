//! `tinz render`.

mod camera;
mod canvas;
mod paint;

use std::path::PathBuf;

use anyhow::{Result, bail};
use tinz::{Header, Window};

use crate::Usage;
use crate::files::name_of_output;
use crate::measure::metres_per_unit;
use crate::output::Output;
use crate::parallel::in_order;
use crate::report::{bound, note};
use crate::selection::{BoxArgs, CrsArgs, LevelArgs, finite, positive};
use crate::terrain::TerrainArgs;
use camera::Camera;
use canvas::Canvas;
use paint::Paint;

const EXAMPLES: &str = "\
Without --level or --max-error, the level is the coarsest with enough vertices for the picture's size.

Examples:
  tinz render dem.tinz -o map.png --contours 50 --legend
  tinz render dem.tinz -o mesh.png --wireframe --max-error 20
  tinz render dem.tinz -o view.png --perspective --azimuth 135 --exaggerate 2";

/// The longer side of a picture, unless a width is given.
const DEFAULT_SIZE: f64 = 1200.0;
/// At ten bytes each, this keeps a picture within 400 MB.
const MAX_PIXELS: f64 = 40e6;
/// Triangles of two pixels are as good as finer ones; a wireframe needs room between its lines.
const PIXELS_PER_VERTEX: f64 = 4.0;
const PIXELS_PER_WIRED_VERTEX: f64 = 300.0;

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

impl Args {
    /// The columns and rows of a picture that is `aspect` times as high as it is wide.
    fn size(&self, aspect: f64) -> Result<[u32; 2]> {
        let width = self.width.map_or(DEFAULT_SIZE / aspect.max(1.0), f64::from).round().max(1.0);
        let height = self.width.map_or(DEFAULT_SIZE * aspect.min(1.0), |_| width * aspect).round().max(1.0);
        if width * height > MAX_PIXELS {
            let most = (MAX_PIXELS / aspect).sqrt().floor() - 1.0;
            bail!(Usage(format!("{width} x {height} pixels are too many; give --width {most} or less")));
        }
        Ok([width as u32, height as u32])
    }

    /// The coarsest level that has enough vertices in the window for a picture of this size.
    fn level_for(&self, header: &Header, window: Window, [width, height]: [u32; 2]) -> usize {
        let share = window.cells() as f64 / header.window().cells() as f64;
        let each = if self.wireframe { PIXELS_PER_WIRED_VERTEX } else { PIXELS_PER_VERTEX };
        let wanted = f64::from(width) * f64::from(height) / each / share;
        let levels = header.levels();
        levels.iter().position(|level| level.vertices as f64 >= wanted).unwrap_or(levels.len() - 1)
    }
}

pub fn run(args: &Args) -> Result<()> {
    if args.output.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("png")) {
        bail!(Usage(format!("{}: pictures are written as PNG; name it .png", args.output.display())));
    }
    let mut terrain = args.terrain.open()?;
    let header = terrain.header().clone();
    let window = args.area.window(&mut terrain)?.unwrap_or(header.window());
    let (bounds, heights) = (header.georef().bounds(window), header.height_range());
    let mut scale = metres_per_unit(args.crs.parsed(&terrain)?.as_ref(), bounds[1].midpoint(bounds[3]));
    scale[2] *= args.exaggerate;
    let angles = args.perspective.then_some([args.azimuth, args.pitch]);
    let Some(camera) = Camera::new(bounds, heights, scale, angles) else {
        bail!(
            "{}: that view has no area to draw; choose a larger box, or other angles or exaggeration",
            terrain.name
        );
    };
    let size = args.size(camera.aspect())?;
    let mut output = Output::create(&args.output, [&args.terrain.input])?;
    let level = args.level.load_or(&mut terrain, args.level_for(&header, window, size))?;
    let blocks = terrain.reader.blocks_in(window);
    terrain.prefetch(&blocks)?;
    let paint = Paint::new(heights, camera.azimuth(), args.wireframe, args.contours);
    let (mut canvas, mut error) = (Canvas::new(size, &camera, &paint), 0.0f64);
    in_order(
        "drawing",
        blocks,
        |number| terrain.piece(number),
        |piece| {
            error = error.max(piece.max_error);
            canvas.draw(&piece);
            Ok(())
        },
    )?;
    let mut picture = canvas.finish();
    if args.legend {
        paint.legend(&mut picture, size);
    }
    picture.write_png(&mut output)?;
    output.finish()?;
    let [width, height] = size;
    note(format!(
        "{}: level {level}, {width} x {height} pixels, max error {}",
        name_of_output(&args.output),
        bound(error)
    ));
    Ok(())
}
