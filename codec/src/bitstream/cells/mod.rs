//! The layer of cells that may follow a block's TIN, written once for both directions.
//!
//! Where most cells would be vertices, saying which they are costs more than it saves. So a sparse TIN is followed by
//! every cell, coarse to fine, each as a whole number of *bins* from what its neighbours predict.

mod field;
mod fit;
mod outliers;
mod predict;
mod residual;

use fearless_simd::{Level, Simd, dispatch};

pub(crate) use self::field::PASSES;
use self::field::{Field, LANES, Row, State, TAPS, lanes};
use self::outliers::Outlier;
use self::predict::{Evidence, Guess, Lanes, Weights, scatter};
use self::residual::{Residuals, context, model};
use super::coder::{Coder, SymbolReader, SymbolWriter};
use super::varint::{Cursor, fold, put, unfold};
use crate::error::Fault;
use crate::geometry::{Mesh, Steps, VOID};

/// What all the blocks of a file agree on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bins {
    /// The steps from one height that a cell can be given to the next.
    pub width: u32,
    /// The greatest height.
    pub top: u32,
}

/// For the encoder: a block's samples in units, row by row, and the units in a step.
#[derive(Clone, Copy)]
pub(crate) struct Samples<'a> {
    pub units: &'a [i32],
    pub step: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Cells {
    field: Field,
    residuals: Residuals,
    bins: Bins,
    /// The [sides](crate::geometry::Rect::sides) that are seams.
    seams: u8,
    /// The passes that are whole, and how many of them the surface shows.
    pub passes: usize,
    shown: usize,
    /// For the encoder: the lowest and the highest height of any surface that it has measured.
    range: [u32; 2],
}

/// A miss counts as at most this many sixteenths of a bin, so that four of them fit 31 bits.
const MOST_MISS: i32 = 1 << 28;

impl Bins {
    /// The bins from a height to the one nearest to a sample.
    #[inline(always)]
    fn between(self, height: i32, sample: i32, step: u32) -> i64 {
        let bin = i64::from(self.width) * i64::from(step);
        (i64::from(sample) - i64::from(height) * i64::from(step) + bin / 2).div_euclid(bin)
    }

    #[inline(always)]
    fn add(self, height: i32, bins: i64) -> i32 {
        (i64::from(height) + bins.clamp(-1 << 30, 1 << 30) * i64::from(self.width)).clamp(0, self.top.into())
            as i32
    }
}

impl Cells {
    /// No pass yet, over the last level of a block's TIN.
    pub fn over(mesh: &Mesh<Steps>, bins: Bins, seams: u8) -> Self {
        Self {
            field: Field::under(mesh),
            residuals: Residuals::new(),
            bins,
            seams,
            passes: 0,
            shown: 0,
            range: [u32::MAX, 0],
        }
    }

    /// The heights so far in steps, row by row.
    #[inline(never)]
    pub fn surface(&self) -> Vec<i32> {
        self.field.surface(self.shown, self.bins.top as i32)
    }

    /// Decodes the next pass from its whole section. After a fault the surface is as before.
    pub fn read_pass(&mut self, section: &[u8]) -> Result<(), Fault> {
        let (mut symbols, mut odd) = (SymbolReader::default(), SymbolReader::default());
        let (mut rest, mut weights) = (Cursor(section), Weights::default());
        let length = rest.number()?;
        odd.push(rest.bytes(length)?, true);
        symbols.push(rest.0, true);
        self.code_seams(&mut symbols, None)?;
        weights.code(&mut symbols)?;
        dispatch!(Level::new(), simd => self.read_cells(simd, &mut symbols, &mut odd, &weights))?;
        let is_shown = self.passes + 1 == PASSES || symbols.uniform(0, 2)? == 1;
        let has_outliers = is_shown && self.passes + 1 < PASSES;
        let outliers = if has_outliers { self.read_outliers(&mut symbols)? } else { Vec::new() };
        if !symbols.is_spent() || !odd.is_spent() {
            return Err("the symbols do not end with their bytes");
        }
        self.end_pass(is_shown, &outliers);
        Ok(())
    }

    fn end_pass(&mut self, is_shown: bool, outliers: &[Outlier]) {
        outliers.iter().for_each(|outlier| self.place(outlier));
        self.passes += 1;
        self.shown = if is_shown { self.passes } else { self.shown };
    }

