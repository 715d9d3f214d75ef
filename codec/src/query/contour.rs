//! A contour line, and what can be done to a finished one.

/// A line of equal height, with the higher ground on its left.
///
/// ```
/// let slope: Vec<f64> = (0..81).map(|k| f64::from(k % 9)).collect();
/// let file = tinz::encode(&tinz::Grid::new(9, &slope), &tinz::Options::within(0.0))?;
/// let mut tracer = tinz::Tracer::new([2.5]);
/// tracer.add(&tinz::decode(&file.bytes)?);
///
/// let mut line = tracer.release(|_| true).remove(0);
/// line.simplify(0.01, [1.0, 1.0]);
/// assert!(line.points.len() == 2 && !line.is_closed());
/// assert_eq!(line.clip([0.0, 0.0, 8.0, 4.0])[0].points, [[2.5, 4.0], [2.5, 0.0]]);
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contour {
    /// The height of every point.
    pub height: f64,
    /// Two or more world positions, each different from the last. A ring ends with its first.
    pub points: Vec<[f64; 2]>,
}

/// The squared distance from `p` to the segment from `a` to `b`.
fn distance_squared(p: [f64; 2], a: [f64; 2], b: [f64; 2]) -> f64 {
    let [[px, py], [bx, by]] = [p, b].map(|q| [q[0] - a[0], q[1] - a[1]]);
    let length = bx * bx + by * by;
    let along = if length > 0.0 { ((px * bx + py * by) / length).clamp(0.0, 1.0) } else { 0.0 };
    let [dx, dy] = [px - along * bx, py - along * by];
    dx * dx + dy * dy
}

/// The part of a segment in a box, by Liang and Barsky's method. An end in the box stays exactly as it is.
fn clip_segment(a: [f64; 2], b: [f64; 2], bounds: [f64; 4]) -> Option<[[f64; 2]; 2]> {
    let (mut from, mut to) = (0.0f64, 1.0f64);
    for k in 0..2 {
        if a[k] != b[k] {
            let [low, high] = [bounds[k], bounds[k + 2]].map(|side| (side - a[k]) / (b[k] - a[k]));
            (from, to) = (from.max(low.min(high)), to.min(low.max(high)));
        } else if !(bounds[k]..=bounds[k + 2]).contains(&a[k]) {
            return None;
        }
    }
    let at = |t: f64| [0, 1].map(|k| (a[k] + t * (b[k] - a[k])).max(bounds[k]).min(bounds[k + 2]));
    let ends = [at(from), if to == 1.0 { b } else { at(to) }];
    (from < to && ends[0] != ends[1]).then_some(ends)
}

impl Contour {
    /// Whether the line is a ring.
    pub fn is_closed(&self) -> bool {
        self.points.first() == self.points.last()
    }

    /// Leaves out points by Douglas and Peucker's method, so that none is further than `tolerance` from the
    /// line. Distances are measured after multiplying x and y by `scale`.
    ///
    /// The ends stay, and a ring keeps at least three corners. Neighbouring lines may come to cross.
    pub fn simplify(&mut self, tolerance: f64, scale: [f64; 2]) {
        let Some(last) = self.points.len().checked_sub(1) else { return };
        let at = |k: usize| [self.points[k][0] * scale[0], self.points[k][1] * scale[1]];
        let mut kept = vec![false; last + 1];
        (kept[0], kept[last]) = (true, true);
        let mut spans = vec![(0, last, if self.is_closed() { 2u8 } else { 0 })];
        while let Some((from, to, forced)) = spans.pop() {
            let distances = (from + 1..to).map(|k| (distance_squared(at(k), at(from), at(to)), k));
            let Some((distance, k)) = distances.max_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
            if distance > if forced > 0 { 0.0 } else { tolerance * tolerance } {
                kept[k] = true;
                spans.extend([(from, k), (k, to)].map(|(from, to)| (from, to, forced.saturating_sub(1))));
            }
        }
        let mut kept = kept.into_iter();
        self.points.retain(|_| kept.next() == Some(true));
    }

    /// The parts of the line within `[west, south, east, north]`.
    pub fn clip(&self, bounds: [f64; 4]) -> Vec<Contour> {
        let mut parts: Vec<Vec<[f64; 2]>> = Vec::new();
        for [a, b] in self.points.windows(2).filter_map(|pair| clip_segment(pair[0], pair[1], bounds)) {
            match parts.last_mut() {
                Some(part) if part.last() == Some(&a) => part.push(b),
                _ => parts.push(vec![a, b]),
            }
        }
        // Where a ring happens to start is no reason for a break.
        if let [first, .., last] = &mut parts[..]
            && last.last() == first.first()
        {
            last.extend(&first[1..]);
            parts.swap_remove(0);
        }
        parts.into_iter().map(|points| Contour { height: self.height, points }).collect()
    }
}
