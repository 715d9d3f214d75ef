//! From paths to a grid or to points: recognises each file's format by its content.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use tinz::Georef;

use super::drawing::Drawing;
#[cfg(feature = "lidar")]
use super::las;
use super::table::grid::TableGrid;
use super::tabular::is_table;
use super::upright::has_y_up;
use super::{PointSet, check_count, dxf, obj, ply, sms, stl, table};
use crate::crs::units;
use crate::input::archive::{self, Unpacked};
use crate::input::{is_grid, renamed};
use crate::message::{Message, Setting, advise};
use crate::raster::sidecar::Prj;
use crate::raster::{has_extension, height_unit};
use crate::{Crs, Error, Raster, ReadOptions, Result, open_raster, text};

const SHAPEFILE: &[u8] = &9994_i32.to_be_bytes();
const HEAD_BYTES: u64 = 1 << 16;
/// The files that a folder of points stands for.
const TILES: &[&str] = &["las", "laz", "xyz", "csv"];

/// Elevation data of any kind.
pub enum Input {
    /// A grid, or a table whose points form one.
    Grid(Box<dyn Raster>),
    /// A point cloud or a TIN.
    Points(PointSet),
}

/// The kinds that hold lines and points with attributes.
const FEATURES: &[Kind] = &[Kind::GeoJson, Kind::Shapefile];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Grid,
    Las,
    Ply,
    LandXml,
    Obj,
    GeoJson,
    Dxf,
    Shapefile,
    Stl,
    Sms,
    Table,
    /// Left to the reader of grids, which knows what to advise.
    Unknown,
    /// Text that is a table only if the user names its columns.
    Unlike,
}

fn head(path: &Path) -> Result<Vec<u8>> {
    let mut head = Vec::new();
    File::open(path)
        .and_then(|file| file.take(HEAD_BYTES).read_to_end(&mut head))
        .map_err(|e| Error::io(path, e))?;
    Ok(head)
}

/// A stray control character in a description does not make a file binary.
fn is_binary(text: &str) -> bool {
    20 * text.bytes().filter(|&byte| byte < b' ' && !byte.is_ascii_whitespace()).count()
        > text.chars().count()
}

fn starts_landxml(head: &str) -> bool {
    head.trim_start().starts_with('<') && head.contains("LandXML")
}

fn starts_geojson(head: &str) -> bool {
    head.trim_start().starts_with('{')
        && ["\"coordinates\"", "\"Feature"].iter().any(|word| head.contains(word))
}

impl Kind {
    fn of(path: &Path) -> Result<Self> {
        if !path.is_file() {
            return is_grid(path).map(|_| Self::Grid);
        }
        if archive::is_archive(path) {
            // Any other has been unpacked.
            return Ok(Self::Grid);
        }
        let bytes = head(path)?;
        let text = text::head(&bytes);
        Ok(match () {
            () if bytes.starts_with(b"LASF") => Self::Las,
            () if ply::recognises(&text) => Self::Ply,
            () if starts_landxml(&text) => Self::LandXml,
            () if starts_geojson(&text) => Self::GeoJson,
            () if dxf::recognises(&bytes, &text) => Self::Dxf,
            () if sms::recognises(&text) => Self::Sms,
            () if bytes.starts_with(SHAPEFILE) && !has_extension(path, &["bil", "flt", "hgt"]) => {
                Self::Shapefile
            }
            () if is_grid(path)? => Self::Grid,
            () if stl::recognises(path, &bytes, &text) => Self::Stl,
            () if is_binary(&text) || text.trim_start().starts_with(['<', '{']) => Self::Unknown,
            () if obj::recognises(&text) => Self::Obj,
            () if is_table(path, &text) => Self::Table,
            () => Self::Unlike,
        })
    }
}

/// Whether `path` is a LandXML file, and so has a use for [`ReadOptions::surface`].
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("site.txt");
/// std::fs::write(&path, r#"<LandXML version="1.2"/>"#)?;
/// assert!(tinz_formats::is_landxml(&path));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn is_landxml(path: &Path) -> bool {
    let is_plain = |file: &Path| Kind::of(file).map(|kind| kind == Kind::LandXml);
    path.is_file() && !is_grid(path).unwrap_or(true) && archive::through(path, is_plain).unwrap_or(false)
}

