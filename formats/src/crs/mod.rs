//! What the text of a coordinate reference system says about units and the place on the Earth.

mod definition;
mod epsg;
pub(crate) mod geokeys;
pub(crate) mod keys;
mod projection;
pub(crate) mod units;
mod wkt;

use std::f64::consts::PI;

use epsg::{code_of, known_proj, known_wkt, unit_size, vertical_unit};
pub use projection::Projection;
use units::{DEGREE, same_unit};
use wkt::Node;

use crate::error::UnknownCrs;

/// The semi-major axis and the inverse flattening.
const WGS84: [f64; 2] = [6_378_137.0, 298.257_223_563];

/// A coordinate reference system, as far as lengths and positions depend on it.
///
/// ```
/// let crs = tinz_formats::Crs::parse("EPSG:4326")?;
/// assert!(crs.is_geographic());
/// let [east, _] = crs.metres_per_unit_at(60.0);
/// assert_eq!(east.round(), 55_800.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Crs {
    geographic: bool,
    /// Found once, since its WKT is slow to look up.
    web_mercator: bool,
    /// Radians if geographic, otherwise metres.
    unit: f64,
    height_unit: Option<f64>,
    ellipsoid: [f64; 2],
    epsg: Option<u32>,
    wkt: Option<String>,
    /// The horizontal CRS as a PROJ string, if one is known.
    proj: Option<String>,
}

impl Crs {
    /// Reads the forms of [`tinz::Georef::crs`]: `EPSG:n`, `EPSG:n+v`, WKT 1 (also Esri's) or 2, and
    /// `GEOKEYS:`.
    pub fn parse(text: &str) -> Result<Self, UnknownCrs> {
        let text = text.trim_start_matches('\u{feff}').trim();
        let (crs, cause) = match text.split_at_checked(5) {
            Some((prefix, codes)) if prefix.eq_ignore_ascii_case("EPSG:") => {
                (Self::from_codes(codes), "the EPSG code is not that of a known horizontal CRS")
            }
            _ if text.starts_with("GEOKEYS:") => {
                (Self::from_keys(text), "the GeoTIFF keys name no known unit")
            }
            _ => (Self::from_wkt(text), "the CRS is neither EPSG:n nor the WKT of a horizontal CRS"),
        };
        let sound = |crs: &Self| {
            let sizes = [crs.unit, crs.metres_per_height_unit(), crs.ellipsoid[0]];
            sizes.iter().all(|size| (1e-12..1e12).contains(size))
                && (crs.ellipsoid[1] == 0.0 || crs.ellipsoid[1] > 1.0)
        };
        let crs = crs.filter(sound).ok_or_else(|| UnknownCrs(cause.into()))?;
        Ok(Self { web_mercator: crs.is_web_mercator(), ..crs })
    }

    /// [Parses](Self::parse) the CRS of a terrain, and gives it the [unit of the terrain's
    /// heights](tinz::Georef::height_unit) unless it names one itself.
    ///
    /// ```
    /// let crs = tinz_formats::Crs::parse_with_height_unit("EPSG:32610", Some(0.3048))?;
    /// assert_eq!((crs.metres_per_unit(), crs.metres_per_height_unit()), (Some(1.0), 0.3048));
    /// # Ok::<(), tinz_formats::UnknownCrs>(())
    /// ```
    pub fn parse_with_height_unit(text: &str, metres: Option<f64>) -> Result<Self, UnknownCrs> {
        Ok(Self::parse(text)?.with_height_unit(metres))
    }

    fn from_code(code: u32) -> Option<Self> {
        Self::from_wkt(known_wkt(code)?)
    }

    fn from_codes(codes: &str) -> Option<Self> {
        let Some((horizontal, vertical)) = codes.split_once('+') else {
            return Self::from_code(codes.parse().ok()?);
        };
        let height_unit = Some(vertical_unit(vertical.parse().ok()?));
        Some(Self { height_unit, ..Self::from_code(horizontal.parse().ok()?)? })
    }

    fn from_wkt(text: &str) -> Option<Self> {
        let roots = Node::parse(text)?;
        let horizontal = wkt::find(&roots, wkt::HORIZONTAL)?;
        let geographic = horizontal.is_geographic()?;
        let vertical = wkt::find(&roots, wkt::VERTICAL).and_then(Node::unit);
        let ellipsoid = wkt::find(&horizontal.children, &["SPHEROID", "ELLIPSOID"])
            .and_then(|node| Some([node.number(1)? * node.unit().unwrap_or(1.0), node.number(2)?]));
        let epsg = code_of(horizontal);
        let extension = horizontal.child(&["EXTENSION"]).filter(|node| node.value(0) == Some("PROJ4"));
        let proj = epsg.and_then(known_proj).or_else(|| extension?.value(1));
        Some(Self {
            web_mercator: false,
            geographic,
            unit: horizontal.unit()?,
            height_unit: vertical.or_else(|| horizontal.third_axis_unit()),
            ellipsoid: ellipsoid.unwrap_or(WGS84),
            epsg,
            wkt: Some(horizontal.text.into()),
            proj: proj
                .filter(|proj| !proj.is_empty())
                .map(Into::into)
                .or_else(|| definition::from_wkt(horizontal, geographic, ellipsoid)),
        })
    }

