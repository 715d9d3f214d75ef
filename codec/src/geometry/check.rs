//! The one structural check of a mesh. Debug builds run it after every stage, and so does every test.

use super::editor::Editor;
use super::handles::{Edge, Triangle};
use super::mesh::Mesh;
use super::predicates::orient;

/// The first thing found wrong, and where.
pub(crate) type Flaw = (&'static str, Triangle);

impl<Z: Copy> Mesh<Z> {
    /// Checks adjacency, orientation, and that the triangles fill the rectangle once. If the mesh is to be
    /// `delaunay`, it checks that too.
    pub fn check(&self, delaunay: bool) -> Result<(), Flaw> {
        let mut covered = 0;
        for slot in self.slots().filter(|&slot| self.is_live(slot)) {
            let [a, b, c] = self.corners(slot);
            if orient(a, b, c) <= 0 {
                return Err(("a triangle is flat or turned over", slot));
            }
            covered += orient(a, b, c);
            for edge in slot.edges() {
                self.check_edge(edge, delaunay).map_err(|flaw| (flaw, slot))?;
            }
        }
        let [a, b, c, _] = self.rect.corners();
        if covered == 2 * orient(a, b, c) { Ok(()) } else { Err(("the areas do not add up", Triangle(0))) }
    }

    fn check_edge(&self, edge: Edge, delaunay: bool) -> Result<(), &'static str> {
        let (twin, [a, b, c]) =
            (self.twin(edge), [edge, edge.next(), edge.prev()].map(|e| self.point(self.tail(e))));
        if twin == Edge::HULL {
            let on_a_side = self.rect.sides(a) & self.rect.sides(b) != 0;
            return if on_a_side { Ok(()) } else { Err("an inner edge has no twin") };
        }
        if self.twin(twin) != edge || (self.tail(twin), self.head(twin)) != (self.head(edge), self.tail(edge))
        {
            return Err("an edge and its twin differ");
        }
        // A triangulation whose every edge passes this local test is Delaunay as a whole.
        if delaunay && edge < twin && self.in_circle(a, b, c, self.point(self.apex(twin))) {
            return Err("a circle holds a vertex");
        }
        Ok(())
    }
}

impl<Z: Copy> Editor<Z> {
    /// Checks the mesh, and that each vertex knows a half-edge that leaves it.
    pub fn check(&self) -> Result<(), Flaw> {
        self.mesh.check(!self.irregular)?;
        let knows_its_spoke = |&vertex: &_| {
            self.has(vertex)
                && self.mesh.is_live(self.spoke(vertex).triangle())
                && self.mesh.tail(self.spoke(vertex)) == vertex
        };
        let lost = self.triangles().find(|&slot| !self.mesh.vertices(slot).iter().all(knows_its_spoke));
        lost.map_or(Ok(()), |slot| Err(("a vertex has a stale spoke", slot)))
    }
}
