//! Cuts blocks along a polygon, and joins what is left of them into one mesh.

use std::collections::HashMap;

use tinz::{Block, Header, Tin, Welder, Window};
use tinz_formats::MeshFormat;

use crate::error::{Result, fail};
use crate::region::boxes::overlap;
use crate::region::cut::keep;
use crate::region::{Grain, Region};

/// What the threads share.
pub struct Cutter<'a> {
    header: &'a Header,
    region: &'a Region,
    window: Window,
    grain: Grain,
}

/// Gives a vertex that several blocks have one number. Like a [`Welder`], it forgets the seams that it has passed.
#[derive(Default)]
pub struct Joiner {
    vertices: u32,
    /// By the bits of x and y: the number, and the row.
    shared: HashMap<[u64; 2], (u32, f64)>,
    top: u32,
}

impl<'a> Cutter<'a> {
    pub fn new(header: &'a Header, region: &'a Region, window: Window, format: MeshFormat) -> Self {
        let [all, [west, south, east, north]] =
            [header.window(), window].map(|cells| header.georef().bounds(cells));
        let mut grain = Region::grain(all);
        if matches!(format, MeshFormat::Stl | MeshFormat::Glb) {
            // These formats measure from the middle of the window.
            let (origin, kept) =
                ([west.midpoint(east), south.midpoint(north)], overlap(region.bounds(), all));
            let sides = kept.unwrap_or(all).into_iter().zip(origin.into_iter().cycle());
            let coarse =
                Grain::of_f32(sides.fold(0.0, |most, (side, origin)| (side - origin).abs().max(most)));
            grain = if coarse.reach > grain.reach { coarse } else { grain };
        }
        Self { header, region, window, grain }
    }

    /// The part of a stitched block that is inside, as a mesh of its own, and the block's cells.
    pub fn cut(&self, block: &Block) -> tinz::Result<(Tin, Window)> {
        let tin = Welder::new(Some(self.window)).add(block, &[])?;
        Ok((self.region.cut_at(tin, self.grain), self.header.block_window(block.number())))
    }

    /// The next piece, as [`Welder::add`] gives it.
    pub fn join(&self, joiner: &mut Joiner, (mut tin, cells): (Tin, Window)) -> Result<Tin> {
        if joiner.vertices.checked_add(tin.vertices.len() as u32).is_none() {
            fail!("the mesh has over 2^32 vertices; choose a coarser level or a smaller polygon");
        }
        let georef = self.header.georef();
        // A vertex of the cut may lie a little off the seam that it belongs to.
        let cell = [1, 2].map(|k| georef.transform[k].hypot(georef.transform[k + 3]));
        let margin = 0.25 + 4.0 * self.grain.reach / cell[0].min(cell[1]);
        if std::mem::replace(&mut joiner.top, cells.y) != cells.y {
            joiner.shared.retain(|_, (_, row)| *row >= f64::from(cells.y) - margin);
        }
        let is_at_end = |n: f64, first: u32, count: u32| {
            n < f64::from(first) + margin || n > f64::from(first + count - 1) - margin
        };
        let mut numbers = Vec::with_capacity(tin.vertices.len());
        let is_new = |&[x, y, _]: &[f64; 3]| {
            let ([column, row], next) = (georef.to_cell(x, y), joiner.vertices);
            let mut number = next;
            if is_at_end(column, cells.x, cells.width) || is_at_end(row, cells.y, cells.height) {
                number = joiner.shared.entry([x, y].map(f64::to_bits)).or_insert((next, row)).0;
            }
            numbers.push(number);
            joiner.vertices += u32::from(number == next);
            number == next
        };
        let kept: Vec<_> = tin.vertices.iter().map(is_new).collect();
        keep(&mut tin, &kept);
        tin.triangles.as_flattened_mut().iter_mut().for_each(|vertex| *vertex = numbers[*vertex as usize]);
        tin.triangles.retain(|[a, b, c]| a != b && b != c && c != a);
        Ok(tin)
    }
}
