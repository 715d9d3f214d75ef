//! Cuts a mesh along an outline, one triangle at a time.
//!
//! Where the outline meets an edge follows from that edge alone, so the triangles on its two sides agree, also in
//! different blocks. A triangle is then divided in its own barycentric coordinates, in which those points lie exactly
//! on its sides. So rounding can misplace a cut by a hair, but cannot open a crack.

use std::collections::{HashMap, HashSet};

use spade::Triangulation;
use tinz::Tin;

use super::Region;
use super::boxes::{around, grown};
use super::outline::{Cdt, point};
use super::plane::{Place, Segment, along, between, centroid, flat, is_near, turn};

/// A triangle's corners in its own coordinates.
const CORNERS: [Place; 3] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];

/// How finely a cut is made.
#[derive(Clone, Copy)]
pub struct Grain {
    /// An outline that comes this near to a vertex or an edge goes through it.
    pub reach: f64,
    /// The x and y of new vertices are multiples of this, and their heights of that.
    pub pitch: Option<f64>,
    pub rise: Option<f64>,
}

impl Grain {
    /// For a mesh that will be written as `f32`, from an origin at most `radius` away. No two vertices then round to one.
    pub fn of_f32(radius: f64) -> Self {
        let pitch = libm::ldexp(1.0, libm::frexp(radius).1 - 22);
        Self { reach: 2.0 * pitch, pitch: Some(pitch), rise: None }
    }

    fn rounded(self, [x, y, z]: [f64; 3]) -> [f64; 3] {
        // Adding zero makes -0 and 0 the same bits.
        [(x, self.pitch), (y, self.pitch), (z, self.rise)]
            .map(|(n, step)| step.map_or(n, |step| (n / step).round() * step) + 0.0)
    }
}

/// A point of a triangle, in the triangle's coordinates and in the world's.
type Node = (Place, [f64; 3]);

impl Region {
    /// The part of a mesh that is inside. It has new vertices where the outline crosses its triangles, and no cracks.
    pub fn cut(&self, tin: Tin) -> Tin {
        let grain = Self::grain(around(tin.vertices.iter().copied()));
        self.cut_at(tin, grain)
    }

    /// The parts of lines that are inside. A line may be a single point.
    pub(crate) fn cut_lines(&self, lines: &[Vec<[f64; 3]>], grain: Grain) -> Vec<Vec<[f64; 3]>> {
        let mut parts: Vec<Vec<[f64; 3]>> = Vec::new();
        for line in lines {
            if line.iter().all(|&p| flat(p) == flat(line[0])) {
                parts.extend(line.first().filter(|&&p| self.covers(flat(p))).map(|_| line.clone()));
                continue;
            }
            let mut is_open = false;
            for ends in line.windows(2) {
                let ([a, b], mut shares) = ([ends[0], ends[1]], vec![0.0, 1.0]);
                self.tree.visit(around([a, b]), |segment| {
                    let [p, q] = self.outline[segment];
                    let [u, v] = [a, b].map(|end| turn(p, q, flat(end)));
                    let is_between = turn(flat(a), flat(b), p) * turn(flat(a), flat(b), q) <= 0.0;
                    shares.extend((u * v < 0.0 && is_between).then(|| u / (u - v)));
                });
                shares.sort_by(f64::total_cmp);
                let at = |share: f64| match share {
                    0.0 => a,
                    1.0 => b,
                    _ => grain.rounded(between(a, b, share)),
                };
                for span in shares.windows(2) {
                    let is_inside = self.covers(flat(between(a, b, span[0].midpoint(span[1]))));
                    match parts.last_mut() {
                        Some(part) if is_inside && is_open => part.push(at(span[1])),
                        _ if is_inside => parts.push(vec![at(span[0]), at(span[1])]),
                        _ => {}
                    }
                    is_open = is_inside;
                }
            }
        }
        parts
    }

