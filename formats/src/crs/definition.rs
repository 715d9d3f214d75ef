//! PROJ strings for the common projections, from a CRS that spells out its parameters.

use std::collections::BTreeMap;

use super::epsg::{known_proj, unit_size};
use super::units::{DEGREE, same_unit};
use super::wkt::{self, Node};

/// By PROJ's names, in degrees and metres.
type Parameters = BTreeMap<&'static str, f64>;

#[derive(Clone, Copy, PartialEq)]
enum Method {
    TransverseMercator,
    Conformal,
    Albers,
    Mercator,
    WebMercator,
    Polar,
    Azimuthal,
}

/// Lower case letters and digits, since each dialect has its own separators.
fn plain(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}

fn method_named(name: &str) -> Option<Method> {
    Some(match plain(name).as_str() {
        "transversemercator" | "gausskruger" => Method::TransverseMercator,
        "lambertconformalconic" | "lambertconformalconic1sp" | "lambertconformalconic2sp" => {
            Method::Conformal
        }
        "lambertconicconformal1sp" | "lambertconicconformal2sp" => Method::Conformal,
        "albers" | "albersconicequalarea" | "albersequalarea" => Method::Albers,
        "mercator" | "mercator1sp" | "mercator2sp" | "mercatorvarianta" | "mercatorvariantb" => {
            Method::Mercator
        }
        "mercatorauxiliarysphere" | "popularvisualisationpseudomercator" => Method::WebMercator,
        "polarstereographic" | "polarstereographicvarianta" | "polarstereographicvariantb" => Method::Polar,
        "stereographicnorthpole" | "stereographicsouthpole" => Method::Polar,
        "lambertazimuthalequalarea" => Method::Azimuthal,
        _ => return None,
    })
}

fn parameter_named(name: &str) -> Option<&'static str> {
    Some(match plain(name).as_str() {
        "falseeasting" | "eastingatfalseorigin" => "x_0",
        "falsenorthing" | "northingatfalseorigin" => "y_0",
        "centralmeridian" | "longitudeofcenter" | "longitudeoforigin" => "lon_0",
        "longitudeofnaturalorigin" | "longitudeoffalseorigin" => "lon_0",
        "latitudeoforigin" | "latitudeofcenter" | "latitudeofnaturalorigin" | "latitudeoffalseorigin" => {
            "lat_0"
        }
        "standardparallel1" | "latitudeof1ststandardparallel" | "latitudeofstandardparallel" => "lat_1",
        "standardparallel2" | "latitudeof2ndstandardparallel" => "lat_2",
        "scalefactor" | "scalefactoratnaturalorigin" => "k_0",
        _ => return None,
    })
}

fn projection(method: Method, mut parameters: Parameters, datum: &str, unit: f64) -> Option<String> {
    let name = match method {
        Method::TransverseMercator => "tmerc",
        Method::Albers => "aea",
        Method::Azimuthal => "laea",
        Method::Conformal => {
            let origin = *parameters.entry("lat_0").or_insert(0.0);
            parameters.entry("lat_1").or_insert(origin);
            "lcc"
        }
        Method::Mercator | Method::WebMercator => {
            if let Some(parallel) = parameters.remove("lat_1") {
                parameters.insert("lat_ts", parallel);
            }
            "merc"
        }
        Method::Polar => {
            // Most dialects give the latitude of true scale as that of the origin.
            let parallel = parameters.remove("lat_1").or(parameters.get("lat_0").copied())?;
            parameters.extend([("lat_ts", parallel), ("lat_0", 90f64.copysign(parallel))]);
            "stere"
        }
    };
    let datum = if method == Method::WebMercator { "+a=6378137 +b=6378137" } else { datum };
    let terms: String = parameters.iter().map(|(name, value)| format!(" +{name}={value}")).collect();
    Some(format!("+proj={name}{terms} {datum} +to_meter={unit}"))
}

fn ellipsoid_terms([major, inverse_flattening]: [f64; 2]) -> String {
    if inverse_flattening == 0.0 {
        format!("+R={major}")
    } else {
        format!("+a={major} +rf={inverse_flattening}")
    }
}

/// The terms of a known CRS that do, or do not, describe its datum. Units are never among them.
fn terms_of(code: u32, datum: bool) -> Option<String> {
    let names = ["+datum", "+ellps", "+a", "+b", "+rf", "+R", "+towgs84", "+nadgrids", "+pm"];
    let wanted = |term: &&str| {
        let name = term.split('=').next().unwrap_or_default();
        names.contains(&name) == datum && name != "+units" && name != "+to_meter"
    };
    Some(known_proj(code)?.split_whitespace().filter(wanted).collect::<Vec<_>>().join(" "))
}

