//! A block's surface at the cells of the lattice.

use super::block::Block;
use crate::geometry::{Point, orient, plane_at};
use crate::georef::Window;

impl Block {
    /// The heights at the cells of `window`, row by row. They are NaN in voids and outside the block.
    pub fn raster(&self, window: Window) -> Vec<f64> {
        let mut heights = vec![f64::NAN; window.cells()];
        let Some(traversal) = self.traversal() else { return heights };
        let origin = self.header.block_window(self.number());
        let (left, top) =
            (i64::from(window.x) - i64::from(origin.x), i64::from(window.y) - i64::from(origin.y));
        let (right, bottom) = (left + i64::from(window.width) - 1, top + i64::from(window.height) - 1);
        for slot in (0..traversal.mesh.len()).filter(|&slot| !traversal.is_dropped(slot)) {
            let corners @ [a, b, c] = traversal.mesh.corners(slot);
            if corners.iter().all(|corner| corner.is_void()) {
                continue;
            }
            let rows = top.max(a.y.min(b.y).min(c.y).into())..=bottom.min(a.y.max(b.y).max(c.y).into());
            for y in rows {
                let (mut first, mut last) = (left, right);
                for (from, to) in [(a, b), (b, c), (c, a)] {
                    let (start, slope) =
                        (orient(from, to, Point { x: 0, y: y as i32, z: 0 }), i64::from(from.y - to.y));
                    match slope {
                        0 => {}
                        1.. => first = first.max(-start.div_euclid(slope)),
                        _ => last = last.min(start.div_euclid(-slope)),
                    }
                }
                for x in first..=last {
                    if let Some(level) = plane_at(corners, Point { x: x as i32, y: y as i32, z: 0 }) {
                        heights[((y - top) * i64::from(window.width) + x - left) as usize] =
                            self.header.height(level);
                    }
                }
            }
        }
        heights
    }
}
