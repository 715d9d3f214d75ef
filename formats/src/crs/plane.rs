//! Between x and y, and degrees from Greenwich on the same datum.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use proj_core::{
    CrsDef, Datum, DatumToWgs84, Ellipsoid, GeographicCrsDef, LinearUnit, ProjectedCrsDef, ProjectionMethod,
    Transform,
};

use super::definition::{Axes, Definition, degrees};

/// A conversion, and its inverse. Only a provider of grids could change behind a `Transform`, and these
/// have none.
#[derive(Clone, Debug)]
pub struct BothWays(Arc<AssertUnwindSafe<[Transform; 2]>>);

impl BothWays {
    pub fn new(transform: proj_core::Result<Transform>) -> proj_core::Result<Self> {
        let forward = transform?;
        let back = forward.inverse()?;
        Ok(Self(Arc::new(AssertUnwindSafe([forward, back]))))
    }

    pub fn forward(&self, [x, y]: [f64; 2]) -> Option<[f64; 2]> {
        self.0.0[0].convert((x, y)).ok().map(Into::into)
    }

    pub fn back(&self, [x, y]: [f64; 2]) -> Option<[f64; 2]> {
        self.0.0[1].convert((x, y)).ok().map(Into::into)
    }
}

/// `unit` is that of x and y, in radians or metres.
#[derive(Clone, Debug)]
pub enum Plane {
    Angles {
        unit: f64,
        meridian: f64,
    },
    Projected {
        unit: f64,
        axes: Axes,
        to_degrees: BothWays,
    },
    /// `scale` is the x of a radian of longitude, and the y of one unit of [`area`].
    EqualArea {
        meridian: f64,
        offset: [f64; 2],
        scale: [f64; 2],
        e: f64,
    },
}

pub fn geographic(datum: Datum) -> CrsDef {
    CrsDef::Geographic(GeographicCrsDef::new(0, datum, ""))
}

/// The area from the equator to the latitude with this sine, at eccentricity `e`: Snyder's q.
fn area(sin: f64, e: f64) -> f64 {
    if e == 0.0 {
        2.0 * sin
    } else {
        (1.0 - e * e) * (sin / (1.0 - (e * sin).powi(2)) + libm::atanh(e * sin) / e)
    }
}

/// The same meridian, within 180 degrees of Greenwich.
pub fn wrap(longitude: f64) -> f64 {
    if longitude.abs() <= 180.0 { longitude } else { longitude - (longitude / 360.0).round() * 360.0 }
}

impl Plane {
    pub fn projected(definition: Definition, ellipsoid: Ellipsoid, unit: f64) -> proj_core::Result<Self> {
        Ok(match definition {
            Definition::Method(method, axes) => {
                // GDAL and Esri have long made such files on a sphere, though EPSG has since defined them otherwise.
                let ellipsoid = match method {
                    ProjectionMethod::EquidistantCylindrical { .. } => {
                        Ellipsoid::sphere(ellipsoid.semi_major_axis())?
                    }
                    _ => ellipsoid,
                };
                let datum = Datum::new(ellipsoid, DatumToWgs84::Identity)?;
                let plane = CrsDef::Projected(ProjectedCrsDef::new(
                    0,
                    datum.clone(),
                    method,
                    LinearUnit::metre(),
                    "",
                ));
                let to_degrees = BothWays::new(Transform::from_crs_defs(&plane, &geographic(datum)))?;
                Self::Projected { unit, axes, to_degrees }
            }
            Definition::EqualArea { meridian, parallel, offset } => {
                let ((sin, cos), e) = (libm::sincos(parallel.to_radians()), ellipsoid.e());
                let (k, radius) =
                    (cos / (1.0 - (e * sin).powi(2)).sqrt(), ellipsoid.semi_major_axis() / unit);
                let offset = offset.map(|metres| metres / unit);
                Self::EqualArea { meridian, offset, scale: [radius * k, radius / (2.0 * k)], e }
            }
        })
    }

    pub fn unproject(&self, point: [f64; 2]) -> Option<[f64; 2]> {
        match *self {
            Self::Angles { unit, meridian } => {
                Some([degrees(point[0], unit) + meridian, degrees(point[1], unit)])
            }
            Self::Projected { unit, axes, ref to_degrees } => {
                to_degrees.forward(axes.turn(point.map(|value| value * unit)))
            }
            Self::EqualArea { meridian, offset, scale, e } => {
                let [longitude, wanted] = [0, 1].map(|k| (point[k] - offset[k]) / scale[k]);
                // The slope is within 2% of 2, so each step gains nearly two digits.
                let sin = (0..10).fold(0.0, |sin, _| sin + (wanted - area(sin, e)) / 2.0);
                Some([wrap(longitude.to_degrees() + meridian), libm::asin(sin).to_degrees()])
            }
        }
    }

    pub fn project(&self, [longitude, latitude]: [f64; 2]) -> Option<[f64; 2]> {
        match *self {
            Self::Angles { unit, meridian } => {
                Some([longitude - meridian, latitude].map(|angle| angle / degrees(1.0, unit)))
            }
            Self::Projected { unit, axes, ref to_degrees } => {
                Some(axes.turn(to_degrees.back([wrap(longitude), latitude])?).map(|metres| metres / unit))
            }
            Self::EqualArea { meridian, offset, scale, e } => {
                let point =
                    [wrap(longitude - meridian).to_radians(), area(libm::sin(latitude.to_radians()), e)];
                Some([0, 1].map(|k| point[k] * scale[k] + offset[k]))
            }
        }
    }
}
