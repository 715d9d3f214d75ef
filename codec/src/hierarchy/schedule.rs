//! The tolerances of the levels. They depend on the whole terrain's scale alone, so every block
//! cuts its levels at the same errors.

use crate::simplify::Scale;

/// The coarsest tolerance is at most this many times the finest but one, which keeps the levels within the
/// header's table.
const MAX_SPREAD: f64 = 3000.0;
/// No two heights are as far apart as this.
const MAX_HEIGHT: f64 = (1u32 << 31) as f64;
/// Even a flat terrain gets levels until the outline of its voids may stray by this many cells.
const LEAST_STRAY: f64 = 16.0;
/// The outline may stray by this many cells for each multiple of the last level's error. With a whole cell, pictures
/// showed lakes covered that were larger than the hills beside them.
const STRAY_SHARE: f64 = 0.4;
/// Up to this multiple of the last level's error, a level holds much of the file, so its phases are kept full.
const BULK: f64 = 3.3;
/// A seam gets this share of what its level tolerates beyond twice the last level's error. With a third, a few
/// of its vertices could not go within the tolerance.
const SEAM_SHARE: f64 = 0.25;

/// How closely the levels follow each other. Closer levels and thinner phases make a prefix cheaper for its
/// error, and the whole file dearer; `docs/performance.md` has the figures.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    /// Each level tolerates this much more error than the next: in the [bulk](BULK), and beyond it.
    ratios: [f64; 2],
    /// A level ends with a phase that takes under one vertex in so many, likewise.
    thinnest: [usize; 2],
    /// The eighths of a refused removal's error that are still believed once a neighbour has gone.
    pub memory: u32,
}

impl Pace {
    pub const QUICK: Self = Self { ratios: [1.5; 2], thinnest: [4, 4], memory: 7 };
    /// Quick where the time goes, and close where a map looks first.
    pub const MIXED: Self = Self { ratios: [1.5, 1.26], thinnest: [4, 12], memory: 6 };
    pub const CLOSE: Self = Self { ratios: [1.26; 2], thinnest: [8, 20], memory: 5 };
    pub const CLOSEST: Self = Self { ratios: [1.19; 2], thinnest: [12, 24], memory: 4 };
}

/// What one level may get wrong.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tolerance {
    /// The vertical error, in units.
    pub height: u32,
    /// How far the ground may reach over voids, in cells.
    pub stray: u32,
    /// The vertical error along a seam.
    pub seam: u32,
    /// See [`Pace`].
    pub thinnest: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Schedule {
    pub pace: Pace,
    /// The error of the last level.
    pub finest: u32,
    /// The tolerances of the levels before it, finest first.
    pub levels: Vec<Tolerance>,
}

impl Schedule {
    pub fn new(scale: &Scale, pace: Pace) -> Self {
        let finest = scale.tolerance.max(scale.step / 2);
        Self { finest: scale.tolerance, ..Self::ladder(scale, [finest, scale.range / 4], LEAST_STRAY, pace) }
    }

    /// For an overview, which is measured against a level with this `error`. Its strays count the distances between
    /// that level's vertices, of which a block is so many `across`.
    pub fn of_overview(scale: &Scale, error: u32, across: f64) -> Self {
        // However bad that level is, the overview should show its shape.
        let finest = error.min(scale.range / 8).max(scale.step / 2);
        // On a continent, even half the range leaves many vertices.
        Self::ladder(scale, [finest, scale.range], across / 16.0, Pace::QUICK)
    }

    /// Beyond the tolerance `sparse`, levels have few vertices, and so are further apart.
    fn ladder(scale: &Scale, [finest, sparse]: [u32; 2], least_stray: f64, pace: Pace) -> Self {
        let range = f64::from(scale.range);
        let finest = f64::from(finest.max(1)).max(range / 4.0 / MAX_SPREAD);
        let (mut levels, mut growth) = (Vec::new(), 1.0);
        // It goes on to the whole range, since lidar with trees needs most of its points for any smaller error.
        while levels.is_empty() || finest * growth < range || growth * STRAY_SHARE < least_stray {
            growth *= if finest * growth > f64::from(sparse) {
                2.0
            } else {
                pace.ratios[usize::from(growth > BULK)]
            };
            levels.push(Tolerance {
                height: (finest * growth).min(MAX_HEIGHT) as u32,
                stray: (growth * STRAY_SHARE) as u32,
                seam: (finest * (growth - 2.0) * SEAM_SHARE).min(MAX_HEIGHT) as u32,
                thinnest: pace.thinnest[usize::from(growth > BULK)],
            });
        }
        Self { pace, finest: finest as u32, levels }
    }

    /// The tolerance at which each of a seam's `count` vertices goes, as an index; their number for one that stays.
    /// `spans` says whether a level allows one segment between two of them.
    pub fn rank(&self, count: usize, spans: impl Fn(usize, usize, &Tolerance) -> bool) -> Vec<usize> {
        let mut ranks = vec![self.levels.len(); count];
        let mut left: Vec<usize> = (0..count).collect();
        for (index, level) in self.levels.iter().enumerate().filter(|entry| entry.1.seam > 0) {
            let mut kept: Vec<usize> = Vec::with_capacity(left.len());
            for &k in &left {
                while let [.., before, middle] = kept[..]
                    && spans(before, k, level)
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simplify::Survey;

    #[test]
    fn the_widest_spread_fits_the_header() {
        let scale = Scale::new(&Survey::of(&[0.0, 1e8, 1.0]), 0.0, false).unwrap();
        let levels = Schedule::new(&scale, Pace::CLOSEST).levels;
        assert!((40..=56).contains(&levels.len()), "{}", levels.len());
        assert!(levels.last().unwrap().height >= scale.range);
    }
}
