//! Takes a Delaunay TIN apart in phases: Snoeyink and van Kreveld, "Linear-time reconstruction of
//! Delaunay triangulations with applications" (1997).
//!
//! A phase removes an independent set of vertices of low degree. The set is drawn from the vertices
//! whose removal keeps the error within the next level's tolerance, so that every prefix is a good terrain.

use bitvec::vec::BitVec;

use super::importance::Importance;
use super::ladder::{Ladder, Rung};
use crate::geometry::{Aspect, Editor, Hole, Point, plane_at};
use crate::simplify::Source;

/// The most neighbours that an inner vertex may have when it is removed.
pub(crate) const MAX_DEGREE: usize = 10;

/// A level ends with the first phase that removes less than one vertex for this many left.
const THIN: usize = 4;

/// Beside a trail, the phases keep at most one vertex in this many.
const TRAIL_SHARE: usize = 12;

/// A vertex, and a neighbour that outlasts its phase.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Removal {
    pub vertex: u32,
    pub neighbour: u32,
}

/// The phases that lead from the level before, in the decoder's order.
#[derive(Debug, Default)]
pub(crate) struct Tier {
    pub phases: Vec<Vec<Removal>>,
    /// The largest error of any triangle that exists once these phases are in, or at any later moment.
    pub error: u32,
    /// How far its vertices are, on average, from the surface that they refine.
    pub residual: f64,
}

impl Tier {
    fn size(&self) -> usize {
        self.phases.iter().map(Vec::len).sum()
    }
}

#[derive(Debug)]
pub(crate) struct Hierarchy {
    /// By vertex; the first four are the corners.
    pub points: Vec<Point>,
    /// Coarsest first: one for each rung of the ladder, and one more.
    pub tiers: Vec<Tier>,
    /// Vertices that follow the last tier's phases in an order of their own.
    pub trail: Vec<u32>,
}

