//! The profile along one seam of a cloud, which has hardly any samples of its own.
//!
//! ```text
//!        .    a-----b    .  |  reach        Both blocks have the points within reach of the seam, and
//!            / \   / \      |               triangulate them alike. The profile has a height wherever
//!      o----x---x-x---s-----o  seam         an edge crosses (x), and at each sample on the seam (s).
//!          /     c     \    |               It is then simplified like a grid's.
//!        d------/ \-----e   |  reach
//! ```

use std::collections::BTreeMap;

use super::guide::Guide;
use crate::encode::ground::is_ground;
use crate::geometry::{Editor, Mesh, Point, Position, Rect, VOID};

/// A side of a block. Its own coordinates are x along it and y across, the same for the blocks on both sides.
#[derive(Clone, Copy)]
pub(super) struct Side {
    /// The axis that it runs along, its place on the other, and its length.
    pub axis: usize,
    pub line: i32,
    pub length: i32,
}

/// A height of a profile, and whether it has to be a vertex.
#[derive(Clone, Copy)]
pub(super) struct Station {
    pub z: i32,
    pub is_required: bool,
}

/// By distance along the side. It has both ends, which alone may be void.
pub(super) type Stations = BTreeMap<i32, Station>;

impl Side {
    /// One of the [sides](Rect::sides) of a block.
    pub fn of(rect: Rect, side: usize) -> Self {
        Self { axis: side % 2, line: [0, rect.max[0], rect.max[1], 0][side], length: rect.max[side % 2] }
    }

    pub fn own(self, p: Point) -> Point {
        Point { x: [p.x, p.y][self.axis], y: [p.y, p.x][self.axis] - self.line, z: p.z }
    }

    pub fn place(self, along: i32) -> Position {
        [Position::at(along, self.line), Position::at(self.line, along)][self.axis]
    }
}

/// Where an edge meets the seam, and its height there. A vertex on it counts as the start of an edge.
fn crossing(a: Point, b: Point) -> Option<(i32, i32)> {
    if a.y == 0 {
        return Some((a.x, a.z));
    }
    let (a, b) = if a.y < b.y { (a, b) } else { (b, a) };
    let share = f64::from(-a.y) / f64::from(b.y - a.y);
    let between = |from: i32, to: i32| (f64::from(from) + share * f64::from(to - from)).round() as i32;
    (a.y < 0 && b.y > 0).then(|| (between(a.x, b.x), between(a.z, b.z)))
}

impl Guide {
    /// The profile of a seam of `block`, from the `samples` around that, the `ends` of its breaklines, and the heights
    /// of the seam's own two ends. If `is_exact`, every sample on it is to be a vertex.
    pub(super) fn stations(
        &self,
        (block, side): (usize, Side),
        (samples, ends): (&[Point], &[Point]),
        corners: [i32; 2],
        is_exact: bool,
    ) -> Stations {
        let (reach, longest) = (self.cloud.reach, self.cloud.longest);
        let strip: Vec<_> = samples.iter().map(|&p| side.own(p)).filter(|p| p.y.abs() <= reach).collect();
        let (mut stations, stretches) = cut(&strip, longest);
        let inner = 1..side.length;
        stations.retain(|along, _| inner.contains(along));
        let ends: Vec<_> =
            ends.iter().map(|&p| side.own(p)).filter(|p| p.y == 0 && inner.contains(&p.x)).collect();
        let mut wanted: Vec<i32> = ends.iter().map(|end| end.x).collect();
        match longest {
            Some(longest) => require_close(&mut stations, &stretches, longest),
            None => {
                let start = self.cloud.global(block, side.place(0));
                let [start, line] = [[start.x, start.y], [start.y, start.x]][side.axis];
                wanted.extend(self.span(side.axis, line).into_iter().flatten().map(|along| along - start));
            }
        }
        let guessed: Vec<_> = wanted
            .into_iter()
            .filter(|along| inner.contains(along))
            .map(|along| {
                let nearest = stations.range(along.saturating_sub(reach)..=along.saturating_add(reach));
                let nearest = nearest.min_by_key(|entry| entry.0.abs_diff(along)).map(|entry| entry.1.z);
                let rough =
                    || self.suggest(self.cloud.global(block, side.place(along))).map_or(0, |found| found.0);
                (along, Station { z: nearest.unwrap_or_else(rough), is_required: true })
            })
            .collect();
        stations.extend(guessed);
        // A line's own height overrules those, and a sample's overrules all. Of several lines the highest counts.
        let mut given: Vec<_> =
            ends.into_iter().filter(|end| !end.is_void()).map(|end| (end.x, end.z)).collect();
        given.sort_unstable();
        stations.extend(given.into_iter().map(|(along, z)| (along, Station { z, is_required: true })));
        for p in strip.iter().filter(|p| p.y == 0 && inner.contains(&p.x)) {
            let is_required =
                is_exact || longest.is_some() || stations.get(&p.x).is_some_and(|old| old.is_required);
            stations.insert(p.x, Station { z: p.z, is_required });
        }
        stations.extend([0, side.length].into_iter().zip(corners.map(|z| Station { z, is_required: true })));
        stations
    }
}

/// Where the strip's triangles of ground meet the seam, and the stretches of it that they cover, in order.
fn cut(strip: &[Point], longest: Option<f64>) -> (Stations, Vec<[i32; 2]>) {
    if strip.is_empty() {
        return Default::default();
    }
    let Rect { min, max } = Rect::around(strip);
    let frame = Mesh::new(Rect { min: min.map(|n| n - 1), max: max.map(|n| n + 1) }, [VOID; 4]);
    let (editor, mut heights, mut stretches) =
        (Editor::of(frame, strip.iter().copied()), Vec::new(), Vec::new());
    for [a, b, c] in editor.triangles().map(|slot| editor.mesh.corners(slot)) {
        let edges = [(a, b), (b, c), (c, a)];
        if is_ground([a, b, c], longest) {
            let first = heights.len();
            heights.extend(edges.iter().filter_map(|&(from, to)| crossing(from, to)));
            let places = heights[first..].iter().map(|crossing| [crossing.0; 2]);
            stretches.extend(places.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]));
        }
    }
    // The order of the triangles differs between the two blocks.
    heights.sort_unstable();
    stretches.sort_unstable();
    stretches.dedup_by(|next, last| {
        let meets = next[0] <= last[1];
        last[1] = if meets { last[1].max(next[1]) } else { last[1] };
        meets
    });
    (heights.into_iter().map(|(along, z)| (along, Station { z, is_required: false })).collect(), stretches)
}

/// Requires the ends of each stretch, and between them stations so close that triangles on them count as ground.
fn require_close(stations: &mut Stations, stretches: &[[i32; 2]], longest: f64) {
    for &[from, to] in stretches {
        let (mut within, mut last) = (stations.range_mut(from..=to).peekable(), None);
        while let Some((&along, station)) = within.next() {
            let gap = within.peek().zip(last).map(|(next, last): (_, i32)| f64::from(next.0 - last));
            if gap.is_none_or(|gap| gap > longest / 2.0) {
                (station.is_required, last) = (true, Some(along));
            }
        }
    }
}
