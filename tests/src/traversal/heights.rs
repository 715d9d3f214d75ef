//! "Heights": void or not, the prediction, and the height.

use super::mesh::{Mesh, Point, area, weights};
use crate::symbols::{Event, Source, WHOLE, golomb, uniform};
use crate::{Int, Result, floor, must};

const HALF: [Int; 16] = [47, 51, 58, 71, 77, 59, 27, 7, 2, 1, 1, 1, 1, 1, 1, 1];
const ESCAPES: usize = 32;

/// The axis of a phase, placed at the prediction for one vertex.
#[derive(Default)]
pub struct Axis {
    /// `P`.
    pub prediction: Int,
    /// The number of low bits set aside.
    pub shift: Int,
    w: Int,
    slope: [Int; 32],
}

impl Axis {
    /// The value at which point `x` begins, for `x` from 0 to 2^15.
    pub fn cumulative(&self, x: Int) -> Int {
        let bin = (x / 1024) as usize;
        let begin = 1024 * self.slope[..bin].iter().sum::<Int>();
        begin + self.slope.get(bin).map_or(0, |slope| slope * (x % 1024))
    }

    fn origin(&self) -> Int {
        (1 << 14) - ((((self.prediction + 8) >> self.shift) * self.w) >> 4)
    }

    /// The first point of `q`, if all its points are on the axis.
    pub fn first(&self, q: Int) -> Option<Int> {
        Some(self.origin() + q * self.w).filter(|&first| first >= 0 && first + self.w <= 1 << 15)
    }
}

pub(super) struct Heights {
    voids: bool,
    top: Int,
    void_chance: [Int; 4],
    last_z: Int,
    count: [Int; 33],
    axis: Axis,
}

impl Heights {
    pub fn new(voids: bool, top: Int) -> Self {
        let count = std::array::from_fn(|bin| match bin {
            0..16 => HALF[15 - bin],
            16..32 => HALF[bin - 16],
            _ => 1,
        });
        Self { voids, top, void_chance: [2048, 21845, 43690, 63488], last_z: 0, count, axis: Axis::default() }
    }

    pub fn begin_phase(&mut self, spread: Int) {
        let total: Int = self.count.iter().sum();
        self.axis.slope = std::array::from_fn(|bin| 1 + self.count[bin] * 16351 / total);
        self.axis.w = [4096, 3444, 2896, 2435][spread as usize % 4] >> (spread / 4).min(8);
        self.axis.shift = (spread / 4 - 8).max(0);
    }

    pub fn read(
        &mut self,
        source: &mut dyn Source,
        mesh: &Mesh,
        host: usize,
        p: Point,
    ) -> Result<Option<Int>> {
        let known: Vec<Int> = mesh.slots[host].corners.iter().filter_map(|&k| mesh.vertices[k].z).collect();
        if self.voids && self.is_void(source, 3 - known.len())? {
            return Ok(None);
        }
        let points = mesh.points(host);
        self.axis.prediction = match known.len() {
            3 => 16 * weights(points, p).iter().zip(&known).map(|(w, z)| w * z).sum::<Int>() / area(points),
            0 => 16 * self.last_z,
            some => 16 * known.iter().sum::<Int>() / some as Int,
        };
        let z = self.height(source)?;
        source.must((0..=self.top).contains(&z), "a height is out of range")?;
        self.last_z = z;
        Ok(Some(z))
    }

    fn is_void(&mut self, source: &mut dyn Source, void_corners: usize) -> Result<bool> {
        source.tell(Event::Void);
        let c = &mut self.void_chance[void_corners];
        let void = source.value()? < 256 * *c;
        if void {
            source.take(0, 256 * *c)?;
            *c += (65536 - *c) >> 5;
        } else {
            source.take(256 * *c, WHOLE)?;
            *c -= *c >> 5;
        }
        source.tell(Event::Result("void", void.into()));
        Ok(void)
    }

    fn height(&mut self, source: &mut dyn Source) -> Result<Int> {
        let axis = &self.axis;
        source.tell(Event::Height(axis));
        let (value, end) = (source.value()?, axis.cumulative(1 << 15));
        if value >= end {
            source.take(end, WHOLE)?;
            self.count[ESCAPES] += 1;
            let below = uniform(source, "below", 2)? == 1;
            let distance = golomb(source, "distance", axis.shift + 15 - Int::from(axis.w.ilog2()))?;
            return Ok((axis.prediction >> 4) + if below { -distance } else { distance });
        }
        let mut x = 0;
        for bit in (0..15).rev() {
            if axis.cumulative(x + (1 << bit)) <= value {
                x += 1 << bit;
            }
        }
        let q = floor(x - axis.origin(), axis.w);
        must(axis.first(q).is_some(), "a height reaches past the axis")?;
        let first = axis.origin() + q * axis.w;
        source.take(axis.cumulative(first), axis.cumulative(first + axis.w))?;
        source.tell(Event::Result("q", q));
        self.count[((first + axis.w / 2) / 1024) as usize] += 1;
        Ok((q << axis.shift) + uniform(source, "low bits", 1 << axis.shift)?)
    }
}
