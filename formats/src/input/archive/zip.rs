//! Finds the one file of a zip that holds terrain, among its sidecars, previews and documents.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use super::{Target, is_sidecar, is_sidecar_of, lower_name, start_of, without_gz};
use crate::grids::hgt;
use crate::input::formats::{IMAGES, is_named_grid, recognise};
use crate::raster::has_extension;
use crate::{Error, Result, text};

/// Bounds the search, which may unpack the start of each.
const MAX_ENTRIES: usize = 10_000;
/// How many candidates a message names.
const NAMED: usize = 12;
/// What holds terrain by its name alone, besides grids.
const DATA: &[&str] = &["las", "laz", "xyz", "ply", "obj", "stl", "dxf", "shp", "2dm", "geojson", "zip"];

type Archive = ZipArchive<BufReader<File>>;

struct Entry {
    index: usize,
    name: PathBuf,
}

/// The entries of the first rank that has any are the candidates.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// These come with masks and outlines that are never wanted instead.
    Srtm,
    Data,
    Image,
    Other,
}

/// The files, without the hidden twins that macOS adds.
fn open(path: &Path) -> Result<(Archive, Vec<Entry>)> {
    let file = File::open(path).map_err(|e| Error::io(path, e))?;
    let archive = ZipArchive::new(BufReader::new(file)).map_err(|e| Error::damaged(path, e))?;
    if archive.len() > MAX_ENTRIES {
        return Err(Error::new(path, format!("it holds more than {MAX_ENTRIES} files"), "unpack it first"));
    }
    let entry = |index| {
        let name = archive.name_for_index(index)?.ok()?.replace('\\', "/");
        let is_file = name.rsplit('/').next().is_some_and(|last| !last.is_empty() && !last.starts_with('.'));
        is_file.then(|| Entry { index, name: name.into() })
    };
    let entries = (0..archive.len()).filter_map(entry).collect();
    Ok((archive, entries))
}

fn head(archive: &mut Archive, entry: &Entry) -> Vec<u8> {
    archive.by_index(entry.index).map(start_of).unwrap_or_default()
}

fn rank(path: &Path, archive: &mut Archive, entry: &Entry) -> Option<Rank> {
    let name = without_gz(&entry.name);
    let mut holds_data = || {
        let head = head(archive, entry);
        let text = text::head(&head);
        let is_row = |line: &&str| {
            line.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|n| !n.is_empty()).count() >= 3
        };
        let is_table = !text.contains(['\0', '<'])
            && text.lines().filter(is_row).count() >= 3
            && 3 * text.bytes().filter(u8::is_ascii_digit).count()
                > text.split_whitespace().map(str::len).sum();
        // Under the archive's path, no file on the disk can pass for a sidecar.
        let inside = path.join(lower_name(&name));
        is_table
            || text.contains("<LandXML")
            || text.contains("\"coordinates\"")
            || recognise(&inside, &head).is_some()
    };
    Some(match () {
        () if is_sidecar(&name) || has_extension(&name, &["ovr"]) => return None,
        () if has_extension(&name, &["hgt"]) => Rank::Srtm,
        () if has_extension(&name, IMAGES) => Rank::Image,
        () if is_named_grid(&name) || has_extension(&name, DATA) || name != entry.name || holds_data() => {
            Rank::Data
        }
        () => Rank::Other,
    })
}

fn choose<'a>(path: &Path, archive: &mut Archive, entries: &'a [Entry]) -> Result<&'a Entry> {
    let ranks: Vec<_> = entries.iter().map(|entry| rank(path, archive, entry)).collect();
    let best = ranks.iter().flatten().min().copied();
    let candidates: Vec<_> =
        entries.iter().zip(ranks).filter(|ranked| ranked.1 == best).map(|r| r.0).collect();
    let mut names: Vec<_> = candidates.iter().map(|entry| format!("{:?}", entry.name)).collect();
    names.sort();
    if names.len() > NAMED {
        names.splice(NAMED.., [format!("and {} more", candidates.len() - NAMED)]);
    }
    let names = names.join(", ");
    match (best, &candidates[..]) {
        (Some(_), [only]) => Ok(only),
        (_, []) => Err(Error::new(path, "the archive is empty", "fetch or make it again")),
        (None | Some(Rank::Other), _) => {
            let cause = format!("none of its files is terrain in a known format ({names})");
            Err(Error::new(path, cause, "unpack it, and name the file to read"))
        }
        _ => {
            let cause = format!("it holds {} files that could be the terrain ({names})", candidates.len());
            Err(Error::new(path, cause, "unpack it, and name one of them, or their folder if they are tiles"))
        }
    }
}

pub(super) fn peek(path: &Path) -> Option<(PathBuf, Vec<u8>)> {
    let (mut archive, entries) = open(path).ok()?;
    let entry = choose(path, &mut archive, &entries).ok()?;
    Some((path.with_file_name(entry.name.file_name()?), head(&mut archive, entry)))
}

/// Returns the file to read.
pub(super) fn unpack(target: &mut Target) -> Result<PathBuf> {
    let path = target.archive;
    let (mut archive, entries) = open(path)?;
    let chosen = choose(path, &mut archive, &entries)?;
    let mut write = |entry: &Entry, name: &Path| {
        let content = archive.by_index(entry.index).map_err(|e| Error::new(path, e, "unpack it first"))?;
        let declared = content.size();
        if declared > *target.room {
            return Err(target.too_large());
        }
        // The extra byte lets an honest entry reach its checksum, and stops one that is larger than it says.
        let mut content = content.take(declared + 1);
        let file = target.write(name, &mut content)?;
        if content.limit() != 1 {
            let cause = format!("{:?} does not have the {declared} bytes that it declares", entry.name);
            return Err(Error::damaged(path, cause));
        }
        Ok(file)
    };
    for entry in entries.iter().filter(|entry| entry.name.parent() == chosen.name.parent()) {
        if is_sidecar_of(&without_gz(&entry.name), &chosen.name) {
            write(entry, &entry.name)?;
        }
    }
    // Only a name places an SRTM tile, and that may be the archive's.
    if has_extension(&chosen.name, &["hgt"])
        && hgt::corner(&chosen.name).is_none()
        && hgt::corner(path).is_some()
    {
        return write(chosen, &path.with_extension("hgt"));
    }
    write(chosen, &chosen.name)
}
