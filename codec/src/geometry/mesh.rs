//! A Delaunay triangulation of a rectangle, grown by Bowyer and Watson's insertion.
//!
//! Half-edge `4 * t + k` runs from corner `k` of triangle `t` to the next corner. The slots that an
//! insertion or a flip writes are part of the format, because the traversal follows slot order.

use super::predicates::{NARROW_SPAN, Point, in_circle, orient};

/// The twin of a half-edge on the rectangle's outline.
pub(crate) const HULL: u32 = u32::MAX;

/// The next half-edge around its triangle.
#[inline(always)]
pub(crate) fn next(edge: u32) -> u32 {
    if edge & 3 == 2 { edge - 2 } else { edge + 1 }
}

/// The previous half-edge around its triangle.
#[inline(always)]
pub(crate) fn prev(edge: u32) -> u32 {
    if edge & 3 == 0 { edge + 2 } else { edge - 1 }
}

/// A rectangle of lattice points, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rect {
    pub min: [i32; 2],
    pub max: [i32; 2],
}

impl Rect {
    /// The corners in positive order, with no height yet.
    pub fn corners(self) -> [Point; 4] {
        let ([x0, y0], [x1, y1]) = (self.min, self.max);
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| Point { x, y, z: 0 })
    }

    pub fn contains(self, p: Point) -> bool {
        (self.min[0]..=self.max[0]).contains(&p.x) && (self.min[1]..=self.max[1]).contains(&p.y)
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
    corners: [u32; 4],
    twins: [u32; 4],
}

/// An edge of a cavity's outline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rim {
    pub from: u32,
    pub to: u32,
    /// The half-edge on the other side.
    pub outer: u32,
}

/// The triangles that a new vertex replaces. Reused, so that an insertion allocates nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cavity {
    /// The triangles in the order found. After [`Mesh::fill`], the new triangle on each rim edge.
    pub slots: Vec<u32>,
    /// The outline in positive order, without the hull edge that the vertex splits, if it splits one.
    pub rim: Vec<Rim>,
    stack: Vec<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Mesh {
    pub rect: Rect,
    pub points: Vec<Point>,
    triangles: Vec<Triangle>,
    narrow: bool,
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
        self.points.reserve_exact(vertices);
        self.triangles.reserve_exact(2 * vertices);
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

    /// Writes a triangle into a slot, which may be the first unused one, and points its twins back at it.
    #[inline(always)]
    pub(super) fn put(&mut self, slot: u32, [a, b, c]: [u32; 3], twins: [u32; 3]) {
        self.write(slot, Triangle { corners: [a, b, c, 0], twins: [twins[0], twins[1], twins[2], 0] });
        for (k, twin) in (0..).zip(twins) {
            self.point_back(twin, 4 * slot + k);
        }
    }

    #[inline(always)]
    fn write(&mut self, slot: u32, triangle: Triangle) {
        match self.triangles.get_mut(slot as usize) {
            Some(old) => *old = triangle,
            None => self.triangles.push(triangle),
        }
    }

    #[inline(always)]
    fn point_back(&mut self, twin: u32, edge: u32) {
        if let Some(other) = self.triangles.get_mut(twin as usize >> 2) {
            other.twins[twin as usize & 3] = edge;
        }
    }

    /// Finds the triangles whose circles hold `p`, which lies in or on `host`, without changing anything.
    /// The search crosses an edge only if `may_cross` allows it, given its ends and the vertex beyond it.
    #[inline(always)]
    pub fn dig(&self, host: u32, p: Point, cavity: &mut Cavity, may_cross: impl Fn([u32; 3]) -> bool) {
        let Cavity { slots, rim, stack } = cavity;
        slots.clear();
        rim.clear();
        slots.push(host);
        stack.extend([4 * host + 2, 4 * host + 1]);
        let mut edge = 4 * host;
        let mut from = self.tail(edge);
        loop {
            let (to, outer) = (self.tail(next(edge)), self.twin(edge));
            let (a, b) = (self.point(from), self.point(to));
            if outer != HULL {
                let apex = self.tail(prev(outer));
                if self.in_circle(b, a, self.point(apex), p) && may_cross([from, to, apex]) {
                    slots.push(outer >> 2);
                    stack.push(prev(outer));
                    edge = next(outer);
                    continue;
                }
            }
            if outer != HULL || orient(a, b, p) != 0 {
                rim.push(Rim { from, to, outer });
            }
            from = to;
            let Some(later) = stack.pop() else { return };
            edge = later;
        }
    }

    /// Joins `vertex` to the rim of its cavity. The one or two extra triangles take slots from `free`,
    /// or else new ones.
    #[inline(always)]
    pub fn fill(&mut self, vertex: u32, cavity: &mut Cavity, free: &mut Vec<u32>) {
        let Cavity { slots, rim, .. } = cavity;
        let mut unused = self.len();
        while slots.len() < rim.len() {
            slots.push(free.pop().unwrap_or_else(|| {
                unused += 1;
                unused - 1
            }));
        }
        let last = rim.len() - 1;
        let mut before = last;
        for (k, edge) in rim.iter().enumerate() {
            let after = if k == last { 0 } else { k + 1 };
            let onward = if rim[after].from == edge.to { 4 * slots[after] + 2 } else { HULL };
            let back = if rim[before].to == edge.from { 4 * slots[before] + 1 } else { HULL };
            let corners = [edge.from, edge.to, vertex, 0];
            self.write(slots[k], Triangle { corners, twins: [edge.outer, onward, back, 0] });
            self.point_back(edge.outer, 4 * slots[k]);
            before = k;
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
    pub fn locate(&self, mut triangle: u32, p: Point) -> u32 {
        // Varying the edge tried first keeps the walk from circling where the mesh is not Delaunay.
        let mut dice = 1u32;
        loop {
            let [a, b, c] = self.corners(triangle);
            let beyond = [orient(a, b, p) < 0, orient(b, c, p) < 0, orient(c, a, p) < 0];
            dice = dice.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let order = if dice >> 31 == 0 { [0, 1, 2] } else { [2, 1, 0] };
            match order.into_iter().find(|&k| beyond[k as usize]) {
                Some(k) => triangle = self.twin(4 * triangle + k) >> 2,
                None => return triangle,
            }
        }
    }
}
