//! The names of a mesh's vertices, triangles and half-edges. Each is one `u32`, and indexes a slice.
//!
//! ```text
//!            corner 2
//!             /    ^
//!     edge 2 /      \ edge 1          Half-edge k of a triangle starts at its corner k,
//!           v        \                and has the triangle on its left.
//!     corner 0 -----> corner 1
//!             edge 0
//! ```

use std::ops::{Index, IndexMut};

/// A vertex. The first four are the corners of the rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Vertex(pub u32);

/// A triangle, by the slot that holds it. A slot is reused when its triangle goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Triangle(pub u32);

/// One side of an edge. The format numbers half-edge `k` of slot `t` as `4 * t + k`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edge(pub u32);

impl Vertex {
    pub const CORNERS: [Self; 4] = [Self(0), Self(1), Self(2), Self(3)];

    /// The vertex that is `index` places after the corners.
    #[inline(always)]
    pub fn after_corners(index: usize) -> Self {
        Self::at(Self::CORNERS.len() + index)
    }

    /// The inverse of [`after_corners`](Self::after_corners); `None` for a corner.
    #[inline(always)]
    pub fn past_corners(self) -> Option<usize> {
        self.index().checked_sub(Self::CORNERS.len())
    }

    #[inline(always)]
    pub fn is_corner(self) -> bool {
        self.past_corners().is_none()
    }
}

impl Triangle {
    /// The half-edge that starts at corner `k`.
    #[inline(always)]
    pub fn edge(self, k: usize) -> Edge {
        Edge(4 * self.0 + k as u32)
    }

    #[inline(always)]
    pub fn edges(self) -> [Edge; 3] {
        [self.edge(0), self.edge(1), self.edge(2)]
    }
}

impl Edge {
    /// The twin of a half-edge on the rectangle's outline. Its triangle is beyond any mesh, so one bounds
    /// check tests for it too.
    pub const HULL: Self = Self(u32::MAX);

    #[inline(always)]
    pub fn triangle(self) -> Triangle {
        Triangle(self.0 >> 2)
    }

    /// The corner of its triangle at which it starts.
    #[inline(always)]
    pub fn corner(self) -> usize {
        self.0 as usize & 3
    }

    /// The half-edge of the same triangle that starts at corner `k`.
    #[inline(always)]
    pub fn sibling(self, k: u32) -> Self {
        Self(self.0 & !3 | k)
    }

    /// The next half-edge around its triangle. The constant lists the answers, two bits each, to save a branch.
    #[inline(always)]
    pub fn next(self) -> Self {
        self.sibling(0b00_10_01 >> (2 * self.corner()) & 3)
    }

    /// The previous half-edge around its triangle.
    #[inline(always)]
    pub fn prev(self) -> Self {
        self.sibling(0b01_00_10 >> (2 * self.corner()) & 3)
    }
}

macro_rules! indexes {
    ($handle:ident: $($store:ty),+) => {
        impl $handle {
            #[inline(always)]
            pub fn at(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
        $(
            impl<T> Index<$handle> for $store {
                type Output = T;

                #[inline(always)]
                fn index(&self, handle: $handle) -> &T {
                    &self[handle.index()]
                }
            }

            impl<T> IndexMut<$handle> for $store {
                #[inline(always)]
                fn index_mut(&mut self, handle: $handle) -> &mut T {
                    &mut self[handle.index()]
                }
            }
        )+
    };
}

indexes!(Vertex: [T], Vec<T>);
indexes!(Triangle: [T], Vec<T>);
