//! The normals of triangles, for the methods that measure flatness by them.

use super::handles::Triangle;
use super::mesh::Mesh;
use super::point::Point;

/// The length of a step along x and along y, in units of height.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Aspect(pub [f64; 2]);

fn dot(u: [f64; 3], v: [f64; 3]) -> f64 {
    u[0] * v[0] + u[1] * v[1] + u[2] * v[2]
}

fn unit(v: [f64; 3]) -> [f64; 3] {
    v.map(|term| term / dot(v, v).sqrt())
}

impl Aspect {
    /// As long as twice the triangle's area. One with a void corner counts as level.
    fn normal(self, corners @ [a, b, c]: [Point; 3]) -> [f64; 3] {
        let level = corners.iter().any(|corner| corner.is_void());
        let from_a = |p: Point| {
            let [dx, dy] = p.minus(a);
            [
                dx as f64 * self.0[0],
                dy as f64 * self.0[1],
                if level { 0.0 } else { f64::from(p.z) - f64::from(a.z) },
            ]
        };
        let (u, v) = (from_a(b), from_a(c));
        [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]
    }

    /// The cosine between each triangle's normal and their mean, which may be weighted `by_area`.
    pub fn cosines(self, mesh: &Mesh, slots: &[Triangle], by_area: bool) -> impl Iterator<Item = f64> {
        let normals = slots.iter().map(move |&slot| self.normal(mesh.corners(slot)));
        let terms = normals.clone().map(|normal| if by_area { normal } else { unit(normal) });
        let mean = unit(terms.fold([0.0; 3], |sum, term| [0, 1, 2].map(|k| sum[k] + term[k])));
        normals.map(move |normal| dot(unit(normal), mean))
    }
}
