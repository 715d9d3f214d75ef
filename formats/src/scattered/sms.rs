//! The 2DM mesh of SMS: a card to a line, with nodes and elements in any order.

use std::collections::HashMap;
use std::path::Path;

use super::lines::{Lines, MEND, at_line};
use super::{PointSet, finite, quote};
use crate::{Error, Result, text};

/// Each card of an element, its number of nodes, and the faces that they make. In the larger ones, corners
/// alternate with the middles of the sides, and the ninth node is the centre.
const ELEMENTS: [(&str, usize, &[&[usize]]); 5] = [
    ("E3T", 3, &[&[0, 1, 2]]),
    ("E4Q", 4, &[&[0, 1, 2, 3]]),
    ("E6T", 6, &[&[0, 1, 5], &[1, 2, 3], &[3, 4, 5], &[1, 3, 5]]),
    ("E8Q", 8, &[&[0, 1, 7], &[1, 2, 3], &[3, 4, 5], &[5, 6, 7], &[1, 3, 5, 7]]),
    ("E9Q", 9, &[&[8, 7, 0, 1], &[8, 1, 2, 3], &[8, 3, 4, 5], &[8, 5, 6, 7]]),
];

pub(super) fn recognises(head: &str) -> bool {
    let first = head.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'));
    first
        .and_then(|line| line.split_whitespace().next())
        .is_some_and(|card| card.eq_ignore_ascii_case("MESH2D"))
}

pub(super) fn read(path: &Path) -> Result<PointSet> {
    let (mut lines, mut set) = (Lines::new(path, text::open(path)?), PointSet::default());
    let (mut numbers, mut elements, mut nodes) = (HashMap::new(), Vec::new(), Vec::new());
    while lines.advance()? {
        let mut words = lines.line().split('#').next().unwrap_or_default().split_whitespace();
        let card = words.next().unwrap_or_default().to_ascii_uppercase();
        let mut next = || words.next().ok_or_else(|| lines.fault(format!("{card} has too few numbers")));
        let id = |word: &str| {
            word.parse::<u64>().map_err(|_| lines.fault(format!("{} is not an id", quote(word))))
        };
        let number =
            |word| finite(word).ok_or_else(|| lines.fault(format!("{} is not a number", quote(word))));
        if card == "ND" {
            let id = id(next()?)?;
            if numbers.insert(id, set.points.len() as u32).is_some() {
                return Err(lines.fault(format!("a second node has the id {id}")));
            }
            set.push(path, [number(next()?)?, number(next()?)?, number(next()?)?])?;
        } else if let Some(element) = ELEMENTS.iter().find(|element| element.0 == card) {
            id(next()?)?;
            for _ in 0..element.1 {
                nodes.push(id(next()?)?);
            }
            elements.push((lines.number, element));
        }
    }
    if set.points.is_empty() {
        return Err(Error::new(path, "it holds no nodes", "export it again with its mesh"));
    } else if elements.is_empty() {
        set.messages.push("it has no triangles or quadrilaterals, so its nodes are triangulated".into());
    }
    let mut nodes = nodes.iter();
    for (line, &(_, count, faces)) in elements {
        let missing = |id| at_line(path, line, format!("no node has the id {id}"), MEND);
        let own = nodes.by_ref().take(count).map(|id| numbers.get(id).copied().ok_or_else(|| missing(id)));
        let own = own.collect::<Result<Vec<_>>>()?;
        for face in faces {
            set.push_face(&face.iter().map(|&k| own[k]).collect::<Vec<_>>());
        }
    }
    Ok(set)
}
