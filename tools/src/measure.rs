//! Places and lengths on the ground, round steps, and numbers as text.

use tinz_formats::{Crs, Projection, UnknownCrs};
pub use tinz_maps::unwrap;

use crate::error::say;
use crate::observer::Observer;

/// The way to WGS 84 that suits the middle of a terrain, with a warning if it is rough.
pub fn projection_of(
    crs: &Crs,
    header: &tinz::Header,
    observer: &dyn Observer,
) -> Result<Projection, UnknownCrs> {
    let [west, south, east, north] = header.georef().bounds(header.window());
    let projection = crs.projection()?.around([west.midpoint(east), south.midpoint(north)]);
    if projection.lacks_shift() {
        observer.warn(say!(
            "the CRS has no shift to WGS 84 here, so positions may be some 100 m off; try its EPSG code with "
                [crs]
        ));
    }
    Ok(projection)
}

/// The metres in a unit of x, of y and, upwards, of height, at this y. With no CRS, every unit is a metre.
pub fn metres_per_unit(crs: Option<&Crs>, y: f64) -> [f64; 3] {
    crs.map_or([1.0; 3], |crs| {
        let [x, y] = crs.metres_per_unit_at(y);
        [x, y, crs.rise_per_height_unit()]
    })
}

/// Whether the terrain fits on the globe, and would be absurdly steep if x and y were in the heights' unit.
pub fn looks_like_degrees(header: &tinz::Header) -> bool {
    let [west, south, east, north] = header.georef().bounds(header.window());
    let ([low, high], extent) = (header.height_range(), (east - west).max(north - south));
    let cell = header.georef().transform[1].abs().max(header.georef().transform[2].abs());
    let tiny_cells = header.is_grid() && cell < 1.0 && 10_000.0 * cell < high - low;
    let on_globe = west >= -360.0 && east <= 360.0 && south >= -90.0 && north <= 90.0;
    on_globe && (tiny_cells || 20.0 * extent < high - low)
}

/// Whether x and y mean the same in both, as far as their codes or their texts tell.
pub fn is_same_plane(a: &Crs, b: &Crs) -> bool {
    a == b || (a.wkt().is_some() && a.wkt() == b.wkt())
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

/// An error to four significant digits, rounded up so that it is still a bound.
///
/// ```
/// assert_eq!(tinz_tools::format_bound(1.23401), "1.235");
/// ```
pub fn format_bound(value: f64) -> String {
    if value == 0.0 || !value.is_finite() {
        return value.to_string();
    }
    let digits = 3 - value.log10().floor() as i32;
    let scale = 10f64.powi(digits.max(0));
    ((value * scale - 1e-6).ceil() / scale).to_string()
}

/// A count with its thousands set apart.
pub fn count(value: u64) -> String {
    if value < 1000 { value.to_string() } else { format!("{},{:03}", count(value / 1000), value % 1000) }
}

/// How far rounding alone can move a height.
pub fn rounding(header: &tinz::Header) -> f64 {
    1e-13 * header.height_range().iter().fold(1.0f64, |most, z| most.max(z.abs()))
}
