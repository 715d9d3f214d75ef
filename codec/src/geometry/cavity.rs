//! Bowyer and Watson's insertion: the triangles whose circles hold a new vertex, its cavity, give way
//! to a fan around it.
//!
//! ```text
//!               apex
//!              /    \         The search goes round the outline, and looks at the triangle beyond
//!             /beyond\        each edge. If its circle holds p, the edge gives way to the two others.
//!           to <---- from     If not, the edge makes a blade of the fan.
//!             \      /
//!              \    /
//!                p
//! ```

use super::mesh::{HULL, Mesh, Triangle, next, point_back, prev};
use super::predicates::{Point, cross, encircles, orient};

/// A triangle of a fan.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blade {
    pub from: u32,
    pub to: u32,
    /// The half-edge on the other side of the outline.
    pub outer: u32,
    /// The two ends, seen from the new vertex.
    pub offsets: [[i64; 2]; 2],
}

impl Blade {
    /// Twice the triangle's area.
    #[inline(always)]
    pub fn area(&self) -> i64 {
        cross(self.offsets[0], self.offsets[1])
    }
}

/// The triangles that an insertion made, for [`Mesh::fan`] to list until the mesh changes again.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Fan {
    first: u32,
    pub len: u32,
}

/// What an insertion would change. It is reused, so that a trial allocates nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cavity {
    /// The slots of the triangles that would go.
    pub replaced: Vec<u32>,
    /// The edges that would make a triangle with the new vertex.
    pub outline: Vec<[u32; 2]>,
    /// The edges still to look beyond, as their end and the half-edge on the other side.
    pending: Vec<(u32, u32)>,
}

/// Says whether a search may cross an edge, given all the points, the edge's ends and the apex beyond it.
pub(crate) trait Gate: Fn(&[Point], [u32; 3]) -> bool {}

impl<F: Fn(&[Point], [u32; 3]) -> bool> Gate for F {}

impl Triangle {
    /// For a search that comes in by `edge`: the apex, and the twins of the edges that end and start there.
    #[inline(always)]
    fn ahead(&self, edge: u32) -> (u32, u32, u32) {
        let (near, far) = (next(edge) as usize & 3, prev(edge) as usize & 3);
        (self.corners[far], self.twins[near], self.twins[far])
    }

    /// Keeps what a blade needs until its turn comes.
    #[inline(always)]
    fn wait(&mut self, to: u32, outer: u32, link: u32) {
        (self.corners[1], self.twins[0], self.twins[1]) = (to, outer, link);
    }
}

impl Mesh {
    /// The edge of `host` that `p` lies on.
    #[cold]
    #[inline(never)]
    fn edge_under(&self, host: u32, p: Point) -> u32 {
        let [a, b, c] = self.corners(host);
        4 * host + [(a, b), (b, c)].iter().take_while(|&&(from, to)| orient(from, to, p) != 0).count() as u32
    }

    /// Finds the cavity of `p`, which lies in or on `host`, and changes nothing. An edge under `p` that the
    /// search cannot cross is no part of the outline.
    #[inline(always)]
    pub fn dig(&self, host: u32, p: Point, cavity: &mut Cavity, may_cross: impl Gate) {
        let Cavity { replaced, outline, pending } = cavity;
        let [(mut from, first), (middle, second), (last, third)] = self.around(4 * host);
        let mut a = self.point(from).minus(p);
        replaced.clear();
        outline.clear();
        replaced.push(host);
        pending.extend_from_slice(&[(from, third), (last, second), (middle, first)]);
        while let Some((mut to, mut outer)) = pending.pop() {
            let mut b = self.point(to).minus(p);
            while let Some(beyond) = self.triangles.get(outer as usize >> 2) {
                let (apex, near, far) = beyond.ahead(outer);
                let c = self.point(apex).minus(p);
                if !encircles(a, b, c, self.narrow) || !may_cross(&self.points, [from, to, apex]) {
                    break;
                }
                replaced.push(outer >> 2);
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
    pub fn add(&mut self, host: u32, p: Point, delaunay: bool) -> Fan {
        self.points.push(p);
        self.insert(host, self.points.len() as u32 - 1, || None, |_: &[Point], _| delaunay, |_, _| {})
    }

    /// Replaces the cavity of `vertex`, which lies in or on `host`, by its fan, and shows each new triangle
    /// to `made`. Two of them, or one on the hull, take slots from `free` or else new ones.
    ///
    /// Each triangle of the cavity hands its slot to the blade that starts at its apex. Until that blade's
    /// turn, the slot holds its end, its outer edge and the link to the next, so the search needs no stack.
    #[inline(always)]
    pub fn insert(
        &mut self,
        host: u32,
        vertex: u32,
        mut free: impl FnMut() -> Option<u32>,
        may_cross: impl Gate,
        mut made: impl FnMut(u32, Blade),
    ) -> Fan {
        let (p, narrow) = (self.point(vertex), self.narrow);
        let on_hull = self.rect.sides(p) != 0;
        let [one, two, three] =
            if on_hull { self.around(self.edge_under(host, p)) } else { self.around(4 * host) };
        let mut fresh = || {
            free().unwrap_or_else(|| {
                self.triangles.push(Triangle { corners: [0; 4], twins: [0; 4] });
                self.triangles.len() as u32 - 1
            })
        };
        // On the hull, the edge under the vertex gets no blade.
        let second = fresh();
        let first = if on_hull { second } else { fresh() };
        let (mut from, last_link) = if on_hull { (two.0, HULL) } else { (one.0, 4 * first + 2) };
        let (points, triangles) = (&self.points[..], &mut self.triangles[..]);
        triangles[first as usize].wait(two.0, one.1, 4 * second + 2);
        triangles[second as usize].wait(three.0, two.1, 4 * host + 2);
        triangles[host as usize].wait(one.0, three.1, last_link);
        let (mut slot, mut before, mut len) = (first, HULL, 0);
        let mut a = points[from as usize].minus(p);
        loop {
            let Triangle { corners: [_, mut to, ..], twins: [mut outer, mut link, ..] } =
                triangles[slot as usize];
            let mut b = points[to as usize].minus(p);
            while let Some(beyond) = triangles.get_mut(outer as usize >> 2) {
                let (apex, near, far) = beyond.ahead(outer);
                let c = points[apex as usize].minus(p);
                if !encircles(a, b, c, narrow) || !may_cross(points, [from, to, apex]) {
                    beyond.twins[outer as usize & 3] = 4 * slot;
                    break;
                }
                beyond.wait(to, far, link);
                (to, b, link, outer) = (apex, c, outer & !3 | 2, near);
            }
            let Triangle { corners, twins } = &mut triangles[slot as usize];
            (corners[0], corners[1], corners[2]) = (from, to, vertex);
            (twins[0], twins[1], twins[2]) = (outer, link, before);
            made(slot, Blade { from, to, outer, offsets: [a, b] });
            (from, a, before, len) = (to, b, 4 * slot + 1, len + 1);
            if link == last_link {
                point_back(triangles, last_link, before);
                return Fan { first, len };
            }
            slot = link >> 2;
        }
    }

    /// The slots of a fan, in positive order.
    #[inline(always)]
    pub fn fan(&self, Fan { first, len }: Fan) -> impl Iterator<Item = u32> + '_ {
        (0..len).scan(first, |slot, _| Some(std::mem::replace(slot, self.twin(4 * *slot + 1) >> 2)))
    }
}