/// Opens elevation data: grids as [`open_raster`] does, or LAS, LAZ, XYZ, CSV, LandXML, PLY, OBJ, STL,
/// 2DM, DXF, Shapefile and GeoJSON.
///
/// Any file may be inside a `.gz` or `.zip`, with its sidecars.
///
/// Several files of points are joined in the order of their paths. A folder with no grids stands for
/// its `.las`, `.laz`, `.xyz` and `.csv` files. An option that none of the files has a use for is an error.
///
/// ```
/// use tinz_formats::{Input, ReadOptions, open};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("survey.csv");
/// std::fs::write(&path, "north,east,height\n0,0,5\n1,9,6\n7,2,8\n")?;
/// match open(&[path], &ReadOptions::default())? {
///     Input::Points(set) => assert_eq!(set.points[1], [9.0, 1.0, 6.0]),
///     Input::Grid(_) => unreachable!("these points form no grid"),
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn open(paths: &[PathBuf], options: &ReadOptions) -> Result<Input> {
    let mut files = Vec::new();
    for path in paths {
        let tiles = if path.is_dir() { tiles_in(path)? } else { Vec::new() };
        files.extend(if tiles.is_empty() { vec![path.clone()] } else { tiles });
    }
    files.sort();
    files.dedup();
    // The reader of grids unpacks its own, a few at a time.
    let mut copies = Vec::new();
    for file in &mut files {
        if archive::is_archive(file)
            && !is_grid(file)?
            && let Some(copy) = Unpacked::of(file)?
            && !is_grid(&copy.file)?
        {
            file.clone_from(&copy.file);
            copies.push(copy);
        }
    }
    let names: archive::Names = copies.iter().map(|copy| copy.names.clone()).collect();
    match open_files(paths, &files, options).map_err(|error| names.error(error))? {
        Input::Grid(raster) if !copies.is_empty() => Ok(Input::Grid(renamed(raster, names))),
        Input::Points(mut set) if !copies.is_empty() => {
            set.messages = set.messages.into_iter().map(|message| names.message(message)).collect();
            set.notes = set.messages.iter().map(Message::to_string).collect();
            Ok(Input::Points(set))
        }
        input => Ok(input),
    }
}

/// `files` are what `paths` stand for, in order.
fn open_files(paths: &[PathBuf], files: &[PathBuf], options: &ReadOptions) -> Result<Input> {
    let kind_of = |path: &PathBuf| match Kind::of(path)? {
        Kind::Unlike if options.columns.is_some() => Ok(Kind::Table),
        Kind::Unlike => {
            let remedy = advise("convert it, or if it is a table of points, give ", Setting::COLUMNS, "");
            Err(Error::new(path, "it is text in no known format", remedy))
        }
        kind => Ok(kind),
    };
    let kinds = files.iter().map(kind_of).collect::<Result<Vec<_>>>()?;
    let first = |wanted: &[Kind]| kinds.iter().position(|kind| wanted.contains(kind)).map(|k| &files[k]);
    if let Some(path) = first(&[Kind::Unknown]) {
        open_raster(std::slice::from_ref(path), options)?;
    }
    let Some(path) = files.first() else { return open_raster(paths, options).map(Input::Grid) };
    check_options(path, &kinds, options)?;
    match (first(&[Kind::Grid]), kinds.iter().position(|&kind| kind != Kind::Grid)) {
        (_, None) => return open_raster(paths, options).map(Input::Grid),
        (Some(grid), Some(other)) => {
            let cause = format!("it is not a grid, so it cannot be joined to {}", grid.display());
            return Err(Error::new(&files[other], cause, "encode them apart"));
        }
        (None, _) => {}
    }
    let mut georef = Georef::unplaced(1);
    options.apply(path, &mut georef, 1)?;
    let mut set = read_all(files, &kinds, options)?;
    if options.cell_size.is_some() && !set.is_matrix {
        return Err(unsuited(path, Setting::CELL_SIZE, GRIDS));
    }
    let local = set
        .plan_unit
        .filter(|&metres| metres != 1.0 || set.height_unit != Some(1.0))
        .and_then(units::local_crs);
    (georef.crs, georef.height_unit) = (georef.crs.or(set.crs).or(local), set.height_unit);
    (set.height_unit, set.crs) = (height_unit(&georef, options.z_scale), georef.crs);
    if !options.as_points
        && kinds.iter().all(|&kind| kind == Kind::Table)
        && let Some(mut grid) = TableGrid::of(path, &set.points)
    {
        grid.samples.iter_mut().filter(|z| is_nodata(**z, options)).for_each(|z| *z = f64::NAN);
        (grid.georef.crs, grid.georef.nodata) = (set.crs, options.nodata);
        grid.georef.height_unit = set.height_unit;
        (grid.georef.z_scale, grid.georef.z_offset) = (georef.z_scale, georef.z_offset);
        grid.keep_decimals();
        let missing = set.points.iter().filter(|point| point[2].is_nan() && !set.is_matrix).count();
        set.messages.extend(
            (missing > 0).then(|| format!("cells left empty for having no height: {missing}").into()),
        );
        set.warnings.into_iter().chain(set.messages).for_each(|message| grid.warn(message));
        return Ok(Input::Grid(Box::new(grid)));
    }
    if options.as_points {
        set.lines.clear();
    }
    leave_out_missing(path, &mut set, options)?;
    set.vertices_mut().for_each(|point| point[2] = point[2] * georef.z_scale + georef.z_offset);
    set.points.shrink_to_fit();
    set.notes = set.messages.iter().map(Message::to_string).collect();
    Ok(Input::Points(set))
}

