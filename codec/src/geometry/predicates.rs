//! Orientation and in-circle tests, exact and free of ties.

/// Coordinates differ by less than this, which keeps the in-circle determinant within `i128`.
pub(crate) const MAX_SPAN: u32 = 1 << 30;
/// While coordinates differ by less than this, the determinant fits `i64`.
pub(super) const NARROW_SPAN: u32 = 1 << 14;
/// The height of a vertex or sample that has none.
pub(crate) const VOID: i32 = i32::MIN;

/// A lattice position and its height.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Point {
    pub x: i32,
    pub y: i32,
    pub z: i32,
}

impl Point {
    pub fn is_void(self) -> bool {
        self.z == VOID
    }

    /// The order that breaks every tie.
    pub fn rank(self) -> (i32, i32) {
        (self.y, self.x)
    }

    #[inline(always)]
    pub fn minus(self, origin: Point) -> [i64; 2] {
        [i64::from(self.x) - i64::from(origin.x), i64::from(self.y) - i64::from(origin.y)]
    }
}

#[inline(always)]
pub(super) fn cross(u: [i64; 2], v: [i64; 2]) -> i64 {
    u[0] * v[1] - u[1] * v[0]
}

/// Twice the area of `a b c`: positive if `c` is to the left of the line from `a` to `b`.
#[inline(always)]
pub(crate) fn orient(a: Point, b: Point, c: Point) -> i64 {
    cross(b.minus(a), c.minus(a))
}

/// The height at `p` of a triangle, or `None` where a void corner has any weight.
#[inline]
pub(crate) fn plane_at([a, b, c]: [Point; 3], p: Point) -> Option<f64> {
    let terms = [(orient(b, c, p), a), (orient(c, a, p), b), (orient(a, b, p), c)];
    let void = terms.iter().any(|(weight, corner)| *weight != 0 && corner.is_void());
    let sum: f64 = terms.iter().map(|(weight, corner)| *weight as f64 * f64::from(corner.z)).sum();
    (!void).then(|| sum / orient(a, b, c) as f64)
}

/// Whether `p` is inside the circle through the positively oriented `a b c`.
///
/// Of four points on one circle, the greatest in [`Point::rank`] counts as just outside the circle of
/// the other three. So every point set has exactly one Delaunay triangulation.
#[inline(always)]
pub(super) fn in_circle(a: Point, b: Point, c: Point, p: Point, narrow: bool) -> bool {
    let (u, v, w) = (a.minus(p), b.minus(p), c.minus(p));
    let lifts = [u, v, w].map(|d| d[0] * d[0] + d[1] * d[1]);
    let areas = [cross(v, w), cross(w, u), cross(u, v)];
    let sign = if narrow {
        lifts[0] * areas[0] + lifts[1] * areas[1] + lifts[2] * areas[2]
    } else {
        (0..3).map(|k| i128::from(lifts[k]) * i128::from(areas[k])).sum::<i128>().signum() as i64
    };
    if sign != 0 { sign > 0 } else { break_tie([a, b, c], p, areas) }
}

/// Lifting a corner tilts the plane of the lifted triangle above `p` where that corner's weight is positive.
#[cold]
fn break_tie(corners: [Point; 3], p: Point, weights: [i64; 3]) -> bool {
    let greatest = (0..3).max_by_key(|&k| corners[k].rank()).unwrap_or(0);
    corners[greatest].rank() > p.rank() && weights[greatest] > 0
}
