//! The encoder: plan, code each block, assemble.

mod assemble;
mod block;
mod budget;
mod grid;
mod options;

pub use assemble::Summary;
pub use budget::within_budget;
pub use grid::{Grid, Plan, encode};
pub use options::{Effort, Options};

/// A finished file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Encoded {
    /// The file.
    pub bytes: Vec<u8>,
    /// What it holds.
    pub summary: Summary,
}
