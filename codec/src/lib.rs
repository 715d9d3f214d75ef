//! A progressive terrain codec.
//!
//! [`encode`] turns an elevation grid into a Delaunay TIN within a guaranteed vertical error, and codes
//! it so that every prefix of the bytes is a coarser terrain with a known error.
//!
//! ```
//! let heights: Vec<f64> = (0..64 * 64).map(|k| f64::from((k % 64) * (k / 64)) / 10.0).collect();
//! let file = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?;
//!
//! let mut decoder = tinz::Decoder::new(tinz::Limits::default());
//! for piece in file.bytes.chunks(50) {
//!     decoder.push(piece)?;
//!     println!("{} triangles, error {:?}", decoder.tin()?.triangles.len(), decoder.max_error());
//! }
//! decoder.finish()?;
//! assert!(decoder.tin()?.max_error <= 0.5);
//! # Ok::<(), tinz::Error>(())
//! ```
//!
//! [`Terrain`] opens a file for questions: a level by its error, a box, a raster, heights. For terrains larger
//! than memory, it decodes one block at a time, as [`Plan`] encodes them, from a grid or a [`Cloud`].
//! The crate touches no files and no network, and builds for WebAssembly.

// In pipeline order: each module uses only those before it.
mod error;

mod byte_range;
mod georef;

mod geometry;

mod simplify;

mod hierarchy;

mod bitstream;

mod encode;

mod decode;

mod query;

pub use bitstream::{Header, Level, Limits, Listing, MAX_BLOCK_SIZE, Tiling, Work};
pub use byte_range::{ByteRange, merge_ranges};
pub use decode::{
    Area, Block, Damage, Decoder, Detail, Focus, Index, Reader, Sampler, Selection, Spot, Surface, Terrain,
    Tin, Welder, decode, spool,
};
pub use encode::{
    Census, Cloud, Colors, Effort, Encoded, Grid, MAX_POINTS, Method, Options, Overview, Plan, Points,
    Prefer, Repeats, Sample, Summary, encode, encode_points, within_budget,
};
pub use error::{Error, Place, Result};
pub use georef::{Georef, Window};
pub use hierarchy::Importance;
pub use query::{Concavity, Contour, Tracer};
pub use simplify::Survey;
