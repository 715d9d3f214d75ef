//! A Delaunay triangulation of a rectangle.
//!
//! The slots that an insertion or a flip writes are part of the format, because the traversal follows slot
//! order.

use super::handles::{Edge, Triangle, Vertex};
use super::point::{Point, Units};
use super::predicates::{NARROW_SPAN, in_circle, orient};
use super::rect::Rect;

/// From this many triangles on, a sort works in place: that is slower, but a copy would double the memory.
const COPY_LIMIT: usize = 1 << 22;

/// What is stored of a triangle. The fourth lane of each array is unused: it lets [`Edge::corner`] index
/// without a bounds check, and keeps a triangle within one cache line.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub(crate) struct Slot {
    pub(super) corners: [Vertex; 4],
    pub(super) twins: [Edge; 4],
}

impl Slot {
    /// What a slot holds between one triangle and the next.
    pub(super) const EMPTY: Self = Self::new([Vertex(0); 3], [Edge::HULL; 3]);

    #[inline(always)]
    const fn new([a, b, c]: [Vertex; 3], [ab, bc, ca]: [Edge; 3]) -> Self {
        Self { corners: [a, b, c, Vertex(0)], twins: [ab, bc, ca, Edge(0)] }
    }
}

/// Gives `edge`, unless it is [`Edge::HULL`], a new twin.
#[inline(always)]
pub(super) fn point_back(triangles: &mut [Slot], edge: Edge, twin: Edge) {
    if let Some(triangle) = triangles.get_mut(edge.triangle().index()) {
        triangle.twins[edge.corner()] = twin;
    }
}

/// The edges of a triangle that have `p` on their far side.
#[inline(always)]
fn beyond([a, b, c]: [Point<impl Copy>; 3], p: Point<impl Copy>) -> [bool; 3] {
    [orient(a, b, p) < 0, orient(b, c, p) < 0, orient(c, a, p) < 0]
}

