//! From rings that may touch, nest and overlap to the one outline of all that they enclose.

use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

use super::Region;
use super::boxes::{BoxTree, around};
use super::noding::noded;
use super::plane::{Place, Segment, centroid, turn};

pub type Cdt = ConstrainedDelaunayTriangulation<Point2<f64>>;
type Rings = Vec<Vec<Place>>;

/// The largest coordinate. Products of two must stay far from overflowing.
const FURTHEST: f64 = 1e15;

pub fn point([x, y]: Place) -> Point2<f64> {
    spade::mitigate_underflow(Point2::new(x, y))
}

fn place(point: Point2<f64>) -> Place {
    [point.x, point.y]
}

/// Whether a ray from `p` to the east crosses the segment. Its lower end counts, and its upper end does not.
pub fn is_crossed([a, b]: Segment, p: Place) -> bool {
    let (low, high) = if a[1] < b[1] { (a, b) } else { (b, a) };
    low[1] <= p[1] && p[1] < high[1] && turn(low, high, p) > 0.0
}

fn segments(rings: &Rings) -> impl Iterator<Item = Segment> {
    rings.iter().flat_map(|ring| ring.windows(2).map(|ends| [ends[0], ends[1]]))
}

/// A triangulation that has the segments as edges, or else one that crosses an earlier one.
fn triangulate(segments: &[Segment]) -> Result<Cdt, Segment> {
    const IN_RANGE: &str = "the coordinates have been checked";
    let mut cdt = Cdt::bulk_load(segments.iter().flatten().map(|&end| point(end)).collect()).expect(IN_RANGE);
    for &segment in segments {
        let [from, to] = segment.map(|end| cdt.insert(point(end)).expect(IN_RANGE));
        if from != to && cdt.try_add_constraint(from, to).is_empty() {
            return Err(segment);
        }
    }
    Ok(cdt)
}

/// Refuses rings of one feature that cross, since it is then not clear what they enclose.
fn uncrossed(feature: &Rings) -> Result<Cdt, String> {
    triangulate(&segments(feature).collect::<Vec<_>>()).map_err(|[[x, y], [to_x, to_y]]| {
        format!("the polygon crosses itself between {x}, {y} and {to_x}, {to_y}; mend it, as with `ogr2ogr -makevalid`")
    })
}

/// The outline of the features' union, with the inside on its left; or else the fault and the way out.
pub fn of(features: &[Rings]) -> Result<Vec<Segment>, String> {
    if !features.iter().flatten().flatten().flatten().all(|value| value.abs() <= FURTHEST) {
        return Err(format!("a coordinate is beyond {FURTHEST:e}; export it again"));
    }
    let cdt = if let [only] = features {
        uncrossed(only)?
    } else {
        features.iter().try_for_each(|feature| uncrossed(feature).map(drop))?;
        let reach = Region::grain(around(features.iter().flatten().flatten().copied())).reach;
        let attempt =
            |times: f64| triangulate(&noded(features.iter().flat_map(segments).collect(), times * reach));
        // Crossings that are about one reach apart may never settle, but become one with a wider reach.
        attempt(1.0).or_else(|_| attempt(32.0)).or_else(|_| attempt(1024.0)).map_err(|[[x, y], _]| {
            format!("the polygons are too tangled near {x}, {y}; dissolve them into one")
        })?
    };
    let inside = enclosed(&cdt, features);
    let borders =
        cdt.directed_edges().filter(|edge| inside[edge.face().index()] && !inside[edge.rev().face().index()]);
    let mut outline: Vec<Segment> = borders.map(|edge| edge.positions().map(place)).collect();
    if outline.is_empty() {
        return Err("the polygon has no area; give at least three corners that are not in line".into());
    }
    outline.sort_by_key(|segment| segment.map(|end| end.map(f64::to_bits)));
    Ok(outline)
}

/// For each face, whether it is inside. Faces that no ring parts are judged together, by the largest, since the middle
/// of a sliver may round to either side.
fn enclosed(cdt: &Cdt, features: &[Rings]) -> Vec<bool> {
    let owned = features.iter().enumerate().flat_map(|(k, rings)| segments(rings).map(move |ends| (k, ends)));
    let all: Vec<_> = owned.collect();
    let tree = BoxTree::new(all.iter().map(|segment| around(segment.1)));
    let is_inside = |p: Place| {
        let mut crossed = Vec::new();
        tree.visit([p[0], p[1], f64::INFINITY, p[1]], |k| {
            crossed.extend(is_crossed(all[k].1, p).then_some(all[k].0))
        });
        crossed.sort_unstable();
        crossed.chunk_by(|a, b| a == b).any(|of_one| of_one.len() % 2 == 1)
    };
    let (mut inside, mut seen) = (vec![false; cdt.num_all_faces()], vec![false; cdt.num_all_faces()]);
    for first in cdt.inner_faces() {
        if std::mem::replace(&mut seen[first.index()], true) {
            continue;
        }
        let (mut patch, mut done, mut is_open) = (vec![first], 0, false);
        while let Some(&face) = patch.get(done) {
            done += 1;
            for edge in face.adjacent_edges().into_iter().filter(|edge| !edge.is_constraint_edge()) {
                match edge.rev().face().as_inner() {
                    Some(next) if !std::mem::replace(&mut seen[next.index()], true) => patch.push(next),
                    Some(_) => {}
                    None => is_open = true,
                }
            }
        }
        let largest = patch.iter().max_by(|a, b| a.area().total_cmp(&b.area())).unwrap_or(&first);
        if !is_open && is_inside(centroid(largest.positions().map(place))) {
            patch.iter().for_each(|face| inside[face.index()] = true);
        }
    }
    inside
}
