//! Exact plane geometry on the integer lattice.

mod cavity;
mod constrain;
mod editor;
mod lattice;
mod mesh;
mod normals;
mod predicates;
mod raster;

pub(crate) use cavity::{Cavity, Fan};
pub(crate) use constrain::{Exceptions, Obstacle};
pub(crate) use editor::{Editor, Hole};
pub(crate) use lattice::{Lattice, owns, owns_its_point};
pub(crate) use mesh::{HULL, Mesh, Rect, next, prev};
pub(crate) use normals::Aspect;
pub(crate) use predicates::{MAX_SPAN, Point, VOID, orient, plane_at};
pub(crate) use raster::{rasterize, span};
