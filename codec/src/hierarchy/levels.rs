//! A block's levels of phases, as deconstruction leaves them and the writer takes them.

use crate::geometry::{Point, Rect, Vertex, off_chord};

/// Beside a trail, the phases keep at most one vertex in this many.
const TRAIL_SHARE: usize = 12;

/// A run costs about ten bytes beside its vertices, so it should have this many, unless the block is tiny.
const LEAST_VERTICES: usize = 24;
/// It should also add one vertex for this many that are there.
const LEAST_GROWTH: usize = 10;

/// A vertex, and a neighbour that outlasts its phase.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Removal {
    pub vertex: Vertex,
    pub neighbour: Vertex,
}

/// The phases that lead from the level before, in the decoder's order.
#[derive(Debug, Default)]
pub(crate) struct LevelPhases {
    pub phases: Vec<Vec<Removal>>,
    /// The largest error of any triangle that exists once these phases are in, or at any later moment.
    pub error: u32,
    /// How far its vertices are, on average, from the surface that they refine.
    pub residual: f64,
    /// Whether it has a vertex on a seam, which has to come at the same level as in the neighbouring block.
    pub has_seam: bool,
}

impl LevelPhases {
    fn size(&self) -> usize {
        self.phases.iter().map(Vec::len).sum()
    }
}

#[derive(Debug)]
pub(crate) struct Hierarchy {
    pub points: Vec<Point>,
    /// Coarsest first: one for each tolerance of the schedule, and one more.
    pub levels: Vec<LevelPhases>,
    /// Vertices that follow the last level's phases in an order of their own.
    pub trail: Vec<Vertex>,
}

impl Hierarchy {
    /// Moves the phases of each level that adds few vertices to the level before, which saves a run. That level
    /// only gets better by it, so a block may do this whatever its neighbours do.
    pub fn merge_thin_levels(&mut self, last_too: bool) {
        let all: usize = self.levels.iter().map(LevelPhases::size).sum();
        let least = LEAST_VERTICES.min(all / 16);
        let (mut before, last) = (all, self.levels.len() - 1);
        for index in (1..self.levels.len()).rev() {
            let (coarser, finer) = self.levels.split_at_mut(index);
            let (target, thin) = (&mut coarser[index - 1], &mut finer[0]);
            let (size, own) = (thin.size(), before - thin.size());
            // A first level of a handful of vertices shows nothing, so it takes in the next unless that is large.
            let is_thin = size < least || LEAST_GROWTH * size < own || (own < least && before < 4 * least);
            if thin.has_seam || (index == last && !last_too) || !is_thin {
                before = own;
                continue;
            }
            let sizes = [target.size(), size].map(|size| size as f64);
            target.residual =
                (target.residual * sizes[0] + thin.residual * sizes[1]) / (sizes[0] + sizes[1]).max(1.0);
            target.phases.append(&mut thin.phases);
            target.error = thin.error;
        }
    }

    /// By level: how far the later levels' vertices on some [sides](Rect::sides) are from its surface.
    pub fn seam_shifts(&self, rect: Rect, sides: u8) -> Vec<u32> {
        let mut shifts = vec![0; self.levels.len()];
        for side in (0..4).filter(|side| sides & 1 << side != 0) {
            let corners = Vertex::CORNERS.map(|corner| (0, corner));
            let later = self.levels.iter().enumerate().flat_map(|(index, level)| {
                level.phases.iter().flatten().map(move |removal| (index, removal.vertex))
            });
            let all = corners.into_iter().chain(later).map(|(level, vertex)| (self.points[vertex], level));
            let mut seam: Vec<_> = all.filter(|entry| rect.sides(entry.0) & 1 << side != 0).collect();
            seam.sort_unstable_by_key(|entry| entry.0.rank());
            for (level, shift) in shifts.iter_mut().enumerate() {
                let kept: Vec<_> = (0..seam.len()).filter(|&k| seam[k].1 <= level).collect();
                for ends in kept.windows(2) {
                    let (a, b) = (seam[ends[0]].0, seam[ends[1]].0);
                    let along = |p: Point| p.x - a.x + p.y - a.y;
                    for &(p, _) in seam[ends[0] + 1..ends[1]].iter().filter(|entry| !entry.0.is_void()) {
                        *shift = (*shift).max(off_chord([a.z, b.z], along(b), along(p), p.z) as u32);
                    }
                }
            }
        }
        shifts
    }

    /// Moves the vertices of the fine levels to the trail, sorted by `key`.
    pub fn gather_trail(&mut self, key: impl Fn(Point) -> u32) {
        let (all, mut kept): (usize, _) =
            (self.levels.iter().map(LevelPhases::size).sum(), self.levels[0].size());
        for index in 1..self.levels.len() {
            kept += self.levels[index].size();
            if TRAIL_SHARE * kept > all {
                self.trail
                    .extend(self.levels[index].phases.drain(..).flatten().map(|removal| removal.vertex));
                if index + 1 < self.levels.len() {
                    self.levels[index].error = self.levels[index - 1].error;
                }
            }
        }
        self.trail.sort_by_cached_key(|&vertex| key(self.points[vertex]));
    }
}
