//! Who may read what. A page in the user's browser can send requests to loopback, whatever its origin.

use std::net::IpAddr;

use axum::extract::{Request, State};
use axum::http::uri::Authority;
use axum::http::{StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

#[derive(Clone, Copy)]
pub struct Access {
    pub on_loopback: bool,
    pub shares_all: bool,
}

/// A page whose own name has been pointed at loopback is of the same origin, and only that name gives it away.
fn is_local(host: &[u8]) -> bool {
    Authority::try_from(host).is_ok_and(|authority| {
        let host = authority.host().trim_matches(['[', ']']).trim_end_matches('.').to_ascii_lowercase();
        host == "localhost"
            || host.ends_with(".localhost")
            || host.parse().is_ok_and(|address: IpAddr| address.to_canonical().is_loopback())
    })
}

/// Terrains, tiles, and the server's own pages.
fn is_shared(path: &str) -> bool {
    let path = path.to_ascii_lowercase();
    path == "/"
        || path.starts_with("/_tinz/")
        || [".tinz", ".terrain", "/layer.json"].iter().any(|end| path.ends_with(end))
}

/// Goes outside the layer that adds the CORS headers.
pub async fn guard(State(access): State<Access>, request: Request, next: Next) -> Response {
    let in_target = request.uri().authority().map(|authority| authority.as_str().as_bytes());
    let in_headers = request.headers().get_all(header::HOST).iter().map(|host| host.as_bytes());
    if access.on_loopback && !in_headers.chain(in_target).all(is_local) {
        let advice = "this server answers only to localhost; to serve other names, start it with --host\n";
        return (StatusCode::MISDIRECTED_REQUEST, advice).into_response();
    }
    let is_shared = access.shares_all || is_shared(request.uri().path());
    let mut response = next.run(request).await;
    if !is_shared {
        response.headers_mut().remove(header::ACCESS_CONTROL_ALLOW_ORIGIN);
    }
    response
}
