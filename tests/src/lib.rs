//! The reference decoder: slow and plain, with one module for each page of `spec/`.
//!
//! It shares no code with the `tinz` crate, so that the two agreeing says something about the
//! specification. It takes no limits: its time and memory follow from the length of the bytes, and
//! from the size of the lattice if that has cells.

pub mod cells;
pub mod colours;
pub mod container;
pub mod format2;
pub mod listing;
pub mod symbols;
mod trail;
pub mod traversal;

pub use container::{File, decode, decode_watched};

/// Every integer of the format, wide enough for every intermediate value.
pub type Int = i128;

/// Why bytes are not a whole, valid file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The bytes are sound so far, but end early.
    Cut,
    /// The magic number is wrong.
    NotTinz,
    /// The version is not 1.
    Version(u8),
    /// The header has an unknown chunk with this odd tag.
    UnknownChunk(Int),
    /// This rule is broken.
    Corrupt(&'static str),
}

/// The result of any step of decoding.
pub type Result<T> = std::result::Result<T, Fault>;

fn must(holds: bool, rule: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Fault::Corrupt(rule)) }
}

/// The specification's `a / b`, for a positive `b`.
fn floor(a: Int, b: Int) -> Int {
    a.div_euclid(b)
}

/// The meaning of `u` in a `sint` or a `signed`.
fn with_sign(u: Int) -> Int {
    if u % 2 == 0 { u / 2 } else { -(u + 1) / 2 }
}
