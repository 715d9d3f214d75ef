//! "The cells of a block" and "The terrain".

use std::ops::{Index, IndexMut};

use super::PASSES;
use crate::traversal::{Mesh, Point, area};
use crate::{Int, floor};

pub(super) const REACH: [Int; PASSES] = [4, 4, 4, 2, 2, 1, 1];

#[rustfmt::skip]
const DIAGONAL: [Point; 20] = [
    [-1, -1], [1, 1], [1, -1], [-1, 1],
    [-3, -3], [3, 3], [3, -3], [-3, 3],
    [-1, -3], [1, 3], [1, -3], [-1, 3], [-3, -1], [3, 1], [3, -1], [-3, 1],
    [-2, -2], [2, -2], [0, -2], [0, -4],
];

#[rustfmt::skip]
const STRAIGHT: [Point; 20] = [
    [-1, 0], [1, 0], [0, -1], [0, 1],
    [-3, 0], [3, 0], [0, -3], [0, 3],
    [-1, -2], [1, 2], [1, -2], [-1, 2], [-2, -1], [2, 1], [2, -1], [-2, 1],
    [-1, -1], [1, -1], [0, -2], [0, -4],
];

/// A block's terrain at a level of cells.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Raster {
    /// The block's origin on the lattice.
    pub origin: Point,
    /// For each row, each cell's `z`, or nothing if it is void.
    pub rows: Vec<Vec<Option<Int>>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Void,
    /// A vertex, or a cell of a seam.
    Fixed,
    Open,
    Early,
}

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub state: State,
    pub tin: Int,
    pub z: Int,
    pub miss: Int,
    pub spread: Int,
}

const VOID: Cell = Cell { state: State::Void, tin: 0, z: 0, miss: 0, spread: 0 };

impl Cell {
    pub fn is_void(&self) -> bool {
        self.state == State::Void
    }

    pub fn is_fixed(&self) -> bool {
        matches!(self.state, State::Void | State::Fixed)
    }
}

/// The pass that has this cell.
pub(super) fn pass_of([x, y]: Point) -> usize {
    let has = |&pass: &usize| {
        let reach = REACH[pass];
        let odd = x / reach % 2 + y / reach % 2;
        x % reach == 0 && y % reach == 0 && odd == if pass % 2 == 1 { 2 } else { 1 }
    };
    (1..PASSES).find(has).unwrap_or(0)
}

/// Where a cell's taps are.
fn places([x, y]: Point) -> [Point; 20] {
    let pass = pass_of([x, y]);
    let offsets = if pass == 0 || pass % 2 == 1 { DIAGONAL } else { STRAIGHT };
    offsets.map(|[dx, dy]| [x + dx * REACH[pass], y + dy * REACH[pass]])
}

/// A block's cells, by their own coordinates.
pub(super) struct Lattice {
    origin: Point,
    /// The highest corner of the rectangle.
    pub last: Point,
    cells: Vec<Cell>,
}

impl Lattice {
    pub fn new(mesh: &Mesh, origin: Point, last: Point) -> Self {
        let mut lattice = Self { origin, last, cells: vec![VOID; ((last[0] + 1) * (last[1] + 1)) as usize] };
        for triangle in &mesh.slots {
            let corners = triangle.corners.map(|k| mesh.vertices[k]);
            let [a, b, c] = corners.map(|corner| corner.at);
            let span = |k: usize| a[k].min(b[k]).min(c[k])..=a[k].max(b[k]).max(c[k]);
            for p in span(1).flat_map(|y| span(0).map(move |x| [x, y])) {
                let weights = [area([p, b, c]), area([p, c, a]), area([p, a, b])];
                let part = |k: usize| match weights[k] {
                    ..0 => None,
                    0 => Some(0),
                    weight => corners[k].z.map(|z| z * weight),
                };
                if let Some(sum) = (0..3).map(part).sum::<Option<Int>>() {
                    let tin = (sum + area([a, b, c]) / 2) / area([a, b, c]);
                    let state = if [a, b, c].contains(&p) { State::Fixed } else { State::Open };
                    lattice[p] = Cell { state, tin, z: tin, ..VOID };
                }
            }
        }
        lattice
    }

    /// Every point of the rectangle, row by row.
    pub fn points(&self) -> impl Iterator<Item = Point> + use<> {
        let [right, bottom] = self.last;
        (0..=bottom).flat_map(move |y| (0..=right).map(move |x| [x, y]))
    }

    pub fn taps(&self, at: Point) -> [Cell; 20] {
        places(at).map(|place| self[place])
    }

    fn number(&self, [x, y]: Point) -> Option<usize> {
        let inside = (0..=self.last[0]).contains(&x) && (0..=self.last[1]).contains(&y);
        inside.then(|| (y * (self.last[0] + 1) + x) as usize)
    }

    /// `shown` is the last pass that was shown.
    pub fn raster(&self, shown: Option<usize>, top: Int) -> Raster {
        let mut lifts = vec![0; self.cells.len()];
        let mut order = Vec::from_iter(self.points().enumerate());
        order.sort_by_cached_key(|&(_, at)| pass_of(at));
        for (k, at) in order {
            let cell = self[at];
            if cell.is_fixed() || Some(pass_of(at)) <= shown {
                lifts[k] = cell.z - cell.tin;
            } else if shown.is_some() {
                let near = places(at).into_iter().take(4).filter_map(|place| self.number(place));
                lifts[k] = floor(near.map(|tap| lifts[tap]).sum::<Int>() + 2, 4);
            }
        }
        let height = |(cell, lift): (&Cell, Int)| match cell.state {
            State::Void => None,
            State::Fixed | State::Early => Some(cell.z),
            State::Open => Some((cell.tin + lift).clamp(0, top)),
        };
        let heights: Vec<_> = self.cells.iter().zip(lifts).map(height).collect();
        Raster {
            origin: self.origin,
            rows: heights.chunks(self.last[0] as usize + 1).map(Vec::from).collect(),
        }
    }
}

impl Index<Point> for Lattice {
    type Output = Cell;

    fn index(&self, at: Point) -> &Cell {
        self.number(at).map_or(&VOID, |k| &self.cells[k])
    }
}

impl IndexMut<Point> for Lattice {
    fn index_mut(&mut self, at: Point) -> &mut Cell {
        let k = self.number(at).expect("only cells in the rectangle change");
        &mut self.cells[k]
    }
}
