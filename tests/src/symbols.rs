//! `spec/symbols.md`: the arithmetic decoder, and the numbers coded with it.

use std::{convert::Infallible, ops::Range};

use arithmetic_coding::{Decoder, Model};
use bitstream_io::{BigEndian, BitReader};

use crate::cells::Counts;
use crate::traversal::{Axis, Mesh, Vertex};
use crate::{Fault, Int, Result, must, with_sign};

/// The end of the range in which symbols lie.
pub const WHOLE: Int = 1 << 24;

/// What the decoder is about to read, or has just done.
#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// A run starts: its level and its block.
    Run(usize, Int),
    /// A section of this kind is next: where in the run's content its tag starts, its bytes start, and it ends.
    Section(Int, [Int; 3]),
    /// The named `uniform(n)` is next.
    Uniform(&'static str, Int),
    /// The named `golomb(k)` is next.
    Golomb(&'static str, Int),
    /// The named `natural` or `signed` is next, from this tally.
    Tallied(&'static str, &'a Tally),
    /// The named `number` is next, from this list and in this context.
    Counted(&'static str, &'a Counts, Int),
    /// The counts of a tally or a list were halved.
    Halved,
    /// This many slots were sorted.
    Sorted(usize),
    /// A trail's point steps along this major axis, on which `pace` is this.
    Along(usize, Int),
    /// A `share` came to this before its clamp.
    Share(Int),
    /// The next `signed` is how far a trail's point is from this coordinate, on this axis: `x`, `y` or `z`.
    Guess(usize, Int),
    /// A trail has brought `visits` to the first number; the second is its limit.
    Visits(usize, usize),
    /// The value is about to say whether this slot is a host.
    Eligible(&'a Mesh, usize),
    /// The value is about to say whether a vertex is void.
    Void,
    /// A height is next, on this axis.
    Height(&'a Axis),
    /// A symbol was taken: its value, start and end.
    Taken(Int, Int, Int),
    /// The symbols since the last result mean this.
    Result(&'static str, Int),
    /// A vertex was inserted, with an outline of this many edges.
    Inserted(Vertex, usize),
    /// A phase has ended, which inserted the vertices from this index on.
    Phase(&'a Mesh, usize),
}

/// Where symbols come from: a run's bytes, or a script that makes a test vector.
pub trait Source {
    /// Hears of an event.
    fn tell(&mut self, event: Event);

    /// The value of the next symbol.
    fn value(&mut self) -> Result<Int>;

    /// Takes the symbol `[start, end)`.
    fn take(&mut self, start: Int, end: Int) -> Result<()>;

    /// Checks a rule past which decoding could go on. A script does, so that its file has only one fault.
    fn must(&mut self, holds: bool, rule: &'static str) -> Result<()> {
        must(holds, rule)
    }
}

/// A model of one given interval, whose decoded "symbol" is the value itself.
pub struct Interval(pub Int, pub Int);

impl Model for Interval {
    type Symbol = u64;
    type ValueError = Infallible;
    type B = u64;

    fn probability(&self, _: Option<&u64>) -> std::result::Result<Range<u64>, Infallible> {
        Ok(self.0 as u64..self.1 as u64)
    }

    fn max_denominator(&self) -> u64 {
        WHOLE as u64
    }

    fn symbol(&self, value: u64) -> Option<u64> {
        Some(value)
    }
}

/// The symbols of one run.
pub(crate) struct Code<'a> {
    decoder: Option<Decoder<Interval, BitReader<&'a [u8], BigEndian>>>,
    value: Option<Int>,
    // The crate does not say how many shifts it has made, so the interval is followed here too.
    low: Int,
    high: Int,
    shifts: Int,
    arrived: Int,
    length: Int,
    watch: &'a mut dyn FnMut(Event),
}

impl<'a> Code<'a> {
    /// `content` is what has arrived of the `length` bytes of a run's content.
    pub fn new(content: &'a [u8], length: Int, watch: &'a mut dyn FnMut(Event)) -> Self {
        let decoder = Some(Decoder::with_precision(Interval(0, WHOLE), BitReader::new(content), 32));
        let arrived = content.len() as Int;
        Self { decoder, value: None, low: 0, high: (1 << 32) - 1, shifts: 0, arrived, length, watch }
    }

    pub fn finish(&self) -> Result<()> {
        must((self.shifts + 9) / 8 == self.length, "a run is longer than its symbols")
    }

    fn decode(&mut self, interval: Interval) -> Int {
        let decoder = self.decoder.take().expect("it is always put back").chain(interval);
        let value = self.decoder.insert(decoder).decode().expect("memory can be read");
        value.expect("the model has no end symbol").into()
    }
}

impl Source for Code<'_> {
    fn tell(&mut self, event: Event) {
        (self.watch)(event);
    }

    fn value(&mut self) -> Result<Int> {
        if self.arrived < self.length && 32 + self.shifts > 8 * self.arrived {
            return Err(Fault::Cut);
        }
        // Taking the whole interval changes nothing, so it is a way to look at the value.
        let value = self.value.unwrap_or_else(|| self.decode(Interval(0, WHOLE)));
        Ok(*self.value.insert(value))
    }

    fn take(&mut self, start: Int, end: Int) -> Result<()> {
        let value = self.value()?;
        self.decode(Interval(start, end));
        self.value = None;
        self.tell(Event::Taken(value, start, end));

        let range = self.high - self.low + 1;
        self.high = self.low + ((range * end) >> 24) - 1;
        self.low += (range * start) >> 24;
        loop {
            let n = if self.high < 1 << 31 {
                0
            } else if self.low >= 1 << 31 {
                1 << 31
            } else if self.low >= 1 << 30 && self.high < 3 << 30 {
                1 << 30
            } else {
                break;
            };
            self.low = 2 * (self.low - n);
            self.high = 2 * (self.high - n) + 1;
            self.shifts += 1;
        }
        must((self.shifts + 9) / 8 <= self.length, "a run is shorter than its symbols")
    }
}

pub(crate) fn uniform(source: &mut dyn Source, name: &'static str, n: Int) -> Result<Int> {
    source.tell(Event::Uniform(name, n));
    let result = part(source, n)?;
    source.tell(Event::Result(name, result));
    Ok(result)
}

/// `uniform(n)` as a part of another number.
fn part(source: &mut dyn Source, n: Int) -> Result<Int> {
    let rule = "a uniform number is out of range";
    if n > 1 << 16 {
        let result = 256 * part(source, (n + 255) / 256)? + part(source, 256)?;
        must(result < n, rule)?;
        return Ok(result);
    }
    let w = WHOLE / n;
    let result = source.value()? / w;
    must(result < n, rule)?;
    source.take(result * w, (result + 1) * w)?;
    Ok(result)
}

pub(crate) fn golomb(source: &mut dyn Source, name: &'static str, mut k: Int) -> Result<Int> {
    source.tell(Event::Golomb(name, k));
    let mut before = 0;
    while part(source, 2)? == 1 {
        before += 1 << k;
        k += 1;
        must(k < 40, "a Golomb number is too long")?;
    }
    let result = before + part(source, 1 << k)?;
    source.tell(Event::Result(name, result));
    Ok(result)
}

/// The counts behind `natural` and `signed`.
pub struct Tally {
    count: [Int; 64],
}

impl Default for Tally {
    fn default() -> Self {
        Self { count: [1; 64] }
    }
}

impl Tally {
    fn total(&self) -> Int {
        self.count.iter().sum()
    }

    /// The interval of symbol `s`.
    pub fn interval(&self, s: usize) -> Range<Int> {
        let (w, upto) = (WHOLE / self.total(), self.count[..=s].iter().sum::<Int>());
        (upto - self.count[s]) * w..upto * w
    }

    /// The numbers that symbol `s` stands for.
    pub fn numbers(s: usize) -> Range<Int> {
        let r = (s as Int - 1).max(0) / 2;
        let first = ((s as Int + 1 - 2 * r) << r) - 1;
        first..first + (1 << r)
    }

    fn read(&mut self, source: &mut dyn Source, name: &'static str) -> Result<Int> {
        source.tell(Event::Tallied(name, self));
        let value = source.value()?;
        let s = (0..64).find(|&s| self.interval(s).end > value);
        let s = s.ok_or(Fault::Corrupt("a value is past a tally's symbols"))?;
        let (interval, numbers) = (self.interval(s), Self::numbers(s));
        source.take(interval.start, interval.end)?;
        self.count[s] += 8;
        if self.total() > 8192 {
            self.count = self.count.map(|count| (count + 1) / 2);
            source.tell(Event::Halved);
        }
        Ok(numbers.start + part(source, numbers.end - numbers.start)?)
    }
}

pub(crate) fn natural(source: &mut dyn Source, name: &'static str, tally: &mut Tally) -> Result<Int> {
    tally.read(source, name).inspect(|&result| source.tell(Event::Result(name, result)))
}

pub(crate) fn signed(source: &mut dyn Source, name: &'static str, tally: &mut Tally) -> Result<Int> {
    tally.read(source, name).map(with_sign).inspect(|&result| source.tell(Event::Result(name, result)))
}
