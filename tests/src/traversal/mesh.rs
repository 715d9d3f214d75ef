//! "The mesh" and "Insertion", with the sort and the flip.

use std::collections::HashMap;

use crate::Int;

/// `x` and `y`.
pub type Point = [Int; 2];

/// A vertex, in its block's coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Vertex {
    /// Where it is.
    pub at: Point,
    /// Its height, unless it is void.
    pub z: Option<Int>,
}

/// The triangle in a slot.
#[derive(Clone)]
pub struct Triangle {
    /// Indices into the vertices.
    pub corners: [usize; 3],
    /// Whether an exception has dropped it.
    pub dropped: bool,
    pub(super) size: Int,
    pub(super) age: Int,
    pub(super) touched: bool,
    pub(super) owns_a_point: bool,
}

impl Triangle {
    pub(crate) fn edge(&self, k: usize) -> [usize; 2] {
        [self.corners[k], self.corners[(k + 1) % 3]]
    }
}

/// An edge of an outline.
pub struct Side {
    /// `s` and `t`.
    pub ends: [usize; 2],
    /// The slot that `s` got.
    slot: usize,
}

/// A triangulation of a block's rectangle.
pub struct Mesh {
    /// In the order of insertion, starting with `V0` to `V3`.
    pub vertices: Vec<Vertex>,
    /// The triangles.
    pub slots: Vec<Triangle>,
    slot_of_edge: HashMap<[usize; 2], usize>,
}

pub(super) fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

pub(super) fn cross(u: Point, v: Point) -> Int {
    u[0] * v[1] - u[1] * v[0]
}

/// Twice the usual area, with a sign.
pub fn area([a, b, c]: [Point; 3]) -> Int {
    cross(minus(b, a), minus(c, a))
}

pub(super) fn weights([a, b, c]: [Point; 3], p: Point) -> [Int; 3] {
    [area([p, b, c]), area([p, c, a]), area([p, a, b])]
}

fn encircles(corners: [Point; 3], p: Point) -> bool {
    let weights = weights(corners, p);
    let squared = corners.map(|corner| minus(corner, p)).map(|[x, y]| x * x + y * y);
    let d: Int = (0..3).map(|k| weights[k] * squared[k]).sum();
    if d != 0 {
        return d > 0;
    }
    let rank = |[x, y]: Point| (y, x);
    let greatest = corners.map(rank).into_iter().fold(rank(p), Ord::max);
    (0..3).any(|k| rank(corners[k]) == greatest && weights[k] > 0)
}

impl Mesh {
    pub(super) fn new(vertices: Vec<Vertex>) -> Self {
        let mut mesh = Self { vertices, slots: Vec::new(), slot_of_edge: HashMap::new() };
        mesh.replace(vec![(0, [0, 1, 3]), (1, [1, 2, 3])]);
        mesh.slots.iter_mut().for_each(|triangle| triangle.age = 1);
        mesh
    }

    /// Where the corners of a slot are.
    pub fn points(&self, slot: usize) -> [Point; 3] {
        self.slots[slot].corners.map(|corner| self.vertices[corner].at)
    }

    /// Whether a point is on the rectangle.
    pub fn on_hull(&self, p: Point) -> bool {
        (0..2).any(|axis| p[axis] == self.vertices[0].at[axis] || p[axis] == self.vertices[2].at[axis])
    }

    /// Whether a point is inside the rectangle, and not on it.
    pub(crate) fn inside(&self, p: Point) -> bool {
        (0..2).all(|axis| self.vertices[0].at[axis] < p[axis] && p[axis] < self.vertices[2].at[axis])
    }

    /// Whether the edge from `a` to `b` has a midpoint on the lattice, which its triangle owns.
    pub(super) fn owns_midpoint(&self, a: usize, b: usize) -> bool {
        let (a, [dx, dy]) = (self.vertices[a].at, minus(self.vertices[b].at, self.vertices[a].at));
        dx % 2 == 0 && dy % 2 == 0 && ((dy, dx) > (0, 0) || self.on_hull([a[0] + dx / 2, a[1] + dy / 2]))
    }

    /// The slot across the edge from `a` to `b`, and its third corner.
    pub fn across(&self, [a, b]: [usize; 2]) -> Option<(usize, usize)> {
        let slot = *self.slot_of_edge.get(&[b, a])?;
        Some((slot, self.slots[slot].corners.into_iter().find(|&d| d != a && d != b)?))
    }

