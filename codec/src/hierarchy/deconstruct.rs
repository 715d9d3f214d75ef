//! Takes a Delaunay TIN apart in phases: Snoeyink and van Kreveld, "Linear-time reconstruction of
//! Delaunay triangulations with applications" (1997).
//!
//! A phase removes an independent set of vertices of low degree. The set is drawn from the vertices
//! whose removal keeps the error within the next level's tolerance, so that every prefix is a good terrain.

use bitvec::vec::BitVec;

use super::importance::Importance;
use super::levels::{Hierarchy, LevelPhases, Removal};
use super::removal::{Allowed, Remover, SeamVertex};
use super::schedule::{Schedule, Tolerance};
use crate::geometry::{Aspect, Editor, Point, Vertex, plane_at};
use crate::simplify::Measure;

/// By a measure other than the error, a phase takes one vertex in this many. A level ends when 3 in 5 are left,
/// which is about what a level of the schedule leaves, or when a phase finds only half its share.
const RANKED_SHARE: usize = 10;

/// A seam's vertices are guarded from this many times below their tolerance. Vertices that go earlier are too
/// close to the surface to matter.
const GUARD_RATIO: u64 = 3;

/// While a mesh is crowded, its levels are at least this far apart, and end with a phase of under one vertex in so many.
const CROWDED_RATIO: f64 = 1.45;
const CROWDED_PHASE: usize = 4;

/// The first so many residuals of a level are all measured, and one in [`RESIDUAL_STRIDE`] of the rest.
const FIRST_RESIDUALS: u32 = 64;
const RESIDUAL_STRIDE: usize = 16;

#[derive(Clone, Copy, Default)]
struct State {
    /// An error that removing the vertex was seen to reach. Losing a neighbour seldom helps much, so it
    /// only lowers this a little, which saves most of the trials.
    cost: u32,
    /// The last phase that removed a neighbour.
    blocked: u16,
    /// Whether it is on a seam, and so goes only when it is due, or has to stay for one that is.
    held: bool,
}

/// What decides which vertices go first.
pub(crate) struct Order<'a> {
    pub importance: Importance,
    pub aspect: Aspect,
    /// The vertices of breaklines and seams.
    pub pinned: BitVec,
    /// By vertex, as far as known: an error that its removal reaches.
    pub costs: Vec<u32>,
    pub seams: &'a [SeamVertex],
    /// The vertices that every level has.
    pub lasting: &'a [Vertex],
}

struct Deconstruction<'a, S> {
    order: Order<'a>,
    remover: Remover<'a, S>,
    states: Vec<State>,
    /// The vertices still there, in spatial order.
    left: Vec<Vertex>,
    phase: u16,
    /// The sum and the number of the residuals in this level.
    residuals: (f64, u32),
    /// See [`Pace::memory`](super::Pace::memory).
    memory: u32,
}

