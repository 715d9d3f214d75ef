//! Scattered samples as a source.
//!
//! An error times twice the triangle's area is a whole number. Doubles hold it exactly for all but huge triangles, so
//! a leaf of the tree is measured in one vector, and the same with any instructions.

use fearless_simd::{Level, dispatch, f32x16, f64x8, i32x8, prelude::*};

use super::source::{Energy, Fit, Measure, Source};
use super::tree::{FAN, Tree};
use crate::geometry::{Point, Position, Rect, orient};

/// The samples in a leaf of the tree: a vector of doubles.
const LEAF: usize = 8;
/// With so many shortcuts for each parent of leaves, nearly all of them have room for their parents.
const SHORTCUTS: usize = 3;
/// The samples in a tile: as many as in a grid's.
const TILE: usize = 4096;
/// While a triangle's sides are shorter than this, doubles tell exactly which samples are in it.
const LONGEST_SIDE: i32 = 1 << 24;
/// Up to this, sums of a few products are exact as doubles.
const EXACT: f64 = (1u64 << 50) as f64;

/// The last is filled up with samples that are far outside.
#[derive(Clone)]
#[repr(align(32))]
struct Leaf {
    x: [i32; LEAF],
    y: [i32; LEAF],
    z: [i32; LEAF],
}

#[derive(Clone)]
pub(crate) struct ScatteredSource {
    rect: Rect,
    leaves: Vec<Leaf>,
    /// By parent and leaf: the lowest and the highest sample.
    heights: Vec<[[f32; FAN]; 2]>,
    count: usize,
    highest: i32,
    tree: Tree,
    level: Level,
}

#[inline(always)]
fn doubles<S: Simd>(simd: S, whole: &[i32; LEAF]) -> f64x8<S> {
    let mut lanes = [0.0; LEAF];
    for lane in 0..LEAF {
        lanes[lane] = whole[lane].into();
    }
    f64x8::from_slice(simd, &lanes)
}

impl ScatteredSource {
    /// `points` have distinct positions in `rect`, and are in order [along the curve](crate::geometry::along_curve).
    pub fn new(rect: Rect, points: &[Point]) -> Self {
        let leaf = |points: &[Point]| {
            let lanes = |of: fn(&Point) -> i32| std::array::from_fn(|k| points.get(k).map_or(i32::MIN, of));
            Leaf { x: lanes(|p| p.x), y: lanes(|p| p.y), z: lanes(|p| p.z) }
        };
        let heights = |points: &[Point]| {
            let of = |k: usize| points.iter().skip(k * LEAF).take(LEAF).map(|p| p.z);
            [
                std::array::from_fn(|k| of(k).min().unwrap_or(0) as f32),
                std::array::from_fn(|k| of(k).max().unwrap_or(0) as f32),
            ]
        };
        Self {
            rect,
            heights: points.chunks(LEAF * FAN).map(heights).collect(),
            leaves: points.chunks(LEAF).map(leaf).collect(),
            count: points.len(),
            highest: points.iter().fold(0, |highest, p| highest.max(p.z)),
            tree: Tree::new(&points.chunks(LEAF).map(Rect::around).collect::<Vec<_>>(), SHORTCUTS),
            level: Level::new(),
        }
    }

