//! A file on disk or on a web server, as a stream that can seek.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tinz::ByteRange;

use crate::scattered::url;
use crate::{Error, ErrorKind, Result, SharedFile};

/// A result whose error says how the file is damaged.
pub type Outcome<T> = std::result::Result<T, Box<dyn std::error::Error>>;
pub type Bytes = BufReader<Span>;
type Source = Arc<dyn ByteRange + Send + Sync>;

/// Where a file is. One on disk is open only while it is read, since there may be thousands.
pub struct Place {
    pub path: PathBuf,
    remote: Option<Source>,
}

#[cfg(feature = "http")]
fn connect(path: &Path, url: &str) -> Result<Source> {
    let remote = crate::Remote::open(url, std::time::Duration::from_secs(30));
    Ok(Arc::new(remote.map_err(|error| failed(path, error))?))
}

#[cfg(not(feature = "http"))]
fn connect(path: &Path, _: &str) -> Result<Source> {
    Err(Error::missing_feature(path, "reading from a URL", "http"))
}

fn failed(path: &Path, error: io::Error) -> Error {
    match url(path) {
        Some(_) => Error::new(path, &error, "or download it first").of_kind(ErrorKind::Io).caused_by(error),
        None => Error::io(path, error),
    }
}

impl Place {
    pub fn new(path: &Path) -> Result<Self> {
        Ok(Self { path: path.into(), remote: url(path).map(|url| connect(path, url)).transpose()? })
    }

    /// Runs `work` on the file and its length. It is going to read the `wanted` bytes.
    pub fn read<T>(
        &self,
        wanted: &[Range<u64>],
        work: impl FnOnce(&mut Bytes, u64) -> Outcome<T>,
    ) -> Result<T> {
        let open = || {
            let source = match &self.remote {
                Some(remote) => remote.clone(),
                None => Arc::new(SharedFile::new(File::open(&self.path)?)),
            };
            source.prefetch(wanted)?;
            Ok((source.length()?, source))
        };
        let (end, source) = open().map_err(|error| failed(&self.path, error))?;
        // The first request to a server brings as much as the smaller buffer takes.
        let buffer = if wanted.is_empty() { 1 << 12 } else { 1 << 15 };
        let mut file = BufReader::with_capacity(buffer, Span { source, position: 0, end, failure: None });
        work(&mut file, end).map_err(|cause| match file.into_inner().failure {
            Some(error) => failed(&self.path, error),
            None => Error::damaged(&self.path, cause),
        })
    }
}

/// The bytes of a file up to some end.
pub struct Span {
    source: Source,
    position: u64,
    end: u64,
    /// A failure to read, which the decoders would pass off as damage.
    failure: Option<io::Error>,
}

/// Moves to the start of `range`, and lets nothing be read beyond it.
pub fn confine(file: &mut Bytes, range: &Range<u64>) -> io::Result<()> {
    file.get_mut().end = range.end;
    file.seek(SeekFrom::Start(range.start)).map(drop)
}

/// Asks a server for many ranges at once.
pub fn prefetch(file: &Bytes, ranges: &[Range<u64>]) -> io::Result<()> {
    file.get_ref().source.prefetch(ranges)
}

pub fn read_at<const N: usize>(file: &mut Bytes, position: u64) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    file.seek(SeekFrom::Start(position))?;
    file.read_exact(&mut bytes).map(|()| bytes)
}

impl Read for Span {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let range = self.position..self.end.min(self.position.saturating_add(out.len() as u64));
        if range.is_empty() {
            return Ok(0);
        }
        let bytes = self.source.read(range).map_err(|error| self.failure.insert(error).kind())?;
        out[..bytes.len()].copy_from_slice(&bytes);
        self.position += bytes.len() as u64;
        Ok(bytes.len())
    }
}

impl Seek for Span {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => self.end.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
