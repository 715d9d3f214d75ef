//! The folder of a tile set, which appears whole or not at all.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use serde_json::Value;
use tinz_maps::Tile;

use crate::error::{Context, Result, fail, refuse};
use crate::observer::Observer;
use crate::output::{Staged, is_dash, uninterrupted};

const LAYER: &str = "layer.json";
pub const FORMAT: &str = "quantized-mesh-1.0";

pub struct Folder {
    staged: Staged,
    target: PathBuf,
}

/// Whether all that is in a folder, `depth` below a tile set's, would be a tile set's.
fn holds_only_tiles(folder: &Path, depth: u8) -> io::Result<bool> {
    for entry in fs::read_dir(folder)? {
        let (entry, number) = (entry?, |text: &str| text.parse::<u32>().is_ok());
        let (name, kind) = (entry.file_name().to_string_lossy().into_owned(), entry.file_type()?);
        let belongs = match depth {
            _ if kind.is_file() && [".DS_Store", "Thumbs.db", "desktop.ini"].contains(&&*name) => true,
            0 if name == LAYER => true,
            0 | 1 => kind.is_dir() && number(&name) && holds_only_tiles(&entry.path(), depth + 1)?,
            _ => kind.is_file() && name.strip_suffix(".terrain").is_some_and(number),
        };
        if !belongs {
            return Ok(false);
        }
    }
    Ok(true)
}

fn check_replaceable(target: &Path) -> Result<()> {
    let replaceable = || {
        let layer =
            fs::read(target.join(LAYER)).ok().and_then(|text| serde_json::from_slice::<Value>(&text).ok());
        let is_set = layer.is_some_and(|layer| layer["format"] == FORMAT);
        io::Result::Ok(fs::read_dir(target)?.next().is_none() || is_set && holds_only_tiles(target, 0)?)
    };
    if target.symlink_metadata().is_ok() && !replaceable().unwrap_or(false) {
        let name = target.display();
        fail!("{name} exists and is not just a tile set; give a new or empty folder");
    }
    Ok(())
}

impl Folder {
    pub fn create(target: &Path, observer: &dyn Observer) -> Result<Self> {
        if is_dash(target) {
            refuse!("tiles cannot go to standard output; give "[output = "DIR"]);
        }
        check_replaceable(target)?;
        let made = Staged::new(target, observer, |path| fs::create_dir(path))
            .map_err(|error| io::Error::from(error.kind()));
        let ((), staged) = made.context(format!(
            "{}: cannot write in the folder above it (create that, or choose another)",
            target.display()
        ))?;
        Ok(Self { staged, target: target.into() })
    }

    pub fn failure(&self) -> String {
        format!("{}: cannot write (check the free space and the permissions)", self.target.display())
    }

    pub fn add(&self, tile: Tile, bytes: &[u8]) -> Result<()> {
        let column = self.staged.path.join(tile.zoom.to_string()).join(tile.x.to_string());
        // A tile written while an interrupt removes the folder would bring it back.
        uninterrupted(|| {
            fs::create_dir_all(&column)?;
            fs::write(column.join(format!("{}.terrain", tile.y)), bytes)
        })
        .context(self.failure())
    }

    pub fn finish(self, layer: &Value) -> Result<()> {
        check_replaceable(&self.target)?;
        let failure = self.failure();
        let publish = || {
            serde_json::to_writer(File::create(self.staged.path.join(LAYER))?, layer)?;
            let Ok(target) = self.target.canonicalize() else { return self.staged.publish() };
            // A folder cannot be renamed over a full one, so the old set steps aside until the new is in.
            let aside =
                tempfile::Builder::new().prefix(".tinz-").tempdir_in(target.parent().unwrap_or(&target))?;
            let old = aside.path().join("old");
            fs::set_permissions(&self.staged.path, target.metadata()?.permissions())?;
            fs::rename(&target, &old)?;
            self.staged.publish().inspect_err(|_| {
                if fs::rename(&old, &target).is_err() {
                    drop(aside.keep());
                }
            })
        };
        uninterrupted(publish).context(failure)
    }
}
