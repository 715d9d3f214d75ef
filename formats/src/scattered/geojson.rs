//! Breaklines from GeoJSON (RFC 7946), in whatever coordinates the terrain has.

use std::path::Path;

use serde_json::Value;

use super::{Breakline, quote};
use crate::{Error, Result, text};

pub(super) fn read(path: &Path) -> Result<Vec<Breakline>> {
    let fail =
        |cause: String| Error::new(path, cause, "mend it, or export it again with `ogr2ogr -f GeoJSON`");
    let mut lines = Vec::new();
    // A stream, since some programs write one feature to a line.
    for value in serde_json::Deserializer::from_reader(text::open(path)?).into_iter() {
        let value = value.map_err(|error| fail(format!("it is not valid JSON: {error}")))?;
        collect(&value, &mut lines).map_err(fail)?;
    }
    Ok(lines)
}

type Outcome<T> = std::result::Result<T, String>;

fn collect(object: &Value, lines: &mut Vec<Breakline>) -> Outcome<()> {
    let mut members = |key: &str, what: &str| {
        let members = object[key].as_array().ok_or(format!("the collection has no list of {key}"))?;
        (1..).zip(members).try_for_each(|(number, member)| {
            collect(member, lines).map_err(|cause| format!("{what} {number}: {cause}"))
        })
    };
    let coordinates = &object["coordinates"];
    match object["type"].as_str().ok_or("an object has no GeoJSON type")? {
        "FeatureCollection" => members("features", "feature"),
        "GeometryCollection" => members("geometries", "geometry"),
        "Feature" => match object.get("geometry").ok_or("it has no geometry")? {
            Value::Null => Ok(()),
            geometry => collect(geometry, lines),
        },
        "Point" => nested(coordinates, 0, Shape::Point, lines),
        "MultiPoint" => nested(coordinates, 1, Shape::Point, lines),
        "LineString" => nested(coordinates, 0, Shape::Line, lines),
        "MultiLineString" => nested(coordinates, 1, Shape::Line, lines),
        "Polygon" => nested(coordinates, 1, Shape::Ring, lines),
        "MultiPolygon" => nested(coordinates, 2, Shape::Ring, lines),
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
