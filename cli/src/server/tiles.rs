//! The map tiles of each terrain, under `/_tinz/tiles/NAME.tinz/`.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use tinz_tools::{MapTiles, TerrainFile, Tile};

use super::Root;
use crate::advice::advise;
use crate::report::Terminal;

pub const PREFIX: &str = "/_tinz/tiles";
/// So many terrains stay open, with what has been decoded of them.
const OPEN: usize = 4;

/// A file, and what tells one version of it from the next.
type Version = (PathBuf, Option<(u64, Option<SystemTime>)>);

pub struct Tiles {
    pub crs: Option<String>,
    /// The one that was used last is last.
    pub open: Mutex<Vec<(Version, Arc<MapTiles>)>>,
}

enum Wanted {
    Json,
    Gdal,
    Png(Tile),
    Tiff(Tile),
}

/// The path of the terrain, and what is asked of it.
fn parse(path: &str) -> Option<(&str, Wanted)> {
    match path.rsplit_once('/')? {
        (name, "tiles.json") => Some((name, Wanted::Json)),
        (name, "gdal.xml") => Some((name, Wanted::Gdal)),
        (rest, last) => {
            let ((rest, x), (y, extension)) = (rest.rsplit_once('/')?, last.split_once('.')?);
            let (name, zoom) = rest.rsplit_once('/')?;
            let tile = Tile::mercator(zoom.parse().ok()?, x.parse().ok()?, y.parse().ok()?)?;
            match extension {
                "png" => Some((name, Wanted::Png(tile))),
                "tif" => Some((name, Wanted::Tiff(tile))),
                _ => None,
            }
        }
    }
}

impl Tiles {
    fn terrain(&self, path: &Path) -> tinz_tools::Result<Arc<MapTiles>> {
        let version = (path.to_owned(), path.metadata().ok().map(|file| (file.len(), file.modified().ok())));
        let mut open = self.open.lock().unwrap_or_else(PoisonError::into_inner);
        let terrain = match open.iter().position(|entry| entry.0 == version) {
            Some(known) => open.remove(known).1,
            None => {
                let mut file = TerrainFile::new(path);
                file.crs.clone_from(&self.crs);
                MapTiles::open(&file, &Terminal)?.into()
            }
        };
        if open.len() == OPEN {
            open.remove(0);
        }
        open.push((version, terrain.clone()));
        Ok(terrain)
    }

    /// `path` is what follows the [`PREFIX`], and `origin` is how the client names this server.
    pub fn answer(&self, root: &Root, origin: &str, path: &str) -> Response {
        let Some((name, file, wanted)) =
            parse(path).and_then(|(name, wanted)| Some((name, root.terrain(name)?, wanted)))
        else {
            let forms = "{z}/{x}/{y}.png, {z}/{x}/{y}.tif, tiles.json or gdal.xml";
            let advice =
                format!("there is no such terrain or tile; ask for {PREFIX}/NAME.tinz/ and then {forms}\n");
            return (StatusCode::NOT_FOUND, advice).into_response();
        };
        let url = format!("{origin}{PREFIX}{name}");
        let made = self.terrain(&file).and_then(|terrain| {
            Ok(match wanted {
                Wanted::Json => ("application/json", terrain.tile_json(&url).to_string().into_bytes()),
                Wanted::Gdal => ("application/xml", terrain.gdal_xml(&url).into_bytes()),
                Wanted::Png(tile) => ("image/png", terrain.png(tile)?),
                Wanted::Tiff(tile) => ("image/tiff", terrain.tiff(tile)?),
            })
        });
        match made {
            Ok((kind, bytes)) => {
                ([(header::CONTENT_TYPE, kind), (header::CACHE_CONTROL, "no-cache")], bytes).into_response()
            }
            Err(error) => {
                // Where the folder lies is not the client's to know.
                let text = advise(&error).replace(&*file.to_string_lossy(), &name[1..]);
                (StatusCode::UNPROCESSABLE_ENTITY, text + "\n").into_response()
            }
        }
    }
}
