//! What a block's cells give: heights between them, and a mesh.
//!
//! A mesh is found anew by greedy insertion, within a *slack* of the cells. Neighbours have the same cells on their
//! seam, so with the same slack they choose the same vertices there, as they do in the encoder.

use crate::geometry::{Mesh, Point, Steps, VOID, Vertex};
use crate::simplify::{Draft, GridSource, Profile, Scale};

/// A slack is counted in these parts of a step, if the heights then still fit the scanner.
const PARTS: u32 = 16;
const MAX_UNITS: u32 = 1 << 29;

/// The heights of a block's cells at one level.
#[derive(Clone, Debug)]
pub(super) struct Heights {
    pub width: usize,
    /// In steps, row by row.
    pub cells: Vec<i32>,
}

/// The parts of a step for heights of up to `top` steps.
pub(super) fn parts(top: u32) -> u32 {
    (MAX_UNITS / top.max(1)).clamp(1, PARTS)
}

impl Heights {
    /// The bilinear height at a position inside the block, unless a void cell has any weight there.
    pub fn at(&self, [x, y]: [f64; 2]) -> Option<f64> {
        let (column, row, mut sum) = (x as usize, y as usize, 0.0);
        let (right, down) = (x - column as f64, y - row as f64);
        for (dx, dy, weight) in [
            (0, 0, (1.0 - right) * (1.0 - down)),
            (1, 0, right * (1.0 - down)),
            (0, 1, (1.0 - right) * down),
            (1, 1, right * down),
        ] {
            if weight > 0.0 {
                let cell = self.cells[(row + dy) * self.width + column + dx];
                sum += weight * f64::from(Some(cell).filter(|&cell| cell != VOID)?);
            }
        }
        Some(sum)
    }

    /// The vertices that the mesh has on a side, by rising x or y. They include those of the `tin`, so a neighbour
    /// that has no cells yet has nothing to lend.
    pub fn side(&self, tin: &Mesh<Steps>, side: usize, scale: &Scale) -> Vec<Point> {
        let [right, bottom] = tin.rect.max;
        let cell = |k: i32| {
            let [x, y] = [[k, 0], [right, k], [k, bottom], [0, k]][side];
            Point { x, y, z: in_parts(self.cells[y as usize * self.width + x as usize], scale) }
        };
        let cells: Vec<_> = (0..=tin.rect.max[side % 2]).map(cell).collect();
        let own = tin.points.iter().filter(|&&p| tin.rect.sides(p) & 1 << side != 0);
        let profile = Profile {
            places: (0..cells.len() as i32).collect(),
            samples: cells.iter().map(|p| p.z).collect(),
            allowances: vec![scale.tolerance; cells.len()],
            scale,
        };
        profile
            .simplify(own.map(|p| [p.x, p.y][side % 2] as usize).collect())
            .into_iter()
            .map(|k| cells[k])
            .collect()
    }

    /// A mesh within the scale's tolerance of the cells, with exactly their voids.
    pub fn mesh(&self, tin: &Mesh<Steps>, scale: &Scale) -> Mesh<Steps> {
        let source = GridSource::new(self.width, self.cells.iter().map(|&z| in_parts(z, scale)).collect(), 0);
        let mut draft = Draft::new(&source, *scale);
        for side in 0..4 {
            self.side(tin, side, scale).into_iter().fold(Vertex::CORNERS[0], |near, p| draft.seed(p, near));
        }
        draft.measure(None);
        draft.refine();
        draft.editor.mesh.map(|z| in_steps(z, scale))
    }
}

fn in_parts(steps: i32, scale: &Scale) -> i32 {
    if steps == VOID { VOID } else { scale.of_steps(Steps(steps)) }
}

pub(super) fn in_steps(parts: i32, scale: &Scale) -> Steps {
    if parts == VOID { Steps::VOID } else { Steps(parts / scale.step as i32) }
}
