//! Esri Shapefiles, after the "ESRI Shapefile Technical Description" of 1998.

mod dbf;

use std::fs::File;
use std::io::{BufReader, Cursor, Read};
use std::path::Path;

use dbf::Table;
use shapefile::record::traits::HasXY;
use shapefile::{Patch, PointZ, PolygonRing, ReadableShape, Shape};

use super::Breakline;
use super::drawing::Drawing;
use crate::message::{Setting, advise};
use crate::raster::{has_extension, sidecar};
use crate::{Error, ReadOptions, Result};

const HEADER_BYTES: u64 = 100;
/// Below this, a number stands for none.
const NO_DATA: f64 = -1e38;

pub(super) fn read<'a>(path: &'a Path, options: &'a ReadOptions) -> Result<Drawing<'a>> {
    if has_extension(path, &["shx"]) {
        return Err(Error::new(path, "it is only an index", "name the .shp file beside it"));
    }
    let mut table = sidecar::find(path, "dbf").map(Table::open).transpose()?;
    if table.is_none() && options.height_field.is_some() {
        let cause = "the .dbf with its attributes is not beside it; put it there, or leave out ";
        return Err(Error::unsuited(path, Setting::HEIGHT_FIELD, advise(cause, Setting::HEIGHT_FIELD, "")));
    }
    let (mut drawing, mut records, mut number) = (Drawing::new(path, options), Records::open(path)?, 0);
    while let Some(shape) = records.next(number + 1)? {
        number += 1;
        let row = table.as_mut().map_or(Ok(Some(Vec::new())), Table::next_row)?;
        let Some(attributes) = row else { continue };
        let (lines, faces) = parts(shape).map_err(|cause| {
            Error::new(path, format!("shape {number} {cause}"), "export the surface as triangles")
        })?;
        let is_placed = |p: &[f64; 3]| p[0].is_finite() && p[1].is_finite() && !p[2].is_infinite();
        if !lines.iter().chain(&faces).flatten().all(is_placed) {
            return Err(Error::damaged(path, format!("a coordinate of shape {number} is not a number")));
        }
        drawing.add(lines, &attributes)?;
        faces.iter().try_for_each(|face| drawing.faces.push(path, face))?;
    }
    table.map_or(Ok(()), Table::finish).map(|()| drawing)
}

/// The shapes in turn. Their sizes are checked here, since the parser allocates whatever they declare.
struct Records<'a> {
    path: &'a Path,
    file: BufReader<File>,
    /// The bytes still to read.
    left: u64,
}

impl<'a> Records<'a> {
    fn open(path: &'a Path) -> Result<Self> {
        let fail = |error| Error::io(path, error);
        let (file, length) = (File::open(path).map_err(fail)?, path.metadata().map_err(fail)?.len());
        let mut records = Self { path, file: BufReader::new(file), left: length };
        let declared = words_at(&records.take(HEADER_BYTES)?, 6);
        if !(HEADER_BYTES..=length).contains(&declared) {
            return Err(Error::damaged(path, format!("it declares {declared} bytes, and has {length}")));
        }
        Ok(Self { left: declared - HEADER_BYTES, ..records })
    }

    fn take(&mut self, count: u64) -> Result<Vec<u8>> {
        let cut = || Error::damaged(self.path, "it ends inside a record");
        self.left = self.left.checked_sub(count).ok_or_else(cut)?;
        let mut bytes = vec![0; count as usize];
        self.file.read_exact(&mut bytes).map_err(|error| Error::io(self.path, error))?;
        Ok(bytes)
    }

    fn next(&mut self, number: u64) -> Result<Option<Shape>> {
        if self.left == 0 {
            return Ok(None);
        }
        let length = words_at(&self.take(8)?, 1);
        let (record, path) = (self.take(length)?, self.path);
        let damaged = |cause: &str| Error::damaged(path, format!("shape {number}: {cause}"));
        let size = i32::try_from(length).ok().filter(|_| counts_fit(&record) == Some(true));
        let size = size.ok_or_else(|| damaged("its parts and points do not fit its size"))?;
        Shape::read_from(&mut Cursor::new(record), size).map(Some).map_err(|e| damaged(&e.to_string()))
    }
}

