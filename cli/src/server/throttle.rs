//! A slow link, shared by all the responses.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use axum::body::{Body, Bytes};
use futures_util::{StreamExt, stream};
use tokio::time::{Instant, sleep_until};

pub struct Throttle {
    rate: f64,
    /// When everything sent so far will have passed.
    free_at: Mutex<Instant>,
}

impl Throttle {
    pub fn new(rate: f64) -> Arc<Self> {
        Arc::new(Self { rate, free_at: Mutex::new(Instant::now()) })
    }

    fn book(&self, bytes: usize) -> Instant {
        let mut free_at = self.free_at.lock().unwrap_or_else(PoisonError::into_inner);
        // A timer that fires a little late must not lower the rate.
        let now = Instant::now().checked_sub(Duration::from_millis(5)).unwrap_or_else(Instant::now);
        *free_at = now.max(*free_at) + Duration::from_secs_f64(bytes as f64 / self.rate);
        *free_at
    }

    /// Lets a body through in pieces of a fortieth of a second.
    pub fn slow(self: Arc<Self>, body: Body) -> Body {
        let size = (self.rate / 40.0).ceil() as usize;
        Body::from_stream(stream::unfold(
            (self, body.into_data_stream(), Bytes::new()),
            move |(throttle, mut body, mut rest)| async move {
                if rest.is_empty() {
                    match body.next().await? {
                        Ok(bytes) => rest = bytes,
                        Err(error) => return Some((Err(error), (throttle, body, rest))),
                    }
                }
                let piece = rest.split_to(size.min(rest.len()));
                sleep_until(throttle.book(piece.len())).await;
                Some((Ok(piece), (throttle, body, rest)))
            },
        ))
    }
}
