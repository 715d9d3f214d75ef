//! A TIN as the thing to approximate, which is how an overview is measured without its source.
//!
//! The difference between two TINs is linear wherever a triangle of one overlaps a *facet* of the other. So it is
//! greatest at a corner of such an overlap: a vertex of either, or a crossing of their edges.
//!
//! ```text
//!             a
//!            / \  p              The facet p q r is cut down to the triangle a b c, one side at a time.
//!           /   1/ \             That leaves the corners 1, 2, r and q.
//!          /   / 2  \
//!         /   q-r \
//!        b---------c
//! ```

use fearless_simd::{Level, dispatch};

use super::source::{Energy, Fit, Measure};
use super::tree::Tree;
use crate::geometry::{Point, Position, Rect, Span, Spans, VOID, along_curve, gcd, orient};

/// The triangles of a TIN, void ones too.
pub(crate) struct Facets {
    /// Each is a leaf of the tree.
    facets: Vec<[Point; 3]>,
    tree: Tree,
    /// The cells of void that count as one sample.
    grain: f64,
    most_covered: u32,
}

/// A corner of an overlap: the weights of the triangle's corners there, and the facet's height.
type Corner = [f64; 4];

/// A convex polygon. Each of three cuts adds a corner, or with rounding a few.
#[derive(Clone, Copy, Default)]
struct Overlap {
    corners: [Corner; 9],
    len: usize,
}

impl Overlap {
    fn corners(&self) -> &[Corner] {
        &self.corners[..self.len]
    }

    fn push(&mut self, corner: Corner) {
        self.corners[self.len] = corner;
        self.len += 1;
    }

    /// The part of a polygon that is in the triangle, its edges included. The two that are given are its room.
    fn of([whole, part]: &mut [Self; 2], corners: impl Iterator<Item = Corner>) -> &Self {
        let (mut whole, mut part) = (whole, part);
        whole.len = 0;
        corners.for_each(|corner| whole.push(corner));
        for side in 0..3 {
            if whole.corners().iter().all(|corner| corner[side] >= 0.0) {
                continue;
            }
            let mut from = whole.corners[whole.len - 1];
            part.len = 0;
            for &to in whole.corners() {
                if from[side] * to[side] < 0.0 {
                    let share = from[side] / (from[side] - to[side]);
                    let between =
                        |k: usize| if k == side { 0.0 } else { from[k] + share * (to[k] - from[k]) };
                    part.push([between(0), between(1), between(2), between(3)]);
                }
                if to[side] >= 0.0 {
                    part.push(to);
                }
                from = to;
            }
            (whole, part) = (part, whole);
        }
        whole
    }

    /// Its share of the triangle, times the square of the triangle's twice-area.
    fn size(&self) -> f64 {
        let ends = self.corners().iter().zip(self.corners().iter().cycle().skip(1));
        ends.map(|(from, to)| from[0] * to[1] - from[1] * to[0]).sum::<f64>().abs()
    }
}

/// What a scan finds.
#[derive(Default)]
struct Finding {
    error: f64,
    /// Where that error is.
    worst: Corner,
    /// The cells of void under the triangle, if it is ground.
    covered: f64,
    /// A cell with a height, under a void corner of the triangle.
    lost: Option<Point>,
}

impl Finding {
    /// The error in whole units. Rounding cannot hide as much as this adds, and level ground stays exact.
    fn bound(&self) -> u32 {
        if self.error < 1e-6 { 0 } else { (self.error * (1.0 + 1e-9)).ceil() as u32 }
    }
}

#[inline(always)]
fn weights([a, b, c]: [Point; 3], p: Point<impl Copy>) -> [i64; 3] {
    let p = p.with(());
    [orient(b, c, p), orient(c, a, p), orient(a, b, p)]
}

/// Whether a void corner has any weight at a point.
fn is_void_at(corners: [Point; 3], p: Position) -> bool {
    weights(corners, p).iter().zip(corners).any(|(&weight, corner)| weight > 0 && corner.is_void())
}

