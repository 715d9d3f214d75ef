//! From samples to a TIN within the bound.

mod border;
mod data_dependent;
mod draft;
mod greedy;
mod grid;
mod improve;
mod lines;
mod pedrini;
mod scale;
mod scarlatos;
mod scattered;
mod source;

pub(crate) use border::Profile;
pub(crate) use draft::{Draft, Finished};
pub(crate) use grid::{GridSource, UNIT_WEIGHT, Weights};
pub(crate) use improve::Search;
pub(crate) use pedrini::smoothness;
pub use scale::Survey;
pub(crate) use scale::{Scale, power_of_two};
pub(crate) use scattered::ScatteredSource;
pub(crate) use source::{Energy, Source};

/// A fixed pseudo-random sequence, so that the search gives the same result everywhere.
#[derive(Default)]
pub(crate) struct Dice(u64);

impl Dice {
    #[inline]
    pub fn below(&mut self, bound: u32) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (((self.0 >> 32) * u64::from(bound)) >> 32) as u32
    }
}
