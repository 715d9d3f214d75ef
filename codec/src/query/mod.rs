//! Questions asked of a decoded surface.

mod concavity;
mod contour;
mod digits;
mod join;
mod trace;

#[cfg(test)]
mod tests;

pub use concavity::Concavity;
pub use contour::Contour;
pub use trace::Tracer;
