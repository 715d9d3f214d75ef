use std::collections::HashSet;

use super::{Contour, Tracer};
use crate::Tin;

/// Rows `rows` of a grid, with y as the row and two triangles to a square. NaN is a void.
fn piece(width: u32, rows: std::ops::RangeInclusive<u32>, height: impl Fn(u32, u32) -> f64) -> Tin {
    let mut tin = Tin::default();
    for (y, x) in rows.flat_map(|y| (0..width).map(move |x| (y, x))) {
        let k = tin.vertices.len() as u32;
        tin.vertices.push([x.into(), y.into(), height(x, y)]);
        if x > 0 && k > width {
            tin.triangles.extend([[k - width - 1, k - width, k], [k - width - 1, k, k - 1]]);
        }
    }
    tin.triangles.retain(|corners| corners.iter().all(|&k| !tin.vertices[k as usize][2].is_nan()));
    tin
}

fn trace(tin: &Tin, heights: &[f64]) -> Vec<Contour> {
    let mut tracer = Tracer::new(heights.iter().copied());
    [tracer.add(tin), tracer.release(|_| true)].concat()
}

#[test]
fn a_peak_or_ridge_that_touches_a_height_gives_no_line() {
    assert_eq!(trace(&piece(3, 0..=2, |x, y| f64::from((x, y) == (1, 1))), &[1.0]), []);
    assert_eq!(trace(&piece(3, 0..=2, |x, _| f64::from(x == 1) * 3.0 * 0.1), &[0.3]), []);
}

#[test]
fn a_flat_is_outlined_on_its_lower_side_with_high_ground_on_the_left() {
    let lines = trace(&piece(5, 0..=2, |x, _| [0.0, 1.0, 1.0, 1.0, 2.0][x as usize]), &[1.0]);
    assert_eq!(lines, [Contour { height: 1.0, points: vec![[1.0, 2.0], [1.0, 1.0], [1.0, 0.0]] }]);
}

#[test]
fn pieces_full_of_ties_give_the_lines_of_the_whole() {
    let noise = |x: u32, y: u32| (x * 7919 + y * 104_729).wrapping_pow(2).wrapping_mul(2_654_435_761) >> 24;
    let height = |x, y| if noise(x, y) < 5 { f64::NAN } else { f64::from(noise(x, y) % 4) };
    let heights = [1.0, 1.5, 2.0, 3.0];
    let (mut tracer, mut lines) = (Tracer::new(heights), Vec::new());
    for top in (0..40).step_by(4) {
        lines.extend(tracer.add(&piece(40, top..=top + 4, height)));
        lines.extend(tracer.release(|[_, y]| y < f64::from(top + 4) || top == 36));
    }
    let key = |line: &Contour, k: usize| (line.height.to_bits(), line.points[k].map(f64::to_bits));
    let segments = |lines: &[Contour]| {
        let mut seen = HashSet::new();
        for (line, k) in lines.iter().flat_map(|line| (1..line.points.len()).map(move |k| (line, k))) {
            let (a, b) = (key(line, k - 1), key(line, k));
            assert!(seen.insert((a, b)) && !seen.contains(&(b, a)), "a segment is doubled or empty");
        }
        seen
    };
    assert!(segments(&lines).len() > 2000);
    assert_eq!(segments(&lines), segments(&trace(&piece(40, 0..=40, height), &heights)));
    let open = || lines.iter().filter(|line| !line.is_closed());
    let starts: HashSet<_> = open().map(|line| key(line, 0)).collect();
    for line in open() {
        assert!(!starts.contains(&key(line, line.points.len() - 1)), "two lines are not joined");
        let [x, y] = line.points[0];
        let around = |at: f64| (at - 1.0).floor() as u32..=(at + 1.0).ceil() as u32;
        let by_void = around(x).any(|x| around(y).any(|y| height(x, y).is_nan()));
        assert!(by_void || x % 39.0 == 0.0 || y % 40.0 == 0.0, "a line starts inside, at {x}, {y}");
    }
}

#[test]
fn simplifying_keeps_what_stands_out_and_a_ring_stays_a_ring() {
    let points = vec![[0.0, 0.0], [1.0, 0.1], [2.0, 0.0], [3.0, 2.0], [4.0, 0.0]];
    let mut line = Contour { height: 0.0, points };
    line.simplify(0.5, [1.0; 2]);
    assert_eq!(line.points, [[0.0, 0.0], [2.0, 0.0], [3.0, 2.0], [4.0, 0.0]]);
    line.points.push([0.0, 0.0]);
    line.simplify(100.0, [1.0; 2]);
    assert_eq!(line.points, [[0.0, 0.0], [3.0, 2.0], [4.0, 0.0], [0.0, 0.0]]);
}

#[test]
fn a_clipped_ring_is_not_broken_at_its_start() {
    let points = vec![[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0], [0.0, 0.0]];
    let ring = Contour { height: 0.0, points };
    let parts = ring.clip([-1.0, -1.0, 2.0, 1.0]);
    assert_eq!(parts, [Contour { height: 0.0, points: vec![[0.0, 1.0], [0.0, 0.0], [2.0, 0.0]] }]);
    assert_eq!(ring.clip([-1.0, -1.0, 5.0, 5.0]), [ring]);
}