/// `error` is that of the TIN as it stands. If a level would lack ground, this fails with some of the samples there.
pub(crate) fn deconstruct<S: Measure>(
    source: &S,
    editor: Editor,
    error: u32,
    schedule: &Schedule,
    mut order: Order,
) -> Result<Hierarchy, Vec<Point>> {
    let mut states = vec![State::default(); editor.mesh.points.len()];
    if order.importance == Importance::Error {
        states.iter_mut().zip(std::mem::take(&mut order.costs)).for_each(|(state, cost)| state.cost = cost);
    }
    let (seams, memory) = (order.seams, schedule.pace.memory);
    seams.iter().map(|seam| &seam.vertex).chain(order.lasting).for_each(|&vertex| states[vertex].held = true);
    let (left, mut remover) = (editor.sweep(), Remover::new(source, schedule, editor, seams));
    remover.error = error;
    let mut deconstruction =
        Deconstruction { order, remover, states, left, phase: 0, residuals: (0.0, 0), memory };
    let (mut levels, mut reached) = (Vec::new(), schedule.finest);
    for (index, &target) in schedule.levels.iter().enumerate() {
        if !seams.is_empty() {
            let is_near = |level: &Tolerance| u64::from(level.height) < GUARD_RATIO * u64::from(reached);
            deconstruction.remover.horizon = schedule.levels.partition_point(is_near).max(index + 1);
        }
        let due = seams.iter().filter(|seam| seam.due == index).map(|seam| seam.vertex).collect();
        // Close levels of a crowded mesh would be too thin to be worth their bits, so only seams keep the pace.
        let is_crowded = source.is_crowded(deconstruction.left.len());
        let rests = is_crowded && f64::from(target.height) < CROWDED_RATIO * f64::from(reached);
        let thinnest = if is_crowded { target.thinnest.min(CROWDED_PHASE) } else { target.thinnest };
        levels.push(deconstruction.level(Tolerance { thinnest, ..target }, due, rests));
        reached = if rests { reached } else { target.height };
        debug_assert_eq!(deconstruction.remover.editor.check(), Ok(()));
    }
    if !deconstruction.remover.lost.is_empty() {
        return Err(deconstruction.remover.lost);
    }
    levels.push(deconstruction.first_level());
    levels.reverse();
    Ok(Hierarchy { points: deconstruction.remover.editor.mesh.points, levels, trail: Vec::new() })
}

/// `Vec::retain` with no branch, which would often be mispredicted.
#[inline]
fn keep(vertices: &mut Vec<Vertex>, stays: impl Fn(Vertex) -> bool) {
    let (all, mut kept) = (&mut vertices[..], 0);
    for k in 0..all.len() {
        all[kept] = all[k];
        kept += usize::from(stays(all[k]));
    }
    vertices.truncate(kept);
}

