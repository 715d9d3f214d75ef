//! What each insertion depended on, kept only for decoding with variable detail.

use crate::geometry::{Fan, Mesh};

#[derive(Clone, Debug, Default)]
pub(crate) struct Ancestry {
    /// The neighbours that each vertex after the corners had when it was inserted, and where each list ends.
    parents: Vec<u32>,
    ends: Vec<usize>,
    /// The slots that flips have written.
    pub flipped: Vec<u32>,
    /// Whether a trail has come, whose triangles have no known error until it is whole.
    pub has_trail: bool,
}

impl Ancestry {
    /// Notes the newest vertex, which has just made `fan`.
    #[cold]
    pub(super) fn note(&mut self, mesh: &Mesh, fan: Fan) {
        for slot in mesh.fan(fan) {
            let [from, to, _] = mesh.vertices(slot);
            self.parents.extend(std::iter::once(from).chain(mesh.hull_edges(slot)[1].then_some(to)));
        }
        self.ends.push(self.parents.len());
    }

    pub fn parents(&self, vertex: usize) -> &[u32] {
        let start = if vertex == 4 { 0 } else { self.ends[vertex - 5] };
        &self.parents[start..self.ends[vertex - 4]]
    }
}
