//! The tiles of Cesium's geographic scheme, and which of them a terrain needs.

use std::ops::Range;

use serde_json::{Value, json};
use tinz_formats::QuantizedMesh;

use crate::measure::unwrap;

/// The steps along a tile's side.
pub const SIDE: i32 = QuantizedMesh::MAX as i32;
pub const MAX_ZOOM: u8 = 24;
/// The length of a degree of the equator, in metres.
pub const DEGREE: f64 = 111_319.49;

/// `x` counts from 180° west, and `y` from the south.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tile {
    pub zoom: u8,
    pub x: u32,
    pub y: u32,
}

/// A tile's side in degrees.
pub fn span(zoom: u8) -> f64 {
    180.0 / f64::from(1u32 << zoom)
}

/// A quarter of the error in metres that CesiumJS assumes of a zoom when it chooses what to draw.
pub fn suitable_error(zoom: u8) -> f64 {
    span(zoom) * DEGREE / 260.0 / 4.0
}

impl Tile {
    pub fn bounds(self) -> [f64; 4] {
        let [west, south] =
            [f64::from(self.x) * span(self.zoom) - 180.0, f64::from(self.y) * span(self.zoom) - 90.0];
        [west, south, west + span(self.zoom), south + span(self.zoom)]
    }

    /// Neighbours get the same bits for a place that they share, also across the antimeridian.
    pub fn degrees(self, [u, v]: [i32; 2]) -> [f64; 2] {
        let steps = i64::from(SIDE) << self.zoom;
        let east = (i64::from(self.x) * i64::from(SIDE) + i64::from(u)).rem_euclid(2 * steps);
        let north = (i64::from(self.y) * i64::from(SIDE) + i64::from(v)).clamp(0, steps);
        [east as f64 / steps as f64 * 180.0 - 180.0, north as f64 / steps as f64 * 180.0 - 90.0]
    }

    /// The inverse of [`degrees`](Self::degrees), unrounded.
    pub fn place(self, [longitude, latitude]: [f64; 2]) -> [f64; 2] {
        let [west, south, east, _] = self.bounds();
        [unwrap(longitude, (west + east) / 2.0, 360.0) - west, latitude - south]
            .map(|degrees| degrees / span(self.zoom) * f64::from(SIDE))
    }
}

/// A rectangle of tiles.
pub struct Patch {
    zoom: u8,
    columns: Range<u32>,
    rows: Range<u32>,
}

impl Patch {
    /// The tiles that a box touches: two patches if it crosses the antimeridian.
    pub fn covering([west, south, east, north]: [f64; 4], zoom: u8) -> Vec<Self> {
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
    pub fn needed(bounds: [f64; 4], zoom: u8) -> Vec<Self> {
        let Some(above) = zoom.checked_sub(1) else { return vec![Self { zoom, columns: 0..2, rows: 0..1 }] };
        let double = |range: Range<u32>| 2 * range.start..2 * range.end;
        let children =
            |parents: Self| Self { zoom, columns: double(parents.columns), rows: double(parents.rows) };
        Self::covering(bounds, above).into_iter().map(children).collect()
    }

    pub fn count(&self) -> usize {
        self.columns.len().saturating_mul(self.rows.len())
    }

    /// In narrow strips, so that tiles close in the order use the same blocks.
    pub fn tiles(&self) -> impl ExactSizeIterator<Item = Tile> {
        const STRIP: usize = 16;
        (0..self.count()).map(|k| {
            let (left, within) = (k / (STRIP * self.rows.len()) * STRIP, k % (STRIP * self.rows.len()));
            let width = STRIP.min(self.columns.len() - left);
            let (x, y) = ((left + within % width) as u32, (within / width) as u32);
            Tile { zoom: self.zoom, x: self.columns.start + x, y: self.rows.start + y }
        })
    }

    /// An entry of `available` in layer.json.
    pub fn json(&self) -> Value {
        let Self { columns, rows, .. } = self;
        json!({ "startX": columns.start, "startY": rows.start, "endX": columns.end - 1, "endY": rows.end - 1 })
    }
}
