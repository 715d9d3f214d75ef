//! The search's random numbers.

/// A fixed pseudo-random sequence, so that the search gives the same result everywhere. It is
/// the congruential generator of Knuth's MMIX, of which only the high bits are used.
#[derive(Default)]
pub(crate) struct Dice(u64);

impl Dice {
    #[inline]
    pub fn below(&mut self, bound: u32) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (((self.0 >> 32) * u64::from(bound)) >> 32) as u32
    }
}
