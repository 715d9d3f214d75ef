//! The jobs of `tinz-tools`. Their options come as dictionaries, and their reports go back as such.

use std::path::PathBuf;

use pyo3::prelude::*;
use tinz_tools::{ContourFormat, ContourOptions, RenderOptions, Tally, TileOptions, VerifyOptions};

use crate::decode::{Choice, File};
use crate::interruptible;
use crate::report::{Failure, Result};
use crate::source::{Reading, named};

#[derive(IntoPyObject)]
struct Stated {
    end_byte: u64,
    vertices: u64,
    max_error: f64,
    overview: bool,
    cells: bool,
    blocks: usize,
    block_size: (u32, u32),
}

#[derive(IntoPyObject)]
pub struct Described {
    format: u32,
    kind: &'static str,
    width: u32,
    height: u32,
    bounds: (f64, f64, f64, f64),
    crs: Option<String>,
    height_range: (f64, f64),
    triangles: u64,
    whole_levels: usize,
    levels: Vec<Stated>,
}

#[pyfunction]
pub fn info(py: Python, file: File) -> Result<Described> {
    let file = file.for_job()?;
    let info = interruptible(py, move |listener| Ok(tinz_tools::info(&file, listener)?))?;
    let (header, window) = (&info.header, info.header.window());
    let stated = |(number, level): (usize, &tinz::Level)| Stated {
        end_byte: level.end_byte,
        vertices: level.vertices,
        max_error: level.max_error,
        overview: info.is_overview(number),
        cells: number >= header.mesh_levels(),
        blocks: header.tiling_at(number).blocks().len(),
        block_size: header.tiling_at(number).block_size().into(),
    };
    Ok(Described {
        format: header.format(),
        kind: if header.is_grid() { "grid" } else { "points" },
        width: window.width,
        height: window.height,
        bounds: header.georef().bounds(window).into(),
        crs: header.georef().crs.clone(),
        height_range: header.height_range().into(),
        triangles: header.triangles(),
        whole_levels: info.whole_levels,
        levels: header.levels().iter().enumerate().map(stated).collect(),
    })
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Tiling {
    max_zoom: Option<u8>,
    height_offset: f64,
    geoid: String,
    fill: f64,
    bridge: Option<f64>,
    normals: bool,
    gzip: bool,
}

/// The tiles, their bytes, the deepest zoom, its error, and whether the geoid was added.
#[pyfunction]
pub fn tiles(py: Python, file: File, folder: PathBuf, given: Tiling) -> Result<(u64, u64, u8, f64, bool)> {
    let (file, mut options) = (file.for_job()?, TileOptions::default());
    (options.max_zoom, options.height_offset, options.fill) =
        (given.max_zoom, given.height_offset, given.fill);
    (options.normals, options.gzip, options.bridge) = (given.normals, given.gzip, given.bridge);
    options.geoid = match given.geoid.as_str() {
        "auto" => tinz_tools::GeoidChoice::Auto,
        "egm96" => tinz_tools::GeoidChoice::Egm96,
        "none" => tinz_tools::GeoidChoice::None,
        _ => return Err(tinz::Error::Input("geoid= must be 'auto', 'egm96' or 'none'".into()).into()),
    };
    let report =
        interruptible(py, move |listener| Ok(tinz_tools::tiles(&file, folder, &options, listener)?))?;
    Ok((report.tiles, report.bytes, report.max_zoom, report.max_error, report.has_geoid))
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Tracing {
    format: Option<String>,
    interval: Option<f64>,
    offset: f64,
    heights: Vec<f64>,
    simplify: Option<f64>,
    concavity: Option<f64>,
    native: bool,
}

/// The lines, the level and its error.
#[pyfunction]
pub fn contours(
    py: Python,
    file: File,
    output: PathBuf,
    choice: Choice,
    given: Tracing,
) -> Result<(u64, usize, f64)> {
    let (file, mut options) = (file.for_job()?, ContourOptions::default());
    let formats = [
        ("geojson", ContourFormat::GeoJson),
        ("svg", ContourFormat::Svg),
        ("dxf", ContourFormat::Dxf),
        ("shp", ContourFormat::Shapefile),
    ];
    options.format = given.format.map(|name| named("format", &name, &formats)).transpose()?;
    (options.interval, options.offset, options.heights) = (given.interval, given.offset, given.heights);
    (options.simplify, options.native) = (given.simplify, given.native);
    (options.concavity, options.wgs84) = (given.concavity, choice.wgs84);
    (options.detail, options.bbox, options.partial) =
        (choice.detail()?.unwrap_or_default(), choice.bbox, choice.partial);
    let report =
        interruptible(py, move |listener| Ok(tinz_tools::contours(&file, output, &options, listener)?))?;
    Ok((report.lines, report.level, report.max_error))
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Drawing {
    width: Option<u16>,
    wireframe: bool,
    contours: Option<f64>,
    legend: bool,
    exaggerate: f64,
    perspective: bool,
    azimuth: Option<f64>,
    pitch: Option<f64>,
}

/// The width, the height, the level and its error.
#[pyfunction]
pub fn render(
    py: Python,
    file: File,
    output: PathBuf,
    choice: Choice,
    given: Drawing,
) -> Result<(u32, u32, usize, f64)> {
    if !given.perspective && given.azimuth.or(given.pitch).is_some() {
        return Err(Failure::new("azimuth= and pitch= need perspective=True"));
    }
    let (file, mut options) = (file.for_job()?, RenderOptions::default());
    (options.width, options.wireframe, options.contours) = (given.width, given.wireframe, given.contours);
    (options.legend, options.exaggerate, options.perspective) =
        (given.legend, given.exaggerate, given.perspective);
    options.wgs84 = choice.wgs84;
    options.azimuth = given.azimuth.unwrap_or(options.azimuth);
    options.pitch = given.pitch.unwrap_or(options.pitch);
    (options.detail, options.bbox, options.partial) = (choice.detail()?, choice.bbox, choice.partial);
    let report =
        interruptible(py, move |listener| Ok(tinz_tools::render(&file, output, &options, listener)?))?;
    Ok((report.size[0], report.size[1], report.level, report.max_error))
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Checking {
    against: Vec<PathBuf>,
    reading: Reading,
    spacing: Option<u32>,
    error_map: Option<PathBuf>,
}

#[derive(IntoPyObject)]
struct Measured {
    stated_error: f64,
    vertices: u64,
    samples: u64,
    missing: u64,
    max_error: f64,
    rms_error: f64,
    mean_error: f64,
}

#[derive(IntoPyObject)]
pub struct Verified {
    faults: Vec<String>,
    levels: Vec<Measured>,
    level: usize,
    sliveriness: Option<f64>,
    elevation_correlation: Option<f64>,
    curvature_correlation: Option<f64>,
}

#[pyfunction]
pub fn verify(py: Python, file: File, choice: Choice, given: Checking) -> Result<Verified> {
    let (file, mut options) = (file.for_job()?, VerifyOptions::against(&given.against));
    (options.source, options.detail) = (given.reading.options()?, choice.detail()?.unwrap_or_default());
    (options.spacing, options.error_map) = (given.spacing, given.error_map);
    let report = interruptible(py, move |listener| Ok(tinz_tools::verify(&file, &options, listener)?))?;
    let measured = |(level, tally): (&tinz::Level, &Tally)| Measured {
        stated_error: level.max_error,
        vertices: tally.vertices,
        samples: tally.samples,
        missing: tally.missing,
        max_error: tally.max_error,
        rms_error: tally.rms_error(),
        mean_error: tally.mean_error(),
    };
    Ok(Verified {
        levels: report.header.levels().iter().zip(&report.tallies).map(measured).collect(),
        faults: report.faults,
        level: report.level,
        sliveriness: report.sliveriness,
        elevation_correlation: report.elevation_correlation,
        curvature_correlation: report.curvature_correlation,
    })
}
