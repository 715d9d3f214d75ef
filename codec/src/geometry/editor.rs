//! A mesh from which vertices can also be removed: the encoder's working triangulation.
//!
//! ```text
//!        rim[2] --- rim[1]                  rim[2] --- rim[1]       Removing v leaves a hole. Each
//!         /  \     /  \                      / |     .' |  \        patch `first apex last` takes the
//!    rim[3] --- v --- rim[0]     =>     rim[3] |   .'   | rim[0]    apex whose circle holds no other
//!         \  /     \  /                      \ | .'     |  /        point of the rim, and leaves up to
//!        rim[4] --- rim[5]                  rim[4] --- rim[5]       two smaller gaps.
//! ```

use std::hint::select_unpredictable;

use super::cavity::{Cavity, Fan, FanTriangle, Gate};
use super::forced::Forced;
use super::handles::{Edge, Triangle, Vertex};
use super::mesh::Mesh;
use super::point::{Point, Units};
use super::predicates::{cross, orient};

/// The spoke of a vertex that has been removed.
const GONE: Edge = Edge::HULL;

/// An edge of a hole's outline, which ends where the next one starts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rim<Z> {
    pub from: Vertex,
    pub point: Point<Z>,
    /// The half-edge on the other side.
    outer: Edge,
}

/// The star of a vertex, and the triangles that would replace it. Reused like a [`Cavity`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Hole<Z = Units> {
    /// The triangles of the star. After [`Editor::remove`], the slot of each of `patches`.
    pub slots: Vec<Triangle>,
    /// The neighbours in positive order.
    pub rim: Vec<Rim<Z>>,
    /// The new triangles as ascending indices into `rim`, each after the one across its closing edge.
    patches: Vec<[u32; 3]>,
    gaps: Vec<[u32; 2]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Editor<Z = Units> {
    pub mesh: Mesh<Z>,
    /// A half-edge that leaves each vertex.
    spokes: Vec<Edge>,
    free_slots: Vec<Triangle>,
    free_vertices: Vec<Vertex>,
    pub forced: Forced,
    /// Whether any edge may break the Delaunay rule.
    pub irregular: bool,
    /// Whether an insertion only splits the triangles under the vertex.
    splitting: bool,
}

/// How far along a Z-order curve a vertex is.
#[inline]
fn z_order(mesh: &Mesh<impl Copy>, vertex: Vertex) -> u64 {
    let spread = |n: i64| {
        let step = |n: u64, shift: u32, mask: u64| (n | n << shift) & mask;
        let n = step(step(n as u64, 16, 0x0000_ffff_0000_ffff), 8, 0x00ff_00ff_00ff_00ff);
        step(step(step(n, 4, 0x0f0f_0f0f_0f0f_0f0f), 2, 0x3333_3333_3333_3333), 1, 0x5555_5555_5555_5555)
    };
    let [x, y] = mesh.point(vertex).minus(mesh.point(Vertex::CORNERS[0]));
    spread(x) | spread(y) << 1
}

/// Sorts by the keys, a digit at a time from the lowest.
fn radix_sort(mut keyed: Vec<(u64, Vertex)>) -> Vec<(u64, Vertex)> {
    /// The keys of a block of the usual size then have two digits.
    const BITS: usize = 10;
    let length = u64::BITS - keyed.iter().fold(0, |all, entry| all | entry.0).leading_zeros();
    let mut spare = keyed.clone();
    for shift in (0..length).step_by(BITS) {
        let (digit, mut starts) = (|key: u64| (key >> shift) as usize % (1 << BITS), [0u32; 1 << BITS]);
        keyed.iter().for_each(|entry| starts[digit(entry.0)] += 1);
        starts.iter_mut().fold(0, |before, start| before + std::mem::replace(start, before));
        for &entry in &keyed {
            let start = &mut starts[digit(entry.0)];
            (spare[*start as usize], *start) = (entry, *start + 1);
        }
        std::mem::swap(&mut keyed, &mut spare);
    }
    keyed
}

/// The items several times over, each time 16 times as densely. Points in spatial order that are inserted so
/// keep their cavities small, as they would in a random order, and still find their hosts close by.
pub(crate) fn sparse_rounds<T>(items: &[T]) -> impl Iterator<Item = &T> {
    [4096, 256, 16, 1].into_iter().flat_map(|stride| items.iter().step_by(stride))
}

