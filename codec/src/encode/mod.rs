//! The encoder: plan, code each block, assemble.

mod assemble;
mod block;
mod breaklines;
mod budget;
mod grid;
mod ground;
mod options;
mod points;
mod snap;

pub use assemble::Summary;
pub use budget::within_budget;
pub use grid::{Grid, Plan, encode};
pub use options::{Effort, Method, Options};
pub use points::{MAX_POINTS, Points, Repeats, encode_points};

/// A finished file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Encoded {
    /// The file.
    pub bytes: Vec<u8>,
    /// What it holds.
    pub summary: Summary,
}
