//! Decodes to a raster. The writers return its size in words, and its error.

use std::io::Write;

use anyhow::{Context, Result, bail};
use tinz_formats::{Crs, EsriAsciiWriter, GeoTiffLayout, GeoTiffWriter};

use super::Job;
use super::cells::{Cells, Patch};
use crate::Usage;
use crate::files::is_dash;
use crate::output::Output;
use crate::parallel::in_order;
use crate::report::{note, warn};

pub fn write_geotiff(cells: &Cells, output: &mut Output) -> Result<(String, f64)> {
    let (header, failure) = (cells.job.terrain.header(), output.failure());
    let layout = GeoTiffLayout::of(header, cells.tile_size());
    let mut writer = GeoTiffWriter::new(&mut output.file, cells.width, cells.height, &cells.georef, layout)
        .context(failure.clone())?;
    let (packer, mut error) = (writer.packer(), 0.0f64);
    let decode = |tile| {
        if let Some(part) = cells.void(tile) {
            return Ok((Some(packer.pack_nodata(part)), 0.0));
        }
        let (patch, error) = cells.patch(tile)?;
        Ok((patch.map(|(part, heights)| packer.pack(part, &heights)), error))
    };
    in_order("decoding", cells.tiles(), decode, |(piece, tile_error)| {
        error = error.max(tile_error);
        piece.map_or(Ok(()), |piece| writer.write(piece)).context(failure.clone())
    })?;
    writer.finish().context(failure)?;
    Ok((cells.size(), error))
}

/// Holds one row of tiles at a time.
pub fn write_ascii(cells: &Cells, output: &mut Output) -> Result<(String, f64)> {
    let (georef, terrain, failure) = (&cells.georef, cells.job.terrain, output.failure());
    if georef.transform[2] != 0.0 || georef.transform[4] != 0.0 {
        bail!("{}: the grid is rotated, which Esri ASCII cannot hold; write a .tif", terrain.name);
    }
    let name = cells.job.args.output.display();
    let range = terrain.header().height_range();
    let mut writer = EsriAsciiWriter::new(&mut output.file, cells.width, cells.height, georef, range)
        .context(failure.clone())?;
    if !writer.has_square_cells() {
        warn(format!(
            "{name}: the cells are not square, which GDAL reads but ArcGIS may not; a .tif suits both"
        ));
    }
    if !terrain.header().fits_f32() {
        note(format!("{name}: the bound needs 64-bit heights; in GDAL, open it with -oo DATATYPE=Float64"));
    }
    let (mut tiles, northwards) = (cells.tiles(), georef.transform[5] > 0.0);
    if northwards {
        tiles.reverse();
    }
    let (mut strip, mut row, mut error) = (Vec::new(), vec![0.0; cells.width as usize], 0.0f64);
    let consume = |(patch, tile_error): Patch| {
        error = error.max(tile_error);
        strip.extend(patch);
        if strip.iter().map(|(part, _)| part.width).sum::<u32>() < cells.width {
            return Ok(());
        }
        let rows = strip[0].0.height as usize;
        for y in (0..rows).map(|y| if northwards { rows - 1 - y } else { y }) {
            for (part, heights) in &strip {
                let width = part.width as usize;
                row[part.x as usize..][..width].copy_from_slice(&heights[y * width..][..width]);
            }
            writer.write_row(&row).with_context(|| failure.clone())?;
        }
        strip.clear();
        Ok(())
    };
    in_order("decoding", tiles, |tile| cells.patch(tile), consume)?;
    writer.finish().context(failure)?;
    Ok((cells.size(), error))
}

/// The unfinished .prj beside the output, if there can be one.
pub fn write_prj(job: &Job) -> Result<Option<Output>> {
    let (target, path) = (&job.args.output, job.args.output.with_extension("prj"));
    if is_dash(target) || target.metadata().is_ok_and(|old| !old.is_file()) {
        if job.args.crs.is_given() {
            bail!(Usage("--crs goes into a .prj, which a pipe has no place for; give -o FILE".into()));
        }
        return Ok(None);
    }
    if target.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("prj")) {
        bail!(Usage(format!("{} is the name for the grid's CRS; end the output in .asc", path.display())));
    }
    let crs = job.args.crs.parsed(job.terrain)?;
    if let Some(metres) =
        crs.as_ref().filter(|crs| crs.has_own_height_unit()).map(Crs::metres_per_height_unit)
    {
        warn(format!(
            "{}: it will not say that a unit of height is {metres:.4} m; a .tif does",
            target.display()
        ));
    }
    let Some(wkt) = crs.as_ref().and_then(Crs::wkt) else {
        if job.crs.is_some() {
            warn(format!(
                "{}: no WKT is known for the CRS, so no .prj is written; give --crs",
                job.terrain.name
            ));
        }
        if path.exists() {
            warn(format!("{} is left from before; remove it unless it suits this grid", path.display()));
        }
        return Ok(None);
    };
    let mut output = Output::create(&path, [&job.args.terrain.input])?;
    output.file.write_all(wkt.as_bytes()).and_then(|()| output.file.flush()).context(output.failure())?;
    Ok(Some(output))
}
