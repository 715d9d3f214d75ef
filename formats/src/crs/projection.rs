//! Between a CRS and longitude and latitude in WGS 84.

#[cfg(feature = "projection")]
use proj4rs::{Proj, adaptors::transform_xy};

use super::Crs;
use crate::error::UnknownCrs;
#[cfg(feature = "projection")]
use {
    super::WGS84,
    crate::message::{Message, Setting},
};

/// NAD27 is defined by grids of shifts, which are not at hand. This is their mean over the contiguous USA.
#[cfg(feature = "projection")]
const NAD27: &str = "+ellps=clrk66 +towgs84=-8,160,176";

/// Converts the coordinates of one CRS to and from WGS 84. It can be shared between threads.
///
/// Datums are shifted by their three or seven parameters, never by a grid. One that has none counts as
/// WGS 84. Heights are not converted.
///
/// ```
/// let utm = tinz_formats::Crs::parse("EPSG:32632")?.projection()?;
/// let [longitude, latitude] = utm.to_wgs84([500_000.0, 0.0]).expect("it is in the zone");
/// assert!((longitude - 9.0).abs() < 1e-9 && latitude.abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Projection {
    own: Proj,
    wgs84: Proj,
    /// What `own` takes for a unit of the CRS: radians if it is geographic, otherwise 1.
    scale: f64,
    lacks_shift: bool,
}

impl Crs {
    /// Fails if the CRS has no place on the Earth, or a projection that is not supported.
    pub fn projection(&self) -> Result<Projection, UnknownCrs> {
        Projection::of(self)
    }
}

#[cfg(feature = "projection")]
impl Projection {
    fn of(crs: &Crs) -> Result<Self, UnknownCrs> {
        let unknown =
            |cause: &str| UnknownCrs(Message::from(format!("{cause}; give ")).set_to(Setting::CRS, "EPSG:n"));
        let text = crs.proj.as_ref().ok_or_else(|| unknown("the CRS has no known projection to WGS 84"))?;
        let parse = |text: &str| {
            Proj::from_proj_string(text)
                .map_err(|error| unknown(&format!("the projection `{text}` is not supported ({error})")))
        };
        let mut text = text.replace("+datum=NAD27", NAD27);
        // The table of definitions leaves out that the older Krovak systems count southwards and westwards.
        if text.contains("+proj=krovak") && crs.wkt().is_some_and(|wkt| wkt.contains("SOUTH]")) {
            text += " +axis=swu";
        }
        let own = parse(&text)?;
        if !(6.3e6..6.4e6).contains(&own.ellipse_parameters().0) {
            return Err(unknown("the CRS is not on the Earth"));
        }
        if !own.has_inverse() || !own.has_forward() || own.is_latlong() != crs.geographic {
            return Err(unknown(&format!("the projection `{text}` does not convert both ways")));
        }
        let scale = if crs.geographic { crs.unit } else { 1.0 };
        let modern = (own.ellipse_parameters().0 - WGS84[0]).abs() < 3.0;
        let lacks_shift = !modern && !text.contains("+towgs84") && !text.contains("+datum");
        Ok(Self { own, lacks_shift, wgs84: parse("+proj=longlat +datum=WGS84")?, scale })
    }
}

impl Projection {
    /// Whether the datum is an old one with no known shift, so that positions may be hundreds of metres off.
    pub fn lacks_shift(&self) -> bool {
        self.lacks_shift
    }

    /// Longitude and latitude in degrees; `None` where the projection is not defined. Longitudes of a
    /// geographic CRS may stay beyond 180.
    pub fn to_wgs84(&self, point: [f64; 2]) -> Option<[f64; 2]> {
        Some(convert(&self.own, &self.wgs84, point.map(|value| value * self.scale))?.map(f64::to_degrees))
    }

    /// The inverse of [`to_wgs84`](Self::to_wgs84). Far from its area a projection may give nonsense.
    pub fn from_wgs84(&self, degrees: [f64; 2]) -> Option<[f64; 2]> {
        Some(convert(&self.wgs84, &self.own, degrees.map(f64::to_radians))?.map(|value| value / self.scale))
    }
}

#[cfg(feature = "projection")]
fn convert(from: &Proj, to: &Proj, [x, y]: [f64; 2]) -> Option<[f64; 2]> {
    let finite = |&(x, y): &(f64, f64)| x.is_finite() && y.is_finite();
    Some((x, y)).filter(finite).and_then(|_| transform_xy(from, to, x, y).ok()).filter(finite).map(Into::into)
}

/// Without the feature the type remains, so that callers build, but it can have no value.
#[cfg(not(feature = "projection"))]
#[derive(Clone, Debug)]
enum Proj {}

#[cfg(not(feature = "projection"))]
impl Projection {
    fn of(_: &Crs) -> Result<Self, UnknownCrs> {
        Err(UnknownCrs(crate::error::needs_feature("conversion to and from WGS 84", "projection").into()))
    }
}

#[cfg(not(feature = "projection"))]
fn convert(from: &Proj, _: &Proj, _: [f64; 2]) -> Option<[f64; 2]> {
    match *from {}
}