/// The edges of an irregular mesh that the cavity of `p` may cross.
fn gate<Z: Copy>(forced: &Forced, splitting: bool, p: Point<Z>) -> impl Gate<Z> {
    move |points: &[Point<Z>], [from, to, apex]: [Vertex; 3]| {
        let [a, b, c] = [from, to, apex].map(|vertex| points[vertex]);
        if splitting {
            return orient(a, b, p) == 0;
        }
        let in_sight = orient(a, c, p) > 0 && orient(c, b, p) > 0;
        in_sight && forced.get(from, to).is_none()
    }
}

impl<Z: Copy> Editor<Z> {
    /// Takes over the two triangles of a new mesh.
    pub fn new(mesh: Mesh<Z>) -> Self {
        let (free_slots, free_vertices, forced) = Default::default();
        Self {
            mesh,
            spokes: [Triangle(0).edge(0)].into_iter().chain(Triangle(1).edges()).collect(),
            free_slots,
            free_vertices,
            forced,
            irregular: false,
            splitting: false,
        }
    }

    /// The Delaunay triangulation of a new mesh and distinct `points`, which become the vertices after the
    /// corners.
    pub fn of(mesh: Mesh<Z>, points: impl ExactSizeIterator<Item = Point<Z>>) -> Self {
        let mut editor = Self::new(mesh);
        editor.mesh.reserve(points.len());
        editor.mesh.points.extend(points);
        // For the sweep every vertex is there. Then each is freed just before its turn, so it keeps its number.
        editor.spokes.resize(editor.mesh.points.len(), Edge(0));
        let (order, mut near) = (editor.sweep(), Vertex::CORNERS[0]);
        editor.spokes[Vertex::CORNERS.len()..].fill(GONE);
        for &vertex in sparse_rounds(&order) {
            if !editor.has(vertex) {
                let p = editor.mesh.point(vertex);
                editor.free_vertices.push(vertex);
                near = editor.insert(editor.locate(near, p), p).0;
            }
        }
        editor
    }

    /// From now on, insertions pay no heed to the Delaunay rule.
    pub fn split_only(&mut self) {
        (self.irregular, self.splitting) = (true, true);
    }

    pub fn vertex_count(&self) -> usize {
        self.spokes.len() - self.free_vertices.len()
    }

    pub fn has(&self, vertex: Vertex) -> bool {
        self.spokes[vertex] != GONE
    }

    /// A half-edge that leaves `vertex`.
    pub fn spoke(&self, vertex: Vertex) -> Edge {
        self.spokes[vertex]
    }

    /// A triangle that holds `p`, found by walking from the vertex `near`.
    pub fn locate(&self, near: Vertex, p: Point<Z>) -> Triangle {
        self.mesh.locate(self.spoke(near).triangle(), p)
    }

    /// The vertex at the position of `p`, or else a triangle that holds it, walking from the vertex `near`.
    pub fn find(&self, p: Point<Z>, near: Vertex) -> Result<Vertex, Triangle> {
        let host = self.locate(near, p);
        self.mesh.vertices(host).into_iter().find(|&v| self.mesh.point(v).rank() == p.rank()).ok_or(host)
    }

    /// Adds a vertex, unless there is one at its position.
    pub fn include(&mut self, p: Point<Z>, near: Vertex) -> Vertex {
        self.find(p, near).unwrap_or_else(|host| self.insert(host, p).0)
    }

