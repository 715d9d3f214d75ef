//! Numbers the lattice points that a triangle owns, without visiting them.
//!
//! A triangle owns its interior, the first half of each edge, and all of a hull edge. Then the
//! parallelogram on two of its edges, folded in half, covers exactly the points owned: they can be
//! counted from the area, and found from their number with one greatest common divisor.

use std::hint::select_unpredictable;

use super::point::{Point, Position};
use super::predicates::{cross, rank};
use super::rect::Rect;

/// Below this twice-area, a weight times a coordinate or a height fits `i64` with room for fractions.
const SMALL: i64 = 1 << 26;

/// `[g, s, t]` with `s * a + t * b == g`, the greatest common divisor.
const fn euclid(a: i64, b: i64) -> [i64; 3] {
    let (mut old, mut new) = ([a, 1, 0], [b, 0, 1]);
    while new[0] != 0 {
        let q = old[0] / new[0];
        (old, new) = (new, [old[0] - q * new[0], old[1] - q * new[1], old[2] - q * new[2]]);
    }
    old
}

/// [`euclid`] for the short edges that nearly all triangles of a grid have.
static SHORT: [[[i8; 4]; 32]; 32] = {
    let mut table = [[[0; 4]; 32]; 32];
    let mut k = 0;
    while k < 32 * 32 {
        let [g, s, t] = euclid(k as i64 / 32, k as i64 % 32);
        table[k / 32][k % 32] = [g as i8, s as i8, t as i8, 0];
        k += 1;
    }
    table
};

#[inline(always)]
fn is_even(edge: [i64; 2]) -> bool {
    (edge[0] | edge[1]) & 1 == 0
}

/// Whether the midpoint of an edge is a lattice point that belongs to the triangle on its left.
#[inline(always)]
fn owns_midpoint(edge: [i64; 2], hull: bool) -> bool {
    is_even(edge) & (hull | (rank(edge) > 0))
}

/// Whether `p`, on the inner edge from `a` to `b`, belongs to the triangle on its left.
pub(crate) fn owns<Z: Copy>(a: Point<Z>, b: Point<Z>, p: Point<Z>) -> bool {
    let [near, far] = [a, b].map(|end| p.minus(end).map(i64::abs));
    near < far || (near == far && owns_midpoint(b.minus(a), false))
}

/// Whether a triangle of twice-area 2, whose one point is the midpoint of an edge, owns that point. Its
/// corners are `p + a`, `p + b` and `p`.
#[inline(always)]
pub(crate) fn owns_its_point([a, b]: [[i64; 2]; 2], p: Point<impl Copy>, rect: Rect) -> bool {
    // Just one edge is even: that from `p` to `a`, from `b` to `p`, or from `a` to `b`.
    let (u, v) = (select_unpredictable(is_even(b), [0; 2], a), select_unpredictable(is_even(a), [0; 2], b));
    let middle = |k: usize| ((u[k] + v[k]) >> 1) as i32;
    let rises = (rank(v) > rank(u)) == (is_even(a) == is_even(b));
    rises | (rect.sides(Position::at(p.x + middle(0), p.y + middle(1))) != 0)
}

/// The points of one triangle, each known by its barycentric weights, which sum to `area`.
pub(crate) struct Lattice<Z> {
    /// The corners, turned so that the first edge is the shortest.
    pub corners: [Point<Z>; 3],
    edges: [[i64; 2]; 3],
    /// Twice the area.
    pub area: i64,
    /// The points on each row parallel to the first edge, and the number of such rows.
    across: i64,
    rows: i64,
    /// How far the weight of the second corner shifts from one row to the next.
    shear: i64,
    /// The points that the fold covers, and those of each edge from its midpoint on.
    folded: i64,
    extra: [i64; 3],
}

