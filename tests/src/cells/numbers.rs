//! "Numbers".

use std::ops::Range;

use crate::symbols::{Event, Source, WHOLE, golomb, uniform};
use crate::{Fault, Int, Result};

pub(super) fn quarters(s: Int) -> Int {
    let log2 = Int::from(s.ilog2());
    4 * log2 + (s >> (log2 - 2)) % 4
}

fn low(context: Int) -> Int {
    (context - 30).max(0) / 4
}

/// One list of counts.
#[derive(Clone)]
pub struct Counts([Int; 32]);

impl Counts {
    fn new(c: Int) -> Self {
        let (mean, mut left) = (((4 + c % 4) << (8 + c / 4)) >> low(c), 98304);
        Self([(); 32].map(|()| {
            let part = left * (1 << 16) / (mean + (1 << 16));
            left -= part;
            1 + part / 256
        }))
    }

    fn total(&self) -> Int {
        self.0.iter().sum()
    }

    /// The interval of symbol `s`.
    pub fn interval(&self, s: usize) -> Range<Int> {
        let (w, upto) = (WHOLE / self.total(), self.0[..=s].iter().sum::<Int>());
        (upto - self.0[s]) * w..upto * w
    }

    /// The least number that symbol `s` stands for in a context, and its `bits`.
    pub fn meaning(s: usize, context: Int) -> (Int, Int) {
        let s = s as Int;
        let bits = if s < 16 { 0 } else { 3 + (s - 16) / 2 };
        let first = if s < 16 { s } else { (2 + s % 2) << bits };
        (first << low(context), bits + low(context))
    }
}

/// A block's lists, by `c` and `nearness`.
pub(super) struct Lists(Vec<Vec<Counts>>);

impl Lists {
    pub fn new() -> Self {
        Self((0..50).map(|c| vec![Counts::new(c); 3]).collect())
    }

    pub fn number(
        &mut self,
        source: &mut dyn Source,
        name: &'static str,
        context: Int,
        nearness: Int,
    ) -> Result<Int> {
        let c = if context < 50 { context } else { 46 + (context - 50) % 4 };
        let counts = &mut self.0[c as usize][if context < 32 { nearness as usize } else { 0 }];
        source.tell(Event::Counted(name, counts, context));
        let value = source.value()?;
        let s = (0..32).find(|&s| counts.interval(s).end > value);
        let s = s.ok_or(Fault::Corrupt("a value is past a list's symbols"))?;
        let interval = counts.interval(s);
        source.take(interval.start, interval.end)?;
        counts.0[s] += 16;
        if counts.total() > 65536 {
            counts.0 = counts.0.map(|count| (count + 1) / 2);
            source.tell(Event::Halved);
        }
        let (least, bits) = Counts::meaning(s, context);
        let rest =
            if s == 31 { golomb(source, "escape", bits)? } else { uniform(source, "rest", 1 << bits)? };
        Ok(least + rest)
    }
}
