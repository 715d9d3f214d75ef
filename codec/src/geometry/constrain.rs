//! Edges that stay against the Delaunay rule, and the flips that lead back to it.
//!
//! Forcing an edge follows Sloan, "A fast algorithm for generating constrained Delaunay triangulations"
//! (1993); restoring the rule follows Lawson (1977).

use std::collections::{BTreeMap, VecDeque};

use bitvec::vec::BitVec;

use super::editor::Editor;
use super::mesh::{HULL, next, prev};
use super::predicates::orient;

/// The forced edges, each with whether it is part of the terrain's outline.
#[derive(Clone, Debug, Default)]
pub(crate) struct Forced {
    edges: BTreeMap<[u32; 2], bool>,
    /// The vertices that have ever had one, which spares most look-ups.
    ends: BitVec,
}

impl Forced {
    #[inline]
    pub fn touches(&self, vertex: u32) -> bool {
        self.ends.get(vertex as usize).is_some_and(|bit| *bit)
    }

    #[inline]
    pub fn get(&self, a: u32, b: u32) -> Option<bool> {
        if self.touches(a) { self.edges.get(&[a.min(b), a.max(b)]).copied() } else { None }
    }

    /// An outline edge given twice has ground on both sides or neither, and so is none.
    pub fn add(&mut self, a: u32, b: u32, outline: bool) {
        self.ends.resize(self.ends.len().max(a.max(b) as usize + 1), false);
        [a, b].into_iter().for_each(|end| self.ends.set(end as usize, true));
        *self.edges.entry([a.min(b), a.max(b)]).or_default() ^= outline;
    }

    pub fn remove(&mut self, a: u32, b: u32) -> Option<bool> {
        if self.touches(a) { self.edges.remove(&[a.min(b), a.max(b)]) } else { None }
    }
}

/// How the final TIN departs from Delaunay.
#[derive(Debug, Default)]
pub(crate) struct Exceptions {
    /// Edges to flip, in waves: the flips of one wave share no triangle, so their order is free.
    pub flips: Vec<Vec<[u32; 2]>>,
    /// Triangles to leave out, each by one of its half-edges.
    pub drops: Vec<[u32; 2]>,
}

impl Exceptions {
    pub fn is_empty(&self) -> bool {
        self.flips.is_empty() && self.drops.is_empty()
    }
}

/// A forced edge in the way of another, which has got as far as `from`.
pub(crate) struct Obstacle {
    pub from: u32,
    pub edge: [u32; 2],
}

impl Editor {
    /// Makes the segment from `a` to `b` a forced edge, or a chain of them through the vertices on it.
    pub fn force(&mut self, mut a: u32, b: u32, outline: bool) -> Result<(), Obstacle> {
        self.irregular = true;
        while a != b {
            let (mut crossing, end) = self.crossings(a, b);
            if let Some(&edge) = crossing.iter().find(|edge| self.forced.get(edge[0], edge[1]).is_some()) {
                return Err(Obstacle { from: a, edge });
            }
            let mut made = Vec::new();
            while let Some([c, d]) = crossing.pop_front() {
                let Some(edge) = self.edge(c, d).filter(|&edge| self.mesh.can_flip(edge)) else {
                    crossing.push_back([c, d]);
                    continue;
                };
                let diagonal = self.flip(edge);
                let side = |vertex| {
                    orient(self.mesh.point(a), self.mesh.point(end), self.mesh.point(vertex)).signum()
                };
                if side(diagonal[0]) * side(diagonal[1]) < 0 {
                    crossing.push_back(diagonal)
                } else {
                    made.push(diagonal)
                }
            }
            self.forced.add(a, end, outline);
            self.legalize(made, |_, _| {});
            a = end;
        }
        Ok(())
    }

