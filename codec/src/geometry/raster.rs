//! A surface at the points of the lattice.

use std::ops::Range;

use fearless_simd::{Level, dispatch, f64x8, prelude::*};

use super::point::{Height, Point, Position};
use super::predicates::orient;
use super::rect::Rect;

const LANES: usize = 8;
/// A triangle within so many cells each way is filled in vectors. Its sums are exact, so they give the same heights.
const SMALL: i32 = 64;

/// The lattice points of a triangle, row by row.
pub(crate) struct Spans {
    /// By how much each corner's weight grows from one column to the next.
    pub slopes: [i64; 3],
    /// The same from one row to the next, and the weights at the start of the next row.
    rises: [i64; 3],
    starts: [i64; 3],
    /// The least weight of each corner that counts as inside.
    floors: [i64; 3],
    rows: Range<i32>,
    width: i64,
}

/// The points of a triangle in one row.
pub(crate) struct Span {
    pub y: i32,
    /// Counted from the left of the bounds.
    pub columns: Range<i64>,
    /// The corners' weights at column 0. They add up to twice the triangle's area.
    pub starts: [i64; 3],
}

impl Spans {
    /// The points within `bounds`. Where `floors` is 1, those on the edge opposite that corner are left out.
    #[inline(always)]
    pub fn new<Z: Copy>([a, b, c]: [Point<Z>; 3], Rect { min, max }: Rect, floors: [i64; 3]) -> Self {
        let (start, edges) = (Position::at(min[0], min[1]), [c.minus(b), a.minus(c), b.minus(a)]);
        Self {
            slopes: edges.map(|[_, dy]| -dy),
            rises: edges.map(|[dx, _]| dx),
            starts: [orient(b, c, start), orient(c, a, start), orient(a, b, start)],
            floors,
            rows: min[1]..max[1] + 1,
            width: i64::from(max[0]) - i64::from(min[0]) + 1,
        }
    }
}

impl Iterator for Spans {
    type Item = Span;

    #[inline(always)]
    fn next(&mut self) -> Option<Span> {
        let (y, starts) = (self.rows.next()?, self.starts);
        let (mut first, mut end) = (0, self.width);
        // Each weight is linear along the row, so it cuts off one end.
        for (k, start) in starts.into_iter().enumerate() {
            let (above, slope) = (start - self.floors[k], self.slopes[k]);
            match slope {
                0 if above < 0 => end = 0,
                0 => {}
                1.. => first = first.max(-above.div_euclid(slope)),
                _ => end = end.min(above.div_euclid(-slope) + 1),
            }
            self.starts[k] += self.rises[k];
        }
        Some(Span { y, columns: first..end, starts })
    }
}

/// Writes a small triangle's heights over its bounding box, which starts `heights`, in strips that may reach beyond it.
#[inline(always)]
fn fill<S: Simd>(simd: S, spans: &Spans, z: [f64; 3], heights: &mut [f64], width: usize) {
    let splat = |n: f64| f64x8::splat(simd, n);
    let terms = |[u, v, w]: [i64; 3]| {
        let [u, v, w] = [u as f64, v as f64, w as f64];
        [u, v, w, u * z[0] + v * z[1] + w * z[2]]
    };
    let (starts, slopes, rises) = (terms(spans.starts), terms(spans.slopes), terms(spans.rises));
    let area = splat(starts[0] + starts[1] + starts[2]);
    let mut columns = f64x8::from_slice(simd, &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
    for left in (0..spans.width as usize).step_by(LANES) {
        let (mut u, mut v) = (columns * slopes[0] + starts[0], columns * slopes[1] + starts[1]);
        let (mut w, mut sum) = (columns * slopes[2] + starts[2], columns * slopes[3] + starts[3]);
        for row in 0..spans.rows.len() {
            let cells = &mut heights[row * width + left..][..LANES];
            let outside = u.min(v).min(w).simd_lt(splat(0.0));
            cells.copy_from_slice(&outside.select(f64x8::from_slice(simd, cells), sum / area).to_array());
            (u, v, w, sum) = (u + rises[0], v + rises[1], w + rises[2], sum + rises[3]);
        }
        columns += splat(LANES as f64);
    }
}

/// The heights of `triangles` on a rectangle of `size` that starts at `origin`, row by row. They are
/// NaN where there is no triangle, or a void corner has any weight.
pub(crate) fn rasterize<Z: Height>(
    triangles: impl Iterator<Item = [Point<Z>; 3]>,
    origin: [i64; 2],
    size: [u32; 2],
) -> Vec<f64> {
    let (width, [left, top]) = (size[0] as usize, origin);
    let (right, bottom) = (left + i64::from(size[0]) - 1, top + i64::from(size[1]) - 1);
    let (mut heights, level) = (vec![f64::NAN; width * size[1] as usize + LANES], Level::new());
    for corners @ [a, b, c] in triangles.filter(|corners| !corners.iter().all(|corner| corner.is_void())) {
        let (area, bounds) = (orient(a, b, c) as f64, Rect::around(&corners));
        let min = [left.max(bounds.min[0].into()), top.max(bounds.min[1].into())];
        let max = [right.min(bounds.max[0].into()), bottom.min(bounds.max[1].into())];
        if min[0] > max[0] || min[1] > max[1] {
            continue;
        }
        let spans =
            Spans::new(corners, Rect { min: min.map(|n| n as i32), max: max.map(|n| n as i32) }, [0; 3]);
        let height = |corner: Point<Z>| if corner.is_void() { 0.0 } else { f64::from(corner.z.number()) };
        let (z, solid) = ([height(a), height(b), height(c)], !(a.is_void() || b.is_void() || c.is_void()));
        let fits = |k: usize| {
            [min[k], max[k]] == [bounds.min[k].into(), bounds.max[k].into()]
                && bounds.max[k] - bounds.min[k] < SMALL
        };
        // The browser's module must be small.
        if !cfg!(target_arch = "wasm32") && solid && fits(0) && fits(1) {
            let rest = &mut heights[(min[1] - top) as usize * width + (min[0] - left) as usize..];
            dispatch!(level, simd => fill(simd, &spans, z, rest, width));
            continue;
        }
        let slopes = spans.slopes;
        for Span { y, columns, starts } in spans {
            let row = (i64::from(y) - top) as usize * width + (min[0] - left) as usize;
            for column in columns {
                let weight = |k: usize| starts[k] + column * slopes[k];
                if solid || (0..3).all(|k| weight(k) == 0 || !corners[k].is_void()) {
                    let sum = weight(0) as f64 * z[0] + weight(1) as f64 * z[1] + weight(2) as f64 * z[2];
                    heights[row + column as usize] = sum / area;
                }
            }
        }
    }
    heights.truncate(heights.len() - LANES);
    heights
}
