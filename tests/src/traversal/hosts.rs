//! "Hosts": which triangles get a vertex.

use std::ops::Range;

use super::Mesh;
use crate::symbols::{Event, Source, WHOLE};
use crate::{Int, Result};

const PRIOR: [Int; 24] =
    [18, 19, 22, 27, 38, 52, 68, 86, 104, 116, 120, 120, 9, 10, 12, 15, 21, 31, 44, 60, 78, 90, 98, 98];

pub(super) struct Hosts {
    pivot: Int,
    found: [Int; 24],
    expected: [Int; 24],
    weight: [Int; 24],
    rate: Int,
}

impl Hosts {
    pub fn new(pivot: Int) -> Self {
        Self { pivot, found: [1 << 21; 24], expected: [1 << 21; 24], weight: PRIOR, rate: 0 }
    }

    pub fn begin_phase(&mut self, rate: Int) {
        self.rate = rate;
        self.weight = std::array::from_fn(|c| (PRIOR[c] * self.found[c] / self.expected[c]).clamp(1, 4095));
    }

    fn chance(&self, w: Int, touched: bool) -> Int {
        let f = if touched { 1 } else { 2 };
        let m = if self.rate % 2 == 0 { 724 } else { 512 };
        ((w * f * m) >> (self.rate / 2)).clamp(1, 57344)
    }

    /// The next host among `slots`, or `None` at the phase marker.
    pub fn find(
        &mut self,
        source: &mut dyn Source,
        mesh: &Mesh,
        slots: Range<usize>,
    ) -> Result<Option<usize>> {
        let mut left = WHOLE;
        for slot in slots.filter(|&slot| mesh.slots[slot].age != 0 && mesh.slots[slot].owns_a_point) {
            let triangle = &mesh.slots[slot];
            let by_size = (triangle.size - self.pivot + 15).rem_euclid(31).clamp(10, 21) - 10;
            let class = (by_size + 12 * (triangle.age - 1)) as usize;
            self.expected[class] += self.chance(PRIOR[class], triangle.touched);
            let rest = (left * (65536 - self.chance(self.weight[class], triangle.touched))) >> 16;
            source.tell(Event::Eligible(mesh, slot));
            if source.value()? >= rest {
                self.found[class] += 1 << 16;
                source.take(rest, left)?;
                source.tell(Event::Result("host", slot as Int));
                return Ok(Some(slot));
            } else if rest < 1 << 16 {
                source.take(0, rest)?;
                left = WHOLE;
            } else {
                left = rest;
            }
        }
        source.take(0, left)?;
        Ok(None)
    }

    pub fn end_phase(&mut self, mesh: &mut Mesh) {
        let made: Vec<Int> = mesh.slots.iter().filter(|t| t.age == 0).map(|t| t.size).collect();
        self.pivot = made.iter().sum::<Int>().checked_div(made.len() as Int).unwrap_or(self.pivot);
        for triangle in &mut mesh.slots {
            triangle.age = (triangle.age + 1).min(2);
            triangle.touched = false;
        }
    }
}
