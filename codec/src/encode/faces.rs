//! Lays a TIN's own faces on the lattice, and repairs the flaws that rounding leaves in them.
//!
//! ```text
//!           d                  d
//!         /   \              / | \         A vertex b that should lie just off the edge a c lies on it,
//!       a---b---c    =>    a---b---c       or just across it. If a b c is a face, a sliver, b is nudged back
//!         \ | /              \ | /         to its side, which keeps every face. Otherwise, as at a
//!           e                  e           T-junction, the edge is led through b, which splits a c d.
//! ```
//!
//! Edges that cross, and faces that overlap, by more than the coordinates' precision are an overhang.

use std::collections::{BTreeMap, BTreeSet};

use super::snap::{HEIGHT_PRECISION, Place, Snap};
use crate::error::Result;
use crate::geometry::{Editor, Mesh, Obstacle, Point, Triangle, VOID, Vertex, orient};

/// A vertex is nudged by at most this many steps along each axis. Rounding it and an edge's ends to the
/// lattice brings them at most the root of two closer.
const MAX_NUDGE: i32 = 2;

/// Leading an edge through a vertex can make it cross others. This many times for each face means that the
/// faces are too tangled to be flaws of rounding.
const DETOURS_PER_FACE: usize = 16;

/// Corners, as indices into the places.
pub(super) type Face = [u32; 3];

/// What had to change.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Repairs {
    /// The faces that were nudged, split or left out, and the gaps that were closed.
    pub faces: u64,
    /// The most that leading an edge through a vertex has moved it vertically.
    pub shift: f64,
}

/// The places of a TIN, in (y, x) order, with a sample for each.
pub(super) struct Repairer<'a> {
    pub snap: &'a Snap,
    pub places: &'a mut Vec<Place>,
    pub samples: &'a mut Vec<f64>,
    pub repairs: Repairs,
}

/// By edge, lower vertex first: the faces on its left, less those on its right.
#[derive(Default)]
struct Windings(BTreeMap<[Vertex; 2], i32>);

impl Windings {
    fn add(&mut self, a: Vertex, b: Vertex, faces: i32) {
        *self.0.entry([a.min(b), a.max(b)]).or_default() += if a < b { faces } else { -faces };
    }

    fn get(&self, a: Vertex, b: Vertex) -> i32 {
        self.0.get(&[a.min(b), a.max(b)]).map_or(0, |&faces| if a < b { faces } else { -faces })
    }
}

/// The plan of the places alone: they are the vertices after the void corners, and every height is 0.
pub(super) fn triangulate(snap: &Snap, places: &[Place]) -> Editor {
    Editor::of(Mesh::new(snap.layout.rect(0), [VOID; 4]), places.iter().map(|p| p.with(0)))
}

/// The index among the places of a vertex that is no corner.
pub(super) fn place_of(vertex: Vertex) -> u32 {
    vertex.0 - Vertex::CORNERS.len() as u32
}

pub(super) fn vertex_of(place: u32) -> Vertex {
    Vertex::after_corners(place as usize)
}

fn squared_length<Z: Copy>(a: Point<Z>, b: Point<Z>) -> f64 {
    b.minus(a).iter().map(|&d| (d * d) as f64).sum()
}

