//! `tinz tiles`: a pyramid of quantized-mesh tiles for CesiumJS.

mod border;
mod evidence;
mod folder;
mod footprint;
mod mesher;
mod pyramid;
mod surface;

use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, bail};
use serde_json::{Value, json};
use tinz_formats::Crs;

use crate::parallel::in_order;
use crate::report::{bound, count, note};
use crate::selection::{CrsArgs, finite};
use crate::terrain::{Terrain, TerrainArgs};
use evidence::Edges;
use folder::{FORMAT, Folder};
use footprint::Footprint;
use mesher::{NET, Recipe};
use pyramid::{MAX_ZOOM, Patch, span, suitable_error};
use surface::{Heights, Surface};

/// In metres. Closer than this, rounding to a tile's lattice undoes what a vertex gains.
const MIN_TOLERANCE: f64 = 0.01;
/// In metres. Far beyond this, a height is a nodata value that the encoder was not told of.
const MAX_HEIGHT: f64 = 1e5;
/// The most tiles in a zoom deeper than the terrain calls for.
const MAX_NEEDLESS_TILES: usize = 10_000_000;

#[derive(clap::Args)]
pub struct Args {
    /// The folder to write; a tile set there is replaced
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,

    /// The deepest zoom [default: the first that shows all the detail]
    #[arg(long, value_name = "Z", value_parser = clap::value_parser!(u8).range(..=i64::from(MAX_ZOOM)))]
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
    let height = Some(finite(text)?).filter(|height| height.abs() <= MAX_HEIGHT);
    height.ok_or_else(|| format!("give from -{MAX_HEIGHT} to {MAX_HEIGHT} metres"))
}

impl Args {
    fn locate(&self, terrain: &Terrain) -> Result<(Footprint, Heights)> {
        let header = terrain.header();
        let text = self.crs.text(header);
        let crs = Crs::parse(text.context("it has no CRS; give --crs EPSG:n")?)
            .map_err(|error| anyhow!("{error}; give --crs EPSG:n"))?
            .with_height_unit(header.georef().height_unit);
        let metres_per_unit = crs.metres_per_height_unit();
        if let Some(height) = header.height_range().iter().find(|h| (*h * metres_per_unit).abs() > MAX_HEIGHT)
        {
            bail!("a height of {height} is not on the Earth; encode it again with --nodata or --z-scale");
        }
        Ok((
            Footprint::new(header, &crs)?,
            Heights { metres_per_unit, offset: self.height_offset, fill: self.fill },
        ))
    }

    fn layer(&self, zooms: &[Vec<Patch>], error: f64) -> Value {
        let available: Vec<Vec<_>> =
            zooms.iter().map(|zoom| zoom.iter().map(Patch::json).collect()).collect();
        json!({
            "tilejson": "2.1.0",
            "format": FORMAT,
            "version": "1.0.0",
            "scheme": "tms",
            "projection": "EPSG:4326",
            "bounds": [-180, -90, 180, 90],
            "tiles": ["{z}/{x}/{y}.terrain"],
            "minzoom": 0,
            "maxzoom": zooms.len() - 1,
            "extensions": Vec::from_iter(self.normals.then_some("octvertexnormals")),
            "tinz": { "max_error": error, "height_offset": self.height_offset },
            "available": available,
        })
    }
}

pub fn run(args: &Args) -> Result<()> {
    let mut terrain = args.terrain.open()?;
    let (footprint, heights) = args.locate(&terrain).with_context(|| terrain.name.clone())?;
    let header = terrain.header().clone();
    let (finest, unit) = (header.levels().len() - 1, heights.metres_per_unit);
    let file_error = header.finest().max_error * unit;
    let closest = (file_error.max(header.height_step().abs() * unit) / 2.0).max(MIN_TOLERANCE);
    let suffices =
        |&zoom: &u8| span(zoom) / f64::from(NET) <= footprint.resolution || suitable_error(zoom) <= closest;
    let natural = (0..MAX_ZOOM).find(suffices).unwrap_or(MAX_ZOOM);
    let deepest = args.max_zoom.unwrap_or(natural);
    let zooms: Vec<_> = (0..=deepest).map(|zoom| Patch::needed(footprint.bounds, zoom)).collect();
    let tiles: usize = zooms.iter().flatten().map(Patch::count).sum();
    if deepest > natural && tiles > MAX_NEEDLESS_TILES {
        let (name, tiles) = (&terrain.name, count(tiles as u64));
        bail!(
            "{name}: zoom {deepest} takes {tiles} tiles; --max-zoom {natural} already shows all the detail"
        );
    }
    let folder = Folder::create(&args.output)?;
    terrain.load(finest + 1)?;

    let (mut bytes, mut distance) = (0, 0f64);
    for (zoom, patches) in (0..).zip(&zooms) {
        // The level and the tile's own mesh each get half of the error.
        let half = suitable_error(zoom) / 2.0;
        // Only the last level is sure to cover every sample, as the stated bound must.
        let level = header.level_within(half / unit).filter(|_| zoom < deepest).unwrap_or(finest);
        let surface = &Surface::new(&terrain, &footprint, heights, level);
        let recipe = Recipe {
            surface,
            tolerance: if zoom >= natural { closest } else { half.max(closest) },
            edges: (zoom == deepest).then(|| Edges::new(surface, zoom)).transpose()?,
            whole: zoom >= natural,
            normals: args.normals,
        };
        let build = |tile| {
            let ((mesh, distance), mut file) = (recipe.build(tile)?, Vec::new());
            mesh.write(&mut file, args.gzip)?;
            Ok((tile, file, if zoom == deepest { distance } else { 0.0 }))
        };
        for patch in patches {
            in_order("tiling", patch.tiles(), build, |(tile, file, own)| {
                (bytes, distance) = (bytes + file.len() as u64, distance.max(own));
                folder.add(tile, &file)
            })?;
        }
    }
    let error = bound(file_error + distance);
    folder.finish(&args.layer(&zooms, error.parse()?))?;
    let (name, tiles, bytes) = (args.output.display(), count(tiles as u64), count(bytes));
    note(format!("{name}: {tiles} tiles, {bytes} bytes; zoom {deepest} is within {error} m of the source"));
    if args.height_offset == 0.0 {
        note(
            "Cesium takes heights as above the ellipsoid; if these are above sea level, give --height-offset",
        );
    }
    Ok(())
}
