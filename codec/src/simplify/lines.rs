//! Lines that the final TIN has to keep as edges.

use super::draft::Draft;
use super::source::Source;
use crate::geometry::{Obstacle, Point, VOID, Vertex, orient};

/// Rounding a crossing bends both lines, which can make new crossings. This many for each first one
/// means that they are too tangled for the lattice.
const PATIENCE: u32 = 1000;

impl<S: Source> Draft<'_, S> {
    /// Adds and pins a vertex of a line. Its height, if it has one, yields to the bound of a sample there.
    pub fn anchor(&mut self, p: Point, near: Vertex) -> Vertex {
        let wanted = self.scale.quantize(p.z.min(self.scale.range as i32));
        let z = match self.source.height_at(p.x, p.y) {
            Some(sample)
                if p.is_void()
                    || sample == VOID
                    || wanted.abs_diff(sample) > self.source.allowance(p, self.scale.tolerance) =>
            {
                self.scale.quantize(sample)
            }
            _ => wanted,
        };
        let vertex = self.seed(Point { z, ..p }, near);
        self.pin(vertex);
        vertex
    }

    /// Forces an edge between two vertices. Where it crosses another, both pass through a new vertex at
    /// the nearest lattice point. Fails, with the place, if that does not settle.
    pub fn draw(&mut self, a: Vertex, b: Vertex) -> Result<(), Point> {
        let (mut pending, mut patience) = (vec![(a, b, false)], PATIENCE);
        while let Some((start, end, outline)) = pending.pop() {
            let Err(Obstacle { from, edge: [c, d] }) = self.editor.force(start, end, outline) else {
                continue;
            };
            let crossing = self.crossing([from, end, c, d]);
            patience = if pending.is_empty() { PATIENCE } else { patience.checked_sub(1).ok_or(crossing)? };
            let other = self.editor.forced.remove(c, d) == Some(true);
            let middle = self.anchor(crossing, c);
            pending.extend([
                (middle, end, outline),
                (from, middle, outline),
                (c, middle, other),
                (middle, d, other),
            ]);
        }
        Ok(())
    }

    /// Where two segments cross, at the mean of their heights there.
    fn crossing(&self, ends: [Vertex; 4]) -> Point {
        let ends @ [a, b, c, d] = ends.map(|vertex| self.editor.mesh.point(vertex));
        let along = |from: Point, to: Point, (u, v): (Point, Point)| {
            let share = orient(u, v, from) as f64 / (orient(u, v, from) - orient(u, v, to)) as f64;
            [(from.x, to.x), (from.y, to.y), (from.z, to.z)]
                .map(|(from, to)| f64::from(from) + share * (f64::from(to) - f64::from(from)))
        };
        let ([x, y, z], [_, _, other]) = (along(a, b, (c, d)), along(c, d, (a, b)));
        let z = if ends.iter().any(|end| end.is_void()) { VOID } else { z.midpoint(other) as i32 };
        let p = Point { x: x.round() as i32, y: y.round() as i32, z };
        // A seam takes no vertex that the neighbour cannot know of.
        let distance = |end: &&Point| end.minus(p).map(i64::abs).iter().sum::<i64>();
        let on_seam = self.editor.mesh.rect.sides(p) & self.seams != 0;
        ends.iter().filter(|_| on_seam).min_by_key(distance).copied().unwrap_or(p)
    }
}
