//! Walks the blocks of two terrains, holding only a few of each at a time.

use std::collections::BTreeMap;

use tinz::{Tin, Window};

use super::overlay::{Indexed, Sums, area_of, ground_of, with_mesh, with_plane};
use super::units::Scale;
use crate::cache::BlockCache;
use crate::error::Result;
use crate::observer::Stage;
use crate::region::Region;
use crate::region::boxes::{Bounds, overlap};
use crate::terrain::Opened;

pub struct Job<'a> {
    /// A, and then B unless there is a plane.
    pub terrains: &'a [Opened<'a>],
    /// Its height, in the report's unit.
    pub plane: Option<f64>,
    pub region: Option<Region>,
    pub scale: Scale,
}

#[derive(Default)]
pub struct Totals {
    /// Of A against the other.
    pub sums: Sums,
    pub left_out: f64,
    /// Of A and B, in the report's unit.
    pub errors: [f64; 2],
}

/// What one block has added.
#[derive(Default)]
struct Part {
    sums: Sums,
    ground: f64,
    error: f64,
    /// The blocks of the other terrain that it met, each with its ground and its error.
    met: Vec<(usize, [f64; 2])>,
}

pub fn bounds_of(terrain: &Opened, window: Window) -> Bounds {
    terrain.header().georef().bounds(window)
}

impl Job<'_> {
    /// A block of terrain `k`, with heights upwards in the report's unit.
    fn mesh(&self, k: usize, block: usize) -> Result<Tin> {
        let (terrain, rise) = (&self.terrains[k], self.scale.rises[k]);
        let mut tin = terrain.check(terrain.stitched_block(block).and_then(|block| block.tin(&[])))?;
        tin.vertices.iter_mut().for_each(|vertex| vertex[2] *= rise);
        tin.max_error *= rise.abs();
        Ok(tin)
    }

    /// The same, as far as it is in the polygon.
    fn mesh_within(&self, k: usize, block: usize) -> Result<Tin> {
        let (tin, terrain) = (self.mesh(k, block)?, &self.terrains[k]);
        let Some(region) = &self.region else { return Ok(tin) };
        Ok(region.cut_at(tin, Region::grain(bounds_of(terrain, terrain.header().window()))))
    }

    /// With a polygon it is not needed, since what is left out is then the rest of the polygon.
    fn ground(&self, tin: &Tin) -> f64 {
        if self.region.is_some() { 0.0 } else { ground_of(tin, &self.scale) }
    }

    pub fn run(&self) -> Result<Totals> {
        let mut totals = self.plane.map_or_else(|| self.with_terrain(), |height| self.with_plane(height))?;
        self.terrains.iter().try_for_each(Opened::finish)?;
        let area = totals.sums.area;
        let left_out =
            self.region.as_ref().map_or(totals.left_out, |region| area_of(region, &self.scale) - area);
        // Two sums of the same area differ by their rounding.
        totals.left_out = if left_out > 1e-9 * area { left_out } else { 0.0 };
        Ok(totals)
    }

    fn with_plane(&self, height: f64) -> Result<Totals> {
        let (terrain, mut totals) = (&self.terrains[0], Totals::default());
        let measure = |&block: &usize| {
            self.mesh_within(0, block).map(|tin| (with_plane(&tin, height, &self.scale), tin.max_error))
        };
        terrain.in_order(Stage::Decoding, terrain.blocks(), measure, |(sums, error)| {
            (totals.sums, totals.errors[0]) = (totals.sums + sums, totals.errors[0].max(error));
            Ok(())
        })?;
        Ok(totals)
    }

    /// The terrain with the smaller blocks leads, so that each of them meets few of the other's.
    fn with_terrain(&self) -> Result<Totals> {
        let block_area = |terrain: &Opened| {
            let first = terrain.header().tiling_at(terrain.levels() - 1).blocks().start;
            let [west, south, east, north] = bounds_of(terrain, terrain.header().block_window(first));
            (east - west) * (north - south)
        };
        let lead = usize::from(block_area(&self.terrains[1]) < block_area(&self.terrains[0]));
        let (leader, other) = (&self.terrains[lead], &self.terrains[1 - lead]);
        let cache = BlockCache::new(other.header(), other.levels() - 1..other.levels());
        let load = |block| self.mesh(1 - lead, block).map(|tin| (self.ground(&tin), Indexed::new(tin)));
        let measure = |&block: &usize| {
            let under = blocks_under(other, bounds_of(leader, leader.header().block_window(block)));
            if under.is_empty() && self.region.is_some() {
                return Ok(Part::default());
            }
            let tin = self.mesh_within(lead, block)?;
            let error = if under.is_empty() { 0.0 } else { tin.max_error };
            let mut part = Part { ground: self.ground(&tin), error, ..Part::default() };
            for block in under {
                let (ground, mesh) = &*cache.get(block, || load(block))?;
                part.sums = part.sums + with_mesh(&tin, mesh, &self.scale);
                part.met.push((block, [*ground, mesh.tin.max_error]));
            }
            Ok(part)
        };
        let (mut totals, mut met, mut ground) = (Totals::default(), BTreeMap::new(), 0.0);
        leader.in_order(Stage::Decoding, leader.blocks(), measure, |part| {
            (totals.sums, ground) = (totals.sums + part.sums, ground + part.ground);
            totals.errors[lead] = totals.errors[lead].max(part.error);
            met.extend(part.met);
            Ok(())
        })?;
        for [area, error] in met.values() {
            (ground, totals.errors[1 - lead]) = (ground + area, totals.errors[1 - lead].max(*error));
        }
        if self.region.is_none() {
            let rest: Vec<_> = other.blocks().iter().filter(|block| !met.contains_key(block)).collect();
            let measure = |&block: &usize| self.mesh(1 - lead, block).map(|tin| self.ground(&tin));
            other.in_order(Stage::Decoding, rest, measure, |area| {
                ground += area;
                Ok(())
            })?;
        }
        totals.left_out = ground - 2.0 * totals.sums.area;
        if lead == 1 {
            std::mem::swap(&mut totals.sums.above, &mut totals.sums.below);
        }
        Ok(totals)
    }
}

/// The selected blocks that share an area with a box.
fn blocks_under(terrain: &Opened, bounds: Bounds) -> Vec<usize> {
    let header = terrain.header();
    let window = header.georef().window_of(bounds, header.window());
    let mut blocks =
        window.map_or(Vec::new(), |window| header.tiling_at(terrain.levels() - 1).blocks_in(window));
    blocks.retain(|&block| {
        terrain.blocks().binary_search(&block).is_ok()
            && overlap(bounds_of(terrain, header.block_window(block)), bounds).is_some()
    });
    blocks
}