    fn from_keys(text: &str) -> Option<Self> {
        let key = |id: &str| text.split(';').find_map(|entry| entry.strip_prefix(id)?.strip_prefix('='));
        let code = |id| key(id)?.parse::<u32>().ok().filter(|code| (1..32767).contains(code));
        let double = |id| key(id)?.strip_prefix('d')?.parse::<f64>().ok();
        let cited = key("3073").and_then(|citation| citation.strip_prefix("aESRI PE String = "));
        let cited = cited.and_then(|wkt| Self::from_wkt(&wkt.replace("%3B", ";").replace("%25", "%")));
        let geographic = match code("1024") {
            Some(model) => model == 2,
            None => {
                cited.as_ref().map_or(key("3072").is_none() && key("2048").is_some(), |crs| crs.geographic)
            }
        };
        let [crs_key, unit_key, size_key] =
            if geographic { ["2048", "2054", "2055"] } else { ["3072", "3076", "3077"] };
        let named = code(crs_key).and_then(Self::from_code).or(cited);
        let unit = match code(unit_key) {
            Some(code) => unit_size(code),
            None => double(size_key),
        };
        let unit = unit.or(named.as_ref().map(|crs| crs.unit)).or(geographic.then_some(DEGREE))?;
        let height_unit = code("4099").and_then(unit_size).or(code("4096").map(vertical_unit));
        // A code whose unit is overridden no longer describes the coordinates.
        if let Some(named) = named.filter(|crs| crs.geographic == geographic && same_unit(crs.unit, unit)) {
            return Some(Self { height_unit: height_unit.or(named.height_unit), ..named });
        }
        let ellipsoid = double("2057").map_or(WGS84, |major| {
            let from_minor =
                double("2058").filter(|&minor| minor < major).map(|minor| major / (major - minor));
            [major, double("2059").or(from_minor).unwrap_or(0.0)]
        });
        let proj = definition::from_keys(code, double, geographic, unit, ellipsoid);
        Some(Self {
            web_mercator: false,
            geographic,
            unit,
            height_unit,
            ellipsoid,
            epsg: None,
            wkt: None,
            proj,
        })
    }

    /// With the [unit of a terrain's heights](tinz::Georef::height_unit), unless it names one itself.
    pub fn with_height_unit(self, metres: Option<f64>) -> Self {
        Self { height_unit: self.height_unit.or(metres), ..self }
    }

    /// Whether a unit of height is named, and is not the one that the horizontal CRS alone would imply.
    pub fn has_own_height_unit(&self) -> bool {
        !units::is_near(self.metres_per_height_unit(), self.metres_per_unit().unwrap_or(1.0))
    }

    /// The metres in a unit of height, if the CRS itself names one.
    pub(crate) fn stated_height_unit(&self) -> Option<f64> {
        self.height_unit
    }

    /// Whether two texts are of one horizontal CRS, with heights in different units.
    pub(crate) fn differ_in_height_unit(a: Option<&str>, b: Option<&str>) -> bool {
        let (Some(Ok(a)), Some(Ok(b))) = (a.map(Self::parse), b.map(Self::parse)) else { return false };
        a.wkt().is_some()
            && a.wkt() == b.wkt()
            && !units::is_near(a.metres_per_height_unit(), b.metres_per_height_unit())
    }

    /// Whether x and y are longitude and latitude.
    pub fn is_geographic(&self) -> bool {
        self.geographic
    }

    /// The nominal length of a unit of x and y; `None` if they are angles.
    pub fn metres_per_unit(&self) -> Option<f64> {
        (!self.geographic).then_some(self.unit)
    }

    /// The length of a unit of height. Where the CRS is silent, it is that of x and y, or with angles 1.
    pub fn metres_per_height_unit(&self) -> f64 {
        self.height_unit.or(self.metres_per_unit()).unwrap_or(1.0)
    }

    /// The metres on the ground in a unit of x and in one of y, at this y. Web Mercator's stretch is
    /// taken out; other projections count as true to scale.
    pub fn metres_per_unit_at(&self, y: f64) -> [f64; 2] {
        let [major, inverse_flattening] = self.ellipsoid;
        // `libm` gives the same bits on every platform.
        let (sin, cos, radians) = if self.geographic {
            let latitude = (y * self.unit).clamp(-PI / 2.0, PI / 2.0);
            (libm::sin(latitude), libm::cos(latitude), [self.unit; 2])
        } else if self.web_mercator {
            let step = self.unit / WGS84[0];
            let cos = 1.0 / libm::cosh(y * step);
            (libm::tanh(y * step), cos, [step, step * cos])
        } else {
            return [self.unit; 2];
        };
        let flattening = if inverse_flattening == 0.0 { 0.0 } else { 1.0 / inverse_flattening };
        let eccentricity2 = flattening * (2.0 - flattening);
        let w2 = 1.0 - eccentricity2 * sin * sin;
        let normal = major / w2.sqrt();
        [normal * cos * radians[0], normal * (1.0 - eccentricity2) / w2 * radians[1]]
    }

    fn is_web_mercator(&self) -> bool {
        let names = ["Pseudo-Mercator", "Pseudo Mercator", "Mercator_Auxiliary_Sphere"];
        self.wkt().is_some_and(|wkt| names.iter().any(|name| wkt.contains(name)))
    }

    /// The EPSG code of the horizontal CRS, if it is named.
    pub fn epsg(&self) -> Option<u32> {
        self.epsg
    }

    /// The horizontal CRS as WKT: version 1 if it has a known code, and otherwise as it was given.
    /// `None` for GeoTIFF keys that define a CRS of their own.
    pub fn wkt(&self) -> Option<&str> {
        self.epsg.and_then(known_wkt).or(self.wkt.as_deref())
    }
}
