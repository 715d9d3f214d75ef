//! "Positions": the numbering of the lattice points that a triangle owns.

use super::mesh::{Mesh, Point, cross, minus};
use crate::Int;

/// The points that one triangle owns, under the names that the specification uses.
pub struct Numbering {
    a: Point,
    u: Point,
    v: Point,
    d: Int,
    g: Int,
    k: Int,
    f: Int,
    extras: [Extras; 3],
}

/// The extra points of one edge.
struct Extras {
    first: Point,
    step: Point,
    count: Int,
}

/// Returns `(g, s, t)` with `s * x + t * y = g`, the greatest common divisor.
fn euclid(x: Int, y: Int) -> (Int, Int, Int) {
    if y == 0 {
        return (x.abs(), x.signum(), 0);
    }
    let (g, s, t) = euclid(y, x % y);
    (g, t, s - x / y * t)
}

impl Numbering {
    /// Numbers the points of the triangle in `slot`.
    pub fn new(mesh: &Mesh, slot: usize) -> Self {
        let length = |k: &usize| {
            let points = mesh.points(slot);
            minus(points[(k + 1) % 3], points[*k]).map(Int::abs).iter().sum::<Int>()
        };
        let shortest = (0..3).min_by_key(length).unwrap_or(0);
        let corners = [0, 1, 2].map(|k| mesh.slots[slot].corners[(shortest + k) % 3]);
        let [a, b, c] = corners.map(|corner| mesh.vertices[corner].at);
        let (u, v) = (minus(b, a), minus(c, a));
        let (g, s, t) = euclid(u[0], u[1]);

        let mut m = 0;
        let extras = [0, 1, 2].map(|k| {
            let edge = [corners[k], corners[(k + 1) % 3]];
            let [start, end] = edge.map(|corner| mesh.vertices[corner].at);
            let [dx, dy] = minus(end, start);
            let steps = euclid(dx, dy).0;
            m += Int::from(steps % 2 == 0);
            let (step, half) = ([dx / steps, dy / steps], (steps + 1) / 2);
            let count = match mesh.across(edge) {
                None => steps - half,
                Some(_) => Int::from(mesh.owns_midpoint(edge[0], edge[1])),
            };
            Extras { first: [0, 1].map(|axis| start[axis] + half * step[axis]), step, count }
        });
        let d = cross(u, v);
        Self { a, u, v, d, g, k: cross([-t, s], v), f: (d - 1 - m) / 2, extras }
    }

    /// `F + X`.
    pub fn count(&self) -> Int {
        self.f + self.extras.iter().map(|edge| edge.count).sum::<Int>()
    }

    /// The point with number `n`, which is under [`count`](Self::count).
    pub fn point(&self, n: Int) -> Point {
        let Self { a, u, v, d, g, k, f, .. } = *self;
        let mut extra = n - f;
        for edge in &self.extras {
            if (0..edge.count).contains(&extra) {
                return [0, 1].map(|axis| edge.first[axis] + extra * edge.step[axis]);
            }
            extra -= edge.count;
        }
        let (h, r) = (d / g, (g - 1) / 2);
        let (row, column) = if n < r { (0, n) } else { (1 + (n - r) / g, (n - r) % g) };
        let (mut wb, mut wc) = ((row * k - 1).rem_euclid(h) + 1 + column * h, row * g);
        if wb + wc > d {
            (wb, wc) = (d - wb, d - wc);
        }
        [0, 1].map(|axis| a[axis] + (wb * u[axis] + wc * v[axis]) / d)
    }

    /// The number of `p`, if the triangle owns it. Only a writer needs this.
    pub fn number(&self, p: Point) -> Option<Int> {
        let Self { a, u, v, d, g, .. } = *self;
        let (wb, wc) = (cross(minus(p, a), v), cross(u, minus(p, a)));
        if wb < 0 || wc < 0 || wb + wc > d {
            return None;
        }
        let mut candidates = Vec::new();
        for (wb, wc) in [(wb, wc), (d - wb, d - wc)] {
            let before = if wc == 0 { 0 } else { (g - 1) / 2 + (wc / g - 1) * g };
            candidates.push(before + (wb - 1) / (d / g));
        }
        let mut before = self.f;
        for edge in &self.extras {
            let axis = usize::from(edge.step[0] == 0);
            candidates.push(before + (p[axis] - edge.first[axis]) / edge.step[axis]);
            before += edge.count;
        }
        candidates.into_iter().find(|&n| (0..self.count()).contains(&n) && self.point(n) == p)
    }
}
