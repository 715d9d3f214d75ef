//! A progressive terrain codec.

mod georef;

pub use georef::{Georef, Window};
