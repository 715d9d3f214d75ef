//! Scan conversion of a triangle over a grid: the inner loop of the encoder.
//!
//! All errors are integers multiplied by twice the triangle's area, so they are exact, and the same
//! with any vector instructions.

use fearless_simd::{Level, dispatch, f32x8, i32x8, prelude::*};

use super::source::{Energy, Fit, Source};
use crate::geometry::{Point, Rect, VOID, orient};

const LANES: usize = 8;

/// One block of a grid.
pub(crate) struct GridSource {
    rect: Rect,
    width: usize,
    /// Row by row, with room for a vector load at the last cell.
    samples: Vec<i32>,
    /// The void cells above and to the left of each cell corner; empty if there are none.
    voids: Vec<u32>,
    /// Up to this twice-area, errors fit the 32-bit lanes.
    lane_area: i64,
    level: Level,
}

/// A linear function of the cell: its value at the top left of the bounding box, and its two slopes.
#[derive(Clone, Copy)]
struct Ramp {
    start: i64,
    dx: i64,
    dy: i64,
}

/// A triangle, ready to scan.
struct Shape {
    bounds: Rect,
    area: i64,
    /// The weight of each corner, and 1 where the edge opposite is not this triangle's to measure.
    weights: [Ramp; 3],
    open: [i64; 3],
    /// The height times `area`.
    plane: Ramp,
}

impl GridSource {
    /// `slack` is how far a vertex may lie from its sample.
    pub fn new(width: usize, mut samples: Vec<i32>, slack: u32) -> Self {
        let height = samples.len() / width;
        let valid = samples.iter().filter(|&&z| z != VOID);
        let (low, high) = valid.fold((i32::MAX, 0), |(low, high), &z| (low.min(z), high.max(z)));
        let reach = (i64::from(high) - i64::from(low)).max(0) + i64::from(slack) + 1;
        let mut voids = Vec::new();
        if samples.contains(&VOID) {
            voids.resize(width + 1, 0);
            for row in samples.chunks(width) {
                let mut in_row = 0;
                voids.push(0);
                for &z in row {
                    in_row += u32::from(z == VOID);
                    voids.push(voids[voids.len() - width - 1] + in_row);
                }
            }
        }
        samples.extend([0; LANES]);
        let rect = Rect { min: [0, 0], max: [width as i32 - 1, height as i32 - 1] };
        Self { rect, width, samples, voids, lane_area: i64::from(i32::MAX) / reach, level: Level::new() }
    }

    #[inline(always)]
    fn shape(&self, [a, b, c]: [Point; 3]) -> Shape {
        let min = [a.x.min(b.x).min(c.x), a.y.min(b.y).min(c.y)];
        let max = [a.x.max(b.x).max(c.x), a.y.max(b.y).max(c.y)];
        let origin = Point { x: min[0], y: min[1], z: 0 };
        let ramp = |from: Point, to: Point| {
            let [dx, dy] = to.minus(from);
            Ramp { start: orient(from, to, origin), dx: -dy, dy: dx }
        };
        // The top-left rule gives each cell to one triangle. The far sides have no second triangle.
        let open = |from: Point, to: Point| {
            let far = ((from.x == self.rect.max[0]) & (to.x == from.x))
                | ((from.y == self.rect.max[1]) & (to.y == from.y));
            i64::from(!(far | (to.y < from.y) | ((to.y == from.y) & (to.x > from.x))))
        };
        let [u, v, w] = [ramp(b, c), ramp(c, a), ramp(a, b)];
        let blend = |u: i64, v: i64, w: i64| u * i64::from(a.z) + v * i64::from(b.z) + w * i64::from(c.z);
        Shape {
            bounds: Rect { min, max },
            area: u.start + v.start + w.start,
            weights: [u, v, w],
            open: [open(b, c), open(c, a), open(a, b)],
            plane: Ramp {
                start: blend(u.start, v.start, w.start),
                dx: blend(u.dx, v.dx, w.dx),
                dy: blend(u.dy, v.dy, w.dy),
            },
        }
    }