impl<Z: Copy> Lattice<Z> {
    #[inline(always)]
    pub fn new([a, b, c]: [Point<Z>; 3], hull: [bool; 3]) -> Self {
        let length = |from: Point<Z>, to: Point<Z>| (to.x - from.x).abs() + (to.y - from.y).abs();
        let lengths = [length(a, b), length(b, c), length(c, a)];
        let first = usize::from(lengths[1] < lengths[0]);
        let first = if lengths[2] < lengths[first] { 2 } else { first };
        // Turning the corners through an array would stall on reading back what was just written.
        let turn = |[a, b, c]: [Point<Z>; 3]| {
            let pick = |[a, b, c]: [i32; 3]| {
                select_unpredictable(first == 0, a, select_unpredictable(first == 1, b, c))
            };
            let z = select_unpredictable(first == 0, a.z, select_unpredictable(first == 1, b.z, c.z));
            Point { x: pick([a.x, b.x, c.x]), y: pick([a.y, b.y, c.y]), z }
        };
        let [a, b, c] = [turn([a, b, c]), turn([b, c, a]), turn([c, a, b])];
        let edges = [b.minus(a), c.minus(b), a.minus(c)];
        let (u, v) = (edges[0], c.minus(a));
        let area = cross(u, v);
        let [across, s, t] = match [u[0].abs(), u[1].abs()] {
            [x, y] if x | y < 32 => {
                let [g, s, t, _] = SHORT[x as usize & 31][y as usize & 31];
                [g.into(), s.into(), t.into()]
            }
            [x, y] => euclid(x, y),
        };
        let shear = cross([-t * u[1].signum(), s * u[0].signum()], v);
        let mut extra = [0; 3];
        let mut midpoints = 0;
        for k in 0..3 {
            midpoints += i64::from(is_even(edges[k]));
            extra[k] = if (hull[0] | hull[1] | hull[2]) && hull[(first + k) % 3] {
                (edges[k][0] + edges[k][1]).abs() / 2
            } else {
                i64::from(owns_midpoint(edges[k], false))
            };
        }
        let folded = (area - 1 - midpoints) >> 1;
        Self { corners: [a, b, c], edges, area, across, rows: area / across, shear, folded, extra }
    }

    #[inline(always)]
    pub fn count(&self) -> u64 {
        (self.folded + self.extra[0] + self.extra[1] + self.extra[2]) as u64
    }

    /// The point with a number below [`count`](Self::count).
    #[inline(always)]
    pub fn point(&self, number: u64) -> Position {
        let number = number as i64;
        if number >= self.folded {
            return self.extra_point(number - self.folded);
        }
        let slot = (number + self.across - ((self.across - 1) >> 1)) as u64;
        let (row, column) = (slot / self.across as u64, slot % self.across as u64);
        let (row, column) = (row as i64, if row == 0 { number } else { column as i64 });
        // Each division is of a number that is not negative: a sign would cost a mispredicted branch.
        let shifted = if self.area < SMALL {
            (row as u64 * self.shear.unsigned_abs() % self.rows as u64) as i64
        } else {
            (row as u128 * u128::from(self.shear.unsigned_abs()) % self.rows as u128) as i64
        };
        let start = select_unpredictable((self.shear < 0) | (shifted == 0), self.rows - shifted, shifted);
        let (b, c) = (start + column * self.rows, row * self.across);
        let weights = select_unpredictable(b + c > self.area, [self.area - b, self.area - c], [b, c]);
        let (a, [u, _, w]) = (self.corners[0], self.edges);
        let offset = |k: usize| {
            let reach = u[k].abs() + w[k].abs();
            (self.blend(reach, weights, [u[k], -w[k]]) - reach) as i32
        };
        Position::at(a.x + offset(0), a.y + offset(1))
    }

    /// A point in the second half of an edge.
    fn extra_point(&self, mut number: i64) -> Position {
        let mut k = 0;
        while k < 2 && number >= self.extra[k] {
            number -= self.extra[k];
            k += 1;
        }
        let along = |d: i64| (d.signum() * ((d.abs() + 1) / 2 + number)) as i32;
        let (from, edge) = (self.corners[k], self.edges[k]);
        Position::at(from.x + along(edge[0]), from.y + along(edge[1]))
    }

