//! From samples to a TIN within the bound.
//!
//! A [`Source`] measures how well a triangle fits the samples under it. A [`Draft`] keeps that measure for every
//! triangle of a mesh, and each method is a file of operations on a draft.

mod border;
mod data_dependent;
pub(crate) mod dice;
mod draft;
mod facets;
mod greedy;
mod grid;
mod improve;
mod lines;
mod pedrini;
mod scale;
mod scarlatos;
mod scattered;
mod source;
mod tree;

pub(crate) use border::Profile;
pub(crate) use draft::{Draft, Finished};
pub(crate) use facets::Facets;
pub(crate) use grid::{COVERED_SHARE, GridSource, Tints, Weights};
pub(crate) use improve::Search;
pub(crate) use pedrini::smoothness;
pub use scale::Survey;
pub(crate) use scale::{Scale, UNIT_WEIGHT, power_of_two};
pub(crate) use scattered::ScatteredSource;
pub(crate) use source::{Energy, Fit, Measure, Source};
