//! Parallel work whose results are used in order, in bounded memory.

use std::collections::VecDeque;
use std::sync::mpsc::sync_channel;

use anyhow::{Context, Result};

use crate::report::progress;

/// Runs `work` on every item on the thread pool, and hands the results to `consume` in the items' order.
/// The first error ends it.
pub fn in_order<I: Send, T: Send>(
    what: &'static str,
    items: impl IntoIterator<Item = I, IntoIter: ExactSizeIterator>,
    work: impl Fn(I) -> Result<T> + Sync,
    mut consume: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    let (mut items, threads, work) = (items.into_iter(), rayon::current_num_threads(), &work);
    let bar = progress(what, items.len());
    bar.tick();
    let mut consume = |result: Result<T>| consume(result?).inspect(|()| bar.inc(1));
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
            consume(receiver.recv().context("a worker thread failed")?)?;
        }
    })
}