    /// The section of each pass, and the error in units once it is in.
    pub fn write(&mut self, samples: Samples) -> Result<Vec<(Vec<u8>, u32)>, Fault> {
        let (mut passes, mut fitted) = (Vec::<(Vec<u8>, u32)>::new(), Vec::<Weights>::new());
        for pass in 0..PASSES {
            let (mut error, mut odd) = (0, Vec::new());
            let main = SymbolWriter::collect(|symbols| {
                self.code_seams(symbols, Some(samples))?;
                // The pass before last has the same shape.
                let mut weights =
                    self.fit(samples, pass.checked_sub(2).filter(|&k| k > 0).map(|k| &fitted[k]))?;
                weights.code(symbols)?;
                odd = SymbolWriter::collect(|odd| self.write_cells(Some((symbols, odd)), &weights, samples))?;
                fitted.push(weights);
                let before = match passes.last() {
                    Some(before) => before.1,
                    None => self.errors(0, samples).into_iter().max().unwrap_or(0),
                };
                let errors = self.errors(pass + 1, samples);
                if pass + 1 == PASSES {
                    error = errors.into_iter().max().unwrap_or(0);
                    self.end_pass(true, &[]);
                    return Ok(());
                }
                // Between its cells, a pass may make the surface worse.
                let choice = self.choose_outliers(&errors, before, samples);
                let is_shown = symbols.uniform(choice.is_some().into(), 2)? == 1;
                let outliers;
                (outliers, error) = choice.unwrap_or((Vec::new(), before));
                if is_shown {
                    self.write_outliers(symbols, &outliers)?;
                }
                self.end_pass(is_shown, &outliers);
                Ok(())
            })?;
            let mut length = Vec::new();
            put(&mut length, odd.len() as u64);
            passes.push(([length, odd, main].concat(), error));
        }
        Ok(passes)
    }

    /// The most steps between a cell on a seam and the TIN.
    pub fn seam_shift(&self) -> u32 {
        let seams = (0..4).filter(|side| self.seams & 1 << side != 0).flat_map(|side| self.field.side(side));
        let cells = seams.map(|[x, y]| self.field.index(x, y));
        cells.map(|index| self.field.heights[index].abs_diff(self.field.tin[index])).max().unwrap_or(0)
    }

    /// A range of heights, widened to hold the surface after every pass.
    pub fn height_range(&self, range: [u32; 2]) -> [u32; 2] {
        [range[0].min(self.range[0]), range[1].max(self.range[1])]
    }

    /// The error of each cell, if so many passes are shown.
    fn errors(&mut self, passes: usize, Samples { units, step }: Samples) -> Vec<u32> {
        let (heights, [low, high]) = (self.field.surface(passes, self.bins.top as i32), self.range);
        // As a `u32`, a void is above every height.
        let low = heights.iter().fold(low, |low, &height| low.min(height as u32));
        self.range = [low, heights.iter().fold(high as i32, |high, &height| high.max(height)) as u32];
        let error = |(height, &sample): (i32, &i32)| {
            if height == VOID { 0 } else { (height * step as i32).abs_diff(sample) }
        };
        heights.into_iter().zip(units).map(error).collect()
    }

    /// Pass 0 starts with the cells on seams. They are whole bins from the TIN, so both blocks give them one height.
    fn code_seams<C: Coder>(&mut self, coder: &mut C, samples: Option<Samples>) -> Result<(), Fault> {
        for side in (0..4).filter(|side| self.passes == 0 && self.seams & 1 << side != 0) {
            let (mut before, mut spread) = (0, 1 << 16);
            for [x, y] in self.field.side(side) {
                let index = self.field.index(x, y);
                if std::mem::replace(&mut self.field.states[index], State::Fixed) == State::Fixed {
                    before = 0;
                    continue;
                }
                let tin = self.field.tin[index];
                let wanted = samples.map_or(0, |Samples { units, step }| {
                    self.bins.between(tin, units[y * self.field.size[0] + x], step)
                });
                let change = unfold(
                    dispatch!(Level::baseline(), simd => self.residuals.code(simd, coder, fold(wanted - before), model(context(spread), 0)))?,
                );
                (before, spread) = (
                    (before + change).clamp(-1 << 30, 1 << 30),
                    spread - spread / 8 + (change.unsigned_abs().min(1 << 30) << 13),
                );
                self.field.heights[index] = self.bins.add(tin, before);
            }
        }
        Ok(())
    }

