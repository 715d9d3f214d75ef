//! Where a terrain lies on the globe.

use tinz::{Georef, Header, Window};
use tinz_formats::{Crs, Projection};

use crate::pyramid::{DEGREE, Tile};

/// The same meridian, within half a `turn` of `near`.
///
/// ```
/// assert_eq!(tinz_maps::unwrap(-179.0, 170.0, 360.0), 181.0);
/// ```
pub fn unwrap(longitude: f64, near: f64, turn: f64) -> f64 {
    longitude - ((longitude - near) / turn).round() * turn
}

/// Why a terrain cannot be on a map.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Unplaced {
    /// Its coordinates are no place.
    #[error("the terrain lies outside the area of its CRS")]
    Astray,
    /// It has this height, in its own units.
    #[error("a height of {0} is not on the Earth")]
    Height(f64),
}

type Way = Box<dyn Fn([f64; 2]) -> Option<[f64; 2]> + Send + Sync>;

/// How the coordinates of a terrain come to longitude, latitude and metres.
pub struct Placement {
    /// They are boxed, so that a program that needs no projection has none of their tables.
    pub(crate) to_wgs84: Way,
    from_wgs84: Way,
    is_geographic: bool,
    pub(crate) rise_per_unit: f64,
}

impl Placement {
    /// For a terrain whose x and y are longitude and latitude in WGS 84.
    pub fn wgs84(header: &Header) -> Self {
        let (same, rise_per_unit) = (|| Box::new(Some), header.georef().height_unit.unwrap_or(1.0));
        Self { to_wgs84: same(), from_wgs84: same(), is_geographic: true, rise_per_unit }
    }

    /// For a terrain in any CRS, with that CRS's [projection](Crs::projection).
    pub fn new(crs: &Crs, projection: Projection) -> Self {
        let inverse = projection.clone();
        Self {
            to_wgs84: Box::new(move |point| projection.to_wgs84(point)),
            from_wgs84: Box::new(move |degrees| inverse.from_wgs84(degrees)),
            is_geographic: crs.is_geographic(),
            rise_per_unit: crs.rise_per_height_unit(),
        }
    }
}

pub struct Footprint {
    pub placement: Placement,
    /// West, south, east and north in degrees, with a margin. West or east may be beyond 180.
    pub reach: [f64; 4],
    /// The same with none.
    pub bounds: [f64; 4],
    /// The distance between a grid's cells, or the mean one between other vertices, in lattice steps.
    pub spacing: f64,
    /// The same in degrees of arc.
    pub resolution: f64,
    georef: Georef,
    window: Window,
    /// In a geographic CRS, the x of a full circle.
    turn: Option<f64>,
}

/// Points all over a box, `steps + 1` each way.
fn net(bounds: [f64; 4], steps: u32) -> impl Iterator<Item = [f64; 2]> {
    let at =
        move |k: usize, n: u32| bounds[k] + (bounds[k + 2] - bounds[k]) * f64::from(n) / f64::from(steps);
    (0..=steps).flat_map(move |row| (0..=steps).map(move |column| [at(0, column), at(1, row)]))
}

/// The box around points, grown by a share of its size for the curves between them.
pub fn around(points: impl IntoIterator<Item = [f64; 2]>, share: f64) -> Option<[f64; 4]> {
    let boxes = points.into_iter().map(|[x, y]| [x, y, x, y]);
    let [w, s, e, n] =
        boxes.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])?;
    let [dx, dy] = [(e - w) * share, (n - s) * share];
    Some([w - dx, s - dy, e + dx, n + dy])
}