/// The position with these weights.
fn position(corners: [Point; 3], area: f64, at: &Corner) -> [f64; 2] {
    let blend =
        |axis: fn(Point) -> i32| (0..3).map(|k| at[k] * f64::from(axis(corners[k]))).sum::<f64>() / area;
    [blend(|p| p.x), blend(|p| p.y)]
}

/// A point of the lattice on an edge of ground, at which a triangle has no height.
fn lost_on_edge(corners: [Point; 3], [a, b]: [Point; 2]) -> Option<Point> {
    let (ends, [dx, dy]) = ([weights(corners, a), weights(corners, b)], b.minus(a));
    let steps = gcd(dx.unsigned_abs(), dy.unsigned_abs()) as i64;
    // Each weight is linear along the edge, so it cuts off one end.
    let (mut first, mut last) = (0, steps);
    for (start, end) in ends[0].into_iter().zip(ends[1]) {
        match (end - start) / steps {
            0 if start < 0 => return None,
            0 => {}
            slope @ 1.. => first = first.max(-start.div_euclid(slope)),
            slope => last = last.min(start.div_euclid(-slope)),
        }
    }
    let at = |k: i64| {
        let along = |from: i32, by: i64| from + (by * k / steps) as i32;
        Point { x: along(a.x, dx), y: along(a.y, dy), z: along(a.z, i64::from(b.z - a.z)) }
    };
    [first, last].into_iter().filter(|_| first <= last).map(at).find(|p| is_void_at(corners, p.with(())))
}

/// A cell in the rows of an overlap at which the facet has a height and the triangle has none.
fn lost_cell(corners: [Point; 3], facet: [Point; 3], overlap: &Overlap) -> Option<Point> {
    let (area, mut bounds) = (orient(corners[0], corners[1], corners[2]) as f64, Rect::around(&corners));
    // On a fine lattice an edge passes many rows without a point in them.
    if let Some(k) = (0..3).find(|&k| facet[k].is_void() && facet.iter().filter(|p| p.is_void()).count() == 1)
    {
        return lost_on_edge(corners, [facet[(k + 1) % 3], facet[(k + 2) % 3]]);
    }
    let rows = overlap.corners().iter().map(|corner| position(corners, area, corner)[1] as i32);
    (bounds.min[1], bounds.max[1]) = (rows.clone().min()? - 1, rows.max()? + 1);
    let mut spans = Spans::new(corners, bounds, [0; 3]).zip(Spans::new(facet, bounds, [0; 3]));
    let p = spans.find_map(|(Span { y, columns: ours, .. }, Span { columns: theirs, .. })| {
        // Both the void and the ground are at an end of the row, if they are anywhere in it.
        let (first, last) = (ours.start.max(theirs.start), ours.end.min(theirs.end) - 1);
        let ends = [first, last].into_iter().filter(|_| first <= last);
        let mut cells = ends.map(|column| Position::at(bounds.min[0] + column as i32, y));
        cells.find(|&p| is_void_at(corners, p) && !is_void_at(facet, p))
    })?;
    let (weights, solid) = (weights(facet, p), facet.map(|p| if p.is_void() { 0.0 } else { f64::from(p.z) }));
    let sum: f64 = (0..3).map(|k| weights[k] as f64 * solid[k]).sum();
    Some(p.with((sum / weights.iter().sum::<i64>() as f64) as i32))
}

impl Facets {
    /// `facets` are positively oriented and do not overlap. `grain` cells of void count as one sample.
    pub fn new(facets: Vec<[Point; 3]>, grain: f64, most_covered: u32) -> Self {
        let centre = |facet @ [a, b, c]: [Point; 3]| Point {
            x: a.x / 3 + b.x / 3 + c.x / 3,
            y: a.y / 3 + b.y / 3 + c.y / 3,
            z: facet,
        };
        let centres: Vec<_> = facets.into_iter().map(centre).collect();
        let facets: Vec<_> = along_curve(&centres).into_iter().map(|centre| centre.z).collect();
        let tree = Tree::new(&facets.iter().map(Rect::around).collect::<Vec<_>>(), 0);
        Self { facets, tree, grain, most_covered }
    }

