//! The edges that have to stay, whatever the Delaunay rule says.

use std::collections::BTreeMap;

use bitvec::vec::BitVec;

use super::handles::Vertex;

/// The forced edges, each with whether it is part of the terrain's outline.
#[derive(Clone, Debug, Default)]
pub(crate) struct Forced {
    edges: BTreeMap<[Vertex; 2], bool>,
    /// The vertices that have ever had one, which spares most look-ups.
    ends: BitVec,
    /// Whether the outline counts even if it has no edge, and so leaves no ground.
    pub is_enclosed: bool,
}

impl Forced {
    #[inline]
    pub fn touches(&self, vertex: Vertex) -> bool {
        self.ends.get(vertex.index()).is_some_and(|bit| *bit)
    }

    #[inline]
    pub fn get(&self, a: Vertex, b: Vertex) -> Option<bool> {
        if self.touches(a) { self.edges.get(&[a.min(b), a.max(b)]).copied() } else { None }
    }

    pub fn has_outline(&self) -> bool {
        self.is_enclosed || self.edges.values().any(|&outline| outline)
    }

    /// An outline edge given twice has ground on both sides or neither, and so is none.
    pub fn add(&mut self, a: Vertex, b: Vertex, outline: bool) {
        self.ends.resize(self.ends.len().max(a.max(b).index() + 1), false);
        [a, b].into_iter().for_each(|end| self.ends.set(end.index(), true));
        *self.edges.entry([a.min(b), a.max(b)]).or_default() ^= outline;
    }

    pub fn remove(&mut self, a: Vertex, b: Vertex) -> Option<bool> {
        if self.touches(a) { self.edges.remove(&[a.min(b), a.max(b)]) } else { None }
    }
}
