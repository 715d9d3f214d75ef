//! The geometry of DXF entities, in world coordinates.

use std::f64::consts::PI;

type Point = [f64; 3];
type Outcome<T> = Result<T, &'static str>;

/// An arc becomes chords of at most this angle, which stray by a thousandth of its radius.
const CHORD_ANGLE: f64 = PI / 36.0;

/// The flags of a polyline. A polygon mesh closes along its rows by `CLOSED_ACROSS`.
const CLOSED: i64 = 1;
const SPATIAL: i64 = 8;
const POLYGON_MESH: i64 = 16;
const CLOSED_ACROSS: i64 = 32;
const POLYFACE: i64 = 64;
/// The flags of a vertex: made by fitting a spline, steering one, or a position in a mesh.
const FITTED: i64 = 8;
const CONTROL: i64 = 16;
const IN_MESH: i64 = 64;

pub(super) enum Shape {
    /// Or, of one position, a point.
    Line(Vec<Point>),
    Faces(Vec<Vec<Point>>),
}

#[derive(Default)]
pub(super) struct Entity {
    pub name: String,
    pub layer: String,
    /// Where it starts in the file.
    pub line: u64,
    /// Its groups that have numbers, in order.
    pub numbers: Vec<(i16, f64)>,
    /// The `VERTEX` entities that follow a `POLYLINE`.
    pub vertices: Vec<Entity>,
}

impl Entity {
    fn get(&self, code: i16) -> Option<f64> {
        self.numbers.iter().find(|group| group.0 == code).map(|group| group.1)
    }

    pub fn integer(&self, code: i16) -> i64 {
        self.get(code).unwrap_or(0.0) as i64
    }

    fn has(&self, flag: i64) -> bool {
        self.integer(70) & flag != 0
    }

    /// The position whose x has this code.
    fn point(&self, code: i16) -> Outcome<Point> {
        let (x, y) = self.get(code).zip(self.get(code + 10)).ok_or("lacks a position")?;
        Ok([x, y, self.get(code + 20).unwrap_or(0.0)])
    }

    /// `None` for the kinds that say nothing of the ground.
    pub fn shape(&self) -> Outcome<Option<Shape>> {
        let drawn = || self.vertices.iter().filter(|vertex| !vertex.has(CONTROL));
        Ok(Some(match &*self.name {
            "POINT" => Shape::Line(vec![self.point(10)?]),
            "LINE" => Shape::Line(vec![self.point(10)?, self.point(11)?]),
            "3DFACE" => {
                let last = if self.get(13).is_some() { 13 } else { 12 };
                Shape::Faces(vec![(10..=last).map(|code| self.point(code)).collect::<Outcome<_>>()?])
            }
            "MESH" => Shape::Faces(self.mesh().ok_or("has lists that do not fit their sizes")?),
            "LWPOLYLINE" => self.planar(&self.light_vertices()?, self.get(38))?,
            "POLYLINE" if self.has(POLYFACE) => Shape::Faces(self.polyface()?),
            "POLYLINE" if self.has(POLYGON_MESH) => Shape::Faces(self.polygon_mesh()?),
            "POLYLINE" if self.has(SPATIAL) => {
                let mut line = drawn().map(|vertex| vertex.point(10)).collect::<Outcome<Vec<_>>>()?;
                line.extend(line.first().copied().filter(|_| self.has(CLOSED)));
                Shape::Line(line)
            }
            "POLYLINE" => {
                let bent = |v: &Entity| v.point(10).map(|[x, y, _]| [x, y, v.get(42).unwrap_or(0.0)]);
                // Some programs give the elevation only in the vertices.
                let elevation = self.get(30).filter(|&z| z != 0.0).or_else(|| drawn().next()?.get(30));
                self.planar(&drawn().map(bent).collect::<Outcome<Vec<_>>>()?, elevation)?
            }
            _ => return Ok(None),
        }))
    }

    /// Of an `LWPOLYLINE`: x, y and bulge.
    fn light_vertices(&self) -> Outcome<Vec<Point>> {
        let mut vertices: Vec<Point> = Vec::new();
        for &(code, value) in &self.numbers {
            match (code, vertices.last_mut()) {
                (10, _) => vertices.push([value, f64::NAN, 0.0]),
                (20, Some(vertex)) => vertex[1] = value,
                (42, Some(vertex)) => vertex[2] = value,
                _ => {}
            }
        }
        if vertices.iter().any(|vertex| vertex[1].is_nan()) { Err("lacks a position") } else { Ok(vertices) }
    }

