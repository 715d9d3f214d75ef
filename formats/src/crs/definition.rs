//! The projection that WKT describes, in any of its dialects.

use std::collections::BTreeMap;

use proj_core::ProjectionMethod as Method;

use super::units::{DEGREE, same_unit};
use super::wkt::Node;

/// Each parameter, and its names in the dialects.
#[rustfmt::skip]
const PARAMETERS: [(&str, &[&str]); 15] = [
    ("x", &["falseeasting", "eastingatfalseorigin", "eastingatprojectioncentre"]),
    ("y", &["falsenorthing", "northingatfalseorigin", "northingatprojectioncentre"]),
    ("height", &["height", "projectionplaneoriginheight"]),
    ("lon", &["centralmeridian", "longitudeofcenter", "longitudeoforigin", "longitudeofnaturalorigin",
        "longitudeoffalseorigin", "longitudeofprojectioncentre"]),
    ("lat", &["latitudeoforigin", "latitudeofcenter", "latitudeofnaturalorigin", "latitudeoffalseorigin",
        "latitudeofprojectioncentre"]),
    ("lat1", &["standardparallel", "standardparallel1", "latitudeof1ststandardparallel",
        "latitudeofstandardparallel", "pseudostandardparallel1", "latitudeofpseudostandardparallel"]),
    ("lat2", &["standardparallel2", "latitudeof2ndstandardparallel"]),
    ("k", &["scalefactor", "scalefactoratnaturalorigin", "scalefactoroninitialline",
        "scalefactoratprojectioncentre", "scalefactoronpseudostandardparallel"]),
    ("azimuth", &["azimuth", "azimuthofinitialline", "azimuthatprojectioncentre", "colatitudeofconeaxis"]),
    ("skew", &["rectifiedgridangle", "anglefromrectifiedtoskewgrid"]),
    ("rotation", &["xyplanerotation"]),
    ("kx", &["xscale"]),
    ("ky", &["yscale"]),
    ("kz", &["ellipsoidscalingfactor"]),
    ("sphere", &["auxiliaryspheretype"]),
];

// Esri's dialect has no axes, and version 1 of WKT no spherical methods. So only a part of its name tells that
// a CRS is one of the few in EPSG that need them.
const SOUTH_WEST: [&str; 2] = ["gusterberggrid", "ststephengrid"];
const SPHERICAL: [&str; 1] = ["usnationalatlasequalarea"];

/// How x and y stand to a projection's easting and northing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Axes {
    EastNorth,
    WestSouth,
    SouthWest,
}

impl Axes {
    /// It is its own inverse.
    pub fn turn(self, [x, y]: [f64; 2]) -> [f64; 2] {
        match self {
            Self::EastNorth => [x, y],
            Self::WestSouth => [-x, -y],
            Self::SouthWest => [-y, -x],
        }
    }
}

/// In degrees from Greenwich, and metres.
pub enum Definition {
    Method(Method, Axes),
    /// Lambert's cylindrical projection, which `proj-core` lacks.
    EqualArea {
        meridian: f64,
        parallel: f64,
        offset: [f64; 2],
    },
}

/// Lower case letters and digits, since each dialect has its own separators.
pub fn plain(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}

pub fn degrees(value: f64, unit: f64) -> f64 {
    if same_unit(unit, DEGREE) { value } else { value * unit / DEGREE }
}

fn parameters(conversion: &Node, length: f64, angle: f64) -> Option<BTreeMap<&'static str, f64>> {
    let mut parameters = BTreeMap::new();
    for node in conversion.children.iter().filter(|node| node.is(&["PARAMETER"])) {
        let (name, value) = (plain(node.value(0)?), node.number(1)?);
        match PARAMETERS.iter().find(|known| known.1.contains(&name.as_str())).map(|known| known.0) {
            Some(name @ ("x" | "y" | "height")) => {
                parameters.insert(name, value * node.unit().unwrap_or(length))
            }
            Some(name @ ("k" | "kx" | "ky" | "kz")) => parameters.insert(name, value),
            Some(name) => parameters.insert(name, degrees(value, node.unit().unwrap_or(angle))),
            None if value == 0.0 => continue,
            None => return None,
        };
    }
    Some(parameters)
}

