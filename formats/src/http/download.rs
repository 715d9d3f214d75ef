//! The thread that works through the queue of ranges, whatever the server does.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use super::client::Client;
use super::response::{Response, Trouble};
use super::state::Shared;

/// Requests in a row that may bring nothing new, with a pause that doubles from the first.
const ATTEMPTS: u32 = 5;
const FIRST_PAUSE: Duration = Duration::from_millis(100);
/// Faults in all, so that a server that drops after every few bytes cannot hold us for ever.
const MAX_FAULTS: u32 = 200;

pub struct Downloader {
    client: Client,
    /// How long the server has asked to be left alone.
    pause: Duration,
    shared: Arc<Shared>,
    /// What tells this version of the file from another, once a response has been seen.
    version: Option<Option<String>>,
    /// The body of a server that ignores ranges, kept for the next one.
    whole: Option<Response>,
    send_ranges: bool,
    received: u64,
}

impl Downloader {
    pub fn new(url: &str, patience: Duration, shared: Arc<Shared>) -> Self {
        Self {
            client: Client::new(url, patience),
            pause: Duration::ZERO,
            shared,
            version: None,
            whole: None,
            send_ranges: true,
            received: 0,
        }
    }

    pub fn run(mut self) {
        let (mut in_a_row, mut faults) = (0, 0);
        while let Some(range) = self.next_range() {
            let before = self.received;
            let failure = match self.fetch(&range) {
                Ok(()) if self.received > before || self.shared.lock().missing(&range).is_none() => None,
                Ok(()) => Some("the server does not send the bytes asked for".into()),
                Err(Trouble::Passing(cause)) => Some(cause),
                Err(Trouble::Final(cause)) => return self.shared.update(|state| state.failure = Some(cause)),
            };
            in_a_row = if self.received > before { 0 } else { in_a_row + u32::from(failure.is_some()) };
            if let Some(cause) = failure {
                faults += 1;
                if in_a_row >= ATTEMPTS || faults >= MAX_FAULTS {
                    let failure = format!(
                        "{cause}; gave up after {faults} tries, so check the server and run it again"
                    );
                    return self.shared.update(|state| state.failure = Some(failure));
                }
                std::thread::sleep(std::mem::take(&mut self.pause).max(FIRST_PAUSE * (1 << in_a_row) / 2));
            }
        }
    }

    /// What is still missing of the first range in the queue; `None` once nobody is reading.
    fn next_range(&self) -> Option<Range<u64>> {
        let mut state = self.shared.lock();
        while !state.closed {
            match state.queue.front().map(|range| state.missing(range)) {
                Some(Some(missing)) => return Some(missing),
                Some(None) => drop(state.queue.pop_front()),
                None => state = self.shared.wait(state),
            }
        }
        None
    }

    fn fetch(&mut self, range: &Range<u64>) -> Result<(), Trouble> {
        let Some(mut response) =
            self.whole.take().map_or_else(|| self.request(range), |whole| Ok(Some(whole)))?
        else {
            return Ok(());
        };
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
                self.received += u64::from(state.missing(&(start..response.position)).is_some());
                state.have.add(start..response.position);
            });
        }
        self.whole = Some(response).filter(|response| response.status == 200);
        Ok(())
    }

    /// A response with bytes of the file; `None` if the file ends before `range`.
    fn request(&mut self, range: &Range<u64>) -> Result<Option<Response>, Trouble> {
        let mut response = self.client.get(self.send_ranges.then_some(range))?;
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
                let rest = self.shared.lock().missing(range);
                return rest.map_or(Ok(None), |rest| self.request(&rest));
            }
            status @ (408 | 429 | 500..) => {
                self.pause = response.retry_after()?;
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
        if *self.version.get_or_insert_with(|| version.clone()) != version {
            return Err(changed("its ETag or date"));
        }
        self.note_length(length).map(|()| Some(response))
    }

    fn note_length(&self, length: Option<u64>) -> Result<(), Trouble> {
        if self.shared.lock().length.zip(length).is_some_and(|(known, told)| known != told) {
            return Err(changed("its length"));
        }
        self.shared.update(|state| state.length = state.length.or(length));
        Ok(())
    }
}

fn changed(what: &str) -> Trouble {
    Trouble::Final(format!(
        "the file changed on the server during the download ({what} differs); run the command again"
    ))
}