    pub(crate) fn cut_at(&self, mut tin: Tin, grain: Grain) -> Tin {
        if self.holds(grown(around(tin.vertices.iter().copied()), grain.reach)) == Some(true) {
            return tin;
        }
        let mut is_lone = vec![true; tin.vertices.len()];
        let (mut added, mut near, mut parts) = (HashMap::new(), Vec::new(), Vec::new());
        for triangle in std::mem::take(&mut tin.triangles) {
            triangle.iter().for_each(|&vertex| is_lone[vertex as usize] = false);
            let corners = triangle.map(|vertex| tin.vertices[vertex as usize]);
            near.clear();
            self.tree.visit(grown(around(corners), 2.0 * grain.reach), |segment| near.push(segment));
            near.sort_unstable();
            let chains: Vec<_> = near.iter().map(|&k| chain(corners, self.outline[k], grain.reach)).collect();
            if chains.iter().flatten().all(|node| CORNERS.contains(&node.0)) {
                tin.triangles.extend(self.contains(centroid(corners.map(flat))).then_some(triangle));
                continue;
            }
            for part in divide(corners, &chains) {
                if !self.contains(centroid(part.map(|node| flat(node.1)))) {
                    continue;
                }
                let [a, b, c] =
                    part.map(|(own, [x, y, z])| match CORNERS.iter().position(|&corner| corner == own) {
                        Some(corner) => triangle[corner],
                        None => {
                            let [x, y, z] = grain.rounded([x, y, z]);
                            *added.entry([x, y].map(f64::to_bits)).or_insert_with(|| {
                                tin.vertices.push([x, y, z]);
                                tin.colors.extend(color_at(&tin.colors, triangle, own));
                                tin.vertices.len() as u32 - 1
                            })
                        }
                    });
                parts.extend((a != b && b != c && c != a).then_some([a, b, c]));
            }
        }
        tin.triangles.extend(unfolded(parts, &tin.vertices));
        let keeps = |(k, &vertex)| is_lone.get(k) == Some(&true) && self.covers(flat(vertex));
        let kept = tin.vertices.iter().enumerate().map(keeps).collect();
        without_unused(tin, kept)
    }
}

/// Where two new vertices round to one and a third between them does not, a sliver folds over its neighbour, and they
/// claim the same side of an edge. The smaller goes.
fn unfolded(mut parts: Vec<[u32; 3]>, vertices: &[[f64; 3]]) -> Vec<[u32; 3]> {
    let area = |part: &[u32; 3]| {
        let [a, b, c] = part.map(|vertex| flat(vertices[vertex as usize]));
        turn(a, b, c)
    };
    parts.sort_by(|a, b| area(b).total_cmp(&area(a)));
    let mut taken = HashSet::new();
    parts.retain(|&[a, b, c]| {
        let edges = [[a, b], [b, c], [c, a]];
        let is_free = !edges.iter().any(|edge| taken.contains(edge));
        taken.extend(edges.into_iter().filter(|_| is_free));
        is_free
    });
    parts
}

/// Leaves out the vertices that are neither `kept` nor a triangle's.
fn without_unused(mut tin: Tin, mut kept: Vec<bool>) -> Tin {
    tin.triangles.as_flattened().iter().for_each(|&vertex| kept[vertex as usize] = true);
    let count = |next: &mut u32, &kept: &bool| Some(std::mem::replace(next, *next + u32::from(kept)));
    let numbers: Vec<u32> = kept.iter().scan(0, count).collect();
    tin.triangles.as_flattened_mut().iter_mut().for_each(|vertex| *vertex = numbers[*vertex as usize]);
    keep(&mut tin, &kept);
    tin
}

/// Leaves only the `kept` vertices and their colours. The triangles are the caller's to renumber.
pub(crate) fn keep(tin: &mut Tin, kept: &[bool]) {
    let (mut vertices, mut colors) = (kept.iter(), kept.iter());
    tin.vertices.retain(|_| vertices.next() == Some(&true));
    tin.colors.retain(|_| colors.next() == Some(&true));
}

/// The colour at a place in a triangle's own coordinates, if its corners have any.
fn color_at(colors: &[[u8; 3]], triangle: [u32; 3], [u, v]: Place) -> Option<[u8; 3]> {
    let [a, b, c] = triangle.map(|vertex| colors.get(vertex as usize).map(|color| color.map(f64::from)));
    let (a, b, c) = (a?, b?, c?);
    Some([0, 1, 2].map(|k| (a[k] + u * (b[k] - a[k]) + v * (c[k] - a[k])).round() as u8))
}

