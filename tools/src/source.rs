//! Opens elevation data for any job that reads it, through one set of checks.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tinz::{Georef, Points, Repeats, Window};
use tinz_formats::{
    Breaklines, ColourEncoding, Crs, ErrorKind, Input, Lidar, Opened, PointSet, Raster, ReadOptions, Setting,
    is_landxml,
};

use crate::check;
use crate::error::{Error, Result, fail, refuse, say};
use crate::files::{Copies, name_of, url};
use crate::measure::format_bound;
use crate::observer::{Observer, Stage, during};
use crate::output::is_dash;
use crate::region::Region;
use crate::source_clip::{nothing_inside, region_over};
use crate::wgs84::box_of_source;

/// How to read a [`Source`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SourceOptions {
    /// What to take from the files, and what to put in place of what they say.
    pub read: ReadOptions,
    /// Points: the height of a position that several share. The default is their mean.
    pub repeats: Option<Repeats>,
    /// Points: leave out the ground between those further apart than this, in the units of x and y.
    pub max_edge: Option<f64>,
    /// Lines and points for the TIN to keep: GeoJSON, DXF, a Shapefile or LandXML, in the terrain's coordinates.
    pub breaklines: Option<PathBuf>,
    /// Leave out what is outside the polygons of this GeoJSON file, Shapefile or DXF.
    pub clip: Option<PathBuf>,
    /// The [box](ReadOptions::bbox) is in longitude and latitude. It becomes the least one around that in the
    /// points' own coordinates.
    pub wgs84: bool,
    /// A [picture](tinz_formats::Photo) in the same CRS, from which encoding gives the vertices their colours.
    pub colors: Option<PathBuf>,
    /// How much those count in the choice of a grid's vertices; see [`tinz::Colors::weight`]. The default is 0.
    pub color_weight: Option<f64>,
}

/// Elevation data that has been opened and checked: a grid, points or a TIN.
///
/// ```
/// use tinz_tools::{Silent, Source, SourceOptions};
///
/// # let folder = tempfile::tempdir()?;
/// # let dem = folder.path().join("dem.asc");
/// # std::fs::write(&dem, "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 5 2\n3 9 4\n")?;
/// let source = Source::open(&[&dem], &SourceOptions::default(), &Silent)?;
/// assert!(matches!(source.input(), tinz_formats::Input::Grid(raster) if raster.width() == 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Source {
    pub(crate) name: String,
    pub(crate) input: Input,
    pub(crate) breaklines: Vec<Vec<[f64; 3]>>,
    pub(crate) options: SourceOptions,
    /// Points that are still in their files, which `input` then only describes.
    pub(crate) lidar: Option<Box<Lidar>>,
    pub(crate) copies: Copies,
    pub(crate) clip: Option<Arc<Region>>,
}

impl Source {
    /// Opens a file, several tiles, a folder of tiles, or `-` for standard input. LAS and LAZ may be URLs.
    pub fn open(
        inputs: &[impl AsRef<Path>],
        options: &SourceOptions,
        observer: &dyn Observer,
    ) -> Result<Self> {
        Self::open_by(
            |paths, read| tinz_formats::open(paths, read).map(Opened::Whole),
            inputs,
            options,
            observer,
        )
    }

    /// As [`open`](Self::open), but lidar stays in its files until it is [encoded](Self::encode), so it can be of any
    /// size. Its [input](Self::input) is then a set without points.
    pub fn open_in_parts(
        inputs: &[impl AsRef<Path>],
        options: &SourceOptions,
        observer: &dyn Observer,
    ) -> Result<Self> {
        Self::open_by(tinz_formats::open_in_parts, inputs, options, observer)
    }

