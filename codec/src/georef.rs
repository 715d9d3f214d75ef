//! Where a terrain lies in the world.

/// Maps a grid's cells and samples to world coordinates and heights.
///
/// ```
/// let georef = tinz::Georef::new([500_000.0, 30.0, 0.0, 4_200_000.0, 0.0, -30.0]);
/// assert_eq!(georef.to_world(0.0, 0.0), [500_015.0, 4_199_985.0]);
/// assert_eq!(georef.to_cell(500_045.0, 4_199_985.0), [1.0, 0.0]);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Georef {
    /// GDAL's geotransform `t`: the outer corner of the cell in column `c` and row `r` is at
    /// `(t[0] + c * t[1] + r * t[2], t[3] + c * t[4] + r * t[5])`.
    pub transform: [f64; 6],
    /// The coordinate reference system as text, such as `EPSG:32610` or WKT. The codec only carries it.
    pub crs: Option<String>,
    /// A height is `sample * z_scale + z_offset`.
    pub z_scale: f64,
    /// See [`z_scale`](Self::z_scale).
    pub z_offset: f64,
    /// The value that marked missing cells in the source, kept so that a decoded raster can use it again.
    pub nodata: Option<f64>,
    /// The metres in a unit of height, where that is not what the CRS implies. The codec only carries it.
    pub height_unit: Option<f64>,
}

impl Georef {
    /// Cells placed by `transform`, with no CRS and samples that are heights.
    pub fn new(transform: [f64; 6]) -> Self {
        Self { transform, crs: None, z_scale: 1.0, z_offset: 0.0, nodata: None, height_unit: None }
    }

    /// For an image with no position: unit cells, north up, the centre of the bottom left cell at (0, 0).
    pub fn unplaced(rows: u32) -> Self {
        Self::new([-0.5, 1.0, 0.0, f64::from(rows) - 0.5, 0.0, -1.0])
    }

    /// The world position of a cell's centre.
    pub fn to_world(&self, column: f64, row: f64) -> [f64; 2] {
        let (t, c, r) = (&self.transform, column + 0.5, row + 0.5);
        [t[0] + c * t[1] + r * t[2], t[3] + c * t[4] + r * t[5]]
    }

    /// The inverse of [`to_world`](Self::to_world): a fractional column and row.
    pub fn to_cell(&self, x: f64, y: f64) -> [f64; 2] {
        let t = &self.transform;
        let (dx, dy, det) = (x - t[0], y - t[3], self.determinant());
        [(dx * t[5] - dy * t[2]) / det - 0.5, (dy * t[1] - dx * t[4]) / det - 0.5]
    }

    /// The cells whose centres lie in or around a world box `[west, south, east, north]`, within `bounds`.
    pub fn window_of(&self, [west, south, east, north]: [f64; 4], bounds: Window) -> Option<Window> {
        let cells =
            [(west, south), (west, north), (east, south), (east, north)].map(|(x, y)| self.to_cell(x, y));
        let span = |k: usize, start: u32, length: u32| {
            let low = cells.iter().fold(f64::INFINITY, |low, cell| low.min(cell[k]));
            let high = cells.iter().fold(f64::NEG_INFINITY, |high, cell| high.max(cell[k]));
            let (first, last) = (f64::from(start), f64::from(start) + f64::from(length) - 1.0);
            let (from, to) = (low.floor().max(first) as u32, high.ceil().min(last) as u32);
            (length > 0 && low <= last + 0.5 && high >= first - 0.5).then(|| (from, to.max(from) - from + 1))
        };
        let ((x, width), (y, height)) = (span(0, bounds.x, bounds.width)?, span(1, bounds.y, bounds.height)?);
        Some(Window { x, y, width, height })
    }

    /// The place of a window's cells as a raster of their own.
    pub fn of_window(&self, window: Window) -> Self {
        let mut moved = self.clone();
        [moved.transform[0], moved.transform[3]] =
            self.to_world(f64::from(window.x) - 0.5, f64::from(window.y) - 0.5);
        moved
    }

    /// The bounding box `[west, south, east, north]` of the cell centres of a window.
    pub fn bounds(&self, window: Window) -> [f64; 4] {
        let ends =
            |first: u32, count: u32| [f64::from(first), f64::from(first) + f64::from(count.max(1) - 1)];
        let (columns, rows) = (ends(window.x, window.width), ends(window.y, window.height));
        let corners = columns.into_iter().flat_map(|c| rows.map(|r| self.to_world(c, r)));
        let empty = [f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY];
        corners.fold(empty, |[w, s, e, n], [x, y]| [w.min(x), s.min(y), e.max(x), n.max(y)])
    }

    /// Refuses terms that would make a world coordinate infinite or ambiguous.
    pub(crate) fn check(&self) -> Result<(), &'static str> {
        let modest =
            self.transform.iter().chain([&self.z_scale, &self.z_offset]).all(|term| term.abs() <= 1e100);
        if self.height_unit.is_some_and(|unit| !(1e-12..=1e12).contains(&unit)) {
            Err("the height unit is out of range")
        } else if modest && self.determinant() != 0.0 && self.z_scale != 0.0 {
            Ok(())
        } else {
            Err("the cell size or the height scale is zero or not finite")
        }
    }

    /// Negative where rows run southwards, as in most rasters.
    pub(crate) fn determinant(&self) -> f64 {
        self.transform[1] * self.transform[5] - self.transform[2] * self.transform[4]
    }
}

/// A rectangle of cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Window {
    /// The first column.
    pub x: u32,
    /// The first row.
    pub y: u32,
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
}

impl Window {
    /// The number of cells.
    pub fn cells(&self) -> usize {
        (self.width as usize).saturating_mul(self.height as usize)
    }

    /// The cells in both windows, if there are any.
    pub fn intersection(&self, other: &Window) -> Option<Window> {
        let (x, y) = (self.x.max(other.x), self.y.max(other.y));
        let right = self.x.saturating_add(self.width).min(other.x.saturating_add(other.width));
        let bottom = self.y.saturating_add(self.height).min(other.y.saturating_add(other.height));
        (x < right && y < bottom).then(|| Window { x, y, width: right - x, height: bottom - y })
    }
}
