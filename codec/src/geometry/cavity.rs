//! Bowyer and Watson's insertion: the triangles whose circles hold a new vertex, its cavity, give way
//! to a fan around it.
//!
//! ```text
//!               apex
//!              /    \         The search goes round the outline, and looks at the triangle beyond
//!        near /beyond\ far    each edge. If its circle holds p, the edge gives way to the two others:
//!          from ----> to      `near` is looked at next, and `far` waits. If not, the edge stays, and
//!             \      /        makes the triangle `from to p` of the fan.
//!              \    /
//!                p            a, b and c are the offsets from p to `from`, `to` and `apex`.
//!
//!       o-------o-------o                 o-------o-------o
//!        \     / \     /                   \ `.   |   .' /        The cavity has k triangles,
//!         \   / p \   /          =>         \   ` p '   /         and the fan k + 2.
//!          \ /     \ /                       \  /   \  /
//!           o-------o                         o-------o
//! ```

use super::handles::{Edge, Triangle, Vertex};
use super::mesh::{Mesh, Slot, point_back};
use super::point::Point;
use super::predicates::{cross, encircles, orient};

/// A triangle of a fan.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FanTriangle {
    pub from: Vertex,
    pub to: Vertex,
    /// The half-edge on the other side of the outline.
    pub outer: Edge,
    /// The two ends, seen from the new vertex.
    pub offsets: [[i64; 2]; 2],
}

impl FanTriangle {
    /// Twice the triangle's area.
    #[inline(always)]
    pub fn area(&self) -> i64 {
        cross(self.offsets[0], self.offsets[1])
    }
}

/// The triangles that an insertion made, for [`Mesh::fan`] to list until the mesh changes again.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Fan {
    first: Triangle,
    pub len: u32,
}

/// What an insertion would change. It is reused, so that a trial allocates nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cavity {
    /// The slots of the triangles that would go.
    pub replaced: Vec<Triangle>,
    /// The edges that would make a triangle with the new vertex.
    pub outline: Vec<[Vertex; 2]>,
    /// The edges still to look beyond, as their end and the half-edge on the other side.
    pending: Vec<(Vertex, Edge)>,
}

/// Says whether a search may cross an edge, given all the points, the edge's ends and the apex beyond it.
pub(crate) trait Gate<Z>: Fn(&[Point<Z>], [Vertex; 3]) -> bool {}

impl<Z, F: Fn(&[Point<Z>], [Vertex; 3]) -> bool> Gate<Z> for F {}

impl Slot {
    /// For a search that comes in by `edge`: the apex, and the twins of the edges that end and start there.
    #[inline(always)]
    fn ahead(&self, edge: Edge) -> (Vertex, Edge, Edge) {
        let (near, far) = (edge.next().corner(), edge.prev().corner());
        (self.corners[far], self.twins[near], self.twins[far])
    }

    /// Keeps what a triangle of the fan needs until its turn comes.
    #[inline(always)]
    fn wait(&mut self, to: Vertex, outer: Edge, link: Edge) {
        (self.corners[1], self.twins[0], self.twins[1]) = (to, outer, link);
    }
}

impl<Z: Copy> Mesh<Z> {
    /// The edge of `host` that `p` lies on.
    #[cold]
    #[inline(never)]
    fn edge_under(&self, host: Triangle, p: Point<Z>) -> Edge {
        let [a, b, c] = self.corners(host);
        host.edge([(a, b), (b, c)].iter().take_while(|&&(from, to)| orient(from, to, p) != 0).count())
    }

    /// Finds the cavity of `p`, which lies in or on `host`, and changes nothing. An edge under `p` that the
    /// search cannot cross is no part of the outline.
    #[inline(always)]
    pub fn dig(&self, host: Triangle, p: Point<Z>, cavity: &mut Cavity, may_cross: impl Gate<Z>) {
        let Cavity { replaced, outline, pending } = cavity;
        let [(mut from, first), (middle, second), (last, third)] = self.around(host.edge(0));
        let mut a = self.point(from).minus(p);
        replaced.clear();
        outline.clear();
        replaced.push(host);
        pending.extend_from_slice(&[(from, third), (last, second), (middle, first)]);
        while let Some((mut to, mut outer)) = pending.pop() {
            let mut b = self.point(to).minus(p);
            while let Some(beyond) = self.triangles.get(outer.triangle().index()) {
                let (apex, near, far) = beyond.ahead(outer);
                let c = self.point(apex).minus(p);
                if !encircles(a, b, c, self.narrow) || !may_cross(&self.points, [from, to, apex]) {
                    break;
                }
                replaced.push(outer.triangle());
                pending.push((to, far));
                (to, b, outer) = (apex, c, near);
            }
            if cross(a, b) != 0 {
                outline.push([from, to]);
            }
            (from, a) = (to, b);
        }
    }

