//! Heights at any position of a block.

use super::block::Block;
use crate::bitstream::Traversal;
use crate::geometry::{Edge, Point, Position, Steps, Triangle};

/// Positions are rounded to this many binary places of a lattice step, after which the search is exact. With
/// more, the weights of the widest lattice would not fit 128 bits.
const PLACES: u32 = 32;

/// A position within this share of a cell from a grid's row or column is on it. That allows for coordinates
/// that were printed with eight decimals of a degree.
const ON_A_CELL: f64 = 1.0 / 8192.0;

/// A position that misses scattered ground is on its outline if it is within this many steps, which is the most
/// that the encoder moves a point, and also within this share of the terrain, since a step can be very coarse.
const OUTLINE_STEPS: f64 = 3.0;
const OUTLINE_SHARE: f64 = 1e-6;

/// Converting a weight in two halves saves a call to the compiler's slow routine.
const TWO_TO_64: f64 = (1u128 << 64) as f64;

/// The steps spent on one hint. The limit keeps the time linear even where the triangles are slivers.
const MAX_STEPS: u32 = 64;

const NO_HINT: Triangle = Triangle(u32::MAX);

/// Answers height queries on one block in about constant time. Making one takes linear time.
///
/// ```
/// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
/// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
/// # let mut terrain = tinz::Terrain::open(&bytes, tinz::Limits::default())?;
/// # terrain.select(tinz::Selection::default())?;
/// let sampler = tinz::Sampler::new(terrain.block(0)?);
/// assert!((sampler.height(10.0, 43.0).expect("there is ground") - 20.0).abs() <= 0.5);
/// assert_eq!(sampler.height(-9.0, 43.0), None);
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sampler<B> {
    block: B,
    /// For each square of the block, a triangle in or near it.
    hints: Vec<Triangle>,
    columns: usize,
    shift: u32,
}

impl<B: std::borrow::Borrow<Block>> Sampler<B> {
    /// Takes a block or a reference to one.
    pub fn new(block: B) -> Self {
        let owned = block.borrow();
        let Some(mesh) =
            owned.traversal().filter(|_| owned.heights().is_none()).map(|traversal| &traversal.mesh)
        else {
            return Self { block, hints: Vec::new(), columns: 0, shift: 0 };
        };
        let window = owned.header.block_window(owned.number());
        let squares =
            |shift: u32| [window.width, window.height].map(|size| ((size - 1) >> shift) as usize + 1);
        let few_enough = |&shift: &u32| {
            squares(shift).iter().map(|&n| n as u64).product::<u64>() <= owned.points().len().max(1) as u64
        };
        let shift = (0..31).find(few_enough).unwrap_or(31);
        let [columns, rows] = squares(shift);
        let mut hints = vec![NO_HINT; columns * rows];
        for slot in mesh.slots() {
            let corners = mesh.corners(slot);
            let centre = |axis: fn(&Point<Steps>) -> i32| {
                (corners.iter().map(|p| i64::from(axis(p))).sum::<i64>() / 3).max(0) as usize >> shift
            };
            hints[centre(|p| p.y).min(rows - 1) * columns + centre(|p| p.x).min(columns - 1)] = slot;
        }
        // Squares under large triangles have no hint yet. Each walks a few steps on from its neighbour's.
        for square in 0..hints.len() {
            if hints[square] != NO_HINT {
                continue;
            }
            let (column, row) = (square % columns, square / columns);
            let before = square.checked_sub(if column == 0 { columns } else { 1 });
            let middle =
                |k: usize, size: u32| (((2 * k as u64 + 1) << shift) / 2).min(u64::from(size) - 1) as i32;
            let goal = Position::at(middle(column, window.width), middle(row, window.height));
            hints[square] =
                mesh.approach(before.map_or(Triangle(0), |before| hints[before]), goal, MAX_STEPS);
        }
        Self { block, hints, columns, shift }
    }

    /// The block.
    pub fn block(&self) -> &Block {
        self.block.borrow()
    }

