//! Tiles of triangles, each fitted to one level of the terrain and measured against it.

mod border;
mod evidence;
mod mesher;

use tinz::{ByteRange, Reader, Result};
use tinz_formats::QuantizedMesh;

pub use self::evidence::ByTile;
use self::mesher::{NET, Recipe};
use crate::geoid::Geoid;
use crate::map::Map;
use crate::pyramid::{Patch, Tile, span, suitable_error};
use crate::surface::Surface;

/// In metres. Closer than this, rounding to a tile's lattice undoes what a vertex gains.
const MIN_TOLERANCE: f64 = 0.01;

/// How to make a [`Map::mesh`].
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct MeshOptions<'a> {
    /// The geographic zoom that takes the last level, if that is not [`Map::mesh_zoom`].
    pub deepest: Option<u8>,
    /// Whether to give each vertex its slope, for normals.
    pub normals: bool,
    /// It is added to the heights, which takes them from sea level to the ellipsoid.
    pub geoid: Option<&'a Geoid>,
}

impl Map {
    /// The metres from the last level within which the deepest tiles are made.
    pub fn mesh_tolerance(&self) -> f64 {
        let step = (self.header.height_step() * self.heights.metres_per_unit).abs();
        (self.max_error().max(step) / 2.0).max(MIN_TOLERANCE)
    }

    /// The first geographic zoom at which meshes show all the detail. The Web Mercator zoom is one more.
    pub fn mesh_zoom(&self) -> u8 {
        let suffices = |&zoom: &u8| {
            span(zoom) / f64::from(NET) <= self.footprint.resolution
                || suitable_error(zoom) <= self.mesh_tolerance()
        };
        (0..Tile::MAX_ZOOM).find(suffices).unwrap_or(Tile::MAX_ZOOM)
    }

    /// The geographic tiles of a zoom that a globe needs.
    pub fn available(&self, zoom: u8) -> Vec<Patch> {
        Patch::needed(self.footprint.reach, zoom)
    }

    /// A tile, and the most metres by which it differs from the source. Neighbours of one zoom share the vertices of
    /// their side.
    pub fn mesh<R: ByteRange>(
        &self,
        reader: &Reader<R>,
        tile: Tile,
        options: MeshOptions,
    ) -> Result<(QuantizedMesh, f64)> {
        let (zoom, natural, closest) = (tile.rank(), self.mesh_zoom(), self.mesh_tolerance());
        // The level and the tile's own mesh each get half of the error.
        let (half, is_deepest) = (suitable_error(zoom) / 2.0, zoom >= options.deepest.unwrap_or(natural));
        // In a file of release 0.1.0 only the last level is sure to cover every sample, as the stated bound must.
        let level = if is_deepest { self.finest() } else { self.level_within(half) };
        let recipe = Recipe {
            surface: Surface::new(self, reader, level),
            geoid: options.geoid,
            tolerance: if zoom >= natural { closest } else { half.max(closest) },
            has_cells: self.header.is_grid() && (is_deepest || level >= self.header.mesh_levels()),
            whole: zoom >= natural,
            normals: options.normals,
        };
        recipe.surface.prefetch(recipe.surface.blocks_of(tile))?;
        recipe.build(tile).map(|(mesh, distance)| (mesh, self.level_error(level) + distance))
    }
}
