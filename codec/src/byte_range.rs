//! The one interface through which bytes are read out of order.

use std::io;
use std::ops::Range;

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
