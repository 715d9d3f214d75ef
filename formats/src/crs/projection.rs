//! Between a CRS and longitude and latitude in WGS 84.

use super::Crs;
#[cfg(feature = "projection")]
use super::route::Route;
use crate::error::UnknownCrs;

/// Converts the coordinates of one CRS to and from WGS 84. It can be shared between threads.
///
/// A datum is shifted as the CRS states, or else by the best parameters that EPSG has for each place, never
/// by a grid. One that has none counts as WGS 84. Heights are not converted.
///
/// ```
/// let utm = tinz_formats::Crs::parse("EPSG:32632")?.projection()?;
/// let [longitude, latitude] = utm.to_wgs84([500_000.0, 0.0]).expect("it is in the zone");
/// assert!((longitude - 9.0).abs() < 1e-9 && latitude.abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Projection(Route);

impl Crs {
    /// Fails if the CRS has no place on the Earth, or a projection that is not supported.
    pub fn projection(&self) -> Result<Projection, UnknownCrs> {
        Route::of(self).map(Projection)
    }
}

fn finite(point: [f64; 2]) -> Option<[f64; 2]> {
    point.iter().all(|value| value.is_finite()).then_some(point)
}

impl Projection {
    /// Keeps to the datum shift that suits this point of the CRS, so that positions do not jump where
    /// the region of another begins.
    ///
    /// ```
    /// let ed50 = tinz_formats::Crs::parse("EPSG:4230")?.projection()?;
    /// let (madrid, sydney) = ([-3.7, 40.4], [151.2, -33.9]);
    /// assert_eq!(ed50.clone().around(madrid).to_wgs84(madrid), ed50.to_wgs84(madrid));
    /// assert!(ed50.around(sydney).lacks_shift());
    /// # Ok::<(), tinz_formats::UnknownCrs>(())
    /// ```
    pub fn around(mut self, point: [f64; 2]) -> Self {
        self.0.settle(point);
        self
    }

    /// Whether the datum has no known shift, so that positions may be hundreds of metres off.
    pub fn lacks_shift(&self) -> bool {
        self.0.lacks_shift()
    }

    /// Longitude and latitude in degrees; `None` where the projection is not defined. Longitudes of a
    /// geographic CRS may stay beyond 180.
    pub fn to_wgs84(&self, point: [f64; 2]) -> Option<[f64; 2]> {
        finite(self.0.forward(finite(point)?)?)
    }

    /// The inverse of [`to_wgs84`](Self::to_wgs84). Far from its area a projection may give nonsense.
    pub fn from_wgs84(&self, degrees: [f64; 2]) -> Option<[f64; 2]> {
        finite(self.0.back(finite(degrees)?)?)
    }
}

/// Without the feature the type remains, so that callers build, but it can have no value.
#[cfg(not(feature = "projection"))]
#[derive(Clone, Debug)]
enum Route {}

#[cfg(not(feature = "projection"))]
impl Route {
    fn of(_: &Crs) -> Result<Self, UnknownCrs> {
        Err(UnknownCrs(crate::error::needs_feature("conversion to and from WGS 84", "projection").into()))
    }

    fn settle(&mut self, _: [f64; 2]) {}

    fn lacks_shift(&self) -> bool {
        match *self {}
    }

    fn forward(&self, _: [f64; 2]) -> Option<[f64; 2]> {
        match *self {}
    }

    fn back(&self, _: [f64; 2]) -> Option<[f64; 2]> {
        match *self {}
    }
}
