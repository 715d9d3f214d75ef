//! `spec/cells.md`: the passes that refine a block's cells from its TIN.

mod lattice;
mod numbers;
mod prediction;

pub use lattice::Raster;
pub use numbers::Counts;

use crate::container::Header;
use crate::symbols::{Source, golomb, uniform};
use crate::traversal::{Block, Point};
use crate::{Int, Result, floor, must, with_sign};
use lattice::{Lattice, REACH, State, pass_of};
use numbers::{Lists, quarters};
use prediction::{Weights, signs, terms};

/// The number of levels of cells.
pub const PASSES: usize = 7;

/// Checks what chunk 5 asks of the rest of the header.
pub(crate) fn check_header(header: &Header) -> Result<()> {
    must(header.flags & 1 == 0, "scattered points have cells")?;
    must(!header.tilings.is_empty(), "a file of format 1 has cells")?;
    must(
        header.tilings.last().is_some_and(|last| last.levels.len() > PASSES),
        "cells have no TIN before them",
    )?;
    must(header.top < 1 << 30, "the top is too high for cells")
}

/// What a block keeps from one pass to the next.
pub struct Cells {
    lattice: Lattice,
    lists: Lists,
    bin: Int,
    top: Int,
    /// Whether there is another block across the top, right, bottom and left side.
    across: [bool; 4],
    /// The last pass that was shown.
    shown: Option<usize>,
}

impl Cells {
    /// The cells of block `number` before pass 0.
    pub fn new(header: &Header, number: Int, block: &Block, bin: Int) -> Self {
        let (origin, [_, last]) = (header.origin(number), header.rectangle(number));
        let beyond = |axis: usize| origin[axis] + last[axis] < header.size[axis] - 1;
        Self {
            lattice: Lattice::new(&block.mesh, origin, last),
            lists: Lists::new(),
            bin,
            top: header.top,
            across: [origin[1] > 0, beyond(0), beyond(1), origin[0] > 0],
            shown: None,
        }
    }

    /// Reads the main code of a pass, and its odd code.
    pub fn pass(&mut self, source: &mut dyn Source, odd: &mut dyn Source, pass: usize) -> Result<()> {
        if pass == 0 {
            self.seams(source)?;
        }
        let weights = Weights::read(source)?;
        for at in self.lattice.points().filter(|&at| pass_of(at) == pass) {
            if self.lattice[at].state == State::Open {
                let is_odd = at[0] / (2 * REACH[pass]) % 2 == 1;
                if is_odd { self.cell(odd, &weights, at) } else { self.cell(source, &weights, at) }?;
            }
        }
        if pass == PASSES - 1 {
            self.shown = Some(pass);
        } else if uniform(source, "shown", 2)? == 1 {
            self.shown = Some(pass);
            self.outliers(source)?;
        }
        Ok(())
    }

    /// The block's terrain after the passes so far.
    pub fn raster(&self) -> Raster {
        self.lattice.raster(self.shown, self.top)
    }

    fn raised(&self, from: Int, n: Int) -> Int {
        (from + n.clamp(-(1 << 30), 1 << 30) * self.bin).clamp(0, self.top)
    }

    fn seams(&mut self, source: &mut dyn Source) -> Result<()> {
        let [right, bottom] = self.lattice.last;
        for (across, (axis, place)) in self.across.into_iter().zip([(1, 0), (0, right), (1, bottom), (0, 0)])
        {
            let (mut n, mut s): (Int, Int) = (0, 1 << 16);
            for at in self.lattice.points().filter(|at| across && at[axis] == place) {
                if self.lattice[at].is_fixed() {
                    n = 0;
                    continue;
                }
                let context = quarters(s.clamp(1 << 9, (1 << 40) - 1)) - 36;
                let change = with_sign(self.lists.number(source, "change", context, 0)?);
                n = (n + change).clamp(-(1 << 30), 1 << 30);
                s = s - s / 8 + change.abs().min(1 << 30) * (1 << 13);
                self.lattice[at].z = self.raised(self.lattice[at].tin, n);
                self.lattice[at].state = State::Fixed;
            }
        }
        Ok(())
    }

    fn cell(&mut self, source: &mut dyn Source, weights: &Weights, at: Point) -> Result<()> {
        let (taps, tin, shift) = (self.lattice.taps(at), self.lattice[at].tin, weights.shift);
        let (mean, t) = if pass_of(at) == 0 { (tin, [0; 23]) } else { terms(tin, &taps) };
        let rough = weights.rough(signs(&taps, &t));
        let context = (quarters((rough >> 7).max(4)) - 8 + 4 * shift).min(127);
        let offset = weights.offset(context, &t);
        let centre = (mean + floor(offset, 256)).clamp(0, self.top);
        let side = floor(offset, 16).rem_euclid(16) - 8;
        let lean = if self.bin == 1 { side } else { 0 };
        let nearness = if lean >= 0 { lean } else { -1 - lean } / 3;
        let n = with_sign(self.lists.number(source, "cell", context, nearness)?);
        let n = if side >= 0 { -n } else { n };
        self.lattice[at].z = self.raised(centre, n);
        self.lattice[at].miss = (16 * n - lean).abs().min(1 << 28);
        self.lattice[at].spread = (rough >> 12).min((1 << 14) - 1) << shift;
        Ok(())
    }

    fn outliers(&mut self, source: &mut dyn Source) -> Result<()> {
        let count = golomb(source, "outliers", 0)?;
        let (gaps, order, mut next) = (uniform(source, "gaps", 32)?, uniform(source, "order", 32)?, 0);
        let width = self.lattice.last[0] + 1;
        for _ in 0..count {
            let place = next + golomb(source, "gap", gaps)?;
            let n = with_sign(golomb(source, "outlier", order)?);
            next = place + 1;
            let at = [place % width, place / width];
            let open = self.lattice[at].state == State::Open;
            source.must(open, "an outlier is not an open cell")?;
            if open {
                self.lattice[at].z = self.raised(self.lattice[at].tin, n);
                self.lattice[at].state = State::Early;
            }
        }
        Ok(())
    }
}
