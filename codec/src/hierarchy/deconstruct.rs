//! Takes a Delaunay TIN apart in phases: Snoeyink and van Kreveld, "Linear-time reconstruction of
//! Delaunay triangulations with applications" (1997).
//!
//! A phase removes an independent set of vertices of low degree. The set is drawn from the vertices
//! whose removal keeps the error within the next level's tolerance, so that every prefix is a good terrain.

use bitvec::vec::BitVec;

use super::importance::Importance;
use super::schedule::{Schedule, Tolerance};
use crate::geometry::{Aspect, Editor, Hole, Point, Vertex, plane_at};
use crate::simplify::Source;

/// The most neighbours that an inner vertex may have when it is removed. A planar graph's mean
/// degree is under 6, so a constant share of the vertices always qualifies.
pub(crate) const MAX_DEGREE: usize = 10;

/// A level ends with the first phase that removes less than one vertex for this many left.
const THIN: usize = 4;

/// A level is worth its bytes in the header if it adds one vertex for this many before it.
const LEAST_GROWTH: usize = 3;

/// When a vertex loses a neighbour, the error that its removal is expected to reach falls by one part in this.
const COST_DECAY: u32 = 7;

/// By a measure other than the error, a phase takes one vertex in this many. A level ends when 3 in 5 are left,
/// which is about what a level of the schedule leaves, or when a phase finds only half its share.
const RANKED_SHARE: usize = 10;

/// The first so many residuals of a level are all measured, and one in [`RESIDUAL_STRIDE`] of the rest.
const FIRST_RESIDUALS: u32 = 64;
const RESIDUAL_STRIDE: usize = 16;

/// Beside a trail, the phases keep at most one vertex in this many.
const TRAIL_SHARE: usize = 12;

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
}

impl LevelPhases {
    fn size(&self) -> usize {
        self.phases.iter().map(Vec::len).sum()
    }
}

#[derive(Debug)]
pub(crate) struct Hierarchy {
    /// By vertex; the first four are the corners.
    pub points: Vec<Point>,
    /// Coarsest first: one for each tolerance of the schedule, and one more.
    pub levels: Vec<LevelPhases>,
    /// Vertices that follow the last level's phases in an order of their own.
    pub trail: Vec<Vertex>,
}

impl Hierarchy {
    /// Joins each level that adds few vertices to the next, which saves a level's bytes. Blocks with
    /// seams cannot do this, since their levels have to line up.
    pub fn merge_thin_levels(&mut self) {
        let mut before = 4 + self.levels[0].size();
        for index in 1..self.levels.len() - 1 {
            let (coarser, finer) = self.levels.split_at_mut(index + 1);
            let (thin, next) = (&mut coarser[index], &mut finer[0]);
            if LEAST_GROWTH * thin.size() >= before {
                before += thin.size();
                continue;
            }
            if next.phases.is_empty() {
                next.residual = thin.residual;
            }
            next.phases.splice(..0, thin.phases.drain(..));
            coarser[index].error = coarser[index - 1].error;
        }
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

#[derive(Clone, Copy, Default)]
struct State {
    /// An error that removing the vertex was seen to reach. Losing a neighbour seldom helps much, so it
    /// only lowers this a little, which saves most of the trials.
    cost: u32,
    /// The last phase that removed a neighbour.
    blocked: u16,
    /// For a seam vertex, one more than the index of the tolerance at which it has to go.
    due: u8,
}

/// What decides which vertices go first.
pub(crate) struct Order {
    pub importance: Importance,
    pub aspect: Aspect,
    /// The vertices of breaklines and seams.
    pub pinned: BitVec,
    /// By vertex, as far as known: an error that its removal reaches.
    pub costs: Vec<u32>,
}

/// How far a removal may go.
#[derive(Clone, Copy)]
struct Allowed {
    tolerance: u32,
    wrong: u32,
    degree: usize,
}

struct Deconstruction<'a, S> {
    order: Order,
    source: &'a S,
    editor: Editor,
    hole: Hole,
    states: Vec<State>,
    /// The vertices still there, in spatial order.
    left: Vec<Vertex>,
    phase: u16,
    error: u32,
    /// The sum and the number of the residuals in this level.
    residuals: (f64, u32),
}

/// `error` is that of the TIN as it stands; `seams` lists vertices with the index of the tolerance at which each must go.
pub(crate) fn deconstruct<S: Source>(
    source: &S,
    editor: Editor,
    error: u32,
    schedule: &Schedule,
    seams: &[(Vertex, usize)],
    mut order: Order,
) -> Hierarchy {
    let mut states = vec![State::default(); editor.mesh.points.len()];
    if order.importance == Importance::Error {
        states.iter_mut().zip(std::mem::take(&mut order.costs)).for_each(|(state, cost)| state.cost = cost);
    }
    for &(vertex, target) in seams {
        states[vertex].due = target as u8 + 1;
    }
    let left = editor.sweep();
    let mut deconstruction = Deconstruction {
        order,
        source,
        editor,
        hole: Hole::default(),
        states,
        left,
        phase: 0,
        error,
        residuals: (0.0, 0),
    };
    let mut levels = Vec::new();
    for (index, &target) in schedule.0.iter().enumerate() {
        let due = seams.iter().filter(|seam| seam.1 == index).map(|seam| seam.0).collect();
        levels.push(deconstruction.level(Some(target), due));
        debug_assert_eq!(deconstruction.editor.check(), Ok(()));
    }
    // Level 0 starts from the bare rectangle, so the rest goes whatever the error, seams included.
    deconstruction.states.fill(State::default());
    levels.push(deconstruction.level(None, Vec::new()));
    levels.reverse();
    Hierarchy { points: deconstruction.editor.mesh.points, levels, trail: Vec::new() }
}

impl<S: Source> Deconstruction<'_, S> {
    /// Removes `due` and what the `target` allows, or with no target everything.
    fn level(&mut self, target: Option<Tolerance>, mut due: Vec<Vertex>) -> LevelPhases {
        let mut level = LevelPhases { phases: Vec::new(), error: self.error, residual: 0.0 };
        let mut left = std::mem::take(&mut self.left);
        let (tolerance, wrong) = target.map_or((u32::MAX, u32::MAX), |target| {
            (target.height, target.stray.saturating_mul(target.stray).min(self.source.most_wrong()))
        });
        let (allowed, start) = (Allowed { tolerance, wrong, degree: MAX_DEGREE }, left.len());
        loop {
            self.phase += 1;
            let mut phase = Vec::new();
            // The neighbouring block removes these seam vertices in this level too, so they go first and at any price.
            let any = Allowed { tolerance: u32::MAX, wrong: u32::MAX, degree: usize::MAX };
            due.retain(|&vertex| !self.remove(vertex, Some(any), &mut phase));
            let by_error = self.order.importance == Importance::Error || target.is_none();
            if !by_error {
                self.remove_least(&left, Allowed { tolerance: u32::MAX, ..allowed }, &mut phase);
            }
            // Taken in spatial order, each removal blocks its neighbours, which makes the set independent and maximal.
            let is_free = |state: State| by_error && state.due == 0 && state.cost <= tolerance;
            let free: Vec<_> = left.iter().copied().filter(|&vertex| is_free(self.states[vertex])).collect();
            for (k, &vertex) in free.iter().enumerate() {
                self.editor.fetch_stars(free[k + 1..].iter().copied());
                self.remove(vertex, target.map(|_| allowed), &mut phase);
            }
            left.retain(|&vertex| self.editor.has(vertex));
            let spent = match target {
                None => left.is_empty(),
                // A thin phase costs more bits per vertex; what it leaves goes with the next level.
                Some(_) if by_error => phase.len() * THIN <= left.len(),
                Some(_) => 5 * left.len() <= 3 * start || 2 * RANKED_SHARE * phase.len() <= left.len(),
            };
            if !phase.is_empty() {
                level.phases.push(phase);
            }
            if spent && due.is_empty() {
                break;
            }
        }
        self.left = left;
        let (sum, count) = std::mem::take(&mut self.residuals);
        level.residual = sum / f64::from(count.max(1));
        level.phases.reverse();
        level
    }

