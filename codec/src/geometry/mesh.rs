//! A Delaunay triangulation of a rectangle.
//!
//! Half-edge `4 * t + k` runs from corner `k` of triangle `t` to the next corner. The slots that an
//! insertion or a flip writes are part of the format, because the traversal follows slot order.

use super::predicates::{NARROW_SPAN, Point, in_circle, orient};

/// The twin of a half-edge on the rectangle's outline.
pub(crate) const HULL: u32 = u32::MAX;

/// From this many triangles on, a sort works in place: that is slower, but a copy would double the memory.
const COPY_LIMIT: usize = 1 << 22;

/// The next half-edge around its triangle.
#[inline(always)]
pub(crate) fn next(edge: u32) -> u32 {
    edge & !3 | 0b00_10_01 >> (2 * (edge & 3)) & 3
}

/// The previous half-edge around its triangle.
#[inline(always)]
pub(crate) fn prev(edge: u32) -> u32 {
    edge & !3 | 0b01_00_10 >> (2 * (edge & 3)) & 3
}

/// A rectangle of lattice points, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rect {
    pub min: [i32; 2],
    pub max: [i32; 2],
}

impl Rect {
    /// The bounding box of at least one point.
    #[inline]
    pub fn around<'a>(points: impl IntoIterator<Item = &'a Point>) -> Self {
        let grow = |Self { min, max }: Self, p: &Point| Self {
            min: [min[0].min(p.x), min[1].min(p.y)],
            max: [max[0].max(p.x), max[1].max(p.y)],
        };
        points.into_iter().fold(Self { min: [i32::MAX; 2], max: [i32::MIN; 2] }, grow)
    }

    /// The corners in positive order, with no height yet.
    pub fn corners(self) -> [Point; 4] {
        let ([x0, y0], [x1, y1]) = (self.min, self.max);
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| Point { x, y, z: 0 })
    }

    pub fn contains(self, p: Point) -> bool {
        (self.min[0]..=self.max[0]).contains(&p.x) && (self.min[1]..=self.max[1]).contains(&p.y)
    }

    #[inline(always)]
    pub fn overlaps(self, other: Rect) -> bool {
        let along = |k: usize| (self.min[k] <= other.max[k]) & (self.max[k] >= other.min[k]);
        along(0) & along(1)
    }

    /// A bit for each side that `p` lies on; side `k` starts at corner `k`.
    pub fn sides(self, p: Point) -> u8 {
        u8::from(p.y == self.min[1])
            | u8::from(p.x == self.max[0]) << 1
            | u8::from(p.y == self.max[1]) << 2
            | u8::from(p.x == self.min[0]) << 3
    }
}

/// The fourth lane of each array is unused: it lets `edge & 3` index without a bounds check, and
/// keeps a triangle within one cache line.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub(crate) struct Triangle {
    pub(super) corners: [u32; 4],
    pub(super) twins: [u32; 4],
}

/// Gives `edge`, unless it is [`HULL`], a new twin.
#[inline(always)]
pub(super) fn point_back(triangles: &mut [Triangle], edge: u32, twin: u32) {
    if let Some(triangle) = triangles.get_mut(edge as usize >> 2) {
        triangle.twins[edge as usize & 3] = twin;
    }
}

/// The edges of a triangle that have `p` on their far side.
#[inline(always)]
fn beyond([a, b, c]: [Point; 3], p: Point) -> [bool; 3] {
    [orient(a, b, p) < 0, orient(b, c, p) < 0, orient(c, a, p) < 0]
}