/// Reads the lines and points of GeoJSON, DXF or a Shapefile, or the breaklines of a LandXML surface.
///
/// They are in the terrain's coordinates and heights, as [`tinz::Options::breaklines`] takes them. Of the
/// options, only the surface and the height field apply. [`Breaklines::read`] gives the warnings too.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("ridge.geojson");
/// std::fs::write(&path, r#"{"type": "LineString", "coordinates": [[0, 0, 5], [9, 1, 6]]}"#)?;
/// let mut options = tinz::Options::within(1.0);
/// options.breaklines = tinz_formats::read_breaklines(&path, &Default::default())?;
/// assert_eq!(options.breaklines, [[[0.0, 0.0, 5.0], [9.0, 1.0, 6.0]]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_breaklines(path: &Path, options: &ReadOptions) -> Result<Vec<Vec<[f64; 3]>>> {
    Ok(Breaklines::read(path, options)?.lines)
}

/// The lines of [`read_breaklines`], with what the user should know about them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Breaklines {
    /// As [`tinz::Options::breaklines`] takes them.
    pub lines: Vec<Vec<[f64; 3]>>,
    /// Such as that an attribute looks like a height, and is not used.
    pub warnings: Vec<Message>,
}

impl Breaklines {
    /// Reads them as [`read_breaklines`] does.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("spot.geojson");
    /// let spot = r#""geometry": {"type": "Point", "coordinates": [3, 4]}, "properties": {"elev": 5}"#;
    /// std::fs::write(&path, format!(r#"{{"type": "Feature", {spot}}}"#))?;
    /// let breaklines = tinz_formats::Breaklines::read(&path, &Default::default())?;
    /// assert!(breaklines.warnings[0].to_string().ends_with("give `height_field = elev`"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read(path: &Path, options: &ReadOptions) -> Result<Self> {
        let Some(copy) = Unpacked::of(path)? else { return Self::read_plain(path, options) };
        let Self { lines, warnings } =
            Self::read_plain(&copy.file, options).map_err(|e| copy.names.error(e))?;
        Ok(Self {
            lines,
            warnings: warnings.into_iter().map(|warning| copy.names.message(warning)).collect(),
        })
    }

    fn read_plain(path: &Path, options: &ReadOptions) -> Result<Self> {
        let (text, remedy) = (text::head(&head(path)?), "give lines or points, or LandXML with breaklines");
        let (mut lines, warnings): (Vec<Vec<_>>, _) =
            match (starts_landxml(&text), text.trim_start().starts_with('{')) {
                _ if matches!(Kind::of(path), Ok(Kind::Dxf | Kind::Shapefile)) => {
                    read_drawing(path, options)?.into_breaklines()
                }
                (true, _) if options.height_field.is_some() => {
                    Err(unsuited(path, Setting::HEIGHT_FIELD, WITH_ATTRIBUTES))
                }
                #[cfg(feature = "xml")]
                (true, _) => super::landxml::read_breaklines(path, options),
                #[cfg(not(feature = "xml"))]
                (true, _) => Err(Error::missing_feature(path, "the reader of LandXML", "xml")),
                #[cfg(feature = "json")]
                (_, true) => super::geojson::read(path, options)?.0.into_breaklines(),
                #[cfg(not(feature = "json"))]
                (_, true) => Err(Error::missing_feature(path, "the reader of GeoJSON", "json")),
                _ => Err(Error::new(
                    path,
                    "it is neither GeoJSON, DXF, a Shapefile nor LandXML",
                    "convert it with `ogr2ogr -f GeoJSON`",
                )),
            }?;
        lines.retain(|line| !line.is_empty());
        if lines.is_empty() {
            Err(Error::new(path, "it holds no breaklines", remedy))
        } else {
            Ok(Self { lines, warnings })
        }
    }
}

