//! Writes a terrain tile in Cesium's quantized-mesh-1.0.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::error::invalid;

/// The semi-axes of WGS 84.
const RADII: [f64; 3] = [6_378_137.0, 6_378_137.0, 6_356_752.314_245_179];
/// Above this many vertices indices take 32 bits. Readers disagree about exactly this many.
const SHORT_INDICES: usize = 65_536;
/// In Earth radii: a point this far out is hidden only where its whole hemisphere is.
const FAR: f64 = 1e6;
const NORMALS_EXTENSION: u8 = 1;

type Vector = [f64; 3];

/// One tile. Its triangles should cover the whole rectangle.
///
/// ```
/// use tinz_formats::QuantizedMesh;
///
/// const MAX: u16 = QuantizedMesh::MAX;
/// let mut tile = QuantizedMesh::default();
/// tile.bounds = [8.4375, 46.40625, 9.84375, 47.8125];
/// tile.vertices = vec![([0, 0], 400.0), ([MAX, 0], 900.0), ([MAX, MAX], 650.0), ([0, MAX], 420.0)];
/// tile.triangles = vec![[0, 1, 2], [0, 2, 3]];
/// let mut bytes = Vec::new();
/// tile.write(&mut bytes, false)?;
/// assert_eq!(bytes[88..92], 4u32.to_le_bytes()); // the number of vertices follows the header
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct QuantizedMesh {
    /// West, south, east and north, in degrees.
    pub bounds: [f64; 4],
    /// Each vertex's place east and north of the south-west corner, from 0 to [`MAX`](Self::MAX), and its
    /// height in metres above the ellipsoid.
    pub vertices: Vec<([u16; 2], f64)>,
    /// Indices into `vertices`, counter-clockwise from above.
    pub triangles: Vec<[u32; 3]>,
    /// For `octvertexnormals`: each vertex's rise per metre eastwards and northwards. Empty for none.
    pub slopes: Vec<[f64; 2]>,
}

impl QuantizedMesh {
    /// The greatest coordinate, and the number of steps from the lowest height to the highest.
    pub const MAX: u16 = 32_767;

    fn height_range(&self) -> [f32; 2] {
        let heights = self.vertices.iter().map(|vertex| vertex.1 as f32);
        [heights.clone().reduce(f32::min), heights.reduce(f32::max)].map(Option::unwrap_or_default)
    }

    /// The most that writing moves a height.
    pub fn rounding(&self) -> f64 {
        let [low, high] = self.height_range().map(f64::from);
        (high - low) / f64::from(Self::MAX) / 2.0 + low.abs().max(high.abs()) * f64::from(f32::EPSILON)
    }

    /// Writes the tile, without the vertices that no triangle uses.
    ///
    /// It fails, and writes nothing, if an index is beyond `vertices`, or beyond `slopes` where there are
    /// any, or if a place is beyond [`MAX`](Self::MAX).
    pub fn write(&self, mut sink: impl Write, gzip: bool) -> io::Result<()> {
        self.check()?;
        if !gzip {
            return sink.write_all(&self.bytes());
        }
        let mut encoder = GzEncoder::new(sink, Compression::default());
        encoder.write_all(&self.bytes())?;
        encoder.finish().map(drop)
    }

    fn check(&self) -> io::Result<()> {
        for &index in self.triangles.as_flattened() {
            let fault = match self.vertices.get(index as usize) {
                None => "is not among the vertices",
                Some(&([u, v], _)) if u.max(v) > Self::MAX => "lies outside the tile",
                Some(_) if (1..=index as usize).contains(&self.slopes.len()) => "has no slope",
                Some(_) => continue,
            };
            return Err(invalid(format!("a triangle uses vertex {index}, which {fault}")));
        }
        Ok(())
    }

