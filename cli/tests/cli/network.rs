//! Reading a terrain from a URL, whatever the server does.

use tinz::Window;

use crate::common::{Folder, Run, hills, place};
use crate::mock::{Mock, Reply, Request};

/// A terrain of 64 blocks, decoded locally to `local.ply`.
struct Case(Folder);

impl Case {
    fn new() -> Self {
        let (folder, window) = (Folder::new(), Window { x: 0, y: 0, width: 257, height: 257 });
        folder.write_grid("hills.tif", window, &place(window), hills);
        folder.ok("encode hills.tif -o hills.tinz --max-error 1 --block-size 32 --effort fast");
        folder.ok("decode hills.tinz -o local.ply");
        Self(folder)
    }

    fn serve(&self, answer: impl Fn(&[u8], &Request) -> Reply + Send + Sync + 'static) -> Mock {
        let file = self.0.read("hills.tinz");
        Mock::new(move |request| answer(&file, request))
    }

    #[track_caller]
    fn same(&self, mock: &Mock, flags: &str) -> (usize, usize) {
        self.0.ok(&format!("decode hills.tinz -o local.ply {flags}"));
        self.0.ok(&format!("decode {} -o remote.ply {flags}", mock.url));
        assert!(self.0.read("remote.ply") == self.0.read("local.ply"));
        mock.traffic()
    }

    #[track_caller]
    fn fails(&self, mock: &Mock, flags: &str) -> Run {
        let run = self.0.exits(1, &format!("decode {} -o failed.ply {flags}", mock.url));
        assert!(!self.0.path("failed.ply").exists());
        run.says(&[&mock.url]);
        run
    }
}

const BOX: &str = "--bbox 500400,4999400,500600,4999600";

#[test]
fn only_what_is_needed_is_fetched_in_few_requests() {
    let case = Case::new();
    let (mock, levels) = (case.serve(Reply::of), case.0.levels("hills.tinz"));
    let size = levels.last().unwrap().end_byte;
    assert_eq!(case.same(&mock, ""), (2, size));
    assert_eq!(case.same(&mock, "--level 5"), (2, levels[5].end_byte));
    let (requests, bytes) = case.same(&mock, BOX);
    assert!(requests <= 2 * levels.len() && bytes < size / 5, "{requests} requests, {bytes} of {size} bytes");
    assert_eq!(case.0.info(&mock.url), case.0.info("hills.tinz"));
    assert_eq!(mock.traffic().0, 1);
    case.0.ok(&format!("verify {} --against hills.tif", mock.url));
    assert_eq!(mock.traffic(), (2, size));
}

#[test]
fn a_server_that_ignores_ranges_is_asked_once() {
    let case = Case::new();
    let mock = case.serve(|file, _| Reply::whole(file));
    assert_eq!((case.same(&mock, "").0, case.same(&mock, BOX).0), (1, 1));
    let no_length =
        case.serve(|file, _| Reply { headers: vec!["Server: plain".into()], ..Reply::whole(file) });
    assert_eq!(case.same(&no_length, BOX).0, 1);
}

#[test]
fn a_short_file_survives_a_416() {
    let case = Case::new();
    case.0.ok("encode hills.tif -o hills.tinz --max-bytes 900");
    for tells_length in [true, false] {
        let mock = case.serve(move |file, request| match &request.range {
            Some(range) if range.end > file.len() && tells_length => {
                Reply::new(416, format!("Content-Range: bytes */{}", file.len()), &[])
            }
            Some(range) if range.end > file.len() => Reply::new(416, "Server: terse".into(), &[]),
            _ => Reply::of(file, request),
        });
        assert_eq!(case.same(&mock, "").0, 2);
    }
    case.fails(&case.serve(|_, request| Reply::of(&[], request)), "").says(&["ends inside its header"]);
}

#[test]
fn redirects_are_followed_but_not_for_ever() {
    let case = Case::new();
    let moved = || Reply::new(302, "Location: /moved".into(), &[]);
    case.same(
        &case.serve(
            move |file, request| if request.path == "/moved" { Reply::of(file, request) } else { moved() },
        ),
        BOX,
    );
    case.fails(&case.serve(move |_, _| moved()), "").says(&["redirects"]);
}

#[test]
fn drops_stalls_and_busy_servers_are_resumed() {
    let case = Case::new();
    let size = case.0.read("hills.tinz").len();
    let dropping = case.serve(|file, request| Reply { cut: Some(9000), ..Reply::of(file, request) });
    assert_eq!(case.same(&dropping, "").1, size);
    let stalling = case.serve(|file, request| match request.number {
        1 => Reply { cut: Some(5000), stalls: true, ..Reply::of(file, request) },
        2 => Reply::new(503, "Retry-After: 0".into(), &[]),
        _ => Reply::of(file, request),
    });
    case.same(&stalling, "--timeout 1");
    let restarting = case
        .serve(|file, request| Reply { cut: (request.number == 0).then_some(9000), ..Reply::whole(file) });
    case.same(&restarting, "");
}

#[test]
fn retries_are_bounded_and_partial_keeps_what_came() {
    let case = Case::new();
    let end = case.0.levels("hills.tinz")[5].end_byte + 10;
    let mock = case.serve(move |file, request| Reply {
        cut: Some(end.saturating_sub(request.range.as_ref().unwrap().start)),
        ..Reply::of(file, request)
    });
    case.fails(&mock, "").says(&["gave up"]);
    assert!(mock.traffic().0 <= 7);
    case.0.ok(&format!("decode {} -o partial.ply --partial", mock.url)).says(&["level 5"]);
    case.0.ok("decode hills.tinz -o local.ply --level 5");
    assert!(case.0.read("partial.ply") == case.0.read("local.ply"));
}

#[test]
fn two_versions_are_never_mixed() {
    let case = Case::new();
    let mock = case.serve(|file, request| {
        let mut reply = Reply::of(file, request);
        reply.headers[0] = format!("ETag: \"{}\"", request.number.min(1));
        reply
    });
    case.fails(&mock, "").says(&["changed on the server", "ETag"]);
}

#[test]
fn other_answers_are_named() {
    let case = Case::new();
    case.fails(&case.serve(|_, _| Reply::new(404, "Server: x".into(), &[])), "").says(&["404 Not Found"]);
    case.fails(&case.serve(|_, _| Reply::whole(b"<html>Sign in</html>")), "").says(&["not a tinz file"]);
    case.fails(&case.serve(|file, request| Reply::of(&file[..9000], request)), "")
        .says(&["cut short", "--partial"]);
    case.fails(&case.serve(|file, _| Reply::new(200, "Content-Encoding: gzip".into(), file)), "")
        .says(&["compresses"]);
}
