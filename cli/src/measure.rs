//! Places and lengths on the ground, and round steps.

use tinz_formats::{Crs, Projection, UnknownCrs};

use crate::report::warn;

/// The way to WGS 84, with a warning if it is rough.
pub fn projection_of(crs: &Crs) -> Result<Projection, UnknownCrs> {
    let projection = crs.projection()?;
    if projection.lacks_shift() {
        warn(
            "the CRS has no shift to WGS 84, so positions may be some 100 m off; try its EPSG code with --crs",
        );
    }
    Ok(projection)
}

/// The same meridian, within half a `turn` of `near`.
pub fn unwrap(longitude: f64, near: f64, turn: f64) -> f64 {
    longitude - ((longitude - near) / turn).round() * turn
}

/// The metres in a unit of x, of y and of height, at this y. With no CRS, every unit is a metre.
pub fn metres_per_unit(crs: Option<&Crs>, y: f64) -> [f64; 3] {
    crs.map_or([1.0; 3], |crs| {
        let [x, y] = crs.metres_per_unit_at(y);
        [x, y, crs.metres_per_height_unit()]
    })
}

/// The least of 1, 2 or 5 times a power of ten that reaches `least`; 1 if that is not positive.
pub fn round_step(least: f64) -> f64 {
    let power = libm::log10(least).floor();
    let mut steps = [1, 2, 5, 10].into_iter().filter_map(|digit| format!("{digit}e{power}").parse().ok());
    steps.find(|&step| step >= least).unwrap_or(1.0)
}

/// A sum or product without the noise in its last digits: 0.3 for 3 * 0.1.
pub fn tidy(value: f64) -> f64 {
    format!("{value:.12e}").parse().unwrap_or(value) + 0.0
}
