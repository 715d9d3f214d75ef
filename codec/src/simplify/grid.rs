//! Scan conversion of a triangle over a grid: the inner loop of the encoder.
//!
//! All errors are integers multiplied by twice the triangle's area, so they are exact, and the same
//! with any vector instructions.

use fearless_simd::{Level, dispatch, f32x8, i32x8, prelude::*};

use super::scale::UNIT_WEIGHT;
use super::source::{Energy, Fit, Measure, Source};
use crate::geometry::{Point, Position, Rect, Span, Spans, VOID};

const LANES: usize = 8;
/// From so many rows on, a strip skips those that miss the triangle. That is most of a sliver's bounding box.
const TALL: i32 = 24;
/// The cells along a tile's side. A tile's samples are 16 kB, which stay in the first-level cache.
const TILE: usize = 64;
/// A coarse triangle may cover one void for this many cells of its block, so that a coast keeps its large bays.
pub(crate) const COVERED_SHARE: u32 = 512;

/// With more than a vertex for this many cells, the count hardly falls from one close level to the next.
const CROWDED: usize = 6;

/// A factor for the error of each cell, in 256ths.
#[derive(Clone)]
pub(crate) struct Weights {
    pub cells: Vec<u32>,
    /// With a tolerance, they only choose among the cells that break it. Without, they are part of the
    /// error, and are at least 1.
    pub choosing_over: Option<u32>,
}

/// Colours, whose error is combined with that of the height.
#[derive(Clone)]
pub(crate) struct Tints {
    pub cells: Vec<[u8; 3]>,
    /// For a unit of height, and for a step of a channel.
    pub factors: [f64; 2],
    /// The [sides](Rect::sides) that take no vertex for a colour.
    pub seams: u8,
}

/// One block of a grid.
#[derive(Clone)]
pub(crate) struct GridSource {
    rect: Rect,
    width: usize,
    /// Row by row, with room for a vector load at the last cell.
    samples: Vec<i32>,
    /// The void cells above and to the left of each cell corner; empty if there are none.
    voids: Vec<u32>,
    /// Up to this twice-area, errors fit the 32-bit lanes.
    lane_area: i32,
    level: Level,
    pub weights: Option<Weights>,
    pub tints: Option<Tints>,
}

/// A linear function of the cell: its value at the top left of the bounding box, and its two slopes.
#[derive(Clone, Copy)]
struct Ramp {
    start: i32,
    dx: i32,
    dy: i32,
}

/// A triangle, ready to scan. Blocks are small enough for its weights to fit 32 bits.
struct Shape {
    bounds: Rect,
    area: i32,
    /// The weight of each corner.
    weights: [Ramp; 3],
    /// 1 where the edge opposite is not this triangle's to measure.
    open: [i32; 3],
}

