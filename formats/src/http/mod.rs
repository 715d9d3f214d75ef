//! A URL as a source of byte ranges.
//!
//! Worker threads download what is asked for into a sparse temporary file, many ranges at once, and readers
//! wait only for their own bytes, so decoding overlaps the download.

mod client;
mod crew;
mod download;
mod ranges;
mod response;
mod state;

use std::io;
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use tinz::ByteRange;

use crate::SharedFile;
use download::dispatch;
use ranges::merge;
use state::Shared;

/// Enough for a header with WKT and sixty levels.
const FIRST_REQUEST: u64 = 4096;
/// As good as for ever, and still safe to add to the clock.
const MAX_PATIENCE: Duration = Duration::from_secs(365 * 24 * 3600);

/// Whether `text` starts with `http://` or `https://`.
///
/// ```
/// assert!(tinz_formats::is_url("https://example.org/dem.tinz") && !tinz_formats::is_url("dem.tinz"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn is_url(text: &str) -> bool {
    text.split_once("://").is_some_and(|(scheme, _)| ["http", "https"].contains(&&*scheme.to_lowercase()))
}

/// A file on a web server. It resumes after stalls and drops, and never mixes two versions of the file.
/// Ranges that are prefetched, or read on several threads, are asked for together.
///
/// ```
/// use std::time::Duration;
/// # use std::io::{BufRead, BufReader, Write};
/// # let file = tinz::encode(&tinz::Grid::new(2, &[5.0, 6.0, 7.0, 9.0]), &Default::default())?.bytes;
/// # let server = std::net::TcpListener::bind("127.0.0.1:0")?;
/// # let url = format!("http://{}/dem.tinz", server.local_addr()?);
/// # std::thread::spawn(move || -> std::io::Result<()> {
/// #     let (mut socket, _) = server.accept()?;
/// #     BufReader::new(&socket).lines().map_while(Result::ok).find(String::is_empty);
/// #     write!(socket, "HTTP/1.1 200 OK\r\nContent-Length: {}\r\n\r\n", file.len())?;
/// #     socket.write_all(&file)
/// # });
///
/// let remote = tinz_formats::Remote::open(&url, Duration::from_secs(30))?;
/// let reader = tinz::Reader::open(remote, tinz::Limits::default())?;
/// assert_eq!(reader.header().finest().vertices, 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Remote(Arc<Shared>);

impl Remote {
    /// `patience` is how long the server may stay silent before the request is made again.
    pub fn open(url: &str, patience: Duration) -> io::Result<Self> {
        let cache = SharedFile::new(tempfile::tempfile()?);
        let remote = Self(Arc::new(Shared::new(url, patience.min(MAX_PATIENCE), cache)));
        remote.prefetch(std::slice::from_ref(&(0..FIRST_REQUEST)))?;
        Ok(remote)
    }

    /// Waits until `range` is in the cache, or the file is known to end before that.
    fn ensure(&self, range: &Range<u64>) -> io::Result<Option<u64>> {
        let mut state = self.0.lock();
        while let Some(missing) = state.missing(range) {
            if let Some(failure) = &state.failure {
                return Err(io::Error::other(failure.clone()));
            }
            if let Some(unasked) = state.unasked(&missing) {
                state.enqueue(unasked);
                dispatch(&self.0, &mut state);
            } else {
                state = self.0.readers.wait(state, None);
            }
        }
        Ok(state.length)
    }
}

impl ByteRange for Remote {
    fn read(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        let length = self.ensure(&range)?;
        self.0.cache.read(range.start..range.end.min(length.unwrap_or(u64::MAX)))
    }

    /// If the server does not say, the only way to know is to download it all.
    fn length(&self) -> io::Result<u64> {
        match self.ensure(&(0..1))? {
            Some(length) => Ok(length),
            None => Ok(self.ensure(&(0..u64::MAX))?.unwrap_or(0)),
        }
    }

    fn prefetch(&self, ranges: &[Range<u64>]) -> io::Result<()> {
        let mut state = self.0.lock();
        for request in merge(ranges.iter().filter_map(|range| state.unasked(range)).collect()) {
            state.enqueue(request);
        }
        dispatch(&self.0, &mut state);
        Ok(())
    }
}

impl Drop for Remote {
    fn drop(&mut self) {
        self.0.stop(&mut self.0.lock(), "nobody is reading".into());
    }
}
