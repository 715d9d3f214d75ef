//! From a TIN to levels of phases.

mod importance;
mod levels;
mod schedule;

mod removal;

mod deconstruct;

pub(crate) use deconstruct::{Order, deconstruct};
pub use importance::Importance;
pub(crate) use levels::{Hierarchy, Removal};
pub(crate) use removal::{MAX_DEGREE, SeamVertex};
pub(crate) use schedule::{Pace, Schedule, Tolerance};
