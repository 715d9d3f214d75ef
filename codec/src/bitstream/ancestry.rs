//! What each insertion depended on, kept only for decoding with variable detail.

use crate::geometry::{Fan, Mesh, Steps, Triangle, Vertex};

#[derive(Clone, Debug, Default)]
pub(crate) struct Ancestry {
    /// The neighbours that each vertex after the corners had when it was inserted, and where each list ends.
    parents: Vec<Vertex>,
    ends: Vec<usize>,
    /// The slots that flips have written.
    pub flipped: Vec<Triangle>,
    /// Whether a trail has come, whose triangles have no known error until it is whole.
    pub has_trail: bool,
}

impl Ancestry {
    /// Notes the newest vertex, which has just made `fan`.
    #[cold]
    pub(super) fn note(&mut self, mesh: &Mesh<Steps>, fan: Fan) {
        for slot in mesh.fan(fan) {
            let [from, to, _] = mesh.vertices(slot);
            self.parents.extend(std::iter::once(from).chain(mesh.hull_edges(slot)[1].then_some(to)));
        }
        self.ends.push(self.parents.len());
    }

    /// A corner has none.
    pub fn parents(&self, vertex: Vertex) -> &[Vertex] {
        let Some(k) = vertex.past_corners() else { return &[] };
        &self.parents[k.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[k]]
    }
}