/// `base` is the geographic CRS, whose prime meridian lies at `meridian`.
pub fn from_wkt(crs: &Node, base: &Node, meridian: f64) -> Option<Definition> {
    let conversion = crs.child(&["CONVERSION"]).unwrap_or(crs);
    let name = plain(conversion.child(&["PROJECTION", "METHOD"])?.value(0)?);
    let parameters = parameters(conversion, crs.unit()?, base.unit().unwrap_or(DEGREE))?;
    let get = |name| parameters.get(name).copied();
    let [false_easting, false_northing, lat0, azimuth] =
        ["x", "y", "lat", "azimuth"].map(|name| get(name).unwrap_or(0.0));
    let (lon0, k0) = (get("lon").unwrap_or(0.0) + meridian, get("k").unwrap_or(1.0));
    let lat1 = get("lat1").unwrap_or(lat0);
    let lat2 = get("lat2").unwrap_or(lat1);
    let ways: Vec<_> = crs
        .children
        .iter()
        .filter(|node| node.is(&["AXIS"]))
        .filter_map(|axis| axis.value(1))
        .map(plain)
        .collect();
    let title = plain(crs.value(0).unwrap_or_default());
    let is_among = |names: &[&str]| names.iter().any(|name| title.contains(name));
    let mut axes = match ways.join(" ").as_str() {
        "" if is_among(&SOUTH_WEST) => Axes::SouthWest,
        "west south" => Axes::WestSouth,
        "south west" => Axes::SouthWest,
        "west north" | "north west" => return None,
        _ => Axes::EastNorth,
    };
    macro_rules! placed {
        ($method:ident { $($fields:tt)* }) => { Method::$method { false_easting, false_northing, $($fields)* } };
    }
    let oblique = |variant_b| {
        let rectified_grid_angle = get("skew").or(get("rotation")).unwrap_or(azimuth);
        placed!(HotineObliqueMercator {
            latc: lat0,
            lonc: lon0,
            azimuth,
            rectified_grid_angle,
            k0,
            variant_b
        })
    };
    let method = match name.as_str() {
        _ if crs.is_web_mercator() => {
            let is_usual =
                [false_easting, false_northing, lon0, lat1, get("sphere").unwrap_or(0.0)] == [0.0; 5];
            is_usual.then_some(Method::WebMercator)?
        }
        // Esri turns the axes round with a negative scale.
        "transversemercator" | "gausskruger" | "transversemercatorcomplex" if k0 > 0.0 => {
            placed!(TransverseMercator { lon0, lat0, k0 })
        }
        "transversemercator" | "transversemercatorsouthorientated" => {
            axes = Axes::WestSouth;
            let [false_easting, false_northing] = axes.turn([false_easting, false_northing]);
            Method::TransverseMercator { lon0, lat0, k0: k0.abs(), false_easting, false_northing }
        }
        "lambertconformalconic"
        | "lambertconformalconic1sp"
        | "lambertconformalconic2sp"
        | "lambertconicconformal1sp"
        | "lambertconicconformal2sp"
        | "lambertconicconformal2spmichigan" => {
            placed!(LambertConformalConic { lon0, lat0, lat1, lat2, k0: k0 * get("kz").unwrap_or(1.0) })
        }
        "lambertconformalconic2spbelgium" | "lambertconicconformal2spbelgium" => {
            // The cone is turned by 29.2985 seconds of arc.
            let lon0 = lon0 + 29.2985 / 3600.0 / libm::sin(lat1.midpoint(lat2).to_radians());
            placed!(LambertConformalConic { lon0, lat0, lat1, lat2, k0 })
        }
        "albers" | "albersconicequalarea" | "albersequalarea" => {
            placed!(AlbersEqualArea { lon0, lat0, lat1, lat2 })
        }
        "mercator" | "mercator1sp" | "mercator2sp" | "mercatorvarianta" | "mercatorvariantb" => {
            placed!(Mercator { lon0, lat_ts: get("lat1").unwrap_or(0.0), k0 })
        }
        // Most dialects give the latitude of true scale as that of the origin.
        "polarstereographic"
        | "polarstereographicvarianta"
        | "polarstereographicvariantb"
        | "stereographicnorthpole"
        | "stereographicsouthpole" => placed!(PolarStereographic { lon0, lat_ts: lat1, k0 }),
        "stereographic" if lat0.abs() == 90.0 => placed!(PolarStereographic { lon0, lat_ts: lat0, k0 }),
        "obliquestereographic" | "doublestereographic" => placed!(ObliqueStereographic { lon0, lat0, k0 }),
        "lambertazimuthalequalarea" if !is_among(&SPHERICAL) => {
            placed!(LambertAzimuthalEqualArea { lon0, lat0 })
        }
        "lambertazimuthalequalarea" | "lambertazimuthalequalareaspherical" => {
            placed!(LambertAzimuthalEqualAreaSpherical { lon0, lat0 })
        }
        "hotineobliquemercator"
        | "hotineobliquemercatorvarianta"
        | "hotineobliquemercatorazimuthnaturalorigin"
        | "rectifiedskeworthomorphicnaturalorigin" => oblique(false),
        "hotineobliquemercatorazimuthcenter"
        | "hotineobliquemercatorvariantb"
        | "obliquemercator"
        | "rectifiedskeworthomorphiccenter" => oblique(true),
        "labordeobliquemercator" => placed!(LabordeObliqueMercator { lon0, lat0, azimuth, k0 }),
        "cassini" | "cassinisoldner" => placed!(CassiniSoldner { lon0, lat0 }),
        "polyconic" | "americanpolyconic" => placed!(AmericanPolyconic { lon0, lat0 }),
        "azimuthalequidistant" | "modifiedazimuthalequidistant" => {
            placed!(AzimuthalEquidistant { lon0, lat0 })
        }
        "equalearth" => placed!(EqualEarth { lon0 }),
        "colombiaurban" | "igacplanocartesiano" => placed!(ColombiaUrban { lon0, lat0, h0: get("height")? }),
        "equirectangular" | "equidistantcylindrical" | "platecarree" if lat0 == 0.0 => {
            placed!(EquidistantCylindrical { lon0, lat_ts: lat1 })
        }
        // With a false origin it is the modified projection, under the same name.
        "krovak" | "krovaknorthorientated" if false_easting == 0.0 => {
            match (get("kx"), get("ky"), get("rotation")) {
                (None, None, None) | (Some(-1.0), Some(1.0), Some(90.0)) => {}
                (Some(1.0), Some(1.0), Some(0.0)) => axes = Axes::SouthWest,
                _ => return None,
            }
            let lat_pseudo_standard_parallel = get("lat1").unwrap_or(78.5);
            placed!(KrovakNorthOrientated {
                lon0,
                lat0,
                co_latitude_cone_axis: azimuth,
                lat_pseudo_standard_parallel,
                k0
            })
        }
        "lambertcylindricalequalareaspherical" if base.ellipsoid()?[1] != 0.0 => return None,
        "behrmann"
        | "cylindricalequalarea"
        | "lambertcylindricalequalarea"
        | "lambertcylindricalequalareaspherical" => {
            return Some(Definition::EqualArea {
                meridian: lon0,
                parallel: lat1,
                offset: [false_easting, false_northing],
            });
        }
        _ => return None,
    };
    Some(Definition::Method(method, axes))
}
