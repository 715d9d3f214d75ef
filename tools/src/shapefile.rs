//! The files that go with a `.shp`.

use std::io;
use std::path::{Path, PathBuf};

use tinz_formats::Crs;

use crate::error::{Context, Result};
use crate::output::{Output, uninterrupted};
use crate::prj;
use crate::terrain::Opened;

/// Spatial indexes, with which a GIS would look for the shapes of the file that is replaced.
const INDEXES: [&str; 3] = ["qix", "sbn", "sbx"];

/// They are unfinished until the `.shp` is.
pub struct Sidecars {
    target: PathBuf,
    pub shx: Output,
    pub dbf: Output,
    prj: Option<Output>,
}

impl Sidecars {
    pub fn create(terrain: &Opened, crs: Option<&Crs>, target: &Path) -> Result<Self> {
        let beside = |end| Output::create(&target.with_extension(end), terrain.file.path(), terrain.observer);
        let (shx, dbf, prj) = (beside("shx")?, beside("dbf")?, prj::write(terrain, crs, target)?);
        Ok(Self { target: target.into(), shx, dbf, prj })
    }

    pub fn finish(self, shp: Output) -> Result<()> {
        uninterrupted(|| {
            for index in INDEXES.map(|extension| self.target.with_extension(extension)) {
                match std::fs::remove_file(&index) {
                    Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                    other => other.context(format!("{}: cannot remove this old index", index.display()))?,
                }
            }
            [self.shx, self.dbf].into_iter().chain(self.prj).chain([shp]).try_for_each(Output::finish)
        })
    }
}