    /// A line in the entity's own plane, from vertices of x, y and bulge.
    fn planar(&self, vertices: &[Point], elevation: Option<f64>) -> Outcome<Shape> {
        let ends = vertices.iter().skip(1).chain(vertices.first().filter(|_| self.has(CLOSED)));
        let mut line: Vec<_> = vertices.iter().take(1).map(|&[x, y, _]| [x, y]).collect();
        for (&[x, y, bulge], &[to_x, to_y, _]) in vertices.iter().zip(ends) {
            line.extend(arc([x, y], [to_x, to_y], bulge).chain([[to_x, to_y]]));
            if line.len() > tinz::MAX_POINTS {
                return Err("has too many points");
            }
        }
        // The "arbitrary axis algorithm" of the DXF reference. A mirrored line has a normal that points down.
        let normal =
            unit([(210, 0.0), (220, 0.0), (230, 1.0)].map(|(code, usual)| self.get(code).unwrap_or(usual)));
        let is_upright = normal[0].abs().max(normal[1].abs()) < 1.0 / 64.0;
        let across = unit(cross(if is_upright { [0.0, 1.0, 0.0] } else { [0.0, 0.0, 1.0] }, normal));
        let (along, z) = (cross(normal, across), elevation.unwrap_or(0.0));
        let place = |&[x, y]: &[f64; 2]| [0, 1, 2].map(|k| x * across[k] + y * along[k] + z * normal[k]);
        let line: Vec<_> = line.iter().map(place).collect();
        let is_sound = line.as_flattened().iter().all(|value| value.is_finite());
        if is_sound { Ok(Shape::Line(line)) } else { Err("has an impossible plane or arc") }
    }

    fn polyface(&self) -> Outcome<Vec<Vec<Point>>> {
        let (points, faces): (Vec<_>, Vec<_>) = self.vertices.iter().partition(|vertex| vertex.has(IN_MESH));
        let corners = |face: &Entity| {
            // A negative number only hides an edge.
            let numbers = (71..=74).filter_map(|code| face.integer(code).unsigned_abs().checked_sub(1));
            numbers
                .map(|k| points.get(k as usize).ok_or("has a face that uses a missing vertex")?.point(10))
                .collect()
        };
        faces.into_iter().map(corners).collect()
    }

    fn polygon_mesh(&self) -> Outcome<Vec<Vec<Point>>> {
        let given = self.vertices.iter().filter(|vertex| !vertex.has(FITTED));
        let points = given.map(|vertex| vertex.point(10)).collect::<Outcome<Vec<_>>>()?;
        let [rows, columns] = [71, 72].map(|code| self.integer(code) as usize);
        if points.is_empty() || rows.checked_mul(columns) != Some(points.len()) {
            return Err("has not the vertices that its rows and columns need");
        }
        let spans = |count: usize, flag| 0..count - usize::from(!self.has(flag));
        let at = |(row, column): (usize, usize)| points[row % rows * columns + column % columns];
        let cells = spans(rows, CLOSED).flat_map(|r| spans(columns, CLOSED_ACROSS).map(move |c| (r, c)));
        Ok(cells.map(|(r, c)| [(r, c), (r + 1, c), (r + 1, c + 1), (r, c + 1)].map(at).into()).collect())
    }

    /// The faces of a `MESH` before any smoothing. Each list follows its size.
    fn mesh(&self) -> Option<Vec<Vec<Point>>> {
        let list = |code, stride: usize| {
            let at = self.numbers.iter().position(|group| group.0 == code)?;
            self.numbers[at + 1..].get(..(self.numbers[at].1 as usize).checked_mul(stride)?)
        };
        let point = |groups: &[(i16, f64)]| match *groups {
            [(10, x), (20, y), (30, z)] => Some([x, y, z]),
            _ => None,
        };
        let points = list(92, 3)?.chunks(3).map(point).collect::<Option<Vec<_>>>()?;
        let (mut rest, mut faces) = (list(93, 1)?, Vec::new());
        while let Some((&(_, count), after)) = rest.split_first() {
            let corners;
            (corners, rest) = after.split_at_checked(count as usize)?;
            let corner = |&(_, k): &(i16, f64)| points.get(usize::try_from(k as i64).ok()?).copied();
            faces.push(corners.iter().map(corner).collect::<Option<_>>()?);
        }
        Some(faces)
    }
}

/// The positions between the ends of an arc. Its bulge is the tangent of a quarter of its angle, anticlockwise.
fn arc(from: [f64; 2], to: [f64; 2], bulge: f64) -> impl Iterator<Item = [f64; 2]> {
    let angle = 4.0 * libm::atan(bulge);
    let chords = (angle.abs() / CHORD_ANGLE).ceil();
    let [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    (1..chords as u32).map(move |k| {
        // The chord to this position is a turned and shortened copy of the whole one.
        let part = angle * f64::from(k) / chords;
        let scale = libm::sin(part / 2.0) / libm::sin(angle / 2.0);
        let (sin, cos) = libm::sincos((part - angle) / 2.0);
        [from[0] + scale * (dx * cos - dy * sin), from[1] + scale * (dx * sin + dy * cos)]
    })
}

fn cross(u: Point, v: Point) -> Point {
    [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]
}

fn unit(vector: Point) -> Point {
    let length = vector.iter().map(|value| value * value).sum::<f64>().sqrt();
    vector.map(|value| value / length)
}
