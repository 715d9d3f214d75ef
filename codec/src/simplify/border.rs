//! Simplifies one side of a block from that side's samples alone, so that the blocks on both sides
//! choose the same vertices without communicating.
//!
//! ```text
//!      +--------o--------+      Neighbours share a column or a row of samples, their seam. Each block
//!      | \    / | \    / |      sees the same profile along it, and so finds the same vertices (o) and
//!      |  \  /  o--\  /  |      heights. Those are pinned: the search neither moves them nor adds
//!      |   \/ / |   \/   |      others. In deconstruction each goes at a level that the profile
//!      |   /\/  |  / \   |      alone decides, so the two meshes meet at every level.
//!      +--------o--------+
//!        block   ^  block
//!               seam
//! ```

use super::scale::Scale;
use crate::geometry::{VOID, off_chord};

/// The samples along a side, in order of rising x or y.
pub(crate) struct Profile<'a> {
    /// How far along the side each is.
    pub places: Vec<i32>,
    pub samples: Vec<i32>,
    /// The error that each may have.
    pub allowances: Vec<u32>,
    pub scale: &'a Scale,
}

impl Profile<'_> {
    /// The fewest vertices that keep the bound and the voids, and include both ends and the `required`.
    pub fn simplify(&self, mut required: Vec<usize>) -> Vec<usize> {
        required.push(self.samples.len() - 1);
        required.sort_unstable();
        // A shortest path. `best[k]` is the fewest segments that reach sample `k`, and the last one's start.
        let mut best = vec![(u32::MAX, 0); self.samples.len()];
        best[0].0 = 0;
        for from in 0..self.samples.len() - 1 {
            let (offer, goal) =
                ((best[from].0.saturating_add(1), from), required[required.partition_point(|&k| k <= from)]);
            if offer.0 < best[goal].0 {
                self.reach(from, goal, |to| best[to] = best[to].min(offer));
            }
        }
        let back = |&k: &usize| (k > 0).then(|| best[k].1);
        let mut path: Vec<_> = std::iter::successors(Some(best.len() - 1), back).collect();
        path.reverse();
        path
    }

    /// Visits each later sample, up to `goal`, that one segment from `from` can reach.
    fn reach(&self, from: usize, goal: usize, mut visit: impl FnMut(usize)) {
        let later = self.samples[..=goal].iter().enumerate().skip(from + 1);
        if self.samples[from] == VOID || self.samples[from + 1] == VOID {
            for (to, &z) in later {
                // Between two vertices with heights there can be no void.
                if z == VOID || self.samples[from] == VOID {
                    visit(to);
                }
                if z != VOID {
                    break;
                }
            }
            return;
        }
        // The slopes, as rise and run, that pass within the tolerance of every sample so far.
        let start = i64::from(self.scale.quantize(self.samples[from]));
        let below = |a: (i64, i64), b: (i64, i64)| a.0 * b.1 < b.0 * a.1;
        let (mut least, mut most) = ((-1 << 32, 1), (1 << 32, 1));
        for (to, &z) in later.take_while(|entry| *entry.1 != VOID) {
            let slope = |height: i64| (height - start, i64::from(self.places[to] - self.places[from]));
            let direct = slope(self.scale.quantize(z).into());
            if !below(direct, least) && !below(most, direct) {
                visit(to);
            }
            let tolerance = i64::from(self.allowances[to]);
            let (low, high) = (slope(i64::from(z) - tolerance), slope(i64::from(z) + tolerance));
            least = if below(least, low) { low } else { least };
            most = if below(high, most) { high } else { most };
            if below(most, least) {
                break;
            }
        }
    }

    /// Whether a segment stays within `tolerance`, uncovers no ground, and covers at most `covered` voids.
    pub fn spans(&self, from: usize, to: usize, tolerance: u32, covered: u32) -> bool {
        let [a, b] = [from, to].map(|k| self.scale.quantize(self.samples[k]));
        let (void, along) = (a == VOID || b == VOID, |k: usize| self.places[k] - self.places[from]);
        let between = &self.samples[from + 1..to];
        let near = |(k, &z): (usize, &i32)| {
            void || z == VOID || off_chord([a, b], along(to), along(k), z) <= tolerance.into()
        };
        between.iter().filter(|&&z| (z == VOID) != void).count() <= if void { 0 } else { covered as usize }
            && (from + 1..).zip(between).all(near)
    }
}
