//! `tinz decode`.

use std::path::PathBuf;

use anyhow::{Result, bail};
use tinz_tools::{DecodeOptions, Format, Size};

use crate::files::name_of_output;
use crate::report::{Terminal, bound, counted, note};
use crate::selection::{BoxArgs, CrsArgs, LevelArgs, numbers, positive};
use crate::terrain::TerrainArgs;
use crate::usage::Usage;

const FORMATS: &str = "ply, obj, glb, stl, xml, dxf, 2dm, xyz, tif or asc";

const EXAMPLES: &str = "\
Formats:
  ply  Binary PLY mesh, in world coordinates
  obj  Wavefront OBJ mesh, in world coordinates
  glb  Binary glTF mesh with normals, in metres from its centre, Y up
  stl  Binary STL mesh, in metres from its centre; a solid with --base
  xml  LandXML 1.2 surface
  dxf  DXF drawing of 3DFACEs, in world coordinates
  2dm  2DM mesh, for QGIS and SMS
  xyz  The vertices, as lines of x y z
  tif  GeoTIFF raster
  asc  Esri ASCII raster, with a .prj beside it

Examples:
  tinz decode dem.tinz -o mesh.ply
  tinz decode dem.tinz -o coarse.glb --max-error 20
  tinz decode dem.tinz -o draped.glb --texture ortho.tif
  tinz decode dem.tinz -o print.stl --base 100 --exaggerate 2
  tinz decode dem.tinz -o part.tif --wgs84 --bbox -84.3,36.5,-84.2,36.6
  tinz decode dem.tinz -o island.stl --base 50 --clip coast.geojson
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

    /// Use only what is inside these polygons (GeoJSON, a Shapefile or DXF); a mesh is cut along them
    #[arg(long, value_name = "POLYGON")]
    clip: Option<PathBuf>,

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

    /// glb: drape this picture over the mesh: a GeoTIFF, or a PNG or JPEG with a world file, in the terrain's CRS
    #[arg(long, value_name = "IMAGE")]
    texture: Option<PathBuf>,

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
    /// The format that is named, or else that of the output's extension.
    fn format(&self) -> Result<Format> {
        let extension = self.output.extension().unwrap_or_default().to_string_lossy();
        let name = self.format.as_deref().unwrap_or(&extension).to_lowercase();
        match (name.as_str(), Format::from_extension(&name)) {
            (_, Some(format)) => Ok(format),
            ("", _) => bail!(Usage(format!("the output has no extension; give --format {FORMATS}"))),
            _ => bail!(Usage(format!("cannot write the format `{name}`; choose {FORMATS}"))),
        }
    }
}

pub fn run(args: &Args) -> Result<()> {
    let mut options = DecodeOptions::default();
    (options.format, options.bbox) = (Some(args.format()?), args.area.bbox);
    (options.wgs84, options.texture) = (args.area.wgs84, args.texture.clone());
    (options.detail, options.partial) = args.level.or_finest();
    (options.focus, options.focus_radius) = (args.focus, args.focus_radius);
    (options.exaggerate, options.base, options.cell_size) = (args.exaggerate, args.base, args.cell_size);
    options.clip.clone_from(&args.clip);
    let report = tinz_tools::decode(&args.terrain.file_in(&args.crs), &args.output, &options, &Terminal)?;
    let size = match report.size {
        Size::Raster { width, height } => format!("{width} x {height} cells"),
        Size::Mesh { vertices, triangles } => format!(
            "{}, {}{}",
            counted(vertices, ["vertex", "vertices"]),
            counted(triangles, ["triangle", "triangles"]),
            if args.base.is_some() { " above the base" } else { "" }
        ),
    };
    let at_focus = report.error_at_focus.map(|error| format!(", and {} at the focus", bound(error)));
    note(format!(
        "{}: level {}, {size}, max error {}{}",
        name_of_output(&args.output),
        report.level,
        bound(report.max_error),
        at_focus.unwrap_or_default()
    ));
    Ok(())
}
