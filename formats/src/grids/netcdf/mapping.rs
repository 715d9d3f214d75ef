//! The coordinate system of a grid, from its grid mapping (appendix F of the CF conventions).

use netcdf_reader::NcVariable;

use super::attributes::{number, numbers, text};
use super::axes::Plan;
use super::cells::Container;
use crate::crs::geokeys;
use crate::message::{Message, Setting, advise};
use crate::raster::sidecar;

/// The attributes in which writers put WKT or an EPSG code.
const DEFINITIONS: &[&str] = &["crs_wkt", "spatial_ref", "epsg_code", "esri_pe_string"];
const WGS84: [f64; 2] = [6_378_137.0, 298.257_223_563];

pub(super) fn crs(
    file: &Container,
    grid: &NcVariable,
    plan: &Plan,
    notes: &mut Vec<Message>,
) -> Option<String> {
    // The long form is "mapping: x y".
    let name = text(grid, "grid_mapping").and_then(|names| Some(names.split([':', ' ']).next()?.to_owned()));
    let mapping = file.variable(name.as_deref().unwrap_or("crs"));
    let defined = |mapping| DEFINITIONS.iter().find_map(|name| geokeys::checked(&text(mapping, name)?));
    if let Some(crs) = mapping.and_then(defined) {
        return Some(crs);
    } else if sidecar::find(file.path(), "prj").is_some() {
        return None;
    }
    let crs = if plan.in_degrees {
        Some(mapping.and_then(ellipsoid).filter(|&own| own != WGS84).map_or("EPSG:4326".into(), geographic))
    } else {
        mapping.and_then(|mapping| projected(mapping, plan.unit.unwrap_or(1.0)))
    };
    let doubt = match crs.as_deref() {
        Some("EPSG:4326") => "it names no datum, so WGS 84 is assumed; if that is wrong, give ",
        Some(_) => "it names no datum, so none is shifted; to be exact, give ",
        None if name.is_some() => "its grid mapping is not understood; give the CRS with ",
        None => return None,
    };
    notes.push(advise(doubt, Setting::CRS, ""));
    crs
}

/// The major radius and the inverse flattening, which is 0 for a sphere.
fn ellipsoid(mapping: &NcVariable) -> Option<[f64; 2]> {
    let major = number(mapping, "semi_major_axis").or_else(|| number(mapping, "earth_radius"))?;
    let minor = number(mapping, "semi_minor_axis").filter(|&minor| minor != major);
    Some([
        major,
        number(mapping, "inverse_flattening").or(minor.map(|minor| major / (major - minor))).unwrap_or(0.0),
    ])
}

fn geographic([major, inverse]: [f64; 2]) -> String {
    let datum = if [major, inverse] == WGS84 { "WGS_1984" } else { "unknown" };
    format!(
        "GEOGCS[\"unknown\",DATUM[\"{datum}\",SPHEROID[\"unknown\",{major},{inverse}]],\
         PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]]"
    )
}

/// WKT for the usual projections.
fn projected(mapping: &NcVariable, unit: f64) -> Option<String> {
    let get = |name| number(mapping, name);
    if get("longitude_of_prime_meridian").is_some_and(|longitude| longitude != 0.0) {
        return None;
    }
    let longitudes = [
        "longitude_of_central_meridian",
        "straight_vertical_longitude_from_pole",
        "longitude_of_projection_origin",
    ];
    let (longitude, latitude) = (longitudes.into_iter().find_map(get)?, get("latitude_of_projection_origin"));
    let scale = get("scale_factor_at_central_meridian").or(get("scale_factor_at_projection_origin"));
    let parallels = numbers(mapping, "standard_parallel");
    let (first, second) = (parallels.first().copied(), parallels.last().copied());
    let origin = |latitude| vec![("latitude_of_origin", latitude), ("central_meridian", Some(longitude))];
    let centre = vec![("latitude_of_center", latitude), ("longitude_of_center", Some(longitude))];
    let cone = vec![("standard_parallel_1", first), ("standard_parallel_2", second)];
    let scaled = |scale| vec![("scale_factor", scale)];
    let (method, parameters) = match &*text(mapping, "grid_mapping_name")? {
        "transverse_mercator" => ("Transverse_Mercator", [origin(latitude), scaled(scale)]),
        "lambert_conformal_conic" => ("Lambert_Conformal_Conic_2SP", [origin(latitude), cone]),
        "albers_conical_equal_area" => ("Albers_Conic_Equal_Area", [centre, cone]),
        "lambert_azimuthal_equal_area" => ("Lambert_Azimuthal_Equal_Area", [centre, Vec::new()]),
        "polar_stereographic" => {
            ("Polar_Stereographic", [origin(first.or(latitude)), scaled(scale.or(Some(1.0)))])
        }
        _ => return None,
    };
    // These are in the units of the axes, which need not be metres.
    let shifts =
        ["false_easting", "false_northing"].map(|name| (name, Some(get(name).unwrap_or(0.0) * unit)));
    let parameters = parameters.concat().into_iter().chain(shifts);
    let parameters = parameters.map(|(name, value)| Some(format!("PARAMETER[\"{name}\",{}],", value?)));
    let (parameters, base) =
        (parameters.collect::<Option<String>>()?, geographic(ellipsoid(mapping).unwrap_or(WGS84)));
    geokeys::checked(&format!(
        "PROJCS[\"unknown\",{base},PROJECTION[\"{method}\"],{parameters}UNIT[\"metre\",1]]"
    ))
}
