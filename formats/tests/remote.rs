//! Many ranges at once, from servers on loopback that bear more or fewer connections.
#![cfg(feature = "http")]

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::ops::Range;
use std::sync::{Arc, Condvar, Mutex};
use std::time::{Duration, Instant};

use tinz::ByteRange;
use tinz_formats::Remote;

const LENGTH: u64 = 64 << 20;
/// When a test that would hang fails. The client's patience is longer, so no timeout can rescue it.
const DEADLINE: Duration = Duration::from_secs(60);

fn bytes(range: &Range<u64>) -> Vec<u8> {
    range.clone().map(|at| (at % 251) as u8).collect()
}

/// Ranges too far apart to be merged.
fn scattered(numbers: Range<u64>) -> Vec<Range<u64>> {
    numbers.map(|k| (k + 1) * 20_000).map(|start| start..start + 50).collect()
}

fn reply(status: u16, headers: &str, body: &[u8]) -> Option<Vec<u8>> {
    let head = format!("HTTP/1.1 {status} X\r\n{headers}\r\nContent-Length: {}\r\n\r\n", body.len());
    Some([head.as_bytes(), body].concat())
}

fn part(range: &Range<u64>, version: u8) -> Option<Vec<u8>> {
    let span = format!("{}-{}/{LENGTH}", range.start, range.end - 1);
    reply(206, &format!("ETag: \"{version}\"\r\nContent-Range: bytes {span}"), &bytes(range))
}

#[derive(Default)]
struct Log {
    requests: Vec<Range<u64>>,
    connections: usize,
    open: usize,
}

#[derive(Default)]
struct Server {
    log: Mutex<Log>,
    changed: Condvar,
}

struct Request {
    /// Counted from 0.
    number: usize,
    range: Range<u64>,
    /// The connections that were open when this one came.
    company: usize,
}

impl Server {
    /// Serves `places` connections at a time, and keeps each alive until `answer` gives `None`.
    fn start(
        places: usize,
        answer: impl Fn(&Self, &Request) -> Option<Vec<u8>> + Send + Sync + 'static,
    ) -> (Arc<Self>, Remote) {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}/", listener.local_addr().unwrap());
        let (server, answer) = (Arc::new(Self::default()), Arc::new(answer));
        let result = (server.clone(), Remote::open(&url, 10 * DEADLINE).unwrap());
        std::thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                server.until(|log| log.open < places);
                let company = server.note(|log| {
                    (log.connections, log.open) = (log.connections + 1, log.open + 1);
                    log.open - 1
                });
                let (server, answer) = (server.clone(), answer.clone());
                std::thread::spawn(move || {
                    while let Some(request) = server.receive(&stream, company) {
                        if answer(&server, &request).is_none_or(|reply| (&stream).write_all(&reply).is_err())
                        {
                            break;
                        }
                    }
                    server.note(|log| log.open -= 1);
                });
            }
        });
        result
    }

    fn receive(&self, stream: &TcpStream, company: usize) -> Option<Request> {
        let lines = BufReader::new(stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty());
        let head: Vec<_> = lines.map(|line| line.to_lowercase()).collect();
        let (first, last) =
            head.iter().find_map(|line| line.strip_prefix("range: bytes=")?.split_once('-'))?;
        let range = first.parse().ok()?..last.parse::<u64>().ok()? + 1;
        self.note(|log| {
            log.requests.push(range.clone());
            Some(Request { number: log.requests.len() - 1, range, company })
        })
    }

    fn note<T>(&self, change: impl FnOnce(&mut Log) -> T) -> T {
        let result = change(&mut self.log.lock().unwrap());
        self.changed.notify_all();
        result
    }

    fn until(&self, is_met: impl Fn(&Log) -> bool) {
        let log = self.log.lock().unwrap();
        let timed_out = self.changed.wait_timeout_while(log, DEADLINE, |log| !is_met(log)).unwrap().1;
        assert!(!timed_out.timed_out(), "the server waited in vain");
    }

    /// Holds an answer until `count` requests have followed the first.
    fn gather(&self, request: &Request, count: usize) {
        self.until(|log| request.number == 0 || log.requests.len() > count);
    }

    fn requests(&self) -> Vec<Range<u64>> {
        self.note(|log| log.requests.clone())
    }
}

#[track_caller]
fn fetch(remote: &Remote, ranges: &[Range<u64>]) {
    remote.prefetch(ranges).unwrap();
    for range in ranges {
        assert_eq!(remote.read(range.clone()).unwrap(), bytes(range));
    }
}

fn failure(remote: &Remote, ranges: &[Range<u64>]) -> String {
    remote.prefetch(ranges).unwrap();
    ranges.iter().find_map(|range| remote.read(range.clone()).err()).unwrap().to_string()
}

