//! Closes the crack between two blocks of which one has more vertices on their seam.
//!
//! ```text
//!      coarse | fine                    coarse | fine
//!             a                                a
//!           / | \                            / | \
//!          c  p--d          becomes         c--p--d
//!           \ | /                            \ | /
//!             b                                b
//! ```
//!
//! Only the fine block has `p`, whose height is off the edge from `a` to `b`. It lends `p` to the coarse
//! block, which splits its triangle there. The coarse surface moves by at most as much as it does at `p`,
//! so that distance is added to its error. An overview's block has several finer ones along a side, and they lend
//! to each other.

use std::borrow::Cow;

use super::block::Block;
use crate::bitstream::Traversal;
use crate::geometry::{Mesh, Point, Steps, Triangle, VOID, plane_at};
use crate::georef::Window;

/// The vertices on one side of a block, in order, as their distance along it and their height.
pub(super) fn seam(mesh: &Mesh<Steps>, side: usize) -> Vec<[i32; 2]> {
    along(mesh.points.iter().filter(|&&p| mesh.rect.sides(p) & 1 << side != 0), side)
}

fn along<'a>(on_side: impl Iterator<Item = &'a Point<Steps>>, side: usize) -> Vec<[i32; 2]> {
    let mut seam: Vec<_> = on_side.map(|p| [if side.is_multiple_of(2) { p.x } else { p.y }, p.z.0]).collect();
    seam.sort_unstable();
    seam
}

/// What the blocks across one side of a block have on it, as [`seam`] gives the block's own. A void vertex would take
/// the ground from both halves of a triangle, and there is none beside it to meet, so those are left out.
fn offered(block: &Block, side: usize, neighbours: &[&Block]) -> Vec<[i32; 2]> {
    // Where a side is, and where it starts and ends.
    let line = |block: &Block, side: usize| {
        let Window { x, y, width, height } = block.header.block_window(block.number());
        let [x, y, right, bottom] = [x, y, x + width - 1, y + height - 1].map(i64::from);
        [[y, x, right], [right, y, bottom], [bottom, x, right], [x, y, bottom]][side]
    };
    let ([across, start, end], mut vertices) = (line(block, side), Vec::<[i32; 2]>::new());
    for other in neighbours.iter().filter(|other| other.header.layout == block.header.layout) {
        let Some(traversal) = other.traversal() else { continue };
        let [at, from, to] = line(other, (side + 2) % 4);
        if at == across && from < end && start < to {
            let of_cells = other.side_of_cells((side + 2) % 4).map(|points| along(points.iter(), side));
            let theirs = of_cells
                .unwrap_or_else(|| seam(&traversal.mesh, (side + 2) % 4))
                .into_iter()
                .filter(|vertex| vertex[1] != VOID);
            let placed = theirs.map(|[along, z]| (from + i64::from(along), z));
            for (along, z) in placed.filter(|vertex| (start..=end).contains(&vertex.0)) {
                let along = (along - start) as i32;
                match vertices.binary_search_by_key(&along, |vertex| vertex[0]) {
                    Ok(at) => vertices[at] = [along, z],
                    Err(at) => vertices.insert(at, [along, z]),
                }
            }
        }
    }
    vertices
}

/// A block's mesh with every seam vertex that the neighbours have, and its error then.
/// Blocks that are no neighbours of it are passed over.
pub(super) fn stitch<'a>(block: &'a Block, neighbours: &[&Block]) -> Option<(Cow<'a, Traversal>, f64)> {
    let (mut own, mut slack, mut moved) = (Cow::Borrowed(block.traversal()?), 0.0, 0.0f64);
    if let Some(of_cells) = block.mesh_of_cells() {
        (own.to_mut().mesh, slack) = of_cells;
    }
    for side in 0..4 {
        let offered = offered(block, side, neighbours);
        if offered.is_empty() {
            continue;
        }
        let (mine, [right, bottom]) = (seam(&own.mesh, side), own.mesh.rect.max);
        let place = |[along, z]: [i32; 2]| {
            let (x, y) = [(along, 0), (right, along), (along, bottom), (0, along)][side];
            Point { x, y, z: Steps(z) }
        };
        let mut host = Triangle(0);
        for lent in offered {
            // The block has the side's ends, so a vertex that it lacks lies between two of its own.
            let Err(after) = mine.binary_search_by_key(&lent[0], |vertex| vertex[0]) else { continue };
            let ([a, b], p) = ([mine[after - 1], mine[after]].map(place), place(lent));
            let apex = Point { x: a.x + 1, y: a.y + 1, ..a };
            let before = plane_at([a, b, apex], p);
            moved = moved.max(before.map_or(0.0, |height| (height - f64::from(p.z.0)).abs()));
            host = own.to_mut().split(host, p);
        }
    }
    let moved = moved * block.header.height_step();
    // A block's own error at a level of cells is theirs alone.
    let error = match block.heights() {
        Some(_) => block.max_error().map(|error| error + slack + moved),
        None => block.error_when_moved(moved),
    };
    Some((own, error.unwrap_or(f64::INFINITY)))
}

/// The block itself with the seam vertices of its neighbours, so that it can be welded without them.
pub(super) fn stitched(mut block: Block, neighbours: &[&Block]) -> Block {
    if let Some((Cow::Owned(traversal), error)) = stitch(&block, neighbours) {
        block.replace_mesh(traversal, error);
    }
    block
}
