//! STL, as text or binary, with z as the height. Text keeps all its digits.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use super::lines::Lines;
use super::welded::Welded;
use super::{PointSet, finite, quote};
use crate::raster::has_extension;
use crate::{Error, Result, text};

const HEADER_BYTES: usize = 84;
const FACET_BYTES: usize = 50;

/// The binary form has no signature, and may even start with `solid`, so its length tells it.
pub(super) fn recognises(path: &Path, bytes: &[u8], head: &str) -> bool {
    fits_binary(path, bytes) || starts_text(head) || has_extension(path, &["stl"])
}

fn starts_text(head: &str) -> bool {
    let start = head.trim_start().get(..5);
    start.is_some_and(|word| word.eq_ignore_ascii_case("solid"))
        && head.to_ascii_lowercase().split_whitespace().any(|word| word == "facet")
        && !head.contains('\0')
}

fn declared_facets(bytes: &[u8]) -> Option<u64> {
    Some(u32::from_le_bytes(*bytes.get(HEADER_BYTES - 4..)?.first_chunk()?).into())
}

fn binary_length(facets: u64) -> u64 {
    HEADER_BYTES as u64 + facets * FACET_BYTES as u64
}

fn fits_binary(path: &Path, bytes: &[u8]) -> bool {
    let length = path.metadata().map_or(0, |about| about.len());
    declared_facets(bytes).is_some_and(|facets| binary_length(facets) == length)
}

/// `bytes` is the start of the file.
pub(super) fn read(path: &Path, bytes: &[u8]) -> Result<PointSet> {
    let is_text = !fits_binary(path, bytes) && starts_text(&text::head(bytes));
    let set = if is_text { read_text(path) } else { read_binary(path, bytes) }?.set;
    if set.triangles.is_empty() {
        return Err(Error::new(path, "it holds no facets", "export it again with the surface selected"));
    }
    Ok(top_of_solid(path, &set)?.unwrap_or(set))
}

fn read_binary(path: &Path, bytes: &[u8]) -> Result<Welded> {
    let fail = |error| Error::io(path, error);
    let facets = declared_facets(bytes).ok_or_else(|| Error::damaged(path, "it is too short for STL"))?;
    let length = path.metadata().map_err(fail)?.len();
    // Some programs pad the file, but a whole facet more means that the count is wrong.
    if length.checked_sub(binary_length(facets)).is_none_or(|spare| spare >= FACET_BYTES as u64) {
        let cause =
            format!("as binary STL it declares {facets} facets, which do not make its {length} bytes");
        return Err(Error::damaged(path, cause));
    }
    let (mut file, mut mesh) = (BufReader::new(File::open(path).map_err(fail)?), Welded::default());
    file.read_exact(&mut [0; HEADER_BYTES]).map_err(fail)?;
    let mut facet = [0; FACET_BYTES];
    for number in 1..=facets {
        file.read_exact(&mut facet).map_err(fail)?;
        let value = |k: usize| f64::from(f32::from_le_bytes(facet.as_chunks().0[k]));
        // The normal comes first.
        let corners = [3, 6, 9].map(|k| [k, k + 1, k + 2].map(value));
        if !corners.as_flattened().iter().all(|value| value.is_finite()) {
            return Err(Error::damaged(path, format!("a coordinate of facet {number} is not a number")));
        }
        mesh.push(path, &corners)?;
    }
    Ok(mesh)
}

fn read_text(path: &Path) -> Result<Welded> {
    let (mut lines, mut mesh) = (Lines::new(path, text::open(path)?), Welded::default());
    let (mut corners, mut is_closed) = (Vec::new(), false);
    while lines.advance()? {
        let line = lines.line().to_ascii_lowercase();
        let mut words = line.split_whitespace();
        while let Some(word) = words.next() {
            match word {
                // A name takes the rest of the line.
                "solid" | "endsolid" if corners.is_empty() => {
                    is_closed = word == "endsolid";
                    break;
                }
                "normal" => drop(words.nth(2)),
                "vertex" if corners.len() < 3 => {
                    let mut next = || {
                        let word = words.next().ok_or_else(|| lines.fault("a vertex needs x, y and z"))?;
                        finite(word).ok_or_else(|| lines.fault(format!("{} is not a number", quote(word))))
                    };
                    corners.push([next()?, next()?, next()?]);
                }
                "endloop" if corners.len() == 3 => mesh.push(path, &std::mem::take(&mut corners))?,
                "vertex" | "endloop" => return Err(lines.fault("a facet needs exactly three corners")),
                "facet" | "outer" | "loop" | "endfacet" if corners.is_empty() => is_closed = false,
                _ => return Err(lines.fault(format!("{} does not belong there in STL", quote(word)))),
            }
        }
    }
    if is_closed { Ok(mesh) } else { Err(Error::damaged(path, "it ends before `endsolid`")) }
}

/// The terrain of a model for printing, if the mesh is one: a surface, upright walls, and a level floor that
/// faces the other way and has the same area.
fn top_of_solid(path: &Path, set: &PointSet) -> Result<Option<PointSet>> {
    let facets = || set.triangles.iter().map(|triangle| triangle.map(|k| set.points[k as usize]));
    let turn = |[a, b, c]: &[[f64; 3]; 3]| (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    let (net, gross) = facets().map(|f| turn(&f)).fold((0.0, 0.0), |sum, t| (sum.0 + t, sum.1 + t.abs()));
    if f64::abs(net) >= 1e-9 * gross || facets().all(|facet| turn(&facet) != 0.0) {
        return Ok(None);
    }
    let floor = set.points.iter().fold(f64::INFINITY, |lowest, point| lowest.min(point[2]));
    let is_up = |sign: &f64| facets().all(|f| sign * turn(&f) >= 0.0 || f.iter().all(|p| p[2] == floor));
    let Some(up) = [1.0, -1.0].into_iter().find(is_up) else { return Ok(None) };
    let mut top = Welded::default();
    facets().filter(|facet| up * turn(facet) > 0.0).try_for_each(|facet| top.push(path, &facet))?;
    let others = set.triangles.len() - top.set.triangles.len();
    top.set
        .messages
        .push(format!("it is a solid, so the {others} facets of its walls and floor are left out").into());
    Ok(Some(top.set))
}