/// In bytes, the length in 16-bit words that is integer `k` of a header.
fn words_at(header: &[u8], k: usize) -> u64 {
    2 * u64::from(u32::from_be_bytes(header.as_chunks().0[k]))
}

/// Whether a record has room for its points, and its parts start among them in order.
fn counts_fit(record: &[u8]) -> Option<bool> {
    let integers = record.as_chunks().0;
    let get = |k: usize| integers.get(k).map(|&bytes| u32::from_le_bytes(bytes) as usize);
    // The counts follow the type and a box of four doubles.
    let (starts, points) = match get(0)? {
        8 | 18 | 28 => (&[][..], get(9)?),
        3 | 5 | 13 | 15 | 23 | 25 | 31 => (integers.get(11..)?.get(..get(9)?)?, get(10)?),
        _ => return Some(true),
    };
    let starts = starts.iter().map(|&bytes| u32::from_le_bytes(bytes) as usize);
    Some(points <= record.len() / 16 && starts.chain([points]).is_sorted())
}

fn flat(points: &[impl HasXY]) -> Breakline {
    points.iter().map(|point| [point.x(), point.y(), f64::NAN]).collect()
}

fn spatial(points: &[PointZ]) -> Breakline {
    points.iter().map(|p| [p.x, p.y, if p.z < NO_DATA { f64::NAN } else { p.z }]).collect()
}

/// The lines of a shape, of which a point is the shortest, and its faces.
fn parts(shape: Shape) -> std::result::Result<(Vec<Breakline>, Vec<Breakline>), &'static str> {
    fn rings<P>(rings: &[PolygonRing<P>], place: fn(&[P]) -> Breakline) -> Vec<Breakline> {
        rings.iter().map(|ring| place(ring.points())).collect()
    }
    let lines = match shape {
        Shape::NullShape => Vec::new(),
        Shape::Point(point) => vec![flat(&[point])],
        Shape::PointM(point) => vec![flat(&[point])],
        Shape::PointZ(point) => vec![spatial(&[point])],
        Shape::Multipoint(many) => many.points().chunks(1).map(flat).collect(),
        Shape::MultipointM(many) => many.points().chunks(1).map(flat).collect(),
        Shape::MultipointZ(many) => many.points().chunks(1).map(spatial).collect(),
        Shape::Polyline(line) => line.parts().iter().map(|part| flat(part)).collect(),
        Shape::PolylineM(line) => line.parts().iter().map(|part| flat(part)).collect(),
        Shape::PolylineZ(line) => line.parts().iter().map(|part| spatial(part)).collect(),
        Shape::Polygon(polygon) => rings(polygon.rings(), flat),
        Shape::PolygonM(polygon) => rings(polygon.rings(), flat),
        Shape::PolygonZ(polygon) => rings(polygon.rings(), spatial),
        Shape::Multipatch(patches) => return Ok((Vec::new(), faces(patches.patches())?)),
    };
    Ok((lines, Vec::new()))
}

fn faces(patches: &[Patch]) -> std::result::Result<Vec<Breakline>, &'static str> {
    let (mut faces, mut in_polygon) = (Vec::new(), false);
    for patch in patches {
        let points = spatial(patch.points());
        match patch {
            Patch::TriangleStrip(_) => faces.extend(points.windows(3).enumerate().map(|(k, three)| {
                // Every other triangle of a strip turns the other way.
                vec![three[k % 2], three[1 - k % 2], three[2]]
            })),
            Patch::TriangleFan(_) => {
                faces.extend(points.windows(2).skip(1).map(|pair| vec![points[0], pair[0], pair[1]]));
            }
            Patch::OuterRing(_) | Patch::FirstRing(_) => faces.push(points),
            Patch::Ring(_) if !in_polygon => faces.push(points),
            Patch::InnerRing(_) | Patch::Ring(_) => return Err("has a face with a hole"),
        }
        in_polygon = matches!(patch, Patch::FirstRing(_));
    }
    Ok(faces)
}
