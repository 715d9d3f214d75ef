//! Meshes one tile by greedy insertion: each round adds the worst place of every triangle that errs.

use std::cell::Cell;

use spade::handles::{FaceHandle, FixedFaceHandle, InnerTag};
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};
use tinz::{Error, Result};
use tinz_formats::QuantizedMesh;

use super::border::{self, division};
use super::evidence::{self, Probe};
use crate::geoid::Geoid;
use crate::pyramid::{DEGREE, SIDE, Tile};
use crate::surface::{Gauge, Surface};

/// Every tile is probed on a net of this many parts each way.
pub const NET: i32 = 64;
/// The most cells that a tile is fitted to. It is measured against all of them.
const MAX_CELLS: usize = 1 << 19;
/// Ends the work on a cliff, which no mesh can follow.
const MAX_ROUNDS: usize = 48;
/// The least distance from a vertex to one added for an edge, in the first pass and in the second.
const EDGE_GAPS: [i32; 2] = [SIDE / 256, 1];

/// How the tiles of one zoom are made.
pub struct Recipe<'a> {
    pub surface: Surface<'a>,
    pub geoid: Option<&'a Geoid>,
    /// In metres from the surface.
    pub tolerance: f64,
    /// Whether a tile is measured against cells, and not against the level's edges.
    pub has_cells: bool,
    /// Whether the zoom is deep enough to keep every vertex of those edges.
    pub whole: bool,
    pub normals: bool,
}

struct Vertex {
    position: Point2<f64>,
    place: [i32; 2],
    height: f64,
}

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position
    }
}

struct Mesh {
    delaunay: DelaunayTriangulation<Vertex>,
    /// Narrows the tile to its shape on the ground. It has few bits, so that products with it are exact.
    aspect: f64,
    last: Cell<Option<FixedFaceHandle<InnerTag>>>,
}

type Face<'a> = FaceHandle<'a, InnerTag, Vertex, (), (), ()>;

/// Twice that of a triangle, and negative if it is clockwise.
fn area(a: Point2<f64>, b: Point2<f64>, c: Point2<f64>) -> f64 {
    (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
}

/// The nearest place for a vertex. The sides take none but their own.
fn snap(probe: Probe) -> [i32; 2] {
    probe.place.map(|n| (n.round() as i32).clamp(1, SIDE - 1))
}

impl Mesh {
    /// Moved by a hair, into the tile and off its lattice, so that a line from it starts in a triangle.
    fn inside(&self, place: [f64; 2]) -> Point2<f64> {
        let [u, v] = [place[0] + 1.37e-7, place[1] + 0.61e-7].map(|n| n.clamp(1e-7, f64::from(SIDE) - 1e-7));
        Point2::new(u * self.aspect, v)
    }

    fn insert(&mut self, place: [i32; 2], height: f64) -> Result<()> {
        let position = Point2::new(f64::from(place[0]) * self.aspect, f64::from(place[1]));
        let inserted = self.delaunay.insert(Vertex { position, place, height });
        inserted.map(drop).map_err(|error| Error::Input(error.to_string()))
    }

    /// Walks from the last triangle found, since each probe is close to the one before.
    fn locate(&self, point: Point2<f64>) -> Face<'_> {
        let start = self.last.get().map(|face| self.delaunay.face(face));
        let mut face = start.or_else(|| self.delaunay.inner_faces().next()).expect("a tile has its corners");
        while let Some(exit) =
            face.adjacent_edges().into_iter().find(|edge| edge.side_query(point).is_on_right_side())
            && let Some(next) = exit.rev().face().as_inner()
        {
            face = next;
        }
        self.last.set(Some(face.fix()));
        face
    }

    /// The triangle under a probe, and the vertical distance.
    fn miss(&self, probe: Probe) -> (Face<'_>, f64) {
        let point = self.inside(probe.place);
        let face = self.locate(point);
        let [a, b, c] = face.vertices().map(|corner| (corner.position(), corner.data().height));
        let height = area(point, b.0, c.0) * a.1 + area(point, c.0, a.0) * b.1 + area(point, a.0, b.0) * c.1;
        (face, (height / area(a.0, b.0, c.0) - probe.height).abs())
    }

    /// Visits a line's ends, and where it crosses the mesh's edges.
    fn crossings(&self, [a, b]: [Probe; 2], mut visit: impl FnMut(Probe)) {
        visit(a);
        let (from, to) = (self.inside(a.place), self.inside(b.place));
        let mut face = self.locate(from);
        for _ in 0..self.delaunay.num_inner_faces() {
            let sides = |ends: [Point2<f64>; 2]| ends.map(|end| area(from, to, end) < 0.0);
            let exit =
                face.adjacent_edges().into_iter().find(|edge| sides(edge.positions()) == [true, false]);
            let Some((exit, [p, q])) = exit.map(|edge| (edge, edge.positions())) else { break };
            let [before, after] = [from, to].map(|end| area(p, q, end));
            let Some(next) = exit.rev().face().as_inner().filter(|_| after < 0.0) else { break };
            visit(a.towards(b, before.max(0.0) / (before.max(0.0) - after)));
            face = next;
        }
        visit(b);
    }

    /// For each triangle that errs, its worst probe that has room for a vertex.
    fn candidates(
        &self,
        probes: &[Probe],
        lines: &[[Probe; 2]],
        tolerance: f64,
        edge_gap: i32,
    ) -> Vec<Probe> {
        let mut worst = vec![(tolerance, None); self.delaunay.num_all_faces()];
        let mut visit = |probe: Probe, gap: i32| {
            let (face, miss) = self.miss(probe);
            let apart = |other: [i32; 2]| (0..2).any(|k| (snap(probe)[k] - other[k]).abs() >= gap);
            if miss > worst[face.index()].0 && face.vertices().iter().all(|corner| apart(corner.data().place))
            {
                worst[face.index()] = (miss, Some(probe));
            }
        };
        probes.iter().for_each(|&probe| visit(probe, 1));
        lines.iter().for_each(|&line| self.crossings(line, |probe| visit(probe, edge_gap)));
        // A vertex often mends the triangles beside its own too, so the lesser errors wait.
        let top = worst.iter().map(|entry| entry.0).fold(0.0, f64::max);
        let mut chosen: Vec<_> = worst.into_iter().filter_map(|(miss, probe)| Some((miss, probe?))).collect();
        chosen.sort_by(|a, b| b.0.total_cmp(&a.0));
        let urgent = chosen.partition_point(|entry| entry.0 >= top / 2.0).max(chosen.len().div_ceil(2));
        chosen[..urgent].iter().map(|entry| entry.1).collect()
    }
}

