//! Wavefront OBJ, with z as the height.

use std::path::Path;

use super::lines::Lines;
use super::{PointSet, finite, quote};
use crate::crs::geokeys;
use crate::{Result, text};

/// Statements that carry no surface.
const IGNORED: &[&str] =
    &["vn", "vt", "vp", "g", "o", "s", "l", "p", "mg", "usemtl", "mtllib", "usemap", "maplib"];

pub(super) fn recognises(head: &str) -> bool {
    let starts = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["v", x, _, _, ..] => finite(&x.replace(',', ".")).is_some(),
        ["mtllib", ..] => true,
        _ => false,
    };
    head.lines().any(starts)
}

pub(super) fn read(path: &Path) -> Result<PointSet> {
    let (mut lines, mut set) = (Lines::new(path, text::open(path)?), PointSet::default());
    let mut statement = String::new();
    // The highest vertex that a face uses, and where: it may be defined further down.
    let mut highest = None;
    while lines.advance()? {
        if let Some(crs) = lines.line().strip_prefix("# crs ") {
            set.crs = geokeys::checked(crs);
        }
        let line = lines.line().split('#').next().unwrap_or_default().trim_end();
        statement.extend([line.trim_end_matches('\\'), " "]);
        if line.ends_with('\\') {
            continue;
        }
        let mut words = statement.split_whitespace();
        match words.next() {
            Some("v") => {
                let mut next = || {
                    let word = words.next().ok_or_else(|| lines.fault("a vertex needs x, y and z"))?;
                    finite(word).ok_or_else(|| lines.fault(format!("{} is not a number", quote(word))))
                };
                set.push(path, [next()?, next()?, next()?])?;
            }
            Some("f" | "fo") => {
                let corner = |word| {
                    index(word, set.points.len())
                        .ok_or_else(|| lines.fault(format!("{} is no vertex", quote(word))))
                };
                let corners = words.map(corner).collect::<Result<Vec<_>>>()?;
                if corners.len() < 3 {
                    return Err(lines.fault("a face needs three corners"));
                }
                highest = highest.max(corners.iter().max().map(|&corner| (corner, lines.number)));
                set.push_face(&corners);
            }
            Some(word) if !IGNORED.contains(&word) => {
                return Err(lines.fault(format!("{} is not a statement of a polygon mesh", quote(word))));
            }
            _ => {}
        }
        statement.clear();
    }
    if !statement.is_empty() {
        return Err(lines.fault("the file ends inside a statement"));
    }
    if let Some((corner, line)) = highest.filter(|highest| highest.0 as usize >= set.points.len()) {
        lines.number = line;
        let count = set.points.len();
        return Err(lines.fault(format!("a face uses vertex {} of {count}", u64::from(corner) + 1)));
    }
    Ok(set)
}

/// Corners count from 1, or back from the latest of `count` vertices.
fn index(word: &str, count: usize) -> Option<u32> {
    let number: i64 = word.split('/').next()?.parse().ok()?;
    u32::try_from(if number < 0 { count as i64 + number } else { number - 1 }).ok()
}
