//! What the caller asks of the encoder.

use super::colors::Colors;
use super::input::MAX_POINTS;
use crate::bitstream::{Layout, MAX_BLOCK_SIZE};
use crate::error::{Error, Result};
use crate::hierarchy::{Importance, Pace};
use crate::simplify::Search;

/// The default side of a block. On a continent it costs 1.5% over the largest, and its mesh stays in the cache.
const BLOCK_SIZE: u32 = 512;
/// A grid of up to this many cells is not cut, since seams cost most where the vertices are few.
const ONE_BLOCK: u64 = 1025 * 1025;
/// The same for a cloud. Memory follows its fullest block, and 512 would save under 1% of the bytes.
const CLOUD_BLOCK_SIZE: u32 = 320;
/// A cloud of up to this many points is not cut.
const ONE_CLOUD: u64 = 1_000_000;
/// With no limit given, the error is the range of the heights over this, as in hmm.
const DEFAULT_DIVISOR: f64 = 1000.0;

/// How much time to spend on a smaller file. Every effort keeps the bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// Greedy insertion, then removal of every vertex that the bound allows.
    Fast,
    /// Also one round of moving and merging vertices.
    #[default]
    Default,
    /// Many such rounds.
    Best,
}

impl Effort {
    pub(super) fn search(self, is_bulk: bool) -> Option<Search> {
        // `Default` has to stay within twice hmm's time. `Best` takes about twelve times as long. A try costs more among
        // scattered points, so lidar in bulk gets only the first two, for about 6% more bytes.
        match self {
            Self::Fast => None,
            Self::Default if is_bulk => Some(Search { rounds: 1, tries: 2, overshoot: 1.25, repairs: 1 }),
            Self::Default => Some(Search { rounds: 1, tries: 6, overshoot: 1.4, repairs: 5 }),
            Self::Best => Some(Search { rounds: 18, tries: 8, overshoot: 1.45, repairs: 10 }),
        }
    }
}

/// How the vertices are chosen. Each keeps the bound; `docs/methods.md` compares them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Greedy insertion, pruning, and as much search as the [`Effort`] asks for.
    #[default]
    Search,
    /// Garland and Heckbert's algorithm III alone.
    Greedy,
    /// Their algorithm IV, which chooses edges by the fit.
    DataDependent,
    /// Pedrini's refinement and decimation.
    Pedrini,
    /// Scarlatos's adaptive hierarchical triangulation.
    Scarlatos,
}

/// What a grid's file should have least of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prefer {
    /// A TIN alone, which is a mesh as soon as it is decoded.
    #[default]
    Vertices,
    /// That, or a sparse TIN and then the cells, whichever a sample of the grid shows to be smaller. Points, weights,
    /// breaklines, colours, a limit on vertices and a method other than the default always get a TIN alone.
    Bytes,
}

