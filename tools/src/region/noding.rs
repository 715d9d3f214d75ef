//! Splits segments where they cross or touch, so that they meet only at their ends.

use super::boxes::{BoxTree, around, grown};
use super::plane::{Place, Segment, along, between, is_near, turn};

/// Splitting bends a segment by a hair, which can make it touch another. That settles within a few rounds.
const ROUNDS: usize = 8;

/// Points within `reach` of each other become one, and a segment goes through every point within `reach` of it.
pub fn noded(mut segments: Vec<Segment>, reach: f64) -> Vec<Segment> {
    for _ in 0..ROUNDS {
        let next = split(&segments, reach);
        if next == segments {
            break;
        }
        segments = next;
    }
    segments
}

fn crossing([a, b]: Segment, [p, q]: Segment) -> Option<Place> {
    let [u, v] = [a, b].map(|end| turn(p, q, end));
    (u * v < 0.0 && turn(a, b, p) * turn(a, b, q) < 0.0).then(|| between(a, b, u / (u - v)))
}

fn split(segments: &[Segment], reach: f64) -> Vec<Segment> {
    let tree = BoxTree::new(segments.iter().map(|&segment| around(segment)));
    // The ends come first, so a crossing moves onto an end and not the other way.
    let mut points = segments.concat();
    for (k, &own) in segments.iter().enumerate() {
        tree.visit(around(own), |other| points.extend(crossing(own, segments[other]).filter(|_| k < other)));
    }
    let tree = BoxTree::new(points.iter().map(|&point| around([point])));
    for k in 0..points.len() {
        let mut first = k;
        tree.visit(grown(around([points[k]]), reach), |other| first = first.min(other));
        points[k] = points[first];
    }
    let mut parts = Vec::new();
    for (&segment, &[from, to]) in segments.iter().zip(points.as_chunks().0) {
        let mut stops = vec![from];
        tree.visit(grown(around(segment), reach), |k| {
            let point = points[k];
            stops.extend((point != from && point != to && is_near(segment, point, reach)).then_some(point));
        });
        stops[1..].sort_by(|&a, &b| along(segment, a).total_cmp(&along(segment, b)));
        stops.push(to);
        stops.dedup();
        parts.extend(
            stops
                .windows(2)
                .map(|ends| if ends[0] < ends[1] { [ends[0], ends[1]] } else { [ends[1], ends[0]] }),
        );
    }
    parts.sort_by_key(|part| part.map(|end| end.map(f64::to_bits)));
    parts.dedup();
    parts
}
