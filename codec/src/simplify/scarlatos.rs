//! Adaptive hierarchical triangulation: Scarlatos, "Spatial data representations for rapid visualization
//! and analysis" (1993), section 3.2.
//!
//! Ridges and channels cross triangles, so a triangle is split where its edges err, and at its centre only
//! for a peak or a pit. An edge is never swapped, but may bend by under a cell to reach its worst sample.

use super::data_dependent::shape;
use super::draft::Draft;
use super::source::Source;
use crate::geometry::{Edge, Point, Triangle, Vertex, orient, plane_at};

/// The most places tried along an edge: every cell of a grid's longest, and a sample of a cloud's.
const MAX_PROBES: i64 = 4096;

impl<S: Source> Draft<'_, S> {
    /// Refines level by level, each with half the tolerance of the last.
    pub fn split_by_levels(&mut self) {
        self.editor.split_only();
        let finest = self.scale.tolerance;
        let coarser = std::iter::successors(Some(finest), |&level| {
            Some((2 * level).max(self.scale.step)).filter(|&next| next < self.scale.range / 2)
        });
        for tolerance in coarser.collect::<Vec<_>>().into_iter().rev() {
            loop {
                let broken: Vec<_> =
                    self.broken().filter(|&slot| !self.fits[slot].holds(tolerance)).collect();
                if broken.is_empty() {
                    break;
                }
                // A triangle that a neighbour's split has cut waits for the next round.
                let triangles: Vec<_> = broken.iter().map(|&slot| self.editor.mesh.vertices(slot)).collect();
                for (slot, vertices) in broken.into_iter().zip(triangles) {
                    if self.editor.mesh.vertices(slot) == vertices {
                        self.split(slot, tolerance);
                    }
                }
            }
        }
    }

    /// The five splits: at the centre, on one edge with or without the centre, on two edges, or on three.
    fn split(&mut self, slot: Triangle, tolerance: u32) {
        let (corners, vertices, fit) =
            (self.editor.mesh.corners(slot), self.editor.mesh.vertices(slot), self.fits[slot]);
        let centre = self.candidate(&fit);
        let on_edge = |k: usize| Some((k, self.worst_along(slot.edge(k), tolerance)?));
        let edges: Vec<_> = (0..3).filter(|_| fit.wrong == 0).filter_map(on_edge).collect();
        let count = self.editor.vertex_count();
        let added: Vec<_> =
            edges.iter().filter_map(|&(k, p)| self.bend([vertices[k], vertices[(k + 1) % 3]], p)).collect();
        let near_an_edge = (0..3).any(|k| is_near(corners[k], corners[(k + 1) % 3], centre));
        if self.editor.vertex_count() == count || (edges.len() == 1 && !near_an_edge) {
            self.add(centre, vertices[0]);
        } else if let [first, _, ..] = added[..]
            && let Some(edge) = self.editor.edge(first, vertices[(edges[0].0 + 2) % 3])
        {
            // Three new vertices are joined to each other; with two, the quadrilateral gets its better diagonal.
            if self.choice(edge).is_some_and(|[now, then]| added.len() == 3 || shape(then) > shape(now)) {
                self.swap(edge);
            }
        }
    }

    /// Of the samples near an edge, in the triangles on its two sides, the worst that is over the tolerance.
    fn worst_along(&self, edge: Edge, tolerance: u32) -> Option<Point> {
        let mesh = &self.editor.mesh;
        let [a, b] = [edge, edge.next()].map(|half| mesh.point(mesh.tail(half)));
        let sides =
            [edge, mesh.twin(edge)].map(|half| (half != Edge::HULL).then(|| mesh.corners(half.triangle())));
        let [dx, dy] = b.minus(a);
        let (steps, steep) = (dx.abs().max(dy.abs()).min(MAX_PROBES), i32::from(dy.abs() > dx.abs()));
        let places = (1..steps).flat_map(|k| {
            let at = |from: i32, span: i64| from + (k * span).div_euclid(steps) as i32;
            [0, 1].map(|across| (at(a.x, dx) + across * steep, at(a.y, dy) + across * (1 - steep)))
        });
        let errors = places.filter_map(|(x, y)| {
            let p = self.source.near(x, y).filter(|&p| !p.is_void() && is_near(a, b, p))?;
            let holds =
                |&[u, v, w]: &[Point; 3]| orient(u, v, p).min(orient(v, w, p)).min(orient(w, u, p)) >= 0;
            Some(((plane_at(sides.into_iter().flatten().find(holds)?, p)? - f64::from(p.z)).abs(), p))
        });
        let (_, sample) =
            errors.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|entry| entry.0 > tolerance.into())?;
        Some(Point { z: self.scale.quantize(sample.z), ..sample })
    }

    /// Inserts `p` unless it is a vertex already or on a seam.
    fn add(&mut self, p: Point, near: Vertex) -> Option<Vertex> {
        let mesh = &self.editor.mesh;
        let host = self.editor.locate(near, p);
        let taken = mesh.corners(host).iter().any(|corner| corner.rank() == p.rank())
            || mesh.rect.sides(p) & self.seams != 0;
        (!taken).then(|| self.insert(host, p))
    }

    /// Makes an edge pass through `p`.
    fn bend(&mut self, [a, b]: [Vertex; 2], p: Point) -> Option<Vertex> {
        let vertex = self.add(p, a)?;
        let faces = |&edge: &Edge| {
            self.editor.mesh.quad(edge).is_some_and(|quad| quad.contains(&vertex))
                && self.choice(edge).is_some()
        };
        if let Some(edge) = self.editor.edge(a, b).filter(faces) {
            self.swap(edge);
        }
        Some(vertex)
    }
}

/// Whether `p` is within a cell of the line through `a` and `b`.
fn is_near(a: Point, b: Point, p: Point) -> bool {
    let [dx, dy] = b.minus(a);
    orient(a, b, p).abs() < dx.abs().max(dy.abs())
}
