//! What scattered input comes to on the lattice: distinct samples, and the outline around them.

use bitvec::vec::BitVec;

use super::breaklines::segments;
use super::faces::{Face, Repairer, Repairs, triangulate, vertex_of};
use super::input::Points;
use super::snap::{Place, Snap};
use crate::error::{Error, Result};
use crate::geometry::{Edge, Editor, Mesh, Point, Position, Triangle, Vertex, orient};

pub(super) struct Ground {
    pub snap: Snap,
    /// Distinct positions, and the sample at each.
    pub places: Vec<Place>,
    pub samples: Vec<f64>,
    /// The points merged into others.
    pub repeated: u64,
    /// The positions that are in no triangle, and so not among the places.
    pub stranded: u64,
    /// The edges that have ground on one side only, by position.
    pub outline: Vec<[Position; 2]>,
    /// A TIN's own triangles, by index into `places`.
    pub faces: Vec<Face>,
    pub repairs: Repairs,
    /// The segments of the breaklines, as positions and samples.
    pub lines: Vec<[(Position, f64); 2]>,
}

/// The corners of the convex hull of points in (y, x) order: Andrew's monotone chain.
pub(super) fn convex_hull<Z: Copy>(points: &[Point<Z>]) -> Vec<Point<Z>> {
    let chain = |points: &mut dyn Iterator<Item = &Point<Z>>| {
        let mut chain: Vec<Point<Z>> = Vec::new();
        for &p in points {
            while let [.., a, b] = chain[..]
                && orient(a, b, p) <= 0
            {
                chain.pop();
            }
            chain.push(p);
        }
        chain.pop();
        chain
    };
    [chain(&mut points.iter()), chain(&mut points.iter().rev())].concat()
}

/// The same, for distinct places that have to make a surface.
pub(super) fn check_hull<Z: Copy>(places: &[Point<Z>]) -> Result<Vec<Position>> {
    let hull = convex_hull(places);
    if places.len() < 3 {
        return Err(Error::Input(format!(
            "too few points: a surface needs 3 positions, and there are {}",
            places.len()
        )));
    } else if hull.len() < 3 {
        return Err(Error::Input(
            "the points are all on one line, so they make no surface; check the x and y columns".into(),
        ));
    }
    Ok(hull.into_iter().map(|p| p.with(())).collect())
}

pub(super) fn undraped(snap: &Snap, p: Position) -> Error {
    Error::Input(format!(
        "the breakline at {} is outside the points; give it heights, or trim it",
        snap.describe(p)
    ))
}

pub(super) fn no_triangles() -> Error {
    Error::Input("no triangle is left; raise the longest edge, which is in the units of x and y".into())
}

/// The edges between the triangles that are kept and the rest, and by vertex whether it has one of the former. Those
/// are the ones that `has` accepts, if they have no void corner and no edge over so many steps.
pub(super) fn trace(
    editor: &Editor,
    longest: Option<f64>,
    has: impl Fn(Triangle) -> bool,
) -> (Vec<[Position; 2]>, BitVec) {
    let mesh = &editor.mesh;
    let is_kept = |slot: Triangle| has(slot) && is_ground(mesh.corners(slot), longest);
    let (mut outline, mut covered): (_, BitVec) = (Vec::new(), BitVec::repeat(false, mesh.points.len()));
    for edge in editor.triangles().filter(|&slot| is_kept(slot)).flat_map(|slot| slot.edges()) {
        covered.set(mesh.tail(edge).index(), true);
        if mesh.twin(edge) == Edge::HULL || !is_kept(mesh.twin(edge).triangle()) {
            outline.push([edge, edge.next()].map(|edge| mesh.point(mesh.tail(edge)).with(())));
        }
    }
    (outline, covered)
}

/// Whether a triangle has no void corner, and no edge over so many steps.
pub(super) fn is_ground([a, b, c]: [Point; 3], longest: Option<f64>) -> bool {
    let is_sound = |&(from, to): &(Point, Point)| {
        !from.is_void() && longest.is_none_or(|most| squared(from, to) as f64 <= most * most)
    };
    [(a, b), (b, c), (c, a)].iter().all(is_sound)
}

pub(super) fn squared(a: Point<impl Copy>, b: Point<impl Copy>) -> i64 {
    a.minus(b).iter().map(|d| d * d).sum()
}