    fn voids_in(&self, Rect { min, max }: Rect) -> u32 {
        let at = |x: i32, y: i32| self.voids[y as usize * (self.width + 1) + x as usize];
        at(max[0] + 1, max[1] + 1) + at(min[0], min[1]) - at(min[0], max[1] + 1) - at(max[0] + 1, min[1])
    }

    /// Scans strips of eight columns. Lanes wrap, which is harmless since the true errors fit.
    #[inline(always)]
    fn scan_lanes<S: Simd, const ENERGY: bool>(
        &self,
        simd: S,
        shape: &Shape,
        limit: u32,
        energy: &Energy,
    ) -> Fit {
        let splat = |n: i64| i32x8::splat(simd, n as i32);
        let Rect { min, max } = shape.bounds;
        let [u, v, w] = shape.weights;
        let (area, zero) = (splat(shape.area), splat(0));
        let limit = splat((i64::from(limit) * shape.area).min(i32::MAX.into()));
        let scale = energy.scale / shape.area as f32;
        let (mut worst, mut place, mut sum) = (zero, zero, f32x8::splat(simd, 0.0));
        let mut columns = i32x8::from_slice(simd, &[0, 1, 2, 3, 4, 5, 6, 7]);
        'strips: for x in (min[0]..=max[0]).step_by(LANES) {
            let mut in_u = columns * splat(u.dx) + splat(u.start - shape.open[0]);
            let mut in_v = columns * splat(v.dx) + splat(v.start - shape.open[1]);
            let mut in_w = columns * splat(w.dx) + splat(w.start - shape.open[2]);
            let mut plane = columns * splat(shape.plane.dx) + splat(shape.plane.start);
            let mut cell = min[1] as usize * self.width + x as usize;
            for _ in min[1]..=max[1] {
                let samples = i32x8::from_slice(simd, &self.samples[cell..cell + LANES]);
                let outside = (in_u | in_v | in_w).simd_lt(zero);
                let error = outside.select(zero, (samples * area - plane).abs());
                place = error.simd_gt(worst).select(splat(cell as i64), place);
                worst = worst.max(error);
                if ENERGY {
                    let scaled = f32x8::float_from(error) * scale;
                    let q = scaled * scaled;
                    sum += q * (q * energy.fourth + energy.square);
                } else if error.simd_gt(limit).any_true() {
                    break 'strips;
                }
                in_u += splat(u.dy);
                in_v += splat(v.dy);
                in_w += splat(w.dy);
                plane += splat(shape.plane.dy);
                cell += self.width;
            }
            columns += splat(LANES as i64);
        }
        let most = worst.reduce_max();
        let lane = worst.simd_eq(splat(most.into())).to_bitmask().trailing_zeros();
        let s = sum.to_array();
        Fit {
            error: (most as u32).div_ceil(shape.area as u32),
            wrong: 0,
            candidate: place[lane as usize % LANES] as u32 + lane,
            energy: ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7])),
        }
    }

    /// Scans cell by cell: for the few triangles that are huge or near a void.
    #[inline(never)]
    fn scan_cells(&self, corners: [Point; 3], limit: u32, energy: Option<&Energy>) -> Fit {
        let shape = self.shape(corners);
        let Rect { min, max } = shape.bounds;
        let limit = i64::from(limit) * shape.area;
        let has_void = corners.iter().any(|p| p.is_void());
        let (mut fit, mut worst, mut neediest) = (Fit::default(), 0, -1);
        for row in 0..=i64::from(max[1] - min[1]) {
            let (mut first, mut last) = (0, i64::from(max[0] - min[0]));
            for (weight, open) in shape.weights.iter().zip(shape.open) {
                let start = weight.start + row * weight.dy - open;
                match weight.dx {
                    0 if start < 0 => last = -1,
                    0 => {}
                    1.. => first = first.max(-start.div_euclid(weight.dx)),
                    _ => last = last.min(start.div_euclid(-weight.dx)),
                }
            }
            let y = min[1] + row as i32;
            for column in first..=last {
                let at = |ramp: &Ramp| ramp.start + row * ramp.dy + column * ramp.dx;
                let x = min[0] + column as i32;
                let cell = y as usize * self.width + x as usize;
                let void = has_void && (0..3).any(|k| corners[k].is_void() && at(&shape.weights[k]) != 0);
                if void != (self.samples[cell] == VOID) {
                    fit.wrong += 1;
                    let need = self.need(corners, Point { x, y, z: self.samples[cell] });
                    if need > neediest {
                        (neediest, fit.candidate) = (need, cell as u32);
                    }
                } else if !void {
                    let error = (i64::from(self.samples[cell]) * shape.area - at(&shape.plane)).abs();
                    fit.energy += energy.map_or(0.0, |energy| energy.of(error as f32 / shape.area as f32));
                    if error > worst {
                        worst = error;
                        fit.candidate = if fit.wrong == 0 { cell as u32 } else { fit.candidate };
                    }
                }
            }
            if worst > limit {
                break;
            }
        }
        Fit { error: (worst as u64).div_ceil(shape.area as u64) as u32, ..fit }
    }

    /// Ranks cells on the wrong side: those on the outline itself first, and of those the most remote.
    fn need(&self, corners: [Point; 3], p: Point) -> i64 {
        let differs =
            |(dx, dy)| self.height_at(p.x + dx, p.y + dy).is_some_and(|z| (z == VOID) != p.is_void());
        let on_outline = [(1, 0), (0, 1), (-1, 0), (0, -1)].into_iter().any(differs);
        let distances = corners.map(|corner| p.minus(corner)).map(|[dx, dy]| dx * dx + dy * dy);
        i64::from(on_outline) << 32 | distances[0].min(distances[1]).min(distances[2])
    }
}

