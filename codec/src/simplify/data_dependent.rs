//! Data-dependent insertion: Garland and Heckbert (1995), algorithm IV. An edge is swapped where that
//! fits the samples better, unless it makes the triangles much thinner.

use super::draft::Draft;
use super::source::{Fit, Source};
use crate::geometry::{Edge, Point, Triangle, orient};

/// The paper's measure of a pair of triangles: the product of their areas over that of their diameters.
pub(super) fn shape(pair: [[Point; 3]; 2]) -> f64 {
    let fatness = |[a, b, c]: [Point; 3]| {
        let length = |from: Point, to: Point| to.minus(from).iter().map(|&d| (d * d) as f64).sum::<f64>();
        orient(a, b, c) as f64 / length(a, b).max(length(b, c)).max(length(c, a)).sqrt()
    };
    fatness(pair[0]) * fatness(pair[1])
}

impl<S: Source> Draft<'_, S> {
    /// Makes insertion data-dependent from now on, with the `threshold` of [`swap_around`](Self::swap_around).
    pub fn swap_by_fit(&mut self, threshold: f64) {
        self.swapping = Some((|draft, threshold| draft.swap_around(threshold), threshold));
    }

    /// The two triangles at an edge that may be flipped, as they are and as they would be.
    pub(super) fn choice(&self, edge: Edge) -> Option<[[[Point; 3]; 2]; 2]> {
        let mesh = &self.editor.mesh;
        let quad @ [from, to, ..] = mesh.quad(edge).filter(|_| mesh.can_flip(edge))?;
        let [a, b, c, d] = quad.map(|vertex| mesh.point(vertex));
        self.editor.forced.get(from, to).is_none().then_some([[[a, b, c], [b, a, d]], [[d, c, a], [c, d, b]]])
    }

    /// Flips an edge, and returns the slots of the two new triangles.
    pub(super) fn swap(&mut self, edge: Edge) -> [Triangle; 2] {
        let slots = [edge.triangle(), self.editor.mesh.twin(edge).triangle()];
        self.editor.flip(edge);
        slots.iter().for_each(|&slot| self.fits[slot] = self.scan(self.editor.mesh.corners(slot)));
        slots
    }

    /// Tests the edges that face the vertex just inserted, and those that each swap exposes.
    /// `threshold` is 0 to go by the fit alone, and 1 to go by the shape alone.
    pub(super) fn swap_around(&mut self, threshold: f64) {
        let mut suspects: Vec<Edge> = self.fresh.iter().map(|slot| slot.edge(0)).collect();
        while let Some(edge) = suspects.pop() {
            let twin = self.editor.mesh.twin(edge);
            let Some([now, then]) = self.choice(edge).filter(|_| twin != Edge::HULL) else { continue };
            let (kept, swapped) = (shape(now), shape(then));
            let cost = |[a, b]: [Fit; 2]| (a.wrong + b.wrong, f64::from(a.energy) + f64::from(b.energy));
            let better = if kept.min(swapped) <= threshold * kept.max(swapped) {
                swapped > kept
            } else {
                cost(then.map(|corners| self.scan(corners)))
                    < cost([edge, twin].map(|half| self.fits[half.triangle()]))
            };
            if better {
                let [first, second] = self.swap(edge);
                self.fresh.push(second);
                suspects.extend([first.edge(2), second.edge(1)]);
            }
        }
    }
}
