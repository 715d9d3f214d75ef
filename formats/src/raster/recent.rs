//! A small cache of the values used last.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::Result;

/// A value that the first thread to need it makes, while any others wait.
pub(crate) type Slot<T> = Mutex<Option<T>>;

/// Locks a mutex whose content is whole even after a panic.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn fill<T: Clone>(slot: &mut Option<T>, make: impl FnOnce() -> Result<T>) -> Result<T> {
    match slot {
        Some(value) => Ok(value.clone()),
        None => Ok(slot.insert(make()?).clone()),
    }
}

pub(crate) struct Recent<T> {
    capacity: usize,
    newest_first: Mutex<VecDeque<(usize, Arc<Slot<T>>)>>,
}

impl<T: Clone> Recent<T> {
    pub fn new(capacity: usize) -> Self {
        Self { capacity, newest_first: Mutex::default() }
    }

    /// Values of different keys are made in parallel.
    pub fn get(&self, key: usize, make: impl FnOnce() -> Result<T>) -> Result<T> {
        let mut entries = lock(&self.newest_first);
        let known = entries.iter().position(|entry| entry.0 == key).and_then(|at| entries.remove(at));
        let slot = known.map_or_else(Arc::default, |entry| entry.1);
        entries.push_front((key, slot.clone()));
        entries.truncate(self.capacity);
        drop(entries);
        fill(&mut lock(&slot), make)
    }
}
