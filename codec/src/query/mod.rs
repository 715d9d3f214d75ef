//! Questions asked of a decoded surface.

mod contour;
mod join;
mod trace;

#[cfg(test)]
mod tests;

pub use contour::Contour;
pub use trace::Tracer;
