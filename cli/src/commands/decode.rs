//! `tinz decode`.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use tinz::{Georef, Welder, Window};
use tinz_formats::{FloatType, GeoTiffLayout, GeoTiffWriter, MeshFormat, MeshOptions, mesh_writer};

use crate::Usage;
use crate::output::Output;
use crate::parallel::in_order;
use crate::report::{bound, count, note};
use crate::selection::{BoxArgs, LevelArgs};
use crate::terrain::{Terrain, TerrainArgs};

const EXAMPLES: &str = "\
Examples:
  tinz decode dem.tinz -o mesh.ply
  tinz decode dem.tinz -o coarse.obj --max-error 20
  tinz decode dem.tinz -o part.tif --bbox -84.3,36.5,-84.2,36.6
  head -c 5000 dem.tinz | tinz decode - --partial --format ply -o - > preview.ply";

const FORMATS: &str = "ply, obj or tif";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    #[arg(long, help = format!("{FORMATS} [default: the output's extension]"))]
    format: Option<String>,

    #[command(flatten)]
    level: LevelArgs,

    #[command(flatten)]
    area: BoxArgs,

    #[command(flatten)]
    terrain: TerrainArgs,
}

pub enum Format {
    Mesh(MeshFormat),
    GeoTiff,
}

impl Format {
    pub fn from_extension(name: &str) -> Option<Self> {
        match name.to_lowercase().as_str() {
            "tif" | "tiff" => Some(Self::GeoTiff),
            name => MeshFormat::from_extension(name).map(Self::Mesh),
        }
    }
}

impl Args {
    fn format(&self) -> Result<Format> {
        let extension = self.output.extension().map(|extension| extension.to_string_lossy().into_owned());
        let name = self.format.clone().or(extension).unwrap_or_default().to_lowercase();
        match (name.as_str(), Format::from_extension(&name)) {
            (_, Some(format)) => Ok(format),
            ("", _) => bail!(Usage(format!("the output has no extension; give --format {FORMATS}"))),
            _ => bail!(Usage(format!("cannot write the format `{name}`; choose {FORMATS}"))),
        }
    }
}

pub fn run(args: &Args) -> Result<()> {
    let format = args.format()?;
    let mut terrain = args.terrain.open()?;
    let crop = args.area.window(&terrain)?;
    let mut output = Output::create(&args.output, [&args.terrain.input])?;
    let level = args.level.load(&mut terrain)?;
    let window = crop.unwrap_or(terrain.header().window());
    let blocks = terrain.header().blocks_in(window);
    terrain.prefetch(&blocks)?;
    let (size, error) = match format {
        Format::Mesh(format) => write_mesh(&terrain, blocks, crop, format, &mut output)?,
        Format::GeoTiff => write_geotiff(&terrain, blocks, window, &mut output)?,
    };
    if error.is_infinite() && terrain.header().blocks() == 1 {
        bail!("{}: the first level is damaged, so there is nothing to keep; fetch it again", terrain.name);
    }
    output.finish()?;
    note(format!("{}: level {level}, {size}, max error {}", args.output.display(), bound(error)));
    Ok(())
}

/// Returns the size in words, and the error.
fn write_mesh(
    terrain: &Terrain,
    blocks: Vec<usize>,
    crop: Option<Window>,
    format: MeshFormat,
    output: &mut Output,
) -> Result<(String, f64)> {
    let failure = output.failure();
    let mut options = MeshOptions::default();
    options.crs.clone_from(&terrain.header().georef().crs);
    let whole = crop.is_none() && !terrain.partial;
    options.vertices = whole.then(|| terrain.header().levels()[terrain.reader.levels() - 1].vertices);
    let mut writer = mesh_writer(format, &mut output.file, &options);
    let (mut welder, mut vertices, mut triangles, mut error) = (Welder::new(crop), 0, 0, 0.0f64);
    let decode = |number| {
        let block = terrain.block(number)?;
        Ok((terrain.neighbours_ahead(&block)?, block))
    };
    in_order("decoding", blocks, decode, |(neighbours, block)| {
        let piece = terrain.check(welder.add(&block, &neighbours.iter().collect::<Vec<_>>()))?;
        vertices += piece.vertices.len() as u64;
        triangles += piece.triangles.len() as u64;
        error = error.max(piece.max_error);
        writer.write(&piece.vertices, &piece.triangles).context(failure.clone())
    })?;
    writer.finish().context(failure)?;
    Ok((format!("{} vertices, {} triangles", count(vertices), count(triangles)), error))
}

/// The position of a window of the terrain's cells.
fn shifted(georef: &Georef, window: Window) -> Georef {
    let mut shifted = georef.clone();
    [shifted.transform[0], shifted.transform[3]] =
        georef.to_world(f64::from(window.x) - 0.5, f64::from(window.y) - 0.5);
    shifted
}

fn write_geotiff(
    terrain: &Terrain,
    blocks: Vec<usize>,
    window: Window,
    output: &mut Output,
) -> Result<(String, f64)> {
    let (header, failure) = (terrain.header(), output.failure());
    // With a tile for each block, no tile waits in memory for another block.
    let [tile_width, tile_height] = header.block_size().map(|size| size.next_multiple_of(16));
    let sample = if header.fits_f32() { FloatType::Float32 } else { FloatType::Float64 };
    let mut layout = GeoTiffLayout::new(sample, tile_width, tile_height);
    // The source's marker will do unless a height could be mistaken for it.
    let [low, high] = header.height_range();
    let fits = |marker: f64| !header.fits_f32() || f64::from(marker as f32) == marker;
    layout.nodata =
        header.georef().nodata.filter(|&marker| fits(marker) && !(low - 1.0..=high + 1.0).contains(&marker));
    let georef = shifted(header.georef(), window);
    let mut writer = GeoTiffWriter::new(&mut output.file, window.width, window.height, &georef, layout)
        .context(failure.clone())?;
    let (packer, mut error) = (writer.packer(), 0.0f64);
    let decode = |number| {
        let block = terrain.block(number)?;
        let pack = |part: Window| {
            packer.pack(Window { x: part.x - window.x, y: part.y - window.y, ..part }, &block.raster(part))
        };
        Ok((block.cells().intersection(&window).map(pack), block.max_error().unwrap_or(f64::INFINITY)))
    };
    in_order("decoding", blocks, decode, |(piece, block_error)| {
        error = error.max(block_error);
        piece.map_or(Ok(()), |piece| writer.write(piece)).context(failure.clone())
    })?;
    writer.finish().context(failure)?;
    Ok((format!("{} x {} cells", window.width, window.height), error))
}
