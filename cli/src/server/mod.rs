//! A static file server with what streaming needs: ranges, ETags and CORS; the viewer; and map tiles.

mod access;
mod range;
mod root;
mod throttle;
mod tiles;
mod viewer;

use std::fs::File;
use std::io::Read;
use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener};
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result};
use axum::Router;
use axum::extract::{Request, State};
use axum::http::uri::Authority;
use axum::http::{HeaderValue, Method, StatusCode, header};
use axum::middleware::from_fn_with_state;
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use axum::serve::ListenerExt;
use tower_http::cors::CorsLayer;
use tower_http::services::ServeFile;

pub use root::Root;

#[derive(clap::Args)]
#[command(next_help_heading = "Serving")]
pub struct ServerArgs {
    /// The port; 0 takes any that is free [default: 8080, or a free one if that is taken]
    #[arg(long, value_name = "N")]
    port: Option<u16>,

    /// The address to listen on; 0.0.0.0 lets other machines in
    #[arg(long, value_name = "IP", default_value_t = Ipv4Addr::LOCALHOST.into())]
    host: IpAddr,

    /// Send terrain at no more than this many bytes a second in all, such as 20k or 1.5M
    #[arg(long, value_name = "BYTES", value_parser = crate::selection::bytes)]
    rate: Option<f64>,

    /// Let web pages of other origins read every file of the folder, not only terrains and tiles
    #[arg(long)]
    share_all: bool,
}

struct Site {
    root: Root,
    tiles: tiles::Tiles,
    throttle: Option<Arc<throttle::Throttle>>,
}

impl ServerArgs {
    /// Serves until interrupted. Map tiles take every terrain to be in `crs`. `ready` gets the viewer's address, which is also printed.
    pub fn serve(&self, root: Root, crs: Option<String>, ready: impl FnOnce(&str)) -> Result<()> {
        let bind = |port| TcpListener::bind((self.host, port));
        let listener = self.port.map_or_else(|| bind(8080).or_else(|_| bind(0)), bind);
        let listener = listener
            .with_context(|| format!("cannot listen on {} (choose another --port or --host)", self.host))?;
        let shown = if self.host.is_unspecified() { Ipv4Addr::LOCALHOST.into() } else { self.host };
        let address = format!("http://{}/", SocketAddr::new(shown, listener.local_addr()?.port()));
        let access = access::Access {
            on_loopback: self.host.to_canonical().is_loopback(),
            // A single file is a terrain, whatever its name.
            shares_all: self.share_all || matches!(root, Root::File { .. }),
        };
        let tiles = tiles::Tiles { crs, open: Default::default() };
        let site = Arc::new(Site { root, tiles, throttle: self.rate.map(throttle::Throttle::new) });
        let routes = Router::new()
            .route("/", get(|| async { viewer::asset("index.html") }))
            .route("/_tinz/files.json", get(listing))
            .route(&format!("{}/{{*rest}}", tiles::PREFIX), get(tile))
            .fallback(get(file))
            .layer(CorsLayer::permissive())
            .layer(from_fn_with_state(access, access::guard))
            .with_state(site);
        listener.set_nonblocking(true)?;
        let runtime = tokio::runtime::Builder::new_multi_thread()
            .worker_threads(rayon::current_num_threads())
            .enable_all()
            .build()?;
        runtime.block_on(async {
            // Small ranges would otherwise wait for each other's acknowledgements.
            let listener =
                tokio::net::TcpListener::from_std(listener)?.tap_io(|stream| drop(stream.set_nodelay(true)));
            std::io::Write::write_all(&mut std::io::stdout(), format!("{address}\n").as_bytes())?;
            ready(&address);
            Ok(axum::serve(listener, routes).await?)
        })
    }
}

async fn listing(State(site): State<Arc<Site>>) -> Response {
    let files = tokio::task::spawn_blocking(move || site.root.terrains()).await.unwrap_or_default();
    ([(header::CONTENT_TYPE, "application/json")], serde_json::Value::from(files).to_string()).into_response()
}

async fn tile(State(site): State<Arc<Site>>, request: Request) -> Response {
    let host = request.headers().get(header::HOST).and_then(|host| Authority::try_from(host.as_bytes()).ok());
    let origin = host.map(|host| format!("http://{host}")).unwrap_or_default();
    let path = request.uri().path()[tiles::PREFIX.len()..].to_owned();
    // The pool has as many threads as the user allows.
    let work = move || rayon::scope(|_| site.tiles.answer(&site.root, &origin, &path));
    tokio::task::spawn_blocking(work)
        .await
        .unwrap_or_else(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response())
}

/// A file's length, and whether it is a tile that was gzipped under its own name.
fn inspect(path: &Path) -> std::io::Result<(u64, bool)> {
    let (mut file, mut start) = (File::open(path)?, [0; 4]);
    let is_tile = path.extension().is_some_and(|extension| extension == "terrain");
    let is_gzipped =
        is_tile && file.read_exact(&mut start).is_ok() && matches!(start, [0x1f, 0x8b, 8, ..0x20]);
    Ok((file.metadata()?.len(), is_gzipped))
}

async fn file(State(site): State<Arc<Site>>, mut request: Request) -> Response {
    if let Some(name) = request.uri().path().strip_prefix("/_tinz/") {
        return viewer::asset(name);
    }
    let Some(path) = site.root.resolve(request.uri().path()) else {
        return StatusCode::NOT_FOUND.into_response();
    };
    let mut service = ServeFile::new(&path);
    let Ok(Ok((length, is_gzipped))) = tokio::task::spawn_blocking(move || inspect(&path)).await else {
        return StatusCode::NOT_FOUND.into_response();
    };
    let asked = request.headers_mut().remove(header::RANGE).filter(|_| request.method() == Method::GET);
    if let Some(range) = asked.and_then(|asked| range::plain(asked.to_str().ok()?, length)?.try_into().ok()) {
        request.headers_mut().insert(header::RANGE, range);
    }
    // A range of one version must not be added to another, so a stale condition gets the whole file.
    if let Some(condition) = request.headers_mut().remove(header::IF_RANGE) {
        let current = service.try_call(Request::head("/").body(()).unwrap_or_default()).await;
        if !current.is_ok_and(|head| {
            [header::ETAG, header::LAST_MODIFIED]
                .iter()
                .any(|name| head.headers().get(name) == Some(&condition))
        }) {
            request.headers_mut().remove(header::RANGE);
        }
    }
    let Ok(response) = service.try_call(request).await else { return StatusCode::NOT_FOUND.into_response() };
    let mut response = response.into_response();
    response.headers_mut().insert(header::CACHE_CONTROL, HeaderValue::from_static("no-cache"));
    if is_gzipped && response.status().is_success() {
        response.headers_mut().insert(header::CONTENT_ENCODING, HeaderValue::from_static("gzip"));
    }
    match &site.throttle {
        Some(throttle) => response.map(|body| throttle.clone().slow(body)),
        None => response,
    }
}
