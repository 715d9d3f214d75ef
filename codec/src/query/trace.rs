//! Contours of a mesh that comes in pieces.

use std::collections::{HashMap, HashSet};

use super::contour::Contour;
use super::join::{Joiner, Node};
use crate::decode::Tin;

/// Heights that differ by this share are one: 3 * 0.1 is meant to lie on the contour at 0.3.
const ROUNDING: f64 = 1e-9;

/// Traces joined contours, in time linear in the triangles and the points of the lines.
///
/// A contour is the edge of the ground that is at its height or above. So a flat at that height is
/// outlined on its lower side, and a peak or a ridge that only touches it gives no line. A line that is
/// not a ring ends at the edge of the mesh, or of a void.
///
/// ```
/// let cone: Vec<f64> = (0..81).map(|k| -f64::hypot(f64::from(k % 9 - 4), f64::from(k / 9 - 4))).collect();
/// let file = tinz::encode(&tinz::Grid::new(9, &cone), &tinz::Options::within(0.1))?;
///
/// let mut tracer = tinz::Tracer::new([-3.0, -2.0]);
/// let mut lines = tracer.add(&tinz::decode(&file.bytes)?);
/// lines.extend(tracer.release(|_| true));
/// assert!(lines.len() == 2 && lines.iter().all(|line| line.is_closed()));
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Debug)]
pub struct Tracer {
    heights: Vec<f64>,
    /// Edges that lie on a contour, of which one side has been seen, and whether that side is lower.
    flats: HashMap<[Node; 2], bool>,
    joiner: Joiner,
}

/// Where the edge from `low` up to `high` reaches `height`.
fn crossing(low: [f64; 3], high: [f64; 3], height: f64) -> Node {
    let share = (high[2] - height) / (high[2] - low[2]);
    let [x, y] = [0, 1].map(|k| high[k] + share * (low[k] - high[k]));
    Node::new([x, y, height])
}

impl Tracer {
    /// For contours at these heights, in any order. Those that are not finite are left out.
    pub fn new(heights: impl IntoIterator<Item = f64>) -> Self {
        let mut heights: Vec<_> = heights.into_iter().filter(|height| height.is_finite()).collect();
        heights.sort_by(f64::total_cmp);
        heights.dedup();
        Self { heights, flats: HashMap::new(), joiner: Joiner::default() }
    }

    /// A vertex, moved onto the contour that it misses only by rounding; the number of contours at or
    /// below it; and whether it is on one.
    fn place(&self, [x, y, z]: [f64; 3]) -> ([f64; 3], usize, bool) {
        let slack = ROUNDING * z.abs().max(1e-3);
        let rank = self.heights.partition_point(|&height| height <= z + slack);
        let on = self.heights[..rank].last().filter(|&&height| height >= z - slack);
        ([x, y, on.copied().unwrap_or(z)], rank, on.is_some())
    }

    /// Traces a piece, and returns the rings that it closes. Pieces are joined where their edges have the
    /// same ends, as those from [`Block::tin`](crate::Block::tin) do. A triangle with an index beyond
    /// the piece's own vertices is left out.
    pub fn add(&mut self, piece: &Tin) -> Vec<Contour> {
        let vertices: Vec<_> = piece.vertices.iter().map(|&vertex| self.place(vertex)).collect();
        let mut rings = Vec::new();
        for triangle in
            piece.triangles.iter().filter(|corners| corners.iter().all(|&k| (k as usize) < vertices.len()))
        {
            for k in 0..3 {
                let [(a, top, on), (b, other, _), (c, bottom, _)] =
                    [0, 1, 2].map(|turn| vertices[triangle[(k + turn) % 3] as usize]);
                // The contours that have `c` alone above them.
                for &height in self.heights.get(top.max(other)..bottom).unwrap_or_default() {
                    rings.extend(self.joiner.add(crossing(a, c, height), crossing(b, c, height)));
                }
                // Those that have it alone below, but for one along the edge from `a` to `b`.
                let flat = on && a[2] == b[2];
                let end = top.min(other) - usize::from(flat);
                for &height in self.heights.get(bottom..end).unwrap_or_default() {
                    rings.extend(self.joiner.add(crossing(c, b, height), crossing(c, a, height)));
                }
                if flat {
                    rings.extend(self.add_flat([b, a].map(Node::new), bottom < top));
                }
            }
        }
        rings
    }

    /// An edge on a contour is part of the line if just one side is lower. This side is on the right.
    fn add_flat(&mut self, [from, to]: [Node; 2], lower: bool) -> Option<Contour> {
        match (lower, self.flats.remove(&[to, from])) {
            (true, Some(false)) => self.joiner.add(from, to),
            (false, Some(true)) => self.joiner.add(to, from),
            (_, Some(_)) => None,
            (_, None) => {
                self.flats.insert([from, to], lower);
                None
            }
        }
    }

    /// Returns the lines that no later piece can lengthen, and forgets them. `done` says whether every
    /// piece that touches a position has been added. After the last piece, pass `|_| true`.
    pub fn release(&mut self, done: impl Fn([f64; 2]) -> bool) -> Vec<Contour> {
        let done = |node: Node| done(node.position());
        let mut outer: Vec<_> = self.flats.extract_if(|edge, _| edge.iter().all(|&end| done(end))).collect();
        outer.sort_unstable();
        let outer = outer.into_iter().filter(|&(_, lower)| lower);
        let mut lines = outer.filter_map(|([from, to], _)| self.joiner.add(from, to)).collect();
        let waiting: HashSet<_> = self.flats.keys().flatten().copied().collect();
        self.joiner.release(|end| done(end) && !waiting.contains(&end), &mut lines);
        lines
    }
}
