//! What a cloud's lattice and blocks are chosen from, in a size that does not grow with the cloud.

use crate::bitstream::Layout;
use crate::encode::snap::{Snap, witnesses};
use crate::error::{Error, Result};

/// The points that stand for a cloud's density. Of a billion, a few thousand pairs of them still share a block.
const SAMPLE: usize = 1 << 14;

/// What the encoder must know about all the points of a [`Cloud`](crate::Cloud) before it can cut it.
///
/// Those of disjoint parts [merge](Self::merge) into that of the whole, in any order.
///
/// ```
/// let [west, east] = [[[0.0, 0.0, 7.5]], [[4.0, 2.0, 9.0]]].map(|part| tinz::Census::of(&part));
/// let whole = west?.merge(east?);
/// assert_eq!((whole.count, whole.extent()), (2, [[0.0, 0.0, 7.5], [4.0, 2.0, 9.0]]));
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Census {
    /// The number of points.
    pub count: u64,
    /// Some of them: a sample, the extremes, and those that show how many digits the coordinates have.
    pub points: Vec<[f64; 3]>,
}

/// A point's place in a lottery that depends on nothing else.
#[inline]
fn ticket(p: &[f64; 3]) -> u64 {
    let mix = |sum: u64, value: &f64| {
        let product = (sum ^ value.to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        product ^ product >> 29
    };
    p.iter().fold(0, mix).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

/// The distinct points with the lowest tickets.
fn sample(points: &[[f64; 3]]) -> Vec<[f64; 3]> {
    let (mut drawn, mut highest) = (Vec::<(u64, [f64; 3])>::new(), u64::MAX);
    let narrow = |drawn: &mut Vec<(u64, [f64; 3])>| {
        drawn.sort_unstable_by_key(|entry| entry.0);
        drawn.dedup_by_key(|entry| entry.0);
        drawn.truncate(SAMPLE);
        drawn.get(SAMPLE - 1).map_or(u64::MAX, |last| last.0)
    };
    for p in points.iter().map(|p| (ticket(p), *p)) {
        if p.0 <= highest {
            drawn.push(p);
            highest = if drawn.len() == 4 * SAMPLE { narrow(&mut drawn) } else { highest };
        }
    }
    narrow(&mut drawn);
    drawn.into_iter().map(|entry| entry.1).collect()
}

impl Census {
    /// That of some points, as x, y and height.
    pub fn of(points: &[[f64; 3]]) -> Result<Self> {
        if let Some([x, y, z]) = points.iter().find(|p| !p.iter().all(|value| value.is_finite())) {
            let cause = format!("the point {x}, {y}, {z} has a coordinate that is not a number");
            return Err(Error::Input(format!("{cause}; remove it")));
        }
        Ok(Self::among(points, points.len() as u64))
    }

    fn among(points: &[[f64; 3]], count: u64) -> Self {
        Self { count, points: [witnesses(points), sample(points)].concat() }
    }

    /// That of both sets of points.
    pub fn merge(self, other: Self) -> Self {
        Self::among(&[self.points, other.points].concat(), self.count + other.count)
    }

    /// The least and the greatest x, y and height. They are NaN if there is no point.
    pub fn extent(&self) -> [[f64; 3]; 2] {
        [f64::min, f64::max]
            .map(|pick| [0, 1, 2].map(|k| self.points.iter().map(|p| p[k]).fold(f64::NAN, pick)))
    }

    /// For a layout: about how many points share a block with a point. Crowded blocks count for more, as they should.
    pub(super) fn crowding(&self, snap: &Snap) -> impl Fn(&Layout) -> f64 + use<> {
        let places: Vec<_> = sample(&self.points).iter().map(|p| snap.place(p)).collect();
        let (count, drawn) = (self.count as f64, places.len() as f64);
        move |layout| {
            let mut blocks: Vec<_> =
                places.iter().map(|p| layout.block_with([p.x as u32, p.y as u32])).collect();
            blocks.sort_unstable();
            let pairs: u64 =
                blocks.chunk_by(|a, b| a == b).map(|run| (run.len() * (run.len() - 1)) as u64).sum();
            1.0 + (count - 1.0) * pairs as f64 / (drawn * (drawn - 1.0)).max(1.0)
        }
    }
}