/// Encoder options. Start from [`Options::default`] or [`Options::within`] and set fields.
///
/// Encoding stops at whichever limit comes first. With none, a grid or a point cloud gets an error of
/// 0.1% of its height range.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The largest vertical error at any sample, in height units. 0 is lossless on integer grids.
    pub max_error: Option<f64>,
    /// The most vertices.
    pub max_vertices: Option<u64>,
    /// The largest file.
    pub max_bytes: Option<u64>,
    /// Lines whose vertices and edges the final TIN keeps, as world x, y and height; a line may be a single
    /// point. A height of NaN means the ground's. On a grid, vertices move to the nearest cell centre.
    pub breaklines: Vec<Vec<[f64; 3]>>,
    /// How hard [`Method::Search`] works.
    pub effort: Effort,
    /// How the vertices are chosen.
    pub method: Method,
    /// For [`Method::DataDependent`]: from 0, where the fit alone chooses an edge, to 1, where the
    /// triangles' shape alone does. By default it is 0.5.
    pub shape_threshold: Option<f64>,
    /// How the vertices are ordered.
    pub importance: Importance,
    /// The most cells along a block's side: a multiple of 16, up to [`MAX_BLOCK_SIZE`]. By default it is
    /// 512, and a grid of about a million cells or fewer is not cut. A block of a point cloud has about the square of
    /// this in points. There it is 320 by default, and a cloud is not cut if it has a million or fewer, nor up to
    /// [`MAX_POINTS`] if it is to be exact or have no overviews, since seams add vertices of their own and need
    /// format 2.
    pub block_size: Option<u32>,
    /// Keeps the fine levels of points that are coded exactly. By default, if they come in a scanner's order,
    /// most of them make one last level in that order, which is smaller but shows only once it is whole.
    pub all_levels: bool,
    /// Leaves out the overviews and the index in pages that a terrain of more than 16 blocks gets. The file is then of
    /// format 1, which every release reads, unless it has cells, colours or points in blocks.
    pub no_overviews: bool,
    /// Whether cells may follow the TIN. With a [`Plan`](crate::Plan), ask for the [preferred](crate::Plan::preferred)
    /// one.
    pub prefer: Prefer,
    /// Has the cells of a grid follow a TIN within this error. [`Prefer::Bytes`] chooses it for you.
    pub tin_error: Option<f64>,
    /// Gives the vertices colours. The file is then of format 2, and has no cells.
    pub colors: Option<Colors>,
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
        self.max_error.unwrap_or(range / DEFAULT_DIVISOR)
    }

    /// About how many points a block of a cloud of `count` is to have, unless the cloud is to be one block.
    pub fn points_per_block(&self, count: u64) -> Option<u64> {
        let is_exact = self.max_error == Some(0.0) && !self.has_budget();
        let whole = if is_exact || self.no_overviews { MAX_POINTS as u64 } else { ONE_CLOUD };
        self.block_size
            .or((count > whole).then_some(CLOUD_BLOCK_SIZE))
            .map(|side| u64::from(side).pow(2))
            .filter(|&most| count > most)
    }

    pub(super) fn pace(&self, is_bulk: bool) -> Pace {
        match (self.effort, self.importance) {
            (Effort::Default, Importance::Error) if is_bulk => Pace::MIXED,
            (Effort::Default, Importance::Error) => Pace::CLOSE,
            (Effort::Best, Importance::Error) => Pace::CLOSEST,
            // The other measures of importance end their levels by the count of vertices.
            _ => Pace::QUICK,
        }
    }

    /// Fails if they ask for something of a TIN that cells cannot give.
    pub(super) fn check_cells(&self) -> Result<()> {
        let is_plain = self.breaklines.is_empty() && self.colors.is_none();
        if is_plain && self.max_vertices.is_none() && self.method == Method::Search {
            return Ok(());
        }
        Err(Error::Input(
            "cells cannot have breaklines, colours, a limit on vertices or another method; leave those out"
                .into(),
        ))
    }

    pub(super) fn layout(&self, size: [u32; 2]) -> Layout {
        let small = u64::from(size[0]) * u64::from(size[1]) <= ONE_BLOCK;
        Layout::grid(size, self.block_size.unwrap_or(if small { MAX_BLOCK_SIZE } else { BLOCK_SIZE }))
    }

    pub(super) fn check(&self) -> Result<()> {
        if let Some(error) = self.max_error.filter(|error| !(0.0..f64::INFINITY).contains(error)) {
            return Err(Error::Input(format!("the maximum error must be a number from 0 up, not {error}")));
        }
        if self.tin_error.is_some_and(|error| error.is_nan() || error < 0.0) {
            return Err(Error::Input("the TIN's error must be a number from 0 up".into()));
        }
        if self.colors.as_ref().is_some_and(|colors| !(0.0..=1.0).contains(&colors.weight)) {
            return Err(Error::Input("the weight of colour must be from 0 to 1".into()));
        }
        if self.shape_threshold.is_some_and(|threshold| !(0.0..=1.0).contains(&threshold)) {
            return Err(Error::Input("the shape threshold must be from 0 to 1".into()));
        }
        if self
            .breaklines
            .iter()
            .flatten()
            .any(|&[x, y, z]| !x.is_finite() || !y.is_finite() || z.is_infinite())
        {
            return Err(Error::Input("a breakline has a coordinate that is not a number".into()));
        }
        if self.block_size.is_some_and(|size| !(16..=MAX_BLOCK_SIZE).contains(&size) || size % 16 != 0) {
            return Err(Error::Input(format!(
                "the block size must be a multiple of 16, up to {MAX_BLOCK_SIZE}"
            )));
        }
        Ok(())
    }
}