    /// Adds `p`, which lies in or on `host`. Unless it is to be `delaunay`, only `host` is split.
    #[inline(never)]
    pub fn add(&mut self, host: Triangle, p: Point<Z>, delaunay: bool) -> Fan {
        let vertex = Vertex::at(self.points.len());
        self.points.push(p);
        self.insert(host, (vertex, p), || None, |_: &[Point<Z>], _| delaunay, |_, _| {})
    }

    /// Replaces the cavity of `vertex`, which is at `p` in or on `host`, by its fan, and shows each new triangle
    /// to `made`. Two of them, or one on the hull, take slots from `free` or else new ones.
    ///
    /// Each triangle of the cavity hands its slot to the new one that starts at its apex. Until that one's
    /// turn, the slot holds its end, its outer edge and the link to the next, so the search needs no stack.
    #[inline(always)]
    pub fn insert(
        &mut self,
        host: Triangle,
        (vertex, p): (Vertex, Point<Z>),
        mut free: impl FnMut() -> Option<Triangle>,
        may_cross: impl Gate<Z>,
        mut made: impl FnMut(Triangle, FanTriangle),
    ) -> Fan {
        let (narrow, on_hull) = (self.narrow, self.rect.sides(p) != 0);
        let [one, two, three] =
            if on_hull { self.around(self.edge_under(host, p)) } else { self.around(host.edge(0)) };
        let mut fresh = || {
            free().unwrap_or_else(|| {
                self.triangles.push(Slot::EMPTY);
                Triangle::at(self.triangles.len() - 1)
            })
        };
        // On the hull, the edge under the vertex makes no triangle.
        let second = fresh();
        let first = if on_hull { second } else { fresh() };
        let (mut from, last_link) = if on_hull { (two.0, Edge::HULL) } else { (one.0, first.edge(2)) };
        let (points, triangles) = (&self.points[..], &mut self.triangles[..]);
        triangles[first].wait(two.0, one.1, second.edge(2));
        triangles[second].wait(three.0, two.1, host.edge(2));
        triangles[host].wait(one.0, three.1, last_link);
        let (mut slot, mut before, mut len) = (first, Edge::HULL, 0);
        let mut a = points[from].minus(p);
        loop {
            let Slot { corners: [_, mut to, ..], twins: [mut outer, mut link, ..] } = triangles[slot];
            let mut b = points[to].minus(p);
            while let Some(beyond) = triangles.get_mut(outer.triangle().index()) {
                let (apex, near, far) = beyond.ahead(outer);
                let c = points[apex].minus(p);
                if !encircles(a, b, c, narrow) || !may_cross(points, [from, to, apex]) {
                    beyond.twins[outer.corner()] = slot.edge(0);
                    break;
                }
                beyond.wait(to, far, link);
                (to, b, link, outer) = (apex, c, outer.sibling(2), near);
            }
            let Slot { corners, twins } = &mut triangles[slot];
            (corners[0], corners[1], corners[2]) = (from, to, vertex);
            (twins[0], twins[1], twins[2]) = (outer, link, before);
            made(slot, FanTriangle { from, to, outer, offsets: [a, b] });
            (from, a, before, len) = (to, b, slot.edge(1), len + 1);
            if link == last_link {
                point_back(triangles, last_link, before);
                return Fan { first, len };
            }
            slot = link.triangle();
        }
    }

    /// The slots of a fan, in positive order.
    #[inline(always)]
    pub fn fan(&self, Fan { first, len }: Fan) -> impl Iterator<Item = Triangle> + '_ {
        (0..len).scan(first, |slot, _| Some(std::mem::replace(slot, self.twin(slot.edge(1)).triangle())))
    }
}
