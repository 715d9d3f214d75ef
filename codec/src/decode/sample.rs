//! Heights at any position of a block.

use super::block::Block;
use crate::geometry::{Edge, Point, Position, Steps, Triangle};

/// Positions are rounded to this fraction of a lattice step, after which the search is exact.
const FRACTION: f64 = 4096.0;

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
        let Some(mesh) = owned.traversal().map(|traversal| &traversal.mesh) else {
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
    /// centres of its outer cells, and is continued flat to their edges.
    pub fn height(&self, x: f64, y: f64) -> Option<f64> {
        let (block, header) = (self.block(), &self.block().header);
        let (traversal, window) = (block.traversal()?, header.block_window(block.number()));
        let [column, row] = header.georef().to_cell(x, y);
        let local = |cell: f64, start: u32, size: u32| {
            let (cell, last) = (cell - f64::from(start), f64::from(size - 1));
            (-0.5..=last + 0.5).contains(&cell).then(|| (cell.clamp(0.0, last) * FRACTION + 0.5) as i64)
        };
        let (x, y) = (local(column, window.x, window.width)?, local(row, window.y, window.height)?);
        // World coordinates cannot name a point of a fine lattice exactly, so come close enough.
        let settle =
            |n: i64| if header.is_grid() || (n + 64) % 4096 > 128 { n } else { (n + 64) / 4096 * 4096 };
        let (x, y, mesh) = (settle(x), settle(y), &traversal.mesh);
        let weights = |[a, b, c]: [Point<Steps>; 3]| {
            let from = |p: Point<Steps>| {
                (i128::from((i64::from(p.x) << 12) - x), i128::from((i64::from(p.y) << 12) - y))
            };
            let weight = |u: (i128, i128), v: (i128, i128)| u.0 * v.1 - u.1 * v.0;
            [weight(from(a), from(b)), weight(from(b), from(c)), weight(from(c), from(a))]
        };
        let hint =
            self.hints[(y >> 12 >> self.shift) as usize * self.columns + (x >> 12 >> self.shift) as usize];
        let slot = mesh.walk(hint, |corners| weights(corners).map(|weight| weight < 0));
        let corners = mesh.corners(slot);
        let sides = weights(corners);
        // On the edge of a dropped triangle, the ground may be on the other side.
        let on_ground = |k: usize| {
            sides[k] == 0
                && mesh.twin(slot.edge(k)) != Edge::HULL
                && !traversal.is_dropped(mesh.twin(slot.edge(k)).triangle())
        };
        let on_vertex = sides.iter().filter(|&&side| side == 0).count() == 2;
        if traversal.is_dropped(slot) && !on_vertex && !(0..3).any(on_ground) {
            return None;
        }
        let (mut sum, mut total) = (0.0, 0.0);
        for (k, &side) in sides.iter().enumerate().filter(|entry| *entry.1 != 0) {
            let corner = Some(corners[(k + 2) % 3]).filter(|corner| !corner.is_void())?;
            let weight = f64::from((side >> 64) as i32) * TWO_TO_64 + side as u64 as f64;
            (sum, total) = (sum + weight * f64::from(corner.z.0), total + weight);
        }
        Some(header.height(sum / total))
    }
}
