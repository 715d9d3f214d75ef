//! Tiles of pixels, for maps that shade and drape by a raster.

use tinz::{ByteRange, Detail, Reader, Result};

use crate::map::Map;
use crate::pyramid::{DEGREE, Tile};
use crate::surface::Surface;

/// A tile takes a level whose error is at most this share of a pixel's width, and that has a vertex for so many pixels,
/// since the shading shows large triangles even where they err little.
const ERROR_SHARE: f64 = 1.0 / 16.0;
const PIXELS_PER_VERTEX: f64 = 32.0;
/// A run of so many pixels is projected at its ends alone, if its middle is then within this many cells.
const RUN: u32 = 16;
const STRAIGHT: f64 = 1e-3;

/// What a raster has where there is no ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Voids {
    /// NaN.
    Missing,
    /// A bridge or the fill, as [`MapOptions`](crate::MapOptions) say.
    Filled,
}

/// The red, green and blue of a height in Mapzen's Terrarium encoding, which has steps of 1/256 m.
///
/// ```
/// assert_eq!(tinz_maps::terrarium(257.5), [129, 1, 128]);
/// ```
pub fn terrarium(metres: f32) -> [u8; 3] {
    let steps = ((f64::from(metres) + 32_768.0) * 256.0).round() as u32;
    let [_, red, green, blue] = steps.min(0xff_ffff).to_be_bytes();
    [red, green, blue]
}

impl Map {
    /// The degrees of arc across a pixel of zoom 0, in the middle of the terrain.
    fn pixel(&self, size: u32) -> f64 {
        let [_, south, _, north] = self.bounds();
        360.0 * libm::cos(south.midpoint(north).clamp(-85.0, 85.0).to_radians()) / f64::from(size)
    }

    /// The first Web Mercator zoom at which tiles of `size` pixels have four pixels to the [spacing](Self::spacing). A
    /// map that interpolates between those cuts off little of a ridge.
    pub fn raster_zoom(&self, size: u32) -> u8 {
        let wanted = self.footprint.resolution / 4.0;
        let suffices = |&zoom: &u8| self.pixel(size) / f64::from(1u32 << zoom) <= wanted;
        (0..Tile::MAX_ZOOM).find(suffices).unwrap_or(Tile::MAX_ZOOM)
    }

    fn raster_level(&self, zoom: u8, size: u32) -> Result<usize> {
        if zoom + 2 >= self.raster_zoom(size) {
            return Ok(self.finest());
        }
        let pixel = self.pixel(size) / f64::from(1u32 << zoom);
        let across = pixel / self.footprint.resolution * self.footprint.spacing;
        let pixels = self.header.window().cells() as f64 / (across * across);
        let dense = Detail::Vertices(pixels / PIXELS_PER_VERTEX).level(&self.header)?;
        Ok(self.level_within(pixel * DEGREE * ERROR_SHARE).max(dense))
    }

    /// The metres at the centres of `size` by `size` pixels of a Web Mercator tile, in rows from the north. From
    /// two zooms before [`raster_zoom`](Self::raster_zoom) on, they are those of the last level.
    pub fn raster<R: ByteRange>(
        &self,
        reader: &Reader<R>,
        tile: Tile,
        size: u32,
        voids: Voids,
    ) -> Result<Vec<f32>> {
        self.pixels(Surface::new(self, reader, self.raster_level(tile.zoom, size)?), tile, size, voids)
    }

    fn pixels(&self, surface: Surface, tile: Tile, size: u32, voids: Voids) -> Result<Vec<f32>> {
        surface.prefetch(surface.blocks_of(tile))?;
        let (mut gauge, mut heights) = (surface.gauge_for(tile)?, Vec::new());
        let share = |pixel: u32| (f64::from(pixel) + 0.5) / f64::from(size);
        let longitudes: Vec<_> = (0..size + RUN).map(|x| tile.at([share(x), 0.0])[0]).collect();
        for latitude in (0..size).map(|y| tile.at([0.0, 1.0 - share(y)])[1]) {
            let is_bare = gauge.is_bare;
            let exact =
                |x: u32| if is_bare { None } else { self.footprint.cell([longitudes[x as usize], latitude]) };
            for start in (0..size).step_by(RUN as usize) {
                let line = || {
                    let (a, middle, b) = (exact(start)?, exact(start + RUN / 2)?, exact(start + RUN)?);
                    (0..2).all(|k| (a[k].midpoint(b[k]) - middle[k]).abs() <= STRAIGHT).then_some([a, b])
                };
                let line = line();
                for x in start..size.min(start + RUN) {
                    let along = f64::from(x - start) / f64::from(RUN);
                    let cell =
                        line.map(|[a, b]| [0, 1].map(|k| a[k] + (b[k] - a[k]) * along)).or_else(|| exact(x));
                    let height = match (cell, voids) {
                        (None, _) => None,
                        (Some(cell), Voids::Missing) => gauge.ground(cell)?,
                        (Some(cell), Voids::Filled) => gauge.patched(cell)?,
                    };
                    let is_missing = height.is_none() && voids == Voids::Missing;
                    heights.push(if is_missing { f32::NAN } else { self.heights.convert(height) as f32 });
                }
            }
        }
        Ok(heights)
    }
}
