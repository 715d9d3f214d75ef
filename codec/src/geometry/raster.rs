//! A surface at the points of the lattice.

use super::predicates::{Point, orient};

/// The heights of `triangles` on a rectangle of `size` that starts at `origin`, row by row. They are
/// NaN where there is no triangle, or a void corner has any weight.
pub(crate) fn rasterize(
    triangles: impl Iterator<Item = [Point; 3]>,
    origin: [i64; 2],
    size: [u32; 2],
) -> Vec<f64> {
    let (width, [left, top]) = (size[0] as usize, origin);
    let (right, bottom) = (left + i64::from(size[0]) - 1, top + i64::from(size[1]) - 1);
    let mut heights = vec![f64::NAN; width * size[1] as usize];
    for corners @ [a, b, c] in triangles.filter(|corners| !corners.iter().all(|corner| corner.is_void())) {
        let (edges, area) = ([(b, c), (c, a), (a, b)], orient(a, b, c) as f64);
        let slopes = edges.map(|(from, to)| i64::from(from.y - to.y));
        let z = corners.map(|corner| if corner.is_void() { 0.0 } else { f64::from(corner.z) });
        let void = corners.map(|corner| i64::from(corner.is_void()));
        for y in top.max(a.y.min(b.y).min(c.y).into())..=bottom.min(a.y.max(b.y).max(c.y).into()) {
            let starts = edges.map(|(from, to)| orient(from, to, Point { x: 0, y: y as i32, z: 0 }));
            let (mut first, mut last) = (left, right);
            for (start, slope) in starts.into_iter().zip(slopes) {
                match slope {
                    0 => {}
                    1.. => first = first.max(-start.div_euclid(slope)),
                    _ => last = last.min(start.div_euclid(-slope)),
                }
            }
            let row = &mut heights[(y - top) as usize * width..][..width];
            for x in first..last + 1 {
                let [u, v, w] = [0, 1, 2].map(|k| starts[k] + x * slopes[k]);
                if u * void[0] + v * void[1] + w * void[2] == 0 {
                    row[(x - left) as usize] = (u as f64 * z[0] + v as f64 * z[1] + w as f64 * z[2]) / area;
                }
            }
        }
    }
    heights
}
