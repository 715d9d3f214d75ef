//! A file inside a `.gz` or `.zip`. It is unpacked with its sidecars to a temporary folder, where any reader can
//! read it, and what the reader says is then put in the archive's name.

mod folder;
#[cfg(feature = "zip")]
mod zip;

use std::fs::{self, File};
use std::io::{BufReader, Read, Write};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use flate2::bufread::MultiGzDecoder;

use super::formats::{HEAD_BYTES, head};
use crate::raster::chunks::spool_error;
use crate::raster::flat::file_len;
use crate::raster::has_extension;
use crate::{Error, ErrorKind, Message, Result};
use folder::Folder;
pub use folder::remove_unpacked;

/// A `.gz` in a `.zip` is common. Anything deeper is a mistake or a trap.
const MAX_DEPTH: usize = 2;
/// A little more than one layer of deflate can reach, so that only nesting or a trap meets it.
const MAX_EXPANSION: u64 = 1100;
/// The least and the most bytes that an archive may unpack to, whatever its own size.
const ROOM: [u64; 2] = [64 << 20, 64 << 30];
/// Besides world files and GDAL's `.aux.xml`.
const SIDECARS: &[&str] = &["prj", "hdr", "wld", "dbf", "shx", "cpg", "msk"];
const WORLD_FILES: &[&str] = &[
    "tfw", "tifw", "tiffw", "pgw", "pngw", "pmw", "pgmw", "wpw", "webpw", "blw", "bilw", "bpw", "bqw", "ftw",
];

#[derive(Clone, Copy, PartialEq)]
enum Packing {
    Gzip,
    Zip,
}

impl Packing {
    /// `None` too for a file that cannot be read, which is for its reader to say.
    fn of(path: &Path) -> Option<Self> {
        match head(path).ok()?[..] {
            [0x1f, 0x8b, 8, ..] => Some(Self::Gzip),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            _ => None,
        }
    }
}

pub(crate) fn is_archive(path: &Path) -> bool {
    Packing::of(path).is_some()
}

/// The path that an archive's file would have if it were unpacked beside it, and its first bytes.
pub(crate) fn peek(path: &Path) -> Option<(PathBuf, Vec<u8>)> {
    match Packing::of(path)? {
        Packing::Gzip => Some((without_gz(path), start_of(gunzip(path).ok()?))),
        #[cfg(feature = "zip")]
        Packing::Zip => zip::peek(path),
        #[cfg(not(feature = "zip"))]
        Packing::Zip => None,
    }
}

/// Runs a reader on a file, or on the one inside it if it is an archive.
pub(crate) fn through<T>(path: &Path, read: impl FnOnce(&Path) -> Result<T>) -> Result<T> {
    match Unpacked::of(path)? {
        Some(copy) => read(&copy.file).map_err(|error| copy.names.error(error)),
        None => read(path),
    }
}

/// The file of an archive, which lasts as long as this does.
pub(crate) struct Unpacked {
    pub file: PathBuf,
    pub names: Names,
    _folders: Vec<Folder>,
}

impl Unpacked {
    /// `None` if `path` is no archive.
    pub fn of(path: &Path) -> Result<Option<Self>> {
        let (mut file, mut names, mut folders) = (path.to_owned(), Names::default(), Vec::new());
        let mut room = None;
        while let Some(packing) = Packing::of(&file) {
            if folders.len() == MAX_DEPTH {
                let cause = format!("it holds archives more than {MAX_DEPTH} deep");
                return Err(Error::new(path, cause, "unpack it, and name the file inside"));
            }
            let limit = file_len(path)?.saturating_mul(MAX_EXPANSION).clamp(ROOM[0], ROOM[1]);
            let folder = Folder::new().map_err(|error| spool_error(path, error))?;
            let room = room.get_or_insert(limit);
            let mut target = Target { archive: &file, folder: folder.path(), room, limit };
            let inner = target.unpack(packing).map_err(|error| names.error(error))?;
            names.0.insert(0, Layer { archive: file, packing, file: inner.clone() });
            folders.push(folder);
            file = inner;
        }
        Ok((!folders.is_empty()).then_some(Self { file, names, _folders: folders }))
    }
}

/// Turns the paths of temporary copies into those of their archives. The innermost comes first.
#[derive(Clone, Default)]
pub(crate) struct Names(Vec<Layer>);

#[derive(Clone)]
struct Layer {
    archive: PathBuf,
    packing: Packing,
    file: PathBuf,
}

impl Layer {
    fn folder(&self) -> &Path {
        self.file.parent().unwrap_or(&self.file)
    }

    fn rename(&self, message: Message) -> Message {
        let (folder, archive) = (self.folder().to_string_lossy(), self.archive.to_string_lossy());
        match self.packing {
            Packing::Zip => message.replace(&folder, &archive),
            // Its sidecars lie beside it.
            Packing::Gzip => {
                let home = self.archive.with_file_name("");
                let message = message.replace(&self.file.to_string_lossy(), &archive);
                message.replace(&format!("{folder}{MAIN_SEPARATOR}"), &home.to_string_lossy())
            }
        }
    }
}

