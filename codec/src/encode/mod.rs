//! The encoder: plan, code each block, assemble.

mod assemble;
mod block;
mod breaklines;
mod budget;
mod cloud;
mod coded;
mod colors;
mod faces;
mod forecast;
mod grid;
mod ground;
mod input;
mod options;
mod outline;
mod overview;
mod plan;
mod points;
mod sample;
mod snap;

#[cfg(test)]
mod tests;

pub use assemble::{Encoded, Summary};
pub use budget::within_budget;
pub use cloud::{Census, Cloud};
pub use colors::Colors;
pub use grid::{Grid, encode};
pub use input::{MAX_POINTS, Points, Repeats};
pub use options::{Effort, Method, Options, Prefer};
pub use overview::Overview;
pub use plan::Plan;
pub use points::encode_points;
pub use sample::Sample;
