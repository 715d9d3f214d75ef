//! WKT for GeoTIFF keys that spell out a CRS of their own.

use super::epsg::{known_wkt, unit_size};
use super::keys::Keys;
use super::units::{self, DEGREE, same_unit};
use super::wkt::{self, Node};

/// A parameter's name in WKT, and the keys that may hold it.
type Parameter = (&'static str, &'static [u16]);

const LONGITUDES: &[u16] = &[3095, 3084, 3080, 3088];
const LATITUDES: &[u16] = &[3085, 3081, 3089];
const MERIDIAN: Parameter = ("central_meridian", LONGITUDES);
const ORIGIN: Parameter = ("latitude_of_origin", LATITUDES);
const CENTRE: [Parameter; 2] = [("longitude_of_center", LONGITUDES), ("latitude_of_center", LATITUDES)];
const PARALLELS: [Parameter; 2] = [("standard_parallel_1", &[3078]), ("standard_parallel_2", &[3079])];
const SCALE: Parameter = ("scale_factor", &[3092, 3093]);
const OBLIQUE: [Parameter; 5] =
    [CENTRE[0], CENTRE[1], ("azimuth", &[3094]), ("rectified_grid_angle", &[3096]), SCALE];
const OFFSETS: [Parameter; 2] =
    [("false_easting", &[3086, 3082, 3090]), ("false_northing", &[3087, 3083, 3091])];

fn method(keys: &Keys) -> Option<(&'static str, &'static [Parameter])> {
    Some(match keys.code(3075)? {
        1 => ("Transverse_Mercator", &[ORIGIN, MERIDIAN, SCALE]),
        3 => ("Hotine_Oblique_Mercator", &OBLIQUE),
        4 => ("Laborde_Oblique_Mercator", &OBLIQUE),
        7 if keys.double(3078).is_some() => ("Mercator_2SP", &[PARALLELS[0], MERIDIAN]),
        7 => ("Mercator_1SP", &[MERIDIAN, SCALE]),
        8 => ("Lambert_Conformal_Conic_2SP", &[ORIGIN, MERIDIAN, PARALLELS[0], PARALLELS[1]]),
        9 => ("Lambert_Conformal_Conic_1SP", &[ORIGIN, MERIDIAN, SCALE]),
        10 => ("Lambert_Azimuthal_Equal_Area", &CENTRE),
        11 => ("Albers_Conic_Equal_Area", &[CENTRE[0], CENTRE[1], PARALLELS[0], PARALLELS[1]]),
        12 => ("Azimuthal_Equidistant", &CENTRE),
        15 => ("Polar_Stereographic", &[("latitude_of_origin", &[3078, 3081]), MERIDIAN, SCALE]),
        16 => ("Oblique_Stereographic", &[ORIGIN, MERIDIAN, SCALE]),
        17 => ("Equirectangular", &[ORIGIN, MERIDIAN, PARALLELS[0]]),
        18 => ("Cassini_Soldner", &[ORIGIN, MERIDIAN]),
        22 => ("Polyconic", &[ORIGIN, MERIDIAN]),
        27 => ("Transverse_Mercator_South_Orientated", &[ORIGIN, MERIDIAN, SCALE]),
        28 => ("Cylindrical_Equal_Area", &[PARALLELS[0], MERIDIAN]),
        9815 => ("Hotine_Oblique_Mercator_Azimuth_Center", &OBLIQUE),
        _ => return None,
    })
}

fn known(code: Option<u16>) -> Option<Vec<Node<'static>>> {
    Node::parse(known_wkt(code?.into())?)
}

/// The semi-major axis and the inverse flattening, if the keys give them.
pub fn ellipsoid(keys: &Keys) -> Option<[f64; 2]> {
    let Some(major) = keys.double(2057) else {
        return match keys.code(2056)? {
            7019 => Some([super::WGS84[0], 298.257_222_101]),
            code => (code == 7030).then_some(super::WGS84),
        };
    };
    let from_minor = keys.double(2058).filter(|&minor| minor < major).map(|minor| major / (major - minor));
    Some([major, keys.double(2059).or(from_minor).unwrap_or(0.0)])
}