/// The points at which a segment enters, leaves, ends in or touches a triangle, in its own order.
fn chain(corners: [[f64; 3]; 3], segment: Segment, reach: f64) -> Vec<Node> {
    let (places, mut nodes) = (corners.map(flat), Vec::new());
    let is_touched = places.map(|corner| is_near(segment, corner, reach));
    nodes.extend((0..3).filter(|&k| is_touched[k]).map(|k| (CORNERS[k], corners[k])));
    let mut is_on_edge = [false; 2];
    for (from, to) in [(0, 1), (1, 2), (2, 0)] {
        // The neighbour has this edge the other way round, and must do the same sums.
        let (from, to) = if places[from] < places[to] { (from, to) } else { (to, from) };
        let edge = [places[from], places[to]];
        let node = |share: f64, [x, y]: Place| {
            // With no more digits than this, one less the share is exact.
            let share =
                ((share / f64::EPSILON).round() * f64::EPSILON).clamp(f64::EPSILON, 1.0 - f64::EPSILON);
            (
                between(CORNERS[from], CORNERS[to], share),
                [x, y, between(corners[from], corners[to], share)[2]],
            )
        };
        let ends_here = segment.map(|end| is_near(edge, end, reach));
        for (k, end) in segment.into_iter().enumerate().filter(|&(k, _)| ends_here[k]) {
            is_on_edge[k] = true;
            if !edge.iter().any(|&corner| is_near([corner; 2], end, reach)) {
                nodes.push(node(along(edge, end), end));
            }
        }
        let [u, v] = edge.map(|corner| turn(segment[0], segment[1], corner));
        let [p, q] = segment.map(|end| turn(edge[0], edge[1], end));
        if u * v < 0.0 && p * q < 0.0 && ends_here == [false; 2] && !is_touched[from] && !is_touched[to] {
            let (share, [start, end]) = (u / (u - v), segment);
            let crossing = between(edge[0], edge[1], share);
            nodes.push(node(share, [0, 1].map(|k| if start[k] == end[k] { start[k] } else { crossing[k] })));
        }
    }
    for (end, _) in segment.into_iter().zip(is_on_edge).filter(|end| !end.1) {
        let [a, b, c] = places;
        let [u, v] = [turn(a, end, c), turn(a, b, end)].map(|part| part / turn(a, b, c));
        if u > 0.0 && v > 0.0 && u + v < 1.0 {
            let [a, b, c] = corners.map(|corner| corner[2]);
            nodes.push(([u, v], [end[0], end[1], a + u * (b - a) + v * (c - a)]));
        }
    }
    nodes.sort_by(|a, b| along(segment, flat(a.1)).total_cmp(&along(segment, flat(b.1))));
    nodes
}

/// The parts of a triangle, which no chain crosses.
fn divide(corners: [[f64; 3]; 3], chains: &[Vec<Node>]) -> Vec<[Node; 3]> {
    let (mut cdt, mut nodes) = (Cdt::new(), Vec::new());
    let mut insert = |node: &Node| {
        let handle = cdt.insert(point(node.0)).ok()?;
        nodes.extend((handle.index() == nodes.len()).then_some(*node));
        Some(handle)
    };
    for corner in CORNERS.into_iter().zip(corners) {
        insert(&corner);
    }
    let chains: Vec<Vec<_>> =
        chains.iter().map(|chain| chain.iter().filter_map(&mut insert).collect()).collect();
    for ends in chains.iter().flat_map(|chain| chain.windows(2)).filter(|ends| ends[0] != ends[1]) {
        // Two chains cross only where they are within rounding of each other, and then one will do.
        cdt.try_add_constraint(ends[0], ends[1]);
    }
    cdt.inner_faces().map(|face| face.vertices().map(|vertex| nodes[vertex.index()])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_folded_sliver_gives_way_to_its_neighbours() {
        let vertices = [[0.0, 0.0, 0.0], [9.0, 0.0, 0.0], [0.0, 9.0, 0.0], [0.0, -9.0, 0.0], [0.0, 0.1, 0.0]];
        let (sound, folded) = ([[0, 1, 2], [1, 0, 3]], [[0, 1, 4], [4, 1, 0]]);
        assert_eq!(unfolded([folded, sound].concat(), &vertices), sound);
    }
}