    fn open_by(
        reader: fn(&[PathBuf], &ReadOptions) -> tinz_formats::Result<Opened>,
        inputs: &[impl AsRef<Path>],
        options: &SourceOptions,
        observer: &dyn Observer,
    ) -> Result<Self> {
        let inputs: Vec<&Path> = inputs.iter().map(AsRef::as_ref).collect();
        let name = match inputs[..] {
            [] => refuse!("there is no source; give a file, several tiles or a folder"),
            [only] => name_of(only),
            [first, ..] => format!("{} and {} more", name_of(first), inputs.len() - 1),
        };
        check::positive("max_edge", options.max_edge)?;
        let is_share = options.color_weight.is_none_or(|weight| (0.0..=1.0).contains(&weight));
        check::require("color_weight", is_share, "be from 0 to 1")?;
        if options.color_weight.is_some() && options.colors.is_none() {
            refuse!([color_weight] " needs a picture; give " [colors]);
        }
        if inputs
            .iter()
            .copied()
            .chain(options.breaklines.as_deref())
            .chain(options.clip.as_deref())
            .filter(|path| is_dash(path))
            .count()
            > 1
        {
            refuse!("standard input can be read only once; give the other data as a file");
        }
        if let Some(url) = inputs
            .iter()
            .find(|path| url(path).is_some_and(|url| !names_lidar(url)))
            .map(|path| name_of(path))
        {
            fail!("{url}: this command reads only local files, and .las or .laz by URL; download it first");
        }
        let (mut copies, mut read) = (Copies::default(), options.read.clone());
        let paths = inputs.iter().map(|path| copies.settle(path, observer)).collect::<Result<Vec<_>>>()?;
        let (mut breaklines, mut unused_field) = (Breaklines::default(), None);
        if let Some(path) = &options.breaklines {
            let (path, mut plain) = (copies.settle(path, observer)?, read.clone());
            plain.height_field = None;
            breaklines = match Breaklines::read(&path, &read) {
                // The field may be meant for the source alone.
                Err(error) if is_unsuited(&error, Setting::HEIGHT_FIELD) => {
                    unused_field = Some(error);
                    Breaklines::read(&path, &plain)
                }
                other => other,
            }
            .map_err(|error| copies.rename(error))?;
            if is_landxml(&path) && !paths.iter().any(|path| is_landxml(path)) {
                read.surface = None;
            }
        }
        if options.wgs84 {
            let bbox = read.bbox.take();
            let crs = || match &read.crs {
                Some(given) => Ok(Some(given.clone())),
                None => crs_of(&paths, &read).map_err(|error| copies.rename(error)),
            };
            read.bbox = Some(box_of_source(&name, bbox, crs)?);
        }
        let open = || match reader(&paths, &read) {
            Err(error) if is_unsuited(&error, Setting::HEIGHT_FIELD) && options.breaklines.is_some() => {
                read.height_field = None;
                unused_field.map_or_else(|| reader(&paths, &read), Err)
            }
            other => other,
        };
        let (mut input, mut lidar) =
            match during(observer, Stage::Reading, None, open).map_err(|error| copies.rename(error))? {
                Opened::Whole(input) => (input, None),
                Opened::Lidar(lidar) => (Input::Points(lidar.description().clone()), Some(lidar)),
            };
        let Breaklines { lines: breaklines, mut warnings, .. } = breaklines;
        // A grid has no vertex between its cells, so a table that forms one would lose the lines' own heights.
        if matches!(input, Input::Grid(_)) && breaklines.iter().flatten().any(|vertex| !vertex[2].is_nan()) {
            read.as_points = true;
            match during(observer, Stage::Reading, None, || tinz_formats::open(&paths, &read)) {
                Err(error) if is_unsuited(&error, Setting::AS_POINTS) => observer.note(say!(
                    "on a grid, breaklines move to the nearest cells, and their heights count only within the bound"
                )),
                points => input = points.map_err(|error| copies.rename(error))?,
            }
        }
        warnings.extend(match &input {
            Input::Grid(raster) => raster.messages(),
            Input::Points(set) => set.warnings().to_vec(),
        });
        warnings.into_iter().for_each(|warning| observer.warn(warning));
        warn_of_units(&name, &input, observer);
        if let Input::Grid(raster) = &input {
            warn_of_colours(&name, &**raster, &read, observer)?;
        }
        if let Some(Err(error)) = read.crs.as_deref().map(Crs::parse) {
            observer.warn(
                say!([crs] " is stored as it is, but nothing can be converted with it: " (error.message())),
            );
        }
        let clip =
            options.clip.as_ref().map(|path| region_over(path, &name, &input, observer)).transpose()?;
        if let Some(region) = clip.as_ref().filter(|_| lidar.is_some() && read.bbox.is_none()) {
            // With a box, the tiles and the nodes that lie elsewhere are not read.
            read.bbox = Some(region.bounds());
            match reader(&paths, &read) {
                Ok(Opened::Lidar(part)) => lidar = Some(part),
                Ok(Opened::Whole(_)) => {}
                Err(error) if error.kind() == ErrorKind::Setting(Setting::BBOX) => {
                    return Err(nothing_inside(region, &name));
                }
                Err(error) => return Err(copies.rename(error)),
            }
        }
        let source = Self { name, input, breaklines, options: options.clone(), lidar, copies, clip: None };
        match &source.input {
            Input::Grid(_)
                if options.repeats.is_some() || options.max_edge.is_some() || read.bbox.is_some() =>
            {
                let given =
                    [("repeats", options.repeats.is_some()), ("max_edge", options.max_edge.is_some())];
                let (name, option) =
                    (&source.name, given.iter().find(|option| option.1).map_or("bbox", |option| option.0));
                refuse!(
                    "{name}: " (check::setting(option)) " does not apply to a grid; leave it out, or add "
                    [as_points] " for a table"
                )
            }
            Input::Grid(_) => {}
            Input::Points(set) => source.check_breaklines(&set.points)?,
        }
        match clip {
            Some(region) => source.clipped(region),
            None => Ok(source),
        }
    }

