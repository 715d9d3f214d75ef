//! Temporary folders that a process can still remove when it is interrupted.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{fs, io};

use tempfile::TempDir;

use crate::raster::recent::lock;

static IN_USE: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub(super) struct Folder(TempDir);

impl Folder {
    pub fn new() -> io::Result<Self> {
        let mut in_use = lock(&IN_USE);
        let folder = TempDir::with_prefix("tinz-")?;
        in_use.push(folder.path().into());
        Ok(Self(folder))
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        lock(&IN_USE).retain(|path| path != self.path());
    }
}

/// Removes the temporary copies of files that were read from archives. It is for a process that is about to exit
/// without dropping its rasters, as on Ctrl-C.
///
/// ```
/// fn on_interrupt() {
///     tinz_formats::remove_unpacked();
///     std::process::exit(130);
/// }
/// ```
pub fn remove_unpacked() {
    for folder in lock(&IN_USE).drain(..) {
        _ = fs::remove_dir_all(folder);
    }
}
