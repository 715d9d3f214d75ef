//! What the simplifier needs from the data that it approximates.

use crate::geometry::{Point, Rect};

/// How well one triangle fits the samples under it. Heights are in the units of [`Scale`](super::Scale).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Fit {
    /// The largest vertical error, rounded up.
    pub error: u32,
    /// Samples on the wrong side of the outline: void under ground, or ground under a void.
    pub wrong: u32,
    /// Those of them that are ground under a void.
    pub lost: u32,
    /// The candidate: the sample most in need of becoming a vertex. If any is lost, it is one of those.
    pub candidate: u32,
    /// The sum of the [`Energy`] of the samples, if one was asked for.
    pub energy: f32,
}

impl Fit {
    pub fn holds(&self, tolerance: u32) -> bool {
        self.error <= tolerance && self.wrong == 0
    }
}

/// The cost of an error `e`: with `q = (e * scale)^2`, it is `square * q + fourth * q^2`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Energy {
    pub scale: f32,
    pub square: f32,
    pub fourth: f32,
}

impl Energy {
    pub const SQUARES: Self = Self { scale: 1.0, square: 1.0, fourth: 0.0 };

    pub fn of(&self, error: f32) -> f32 {
        let q = (error * self.scale) * (error * self.scale);
        q * (self.square + self.fourth * q)
    }
}

/// What a triangle is held against. Deconstruction needs no more.
pub(crate) trait Measure {
    /// Measures a positively oriented triangle. A sample on an edge counts for at least one side.
    /// The scan may stop at the first error over `limit`.
    fn scan(&self, corners: [Point; 3], limit: u32, energy: Option<&Energy>) -> Fit;

    /// One of the samples that a triangle's fit says are lost.
    fn lost(&self, corners: [Point; 3], fit: &Fit) -> Point;

    /// Whether so many vertices leave few free positions between them.
    fn is_crowded(&self, _vertices: usize) -> bool {
        false
    }

    /// The most void samples that one triangle of a coarse level may cover.
    fn most_covered(&self) -> u32 {
        0
    }
}

/// Samples on a rectangle of the lattice.
pub(crate) trait Source: Measure + Clone {
    fn rect(&self) -> Rect;

    /// The sample that a [`Fit::candidate`] names.
    fn sample(&self, candidate: u32) -> Point;

    fn samples(&self) -> usize;

    /// The number of tiles: compact groups of a few thousand samples.
    fn tiles(&self) -> usize;

    /// The tile of a [`Fit::candidate`].
    fn tile(&self, candidate: u32) -> usize;

    /// The sample at a position, or else perhaps one close by.
    fn near(&self, x: i32, y: i32) -> Option<Point>;

    /// How much of `tolerance` the sample at a position is allowed.
    fn allowance(&self, _position: Point, tolerance: u32) -> u32 {
        tolerance
    }

    /// Where a triangle stands in the queue of greedy insertion.
    fn priority(&self, fit: &Fit) -> u32 {
        fit.error
    }

    /// The height of the sample at a position, if there is one.
    fn height_at(&self, x: i32, y: i32) -> Option<i32> {
        self.near(x, y).filter(|sample| (sample.x, sample.y) == (x, y)).map(|sample| sample.z)
    }
}
