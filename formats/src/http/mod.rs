//! A URL as a source of byte ranges.
//!
//! One background thread downloads what is asked for into a sparse temporary file, and readers wait
//! only for their own bytes, so decoding overlaps the download.

mod download;
mod ranges;
mod response;

use std::collections::VecDeque;
use std::io;
use std::ops::Range;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tinz::ByteRange;

use crate::SharedFile;
use ranges::{Ranges, merge};

/// Enough for the header, and often for the first levels too.
const FIRST_REQUEST: u64 = 2048;

/// Whether `text` starts with `http://` or `https://`.
pub fn is_url(text: &str) -> bool {
    text.split_once("://").is_some_and(|(scheme, _)| ["http", "https"].contains(&&*scheme.to_lowercase()))
}

#[derive(Default)]
struct State {
    have: Ranges,
    /// The first is being downloaded.
    queue: VecDeque<Range<u64>>,
    length: Option<u64>,
    failure: Option<String>,
    closed: bool,
}

struct Shared {
    state: Mutex<State>,
    changed: Condvar,
    cache: SharedFile,
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn update(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.lock());
        self.changed.notify_all();
    }

    fn wait<'a>(&self, state: MutexGuard<'a, State>) -> MutexGuard<'a, State> {
        self.changed.wait(state).unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    /// From the first byte of `range` that the file has and the cache lacks, to the last.
    fn missing(&self, range: &Range<u64>) -> Option<Range<u64>> {
        self.have.missing(range.start..range.end.min(self.length.unwrap_or(u64::MAX)))
    }

    fn is_queued(&self, range: &Range<u64>) -> bool {
        self.queue.iter().any(|queued| queued.start <= range.start && range.end <= queued.end)
    }
}

/// A file on a web server. It resumes after stalls and drops, and never mixes two versions of the file.
pub struct Remote(Arc<Shared>);

impl Remote {
    /// `patience` is how long the server may stay silent before the request is made again.
    pub fn open(url: &str, patience: Duration) -> io::Result<Self> {
        let state =
            State { queue: VecDeque::from_iter(std::iter::once(0..FIRST_REQUEST)), ..State::default() };
        let cache = SharedFile::new(tempfile::tempfile()?);
        let shared = Arc::new(Shared { state: Mutex::new(state), changed: Condvar::new(), cache });
        let downloader = download::Downloader::new(url, patience, shared.clone());
        std::thread::Builder::new().spawn(|| downloader.run())?;
        Ok(Self(shared))
    }

    /// Waits until `range` is in the cache, or the file is known to end before that.
    fn ensure(&self, range: &Range<u64>) -> io::Result<Option<u64>> {
        let mut state = self.0.lock();
        while let Some(missing) = state.missing(range) {
            if let Some(failure) = &state.failure {
                return Err(io::Error::other(failure.clone()));
            }
            if !state.is_queued(&missing) {
                state.queue.push_back(missing);
                self.0.changed.notify_all();
            }
            state = self.0.wait(state);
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
        self.0.update(|state| {
            let missing = ranges
                .iter()
                .filter_map(|range| state.missing(range))
                .filter(|range| !state.is_queued(range));
            let requests = merge(missing.collect());
            state.queue.extend(requests);
        });
        Ok(())
    }
}

impl Drop for Remote {
    fn drop(&mut self) {
        self.0.update(|state| state.closed = true);
    }
}