impl Source for GridSource {
    fn rect(&self) -> Rect {
        self.rect
    }

    #[inline]
    fn scan(&self, corners: [Point; 3], limit: u32, energy: Option<&Energy>) -> Fit {
        dispatch!(self.level, simd => {
            let shape = self.shape(corners);
            let voids = if self.voids.is_empty() { 0 } else { self.voids_in(shape.bounds) };
            let Rect { min, max } = shape.bounds;
            if voids == ((max[0] - min[0] + 1) * (max[1] - min[1] + 1)) as u32 {
                Fit::default()
            } else if voids > 0 || shape.area > self.lane_area {
                self.scan_cells(corners, limit, energy)
            } else if let Some(energy) = energy {
                self.scan_lanes::<_, true>(simd, &shape, limit, energy)
            } else {
                self.scan_lanes::<_, false>(simd, &shape, limit, &Energy::SQUARES)
            }
        })
    }

    fn sample(&self, candidate: u32) -> Point {
        let width = self.width as u32;
        Point {
            x: (candidate % width) as i32,
            y: (candidate / width) as i32,
            z: self.samples[candidate as usize],
        }
    }

    #[inline]
    fn height_at(&self, x: i32, y: i32) -> Option<i32> {
        self.rect.contains(Point { x, y, z: 0 }).then(|| self.samples[y as usize * self.width + x as usize])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simplify::Dice;

    #[test]
    fn every_path_measures_the_same() {
        let mut dice = Dice::default();
        let samples: Vec<i32> = (0..40 * 40).map(|_| dice.below(100_000) as i32).collect();
        let best = GridSource::new(40, samples.clone(), 0);
        let portable = GridSource { level: Level::baseline(), ..GridSource::new(40, samples, 0) };
        let energy = Energy { scale: 1e-4, square: 0.5, fourth: 1.0 };
        for _ in 0..5000 {
            let corners = [(); 3].map(|()| best.sample(dice.below(1600)));
            if orient(corners[0], corners[1], corners[2]) > 0 {
                let fit = best.scan(corners, u32::MAX, Some(&energy));
                assert_eq!(fit, portable.scan(corners, u32::MAX, Some(&energy)));
                assert_eq!(best.scan(corners, 50_000, None), portable.scan(corners, 50_000, None));
                assert_eq!(fit.error, best.scan_cells(corners, u32::MAX, None).error);
            }
        }
    }
}
