//! A pyramid of quantized-mesh tiles for CesiumJS.

mod folder;

use std::path::Path;

use serde_json::{Value, json};
use tinz::Selection;
use tinz_formats::Crs;
use tinz_maps::{Geoid, Map, MapOptions, MeshOptions, Patch, Tile};

use crate::check;
use crate::error::{Context, Result, fail, say};
use crate::measure::{count, format_bound};
use crate::observer::{Observer, Stage};
use crate::parallel::in_order;
use crate::placed::map_of;
use crate::terrain::{Opened, TerrainFile};
use folder::{FORMAT, Folder};

const MAX_HEIGHT: f64 = MapOptions::MAX_HEIGHT;
const MAX_ZOOM: u8 = Tile::MAX_ZOOM;
/// The most tiles in a zoom deeper than the terrain calls for.
const MAX_NEEDLESS_TILES: usize = 10_000_000;

/// Whether heights are taken from sea level to the ellipsoid, which Cesium counts from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GeoidChoice {
    /// As [`Egm96`](Self::Egm96) if the terrain has a vertical CRS, and no height offset is given.
    #[default]
    Auto,
    /// The height of the EGM96 geoid is added.
    Egm96,
    /// Heights stay as they are.
    None,
}

/// How to make [`tiles`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TileOptions {
    /// The deepest zoom. The default is the first that shows all the detail.
    pub max_zoom: Option<u8>,
    /// Metres to add to every height.
    pub height_offset: f64,
    /// Cesium's heights are above the ellipsoid, and most DEMs' above the geoid.
    pub geoid: GeoidChoice,
    /// The height in metres outside the terrain and in the voids that are not bridged, before the offset and the geoid.
    pub fill: f64,
    /// Voids are bridged, unless the outside reaches them by gaps wider than so many cells. The default is 32. With 0,
    /// none is.
    pub bridge: Option<f64>,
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
    /// Whether the EGM96 geoid was added to the heights.
    pub has_geoid: bool,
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
        check::non_negative("bridge", self.bridge)?;
        check::require("max_zoom", self.max_zoom <= Some(MAX_ZOOM), &format!("be from 0 to {MAX_ZOOM}"))
    }

    fn of_map(&self) -> MapOptions {
        let mut options = MapOptions::default();
        (options.fill, options.height_offset) = (self.fill, self.height_offset);
        options.bridge = self.bridge.unwrap_or(options.bridge);
        options
    }

    /// Says what it assumes, unless the options leave no doubt.
    fn geoid(&self, crs: &Crs, observer: &dyn Observer) -> Option<Geoid> {
        let is_open = self.geoid == GeoidChoice::Auto && self.height_offset == 0.0;
        match (is_open, crs.counts_from_sea_level()) {
            (true, true) => observer.note(say!(
                "the CRS has heights above sea level, so the EGM96 geoid is added; " [geoid = "none"] " leaves them"
            )),
            (true, false) => observer.note(say!(
                "heights are taken as above the ellipsoid, like Cesium's; if they are above sea level, give "
                    [geoid = "egm96"]
            )),
            _ => {}
        }
        (self.geoid == GeoidChoice::Egm96 || is_open && crs.counts_from_sea_level()).then(Geoid::egm96)
    }

    fn layer(&self, map: &Map, zooms: &[Vec<Patch>], report: &TileReport) -> Value {
        let range = |Patch { columns, rows, .. }: &Patch| json!({ "startX": columns.start, "startY": rows.start, "endX": columns.end - 1, "endY": rows.end - 1 });
        let available: Vec<Vec<_>> = zooms.iter().map(|zoom| zoom.iter().map(range).collect()).collect();
        json!({
            "tilejson": "2.1.0",
            "format": FORMAT,
            "version": "1.0.0",
            "scheme": "tms",
            "projection": "EPSG:4326",
            "bounds": map.plain_bounds(),
            "tiles": ["{z}/{x}/{y}.terrain"],
            "minzoom": 0,
            "maxzoom": zooms.len() - 1,
            "extensions": Vec::from_iter(self.normals.then_some("octvertexnormals")),
            "tinz": {
                "max_error": report.max_error,
                "height_offset": self.height_offset,
                "geoid": report.has_geoid.then_some("EGM96"),
            },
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
    let (map, crs) = map_of(&terrain, options.of_map())?;
    let natural = map.mesh_zoom();
    let deepest = options.max_zoom.unwrap_or(natural);
    let zooms: Vec<_> = (0..=deepest).map(|zoom| map.available(zoom)).collect();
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

    let (geoid, mut recipe) = (options.geoid(&crs, observer), MeshOptions::default());
    (recipe.deepest, recipe.normals, recipe.geoid) = (Some(deepest), options.normals, geoid.as_ref());
    let build = |tile: Tile| {
        let ((mesh, error), mut file) =
            (terrain.check(map.mesh(terrain.reader(), tile, recipe))?, Vec::new());
        mesh.write(&mut file, options.gzip).context(folder.failure())?;
        Ok((tile, file, if tile.zoom == deepest { error } else { 0.0 }))
    };
    let (mut bytes, mut error) = (0, 0f64);
    for patch in zooms.iter().flatten() {
        in_order(observer, Stage::Tiling, patch.tiles(), build, |(tile, file, own)| {
            (bytes, error) = (bytes + file.len() as u64, error.max(own));
            folder.add(tile, &file)
        })?;
    }
    let max_error = format_bound(error).parse().unwrap_or(f64::INFINITY);
    let report =
        TileReport { tiles: tiles as u64, bytes, max_zoom: deepest, max_error, has_geoid: geoid.is_some() };
    folder.finish(&options.layer(&map, &zooms, &report))?;
    Ok(report)
}
