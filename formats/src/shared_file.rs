//! A local file as a source of byte ranges.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use tinz::ByteRange;

/// A file that several threads read and extend.
///
/// ```
/// use tinz::ByteRange;
///
/// let file = tinz_formats::SharedFile::new(tempfile::tempfile()?);
/// file.append(b"first")?;
/// let second = file.append(b"second")?;
/// assert_eq!(file.read(second)?, b"second");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct SharedFile(Mutex<File>);

impl SharedFile {
    /// The file's position is not used.
    pub fn new(file: File) -> Self {
        Self(Mutex::new(file))
    }

    fn at<T>(&self, position: SeekFrom, work: impl FnOnce(&mut File, u64) -> io::Result<T>) -> io::Result<T> {
        let mut file = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let offset = file.seek(position)?;
        work(&mut file, offset)
    }

    #[cfg(feature = "http")]
    pub(crate) fn write_at(&self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.at(SeekFrom::Start(offset), |file, _| file.write_all(bytes))
    }

    /// Adds bytes at the end, and says where they are.
    pub fn append(&self, bytes: &[u8]) -> io::Result<Range<u64>> {
        self.at(SeekFrom::End(0), |file, start| {
            file.write_all(bytes).map(|()| start..start + bytes.len() as u64)
        })
    }
}

impl ByteRange for SharedFile {
    fn read(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        let length = range.end.saturating_sub(range.start);
        let mut bytes = Vec::with_capacity(length.min(1 << 20) as usize);
        self.at(SeekFrom::Start(range.start), |file, _| file.take(length).read_to_end(&mut bytes))?;
        Ok(bytes)
    }

    fn length(&self) -> io::Result<u64> {
        self.at(SeekFrom::End(0), |_, length| Ok(length))
    }
}