    /// The samples of a leaf, each with its number.
    #[inline(always)]
    fn leaf(&self, leaf: usize) -> impl Iterator<Item = (u32, Point)> + '_ {
        (leaf * LEAF..self.count.min((leaf + 1) * LEAF))
            .map(|index| (index as u32, self.sample(index as u32)))
    }

    /// For the edge opposite each corner, 1 if its samples are another triangle's: the top-left rule, except on the
    /// sides of the block, where there is no other.
    #[inline(always)]
    fn open_edges(&self, [a, b, c]: &[Point; 3]) -> [i64; 3] {
        let [right, bottom] = self.rect.max;
        let at_rim = a.x.max(b.x).max(c.x) == right || a.y.max(b.y).max(c.y) == bottom;
        let open = |from: &Point, to: &Point| {
            let is_far =
                at_rim && ((from.x == right && to.x == right) || (from.y == bottom && to.y == bottom));
            i64::from((i64::from(from.y - to.y) << 32) + i64::from(to.x - from.x) < 0 && !is_far)
        };
        [open(b, c), open(c, a), open(a, b)]
    }

    #[inline(always)]
    fn scan_with<S: Simd>(&self, simd: S, corners: &[Point; 3], limit: u32, energy: Option<&Energy>) -> Fit {
        let [a, b, c] = corners;
        let (to_b, to_c) = ([b.x - a.x, b.y - a.y], [c.x - a.x, c.y - a.y]);
        let sides = to_b[0].abs() | to_b[1].abs() | to_c[0].abs() | to_c[1].abs();
        // Only a void height is negative.
        if (a.z | b.z | c.z) < 0 || sides >= LONGEST_SIDE {
            return self.scan_samples(corners, limit, energy);
        }
        let (to_b, to_c) =
            ([f64::from(to_b[0]), f64::from(to_b[1])], [f64::from(to_c[0]), f64::from(to_c[1])]);
        let (area, zero) = (to_b[0] * to_c[1] - to_b[1] * to_c[0], f64x8::splat(simd, 0.0));
        // A sum needs each sample in exactly one triangle; a maximum does not.
        let open = if energy.is_some() { self.open_edges(corners) } else { [0; 3] };
        let (sums, terms) = (energy.is_some(), energy.unwrap_or(&Energy::SQUARES));
        let (scale, most) = (f64::from(terms.scale / area as f32), f64::from(limit) * area);
        let (mut worst, mut place, mut sum, mut walk) = (zero, zero, zero, self.tree.under(simd, corners));
        // The plane from the first corner of its box, and far more than rounding can move that or a sample by.
        let plane = walk.large_bounds().filter(|_| !sums).map(|Rect { min, max }| {
            let (up_b, up_c) = (f64::from(b.z - a.z) / area, f64::from(c.z - a.z) / area);
            let (dx, dy) = (up_b * to_c[1] - up_c * to_b[1], up_c * to_b[0] - up_b * to_c[0]);
            let start = f64::from(a.z) + dx * f64::from(min[0] - a.x) + dy * f64::from(min[1] - a.y);
            let size = dx.abs() * f64::from(max[0] - min[0]) + dy.abs() * f64::from(max[1] - min[1]);
            ([dx as f32, dy as f32, start as f32], (size + f64::from(a.z.max(self.highest))) / 65536.0)
        });
        while let Some(mut leaves) = walk.leaves(simd) {
            // Under a large triangle, most leaves cannot be worse than the worst so far.
            if let (Some((terms, slack)), Some([lowest, highest])) =
                (plane, self.heights.get(leaves.parent()))
            {
                let [low, high] = walk.range(simd, leaves.parent(), terms);
                let most =
                    (f32x16::from_slice(simd, highest) - low).max(high - f32x16::from_slice(simd, lowest));
                leaves.retain(most.simd_gt((worst.reduce_max() / area - slack) as f32).to_bitmask() as u32);
            }
            for number in leaves {
                let Leaf { x, y, z } = &self.leaves[number];
                let (dx, dy) = (doubles(simd, x) - f64::from(a.x), doubles(simd, y) - f64::from(a.y));
                // The weights of `b` and of `c`.
                let (v, w) = (dx * to_c[1] - dy * to_c[0], dy * to_b[0] - dx * to_b[1]);
                let inside = v.simd_ge(open[1] as f64)
                    & w.simd_ge(open[2] as f64)
                    & (v + w).simd_le(area - open[0] as f64);
                let rise = v * f64::from(b.z - a.z) + w * f64::from(c.z - a.z);
                let error = inside.select((rise - (doubles(simd, z) - f64::from(a.z)) * area).abs(), zero);
                place = error.simd_gt(worst).select(f64x8::splat(simd, f64::from(number as u32)), place);
                worst = worst.max(error);
                if sums {
                    let q = (error * scale) * (error * scale);
                    sum += q * (q * f64::from(terms.fourth) + f64::from(terms.square));
                }
            }
            if limit < u32::MAX && worst.simd_gt(most).any_true() {
                break;
            }
        }
        let greatest = worst.reduce_max();
        let (error, lane) =
            (greatest / area, worst.simd_eq(greatest).to_bitmask().trailing_zeros() % LEAF as u32);
        // Rounding matters only where it could carry the error past a whole number.
        let is_exact = area * f64::from(self.highest.max(a.z).max(b.z).max(c.z)) < EXACT;
        if !is_exact && (error - error.round()).abs() < 1e-4 {
            return self.scan_samples(corners, limit, energy);
        }
        // A fixed order of addition, so that every instruction set rounds alike.
        let s = sum.to_array();
        Fit {
            error: error as u32 + u32::from(f64::from(error as u32) < error),
            wrong: 0,
            lost: 0,
            candidate: place[lane as usize] as u32 * LEAF as u32 + lane,
            energy: (((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]))) as f32,
        }
    }

    /// Scans sample by sample in integers, for the few triangles that are huge or have a void corner.
    #[inline(never)]
    fn scan_samples(&self, corners @ &[a, b, c]: &[Point; 3], limit: u32, energy: Option<&Energy>) -> Fit {
        let (area, open) = (orient(a, b, c), self.open_edges(corners));
        let (mut fit, mut worst, limit) = (Fit::default(), 0, u128::from(limit) * area as u128);
        let (mut deepest, mut walk) = (0, dispatch!(self.level, simd => self.tree.under(simd, corners)));
        while let Some(leaves) = dispatch!(self.level, simd => walk.leaves(simd)) {
            for (index, p) in leaves.flat_map(|leaf| self.leaf(leaf)) {
                let (u, v) = (orient(b, c, p), orient(c, a, p));
                let weights = [u, v, area - u - v];
                if (u - open[0]) | (v - open[1]) | (weights[2] - open[2]) < 0 {
                    continue;
                }
                let depth: i64 = (0..3).filter(|&k| corners[k].is_void()).map(|k| weights[k]).sum();
                if depth > 0 {
                    (fit.wrong, fit.lost) = (fit.wrong + 1, fit.lost + 1);
                    // The sample that is deepest in the void covers the most others, as in Quickhull.
                    if depth > deepest {
                        (deepest, fit.candidate) = (depth, index);
                    }
                    continue;
                }
                let rise =
                    |k: usize| i128::from(weights[k]) * i128::from(i64::from(corners[k].z) - i64::from(p.z));
                let error = (rise(0) + rise(1) + rise(2)).unsigned_abs();
                if let Some(energy) = energy {
                    fit.energy += energy
                        .of(((error >> 64) as u64 as f32 * u64::MAX as f32 + error as u64 as f32)
                            / area as f32);
                }
                if error > worst {
                    worst = error;
                    fit.candidate = if fit.wrong == 0 { index } else { fit.candidate };
                }
            }
            if worst > limit {
                break;
            }
        }
        Fit { error: worst.div_ceil(area as u128) as u32, ..fit }
    }

    #[inline(always)]
    fn near_with<S: Simd>(&self, simd: S, target: Position) -> Option<Point> {
        let (mut least, mut place) = (i32x8::splat(simd, i32::MAX), i32x8::splat(simd, 0));
        let mut walk = self.tree.at(simd, target);
        while let Some(leaves) = walk.nearest(simd) {
            for number in leaves {
                let Leaf { x, y, .. } = &self.leaves[number];
                let (x, y) = (i32x8::from_slice(simd, x), i32x8::from_slice(simd, y));
                let distance = (x - target.x).abs() + (y - target.y).abs();
                let is_nearer = distance.simd_lt(least) & x.simd_gt(i32::MIN);
                (least, place) = (
                    is_nearer.select(distance, least),
                    is_nearer.select(i32x8::splat(simd, number as i32), place),
                );
            }
        }
        let distance = least.reduce_min();
        let lane = least.simd_eq(distance).to_bitmask().trailing_zeros() % LEAF as u32;
        (distance < i32::MAX).then(|| self.sample(place[lane as usize] as u32 * LEAF as u32 + lane))
    }
}

