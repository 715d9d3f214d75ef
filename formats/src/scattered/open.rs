//! From paths to a grid or to points.

use std::fs;
use std::path::{Path, PathBuf};

use tinz::Georef;

use super::kind::{CLOUDS, GRIDS, Kind, check_options, unsuited};
#[cfg(feature = "lidar")]
use super::las::read_joined;
use super::table::grid::TableGrid;
use super::{PointSet, is_within};
use crate::crs::units;
use crate::input::archive::{self, Unpacked};
use crate::input::{is_grid, renamed};
use crate::message::{Message, Setting, advise};
use crate::raster::{has_extension, height_unit};
use crate::{Error, Raster, ReadOptions, Result, open_raster};

/// The files that a folder of points stands for.
const TILES: &[&str] = &["las", "laz", "xyz", "csv"];

/// Elevation data of any kind.
#[allow(clippy::large_enum_variant, reason = "there is one for each job")]
pub enum Input {
    /// A grid, or a table whose points form one.
    Grid(Box<dyn Raster>),
    /// A point cloud or a TIN.
    Points(PointSet),
}

/// Opens elevation data: grids as [`open_raster`] does, or LAS, LAZ, XYZ, CSV, LandXML, PLY, OBJ, STL,
/// 2DM, DXF, Shapefile and GeoJSON.
///
/// Any file may be inside a `.gz` or `.zip`, with its sidecars. LAS and LAZ may be given by URL.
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
    Files::of(paths)?.open(paths, options)
}

/// The files that some paths stand for, in order and out of their archives.
pub(super) struct Files {
    pub paths: Vec<PathBuf>,
    pub names: archive::Names,
    copies: Vec<Unpacked>,
}

impl Files {
    pub fn of(paths: &[PathBuf]) -> Result<Self> {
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
        Ok(Self { paths: files, names: copies.iter().map(|copy| copy.names.clone()).collect(), copies })
    }

    /// `given` are the paths that these came from.
    pub fn open(self, given: &[PathBuf], options: &ReadOptions) -> Result<Input> {
        match open_files(given, &self.paths, options).map_err(|error| self.names.error(error))? {
            Input::Grid(raster) if !self.copies.is_empty() => Ok(Input::Grid(renamed(raster, self.names))),
            Input::Points(set) => Ok(Input::Points(self.with_notes(set))),
            input => Ok(input),
        }
    }

    /// Puts the set's messages in the names of the archives, and spells them.
    pub fn with_notes(&self, mut set: PointSet) -> PointSet {
        set.messages = set.messages.into_iter().map(|message| self.names.message(message)).collect();
        set.notes = set.messages.iter().map(Message::to_string).collect();
        set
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
    let (mut set, georef) = placed(path, options, || read_joined(files, &kinds, options))?;
    if let Some(bbox) = options.bbox {
        if set.is_matrix || !set.triangles.is_empty() || !(set.lines.is_empty() || options.as_points) {
            return Err(unsuited(path, Setting::BBOX, CLOUDS));
        }
        set.points.retain(|point| is_within(bbox, point));
        if set.points.is_empty() {
            return Err(empty_box(path));
        }
    }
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
    scale_heights(&mut set, &georef);
    set.points.shrink_to_fit();
    Ok(Input::Points(set))
}

#[cfg(not(feature = "lidar"))]
fn read_joined(files: &[PathBuf], kinds: &[Kind], options: &ReadOptions) -> Result<PointSet> {
    let refuse = |path: &Path| Err(Error::missing_feature(path, "the reader of LAS and LAZ", "lidar"));
    super::joined::read_all(files, kinds, options, refuse)
}

/// The set that `read` gives, in the CRS and unit that the options make of its own, and the scale for its heights.
pub(super) fn placed(
    path: &Path,
    options: &ReadOptions,
    read: impl FnOnce() -> Result<PointSet>,
) -> Result<(PointSet, Georef)> {
    let mut georef = Georef::unplaced(1);
    options.apply(path, &mut georef, 1)?;
    let mut set = read()?;
    if options.cell_size.is_some() && !set.is_matrix {
        return Err(unsuited(path, Setting::CELL_SIZE, GRIDS));
    }
    let local = set
        .plan_unit
        .filter(|&metres| metres != 1.0 || set.height_unit != Some(1.0))
        .and_then(units::local_crs);
    (georef.crs, georef.height_unit) = (georef.crs.or(set.crs).or(local), set.height_unit);
    (set.height_unit, set.crs) = (height_unit(&georef, options.z_scale), georef.crs.clone());
    Ok((set, georef))
}

pub(super) fn scale_heights(set: &mut PointSet, georef: &Georef) {
    set.vertices_mut().for_each(|point| point[2] = point[2] * georef.z_scale + georef.z_offset);
}

pub(super) fn empty_box(path: &Path) -> Error {
    let remedy =
        advise("give ", Setting::BBOX, " as west, south, east and north in the points' own coordinates");
    Error::new(path, "no point lies in the box", remedy)
}

pub(super) fn note_missing(missing: u64) -> Option<Message> {
    (missing > 0).then(|| format!("points left out for having no height: {missing}").into())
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

pub(super) fn is_nodata(z: f64, options: &ReadOptions) -> bool {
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
    set.messages.extend(note_missing(missing as u64));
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
