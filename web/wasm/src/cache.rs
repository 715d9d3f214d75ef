//! The bytes that the host has fetched, and those that it should fetch next.

use std::cell::{Cell, RefCell};
use std::io;
use std::ops::Range;

use tinz::{ByteRange, merge_ranges};

/// What a part costs besides its bytes.
const OVERHEAD: usize = 64;

/// The reply to one request.
struct Part {
    start: u64,
    bytes: Vec<u8>,
    /// The last round in which it was asked for.
    used: Cell<u32>,
}

impl Part {
    fn end(&self) -> u64 {
        self.start + self.bytes.len() as u64
    }
}

/// A source that never waits. It notes the ranges that it lacks, and fails with `WouldBlock`.
#[derive(Default)]
pub struct Cache {
    /// In order. None lies within another, so their ends are in order too.
    parts: RefCell<Vec<Part>>,
    /// In order, each once, and their bytes.
    missing: RefCell<Vec<Range<u64>>>,
    pub lacking: Cell<u64>,
    /// The file is no longer than this.
    pub length: Cell<u64>,
    round: Cell<u32>,
}

impl Cache {
    pub fn add(&self, start: u64, bytes: Vec<u8>) {
        let (new, mut parts) = (Part { start, bytes, used: self.round.clone() }, self.parts.borrow_mut());
        if !parts.iter().any(|part| part.start <= start && new.end() <= part.end()) {
            parts.retain(|part| part.start < start || new.end() < part.end());
            let at = parts.partition_point(|part| part.start < start);
            parts.insert(at, new);
        }
    }

    /// Ends a round, and gives the requests for what it lacked. The parts that were used longest ago go until
    /// `limit` bytes are left. Those of this round stay, or a block that needs more would never be whole.
    pub fn next_round(&self, limit: usize) -> Vec<Range<u64>> {
        let (round, mut parts) = (self.round.replace(self.round.get() + 1), self.parts.borrow_mut());
        while parts.iter().map(|part| part.bytes.len() + OVERHEAD).sum::<usize>() > limit {
            let oldest = parts.iter().map(|part| part.used.get()).min();
            let Some(oldest) = oldest.filter(|&oldest| oldest < round) else { break };
            parts.retain(|part| part.used.get() > oldest);
        }
        self.lacking.set(0);
        merge_ranges(self.missing.take())
    }

    /// Shows `take` the bytes of a range that are in the file, or notes that they are missing.
    fn find(&self, range: &Range<u64>, take: &mut dyn FnMut(&[u8])) -> io::Result<()> {
        let (start, end, parts) = (range.start, range.end.min(self.length.get()), self.parts.borrow());
        if start >= end {
            return Ok(());
        }
        let before = &parts[..parts.partition_point(|part| part.start <= start)];
        if let Some(part) = before.last().filter(|part| end <= part.end()) {
            part.used.set(self.round.get());
            take(&part.bytes[(start - part.start) as usize..(end - part.start) as usize]);
            return Ok(());
        }
        let mut missing = self.missing.borrow_mut();
        if let Err(at) = missing.binary_search_by_key(&(start, end), |range| (range.start, range.end)) {
            missing.insert(at, start..end);
            self.lacking.set(self.lacking.get() + (end - start));
        }
        Err(io::ErrorKind::WouldBlock.into())
    }
}

impl ByteRange for Cache {
    fn read(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        let mut found = Vec::new();
        self.find(&range, &mut |bytes| found = bytes.to_vec()).map(|()| found)
    }

    fn length(&self) -> io::Result<u64> {
        Ok(self.length.get())
    }

    fn prefetch(&self, ranges: &[Range<u64>]) -> io::Result<()> {
        let mut all = Ok(());
        for range in ranges {
            all = all.and(self.find(range, &mut |_| ()));
        }
        all
    }
}
