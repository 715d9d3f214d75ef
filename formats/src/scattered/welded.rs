//! A TIN from faces that each carry their own corners, as in STL, DXF and Shapefile.

use std::collections::HashMap;
use std::path::Path;

use super::{PointSet, check_count};
use crate::Result;

/// Corners with equal coordinates become one vertex.
#[derive(Default)]
pub(super) struct Welded {
    pub set: PointSet,
    numbers: HashMap<[u64; 3], u32>,
}

impl Welded {
    /// Adds a polygon, unless it has fewer than three distinct corners. A corner may be given twice in a row.
    pub fn push(&mut self, path: &Path, corners: &[[f64; 3]]) -> Result<()> {
        let mut corners = corners.to_vec();
        corners.dedup();
        if corners.first() == corners.last() {
            corners.pop();
        }
        if corners.len() >= 3 {
            let face = corners.iter().map(|&corner| self.number(path, corner)).collect::<Result<Vec<_>>>()?;
            self.set.push_face(&face);
        }
        Ok(())
    }

    fn number(&mut self, path: &Path, corner: [f64; 3]) -> Result<u32> {
        // Adding zero turns -0 into 0.
        let corner = corner.map(|value| value + 0.0);
        let next = self.set.points.len() as u32;
        let number = *self.numbers.entry(corner.map(f64::to_bits)).or_insert(next);
        if number == next {
            check_count(path, u64::from(next) + 1)?;
            self.set.push(path, corner)?;
        }
        Ok(number)
    }
}