/// A DXF or a Shapefile.
fn read_drawing<'a>(path: &'a Path, options: &'a ReadOptions) -> Result<Drawing<'a>> {
    match head(path)? {
        #[cfg(feature = "shapefile")]
        head if head.starts_with(SHAPEFILE) => super::shapefile::read(path, options),
        #[cfg(not(feature = "shapefile"))]
        head if head.starts_with(SHAPEFILE) => {
            Err(Error::missing_feature(path, "the reader of Shapefiles", "shapefile"))
        }
        _ if options.height_field.is_some() => Err(unsuited(path, Setting::HEIGHT_FIELD, WITH_ATTRIBUTES)),
        head => dxf::read(path, &head, options),
    }
}

/// Empty if the folder holds a grid.
fn tiles_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut tiles = Vec::new();
    for entry in fs::read_dir(folder).map_err(|e| Error::io(folder, e))? {
        let entry = entry.map_err(|e| Error::io(folder, e))?;
        let path = entry.path();
        if entry.file_name().as_encoded_bytes().starts_with(b".") || !path.is_file() {
            continue;
        }
        // An archive that has been unpacked beside itself would count twice.
        let inside = archive::peek(&path).map(|(file, _)| file).filter(|file| !file.exists());
        if has_extension(inside.as_ref().unwrap_or(&path), TILES) {
            tiles.push(path);
        } else if archive::is_archive(&path) && archive::peek(&path).is_none() {
            // One that is damaged or holds several files must not pass for a gap.
            return Ok(Vec::new());
        } else if is_grid(&path)? {
            return Ok(Vec::new());
        }
    }
    Ok(tiles)
}

const GRIDS: &str = "raster files and matrices of heights";
const WITH_ATTRIBUTES: &str = "lines and points with attributes";

fn unsuited(path: &Path, setting: Setting, what: &str) -> Error {
    Error::unsuited(path, setting, advise("", setting, &format!(" applies only to {what}; leave it out")))
}

fn check_options(path: &Path, kinds: &[Kind], options: &ReadOptions) -> Result<()> {
    let (has, features) = (|kind| kinds.contains(&kind), kinds.iter().any(|kind| FEATURES.contains(kind)));
    let settings = [
        (options.band.is_some(), Setting::BAND, has(Kind::Grid), "raster files"),
        (options.cell_size.is_some(), Setting::CELL_SIZE, has(Kind::Grid) || kinds == [Kind::Table], GRIDS),
        (options.encoding.is_some(), Setting::ENCODING, has(Kind::Grid), "colour images"),
        (!options.classes.is_empty(), Setting::CLASSES, has(Kind::Las), "LAS and LAZ"),
        (options.columns.is_some(), Setting::COLUMNS, has(Kind::Table), "XYZ and CSV"),
        (
            options.as_points,
            Setting::AS_POINTS,
            has(Kind::Table) || has(Kind::Dxf) || features,
            "XYZ, CSV and lines",
        ),
        (options.surface.is_some(), Setting::SURFACE, has(Kind::LandXml), "LandXML"),
        (options.height_field.is_some(), Setting::HEIGHT_FIELD, features, WITH_ATTRIBUTES),
    ];
    match settings.into_iter().find(|&(given, _, applies, _)| given && !applies) {
        Some((_, setting, _, what)) => Err(unsuited(path, setting, what)),
        None => Ok(()),
    }
}

