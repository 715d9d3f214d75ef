//! From a TIN to levels of phases.

mod deconstruct;
mod ladder;

pub(crate) use deconstruct::{Hierarchy, MAX_DEGREE, Removal, deconstruct};
pub(crate) use ladder::Ladder;