#[test]
fn the_earliest_32_ranges_fly_together_on_kept_connections() {
    let (server, remote) = Server::start(usize::MAX, |server, request| {
        server.gather(request, 32);
        part(&request.range, 1)
    });
    let ranges = scattered(0..2000);
    remote.prefetch(&ranges).unwrap();
    fetch(&remote, &ranges);
    let mut requests = server.requests();
    requests[1..33].sort_by_key(|range| range.start);
    assert_eq!((&requests[0], &requests[1..33], requests.len()), (&(0..4096), &ranges[..32], 2001));
    // A busy machine may make an answer overdue, and a connection be replaced.
    assert!(server.note(|log| log.connections) <= 64);
    drop(remote);
    server.until(|log| log.open == 0);
}

#[test]
fn readers_on_several_threads_ask_together_and_one_reader_needs_one_connection() {
    let (_, remote) = Server::start(usize::MAX, |server, request| {
        server.gather(request, 8);
        part(&request.range, 1)
    });
    std::thread::scope(|scope| {
        for range in scattered(0..8) {
            scope.spawn(|| assert_eq!(bytes(&range), remote.read(range).unwrap()));
        }
    });
    let (server, remote) = Server::start(usize::MAX, |_, request| part(&request.range, 1));
    scattered(0..20).chunks(1).for_each(|range| fetch(&remote, range));
    // A read returns with its last byte, which may be just before its worker is free.
    assert!(server.note(|log| log.connections) < 10);
}

#[test]
fn dropping_a_remote_breaks_off_its_requests() {
    let (server, remote) = Server::start(usize::MAX, |_, request| match request.number {
        0 => part(&request.range, 1),
        _ => Some(Vec::new()),
    });
    remote.prefetch(&scattered(0..5)).unwrap();
    server.until(|log| log.requests.len() == 6);
    drop(remote);
    server.until(|log| log.open == 0);
}

#[test]
fn a_whole_file_is_read_as_one_response() {
    let whole = || reply(200, "ETag: \"1\"", &bytes(&(0..500_000)));
    let (server, remote) = Server::start(usize::MAX, move |_, _| whole());
    fetch(&remote, &scattered(0..20));
    assert_eq!(server.note(|log| (log.connections, log.requests.len())), (1, 1));
    let (server, remote) = Server::start(usize::MAX, move |_, request| match request.number {
        0 => reply(206, "ETag: \"1\"\r\nContent-Range: bytes 0-4095/500000", &bytes(&request.range)),
        _ => whole(),
    });
    fetch(&remote, &scattered(0..20));
    assert!(server.requests().len() <= 22);
}

#[test]
fn surplus_connections_may_be_dropped_or_turned_away() {
    for (places, status) in [(1, None), (4, None), (1, Some(503)), (3, Some(429))] {
        let (_, remote) = Server::start(usize::MAX, move |_, request| match status {
            _ if request.company < places => part(&request.range, 1),
            status => reply(status?, "Server: full", b"later"),
        });
        fetch(&remote, &scattered(0..100));
    }
}

#[test]
fn a_kept_connection_does_not_starve_those_that_wait() {
    for places in [1, 3] {
        let (server, remote) = Server::start(places, |_, request| part(&request.range, 1));
        fetch(&remote, &scattered(0..20));
        fetch(&remote, &scattered(20..60));
        assert_eq!(server.requests().len(), 61);
    }
}

#[test]
fn a_server_that_is_slow_for_all_is_still_asked_in_parallel() {
    let (_, remote) = Server::start(usize::MAX, |server, request| {
        if (1..=20).contains(&request.number) {
            std::thread::sleep(Duration::from_millis(1500));
        }
        server.gather(request, if request.number <= 20 { 20 } else { 24 });
        part(&request.range, 1)
    });
    fetch(&remote, &scattered(0..20));
    fetch(&remote, &scattered(20..24));
}

#[test]
fn requests_that_fail_together_are_one_try() {
    let (server, remote) = Server::start(usize::MAX, |server, request| {
        server.gather(request, 32);
        if request.number == 0 { part(&request.range, 1) } else { reply(503, "Server: down", &[]) }
    });
    assert!(failure(&remote, &scattered(0..40)).contains("gave up after 5 tries"));
    let requests = server.requests();
    assert!(
        requests.len() <= 1 + 32 + 16 + 3 && requests.ends_with(&vec![20_000..20_050; 3]),
        "{requests:?}"
    );
}

#[test]
fn retry_after_holds_back_every_worker() {
    let told = Mutex::new(None);
    let (_, remote) = Server::start(usize::MAX, move |server, request| {
        server.gather(request, 32);
        match request.number {
            0 => part(&request.range, 1),
            1 => {
                *told.lock().unwrap() = Some(Instant::now());
                reply(429, "Retry-After: 1", &[])
            }
            2..=32 => {
                // The client hangs up once it has taken note.
                server.until(|log| log.open < 32);
                part(&request.range, 1)
            }
            _ if told.lock().unwrap().unwrap().elapsed().as_secs() < 1 => reply(403, "Server: cross", &[]),
            _ => part(&request.range, 1),
        }
    });
    fetch(&remote, &scattered(0..60));
}

#[test]
fn every_worker_holds_to_the_first_version() {
    let (_, remote) = Server::start(usize::MAX, |server, request| {
        server.gather(request, 8);
        part(&request.range, u8::from(request.range.start == 100_000))
    });
    assert!(failure(&remote, &scattered(0..8)).contains("changed on the server"));
}
