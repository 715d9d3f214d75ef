//! Positions and boxes that are given in longitude and latitude.

use tinz::Header;
use tinz_formats::{Crs, Projection};

use crate::check;
use crate::error::{Error, Result, fail, refuse, say};
use crate::measure::{projection_of, unwrap};
use crate::observer::Observer;
use crate::terrain::Opened;

/// The sides of a box curve in another CRS, so it is converted at this many steps each way.
const STEPS: u32 = 32;
/// A position that comes back from a CRS further off than this many degrees is beyond what that can hold.
const ASTRAY: f64 = 0.01;

/// The way from WGS 84 to a terrain's own coordinates.
///
/// ```
/// let mut grid = tinz::Grid::new(2, &[1.0, 2.0, 4.0, 8.0]);
/// grid.georef = tinz::Georef::new([499_000.0, 1000.0, 0.0, 1000.0, 0.0, -1000.0]);
/// grid.georef.crs = Some("EPSG:32632".into());
/// let bytes = tinz::encode(&grid, &tinz::Options::default())?.bytes;
/// let header = tinz::Header::parse(&bytes, &tinz::Limits::default())?.expect("the file is whole");
/// let [west, ..] = tinz_tools::Wgs84::of(&header, &tinz_tools::Silent)?.bbox([9.0, -1.0, 10.0, 1.0])?;
/// assert_eq!(west.round(), 500_000.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Wgs84 {
    pub(crate) projection: Projection,
    is_geographic: bool,
    /// Of the terrain, in its own coordinates.
    bounds: [f64; 4],
}

fn points([west, south, east, north]: [f64; 4]) -> impl Iterator<Item = [f64; 2]> {
    let along = |low: f64, high: f64| {
        (0..=STEPS).map(
            move |k| if k == STEPS { high } else { low + (high - low) * f64::from(k) / f64::from(STEPS) },
        )
    };
    along(west, east).flat_map(move |x| along(south, north).map(move |y| [x, y]))
}

/// Of no points, it is NaN.
pub(crate) fn hull(points: impl IntoIterator<Item = [f64; 2]>) -> [f64; 4] {
    points.into_iter().fold([f64::NAN; 4], |[w, s, e, n], [x, y]| [w.min(x), s.min(y), e.max(x), n.max(y)])
}

fn no_crs() -> Error {
    Error::new(say!("it has no CRS that can be converted; give " [crs] ", or leave out " [wgs84]))
}

pub(crate) fn check_position([x, y]: [f64; 2]) -> Result<()> {
    if !(x.abs() <= 360.0 && y.abs() <= 90.0) {
        fail!("{x},{y} is not a longitude and a latitude; give them in that order, or leave out "[wgs84]);
    }
    Ok(())
}

fn check_box([west, south, east, north]: [f64; 4]) -> Result<()> {
    check::require("bbox", west < east && south < north, "have west below east, and south below north")?;
    check_position([west, south]).and(check_position([east, north]))
}

/// The box that `wgs84` is about.
fn required(bbox: Option<[f64; 4]>) -> Result<[f64; 4]> {
    let Some(bbox) = bbox else { refuse!([wgs84] " says how to read " [bbox] "; add that, or leave it out") };
    check_box(bbox).map(|()| bbox)
}

/// A job's box in the terrain's own coordinates.
pub(crate) fn own_box(terrain: &Opened, bbox: Option<[f64; 4]>, wgs84: bool) -> Result<Option<[f64; 4]>> {
    if !wgs84 {
        return Ok(bbox);
    }
    let bbox = required(bbox)?;
    Wgs84::in_job(terrain)?.bbox(bbox).map(Some).map_err(|error| error.about(&terrain.name))
}

/// The same for points that have yet to be read, given their `name` and a way to find their CRS.
pub(crate) fn box_of_source(
    name: &str,
    bbox: Option<[f64; 4]>,
    crs: impl FnOnce() -> Result<Option<String>>,
) -> Result<[f64; 4]> {
    let bbox = required(bbox)?;
    let crs = crs()?.and_then(|text| Crs::parse(&text).ok());
    let projection = crs.and_then(|crs| crs.projection().ok()).ok_or_else(|| no_crs().about(name))?;
    let own = |degrees: [f64; 2]| {
        let own = projection.from_wgs84(degrees)?;
        let [x, y] = projection.to_wgs84(own)?;
        // At a pole, any longitude is as good.
        let across = (unwrap(x, degrees[0], 360.0) - degrees[0]) * libm::cos(y.to_radians());
        (across.abs().max((y - degrees[1]).abs()) < ASTRAY).then_some(own)
    };
    match points(bbox).map(own).collect::<Option<Vec<_>>>() {
        Some(points) => Ok(hull(points)),
        None => {
            fail!("{name}: the box reaches beyond its CRS; give a smaller " [bbox] ", with longitude first")
        }
    }
}

