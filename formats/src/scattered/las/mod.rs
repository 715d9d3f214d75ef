//! LAS, LAZ and COPC, whole or part by part.

mod bytes;
mod chunks;
mod copc;
mod counts;
mod records;
mod tile;

use std::path::{Path, PathBuf};

use tinz::Georef;

pub use self::counts::PointCounts;
use self::tile::Tile;
use super::joined::read_all;
use super::kind::{Kind, check_options};
use super::open::{Files, empty_box, is_nodata, note_missing, placed, scale_heights};
use super::{Input, PointSet, check_held};
use crate::{Error, ReadOptions, Result};

/// What [`open_in_parts`] has found.
#[allow(clippy::large_enum_variant, reason = "there is one for each job")]
pub enum Opened {
    /// What [`open`](crate::open) gives.
    Whole(Input),
    /// Every file is LAS, LAZ or COPC.
    Lidar(Box<Lidar>),
}

/// As [`open`](crate::open), but of lidar it reads only the headers.
///
/// ```
/// use tinz_formats::{Opened, PointCounts, ReadOptions, open_in_parts};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("tile.laz");
/// # let mut writer = las::Writer::from_path(&path, las::Header::default())?;
/// # writer.write_point(las::Point { x: 3.0, y: 4.0, z: 5.0, ..Default::default() })?;
/// # writer.close()?;
/// let Opened::Lidar(lidar) = open_in_parts(&[path], &ReadOptions::default())? else { unreachable!() };
/// let (mut points, mut counts) = (Vec::new(), PointCounts::default());
/// for part in 0..lidar.parts() {
///     counts.add(&lidar.read(part, |batch| Ok::<_, tinz_formats::Error>(points.extend(batch)))?);
/// }
/// assert_eq!(points, [[3.0, 4.0, 5.0]]);
/// assert!(lidar.review(&counts)?.warnings().is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn open_in_parts(paths: &[PathBuf], options: &ReadOptions) -> Result<Opened> {
    let files = Files::of(paths)?;
    if files.paths.is_empty() || !files.paths.iter().all(|path| matches!(Kind::of(path), Ok(Kind::Las))) {
        return files.open(paths, options).map(Opened::Whole);
    }
    let (first, kinds, mut tiles) = (&files.paths[0], vec![Kind::Las; files.paths.len()], Vec::new());
    let open = |path: &Path| {
        let (tile, set) = Tile::open(path, options)?;
        tiles.extend((!set.is_empty()).then_some(tile));
        Ok(set)
    };
    let (mut set, georef) = check_options(first, &kinds, options)
        .and_then(|()| placed(first, options, || read_all(&files.paths, &kinds, options, open)))
        .map_err(|error| files.names.error(error))?;
    let parts =
        tiles.iter().enumerate().flat_map(|(k, tile)| (0..tile.parts.len()).map(move |part| (k, part)));
    let (parts, tiles) = (parts.collect(), tiles.into_iter().zip(std::mem::take(&mut set.unread)).collect());
    Ok(Opened::Lidar(Box::new(Lidar { files, tiles, parts, set, georef, options: options.clone() })))
}

/// Points that are left in their files, in parts that can be read on any thread. One after another, the parts have
/// the points that [`open`](crate::open) gives. [`open_in_parts`] has an example.
pub struct Lidar {
    files: Files,
    /// Each with the conversions of its heights.
    tiles: Vec<(Tile, Vec<[f64; 2]>)>,
    /// A tile, and a part of that.
    parts: Vec<(usize, usize)>,
    set: PointSet,
    georef: Georef,
    options: ReadOptions,
}

impl Lidar {
    /// The number of parts. Most have about 250,000 points.
    pub fn parts(&self) -> usize {
        self.parts.len()
    }

    /// The number of points, before any are left out for their class, position or height.
    pub fn most_points(&self) -> u64 {
        self.tiles.iter().fold(0, |sum, tile| sum.saturating_add(tile.0.points()))
    }

    /// A set without points, with their CRS and unit of height.
    pub fn description(&self) -> &PointSet {
        &self.set
    }

    /// Hands a part's points to `take` in order, at most 250,000 at a time.
    pub fn read<E: From<Error>>(
        &self,
        part: usize,
        mut take: impl FnMut(Vec<[f64; 3]>) -> std::result::Result<(), E>,
    ) -> std::result::Result<PointCounts, E> {
        let absent =
            || Error::new(&self.files.paths[0], format!("it has no part {part}"), "count them again");
        let &(tile, part) = self.parts.get(part).ok_or_else(absent)?;
        let ((tile, conversions), mut counts) = (&self.tiles[tile], PointCounts::default());
        let (mut missing, mut taken) = (0, Ok(()));
        let finish = |points: Vec<[f64; 3]>| {
            let (count, mut set) = (points.len(), PointSet { points, ..PointSet::default() });
            conversions.iter().for_each(|&units| set.rescale_heights(units));
            set.points.retain(|point| !is_nodata(point[2], &self.options));
            missing += (count - set.points.len()) as u64;
            scale_heights(&mut set, &self.georef);
            taken = take(set.points);
            taken.is_ok()
        };
        tile.read(part, &self.options, &mut counts, finish).map_err(|error| self.files.names.error(error))?;
        taken.map(|()| PointCounts { missing, ..counts })
    }

    /// The [description](Self::description) with all its notes and warnings, given the `counts` of all parts. It
    /// fails if the classes or the box chose no point.
    pub fn review(&self, counts: &PointCounts) -> Result<PointSet> {
        let (first, mut set) = (&self.files.paths[0], self.set.clone());
        if self.options.bbox.is_some() && counts.classes == [0; 256] {
            return Err(self.files.names.error(empty_box(first)));
        }
        counts.tell(first, &self.options.classes, &mut set).map_err(|error| self.files.names.error(error))?;
        set.messages.extend(note_missing(counts.missing));
        Ok(self.files.with_notes(set))
    }
}

/// Reads files of any kinds into one set.
pub(super) fn read_joined(files: &[PathBuf], kinds: &[Kind], options: &ReadOptions) -> Result<PointSet> {
    let mut counts = PointCounts::default();
    let read = |path: &Path| {
        let (tile, mut set) = Tile::open(path, options)?;
        set.unread.clear();
        if options.classes.is_empty() && options.bbox.is_none() {
            check_held(path, tile.points())?;
        }
        for part in 0..tile.parts.len() {
            tile.read(part, options, &mut counts, |batch| {
                set.points.extend(batch);
                check_held(path, set.points.len() as u64).is_ok()
            })?;
            check_held(path, set.points.len() as u64)?;
        }
        Ok(set)
    };
    let mut all = read_all(files, kinds, options, read)?;
    counts.tell(&files[0], &options.classes, &mut all).map(|()| all)
}
