//! What has been made of blocks, kept for the threads that need it again.

use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lru::LruCache;

/// About how many vertices a cache holds, unless the threads need more.
const CACHED_VERTICES: u64 = 1_000_000;
/// What an entry takes besides its vertices, in vertices.
const OVERHEAD: u64 = 256;

type Slot<T> = Arc<Mutex<Option<Arc<T>>>>;

/// The entry that was used longest ago goes first. It is shared with `tinz-tools`, and is no part of the API.
pub struct Cache<K, T> {
    /// So many entries stay, whatever they weigh.
    least: usize,
    entries: Mutex<Entries<K, T>>,
}

struct Entries<K, T> {
    slots: LruCache<K, (Slot<T>, u64)>,
    weight: u64,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<K: Copy + Eq + Hash, T> Cache<K, T> {
    /// With room for what so many threads work on at once.
    pub fn new(threads: usize) -> Self {
        Self { least: 4 + 2 * threads, entries: Entries { slots: LruCache::unbounded(), weight: 0 }.into() }
    }

    /// Whether an entry is made, or is being made.
    pub fn has(&self, key: K) -> bool {
        let slot = lock(&self.entries).slots.get(&key).map(|entry| entry.0.clone());
        slot.is_some_and(|slot| slot.try_lock().map_or(true, |made| made.is_some()))
    }

    /// `make` gives a missing entry, and the vertices that its memory is worth.
    pub fn get<E>(&self, key: K, make: impl FnOnce() -> Result<(T, u64), E>) -> Result<Arc<T>, E> {
        let slot = self.slot(key);
        // Only the threads that want this entry wait while it is made.
        let mut slot = lock(&slot);
        if let Some(known) = &*slot {
            return Ok(known.clone());
        }
        let (made, weight) = make()?;
        let Entries { slots, weight: total } = &mut *lock(&self.entries);
        if let Some(entry) = slots.get_mut(&key) {
            (entry.1, *total) = (entry.1 + weight, *total + weight);
        }
        Ok(slot.insert(Arc::new(made)).clone())
    }

    fn slot(&self, key: K) -> Slot<T> {
        let Entries { slots, weight } = &mut *lock(&self.entries);
        let fresh = || {
            *weight += OVERHEAD;
            (Arc::default(), OVERHEAD)
        };
        let slot = slots.get_or_insert(key, fresh).0.clone();
        while *weight > CACHED_VERTICES && slots.len() > self.least {
            *weight -= slots.pop_lru().map_or(0, |(_, entry)| entry.1);
        }
        slot
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn heavy_entries_push_out_the_oldest_and_failures_are_not_kept() {
        let cache = Cache::new(1);
        for key in 0..30 {
            assert_eq!(*cache.get(key, || Ok::<_, ()>((key, CACHED_VERTICES / 10))).unwrap(), key);
        }
        assert!((0..20).all(|key| !cache.has(key)) && (21..30).all(|key| cache.has(key)));
        assert!(cache.get(99, || Err(())).is_err() && !cache.has(99));
    }
}