    fn find(&self, corners @ [a, b, c]: [Point; 3], limit: u32) -> Finding {
        let (area, mut found) = (orient(a, b, c) as f64, Finding::default());
        let heights = corners.map(|p| if p.z == VOID { 0.0 } else { f64::from(p.z) / area });
        let is_ground = !corners.iter().any(|p| p.is_void());
        let mut room = [Overlap::default(); 2];
        let mut walk = dispatch!(Level::new(), simd => self.tree.under(simd, &corners));
        let miss = |at: &Corner| (at[0] * heights[0] + at[1] * heights[1] + at[2] * heights[2] - at[3]).abs();
        while found.error <= f64::from(limit)
            && let Some(leaves) = dispatch!(Level::new(), simd => walk.leaves(simd))
        {
            for &facet in leaves.map(|leaf| &self.facets[leaf]) {
                let (u, v, w) =
                    (weights(corners, facet[0]), weights(corners, facet[1]), weights(corners, facet[2]));
                if (0..3).any(|k| u[k] & v[k] & w[k] < 0) {
                    continue;
                }
                let lift = |[u, v, w]: [i64; 3], p: Point| [u as f64, v as f64, w as f64, f64::from(p.z)];
                let lifted = [lift(u, facet[0]), lift(v, facet[1]), lift(w, facet[2])];
                if is_ground && facet.iter().any(|p| p.is_void()) {
                    found.covered += Overlap::of(&mut room, lifted.into_iter()).size() / (2.0 * area);
                } else if is_ground && lifted.iter().all(|at| miss(at) <= found.error) {
                    // No part of a facet is further from the plane than its corners are.
                    continue;
                }
                // Of a facet with void corners, an edge or a vertex may still be ground.
                let ground =
                    Overlap::of(&mut room, (0..3).filter(|&k| !facet[k].is_void()).map(|k| lifted[k]));
                let mut is_exposed = false;
                for at in ground.corners() {
                    let error = miss(at);
                    if !is_ground && (0..3).any(|k| corners[k].is_void() && at[k] > 0.0) {
                        is_exposed = true;
                    } else if error > found.error {
                        (found.error, found.worst) = (error, *at);
                    }
                }
                if is_exposed && let Some(cell) = lost_cell(corners, facet, ground) {
                    found.lost = Some(cell);
                    return found;
                }
            }
        }
        found
    }

    /// A triangle's error, and a cell that it has lost or else the one nearest to that error if it is over `tolerance`,
    /// with whether it was lost. The cell is in the triangle, and no corner of it.
    pub fn candidate(&self, corners @ [a, b, c]: [Point; 3], tolerance: u32) -> (u32, Option<(Point, bool)>) {
        let found = self.find(corners, u32::MAX);
        let [x, y] = position(corners, orient(a, b, c) as f64, &found.worst).map(|n| n.round() as i32);
        let p = Point { x, y, z: found.worst[3] as i32 };
        let is_new = weights(corners, p).iter().all(|&weight| weight >= 0)
            && corners.iter().all(|corner| corner.rank() != p.rank());
        let worst = (found.error > f64::from(tolerance) && is_new).then_some((p, false));
        (found.bound(), found.lost.map(|cell| (cell, true)).or(worst))
    }
}

impl Measure for Facets {
    fn scan(&self, corners: [Point; 3], limit: u32, _: Option<&Energy>) -> Fit {
        let found = self.find(corners, limit);
        let lost = u32::from(found.lost.is_some());
        Fit {
            error: found.bound(),
            wrong: ((found.covered / self.grain) as u32).max(lost),
            lost,
            ..Fit::default()
        }
    }

    fn lost(&self, corners: [Point; 3], _: &Fit) -> Point {
        self.find(corners, u32::MAX).lost.expect("the fit says that a cell is lost")
    }

    fn most_covered(&self) -> u32 {
        self.most_covered
    }
}
