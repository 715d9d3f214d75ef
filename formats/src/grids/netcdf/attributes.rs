//! The attributes of a variable.

use netcdf_reader::NcVariable;

use crate::crs::units;

/// `None` if it is blank.
pub(super) fn text(variable: &NcVariable, name: &str) -> Option<String> {
    let text = variable.attribute(name)?.value.as_string()?;
    Some(text.trim_matches([' ', '\0']).to_owned()).filter(|text| !text.is_empty())
}

/// Some writers give a number as text.
pub(super) fn numbers(variable: &NcVariable, name: &str) -> Vec<f64> {
    let values = variable.attribute(name).and_then(|attribute| attribute.value.as_f64_vec());
    values.or_else(|| Some(vec![text(variable, name)?.parse().ok()?])).unwrap_or_default()
}

pub(super) fn number(variable: &NcVariable, name: &str) -> Option<f64> {
    numbers(variable, name).first().copied()
}

/// The size of a unit of length, which may be plural, or have words after it as in "meters above sea level".
pub(super) fn metres_in(unit: &str) -> Option<f64> {
    let unit = unit.to_lowercase().replace('_', " ");
    let bare = [" above", " below", " relative"]
        .iter()
        .fold(&*unit, |unit, word| unit.split(word).next().unwrap_or(unit));
    units::metres_in(bare).or_else(|| units::metres_in(bare.strip_suffix('s').filter(|one| one.len() > 2)?))
}