impl Hierarchy {
    /// Joins each tier that adds few vertices to the next, which saves a level's bytes. Blocks with
    /// seams cannot do this, since their levels have to line up.
    pub fn merge_thin_tiers(&mut self) {
        let mut before = 4 + self.tiers[0].size();
        for index in 1..self.tiers.len() - 1 {
            let (coarser, finer) = self.tiers.split_at_mut(index + 1);
            let (thin, next) = (&mut coarser[index], &mut finer[0]);
            if 3 * thin.size() >= before {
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

    /// Moves the vertices of the fine tiers to the trail, sorted by `key`.
    pub fn gather_trail(&mut self, key: impl Fn(Point) -> u32) {
        let (all, mut kept): (usize, _) = (self.tiers.iter().map(Tier::size).sum(), self.tiers[0].size());
        for index in 1..self.tiers.len() {
            kept += self.tiers[index].size();
            if TRAIL_SHARE * kept > all {
                self.trail.extend(self.tiers[index].phases.drain(..).flatten().map(|removal| removal.vertex));
                if index + 1 < self.tiers.len() {
                    self.tiers[index].error = self.tiers[index - 1].error;
                }
            }
        }
        self.trail.sort_by_cached_key(|&vertex| key(self.points[vertex as usize]));
    }
}

#[derive(Clone, Copy, Default)]
struct State {
    /// An error that removing the vertex was seen to reach. Losing a neighbour seldom helps much, so it
    /// only lowers this a little, which saves most of the trials.
    cost: u32,
    /// The last phase that removed a neighbour.
    blocked: u16,
    /// For a seam vertex, one more than the rung at which it has to go.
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
struct Leeway {
    tolerance: u32,
    wrong: u32,
    degree: usize,
}

struct Wrecker<'a, S> {
    order: Order,
    source: &'a S,
    editor: Editor,
    hole: Hole,
    states: Vec<State>,
    /// The vertices still there, in spatial order.
    left: Vec<u32>,
    phase: u16,
    error: u32,
    /// The sum and the number of the residuals in this tier.
    residuals: (f64, u32),
}

/// `error` is that of the TIN as it stands; `seams` lists vertices with the rung at which each must go.
pub(crate) fn deconstruct<S: Source>(
    source: &S,
    editor: Editor,
    error: u32,
    ladder: &Ladder,
    seams: &[(u32, usize)],
    mut order: Order,
) -> Hierarchy {
    let mut states = vec![State::default(); editor.mesh.points.len()];
    if order.importance == Importance::Error {
        states.iter_mut().zip(std::mem::take(&mut order.costs)).for_each(|(state, cost)| state.cost = cost);
    }
    for &(vertex, rung) in seams {
        states[vertex as usize].due = rung as u8 + 1;
    }
    let left = editor.sweep();
    let mut wrecker = Wrecker {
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
    let mut tiers = Vec::new();
    for (index, &rung) in ladder.0.iter().enumerate() {
        let due = seams.iter().filter(|seam| seam.1 == index).map(|seam| seam.0).collect();
        tiers.push(wrecker.tier(Some(rung), due));
    }
    wrecker.states.fill(State::default());
    tiers.push(wrecker.tier(None, Vec::new()));
    tiers.reverse();
    Hierarchy { points: wrecker.editor.mesh.points, tiers, trail: Vec::new() }
}

impl<S: Source> Wrecker<'_, S> {
    /// Removes `due` and what the rung allows, or with no rung everything.
    fn tier(&mut self, rung: Option<Rung>, mut due: Vec<u32>) -> Tier {
        let mut tier = Tier { phases: Vec::new(), error: self.error, residual: 0.0 };
        let mut left = std::mem::take(&mut self.left);
        let (tolerance, wrong) = rung.map_or((u32::MAX, u32::MAX), |rung| {
            (rung.tolerance, rung.stray.saturating_mul(rung.stray).min(self.source.slack()))
        });
        let (leeway, start) = (Leeway { tolerance, wrong, degree: MAX_DEGREE }, left.len());
        loop {
            self.phase += 1;
            let mut phase = Vec::new();
            let any = Leeway { tolerance: u32::MAX, wrong: u32::MAX, degree: usize::MAX };
            due.retain(|&vertex| !self.remove(vertex, Some(any), &mut phase));
            let by_error = self.order.importance == Importance::Error || rung.is_none();
            if !by_error {
                self.remove_least(&left, Leeway { tolerance: u32::MAX, ..leeway }, &mut phase);
            }
            let is_free = |state: State| by_error && state.due == 0 && state.cost <= tolerance;
            let free: Vec<_> =
                left.iter().copied().filter(|&vertex| is_free(self.states[vertex as usize])).collect();
            for (k, &vertex) in free.iter().enumerate() {
                self.editor.fetch_stars(free[k + 1..].iter().copied());
                self.remove(vertex, rung.map(|_| leeway), &mut phase);
            }
            left.retain(|&vertex| self.editor.has(vertex));
            let spent = match rung {
                None => left.is_empty(),
                // A thin phase costs more bits per vertex; what it leaves goes with the next level.
                Some(_) if by_error => phase.len() * THIN <= left.len(),
                Some(_) => 5 * left.len() <= 3 * start || 20 * phase.len() <= left.len(),
            };
            if !phase.is_empty() {
                tier.phases.push(phase);
            }
            if spent && due.is_empty() {
                break;
            }
        }
        self.left = left;
        let (sum, count) = std::mem::take(&mut self.residuals);
        tier.residual = sum / f64::from(count.max(1));
        tier.phases.reverse();
        tier
    }

    /// Fills a phase with the least important tenth of the vertices, as far as they are independent.
    fn remove_least(&mut self, left: &[u32], leeway: Leeway, phase: &mut Vec<Removal>) {
        let Order { importance, aspect, ref pinned, .. } = self.order;
        let mut ranked = Vec::new();
        for &vertex in left.iter().filter(|&&vertex| self.states[vertex as usize].due == 0) {
            if importance != Importance::Significance || !pinned.get(vertex as usize).is_some_and(|bit| *bit)
            {
                self.editor.open(vertex, &mut self.hole);
                // Scrambling the ties spreads a phase over the whole block.
                ranked.push((
                    importance.of(&self.editor, vertex, &mut self.hole, aspect),
                    vertex.wrapping_mul(2_654_435_761),
                    vertex,
                ));
            }
        }
        ranked.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for (.., vertex) in ranked {
            if self.remove(vertex, Some(leeway), phase) && 10 * phase.len() >= left.len() {
                return;
            }
        }
    }

    /// Adds a vertex to the phase if it can go. With no `leeway`, errors are not even measured.
    fn remove(&mut self, vertex: u32, leeway: Option<Leeway>, phase: &mut Vec<Removal>) -> bool {
        let state = &mut self.states[vertex as usize];
        let Leeway { tolerance: limit, wrong, degree } =
            leeway.unwrap_or(Leeway { tolerance: u32::MAX, wrong: u32::MAX, degree: MAX_DEGREE });
        if state.blocked == self.phase || state.cost > limit {
            return false;
        }
        self.editor.open(vertex, &mut self.hole);
        let mut worst = 0;
        let fits = self.hole.rim.len() <= degree
            && self.editor.patch(&mut self.hole, |corners| {
                leeway.is_none() || {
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
                let neighbour = &mut self.states[edge.from as usize];
                (neighbour.cost, neighbour.blocked) = (neighbour.cost - neighbour.cost / 7, self.phase);
            }
            // A sample of the residuals is enough to choose their scale.
            if self.residuals.1 < 64 || phase.len().is_multiple_of(16) {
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
