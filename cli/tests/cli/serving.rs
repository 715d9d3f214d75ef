//! `serve` and `view`, asked over loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;

use crate::common::{Folder, TINZ};

struct Server {
    child: Child,
    address: String,
}

struct Answer {
    status: u16,
    head: String,
    body: Vec<u8>,
}

impl Answer {
    fn header(&self, name: &str) -> &str {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": ")).unwrap_or_default()
    }
}

impl Server {
    fn start(folder: &Folder, line: &str) -> Self {
        let mut command = folder.command(TINZ);
        let mut child =
            command.args(line.split(' ')).args(["--port", "0"]).env("BROWSER", "true").spawn().unwrap();
        let address = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        assert!(address.starts_with("http://127.0.0.1:"), "{address}");
        Self { child, address }
    }

    fn get(&self, path: &str, headers: &str) -> Answer {
        self.get_as("localhost", path, headers)
    }

    /// Only the header names `host`.
    fn get_as(&self, host: &str, path: &str, headers: &str) -> Answer {
        let mut stream =
            TcpStream::connect(self.address.trim_start_matches("http://").trim_end_matches('/')).unwrap();
        write!(stream, "GET {path} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n{headers}\r\n").unwrap();
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        let body = bytes.split_off(bytes.windows(4).position(|window| window == b"\r\n\r\n").unwrap() + 4);
        let head = String::from_utf8(bytes).unwrap();
        Answer { status: head[9..12].parse().unwrap(), head, body }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

#[test]
fn a_file_is_served_with_ranges_etags_and_cors() {
    let folder = Folder::encoded();
    let (server, file) = (Server::start(&folder, "serve hills.tinz"), folder.read("hills.tinz"));
    let part = server.get("/hills.tinz", "Range: bytes=10-19\r\nOrigin: http://localhost\r\n");
    assert_eq!((part.status, &part.body[..]), (206, &file[10..20]));
    assert_eq!(
        (part.header("access-control-allow-origin"), part.header("access-control-expose-headers")),
        ("*", "*")
    );
    let etag = part.header("etag");
    assert_eq!(server.get("/hills.tinz", &format!("If-None-Match: {etag}\r\n")).status, 304);
    assert_eq!(server.get("/hills.tinz", &format!("Range: bytes=1-2\r\nIf-Range: {etag}\r\n")).status, 206);
    assert_eq!(server.get("/hills.tinz", "Range: bytes=1-2\r\nIf-Range: \"old\"\r\n").body, file);
    assert_eq!(server.get("/hills.tif", "").status, 404);
    assert!(server.get("/", "").header("content-type").starts_with("text/html"));
    assert!(server.get("/_tinz/tinz.wasm", "").body.starts_with(b"\0asm"));
}

#[test]
fn nothing_outside_a_folder_is_served() {
    let folder = Folder::encoded();
    std::fs::create_dir_all(folder.path("site/a b")).unwrap();
    for name in ["site/a b/#1.tinz", "site/.hidden.tinz"] {
        folder.write(name, &folder.read("hills.tinz"));
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink("../hills.tinz", folder.path("site/link.tinz")).unwrap();
    let server = Server::start(&folder, "serve site");
    let list: serde_json::Value = serde_json::from_slice(&server.get("/_tinz/files.json", "").body).unwrap();
    assert_eq!((list.as_array().unwrap().len(), &list[0]["name"]), (1, &"a b/#1.tinz".into()));
    assert_eq!(
        server.get(&format!("/{}", list[0]["url"].as_str().unwrap()), "").body,
        folder.read("hills.tinz")
    );
    let absolute = format!("/{}", folder.path("hills.tinz").display());
    for path in
        ["/../hills.tinz", "/%2e%2e/hills.tinz", "/..%2fhills.tinz", "/link.tinz", "/.hidden.tinz", &absolute]
    {
        assert_eq!(server.get(path, "").status, 404, "{path}");
    }
}

#[test]
fn view_encodes_first_and_a_throttled_download_is_whole() {
    let folder = Folder::encoded();
    let server = Server::start(&folder, "view hills.tif --max-error 2 --block-size 32 --rate 50k");
    folder.ok(&format!("decode {}hills.tinz -o remote.ply", server.address));
    folder.ok("decode hills.tinz -o local.ply");
    assert!(folder.read("remote.ply") == folder.read("local.ply"));
}

#[test]
fn only_a_range_past_the_end_is_unsatisfiable() {
    let folder = Folder::encoded();
    let (server, file) = (Server::start(&folder, "serve hills.tinz"), folder.read("hills.tinz"));
    for (range, status, body) in [
        ("bytes=-99999999", 206, &file[..]),
        ("bytes=-5", 206, &file[file.len() - 5..]),
        ("Bytes=7-99999999999999999999999", 206, &file[7..]),
        ("rows=1-2", 200, &file),
        ("bytes=0-1, 5-6", 200, &file),
        ("bytes=5-1", 200, &file),
        ("bytes=99999999-", 416, &[]),
        ("bytes=-0", 416, &[]),
    ] {
        let answer = server.get("/hills.tinz", &format!("Range: {range}\r\n"));
        assert!(answer.status == status && answer.body == body, "{range}: {}", answer.head);
    }
}

#[test]
fn other_origins_read_terrains_and_tiles_and_the_rest_only_by_a_flag() {
    let folder = Folder::encoded();
    folder.ok("tiles hills.tinz -o packed --gzip --max-zoom 1");
    folder.ok("tiles hills.tinz -o plain --max-zoom 1");
    let (server, sharing) =
        (Server::start(&folder, "serve ."), Server::start(&folder, "serve . --share-all"));
    for (path, origins, coding) in [
        ("/hills.tinz", "*", ""),
        ("/packed/layer.json", "*", ""),
        ("/packed/0/0/0.terrain?v=1", "*", "gzip"),
        ("/plain/0/0/0.terrain", "*", ""),
        ("/hills.tif", "", ""),
        ("/hills.tif?.tinz", "", ""),
    ] {
        let [answer, shared] =
            [&server, &sharing].map(|server| server.get(path, "Origin: http://page.test\r\n"));
        assert_eq!((answer.status, answer.header("content-encoding")), (200, coding), "{path}");
        assert_eq!(
            [&answer, &shared].map(|answer| answer.header("access-control-allow-origin")),
            [origins, "*"]
        );
    }
}

#[test]
fn on_loopback_a_foreign_host_is_refused() {
    let folder = Folder::encoded();
    let server = Server::start(&folder, "serve .");
    for path in ["/", "/hills.tinz", "/_tinz/files.json"] {
        for host in ["localhost:80", "LOCALHOST", "app.localhost", "127.0.0.1:9", "[::1]:9"] {
            assert_eq!(server.get_as(host, path, "").status, 200, "{host}");
        }
        for host in ["page.test", "localhost.page.test", "127.0.0.1.page.test:80"] {
            assert_eq!(server.get_as(host, path, "").status, 421, "{host}");
        }
    }
}

#[test]
fn map_tiles_are_made_on_demand_and_follow_the_file() {
    let (folder, window) = (Folder::new(), tinz::Window { x: 0, y: 0, width: 20, height: 20 });
    let mut georef = tinz::Georef::new([0.0, 0.5, 0.0, 10.0, 0.0, -0.5]);
    folder.write_grid("in.tif", window, &georef, |_, _| 1.0);
    folder.ok("encode in.tif -o lost.tinz");
    georef.crs = Some("EPSG:4326".into());
    let server = Server::start(&folder, "serve .");
    let get = |rest: &str| server.get(&format!("/_tinz/tiles/{rest}"), "Origin: http://example.org\r\n");
    for (height, colour) in [(257.5, [129, 1, 128]), (-1.25, [127, 254, 192])] {
        folder.write_grid("in.tif", window, &georef, |_, _| height);
        folder.ok("encode in.tif -o a&b.tinz --max-error 0");
        // The terrain is the lower left of this tile.
        let answer = get("a%26b.tinz/4/8/7.png");
        assert_eq!(
            [answer.header("content-type"), answer.header("access-control-allow-origin")],
            ["image/png", "*"]
        );
        let (mut image, mut pixels) =
            (png::Decoder::new(std::io::Cursor::new(answer.body)).read_info().unwrap(), vec![0; 3 << 16]);
        image.next_frame(&mut pixels).unwrap();
        assert_eq!([&pixels[3 * (200 * 256 + 50)..][..3], &pixels[..3]], [colour, [128, 0, 0]]);
        folder.write("tile.tif", &get("a%26b.tinz/4/8/7.tif").body);
        let tile = folder.grid("tile.tif");
        assert!(tile.heights[200 * 256 + 50] == height && tile.heights[0].is_nan());
    }
    let json: serde_json::Value = serde_json::from_slice(&get("a%26b.tinz/tiles.json").body).unwrap();
    assert_eq!(json["tiles"][0], "http://localhost/_tinz/tiles/a%26b.tinz/{z}/{x}/{y}.png");
    assert_eq!(json["bounds"], serde_json::json!([0.0, 0.0, 10.0, 10.0]));
    assert!(
        String::from_utf8(get("a&b.tinz/gdal.xml").body)
            .unwrap()
            .contains("/a&amp;b.tinz/${z}/${x}/${y}.tif")
    );
    for missing in [
        "a&b.tinz/4/16/7.png",
        "a&b.tinz/99/0/0.png",
        "a&b.tinz/0/0/0.jpg",
        "in.tif/0/0/0.png",
        "../x.tinz/tiles.json",
        "x",
    ] {
        assert_eq!(get(missing).status, 404, "{missing}");
    }
    let refusal = get("lost.tinz/tiles.json");
    assert_eq!(
        (refusal.status, &refusal.body[..]),
        (422, &b"lost.tinz: it has no CRS; give --crs EPSG:n\n"[..])
    );
    let placed = Server::start(&folder, "serve lost.tinz --crs EPSG:4326");
    assert_eq!(placed.get("/_tinz/tiles/lost.tinz/0/0/0.png", "").status, 200);
}
