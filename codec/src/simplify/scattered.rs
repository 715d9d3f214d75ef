//! Scattered samples as a source.

use super::source::{Energy, Fit, Measure, Source};
use super::tree::{Placed, Tree};
use crate::geometry::{Point, Position, Rect, orient};

/// The samples in a tile: as many as in a grid's.
const TILE: usize = 4096;

#[derive(Clone)]
pub(crate) struct ScatteredSource {
    rect: Rect,
    tree: Tree<Point>,
}

impl Placed for Point {
    fn points(&self) -> &[Point] {
        std::slice::from_ref(self)
    }

    fn key(&self) -> [i64; 2] {
        [self.x.into(), self.y.into()]
    }
}

impl ScatteredSource {
    /// `points` have distinct positions strictly inside `rect`, and there is at least one.
    pub fn new(rect: Rect, points: Vec<Point>) -> Self {
        Self { rect, tree: Tree::new(points) }
    }

    /// The samples, in spatial order.
    pub fn points(&self) -> &[Point] {
        &self.tree.items
    }
}

impl Measure for ScatteredSource {
    fn scan(&self, corners @ [a, b, c]: [Point; 3], limit: u32, energy: Option<&Energy>) -> Fit {
        let (area, edges) = (orient(a, b, c), [(b, c), (c, a), (a, b)]);
        // The top-left rule gives each sample to one triangle.
        let open = edges.map(|(from, to)| i64::from((from.y - to.y, to.x - from.x) < (0, 0)));
        let weights = |p: Point| {
            let (u, v) = (orient(b, c, p), orient(c, a, p));
            [u, v, area - u - v]
        };
        let has_void = a.is_void() | b.is_void() | c.is_void();
        let (mut fit, mut worst, limit) = (Fit::default(), 0, u128::from(limit) * area as u128);
        let mut deepest = 0;
        self.tree.under(corners, |leaf| {
            // Which samples are inside cannot be predicted, so that is found without a branch.
            let mut inside = self.points()[leaf.clone()].iter().rev().fold(0u32, |inside, &p| {
                let [u, v, w] = weights(p);
                2 * inside + u32::from((u - open[0]) | (v - open[1]) | (w - open[2]) >= 0)
            });
            while inside != 0 {
                let index = leaf.start + inside.trailing_zeros() as usize;
                let (p, weights) = (self.points()[index], weights(self.points()[index]));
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

    fn lost(&self, _: [Point; 3], fit: &Fit) -> Point {
        self.sample(fit.candidate)
    }
}

impl Source for ScatteredSource {
    fn rect(&self) -> Rect {
        self.rect
    }

    fn sample(&self, candidate: u32) -> Point {
        self.points()[candidate as usize]
    }

    fn samples(&self) -> usize {
        self.points().len()
    }

    fn tiles(&self) -> usize {
        self.points().len().div_ceil(TILE)
    }

    fn tile(&self, candidate: u32) -> usize {
        candidate as usize / TILE
    }

    fn near(&self, x: i32, y: i32) -> Option<Point> {
        let (target, mut best) = (Position::at(x, y), None::<(i64, Point)>);
        self.tree.at(target, |leaf| {
            for &p in &self.points()[leaf] {
                let distance = p.minus(target).map(i64::abs).iter().sum();
                best = best.filter(|best| best.0 <= distance).or(Some((distance, p)));
            }
            true
        });
        best.map(|best| best.1)
    }
}
