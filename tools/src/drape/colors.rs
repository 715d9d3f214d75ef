//! The colours that a picture gives to vertices.

use std::panic::AssertUnwindSafe;

use tinz::{Colors, Window};

use super::{Drape, GREY, WINDOW};
use crate::picture::Colour;

/// A cell takes the mean of at most so many pixels each way.
const MAX_TAPS: f64 = 4.0;

impl Drape {
    /// Each is the mean over a square of this `side`, which is that of a grid's cell.
    pub(crate) fn into_colors(self, side: f64) -> Colors {
        // A picture is only read.
        let drape = AssertUnwindSafe(self);
        Colors::new(move |places| {
            drape.colors(places, side).map_err(|error| tinz::Error::Input(error.to_string()))
        })
    }

    fn colors(&self, places: &[[f64; 2]], side: f64) -> tinz_formats::Result<Vec<Colour>> {
        let [_, a, b, _, d, e] = self.georef.transform;
        let across = (side / (a * e - b * d).abs().sqrt()).min(WINDOW.into());
        let taps = across.round().clamp(1.0, MAX_TAPS);
        let offsets: Vec<_> =
            (0..taps as u32).map(|k| across * ((f64::from(k) + 0.5) / taps - 0.5)).collect();
        let pixels: Vec<_> =
            places.iter().map(|&[x, y]| self.georef.to_cell(x, y).map(|n| n + 0.5)).collect();
        let mut order: Vec<_> =
            (0..).zip(&pixels).map(|(k, pixel)| (pixel.map(|n| n as u32 / WINDOW), k)).collect();
        order.sort_unstable();
        let (mut colors, size) = (vec![GREY; places.len()], [self.photo.width(), self.photo.height()]);
        for near in order.chunk_by(|a, b| a.0 == b.0) {
            let reach = |pick: fn(f64, f64) -> f64, beyond: f64| {
                [0, 1].map(|axis| {
                    let extreme =
                        near.iter().map(|&(_, k): &(_, usize)| pixels[k][axis]).fold(f64::NAN, pick);
                    ((extreme + beyond) as u32).min(size[axis] - 1)
                })
            };
            let ([x, y], [right, bottom]) = (reach(f64::min, -across / 2.0), reach(f64::max, across / 2.0));
            let window = Window { x, y, width: right - x + 1, height: bottom - y + 1 };
            let read = self.photo.read(window)?;
            for &(_, k) in near {
                let ([column, row], mut sums) = (pixels[k], [0u32; 4]);
                for tap in offsets.iter().flat_map(|dy| offsets.iter().map(move |dx| [column + dx, row + dy]))
                {
                    // The outermost vertices of points may lie just on the picture's edge.
                    if (0..2).all(|axis| (-0.5..f64::from(size[axis]) + 0.5).contains(&tap[axis])) {
                        let [column, row] =
                            [(tap[0] as u32).clamp(x, right), (tap[1] as u32).clamp(y, bottom)];
                        let [red, green, blue, alpha] =
                            read[((row - y) * window.width + column - x) as usize].map(u32::from);
                        sums = [
                            sums[0] + red * alpha,
                            sums[1] + green * alpha,
                            sums[2] + blue * alpha,
                            sums[3] + alpha,
                        ];
                    }
                }
                if sums[3] > 0 {
                    colors[k] = [0, 1, 2].map(|channel| ((sums[channel] + sums[3] / 2) / sums[3]) as u8);
                }
            }
        }
        Ok(colors)
    }
}
