//! Cuts breaklines into the blocks of a grid.

use std::collections::BTreeMap;

use super::block::Frame;
use crate::error::{Error, Result};
use crate::geometry::{Point, VOID};
use crate::georef::Window;

/// A piece of a line in a block's own coordinates; a single point if both ends are the same.
/// A void height stands for the ground's.
pub(super) type Segment = [Point; 2];

/// The ends of each segment of the lines; a line of one vertex is one segment.
pub(super) fn segments<T: Copy>(line: &[T]) -> impl Iterator<Item = [T; 2]> + '_ {
    let single = line.first().filter(|_| line.len() == 1).map(|&only| [only, only]);
    line.windows(2).map(|pair| [pair[0], pair[1]]).chain(single)
}

fn between(a: [f64; 3], b: [f64; 3], share: f64) -> [f64; 3] {
    [0, 1, 2].map(|k| a[k] + share * (b[k] - a[k]))
}

/// The part of a segment within half a cell of the lattice.
fn clip([a, b]: [[f64; 3]; 2], size: [u32; 2]) -> Option<[[f64; 3]; 2]> {
    let (mut enter, mut leave) = (0.0f64, 1.0f64);
    for k in 0..2 {
        let [low, high] = [-0.5, f64::from(size[k]) - 0.5].map(|side| (side - a[k]) / (b[k] - a[k]));
        (enter, leave) = (enter.max(low.min(high)), leave.min(low.max(high)));
    }
    let at = |share: f64, end: [f64; 3], whole: f64| if share == whole { end } else { between(a, b, share) };
    (enter <= leave).then(|| [at(enter, a, 0.0), at(leave, b, 1.0)])
}

impl Frame {
    /// The segments of each block that has any. Their ends are the nearest cell centres.
    pub fn cut_breaklines(&self) -> Result<BTreeMap<usize, Vec<Segment>>> {
        let (layout, georef) = (&self.layout, &self.georef);
        let to_cells = |[x, y, z]: [f64; 3]| {
            let [column, row] = georef.to_cell(x, y);
            [column, row, self.scale.exact_units((z - georef.z_offset) / georef.z_scale)]
        };
        let snap = |[x, y, z]: [f64; 3]| {
            [
                x.round().clamp(0.0, f64::from(layout.size[0] - 1)),
                y.round().clamp(0.0, f64::from(layout.size[1] - 1)),
                z,
            ]
        };
        let all = self.options.breaklines.iter().flat_map(|line| segments(line));
        let mut pending: Vec<_> =
            all.filter_map(|ends| clip(ends.map(to_cells), layout.size)).map(|ends| ends.map(snap)).collect();
        if pending.is_empty() && !self.options.breaklines.is_empty() {
            return Err(Error::Input(
                "every breakline misses the grid; give them in the grid's own coordinates".into(),
            ));
        }
        let mut blocks = BTreeMap::<_, Vec<_>>::new();
        while let Some([a, b]) = pending.pop() {
            let seam_between = |k: usize| {
                let pitch = f64::from(layout.pitch[k]);
                let seam = ((a[k].min(b[k]) / pitch).floor() + 1.0) * pitch;
                (seam < a[k].max(b[k])).then(|| snap(between(a, b, (seam - a[k]) / (b[k] - a[k]))))
            };
            if let Some(middle) = seam_between(0).or_else(|| seam_between(1)) {
                pending.extend([[a, middle], [middle, b]]);
                continue;
            }
            // An end on a seam belongs to the blocks on both sides, even where the segment does not.
            for ends in [[a, b], [a, a], [b, b]] {
                let [x, y] = [0, 1].map(|k| (ends[0][k] as u32).saturating_sub(1));
                for block in layout.blocks_in(Window { x, y, width: 3, height: 3 }) {
                    let (window, rect) = (layout.window(block), layout.rect(block));
                    let local = ends.map(|[x, y, z]| {
                        let (x, y) = ((x - f64::from(window.x)) as i32, (y - f64::from(window.y)) as i32);
                        Point { x, y, z: if z.is_finite() { z.max(0.0) as i32 } else { VOID } }
                    });
                    if local.iter().all(|&end| rect.contains(end)) {
                        blocks.entry(block).or_default().push(local);
                    }
                }
            }
        }
        Ok(blocks)
    }
}

pub(super) fn tangled(place: String) -> Error {
    Error::Input(format!("the breaklines at {place} are too tangled to keep; simplify them"))
}
