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

/// A vertex as seen from the point whose cavity is sought: its offset, lifted onto the paraboloid.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lifted {
    pub offset: [i64; 2],
    lift: i64,
}

impl Lifted {
    #[inline(always)]
    pub fn new(offset: [i32; 2]) -> Self {
        let offset = offset.map(i64::from);
        Self { offset, lift: offset[0] * offset[0] + offset[1] * offset[1] }
    }
}

/// Whether the origin is inside the circle through a positively oriented triangle. `weights` has the
/// cross product of the other two corners for each.
///
/// Of four points on one circle, the greatest in [`Point::rank`] counts as just outside the circle of
/// the other three. So every point set has exactly one Delaunay triangulation.
#[inline(always)]
pub(super) fn encircles([a, b, c]: [Lifted; 3], weights: [i64; 3], narrow: bool) -> bool {
    let sign = if narrow {
        a.lift * weights[0] + b.lift * weights[1] + c.lift * weights[2]
    } else {
        let term = |corner: Lifted, weight: i64| i128::from(corner.lift) * i128::from(weight);
        (term(a, weights[0]) + term(b, weights[1]) + term(c, weights[2])).signum() as i64
    };
    if sign != 0 {
        return sign > 0;
    }
    // Lifting a corner tilts the triangle's plane above the origin if that corner's weight is positive.
    let rank = |corner: Lifted| (corner.offset[1] << 32) + corner.offset[0];
    let (greatest, weight) = (rank(a), weights[0]).max((rank(b), weights[1])).max((rank(c), weights[2]));
    greatest > 0 && weight > 0
}

/// Whether `p` is inside the circle through the positively oriented `a b c`.
#[inline(always)]
pub(super) fn in_circle(a: Point, b: Point, c: Point, p: Point, narrow: bool) -> bool {
    let lift = |corner: Point| Lifted::new([corner.x - p.x, corner.y - p.y]);
    let (a, b, c) = (lift(a), lift(b), lift(c));
    encircles(
        [a, b, c],
        [cross(b.offset, c.offset), cross(c.offset, a.offset), cross(a.offset, b.offset)],
        narrow,
    )
}
