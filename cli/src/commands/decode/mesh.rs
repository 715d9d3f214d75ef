//! Decodes to a mesh.

use std::collections::BTreeMap;
use std::io;

use anyhow::{Result, anyhow};
use rayon::prelude::*;
use tinz::{Block, Header, Welder};
use tinz_formats::{Crs, MeshFormat, MeshOptions, mesh_writer};

use super::Job;
use crate::files::is_dash;
use crate::output::Output;
use crate::parallel::in_order;
use crate::report::{counted, warn};

/// Returns the size in words, and the error.
pub fn write(job: &Job, format: MeshFormat, output: &mut Output) -> Result<(String, f64)> {
    let (terrain, failure) = (job.terrain, output.failure());
    if matches!(format, MeshFormat::Glb | MeshFormat::Stl | MeshFormat::LandXml) {
        warn_of_units(job, format);
    }
    let explain = |error: io::Error| match error.kind() {
        io::ErrorKind::InvalidInput => anyhow!("{}: {error}", job.args.output.display()),
        _ => anyhow::Error::new(error).context(failure.clone()),
    };
    let mut writer = mesh_writer(format, &mut output.file, &options(job));
    let (mut welder, mut vertices, mut triangles, mut error) = (Welder::new(job.crop), 0, 0, 0.0f64);
    let mut emit = |block: &Block, neighbours: Vec<&Block>| {
        let piece = terrain.check(welder.add(block, &neighbours))?;
        vertices += piece.vertices.len() as u64;
        triangles += piece.triangles.len() as u64;
        error = error.max(piece.max_error);
        writer.write(&piece.vertices, &piece.triangles).map_err(explain)
    };
    if let Some(focus) = &job.focus {
        // Every block may have to be stitched to its neighbours, and together they are small.
        let decode =
            |&number: &usize| Ok((number, terrain.check(terrain.reader.focused_block(number, focus))?));
        let blocks: BTreeMap<_, _> = job.blocks.par_iter().map(decode).collect::<Result<_>>()?;
        let around = |number| {
            terrain
                .header()
                .neighbours(number)
                .iter()
                .flatten()
                .filter_map(|other| blocks.get(other))
                .collect()
        };
        blocks.iter().try_for_each(|(&number, block)| emit(block, around(number)))?;
    } else {
        let decode = |&number: &usize| {
            let block = terrain.block(number)?;
            Ok((terrain.neighbours_ahead(&block)?, block))
        };
        in_order("decoding", &job.blocks, decode, |(neighbours, block)| {
            emit(&block, neighbours.iter().collect())
        })?;
    }
    writer.finish().map_err(explain)?;
    if triangles == 0 {
        warn(format!("{}: there is no ground to make a triangle of, only nodata", terrain.name));
    }
    Ok((
        format!(
            "{}, {}{}",
            counted(vertices, ["vertex", "vertices"]),
            counted(triangles, ["triangle", "triangles"]),
            if job.args.base.is_some() { " above the base" } else { "" }
        ),
        error,
    ))
}

fn options(job: &Job) -> MeshOptions {
    let (terrain, header, input) = (job.terrain, job.terrain.header(), &job.args.terrain.input);
    let mut options = MeshOptions::of(header, job.window);
    options.crs.clone_from(&job.crs);
    let whole = job.crop.is_none() && job.focus.is_none() && !terrain.partial;
    options.vertices = whole.then(|| header.levels()[terrain.reader.levels() - 1].vertices);
    options.name = input.file_stem().filter(|_| !is_dash(input)).map(|stem| stem.to_string_lossy().into());
    (options.exaggeration, options.base) = (job.args.exaggerate, job.args.base);
    options
}

/// For the formats that promise a unit of length.
fn warn_of_units(job: &Job, format: MeshFormat) {
    let problem = match job.crs.as_deref().map(Crs::parse) {
        Some(Ok(crs)) if crs.is_geographic() && format == MeshFormat::LandXml => {
            "x and y stay in degrees, which CAD programs will take for metres; \
             project the source with `gdalwarp -t_srs` before encoding it"
                .into()
        }
        Some(Err(error)) => format!("{error}, so its units are taken for metres; give --crs if they are not"),
        None if looks_like_degrees(job.terrain.header()) => {
            "there is no CRS, so x and y are taken for metres, but they look like degrees; \
             if they are, give --crs EPSG:4326"
                .into()
        }
        _ => return,
    };
    warn(format!("{}: {problem}", job.terrain.name));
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