    pub fn triangles(&self) -> impl Iterator<Item = Triangle> + '_ {
        self.mesh.slots().filter(|&slot| self.mesh.is_live(slot))
    }

    /// The vertices but for the four corners, along a Z-order curve.
    pub fn sweep(&self) -> Vec<Vertex> {
        let live = (Vertex::CORNERS.len()..self.spokes.len()).map(Vertex::at).filter(|&v| self.has(v));
        let keyed = live.map(|v| (z_order(&self.mesh, v), v)).collect();
        radix_sort(keyed).iter().map(|entry| entry.1).collect()
    }

    /// See [`Mesh::dig`].
    #[inline]
    pub fn dig(&self, host: Triangle, p: Point<Z>, cavity: &mut Cavity) {
        let gate = gate(&self.forced, self.splitting, p);
        if cfg!(target_arch = "wasm32") {
            // The browser's module must be small, so one search serves both cases.
            self.mesh.dig(host, p, cavity, |points: &[Point<Z>], edge| !self.irregular || gate(points, edge));
        } else if self.irregular {
            self.mesh.dig(host, p, cavity, gate);
        } else {
            self.mesh.dig(host, p, cavity, |_: &[Point<Z>], _| true);
        }
    }

    /// Adds `p`, which lies in or on `host`, and returns its number. Both halves of a forced edge under `p`
    /// stay forced.
    pub fn insert(&mut self, host: Triangle, p: Point<Z>) -> (Vertex, Fan) {
        let Self { mesh, spokes, free_slots, forced, irregular, .. } = self;
        let vertex = self.free_vertices.pop().unwrap_or_else(|| {
            mesh.points.push(p);
            spokes.push(GONE);
            Vertex::at(spokes.len() - 1)
        });
        mesh.points[vertex] = p;
        if *irregular {
            let [a, b, c] = mesh.vertices(host);
            for (a, b) in [(a, b), (b, c), (c, a)] {
                if orient(mesh.point(a), mesh.point(b), p) == 0
                    && let Some(outline) = forced.remove(a, b)
                {
                    [a, b].into_iter().for_each(|end| forced.add(end, vertex, outline));
                }
            }
        }
        let made = |slot: Triangle, FanTriangle { from, to, .. }| {
            (spokes[from], spokes[to]) = (slot.edge(0), slot.edge(1));
        };
        let fan = if *irregular {
            mesh.insert(host, (vertex, p), || free_slots.pop(), gate(forced, self.splitting, p), made)
        } else {
            mesh.insert(host, (vertex, p), || free_slots.pop(), |_: &[Point<Z>], _| true, made)
        };
        spokes[vertex] = host.edge(2);
        (vertex, fan)
    }

    /// A half-edge that leaves `vertex`, from which turning in positive order meets them all.
    #[inline]
    fn first_spoke(&self, vertex: Vertex) -> Edge {
        let (mesh, mut first) = (&self.mesh, self.spoke(vertex));
        if mesh.rect.sides(mesh.point(vertex)) != 0 {
            while mesh.twin(first) != Edge::HULL {
                first = mesh.twin(first).next();
            }
        }
        first
    }

    /// The half-edges that leave `vertex`.
    pub fn spokes(&self, vertex: Vertex) -> impl Iterator<Item = Edge> + '_ {
        let first = self.first_spoke(vertex);
        let turn = move |&edge: &Edge| {
            Some(self.mesh.twin(edge.prev())).filter(|&edge| edge != Edge::HULL && edge != first)
        };
        std::iter::successors(Some(first), turn)
    }

    /// The half-edge from `a` to `b`, if there is one. It turns around both, so one of high degree is no burden.
    pub fn edge(&self, a: Vertex, b: Vertex) -> Option<Edge> {
        let (mut from_a, mut from_b) = (self.spokes(a), self.spokes(b));
        loop {
            let (out, back) = (from_a.next()?, from_b.next()?.prev());
            if self.mesh.head(out) == b {
                return Some(out);
            } else if self.mesh.tail(back) == a {
                return Some(back);
            }
        }
    }

    /// See [`Mesh::flip`]. Returns the ends of the new edge.
    pub fn flip(&mut self, edge: Edge) -> [Vertex; 2] {
        let twin = self.mesh.twin(edge);
        self.mesh.flip(edge);
        self.note_spokes(edge.triangle());
        self.note_spokes(twin.triangle());
        let [d, c, _] = self.mesh.vertices(edge.triangle());
        [c, d]
    }

    /// Starts to bring the stars of the next few vertices into the cache, the nearest furthest.
    #[inline(always)]
    pub fn fetch_stars(&self, mut coming: impl Iterator<Item = Vertex>) {
        let mut spoke = || coming.next().map_or(GONE, |vertex| self.spoke(vertex));
        let (first, second, third) = (spoke(), spoke(), spoke());
        if first != GONE {
            self.mesh.fetch_around(self.mesh.twin(first).triangle());
            self.mesh.fetch_around(self.mesh.twin(first.prev()).triangle());
        }
        self.mesh.fetch_around(second.triangle());
        self.mesh.fetch(third.triangle());
    }

    /// Lists the star of `vertex`, which is not a corner of the rectangle.
    #[inline]
    pub fn open(&self, vertex: Vertex, hole: &mut Hole<Z>) {
        let (mesh, Hole { slots, rim, .. }) = (&self.mesh, hole);
        slots.clear();
        rim.clear();
        let first = self.first_spoke(vertex);
        let mut spoke = first;
        loop {
            let [_, (from, outer), (to, onward)] = mesh.around(spoke);
            slots.push(spoke.triangle());
            rim.push(Rim { from, point: mesh.point(from), outer });
            if onward == Edge::HULL {
                return rim.push(Rim { from: to, point: mesh.point(to), outer: Edge::HULL });
            }
            if onward == first {
                return;
            }
            spoke = onward;
        }
    }

    /// Finds the Delaunay triangles that fill an [opened](Self::open) hole, showing each to `accept`.
    /// Returns false as soon as one is turned down.
    #[inline]
    pub fn patch(&self, hole: &mut Hole<Z>, mut accept: impl FnMut([Point<Z>; 3]) -> bool) -> bool {
        let Hole { rim, patches, gaps, .. } = hole;
        patches.clear();
        gaps.clear();
        let [mut first, mut last] = [0, rim.len() - 1];
        loop {
            let (a, c) = (rim[first].point, rim[last].point);
            let apex = first + self.apex(&rim[first..last], c);
            let b = rim[apex].point;
            // Only an irregular mesh can leave a gap with no apex.
            if apex == first || !accept([a, b, c]) {
                return false;
            }
            patches.push([first as u32, apex as u32, last as u32]);
            [first, last] = match (apex - first > 1, last - apex > 1) {
                (true, true) => {
                    gaps.push([first as u32, apex as u32]);
                    [apex, last]
                }
                (true, false) => [first, apex],
                (false, true) => [apex, last],
                (false, false) => match gaps.pop() {
                    Some(gap) => gap.map(|end| end as usize),
                    None => return true,
                },
            };
        }
    }

    /// The point of `rim` whose circle with the first and with `c` holds no other, or 0 if none is on the right side.
    #[inline(always)]
    fn apex(&self, rim: &[Rim<Z>], c: Point<Z>) -> usize {
        // That is the one which sees them at the widest angle: it has the least cotangent.
        let (a, mut apex, mut cosine, mut sine) = (rim[0].point, 0, 1i64, 0i64);
        for (k, &Rim { point, .. }) in rim.iter().enumerate().skip(1) {
            let (u, v) = (c.minus(point), a.minus(point));
            let (dot, area) = (u[0] * v[0] + u[1] * v[1], cross(u, v));
            let gain = i128::from(cosine) * i128::from(area) - i128::from(dot) * i128::from(sine);
            let wider = if gain == 0 {
                area > 0 && (apex == 0 || self.mesh.in_circle(a, rim[apex].point, c, point))
            } else {
                (area > 0) & (gain > 0)
            };
            apex = select_unpredictable(wider, k, apex);
            cosine = select_unpredictable(wider, dot, cosine);
            sine = select_unpredictable(wider, area, sine);
        }
        apex
    }

    /// Replaces the star of `vertex` by its [patches](Self::patch).
    pub fn remove(&mut self, vertex: Vertex, hole: &mut Hole<Z>) {
        let Hole { slots, rim, patches, .. } = hole;
        for slot in slots.drain(patches.len()..) {
            self.mesh.put(slot, [Vertex(0); 3], [Edge::HULL; 3]);
            self.free_slots.push(slot);
        }
        // In reverse, each patch is an ear of what is left of the hole.
        for (k, (patch, &slot)) in patches.iter().zip(&*slots).enumerate().rev() {
            let [first, apex, last] = patch.map(|index| index as usize);
            let corners = [first, apex, last].map(|index| rim[index].from);
            let closing = if k == 0 { rim[last].outer } else { Edge::HULL };
            self.mesh.put(slot, corners, [rim[first].outer, rim[apex].outer, closing]);
            rim[first].outer = slot.edge(2);
            self.note_spokes(slot);
        }
        self.spokes[vertex] = GONE;
        self.free_vertices.push(vertex);
    }

    #[inline]
    fn note_spokes(&mut self, slot: Triangle) {
        for (k, vertex) in self.mesh.vertices(slot).into_iter().enumerate() {
            self.spokes[vertex] = slot.edge(k);
        }
    }
}
