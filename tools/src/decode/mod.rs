//! Decodes a terrain, or part of it, to a mesh or a raster.

mod cells;
mod format;
mod mesh;
mod raster;

use std::path::Path;

use tinz::{Detail, Focus, Selection};
use tinz_formats::MeshFormat;

use crate::check;
use crate::error::{Result, fail, refuse, say};
use crate::observer::Observer;
use crate::output::Output;
use crate::terrain::{Opened, TerrainFile};
use cells::Cells;

pub use format::Format;

/// What to [`decode`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DecodeOptions {
    /// The default is the format of the output's extension.
    pub format: Option<Format>,
    /// The level to use.
    pub detail: Detail,
    /// If the file is cut or damaged, use what is sound.
    pub partial: bool,
    /// Use only this box: west, south, east and north in the terrain's own coordinates.
    pub bbox: Option<[f64; 4]>,
    /// Meshes: keep the full detail only near this x and y, and less with distance. Not with `partial`.
    pub focus: Option<[f64; 2]>,
    /// How far the full detail reaches, in the units of x and y. The default is a sixteenth of the terrain.
    pub focus_radius: Option<f64>,
    /// glb and stl: multiply the heights by this.
    pub exaggerate: Option<f64>,
    /// stl: make a watertight solid, with its floor this many metres below the lowest point.
    pub base: Option<f64>,
    /// Rasters: sample points or a TIN at cells of this size, in the units of x and y.
    pub cell_size: Option<f64>,
}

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

/// The size of a decoded terrain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the fields say what they are")]
pub enum Size {
    /// Without the base of a solid.
    Mesh { vertices: u64, triangles: u64 },
    /// In cells.
    Raster { width: u32, height: u32 },
}

impl DecodeOptions {
    fn check(&self) -> Result<()> {
        check::finite("focus", self.focus.into_iter().flatten())?;
        check::positive("focus_radius", self.focus_radius)?;
        check::positive("exaggerate", self.exaggerate)?;
        check::positive("base", self.base)?;
        check::positive("cell_size", self.cell_size)?;
        if self.focus.is_some() && self.partial {
            refuse!([focus] " cannot be used with " [partial] "; leave one of them out");
        }
        if self.focus.is_none() && self.focus_radius.is_some() {
            refuse!([focus_radius] " needs " [focus] "; add that, or leave it out");
        }
        Ok(())
    }

    /// The format, which every option given must suit.
    fn format(&self, file: &TerrainFile, output: &Path) -> Result<Format> {
        use Format::Mesh;
        use MeshFormat::{Glb, Sms2dm, Stl, Xyz};

        let named = || Format::from_extension(output.extension()?.to_str()?);
        let Some(format) = self.format.or_else(named) else {
            let name = output.display();
            refuse!("{name}: its extension is not that of a mesh or a raster; change it, or give "[format]);
        };
        let options = [
            ("focus", self.focus.is_some(), matches!(format, Mesh(_)), "meshes"),
            ("base", self.base.is_some(), format == Mesh(Stl), "stl"),
            ("exaggerate", self.exaggerate.is_some(), matches!(format, Mesh(Glb | Stl)), "glb and stl"),
            ("cell_size", self.cell_size.is_some(), !matches!(format, Mesh(_)), "tif and asc"),
            (
                "crs",
                file.crs.is_some(),
                !matches!(format, Mesh(Xyz | Sms2dm)),
                "formats other than xyz and 2dm",
            ),
        ];
        if let Some((option, .., formats)) = options.into_iter().find(|&(_, given, suits, _)| given && !suits)
        {
            refuse!((check::setting(option)) " applies only to {formats}; leave it out, or change the format");
        }
        Ok(format)
    }
}

/// The part of a terrain to write.
struct Job<'a> {
    options: &'a DecodeOptions,
    target: &'a Path,
    terrain: &'a Opened<'a>,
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
    let (area, _) = terrain.area(options.bbox)?;
    let focus = options.focus.map(|centre| Focus::near(terrain.header(), centre, options.focus_radius));
    let focus = terrain.check(focus.transpose())?;
    let mut output = Output::create(target, file.path(), observer)?;
    let level =
        terrain.select(Selection::new(options.detail).area(area).partial(options.partial).focus(focus))?;
    let job = Job { options, target, terrain: &terrain };
    let mut sidecar = None;
    let (size, error) = match format {
        Format::Mesh(format) => mesh::write(&job, format, &mut output)?,
        Format::GeoTiff => raster::write_geotiff(&Cells::new(&job)?, &mut output)?,
        Format::EsriAscii => {
            let cells = Cells::new(&job)?;
            sidecar = raster::write_prj(&job)?;
            raster::write_ascii(&cells, &mut output)?
        }
    };
    if error.is_infinite() && terrain.header().blocks() == 1 {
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
            true => warning,
            false => say!((warning) ", or encode exact points with " [all_levels]),
        });
    }
    Ok(DecodeReport { level, max_error: error, error_at_focus, size })
}
