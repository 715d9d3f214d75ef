//! Triangles into pixels, with a z-buffer.
//!
//! Edges are found in homogeneous coordinates (Olano and Greer), so a triangle that reaches behind the eye
//! needs no clipping. Two triangles compute their common edge with opposite signs, which leaves no gaps.

use std::num::NonZero;

use tinz::Tin;

use super::camera::{Camera, Vector, cross, dot};
use super::paint::{Paint, Spot};
use crate::picture::{Colour, PAPER, Picture, WHITE};

/// A picture gets up to three by three samples in a pixel, while they are no more than this.
const SAMPLE_BUDGET: u64 = 16_000_000;

pub struct Canvas<'a> {
    camera: &'a Camera,
    paint: &'a Paint,
    /// Samples along the side of a pixel.
    density: u32,
    /// In samples.
    size: [u32; 2],
    colours: Vec<Colour>,
    /// The inverse of the depth; 0 where nothing is drawn.
    nearness: Vec<f32>,
}

/// The samples whose centres lie from `low` to `high`.
fn samples(low: f64, high: f64, size: u32) -> std::ops::Range<u32> {
    (low - 0.5).ceil() as u32..((high + 0.5).floor() as u32).min(size)
}

impl<'a> Canvas<'a> {
    pub fn new(pixels: [u32; 2], camera: &'a Camera, paint: &'a Paint) -> Self {
        let count = |density: u32| pixels.iter().map(|&side| u64::from(side * density)).product::<u64>();
        let density = [3, 2].into_iter().find(|&density| count(density) <= SAMPLE_BUDGET).unwrap_or(1);
        let (size, count) = (pixels.map(|side| side * density), count(density) as usize);
        Self { camera, paint, density, size, colours: vec![WHITE; count], nearness: vec![0.0; count] }
    }

    pub fn draw(&mut self, piece: &Tin) {
        for triangle in &piece.triangles {
            let colours = (!piece.colors.is_empty()).then(|| triangle.map(|k| piece.colors[k as usize]));
            self.triangle(triangle.map(|k| piece.vertices[k as usize]), colours);
        }
    }

    fn triangle(&mut self, world: [Vector; 3], colours: Option<[Colour; 3]>) {
        let channels = colours.map(|colours| [0, 1, 2].map(|k| colours.map(|corner| f64::from(corner[k]))));
        let local = world.map(|corner| self.camera.local(corner));
        let seen = local.map(|corner| self.camera.project(corner, self.size));
        let edges = [0, 1, 2].map(|k| cross(seen[(k + 1) % 3], seen[(k + 2) % 3]));
        let volume = dot(edges[0], seen[0]);
        if !volume.is_normal() {
            return;
        }
        // At a place in the picture, each gives its corner's weight, times the volume over the depth.
        let edges = edges.map(|edge| edge.map(|term| term * volume.signum()));
        let [u, v] = [1, 2].map(|corner| [0, 1, 2].map(|k| local[corner][k] - local[0][k]));
        // Rows run downwards, so the ground's upper side has a negative volume.
        let light = (volume < 0.0).then(|| self.paint.light(cross(u, v)));
        let [east, north] = [0, 1].map(|k| local.map(|corner| corner[k]));
        let (heights, pixel) = (world.map(|corner| corner[2]), f64::from(self.density));
        let rises = heights.map(|height| height - heights[0]);
        let slopes = [0, 1].map(|k| edges.map(|edge| edge[k] * pixel));
        let steepness = [0, 1, 2].map(|k| (slopes[0][k] * slopes[0][k] + slopes[1][k] * slopes[1][k]).sqrt());
        let [a, b, c] = seen.map(|corner| corner[1] / corner[2]);
        let ahead = seen.iter().all(|corner| corner[2] > 0.0);
        let (top, bottom) = if ahead { (a.min(b).min(c), a.max(b).max(c)) } else { (0.0, f64::INFINITY) };
        for row in samples(top, bottom, self.size[1]) {
            let starts = edges.map(|edge| edge[1] * (f64::from(row) + 0.5) + edge[2]);
            let (mut left, mut right) = (0.0, f64::INFINITY);
            for (start, [slope, ..]) in starts.into_iter().zip(edges) {
                if slope > 0.0 {
                    left = f64::max(left, -start / slope);
                } else if slope < 0.0 {
                    right = right.min(-start / slope);
                } else if start < 0.0 {
                    right = 0.0;
                }
            }
            for column in samples(left, right, self.size[0]) {
                let weights = [0, 1, 2].map(|k| edges[k][0] * (f64::from(column) + 0.5) + starts[k]);
                let total = weights[0] + weights[1] + weights[2];
                let (at, nearness) =
                    (row as usize * self.size[0] as usize + column as usize, total / volume.abs());
                let beyond = |axis: Vector, k: usize| dot(weights, axis).abs() > self.camera.reach[k] * total;
                if nearness as f32 <= self.nearness[at] || beyond(east, 0) || beyond(north, 1) {
                    continue;
                }
                let rise = dot(weights, rises) / total;
                let [dx, dy] = slopes.map(|slope| dot(slope, rises.map(|corner| corner - rise)) / total);
                let spot = Spot {
                    height: heights[0] + rise,
                    climb: (dx * dx + dy * dy).sqrt(),
                    to_edge: (0..3).map(|k| weights[k] / steepness[k]).fold(f64::INFINITY, f64::min),
                    light,
                    colour: channels
                        .map(|all| all.map(|channel| (dot(weights, channel) / total + 0.5) as u8)),
                };
                (self.colours[at], self.nearness[at]) = (self.paint.colour(&spot), nearness as f32);
            }
        }
    }

    /// Each pixel is the mean of its samples. In a map, those with no ground are transparent and do not count, so
    /// that its edges have no white fringe.
    pub fn finish(self, is_map: bool) -> Picture {
        let (density, [width, height]) = (self.density, self.size.map(|side| side / self.density));
        let (mut picture, most) = (Picture::new([width, height], WHITE), if is_map { PAPER } else { WHITE });
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let (mut sum, mut count) = ([0u32; 3], 0u32);
            for row in y * density..(y + 1) * density {
                let start = row as usize * self.size[0] as usize + (x * density) as usize;
                for at in (start..start + density as usize).filter(|&at| !is_map || self.nearness[at] > 0.0) {
                    (sum, count) = ([0, 1, 2].map(|k| sum[k] + u32::from(self.colours[at][k])), count + 1);
                }
            }
            if let Some(count) = NonZero::new(count) {
                picture.set([x, y], [0, 1, 2].map(|k| most[k].min((sum[k] / count) as u8)));
            }
        }
        if is_map {
            picture.clear_white();
        }
        picture
    }
}