    pub(crate) fn check_breaklines(&self, points: &[[f64; 3]]) -> Result<()> {
        if let Some(path) = self.options.breaklines.as_ref().filter(|_| lie_apart(points, &self.breaklines)) {
            let (lines, name) = (name_of(path), &self.name);
            fail!("{lines}: the breaklines lie far from {name}; put them in its coordinates, x first")
        }
        Ok(())
    }

    /// The grid or the points.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// Names the source in the codec's refusal of it.
    pub(crate) fn blame(&self, error: tinz::Error) -> Error {
        Error::from(error).about(&self.name)
    }

    /// The codec's view of `set`.
    pub(crate) fn points<'a>(&self, set: &'a PointSet) -> Points<'a> {
        let mut points = Points::new(&set.points);
        (points.triangles, points.crs, points.max_edge) =
            (&set.triangles, set.crs.clone(), self.options.max_edge);
        (points.repeats, points.height_unit) =
            (self.options.repeats.unwrap_or(Repeats::Mean), set.height_unit);
        points
    }

    /// A point's height as its file has it.
    pub(crate) fn unscaled(&self, height: f64) -> f64 {
        (height - self.options.read.z_offset.unwrap_or(0.0)) / self.options.read.z_scale.unwrap_or(1.0)
    }
}

/// Of lidar, this reads only the headers.
fn crs_of(paths: &[PathBuf], read: &ReadOptions) -> tinz_formats::Result<Option<String>> {
    Ok(match tinz_formats::open_in_parts(paths, read)? {
        Opened::Lidar(lidar) => lidar.description().crs.clone(),
        Opened::Whole(Input::Points(set)) => set.crs,
        Opened::Whole(Input::Grid(raster)) => raster.georef().crs.clone(),
    })
}

fn names_lidar(url: &str) -> bool {
    let path = url.split(['?', '#']).next().unwrap_or(url).to_lowercase();
    path.ends_with(".laz") || path.ends_with(".las")
}

fn is_unsuited(error: &tinz_formats::Error, setting: Setting) -> bool {
    error.kind() == ErrorKind::UnsuitedSetting(setting)
}

