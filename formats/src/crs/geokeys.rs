//! Between GeoKeys and the text of a CRS: `EPSG:n`, `EPSG:n+v`, WKT, or [`GEOKEYS:`](super::keys).
//!
//! Keys get a shorter form than the last only if writing that form gives the same CRS again.

use std::io;

use super::epsg::{code_of, known, unit_size, vertical_unit};
use super::keys::{Keys, PREFIX, Value};
use super::units::{is_near, same_unit};
use super::wkt::{self, Node};
use crate::error::invalid;

const MODEL: u16 = 1024;
const GEOGRAPHIC_CRS: u16 = 2048;
const ANGULAR_UNITS: u16 = 2054;
const PROJECTED_CRS: u16 = 3072;
const PROJECTED_CITATION: u16 = 3073;
const LINEAR_UNITS: u16 = 3076;
const VERTICAL_CRS: u16 = 4096;
const VERTICAL_UNITS: u16 = 4099;
/// Citations, and the angle, ellipsoid and datum figures that writers repeat beside a code.
const REDUNDANT: [u16; 10] = [1026, 2049, 2055, 2057, 2058, 2059, 2061, PROJECTED_CITATION, 4097, 4098];
/// The datum, prime meridian and ellipsoid, which a code implies unless they are user-defined.
const PARTS: [u16; 3] = [2050, 2051, 2056];

const PROJECTED: u16 = 1;
const GEOGRAPHIC: u16 = 2;
const USER_DEFINED: u16 = 32767;
const METRE: u16 = 9001;
const DEGREE: u16 = 9102;
const WKT_CITATION: &str = "ESRI PE String = ";

fn is_code(code: &u16) -> bool {
    (1024..USER_DEFINED).contains(code)
}

/// GeoTIFF needs to be told what a code already implies.
fn model_of(code: u16) -> u16 {
    let geographic = known(code.into(), wkt::HORIZONTAL, |crs| crs.is_geographic());
    let geographic = geographic.unwrap_or((4000..5000).contains(&code));
    if geographic { GEOGRAPHIC } else { PROJECTED }
}

fn linear_units_of(code: u16) -> Option<u16> {
    unit_code(known(code.into(), &["PROJCS"], |crs| crs.unit())?)
}

fn unit_code(metres: f64) -> Option<u16> {
    (METRE..=9003).find(|&key| unit_size(key.into()).is_some_and(|size| same_unit(size, metres)))
}

fn key_of(model: u16) -> u16 {
    if model == GEOGRAPHIC { GEOGRAPHIC_CRS } else { PROJECTED_CRS }
}

pub(crate) fn has_vertical(keys: &Keys) -> bool {
    keys.minor_revision > 0 && keys.code(VERTICAL_CRS).is_some()
}

/// The metres in the unit of height, if the keys give one of their own.
pub(crate) fn vertical_units(keys: &Keys) -> Option<f64> {
    unit_size(keys.code(VERTICAL_UNITS)?.into())
}

pub(crate) fn to_text(keys: &Keys) -> Option<String> {
    if keys.values.is_empty() {
        return None;
    }
    if let Some(Value::Text(citation)) = keys.values.get(&PROJECTED_CITATION)
        && let Some(wkt) = citation.strip_prefix(WKT_CITATION)
        && keys.code(MODEL) == Some(USER_DEFINED)
        && !has_vertical(keys)
        && wkt::root(wkt).is_some()
    {
        return Some(wkt.into());
    }
    Some(epsg_text(keys).unwrap_or_else(|| keys.to_text()))
}

fn epsg_text(keys: &Keys) -> Option<String> {
    let model = keys.code(MODEL)?;
    let code = keys.code(key_of(model)).filter(|code| is_code(code) && model_of(*code) == model)?;
    // This range has 3D systems, and the ellipsoids and datums of GeoTIFF 1.0, but no vertical CRS.
    let vertical = keys.code(VERTICAL_CRS).filter(|code| is_code(code) && !(4880..=5106).contains(code));
    let implied = |&id: &u16| match id {
        MODEL | GEOGRAPHIC_CRS => keys.code(id).as_ref() != Some(&USER_DEFINED),
        PROJECTED_CRS => model == PROJECTED,
        ANGULAR_UNITS => keys.code(id) == Some(DEGREE),
        LINEAR_UNITS => model == GEOGRAPHIC || keys.code(id) == linear_units_of(code),
        VERTICAL_CRS => vertical.is_some(),
        VERTICAL_UNITS => {
            let in_metres = model == GEOGRAPHIC || linear_units_of(code) == Some(METRE);
            keys.code(id) == Some(METRE)
                && vertical.map_or(in_metres, |code| vertical_unit(code.into()) == 1.0)
        }
        _ => {
            REDUNDANT.contains(&id)
                || (PARTS.contains(&id) && keys.code(id).is_some_and(|code| is_code(&code)))
        }
    };
    keys.values.keys().all(implied).then(|| match vertical {
        Some(vertical) => format!("EPSG:{code}+{vertical}"),
        None => format!("EPSG:{code}"),
    })
}

