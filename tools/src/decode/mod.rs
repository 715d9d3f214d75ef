//! Decodes a terrain, or part of it, to a mesh or a raster.

mod cells;
mod clipped;
mod format;
mod job;
mod mesh;
mod raster;

use std::path::{Path, PathBuf};

use tinz::{Area, Focus, Selection, Window};

use crate::drape::Drape;
use crate::error::{Result, fail, say};
use crate::observer::Observer;
use crate::output::Output;
use crate::region::{Ground, Region};
use crate::terrain::{Opened, TerrainFile};
use cells::Cells;
use job::Job;

pub use format::Format;
pub use job::{DecodeOptions, Size};
pub(crate) use mesh::warn_of_units;
/// What [`decode`] wrote.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DecodeReport {
    /// The level used.
    pub level: usize,
    /// The largest vertical error of the surface used.
    pub max_error: f64,
    /// With a focus, the smaller error there.
    pub error_at_focus: Option<f64>,
    /// How large the result is.
    pub size: Size,
}

/// Writes a terrain to `output` as a mesh or a raster.
///
/// ```
/// use tinz_tools::{DecodeOptions, Silent, Size, TerrainFile};
///
/// # let heights: Vec<f64> = (0..81).map(|k| f64::from(k % 9 * (k / 9))).collect();
/// # let mut grid = tinz::Grid::new(9, &heights);
/// # grid.georef = tinz::Georef::new([0.0, 10.0, 0.0, 90.0, 0.0, -10.0]);
/// # let bytes = tinz::encode(&grid, &tinz::Options::within(0.0))?.bytes;
/// # let temporary = tempfile::tempdir()?;
/// # let folder = temporary.path();
/// let file = TerrainFile::from_bytes("slope.tinz", bytes);
/// let report = tinz_tools::decode(&file, folder.join("slope.tif"), &DecodeOptions::default(), &Silent)?;
/// assert_eq!((report.size, report.max_error), (Size::Raster { width: 9, height: 9 }, 0.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn decode(
    file: &TerrainFile,
    output: impl AsRef<Path>,
    options: &DecodeOptions,
    observer: &dyn Observer,
) -> Result<DecodeReport> {
    options.check()?;
    let target = output.as_ref();
    let format = options.format(file, target)?;
    let mut terrain = Opened::new(file, observer)?;
    if file.crs.is_some() {
        terrain.crs()?;
    }
    let (bbox, focus) = options.places(&terrain)?;
    let (mut area, mut window) = terrain.area(bbox)?;
    let clip =
        options.clip.as_ref().map(|path| read_clip(path, &terrain, bbox.map(|_| window))).transpose()?;
    let positions = clip.as_ref().map(|region| region.positions(terrain.header(), window));
    if let Some((region, positions)) = clip.as_ref().zip(positions.as_ref()) {
        let around = terrain.header().georef().window_of(region.bounds(), window);
        (area, window) = (Area::Positions(positions), around.filter(|_| bbox.is_none()).unwrap_or(window));
    }
    let drape = |path: &PathBuf| {
        Drape::over(
            path,
            (terrain.header().georef(), terrain.header().window()),
            terrain.crs_text(),
            observer,
        )
    };
    let drape = options.texture.as_ref().map(drape).transpose()?;
    let focus = focus.map(|centre| Focus::near(terrain.header(), centre, options.focus_radius));
    let focus = terrain.check(focus.transpose())?;
    let mut output = Output::create(
        target,
        file.path().into_iter().chain(&options.texture).chain(&options.clip),
        observer,
    )?;
    let selection = Selection::new(options.detail).area(area).partial(options.partial).focus(focus);
    let level = terrain.select(selection.for_meshes(matches!(format, Format::Mesh(_))))?;
    let job = Job { options, target, terrain: &terrain, window, clip: clip.as_ref() };
    let mut sidecar = None;
    let (size, error) = match format {
        Format::Mesh(format) => mesh::write(&job, format, drape.as_ref(), &mut output)?,
        Format::GeoTiff => raster::write_geotiff(&Cells::new(&job)?, &mut output)?,
        Format::EsriAscii => {
            let cells = Cells::new(&job)?;
            sidecar = raster::write_prj(&job)?;
            raster::write_ascii(&cells, &mut output)?
        }
    };
    if error.is_infinite() && terrain.header().tiling_at(level).blocks().len() == 1 {
        let name = &terrain.name;
        fail!("{name}: the first level is damaged, so there is nothing to keep; fetch it again");
    }
    output.finish()?;
    sidecar.map(Output::finish).transpose()?;
    let error_at_focus = focus.map(|_| terrain.header().levels()[level].max_error);
    if level > 0 && error_at_focus.is_some_and(|least| error <= least) {
        let name = &terrain.name;
        let warning = say!(
            "{name}: the focus needs all the detail; lower " [focus_radius] ", which is in the units of x and y"
        );
        observer.warn(match terrain.header().is_grid() {
            true if level >= terrain.header().mesh_levels() => {
                say!((warning) ", or encode without " [prefer])
            }
            true => warning,
            false => say!((warning) ", or encode exact points with " [all_levels]),
        });
    }
    Ok(DecodeReport { level, max_error: error, error_at_focus, size })
}

/// The polygon, which must reach the cells of the box if there is one.
fn read_clip(path: &Path, terrain: &Opened, bbox: Option<Window>) -> Result<Region> {
    let (header, crs) = (terrain.header(), terrain.crs()?);
    let name = if bbox.is_some() { format!("the box of {}", terrain.name) } else { terrain.name.clone() };
    let bounds = Some(header.georef().bounds(bbox.unwrap_or(header.window())));
    Region::read(path, &Ground { name: &name, crs: crs.as_ref(), bounds }, terrain.observer)
}
