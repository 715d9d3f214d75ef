//! The files that lay a picture on a map.

use std::io::Write;
use std::path::{Path, PathBuf};

use tinz_formats::Crs;

use crate::error::{Context, Result, say};
use crate::output::{Output, uninterrupted};
use crate::terrain::Opened;

fn world_file(picture: &Path) -> PathBuf {
    picture.with_extension(if picture.extension().is_some() { "pgw" } else { "wld" })
}

/// Finishes a picture of `size` pixels. A map has the `bounds` of its outer edges, and gets a world file and an
/// `.aux.xml` with its CRS, unless it goes to a pipe. GDAL reads no `.prj` beside a PNG.
pub fn finish(
    terrain: &Opened,
    picture: Output,
    target: &Path,
    size: [u32; 2],
    bounds: Option<[f64; 4]>,
) -> Result<()> {
    let world = world_file(target);
    let Some([west, south, east, north]) = bounds.filter(|_| picture.is_file()) else {
        let is_stale = picture.is_file() && target.exists() && world.is_file();
        picture.finish()?;
        let advice = format!("{}: it places the picture that was replaced, so remove it", world.display());
        return if is_stale { std::fs::remove_file(&world).context(advice) } else { Ok(()) };
    };
    let beside = |path: &Path, text: String| {
        let mut output = Output::create(path, terrain.file.path(), terrain.observer)?;
        output
            .file
            .write_all(text.as_bytes())
            .and_then(|()| output.file.flush())
            .context(output.failure())?;
        Result::<_>::Ok(output)
    };
    let (dx, dy) = ((east - west) / f64::from(size[0]), (south - north) / f64::from(size[1]));
    // A world file places the centre of the first pixel.
    let world = beside(&world, format!("{dx}\n0\n0\n{dy}\n{}\n{}\n", west + dx / 2.0, north + dy / 2.0))?;
    let wkt =
        terrain.crs()?.as_ref().and_then(Crs::wkt).map(|wkt| wkt.replace('&', "&amp;").replace('<', "&lt;"));
    if wkt.is_none() && terrain.crs_text().is_some() {
        terrain.warn(say!("no WKT is known for the CRS, so the picture does not name it; give "[crs]));
    }
    let xml = wkt.map(|wkt| format!("<PAMDataset>\n  <SRS>{wkt}</SRS>\n</PAMDataset>\n"));
    let crs = xml.map(|xml| beside(&target.with_added_extension("aux.xml"), xml)).transpose()?;
    // The picture goes first, since it removes the `.aux.xml` of the one that it replaces.
    uninterrupted(|| [picture, world].into_iter().chain(crs).try_for_each(Output::finish))
}