    /// The outline of a point in or on `host`.
    pub fn outline(&self, host: usize, p: Point) -> Vec<Side> {
        let under = |ends: [usize; 2]| area([self.vertices[ends[0]].at, self.vertices[ends[1]].at, p]) == 0;
        let edge = |k: usize| self.slots[host].edge(k % 3);
        let a = (0..3).find(|&k| self.on_hull(p) && under(edge(k))).unwrap_or(0);
        // On the hull, the edge from `a` never joins the outline, so its slot is not used.
        let slots = [self.slots.len() + 1, self.slots.len(), host];
        // A stack stands in for recursion, because a vertex of the hull or a trail may have any degree.
        let mut to_visit = Vec::from([0, 1, 2].map(|k| Side { ends: edge(a + k), slot: slots[k] }));
        let mut outline = Vec::new();
        while let Some(side) = to_visit.pop() {
            let [s, t] = side.ends;
            match self.across(side.ends) {
                Some((slot, d)) if encircles(self.points(slot), p) => {
                    to_visit.extend([Side { ends: [s, d], ..side }, Side { ends: [d, t], slot }]);
                }
                _ if !under(side.ends) => outline.push(side),
                _ => {}
            }
        }
        outline
    }

    pub(crate) fn insert(&mut self, vertex: Vertex, outline: &[Side]) {
        let p = self.vertices.len();
        self.vertices.push(vertex);
        self.replace(outline.iter().map(|&Side { ends: [s, t], slot }| (slot, [s, t, p])).collect());
        for side in outline {
            if let Some((slot, _)) = self.across(side.ends) {
                self.slots[slot].touched = true;
            }
        }
    }

    pub(super) fn sort(&mut self) {
        let last = self.vertices[0].at[1] + self.vertices[2].at[1];
        let mut s = 0;
        while last >> s >= 4096 {
            s += 1;
        }
        self.slots.sort_by_key(|triangle| self.vertices[triangle.corners[0]].at[1].clamp(0, last) >> s);
        for (slot, triangle) in self.slots.iter().enumerate() {
            self.slot_of_edge.extend((0..3).map(|k| (triangle.edge(k), slot)));
        }
    }

    /// The slot across an edge, and the two triangles that flipping the edge makes.
    fn flipped(&self, slot: usize, edge: usize) -> Option<(usize, [[usize; 3]; 2])> {
        let [a, b, c] = [0, 1, 2].map(|k| self.slots[slot].corners[(edge + k) % 3]);
        self.across([a, b]).map(|(second, d)| (second, [[d, c, a], [c, d, b]]))
    }

    /// Whether an exception may flip this edge of a slot.
    pub fn can_flip(&self, slot: usize, edge: usize) -> bool {
        let positive = |corners: &[usize; 3]| area(corners.map(|k| self.vertices[k].at)) > 0;
        self.flipped(slot, edge).is_some_and(|(_, made)| made.iter().all(positive))
    }

    pub(super) fn flip(&mut self, slot: usize, edge: usize) {
        if let Some((second, made)) = self.flipped(slot, edge) {
            self.replace(vec![(slot, made[0]), (second, made[1])]);
        }
    }

    /// Puts new triangles in their slots, which either exist or are the next to be added.
    fn replace(&mut self, mut made: Vec<(usize, [usize; 3])>) {
        made.sort_unstable();
        for old in made.iter().filter_map(|&(slot, _)| self.slots.get(slot)) {
            for k in 0..3 {
                self.slot_of_edge.remove(&old.edge(k));
            }
        }
        for (slot, corners) in made {
            let area = area(corners.map(|k| self.vertices[k].at));
            let log = Int::from(area.max(1).ilog2());
            let size = if area > 1 { 2 * log + ((area >> (log - 1)) & 1) } else { 0 };
            let owns_a_point =
                area > 2 || (0..3).any(|k| self.owns_midpoint(corners[k], corners[(k + 1) % 3]));
            let triangle = Triangle { corners, dropped: false, size, age: 0, touched: false, owns_a_point };
            self.slot_of_edge.extend((0..3).map(|k| (triangle.edge(k), slot)));
            match self.slots.get_mut(slot) {
                Some(old) => *old = triangle,
                None => self.slots.push(triangle),
            }
        }
    }
}
