//! A mesh from which vertices can also be removed: the encoder's working triangulation.

use super::cavity::{Blade, Cavity, Fan, Gate};
use super::constrain::Forced;
use super::mesh::{HULL, Mesh, next, prev};
use super::predicates::{Point, orient};

const GONE: u32 = u32::MAX;

/// An edge of a hole's outline, which ends where the next one starts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rim {
    pub from: u32,
    pub point: Point,
    /// The half-edge on the other side.
    outer: u32,
}

/// The star of a vertex, and the triangles that would replace it. Reused like a [`Cavity`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Hole {
    /// The triangles of the star. After [`Editor::remove`], the slot of each of `patches`.
    pub slots: Vec<u32>,
    /// The neighbours in positive order.
    pub rim: Vec<Rim>,
    /// The new triangles as ascending indices into `rim`, each after the one across its closing edge.
    patches: Vec<[u32; 3]>,
    gaps: Vec<[u32; 2]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Editor {
    pub mesh: Mesh,
    /// A half-edge that leaves each vertex.
    spokes: Vec<u32>,
    free_slots: Vec<u32>,
    free_vertices: Vec<u32>,
    pub forced: Forced,
    /// Whether any edge may break the Delaunay rule.
    pub irregular: bool,
    /// Whether an insertion only splits the triangles under the vertex.
    splitting: bool,
}

/// How far along a Z-order curve a vertex is.
#[inline]
fn z_order(mesh: &Mesh, vertex: u32) -> u64 {
    let spread = |n: i64| {
        let step = |n: u64, shift: u32, mask: u64| (n | n << shift) & mask;
        let n = step(step(n as u64, 16, 0x0000_ffff_0000_ffff), 8, 0x00ff_00ff_00ff_00ff);
        step(step(step(n, 4, 0x0f0f_0f0f_0f0f_0f0f), 2, 0x3333_3333_3333_3333), 1, 0x5555_5555_5555_5555)
    };
    let [x, y] = mesh.point(vertex).minus(mesh.point(0));
    spread(x) | spread(y) << 1
}

/// The edges of an irregular mesh that the cavity of `p` may cross.
fn gate(forced: &Forced, splitting: bool, p: Point) -> impl Gate {
    move |points: &[Point], [from, to, apex]: [u32; 3]| {
        let [a, b, c] = [from, to, apex].map(|vertex| points[vertex as usize]);
        if splitting {
            return orient(a, b, p) == 0;
        }
        let in_sight = orient(a, c, p) > 0 && orient(c, b, p) > 0;
        in_sight && forced.get(from, to).is_none()
    }
}

impl Editor {
    /// Takes over the two triangles of a new mesh.
    pub fn new(mesh: Mesh) -> Self {
        let (free_slots, free_vertices, forced) = Default::default();
        Self {
            mesh,
            spokes: vec![0, 4, 5, 6],
            free_slots,
            free_vertices,
            forced,
            irregular: false,
            splitting: false,
        }
    }

