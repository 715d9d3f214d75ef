//! The one interface through which bytes are read out of order.

use std::io;
use std::ops::Range;

/// A gap up to this size costs less to download than another request does.
const MAX_GAP: u64 = 16 << 10;
/// Gaps that small are always worth it: they are the size of a request's own headers.
const FREE_GAP: u64 = 512;

/// Bytes that can be read at any offset, from several threads: memory, a file, a URL.
///
/// ```
/// use tinz::ByteRange;
///
/// let bytes = vec![1u8, 2, 3];
/// assert_eq!(bytes.read(1..9)?, [2, 3]);
/// assert!(bytes.read_exact(1..9).is_err());
/// # Ok::<(), std::io::Error>(())
/// ```
pub trait ByteRange {
    /// The bytes in `range`: fewer only where the source ends.
    fn read(&self, range: Range<u64>) -> io::Result<Vec<u8>>;

    /// The total length.
    fn length(&self) -> io::Result<u64>;

    /// Says which ranges will be read next, in rising order, so that a slow source can fetch them together.
    fn prefetch(&self, _ranges: &[Range<u64>]) -> io::Result<()> {
        Ok(())
    }

    /// All the bytes in `range`, or an error.
    fn read_exact(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        let bytes = self.read(range.clone())?;
        let whole = bytes.len() as u64 == range.end.saturating_sub(range.start);
        if whole { Ok(bytes) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
    }
}

impl ByteRange for [u8] {
    fn read(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        let end = range.end.min(self.len() as u64);
        Ok(self[range.start.min(end) as usize..end as usize].to_vec())
    }

    fn length(&self) -> io::Result<u64> {
        Ok(self.len() as u64)
    }
}

/// Vectors, references, boxes and the like.
impl<P: std::ops::Deref<Target: ByteRange>> ByteRange for P {
    fn read(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        (**self).read(range)
    }

    fn length(&self) -> io::Result<u64> {
        (**self).length()
    }

    fn prefetch(&self, ranges: &[Range<u64>]) -> io::Result<()> {
        (**self).prefetch(ranges)
    }
}

/// Joins rising ranges across their smallest gaps, adding no more than a quarter to the bytes wanted.
/// It turns what a [`prefetch`](ByteRange::prefetch) asks for into requests.
///
/// ```
/// assert_eq!(tinz::merge_ranges(vec![0..10, 20..30, 90_000..90_010]), [0..30, 90_000..90_010]);
/// ```
pub fn merge_ranges(ranges: Vec<Range<u64>>) -> Vec<Range<u64>> {
    let mut gaps: Vec<u64> =
        ranges.windows(2).map(|pair| pair[1].start.saturating_sub(pair[0].end)).collect();
    gaps.sort_unstable();
    let mut spare =
        ranges.iter().map(|range| range.end.saturating_sub(range.start)).fold(0, u64::saturating_add) / 4;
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
