//! Points and segments in the plane.

pub type Place = [f64; 2];
pub type Segment = [Place; 2];

pub fn flat([x, y, _]: [f64; 3]) -> Place {
    [x, y]
}

/// Twice the area of a triangle: positive if `c` is to the left of the line from `a` to `b`.
pub fn turn(a: Place, b: Place, c: Place) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

pub fn centroid([a, b, c]: [Place; 3]) -> Place {
    [0, 1].map(|k| a[k] + ((b[k] - a[k]) + (c[k] - a[k])) / 3.0)
}

/// The point at this share of the way from `a` to `b`.
pub fn between<const N: usize>(a: [f64; N], b: [f64; N], share: f64) -> [f64; N] {
    std::array::from_fn(|k| a[k] + share * (b[k] - a[k]))
}

/// The share of the way along a segment at which it is nearest to `p`.
pub fn along([a, b]: Segment, p: Place) -> f64 {
    let [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    (((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
}

/// Whether `p` is within `reach` of a segment, which may have no length.
pub fn is_near(segment @ [a, b]: Segment, p: Place, reach: f64) -> bool {
    let share = along(segment, p);
    let [dx, dy] = [0, 1].map(|k| (p[k] - a[k]) - share * (b[k] - a[k]));
    dx * dx + dy * dy <= reach * reach
}
