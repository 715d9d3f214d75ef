//! Points of the lattice, and the kinds of height that they carry.

use std::fmt::Debug;

/// A height as the encoder measures it: the power-of-two units of a [`Scale`](crate::simplify::Scale).
pub(crate) type Units = i32;

/// The height of a vertex or sample that has none.
pub(crate) const VOID: Units = i32::MIN;

/// A height as a file stores it: whole steps above the base. One step is several [`Units`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Steps(pub i32);

impl Steps {
    pub const VOID: Self = Self(VOID);
}

/// Either kind of height, for geometry that does not care which.
pub(crate) trait Height: Copy + Debug + PartialEq {
    /// The bare number, or [`VOID`].
    fn number(self) -> i32;
}

impl Height for Units {
    #[inline(always)]
    fn number(self) -> i32 {
        self
    }
}

impl Height for Steps {
    #[inline(always)]
    fn number(self) -> i32 {
        self.0
    }
}

/// A lattice position, and what stands there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Point<Z = Units> {
    pub x: i32,
    pub y: i32,
    pub z: Z,
}

/// A point with no height.
pub(crate) type Position = Point<()>;

impl Position {
    #[inline(always)]
    pub fn at(x: i32, y: i32) -> Self {
        Self { x, y, z: () }
    }
}

impl<Z: Copy> Point<Z> {
    /// The same position with another height.
    #[inline(always)]
    pub fn with<W>(self, z: W) -> Point<W> {
        Point { x: self.x, y: self.y, z }
    }

    /// The order that breaks every tie. Two points have the same rank just if they have the same position.
    pub fn rank(self) -> (i32, i32) {
        (self.y, self.x)
    }

    #[inline(always)]
    pub fn minus(self, origin: Point<impl Copy>) -> [i64; 2] {
        [i64::from(self.x) - i64::from(origin.x), i64::from(self.y) - i64::from(origin.y)]
    }
}

impl<Z: Height> Point<Z> {
    #[inline(always)]
    pub fn is_void(self) -> bool {
        self.z.number() == VOID
    }
}
