//! Reading a terrain from a URL, whatever the server does.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use tinz::Window;

use crate::common::{Folder, Run, TINZ, finish, hills, place};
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
    let beyond = levels.iter().position(|level| level.end_byte > 4096).unwrap();
    assert_eq!(case.same(&mock, &format!("--level {}", beyond - 1)), (1, 4096));
    assert_eq!(case.same(&mock, &format!("--level {beyond}")), (2, levels[beyond].end_byte));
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

#[test]
fn retry_after_is_obeyed_as_seconds_or_as_a_date() {
    let folder = Folder::encoded();
    let dated = "Retry-After: Sun, 06 Nov 1994 08:49:38 GMT\r\nDate: Sun, 06 Nov 1994 08:49:37 GMT";
    for (status, header) in [(429, "Retry-After: 1"), (503, dated)] {
        let (file, start) = (folder.read("hills.tinz"), Mutex::new(None));
        let mock = Mock::new(move |request| {
            match start.lock().unwrap().get_or_insert_with(Instant::now).elapsed() {
                _ if request.number == 0 => Reply::new(status, header.into(), &[]),
                waited if waited < Duration::from_secs(1) => Reply::new(403, "Server: cross".into(), &[]),
                _ => Reply::of(&file, request),
            }
        });
        assert_eq!(folder.info(&mock.url), folder.info("hills.tinz"));
    }
    let mock = Mock::new(|_| Reply::new(503, "Retry-After: 3600".into(), &[]));
    folder.exits(1, &format!("info {}", mock.url)).says(&["3600 seconds"]);
    assert_eq!(mock.traffic().0, 1);
}

#[test]
fn the_proxy_is_chosen_by_the_scheme() {
    let (folder, asked) = (Folder::new(), Arc::new(Mutex::new(Vec::new())));
    let proxy = |name: &'static str| {
        let asked = asked.clone();
        let mock = Mock::new(move |request| {
            asked.lock().unwrap().push((name, request.path.contains("tiles.test")));
            Reply::new(403, "Server: proxy".into(), &[])
        });
        mock.url.replace("/hills.tinz", "")
    };
    let [plain, secure, any] = ["plain", "secure", "any"].map(proxy);
    let proxies_of = |url: &str, variables: &[(&str, &str)]| {
        let mut command = folder.command(TINZ);
        for name in ["http_proxy", "https_proxy", "all_proxy", "no_proxy"] {
            command.env_remove(name).env_remove(name.to_uppercase());
        }
        finish(command.args(["info", url]).envs(variables.iter().copied()), 1, &[]);
        let mut asked = std::mem::take(&mut *asked.lock().unwrap());
        asked.dedup();
        asked
    };
    let all = [("HTTP_PROXY", &*plain), ("HTTPS_PROXY", &secure), ("ALL_PROXY", &any)];
    assert_eq!(proxies_of("http://tiles.test/a.tinz", &all), [("plain", true)]);
    assert_eq!(proxies_of("https://tiles.test/a.tinz", &all), [("secure", true)]);
    assert_eq!(proxies_of("http://tiles.test/a.tinz", &all[1..]), [("any", true)]);
    let moved = Mock::new(|_| Reply::new(301, "Location: https://tiles.test/a.tinz".into(), &[]));
    assert_eq!(proxies_of(&moved.url, &all[1..2]), [("secure", true)]);
    assert_eq!(
        proxies_of(&moved.url, &[all[0], all[1], ("NO_PROXY", "a.test, 127.0.0.1")]),
        [("secure", true)]
    );
}

#[test]
fn a_password_is_decoded_and_no_secret_is_printed() {
    let folder = Folder::encoded();
    let file = folder.read("hills.tinz");
    let mock = Mock::new(move |request| match (request.authorization.as_deref(), &*request.path) {
        // "me:hush@/"
        (Some("Basic bWU6aHVzaEAv"), "/hills.tinz?key=hush") => Reply::of(&file, request),
        (_, "/cut.tinz?key=hush") => Reply::of(&file[..file.len() - 9], request),
        (_, "/moved.tinz?key=hush") => Reply::new(302, "Location: /not a path?key=hush".into(), &[]),
        _ => Reply::new(401, "Server: x".into(), &[]),
    });
    let url = mock.url.replace("://", "://me:hush%40%2F@") + "?key=hush";
    for (status, line) in [
        (0, format!("info {url}")),
        (0, format!("decode {url} -o hills.xml")),
        (0, format!("info {}", url.replace("hills", "cut"))),
        (1, format!("decode {} -o a.ply", url.replace("hills", "cut"))),
        (1, format!("info {}", url.replace("hills", "moved"))),
        (1, format!("info {}", url.replace("%40", ""))),
        (1, format!("encode {url} -o a.tinz")),
        (1, format!("encode hills.tif --breaklines {url} -o a.tinz")),
        (1, format!("sample hills.tinz --points {url}")),
        (1, format!("serve {url}")),
    ] {
        let run = folder.exits(status, &line);
        let said = run.stderr + &String::from_utf8_lossy(&run.stdout);
        assert!(
            !said.contains("hush") && (status == 0 || said.contains("http://127.0.0.1")),
            "{line}: {said}"
        );
    }
    assert!(!String::from_utf8_lossy(&folder.read("hills.xml")).contains("hush"));
}
