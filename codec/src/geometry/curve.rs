//! Hilbert's curve, along which any stretch of points is a compact group.

use super::point::Point;
use super::rect::Rect;

/// A key has this many bits of each coordinate, and a step of the table takes four.
const BITS: u32 = 16;

/// By orientation and four bits of x and of y: the next orientation, and then eight bits of the key.
static STEPS: [u16; 1024] = {
    let (mut steps, mut entry) = ([0; 1024], 0);
    while entry < 1024 {
        let (mut is_swapped, mut flip, mut key, mut bit) = (entry >> 9 == 1, entry >> 8 & 1, 0, 4);
        while bit > 0 {
            bit -= 1;
            let (x, y) = (entry >> (4 + bit) & 1 ^ flip, entry >> bit & 1 ^ flip);
            let (x, y) = if is_swapped { (y, x) } else { (x, y) };
            key = key << 2 | (3 * x) ^ y;
            if y == 0 {
                (is_swapped, flip) = (!is_swapped, flip ^ x);
            }
        }
        steps[entry] = ((is_swapped as usize) << 9 | flip << 8 | key) as u16;
        entry += 1;
    }
    steps
};

#[inline]
fn key(x: u32, y: u32) -> u64 {
    let (mut step, mut key) = (0, 0);
    for shift in [12, 8, 4, 0] {
        step = u32::from(STEPS[(step & 0x300 | (x >> shift & 15) << 4 | y >> shift & 15) as usize]);
        key = key << 8 | u64::from(step & 0xff);
    }
    key
}

/// Sorts up to 2^32 points along the curve. Those at one position end up together, in the order that they had.
pub(crate) fn along_curve<Z: Copy>(points: &[Point<Z>]) -> Vec<Point<Z>> {
    let Rect { min, max } = Rect::around(points);
    let span = max[0].abs_diff(min[0]).max(max[1].abs_diff(min[1]));
    let shift = (u32::BITS - span.leading_zeros()).saturating_sub(BITS);
    let keyed = |(index, p): (u64, &Point<Z>)| {
        key(p.x.abs_diff(min[0]) >> shift, p.y.abs_diff(min[1]) >> shift) << 32 | index
    };
    let mut keys: Vec<u64> = (0..).zip(points).map(keyed).collect();
    keys.sort_unstable();
    let mut sorted: Vec<_> = keys.iter().map(|&key| points[key as u32 as usize]).collect();
    // Points that the key cannot tell apart get a finer curve of their own.
    let mut start = 0;
    for ties in keys.chunk_by(|a, b| a >> 32 == b >> 32).map(<[u64]>::len) {
        if ties > 1 && shift > 0 {
            let finer = along_curve(&sorted[start..start + ties]);
            sorted[start..start + ties].copy_from_slice(&finer);
        }
        start += ties;
    }
    sorted
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_curve_goes_from_each_cell_to_one_beside_it() {
        let cells: Vec<_> = (0..64 * 64).map(|k| Point { x: k % 64 - 9, y: k / 64 + 5, z: () }).collect();
        let steps = |pair: &[Point<()>]| pair[0].minus(pair[1]).map(i64::abs).iter().sum::<i64>();
        assert!(along_curve(&cells).windows(2).all(|pair| steps(pair) == 1));
    }

    #[test]
    fn repeats_stay_together_and_in_order_beside_a_far_point() {
        let points =
            [(5, 0), (6, 1), (1 << 29, 2), (5, 3), (6, 4), (5, 5)].map(|(x, z)| Point { x, y: 0, z });
        assert_eq!(along_curve(&points).iter().map(|p| p.z).collect::<Vec<_>>(), [0, 3, 5, 1, 4, 2]);
    }
}