/// Warns if the heights are known to be in another unit than the one that the CRS names.
fn warn_of_units(name: &str, input: &Input, observer: &dyn Observer) {
    let (crs, unit) = match input {
        Input::Grid(raster) => (&raster.georef().crs, raster.georef().height_unit),
        Input::Points(set) => (&set.crs, set.height_unit),
    };
    if let Some(unit) = unit
        && let Some(Ok(crs)) = crs.as_deref().map(|text| Crs::parse_with_height_unit(text, Some(unit)))
        && let named = crs.metres_per_height_unit()
        && named != unit
    {
        observer.warn(say!(
            "{name}: the heights are in units of {unit} m, but the CRS says {named:.4} m and outputs \
             will follow it; give one that fits with "[crs]
        ));
    }
}

/// Warns if a colour image has heights that no place on Earth has, while the other encoding gives usual ones.
fn warn_of_colours(
    name: &str,
    raster: &dyn Raster,
    read: &ReadOptions,
    observer: &dyn Observer,
) -> Result<()> {
    let (other, height): (_, fn(f64) -> f64) = match read.encoding {
        Some(ColourEncoding::TerrainRgb) => ("terrarium", |z| (z + 10_000.0) * 10.0 / 256.0 - 32_768.0),
        Some(ColourEncoding::Terrarium) => ("terrain-rgb", |z| (z + 32_768.0) * 256.0 / 10.0 - 10_000.0),
        _ => return Ok(()),
    };
    let is_earthly = |z: f64| (-11_500.0..9_000.0).contains(&z);
    let (mut right, mut wrong, width) = (0, 0, raster.width().min(1 << 12));
    // A few rows are enough, since the two encodings are a hundred times apart.
    for y in (0..raster.height()).step_by(raster.height().div_ceil(8) as usize) {
        for z in read_scaled(raster, Window { x: (raster.width() - width) / 2, y, width, height: 1 })? {
            let z = (z - read.z_offset.unwrap_or(0.0)) / read.z_scale.unwrap_or(1.0);
            // Black, the lowest colour, is what fills the gaps in either.
            if z.min(height(z)) > -32_767.9 {
                right += u32::from(is_earthly(z));
                wrong += u32::from(!is_earthly(z) && is_earthly(height(z)));
            }
        }
    }
    if wrong > right {
        observer.warn(say!(
            "{name}: its heights are beyond any on Earth, but are usual ones with "[encoding = other]
        ));
    }
    Ok(())
}

/// The furthest that one of the points moves onto the lattice of `georef`.
pub fn greatest_move<'a>(points: impl IntoIterator<Item = &'a [f64; 3]>, georef: &Georef) -> f64 {
    let moved = |&[x, y, _]: &[f64; 3]| {
        let [column, row] = georef.to_cell(x, y);
        (column - column.round()).hypot(row - row.round()) * georef.transform[1]
    };
    points.into_iter().map(moved).fold(0.0, f64::max)
}

/// Warns if points moved by a millimetre or so onto the lattice of `georef`, which they do if they span too much.
pub fn warn_of_moves(set: &PointSet, georef: &Georef, observer: &dyn Observer) {
    let most = match set.triangles.as_flattened() {
        [] => greatest_move(&set.points, georef),
        corners => greatest_move(corners.iter().map(|&corner| &set.points[corner as usize]), georef),
    };
    warn_of_move(set, most, georef, observer);
}

/// The same, given the `most` that one moved.
pub fn warn_of_move(set: &PointSet, most: f64, georef: &Georef, observer: &dyn Observer) {
    let in_degrees =
        set.crs.as_deref().is_some_and(|text| Crs::parse(text).is_ok_and(|crs| crs.is_geographic()));
    if most >= if in_degrees { 1e-8 } else { 0.001 } {
        let (most, step) = (format_bound(most), georef.transform[1]);
        observer.warn(say!(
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
