//! The arithmetic coder. A symbol is an interval of `0..TOTAL`.
//!
//! Its bits are those of the crate `arithmetic-coding`, but it renormalizes in one shift where that goes bit by bit.

use crate::error::Fault;

const TOTAL_BITS: u32 = 24;
pub(super) const TOTAL: u32 = 1 << TOTAL_BITS;
const PRECISION: u32 = 32;
/// More bytes than any one step of the traversal reads.
const STEP_BYTES: usize = 96;

/// One side of the coder. The model is written once against this: it passes in the value to encode,
/// which a decoder ignores, and gets back the value coded.
pub(crate) trait Coder {
    const DECODES: bool;

    /// When decoding, a number inside the next symbol's interval.
    fn peek(&self) -> u32;

    /// Codes the symbol `start..end`.
    fn take(&mut self, start: u32, end: u32);

    /// The same for ends that are counted in steps of `width`.
    #[inline(always)]
    fn take_counts(&mut self, start: u32, end: u32, width: u32) {
        self.take(start * width, end * width);
    }

    /// Takes a rare step that is not inlined.
    #[inline(always)]
    fn aside<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        step(self)
    }

    /// Codes one of `count` equally likely numbers.
    #[inline(always)]
    fn uniform(&mut self, value: u64, count: u64) -> Result<u64, Fault> {
        if count > 1 << 16 {
            return self.long_uniform(value, count);
        }
        let width = TOTAL / count as u32;
        let coded = if Self::DECODES { self.peek() / width } else { value as u32 };
        if coded >= count as u32 {
            return Err("a number is out of range");
        }
        self.take(coded * width, (coded + 1) * width);
        Ok(coded.into())
    }

    /// The same for a count of two to the power `bits`, with no division of its own.
    #[inline(always)]
    fn bits(&mut self, value: u64, bits: u32) -> Result<u64, Fault> {
        if bits > 16 {
            return self.aside(|coder| coder.long_uniform(value, 1 << bits));
        }
        let (shift, coded) = (
            TOTAL_BITS - bits,
            if Self::DECODES { self.peek() >> (TOTAL_BITS - bits) } else { value as u32 },
        );
        self.take(coded << shift, (coded + 1) << shift);
        Ok(coded.into())
    }

    #[inline(never)]
    fn long_uniform(&mut self, value: u64, count: u64) -> Result<u64, Fault> {
        let coded = self.uniform(value >> 8, count.div_ceil(256))? << 8 | self.uniform(value % 256, 256)?;
        if coded < count { Ok(coded) } else { Err("a number is out of range") }
    }

    /// Codes a number under 2^40 in about `order` bits, and two more for each doubling beyond that.
    fn golomb(&mut self, value: u64, order: u32) -> Result<u64, Fault> {
        let mut before = 0;
        for bits in order..40 {
            if self.uniform(u64::from(value >= before + (1 << bits)), 2)? == 0 {
                return Ok(before + self.uniform(value.wrapping_sub(before), 1 << bits)?);
            }
            before += 1 << bits;
        }
        Err("a number is too long")
    }
}

/// The code values that the symbols so far leave possible.
#[derive(Clone, Copy, Debug, Default)]
struct Interval {
    low: u32,
    range: u64,
}

impl Interval {
    const WHOLE: Self = Self { low: 0, range: 1 << PRECISION };

    /// Narrows it to a symbol. Returns how far its start has risen, and by how many bits it was then widened.
    #[inline(always)]
    fn narrow(&mut self, start: u32, end: u32, width: u32) -> (u64, u32) {
        let scaled = |bound: u32| (self.range * u64::from(width) * u64::from(bound)) >> TOTAL_BITS;
        let (below, upto) = (scaled(start), scaled(end));
        let (low, high) = (self.low + below as u32, self.low + (upto - 1) as u32);
        // The leading bits on which both ends agree go, and those by which they then straddle the middle. Each of the
        // latter clears the difference before it, so one count finds both.
        let shift = ((low ^ high) & !((low & !high) << 1)).leading_zeros();
        *self = Self { low: (low << shift) & (u32::MAX >> 1), range: (upto - below) << shift };
        (below, shift)
    }
}

