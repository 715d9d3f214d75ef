//! The vertices on a tile's side. They depend on the heights along that side alone, so neighbours agree.

use tinz::Result;

use crate::pyramid::SIDE;

/// A side is first sampled in this many parts.
const PARTS: i32 = 256;

/// A distance along the side, and a height.
type Sample = (i32, f64);

/// The `k`th of `parts + 1` even places along a side.
pub fn division(k: i32, parts: i32) -> i32 {
    k * SIDE / parts
}

fn miss(a: Sample, b: Sample, p: Sample) -> f64 {
    (a.1 + (b.1 - a.1) * f64::from(p.0 - a.0) / f64::from(b.0 - a.0) - p.1).abs()
}

/// The vertices that keep a side within `tolerance`, among them the ends of `parts` even parts.
pub fn vertices(
    parts: i32,
    tolerance: f64,
    mut height: impl FnMut(i32) -> Result<f64>,
) -> Result<Vec<Sample>> {
    let mut sample = |along| height(along).map(|height| (along, height));
    let mut kept = vec![sample(0)?];
    for part in 0..parts {
        let (mut last, mut profile) = (kept[kept.len() - 1], Vec::new());
        profile.push(last);
        for k in 1..=PARTS / parts {
            let mut ahead = vec![sample(division(part * PARTS / parts + k, PARTS))?];
            // A kink is at most twice as far from the chord as the middle is.
            while let Some(&next) = ahead.last() {
                let middle = sample((last.0 + next.0) / 2)?;
                if miss(last, next, middle) > tolerance / 4.0 && next.0 - last.0 > 1 {
                    ahead.push(middle);
                } else {
                    last = next;
                    profile.extend(ahead.pop());
                }
            }
        }
        // Douglas-Peucker, from left to right.
        let (mut start, mut ends) = (0, vec![profile.len() - 1]);
        while let Some(&end) = ends.last() {
            let misses = (start + 1..end).map(|k| (k, miss(profile[start], profile[end], profile[k])));
            match misses.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|worst| worst.1 > tolerance / 2.0) {
                Some((worst, _)) => ends.push(worst),
                None => {
                    kept.push(profile[end]);
                    start = end;
                    ends.pop();
                }
            }
        }
    }
    Ok(kept)
}