impl Footprint {
    /// `None` if the terrain lies outside the area of its CRS.
    pub fn new(header: &Header, placement: Placement) -> Option<Self> {
        let (georef, window) = (header.georef().clone(), header.window());
        let [width, height] = [window.width, window.height].map(f64::from);
        let mean = (width * height / header.finest().vertices.max(1) as f64).sqrt();
        let spacing = if header.is_grid() { 1.0 } else { mean.max(1.0) };
        let degrees = |[column, row]: [f64; 2]| (placement.to_wgs84)(georef.to_world(column, row));
        let [column, row] = [(width - 1.0) / 2.0, (height - 1.0) / 2.0];
        let centre = degrees([column, row]).filter(|centre| centre[1].abs() <= 90.0)?;
        let near = |[longitude, latitude]: [f64; 2]| [unwrap(longitude, centre[0], 360.0), latitude];
        let arc = |cell| {
            let [longitude, latitude] = near(degrees(cell)?);
            let [dx, dy] = [(longitude - centre[0]) * libm::cos(latitude.to_radians()), latitude - centre[1]];
            Some((dx * dx + dy * dy).sqrt())
        };
        let arcs = [[column + spacing, row], [column, row + spacing]].into_iter().filter_map(arc);
        let resolution = arcs.reduce(f64::max)?.max(1e-3 / DEGREE);

        let shift = unwrap(centre[0], 0.0, 360.0) - centre[0];
        let enclose = |margin: f64, share: f64| {
            let all = [-margin, -margin, width - 1.0 + margin, height - 1.0 + margin];
            let [west, south, east, north] = around(net(all, 64).filter_map(degrees).map(near), share)?;
            Some([west + shift, south.max(-90.0), east + shift, north.min(90.0)])
        };
        let (reach, bounds) =
            (enclose(3.0 * spacing + 1.0, 0.01)?, enclose(if header.is_grid() { 0.5 } else { 0.0 }, 0.0)?);
        let back = &placement.from_wgs84;
        let quarter = || Some(back([90.0, 0.0])?[0] - back([0.0, 0.0])?[0]);
        let turn = quarter().filter(|_| placement.is_geographic).map(|quarter| (4.0 * quarter).round());
        let mut this = Self { placement, reach, bounds, spacing, resolution, georef, window, turn };
        for (side, pole) in [(1, -90.0), (3, 90.0)] {
            let cell = (this.placement.from_wgs84)([0.0, pole]).map(|[x, y]| this.georef.to_cell(x, y));
            if turn.is_none() && cell.is_some_and(|cell| this.is_near(cell)) {
                for bounds in [&mut this.reach, &mut this.bounds] {
                    (bounds[0], bounds[2], bounds[side]) = (-180.0, 180.0, pole);
                }
            }
        }
        Some(this)
    }

    fn is_near(&self, cell: [f64; 2]) -> bool {
        let margin = 2.0 * self.spacing;
        let within = |value: f64, size: u32| (-margin..f64::from(size) + margin).contains(&value);
        within(cell[0], self.window.width) && within(cell[1], self.window.height)
    }

    /// The column and row of a place that is on the lattice or close to it.
    pub fn cell(&self, degrees: [f64; 2]) -> Option<[f64; 2]> {
        let [west, south, east, north] = self.reach;
        let longitude = unwrap(degrees[0], (west + east) / 2.0, 360.0);
        // A projection may fold the far side of the Earth onto the terrain.
        if !(west..=east).contains(&longitude) || !(south..=north).contains(&degrees[1]) {
            return None;
        }
        let [x, y] = (self.placement.from_wgs84)(degrees)?;
        let middle = [self.window.width, self.window.height].map(|size| f64::from(size - 1) / 2.0);
        let x = self.turn.map_or(x, |turn| unwrap(x, self.georef.to_world(middle[0], middle[1])[0], turn));
        Some(self.georef.to_cell(x, y)).filter(|&cell| self.is_near(cell))
    }

    /// Windows that hold every cell of a tile.
    pub fn windows(&self, tile: Tile) -> Vec<Window> {
        let ([west, south, east, north], own) = (tile.bounds(), self.reach);
        let mut windows = Vec::new();
        for shift in [-360.0, 0.0, 360.0] {
            let part =
                [west.max(own[0] + shift), south.max(own[1]), east.min(own[2] + shift), north.min(own[3])];
            if part[0] > part[2] || part[1] > part[3] {
                continue;
            }
            let mut last = None;
            let points =
                net(part, 16).filter_map(|degrees| (self.placement.from_wgs84)(degrees)).map(|[x, y]| {
                    let x = self.turn.zip(last).map_or(x, |(turn, last)| unwrap(x, last, turn));
                    last = Some(last.map_or(x, |last: f64| (last + x) / 2.0));
                    [x, y]
                });
            let Some([w, s, e, n]) = around(points, 0.02) else { continue };
            for dx in [-1.0, 0.0, 1.0].map(|turns| turns * self.turn.unwrap_or(0.0)) {
                let window = self.georef.window_of([w + dx, s, e + dx, n], self.window);
                windows.extend(window.filter(|window| !windows.contains(window)));
            }
        }
        windows
    }
}
