//! Decodes to a mesh.

use std::io;

use tinz::{Block, Header, Welder};
use tinz_formats::{Crs, MeshFormat, MeshOptions, Message, mesh_writer};

use super::job::{Job, Size};
use crate::drape::Drape;
use crate::error::{Context, Error, Result, say};
use crate::observer::Stage;
use crate::output::Output;
use crate::terrain::Opened;

/// Returns the size, and the error.
pub fn write(
    job: &Job,
    format: MeshFormat,
    drape: Option<&Drape>,
    output: &mut Output,
) -> Result<(Size, f64)> {
    let (terrain, failure) = (job.terrain, output.failure());
    if matches!(format, MeshFormat::Glb | MeshFormat::Stl | MeshFormat::LandXml | MeshFormat::Dxf) {
        warn_of_units(terrain, format);
    }
    let explain = |result: io::Result<()>| match result {
        Err(error) if error.kind() == io::ErrorKind::InvalidInput => {
            Err(Error::new(Message::of(&error)).about(job.target.display()))
        }
        other => other.context(&failure),
    };
    let mut options = options(job);
    if let Some(drape) = drape {
        options.texture = drape.texture(&vertices_of(terrain)?, terrain.observer)?;
    }
    let mut writer = mesh_writer(format, &mut output.file, &options);
    let (mut welder, mut vertices, mut triangles, mut error) = (Welder::new(terrain.crop()), 0, 0, 0.0f64);
    let emit = |block: Block| {
        let piece = terrain.check(welder.add(&block, &[]))?;
        vertices += piece.vertices.len() as u64;
        triangles += piece.triangles.len() as u64;
        error = error.max(piece.max_error);
        explain(writer.write(&piece.vertices, &piece.triangles))
    };
    let decode = |&number: &usize| terrain.check(terrain.stitched_block(number));
    terrain.in_order(Stage::Decoding, terrain.blocks(), decode, emit)?;
    terrain.finish()?;
    explain(writer.finish())?;
    if triangles == 0 {
        terrain.warn("there is no ground to make a triangle of, only nodata");
    }
    Ok((Size::Mesh { vertices, triangles }, error))
}

/// A texture is cut to the mesh, whose triangles may reach far out of a box, so it takes a pass of its own.
fn vertices_of(terrain: &Opened) -> Result<Vec<[f64; 3]>> {
    let (mut welder, mut vertices) = (Welder::new(terrain.crop()), Vec::new());
    let decode = |&number: &usize| terrain.check(terrain.stitched_block(number));
    let keep = |block| terrain.check(welder.add(&block, &[])).map(|piece| vertices.extend(piece.vertices));
    terrain.in_order(Stage::Decoding, terrain.blocks(), decode, keep).map(|()| vertices)
}

fn options(job: &Job) -> MeshOptions {
    let terrain = job.terrain;
    let mut options = MeshOptions::of(terrain.header(), terrain.window());
    options.crs = terrain.crs_text().map(Into::into);
    options.vertices = terrain.vertices();
    options.name = terrain.file.stem();
    (options.exaggeration, options.base) = (job.options.exaggerate, job.options.base);
    options
}

/// For the formats that promise a unit of length.
pub fn warn_of_units(terrain: &Opened, format: MeshFormat) {
    let problem = match terrain.crs_text().map(Crs::parse) {
        Some(Ok(crs)) if crs.is_geographic() && matches!(format, MeshFormat::LandXml | MeshFormat::Dxf) => {
            "x and y stay in degrees, which CAD programs will take for metres; \
             project the source with `gdalwarp -t_srs` before encoding it"
                .into()
        }
        Some(Err(error)) => {
            say!((error.message()) ", so its units are taken for metres; give " [crs] " if they are not")
        }
        None if looks_like_degrees(terrain.header()) => say!(
            "there is no CRS, so x and y are taken for metres, but they look like degrees; if they are, give "
                [crs = "EPSG:4326"]
        ),
        _ => return,
    };
    terrain.warn(problem);
}

/// Whether the terrain fits on the globe, and would be absurdly steep if x and y were in the heights' unit.
fn looks_like_degrees(header: &Header) -> bool {
    let [west, south, east, north] = header.georef().bounds(header.window());
    let ([low, high], extent) = (header.height_range(), (east - west).max(north - south));
    let cell = header.georef().transform[1].abs().max(header.georef().transform[2].abs());
    let tiny_cells = header.is_grid() && cell < 1.0 && 10_000.0 * cell < high - low;
    let on_globe = west >= -360.0 && east <= 360.0 && south >= -90.0 && north <= 90.0;
    on_globe && (tiny_cells || 20.0 * extent < high - low)
}
