//! Edges that stay against the Delaunay rule, and the flips that lead back to it.
//!
//! Forcing an edge follows Sloan, "A fast algorithm for generating constrained Delaunay triangulations"
//! (1993); restoring the rule follows Lawson (1977).

use std::collections::{BTreeMap, VecDeque};

use bitvec::vec::BitVec;

use super::editor::Editor;
use super::forced::Forced;
use super::handles::{Edge, Triangle, Vertex};
use super::point::Height;
use super::predicates::orient;

/// How the final TIN departs from Delaunay.
#[derive(Debug, Default)]
pub(crate) struct Exceptions {
    /// Edges to flip, in waves: the flips of one wave share no triangle, so their order is free.
    pub flips: Vec<Vec<[Vertex; 2]>>,
    /// Triangles to leave out, each by one of its half-edges.
    pub drops: Vec<[Vertex; 2]>,
}

impl Exceptions {
    pub fn is_empty(&self) -> bool {
        self.flips.is_empty() && self.drops.is_empty()
    }
}

/// A forced edge in the way of another, which has got as far as `from`.
pub(crate) struct Obstacle {
    pub from: Vertex,
    pub edge: [Vertex; 2],
}

impl<Z: Height> Editor<Z> {
    /// Makes the segment from `a` to `b` a forced edge, or a chain of them through the vertices on it.
    pub fn force(&mut self, mut a: Vertex, b: Vertex, outline: bool) -> Result<(), Obstacle> {
        self.irregular = true;
        while a != b {
            let (mut crossing, end) = self.crossings(a, b);
            if let Some(&edge) = crossing.iter().find(|edge| self.forced.get(edge[0], edge[1]).is_some()) {
                return Err(Obstacle { from: a, edge });
            }
            // An edge that cannot flip yet can once its neighbours have, so it goes to the back of the queue.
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
    fn crossings(&self, a: Vertex, b: Vertex) -> (VecDeque<[Vertex; 2]>, Vertex) {
        let (mesh, mut crossed) = (&self.mesh, VecDeque::new());
        let side = |vertex| orient(mesh.point(a), mesh.point(b), mesh.point(vertex));
        let faces_b = |&spoke: &Edge| side(mesh.head(spoke)) <= 0 && side(mesh.apex(spoke)) >= 0;
        let mut edge = self.spokes(a).find(faces_b).expect("the rectangle is convex").next();
        loop {
            let ends = [mesh.tail(edge), mesh.head(edge)];
            if let Some(&end) = ends.iter().find(|&&end| side(end) == 0) {
                return (crossed, end);
            }
            crossed.push_back(ends);
            let twin = mesh.twin(edge);
            edge = if side(mesh.apex(twin)) > 0 { twin.next() } else { twin.prev() };
        }
    }

    fn breaks_the_rule(&self, edge: Edge) -> bool {
        self.mesh.quad(edge).is_some_and(|quad @ [a, b, ..]| {
            let [p, q, r, s] = quad.map(|vertex| self.mesh.point(vertex));
            self.mesh.in_circle(p, q, r, s) && self.forced.get(a, b).is_none()
        })
    }

    /// Flips `suspects`, and the edges that this exposes, until only forced ones break the Delaunay rule.
    /// `flipped` sees each new edge and its two slots.
    fn legalize(
        &mut self,
        mut suspects: Vec<[Vertex; 2]>,
        mut flipped: impl FnMut([Vertex; 2], [Triangle; 2]),
    ) {
        while let Some([a, b]) = suspects.pop() {
            if let Some(edge) = self.edge(a, b).filter(|&edge| self.breaks_the_rule(edge)) {
                let slots = [edge.triangle(), self.mesh.twin(edge).triangle()];
                let [c, d] = self.flip(edge);
                flipped([c, d], slots);
                suspects.extend([[a, c], [c, b], [b, d], [d, a]]);
            }
        }
    }

    fn half_edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.triangles().flat_map(|slot| slot.edges())
    }

    fn ends(&self, edge: Edge) -> [Vertex; 2] {
        [self.mesh.tail(edge), self.mesh.head(edge)]
    }

    /// The triangles that are outside the outline but have no void corner to say so.
    pub fn outside(&self) -> Vec<Triangle> {
        let mesh = &self.mesh;
        let mut seen: BitVec = BitVec::repeat(false, mesh.len() as usize);
        let (mut outside, mut stack) = (Vec::new(), Vec::new());
        // A flood from the rectangle's first side, beyond which is outside. It changes sides at each edge of the outline.
        let first = self.spokes(Vertex::CORNERS[0]).next().filter(|_| self.forced.has_outline());
        if let Some((edge, [a, b])) = first.map(|edge| (edge, self.ends(edge))) {
            stack.push((edge.triangle(), self.forced.get(a, b) == Some(true)));
            seen.set(edge.triangle().index(), true);
        }
        while let Some((slot, inside)) = stack.pop() {
            if !inside && !mesh.corners(slot).iter().any(|corner| corner.is_void()) {
                outside.push(slot);
            }
            for edge in slot.edges() {
                let (twin, [a, b]) = (mesh.twin(edge), self.ends(edge));
                if twin != Edge::HULL && !seen.replace(twin.triangle().index(), true) {
                    stack.push((twin.triangle(), inside != (self.forced.get(a, b) == Some(true))));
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
        let drops = self.outside().into_iter().map(|slot| self.ends(slot.edge(0))).collect();
        self.forced = Forced::default();
        let illegal =
            self.half_edges().filter(|&edge| edge < self.mesh.twin(edge) && self.breaks_the_rule(edge));
        let (suspects, mut log) = (illegal.map(|edge| self.ends(edge)).collect(), Vec::new());
        self.legalize(suspects, |edge, slots| log.push((edge, slots)));
        // Undone in reverse, each flip joins the first wave after the last that touched its triangles.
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
