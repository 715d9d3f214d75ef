//! What the blocks of a cloud agree on without seeing each other's points: the hull, and a rough surface.

use super::Cloud;
use crate::encode::block::Frame;
use crate::encode::ground::{check_hull, convex_hull, squared, undraped};
use crate::error::Result;
use crate::geometry::{Cavity, Editor, Mesh, Point, Position, VOID, Vertex, orient};

/// A neighbour says more of a position than the triangle there if its corners are all this many times as far.
const NEARER: i64 = 4;

#[derive(Debug)]
pub(crate) struct Guide {
    pub(super) cloud: Cloud,
    /// The landmarks, in units.
    surface: Editor,
    /// Of the points and the breaklines.
    pub(super) hull: Vec<Position>,
}

/// The height that a triangulation suggests for a position, and the squared distance to its nearest vertex. Along
/// the hull a triangle may be a sliver of distant corners, or have void ones.
pub(super) fn suggest(surface: &Editor, p: Position) -> Option<(i32, i64)> {
    let (host, mut cavity) = (surface.locate(Vertex::CORNERS[0], p.with(0)), Cavity::default());
    let corners @ [a, b, c] = surface.mesh.corners(host);
    if let Some(corner) = corners.iter().find(|corner| corner.rank() == p.rank()) {
        return (!corner.is_void()).then_some((corner.z, 0));
    }
    surface.dig(host, p.with(0), &mut cavity);
    let neighbours = cavity.outline.as_flattened().iter().map(|&vertex| surface.mesh.point(vertex));
    let (distance, _, nearest) =
        neighbours.filter(|q| !q.is_void()).map(|q| (squared(q, p), q.rank(), q.z)).min()?;
    let weights = [orient(b, c, p), orient(c, a, p), orient(a, b, p)];
    let terms = || corners.into_iter().zip(weights).filter(|term| !term.0.is_void() && term.1 > 0);
    if terms().all(|(corner, _)| squared(corner, p) / (NEARER * NEARER) > distance) {
        return Some((nearest, distance));
    }
    let sum: f64 = terms().map(|(corner, weight)| f64::from(corner.z) * weight as f64).sum();
    Some(((sum / terms().map(|term| term.1).sum::<i64>() as f64).round() as i32, distance))
}

impl Guide {
    pub fn new(cloud: &Cloud, frame: &Frame, landmarks: &[[f64; 3]]) -> Result<Self> {
        let (snap, lines) = (&cloud.snap, || frame.options.breaklines.iter().flatten());
        let lift = |p: &[f64; 3]| Ok(snap.place(p).with(frame.units(snap.sample(p[2]))?));
        let distinct = |mut points: Vec<Point>| {
            points.sort_unstable_by_key(|p| (p.rank(), p.z));
            points.dedup_by_key(|p| p.rank());
            points
        };
        let lattice = snap.layout.rect(0);
        let is_inside = |p: &&[f64; 3]| lattice.contains(snap.place(p)) && lattice.sides(snap.place(p)) == 0;
        let mut points = distinct(landmarks.iter().filter(is_inside).map(lift).collect::<Result<_>>()?);
        let hull = check_hull(&points)?;
        let is_outside =
            |p: Position| (0..hull.len()).any(|k| orient(hull[k], hull[(k + 1) % hull.len()], p) < 0);
        if let Some(p) = lines().filter(|p| p[2].is_nan()).map(|p| snap.place(p)).find(|&p| is_outside(p)) {
            return Err(undraped(snap, p));
        }
        // Only where they reach beyond the points do lines say anything of the ground.
        for p in lines().filter(|p| is_outside(snap.place(p))) {
            points.push(lift(p)?);
        }
        let points = distinct(points);
        let hull = convex_hull(&points).into_iter().map(|p| p.with(())).collect();
        Ok(Self {
            cloud: cloud.clone(),
            surface: Editor::of(Mesh::new(lattice, [VOID; 4]), points.into_iter()),
            hull,
        })
    }

    /// See [`suggest`].
    pub(super) fn suggest(&self, p: Position) -> Option<(i32, i64)> {
        suggest(&self.surface, p)
    }

    /// Where the hull covers a row (`axis` 0) or a column (1) of the lattice, rounded outwards.
    pub(super) fn span(&self, axis: usize, line: i32) -> Option<[i32; 2]> {
        let split = |p: Position| [[p.x, p.y][axis], [p.y, p.x][axis] - line].map(i64::from);
        let crossings = (0..self.hull.len()).filter_map(|k| {
            let ([from, off], [to, next]) =
                (split(self.hull[k]), split(self.hull[(k + 1) % self.hull.len()]));
            if off == 0 {
                return Some([from; 2]);
            }
            let (shift, run) = ((to - from) * off.abs(), (next - off).abs());
            (off * next < 0).then(|| [from + shift.div_euclid(run), from - (-shift).div_euclid(run)])
        });
        crossings.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).map(|ends| ends.map(|end| end as i32))
    }

    /// Whether either of its lines is covered at a position.
    pub(super) fn covers(&self, p: Position) -> bool {
        let holds =
            |span: Option<[i32; 2]>, along: i32| span.is_some_and(|[from, to]| (from..=to).contains(&along));
        holds(self.span(0, p.y), p.x) || holds(self.span(1, p.x), p.y)
    }
}