/// The first and the last row, up to `last_row`, in which the strip from column `left` may meet a triangle.
#[inline(always)]
fn rows_in_strip(weights: [Ramp; 3], left: i32, last_row: i32) -> [i32; 2] {
    let (mut first, mut last) = (0, last_row);
    for Ramp { start, dx, dy } in weights {
        // Where the weight is greatest in the strip's first row, and the row in which that passes 0.
        let greatest = start + dx * left + dx.max(0) * (LANES as i32 - 1);
        let row = -greatest / if dy == 0 { 1 } else { dy };
        (first, last) = (first.max(if dy > 0 { row } else { 0 }), last.min(if dy < 0 { row } else { last }));
    }
    [first.min(last_row), last.max(first.min(last_row))]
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
        Self {
            rect,
            width,
            samples,
            voids,
            lane_area: (i64::from(i32::MAX) / reach) as i32,
            level: Level::new(),
            weights: None,
            tints: None,
        }
    }

    /// The samples, row by row.
    pub fn cells(&self) -> &[i32] {
        &self.samples[..self.samples.len() - LANES]
    }

    /// Whether its errors are more than those of the heights.
    #[inline(always)]
    pub fn is_weighted(&self) -> bool {
        self.weights.is_some() || self.tints.is_some()
    }

    pub fn without_weights(&self) -> Self {
        Self { weights: None, tints: None, samples: self.samples.clone(), voids: self.voids.clone(), ..*self }
    }

    /// A sum needs each cell in exactly one triangle, which `once` asks for; a maximum does not.
    #[inline(always)]
    fn shape(&self, [a, b, c]: [Point; 3], once: bool) -> Shape {
        let min = [a.x.min(b.x).min(c.x), a.y.min(b.y).min(c.y)];
        let max = [a.x.max(b.x).max(c.x), a.y.max(b.y).max(c.y)];
        let ramp = |from: Point, to: Point| {
            let (dx, dy) = (from.y - to.y, to.x - from.x);
            Ramp { start: dx * (min[0] - from.x) + dy * (min[1] - from.y), dx, dy }
        };
        let [u, v, w] = [ramp(b, c), ramp(c, a), ramp(a, b)];
        // The top-left rule, except on the far sides of the block, where there is no second triangle.
        let [right, bottom] = self.rect.max;
        let at_rim = max[0] == right || max[1] == bottom;
        let open = |weight: Ramp, from: Point| {
            let far = at_rim && ((weight.dy == 0 && from.x == right) || (weight.dx == 0 && from.y == bottom));
            i32::from(once && ((weight.dx << 16) + weight.dy < 0) & !far)
        };
        Shape {
            bounds: Rect { min, max },
            area: u.start + v.start + w.start,
            weights: [u, v, w],
            open: [open(u, b), open(v, c), open(w, a)],
        }
    }

    fn voids_in(&self, Rect { min, max }: Rect) -> u32 {
        let at = |x: i32, y: i32| self.voids[y as usize * (self.width + 1) + x as usize];
        at(max[0] + 1, max[1] + 1) + at(min[0], min[1]) - at(min[0], max[1] + 1) - at(max[0] + 1, min[1])
    }

    #[inline(always)]
    fn scan_with<S: Simd>(&self, simd: S, corners: &[Point; 3], limit: u32, energy: Option<&Energy>) -> Fit {
        let (sums, energy) = (energy.is_some(), energy.unwrap_or(&Energy::SQUARES));
        let shape = self.shape(*corners, sums);
        let voids = if self.voids.is_empty() { 0 } else { self.voids_in(shape.bounds) };
        if voids > 0 || shape.area > self.lane_area || self.is_weighted() {
            return self.scan_cells(corners, voids, limit, sums.then_some(energy));
        }
        // Strips of eight columns. Lanes wrap, which is harmless since the true errors fit.
        let splat = |n: i32| i32x8::splat(simd, n);
        let (Rect { min, max }, [u, v, w]) = (shape.bounds, shape.weights);
        let blend = |u: i32, v: i32, w: i32| {
            u.wrapping_mul(corners[0].z)
                .wrapping_add(v.wrapping_mul(corners[1].z))
                .wrapping_add(w.wrapping_mul(corners[2].z))
        };
        let plane = Ramp {
            start: blend(u.start, v.start, w.start),
            dx: blend(u.dx, v.dx, w.dx),
            dy: blend(u.dy, v.dy, w.dy),
        };
        let (area, zero, scale) = (splat(shape.area), splat(0), energy.scale / shape.area as f32);
        let limit = splat((i64::from(limit) * i64::from(shape.area)).min(i32::MAX.into()) as i32);
        let (mut worst, mut place, mut sum) = (zero, zero, f32x8::splat(simd, 0.0));
        let mut columns = i32x8::from_slice(simd, &[0, 1, 2, 3, 4, 5, 6, 7]);
        let (corner, mut left) = (min[1] as usize * self.width + min[0] as usize, 0);
        loop {
            let mut in_u = columns * splat(u.dx) + splat(u.start - shape.open[0]);
            let mut in_v = columns * splat(v.dx) + splat(v.start - shape.open[1]);
            let mut in_w = columns * splat(w.dx) + splat(w.start - shape.open[2]);
            let mut height = columns * splat(plane.dx) + splat(plane.start);
            let (mut top, mut last_row) = (corner + left as usize, max[1] - min[1]);
            if last_row >= TALL && !cfg!(target_arch = "wasm32") {
                let [first, last] = rows_in_strip([u, v, w], left, last_row);
                in_u += splat(first * u.dy);
                in_v += splat(first * v.dy);
                in_w += splat(first * w.dy);
                height += splat(first.wrapping_mul(plane.dy));
                (top, last_row) = (top + first as usize * self.width, last - first);
            }
            let mut cells = splat(top as i32);
            let mut strip = &self.samples[top..top + last_row as usize * self.width + LANES];
            while let Some(samples) = strip.first_chunk::<LANES>() {
                let outside = (in_u | in_v | in_w).simd_lt(zero);
                let error = outside.select(zero, (i32x8::from_slice(simd, samples) * area - height).abs());
                place = error.simd_gt(worst).select(cells, place);
                worst = worst.max(error);
                if sums {
                    let scaled = f32x8::float_from(error) * scale;
                    let q = scaled * scaled;
                    sum += q * (q * energy.fourth + energy.square);
                }
                in_u += splat(u.dy);
                in_v += splat(v.dy);
                in_w += splat(w.dy);
                height += splat(plane.dy);
                cells += splat(self.width as i32);
                let Some(rest) = strip.get(self.width..) else { break };
                strip = rest;
            }
            left += LANES as i32;
            if left > max[0] - min[0] || worst.simd_gt(limit).any_true() {
                break;
            }
            columns += splat(LANES as i32);
        }
        let most = worst.reduce_max();
        let lane = worst.simd_eq(splat(most)).to_bitmask().trailing_zeros();
        // A fixed order of addition, so that every instruction set rounds alike.
        let s = sum.to_array();
        Fit {
            error: (most as u32).div_ceil(shape.area as u32),
            wrong: 0,
            lost: 0,
            candidate: place[lane as usize % LANES] as u32 + lane,
            energy: ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7])),
        }
    }

    /// Scans cell by cell: with weights, and for the few triangles that are huge or have `voids` in their bounding box.
    #[inline(never)]
    fn scan_cells(&self, &corners: &[Point; 3], voids: u32, limit: u32, energy: Option<&Energy>) -> Fit {
        let shape = self.shape(corners, true);
        let (Rect { min, max }, area) = (shape.bounds, i64::from(shape.area));
        let (mut fit, mut worst, mut top_rank, mut neediest) = (Fit::default(), 0, 0, -1);
        if voids == ((max[0] - min[0] + 1) * (max[1] - min[1] + 1)) as u32 {
            return fit;
        }
        let heights = corners.map(|corner| if corner.is_void() { 0 } else { i64::from(corner.z) });
        let blend = |weights: [i64; 3]| (0..3).map(|k| weights[k] * heights[k]).sum::<i64>();
        // The weights of the void corners, summed, are positive just where the surface is void.
        let emptiness =
            |weights: [i64; 3]| (0..3).filter(|&k| corners[k].is_void()).map(|k| weights[k]).sum::<i64>();
        let spans = Spans::new(corners, shape.bounds, shape.open.map(i64::from));
        let (slopes, rise, fade) = (spans.slopes, blend(spans.slopes), emptiness(spans.slopes));
        for Span { y, columns, starts } in spans {
            let (height, empty, row) =
                (blend(starts), emptiness(starts), y as usize * self.width + min[0] as usize);
            for column in columns {
                let cell = row + column as usize;
                let (z, void) = (self.samples[cell], empty + column * fade > 0);
                if void != (z == VOID) {
                    (fit.wrong, fit.lost) = (fit.wrong + 1, fit.lost + u32::from(void));
                    let need = self.need(corners, Point { x: min[0] + column as i32, y, z });
                    if need > neediest {
                        (neediest, fit.candidate) = (need, cell as u32);
                    }
                } else if !void {
                    let mut error = (i64::from(z) * area - height - column * rise).abs();
                    // The browser's module must be small, and encodes nothing.
                    if let Some(tints) = self.tints.as_ref().filter(|_| !cfg!(target_arch = "wasm32")) {
                        let shares = [0, 1, 2].map(|k| starts[k] + column * slopes[k]);
                        error = self.tinted(
                            tints,
                            Position::at(min[0] + column as i32, y),
                            corners,
                            shares,
                            error,
                        );
                    }
                    let (error, rank) = self.weigh(cell, error, area);
                    if let Some(energy) = energy {
                        fit.energy += energy.of(error as f32 / area as f32);
                    }
                    worst = worst.max(error);
                    if rank > top_rank && fit.wrong == 0 {
                        (top_rank, fit.candidate) = (rank, cell as u32);
                    }
                }
            }
            if worst > i64::from(limit) * area {
                break;
            }
        }
        Fit { error: (worst as u64).div_ceil(area as u64).min(u64::from(u32::MAX) - 1) as u32, ..fit }
    }

    /// The greater of a cell's `error` in height and its combined one. `shares` are the weights of the corners there.
    #[inline(always)]
    fn tinted(&self, tints: &Tints, p: Position, corners: [Point; 3], shares: [i64; 3], error: i64) -> i64 {
        if self.rect.sides(p) & tints.seams != 0 {
            return error;
        }
        let at = |x: i32, y: i32| tints.cells[y as usize * self.width + x as usize].map(i64::from);
        let (own, around) = (at(p.x, p.y), corners.map(|corner| at(corner.x, corner.y)));
        let miss = |channel: usize| {
            (0..3).map(|k| shares[k] * (around[k][channel] - own[channel])).sum::<i64>().abs()
        };
        error.max(
            (tints.factors[0] * error as f64 + tints.factors[1] * (0..3).map(miss).sum::<i64>() as f64)
                as i64,
        )
    }

    /// A cell's error as the bound sees it, and as the choice of a candidate does.
    #[inline(always)]
    fn weigh(&self, cell: usize, error: i64, area: i64) -> (i64, i64) {
        let Some(weights) = &self.weights else { return (error, error) };
        let weighted = error.saturating_mul(weights.cells[cell].into());
        match weights.choosing_over {
            Some(tolerance) => (error, if error > i64::from(tolerance) * area { weighted } else { 0 }),
            None => ((weighted as u64).div_ceil(UNIT_WEIGHT.into()) as i64, weighted),
        }
    }

    /// Ranks cells on the wrong side: lost ground first, then those on the outline itself, then the most remote.
    fn need(&self, corners: [Point; 3], p: Point) -> i64 {
        let differs =
            |(dx, dy)| self.height_at(p.x + dx, p.y + dy).is_some_and(|z| (z == VOID) != p.is_void());
        let on_outline = [(1, 0), (0, 1), (-1, 0), (0, -1)].into_iter().any(differs);
        let distances = corners.map(|corner| p.minus(corner)).map(|[dx, dy]| dx * dx + dy * dy);
        i64::from(!p.is_void()) << 33
            | i64::from(on_outline) << 32
            | distances[0].min(distances[1]).min(distances[2])
    }
}