    /// The Delaunay triangulation of a new mesh and distinct `points`, which become vertices 4 and on.
    pub fn of(mesh: Mesh, points: &[Point]) -> Self {
        let mut editor = Self::new(mesh);
        editor.mesh.reserve(points.len());
        editor.mesh.points.extend(points);
        editor.spokes.resize(4 + points.len(), 0);
        let (order, mut near) = (editor.sweep(), 0);
        editor.spokes[4..].fill(GONE);
        // Sparse rounds first keep the cavities small.
        for &vertex in [4096, 256, 16, 1].into_iter().flat_map(|stride| order.iter().step_by(stride)) {
            if !editor.has(vertex) {
                let p = editor.mesh.point(vertex);
                editor.free_vertices.push(vertex);
                near = editor.insert(editor.mesh.locate(editor.spoke(near) >> 2, p), p).0;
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

    pub fn has(&self, vertex: u32) -> bool {
        self.spokes[vertex as usize] != GONE
    }

    /// A half-edge that leaves `vertex`.
    pub fn spoke(&self, vertex: u32) -> u32 {
        self.spokes[vertex as usize]
    }

    /// Whether a slot holds a triangle.
    pub fn is_live(&self, slot: u32) -> bool {
        let [a, b, _] = self.mesh.vertices(slot);
        a != b
    }

    pub fn triangles(&self) -> impl Iterator<Item = u32> + '_ {
        (0..self.mesh.len()).filter(|&slot| self.is_live(slot))
    }

    /// The vertices but for the four corners, along a Z-order curve.
    pub fn sweep(&self) -> Vec<u32> {
        let live = (4..self.spokes.len() as u32).filter(|&v| self.has(v));
        let mut keyed: Vec<_> = live.map(|v| (z_order(&self.mesh, v), v)).collect();
        keyed.sort_unstable_by_key(|entry| entry.0);
        keyed.iter().map(|entry| entry.1).collect()
    }

    /// See [`Mesh::dig`].
    #[inline]
    pub fn dig(&self, host: u32, p: Point, cavity: &mut Cavity) {
        if self.irregular {
            self.mesh.dig(host, p, cavity, gate(&self.forced, self.splitting, p));
        } else {
            self.mesh.dig(host, p, cavity, |_: &[Point], _| true);
        }
    }

    /// Adds `p`, which lies in or on `host`, and returns its number. Both halves of a forced edge under `p`
    /// stay forced.
    pub fn insert(&mut self, host: u32, p: Point) -> (u32, Fan) {
        let Self { mesh, spokes, free_slots, forced, irregular, .. } = self;
        let vertex = self.free_vertices.pop().unwrap_or_else(|| {
            mesh.points.push(p);
            spokes.push(GONE);
            spokes.len() as u32 - 1
        });
        mesh.points[vertex as usize] = p;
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
        let made = |slot, blade: Blade| {
            (spokes[blade.from as usize], spokes[blade.to as usize]) = (4 * slot, 4 * slot + 1);
        };
        let fan = if *irregular {
            mesh.insert(host, vertex, || free_slots.pop(), gate(forced, self.splitting, p), made)
        } else {
            mesh.insert(host, vertex, || free_slots.pop(), |_: &[Point], _| true, made)
        };
        spokes[vertex as usize] = 4 * host + 2;
        (vertex, fan)
    }

    /// A half-edge that leaves `vertex`, from which turning in positive order meets them all.
    #[inline]
    fn first_spoke(&self, vertex: u32) -> u32 {
        let (mesh, mut first) = (&self.mesh, self.spoke(vertex));
        if mesh.rect.sides(mesh.point(vertex)) != 0 {
            while mesh.twin(first) != HULL {
                first = next(mesh.twin(first));
            }
        }
        first
    }

    /// The half-edges that leave `vertex`.
    pub fn spokes(&self, vertex: u32) -> impl Iterator<Item = u32> + '_ {
        let first = self.first_spoke(vertex);
        let turn =
            move |&edge: &u32| Some(self.mesh.twin(prev(edge))).filter(|&edge| edge != HULL && edge != first);
        std::iter::successors(Some(first), turn)
    }

    /// The half-edge from `a` to `b`, if there is one. It turns around both, so one of high degree is no burden.
    pub fn edge(&self, a: u32, b: u32) -> Option<u32> {
        let (mut from_a, mut from_b) = (self.spokes(a), self.spokes(b));
        loop {
            let (out, back) = (from_a.next()?, prev(from_b.next()?));
            if self.mesh.tail(next(out)) == b {
                return Some(out);
            } else if self.mesh.tail(back) == a {
                return Some(back);
            }
        }
    }

    /// See [`Mesh::flip`]. Returns the ends of the new edge.
    pub fn flip(&mut self, edge: u32) -> [u32; 2] {
        let twin = self.mesh.twin(edge);
        self.mesh.flip(edge);
        self.note_spokes(edge >> 2);
        self.note_spokes(twin >> 2);
        let [d, c, _] = self.mesh.vertices(edge >> 2);
        [c, d]
    }

    /// Starts to bring the stars of the next few vertices into the cache, the nearest furthest.
    #[inline(always)]
    pub fn fetch_stars(&self, mut coming: impl Iterator<Item = u32>) {
        let mut spoke = || coming.next().map_or(GONE, |vertex| self.spoke(vertex));
        let (first, second, third) = (spoke(), spoke(), spoke());
        if first != GONE {
            self.mesh.fetch_around(self.mesh.twin(first) >> 2);
            self.mesh.fetch_around(self.mesh.twin(prev(first)) >> 2);
        }
        self.mesh.fetch_around(second >> 2);
        self.mesh.fetch(third >> 2);
    }

    /// Lists the star of `vertex`, which is not a corner of the rectangle.
    #[inline]
    pub fn open(&self, vertex: u32, hole: &mut Hole) {
        let (mesh, Hole { slots, rim, .. }) = (&self.mesh, hole);
        slots.clear();
        rim.clear();
        let first = self.first_spoke(vertex);
        let mut spoke = first;
        loop {
            let [_, (from, outer), (to, onward)] = mesh.around(spoke);
            slots.push(spoke >> 2);
            rim.push(Rim { from, point: mesh.point(from), outer });
            if onward == HULL {
                return rim.push(Rim { from: to, point: mesh.point(to), outer: HULL });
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
    pub fn patch(&self, hole: &mut Hole, mut accept: impl FnMut([Point; 3]) -> bool) -> bool {
        let Hole { rim, patches, gaps, .. } = hole;
        patches.clear();
        gaps.clear();
        let [mut first, mut last] = [0, rim.len() - 1];
        loop {
            let (a, c) = (rim[first].point, rim[last].point);
            let (mut apex, mut b) = (first, a);
            for (k, &Rim { point, .. }) in (first + 1..).zip(&rim[first + 1..last]) {
                if orient(a, point, c) > 0 && (apex == first || self.mesh.in_circle(a, b, c, point)) {
                    (apex, b) = (k, point);
                }
            }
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

    /// Replaces the star of `vertex` by its [patches](Self::patch).
    pub fn remove(&mut self, vertex: u32, hole: &mut Hole) {
        let Hole { slots, rim, patches, .. } = hole;
        for slot in slots.drain(patches.len()..) {
            self.mesh.put(slot, [0; 3], [HULL; 3]);
            self.free_slots.push(slot);
        }
        // In reverse, each patch is an ear of what is left of the hole.
        for (k, (patch, &slot)) in patches.iter().zip(&*slots).enumerate().rev() {
            let [first, apex, last] = patch.map(|index| index as usize);
            let corners = [first, apex, last].map(|index| rim[index].from);
            let closing = if k == 0 { rim[last].outer } else { HULL };
            self.mesh.put(slot, corners, [rim[first].outer, rim[apex].outer, closing]);
            rim[first].outer = 4 * slot + 2;
            self.note_spokes(slot);
        }
        self.spokes[vertex as usize] = GONE;
        self.free_vertices.push(vertex);
    }

    #[inline]
    fn note_spokes(&mut self, slot: u32) {
        for (k, vertex) in (0..).zip(self.mesh.vertices(slot)) {
            self.spokes[vertex as usize] = 4 * slot + k;
        }
    }
}
