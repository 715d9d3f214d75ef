//! The threads that work through the queue of ranges, whatever the server does.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use super::client::Client;
use super::response::{Response, Trouble};
use super::state::{Shared, State};

/// Wakes the free workers, and starts as many more as the queue needs and the server bears.
pub fn dispatch(shared: &Arc<Shared>, state: &mut State) {
    while state.failure.is_none() && state.crew.is_short(state.queue.len()) {
        let client = Arc::new(Client::new(&shared.url, shared.patience));
        let number = state.crew.join(client.clone());
        let worker =
            Worker { number, client, shared: shared.clone(), whole: None, send_ranges: true, received: 0 };
        if let Err(error) = std::thread::Builder::new().spawn(|| worker.run()) {
            state.crew.leave(number);
            if state.crew.is_empty() {
                shared.stop(state, format!("cannot start a thread ({error}); close some programs"));
            }
            break;
        }
    }
    shared.workers.wake();
}

struct Job {
    ticket: u64,
    range: Range<u64>,
    round: u64,
}

/// A thread with a connection of its own.
struct Worker {
    number: u64,
    client: Arc<Client>,
    shared: Arc<Shared>,
    /// The body of a server that ignores ranges, kept for the next one.
    whole: Option<Response>,
    send_ranges: bool,
    /// The pieces that brought something new.
    received: u64,
}

impl Worker {
    fn run(mut self) {
        while let Some(job) = self.next_job() {
            let before = self.received;
            let outcome = self.fetch(&job.range);
            self.settle(job, outcome, self.received > before);
        }
    }

    /// Waits for the earliest range in the queue; `None` once this worker is not wanted.
    fn next_job(&self) -> Option<Job> {
        let mut state = self.shared.lock();
        loop {
            let until_overdue = state.crew.watch(self.number);
            if state.failure.is_some() || state.crew.is_too_large() {
                state.crew.leave(self.number);
                self.shared.workers.wake();
                return None;
            }
            let pause = state.crew.paused();
            if pause.is_none()
                && let Some((ticket, range)) = state.dequeue()
            {
                // The free workers have one more request to watch.
                self.shared.workers.wake();
                return Some(Job { ticket, range, round: state.crew.start(self.number) });
            }
            state = self.shared.workers.wait(state, until_overdue.into_iter().chain(pause).min());
        }
    }

    /// Hands back what is left of a job, and counts a fault.
    fn settle(&self, job: Job, outcome: Result<(), Trouble>, brought_bytes: bool) {
        let mut state = self.shared.lock();
        let rest = state.missing(&job.range);
        let fault = match outcome {
            Ok(()) if brought_bytes || rest.is_none() => None,
            Ok(()) => Some("the server does not send the bytes asked for".into()),
            Err(Trouble::Passing(cause)) => Some(cause),
            Err(Trouble::Final(cause)) => return self.shared.stop(&mut state, cause),
        };
        if let Some(cause) = fault {
            self.client.hang_up();
            if let Err(tries) = state.crew.failed(self.number, job.round, brought_bytes) {
                let cause =
                    format!("{cause}; gave up after {tries} tries, so check the server and run it again");
                return self.shared.stop(&mut state, cause);
            }
        } else {
            state.crew.finished(self.number);
        }
        state.queue.extend(rest.map(|rest| (job.ticket, rest)));
        dispatch(&self.shared, &mut state);
    }

    /// Holds back every worker for `time`, and waits until the pause is over.
    fn rest(&self, time: Duration) {
        let mut state = self.shared.lock();
        state.crew.pause(time);
        while let Some(left) = state.crew.paused().filter(|_| state.failure.is_none()) {
            state = self.shared.workers.wait(state, Some(left));
        }
    }

    /// Acts on what an answer tells of the server. Only the last worker left may read a whole file.
    fn admit(&self, response: &Response) -> Result<(), Trouble> {
        let (mut state, is_ranged) = (self.shared.lock(), response.status == 206);
        state.crew.answered(self.number, is_ranged, self.shared.patience);
        dispatch(&self.shared, &mut state);
        if !is_ranged && state.crew.is_too_large() {
            return Err(Trouble::Passing("the server stopped sending ranges".into()));
        }
        Ok(())
    }

