//! What the text of a coordinate reference system says about units and the place on the Earth.

#[cfg(feature = "projection")]
mod datum;
#[cfg(feature = "projection")]
mod definition;
mod epsg;
pub(crate) mod geokeys;
pub(crate) mod keys;
#[cfg(feature = "projection")]
mod plane;
mod projection;
#[cfg(feature = "projection")]
mod route;
mod spelt;
pub(crate) mod units;
mod wkt;

use std::f64::consts::PI;

use epsg::{code_of, counts_from_sea, is_depth, known_wkt, unit_size, vertical_unit};
use keys::{Keys, Value};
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
    web_mercator: bool,
    /// Radians if geographic, otherwise metres.
    unit: f64,
    height_unit: Option<f64>,
    depth: bool,
    /// Whether it has a vertical CRS that counts from sea level.
    sea_level: bool,
    ellipsoid: [f64; 2],
    epsg: Option<u32>,
    wkt: Option<String>,
    /// The shift to WGS 84 that the text states.
    shift: Option<[f64; 7]>,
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
        crs.filter(sound).ok_or_else(|| UnknownCrs(cause.into()))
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
        let vertical = vertical.parse().ok()?;
        let (height_unit, depth) = (Some(vertical_unit(vertical)), is_depth(vertical));
        Some(Self {
            height_unit,
            depth,
            sea_level: counts_from_sea(vertical),
            ..Self::from_code(horizontal.parse().ok()?)?
        })
    }

    fn from_wkt(text: &str) -> Option<Self> {
        let roots = Node::parse(text)?;
        let horizontal = wkt::find(&roots, wkt::HORIZONTAL)?;
        let vertical = wkt::find(&roots, wkt::VERTICAL);
        Some(Self {
            web_mercator: horizontal.is_web_mercator(),
            geographic: horizontal.is_geographic()?,
            unit: horizontal.unit()?,
            height_unit: vertical.and_then(Node::unit).or_else(|| horizontal.third_axis_unit()),
            depth: vertical.unwrap_or(horizontal).points_down()
                || vertical.and_then(Node::epsg).is_some_and(is_depth),
            sea_level: vertical.is_some_and(|vertical| !vertical.is_ellipsoidal()),
            ellipsoid: horizontal.ellipsoid().unwrap_or(WGS84),
            epsg: code_of(horizontal),
            wkt: Some(horizontal.text.into()),
            shift: roots.iter().find_map(Node::shift),
        })
    }

    fn from_keys(text: &str) -> Option<Self> {
        let keys = Keys::parse(text)?;
        let code = |id| keys.code(id).map(u32::from).filter(|code| (1..32767).contains(code));
        let cited = match keys.values.get(&3073) {
            Some(Value::Text(citation)) => {
                citation.strip_prefix("ESRI PE String = ").and_then(Self::from_wkt)
            }
            _ => None,
        };
        let geographic = match code(1024) {
            Some(model) => model == 2,
            None => cited
                .as_ref()
                .map_or(keys.code(3072).is_none() && keys.code(2048).is_some(), |crs| crs.geographic),
        };
        let [crs_key, unit_key, size_key] = if geographic { [2048, 2054, 2055] } else { [3072, 3076, 3077] };
        let named = code(crs_key).and_then(Self::from_code).or(cited);
        let unit = code(unit_key).map_or(keys.double(size_key), unit_size);
        let named_unit = named.as_ref().map(|crs| crs.unit);
        let unit = unit.or(named_unit).or(geographic.then_some(DEGREE))?;
        // A code whose unit is overridden no longer describes the coordinates.
        let named = named.filter(|crs| crs.geographic == geographic && same_unit(crs.unit, unit));
        let spelt = || Self::from_wkt(&spelt::to_wkt(&keys, geographic, unit)?);
        let crs = named.or_else(spelt).unwrap_or_else(|| Self {
            web_mercator: false,
            geographic,
            unit,
            height_unit: None,
            depth: false,
            sea_level: false,
            ellipsoid: spelt::ellipsoid(&keys).unwrap_or(WGS84),
            epsg: None,
            wkt: None,
            shift: None,
        });
        Some(Self {
            height_unit: code(4099).and_then(unit_size).or(code(4096).map(vertical_unit)).or(crs.height_unit),
            depth: code(4096).map_or(crs.depth, is_depth),
            sea_level: code(4096).map_or(crs.sea_level, counts_from_sea),
            shift: keys.shift().or(crs.shift),
            ..crs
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
            && (a.wkt(), a.depth) == (b.wkt(), b.depth)
            && !units::is_near(a.metres_per_height_unit(), b.metres_per_height_unit())
    }

    /// Whether the vertical axis points down, so that the terrain's values are depths.
    ///
    /// ```
    /// assert!(tinz_formats::Crs::parse("EPSG:25831+5715")?.is_depth());
    /// # Ok::<(), tinz_formats::UnknownCrs>(())
    /// ```
    pub fn is_depth(&self) -> bool {
        self.depth
    }

    /// Whether it says that heights count from sea level, as a vertical CRS does, and not from the ellipsoid.
    /// [Depths](Self::is_depth) do not: most count from a chart datum, which may lie metres below.
    ///
    /// ```
    /// assert!(tinz_formats::Crs::parse("EPSG:32610+5703")?.counts_from_sea_level());
    /// assert!(!tinz_formats::Crs::parse("EPSG:32610")?.counts_from_sea_level());
    /// # Ok::<(), tinz_formats::UnknownCrs>(())
    /// ```
    pub fn counts_from_sea_level(&self) -> bool {
        self.sea_level && !self.depth
    }

    /// The metres upwards in a [unit of height](Self::metres_per_height_unit): negative for depths.
    ///
    /// ```
    /// assert_eq!(tinz_formats::Crs::parse("EPSG:25831+5715")?.rise_per_height_unit(), -1.0);
    /// # Ok::<(), tinz_formats::UnknownCrs>(())
    /// ```
    pub fn rise_per_height_unit(&self) -> f64 {
        if self.depth { -self.metres_per_height_unit() } else { self.metres_per_height_unit() }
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

    /// The EPSG code of the horizontal CRS, if it is named.
    pub fn epsg(&self) -> Option<u32> {
        self.epsg
    }

    /// The horizontal CRS as WKT: version 1 if it has a known code, and otherwise as it was given.
    /// `None` for GeoTIFF keys whose datum or projection is not known.
    pub fn wkt(&self) -> Option<&str> {
        self.epsg.and_then(known_wkt).or(self.wkt.as_deref())
    }
}
