//! Bowyer and Watson's insertion: the triangles whose circles hold a new vertex, its cavity, give way
//! to a fan around it.

use super::mesh::{HULL, Mesh, Triangle, point_back};
use super::predicates::{Point, cross, encircles_origin, narrow_reach, orient};

/// An edge of a cavity's outline, which makes a triangle of the fan with the new vertex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blade {
    pub from: u32,
    pub to: u32,
    /// The half-edge on the other side.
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

/// A vertex of the outline, and the edge that starts there.
#[derive(Clone, Copy, Debug)]
struct Post {
    vertex: u32,
    /// From the new vertex.
    x: i32,
    y: i32,
    /// The triangle of the cavity that brought this post, whose slot its blade takes.
    slot: u32,
    /// The post at which the edge ends, and the half-edge on the other side.
    end: u32,
    outer: u32,
}

impl Post {
    #[inline(always)]
    fn blade(&self, end: &Post) -> Blade {
        let offsets = [[self.x.into(), self.y.into()], [end.x.into(), end.y.into()]];
        Blade { from: self.vertex, to: end.vertex, outer: self.outer, offsets }
    }
}

/// The outline of the last cavity. It is reused, so that an insertion allocates nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cavity {
    /// The corners of the host come first.
    posts: Vec<Post>,
    /// Whether the vertex is on the hull. If so, the first edge is the one under it, and gets no blade.
    on_hull: bool,
}

impl Cavity {
    /// After [`Mesh::dig`], the slots of the triangles that would go.
    pub fn replaced(&self) -> impl Iterator<Item = u32> + '_ {
        self.posts[2..].iter().map(|post| post.slot)
    }

    /// After [`Mesh::dig`], the triangles that would come. An edge under the vertex, on the hull or forced, has none.
    pub fn blades(&self) -> impl Iterator<Item = Blade> + '_ {
        self.posts
            .iter()
            .map(|post| post.blade(&self.posts[post.end as usize]))
            .filter(|blade| blade.area() != 0)
    }

    /// After [`Mesh::insert`], the slots of the new triangles.
    #[inline(always)]
    pub fn fan(&self) -> impl ExactSizeIterator<Item = u32> + '_ {
        self.posts[self.on_hull.into()..].iter().map(|post| post.slot)
    }
}

/// Lets a search cross every edge. Unlike closures, all its uses share one copy of the search.
pub(crate) fn any_edge(_: [u32; 3]) -> bool {
    true
}

impl Mesh {
    /// The edge of `host` that `p` lies on.
    #[cold]
    #[inline(never)]
    fn edge_under(&self, host: u32, p: Point) -> u32 {
        let [a, b, c] = self.corners(host);
        4 * host
            + if orient(a, b, p) == 0 {
                0
            } else if orient(b, c, p) == 0 {
                1
            } else {
                2
            }
    }

    /// Makes `host`, which `p` lies in or on, the whole cavity.
    #[inline(always)]
    fn begin(&self, host: u32, p: Point, cavity: &mut Cavity) {
        cavity.on_hull = self.rect.sides(p) != 0;
        let corners = match cavity.on_hull {
            true => self.around(self.edge_under(host, p)),
            false => self.around(4 * host),
        };
        let post = |(vertex, outer): (u32, u32), end| {
            let corner = self.point(vertex);
            Post { vertex, x: corner.x - p.x, y: corner.y - p.y, slot: host, end, outer }
        };
        cavity.posts.clear();
        cavity.posts.extend_from_slice(&[post(corners[0], 1), post(corners[1], 2), post(corners[2], 0)]);
    }

    /// Finds the cavity of `p`, which lies in or on `host`, and the fan that would fill it. The search
    /// crosses an edge only if `may_cross` allows it, given its ends and the vertex beyond it.
    #[inline(always)]
    pub fn dig(&self, host: u32, p: Point, cavity: &mut Cavity, may_cross: impl Fn([u32; 3]) -> bool) {
        self.begin(host, p, cavity);
        match self.narrow {
            true => widen::<true>(&self.points, &self.triangles, p, &mut cavity.posts, may_cross),
            false => widen::<false>(&self.points, &self.triangles, p, &mut cavity.posts, may_cross),
        }
    }

