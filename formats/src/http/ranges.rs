//! Sets of byte ranges.

use std::collections::BTreeMap;
use std::ops::Range;

/// Disjoint ranges that do not touch, by their starts.
#[derive(Default)]
pub struct Ranges(BTreeMap<u64, u64>);

impl Ranges {
    pub fn add(&mut self, Range { mut start, mut end }: Range<u64>) {
        while let Some((&from, &to)) = self.0.range(..=end).next_back().filter(|entry| *entry.1 >= start) {
            self.0.remove(&from);
            (start, end) = (start.min(from), end.max(to));
        }
        self.0.insert(start, end);
    }

    /// `range` without what the set has of its two ends.
    pub fn missing(&self, range: Range<u64>) -> Option<Range<u64>> {
        let covering = |byte: u64| self.0.range(..=byte).next_back().filter(|entry| *entry.1 > byte);
        let start = covering(range.start).map_or(range.start, |entry| *entry.1);
        let end = covering(range.end.checked_sub(1)?).map_or(range.end, |entry| *entry.0);
        (start < end).then_some(start..end)
    }
}

pub use tinz::merge_ranges as merge;
