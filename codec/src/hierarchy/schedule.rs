//! The tolerances of the levels. They depend on the whole terrain's scale alone, so every block
//! cuts its levels at the same errors.

use crate::simplify::{Profile, Scale};

/// Each level tolerates this much more error than the next, which on terrain is a little over half
/// the vertices.
const RATIO: f64 = 1.5;
/// Even a flat terrain gets enough levels to simplify the outline of its voids.
const MIN_LEVELS: usize = 8;
/// The coarsest tolerance is at most this many times the finest but one: about twenty levels.
const MAX_SPREAD: f64 = 3000.0;
/// The coarsest tolerance is the range of the heights over this. A few dozen vertices meet that on most terrain.
const TOP_DIVISOR: f64 = 4.0;
/// A seam keeps its level's tolerance halved this often. At the full tolerance, some levels' errors doubled.
const SEAM_HALVINGS: usize = 3;

/// What one level may get wrong.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tolerance {
    /// The vertical error, in units.
    pub height: u32,
    /// How far the outline of the voids may stray, in cells.
    pub stray: u32,
}

/// The tolerances of the levels before the last, finest first.
#[derive(Clone, Debug)]
pub(crate) struct Schedule(pub Vec<Tolerance>);

impl Schedule {
    pub fn new(scale: &Scale) -> Self {
        let top = f64::from(scale.range) / TOP_DIVISOR;
        let mut tolerance = f64::from(scale.tolerance.max(scale.step / 2).max(1)).max(top / MAX_SPREAD);
        let (mut levels, mut stray) = (Vec::new(), 1.0);

        while tolerance < top || levels.len() < MIN_LEVELS {
            (tolerance, stray) = (tolerance * RATIO, stray * RATIO);
            levels.push(Tolerance { height: tolerance as u32, stray: stray as u32 });
        }
        Self(levels)
    }

    /// The tolerance at which each of a seam's vertices goes, as an index; their number for one that stays.
    pub fn rank(&self, profile: &Profile, vertices: &[usize]) -> Vec<usize> {
        let mut ranks = vec![self.0.len(); vertices.len()];
        let mut left: Vec<usize> = (0..vertices.len()).collect();
        for (index, level) in self.0.iter().enumerate() {
            // A seam vertex goes whatever that does to the cells beside it. Keeping seams finer than the
            // rest makes that harmless; the coarsest levels care more about their size.
            let tolerance = level.height >> (self.0.len() - 1 - index).min(SEAM_HALVINGS);
            let mut kept: Vec<usize> = Vec::with_capacity(left.len());
            for &k in &left {
                while let [.., before, middle] = kept[..]
                    && profile.spans(vertices[before], vertices[k], tolerance, level.stray)
                {
                    ranks[middle] = index;
                    kept.pop();
                }
                kept.push(k);
            }
            left = kept;
        }
        ranks
    }
}