impl Ground {
    pub fn new(input: &Points, breaklines: &[Vec<[f64; 3]>]) -> Result<Self> {
        let used = input.check()?;
        let used_points = used.iter_ones().map(|index| &input.points[index]);
        let mut snap = Snap::new(used_points.chain(breaklines.iter().flatten()), !breaklines.is_empty())?;
        (snap.georef.crs, snap.georef.height_unit) = (input.crs.clone(), input.height_unit);
        let (places, samples) = snap.merge(input, used.iter_ones())?;
        let hull = check_hull(&places)?;
        let ends = breaklines.iter().flat_map(|line| segments(line));
        let lines = ends.map(|ends| ends.map(|p| (snap.place(&p), snap.sample(p[2])))).collect();
        let repeated = (used.count_ones() - places.len()) as u64;
        let mut ground = Self {
            snap,
            places,
            samples,
            repeated,
            stranded: 0,
            outline: Vec::new(),
            faces: Vec::new(),
            repairs: Repairs::default(),
            lines,
        };
        let needs_heights = ground.lines.as_flattened().iter().any(|end| end.1.is_nan());
        let mut full = None;
        if !input.triangles.is_empty() {
            full = Some(ground.adopt(input)?);
        } else if input.max_edge.is_some() || needs_heights {
            let mut editor = triangulate(&ground.snap, &ground.places);
            let corners: Vec<_> = hull.iter().map(|&p| vertex_of(ground.find(p))).collect();
            for (k, &corner) in corners.iter().enumerate() {
                editor
                    .force(corner, corners[(k + 1) % corners.len()], false)
                    .map_err(|_| ground.snap.overlap(hull[k]))?;
            }
            full = Some(editor);
        }
        if let Some(editor) = full {
            ground.drape(&editor.mesh)?;
            if input.max_edge.is_some() || !input.triangles.is_empty() {
                ground.trace_outline(&editor, input.max_edge)?;
                return Ok(ground);
            }
        }
        let mut corners = [hull, ground.lines.as_flattened().iter().map(|end| end.0).collect()].concat();
        corners.sort_unstable_by_key(|p| p.rank());
        let hull = convex_hull(&corners);
        ground.outline = (0..hull.len()).map(|k| [hull[k], hull[(k + 1) % hull.len()]]).collect();
        Ok(ground)
    }

    /// The index of the place at a position.
    fn find(&self, p: Position) -> u32 {
        self.places.partition_point(|place| place.rank() < p.rank()) as u32
    }

    /// Takes on the TIN's own triangles, and returns the mesh that has them.
    fn adopt(&mut self, input: &Points) -> Result<Editor> {
        let place = |index: u32| self.find(self.snap.place(&input.points[index as usize]));
        let faces = input.triangles.iter().map(|triangle| triangle.map(place)).collect();
        let Self { snap, places, samples, .. } = self;
        let mut repairer = Repairer { snap, places, samples, repairs: Repairs::default() };
        let (editor, faces) = repairer.adopt(faces)?;
        (self.repairs, self.faces) = (repairer.repairs, faces);
        Ok(editor)
    }

    /// Gives the breakline vertices that have no height the ground's.
    fn drape(&mut self, mesh: &Mesh) -> Result<()> {
        let mut slot = Triangle(0);
        for (p, sample) in self.lines.as_flattened_mut().iter_mut().filter(|end| end.1.is_nan()) {
            slot = mesh.locate(slot, *p);
            let ([a, b, c], vertices) = (mesh.corners(slot), mesh.vertices(slot));
            let terms = [orient(b, c, *p), orient(c, a, *p), orient(a, b, *p)]
                .into_iter()
                .zip(vertices)
                .filter(|term| term.0 != 0);
            let sum: Option<f64> = terms
                .map(|(weight, vertex)| Some(weight as f64 * self.samples[vertex.past_corners()?]))
                .sum();
            let outside = || undraped(&self.snap, *p);
            *sample = self.snap.sample(self.snap.height(sum.ok_or_else(outside)? / orient(a, b, c) as f64));
        }
        Ok(())
    }

    /// Finds the edges between the triangles that are kept and the rest, and forgets places with none.
    fn trace_outline(&mut self, editor: &Editor, max_edge: Option<f64>) -> Result<()> {
        let mesh = &editor.mesh;
        let first_edge = |face: &Face| editor.edge(vertex_of(face[0]), vertex_of(face[1]));
        let mut kept: BitVec = BitVec::repeat(self.faces.is_empty(), mesh.len() as usize);
        for edge in self.faces.iter().filter_map(first_edge) {
            kept.set(edge.triangle().index(), true);
        }
        let (longest, has) =
            (max_edge.map(|length| length / self.snap.georef.transform[1]), |slot: Triangle| {
                kept[slot.index()]
            });
        let (outline, covered) = trace(editor, longest, has);
        let covered = &covered[Vertex::CORNERS.len()..];
        if outline.is_empty() {
            return Err(no_triangles());
        }
        self.outline = outline;
        let is_kept = |slot: Triangle| has(slot) && is_ground(mesh.corners(slot), longest);
        self.faces.retain(|face| first_edge(face).is_some_and(|edge| is_kept(edge.triangle())));
        let numbers: Vec<u32> = covered
            .iter()
            .scan(0, |count, bit| Some(std::mem::replace(count, *count + u32::from(*bit))))
            .collect();
        self.faces.as_flattened_mut().iter_mut().for_each(|index| *index = numbers[*index as usize]);
        self.stranded = covered.count_zeros() as u64;
        self.places = covered.iter_ones().map(|index| self.places[index]).collect();
        self.samples = covered.iter_ones().map(|index| self.samples[index]).collect();
        Ok(())
    }
}