    /// The edges that the segment from `a` towards `b` crosses, and the first vertex that it meets.
    fn crossings(&self, a: u32, b: u32) -> (VecDeque<[u32; 2]>, u32) {
        let (mesh, mut crossed) = (&self.mesh, VecDeque::new());
        let side = |vertex| orient(mesh.point(a), mesh.point(b), mesh.point(vertex));
        let faces_b = |&spoke: &u32| side(mesh.tail(next(spoke))) <= 0 && side(mesh.tail(prev(spoke))) >= 0;
        let mut edge = next(self.spokes(a).find(faces_b).expect("the rectangle is convex"));
        loop {
            let ends = [mesh.tail(edge), mesh.tail(next(edge))];
            if let Some(&end) = ends.iter().find(|&&end| side(end) == 0) {
                return (crossed, end);
            }
            crossed.push_back(ends);
            let twin = mesh.twin(edge);
            edge = if side(mesh.tail(prev(twin))) > 0 { next(twin) } else { prev(twin) };
        }
    }

    fn breaks_the_rule(&self, edge: u32) -> bool {
        self.mesh.quad(edge).is_some_and(|quad @ [a, b, ..]| {
            let [p, q, r, s] = quad.map(|vertex| self.mesh.point(vertex));
            self.mesh.in_circle(p, q, r, s) && self.forced.get(a, b).is_none()
        })
    }

    /// Flips `suspects`, and the edges that this exposes, until only forced ones break the Delaunay rule.
    /// `flipped` sees each new edge and its two slots.
    fn legalize(&mut self, mut suspects: Vec<[u32; 2]>, mut flipped: impl FnMut([u32; 2], [u32; 2])) {
        while let Some([a, b]) = suspects.pop() {
            if let Some(edge) = self.edge(a, b).filter(|&edge| self.breaks_the_rule(edge)) {
                let slots = [edge >> 2, self.mesh.twin(edge) >> 2];
                let [c, d] = self.flip(edge);
                flipped([c, d], slots);
                suspects.extend([[a, c], [c, b], [b, d], [d, a]]);
            }
        }
    }

    fn half_edges(&self) -> impl Iterator<Item = u32> + '_ {
        self.triangles().flat_map(|slot| 4 * slot..4 * slot + 3)
    }

    fn ends(&self, edge: u32) -> [u32; 2] {
        [self.mesh.tail(edge), self.mesh.tail(next(edge))]
    }

    /// The triangles that are outside the outline but have no void corner to say so.
    pub fn outside(&self) -> Vec<u32> {
        let mesh = &self.mesh;
        let mut seen: BitVec = BitVec::repeat(false, mesh.len() as usize);
        let (mut outside, mut stack) = (Vec::new(), Vec::new());
        if self.forced.edges.values().any(|&outline| outline) {
            stack.push((self.spoke(0) >> 2, false));
            seen.set(stack[0].0 as usize, true);
        }
        while let Some((slot, inside)) = stack.pop() {
            if !inside && !mesh.corners(slot).iter().any(|corner| corner.is_void()) {
                outside.push(slot);
            }
            for edge in 4 * slot..4 * slot + 3 {
                let (twin, [a, b]) = (mesh.twin(edge), self.ends(edge));
                if twin != HULL && !seen.replace(twin as usize >> 2, true) {
                    stack.push((twin >> 2, inside != (self.forced.get(a, b) == Some(true))));
                }
            }
        }
        outside
    }

    /// Makes the mesh Delaunay, and returns what brings it back.
    pub fn relax(&mut self) -> Exceptions {
        if !std::mem::take(&mut self.irregular) {
            return Exceptions::default();
        }
        let drops = self.outside().into_iter().map(|slot| self.ends(4 * slot)).collect();
        self.forced = Forced::default();
        let illegal =
            self.half_edges().filter(|&edge| edge < self.mesh.twin(edge) && self.breaks_the_rule(edge));
        let (suspects, mut log) = (illegal.map(|edge| self.ends(edge)).collect(), Vec::new());
        self.legalize(suspects, |edge, slots| log.push((edge, slots)));
        let (mut flips, mut next_wave) = (Vec::<Vec<_>>::new(), BTreeMap::new());
        for (edge, slots) in log.into_iter().rev() {
            let wave = slots.iter().filter_map(|slot| next_wave.get(slot).copied()).max().unwrap_or(0);
            next_wave.extend(slots.map(|slot| (slot, wave + 1)));
            flips.resize(flips.len().max(wave + 1), Vec::new());
            flips[wave].push(edge);
        }
        Exceptions { flips, drops }
    }
}