fn read_all(files: &[PathBuf], kinds: &[Kind], options: &ReadOptions) -> Result<PointSet> {
    #[cfg(feature = "lidar")]
    if options.classes.is_empty() {
        let clouds = files.iter().zip(kinds).filter(|file| *file.1 == Kind::Las);
        las::check_total(&clouds.map(|file| file.0).collect::<Vec<_>>())?;
    }
    let mut all = PointSet::default();
    #[cfg(feature = "lidar")]
    let mut census = las::Census::new();
    for (path, kind) in files.iter().zip(kinds) {
        let mut set = match kind {
            #[cfg(feature = "lidar")]
            Kind::Las => las::read(path, &options.classes, &mut census)?,
            #[cfg(not(feature = "lidar"))]
            Kind::Las => return Err(Error::missing_feature(path, "the reader of LAS and LAZ", "lidar")),
            Kind::Ply => ply::read(path)?,
            #[cfg(feature = "xml")]
            Kind::LandXml => super::landxml::read(path, options.surface.as_deref())?,
            #[cfg(not(feature = "xml"))]
            Kind::LandXml => return Err(Error::missing_feature(path, "the reader of LandXML", "xml")),
            Kind::Obj => obj::read(path)?,
            Kind::Stl => stl::read(path, &head(path)?)?,
            Kind::Sms => sms::read(path)?,
            Kind::Dxf | Kind::Shapefile => read_drawing(path, options)?.into_source()?,
            #[cfg(feature = "json")]
            Kind::GeoJson => super::geojson::read_source(path, options)?,
            #[cfg(not(feature = "json"))]
            Kind::GeoJson => return Err(Error::missing_feature(path, "the reader of GeoJSON", "json")),
            _ => table::read(path, options)?,
        };
        if let Some(prj) = if set.crs.is_none() { Prj::beside(path) } else { Prj::usual(path) }? {
            (set.crs, set.height_unit) = (set.crs.or(prj.crs), set.height_unit.or(prj.height_unit));
        }
        if matches!(kind, Kind::Ply | Kind::Obj | Kind::Stl) && has_y_up(&set) {
            let cause =
                "it looks as if y is up, but z is taken as the height; if so, export it again with z up";
            set.warnings.push(format!("{}: {cause}", path.display()).into());
        }
        if set.is_matrix && files.len() > 1 {
            return Err(Error::new(
                path,
                "a matrix of heights has no position to be joined by",
                "encode it alone",
            ));
        }
        set.crs = set.crs.filter(|_| options.crs.is_none());
        set.fit_units(path, options.crs.as_deref());
        set.match_units(path, &all, options.crs.as_deref());
        all = if all.points.is_empty() { set } else { join(path, all, set)? };
    }
    #[cfg(feature = "lidar")]
    {
        all.messages.extend(census.review(&files[0], &options.classes)?);
        all.warnings.extend(census.noise(&options.classes));
    }
    Ok(all)
}

fn join(path: &Path, mut all: PointSet, set: PointSet) -> Result<PointSet> {
    let [ours, theirs] = [&all.crs, &set.crs].map(Option::as_deref);
    if ours.zip(theirs).is_some_and(|(a, b)| a != b) && !Crs::differ_in_height_unit(ours, theirs) {
        let remedy =
            advise("reproject it, or give ", Setting::CRS, " if one CRS is only spelled in two ways");
        return Err(Error::new(path, "its CRS is not that of the files before it", remedy));
    } else if all.triangles.is_empty() != set.triangles.is_empty() {
        return Err(Error::new(path, "a mesh and a point cloud cannot be joined", "encode them apart"));
    }
    let start = all.points.len();
    check_count(path, (start + set.points.len()) as u64)?;
    all.triangles.extend(set.triangles.iter().map(|triangle| triangle.map(|corner| corner + start as u32)));
    all.points.extend(set.points);
    all.lines.extend(set.lines);
    all.warnings.extend(set.warnings);
    all.messages.extend(set.messages);
    all.messages.dedup();
    (all.plan_unit, all.height_unit) = (all.plan_unit.or(set.plan_unit), all.height_unit.or(set.height_unit));
    Ok(PointSet { crs: all.crs.or(set.crs), ..all })
}

fn is_nodata(z: f64, options: &ReadOptions) -> bool {
    // A marker that passed through single precision has other digits.
    z.is_nan() || options.nodata.is_some_and(|nodata| z == nodata || z == f64::from(nodata as f32))
}

/// Drops the points that have no height, and the triangles that use them.
fn leave_out_missing(path: &Path, set: &mut PointSet, options: &ReadOptions) -> Result<()> {
    let is_kept = |point: &[f64; 3]| !is_nodata(point[2], options);
    let missing = set.points.iter().filter(|point| !is_kept(point)).count();
    if missing == 0 {
        return Ok(());
    }
    set.messages.push(format!("points left out for having no height: {missing}").into());
    if !set.triangles.is_empty() {
        let mut numbers = 0u32..;
        let numbers: Vec<_> =
            set.points.iter().map(|p| is_kept(p).then(|| numbers.next()).flatten()).collect();
        let renumber =
            |&[a, b, c]: &[u32; 3]| Some([numbers[a as usize]?, numbers[b as usize]?, numbers[c as usize]?]);
        set.triangles = set.triangles.iter().filter_map(renumber).collect();
        if set.triangles.is_empty() {
            return Err(Error::new(
                path,
                "every triangle has a corner with no height",
                advise("check ", Setting::NODATA, ""),
            ));
        }
    }
    set.points.retain(is_kept);
    let parts = set.lines.iter().flat_map(|line| line.split(|vertex| !is_kept(vertex)));
    set.lines = parts.filter(|part| part.len() > 1).map(Vec::from).collect();
    Ok(())
}
