//! How a line bends: the secant and disk measures of Andrews, "Simplifying Terrain Models and Measuring Terrain
//! Model Accuracy" (1996), section 3.2.

use std::f64::consts::{FRAC_PI_2, PI};

use super::Contour;

type Point = [f64; 2];

/// Measures how a [`Contour`] bends around any distance along it.
///
/// Both measures are 0 on a straight line, positive where it turns left, as around a spur or a hill, and negative
/// in a valley or a pit. Each looks through a *window*, which sets the size of the forms that it sees.
///
/// ```
/// let hill: Vec<f64> = (0..441).map(|k| -f64::hypot((k % 21 - 10).into(), (k / 21 - 10).into())).collect();
/// let file = tinz::encode(&tinz::Grid::new(21, &hill), &tinz::Options::within(0.01))?;
/// let mut tracer = tinz::Tracer::new([-8.0]);
/// let mut rings = tracer.add(&tinz::decode(&file.bytes)?);
/// rings.extend(tracer.release(|_| true));
///
/// let concavity = tinz::Concavity::of(&rings[0], [1.0, 1.0]);
/// assert!(concavity.secant(0.0, 4.0) > Some(0.0) && concavity.disk(0.0, 4.0) > Some(0.0));
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Concavity<'a> {
    line: &'a Contour,
    scale: [f64; 2],
    /// From the start of the line to each point.
    distances: Vec<f64>,
}

fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn between(a: Point, b: Point, share: f64) -> Point {
    [0, 1].map(|k| a[k] + share * (b[k] - a[k]))
}

/// The direction of a vector, from 0 up to a whole turn. The system's `atan2` differs between machines.
fn angle([x, y]: Point) -> f64 {
    if y < 0.0 {
        return PI + angle([-x, -y]);
    } else if x < 0.0 {
        return FRAC_PI_2 + angle([y, -x]);
    }
    // At a sixteenth of the angle, eight terms of the series give every digit.
    let halve = |tangent: f64| tangent / (1.0 + (1.0 + tangent * tangent).sqrt());
    let tangent = halve(halve(halve(y / (x + (x * x + y * y).sqrt()))));
    16.0 * tangent * (0..8).rev().fold(0.0, |sum, k| 1.0 / f64::from(2 * k + 1) - tangent * tangent * sum)
}

/// Follows a path from the origin to the circle of `radius`. Gives the crossing, and twice the area swept so far.
fn leave_disk(path: impl Iterator<Item = Point>, radius: f64) -> Option<(Point, f64)> {
    let (mut last, mut area) = ([0.0; 2], 0.0);
    for next in path {
        if dot(next, next) >= radius * radius {
            let step = [next[0] - last[0], next[1] - last[1]];
            let (a, b, c) = (dot(step, step), dot(last, step), dot(last, last) - radius * radius);
            let crossing = between(last, next, ((b * b - a * c).sqrt() - b) / a);
            return Some((crossing, area + cross(last, crossing)));
        }
        (last, area) = (next, area + cross(last, next));
    }
    None
}

impl<'a> Concavity<'a> {
    /// Lengths are measured after multiplying x and y by `scale`.
    pub fn of(line: &'a Contour, scale: [f64; 2]) -> Self {
        let mut distances = vec![0.0];
        for pair in line.points.windows(2) {
            let step = [0, 1].map(|k| (pair[1][k] - pair[0][k]) * scale[k]);
            distances.push(distances[distances.len() - 1] + dot(step, step).sqrt());
        }
        Self { line, scale, distances }
    }

    /// The length of the line.
    pub fn length(&self) -> f64 {
        self.distances[self.distances.len() - 1]
    }

    /// The area between the line and a secant, over the secant's square. The secant joins the points that are
    /// `window` along the line on either side of `distance`. A right angle has 1/4, and there is no limit.
    ///
    /// It is `None` if the window passes an end, or goes all round a ring.
    pub fn secant(&self, distance: f64, window: f64) -> Option<f64> {
        if window <= 0.0 || (self.line.is_closed() && 2.0 * window >= self.length()) {
            return None;
        }
        let section = self.section(distance - window, distance + window)?;
        let section: Vec<_> = section.iter().map(|&point| self.offset(point, section[0])).collect();
        let area: f64 = section.windows(2).map(|pair| cross(pair[0], pair[1])).sum();
        let secant = section[section.len() - 1];
        Some(area / 2.0 / dot(secant, secant)).filter(|ratio| ratio.is_finite())
    }

    /// By what share the ground on the line's left falls short of half the disk of `radius` around the point at
    /// `distance`. It lies between -1 and 1, and a right angle has 1/2. The line counts until it first leaves.
    ///
    /// It is `None` if the line ends in the disk, or is a ring within it.
    pub fn disk(&self, distance: f64, radius: f64) -> Option<f64> {
        let (segment, centre) = self.locate(distance).filter(|_| radius > 0.0)?;
        let (before, after) = self.line.points.split_at(segment + 1);
        let (around_before, around_after) =
            if self.line.is_closed() { (before, after) } else { (&[][..], &[][..]) };
        let offset = |&point: &Point| self.offset(point, centre);
        let (head, ahead) = leave_disk(after.iter().chain(around_before).map(offset), radius)?;
        let (tail, behind) = leave_disk(around_after.iter().chain(before).rev().map(offset), radius)?;
        // The left side is bounded by the line from tail to head, and by the circle from there back to the tail.
        let left = (ahead - behind) / (radius * radius) + angle([dot(head, tail), cross(head, tail)]);
        Some(1.0 - left / PI).filter(|ratio| ratio.is_finite()).map(|ratio| ratio.clamp(-1.0, 1.0))
    }

