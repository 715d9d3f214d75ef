//! Rectangles of the lattice.

use super::point::{Point, Position};

/// A rectangle of lattice points, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rect {
    pub min: [i32; 2],
    pub max: [i32; 2],
}

impl Rect {
    /// The bounding box of at least one point.
    #[inline]
    pub fn around<'a, Z: 'a>(points: impl IntoIterator<Item = &'a Point<Z>>) -> Self {
        let grow = |Self { min, max }: Self, p: &Point<Z>| Self {
            min: [min[0].min(p.x), min[1].min(p.y)],
            max: [max[0].max(p.x), max[1].max(p.y)],
        };
        points.into_iter().fold(Self { min: [i32::MAX; 2], max: [i32::MIN; 2] }, grow)
    }

    /// The corners in positive order.
    pub fn corners(self) -> [Position; 4] {
        let ([x0, y0], [x1, y1]) = (self.min, self.max);
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| Position::at(x, y))
    }

    pub fn contains(self, p: Point<impl Copy>) -> bool {
        (self.min[0]..=self.max[0]).contains(&p.x) && (self.min[1]..=self.max[1]).contains(&p.y)
    }

    /// A bit for each side that `p` lies on; side `k` starts at corner `k`.
    pub fn sides(self, p: Point<impl Copy>) -> u8 {
        u8::from(p.y == self.min[1])
            | u8::from(p.x == self.max[0]) << 1
            | u8::from(p.y == self.max[1]) << 2
            | u8::from(p.x == self.min[0]) << 3
    }
}
