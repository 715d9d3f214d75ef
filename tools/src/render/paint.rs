//! The colour of a spot of ground.

use super::camera::{Vector, direction, dot};
use crate::picture::{BLACK, Colour, PAPER, Picture, ramp, text_width};

/// From the lowest ground to the highest.
const TINTS: [Colour; 6] =
    [[104, 156, 116], [158, 190, 128], [222, 216, 156], [216, 178, 126], [192, 156, 134], [244, 240, 236]];
const UNDERSIDE: Colour = [92, 84, 78];
const WIRE: Colour = [24, 28, 36];
const CONTOUR: Colour = [84, 48, 20];

pub struct Spot {
    pub height: f64,
    /// How much the height changes in a pixel, where it does so fastest.
    pub climb: f64,
    /// The pixels to the nearest edge of the triangle.
    pub to_edge: f64,
    /// `None` if the spot is seen from below.
    pub light: Option<f64>,
    /// That of the vertices, if they have any.
    pub colour: Option<Colour>,
}

pub struct Paint {
    /// Those of the lowest and the highest ground, which for depths are the other way round.
    heights: [f64; 2],
    sun: Vector,
    wireframe: bool,
    interval: Option<f64>,
}

impl Paint {
    /// The sun stands at the upper left of a view towards `azimuth`, or hills would look like hollows.
    pub fn new(heights: [f64; 2], azimuth: f64, wireframe: bool, interval: Option<f64>) -> Self {
        Self { heights, sun: direction(azimuth - 55.0, 42.0), wireframe, interval }
    }

    /// The brightness of ground with this normal: about 1 where it is flat.
    pub fn light(&self, normal: Vector) -> f64 {
        let length = dot(normal, normal).sqrt();
        // Light from the whole sky keeps some relief on the slopes that the sun misses.
        0.2 + 0.22 * normal[2] / length + 0.76 * (dot(normal, self.sun) / length).max(0.0)
    }

    pub fn colour(&self, spot: &Spot) -> Colour {
        let (Some(light), [low, high]) = (spot.light, self.heights) else { return UNDERSIDE };
        let tint = ramp(&TINTS, if high != low { (spot.height - low) / (high - low) } else { 0.0 });
        // A photograph has shadows of its own, so it needs less of the light.
        let (tint, light) = spot.colour.map_or((tint, light), |own| (own, light.midpoint(1.0)));
        let mut colour = tint.map(|channel| (f64::from(channel) * light) as u8);
        // `half` is half the line's width in pixels. Its sides fade over half a pixel.
        let mut line = |ink: Colour, distance: f64, half: f64, strength: f64| {
            if distance < half + 0.25 {
                colour = ramp(&[colour, ink], strength * (0.5 + 2.0 * (half - distance)).min(1.0));
            }
        };
        if let Some(interval) = self.interval {
            let nearest = (spot.height / interval).round();
            let half = if nearest % 5.0 == 0.0 { 0.75 } else { 0.4 };
            line(CONTOUR, (spot.height - nearest * interval).abs() / spot.climb, half, 0.75);
        }
        if self.wireframe {
            line(WIRE, spot.to_edge, 0.4, 0.7);
        }
        colour
    }

    /// Draws the tints between their lowest and highest height, in the bottom left corner.
    pub fn legend(&self, picture: &mut Picture, [_, height]: [u32; 2]) {
        const BAR: u32 = 128;
        let decimals =
            (2.0 - libm::log10((self.heights[1] - self.heights[0]).abs()).floor()).min(4.0) as usize;
        let [low, high] = self.heights.map(|height| format!(" {height:.decimals$} "));
        let (start, top) = (text_width(&low), height.saturating_sub(21));
        picture.fill([0, top], [start + BAR + text_width(&high), 21], PAPER);
        picture.text([0, top + 4], &low, BLACK);
        for x in 0..BAR {
            picture.fill([start + x, top + 4], [1, 13], ramp(&TINTS, f64::from(x) / f64::from(BAR - 1)));
        }
        picture.text([start + BAR, top + 4], &high, BLACK);
    }
}