impl Measure for GridSource {
    #[inline(always)]
    fn scan(&self, corners: [Point; 3], limit: u32, energy: Option<&Energy>) -> Fit {
        // Each case gets a loop of its own, except in the browser's module, which must be small.
        match energy {
            _ if cfg!(target_arch = "wasm32") => {
                dispatch!(self.level, simd => self.scan_with(simd, &corners, limit, energy))
            }
            Some(energy) => {
                dispatch!(self.level, simd => self.scan_with(simd, &corners, limit, Some(energy)))
            }
            None => dispatch!(self.level, simd => self.scan_with(simd, &corners, limit, None)),
        }
    }

    fn lost(&self, _: [Point; 3], fit: &Fit) -> Point {
        self.sample(fit.candidate)
    }

    fn is_crowded(&self, vertices: usize) -> bool {
        CROWDED * vertices > self.samples()
    }

    fn most_covered(&self) -> u32 {
        self.samples() as u32 / COVERED_SHARE
    }
}

impl Source for GridSource {
    fn rect(&self) -> Rect {
        self.rect
    }

    fn sample(&self, candidate: u32) -> Point {
        let width = self.width as u32;
        Point {
            x: (candidate % width) as i32,
            y: (candidate / width) as i32,
            z: self.samples[candidate as usize],
        }
    }

