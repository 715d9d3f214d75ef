//! Greedy insertion: Garland and Heckbert, "Fast Polygonal Approximation of Terrains and Height
//! Fields" (1995), algorithm III.

use super::draft::Draft;
use super::source::{Fit, Source};
use crate::geometry::Point;

/// Buckets for each doubling of the error.
const FINENESS: u32 = 5;

/// Triangles by the error of their candidates. Errors within 3% share a bucket, which is a stack: the
/// work then stays in one place, and in the cache, for longer than a heap would let it.
#[derive(Default)]
pub(super) struct Queue {
    buckets: Vec<Vec<u32>>,
}

impl Queue {
    /// Any sample on the wrong side of the outline outranks every error in height.
    pub fn bucket(fit: &Fit) -> usize {
        let (size, lift) = if fit.wrong > 0 { (fit.wrong, 32 << FINENESS) } else { (fit.error.max(1), 0) };
        (((size as f32).to_bits() >> (23 - FINENESS)) - (127 << FINENESS) + lift) as usize
    }

    pub fn push(&mut self, bucket: usize, slot: u32) {
        if bucket >= self.buckets.len() {
            self.buckets.resize_with(bucket + 1, Vec::new);
        }
        self.buckets[bucket].push(slot);
    }

    pub fn pop(&mut self) -> Option<(usize, u32)> {
        loop {
            if let Some(slot) = self.buckets.last_mut()?.pop() {
                return Some((self.buckets.len() - 1, slot));
            }
            self.buckets.pop();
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
    pub fn refine(&mut self) {
        let tolerance = self.scale.tolerance;
        let mut queue = Queue::default();
        let offer = |queue: &mut Queue, fits: &[Fit], slot: u32| {
            if !fits[slot as usize].holds(tolerance) {
                queue.push(Queue::bucket(&fits[slot as usize]), slot);
            }
        };
        self.editor.triangles().for_each(|slot| offer(&mut queue, &self.fits, slot));
        while let Some((bucket, slot)) = queue.pop() {
            let fit = self.fits[slot as usize];
            // An entry outlives its triangle, and is stale unless the slot's new one belongs here too.
            if !fit.holds(tolerance) && Queue::bucket(&fit) == bucket {
                self.insert(slot, self.candidate(&fit));
                self.cavity.slots.iter().for_each(|&slot| offer(&mut queue, &self.fits, slot));
            }
        }
    }
}
