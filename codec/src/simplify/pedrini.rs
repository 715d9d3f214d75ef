//! Alternating refinement and decimation: Pedrini, "An improved refinement and decimation method for
//! adaptive terrain surface approximation" (2001).

use super::draft::Draft;
use super::scale::UNIT_WEIGHT;
use super::source::Source;
use crate::geometry::{Aspect, VOID};

/// The flattest vertices, one in this many, may go although the bound breaks by up to a quarter. That
/// shakes the mesh out of the state in which neither refinement nor decimation can do more.
const SHAKEN: usize = 5;

/// How much each cell's error counts in choosing a candidate: one over the deviation of its 3 x 3
/// neighbourhood. That is the paper's formula; multiplying, as its text suggests, gives worse meshes.
pub(crate) fn smoothness(width: usize, samples: &[i32], tolerance: u32) -> Vec<u32> {
    let deviation = |cell: usize| {
        let (x, y) = (cell % width, cell / width);
        let rows = samples.chunks(width).take(y + 2).skip(y.saturating_sub(1));
        let around = rows.flat_map(|row| &row[x.saturating_sub(1)..width.min(x + 2)]).filter(|&&z| z != VOID);
        let offsets = around.map(|&z| f64::from(z) - f64::from(samples[cell]));
        let (count, sum, squares) =
            offsets.fold((0.0, 0.0, 0.0), |(n, sum, squares), z| (n + 1.0, sum + z, squares + z * z));
        (squares / count - (sum / count) * (sum / count)).max(0.0).sqrt()
    };
    let scale = f64::from(UNIT_WEIGHT) * f64::from(tolerance.max(1));
    (0..samples.len()).map(|cell| ((scale / deviation(cell)) as u32).clamp(1, 1 << 16)).collect()
}

impl<S: Source> Draft<'_, S> {
    /// Alternates until a round saves no vertex.
    pub fn alternate(&mut self, aspect: Aspect) {
        let (tolerance, mut fewest) = (self.scale.tolerance, usize::MAX);
        loop {
            self.refine();
            self.decimate(aspect, 1, tolerance);
            if self.editor.vertex_count() >= std::mem::replace(&mut fewest, self.editor.vertex_count()) {
                return;
            }
            self.decimate(aspect, SHAKEN, tolerance + tolerance / 4);
        }
    }

    /// Tries to remove the flattest vertices, one in `share`, in order of the widest angle between the
    /// mean normal and that of a triangle.
    fn decimate(&mut self, aspect: Aspect, share: usize, limit: u32) {
        let mut order = Vec::new();
        for vertex in self.editor.sweep() {
            if self.open(vertex) {
                let cosines = aspect.cosines(&self.editor.mesh, &self.hole.slots, true);
                order.push((cosines.fold(1.0, f64::min), vertex));
            }
        }
        order.sort_by(|a, b| b.0.total_cmp(&a.0));
        for &(_, vertex) in &order[..order.len() / share] {
            if self.open(vertex) && self.try_patches(limit) {
                self.remove(vertex);
            }
        }
    }
}