    fn bytes(&self) -> Vec<u8> {
        // An index is stored as its distance below the next unused number, so first use sets the order.
        let (mut order, mut numbers) = (Vec::new(), vec![None; self.vertices.len()]);
        let mut codes = Vec::with_capacity(3 * self.triangles.len());
        for &index in self.triangles.as_flattened() {
            let next = order.len();
            let number = *numbers[index as usize].get_or_insert(next);
            if number == next {
                order.push(index as usize);
            }
            codes.push(next - number);
        }
        let used = order.len();
        if used == SHORT_INDICES {
            order.push(order[0]);
        }
        let [low, high] = self.height_range().map(f64::from);
        let step = (high - low) / f64::from(Self::MAX);
        let quantize = |&index: &usize| {
            let ([u, v], height) = self.vertices[index];
            [u, v, if step > 0.0 { (((height - low) / step).round() as u16).min(Self::MAX) } else { 0 }]
        };
        let points: Vec<_> = order.iter().map(quantize).collect();
        let position = |&[u, v, h]: &[u16; 3]| self.position([u, v], low + f64::from(h) * step);

        let mut out = self.header(&points.iter().map(position).collect::<Vec<_>>());
        out.extend((points.len() as u32).to_le_bytes());
        for axis in 0..3 {
            let mut last = 0;
            for point in &points {
                let delta = point[axis] as i16 - std::mem::replace(&mut last, point[axis] as i16);
                out.extend(((delta << 1) ^ (delta >> 15)).to_le_bytes());
            }
        }
        let width = if points.len() > SHORT_INDICES { 4 } else { 2 };
        out.resize(out.len().next_multiple_of(width), 0);
        let mut list = |count: usize, values: &[usize]| {
            out.extend((count as u32).to_le_bytes());
            values.iter().for_each(|&value| out.extend(&(value as u32).to_le_bytes()[..width]));
        };
        list(self.triangles.len(), &codes);
        for (axis, value) in [(0, 0), (1, 0), (0, Self::MAX), (1, Self::MAX)] {
            let mut edge: Vec<_> = (0..used).filter(|&k| points[k][axis] == value).collect();
            edge.sort_by_key(|&k| points[k][1 - axis]);
            list(edge.len(), &edge);
        }
        if !self.slopes.is_empty() {
            out.push(NORMALS_EXTENSION);
            out.extend((2 * order.len() as u32).to_le_bytes());
            out.extend(order.iter().flat_map(|&index| octahedral(self.normal(index))));
        }
        out
    }

    fn header(&self, positions: &[Vector]) -> Vec<u8> {
        let [low, high] = self.height_range();
        let middle = self.position([Self::MAX / 2; 2], f64::from(low + high) / 2.0);
        let centre = [0, 1, 2].map(|k| {
            let values = positions.iter().map(|p| p[k]);
            (values.clone().fold(middle[k], f64::min) + values.fold(middle[k], f64::max)) / 2.0
        });
        let radius =
            positions.iter().map(|p| length([0, 1, 2].map(|k| p[k] - centre[k]))).fold(0.0, f64::max);
        let mut out: Vec<_> = centre.iter().flat_map(|value| value.to_le_bytes()).collect();
        out.extend([low, high].iter().flat_map(|value| value.to_le_bytes()));
        let rest = centre.into_iter().chain([radius]).chain(horizon_point(middle, positions));
        out.extend(rest.flat_map(f64::to_le_bytes));
        out
    }

    /// The unit vectors east, north and up.
    fn frame(&self, place: [u16; 2]) -> [Vector; 3] {
        let [(sin_lon, cos_lon), (sin_lat, cos_lat)] = [0, 1].map(|k| {
            let share = f64::from(place[k]) / f64::from(Self::MAX);
            libm::sincos((self.bounds[k] + share * (self.bounds[k + 2] - self.bounds[k])).to_radians())
        });
        [
            [-sin_lon, cos_lon, 0.0],
            [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat],
            [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat],
        ]
    }

    /// Earth-centred and Earth-fixed.
    fn position(&self, place: [u16; 2], height: f64) -> Vector {
        let [_, _, up] = self.frame(place);
        let scale = length([0, 1, 2].map(|k| RADII[k] * up[k]));
        [0, 1, 2].map(|k| (RADII[k] * RADII[k] / scale + height) * up[k])
    }

    fn normal(&self, index: usize) -> Vector {
        let ([east, north, up], slope) = (self.frame(self.vertices[index].0), self.slopes[index]);
        [0, 1, 2].map(|k| up[k] - slope[0] * east[k] - slope[1] * north[k])
    }
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn length(a: Vector) -> f64 {
    dot(a, a).sqrt()
}

/// In the space where the ellipsoid is the unit sphere: the lowest point over `middle` that is above the
/// horizon whenever one of `positions` is. A hemisphere has none, and gets one far away.
fn horizon_point(middle: Vector, positions: &[Vector]) -> Vector {
    let polar = |p: Vector| {
        let scaled = [0, 1, 2].map(|k| p[k] / RADII[k]);
        (scaled.map(|value| value / length(scaled)), length(scaled).max(1.0))
    };
    let (axis, _) = polar(middle);
    // The cosine of the angle from the axis to the far side of a vertex's horizon.
    let cosine = |&p: &Vector| {
        let (direction, distance) = polar(p);
        let cos = dot(direction, axis).min(1.0);
        (cos - (1.0 - cos * cos).max(0.0).sqrt() * (distance * distance - 1.0).sqrt()) / distance
    };
    let least = positions.iter().map(cosine).fold(1.0, f64::min).max(1.0 / FAR);
    axis.map(|value| value / least)
}

/// A direction's place on an octahedron whose lower half is folded outwards.
fn octahedral(normal: Vector) -> [u8; 2] {
    let sum: f64 = normal.iter().map(|value| value.abs()).sum();
    let [x, y, z] = normal.map(|value| value / sum);
    let flat = if z < 0.0 { [(1.0 - y.abs()).copysign(x), (1.0 - x.abs()).copysign(y)] } else { [x, y] };
    flat.map(|value| ((value + 1.0) * 127.5).round() as u8)
}
