//! The viewer, built from `web/` and embedded so that installing needs no Node.

use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};

const ASSETS: [(&str, &str, &[u8]); 4] = [
    ("index.html", "text/html; charset=utf-8", include_bytes!("../../viewer/index.html")),
    ("viewer.js", "text/javascript", include_bytes!("../../viewer/viewer.js")),
    ("worker.js", "text/javascript", include_bytes!("../../viewer/worker.js")),
    ("tinz.wasm", "application/wasm", include_bytes!("../../viewer/tinz.wasm")),
];

pub fn asset(name: &str) -> Response {
    match ASSETS.iter().find(|asset| asset.0 == name) {
        Some(&(_, kind, bytes)) => {
            ([(header::CONTENT_TYPE, kind), (header::CACHE_CONTROL, "no-cache")], bytes).into_response()
        }
        None => StatusCode::NOT_FOUND.into_response(),
    }
}
