//! An SRTM tile in a zip archive.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use zip::ZipArchive;

use super::hgt::{corner, georef, layout};
use crate::raster::flat::{Flat, Store};
use crate::raster::has_extension;
use crate::{Error, Raster, ReadOptions, Result};

type Archive = ZipArchive<BufReader<File>>;

pub(super) fn holds_tile(path: &Path, head: &[u8]) -> bool {
    head.starts_with(b"PK") && archive(path).is_ok_and(|zip| !tiles(&zip).is_empty())
}

fn archive(path: &Path) -> Result<Archive> {
    let file = File::open(path).map_err(|e| Error::io(path, e))?;
    ZipArchive::new(BufReader::new(file)).map_err(|e| Error::damaged(path, e))
}

/// The indices and names of the tiles, without the hidden twins that macOS adds.
fn tiles(archive: &Archive) -> Vec<(usize, String)> {
    let names = (0..archive.len()).filter_map(|k| Some((k, archive.name_for_index(k)?.ok()?)));
    let bare = names.filter_map(|(k, name)| Some((k, name.rsplit(['/', '\\']).next()?.to_owned())));
    bare.filter(|(_, name)| has_extension(name.as_ref(), &["hgt"]) && !name.starts_with('.')).collect()
}

pub(super) fn open(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    options.band_index(path, 1)?;
    let mut archive = archive(path)?;
    let tiles = tiles(&archive);
    let [(index, name)] = &tiles[..] else {
        let cause = format!("it holds {} .hgt files, not one", tiles.len());
        return Err(Error::new(path, cause, "unpack it, and name the folder"));
    };
    let entry = archive.by_index(*index).map_err(|e| Error::new(path, e, "unpack it first"))?;
    let len = entry.size();
    let layout = layout(path, len)?;
    let georef = georef(path, corner(name.as_ref()).or_else(|| corner(path)), layout.size)?;
    // The extra byte lets an honest entry reach its checksum, and stops one that is larger than it says.
    let mut entry = entry.take(len + 1);
    let (mut store, mut part) = (Store::new(path, options), vec![0; 1 << 16]);
    while let n @ 1.. = entry.read(&mut part).map_err(|e| Error::damaged(path, e))? {
        store.push(&part[..n])?;
    }
    if entry.limit() != 1 {
        return Err(Error::damaged(path, format!("{name} does not have the {len} bytes that it declares")));
    }
    Ok(Box::new(Flat::new(store, layout, georef, options)?))
}
