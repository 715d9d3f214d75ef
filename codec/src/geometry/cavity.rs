//! Bowyer and Watson's insertion: the triangles whose circles hold a new vertex, its cavity, give way
//! to a fan around it.

use std::ops::Deref;

use super::mesh::{HULL, Mesh, Triangle, next, point_back, prev};
use super::predicates::{Point, cross, in_any_circle, narrow_reach};

/// An edge of a cavity's outline, which makes a triangle of the fan with the new vertex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blade {
    pub from: u32,
    pub to: u32,
    /// The half-edge on the other side.
    pub outer: u32,
    /// Twice the triangle's area.
    pub area: i64,
}

/// An edge that the search has yet to look across. It starts where the one before it ends.
#[derive(Clone, Copy, Debug)]
struct Pending {
    to: u32,
    outer: u32,
    offset: [i32; 2],
}

/// Reused, so that an insertion allocates nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cavity {
    /// After [`Mesh::dig`], the triangles of the cavity. After [`Mesh::insert`], those of the fan.
    pub slots: Vec<u32>,
    stack: Vec<Pending>,
}

/// Appends the cavity of `p` to `cavity.slots`, and shows `emit` its outline in positive order. The
/// search is done with a triangle once it lists it, so `emit` may overwrite those.
#[inline(always)]
fn search<T: Deref<Target = [Triangle]>>(
    (points, mut triangles, narrow): (&[Point], T, bool),
    (host, p): (u32, Point),
    Cavity { slots, stack }: &mut Cavity,
    may_cross: impl Fn(&[Point], [u32; 3]) -> bool,
    mut emit: impl FnMut(&mut T, &[u32], Blade),
) {
    let offset = |vertex: u32| [points[vertex as usize].x - p.x, points[vertex as usize].y - p.y];
    let Triangle { corners, twins } = triangles[host as usize];
    let pending = |to: u32, outer: u32| Pending { to, outer, offset: offset(to) };
    let (mut edge, last) = (pending(corners[1], twins[0]), pending(corners[0], twins[2]));
    let (mut from, mut start) = (corners[0], last.offset);
    slots.push(host);
    stack.extend_from_slice(&[last, pending(corners[2], twins[1])]);
    loop {
        if let Some(beyond) = triangles.get(edge.outer as usize >> 2) {
            let far = prev(edge.outer) as usize & 3;
            let (to, offset) = (beyond.corners[far], offset(beyond.corners[far]));
            let reach = if narrow { narrow_reach(start, edge.offset, offset) } else { 0 };
            let at = |vertex: u32| &points[vertex as usize];
            let encircles = reach > 0 || (reach == 0 && in_any_circle([at(edge.to), at(from), at(to), &p]));
            if encircles && may_cross(points, [from, edge.to, to]) {
                slots.push(edge.outer >> 2);
                stack.push(Pending { outer: beyond.twins[far], ..edge });
                edge = Pending { to, outer: beyond.twins[next(edge.outer) as usize & 3], offset };
                continue;
            }
        }
        let area = cross(start.map(i64::from), edge.offset.map(i64::from));
        emit(&mut triangles, slots, Blade { from, to: edge.to, outer: edge.outer, area });
        (from, start) = (edge.to, edge.offset);
        let Some(later) = stack.pop() else { return };
        edge = later;
    }
}

impl Mesh {
    /// Finds the cavity of `p`, which lies in or on `host`, and the fan that would fill it. The search
    /// crosses an edge only if `may_cross` allows it, given its ends and the vertex beyond it.
    #[inline(always)]
    pub fn dig(
        &self,
        host: u32,
        p: Point,
        cavity: &mut Cavity,
        may_cross: impl Fn(&[Point], [u32; 3]) -> bool,
        fan: &mut Vec<Blade>,
    ) {
        cavity.slots.clear();
        fan.clear();
        search(
            (&self.points, &self.triangles[..], self.narrow),
            (host, p),
            cavity,
            may_cross,
            |_, _, blade| fan.extend((blade.area != 0).then_some(blade)),
        );
    }

    /// Inserts a vertex that is in `points` already, as [`dig`](Self::dig) foresees, showing each new
    /// triangle's slot to `made`. The first two of them, or one on the hull, take slots from `free` or
    /// else new ones; the rest take the cavity's, in the order found.
    #[inline(always)]
    pub fn insert(
        &mut self,
        (host, vertex): (u32, u32),
        cavity: &mut Cavity,
        may_cross: impl Fn(&[Point], [u32; 3]) -> bool,
        mut free: impl FnMut() -> Option<u32>,
        mut made: impl FnMut(&[Point], u32, Blade),
    ) {
        let p = self.point(vertex);
        cavity.slots.clear();
        for _ in 0..if self.rect.sides(p) == 0 { 2 } else { 1 } {
            cavity.slots.push(free().unwrap_or_else(|| {
                self.triangles.push(Triangle { corners: [0; 4], twins: [0; 4] });
                self.len() - 1
            }));
        }
        // `open` is the half-edge that awaits its twin in the next triangle of the fan.
        let (first, mut count, mut open, mut closes) = (cavity.slots[0], 0, HULL, true);
        search(
            (&self.points, &mut self.triangles[..], self.narrow),
            (host, p),
            cavity,
            may_cross,
            #[inline(always)]
            |triangles, slots, blade| {
                if blade.area == 0 {
                    // The hull edge under the vertex gets no triangle, and its two halves no twins.
                    (open, closes) = (HULL, count > 0);
                    return;
                }
                let slot = slots[count];
                triangles[slot as usize] = Triangle {
                    corners: [blade.from, blade.to, vertex, 0],
                    twins: [blade.outer, HULL, open, 0],
                };
                point_back(triangles, blade.outer, 4 * slot);
                point_back(triangles, open, 4 * slot + 2);
                (count, open) = (count + 1, 4 * slot + 1);
                made(&self.points, slot, blade);
            },
        );
        if closes {
            point_back(&mut self.triangles, 4 * first + 2, open);
            point_back(&mut self.triangles, open, 4 * first + 2);
        }
    }
}
