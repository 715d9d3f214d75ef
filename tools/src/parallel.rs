//! Parallel work whose results are used in order, in bounded memory.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, sync_channel};

use crate::error::{Error, ErrorKind, Result};
use crate::observer::{Observer, Stage, during};

/// Runs `work` on every item on the thread pool, and hands the results to `consume` in the items' order.
/// The first error ends it.
pub fn in_order<I: Send, T: Send>(
    observer: &dyn Observer,
    stage: Stage,
    items: impl IntoIterator<Item = I, IntoIter: ExactSizeIterator>,
    work: impl Fn(I) -> Result<T> + Sync,
    mut consume: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    let (mut items, threads, work, mut done) = (items.into_iter(), rayon::current_num_threads(), &work, 0);
    let mut consume = |result: Result<T>| {
        if observer.is_cancelled() {
            return Err(Error::new("the job was cancelled").of_kind(ErrorKind::Cancelled));
        }
        consume(result?)?;
        done += 1;
        observer.advance(done);
        Ok(())
    };
    during(observer, stage, Some(items.len() as u64), || {
        if threads == 1 {
            return items.try_for_each(|item| consume(work(item)));
        }
        rayon::in_place_scope_fifo(|scope| {
            let mut running = VecDeque::new();
            loop {
                // Enough ahead to ride out one slow item.
                for item in items.by_ref().take(4 * threads - running.len()) {
                    let (sender, receiver) = sync_channel(1);
                    scope.spawn_fifo(move |_| drop(sender.send(work(item))));
                    running.push_back(receiver);
                }
                let Some(receiver) = running.pop_front() else { return Ok(()) };
                consume(wait(&receiver)?)?;
            }
        })
    })
}

/// A thread of the pool works while it waits. Otherwise jobs started on all its threads would wait for ever.
fn wait<T>(receiver: &Receiver<T>) -> Result<T> {
    loop {
        if let Ok(result) = receiver.try_recv() {
            return Ok(result);
        }
        if rayon::yield_now() != Some(rayon::Yield::Executed) {
            return receiver.recv().map_err(|_| Error::new("a worker thread failed"));
        }
    }
}