impl Wgs84 {
    /// Fails unless the terrain has a CRS that can be converted.
    pub fn of(header: &Header, observer: &dyn Observer) -> Result<Self> {
        Self::new(header, header.georef().crs.as_deref().and_then(|text| Crs::parse(text).ok()), observer)
    }

    /// With the CRS that the job was given, if any.
    pub(crate) fn in_job(terrain: &Opened) -> Result<Self> {
        Self::new(terrain.header(), terrain.crs()?, terrain.observer)
            .map_err(|error| error.about(&terrain.name))
    }

    fn new(header: &Header, crs: Option<Crs>, observer: &dyn Observer) -> Result<Self> {
        let crs = crs.ok_or_else(no_crs)?;
        let projection = projection_of(&crs, header, observer).map_err(|_| no_crs())?;
        Ok(Self {
            projection,
            is_geographic: crs.is_geographic(),
            bounds: header.georef().bounds(header.window()),
        })
    }

    /// A position, which must be one that the CRS has.
    pub(crate) fn position(&self, degrees: [f64; 2]) -> Result<[f64; 2]> {
        check_position(degrees)?;
        let Some([x, y]) = self.projection.from_wgs84(degrees) else {
            fail!("the position is beyond the terrain's CRS; give longitude first, or leave out "[wgs84]);
        };
        Ok([
            if self.is_geographic { unwrap(x, self.bounds[0].midpoint(self.bounds[2]), 360.0) } else { x },
            y,
        ])
    }

    /// The terrain's box in degrees. Its longitudes do not jump, and so may pass 180.
    fn footprint(&self) -> [f64; 4] {
        let [west, south, east, north] = self.bounds;
        let centre = [west.midpoint(east), south.midpoint(north)];
        let middle = self.projection.to_wgs84(centre).map_or(0.0, |[x, _]| x);
        let degrees = |own: [f64; 2]| {
            let [x, y] = self.projection.to_wgs84(own)?;
            Some([unwrap(x, if self.is_geographic { own[0] } else { middle }, 360.0), y])
        };
        let is_inside = |[x, y]: [f64; 2]| (west..=east).contains(&x) && (south..=north).contains(&y);
        let has_pole =
            |&y: &f64| !self.is_geographic && self.projection.from_wgs84([0.0, y]).is_some_and(is_inside);
        let poles = [-90.0, 90.0].into_iter().filter(has_pole);
        let around = poles.flat_map(|y| [[middle - 180.0, y], [middle + 180.0, y]]);
        hull(points(self.bounds).filter_map(degrees).chain(around))
    }

    /// The least box of the terrain's own coordinates that holds its part of `[west, south, east, north]`.
    pub fn bbox(&self, degrees: [f64; 4]) -> Result<[f64; 4]> {
        check_box(degrees)?;
        let [west, south, east, north] = self.footprint();
        // Far from its area a projection gives nonsense, so only what is over the terrain is converted, with a
        // margin for the curves between the steps.
        let [dx, dy] = [east - west, north - south].map(|side| side / f64::from(STEPS) + 1e-9);
        let moved =
            [-360.0, 0.0, 360.0].map(|turn| [degrees[0] + turn, degrees[1], degrees[2] + turn, degrees[3]]);
        let over = moved.into_iter().filter(|b| b[0] < east && b[2] > west && b[1] < north && b[3] > south);
        let parts = over
            .map(|b| [b[0].max(west - dx), b[1].max(south - dy), b[2].min(east + dx), b[3].min(north + dy)]);
        let own = |degrees: [f64; 2]| {
            let [x, y] = self.projection.from_wgs84(degrees)?;
            Some([if self.is_geographic { unwrap(x, degrees[0], 360.0) } else { x }, y])
        };
        let own = hull(parts.flat_map(points).filter_map(own));
        if own[0].is_nan() {
            fail!(
                "the box is outside the terrain, which in WGS 84 is {west:.5},{south:.5},{east:.5},{north:.5}; give "
                [bbox] " as west, south, east and north"
            );
        }
        Ok(own)
    }
}