/// The EPSG code of the geographic CRS of a common datum that lies far from WGS 84.
fn datum_named(name: &str) -> Option<u32> {
    let codes = [
        ("northamerican1927", 4267),
        ("northamericandatum1927", 4267),
        ("european1950", 4230),
        ("europeandatum1950", 4230),
        ("osgb1936", 4277),
        ("ordnancesurveyofgreatbritain1936", 4277),
        ("deutscheshauptdreiecksnetz", 4314),
        ("tokyo", 4301),
        ("pulkovo1942", 4284),
    ];
    let name = plain(name.strip_prefix("D_").unwrap_or(name));
    codes.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}

pub fn from_wkt(crs: &Node, geographic: bool, ellipsoid: Option<[f64; 2]>) -> Option<String> {
    let base = if geographic { crs } else { crs.child(&["GEOGCS", "BASEGEOGCRS", "BASEGEODCRS"])? };
    let (unit, angle) = (crs.unit()?, base.unit().unwrap_or(DEGREE));
    let degrees = |value: f64, unit: f64| if same_unit(unit, DEGREE) { value } else { value * unit / DEGREE };
    let code = base.epsg().or_else(|| datum_named(base.child(&["DATUM"])?.value(0)?));
    let datum = code.and_then(|code| terms_of(code, true)).or_else(|| {
        let mut terms = ellipsoid_terms(ellipsoid?);
        if let Some(shift) = wkt::find(&base.children, &["TOWGS84"]) {
            let numbers: Vec<_> = (0..7).map(|k| shift.number(k).unwrap_or(0.0).to_string()).collect();
            terms += &format!(" +towgs84={}", numbers.join(","));
        }
        // Without a unit of its own the meridian is in degrees, as GDAL and Esri write it.
        let meridian = base.child(&["PRIMEM"]).and_then(|node| Some((node.number(1)?, node.unit())));
        let (meridian, unit) = meridian.unwrap_or_default();
        Some(format!("{terms} +pm={}", degrees(meridian, unit.unwrap_or(DEGREE))))
    })?;
    if geographic {
        return Some(format!("+proj=longlat {datum}"));
    }
    let conversion = crs.child(&["CONVERSION"]).unwrap_or(crs);
    let method = method_named(conversion.child(&["PROJECTION", "METHOD"])?.value(0)?)?;
    let mut parameters = Parameters::new();
    for node in conversion.children.iter().filter(|node| node.is(&["PARAMETER"])) {
        let value = node.number(1)?;
        let (name, value) = match parameter_named(node.value(0)?) {
            Some(name @ ("x_0" | "y_0")) => (name, value * node.unit().unwrap_or(unit)),
            Some("k_0") => ("k_0", value),
            Some(name) => (name, degrees(value, node.unit().unwrap_or(angle))),
            None if value == 0.0 => continue,
            None => return None,
        };
        parameters.insert(name, value);
    }
    projection(method, parameters, &datum, unit)
}

/// `code` and `double` look up a GeoTIFF key.
pub fn from_keys(
    code: impl Fn(&'static str) -> Option<u32>,
    double: impl Fn(&'static str) -> Option<f64>,
    geographic: bool,
    unit: f64,
    ellipsoid: [f64; 2],
) -> Option<String> {
    // A datum's code is that of its geographic CRS plus 2000.
    let base = code("2048").or_else(|| code("2050")?.checked_sub(2000));
    let named = code("3072").filter(|_| !geographic);
    let datum = named.or(base).and_then(|code| terms_of(code, true)).or_else(|| {
        let known = double("2057").is_some() || matches!(code("2056"), Some(7019 | 7030));
        known.then(|| format!("{} +pm={}", ellipsoid_terms(ellipsoid), double("2061").unwrap_or(0.0)))
    })?;
    if geographic {
        return Some(format!("+proj=longlat {datum}"));
    }
    // The UTM zones have codes of their own, apart from any datum.
    let zone = code("3074").filter(|code| matches!(code, 16001..=16060 | 16101..=16160));
    if let Some(code) = named.or(zone.map(|zone| zone + 16600)) {
        return Some(format!("{} {datum} +to_meter={unit}", terms_of(code, false)?));
    }
    let method = match code("3075")? {
        1 => Method::TransverseMercator,
        7 => Method::Mercator,
        8 | 9 => Method::Conformal,
        10 => Method::Azimuthal,
        11 => Method::Albers,
        15 => Method::Polar,
        _ => return None,
    };
    let angle = code("2054").map_or(Some(DEGREE), unit_size)? / DEGREE;
    let keys: [(_, &[_], _); 7] = [
        ("lat_1", &["3078"], angle),
        ("lat_2", &["3079"], angle),
        ("lon_0", &["3095", "3084", "3080", "3088"], angle),
        ("lat_0", &["3085", "3081", "3089"], angle),
        ("x_0", &["3086", "3082", "3090"], unit),
        ("y_0", &["3087", "3083", "3091"], unit),
        ("k_0", &["3092", "3093"], 1.0),
    ];
    let read = |(name, ids, scale): (_, &[&'static str], f64)| {
        Some((name, ids.iter().find_map(|id| double(id))? * scale))
    };
    projection(method, keys.into_iter().filter_map(read).collect(), &datum, unit)
}
