//! Decodes to a raster. The writers return its size, and its error.

use tinz_formats::{Crs, EsriAsciiWriter, GeoTiffLayout, GeoTiffWriter};

use super::cells::{Cells, Patch};
use super::job::{Job, Size};
use crate::error::{Context, Result, fail, refuse, say};
use crate::observer::Stage;
use crate::output::{Output, is_dash};

pub fn write_geotiff(cells: &Cells, output: &mut Output) -> Result<(Size, f64)> {
    let (header, failure) = (cells.job.terrain.header(), output.failure());
    let layout = GeoTiffLayout::of(header, cells.tile_size());
    let mut writer = GeoTiffWriter::new(&mut output.file, cells.width, cells.height, &cells.georef, layout)
        .context(&failure)?;
    let (packer, mut error) = (writer.packer(), 0.0f64);
    let decode = |tile| {
        if let Some(part) = cells.void(tile) {
            return Ok((Some(packer.pack_nodata(part)), 0.0));
        }
        let (patch, error) = cells.patch(tile)?;
        Ok((patch.map(|(part, heights)| packer.pack(part, &heights)), error))
    };
    cells.job.terrain.in_order(Stage::Decoding, cells.tiles(), decode, |(piece, tile_error)| {
        error = error.max(tile_error);
        piece.map_or(Ok(()), |piece| writer.write(piece)).context(&failure)
    })?;
    cells.job.terrain.finish()?;
    writer.finish().context(failure)?;
    Ok((cells.size(), error))
}

/// Holds one row of tiles at a time.
pub fn write_ascii(cells: &Cells, output: &mut Output) -> Result<(Size, f64)> {
    let (georef, terrain, failure) = (&cells.georef, cells.job.terrain, output.failure());
    if georef.transform[2] != 0.0 || georef.transform[4] != 0.0 {
        let name = &terrain.name;
        fail!("{name}: the grid is rotated, which Esri ASCII cannot hold; write a .tif");
    }
    let name = cells.job.target.display();
    let range = terrain.header().height_range();
    let mut writer =
        EsriAsciiWriter::new(&mut output.file, cells.width, cells.height, georef, range).context(&failure)?;
    if !writer.has_square_cells() {
        terrain.observer.warn(say!(
            "{name}: the cells are not square, which GDAL reads but ArcGIS may not; a .tif suits both"
        ));
    }
    if !terrain.header().fits_f32() {
        terrain
            .observer
            .note(say!("{name}: the bound needs 64-bit heights; in GDAL, open it with -oo DATATYPE=Float64"));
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
            writer.write_row(&row).context(&failure)?;
        }
        strip.clear();
        Ok(())
    };
    cells.job.terrain.in_order(Stage::Decoding, tiles, |tile| cells.patch(tile), consume)?;
    terrain.finish()?;
    writer.finish().context(failure)?;
    Ok((cells.size(), error))
}

/// The unfinished .prj beside the output, if there can be one.
pub fn write_prj(job: &Job) -> Result<Option<Output>> {
    let (target, path) = (job.target, job.target.with_extension("prj"));
    let (terrain, name, prj) = (job.terrain, target.display(), path.display());
    if is_dash(target) || target.metadata().is_ok_and(|old| !old.is_file()) {
        if terrain.file.crs.is_some() {
            refuse!([crs] " goes into a .prj, which a pipe has no place for; give " [output = "FILE"]);
        }
        return Ok(None);
    }
    if target.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("prj")) {
        refuse!("{prj} is the name for the grid's CRS; end the output in .asc");
    }
    let crs = terrain.crs()?;
    if let Some(metres) =
        crs.as_ref().filter(|crs| crs.has_own_height_unit()).map(Crs::metres_per_height_unit)
    {
        terrain
            .observer
            .warn(say!("{name}: it will not say that a unit of height is {metres:.4} m; a .tif does"));
    }
    if crs.as_ref().is_some_and(Crs::is_depth) {
        terrain.observer.warn(say!("{name}: it will not say that its values are depths; a .tif does"));
    }
    crate::prj::write(terrain, crs.as_ref(), target)
}
