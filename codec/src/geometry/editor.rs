//! A mesh from which vertices can also be removed: the encoder's working triangulation.

use std::collections::BTreeSet;

use super::mesh::{Cavity, HULL, Mesh, Rim, next, prev};
use super::predicates::{Point, orient};

const GONE: u32 = u32::MAX;

/// The star of a vertex, and the triangles that would replace it. Reused like a [`Cavity`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Hole {
    /// The triangles of the star. After [`Editor::remove`], the slot of each of `patches`.
    pub slots: Vec<u32>,
    /// The neighbours in positive order, each with the half-edge beyond its edge to the next.
    pub rim: Vec<Rim>,
    /// The new triangles as ascending indices into `rim`, each after the one across its closing edge.
    patches: Vec<[u32; 3]>,
    ring: Vec<Point>,
    gaps: Vec<[u32; 2]>,
    outer: Vec<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Editor {
    pub mesh: Mesh,
    /// A half-edge that leaves each vertex.
    spokes: Vec<u32>,
    free_slots: Vec<u32>,
    free_vertices: Vec<u32>,
    /// Edges that stay whatever the Delaunay rule says, as ascending vertex pairs.
    pub forced: BTreeSet<[u32; 2]>,
    /// Whether any edge may break the Delaunay rule.
    pub irregular: bool,
}

impl Editor {
    /// Takes over the two triangles of a new mesh.
    pub fn new(mesh: Mesh) -> Self {
        let (free_slots, free_vertices, forced) = Default::default();
        Self { mesh, spokes: vec![0, 4, 5, 6], free_slots, free_vertices, forced, irregular: false }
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

    pub fn is_forced(&self, a: u32, b: u32) -> bool {
        self.forced.contains(&[a.min(b), a.max(b)])
    }

    /// The vertices but for the four corners, along a Z-order curve.
    pub fn sweep(&self) -> Vec<u32> {
        let spread = |n: i64| {
            let masks = [0x0000_ffff_0000_ffff, 0x00ff_00ff_00ff_00ff, 0x0f0f_0f0f_0f0f_0f0f];
            let masks = masks.into_iter().chain([0x3333_3333_3333_3333, 0x5555_5555_5555_5555]);
            masks.zip([16, 8, 4, 2, 1]).fold(n as u64, |n, (mask, shift)| (n | n << shift) & mask)
        };
        let key = |v| {
            let [x, y] = self.mesh.point(v).minus(self.mesh.point(0));
            spread(x) | spread(y) << 1
        };
        let live = (4..self.spokes.len() as u32).filter(|&v| self.has(v));
        let mut keyed: Vec<_> = live.map(|v| (key(v), v)).collect();
        keyed.sort_unstable_by_key(|entry| entry.0);
        keyed.iter().map(|entry| entry.1).collect()
    }

    /// Finds the cavity of `p`, which lies in or on `host`.
    #[inline]
    pub fn dig(&self, host: u32, p: Point, cavity: &mut Cavity) {
        if !self.irregular {
            return self.mesh.dig(host, p, cavity, |_| true);
        }
        self.mesh.dig(host, p, cavity, |[from, to, apex]| {
            let [a, b, c] = [from, to, apex].map(|v| self.mesh.point(v));
            let in_sight = orient(a, c, p) > 0 && orient(c, b, p) > 0;
            orient(a, b, p) == 0 || (in_sight && !self.is_forced(from, to))
        });
    }

    /// Adds `p`, whose cavity has just been found. Both halves of a forced edge under `p` stay forced.
    pub fn insert(&mut self, p: Point, cavity: &mut Cavity) -> u32 {
        let vertex = self.free_vertices.pop().unwrap_or_else(|| {
            self.mesh.points.push(p);
            self.spokes.push(GONE);
            self.spokes.len() as u32 - 1
        });
        self.mesh.points[vertex as usize] = p;
        if !self.forced.is_empty() {
            let [a, b, c] = self.mesh.vertices(cavity.slots[0]);
            for (a, b) in [(a, b), (b, c), (c, a)] {
                let under = orient(self.mesh.point(a), self.mesh.point(b), p) == 0;
                if under && self.forced.remove(&[a.min(b), a.max(b)]) {
                    self.forced.extend([a, b].map(|end| [end.min(vertex), end.max(vertex)]));
                }
            }
        }
        self.mesh.fill(vertex, cavity, &mut self.free_slots);
        for (edge, &slot) in cavity.rim.iter().zip(&cavity.slots) {
            self.spokes[edge.from as usize] = 4 * slot;
            self.spokes[edge.to as usize] = 4 * slot + 1;
        }
        self.spokes[vertex as usize] = 4 * cavity.slots[0] + 2;
        vertex
    }

    /// The half-edges that leave `vertex`, in positive order.
    #[inline]
    pub fn spokes(&self, vertex: u32) -> impl Iterator<Item = u32> + '_ {
        let mesh = &self.mesh;
        let mut first = self.spoke(vertex);
        if mesh.rect.sides(mesh.point(vertex)) != 0 {
            while mesh.twin(first) != HULL {
                first = next(mesh.twin(first));
            }
        }
        let turn = move |&edge: &u32| Some(mesh.twin(prev(edge))).filter(|&e| e != HULL && e != first);
        std::iter::successors(Some(first), turn)
    }