impl Measure for ScatteredSource {
    #[inline(always)]
    fn scan(&self, corners: [Point; 3], limit: u32, energy: Option<&Energy>) -> Fit {
        match energy {
            Some(energy) => {
                dispatch!(self.level, simd => self.scan_with(simd, &corners, limit, Some(energy)))
            }
            None => dispatch!(self.level, simd => self.scan_with(simd, &corners, limit, None)),
        }
    }

    fn lost(&self, _: [Point; 3], fit: &Fit) -> Point {
        self.sample(fit.candidate)
    }
}

impl Source for ScatteredSource {
    fn rect(&self) -> Rect {
        self.rect
    }

    #[inline]
    fn sample(&self, candidate: u32) -> Point {
        let (Leaf { x, y, z }, lane) = (&self.leaves[candidate as usize / LEAF], candidate as usize % LEAF);
        Point { x: x[lane], y: y[lane], z: z[lane] }
    }

    fn samples(&self) -> usize {
        self.count
    }

    fn tiles(&self) -> usize {
        self.count.div_ceil(TILE)
    }

    fn tile(&self, candidate: u32) -> usize {
        candidate as usize / TILE
    }

    fn near(&self, x: i32, y: i32) -> Option<Point> {
        let target = Some(Position::at(x, y)).filter(|&target| self.rect.contains(target))?;
        dispatch!(self.level, simd => self.near_with(simd, target))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::along_curve;
    use crate::simplify::dice::Dice;

    #[test]
    fn every_path_measures_the_same() {
        for (side, rise) in [(90, 1000), (40_000, 100_000), (1 << 23, 1 << 29)] {
            let mut dice = Dice::default();
            let mut below = |count: u32| dice.below(count) as i32;
            let points: Vec<_> =
                (0..3001).map(|_| Point { x: below(side), y: below(side), z: below(rise / 8) }).collect();
            // A valley, so that leaves differ in height.
            let valley =
                |p: Point| (i64::from(p.x - p.y).abs() * i64::from(rise) / i64::from(2 * side)) as i32;
            let points: Vec<_> = points.into_iter().map(|p| p.with(p.z + valley(p))).collect();
            let mut points = along_curve(&points);
            points.dedup_by_key(|p| p.rank());
            let best = ScatteredSource::new(Rect::around(&points), &points);
            let portable = ScatteredSource { level: Level::baseline(), ..best.clone() };
            assert!(points.iter().all(|p| best.height_at(p.x, p.y) == Some(p.z)));
            let energy = Energy { scale: 1e-4, square: 0.5, fourth: 1.0 };
            for reach in [points.len(), 40].repeat(200) {
                let first = below(3001) as usize;
                let corners @ [a, b, c] =
                    [(); 3].map(|()| points[(first + below(reach as u32) as usize) % points.len()]);
                let area = orient(a, b, c);
                if area <= 0 {
                    continue;
                }
                let fit = best.scan(corners, u32::MAX, Some(&energy));
                assert_eq!(fit, portable.scan(corners, u32::MAX, Some(&energy)));
                assert_eq!(fit.error, best.scan_samples(&corners, u32::MAX, None).error);

                let worst = |open: [i64; 3]| {
                    let errors = points.iter().filter_map(|&p| {
                        let weights = [orient(b, c, p), orient(c, a, p), orient(a, b, p)];
                        let rise = |k: usize| i128::from(weights[k]) * i128::from(corners[k].z - p.z);
                        let is_inside = (0..3).all(|k| weights[k] >= open[k]);
                        is_inside.then(|| {
                            (rise(0) + rise(1) + rise(2)).unsigned_abs().div_ceil(area as u128) as u32
                        })
                    });
                    errors.max().unwrap_or(0)
                };
                assert_eq!(fit.error, worst(best.open_edges(&corners)));
                assert!((fit.error..=worst([0; 3])).contains(&best.scan(corners, u32::MAX, None).error));
            }
        }
    }
}
