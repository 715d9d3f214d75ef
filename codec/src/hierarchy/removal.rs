//! Whether one vertex may go.
//!
//! **No removal uncovers ground.** A triangle with a void corner is not drawn, so a patch may have one only if no
//! sample is under it. A void vertex can always go, since its triangles had no sample. So a coarse coast keeps its
//! headlands and loses its bays.
//!
//! ```text
//!        .  u  .  .  .  u  .             .  u  .  .  .  u  .        The void vertex w may go, and then the
//!         a\   . w .   /b        =>       a-------------b           ground (#) covers the bay. The headlands
//!        /##\----c----/##\               /###############\          a and b may not.
//! ```
//!
//! **A seam's vertices go when they are due**, since the neighbouring block does the same. To keep that from
//! raising the error or uncovering ground, a vertex beside them stays if they could not go without it.

use super::levels::Removal;
use super::schedule::{Schedule, Tolerance};
use crate::geometry::{Editor, Hole, Point, Vertex};
use crate::simplify::{Fit, Measure};

/// The most neighbours that an inner vertex may have when it is removed. A planar graph's mean
/// degree is under 6, so a constant share of the vertices always qualifies.
pub(crate) const MAX_DEGREE: usize = 10;

/// A vertex that a block shares with another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SeamVertex {
    pub vertex: Vertex,
    /// The index of the tolerance at which it goes, or beyond the last if it stays.
    pub due: usize,
}

/// How far a removal may go.
#[derive(Clone, Copy)]
pub(super) struct Allowed {
    pub error: u32,
    /// The void samples under one triangle.
    pub covered: u32,
    pub degree: usize,
}

impl Allowed {
    fn admits(&self, fit: &Fit) -> bool {
        fit.error <= self.error && fit.lost == 0 && fit.wrong <= self.covered
    }
}

/// A mesh that is being taken apart.
pub(super) struct Remover<'a, S> {
    source: &'a S,
    schedule: &'a Schedule,
    pub editor: Editor,
    /// The star of the last vertex that was tried.
    pub hole: Hole,
    spare: Hole,
    /// Sorted by vertex.
    pub seams: Vec<SeamVertex>,
    /// Seam vertices that are due before this tolerance are guarded.
    pub horizon: usize,
    /// The largest error of any triangle so far.
    pub error: u32,
    /// Samples that a seam's vertex has uncovered after all.
    pub lost: Vec<Point>,
}

impl<'a, S: Measure> Remover<'a, S> {
    pub fn new(source: &'a S, schedule: &'a Schedule, editor: Editor, seams: &[SeamVertex]) -> Self {
        let (mut seams, (hole, spare, lost)) = (seams.to_vec(), Default::default());
        seams.sort_unstable_by_key(|seam| seam.vertex);
        Self { source, schedule, editor, hole, spare, seams, horizon: 0, error: 0, lost }
    }

    pub fn allowed(&self, Tolerance { height, stray, .. }: Tolerance) -> Allowed {
        let covered = stray.saturating_mul(stray).min(self.source.most_covered());
        Allowed { error: height, covered, degree: MAX_DEGREE }
    }

    /// Removes a vertex whatever that does to the surface, if its degree allows.
    pub fn remove_blindly(&mut self, vertex: Vertex) -> Option<Removal> {
        self.editor.open(vertex, &mut self.hole);
        let can_go = self.hole.rim.len() <= MAX_DEGREE && self.editor.patch(&mut self.hole, |_| true);
        can_go.then(|| self.commit(vertex))
    }

    /// Removes a seam's vertex that can wait no longer, and notes the harm.
    pub fn remove_overdue(&mut self, vertex: Vertex) -> Removal {
        self.editor.open(vertex, &mut self.hole);
        self.editor.patch(&mut self.hole, |corners| {
            let fit = self.source.scan(corners, u32::MAX, None);
            self.error = self.error.max(fit.error);
            self.lost.extend((fit.lost > 0).then(|| self.source.lost(corners, &fit)));
            true
        });
        self.commit(vertex)
    }

    /// Removes a vertex if that is `allowed`. If not, it gives an error that the removal was seen to reach.
    #[inline]
    pub fn remove(&mut self, vertex: Vertex, allowed: Allowed) -> Result<Removal, u32> {
        self.editor.open(vertex, &mut self.hole);
        if self.hole.rim.len() > allowed.degree {
            return Err(0);
        }
        let (mut worst, refused) = (0, allowed.error.saturating_add(1));
        // The first patch that errs too much ends the trial.
        let fits = self.editor.patch(&mut self.hole, |corners| {
            let fit = self.source.scan(corners, allowed.error, None);
            worst = worst.max(fit.error);
            allowed.admits(&fit)
        });
        if !fits {
            return Err(worst.max(refused));
        }
        let removal = self.commit(vertex);
        if self.horizon > 0 && allowed.error < u32::MAX && !self.seams_can_follow() {
            self.put_back(removal);
            return Err(refused);
        }
        self.error = self.error.max(worst);
        Ok(removal)
    }

    fn commit(&mut self, vertex: Vertex) -> Removal {
        self.editor.remove(vertex, &mut self.hole);
        Removal { vertex, neighbour: self.hole.rim[0].from }
    }

    /// Undoes the last removal: the vertex gets its number back, and the Delaunay rule gives it its triangles.
    fn put_back(&mut self, Removal { vertex, neighbour }: Removal) {
        let p = self.editor.mesh.point(vertex);
        self.editor.insert(self.editor.locate(neighbour, p), p);
    }

    /// The vertex, at `p`, if it is on a seam and due within the horizon.
    #[inline]
    fn guarded(&self, vertex: Vertex, p: Point) -> Option<SeamVertex> {
        let seams = if self.editor.mesh.rect.sides(p) == 0 { &[][..] } else { &self.seams };
        let found = seams.binary_search_by_key(&vertex, |seam| seam.vertex).ok();
        found.map(|index| seams[index]).filter(|seam| seam.due < self.horizon)
    }

    /// Whether the seam vertices beside the last hole can still go when they are due. They are taken out, with
    /// those next to them that go about as soon, and then put back.
    fn seams_can_follow(&mut self) -> bool {
        let mut stretch: Vec<_> =
            self.hole.rim.iter().filter_map(|rim| self.guarded(rim.from, rim.point)).collect();
        let mut next = 0;
        while let Some(seam) = stretch.get(next) {
            // The first and the last neighbour of a vertex on the hull are on the hull too.
            self.editor.open(seam.vertex, &mut self.spare);
            for rim in [self.spare.rim[0], self.spare.rim[self.spare.rim.len() - 1]] {
                let is_new = |other: &SeamVertex| stretch.iter().all(|known| known.vertex != other.vertex);
                stretch.extend(self.guarded(rim.from, rim.point).filter(is_new));
            }
            next += 1;
        }
        stretch.sort_by_key(|seam| (seam.due, seam.vertex));
        let mut gone = Vec::new();
        let sound = stretch.iter().all(|&SeamVertex { vertex, due }| {
            let limit = self.schedule.levels[due].height;
            self.editor.open(vertex, &mut self.spare);
            let fits = self.editor.patch(&mut self.spare, |corners| {
                let fit = self.source.scan(corners, limit, None);
                fit.error <= limit && fit.lost == 0
            });
            if fits {
                self.editor.remove(vertex, &mut self.spare);
                gone.push(Removal { vertex, neighbour: self.spare.rim[0].from });
            }
            fits
        });
        gone.into_iter().rev().for_each(|removal| self.put_back(removal));
        sound
    }
}
