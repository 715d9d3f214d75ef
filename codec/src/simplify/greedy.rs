//! Greedy insertion: Garland and Heckbert, "Fast Polygonal Approximation of Terrains and Height
//! Fields" (1995), algorithm III.

use super::draft::Draft;
use super::source::{Fit, Source};
use crate::geometry::{Point, Triangle};

/// Errors within a sixteenth of a doubling of each other count as equal, which makes the queue buckets
/// where the paper has a heap. This is the number of bits of the mantissa that are kept.
const FINENESS: u32 = 4;
/// With this many vertices to a tile, an insertion hardly affects other tiles.
const VERTICES_PER_TILE: usize = 8;

/// Triangles by the error of their candidates, in buckets that are stacks.
#[derive(Default)]
struct Queue {
    buckets: Vec<Vec<Triangle>>,
    /// No bucket from this one on has an entry.
    end: usize,
}

impl Queue {
    /// Any sample on the wrong side of the outline outranks every error in height.
    fn bucket(source: &impl Source, fit: &Fit) -> usize {
        let (size, lift) =
            if fit.wrong > 0 { (fit.wrong, 32 << FINENESS) } else { (source.priority(fit).max(1), 0) };
        // A float's exponent and leading bits are a logarithm. 23 is the mantissa's length, and 127 the bias.
        (((size as f32).to_bits() >> (23 - FINENESS)) - (127 << FINENESS) + lift) as usize
    }

    fn push(&mut self, source: &impl Source, fit: &Fit, slot: Triangle) {
        let bucket = Self::bucket(source, fit);
        if bucket >= self.buckets.len() {
            self.buckets.resize_with(bucket + 1, Vec::new);
        }
        self.buckets[bucket].push(slot);
        self.end = self.end.max(bucket + 1);
    }

    /// The worst triangle that breaks the bound. An entry outlives its triangle, and counts only if
    /// the slot's present one belongs in the same bucket.
    fn pop(&mut self, source: &impl Source, fits: &[Fit], tolerance: u32) -> Option<Triangle> {
        loop {
            let bucket = self.end.checked_sub(1)?;
            match self.buckets[bucket].pop().map(|slot| (slot, &fits[slot])) {
                Some((slot, fit)) if !fit.holds(tolerance) && Self::bucket(source, fit) == bucket => {
                    return Some(slot);
                }
                Some(_) => {}
                None => self.end = bucket,
            }
        }
    }
}

impl<S: Source> Draft<'_, S> {
    /// The candidate of a triangle, as the vertex that it would become.
    pub fn candidate(&self, fit: &Fit) -> Point {
        let sample = self.source.sample(fit.candidate);
        Point { z: self.scale.quantize(sample.z), ..sample }
    }

    /// Inserts the worst sample until the bound holds everywhere.
    ///
    /// Once the mesh is fine enough, it finishes one tile at a time. That keeps the work in the cache,
    /// and leaves the mesh in spatial order for the stages that follow.
    pub fn refine(&mut self) {
        let (tolerance, tiles) = (self.scale.tolerance, self.source.tiles());
        // While the triangles are larger than tiles, the worst sample of the whole block goes first.
        let mut queue = Queue::default();
        self.broken().for_each(|slot| queue.push(self.source, &self.fits[slot], slot));
        while self.editor.vertex_count() < VERTICES_PER_TILE * tiles {
            let Some(slot) = queue.pop(self.source, &self.fits, tolerance) else { return };
            self.insert(slot, self.candidate(&self.fits[slot]));
            self.fresh.iter().for_each(|&slot| queue.push(self.source, &self.fits[slot], slot));
        }
        let (mut queue, mut waiting) = (Queue::default(), vec![Vec::new(); tiles]);
        self.broken().for_each(|slot| waiting[self.source.tile(self.fits[slot].candidate)].push(slot));
        for current in 0..tiles {
            let mut offered = std::mem::take(&mut waiting[current]);
            loop {
                // A candidate in a later tile waits for it. One in an earlier tile has no later chance.
                for slot in offered.drain(..) {
                    let fit = &self.fits[slot];
                    match (!fit.holds(tolerance)).then(|| self.source.tile(fit.candidate)) {
                        Some(tile) if tile > current => waiting[tile].push(slot),
                        Some(_) => queue.push(self.source, fit, slot),
                        None => {}
                    }
                }
                let Some(slot) = queue.pop(self.source, &self.fits, tolerance) else { break };
                self.insert(slot, self.candidate(&self.fits[slot]));
                offered.extend(&self.fresh);
            }
        }
    }

    /// The triangles that break the bound.
    pub fn broken(&self) -> impl Iterator<Item = Triangle> + '_ {
        (0..self.fits.len())
            .map(Triangle::at)
            .filter(|&slot| !self.fits[slot].holds(self.scale.tolerance) && self.editor.mesh.is_live(slot))
    }
}
