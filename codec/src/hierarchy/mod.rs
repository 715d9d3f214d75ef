//! From a TIN to levels of phases.

mod deconstruct;
mod importance;
mod schedule;

pub(crate) use deconstruct::{Hierarchy, MAX_DEGREE, Order, Removal, deconstruct};
pub use importance::Importance;
pub(crate) use schedule::Schedule;
