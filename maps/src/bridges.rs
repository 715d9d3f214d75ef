//! Heights across voids, so that a lake or a fjord is no pit.
//!
//! The rim of the ground is triangulated. The outside then floods in from the hull, through every gap that is wider
//! than a limit, and what it cannot reach is bridged: the characteristic shape of Duckham, Kulik, Worboys and Galton
//! (2008). So whatever drops to the fill is open to the outside.

use spade::handles::{DirectedEdgeHandle, VertexHandle};
use spade::{
    CdtEdge, ConstrainedDelaunayTriangulation, FloatTriangulation, HasPosition, Point2,
    PositionInTriangulation, Triangulation,
};
use tinz::{Georef, Tin};

/// A stretch of the rim is cut so that a gap across from it is measured near its narrowest, but only into so many.
const MAX_PIECES: f64 = 64.0;

/// A column, a row and a height.
pub type Spot = [f64; 3];

struct Corner(Spot);

impl HasPosition for Corner {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        Point2::new(self.0[0], self.0[1])
    }
}

pub struct Bridges {
    rim: ConstrainedDelaunayTriangulation<Corner>,
    /// By face.
    is_open: Vec<bool>,
}

/// What lies at a place that has no ground.
pub struct Span {
    /// There is none beyond the hull.
    pub height: Option<f64>,
    pub is_open: bool,
}

/// The edges of a mesh that have a triangle on one side only.
pub fn rim(tin: &Tin, georef: &Georef) -> Vec<[Spot; 2]> {
    let spot = |index: u32| {
        let [x, y, z] = tin.vertices[index as usize];
        let [column, row] = georef.to_cell(x, y).map(f64::round);
        [column, row, z]
    };
    edges(tin).chunk_by(|a, b| a == b).filter(|same| same.len() == 1).map(|one| one[0].map(spot)).collect()
}

/// Those of every triangle, in order.
pub fn edges(tin: &Tin) -> Vec<[u32; 2]> {
    let sides = |&[a, b, c]: &[u32; 3]| [[a, b], [b, c], [c, a]].map(|[a, b]| [a.min(b), a.max(b)]);
    let mut pairs: Vec<_> = tin.triangles.iter().flat_map(sides).collect();
    pairs.sort_unstable();
    pairs
}

impl Bridges {
    /// `gap` is the widest that is bridged, in steps of the lattice.
    pub fn new(edges: &[[Spot; 2]], gap: f64) -> Self {
        let mut rim = ConstrainedDelaunayTriangulation::<Corner>::new();
        let mut chains = Vec::new();
        for [a, b] in edges {
            let length = ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt();
            let pieces = (2.0 * length / gap).ceil().clamp(1.0, MAX_PIECES);
            let at = |k: u32| Corner([0, 1, 2].map(|n| a[n] + (b[n] - a[n]) * f64::from(k) / pieces));
            chains.push((0..=pieces as u32).filter_map(|k| rim.insert(at(k)).ok()).collect::<Vec<_>>());
        }
        for ends in chains.iter().flat_map(|chain| chain.windows(2)) {
            // Rounding may have made two stretches cross, and then the first will do.
            rim.try_add_constraint(ends[0], ends[1]);
        }
        let mut is_open = vec![false; rim.num_all_faces()];
        is_open[rim.outer_face().index()] = true;
        let mut front: Vec<_> = rim.convex_hull().collect();
        while let Some(edge) = front.pop() {
            let (beyond, is_wide) = (edge.rev(), edge.length_2() > gap * gap && !edge.is_constraint_edge());
            if is_wide && !std::mem::replace(&mut is_open[beyond.face().index()], true) {
                front.extend([beyond.next(), beyond.prev()]);
            }
        }
        Self { rim, is_open }
    }

    pub fn vertices(&self) -> u64 {
        self.rim.num_vertices() as u64
    }

    /// Whether all is open from one column and row to another.
    pub fn is_open(&self, from: [f64; 2], to: [f64; 2]) -> bool {
        let mut edges =
            self.rim.get_edges_in_rectangle(from.into(), to.into()).map(|edge| edge.as_directed());
        self.at(from).is_open
            && edges.all(|edge| {
                !edge.is_constraint_edge()
                    && [edge, edge.rev()].iter().all(|side| self.is_open[side.face().index()])
            })
    }

    /// The answer does not depend on the way by which the search came.
    pub fn at(&self, [column, row]: [f64; 2]) -> Span {
        type Edge<'a> = DirectedEdgeHandle<'a, Corner, (), CdtEdge<()>, ()>;
        // The triangulation refuses numbers that are too near to zero.
        let point = spade::mitigate_underflow(Point2::new(column, row));
        let is_open = |edge: Edge| self.is_open[edge.face().index()];
        let height = |corner: VertexHandle<Corner, (), CdtEdge<()>>| corner.data().0[2];
        let (height, is_open) = match self.rim.locate(point) {
            PositionInTriangulation::OnVertex(corner) => (height(self.rim.vertex(corner)), false),
            PositionInTriangulation::OnEdge(edge) => {
                let edge = self.rim.directed_edge(edge).as_undirected().as_directed();
                let ([a, b], share) =
                    (edge.vertices().map(height), edge.project_point(point).relative_position());
                (a + (b - a) * share, is_open(edge) && is_open(edge.rev()))
            }
            PositionInTriangulation::OnFace(face) => {
                let face = self.rim.face(face);
                let (shares, heights) = (face.barycentric_interpolation(point), face.vertices().map(height));
                // In a sliver the shares are mostly rounding.
                let [low, high] = [f64::min, f64::max].map(|pick| heights.into_iter().fold(heights[0], pick));
                let sum: f64 = (0..3).map(|k| shares[k] * heights[k]).sum();
                (sum.max(low).min(high), self.is_open[face.index()])
            }
            _ => return Span { height: None, is_open: true },
        };
        Span { height: Some(height), is_open }
    }
}