    /// The world positions of the line between two distances. On a ring it may pass the start, once.
    pub fn section(&self, from: f64, to: f64) -> Option<Vec<[f64; 2]>> {
        let ((first, start), (last, end)) = (self.locate(from)?, self.locate(to)?);
        let (points, wraps) = (&self.line.points, self.wrapped(to) <= self.wrapped(from) && from < to);
        let inner = if wraps {
            [&points[first + 1..], &points[1..=last]]
        } else {
            [points.get(first + 1..=last)?, &[]]
        };
        let mut section = [&[start], inner[0], inner[1], &[end]].concat();
        section.dedup();
        Some(section)
    }

    fn wrapped(&self, distance: f64) -> f64 {
        if self.line.is_closed() { distance.rem_euclid(self.length()) } else { distance }
    }

    /// The segment and the world position at a distance.
    fn locate(&self, distance: f64) -> Option<(usize, Point)> {
        let distance = Some(self.wrapped(distance)).filter(|at| (0.0..=self.length()).contains(at))?;
        let (distances, points) = (&self.distances, &self.line.points);
        let k =
            distances[..distances.len() - 1].partition_point(|&start| start <= distance).checked_sub(1)?;
        let share = (distance - distances[k]) / (distances[k + 1] - distances[k]);
        Some((k, if share < 1.0 { between(points[k], points[k + 1], share) } else { points[k + 1] }))
    }

    fn offset(&self, point: Point, origin: Point) -> Point {
        [0, 1].map(|k| (point[k] - origin[k]) * self.scale[k])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(points: impl IntoIterator<Item = Point>) -> Contour {
        Contour { height: 0.0, points: points.into_iter().collect() }
    }

    #[track_caller]
    fn assert_measures(concavity: &Concavity, distance: f64, window: f64, expected: [f64; 2], slack: f64) {
        let found = [concavity.secant(distance, window).unwrap(), concavity.disk(distance, window).unwrap()];
        assert!((0..2).all(|k| (found[k] - expected[k]).abs() < slack), "{found:?} is not {expected:?}");
    }

    #[test]
    fn a_straight_line_has_none_and_is_undefined_near_its_ends() {
        let line = line([0.0, 1.0, 2.5, 7.0, 10.0].map(|t| [5e5 + 3.0 * t, 4e6 - 4.0 * t]));
        let concavity = Concavity::of(&line, [1.0; 2]);
        for distance in [10.5, 12.5, 30.0] {
            assert_measures(&concavity, distance, 10.0, [0.0; 2], 1e-9);
        }
        for (distance, window) in [(9.0, 10.0), (41.0, 10.0), (25.0, 0.0), (f64::NAN, 1.0), (25.0, f64::NAN)]
        {
            assert_eq!([concavity.secant(distance, window), concavity.disk(distance, window)], [None; 2]);
        }
    }

    #[test]
    fn a_corner_has_those_of_its_turn_at_any_scale() {
        for turn in [-2.5, -FRAC_PI_2, 0.3, FRAC_PI_2, 3.0] {
            let line = line([[-5.0, 0.0], [0.0, 0.0], [5.0 * turn.cos(), 20.0 * turn.sin()]]);
            for window in [0.1, 9.0] {
                let expected = [(turn / 2.0).tan() / 4.0, turn / PI];
                assert_measures(&Concavity::of(&line, [2.0, 0.5]), 10.0, window, expected, 1e-9);
            }
        }
    }

    #[test]
    fn a_circle_has_the_same_all_round() {
        let points = (0..=2000).map(|k| f64::from(k % 2000) * PI / 1000.0).map(|a| [a.cos(), a.sin()]);
        for (ring, sign) in [(line(points.clone()), 1.0), (line(points.rev()), -1.0)] {
            let concavity = Concavity::of(&ring, [1.0; 2]);
            // A circular segment of two radians, and the lens of two unit circles through each other's centres.
            let secant = (1.0 - 2f64.sin() / 2.0) / (4.0 * 1f64.sin().powi(2));
            let disk = 1.0 - (2.0 * PI / 3.0 - 3f64.sqrt() / 2.0) / FRAC_PI_2;
            for distance in [0.0, 0.4, 3.0, 6.2, -1.0] {
                assert_measures(&concavity, distance, 1.0, [sign * secant, sign * disk], 1e-5);
            }
            assert_eq!([concavity.secant(1.0, 3.2), concavity.disk(1.0, 2.1)], [None; 2]);
            assert_eq!(concavity.section(0.0, concavity.length()), Some(ring.points.clone()));
        }
    }
}
