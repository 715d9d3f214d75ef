//! Exact plane geometry on the integer lattice.

mod editor;
mod lattice;
mod mesh;
mod predicates;

pub(crate) use editor::{Editor, Hole};
pub(crate) use lattice::{Lattice, has_points, owns};
pub(crate) use mesh::{Cavity, HULL, Mesh, Rect, next, prev};
pub(crate) use predicates::{MAX_SPAN, Point, VOID, orient, plane_at};