    /// The number of a point that the triangle owns.
    pub fn number(&self, p: Point<impl Copy>) -> u64 {
        let mut before = self.folded;
        for k in 0..3 {
            let (edge, d) = (self.edges[k], p.minus(self.corners[k]));
            let (length, along) = (edge[0].abs() + edge[1].abs(), d[0].abs() + d[1].abs());
            if cross(edge, d) == 0 && 2 * along >= length {
                return (before + along - (length + 1) / 2) as u64;
            }
            before += self.extra[k];
        }
        let [b, c] = self.weights(p);
        let [b, c] = if 2 * c > self.area { [self.area - b, self.area - c] } else { [b, c] };
        let (row, column) = (c / self.across, (b - 1) / self.rows);
        (if row == 0 { column } else { (self.across - 1) / 2 + (row - 1) * self.across + column }) as u64
    }

    /// The weights of the second and third corner at `p`.
    #[inline(always)]
    pub fn weights(&self, p: Point<impl Copy>) -> [i64; 2] {
        let d = p.minus(self.corners[0]);
        [cross(self.edges[2], d), cross(self.edges[0], d)]
    }

    /// `base + weights · rises / area`, rounded down. It is not negative, and its terms are under 2^36.
    #[inline(always)]
    pub fn blend(&self, base: i64, weights: [i64; 2], rises: [i64; 2]) -> i64 {
        if self.area < SMALL {
            let sum = base * self.area + weights[0] * rises[0] + weights[1] * rises[1];
            (sum as u64 / self.area as u64) as i64
        } else {
            let term = |k: usize| i128::from(weights[k]) * i128::from(rises[k]);
            base + (term(0) + term(1)).div_euclid(self.area.into()) as i64
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::orient;

    #[test]
    fn numbers_are_exactly_the_points_owned() {
        let all: Vec<_> = (0..49).map(|k| Position::at(k % 7, k / 7)).collect();
        let rect = Rect { min: [0, 0], max: [6, 6] };
        let triples = (0..49usize.pow(3)).map(|k| [all[k % 49], all[k / 49 % 49], all[k / 2401]]);
        for corners in triples.filter(|&[a, b, c]| orient(a, b, c) > 0) {
            let ends = [0, 1, 2].map(|k| (corners[k], corners[(k + 1) % 3]));
            let hull = ends.map(|(a, b)| rect.sides(a) & rect.sides(b) != 0);
            let is_owned = |p: &Position| {
                let by_edge = |(&(a, b), hull)| match orient(a, b, *p) {
                    0 => hull || owns(a, b, *p),
                    side => side > 0,
                };
                !corners.contains(p) && ends.iter().zip(hull).all(by_edge)
            };
            let lattice = Lattice::new(corners, hull);
            let owned: Vec<_> = all.iter().copied().filter(is_owned).collect();
            assert_eq!(lattice.count(), owned.len() as u64, "{corners:?}");
            let [a, b, c] = corners;
            let offers =
                lattice.area > 2 || (lattice.area == 2 && owns_its_point([a.minus(c), b.minus(c)], c, rect));
            assert_eq!(offers, !owned.is_empty());
            for p in owned {
                assert!(lattice.number(p) < lattice.count());
                assert_eq!(lattice.point(lattice.number(p)), p, "{corners:?}");
            }
        }
    }

    #[test]
    fn the_largest_triangles_do_not_overflow() {
        let far = (1 << 30) - 1;
        let corners = [(0, 7), (far, 0), (far - 12_345, far)].map(|(x, y)| Position::at(x, y));
        let lattice = Lattice::new(corners, [false; 3]);
        for number in [0, 1, lattice.count() / 3, lattice.count() - 1] {
            assert_eq!(lattice.number(lattice.point(number)), number);
        }
    }
}
