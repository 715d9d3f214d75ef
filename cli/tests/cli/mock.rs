//! A web server on loopback that misbehaves to order.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::ops::Range;
use std::sync::{Arc, Mutex};

pub struct Request {
    /// Counted from 0.
    pub number: usize,
    pub path: String,
    pub range: Option<Range<usize>>,
    pub authorization: Option<String>,
}

pub struct Reply {
    pub status: u16,
    pub headers: Vec<String>,
    pub body: Vec<u8>,
    /// Sends only this much of the body, and then closes, or if `stalls` waits for the client to.
    pub cut: Option<usize>,
    pub stalls: bool,
}

impl Reply {
    pub fn new(status: u16, header: String, body: &[u8]) -> Self {
        let headers = vec![header, format!("Content-Length: {}", body.len())];
        Self { status, headers, body: body.to_vec(), cut: None, stalls: false }
    }

    pub fn whole(file: &[u8]) -> Self {
        Self::new(200, "ETag: \"one\"".into(), file)
    }

    /// What a good server answers.
    pub fn of(file: &[u8], request: &Request) -> Self {
        let Some(Range { start, end }) = request.range else { return Self::whole(file) };
        if start >= file.len() {
            return Self::new(416, format!("Content-Range: bytes */{}", file.len()), &[]);
        }
        let end = end.min(file.len());
        let mut reply = Self { status: 206, ..Self::whole(&file[start..end]) };
        reply.headers.push(format!("Content-Range: bytes {start}-{}/{}", end - 1, file.len()));
        reply
    }
}

pub struct Mock {
    pub url: String,
    /// The bytes of each body sent.
    sent: Arc<Mutex<Vec<usize>>>,
}

impl Mock {
    pub fn new(answer: impl Fn(&Request) -> Reply + Send + Sync + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}/hills.tinz", listener.local_addr().unwrap());
        let (sent, answer) = (Arc::new(Mutex::new(Vec::new())), Arc::new(answer));
        let log = sent.clone();
        std::thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let (log, answer) = (log.clone(), answer.clone());
                std::thread::spawn(move || respond(&stream, &log, &*answer));
            }
        });
        Self { url, sent }
    }

    /// The requests and the bytes since the last call.
    pub fn traffic(&self) -> (usize, usize) {
        let sent = std::mem::take(&mut *self.sent.lock().unwrap());
        (sent.len(), sent.iter().sum())
    }
}

fn respond(
    mut stream: &TcpStream,
    log: &Mutex<Vec<usize>>,
    answer: &dyn Fn(&Request) -> Reply,
) -> Option<()> {
    let mut lines = BufReader::new(stream).lines().map_while(Result::ok);
    let sent: Vec<_> = lines.by_ref().take_while(|line| !line.is_empty()).collect();
    let head: Vec<_> = sent.iter().map(|line| line.to_lowercase()).collect();
    let authorization =
        head.iter().position(|line| line.starts_with("authorization: ")).map(|at| sent[at][15..].into());
    let span = head.iter().find_map(|line| line.strip_prefix("range: bytes=")?.split_once('-'));
    let range = span
        .map(|(first, last)| first.parse().unwrap()..last.parse().map_or(usize::MAX, |last: usize| last + 1));
    let mut log = log.lock().unwrap();
    let reply = answer(&Request {
        number: log.len(),
        path: head.first()?.split(' ').nth(1)?.into(),
        range,
        authorization,
    });
    let body = &reply.body[..reply.cut.unwrap_or(usize::MAX).min(reply.body.len())];
    log.push(body.len());
    drop(log);
    let head =
        format!("HTTP/1.1 {} X\r\nConnection: close\r\n{}\r\n\r\n", reply.status, reply.headers.join("\r\n"));
    stream.write_all(&[head.as_bytes(), body].concat()).ok()?;
    reply.stalls.then(|| drop(lines.next()))
}
