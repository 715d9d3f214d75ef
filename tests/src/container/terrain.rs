//! "The terrain": the blocks as one mesh, and the way to world coordinates.

use std::collections::{BTreeMap, BTreeSet};

use super::Header;
use crate::traversal::{Block, Vertex};
use crate::{Int, Result, must};

/// The blocks that are not empty, by number.
pub type Blocks = BTreeMap<Int, Block>;

/// A level's mesh in lattice coordinates, in an order that does not depend on the decoder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terrain {
    /// `x`, `y` and `z`, sorted.
    pub vertices: Vec<[Int; 3]>,
    /// Indices into the vertices, with a positive area and the lowest index first, sorted.
    pub triangles: Vec<[usize; 3]>,
}

impl Terrain {
    /// Joins blocks.
    pub fn of(header: &Header, blocks: &Blocks) -> Self {
        let (mut vertices, mut triangles) = (BTreeSet::new(), Vec::new());
        for (&number, Block { mesh, .. }) in blocks {
            let [x, y] = header.origin(number);
            let place = |vertex: &Vertex| Some([x + vertex.at[0], y + vertex.at[1], vertex.z?]);
            vertices.extend(mesh.vertices.iter().filter_map(place));
            for triangle in mesh.slots.iter().filter(|triangle| !triangle.dropped) {
                if let [Some(a), Some(b), Some(c)] = triangle.corners.map(|k| place(&mesh.vertices[k])) {
                    triangles.push([a, b, c]);
                }
            }
        }
        let vertices = Vec::from_iter(vertices);
        let index = |corner| vertices.partition_point(|&vertex| vertex < corner);
        let mut triangles: Vec<_> =
            triangles.into_iter().map(|corners| lowest_first(corners.map(index))).collect();
        triangles.sort_unstable();
        Self { vertices, triangles }
    }
}

/// Turns a triangle's corners so that the lowest is first.
pub fn lowest_first<T: Ord + Copy>([a, b, c]: [T; 3]) -> [T; 3] {
    [a, b, c].min([b, c, a]).min([c, a, b])
}

/// The vertices as the header counts them.
pub fn count_vertices(header: &Header, blocks: &Blocks) -> Int {
    let count = |(&number, block): (&Int, &Block)| {
        let origin = header.origin(number);
        let left_out = |vertex: &Vertex| (0..2).any(|k| origin[k] > 0 && vertex.at[k] == 0);
        block.mesh.vertices.iter().filter(|vertex| vertex.z.is_some() && !left_out(vertex)).count() as Int
    };
    blocks.iter().map(count).sum()
}

pub(super) fn check_seams(header: &Header, blocks: &Blocks) -> Result<()> {
    let columns = header.arrangement()[0];
    for (&number, block) in blocks {
        for (axis, back) in [(0, 1), (1, columns)] {
            let Some(before) = blocks.get(&(number - back)).filter(|_| header.origin(number)[axis] > 0)
            else {
                continue;
            };
            let seam = |block: &Block, at: Int| -> BTreeSet<_> {
                let on_it = block.mesh.vertices.iter().filter(|vertex| vertex.at[axis] == at);
                on_it.map(|vertex| (vertex.at[1 - axis], vertex.z)).collect()
            };
            let far_side = header.rectangle(number - back)[1][axis];
            must(seam(block, 0) == seam(before, far_side), "two blocks differ on their seam")?;
        }
    }
    Ok(())
}

impl Header {
    /// `2^exponent`.
    fn unit(&self) -> f64 {
        f64::from_bits(((1023 + self.exponent) as u64) << 52)
    }

    /// East, north and height of a terrain's vertex.
    pub fn to_world(&self, [x, y, z]: [Int; 3]) -> [f64; 3] {
        let (c, r, t) = (x as f64 + 0.5, y as f64 + 0.5, self.t);
        let height = (self.base + z * self.step) as f64 * self.unit() * self.z_scale + self.z_offset;
        [t[0] + c * t[1] + r * t[2], t[3] + c * t[4] + r * t[5], height]
    }

    /// Whether triangles have to be reversed to be counter-clockwise in the world.
    pub fn reverses(&self) -> bool {
        self.determinant() < 0.0
    }

    /// A level's error as a height.
    pub fn max_error(&self, level: usize) -> f64 {
        self.levels[level].error as f64 * self.unit() * self.z_scale.abs()
    }
}
