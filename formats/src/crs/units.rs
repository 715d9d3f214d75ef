//! Units of length by their names.

use std::path::PathBuf;

pub(crate) const FOOT: f64 = 0.3048;
pub(crate) const SURVEY_FOOT: f64 = 1200.0 / 3937.0;
pub(super) const DEGREE: f64 = std::f64::consts::PI / 180.0;

/// The metres in each, and its names. The first is LandXML's, which GDAL keeps as it is.
const LENGTHS: [(f64, &[&str]); 8] = [
    (1.0, &["meter", "m", "metre", "meters", "metres"]),
    (0.001, &["millimeter", "mm", "millimetre"]),
    (0.01, &["centimeter", "cm", "centimetre"]),
    (1000.0, &["kilometer", "km", "kilometre"]),
    (FOOT, &["foot", "ft", "feet", "international foot"]),
    (SURVEY_FOOT, &["USSurveyFoot", "us survey foot", "us survey feet", "ftus", "us-ft", "foot_us"]),
    (0.0254, &["inch", "in"]),
    (1609.344, &["mile", "mi"]),
];

pub(crate) fn metres_in(name: &str) -> Option<f64> {
    let is_named = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name.trim()));
    LENGTHS.into_iter().find(|unit| is_named(unit.1)).map(|unit| unit.0)
}

pub(crate) fn name_of(metres: f64) -> Option<&'static str> {
    LENGTHS.into_iter().find(|unit| same_unit(unit.0, metres)).map(|unit| unit.1[0])
}

/// A unit for a message.
pub(crate) fn describe(metres: f64) -> String {
    let names = [(1.0, "metres"), (FOOT, "feet"), (SURVEY_FOOT, "US survey feet")];
    let known = names.into_iter().find(|unit| same_unit(unit.0, metres));
    known.map_or_else(|| format!("units of {metres} m"), |unit| unit.1.into())
}

/// The note that files which state no unit of height have that of the others, if there are such `files`.
pub(crate) fn borrowed<'a>(mut files: impl Iterator<Item = &'a PathBuf>, metres: f64) -> Option<String> {
    let (first, unit) = (files.next()?.display(), describe(metres));
    let more = match files.count() {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    Some(format!(
        "{first}{more}: no unit of height is stated, so it is taken to be that of the other files, {unit}"
    ))
}

/// The numbers of DXF's `$INSUNITS`, and the metres in each.
const DXF: [(u8, f64); 8] =
    [(1, 0.0254), (2, FOOT), (3, 1609.344), (4, 0.001), (5, 0.01), (6, 1.0), (7, 1000.0), (21, SURVEY_FOOT)];

pub(crate) fn of_dxf(number: u8) -> Option<f64> {
    DXF.into_iter().find(|unit| unit.0 == number).map(|unit| unit.1)
}

pub(crate) fn dxf_number(metres: f64) -> Option<u8> {
    DXF.into_iter().find(|unit| same_unit(unit.1, metres)).map(|unit| unit.0)
}

/// The WKT of coordinates that have a unit but no place on the Earth.
pub(crate) fn local_crs(metres: f64) -> Option<String> {
    Some(format!("LOCAL_CS[\"Local\",UNIT[\"{}\",{metres}]]", name_of(metres)?))
}

/// Whether the one unit may pass for the other, as with the two feet.
pub(crate) fn is_near(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() < 1e-3
}

/// Whether two sizes name one unit. The two feet differ by two parts in a million.
pub(crate) fn same_unit(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() < 1e-7
}
