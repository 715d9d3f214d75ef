//! One request, with a limit on how long the server may stay silent.

use std::io::Read;
use std::ops::Range;
use std::sync::mpsc::{Receiver, sync_channel};
use std::time::{Duration, SystemTime};

use ureq::RequestBuilder;
use ureq::http::HeaderMap;
use ureq::typestate::WithoutBody;

/// The longest `Retry-After` that is waited out. A longer silence would pass for a hang.
const MAX_PAUSE: Duration = Duration::from_secs(120);
/// The pieces of an unwanted body that are read. An error page has fewer.
const MAX_DISCARDED: usize = 8;

/// Why a download stopped.
pub enum Trouble {
    /// Asking again may help.
    Passing(String),
    Final(String),
}

pub struct Response {
    pub status: u16,
    headers: HeaderMap,
    /// Where in the file the next piece of the body belongs.
    pub position: u64,
    pieces: Receiver<std::io::Result<Vec<u8>>>,
    patience: Duration,
}

impl Response {
    pub fn get(
        request: RequestBuilder<WithoutBody>,
        range: Option<&Range<u64>>,
        patience: Duration,
    ) -> Result<Self, Trouble> {
        // Ranges count the bytes as stored, so the body must not be compressed on the way.
        let mut request = request.header("Accept-Encoding", "identity");
        if let Some(range) = range {
            let last = if range.end == u64::MAX { String::new() } else { (range.end - 1).to_string() };
            request = request.header("Range", format!("bytes={}-{last}", range.start));
        }
        let (head, body) = request.call().map_err(classify)?.into_parts();
        // The client can limit only the whole body's time, which a slow link may rightly exceed. So a thread
        // reads it, and is left behind if the server stalls.
        let (sender, pieces) = sync_channel(4);
        std::thread::spawn(move || {
            let (mut body, mut buffer) = (body.into_reader(), vec![0; 64 << 10]);
            loop {
                let piece = body.read(&mut buffer).map(|count| buffer[..count].to_vec());
                let more = piece.as_ref().is_ok_and(|piece| !piece.is_empty());
                if sender.send(piece).is_err() || !more {
                    return;
                }
            }
        });
        Ok(Self { status: head.status.as_u16(), headers: head.headers, position: 0, pieces, patience })
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)?.to_str().ok()
    }

    /// How long to wait before the next request. A date counts from the server's own clock.
    pub fn retry_after(&self) -> Result<Duration, Trouble> {
        let date = |name| httpdate::parse_http_date(self.header(name)?).ok();
        let pause = match self.header("retry-after").filter(|value| !value.is_empty()) {
            Some(seconds) if seconds.bytes().all(|digit| digit.is_ascii_digit()) => {
                Some(Duration::from_secs(seconds.parse().unwrap_or(u64::MAX)))
            }
            _ => date("retry-after")
                .and_then(|then| then.duration_since(date("date").unwrap_or_else(SystemTime::now)).ok()),
        };
        match pause.unwrap_or_default() {
            pause if pause > MAX_PAUSE => Err(Trouble::Final(format!(
                "the server answered {} and asks for a wait of {} seconds; run it again then",
                self.status,
                pause.as_secs()
            ))),
            pause => Ok(pause),
        }
    }

    /// The first byte and the file's length, as far as `Content-Range` gives them.
    pub fn content_range(&self) -> (Option<u64>, Option<u64>) {
        let fields = self
            .header("content-range")
            .and_then(|value| value.strip_prefix("bytes")?.trim().split_once('/'));
        fields.map_or((None, None), |(span, length)| {
            (span.split('-').next().and_then(|first| first.parse().ok()), length.parse().ok())
        })
    }

    /// Reads a short body that is of no use, so that its connection is free for the next request.
    pub fn discard(mut self) {
        let pieces = std::iter::from_fn(|| self.next_piece().ok().filter(|piece| !piece.is_empty()));
        pieces.take(MAX_DISCARDED).for_each(drop);
    }

    /// The next piece of the body, which is empty at its end.
    pub fn next_piece(&mut self) -> Result<Vec<u8>, Trouble> {
        match self.pieces.recv_timeout(self.patience) {
            Ok(piece) => piece.map_err(|error| Trouble::Passing(format!("the connection dropped ({error})"))),
            Err(_) => Err(stalled()),
        }
    }
}

fn stalled() -> Trouble {
    Trouble::Passing("the server stalled".into())
}

fn classify(error: ureq::Error) -> Trouble {
    match error {
        ureq::Error::Timeout(_) => stalled(),
        ureq::Error::Io(error) => Trouble::Passing(format!("the connection failed ({error})")),
        ureq::Error::ConnectionFailed | ureq::Error::Protocol(_) => {
            Trouble::Passing(format!("the connection failed ({error})"))
        }
        // Its text would quote the address.
        ureq::Error::BadUri(_) => Trouble::Final("the address is malformed; check it".into()),
        _ => Trouble::Final(format!("{error}; check the address")),
    }
}