impl Recipe<'_> {
    fn lift(&self, degrees: [f64; 2]) -> f64 {
        self.geoid.map_or(0.0, |geoid| geoid.height(degrees))
    }

    fn height(&self, gauge: &mut Gauge, degrees: [f64; 2]) -> Result<f64> {
        Ok(self.surface.map.heights.convert(gauge.terrain(degrees)?) + self.lift(degrees))
    }

    fn cells(
        &self,
        gauge: &mut Gauge,
        tile: Tile,
        stride: usize,
        mut visit: impl FnMut(Probe),
    ) -> Result<()> {
        evidence::cells(gauge, tile, stride, |cell, degrees| {
            visit(Probe { height: cell.height + self.lift(degrees), ..cell })
        })
    }

    /// The tile, and its greatest distance from the surface.
    pub fn build(&self, tile: Tile) -> Result<(QuantizedMesh, f64)> {
        let gauge = &mut self.surface.gauge_for(tile)?;
        let mut mesh = self.frame(gauge, tile)?;
        let mut probes = Vec::new();
        for place in inner_net(NET) {
            probes.push(Probe {
                place: place.map(f64::from),
                height: self.height(gauge, tile.degrees(place))?,
            });
        }
        let (map, has_cells) = (self.surface.map, self.has_cells);
        let (mut lines, mut stride) = (Vec::new(), 1);
        if has_cells && !gauge.is_bare {
            let cells: usize = map.footprint.windows(tile).iter().map(tinz::Window::cells).sum();
            stride = (cells / MAX_CELLS).isqrt() + 1;
            self.cells(gauge, tile, stride, |probe| probes.push(probe))?;
        } else if !has_cells {
            lines = evidence::edges(self.surface, tile, |degrees| self.lift(degrees))?;
        }
        // With the terrain's own vertices, most of its edges come back by themselves.
        let inner =
            |end: &&Probe| self.whole && end.place.iter().all(|n| (0.01..f64::from(SIDE) - 0.01).contains(n));
        for &end in lines.as_flattened().iter().filter(inner) {
            mesh.insert(snap(end), end.height)?;
        }
        let mut budget = usize::MAX;
        for gap in EDGE_GAPS.into_iter().take(if lines.is_empty() { 1 } else { 2 }) {
            for _ in 0..MAX_ROUNDS {
                let before = mesh.delaunay.num_vertices();
                for probe in mesh.candidates(&probes, &lines, self.tolerance, gap) {
                    mesh.insert(snap(probe), probe.height)?;
                }
                if !(before + 1..budget).contains(&mesh.delaunay.num_vertices()) {
                    break;
                }
            }
            // Without a gap, an upright sliver would draw vertices all along it.
            budget = 2 * mesh.delaunay.num_vertices() + 1024;
        }

        let mut distance = 0f64;
        let mut measure = |probe| distance = distance.max(mesh.miss(probe).1);
        lines.iter().for_each(|&line| mesh.crossings(line, &mut measure));
        match stride {
            1 => probes[(NET - 1).pow(2) as usize..].iter().copied().for_each(measure),
            _ => self.cells(gauge, tile, 1, measure)?,
        }
        let mut out = QuantizedMesh::default();
        out.bounds = tile.bounds();
        for vertex in mesh.delaunay.vertices() {
            let &Vertex { place, height, .. } = vertex.data();
            out.vertices.push((place.map(|n| n as u16), height));
            if !has_cells
                && let Some(cell) = map.footprint.cell(tile.degrees(place))
                && let Some(ground) = gauge.ground(cell)?
            {
                let truth = map.heights.convert(Some(ground)) + self.lift(tile.degrees(place));
                distance = distance.max((truth - height).abs());
            }
            if self.normals {
                out.slopes.push(slope(gauge, tile, place)?);
            }
        }
        let faces = mesh.delaunay.inner_faces();
        out.triangles.extend(faces.map(|face| face.vertices().map(|corner| corner.index() as u32)));
        // In strips, first use gives neighbours close numbers, which gzip and vertex caches reward.
        out.triangles.sort_by_key(|triangle| {
            let [u, v] = out.vertices[triangle[0] as usize].0;
            (v >> 11, u)
        });
        let distance = distance + out.rounding();
        Ok((out, distance))
    }

    /// The sides, and enough vertices between them to follow the Earth's curve.
    fn frame(&self, gauge: &mut Gauge, tile: Tile) -> Result<Mesh> {
        let latitude = if tile.is_mercator { 0.0 } else { tile.degrees([0, SIDE / 2])[1] };
        let aspect = (libm::cos(latitude.to_radians()) * 64.0).round().max(4.0) / 64.0;
        let mut mesh = Mesh { delaunay: DelaunayTriangulation::new(), aspect, last: Cell::new(None) };
        // A chord sags by its length squared, while a zoom's error halves with its tiles.
        let parts = (32 >> (tile.rank() / 2)).max(1);
        let sides: [fn(i32) -> [i32; 2]; 4] = [|n| [0, n], |n| [n, 0], |n| [SIDE, n], |n| [n, SIDE]];
        for side in sides {
            let height = |along| self.height(gauge, tile.degrees(side(along)));
            for (along, height) in border::vertices(parts, self.tolerance, height)? {
                mesh.insert(side(along), height)?;
            }
        }
        for place in inner_net(parts) {
            mesh.insert(place, self.height(gauge, tile.degrees(place))?)?;
        }
        Ok(mesh)
    }
}

