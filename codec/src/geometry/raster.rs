//! A surface at the points of the lattice.

use std::ops::Range;

use super::mesh::Rect;
use super::predicates::{Point, orient};

/// The columns of a row of `width` at which three linear functions are all at least 0.
#[inline(always)]
pub(crate) fn span(starts: [i64; 3], slopes: [i64; 3], width: i64) -> Range<i64> {
    let (mut first, mut end) = (0, width);
    for (start, slope) in starts.into_iter().zip(slopes) {
        match slope {
            0 if start < 0 => end = 0,
            0 => {}
            1.. => first = first.max(-start.div_euclid(slope)),
            _ => end = end.min(start.div_euclid(-slope) + 1),
        }
    }
    first..end
}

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
        let (area, bounds) = (orient(a, b, c) as f64, Rect::around(&corners));
        let (left, right) = (left.max(bounds.min[0].into()), right.min(bounds.max[0].into()));
        let (first_row, last_row) = (top.max(bounds.min[1].into()), bottom.min(bounds.max[1].into()));
        let (start, [ax, ay], [bx, by], [cx, cy]) =
            (Point { x: left as i32, y: first_row as i32, z: 0 }, c.minus(b), a.minus(c), b.minus(a));
        let (mut starts, slopes) =
            ([orient(b, c, start), orient(c, a, start), orient(a, b, start)], [-ay, -by, -cy]);
        let height = |corner: Point| if corner.is_void() { 0.0 } else { f64::from(corner.z) };
        let (z, solid) = ([height(a), height(b), height(c)], !(a.is_void() || b.is_void() || c.is_void()));
        for y in first_row..last_row + 1 {
            let row = (y - top) as usize * width + (left - origin[0]) as usize;
            for column in span(starts, slopes, right - left + 1) {
                let weight = |k: usize| starts[k] + column * slopes[k];
                if solid || (0..3).all(|k| weight(k) == 0 || !corners[k].is_void()) {
                    let sum = weight(0) as f64 * z[0] + weight(1) as f64 * z[1] + weight(2) as f64 * z[2];
                    heights[row + column as usize] = sum / area;
                }
            }
            starts = [starts[0] + ax, starts[1] + bx, starts[2] + cx];
        }
    }
    heights
}
