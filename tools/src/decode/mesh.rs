//! Decodes to a mesh.

use std::io;

use tinz::{Block, Tin, Welder};
use tinz_formats::{Crs, MeshFormat, MeshOptions, Message, mesh_writer};

use super::clipped::{Cutter, Joiner};
use super::job::{Job, Size};
use crate::drape::Drape;
use crate::error::{Context, Error, Result, say};
use crate::measure::looks_like_degrees;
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
        options.texture = drape.texture(&vertices_of(job, format)?, terrain.observer)?;
    }
    let mut writer = mesh_writer(format, &mut output.file, &options);
    let (mut vertices, mut triangles, mut error) = (0, 0, 0.0f64);
    let emit = |piece: Tin| {
        vertices += piece.vertices.len() as u64;
        triangles += piece.triangles.len() as u64;
        error = error.max(piece.max_error);
        explain(writer.write_colored(&piece.vertices, &piece.colors, &piece.triangles))
    };
    pieces(job, format, emit)?;
    terrain.finish()?;
    explain(writer.finish())?;
    if triangles == 0 {
        terrain.warn("there is no ground to make a triangle of, only nodata");
    }
    Ok((Size::Mesh { vertices, triangles }, error))
}

/// A texture is cut to the mesh, whose triangles may reach far out of a box, so it takes a pass of its own.
fn vertices_of(job: &Job, format: MeshFormat) -> Result<Vec<[f64; 3]>> {
    let mut vertices = Vec::new();
    let keep = |piece: Tin| {
        vertices.extend(piece.vertices);
        Ok(())
    };
    pieces(job, format, keep).map(|()| vertices)
}

/// Gives `emit` the mesh block by block, as a [`Welder`] does.
fn pieces(job: &Job, format: MeshFormat, mut emit: impl FnMut(Tin) -> Result<()>) -> Result<()> {
    let terrain = job.terrain;
    let decode = |&number: &usize| terrain.check(terrain.stitched_block(number));
    let Some(region) = job.clip else {
        let mut welder = Welder::new(terrain.crop());
        let weld = |block: Block| emit(terrain.check(welder.add(&block, &[]))?);
        return terrain.in_order(Stage::Decoding, terrain.blocks(), decode, weld);
    };
    let (cutter, mut joiner) = (Cutter::new(terrain.header(), region, job.window, format), Joiner::default());
    let cut = |number| terrain.check(cutter.cut(&decode(number)?));
    terrain.in_order(Stage::Decoding, terrain.blocks(), cut, |piece| emit(cutter.join(&mut joiner, piece)?))
}

fn options(job: &Job) -> MeshOptions {
    let terrain = job.terrain;
    let mut options = MeshOptions::of(terrain.header(), job.window);
    options.crs = terrain.crs_text().map(Into::into);
    options.vertices = terrain.vertices().filter(|_| job.clip.is_none());
    options.colors = terrain.header().has_colors();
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
