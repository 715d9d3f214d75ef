//! Local search for a smaller mesh within the same bound.
//!
//! Moving each vertex to the nearby cell and height with the least energy spreads the error evenly,
//! which lets others go. A round may also remove vertices that the bound still needs and let their
//! neighbours close the gap, which in effect merges them; greedy insertion mends what is left.

use super::dice::Dice;
use super::draft::Draft;
use super::source::{Energy, Fit, Source};
use crate::geometry::{Hole, Point, Triangle, Vertex};

// The search's constants are empirical. `docs/performance.md` has the terrains on which to judge a change.

/// The cost of breaking the bound at all, in energy, for each root of the samples to a vertex.
const FINE: f64 = 0.5;
/// The same for each tolerance's worth of error beyond the bound.
const FINE_PER_TOLERANCE: f64 = 10.0;
/// The cost of a sample on the wrong side of the outline: more than any gain in height can pay for.
const WRONG_SIDE: f64 = 1e6;
/// A fine that nothing can pay for, so that the bound never breaks.
const FORBIDDEN: f64 = 1e9;
/// A vertex moves by up to the mean distance to its neighbours over this. Further, it would take their place.
const REACH_DIVISOR: u32 = 5;

/// How hard to search.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Search {
    pub rounds: u32,
    /// Places tried for each vertex in a round.
    pub tries: u32,
    /// A vertex is removed on trial if the error then stays under this multiple of the tolerance.
    pub overshoot: f64,
    /// Times that the vertices around a violation are moved before it is mended by insertion.
    pub repairs: u32,
}

struct Searcher<'d, 'a, S> {
    draft: &'d mut Draft<'a, S>,
    dice: Dice,
    /// The cost of breaking the bound at all, and for each unit beyond it.
    fine: f64,
    rate: f64,
    /// The triangles around the best place so far and around the last that was tried, by their other two corners.
    stars: [Vec<([Vertex; 2], Fit)>; 2],
    /// The places of this vertex so far. In a dense mesh there are few to choose from, and they come up again.
    tried: Vec<Point>,
}

impl<S: Source> Draft<'_, S> {
    /// Searches, and leaves the bound holding.
    pub fn improve(&mut self, search: Search) {
        // Errors are measured in tolerances. The other terms keep the fourth powers within an `f32` where that is 0.
        let unit = self.scale.tolerance.max(self.scale.step / 4).max(self.scale.range >> 20).max(1);
        // Fourth powers stand in for the maximum, which is what the bound cares about, but unlike it they
        // reward every sample that comes closer.
        self.measure(Some(Energy { scale: 1.0 / unit as f32, square: 0.0, fourth: 1.0 }));
        // A triangle's energy grows with its samples, so the fines have to grow too.
        let weight = (self.source.samples() as f64 / self.editor.vertex_count() as f64).sqrt();
        let (fine, rate) = (FINE * weight, FINE_PER_TOLERANCE * weight / f64::from(unit));
        let mut searcher = Searcher::new(self, fine, rate);
        (0..search.rounds).for_each(|_| searcher.round(&search));
        self.energy = None;
        self.prune();
    }

    /// Moves the vertices to lower the sum of the squared errors, within the bound.
    pub fn polish(&mut self, search: Search) {
        self.measure(Some(Energy { scale: 1.0 / self.scale.tolerance.max(1) as f32, ..Energy::SQUARES }));
        let mut searcher = Searcher::new(self, FORBIDDEN, 0.0);
        (0..search.rounds.div_ceil(2))
            .for_each(|_| searcher.round(&Search { overshoot: 1.0, repairs: 0, ..search }));
    }
}

impl<'d, 'a, S: Source> Searcher<'d, 'a, S> {
    fn new(draft: &'d mut Draft<'a, S>, fine: f64, rate: f64) -> Self {
        Self { draft, dice: Dice::default(), fine, rate, stars: Default::default(), tried: Vec::new() }
    }

    /// Moves or removes every vertex once, then mends the bound.
    fn round(&mut self, search: &Search) {
        let limit = (f64::from(self.draft.scale.tolerance) * search.overshoot) as u32;
        let sweep = self.draft.editor.sweep();
        for (k, &vertex) in sweep.iter().enumerate() {
            self.draft.editor.fetch_stars(sweep[k + 1..].iter().copied());
            self.relocate(vertex, search.tries, Some(limit));
        }
        // Where a removal broke the bound, the corners of the broken triangles move again, now against the fine.
        let mut suspects = Vec::new();
        for _ in 0..search.repairs {
            suspects.extend(self.draft.broken().flat_map(|slot| self.draft.editor.mesh.vertices(slot)));
            suspects.sort_unstable();
            suspects.dedup();
            for vertex in suspects.drain(..) {
                self.relocate(vertex, search.tries, None);
            }
        }
        // What moving could not mend takes a new vertex.
        self.draft.refine();
    }

    /// What the search lowers: the energy of a triangle, and its fines.
    #[inline]
    fn cost(&self, fit: &Fit) -> f64 {
        let excess = fit.error.saturating_sub(self.draft.scale.tolerance);
        let fine = if excess > 0 { self.fine + self.rate * f64::from(excess) } else { 0.0 };
        f64::from(fit.energy) + fine + WRONG_SIDE * f64::from(fit.wrong)
    }

    fn cost_of(&self, slots: impl Iterator<Item = Triangle>) -> f64 {
        slots.map(|slot| self.cost(&self.draft.fits[slot])).sum()
    }

