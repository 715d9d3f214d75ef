//! Seeded land and sea of any size, cheap enough to be made again whenever a window of it is read.

use tinz::Window;

use crate::fractal::noise;

/// The longest waves span 2^12 cells, so a large grid has many islands.
const WIDEST_OCTAVE: u32 = 12;
/// A wave's height over its length in cells.
const STEEPNESS: f64 = 0.4;
/// Lifts about three quarters of the cells out of the sea.
const MEAN_HEIGHT: f64 = 450.0;

/// The heights of a window, row by row, with NaN for the sea. Overlapping windows agree exactly.
pub fn continent(window: Window) -> Vec<f64> {
    let mut heights = waves(0, window);
    heights.iter_mut().for_each(|z| *z = if *z < 0.0 { f64::NAN } else { *z });
    heights
}

/// The sum of this octave and all wider ones, on a lattice of 2^`octave` cells. Each doubles the lattice of the
/// next by Chaikin's corner cutting, so all of them together cost a third more than the finest.
fn waves(octave: u32, Window { x, y, width, height }: Window) -> Vec<f64> {
    if octave > WIDEST_OCTAVE {
        return vec![MEAN_HEIGHT; width as usize * height as usize];
    }
    let wider = Window { x: x / 2, y: y / 2, width: width / 2 + 2, height: height / 2 + 2 };
    let (coarse, stride) = (waves(octave + 1, wider), wider.width as usize);
    let cut = |place: u32, a: f64, b: f64| a + (b - a) * [0.25, 0.75][place as usize % 2];
    let mut heights = Vec::with_capacity(width as usize * height as usize);
    for row in y..y + height {
        let (above, below) = coarse[(row / 2 - wider.y) as usize * stride..].split_at(stride);
        let line: Vec<_> = above.iter().zip(below).map(|(&a, &b)| cut(row, a, b)).collect();
        heights.extend((x..x + width).map(|column| {
            let left = (column / 2 - wider.x) as usize;
            let wave = if octave == 0 { 0.0 } else { noise(octave, column, row) * f64::from(1 << octave) };
            cut(column, line[left], line[left + 1]) + wave * STEEPNESS
        }));
    }
    heights
}