/// The geographic CRS, with `unit` radians in its unit.
fn base(keys: &Keys, unit: f64, angle: f64) -> Option<String> {
    // The code of an older datum is that of its geographic CRS plus 2000.
    let of_datum = keys.code(2050).filter(|code| (6001..7000).contains(code)).map(|code| code - 2000);
    let named = [keys.code(3072), keys.code(2048), of_datum].into_iter().find_map(known).unwrap_or_default();
    let part = |keyword| wkt::find(&named, &[keyword]);
    let spheroid = part("SPHEROID").map(|node| node.text.into()).or_else(|| {
        ellipsoid(keys)
            .map(|[major, inverse_flattening]| format!(r#"SPHEROID["unknown",{major},{inverse_flattening}]"#))
    })?;
    let meridian = match (part("PRIMEM"), keys.double(2061).unwrap_or(0.0) * angle) {
        (Some(node), _) => node.text.into(),
        (None, 0.0) => r#"PRIMEM["Greenwich",0]"#.into(),
        (None, degrees) => format!(r#"PRIMEM["unknown",{degrees}]"#),
    };
    let shift = keys.shift().map(|shift| format!(",TOWGS84[{}]", shift.map(|n| n.to_string()).join(",")));
    let code =
        part("DATUM").and_then(Node::epsg).or(keys.code(2050).filter(|&code| code < 32767).map(u32::from));
    let code = code.map(|code| format!(r#",AUTHORITY["EPSG","{code}"]"#));
    let [shift, code] = [shift, code].map(Option::unwrap_or_default);
    let [name, datum] =
        ["GEOGCS", "DATUM"].map(|keyword| part(keyword).and_then(|node| node.value(0)).unwrap_or("unknown"));
    let unit_name = if same_unit(unit, DEGREE) { "degree" } else { "unknown" };
    Some(format!(
        r#"GEOGCS["{name}",DATUM["{datum}",{spheroid}{shift}{code}],{meridian},UNIT["{unit_name}",{unit}]]"#
    ))
}

/// `unit` is that of x and y, in radians or metres.
pub fn to_wkt(keys: &Keys, geographic: bool, unit: f64) -> Option<String> {
    let angle = keys.code(2054).and_then(|code| unit_size(code.into())).unwrap_or(DEGREE) / DEGREE;
    if geographic {
        return base(keys, unit, angle);
    }
    // The UTM zones have codes of their own, apart from any datum.
    let zone = keys.code(3074).filter(|code| matches!(code, 16001..=16060 | 16101..=16160));
    let named = known(keys.code(3072)).or_else(|| known(zone.map(|zone| zone + 16600))).unwrap_or_default();
    let (method, parameters, length, angle) = if let Some(crs) = wkt::find(&named, &["PROJCS"]) {
        let parameters = crs.children.iter().filter(|node| node.is(&["PARAMETER"]));
        let parameters = parameters.filter_map(|node| Some((node.value(0)?, node.number(1)?)));
        let method = if crs.is_web_mercator() {
            "Mercator_Auxiliary_Sphere"
        } else {
            crs.child(&["PROJECTION"])?.value(0)?
        };
        (method, parameters.collect::<Vec<_>>(), crs.unit()? / unit, crs.child(&["GEOGCS"])?.unit()? / DEGREE)
    } else {
        let (method, wanted) = method(keys)?;
        let read = |&(name, ids): &Parameter| Some((name, ids.iter().find_map(|&id| keys.double(id))?));
        (method, wanted.iter().chain(&OFFSETS).filter_map(read).collect(), 1.0, angle)
    };
    let mut text = format!(r#"PROJCS["unknown",{},PROJECTION["{method}"]"#, base(keys, DEGREE, angle)?);
    for (name, value) in parameters {
        let scale = match name {
            "false_easting" | "false_northing" => length,
            _ if name == SCALE.0 || same_unit(angle, 1.0) => 1.0,
            _ => angle,
        };
        text += &format!(r#",PARAMETER["{name}",{}]"#, value * scale);
    }
    Some(text + &format!(r#",UNIT["{}",{unit}]]"#, units::name_of(unit).unwrap_or("unknown")))
}