    /// Takes a vertex out and, unless the error then stays within `limit`, puts it back at the best of
    /// `tries` places.
    fn relocate(&mut self, vertex: Vertex, tries: u32, limit: Option<u32>) {
        if !self.draft.open(vertex) || !self.draft.try_patches(u32::MAX) {
            return;
        }
        let draft = &*self.draft;
        let (old, star) = (draft.editor.mesh.point(vertex), self.cost_of(draft.hole.slots.iter().copied()));
        let tolerance = draft.scale.tolerance;
        // Only a sound star may overshoot, so that violations do not pile up in one place.
        let sound = draft.hole.slots.iter().all(|&slot| draft.fits[slot].holds(tolerance));
        let limit = limit.filter(|_| sound).unwrap_or(tolerance);
        let (Hole { rim, slots, .. }, next) =
            (&draft.hole, |k: usize| if k + 1 == draft.hole.rim.len() { 0 } else { k + 1 });
        self.stars[0].clear();
        self.stars[0].extend(
            slots.iter().enumerate().map(|(k, &slot)| ([rim[k].from, rim[next(k)].from], draft.fits[slot])),
        );
        self.draft.remove(vertex);
        let draft = &*self.draft;
        if draft.trial.iter().all(|fit| fit.holds(limit)) {
            return;
        }
        // The vertex is needed. Any place for it has to gain more than its old place does.
        let spread = draft.hole.rim.iter().map(|edge| edge.point.minus(old));
        let spread = spread.map(|[dx, dy]| dx.abs() + dy.abs()).sum::<i64>() / draft.hole.rim.len() as i64;
        let worst = draft.trial.iter().max_by_key(|fit| (fit.wrong, fit.error));
        let worst = worst.map(|fit| (draft.candidate(fit), draft.source.sample(fit.candidate)));
        let (mut best, mut gain) = (old, self.cost_of(draft.hole.slots.iter().copied()) - star);
        let mut host = draft.editor.mesh.locate(draft.hole.slots[0], old);
        let (mut momentum, mut under) =
            (None, draft.source.near(old.x, old.y).filter(|sample| sample.rank() == old.rank()));
        self.tried.clear();
        self.tried.push(old);
        for attempt in 0..tries {
            let (dx, dy) = momentum.take().unwrap_or_else(|| {
                let reach = 1 + self.dice.below(1 + spread as u32 / REACH_DIVISOR) as i32;
                let mut offset = || self.dice.below(2 * reach as u32 + 1) as i32 - reach;
                (offset(), offset())
            });
            // First the hole's worst sample, which can be far off; then another height; then random steps.
            let p = match attempt {
                0 => worst,
                1 => under.and_then(|under| self.shifted(best, under, 0, 0)),
                _ => under.and_then(|under| self.shifted(best, under, dx, dy)),
            };
            let Some((p, sample)) = p.filter(|(p, _)| !self.tried.contains(p)) else { continue };
            self.tried.push(p);
            let start = self.draft.editor.mesh.locate(host, p);
            if let Some(better) = self.gain(start, p, gain) {
                // A step that helped is tried again.
                momentum = (attempt > 1).then_some((dx, dy));
                (best, under, gain, host) = (p, Some(sample), better, start);
                self.stars.swap(0, 1);
            }
        }
        self.draft.insert_knowing(host, best, &self.stars[0]);
    }

    /// `p`, which has a sample `under` it, moved to another with the same lift above that, or else to another height.
    /// Its sample comes with it.
    fn shifted(&mut self, p: Point, under: Point, dx: i32, dy: i32) -> Option<(Point, Point)> {
        let (source, scale) = (self.draft.source, &self.draft.scale);
        let moved = if (dx, dy) == (0, 0) {
            under
        } else {
            source.near(p.x.saturating_add(dx), p.y.saturating_add(dy))?
        };
        let (here, there) = (under.z, moved.z);
        if p.is_void() || moved.is_void() {
            return Some((moved.with(scale.quantize(there)), moved));
        }
        // A vertex stays within the bound of its own sample, so it is never a candidate itself.
        let allowed = |z: &i32| {
            (0..=scale.quantize(scale.range as i32)).contains(z)
                && z.abs_diff(there) <= source.allowance(moved, scale.tolerance)
        };
        let z = if moved.rank() == p.rank() {
            let step = if self.dice.below(2) == 0 { scale.step as i32 } else { -(scale.step as i32) };
            [p.z + step, p.z - step].into_iter().find(allowed)?
        } else {
            Some(scale.quantize(there + p.z - here)).filter(allowed).unwrap_or(scale.quantize(there))
        };
        Some((moved.with(z), moved))
    }

    /// By how much inserting `p` would lower the cost, if that is more than `to_beat`.
    fn gain(&mut self, host: Triangle, p: Point, to_beat: f64) -> Option<f64> {
        let draft = &mut *self.draft;
        let mesh = &draft.editor.mesh;
        let corners = mesh.corners(host);
        if corners.iter().any(|corner| corner.rank() == p.rank()) || mesh.rect.sides(p) & draft.seams != 0 {
            return None;
        }
        draft.editor.dig(host, p, &mut draft.cavity);
        let draft = &*self.draft;
        let mut gain = self.cost_of(draft.cavity.replaced.iter().copied());
        self.stars[1].clear();
        for &[from, to] in &draft.cavity.outline {
            // Each new triangle can only lower the gain, so most trials end after one or two scans.
            if gain <= to_beat {
                return None;
            }
            let fit = draft.scan([draft.editor.mesh.point(from), draft.editor.mesh.point(to), p]);
            gain -= self.cost(&fit);
            self.stars[1].push(([from, to], fit));
        }
        (gain > to_beat).then_some(gain)
    }
}