/// Asks for an item to be brought into the cache, if there is one, without waiting for it. That
/// saves a sixth of the time to decode, and an eighth of the time to encode fast.
#[inline(always)]
#[allow(unsafe_code)]
fn prefetch<T>(items: &[T], index: u32) {
    let _address = items.as_ptr().wrapping_add(index as usize);
    // SAFETY: every x86-64 processor has SSE, and a prefetch of any address neither faults nor reads a value.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address.cast());
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Mesh {
    pub rect: Rect,
    pub points: Vec<Point>,
    pub(super) triangles: Vec<Triangle>,
    /// Whether the in-circle test fits 64 bits.
    pub(super) narrow: bool,
}

impl Mesh {
    /// Two triangles over `rect`, with the given corner heights.
    pub fn new(rect: Rect, heights: [i32; 4]) -> Self {
        let points = rect.corners().iter().zip(heights).map(|(&p, z)| Point { z, ..p }).collect();
        let triangles = vec![
            Triangle { corners: [0, 1, 3, 0], twins: [HULL, 6, HULL, 0] },
            Triangle { corners: [1, 2, 3, 0], twins: [HULL, HULL, 1, 0] },
        ];
        let narrow = (0..2).all(|k| rect.max[k].abs_diff(rect.min[k]) < NARROW_SPAN);
        Self { rect, points, triangles, narrow }
    }

    pub fn reserve(&mut self, vertices: usize) {
        self.points.reserve(vertices);
        self.triangles.reserve(2 * vertices);
    }

    /// The number of triangle slots.
    #[inline(always)]
    pub fn len(&self) -> u32 {
        self.triangles.len() as u32
    }

    #[inline(always)]
    pub fn vertices(&self, triangle: u32) -> [u32; 3] {
        let [a, b, c, _] = self.triangles[triangle as usize].corners;
        [a, b, c]
    }

    #[inline(always)]
    pub fn corners(&self, triangle: u32) -> [Point; 3] {
        let [a, b, c] = self.vertices(triangle);
        [self.point(a), self.point(b), self.point(c)]
    }

    /// The vertex at which a half-edge starts and its twin, then the same for the next and the previous.
    #[inline(always)]
    pub(super) fn around(&self, edge: u32) -> [(u32, u32); 3] {
        let Triangle { corners, twins } = &self.triangles[edge as usize >> 2];
        let at = |edge: u32| (corners[edge as usize & 3], twins[edge as usize & 3]);
        [at(edge), at(next(edge)), at(prev(edge))]
    }

    /// Which edges of a triangle are on the hull.
    #[inline(always)]
    pub fn hull_edges(&self, triangle: u32) -> [bool; 3] {
        let [a, b, c, _] = self.triangles[triangle as usize].twins;
        [a == HULL, b == HULL, c == HULL]
    }

    #[inline(always)]
    pub fn point(&self, vertex: u32) -> Point {
        self.points[vertex as usize]
    }

    /// The vertex at which a half-edge starts.
    #[inline(always)]
    pub fn tail(&self, edge: u32) -> u32 {
        self.triangles[edge as usize >> 2].corners[edge as usize & 3]
    }

    #[inline(always)]
    pub fn twin(&self, edge: u32) -> u32 {
        self.triangles[edge as usize >> 2].twins[edge as usize & 3]
    }

    #[inline(always)]
    pub fn in_circle(&self, a: Point, b: Point, c: Point, p: Point) -> bool {
        in_circle(a, b, c, p, self.narrow)
    }

    /// Writes a triangle into a slot, and points its twins back at it.
    #[inline(always)]
    pub(super) fn put(&mut self, slot: u32, [a, b, c]: [u32; 3], twins: [u32; 3]) {
        self.triangles[slot as usize] =
            Triangle { corners: [a, b, c, 0], twins: [twins[0], twins[1], twins[2], 0] };
        (0..).zip(twins).for_each(|(k, twin)| point_back(&mut self.triangles, twin, 4 * slot + k));
    }

    /// Sorts the slots, stably, by the `band` of each triangle's first corner. Returns each one's new slot.
    pub fn sort(&mut self, bands: usize, band: impl Fn(Point) -> usize) -> Vec<u32> {
        let mut moves: Vec<u32> =
            self.triangles.iter().map(|triangle| band(self.point(triangle.corners[0])) as u32).collect();
        let mut starts = vec![0; bands + 1];
        moves.iter().for_each(|&band| starts[band as usize + 1] += 1);
        (0..bands).for_each(|band| starts[band + 1] += starts[band]);
        for slot in &mut moves {
            let start = &mut starts[*slot as usize];
            (*slot, *start) = (*start, *start + 1);
        }
        let moved = |twin: u32| moves.get(twin as usize >> 2).map_or(HULL, |slot| 4 * slot + twin % 4);
        let renumbered = |&Triangle { corners, twins }: &Triangle| Triangle {
            corners,
            twins: [moved(twins[0]), moved(twins[1]), moved(twins[2]), 0],
        };
        if moves.len() < COPY_LIMIT {
            for (triangle, &slot) in self.triangles.clone().iter().zip(&moves) {
                self.triangles[slot as usize] = renumbered(triangle);
            }
        } else {
            self.triangles.iter_mut().for_each(|triangle| *triangle = renumbered(triangle));
            let mut goals = moves.clone();
            for slot in 0..goals.len() {
                while let goal = goals[slot] as usize
                    && goal != slot
                {
                    self.triangles.swap(slot, goal);
                    goals.swap(slot, goal);
                }
            }
        }
        moves
    }

    /// Asks for a triangle to be brought into the cache.
    #[inline(always)]
    pub fn fetch(&self, slot: u32) {
        prefetch(&self.triangles, slot);
    }
    /// The same for its corners and the triangles beside it.
    #[inline(always)]
    pub fn fetch_around(&self, slot: u32) {
        if let Some(Triangle { corners, twins }) = self.triangles.get(slot as usize) {
            for k in 0..3 {
                prefetch(&self.points, corners[k]);
                prefetch(&self.triangles, twins[k] >> 2);
            }
        }
    }

    /// The vertices `[a, b, c, d]` around `edge`, as in the diagram at [`flip`](Self::flip).
    pub fn quad(&self, edge: u32) -> Option<[u32; 4]> {
        let twin = self.twin(edge);
        (twin != HULL).then(|| [edge, twin, prev(edge), prev(twin)].map(|e| self.tail(e)))
    }

    /// Whether `edge` is the diagonal of a strictly convex quadrilateral.
    pub fn can_flip(&self, edge: u32) -> bool {
        self.quad(edge).is_some_and(|quad| {
            let [a, b, c, d] = quad.map(|v| self.point(v));
            orient(c, a, d) > 0 && orient(d, b, c) > 0
        })
    }

    /// Replaces an edge that [can flip](Self::can_flip) by the other diagonal.
    ///
    /// ```text
    ///         c                     c
    ///       /   \                 / | \
    ///      a-edge>b      =>      a  |  b      edge's triangle becomes d c a,
    ///       \   /                 \ | /       its twin's becomes c d b
    ///         d                     d
    /// ```
    pub fn flip(&mut self, edge: u32) {
        let Some([a, b, c, d]) = self.quad(edge) else { return };
        let twin = self.twin(edge);
        let [bc, ca, ad, db] = [next(edge), prev(edge), next(twin), prev(twin)].map(|e| self.twin(e));
        self.put(edge >> 2, [d, c, a], [HULL, ca, ad]);
        self.put(twin >> 2, [c, d, b], [edge & !3, db, bc]);
    }

    /// Walks from `triangle` to one that holds `p`, which lies in the rectangle.
    pub fn locate(&self, triangle: u32, p: Point) -> u32 {
        self.walk(triangle, |corners| beyond(corners, p))
    }

    /// The same, giving up after `steps`.
    pub fn approach(&self, triangle: u32, p: Point, mut steps: u32) -> u32 {
        self.walk(triangle, |corners| {
            steps = steps.saturating_sub(1);
            if steps == 0 { [false; 3] } else { beyond(corners, p) }
        })
    }

    /// Walks until the goal is `beyond` no edge of the triangle.
    #[inline]
    pub fn walk(&self, mut triangle: u32, mut beyond: impl FnMut([Point; 3]) -> [bool; 3]) -> u32 {
        // Varying the edge tried first keeps the walk from circling where the mesh is not Delaunay.
        let mut dice = 1u32;
        loop {
            let beyond = beyond(self.corners(triangle));
            dice = dice.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let order = if dice >> 31 == 0 { [0, 1, 2] } else { [2, 1, 0] };
            match order.into_iter().find(|&k| beyond[k as usize]) {
                Some(k) => triangle = self.twin(4 * triangle + k) >> 2,
                None => return triangle,
            }
        }
    }
}