    /// The inner loop of the decoder. It is compiled for each instruction set.
    #[inline(always)]
    fn read_cells<S: Simd>(
        &mut self,
        simd: S,
        even: &mut SymbolReader,
        odd: &mut SymbolReader,
        weights: &Weights,
    ) -> Result<(), Fault> {
        let (taps, mut evidence) = (self.field.taps(self.passes), Evidence::default());
        for row in self.field.rows(self.passes) {
            for piece in row.pieces() {
                let (guess, mut bins) = (self.guess(&mut evidence, piece, &taps, weights), [0; LANES]);
                let (open, mut a, mut b) = (self.field.open(piece), even.registers(), odd.registers());
                // The browser's module must be small, so it has the models for one coder only.
                if cfg!(target_arch = "wasm32") {
                    self.residuals.code_piece(simd, (even, odd), open, &guess, &mut bins)?;
                } else {
                    self.residuals.code_piece(simd, (&mut a, &mut b), open, &guess, &mut bins)?;
                    (even.state, odd.state) = (a.state, b.state);
                }
                self.settle(simd, piece, open, &guess, &bins);
            }
            even.is_ready().and(odd.is_ready())?;
        }
        Ok(())
    }

    /// The same for the encoder. Without `symbols`, it only finds what the cells would come to.
    fn write_cells(
        &mut self,
        mut symbols: Option<(&mut SymbolWriter, &mut SymbolWriter)>,
        weights: &Weights,
        samples: Samples,
    ) -> Result<(), Fault> {
        let (taps, mut evidence) = (self.field.taps(self.passes), Evidence::default());
        for piece in self.field.rows(self.passes).into_iter().flat_map(Row::pieces) {
            let (guess, mut bins) = (self.guess(&mut evidence, piece, &taps, weights), [0; LANES]);
            let open = self.field.open(piece);
            for lane in lanes(open) {
                let sample = samples.units[piece.number + lane * piece.stride];
                bins[lane] = self.bins.between(guess.centre[lane], sample, samples.step) as i32;
            }
            dispatch!(Level::new(), simd => {
                if let Some((even, odd)) = &mut symbols {
                    self.residuals.code_piece(simd, (*even, *odd), open, &guess, &mut bins)?;
                }
                self.settle(simd, piece, open, &guess, &bins);
                Ok::<_, Fault>(())
            })?;
        }
        Ok(())
    }

    #[inline(never)]
    fn guess(&self, evidence: &mut Evidence, piece: Row, taps: &[isize; TAPS], weights: &Weights) -> Guess {
        dispatch!(Level::new(), simd => {
            // Three cells in four have this stride, and a copy that knows so has no branch for each tap.
            if piece.stride == 2 && !cfg!(target_arch = "wasm32") {
                evidence.gather(simd, &self.field, Row { stride: 2, ..piece }, taps, self.passes);
                evidence.take_signs(simd, &self.field, Row { stride: 2, ..piece }, taps, weights.shift);
            } else {
                evidence.gather(simd, &self.field, piece, taps, self.passes);
                evidence.take_signs(simd, &self.field, piece, taps, weights.shift);
            }
            weights.guess(simd, evidence, self.bins)
        })
    }

    /// Gives the `open` cells of a piece their heights. The first loop is in 32 bits, so that it becomes vectors.
    #[inline(always)]
    fn settle<S: Simd>(&mut self, simd: S, piece: Row, open: u32, guess: &Guess, bins: &Lanes) {
        let (top, mut heights, mut misses) = (self.bins.top as i32, [0; LANES], [0; LANES]);
        let width = self.bins.width.min(self.bins.top + 1) as i32;
        let most = top / width + 1;
        for lane in 0..LANES {
            let (centre, bins) = (guess.centre[lane], bins[lane]);
            heights[lane] = centre + (bins.max(-most).min(most) * width).max(-centre).min(top - centre);
            let sixteenths = 16 * bins.clamp(-MOST_MISS / 8, MOST_MISS / 8);
            misses[lane] = (sixteenths - guess.lean[lane]).abs().min(MOST_MISS);
        }
        scatter(simd, &mut self.field.heights, piece, open, &heights);
        scatter(simd, &mut self.field.misses, piece, open, &misses);
        scatter(simd, &mut self.field.spreads, piece, open, &guess.spread);
    }
}
