//! A triangulation being fitted to a source, with the fit of every triangle kept up to date.

use bitvec::vec::BitVec;

use super::scale::Scale;
use super::source::{Energy, Fit, Source};
use crate::geometry::{Cavity, Editor, Hole, Mesh, Point, Triangle, VOID, Vertex, sparse_rounds};

/// It is called through a pointer so that a program that only decodes is linked without it.
type Swap<S> = fn(&mut Draft<'_, S>, f64);

/// Every vertex lies within the tolerance of its own sample, so a candidate is never a vertex already.
#[derive(Clone)]
pub(crate) struct Draft<'a, S> {
    pub source: &'a S,
    pub scale: Scale,
    pub editor: Editor,
    /// By triangle slot.
    pub fits: Vec<Fit>,
    /// By vertex: an error that its removal is known to reach, or 0. It holds until a neighbour changes.
    costs: Vec<u32>,
    /// What `fits` sum, if anything.
    pub energy: Option<Energy>,
    /// Vertices that may be neither removed nor moved.
    pinned: BitVec,
    /// The [sides](crate::geometry::Rect::sides) shared with other blocks, which take no more vertices.
    pub seams: u8,
    /// What follows each insertion if it is data-dependent, and the shape threshold for that.
    pub(super) swapping: Option<(Swap<S>, f64)>,
    pub cavity: Cavity,
    /// The slots that the last insertion wrote.
    pub fresh: Vec<Triangle>,
    pub hole: Hole,
    /// The fits of the patches of `hole`.
    pub trial: Vec<Fit>,
}

/// What a draft hands on to be taken apart.
pub(crate) struct Finished {
    pub editor: Editor,
    /// The vertices of breaklines and seams.
    pub pinned: BitVec,
    /// The largest error, if it is known.
    pub error: Option<u32>,
    /// For as many vertices as it has entries: an error that removing it is known to reach.
    pub costs: Vec<u32>,
}

impl<'a, S: Source> Draft<'a, S> {
    /// The four corners. One with no sample is void.
    pub fn new(source: &'a S, scale: Scale) -> Self {
        let heights =
            source.rect().corners().map(|p| scale.quantize(source.height_at(p.x, p.y).unwrap_or(VOID)));
        let editor = Editor::new(Mesh::new(source.rect(), heights));
        let (fits, pinned, cavity, hole, trial) = Default::default();
        Self {
            source,
            scale,
            editor,
            fits,
            costs: Vec::new(),
            energy: None,
            pinned,
            seams: 0,
            swapping: None,
            cavity,
            fresh: Vec::new(),
            hole,
            trial,
        }
    }

    /// See [`Editor::include`]. The fits are stale until [`measure`](Self::measure).
    pub fn seed(&mut self, p: Point, near: Vertex) -> Vertex {
        self.editor.include(p, near)
    }

    /// Seeds samples that are in spatial order.
    pub fn seed_all(&mut self, samples: &[Point]) {
        sparse_rounds(samples)
            .fold(Vertex::CORNERS[0], |near, p| self.seed(p.with(self.scale.quantize(p.z)), near));
    }

    /// As [`seed`](Self::seed), for a sample, and keeping the fits up to date.
    pub fn include(&mut self, sample: Point, near: Vertex) -> Vertex {
        self.editor
            .find(sample, near)
            .unwrap_or_else(|host| self.insert(host, sample.with(self.scale.quantize(sample.z))))
    }

    /// Frees the fits. Unless they are `plain`, they were not the errors that a file states.
    pub fn finish(self, plain: bool) -> Finished {
        debug_assert_eq!(self.editor.check(), Ok(()));
        let error = || self.editor.triangles().map(|slot| self.fits[slot].error).max();
        let (error, costs) = if plain { (error(), self.costs) } else { (None, Vec::new()) };
        Finished { editor: self.editor, pinned: self.pinned, error, costs }
    }

    pub fn pin(&mut self, vertex: Vertex) {
        self.pinned.resize(self.pinned.len().max(vertex.index() + 1), false);
        self.pinned.set(vertex.index(), true);
    }