    /// Adds `p`, which lies in or on `host`. Unless it is to be `delaunay`, only `host` is split.
    #[inline(never)]
    pub fn add(&mut self, host: u32, p: Point, cavity: &mut Cavity, delaunay: bool) {
        self.begin(host, p, cavity);
        if delaunay {
            widen::<false>(&self.points, &self.triangles, p, &mut cavity.posts, any_edge);
        }
        self.points.push(p);
        self.insert(self.points.len() as u32 - 1, cavity, || None, |_, _| {});
    }

    /// Fills the cavity just [dug](Self::dig) with the fan of `vertex`, showing each new triangle's slot to
    /// `made`. Two of them, or one on the hull, take slots from `free` or else new ones.
    #[inline(always)]
    pub fn insert(
        &mut self,
        vertex: u32,
        &mut Cavity { ref mut posts, on_hull }: &mut Cavity,
        mut free: impl FnMut() -> Option<u32>,
        mut made: impl FnMut(u32, Blade),
    ) {
        let mut fresh = || {
            free().unwrap_or_else(|| {
                self.triangles.push(Triangle { corners: [0; 4], twins: [0; 4] });
                self.triangles.len() as u32 - 1
            })
        };
        // On the hull the fan is closed all the same, and then cut open.
        let second = fresh();
        (posts[0].slot, posts[1].slot) = (if on_hull { second } else { fresh() }, second);
        let (triangles, posts) = (&mut self.triangles[..], &posts[..]);
        for post in &posts[on_hull.into()..] {
            let (slot, end) = (post.slot, &posts[post.end as usize]);
            let (blade, end_slot, triangle) = (post.blade(end), end.slot, &mut triangles[slot as usize]);
            (triangle.corners[0], triangle.corners[1], triangle.corners[2]) = (blade.from, blade.to, vertex);
            (triangle.twins[0], triangle.twins[1]) = (blade.outer, 4 * end_slot + 2);
            triangles[end_slot as usize].twins[2] = 4 * slot + 1;
            point_back(triangles, blade.outer, 4 * slot);
            made(slot, blade);
        }
        if on_hull {
            let closing = std::mem::replace(&mut triangles[second as usize].twins[2], HULL);
            point_back(triangles, closing, HULL);
        }
    }
}

/// Moves each edge of the outline outwards, over every triangle whose circle holds `p`.
#[inline(never)]
fn widen<const NARROW: bool>(
    points: &[Point],
    triangles: &[Triangle],
    p: Point,
    posts: &mut Vec<Post>,
    may_cross: impl Fn([u32; 3]) -> bool,
) {
    /// By the edge of a triangle: the corner opposite, and the next edge.
    static TURNS: [[u8; 4]; 2] = [[2, 0, 1, 0], [1, 2, 0, 0]];
    let mut start = 0;
    while let Some(&Post { vertex: from, x: ax, y: ay, mut end, mut outer, .. }) = posts.get(start) {
        let Post { vertex: mut to, x: mut bx, y: mut by, .. } = posts[end as usize];
        while let Some(beyond) = triangles.get(outer as usize >> 2) {
            let far = usize::from(TURNS[0][outer as usize & 3]) & 3;
            let vertex = beyond.corners[far];
            let (x, y) = (points[vertex as usize].x - p.x, points[vertex as usize].y - p.y);
            let reach = if NARROW { narrow_reach([ax, ay], [bx, by], [x, y]) } else { 0 };
            if reach < 0
                || (reach == 0 && !encircles_origin(ax, ay, bx, by, x, y))
                || !may_cross([from, to, vertex])
            {
                break;
            }
            posts.push(Post { vertex, x, y, slot: outer >> 2, end, outer: beyond.twins[far] });
            (end, to, bx, by) = (posts.len() as u32 - 1, vertex, x, y);
            outer = beyond.twins[usize::from(TURNS[1][outer as usize & 3]) & 3];
            (posts[start].end, posts[start].outer) = (end, outer);
        }
        start += 1;
    }
}
