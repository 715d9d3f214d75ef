//! Closes a height field into a solid: walls under every outline, and a floor that mirrors the top.

use std::io;

use super::local::{Vertex, unit};
use crate::error::invalid;

/// How far the copies of a pinched vertex move, as a share of the largest coordinate: 8 to 16 steps of `f32`.
const NUDGE: f32 = 1.0 / (1 << 20) as f32;

/// The corner after this one, where corners are numbered three to a triangle.
fn next(corner: usize) -> usize {
    corner - corner % 3 + (corner + 1) % 3
}

/// Gives `emit` the outward facets of a manifold whose floor is `base` below the lowest vertex.
pub(super) fn close(
    mut vertices: Vec<Vertex>,
    mut triangles: Vec<[u32; 3]>,
    base: f64,
    mut emit: impl FnMut([Vertex; 3]) -> io::Result<()>,
) -> io::Result<()> {
    let corners = triangles.as_flattened_mut();
    let Some(lowest) = corners.iter().map(|&k| vertices[k as usize][2]).reduce(f32::min) else {
        return Ok(());
    };
    let floor = (f64::from(lowest) - base) as f32;
    if !(floor.is_finite() && floor < lowest) {
        return Err(invalid("the base is too thin or too thick for 32-bit floats; choose another"));
    }
    let outline = part_pinches(&mut vertices, corners);
    check_distinct(&vertices, corners)?;
    let below = |[x, y, _]: Vertex| [x, y, floor];
    for corner in outline {
        let [a, b] = [corner, next(corner)].map(|corner| vertices[corners[corner] as usize]);
        emit([b, a, below(a)])?;
        emit([b, below(a), below(b)])?;
    }
    triangles.iter().try_for_each(|triangle| {
        let [a, b, c] = triangle.map(|k| vertices[k as usize]);
        emit([a, b, c])?;
        emit([a, c, b].map(below))
    })
}

/// Returns the corners at which an edge of the outline starts.
///
/// Where fans of triangles touch at a vertex only, four walls would share one edge. STL knows a vertex
/// by its position alone, so each fan gets a copy of its own, moved slightly into the fan.
fn part_pinches(vertices: &mut Vec<Vertex>, corners: &mut [u32]) -> Vec<usize> {
    let mut edges: Vec<_> = (0..corners.len()).map(|k| ([corners[k], corners[next(k)]], k)).collect();
    edges.sort_unstable();
    let find = |ends: [u32; 2]| edges.binary_search_by_key(&ends, |edge| edge.0).ok().map(|k| edges[k].1);
    let outline: Vec<_> = edges.iter().copied().filter(|&([a, b], _)| find([b, a]).is_none()).collect();
    let step = NUDGE * vertices.iter().fold(0.0f32, |most, p| most.max(p[0].abs()).max(p[1].abs()));
    let (pinches, original) = (outline.chunk_by(|a, b| a.0[0] == b.0[0]), corners.to_vec());
    for (&([pinch, first], start), rank) in
        pinches.filter(|fans| fans.len() > 1).flat_map(|fans| fans.iter().zip(1u32..))
    {
        let (copy, mut last, mut corner) = (vertices.len() as u32, first, Some(start));
        while let Some(k) = corner.filter(|&k| corners[k] == pinch) {
            (corners[k], last) = (copy, original[next(next(k))]);
            corner = find([pinch, last]);
        }
        let [from, p, to] = [last, pinch, first].map(|k| vertices[k as usize]);
        let leftwards = |a: Vertex, b: Vertex| unit([a[1] - b[1], b[0] - a[0], 0.0].map(f64::from));
        let (u, v) = (leftwards(from, p), leftwards(p, to));
        let [x, y, _] = unit([u[0] + v[0], u[1] + v[1], 0.0].map(f64::from));
        // Narrow fans point nearly the same way, so each moves by a distance of its own.
        let step = step * rank as f32;
        vertices.push([p[0] + step * x, p[1] + step * y, p[2]]);
    }
    outline.into_iter().map(|edge| edge.1).collect()
}

/// Vertices that round to one position would be one vertex to a reader, and spoil the solid.
fn check_distinct(vertices: &[Vertex], corners: &[u32]) -> io::Result<()> {
    let mut places = vec![None; vertices.len()];
    for &k in corners {
        // Adding zero makes -0 and 0 the same bits.
        places[k as usize] = Some([0, 1].map(|axis| (vertices[k as usize][axis] + 0.0).to_bits()));
    }
    places.sort_unstable();
    if places.windows(2).any(|pair| pair[0].is_some() && pair[0] == pair[1]) {
        return Err(invalid(
            "two vertices are too close for 32-bit floats, so the solid would not be manifold; \
             choose a coarser level or a smaller box",
        ));
    }
    Ok(())
}
