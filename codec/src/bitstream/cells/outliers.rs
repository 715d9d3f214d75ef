//! Cells that come ahead of their pass.
//!
//! Between the cells of a pass the surface is a guess, and its greatest error is that of a few peaks and pits. Listing
//! those costs little, and is what lets the error fall from one pass to the next.

use super::field::State;
use super::{Cells, PASSES, Samples};
use crate::bitstream::coder::{Coder, SymbolReader, SymbolWriter};
use crate::bitstream::varint::{fold, unfold};
use crate::error::Fault;

/// A pass lists at most one outlier for this many of the cells that it has reached. That costs about a hundredth of
/// the file.
const SHARE: usize = 700;
/// It lists more than it must only if that saves one part in this many of the error.
const WORTH: u32 = 8;

/// A cell's number, row by row, and its bins above the TIN.
pub(super) type Outlier = (usize, i64);

/// The order of the Golomb code that suits some numbers.
fn order(numbers: impl ExactSizeIterator<Item = u64>) -> u32 {
    let count = numbers.len().max(1) as u32;
    numbers.map(|number| (number + 1).ilog2()).sum::<u32>() / count
}

/// The error that just so many are over.
fn nth_greatest(errors: &[u32], nth: usize) -> u32 {
    // It is at least the same among any of them, and that bar leaves few to look at.
    let select = |mut some: Vec<u32>| {
        if nth < some.len() { *some.select_nth_unstable_by(nth, |a, b| b.cmp(a)).1 } else { 0 }
    };
    let bar = select(errors.iter().step_by(13).copied().collect());
    select(errors.iter().copied().filter(|&error| error > bar).collect()).max(bar)
}

impl Cells {
    fn index_of(&self, number: usize) -> usize {
        self.field.index(number % self.field.size[0], number / self.field.size[0])
    }

    pub(super) fn place(&mut self, &(number, bins): &Outlier) {
        let index = self.index_of(number);
        self.field.heights[index] = self.bins.add(self.field.tin[index], bins);
        self.field.states[index] = State::Early;
    }

    /// The outliers that keep the `errors` of this pass within those `before` it, and the error that they leave.
    /// There are none if that would take too many.
    pub(super) fn choose_outliers(
        &self,
        errors: &[u32],
        before: u32,
        samples: Samples,
    ) -> Option<(Vec<Outlier>, u32)> {
        let most = (errors.len() >> (PASSES - 1 - self.passes)) / SHARE;
        // No listing gets closer than half a bin.
        let floor = self.bins.width * samples.step / 2;
        let least = nth_greatest(errors, most).max(floor.min(before));
        let limit = if least <= before - before / WORTH {
            least
        } else {
            Some(before).filter(|_| least <= before)?
        };
        let (mut outliers, mut error) = (Vec::new(), 0);
        for (number, &own) in errors.iter().enumerate() {
            if own <= limit {
                error = error.max(own);
                continue;
            }
            let (tin, sample) = (self.field.tin[self.index_of(number)], samples.units[number]);
            let bins = self.bins.between(tin, sample, samples.step);
            error = error.max((self.bins.add(tin, bins) * samples.step as i32).abs_diff(sample));
            outliers.push((number, bins));
        }
        let is_open = |outlier: &Outlier| self.field.states[self.index_of(outlier.0)] == State::Open;
        (error <= before && outliers.iter().all(is_open)).then_some((outliers, error))
    }

    pub(super) fn write_outliers(
        &self,
        symbols: &mut SymbolWriter,
        outliers: &[Outlier],
    ) -> Result<(), Fault> {
        let gap =
            |k: usize| (outliers[k].0 - k.checked_sub(1).map_or(0, |before| outliers[before].0 + 1)) as u64;
        let orders =
            [order((0..outliers.len()).map(gap)), order(outliers.iter().map(|outlier| fold(outlier.1)))];
        symbols.golomb(outliers.len() as u64, 0)?;
        orders.iter().try_for_each(|&order| symbols.uniform(order.into(), 32).map(drop))?;
        for (k, outlier) in outliers.iter().enumerate() {
            symbols.golomb(gap(k), orders[0])?;
            symbols.golomb(fold(outlier.1), orders[1])?;
        }
        Ok(())
    }

    pub(super) fn read_outliers(&self, symbols: &mut SymbolReader) -> Result<Vec<Outlier>, Fault> {
        let count = symbols.golomb(0, 0)?;
        let orders = [symbols.uniform(0, 32)? as u32, symbols.uniform(0, 32)? as u32];
        let (mut outliers, mut next) = (Vec::new(), 0);
        for _ in 0..count {
            let number = next + symbols.golomb(0, orders[0])?;
            let is_inside = number < (self.field.size[0] * self.field.size[1]) as u64;
            if !is_inside || self.field.states[self.index_of(number as usize)] != State::Open {
                return Err("an outlier is not an open cell");
            }
            outliers.push((number as usize, unfold(symbols.golomb(0, orders[1])?)));
            symbols.is_ready()?;
            next = number + 1;
        }
        Ok(outliers)
    }
}