    /// Fills a phase with the least important tenth of the vertices, as far as they are independent.
    fn remove_least(&mut self, left: &[Vertex], allowed: Allowed, phase: &mut Vec<Removal>) {
        let Order { importance, aspect, ref pinned, .. } = self.order;
        let mut ranked = Vec::new();
        for &vertex in left.iter().filter(|&&vertex| self.states[vertex].due == 0) {
            if importance != Importance::Significance || !pinned.get(vertex.index()).is_some_and(|bit| *bit) {
                self.editor.open(vertex, &mut self.hole);
                // Scrambling the ties spreads a phase over the whole block.
                ranked.push((
                    importance.of(&self.editor, vertex, &mut self.hole, aspect),
                    vertex.0.wrapping_mul(2_654_435_761),
                    vertex,
                ));
            }
        }
        ranked.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for (.., vertex) in ranked {
            if self.remove(vertex, Some(allowed), phase) && RANKED_SHARE * phase.len() >= left.len() {
                return;
            }
        }
    }

    /// Adds a vertex to the phase if it can go. With no `allowed`, errors are not even measured.
    fn remove(&mut self, vertex: Vertex, allowed: Option<Allowed>, phase: &mut Vec<Removal>) -> bool {
        let state = &mut self.states[vertex];
        let Allowed { tolerance: limit, wrong, degree } =
            allowed.unwrap_or(Allowed { tolerance: u32::MAX, wrong: u32::MAX, degree: MAX_DEGREE });
        if state.blocked == self.phase || state.cost > limit {
            return false;
        }
        self.editor.open(vertex, &mut self.hole);
        let mut worst = 0;
        // The first patch that errs too much ends the trial, and its error is kept to spare later ones.
        let fits = self.hole.rim.len() <= degree
            && self.editor.patch(&mut self.hole, |corners| {
                allowed.is_none() || {
                    let fit = self.source.scan(corners, limit, None);
                    worst = worst.max(fit.error);
                    state.cost = if fit.wrong > wrong { limit.saturating_add(1) } else { fit.error };
                    fit.error <= limit && fit.wrong <= wrong
                }
            });
        if fits {
            self.error = self.error.max(worst);
            self.editor.remove(vertex, &mut self.hole);
            for edge in &self.hole.rim {
                let neighbour = &mut self.states[edge.from];
                (neighbour.cost, neighbour.blocked) =
                    (neighbour.cost - neighbour.cost / COST_DECAY, self.phase);
            }
            // A sample of the residuals is enough to choose their scale.
            if self.residuals.1 < FIRST_RESIDUALS || phase.len().is_multiple_of(RESIDUAL_STRIDE) {
                let (mesh, p) = (&self.editor.mesh, self.editor.mesh.point(vertex));
                let height = plane_at(mesh.corners(mesh.locate(self.hole.slots[0], p)), p);
                if let Some(height) = height.filter(|_| !p.is_void()) {
                    self.residuals =
                        (self.residuals.0 + (height - f64::from(p.z)).abs(), self.residuals.1 + 1);
                }
            }
            phase.push(Removal { vertex, neighbour: self.hole.rim[0].from });
        }
        fits
    }
}