    /// Lists the star of `vertex`, which is not a corner of the rectangle.
    #[inline]
    pub fn open(&self, vertex: u32, hole: &mut Hole) {
        hole.slots.clear();
        hole.rim.clear();
        for spoke in self.spokes(vertex) {
            let (from, to) = (self.mesh.tail(next(spoke)), self.mesh.tail(prev(spoke)));
            hole.slots.push(spoke >> 2);
            hole.rim.push(Rim { from, to, outer: self.mesh.twin(next(spoke)) });
        }
        let (to, from) = (hole.rim[0].from, hole.rim[hole.rim.len() - 1].to);
        if from != to {
            hole.rim.push(Rim { from, to, outer: HULL });
        }
    }

    /// Finds the Delaunay triangles that fill an [opened](Self::open) hole, showing each to `accept`.
    /// Returns false as soon as one is turned down.
    #[inline]
    pub fn patch(&self, hole: &mut Hole, mut accept: impl FnMut([Point; 3]) -> bool) -> bool {
        let Hole { rim, patches, ring, gaps, .. } = hole;
        patches.clear();
        ring.clear();
        ring.extend(rim.iter().map(|edge| self.mesh.point(edge.from)));
        gaps.clear();
        gaps.push([0, ring.len() as u32 - 1]);
        while let Some([first, last]) = gaps.pop() {
            let (a, c) = (ring[first as usize], ring[last as usize]);
            let mut best = None;
            for k in first + 1..last {
                let p = ring[k as usize];
                if orient(a, p, c) > 0 && best.is_none_or(|(_, b)| self.mesh.in_circle(a, b, c, p)) {
                    best = Some((k, p));
                }
            }
            // Only an irregular mesh can leave a gap with no apex.
            let Some((apex, _)) = best.filter(|&(_, b)| accept([a, b, c])) else { return false };
            patches.push([first, apex, last]);
            gaps.extend([[first, apex], [apex, last]].into_iter().filter(|[from, to]| to - from > 1));
        }
        true
    }

    /// Replaces the star of `vertex` by its [patches](Self::patch).
    pub fn remove(&mut self, vertex: u32, hole: &mut Hole) {
        let Hole { slots, rim, patches, outer, .. } = hole;
        for slot in slots.drain(patches.len()..) {
            self.mesh.put(slot, [0; 3], [HULL; 3]);
            self.free_slots.push(slot);
        }
        // In reverse, each patch is an ear of what is left of the hole.
        outer.clear();
        outer.extend(rim.iter().map(|edge| edge.outer));
        for (k, (patch, &slot)) in patches.iter().zip(&*slots).enumerate().rev() {
            let [first, apex, last] = patch.map(|index| index as usize);
            let corners = [first, apex, last].map(|index| rim[index].from);
            self.mesh.put(
                slot,
                corners,
                [outer[first], outer[apex], if k == 0 { outer[last] } else { HULL }],
            );
            outer[first] = 4 * slot + 2;
            self.note_spokes(slot);
        }
        self.spokes[vertex as usize] = GONE;
        self.free_vertices.push(vertex);
    }

    /// See [`Mesh::flip`].
    pub fn flip(&mut self, edge: u32) {
        let twin = self.mesh.twin(edge);
        self.mesh.flip(edge);
        self.note_spokes(edge >> 2);
        self.note_spokes(twin >> 2);
    }

    #[inline]
    fn note_spokes(&mut self, slot: u32) {
        for (k, vertex) in (0..).zip(self.mesh.vertices(slot)) {
            self.spokes[vertex as usize] = 4 * slot + k;
        }
    }

    /// The half-edge from `a` to `b`, if there is one.
    pub fn edge(&self, a: u32, b: u32) -> Option<u32> {
        self.spokes(a).find(|&edge| self.mesh.tail(next(edge)) == b)
    }
}