/// The code is one long number, the sum of all the rises.
pub(crate) struct SymbolWriter {
    interval: Interval,
    words: Vec<u32>,
    /// What follows the words: a carry into them, `spare` bits, and the interval's own.
    rest: u128,
    spare: u32,
}

impl SymbolWriter {
    /// The bytes of the symbols that `write` codes.
    pub fn collect(write: impl FnOnce(&mut SymbolWriter) -> Result<(), Fault>) -> Result<Vec<u8>, Fault> {
        let mut writer = Self { interval: Interval::WHOLE, words: Vec::new(), rest: 0, spare: 0 };
        write(&mut writer)?;
        // Two more bits name a quarter that is inside the interval.
        let (low, quarter) = (writer.interval.low, 1 << (PRECISION - 2));
        writer.add((if low <= quarter { quarter } else { 2 * quarter } - low).into(), 2);
        let length = 4 * writer.words.len() + writer.spare.div_ceil(8) as usize;
        writer.add(0, u32::BITS);
        Ok(writer.words.into_iter().flat_map(u32::to_be_bytes).take(length).collect())
    }

    #[inline(always)]
    fn add(&mut self, rise: u64, shift: u32) {
        (self.rest, self.spare) = ((self.rest + u128::from(rise)) << shift, self.spare + shift);
        if self.spare >= u32::BITS {
            let word = self.rest >> self.spare;
            let mut carry = word >> u32::BITS != 0;
            for earlier in self.words.iter_mut().rev() {
                (*earlier, carry) = earlier.overflowing_add(carry.into());
                if !carry {
                    break;
                }
            }
            self.words.push(word as u32);
            (self.rest, self.spare) = (self.rest - (word << self.spare), self.spare - u32::BITS);
        }
    }
}

impl Coder for SymbolWriter {
    const DECODES: bool = false;

    fn peek(&self) -> u32 {
        0
    }

    #[inline(always)]
    fn take(&mut self, start: u32, end: u32) {
        let (rise, shift) = self.interval.narrow(start, end, 1);
        self.add(rise, shift);
    }
}

/// Decodes what [`SymbolWriter`] writes, as its bytes arrive.
#[derive(Clone, Debug, Default)]
pub(crate) struct SymbolReader {
    bytes: Vec<u8>,
    pub state: State,
    complete: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct State {
    /// The next bit to read.
    position: usize,
    interval: Interval,
    /// The code value minus the interval's start.
    offset: u64,
}

/// A copy of a reader's state whose address is never taken, so that a tight loop keeps it in registers.
#[derive(Clone, Copy)]
pub(crate) struct Registers<'a> {
    bytes: &'a [u8],
    pub state: State,
}

impl SymbolReader {
    /// Adds bytes. `last` says that no more follow.
    pub fn push(&mut self, bytes: &[u8], last: bool) {
        let spent = (self.state.position / 8).min(self.bytes.len());
        self.bytes.drain(..spent);
        self.state.position -= 8 * spent;
        self.bytes.extend_from_slice(bytes);
        self.complete = last;
        if self.state.interval.range == 0 && (last || self.bytes.len() >= 4) {
            let offset = self.state.upcoming(&self.bytes) >> 32;
            self.state = State { position: 32, interval: Interval::WHOLE, offset };
        }
    }

    /// Whether a step can be decoded without running into bytes that have yet to come.
    #[inline]
    pub fn is_ready(&self) -> Result<bool, Fault> {
        if self.state.position / 8 + STEP_BYTES <= self.bytes.len() {
            Ok(true)
        } else if self.complete && self.bytes_used() > self.bytes.len() {
            Err("the symbols run past the end of their bytes")
        } else {
            Ok(self.complete)
        }
    }

    /// Whether the symbols so far account for every byte.
    pub fn is_spent(&self) -> bool {
        self.complete && self.bytes_used() == self.bytes.len()
    }

    /// The reader is 32 bits ahead of the writer, which ends with two more.
    fn bytes_used(&self) -> usize {
        (self.state.position + 7).saturating_sub(30) / 8
    }

    #[inline(always)]
    pub fn registers(&self) -> Registers<'_> {
        Registers { bytes: &self.bytes, state: self.state }
    }
}

