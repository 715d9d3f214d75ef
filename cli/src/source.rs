//! Opens elevation data for any command that reads it.

use std::path::PathBuf;

use anyhow::{Result, anyhow, bail};
use clap::ValueEnum;
use tinz::{Georef, Points, Repeats, Window};
use tinz_formats::{
    ColourEncoding, Crs, Input, PointSet, Raster, ReadOptions, is_landxml, is_url, read_breaklines,
};

use crate::Usage;
use crate::files::{Copies, is_dash, name_of};
use crate::report::{bound, spinner, warn};
use crate::selection::positive;

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Reading the source")]
pub struct SourceArgs {
    /// The band that holds the heights, from 1
    #[arg(long, value_name = "N")]
    band: Option<usize>,

    /// The value that marks a missing height, in place of the file's own
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    nodata: Option<f64>,

    /// EPSG:n or WKT, in place of the file's CRS; nothing is reprojected
    #[arg(long)]
    crs: Option<String>,

    /// The size of a grid's cells, in place of the file's own
    #[arg(long, value_name = "X[,Y]", value_parser = cell_size, allow_hyphen_values = true)]
    cell_size: Option<[f64; 2]>,

    /// Multiply the heights by this
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    z_scale: Option<f64>,

    /// Add this to the heights, after --z-scale
    #[arg(long, value_name = "Z", allow_hyphen_values = true)]
    z_offset: Option<f64>,

    /// How a colour PNG or GeoTIFF holds heights
    #[arg(long)]
    encoding: Option<EncodingArg>,

    /// The LAS classes to keep, such as 2 for ground or 2,9 for ground and water [default: all]
    #[arg(long, value_name = "C", value_delimiter = ',', value_parser = class)]
    class: Vec<u8>,

    /// A table's columns: a letter for each (xyz, PNEZD), or the names or numbers of x, y and z (lon,lat,4)
    #[arg(long, value_name = "ORDER")]
    columns: Option<String>,

    /// The LandXML surface to read
    #[arg(long, value_name = "NAME")]
    surface: Option<String>,

    /// Keep a table as points even if they form a grid
    #[arg(long)]
    as_points: bool,

    /// The height of a position that several points share [default: mean]
    #[arg(long, value_name = "RULE")]
    repeats: Option<RepeatsArg>,

    /// Leave out the ground between points further apart than this, in the units of x and y
    #[arg(long, value_name = "LENGTH", value_parser = positive, allow_negative_numbers = true)]
    max_edge: Option<f64>,

    /// Lines and points for the TIN to keep: GeoJSON or LandXML, in the terrain's coordinates
    #[arg(long, value_name = "FILE")]
    pub breaklines: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum EncodingArg {
    TerrainRgb,
    Terrarium,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum RepeatsArg {
    Mean,
    Lowest,
    Highest,
    First,
}

fn class(text: &str) -> Result<u8, &'static str> {
    text.trim().parse().map_err(|_| "give the number of a class; ground is 2")
}

fn cell_size(text: &str) -> Result<[f64; 2], String> {
    let (x, y) = text.split_once([',', 'x']).unwrap_or((text, text));
    Ok([positive(x)?, positive(y)?])
}

pub struct Source {
    pub name: String,
    pub input: Input,
    pub breaklines: Vec<Vec<[f64; 3]>>,
    _copies: Copies,
}

impl Source {
    /// Names the source in the codec's refusal of it.
    pub fn blame(&self, error: tinz::Error) -> anyhow::Error {
        match error {
            tinz::Error::Input(cause) => anyhow!("{}: {cause}", self.name),
            other => other.into(),
        }
    }
}

impl SourceArgs {
    pub fn open(&self, inputs: &[PathBuf]) -> Result<Source> {
        let name = match inputs.len() {
            1 => name_of(&inputs[0]),
            count => format!("{} and {} more", name_of(&inputs[0]), count - 1),
        };
        if inputs.iter().chain(&self.breaklines).filter(|path| is_dash(path)).count() > 1 {
            bail!(Usage("standard input can be read only once; give the other data as a file".into()));
        }
        if let Some(url) = inputs.iter().filter_map(|path| path.to_str()).find(|text| is_url(text)) {
            bail!("{url}: this command reads only local files; download it first");
        }
        let (mut copies, mut options) = (Copies::default(), self.options());
        let paths = inputs.iter().map(|path| copies.settle(path)).collect::<Result<Vec<_>>>()?;
        let mut breaklines = Vec::new();
        if let Some(path) = &self.breaklines {
            let path = copies.settle(path)?;
            breaklines = read_breaklines(&path, &options).map_err(|error| copies.rename(error))?;
            if is_landxml(&path) && !paths.iter().any(|path| is_landxml(path)) {
                options.surface = None;
            }
        }
        let reading = spinner("reading");
        let input = tinz_formats::open(&paths, &options).map_err(|error| copies.rename(error))?;
        drop(reading);
        if let Input::Grid(raster) = &input {
            raster.messages().iter().map(crate::advice::spell).for_each(warn);
        }
        warn_of_units(&name, &input);
        if let Some(Err(error)) = self.crs.as_deref().map(Crs::parse) {
            warn(format!("--crs is stored as it is, but nothing can be converted with it: {error}"));
        }
        match (&input, &self.breaklines) {
            (Input::Grid(_), _) if self.repeats.is_some() || self.max_edge.is_some() => {
                let flag = if self.repeats.is_some() { "--repeats" } else { "--max-edge" };
                bail!(Usage(format!(
                    "{name}: {flag} does not apply to a grid; leave it out, or add --as-points for a table"
                )));
            }
            (Input::Points(set), Some(path)) if lie_apart(&set.points, &breaklines) => {
                bail!(
                    "{}: the breaklines lie far from {name}; put them in its coordinates, x first",
                    name_of(path)
                );
            }
            _ => Ok(Source { name, input, breaklines, _copies: copies }),
        }
    }

    fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        (options.band, options.nodata, options.cell_size) = (self.band, self.nodata, self.cell_size);
        (options.crs, options.z_scale, options.z_offset) = (self.crs.clone(), self.z_scale, self.z_offset);
        (options.classes, options.surface) = (self.class.clone(), self.surface.clone());
        (options.columns, options.as_points) = (self.columns.clone(), self.as_points);
        options.encoding = self.encoding.map(|encoding| match encoding {
            EncodingArg::TerrainRgb => ColourEncoding::TerrainRgb,
            EncodingArg::Terrarium => ColourEncoding::Terrarium,
        });
        options
    }

    /// The codec's view of `set`.
    pub fn points<'a>(&self, set: &'a PointSet) -> Points<'a> {
        let mut points = Points::new(&set.points);
        (points.triangles, points.crs, points.max_edge) = (&set.triangles, set.crs.clone(), self.max_edge);
        (points.repeats, points.height_unit) = (self.repeats().0, set.height_unit);
        points
    }

    /// The rule for repeated positions, and its name.
    pub fn repeats(&self) -> (Repeats, &'static str) {
        match self.repeats {
            None | Some(RepeatsArg::Mean) => (Repeats::Mean, "mean"),
            Some(RepeatsArg::Lowest) => (Repeats::Lowest, "lowest"),
            Some(RepeatsArg::Highest) => (Repeats::Highest, "highest"),
            Some(RepeatsArg::First) => (Repeats::First, "first"),
        }
    }

    /// A point's height as its file has it.
    pub fn unscaled(&self, height: f64) -> f64 {
        (height - self.z_offset.unwrap_or(0.0)) / self.z_scale.unwrap_or(1.0)
    }
}

/// Warns if the heights are known to be in another unit than the one that the CRS names.
fn warn_of_units(name: &str, input: &Input) {
    let (crs, unit) = match input {
        Input::Grid(raster) => (&raster.georef().crs, raster.georef().height_unit),
        Input::Points(set) => (&set.crs, set.height_unit),
    };
    if let Some(unit) = unit
        && let Some(Ok(crs)) = crs.as_deref().map(Crs::parse)
        && let named = crs.with_height_unit(Some(unit)).metres_per_height_unit()
        && named != unit
    {
        warn(format!(
            "{name}: the heights are in units of {unit} m, but the CRS says {named:.4} m and outputs will follow it; \
             give one that fits with --crs"
        ));
    }
}

/// Warns if points moved by a millimetre or so onto the lattice of `georef`, which they do if they span too much.
pub fn warn_of_moves(set: &PointSet, georef: &Georef) {
    let moved = |&[x, y, _]: &[f64; 3]| {
        let [column, row] = georef.to_cell(x, y);
        (column - column.round()).hypot(row - row.round()) * georef.transform[1]
    };
    let most = match set.triangles.as_flattened() {
        [] => set.points.iter().map(moved).fold(0.0, f64::max),
        corners => corners.iter().map(|&corner| moved(&set.points[corner as usize])).fold(0.0, f64::max),
    };
    let in_degrees =
        set.crs.as_deref().is_some_and(|text| Crs::parse(text).is_ok_and(|crs| crs.is_geographic()));
    if most >= if in_degrees { 1e-8 } else { 0.001 } {
        let (most, step) = (bound(most), georef.transform[1]);
        warn(format!(
            "points move by up to {most}, onto a lattice of {step}, and the bound holds only where they land; \
             for a finer lattice, remove far outliers or split the terrain"
        ));
    }
}

/// Whether no breakline comes within the points' own extent of them, as when it is in another CRS.
fn lie_apart(points: &[[f64; 3]], breaklines: &[Vec<[f64; 3]>]) -> bool {
    let span = |values: &mut dyn Iterator<Item = f64>| {
        values.fold([f64::NAN; 2], |[low, high], value| [low.min(value), high.max(value)])
    };
    (0..2).any(|k| {
        let [low, high] = span(&mut points.iter().map(|p| p[k]));
        let [from, to] = span(&mut breaklines.iter().flatten().map(|p| p[k]));
        (from - high).max(low - to) > high - low
    })
}

/// Why a raster is not on the lattice of `ours` columns and rows that `georef` places.
pub fn misfit(raster: &dyn Raster, ours: [u32; 2], georef: &Georef) -> Option<String> {
    let theirs = [raster.width(), raster.height()];
    let in_place = |[column, row]: [u32; 2]| {
        let [x, y] = raster.georef().to_world(column.into(), row.into());
        let [c, r] = georef.to_cell(x, y);
        (c - f64::from(column)).abs().max((r - f64::from(row)).abs()) < 0.01
    };
    if ours != theirs {
        let [ours, theirs] = [ours, theirs].map(|[width, height]| format!("{width} x {height}"));
        return Some(format!("it has {theirs} cells, not {ours}"));
    }
    (![[0, 0], [ours[0], 0], ours].into_iter().all(in_place)).then(|| "it lies elsewhere".into())
}

/// The samples of a window, after the raster's scale and offset.
pub fn read_scaled(raster: &dyn Raster, window: Window) -> Result<Vec<f64>> {
    let (mut cells, georef) = (raster.read(window)?, raster.georef());
    cells.iter_mut().for_each(|z| *z = *z * georef.z_scale + georef.z_offset);
    Ok(cells)
}
