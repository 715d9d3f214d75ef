//! Holds each block's seams against its neighbours' at the same level, and against those of wider tilings.

use std::collections::HashMap;

use tinz::{Block, Header, Window};

/// The vertices or cells with ground on a side, each as its column, row and height, in order.
type Side = Vec<([u32; 2], f64)>;

/// A block's top, right, bottom and left.
#[derive(Clone, Default)]
pub struct Sides([Side; 4]);

impl Sides {
    /// A side with no neighbour has none.
    pub fn of(header: &Header, block: &Block) -> tinz::Result<Self> {
        let (window, neighbours) = (header.block_window(block.number()), header.neighbours(block.number()));
        let mut sides = Self::default();
        if neighbours == [None; 4] {
            return Ok(sides);
        }
        let (right, bottom) = (window.x + window.width - 1, window.y + window.height - 1);
        if block.levels() > header.mesh_levels() {
            let (row, column) = (Window { height: 1, ..window }, Window { width: 1, ..window });
            let lines = [row, Window { x: right, ..column }, Window { y: bottom, ..row }, column];
            for (side, line) in lines.into_iter().enumerate().filter(|entry| neighbours[entry.0].is_some()) {
                let cells = (0..).map(|k| [line.x + k % line.width, line.y + k / line.width]);
                sides.0[side] = cells.zip(block.raster(line)).filter(|cell| !cell.1.is_nan()).collect();
            }
            return Ok(sides);
        }
        for [x, y, z] in block.tin(&[])?.vertices {
            let cell @ [column, row] = header.georef().to_cell(x, y).map(|n| (n + 0.5) as u32);
            let is_on = [row == window.y, column == right, row == bottom, column == window.x];
            for side in (0..4).filter(|&side| is_on[side] && neighbours[side].is_some()) {
                sides.0[side].push((cell, z));
            }
        }
        sides.0.iter_mut().for_each(|side| side.sort_unstable_by_key(|vertex| vertex.0));
        Ok(sides)
    }

    /// Whether the positions that a block shares with a `wider` one around it have the same heights.
    pub fn agree_with(&self, wider: &Self) -> bool {
        self.0.iter().zip(&wider.0).all(|(own, theirs)| {
            own.iter().all(|(cell, z)| {
                let found = theirs.binary_search_by_key(cell, |vertex| vertex.0);
                found.ok().is_none_or(|k| theirs[k].1 == *z)
            })
        })
    }
}

/// By block and side, the seam at each level that it has to meet. That is about a row of blocks in each tiling.
#[derive(Default)]
pub struct Seams(HashMap<(usize, usize), Vec<Side>>);

impl Seams {
    /// Takes a tiling's blocks in order, with their sides level by level. Returns the place in `levels` of the
    /// first at which this block does not meet an earlier one.
    pub fn add(&mut self, header: &Header, block: usize, levels: &[Sides]) -> Option<usize> {
        let mut mismatches = Vec::new();
        for (side, other) in header.neighbours(block).into_iter().enumerate() {
            let own = levels.iter().map(|sides| &sides.0[side]);
            if let Some(later) = other.filter(|&other| other > block) {
                self.0.insert((later, (side + 2) % 4), own.cloned().collect());
            } else if let Some(theirs) = self.0.remove(&(block, side)) {
                mismatches.extend(own.zip(&theirs).position(|(own, theirs)| own != theirs));
            }
        }
        mismatches.into_iter().min()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_moved_seam_vertex_is_found_at_its_level() {
        let heights: Vec<f64> = (0..33 * 17).map(|k| f64::from(k % 33 * (k / 33) % 13)).collect();
        let mut options = tinz::Options::within(0.0);
        options.block_size = Some(16);
        let bytes = tinz::encode(&tinz::Grid::new(33, &heights), &options).unwrap().bytes;
        let mut terrain = tinz::Terrain::open(bytes, tinz::Limits::default()).unwrap();
        let (last, header) = (terrain.select(tinz::Selection::default()).unwrap(), terrain.header());
        let sides = |block| {
            [0, last].map(|level| Sides::of(header, &terrain.coarser_block(block, level).unwrap()).unwrap())
        };
        let mut moved = sides(1);
        moved[1].0[3][1].1 += 1.0;
        for (right, mismatch) in [(sides(1), None), (moved, Some(1))] {
            let mut seams = Seams::default();
            assert_eq!(seams.add(header, 0, &sides(0)), None);
            assert_eq!(seams.add(header, 1, &right), mismatch);
            assert_eq!(right[1].agree_with(&sides(1)[1]), mismatch.is_none());
        }
    }
}
