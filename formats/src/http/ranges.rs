//! Sets of byte ranges.

use std::collections::BTreeMap;
use std::ops::Range;

/// A gap up to this size costs less to download than another request does.
const MAX_GAP: u64 = 16 << 10;
/// Gaps that small are always worth it: they are the size of a request's own headers.
const FREE_GAP: u64 = 512;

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

/// Joins rising ranges across their smallest gaps, adding no more than a quarter to the bytes wanted.
pub fn merge(ranges: Vec<Range<u64>>) -> Vec<Range<u64>> {
    let mut gaps: Vec<u64> =
        ranges.windows(2).map(|pair| pair[1].start.saturating_sub(pair[0].end)).collect();
    gaps.sort_unstable();
    let mut spare = ranges.iter().map(|range| range.end - range.start).fold(0, u64::saturating_add) / 4;
    let affordable =
        gaps.into_iter().take_while(|&gap| spare.checked_sub(gap).map(|left| spare = left).is_some());
    let widest = affordable.last().unwrap_or(0).clamp(FREE_GAP, MAX_GAP);
    let mut merged: Vec<Range<u64>> = Vec::new();
    for range in ranges {
        match merged.last_mut() {
            Some(last) if range.start <= last.end.saturating_add(widest) => {
                last.end = last.end.max(range.end)
            }
            _ => merged.push(range),
        }
    }
    merged
}
