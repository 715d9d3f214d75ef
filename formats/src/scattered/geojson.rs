//! Lines and points from GeoJSON (RFC 7946), as breaklines or as a source.

use std::path::Path;

use serde_json::Value;

use super::features::Features;
use super::{Breakline, PointSet, finite, quote};
use crate::crs::geokeys;
use crate::message::{Setting, advise};
use crate::raster::sidecar::Prj;
use crate::{Error, ReadOptions, Result, text};

/// What becomes of a polygon's ring that does not end where it starts.
#[derive(Clone, Copy)]
pub(super) enum Rings {
    Closed,
    AsGiven,
}

/// The features, and the CRS that the file names in the manner of 2008, as GDAL still does.
pub(super) fn read<'a>(
    path: &'a Path,
    options: &'a ReadOptions,
    rings: Rings,
) -> Result<(Features<'a>, Option<String>)> {
    let fail =
        |cause: String| Error::new(path, cause, "mend it, or export it again with `ogr2ogr -f GeoJSON`");
    let (mut features, mut crs) = (Features::new(path, options), None);
    // A stream, since some programs write one feature to a line.
    for value in serde_json::Deserializer::from_reader(text::open(path)?).into_iter() {
        let value: Value = value.map_err(|error| fail(format!("it is not valid JSON: {error}")))?;
        crs = crs.or_else(|| named_crs(value["crs"]["properties"]["name"].as_str()?));
        gather(&value, rings, &mut features).map_err(fail)?;
    }
    Ok((features, crs))
}

pub(super) fn read_source(path: &Path, options: &ReadOptions) -> Result<PointSet> {
    let (features, crs) = read(path, options, Rings::Closed)?;
    let mut set = PointSet { crs, ..features.into_source()? };
    if set.crs.is_none() && options.crs.is_none() && Prj::beside(path)?.is_none() && in_degrees(&set.points) {
        set.crs = Some("EPSG:4326".into());
        set.messages.push(advise(
            "x and y are taken as degrees on WGS 84; if they are not, give ",
            Setting::CRS,
            "",
        ));
    }
    Ok(set)
}

fn named_crs(name: &str) -> Option<String> {
    match name.rsplit([':', '/']).next()? {
        "CRS84" | "CRS84h" => Some("EPSG:4326".into()),
        // A compound system is a list, in which the horizontal one is first.
        _ => {
            let codes = name.split(',').filter(|part| part.contains("EPSG"));
            let codes: Vec<_> = codes.filter_map(|part| part.rsplit([':', '/']).next()).collect();
            geokeys::checked(&format!("EPSG:{}", codes.join("+")))
        }
    }
}

/// The standard says degrees, but site plans are saved in it too. Those are wider, or have fewer decimals.
fn in_degrees(points: &[[f64; 3]]) -> bool {
    let fits = |p: &[f64; 3]| p[0].abs() <= 180.0 && p[1].abs() <= 90.0 && (p[1] - points[0][1]).abs() < 5.0;
    let is_fine = |p: &[f64; 3]| (p[1] - points[0][1]).abs() < 1.0 && (p[1] * 1e3).round() / 1e3 != p[1];
    points.iter().all(fits) && points.iter().any(is_fine)
}

type Outcome<T> = std::result::Result<T, String>;

fn members(
    object: &Value,
    key: &str,
    what: &str,
    mut visit: impl FnMut(&Value) -> Outcome<()>,
) -> Outcome<()> {
    let members = object[key].as_array().ok_or(format!("the collection has no list of {key}"))?;
    (1..)
        .zip(members)
        .try_for_each(|(number, member)| visit(member).map_err(|cause| format!("{what} {number}: {cause}")))
}

fn gather(object: &Value, rings: Rings, features: &mut Features) -> Outcome<()> {
    let geometry = match object["type"].as_str() {
        Some("FeatureCollection") => {
            return members(object, "features", "feature", |member| gather(member, rings, features));
        }
        Some("Feature") => object.get("geometry").ok_or("it has no geometry")?,
        _ => object,
    };
    let mut lines = Vec::new();
    if !geometry.is_null() {
        collect(geometry, rings, &mut lines)?;
    }
    let number = |value: &Value| value.as_f64().or_else(|| finite(value.as_str()?.trim()));
    let properties = object["properties"].as_object().into_iter().flatten();
    let attributes: Vec<_> =
        properties.filter_map(|(name, value)| Some((name.as_str(), number(value)?))).collect();
    features.add(lines, &attributes);
    Ok(())
}

fn collect(object: &Value, rings: Rings, lines: &mut Vec<Breakline>) -> Outcome<()> {
    let coordinates = &object["coordinates"];
    let ring = if matches!(rings, Rings::Closed) { Shape::Ring } else { Shape::Line };
    match object["type"].as_str().ok_or("an object has no GeoJSON type")? {
        "GeometryCollection" => {
            members(object, "geometries", "geometry", |member| collect(member, rings, lines))
        }
        "Point" => nested(coordinates, 0, Shape::Point, lines),
        "MultiPoint" => nested(coordinates, 1, Shape::Point, lines),
        "LineString" => nested(coordinates, 0, Shape::Line, lines),
        "MultiLineString" => nested(coordinates, 1, Shape::Line, lines),
        "Polygon" => nested(coordinates, 1, ring, lines),
        "MultiPolygon" => nested(coordinates, 2, ring, lines),
        other => Err(format!("{} is not a GeoJSON type", quote(other))),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Point,
    Line,
    Ring,
}

/// Adds the shapes that lie `depth` lists deep.
fn nested(value: &Value, depth: u32, shape: Shape, lines: &mut Vec<Breakline>) -> Outcome<()> {
    let items = value.as_array().ok_or("the coordinates are not nested as the type needs")?;
    if depth > 0 || items.is_empty() {
        return items.iter().try_for_each(|item| nested(item, depth - 1, shape, lines));
    }
    let positions = if shape == Shape::Point { std::slice::from_ref(value) } else { items };
    let mut line = positions.iter().map(position).collect::<Outcome<Breakline>>()?;
    if shape == Shape::Ring && line[0][..2] != line[line.len() - 1][..2] {
        line.push(line[0]);
    }
    lines.push(line);
    Ok(())
}

fn position(value: &Value) -> Outcome<[f64; 3]> {
    let z = if value[2].is_null() { Some(f64::NAN) } else { value[2].as_f64() };
    match (value[0].as_f64(), value[1].as_f64(), z) {
        (Some(x), Some(y), Some(z)) => Ok([x, y, z]),
        _ => Err(format!("{} is not a position of two or three numbers", quote(&value.to_string()))),
    }
}