fn inner_net(parts: i32) -> impl Iterator<Item = [i32; 2]> {
    (1..parts).flat_map(move |row| (1..parts).map(move |column| [column, row].map(|k| division(k, parts))))
}

/// From the surface and not from the triangles, so that neighbours are lit alike along their edge. The
/// drop to the fill is left out, since its light would spread over the large triangles at its foot.
fn slope(gauge: &mut Gauge, tile: Tile, [u, v]: [i32; 2]) -> Result<[f64; 2]> {
    let (reach, metres_per_unit) = (SIDE / NET, gauge.surface.map.heights.metres_per_unit);
    let run = f64::from(2 * reach) / f64::from(SIDE) * tile.width() * DEGREE;
    let narrowing = libm::cos(tile.degrees([u, v])[1].to_radians()).max(1e-6);
    let mut at = |du: i32, dv: i32| gauge.terrain(tile.degrees([u + du, v + dv]));
    let Some(here) = at(0, 0)? else { return Ok([0.0; 2]) };
    let mut rise = |du: i32, dv: i32| {
        Ok::<_, Error>((at(du, dv)?.unwrap_or(here) - at(-du, -dv)?.unwrap_or(here)) * metres_per_unit)
    };
    Ok([
        rise(reach, 0)? / (run * narrowing),
        rise(0, reach)? / (run * if tile.is_mercator { narrowing } else { 1.0 }),
    ])
}
