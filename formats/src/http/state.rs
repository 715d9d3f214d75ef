//! What the readers and the workers share.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::crew::Crew;
use super::ranges::Ranges;
use crate::SharedFile;

#[derive(Default)]
pub struct State {
    pub have: Ranges,
    /// All that was ever queued. It is here, on its way, or still in the queue.
    asked: Ranges,
    /// The ranges that no worker has, by ticket, so that one that is handed back keeps its place.
    pub queue: BTreeMap<u64, Range<u64>>,
    tickets: u64,
    pub crew: Crew,
    pub length: Option<u64>,
    /// What tells this version of the file from another, once a response has been seen.
    pub version: Option<Option<String>>,
    /// Why nothing more will come.
    pub failure: Option<String>,
}

pub struct Shared {
    pub url: String,
    pub patience: Duration,
    pub cache: SharedFile,
    state: Mutex<State>,
    pub readers: Signal,
    pub workers: Signal,
}

impl Shared {
    pub fn new(url: &str, patience: Duration, cache: SharedFile) -> Self {
        let (state, readers, workers) = Default::default();
        Self { url: url.into(), patience, cache, state, readers, workers }
    }

    pub fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes a change that readers may be waiting for.
    pub fn update(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.lock());
        self.readers.wake();
    }

    /// Ends the download and its workers. Readers are told the first cause.
    pub fn stop(&self, state: &mut State, cause: String) {
        state.failure.get_or_insert(cause);
        state.crew.dismiss();
        self.readers.wake();
        self.workers.wake();
    }
}

#[derive(Default)]
pub struct Signal(Condvar);

impl Signal {
    pub fn wake(&self) {
        self.0.notify_all();
    }

    pub fn wait<'a>(&self, state: MutexGuard<'a, State>, limit: Option<Duration>) -> MutexGuard<'a, State> {
        match limit {
            Some(limit) => self.0.wait_timeout(state, limit).unwrap_or_else(PoisonError::into_inner).0,
            None => self.0.wait(state).unwrap_or_else(PoisonError::into_inner),
        }
    }
}

impl State {
    /// From the first byte of `range` that the file has and the cache lacks, to the last.
    pub fn missing(&self, range: &Range<u64>) -> Option<Range<u64>> {
        self.have.missing(range.start..range.end.min(self.length.unwrap_or(u64::MAX)))
    }

    /// The same, for the bytes that nobody has asked for either.
    pub fn unasked(&self, range: &Range<u64>) -> Option<Range<u64>> {
        self.asked.missing(self.missing(range)?)
    }

    pub fn enqueue(&mut self, range: Range<u64>) {
        self.asked.add(range.clone());
        self.tickets += 1;
        self.queue.insert(self.tickets, range);
    }

    /// Takes the earliest range that still lacks something: its ticket, and what it lacks.
    pub fn dequeue(&mut self) -> Option<(u64, Range<u64>)> {
        loop {
            let (ticket, range) = self.queue.pop_first()?;
            if let Some(missing) = self.missing(&range) {
                return Some((ticket, missing));
            }
        }
    }
}