impl<S: Measure> Deconstruction<'_, S> {
    /// Removes the seam vertices that are `due`, and unless the level `rests`, the others as far as `target` allows.
    fn level(&mut self, target: Tolerance, mut due: Vec<Vertex>, rests: bool) -> LevelPhases {
        let (allowed, has_seam) = (self.remover.allowed(target), !due.is_empty());
        let mut level = LevelPhases { error: self.remover.error, has_seam, ..LevelPhases::default() };
        let mut left = std::mem::take(&mut self.left);
        let (start, by_error) = (left.len(), self.order.importance == Importance::Error);
        let (mut stuck, mut spent) = (false, rests);
        while !spent || !due.is_empty() {
            self.phase += 1;
            let mut phase = Vec::new();
            // A seam vertex that would break the tolerance waits for the others, which may mend that.
            let on_seam = Allowed { degree: usize::MAX, covered: u32::MAX, ..allowed };
            // The void ones are forced first, or the seam's own samples could be left on an edge to one of them.
            let voids_wait = due.iter().any(|&vertex| self.remover.editor.mesh.point(vertex).is_void());
            due.retain(|&vertex| {
                let is_next = voids_wait == self.remover.editor.mesh.point(vertex).is_void();
                let is_overdue = stuck && is_next && self.states[vertex].blocked != self.phase;
                if is_overdue {
                    let removal = self.remover.remove_overdue(vertex);
                    self.note(removal, &mut phase);
                }
                !is_overdue && !self.remove(vertex, on_seam, &mut phase)
            });
            stuck = phase.is_empty();
            if by_error && (!rests || stuck) {
                let (is_free, mut free) =
                    (|state: State| !state.held & (state.cost <= allowed.error), left.clone());
                keep(&mut free, |vertex| is_free(self.states[vertex]));
                // Taken in spatial order, each removal blocks its neighbours, which makes the set independent.
                for (k, &vertex) in free.iter().enumerate() {
                    self.remover.editor.fetch_stars(free[k + 1..].iter().copied());
                    self.remove(vertex, allowed, &mut phase);
                }
            } else if !spent {
                self.remove_least(&left, Allowed { error: u32::MAX, ..allowed }, &mut phase);
            }
            keep(&mut left, |vertex| self.remover.editor.has(vertex));
            spent = if by_error {
                // A thin phase costs more bits per vertex; what it leaves goes with the next level.
                phase.len() * target.thinnest <= left.len()
            } else {
                spent || 5 * left.len() <= 3 * start || 2 * RANKED_SHARE * phase.len() <= left.len()
            };
            level.phases.extend((!phase.is_empty()).then_some(phase));
        }
        self.left = left;
        self.finish(level)
    }

    /// Level 0 starts from the bare rectangle, so the rest goes whatever the error, seams included.
    fn first_level(&mut self) -> LevelPhases {
        let mut level = LevelPhases { error: self.remover.error, ..LevelPhases::default() };
        let mut left = std::mem::take(&mut self.left);
        while !left.is_empty() {
            self.phase += 1;
            let mut phase = Vec::new();
            left.retain(|&vertex| {
                let is_free = self.states[vertex].blocked != self.phase;
                let removal = is_free.then(|| self.remover.remove_blindly(vertex)).flatten();
                removal.map(|removal| self.note(removal, &mut phase)).is_none()
            });
            level.phases.push(phase);
        }
        self.finish(level)
    }

    fn finish(&mut self, mut level: LevelPhases) -> LevelPhases {
        let (sum, count) = std::mem::take(&mut self.residuals);
        level.residual = sum / f64::from(count.max(1));
        level.phases.reverse();
        level
    }

    /// Fills a phase with the least important tenth of the vertices, as far as they are independent.
    fn remove_least(&mut self, left: &[Vertex], allowed: Allowed, phase: &mut Vec<Removal>) {
        let Order { importance, aspect, ref pinned, .. } = self.order;
        let (Remover { editor, hole, .. }, mut ranked) = (&mut self.remover, Vec::new());
        for &vertex in left.iter().filter(|&&vertex| !self.states[vertex].held) {
            if importance != Importance::Significance || !pinned.get(vertex.index()).is_some_and(|bit| *bit) {
                editor.open(vertex, hole);
                // Scrambling the ties spreads a phase over the whole block.
                ranked.push((
                    importance.of(editor, vertex, hole, aspect),
                    vertex.0.wrapping_mul(2_654_435_761),
                    vertex,
                ));
            }
        }
        ranked.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for (.., vertex) in ranked {
            if self.remove(vertex, allowed, phase) && RANKED_SHARE * phase.len() >= left.len() {
                return;
            }
        }
    }

    /// Adds a vertex to the phase if it can go.
    #[inline]
    fn remove(&mut self, vertex: Vertex, allowed: Allowed, phase: &mut Vec<Removal>) -> bool {
        if self.states[vertex].blocked == self.phase {
            return false;
        }
        let result = self.remover.remove(vertex, allowed);
        match result {
            Ok(removal) => self.note(removal, phase),
            Err(cost) => self.states[vertex].cost = cost,
        }
        result.is_ok()
    }

    fn note(&mut self, removal: Removal, phase: &mut Vec<Removal>) {
        let Remover { editor, hole, .. } = &self.remover;
        for rim in &hole.rim {
            let neighbour = &mut self.states[rim.from];
            (neighbour.cost, neighbour.blocked) =
                ((u64::from(neighbour.cost) * u64::from(self.memory) / 8) as u32, self.phase);
        }
        // A sample of the residuals is enough to choose their scale.
        if self.residuals.1 < FIRST_RESIDUALS || phase.len().is_multiple_of(RESIDUAL_STRIDE) {
            let p = editor.mesh.point(removal.vertex);
            let height = plane_at(editor.mesh.corners(editor.locate(removal.neighbour, p)), p);
            if let Some(height) = height.filter(|_| !p.is_void()) {
                self.residuals = (self.residuals.0 + (height - f64::from(p.z)).abs(), self.residuals.1 + 1);
            }
        }
        phase.push(removal);
    }
}