    fn allowance(&self, Point { x, y, .. }: Point, tolerance: u32) -> u32 {
        let weights = self.weights.as_ref().filter(|weights| weights.choosing_over.is_none());
        let weight =
            weights.map_or(UNIT_WEIGHT, |weights| weights.cells[y as usize * self.width + x as usize]);
        (u64::from(tolerance) * u64::from(UNIT_WEIGHT) / u64::from(weight)) as u32
    }

    #[inline]
    fn priority(&self, fit: &Fit) -> u32 {
        match &self.weights {
            Some(Weights { cells, choosing_over: Some(_) }) => {
                fit.error.saturating_mul(cells[fit.candidate as usize])
            }
            _ => fit.error,
        }
    }

    fn samples(&self) -> usize {
        self.cells().len()
    }

    fn tiles(&self) -> usize {
        self.tile(self.samples() as u32 - 1) + 1
    }

    fn tile(&self, candidate: u32) -> usize {
        let Point { x, y, .. } = self.sample(candidate);
        y as usize / TILE * self.width.div_ceil(TILE) + x as usize / TILE
    }

    #[inline]
    fn near(&self, x: i32, y: i32) -> Option<Point> {
        let inside = self.rect.contains(Position::at(x, y));
        inside.then(|| Point { x, y, z: self.samples[y as usize * self.width + x as usize] })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::orient;
    use crate::simplify::dice::Dice;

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
                assert_eq!(fit.error, best.scan_cells(&corners, 0, u32::MAX, None).error);
            }
        }
    }
}