impl State {
    /// At least 56 bits from `position` on, with zeros past the end.
    #[inline(always)]
    fn upcoming(&self, bytes: &[u8]) -> u64 {
        let rest = bytes.get(self.position / 8..).unwrap_or_default();
        rest.first_chunk().map_or_else(|| last_word(rest), |word| u64::from_be_bytes(*word))
            << (self.position % 8)
    }

    #[inline(always)]
    fn peek(&self) -> u32 {
        ((((self.offset + 1) << TOTAL_BITS) - 1) / self.interval.range) as u32
    }

    #[cfg_attr(target_arch = "wasm32", inline(never))]
    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    fn take(&mut self, bytes: &[u8], start: u32, end: u32, width: u32) {
        let (below, shift) = self.interval.narrow(start, end, width);
        self.offset = (self.offset - below) << shift | self.upcoming(bytes) >> 1 >> (63 - shift);
        self.position += shift as usize;
    }
}

#[cold]
fn last_word(rest: &[u8]) -> u64 {
    (0..8).fold(0, |word, k| word << 8 | u64::from(*rest.get(k).unwrap_or(&0)))
}

impl Coder for SymbolReader {
    const DECODES: bool = true;

    #[inline(always)]
    fn peek(&self) -> u32 {
        self.state.peek()
    }

    #[inline(always)]
    fn take(&mut self, start: u32, end: u32) {
        self.state.take(&self.bytes, start, end, 1);
    }
}

impl Coder for Registers<'_> {
    const DECODES: bool = true;

    #[inline(always)]
    fn peek(&self) -> u32 {
        self.state.peek()
    }

    #[inline(always)]
    fn take(&mut self, start: u32, end: u32) {
        self.take_counts(start, end, 1);
    }

    /// The range times the width is ready before the symbol is.
    #[inline(always)]
    fn take_counts(&mut self, start: u32, end: u32, width: u32) {
        self.state.take(self.bytes, start, end, width);
    }

    #[inline(always)]
    fn aside<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        let mut copy = *self;
        let result = step(&mut copy);
        *self = copy;
        result
    }
}

#[cfg(test)]
mod tests {
    use std::convert::Infallible;
    use std::ops::Range;

    use bitstream_io::{BigEndian, BitWrite, BitWriter};

    use super::*;
    use crate::simplify::dice::Dice;

    struct Intervals;

    impl arithmetic_coding::Model for Intervals {
        type Symbol = Range<u64>;
        type ValueError = Infallible;
        type B = u64;

        fn probability(&self, symbol: Option<&Range<u64>>) -> Result<Range<u64>, Infallible> {
            Ok(symbol.cloned().unwrap_or(0..TOTAL.into()))
        }

        fn max_denominator(&self) -> u64 {
            TOTAL.into()
        }

        fn symbol(&self, value: u64) -> Option<Range<u64>> {
            Some(value..value + 1)
        }
    }

    fn check(symbols: &[[u32; 2]]) {
        let mut bits = BitWriter::endian(Vec::new(), BigEndian);
        let mut theirs = arithmetic_coding::Encoder::with_precision(Intervals, &mut bits, PRECISION);
        symbols.iter().for_each(|&[start, end]| theirs.encode(Some(&(start.into()..end.into()))).unwrap());
        theirs.flush().and_then(|()| bits.byte_align()).unwrap();
        let ours = SymbolWriter::collect(|writer| {
            symbols.iter().for_each(|&[start, end]| writer.take(start, end));
            Ok(())
        });
        assert_eq!(ours.unwrap(), bits.into_writer(), "{symbols:?}");
    }

    #[test]
    fn the_bits_are_those_of_the_crate() {
        let mut dice = Dice::default();
        for length in 0..2000 {
            let symbol = |_| {
                let bits = dice.below(TOTAL_BITS + 1);
                let width = 1 + dice.below(1 << bits);
                let start = dice.below(TOTAL - width + 1);
                [start, start + width]
            };
            check(&(0..length % 50).map(symbol).collect::<Vec<_>>());
        }
    }

    #[test]
    fn a_carry_passes_through_many_words() {
        let (middle, last) = ([TOTAL / 2 - 1, TOTAL / 2 + 1], [TOTAL - 1, TOTAL]);
        for count in 0..12 {
            for end in [[0, 1], middle, last] {
                check(&[vec![middle; count], vec![end]].concat());
            }
        }
    }
}
