//! What the caller asks of the encoder.

use crate::bitstream::MAX_BLOCK_SIZE;
use crate::error::{Error, Result};
use crate::simplify::{Search, knob};

/// How much time to spend on a smaller file. Every effort keeps the bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// Greedy insertion, then removal of every vertex that the bound allows.
    Fast,
    /// Also moves each vertex once to a better place or height.
    #[default]
    Default,
    /// Moves and merges vertices for many rounds.
    Best,
}

impl Effort {
    pub(super) fn search(self) -> Option<Search> {
        match self {
            Self::Fast => None,
            Self::Default => Some(Search {
                rounds: knob("ROUNDS", 1.0) as u32,
                tries: knob("TRIES", 8.0) as u32,
                daring: knob("DARING", 1.0) as f32,
                repairs: knob("REPAIRS", 0.0) as u32,
                square: knob("SQUARE", 0.0) as f32,
            }),
            Self::Best => Some(Search { rounds: 12, tries: 12, daring: 1.3, repairs: 4, square: 0.0 }),
        }
    }

    /// The height step as a share of the tolerance.
    pub(super) fn coarseness(self) -> f64 {
        knob("STEP", 1.0)
    }
}

/// Encoder options. Start from [`Options::default`] or [`Options::within`] and set fields.
///
/// Encoding stops at whichever limit comes first. With none, a grid or a point cloud gets an error of
/// 0.1% of its height range.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The largest vertical error at any sample, in height units. 0 is lossless on integer grids.
    pub max_error: Option<f64>,
    /// The most vertices.
    pub max_vertices: Option<u64>,
    /// The largest file.
    pub max_bytes: Option<u64>,
    /// How hard to work.
    pub effort: Effort,
    /// The most cells along a block's side: a multiple of 16, up to [`MAX_BLOCK_SIZE`].
    pub block_size: u32,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            max_error: None,
            max_vertices: None,
            max_bytes: None,
            effort: Effort::Default,
            block_size: 512,
        }
    }
}

impl Options {
    /// The defaults, with this largest error.
    pub fn within(max_error: f64) -> Self {
        Self { max_error: Some(max_error), ..Self::default() }
    }

    /// Whether a limit is set on the vertices or the bytes.
    pub fn has_budget(&self) -> bool {
        self.max_vertices.is_some() || self.max_bytes.is_some()
    }

    /// The error to keep, for heights that span `range`.
    pub fn bound(&self, range: f64) -> f64 {
        self.max_error.unwrap_or(range / 1000.0)
    }

    pub(super) fn check(&self) -> Result<()> {
        if let Some(error) = self.max_error.filter(|error| !(0.0..f64::INFINITY).contains(error)) {
            return Err(Error::Input(format!("the maximum error must be a number from 0 up, not {error}")));
        }
        if !(16..=MAX_BLOCK_SIZE).contains(&self.block_size) || !self.block_size.is_multiple_of(16) {
            return Err(Error::Input(format!(
                "the block size must be a multiple of 16, up to {MAX_BLOCK_SIZE}"
            )));
        }
        Ok(())
    }
}
