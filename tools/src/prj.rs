//! The `.prj` file that gives an output its CRS.

use std::io::Write;
use std::path::Path;

use tinz_formats::Crs;

use crate::error::{Context, Result, say};
use crate::output::Output;
use crate::terrain::Opened;

/// The unfinished one beside `target`, if the CRS has a WKT.
pub fn write(terrain: &Opened, crs: Option<&Crs>, target: &Path) -> Result<Option<Output>> {
    let path = target.with_extension("prj");
    let Some(wkt) = crs.and_then(Crs::wkt) else {
        if terrain.crs_text().is_some() {
            terrain.warn(say!("no WKT is known for the CRS, so no .prj is written; give "[crs]));
        }
        if path.exists() {
            let (prj, name) = (path.display(), target.display());
            terrain.observer.warn(say!("{prj} is left from before; remove it unless it suits {name}"));
        }
        return Ok(None);
    };
    let mut output = Output::create(&path, terrain.file.path(), terrain.observer)?;
    output.file.write_all(wkt.as_bytes()).and_then(|()| output.file.flush()).context(output.failure())?;
    Ok(Some(output))
}