impl FromIterator<Names> for Names {
    fn from_iter<T: IntoIterator<Item = Names>>(all: T) -> Self {
        Self(all.into_iter().flat_map(|names| names.0).collect())
    }
}

impl Names {
    pub fn message(&self, message: Message) -> Message {
        self.0.iter().fold(message, |message, layer| layer.rename(message))
    }

    pub fn error(&self, mut error: Error) -> Error {
        if error.kind() == ErrorKind::Unsupported && self.0.iter().any(|own| own.file == error.path()) {
            error = error.reworded(|message| message.text(", once it is unpacked"));
        }
        self.0.iter().fold(error, |error, layer| {
            let error = error.reworded(|message| layer.rename(message));
            match error.path().strip_prefix(layer.folder()).map(|name| format!("{}: ", name.display())) {
                Ok(_) if layer.packing == Packing::Gzip && error.path() == layer.file => {
                    error.at(&layer.archive)
                }
                Ok(name) => error.reworded(|message| Message::from(name).text(message)).at(&layer.archive),
                Err(_) => error,
            }
        })
    }
}

/// Where one archive is unpacked to.
struct Target<'a> {
    archive: &'a Path,
    folder: &'a Path,
    /// What is left of `limit`, for all the layers.
    room: &'a mut u64,
    limit: u64,
}

impl Target<'_> {
    /// Returns the file to read.
    fn unpack(&mut self, packing: Packing) -> Result<PathBuf> {
        let file = match packing {
            Packing::Gzip => self.write(&without_gz(self.archive), gunzip(self.archive)?)?,
            #[cfg(feature = "zip")]
            Packing::Zip => zip::unpack(self)?,
            #[cfg(not(feature = "zip"))]
            Packing::Zip => Err(Error::missing_feature(self.archive, "the reader of zip archives", "zip"))?,
        };
        // A `.gz` holds one file, so its sidecars can only lie beside it, perhaps packed themselves.
        let home = Path::new(".").join(self.archive.with_file_name(""));
        for beside in fs::read_dir(home).into_iter().flatten().flatten().map(|entry| entry.path()) {
            let name = without_gz(&beside);
            if is_sidecar_of(&name, &file) && beside.is_file() && !self.place(&name).exists() {
                match Packing::of(&beside) {
                    Some(Packing::Gzip) => self.write(&name, gunzip(&beside)?)?,
                    _ => self.write(&name, File::open(&beside).map_err(|e| Error::io(&beside, e))?)?,
                };
            }
        }
        Ok(file)
    }

    /// Only the last part of a name counts, so that nothing lands outside the folder.
    fn place(&self, name: &Path) -> PathBuf {
        self.folder.join(name.file_name().unwrap_or("data".as_ref()))
    }

    fn write(&mut self, name: &Path, mut content: impl Read) -> Result<PathBuf> {
        let (archive, path, mut part) = (self.archive, self.place(name), vec![0; 1 << 16]);
        let mut file = File::create(&path).map_err(|e| spool_error(archive, e))?;
        while let count @ 1.. = content.read(&mut part).map_err(|e| Error::damaged(archive, e))? {
            *self.room = self.room.checked_sub(count as u64).ok_or_else(|| self.too_large())?;
            file.write_all(&part[..count]).map_err(|e| spool_error(archive, e))?;
        }
        Ok(path)
    }

    fn too_large(&self) -> Error {
        let cause = format!("it unpacks to more than the limit of {} bytes for its size", self.limit);
        Error::new(self.archive, cause, "if you trust it, unpack it and name the file inside")
    }
}

fn gunzip(path: &Path) -> Result<impl Read + use<>> {
    Ok(MultiGzDecoder::new(BufReader::new(File::open(path).map_err(|e| Error::io(path, e))?)))
}

fn without_gz(path: &Path) -> PathBuf {
    if has_extension(path, &["gz", "gzip"]) { path.with_extension("") } else { path.into() }
}

/// As much as can be read of the first bytes. Damage is reported when the whole is unpacked.
fn start_of(content: impl Read) -> Vec<u8> {
    let mut start = Vec::new();
    _ = content.take(HEAD_BYTES).read_to_end(&mut start);
    start
}

fn lower_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn is_sidecar(path: &Path) -> bool {
    has_extension(path, SIDECARS)
        || has_extension(path, WORLD_FILES)
        || lower_name(path).ends_with(".aux.xml")
}

fn is_sidecar_of(sidecar: &Path, file: &Path) -> bool {
    is_sidecar(sidecar) && {
        let stem = lower_name(&without_gz(file).with_extension(""));
        lower_name(sidecar).starts_with(&format!("{stem}."))
    }
}