    /// Lists the star of a vertex in `hole`, unless the vertex has to stay where it is.
    pub fn open(&mut self, vertex: Vertex) -> bool {
        let pinned = vertex.is_corner() || self.pinned.get(vertex.index()).is_some_and(|bit| *bit);
        let free = !pinned && self.editor.has(vertex) && !self.editor.forced.touches(vertex);
        if free {
            self.editor.open(vertex, &mut self.hole);
        }
        free
    }

    #[inline]
    pub fn scan(&self, corners: [Point; 3]) -> Fit {
        self.source.scan(corners, u32::MAX, self.energy.as_ref())
    }

    /// Scans every triangle afresh.
    pub fn measure(&mut self, energy: Option<Energy>) {
        self.energy = energy;
        let mut fits = std::mem::take(&mut self.fits);
        fits.clear();
        fits.extend(self.editor.mesh.slots().map(|slot| {
            if self.editor.mesh.is_live(slot) {
                self.scan(self.editor.mesh.corners(slot))
            } else {
                Fit::default()
            }
        }));
        self.fits = fits;
        self.costs.resize(self.editor.mesh.points.len(), 0);
    }

    /// Adds `p`, which lies in or on `host`. The new triangles are then in `fresh`.
    pub fn insert(&mut self, host: Triangle, p: Point) -> Vertex {
        self.insert_knowing(host, p, &[])
    }

    /// The same, given the fits of some of those triangles by their other two corners.
    #[inline]
    pub fn insert_knowing(&mut self, host: Triangle, p: Point, known: &[([Vertex; 2], Fit)]) -> Vertex {
        let (vertex, fan) = self.editor.insert(host, p);
        self.fits.resize(self.editor.mesh.len() as usize, Fit::default());
        // Removing the vertex at once would bring its host back.
        self.costs.resize(self.editor.mesh.points.len(), 0);
        self.costs[vertex] = self.fits[host].error;
        self.fresh.clear();
        for slot in self.editor.mesh.fan(fan) {
            self.fresh.push(slot);
            let [from, to, _] = self.editor.mesh.vertices(slot);
            (self.costs[from], self.costs[to]) = (0, 0);
            let fit = known.iter().find(|known| known.0 == [from, to]).map(|known| known.1);
            self.fits[slot] = fit.unwrap_or_else(|| self.scan(self.editor.mesh.corners(slot)));
        }
        if let Some((swap, threshold)) = self.swapping {
            swap(self, threshold);
        }
        vertex
    }

    /// Measures the patches of the [open](Self::open) hole into `trial`, while their errors stay within
    /// `limit`. Samples on the wrong side pass only if there is no limit.
    pub fn try_patches(&mut self, limit: u32) -> bool {
        self.trial.clear();
        self.editor.patch(&mut self.hole, |corners| {
            let fit = self.source.scan(corners, limit, self.energy.as_ref());
            self.trial.push(fit);
            fit.holds(limit) || limit == u32::MAX
        })
    }

    /// Removes the vertex whose patches were just [tried](Self::try_patches).
    pub fn remove(&mut self, vertex: Vertex) {
        self.editor.remove(vertex, &mut self.hole);
        for (&slot, &fit) in self.hole.slots.iter().zip(&self.trial) {
            self.fits[slot] = fit;
        }
        self.hole.rim.iter().for_each(|edge| self.costs[edge.from] = 0);
    }

    /// Removes vertices until the bound allows no more. Greedy insertion leaves about a fifth that later
    /// insertions have made needless.
    pub fn prune(&mut self) {
        let mut pending = self.editor.sweep();
        let mut listed: BitVec = BitVec::repeat(true, self.editor.mesh.points.len());
        pending.reverse();
        while let Some(vertex) = pending.pop() {
            listed.set(vertex.index(), false);
            self.editor.fetch_stars(pending.iter().rev().copied());
            if self.costs[vertex] > self.scale.tolerance || !self.open(vertex) {
                continue;
            }
            // A refusal is remembered until a neighbour changes. A removal gives the neighbours another chance.
            if !self.try_patches(self.scale.tolerance) {
                self.costs[vertex] = self.trial.last().map_or(0, |fit| fit.error);
            } else {
                self.remove(vertex);
                pending.extend(
                    self.hole.rim.iter().map(|e| e.from).filter(|&v| !listed.replace(v.index(), true)),
                );
            }
        }
    }
}
