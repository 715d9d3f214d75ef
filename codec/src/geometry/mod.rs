//! Exact plane geometry on the integer lattice.
//!
//! [`Mesh`] is what a decoder needs: a Delaunay triangulation that only grows. [`Editor`] adds what the
//! encoder needs: removing vertices, and forcing edges.

mod handles;
mod point;
mod predicates;
mod rect;

mod curve;
mod lattice;
mod raster;

mod cavity;
mod mesh;
mod normals;

mod constrain;
mod editor;
mod forced;

mod check;
#[cfg(test)]
mod tests;

pub(crate) use cavity::{Cavity, Fan};
pub(crate) use constrain::{Exceptions, Obstacle};
pub(crate) use curve::along_curve;
pub(crate) use editor::{Editor, Hole, sparse_rounds};
pub(crate) use handles::{Edge, Triangle, Vertex};
pub(crate) use lattice::{Lattice, owns, owns_its_point};
pub(crate) use mesh::Mesh;
pub(crate) use normals::Aspect;
pub(crate) use point::{Point, Position, Steps, Units, VOID};
pub(crate) use predicates::{MAX_SPAN, gcd, off_chord, orient, plane_at};
pub(crate) use raster::{Span, Spans, rasterize};
pub(crate) use rect::Rect;
