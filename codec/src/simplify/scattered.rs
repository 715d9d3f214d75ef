//! Scattered samples in a k-d tree, so that a triangle finds those under it.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::source::{Energy, Fit, Source};
use crate::geometry::{Point, Position, Rect, orient};

/// The most samples in a leaf. Which of them are in a triangle has to fit the bits of a `u32`.
const LEAF: usize = 12;
/// The samples in a tile: as many as in a grid's.
const TILE: usize = 4096;

#[derive(Clone)]
pub(crate) struct ScatteredSource {
    rect: Rect,
    /// In the order of the leaves. Node `n` has children `2n` and `2n + 1`, which halve its samples.
    points: Vec<Point>,
    boxes: Vec<Rect>,
}

fn halves(range: &Range<usize>) -> [Range<usize>; 2] {
    let middle = range.start.midpoint(range.end);
    [range.start..middle, middle..range.end]
}

impl ScatteredSource {
    /// `points` have distinct positions strictly inside `rect`, and there is at least one.
    pub fn new(rect: Rect, points: Vec<Point>) -> Self {
        let boxes = vec![rect; 2 * points.len().div_ceil(LEAF).next_power_of_two()];
        let mut source = Self { rect, points, boxes };
        source.build(1, 0..source.points.len());
        source
    }

    /// No two keys are equal, so the tree does not depend on how the standard library selects.
    fn build(&mut self, node: usize, range: Range<usize>) {
        let points = &mut self.points[range.clone()];
        let bounds @ Rect { min, max } = Rect::around(&*points);
        self.boxes[node] = bounds;
        if points.len() <= LEAF {
            return points.sort_unstable_by_key(|p| p.rank());
        }
        let ([low, high], wide) = (halves(&range), max[0] - min[0] > max[1] - min[1]);
        points.select_nth_unstable_by_key(low.len(), |p| if wide { (p.x, p.y) } else { (p.y, p.x) });
        self.build(2 * node, low);
        self.build(2 * node + 1, high);
    }

    /// The samples, in spatial order.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Shows `leaf` the samples of each leaf that overlaps `bounds`, until it returns false. Where both
    /// children of a node overlap, `meets` may rule either out.
    fn visit(
        &self,
        (mut node, mut range): (usize, Range<usize>),
        bounds: &Rect,
        meets: &impl Fn(Rect) -> bool,
        leaf: &mut impl FnMut(Range<usize>) -> bool,
    ) -> bool {
        while range.len() > LEAF {
            let (boxes, [low, high]) = ([self.boxes[2 * node], self.boxes[2 * node + 1]], halves(&range));
            let (mut first, mut second) = (boxes[0].overlaps(*bounds), boxes[1].overlaps(*bounds));
            if first == second {
                (first, second) = (first && meets(boxes[0]), second && meets(boxes[1]));
                if first & second && !self.visit((2 * node, low.clone()), bounds, meets, leaf) {
                    return false;
                } else if !(first | second) {
                    return true;
                }
            }
            (node, range) = (2 * node + usize::from(second), select_unpredictable(second, high, low));
        }
        leaf(range)
    }

    fn root(&self) -> (usize, Range<usize>) {
        (1, 0..self.points.len())
    }
}

impl Source for ScatteredSource {
    fn rect(&self) -> Rect {
        self.rect
    }

    fn scan(&self, corners @ [a, b, c]: [Point; 3], limit: u32, energy: Option<&Energy>) -> Fit {
        let (bounds, area, edges) = (Rect::around(&corners), orient(a, b, c), [(b, c), (c, a), (a, b)]);
        // The top-left rule gives each sample to one triangle.
        let open = edges.map(|(from, to)| i64::from((from.y - to.y, to.x - from.x) < (0, 0)));
        let meets = |Rect { min, max }: Rect| {
            let reaches = |(from, to): (Point, Point)| {
                let (x, y) = (
                    if to.y < from.y { max[0] } else { min[0] },
                    if to.x > from.x { max[1] } else { min[1] },
                );
                orient(from, to, Position::at(x, y)) >= 0
            };
            // Near the root, most boxes are larger than the triangle.
            let larger = |k: usize| max[k] - min[k] >= bounds.max[k] - bounds.min[k];
            (larger(0) & larger(1)) || (reaches(edges[0]) & reaches(edges[1]) & reaches(edges[2]))
        };
        let weights = |p: Point| {
            let (u, v) = (orient(b, c, p), orient(c, a, p));
            [u, v, area - u - v]
        };
        let has_void = a.is_void() | b.is_void() | c.is_void();
        let (mut fit, mut worst, limit) = (Fit::default(), 0, u128::from(limit) * area as u128);
        let mut deepest = 0;
        self.visit(self.root(), &bounds, &meets, &mut |leaf| {
            // Which samples are inside cannot be predicted, so that is found without a branch.
            let mut inside = self.points[leaf.clone()].iter().rev().fold(0u32, |inside, &p| {
                let [u, v, w] = weights(p);
                2 * inside + u32::from((u - open[0]) | (v - open[1]) | (w - open[2]) >= 0)
            });
            while inside != 0 {
                let index = leaf.start + inside.trailing_zeros() as usize;
                let (p, weights) = (self.points[index], weights(self.points[index]));
                inside &= inside - 1;
                let depth = || (0..3).filter(|&k| corners[k].is_void()).map(|k| weights[k]).sum::<i64>();
                if has_void && depth() > 0 {
                    (fit.wrong, fit.lost) = (fit.wrong + 1, fit.lost + 1);
                    // The sample that is deepest in the void covers the most others, as in Quickhull.
                    if depth() > deepest {
                        (deepest, fit.candidate) = (depth(), index as u32);
                    }
                    continue;
                }
                let rise =
                    |k: usize| i128::from(weights[k]) * i128::from(i64::from(corners[k].z) - i64::from(p.z));
                let error = (rise(0) + rise(1) + rise(2)).unsigned_abs();
                if let Some(energy) = energy {
                    fit.energy += energy
                        .of(((error >> 64) as u64 as f32 * u64::MAX as f32 + error as u64 as f32)
                            / area as f32);
                }
                if error > worst {
                    worst = error;
                    fit.candidate = if fit.wrong == 0 { index as u32 } else { fit.candidate };
                }
            }
            worst <= limit
        });
        Fit { error: worst.div_ceil(area as u128) as u32, ..fit }
    }

    fn sample(&self, candidate: u32) -> Point {
        self.points[candidate as usize]
    }

    fn samples(&self) -> usize {
        self.points.len()
    }

    fn tiles(&self) -> usize {
        self.points.len().div_ceil(TILE)
    }

    fn tile(&self, candidate: u32) -> usize {
        candidate as usize / TILE
    }

    fn near(&self, x: i32, y: i32) -> Option<Point> {
        let (target, mut best) = (Position::at(x, y), None::<(i64, Point)>);
        self.visit(self.root(), &Rect::around([&target]), &|_| true, &mut |leaf| {
            for &p in &self.points[leaf] {
                let distance = p.minus(target).map(i64::abs).iter().sum();
                best = best.filter(|best| best.0 <= distance).or(Some((distance, p)));
            }
            true
        });
        best.map(|best| best.1)
    }
}
