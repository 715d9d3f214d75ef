//! The tiles of Cesium's geographic scheme and of Web Mercator, and which of them a terrain needs.

use std::f64::consts::PI;
use std::ops::Range;

use tinz_formats::QuantizedMesh;

use crate::footprint::unwrap;

/// The steps along a tile's side.
pub const SIDE: i32 = QuantizedMesh::MAX as i32;
/// The length of a degree of the equator, in metres.
pub const DEGREE: f64 = 111_319.49;

/// A tile of a map.
///
/// ```
/// use tinz_maps::Tile;
///
/// assert_eq!(Tile::geographic(1, 3, 0).map(Tile::bounds), Some([90.0, -90.0, 180.0, 0.0]));
/// assert_eq!(Tile::mercator(1, 3, 0), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tile {
    /// Each halves the side.
    pub zoom: u8,
    /// The column, from 180° west.
    pub x: u32,
    /// The row: from the south if it is geographic, and otherwise from the north.
    pub y: u32,
    pub(crate) is_mercator: bool,
}

/// A geographic tile's side in degrees.
pub fn span(zoom: u8) -> f64 {
    180.0 / f64::from(1u32 << zoom)
}

/// A quarter of the error in metres that CesiumJS assumes of a zoom when it chooses what to draw.
pub fn suitable_error(zoom: u8) -> f64 {
    span(zoom) * DEGREE / 260.0 / 4.0
}

impl Tile {
    /// The deepest zoom.
    pub const MAX_ZOOM: u8 = 24;

    /// One of the scheme of quantized-mesh, which has two tiles at zoom 0. `None` if there is no such tile.
    pub fn geographic(zoom: u8, x: u32, y: u32) -> Option<Self> {
        let exists = zoom <= Self::MAX_ZOOM && x >> zoom < 2 && y >> zoom == 0;
        exists.then_some(Self { zoom, x, y, is_mercator: false })
    }

    /// The same for Web Mercator.
    pub fn mercator(zoom: u8, x: u32, y: u32) -> Option<Self> {
        (zoom <= Self::MAX_ZOOM && (x | y) >> zoom == 0).then_some(Self { zoom, x, y, is_mercator: true })
    }

    /// West, south, east and north, in degrees.
    pub fn bounds(self) -> [f64; 4] {
        let ([west, south], [east, north]) = (self.at([0.0; 2]), self.at([1.0; 2]));
        [west, south, east, north]
    }

    /// The degrees from west to east.
    pub(crate) fn width(self) -> f64 {
        span(self.zoom) * if self.is_mercator { 2.0 } else { 1.0 }
    }

    /// The geographic zoom whose tiles are as wide.
    pub(crate) fn rank(self) -> u8 {
        self.zoom.saturating_sub(self.is_mercator.into())
    }

    fn rows_below(self) -> f64 {
        f64::from(if self.is_mercator { (1 << self.zoom) - 1 - self.y } else { self.y })
    }

    /// The longitude and latitude at these shares of the way east and north.
    pub(crate) fn at(self, [u, v]: [f64; 2]) -> [f64; 2] {
        let north = ((self.rows_below() + v) / f64::from(1u32 << self.zoom)).clamp(0.0, 1.0);
        let latitude = match self.is_mercator {
            true => libm::atan(libm::sinh(PI * (2.0 * north - 1.0))).to_degrees(),
            false => north * 180.0 - 90.0,
        };
        [(f64::from(self.x) + u) * self.width() - 180.0, latitude]
    }

    /// The same at so many steps. Neighbours get the same bits for a place that they share, also across the
    /// antimeridian.
    pub(crate) fn degrees(self, place: [i32; 2]) -> [f64; 2] {
        let [longitude, latitude] = self.at(place.map(|steps| f64::from(steps) / f64::from(SIDE)));
        [if longitude >= 180.0 { longitude - 360.0 } else { longitude }, latitude]
    }

    /// The inverse of [`degrees`](Self::degrees), unrounded.
    pub(crate) fn place(self, [longitude, latitude]: [f64; 2]) -> [f64; 2] {
        let west = f64::from(self.x) * self.width() - 180.0;
        let north = match self.is_mercator {
            true => libm::asinh(libm::tan(latitude.to_radians())) / (2.0 * PI) + 0.5,
            false => (latitude + 90.0) / 180.0,
        };
        let east = (unwrap(longitude, west + self.width() / 2.0, 360.0) - west) / self.width();
        [east, north * f64::from(1u32 << self.zoom) - self.rows_below()].map(|share| share * f64::from(SIDE))
    }
}

/// A rectangle of geographic tiles.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Patch {
    zoom: u8,
    /// Their `x`.
    pub columns: Range<u32>,
    /// Their `y`.
    pub rows: Range<u32>,
}

impl Patch {
    /// The tiles that a box touches: two patches if it crosses the antimeridian.
    pub(crate) fn covering([west, south, east, north]: [f64; 4], zoom: u8) -> Vec<Self> {
        let (height, width) = (1i64 << zoom, 2i64 << zoom);
        let index = |degrees: f64| (degrees / span(zoom)).floor() as i64;
        let [bottom, top] = [south, north].map(|latitude| index(latitude + 90.0).clamp(0, height - 1) as u32);
        let count = (index(east + 180.0) - index(west + 180.0) + 1).min(width);
        let first = if count == width { 0 } else { index(west + 180.0).rem_euclid(width) };
        [first..width.min(first + count), 0..first + count - width]
            .into_iter()
            .filter(|columns| !columns.is_empty())
            .map(|columns| Self {
                zoom,
                columns: columns.start as u32..columns.end as u32,
                rows: bottom..top + 1,
            })
            .collect()
    }

    /// Both roots, or all four children of each tile that the box touches. For a missing child a viewer
    /// would show the parent, whose coarse slopes reach beyond the terrain.
    pub(crate) fn needed(bounds: [f64; 4], zoom: u8) -> Vec<Self> {
        let Some(above) = zoom.checked_sub(1) else { return vec![Self { zoom, columns: 0..2, rows: 0..1 }] };
        let double = |range: Range<u32>| 2 * range.start..2 * range.end;
        let children =
            |parents: Self| Self { zoom, columns: double(parents.columns), rows: double(parents.rows) };
        Self::covering(bounds, above).into_iter().map(children).collect()
    }

    /// The number of tiles.
    pub fn count(&self) -> usize {
        self.columns.len().saturating_mul(self.rows.len())
    }

    /// The tiles in narrow strips, so that tiles close in the order use the same blocks.
    pub fn tiles(&self) -> impl ExactSizeIterator<Item = Tile> {
        const STRIP: usize = 16;
        (0..self.count()).map(|k| {
            let (left, within) = (k / (STRIP * self.rows.len()) * STRIP, k % (STRIP * self.rows.len()));
            let width = STRIP.min(self.columns.len() - left);
            let (x, y) = ((left + within % width) as u32, (within / width) as u32);
            Tile { zoom: self.zoom, x: self.columns.start + x, y: self.rows.start + y, is_mercator: false }
        })
    }
}
