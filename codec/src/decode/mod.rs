//! The decoder: blocks, two ways to feed them, and a terrain opened for questions.

// Each module uses only those before it.
mod cells;

mod block;
mod index;
mod pages;

mod sample;
mod stitch;

mod audit;

mod weld;

mod surface;

mod push;
mod ranged;

mod focus;
mod stream;

mod selection;

mod terrain;

mod answers;

#[cfg(test)]
mod tests;

pub use answers::Spot;
pub use block::Block;
pub use focus::Focus;
pub use index::Index;
pub use push::Decoder;
pub use ranged::Reader;
pub use sample::Sampler;
pub use selection::{Area, Detail, Selection};
pub use stream::spool;
pub use surface::Surface;
pub use terrain::{Damage, Terrain};
pub use weld::{Tin, Welder};

use crate::bitstream::Limits;
use crate::error::Result;

/// Decodes a whole file in memory, with the default [`Limits`].
///
/// ```
/// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
/// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
/// let tin = tinz::decode(&bytes)?;
/// assert!(tin.max_error <= 0.5 && !tin.triangles.is_empty());
/// # Ok::<(), tinz::Error>(())
/// ```
pub fn decode(bytes: &[u8]) -> Result<Tin> {
    let mut decoder = Decoder::new(Limits::default());
    decoder.push(bytes)?;
    decoder.finish()?;
    decoder.tin()
}
