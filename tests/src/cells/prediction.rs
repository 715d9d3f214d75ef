//! "Weights", and the terms and signs of "Cells".

use super::lattice::Cell;
use crate::symbols::{Source, golomb, uniform};
use crate::{Int, Result, with_sign};

type Terms = [Int; 23];

fn wrap(a: Int) -> Int {
    (a + (1 << 31)).rem_euclid(1 << 32) - (1 << 31)
}

pub(super) struct Weights {
    pub shift: Int,
    u: [Int; 8],
    /// Each one's `least` and `w`.
    classes: Vec<(Int, Terms)>,
}

impl Weights {
    pub fn read(source: &mut dyn Source) -> Result<Self> {
        let (shift, mut u) = (uniform(source, "shift", 16)?, [0; 8]);
        for u in &mut u {
            *u = golomb(source, "u", 8)?;
            source.must(*u < 1 << 14, "the weight of a sign is too large")?;
        }
        let (mut classes, mut w) = (Vec::new(), [0; 23]);
        for _ in 0..uniform(source, "classes", 4)? {
            let (least, order) = (uniform(source, "least", 128)?, uniform(source, "order", 8)?);
            for w in &mut w {
                *w += with_sign(golomb(source, "w", order)?);
                source.must(w.abs() < 1 << 14, "the weight of a term is too large")?;
            }
            classes.push((least, w));
        }
        Ok(Self { shift, u, classes })
    }

    /// `r` has the signs 1 to 7.
    pub fn rough(&self, r: [Int; 7]) -> Int {
        let parts = self.u[1..].iter().zip(r).map(|(u, r)| u * (r >> self.shift).min((1 << 14) - 1));
        16 * self.u[0] + parts.sum::<Int>()
    }

    pub fn offset(&self, context: Int, t: &Terms) -> Int {
        let w = self.classes.iter().rfind(|class| class.0 <= context).map_or([0; 23], |class| class.1);
        wrap(128 + w.iter().zip(t).map(|(w, t)| w * t).sum::<Int>())
    }
}

/// `mean` and `t`, in any pass but the first.
pub(super) fn terms(tin: Int, taps: &[Cell; 20]) -> (Int, Terms) {
    let z = |k: usize| (!taps[k].is_void()).then_some(taps[k].z);
    let opposite = |k: usize| if k < 16 { z(k ^ 1) } else { None };
    let mean_of = |zs: Vec<Int>| zs.iter().sum::<Int>().checked_div(zs.len() as Int);
    let paired = (0..4).filter(|&k| opposite(k).is_some()).filter_map(z).collect();
    let mean = mean_of(paired).or(mean_of((0..4).filter_map(z).collect())).unwrap_or(tin);

    let mut t: Terms = std::array::from_fn(|k| match k {
        ..20 => z(k).map(|z| z - mean).or(opposite(k).map(|z| mean - z)).unwrap_or(0),
        _ => 0,
    });
    for (term, k) in [(20, 0), (21, 2)] {
        if z(k).and(z(k + 1)).is_some() {
            t[term] = 2 * tin - taps[k].tin - taps[k + 1].tin;
        }
    }
    t[22] = t[0].max(t[1]).max(t[2]).max(t[3]) + t[0].min(t[1]).min(t[2]).min(t[3]);
    (mean, t)
}

/// `r[1]` to `r[7]`.
pub(super) fn signs(taps: &[Cell; 20], t: &Terms) -> [Int; 7] {
    let sizes = |a: &dyn Fn(usize) -> Int| [0, 2].map(|k| wrap(a(k)).abs().min(1 << 26)).iter().sum::<Int>();
    [
        taps[..4].iter().map(|tap| tap.miss).sum(),
        taps[16].miss + taps[17].miss,
        taps[18].miss,
        taps[16].spread + taps[17].spread,
        sizes(&|k| t[k] - t[k + 1]),
        sizes(&|k| t[k] + t[k + 1]),
        sizes(&|k| t[k + 4] - t[k + 5] - 3 * (t[k] - t[k + 1]))
            + sizes(&|k| t[k + 4] + t[k + 5] - t[k] - t[k + 1]),
    ]
}
