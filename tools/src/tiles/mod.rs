//! A pyramid of quantized-mesh tiles for CesiumJS.

mod border;
mod evidence;
mod folder;
mod footprint;
mod mesher;
mod pyramid;
mod surface;

use std::path::Path;

use serde_json::{Value, json};
use tinz::{Detail, Selection};
use tinz_formats::Crs;

use crate::check;
use crate::error::{Context, Error, Result, fail, say};
use crate::measure::{count, format_bound};
use crate::observer::{Observer, Stage};
use crate::parallel::in_order;
use crate::terrain::{Opened, TerrainFile};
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

/// How to make [`tiles`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TileOptions {
    /// The deepest zoom. The default is the first that shows all the detail.
    pub max_zoom: Option<u8>,
    /// Metres to add to every height. Cesium's heights are above the ellipsoid and most DEMs' above the
    /// geoid: give the geoid's height there.
    pub height_offset: f64,
    /// The height in metres outside the terrain and in wide voids, before the offset.
    pub fill: f64,
    /// Add normals for lighting (the octvertexnormals extension).
    pub normals: bool,
    /// Gzip the tiles. The server must then send `Content-Encoding: gzip`.
    pub gzip: bool,
}

/// What [`tiles`] wrote.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TileReport {
    /// The number of tiles.
    pub tiles: u64,
    /// Their size in all.
    pub bytes: u64,
    /// The deepest zoom.
    pub max_zoom: u8,
    /// The most metres by which that zoom differs from the source, rounded up as in layer.json.
    pub max_error: f64,
}

impl TileOptions {
    /// The most that [`max_zoom`](Self::max_zoom) can be.
    pub const MAX_ZOOM: u8 = MAX_ZOOM;
    /// The most metres, up or down, that the offset and the fill can be.
    pub const MAX_HEIGHT: f64 = MAX_HEIGHT;

    fn check(&self) -> Result<()> {
        let range = format!("be from -{MAX_HEIGHT} to {MAX_HEIGHT} metres");
        check::require("height_offset", self.height_offset.abs() <= MAX_HEIGHT, &range)?;
        check::require("fill", self.fill.abs() <= MAX_HEIGHT, &range)?;
        check::require("max_zoom", self.max_zoom <= Some(MAX_ZOOM), &format!("be from 0 to {MAX_ZOOM}"))
    }

    fn locate(&self, terrain: &Opened) -> Result<(Footprint, Heights)> {
        let header = terrain.header();
        let Some(text) = terrain.crs_text() else { fail!("it has no CRS; give "[crs = "EPSG:n"]) };
        let crs = Crs::parse_with_height_unit(text, header.georef().height_unit)
            .map_err(|error| Error::new(say!((error.message()) "; give " [crs = "EPSG:n"])))?;
        let metres_per_unit = crs.rise_per_height_unit();
        if let Some(height) = header.height_range().iter().find(|h| (*h * metres_per_unit).abs() > MAX_HEIGHT)
        {
            fail!("a height of {height} is not on the Earth; encode it again with " [nodata] " or " [z_scale]);
        }
        Ok((
            Footprint::new(header, &crs, terrain.observer)?,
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

/// Writes quantized-mesh terrain for CesiumJS into the folder `output`. A tile set there is replaced.
///
/// ```
/// use tinz_tools::{Silent, TerrainFile, TileOptions};
///
/// # let heights: Vec<f64> = (0..81).map(|k| f64::from(k % 9 * (k / 9))).collect();
/// # let mut grid = tinz::Grid::new(9, &heights);
/// # grid.georef = tinz::Georef::new([0.0, 10.0, 0.0, 90.0, 0.0, -10.0]);
/// # let bytes = tinz::encode(&grid, &tinz::Options::within(0.0))?.bytes;
/// # let temporary = tempfile::tempdir()?;
/// # let folder = temporary.path();
/// let file = TerrainFile::from_bytes("slope.tinz", bytes);
/// let (mut file, mut options) = (file, TileOptions::default());
/// (file.crs, options.max_zoom) = (Some("EPSG:3857".into()), Some(1));
/// let report = tinz_tools::tiles(&file, folder.join("tiles"), &options, &Silent)?;
/// assert!(report.max_zoom == 1 && folder.join("tiles/0/0/0.terrain").exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn tiles(
    file: &TerrainFile,
    output: impl AsRef<Path>,
    options: &TileOptions,
    observer: &dyn Observer,
) -> Result<TileReport> {
    options.check()?;
    let mut terrain = Opened::new(file, observer)?;
    let (footprint, heights) = options.locate(&terrain).map_err(|error| error.about(&terrain.name))?;
    let header = terrain.header().clone();
    let (finest, unit) = (header.levels().len() - 1, heights.metres_per_unit.abs());
    let file_error = header.finest().max_error * unit;
    let closest = (file_error.max(header.height_step().abs() * unit) / 2.0).max(MIN_TOLERANCE);
    let suffices =
        |&zoom: &u8| span(zoom) / f64::from(NET) <= footprint.resolution || suitable_error(zoom) <= closest;
    let natural = (0..MAX_ZOOM).find(suffices).unwrap_or(MAX_ZOOM);
    let deepest = options.max_zoom.unwrap_or(natural);
    let zooms: Vec<_> = (0..=deepest).map(|zoom| Patch::needed(footprint.bounds, zoom)).collect();
    let tiles: usize = zooms.iter().flatten().map(Patch::count).sum();
    if deepest > natural && tiles > MAX_NEEDLESS_TILES {
        let (name, tiles) = (&terrain.name, count(tiles as u64));
        fail!(
            "{name}: zoom {deepest} takes {tiles} tiles; " [max_zoom = natural]
            " already shows all the detail"
        );
    }
    let folder = Folder::create(output.as_ref(), observer)?;
    terrain.select(Selection::default())?;

    let (mut bytes, mut distance) = (0, 0f64);
    for (zoom, patches) in (0..).zip(&zooms) {
        // The level and the tile's own mesh each get half of the error.
        let half = suitable_error(zoom) / 2.0;
        // In a file of release 0.1.0 only the last level is sure to cover every sample, as the stated bound must.
        let level =
            Detail::Within(half / unit).level(&header).ok().filter(|_| zoom < deepest).unwrap_or(finest);
        let surface = &Surface::new(&terrain, &footprint, heights, level);
        let recipe = Recipe {
            surface,
            tolerance: if zoom >= natural { closest } else { half.max(closest) },
            edges: (zoom == deepest).then(|| Edges::new(surface)),
            whole: zoom >= natural,
            normals: options.normals,
        };
        let build = |tile| {
            let ((mesh, distance), mut file) = (recipe.build(tile)?, Vec::new());
            mesh.write(&mut file, options.gzip).context(folder.failure())?;
            Ok((tile, file, if zoom == deepest { distance } else { 0.0 }))
        };
        for patch in patches {
            in_order(observer, Stage::Tiling, patch.tiles(), build, |(tile, file, own)| {
                (bytes, distance) = (bytes + file.len() as u64, distance.max(own));
                folder.add(tile, &file)
            })?;
        }
    }
    let max_error = format_bound(file_error + distance).parse().unwrap_or(f64::INFINITY);
    folder.finish(&options.layer(&zooms, max_error))?;
    Ok(TileReport { tiles: tiles as u64, bytes, max_zoom: deepest, max_error })
}
