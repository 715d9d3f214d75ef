//! One request, with a limit on how long the server may stay silent.

use std::io::Read;
use std::ops::Range;
use std::sync::mpsc::{Receiver, sync_channel};
use std::time::Duration;

use ureq::http::HeaderMap;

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
        agent: &ureq::Agent,
        url: &str,
        range: Option<&Range<u64>>,
        patience: Duration,
    ) -> Result<Self, Trouble> {
        // Ranges count the bytes as stored, so the body must not be compressed on the way.
        let mut request = agent.get(url).header("Accept-Encoding", "identity");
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

    /// The first byte and the file's length, as far as `Content-Range` gives them.
    pub fn content_range(&self) -> (Option<u64>, Option<u64>) {
        let fields = self
            .header("content-range")
            .and_then(|value| value.strip_prefix("bytes")?.trim().split_once('/'));
        fields.map_or((None, None), |(span, length)| {
            (span.split('-').next().and_then(|first| first.parse().ok()), length.parse().ok())
        })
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
        _ => Trouble::Final(format!("{error}; check the address")),
    }
}
