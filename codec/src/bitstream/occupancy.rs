//! Is there a vertex in this triangle? One symbol answers for all the triangles up to the next vertex.

use super::coder::{Coder, TOTAL};

/// A context is `size << 3 | touched << 2 | age`. Size 0 is a triangle with no lattice point to
/// offer, and age 0 one made in this phase: neither can hold a vertex.
const AGE: u8 = 3;
const OLD: u8 = 2;
const TOUCHED: u8 = 4;
/// Sizes are half-octaves of area and wrap around, since only their distance from the pivot matters.
const SIZES: u32 = 31;
/// The number of rates that a phase can announce.
pub(super) const RATES: u32 = 30;

/// The relative chance of holding a vertex, at age 1 and older, by size from 8 below the pivot to 7 above.
const WEIGHTS: [[u8; 16]; 2] = [
    [18, 18, 18, 18, 18, 19, 24, 36, 50, 69, 91, 114, 129, 132, 130, 110],
    [9, 9, 9, 9, 9, 9, 12, 17, 26, 41, 60, 84, 98, 108, 102, 88],
];

/// Where one symbol leaves the pass.
pub(super) enum Gap {
    Host(u32),
    /// No vertex so far, and the symbol's precision is used up.
    More,
    /// The phase marker: no vertex in any triangle that is left.
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Occupancy {
    /// By triangle slot.
    contexts: Vec<u8>,
    /// By context: the chance of no vertex, out of 2^16.
    vacant: [u32; 256],
    pivot: u32,
    /// The sizes of the triangles made in this phase, and their number.
    made: (u64, u64),
    cursor: usize,
    end: usize,
}

impl Occupancy {
    pub fn new() -> Self {
        Self { contexts: Vec::new(), vacant: [0; 256], pivot: 0, made: (0, 0), cursor: 0, end: 0 }
    }

    /// Notes a new triangle, in an old slot or the first unused one.
    #[inline(always)]
    pub fn create(&mut self, slot: u32, area: i64, has_points: bool) {
        let octave = (area | 1).ilog2();
        let size = 2 * octave + ((area << 1 >> octave) & 1) as u32;
        self.made = (self.made.0 + u64::from(size), self.made.1 + 1);
        let context = if has_points { (1 + size % SIZES) as u8 * 8 } else { 0 };
        match self.contexts.get_mut(slot as usize) {
            Some(old) => *old = context,
            None => self.contexts.push(context),
        }
    }

    /// Notes that a cavity borders on a triangle, which rules out part of it.
    #[inline(always)]
    pub fn touch(&mut self, slot: u32) {
        if let Some(context) = self.contexts.get_mut(slot as usize) {
            *context |= TOUCHED;
        }
    }

    /// Makes the triangles of the last phase available.
    pub fn age(&mut self) {
        self.pivot = (self.made.0 / self.made.1.max(1)) as u32;
        self.made = (0, 0);
        for context in &mut self.contexts {
            *context = (*context & !TOUCHED) + u8::from(*context & AGE < OLD);
        }
    }

    fn weight(&self, context: u8) -> u32 {
        let (size, age) = (u32::from(context >> 3), usize::from(context & AGE));
        if size == 0 || age == 0 {
            return 0;
        }
        let distance = (size - 1 + 15 + SIZES - self.pivot % SIZES) % SIZES;
        let weight = u32::from(WEIGHTS[age.min(2) - 1][distance.clamp(7, 22) as usize - 7]);
        weight * if context & TOUCHED == 0 { 5 } else { 2 }
    }

    /// For the encoder: the rate that best explains `count` vertices.
    pub fn best_rate(&self, count: usize) -> u32 {
        let weights: [u32; 256] = std::array::from_fn(|context| self.weight(context as u8));
        let total: u64 = self.contexts.iter().map(|&context| u64::from(weights[usize::from(context)])).sum();
        // Insertions replace or touch triangles before the pass reaches them.
        let reached = 1.0 / (1.0 + 3.5 * count as f64 / self.contexts.len() as f64);
        let expected =
            |rate: u32| total as f64 * reached * f64::from(Self::scale(1 << 16, rate)) / 4_294_967_296.0;
        (0..RATES - 1).find(|&rate| expected(rate) < 1.19 * count as f64).unwrap_or(RATES - 1)
    }

    fn scale(weight: u32, rate: u32) -> u32 {
        (weight * [256, 181][rate as usize % 2]) >> (rate / 2)
    }

    /// Starts the pass of a phase.
    pub fn begin(&mut self, rate: u32) {
        for context in 0..=255 {
            let weight = self.weight(context);
            let chance = if weight == 0 { 0 } else { Self::scale(weight, rate).clamp(1, 57_344) };
            self.vacant[usize::from(context)] = 65_536 - chance;
        }
        (self.cursor, self.end) = (0, self.contexts.len());
    }

    /// Codes the gap to `host`, the next triangle with a vertex.
    #[inline(always)]
    pub fn gap<C: Coder>(&mut self, coder: &mut C, host: Option<u32>) -> Gap {
        let value = coder.peek();
        let mut left = TOTAL;
        for (slot, &context) in (self.cursor..).zip(&self.contexts[self.cursor..self.end]) {
            let rest = ((u64::from(left) * u64::from(self.vacant[usize::from(context)])) >> 16) as u32;
            let occupied = if C::DECODES { value >= rest } else { host == Some(slot as u32) };
            if occupied || rest < 1 << 16 {
                self.cursor = slot + 1;
                let (start, end) = if occupied { (rest, left) } else { (0, rest) };
                coder.take(start, end);
                return if occupied { Gap::Host(slot as u32) } else { Gap::More };
            }
            left = rest;
        }
        coder.take(0, left);
        Gap::End
    }
}