impl Repairer<'_> {
    /// The mesh in which the faces' edges are forced, and the faces as that mesh has them.
    pub fn adopt(&mut self, mut faces: Vec<Face>) -> Result<(Editor, Vec<Face>)> {
        // A face given twice is one face, and one with a repeated corner is none.
        faces.iter_mut().for_each(|face| face.sort_unstable());
        faces.sort_unstable();
        faces.dedup();
        let distinct = faces.len();
        faces.retain(|&[a, b, c]| a != b && b != c);
        self.repairs.faces = (distinct - faces.len()) as u64;
        let nudged = self.nudge(&mut faces);
        let mut given = BTreeSet::new();
        for &face in &faces {
            let ([a, b, c], corners) = (face, self.corners(face));
            match orient(corners[0], corners[1], corners[2]) {
                1.. => given.insert([a, b, c]),
                ..0 => given.insert([a, c, b]),
                // On a lattice of round numbers, nothing was rounded: a face with no area but a height is a wall.
                0 if self.snap.precision < 1.0 && self.rise(face).abs() > HEIGHT_PRECISION => {
                    return Err(self.snap.overlap(corners[1]));
                }
                0 => false,
            };
        }
        let mut editor = triangulate(self.snap, self.places);
        let windings = self.force(&mut editor, &given)?;
        let (ground, gaps) = self.ground(&editor, &windings)?;
        let kept = given.iter().filter(|face| ground.binary_search(face).is_ok()).count();
        self.repairs.faces += (nudged + faces.len() - kept + gaps) as u64;
        Ok((editor, ground))
    }

    fn corners(&self, face: Face) -> [Place; 3] {
        face.map(|place| self.places[place as usize])
    }

    /// The face turned so that its longest edge comes first.
    fn long_edge_first(&self, [a, b, c]: Face) -> Face {
        let length = |face: &Face| squared_length(self.corners(*face)[0], self.corners(*face)[1]);
        let longer = |best: Face, face: Face| if length(&face) > length(&best) { face } else { best };
        longer(longer([a, b, c], [b, c, a]), [c, a, b])
    }

    /// How far, in steps, the third place is from the segment between the first two, and how far along it.
    fn offset(&self, face: Face) -> (f64, f64) {
        let [a, b, p] = self.corners(face);
        let (length, [u, v], [x, y]) = (squared_length(a, b), b.minus(a), p.minus(a));
        match (u * x + v * y) as f64 / length {
            ..0.0 => (squared_length(a, p).sqrt(), 0.0),
            1.0.. => (squared_length(b, p).sqrt(), 1.0),
            along => (orient(a, b, p).abs() as f64 / length.sqrt(), along),
        }
    }

    /// Whether a face is so thin that rounding could have made it.
    fn is_thin(&self, face: Face) -> bool {
        self.offset(self.long_edge_first(face)).0 <= self.snap.precision
    }

    /// How far a thin face's middle corner is above its long edge.
    fn rise(&self, face: Face) -> f64 {
        self.rise_over(self.long_edge_first(face))
    }

    /// How far the third place is above the segment between the first two.
    fn rise_over(&self, face: Face) -> f64 {
        let [a, b, p] = face.map(|place| self.snap.height(self.samples[place as usize]));
        p - (a + self.offset(face).1 * (b - a))
    }

    /// Moves the middle corner of each flat or flipped sliver back to its side, where that turns no other face
    /// over. Returns how many it mended. Each face's corners are in rising order, before and after.
    fn nudge(&mut self, faces: &mut [Face]) -> usize {
        let slivers: Vec<_> = faces
            .iter()
            .filter(|&&face| self.is_thin(face))
            .map(|&face| self.long_edge_first(face))
            .collect();
        let mut stars: BTreeMap<u32, Vec<Face>> =
            slivers.iter().flatten().map(|&place| (place, Vec::new())).collect();
        for &face in faces.iter() {
            for place in face {
                stars.entry(place).and_modify(|star| star.push(face));
            }
        }
        let before: Vec<_> = self.places.iter().filter(|_| !slivers.is_empty()).map(|p| p.rank()).collect();
        let reach = MAX_NUDGE.min(self.snap.precision as i32);
        let mut moves: Vec<_> =
            (-reach..=reach).flat_map(|x| (-reach..=reach).map(move |y| (x, y))).collect();
        moves.sort_by_key(|&(x, y)| x * x + y * y);
        let (mut taken, mut mended) = (BTreeSet::new(), 0);
        for [a, c, b] in slivers {
            let side = |places: &[Place], face: Face| {
                let [u, v, w] = face.map(|place| places[place as usize]);
                orient(u, v, w).signum()
            };
            // The face across the long edge tells which side is right. On the outline, a sliver can simply go.
            let across = stars[&a].iter().filter(|face| face.contains(&c) && !face.contains(&b));
            let Some(&d) = across.flatten().find(|&&d| d != a && d != c) else { continue };
            let wanted = -side(self.places, [a, c, d]);
            if wanted == 0 || side(self.places, [a, c, b]) == wanted {
                continue;
            }
            let others = stars[&b].iter().filter(|face| !(face.contains(&a) && face.contains(&c)));
            let sides: Vec<_> = others.map(|&face| (face, side(self.places, face))).collect();
            let (old, size) = (self.places[b as usize], self.snap.layout.size);
            let found = moves.iter().any(|&(x, y)| {
                let p = Point { x: old.x + x, y: old.y + y, ..old };
                self.places[b as usize] = p;
                (0..size[0] as i32).contains(&p.x)
                    && (0..size[1] as i32).contains(&p.y)
                    && before.binary_search(&p.rank()).is_err()
                    && side(self.places, [a, c, b]) == wanted
                    && sides.iter().all(|&(face, was)| was == 0 || side(self.places, face) == was)
                    && taken.insert(p.rank())
            });
            if found { mended += 1 } else { self.places[b as usize] = old }
        }
        if mended > 0 {
            self.sort(faces);
        }
        mended
    }

    /// Brings the places back into order.
    fn sort(&mut self, faces: &mut [Face]) {
        let mut order: Vec<usize> = (0..self.places.len()).collect();
        order.sort_by_key(|&place| self.places[place].rank());
        let mut numbers = vec![0; order.len()];
        (0..).zip(&order).for_each(|(number, &place)| numbers[place] = number);
        *self.places = order.iter().map(|&place| self.places[place]).collect();
        *self.samples = order.iter().map(|&place| self.samples[place]).collect();
        for face in faces {
            *face = face.map(|place| numbers[place as usize]);
            face.sort_unstable();
        }
    }

    /// Forces every edge of the faces, through the vertices that are on it or all but on it.
    fn force(&mut self, editor: &mut Editor, faces: &BTreeSet<Face>) -> Result<Windings> {
        let (mut windings, mut pending, mut detours) = (Windings::default(), Vec::new(), 0);
        for [a, b, c] in faces.iter().map(|face| face.map(vertex_of)) {
            pending.extend([(c, a, 1), (b, c, 1), (a, b, 1)]);
            while let Some((start, end, count)) = pending.pop() {
                let obstacle = editor.force(start, end, false).err();
                let (mut from, reached) = (start, obstacle.as_ref().map_or(end, |obstacle| obstacle.from));
                while from != reached {
                    let to = next_along(editor, from, reached);
                    windings.add(from, to, count);
                    if to != end {
                        self.note_shift([start, end, to]);
                    }
                    from = to;
                }
                let Some(Obstacle { edge: [c, d], .. }) = obstacle else { continue };
                // Of two edges that cross, one is led through the nearest end of the other.
                let distance = |detour: &[Vertex; 3]| self.offset(detour.map(place_of)).0;
                let nearer = |best, other| if distance(&other) < distance(&best) { other } else { best };
                let detour @ [first, last, through] =
                    [[from, end, d], [c, d, from], [c, d, end]].into_iter().fold([from, end, c], nearer);
                detours += 1;
                if distance(&detour) > self.snap.precision || detours > DETOURS_PER_FACE * faces.len() {
                    return Err(self.snap.overlap(editor.mesh.point(through)));
                }
                self.note_shift(detour);
                let mut moved = count;
                if first == c {
                    moved = windings.get(c, d);
                    windings.add(c, d, -moved);
                    editor.forced.remove(c, d);
                    pending.push((from, end, count));
                }
                pending.extend([(through, last, moved), (first, through, moved)]);
            }
        }
        Ok(windings)
    }

    fn note_shift(&mut self, detour: [Vertex; 3]) {
        self.repairs.shift = self.repairs.shift.max(self.rise_over(detour.map(place_of)).abs());
    }

    /// The triangles that the faces cover, sorted, and how many of them close a gap.
    fn ground(&self, editor: &Editor, windings: &Windings) -> Result<(Vec<Face>, usize)> {
        let mesh = &editor.mesh;
        // A flood from a corner counts the faces over each triangle.
        let (mut layers, start) =
            (vec![None; mesh.len() as usize], editor.spoke(Vertex::CORNERS[0]).triangle());
        let mut stack = vec![(start, 0)];
        layers[start] = Some(0);
        while let Some((slot, here)) = stack.pop() {
            for edge in slot.edges() {
                let beyond = mesh.twin(edge).triangle();
                if let Some(layer @ None) = layers.get_mut(beyond.index()) {
                    stack
                        .push((beyond, *layer.insert(here - windings.get(mesh.tail(edge), mesh.head(edge)))));
                }
            }
        }
        let is_covered = |slot: Triangle| layers.get(slot.index()).is_some_and(|&layer| layer > Some(0));
        let (mut ground, mut gaps) = (Vec::new(), 0);
        for slot in editor.triangles().filter(|&slot| !mesh.vertices(slot).iter().any(|v| v.is_corner())) {
            let [a, b, c] = mesh.vertices(slot).map(place_of);
            let face = [a, b, c].min([b, c, a]).min([c, a, b]);
            if layers[slot] > Some(1) && !self.is_thin(face) {
                return Err(self.snap.overlap(self.corners(face)[0]));
            }
            // A T-junction whose vertex was rounded away from the edge leaves a crack with ground all round.
            let is_gap = !is_covered(slot)
                && slot.edges().iter().all(|&edge| is_covered(mesh.twin(edge).triangle()))
                && self.is_thin(face)
                && self.rise(face).abs() <= HEIGHT_PRECISION;
            gaps += usize::from(is_gap);
            ground.extend((is_gap || is_covered(slot)).then_some(face));
        }
        ground.sort_unstable();
        Ok((ground, gaps))
    }
}

/// The first vertex after `from` on the chain of edges that leads straight to `goal`.
fn next_along(editor: &Editor, from: Vertex, goal: Vertex) -> Vertex {
    if editor.edge(from, goal).is_some() {
        return goal;
    }
    let [start, end] = [from, goal].map(|vertex| editor.mesh.point(vertex));
    let is_ahead =
        |p: Point| orient(start, end, p) == 0 && (p.rank() > start.rank()) == (end.rank() > start.rank());
    let mut neighbours = editor.spokes(from).map(|spoke| editor.mesh.head(spoke));
    neighbours.find(|&vertex| is_ahead(editor.mesh.point(vertex))).unwrap_or(goal)
}
