//! `tinz decode`.

mod cells;
mod format;
mod mesh;
mod raster;

use std::path::PathBuf;

use anyhow::{Result, bail};
use tinz::{Focus, Window};
use tinz_formats::MeshFormat;

use crate::Usage;
use crate::files::name_of_output;
use crate::output::Output;
use crate::report::{bound, note, warn};
use crate::selection::{BoxArgs, CrsArgs, LevelArgs, numbers, positive};
use crate::terrain::{Terrain, TerrainArgs};
use cells::Cells;
pub use format::Format;

const EXAMPLES: &str = "\
Formats:
  ply  Binary PLY mesh, in world coordinates
  obj  Wavefront OBJ mesh, in world coordinates
  glb  Binary glTF mesh with normals, in metres from its centre, Y up
  stl  Binary STL mesh, in metres from its centre; a solid with --base
  xml  LandXML 1.2 surface
  2dm  2DM mesh, for QGIS and SMS
  xyz  The vertices, as lines of x y z
  tif  GeoTIFF raster
  asc  Esri ASCII raster, with a .prj beside it

Examples:
  tinz decode dem.tinz -o mesh.ply
  tinz decode dem.tinz -o coarse.glb --max-error 20
  tinz decode dem.tinz -o print.stl --base 100 --exaggerate 2
  tinz decode dem.tinz -o part.tif --bbox -84.3,36.5,-84.2,36.6
  tinz decode dem.tinz -o near.ply --focus -84.25,36.6
  tinz decode survey.tinz -o surface.xml --crs EPSG:2263
  tinz decode lidar.tinz -o ground.asc --cell-size 0.5
  head -c 5000 dem.tinz | tinz decode - --partial --format ply -o - > preview.ply";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// One of the formats below [default: the output's extension]
    #[arg(long)]
    format: Option<String>,

    #[command(flatten)]
    level: LevelArgs,

    #[command(flatten)]
    area: BoxArgs,

    /// Meshes: keep the full detail only near this point, and less with distance; not with --partial
    #[arg(long, value_name = "X,Y", value_parser = numbers::<2>, allow_hyphen_values = true, conflicts_with = "partial")]
    focus: Option<[f64; 2]>,

    /// How far the full detail reaches, in the units of x and y [default: a sixteenth of the terrain]
    #[arg(long, value_name = "R", value_parser = positive, requires = "focus", allow_negative_numbers = true)]
    focus_radius: Option<f64>,

    #[command(flatten)]
    crs: CrsArgs,

    /// glb, stl: multiply the heights by this
    #[arg(long, value_name = "F", value_parser = positive, allow_negative_numbers = true)]
    exaggerate: Option<f64>,

    /// stl: make a watertight solid, with its floor this far below the lowest point
    #[arg(long, value_name = "METRES", value_parser = positive, allow_negative_numbers = true)]
    base: Option<f64>,

    /// tif, asc: sample points or a TIN at cells of this size, in the units of x and y
    #[arg(long, value_name = "SIZE", value_parser = positive, allow_negative_numbers = true)]
    cell_size: Option<f64>,

    #[command(flatten)]
    terrain: TerrainArgs,
}

impl Args {
    fn focus(&self, terrain: &Terrain) -> Result<Option<Focus>> {
        let Some(centre @ [x, y]) = self.focus else { return Ok(None) };
        let [west, south, east, north] = terrain.header().georef().bounds(terrain.header().window());
        let size = (east - west).max(north - south);
        // A viewpoint may well be beside the terrain, but one far off is in other coordinates.
        if !(west - size..=east + size).contains(&x) || !(south - size..=north + size).contains(&y) {
            bail!(
                "{}: the focus is far from the terrain; choose a point near {west},{south},{east},{north}",
                terrain.name
            );
        }
        Ok(Some(Focus::new(centre, self.focus_radius.unwrap_or(size / 16.0))))
    }

    /// The format, which every flag given must suit.
    fn format(&self) -> Result<Format> {
        use Format::Mesh;
        use MeshFormat::{Glb, Sms2dm, Stl, Xyz};

        let format = Format::choose(self.format.as_deref(), &self.output)?;
        let flags = [
            ("focus", self.focus.is_some(), matches!(format, Mesh(_)), "meshes"),
            ("base", self.base.is_some(), format == Mesh(Stl), "stl"),
            ("exaggerate", self.exaggerate.is_some(), matches!(format, Mesh(Glb | Stl)), "glb and stl"),
            ("cell-size", self.cell_size.is_some(), !matches!(format, Mesh(_)), "tif and asc"),
            (
                "crs",
                self.crs.is_given(),
                !matches!(format, Mesh(Xyz | Sms2dm)),
                "formats other than xyz and 2dm",
            ),
        ];
        if let Some((flag, .., formats)) = flags.into_iter().find(|&(_, given, suits, _)| given && !suits) {
            bail!(Usage(format!("--{flag} applies only to {formats}; leave it out, or change the format")));
        }
        Ok(format)
    }
}

/// The part of a terrain to write.
struct Job<'a> {
    args: &'a Args,
    terrain: &'a Terrain,
    crop: Option<Window>,
    window: Window,
    /// Those that are not empty.
    blocks: Vec<usize>,
    focus: Option<Focus>,
    crs: Option<String>,
}

pub fn run(args: &Args) -> Result<()> {
    let format = args.format()?;
    let mut terrain = args.terrain.open()?;
    if args.crs.is_given() {
        args.crs.parsed(&terrain)?;
    }
    let crop = args.area.window(&mut terrain)?;
    let focus = args.focus(&terrain)?;
    terrain.sparse |= focus.is_some();
    let mut output = Output::create(&args.output, [&args.terrain.input])?;
    let level = args.level.load(&mut terrain)?;
    let window = crop.unwrap_or(terrain.header().window());
    let blocks = terrain.reader.blocks_in(window);
    let needs = |block| focus.map_or(level + 1, |focus| focus.levels(terrain.header(), block, level + 1));
    terrain.check(terrain.reader.prefetch(blocks.iter().map(|&block| (block, needs(block)))))?;
    let crs = args.crs.text(terrain.header()).map(Into::into);
    let job = Job { args, terrain: &terrain, crop, window, blocks, focus, crs };
    let mut sidecar = None;
    let (size, error) = match format {
        Format::Mesh(format) => mesh::write(&job, format, &mut output)?,
        Format::GeoTiff => raster::write_geotiff(&Cells::new(&job)?, &mut output)?,
        Format::EsriAscii => {
            let cells = Cells::new(&job)?;
            sidecar = raster::write_prj(&job)?;
            raster::write_ascii(&cells, &mut output)?
        }
    };
    if error.is_infinite() && terrain.header().blocks() == 1 {
        bail!("{}: the first level is damaged, so there is nothing to keep; fetch it again", terrain.name);
    }
    output.finish()?;
    sidecar.map(Output::finish).transpose()?;
    if focus.is_some() && level > 0 && error <= terrain.header().levels()[level].max_error {
        let lidar =
            if terrain.header().is_grid() { "" } else { ", or encode exact points with --all-levels" };
        warn(format!(
            "{}: the focus needs all the detail; lower --focus-radius, which is in the units of x and y{lidar}",
            terrain.name
        ));
    }
    let at_focus =
        focus.map(|_| format!(", and {} at the focus", bound(terrain.header().levels()[level].max_error)));
    note(format!(
        "{}: level {level}, {size}, max error {}{}",
        name_of_output(&args.output),
        bound(error),
        at_focus.unwrap_or_default()
    ));
    Ok(())
}
