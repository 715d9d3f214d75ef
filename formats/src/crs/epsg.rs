//! What EPSG codes stand for.

use std::f64::consts::PI;

use super::units::{self, DEGREE, FOOT, SURVEY_FOOT};
use super::wkt::{self, Node};

/// The WKT of a horizontal, compound or vertical CRS, from the tables that `build.rs` packs.
pub(super) fn known_wkt(code: u32) -> Option<&'static str> {
    static TEXT: &str = include_str!(concat!(env!("OUT_DIR"), "/epsg.txt"));
    static INDEX: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/epsg.index"));
    let entries = INDEX.as_chunks::<4>().0.as_chunks::<3>().0;
    let found = entries.binary_search_by_key(&code, |entry| u32::from_le_bytes(entry[0])).ok()?;
    let [_, start, end] = entries[found].map(|number| u32::from_le_bytes(number) as usize);
    TEXT.get(start..end)
}

/// What `read` finds in the first part of a known CRS that has one of the `keywords`.
pub(super) fn known<T>(code: u32, keywords: &[&str], read: impl FnOnce(&Node) -> Option<T>) -> Option<T> {
    read(wkt::find(&Node::parse(known_wkt(code)?)?, keywords)?)
}

/// The metres or radians in an EPSG unit.
pub(super) fn unit_size(code: u32) -> Option<f64> {
    Some(match code {
        9001 | 9101 => 1.0,
        9002 => FOOT,
        9003 => SURVEY_FOOT,
        9005 => 0.304_797_265_4,
        9014 => 1.8288,
        9036 => 1000.0,
        9096 => 0.9144,
        9102 | 9122 => DEGREE,
        9104 => DEGREE / 3600.0,
        9105 => PI / 200.0,
        _ => return None,
    })
}

/// The unit of an EPSG vertical CRS. One that is not known counts as metres.
pub(super) fn vertical_unit(code: u32) -> f64 {
    let unit = known(code, wkt::VERTICAL, |crs| crs.unit()).unwrap_or(1.0);
    [FOOT, SURVEY_FOOT].into_iter().find(|&exact| units::same_unit(exact, unit)).unwrap_or(unit)
}

/// Whether an EPSG vertical CRS counts downwards.
pub(super) fn is_depth(code: u32) -> bool {
    known(code, wkt::VERTICAL, |crs| Some(crs.points_down())) == Some(true)
}

/// Whether the code in the place of a vertical CRS counts from sea level. There GeoTIFF 1.0 names ellipsoids by codes
/// from 5001 and sea levels from 5101, and 1.1 may name a geographic CRS.
pub(super) fn counts_from_sea(code: u32) -> bool {
    (5101..=5106).contains(&code) || known(code, wkt::VERTICAL, |_| Some(())).is_some()
}

/// The EPSG code of a horizontal CRS, unless it is left over from before the unit of length was changed.
pub(super) fn code_of(crs: &Node) -> Option<u32> {
    let code = crs.epsg()?;
    let known = || known(code, wkt::HORIZONTAL, |crs| crs.unit());
    let units =
        crs.unit().filter(|_| crs.is_geographic() == Some(false)).and_then(|own| Some((own, known()?)));
    units.is_none_or(|(own, known)| units::is_near(own, known)).then_some(code)
}