    /// The height at a world position; `None` in a void or outside the block. A grid's surface ends at the
    /// centres of its outer cells, and is continued flat to their edges. At a level of cells it is bilinear.
    pub fn height(&self, x: f64, y: f64) -> Option<f64> {
        let (block, header) = (self.block(), &self.block().header);
        let (traversal, window) = (block.traversal()?, header.block_window(block.number()));
        // Within `noise` of a lattice point is on it, within `slack` of the outline is on that, and beyond `reach`
        // of the lattice is outside. All are in steps.
        let (noise, slack, reach) = if header.is_grid() {
            (ON_A_CELL, ON_A_CELL, 0.5)
        } else {
            let (side, t) = (f64::from(window.width.max(window.height)), header.georef().transform);
            let noise = 4.0 * f64::EPSILON * ((x.abs() + y.abs()) / (t[1].abs() + t[2].abs()) + side);
            let slack = OUTLINE_STEPS.min(OUTLINE_SHARE * side).max(noise);
            (noise, slack, slack)
        };
        let local = |cell: f64, start: u32, size: u32| {
            let (cell, last) = (cell - f64::from(start), f64::from(size - 1));
            (-reach..=last + reach).contains(&cell).then(|| cell.max(0.0).min(last))
        };
        let [column, row] = header.georef().to_cell(x, y);
        let place = [local(column, window.x, window.width)?, local(row, window.y, window.height)?];
        let settled = |within: f64| {
            place.map(|n| {
                let whole = (n + 0.5) as i64;
                if (n - whole as f64).abs() <= within {
                    whole << PLACES
                } else {
                    (n * (1u64 << PLACES) as f64) as i64
                }
            })
        };
        let (exact, nearest) = (settled(noise), settled(slack));
        if let Some(heights) = block.heights() {
            return heights
                .at(exact.map(|n| n as f64 / (1u64 << PLACES) as f64))
                .map(|steps| header.height(steps));
        }
        // A point of the source that lies outside has landed on the nearest point of the lattice.
        let again = || (nearest != exact).then(|| self.steps_at(traversal, nearest, slack))?;
        Some(header.height(self.steps_at(traversal, exact, slack).or_else(again)?))
    }

    /// The height in steps at a position with [`PLACES`], or on an edge of the ground within `slack` of it.
    fn steps_at(&self, traversal: &Traversal, [x, y]: [i64; 2], slack: f64) -> Option<f64> {
        let mesh = &traversal.mesh;
        let from = |p: Point<Steps>| [(i64::from(p.x) << PLACES) - x, (i64::from(p.y) << PLACES) - y];
        // For each edge, the weight of the corner opposite.
        let weights = |[a, b, c]: [Point<Steps>; 3]| {
            let term = |u: i64, v: i64| i128::from(u) * i128::from(v);
            let weight = |u: [i64; 2], v: [i64; 2]| term(u[0], v[1]) - term(u[1], v[0]);
            [weight(from(a), from(b)), weight(from(b), from(c)), weight(from(c), from(a))]
        };
        let square = |n: i64| (n >> PLACES >> self.shift) as usize;
        let hint = self.hints[square(y) * self.columns + square(x)];
        let slot = mesh.walk(hint, |corners| weights(corners).map(|weight| weight < 0));
        let corners = mesh.corners(slot);
        let sides = weights(corners).map(|side| (side >> 64) as i64 as f64 * TWO_TO_64 + side as u64 as f64);
        if let Some(vertex) = corners.iter().find(|&&corner| from(corner) == [0, 0]) {
            return (!vertex.is_void()).then_some(vertex.z.0.into());
        }
        if traversal.is_ground(slot) {
            let sum = (0..3).map(|k| sides[k] * f64::from(corners[(k + 2) % 3].z.0)).sum::<f64>();
            return Some(sum / (sides[0] + sides[1] + sides[2]));
        }
        (0..3).find_map(|k| {
            let ([a, b], twin) = ([corners[k], corners[(k + 1) % 3]], mesh.twin(slot.edge(k)));
            // On the edge of a dropped triangle, the ground may be on the other side.
            let kept =
                !traversal.is_dropped(slot) || (twin != Edge::HULL && !traversal.is_dropped(twin.triangle()));
            let scale = (1u64 << PLACES) as f64;
            let ([dx, dy], [ax, ay]) = (b.minus(a).map(|d| d as f64), from(a).map(|d| d as f64 / scale));
            let along = (-(ax * dx + ay * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
            let [u, v] = [ax + along * dx, ay + along * dy];
            let on_it = kept && !a.is_void() && !b.is_void() && u * u + v * v <= slack * slack;
            on_it.then(|| f64::from(a.z.0) + along * (f64::from(b.z.0) - f64::from(a.z.0)))
        })
    }
}
