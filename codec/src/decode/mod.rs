//! The decoder: blocks, and two ways to feed them.

mod block;
mod focus;
mod index;
mod push;
mod ranged;

mod sample;
mod weld;

pub use block::Block;
pub use focus::Focus;
pub use index::Index;
pub use push::Decoder;
pub use ranged::Reader;
pub use sample::Sampler;
pub use weld::{Tin, Welder};

use crate::bitstream::Limits;
use crate::error::Result;

/// Decodes a whole file in memory, with the default [`Limits`].
pub fn decode(bytes: &[u8]) -> Result<Tin> {
    let mut decoder = Decoder::new(Limits::default());
    decoder.push(bytes)?;
    decoder.finish()?;
    decoder.tin()
}
