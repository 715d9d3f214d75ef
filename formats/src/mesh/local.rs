//! Metres east, north and up from a nearby origin, for the formats that have only `f32`.

use std::io;

use super::writer::MeshOptions;
use crate::error::invalid;

pub(super) type Vertex = [f32; 3];

pub(super) struct Frame {
    pub origin: [f64; 3],
    pub metres_per_unit: [f64; 3],
    pub exaggeration: f64,
}

impl Frame {
    pub fn new(options: &MeshOptions) -> Self {
        let metres_per_unit = options.parsed_crs().map_or([1.0; 3], |crs| {
            let [x, y] = crs.metres_per_unit_at(options.origin[1]);
            [x, y, crs.rise_per_height_unit()]
        });
        Self { origin: options.origin, metres_per_unit, exaggeration: options.exaggeration.unwrap_or(1.0) }
    }

    /// Appends world positions to `local`, or on failure none of them.
    pub fn extend(&self, local: &mut Vec<Vertex>, vertices: &[[f64; 3]]) -> io::Result<()> {
        let before = local.len();
        for vertex in vertices {
            let [x, y, z] = [0, 1, 2].map(|k| (vertex[k] - self.origin[k]) * self.metres_per_unit[k]);
            let placed = [x, y, z * self.exaggeration].map(|value| value as f32);
            if !placed.iter().all(|value| value.is_finite()) {
                local.truncate(before);
                return Err(invalid(
                    "a coordinate is too large for 32-bit floats; exaggerate less, or write PLY",
                ));
            }
            local.push(placed);
        }
        Ok(())
    }
}

/// A triangle's normal, as long as twice its area.
pub(super) fn area_normal([a, b, c]: [Vertex; 3]) -> [f64; 3] {
    let [u, v] = [b, c].map(|p| [0, 1, 2].map(|k| f64::from(p[k]) - f64::from(a[k])));
    [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]
}

/// The vector at unit length, or straight up if it has no direction.
pub(super) fn unit(vector: [f64; 3]) -> Vertex {
    let length = vector.iter().map(|value| value * value).sum::<f64>().sqrt();
    if length > 0.0 { vector.map(|value| (value / length) as f32) } else { [0.0, 0.0, 1.0] }
}