/// The usual spelling of `EPSG:n`, `EPSG:n+v` or WKT, if `text` is one of them.
pub(crate) fn checked(text: &str) -> Option<String> {
    let (text, upper) = (text.trim(), text.trim().to_ascii_uppercase());
    if upper.starts_with("EPSG:") {
        return to_keys(text).ok().map(|_| upper);
    }
    wkt::is_crs(text).then(|| text.into())
}

/// The CRS that a GeoKey directory describes, given with its doubles and its text.
#[cfg(feature = "lidar")]
pub(crate) fn from_directory(shorts: &[u16], doubles: &[f64], text: &[u8]) -> Option<String> {
    let mut keys = Keys::from_parts(shorts, doubles, text)?;
    keys.values.remove(&super::keys::RASTER_TYPE);
    to_text(&keys)
}

pub(crate) fn to_keys(text: &str) -> io::Result<Keys> {
    let keys = if text.starts_with(PREFIX) {
        Keys::parse(text)
    } else if let Some(codes) = text.to_ascii_uppercase().strip_prefix("EPSG:") {
        let codes: Option<Vec<u16>> =
            codes.split('+').map(|code| code.parse().ok().filter(is_code)).collect();
        match codes.as_deref() {
            Some(&[code]) => Some(epsg_keys(model_of(code), code, None)),
            Some(&[code, vertical]) => Some(epsg_keys(model_of(code), code, Some(vertical))),
            _ => None,
        }
    } else {
        Node::parse(text)
            .filter(|nodes| !nodes.is_empty())
            .map(|nodes| authority_keys(&nodes).unwrap_or_else(|| citation_keys(text)))
    };
    keys.ok_or_else(|| invalid(format!("GeoTIFF cannot hold the CRS {text:?}; give it as EPSG:n or WKT")))
}

fn epsg_keys(model: u16, code: u16, vertical: Option<u16>) -> Keys {
    // GeoTIFF has no key for a compound CRS, only for its parts.
    let part = |keywords| u16::try_from(known(code.into(), keywords, |crs| crs.epsg())?).ok();
    let parts = part(wkt::HORIZONTAL).zip(part(wkt::VERTICAL));
    let (code, vertical) = parts.map_or((code, vertical), |(own, heights)| (own, vertical.or(Some(heights))));
    let codes =
        [(MODEL, model), (key_of(model), code)].into_iter().chain(vertical.map(|v| (VERTICAL_CRS, v)));
    Keys { minor_revision: 1, values: codes.map(|(id, code)| (id, Value::Shorts(vec![code]))).collect() }
}

fn citation_keys(wkt: &str) -> Keys {
    let citation = Value::Text(format!("{WKT_CITATION}{}", wkt.trim()));
    let values = [(MODEL, Value::Shorts(vec![USER_DEFINED])), (PROJECTED_CITATION, citation)];
    Keys { minor_revision: 1, values: values.into() }
}

/// The keys of a CRS whose parts all have EPSG codes.
fn authority_keys(nodes: &[Node]) -> Option<Keys> {
    let short = |code: u32| u16::try_from(code).ok().filter(is_code);
    let parts = if nodes.first()?.is(&["COMPD_CS", "COMPOUNDCRS"]) { &nodes[0].children } else { nodes };
    let (horizontal, vertical) = match parts {
        [horizontal, vertical, ..] => (horizontal, Some(short(vertical.epsg()?)?)),
        _ => (parts.first()?, None),
    };
    let models = [(["PROJCS", "PROJCRS"], PROJECTED), (["GEOGCS", "GEOGCRS"], GEOGRAPHIC)];
    let (_, model) = models.into_iter().find(|(keywords, _)| horizontal.is(keywords))?;
    let mut keys = epsg_keys(model, short(code_of(horizontal)?)?, vertical);
    // Lidar often has the code of heights in metres, and a unit of feet.
    if let (Some(code), Some(unit)) = (vertical, parts.get(1).and_then(Node::unit))
        && !is_near(unit, vertical_unit(code.into()))
    {
        keys.values.insert(VERTICAL_UNITS, Value::Shorts(vec![unit_code(unit)?]));
    }
    Some(keys)
}