    fn fetch(&mut self, range: &Range<u64>) -> Result<(), Trouble> {
        let Some(mut response) =
            self.whole.take().map_or_else(|| self.request(range), |whole| Ok(Some(whole)))?
        else {
            return Ok(());
        };
        self.admit(&response)?;
        // Reading a ranged body to its end frees the connection for the next request.
        while response.position < range.end || (response.status == 206 && response.position == range.end) {
            let (piece, start) = (response.next_piece()?, response.position);
            if piece.is_empty() {
                if response.status == 200 {
                    self.shared.update(|state| state.length = state.length.or(Some(start)));
                }
                return Ok(());
            }
            response.position += piece.len() as u64;
            let no_room = |error| {
                Trouble::Final(format!(
                    "cannot keep the download ({error}); set TMPDIR to a folder with room"
                ))
            };
            self.shared.cache.write_at(start, &piece).map_err(no_room)?;
            self.shared.update(|state| {
                if state.missing(&(start..response.position)).is_some() {
                    self.received += 1;
                    state.crew.progressed();
                }
                state.have.add(start..response.position);
            });
        }
        self.whole = Some(response).filter(|response| response.status == 200);
        Ok(())
    }

    /// A response with bytes of the file; `None` if the file ends before `range`.
    fn request(&mut self, range: &Range<u64>) -> Result<Option<Response>, Trouble> {
        let mut response = self.client.get(self.send_ranges.then_some(range), |time| self.rest(time))?;
        let (first, mut length) = response.content_range();
        match response.status {
            200 => length = response.header("content-length").and_then(|length| length.parse().ok()),
            206 => {
                let misplaced = || {
                    Trouble::Final(
                        "the server sent another range than was asked for; download the file instead".into(),
                    )
                };
                response.position = first.filter(|&first| first <= range.start).ok_or_else(misplaced)?;
            }
            416 if self.send_ranges => {
                // Some servers refuse a range that merely reaches past the end.
                self.note_length(length)?;
                self.send_ranges = length.is_some_and(|length| length < range.end);
                response.discard();
                let rest = self.shared.lock().missing(range);
                return rest.map_or(Ok(None), |rest| self.request(&rest));
            }
            status @ (408 | 429 | 500..) => {
                let time = response.retry_after()?;
                self.shared.lock().crew.pause(time);
                return Err(Trouble::Passing(format!("the server answered {status}")));
            }
            status => {
                let reason =
                    ureq::http::StatusCode::from_u16(status).ok().and_then(|code| code.canonical_reason());
                return Err(Trouble::Final(format!(
                    "the server answered {status} {}; check the address",
                    reason.unwrap_or_default()
                )));
            }
        }
        if response.header("content-encoding").is_some_and(|coding| !coding.eq_ignore_ascii_case("identity"))
        {
            return Err(Trouble::Final(
                "the server compresses the file, which hides its ranges; turn that off for .tinz".into(),
            ));
        }
        let version = response
            .header("etag")
            .or(response.header("last-modified"))
            .map(|tag| tag.trim_start_matches("W/").to_owned());
        if *self.shared.lock().version.get_or_insert_with(|| version.clone()) != version {
            return Err(changed("its ETag or date"));
        }
        self.note_length(length).map(|()| Some(response))
    }

    fn note_length(&self, length: Option<u64>) -> Result<(), Trouble> {
        let mut state = self.shared.lock();
        if state.length.zip(length).is_some_and(|(known, told)| known != told) {
            return Err(changed("its length"));
        }
        state.length = state.length.or(length);
        self.shared.readers.wake();
        Ok(())
    }
}

fn changed(what: &str) -> Trouble {
    Trouble::Final(format!(
        "the file changed on the server during the download ({what} differs); run the command again"
    ))
}
