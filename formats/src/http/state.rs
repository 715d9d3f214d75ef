//! What the readers and the downloading thread share.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::ranges::Ranges;
use crate::SharedFile;

#[derive(Default)]
pub struct State {
    pub have: Ranges,
    /// The first is being downloaded.
    pub queue: VecDeque<Range<u64>>,
    pub length: Option<u64>,
    pub failure: Option<String>,
    pub closed: bool,
}

pub struct Shared {
    pub state: Mutex<State>,
    pub changed: Condvar,
    pub cache: SharedFile,
}

impl Shared {
    pub fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn update(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.lock());
        self.changed.notify_all();
    }

    pub fn wait<'a>(&self, state: MutexGuard<'a, State>) -> MutexGuard<'a, State> {
        self.changed.wait(state).unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    /// From the first byte of `range` that the file has and the cache lacks, to the last.
    pub fn missing(&self, range: &Range<u64>) -> Option<Range<u64>> {
        self.have.missing(range.start..range.end.min(self.length.unwrap_or(u64::MAX)))
    }

    pub fn is_queued(&self, range: &Range<u64>) -> bool {
        self.queue.iter().any(|queued| queued.start <= range.start && range.end <= queued.end)
    }
}
