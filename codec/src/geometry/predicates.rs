//! Orientation and in-circle tests, exact and free of ties.

use super::point::{Height, Point};

/// Coordinates differ by less than this, which keeps the in-circle determinant within `i128`.
pub(crate) const MAX_SPAN: u32 = 1 << 30;
/// While coordinates differ by less than this, the determinant fits `i64`.
pub(super) const NARROW_SPAN: u32 = 1 << 14;

#[inline(always)]
pub(super) fn cross(u: [i64; 2], v: [i64; 2]) -> i64 {
    u[0] * v[1] - u[1] * v[0]
}

pub(crate) fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Twice the area of `a b c`: positive if `c` is to the left of the line from `a` to `b`.
#[inline(always)]
pub(crate) fn orient(a: Point<impl Copy>, b: Point<impl Copy>, c: Point<impl Copy>) -> i64 {
    cross(b.minus(a), c.minus(a))
}

/// The height at `p` of a triangle, or `None` where a void corner has any weight.
#[inline]
pub(crate) fn plane_at<Z: Height>([a, b, c]: [Point<Z>; 3], p: Point<impl Copy>) -> Option<f64> {
    let terms = [(orient(b, c, p), a), (orient(c, a, p), b), (orient(a, b, p), c)];
    let void = terms.iter().any(|(weight, corner)| *weight != 0 && corner.is_void());
    let sum: f64 = terms.iter().map(|(weight, corner)| *weight as f64 * f64::from(corner.z.number())).sum();
    (!void).then(|| sum / orient(a, b, c) as f64)
}

/// How far the height `z` is from a chord of some `length` between two heights, so far `along` it, rounded up.
#[inline]
pub(crate) fn off_chord([first, last]: [i32; 2], length: i32, along: i32, z: i32) -> u64 {
    let above = |end: i32| i64::from(end) - i64::from(z);
    (above(first) * i64::from(length - along) + above(last) * i64::from(along))
        .unsigned_abs()
        .div_ceil(length as u64)
}

/// Whether the circle through `b a apex` holds the origin, which is on the left of `a b` or on it. If the
/// four are within [`NARROW_SPAN`], as all of a `narrow` mesh's are, the sine of the two angles opposite that edge tells.
#[inline(always)]
pub(super) fn encircles(a: [i64; 2], b: [i64; 2], apex: [i64; 2], narrow: bool) -> bool {
    let near = |[x, y]: [i64; 2]| (x + i64::from(NARROW_SPAN / 2)) | (y + i64::from(NARROW_SPAN / 2));
    // The browser's module must be small.
    let is_near =
        || !cfg!(target_arch = "wasm32") && ((near(a) | near(b) | near(apex)) as u64) < NARROW_SPAN.into();
    if narrow || is_near() {
        let dot = |u: [i64; 2], v: [i64; 2]| u[0] * v[0] + u[1] * v[1];
        let (u, v) = ([b[0] - apex[0], b[1] - apex[1]], [a[0] - apex[0], a[1] - apex[1]]);
        let sine = cross(a, b) * dot(u, v) + dot(a, b) * cross(u, v);
        if sine != 0 {
            return sine < 0;
        }
    }
    encircles_exactly(a[0], a[1], b[0], b[1], apex[0], apex[1])
}

/// Whether `p` is inside the circle through the positively oriented `a b c`.
///
/// Of four points on one circle, the greatest in [`Point::rank`] counts as just outside the circle of
/// the other three. So every point set has exactly one Delaunay triangulation.
#[inline(always)]
pub(super) fn in_circle<Z: Copy>(a: Point<Z>, b: Point<Z>, c: Point<Z>, p: Point<Z>, narrow: bool) -> bool {
    encircles(b.minus(p), a.minus(p), c.minus(p), narrow)
}

/// [`encircles`] for any coordinates, and with the ties. Out of line and with plain arguments, it costs the
/// fast test no registers.
#[cold]
#[inline(never)]
fn encircles_exactly(ax: i64, ay: i64, bx: i64, by: i64, x: i64, y: i64) -> bool {
    let (u, v, w) = ([bx, by], [ax, ay], [x, y]);
    let weights = [cross(v, w), cross(w, u), cross(u, v)];
    let term = |d: [i64; 2], weight: i64| i128::from(d[0] * d[0] + d[1] * d[1]) * i128::from(weight);
    let sum = term(u, weights[0]) + term(v, weights[1]) + term(w, weights[2]);
    if sum != 0 {
        return sum > 0;
    }
    // Lifting a corner tilts the lifted triangle's plane above the origin if that corner's weight is positive.
    let (greatest, weight) = (rank(u), weights[0]).max((rank(v), weights[1])).max((rank(w), weights[2]));
    greatest > 0 && weight > 0
}

/// A number that orders offsets as [`Point::rank`] does points.
#[inline(always)]
pub(super) fn rank([x, y]: [i64; 2]) -> i64 {
    (y << 32) + x
}