/// Asks for an item to be brought into the cache, if there is one, without waiting for it. That
/// saves a sixth of the time to decode, and an eighth of the time to encode fast.
#[inline(always)]
#[allow(unsafe_code)]
fn prefetch<T>(items: &[T], index: usize) {
    let _address = items.as_ptr().wrapping_add(index);
    // SAFETY: every x86-64 processor has SSE, and a prefetch of any address neither faults nor reads a value.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address.cast());
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Mesh<Z = Units> {
    pub rect: Rect,
    pub points: Vec<Point<Z>>,
    pub(super) triangles: Vec<Slot>,
    /// Whether the in-circle test fits 64 bits.
    pub(super) narrow: bool,
}

impl<Z: Copy> Mesh<Z> {
    /// Two triangles over `rect`, with the given corner heights.
    pub fn new(rect: Rect, heights: [Z; 4]) -> Self {
        let points = rect.corners().iter().zip(heights).map(|(p, z)| p.with(z)).collect();
        let ([a, b, c, d], hull) = (Vertex::CORNERS, Edge::HULL);
        let triangles = vec![
            Slot::new([a, b, d], [hull, Triangle(1).edge(2), hull]),
            Slot::new([b, c, d], [hull, hull, Triangle(0).edge(1)]),
        ];
        let narrow = (0..2).all(|k| rect.max[k].abs_diff(rect.min[k]) < NARROW_SPAN);
        Self { rect, points, triangles, narrow }
    }

    /// The same triangles with another kind of height.
    pub fn map<W>(self, height: impl Fn(Z) -> W) -> Mesh<W> {
        let Self { rect, points, triangles, narrow } = self;
        Mesh { rect, points: points.into_iter().map(|p| p.with(height(p.z))).collect(), triangles, narrow }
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

    /// Whether a slot holds a triangle. Only removing a vertex leaves one that does not.
    pub fn is_live(&self, slot: Triangle) -> bool {
        let [a, b, _] = self.vertices(slot);
        a != b
    }

    /// Every slot, in order.
    #[inline(always)]
    pub fn slots(&self) -> impl Iterator<Item = Triangle> + Clone + use<Z> {
        (0..self.len()).map(Triangle)
    }

    #[inline(always)]
    pub fn vertices(&self, triangle: Triangle) -> [Vertex; 3] {
        let [a, b, c, _] = self.triangles[triangle].corners;
        [a, b, c]
    }

    #[inline(always)]
    pub fn corners(&self, triangle: Triangle) -> [Point<Z>; 3] {
        let [a, b, c] = self.vertices(triangle);
        [self.point(a), self.point(b), self.point(c)]
    }

    /// The vertex at which a half-edge starts and its twin, then the same for the next and the previous.
    #[inline(always)]
    pub(super) fn around(&self, edge: Edge) -> [(Vertex, Edge); 3] {
        let Slot { corners, twins } = &self.triangles[edge.triangle()];
        let at = |edge: Edge| (corners[edge.corner()], twins[edge.corner()]);
        [at(edge), at(edge.next()), at(edge.prev())]
    }

    /// Which edges of a triangle are on the hull.
    #[inline(always)]
    pub fn hull_edges(&self, triangle: Triangle) -> [bool; 3] {
        let [a, b, c, _] = self.triangles[triangle].twins;
        [a == Edge::HULL, b == Edge::HULL, c == Edge::HULL]
    }

    #[inline(always)]
    pub fn point(&self, vertex: Vertex) -> Point<Z> {
        self.points[vertex]
    }

    /// The vertex at which a half-edge starts.
    #[inline(always)]
    pub fn tail(&self, edge: Edge) -> Vertex {
        self.triangles[edge.triangle()].corners[edge.corner()]
    }

    /// The vertex at which it ends.
    #[inline(always)]
    pub fn head(&self, edge: Edge) -> Vertex {
        self.tail(edge.next())
    }

    /// The vertex of its triangle that is not on it.
    #[inline(always)]
    pub fn apex(&self, edge: Edge) -> Vertex {
        self.tail(edge.prev())
    }

    /// The same edge from the other side, or [`Edge::HULL`].
    #[inline(always)]
    pub fn twin(&self, edge: Edge) -> Edge {
        self.triangles[edge.triangle()].twins[edge.corner()]
    }

    #[inline(always)]
    pub fn in_circle(&self, a: Point<Z>, b: Point<Z>, c: Point<Z>, p: Point<Z>) -> bool {
        in_circle(a, b, c, p, self.narrow)
    }

    /// Writes a triangle into a slot, and points its twins back at it.
    #[inline(always)]
    pub(super) fn put(&mut self, slot: Triangle, corners: [Vertex; 3], twins: [Edge; 3]) {
        self.triangles[slot] = Slot::new(corners, twins);
        (0..3).for_each(|k| point_back(&mut self.triangles, twins[k], slot.edge(k)));
    }

    /// Sorts the slots, stably, by the `band` of each triangle's first corner. Returns each one's new slot.
    pub fn sort(&mut self, bands: usize, band: impl Fn(Point<Z>) -> usize) -> Vec<Triangle> {
        // A counting sort, which keeps the decoder linear. Each entry is a band first, and then a slot.
        let mut moves: Vec<u32> =
            self.triangles.iter().map(|triangle| band(self.point(triangle.corners[0])) as u32).collect();
        let mut starts = vec![0; bands + 1];
        moves.iter().for_each(|&band| starts[band as usize + 1] += 1);
        (0..bands).for_each(|band| starts[band + 1] += starts[band]);
        for slot in &mut moves {
            let start = &mut starts[*slot as usize];
            (*slot, *start) = (*start, *start + 1);
        }
        let moves: Vec<_> = moves.into_iter().map(Triangle).collect();
        let moved = |twin: Edge| {
            moves.get(twin.triangle().index()).map_or(Edge::HULL, |slot| slot.edge(twin.corner()))
        };
        let renumbered = |&Slot { corners, twins }: &Slot| Slot {
            corners,
            twins: [moved(twins[0]), moved(twins[1]), moved(twins[2]), Edge(0)],
        };
        if moves.len() < COPY_LIMIT {
            for (triangle, &slot) in self.triangles.clone().iter().zip(&moves) {
                self.triangles[slot] = renumbered(triangle);
            }
        } else {
            self.triangles.iter_mut().for_each(|triangle| *triangle = renumbered(triangle));
            let mut goals = moves.clone();
            for slot in 0..goals.len() {
                while let goal = goals[slot].index()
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
    pub fn fetch(&self, slot: Triangle) {
        prefetch(&self.triangles, slot.index());
    }

    /// The same for its corners and the triangles beside it.
    #[inline(always)]
    pub fn fetch_around(&self, slot: Triangle) {
        if let Some(Slot { corners, twins }) = self.triangles.get(slot.index()) {
            for k in 0..3 {
                prefetch(&self.points, corners[k].index());
                prefetch(&self.triangles, twins[k].triangle().index());
            }
        }
    }

    /// The vertices `[a, b, c, d]` around `edge`, as in the diagram at [`flip`](Self::flip).
    pub fn quad(&self, edge: Edge) -> Option<[Vertex; 4]> {
        let twin = self.twin(edge);
        (twin != Edge::HULL).then(|| [edge, twin, edge.prev(), twin.prev()].map(|e| self.tail(e)))
    }

    /// Whether `edge` is the diagonal of a strictly convex quadrilateral.
    pub fn can_flip(&self, edge: Edge) -> bool {
        self.quad(edge).is_some_and(|quad| {
            let [a, b, c, d] = quad.map(|v| self.point(v));
            orient(c, a, d) > 0 && orient(d, b, c) > 0
        })
    }

    /// Replaces an edge that [can flip](Self::can_flip) by the other diagonal.
    ///
    /// ```text
    ///            c                        c
    ///       ca /   \ bc              ca / | \ bc        `edge` runs from a to b, and its `twin` back.
    ///         a --> b       =>         a  |  b          The slot of `edge` gets d c a,
    ///       ad \   / db              ad \ | / db        and the slot of `twin` gets c d b.
    ///            d                        d
    /// ```
    pub fn flip(&mut self, edge: Edge) {
        let Some([a, b, c, d]) = self.quad(edge) else { return };
        let twin = self.twin(edge);
        let [bc, ca, ad, db] = [edge.next(), edge.prev(), twin.next(), twin.prev()].map(|e| self.twin(e));
        self.put(edge.triangle(), [d, c, a], [Edge::HULL, ca, ad]);
        self.put(twin.triangle(), [c, d, b], [edge.sibling(0), db, bc]);
    }

    /// Walks from `triangle` to one that holds `p`, which lies in the rectangle.
    pub fn locate(&self, triangle: Triangle, p: Point<impl Copy>) -> Triangle {
        self.walk(triangle, |corners| beyond(corners, p))
    }

    /// The same, giving up after `steps`.
    pub fn approach(&self, triangle: Triangle, p: Point<impl Copy>, mut steps: u32) -> Triangle {
        self.walk(triangle, |corners| {
            steps = steps.saturating_sub(1);
            if steps == 0 { [false; 3] } else { beyond(corners, p) }
        })
    }

    /// Walks until the goal is `beyond` no edge of the triangle.
    #[inline]
    pub fn walk(
        &self,
        mut triangle: Triangle,
        mut beyond: impl FnMut([Point<Z>; 3]) -> [bool; 3],
    ) -> Triangle {
        // Varying the edge tried first keeps the walk from circling where the mesh is not Delaunay.
        // The generator is the 32-bit congruential one of Numerical Recipes.
        let mut dice = 1u32;
        loop {
            let beyond = beyond(self.corners(triangle));
            dice = dice.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let order = if dice >> 31 == 0 { [0, 1, 2] } else { [2, 1, 0] };
            match order.into_iter().find(|&k| beyond[k]) {
                Some(k) => triangle = self.twin(triangle.edge(k)).triangle(),
                None => return triangle,
            }
        }
    }
}
