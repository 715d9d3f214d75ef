//! The measures by which a phase can choose its vertices: Andrews, "Simplifying terrain models and
//! measuring terrain model accuracy" (1996), section 4.3.2, and Scarlatos (1993), section 3.1.

use crate::geometry::{Aspect, Editor, Hole, Point, Vertex, orient};

/// Which vertices go first when the TIN is taken apart, and so come last in the file. The last level is
/// the same with each, and every level states its true error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Importance {
    /// Those whose removal keeps the next level's tolerance.
    #[default]
    Error,
    /// Any of low degree, whatever their heights.
    Degree,
    /// Those whose removal changes the volume under the surface least.
    Volume,
    /// Those whose triangles' normals agree best.
    Normal,
    /// Those nearest to the weighted mean of their neighbours; breakline vertices go last.
    Significance,
}

/// Six times the volume under a triangle, above `floor`.
fn volume(corners @ [a, b, c]: [Point; 3], floor: i32) -> f64 {
    let rise = |corner: &Point| if corner.is_void() { 0.0 } else { f64::from(corner.z) - f64::from(floor) };
    orient(a, b, c) as f64 * corners.iter().map(rise).sum::<f64>()
}

impl Importance {
    /// How much a vertex matters; `hole` is its open star.
    pub(super) fn of(self, editor: &Editor, vertex: Vertex, hole: &mut Hole, aspect: Aspect) -> f64 {
        let (mesh, p) = (&editor.mesh, editor.mesh.point(vertex));
        match self {
            _ if p.is_void() => 0.0,
            Self::Error | Self::Degree => 0.0,
            Self::Volume => {
                let mut change: f64 = hole.slots.iter().map(|&slot| volume(mesh.corners(slot), p.z)).sum();
                editor.patch(hole, |corners| {
                    change -= volume(corners, p.z);
                    true
                });
                change.abs()
            }
            Self::Normal => {
                1.0 - aspect.cosines(mesh, &hole.slots, false).sum::<f64>() / hole.slots.len() as f64
            }
            Self::Significance => {
                let (mut sum, mut total) = (0.0, f64::MIN_POSITIVE);
                for neighbour in
                    hole.rim.iter().map(|edge| edge.point).filter(|neighbour| !neighbour.is_void())
                {
                    let weight = 1.0 / neighbour.minus(p).iter().map(|&d| (d * d) as f64).sum::<f64>().sqrt();
                    (sum, total) = (sum + weight * f64::from(neighbour.z - p.z), total + weight);
                }
                // Between equals, the one with fewer neighbours goes first.
                (sum / total).abs() + hole.rim.len() as f64 * 1e-6
            }
        }
    }
}
