//! One LAS or LAZ file, as parts that can be read on any thread.

use std::io::{Cursor, Read, Seek};
use std::path::Path;

use las::{Header, Transform, raw};

use super::bytes::{Bytes, Outcome, Place, confine};
use super::chunks::{Compression, Run};
use super::copc::Octree;
use super::counts::PointCounts;
use super::records::describe;
use crate::scattered::{PointSet, is_within};
use crate::{ReadOptions, Result};

/// The most points in a part, unless one chunk has more, and in a batch: five chunks of the usual size.
const PART_POINTS: u64 = 250_000;
/// Where the header of LAS 1.4 lists the records after the points.
const EXTENDED_RECORDS: std::ops::Range<usize> = 235..247;

pub struct Tile {
    place: Place,
    format: Format,
    /// Without those that lie outside the box.
    pub parts: Vec<Vec<Run>>,
}

/// How records give points.
struct Format {
    size: usize,
    is_extended: bool,
    transforms: [Transform; 3],
    compression: Option<Compression>,
}

impl Tile {
    /// Also gives a set with the CRS and the unit of height, whose points are unread.
    pub fn open(path: &Path, options: &ReadOptions) -> Result<(Self, PointSet)> {
        let place = Place::new(path)?;
        let (format, runs, set) = place.read(&[], |file, length| open_checked(file, length, options.bbox))?;
        let (mut parts, mut points) = (Vec::<Vec<Run>>::new(), 0);
        for run in runs {
            points += run.points;
            match parts.last_mut().filter(|_| points <= PART_POINTS) {
                Some(part) => part.push(run),
                None => {
                    points = run.points;
                    parts.push(vec![run]);
                }
            }
        }
        Ok((Self { place, format, parts }, set))
    }

    /// The points in its parts, chosen or not.
    pub fn points(&self) -> u64 {
        self.parts.iter().flatten().map(|run| run.points).sum()
    }

    /// Hands the chosen points of a part to `take`, in batches, until that returns false.
    pub fn read(
        &self,
        part: usize,
        options: &ReadOptions,
        counts: &mut PointCounts,
        mut take: impl FnMut(Vec<[f64; 3]>) -> bool,
    ) -> Result<()> {
        let (runs, format) = (&self.parts[part], &self.format);
        let room = runs.iter().map(|run| run.points).sum::<u64>().min(PART_POINTS) as usize;
        let (mut batch, mut record) = (Vec::with_capacity(room), vec![0; format.size]);
        let mut visit = |record: &[u8]| {
            let Some((point, class)) = format.point(record) else { return true };
            if options.bbox.is_none_or(|bbox| is_within(bbox, &point)) {
                counts.classes[usize::from(class)] += 1;
                if options.classes.is_empty() || options.classes.contains(&class) {
                    batch.push(point);
                }
            }
            batch.len() < PART_POINTS as usize || take(std::mem::take(&mut batch))
        };
        let mut decode = |file: &mut Bytes, run: &Run| -> Outcome<bool> {
            confine(file, &run.bytes)?;
            let Some(compression) = &format.compression else {
                return each(run.points, &mut record, |record| file.read_exact(record), &mut visit);
            };
            let mut left = run.points;
            while let count @ 1.. = left.min(compression.chunk_points()) {
                let mut decoder = compression.decoder(file, run.bytes.end)?;
                if !each(count, &mut record, |record| decoder.decompress_next(record), &mut visit)? {
                    return Ok(false);
                }
                left -= count;
            }
            Ok(true)
        };
        let wanted: Vec<_> = runs.iter().map(|run| run.bytes.clone()).collect();
        self.place.read(&wanted, |file, _| {
            let stop = runs.iter().map(|run| decode(file, run)).find(|went_on| !matches!(went_on, Ok(true)));
            stop.transpose().map_err(|cause| format!("its points cannot be read: {cause}").into())
        })?;
        if !batch.is_empty() {
            take(batch);
        }
        Ok(())
    }
}

/// Visits `count` records, and says whether the visitor wants more.
fn each(
    count: u64,
    record: &mut [u8],
    mut next: impl FnMut(&mut [u8]) -> std::io::Result<()>,
    visit: &mut impl FnMut(&[u8]) -> bool,
) -> Outcome<bool> {
    for _ in 0..count {
        next(record)?;
        if !visit(record) {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Format {
    /// A record's position and class, unless it is withheld.
    #[inline]
    fn point(&self, record: &[u8]) -> Option<([f64; 3], u8)> {
        let record: &[u8; 20] = record.first_chunk()?;
        let (class, withheld) = match self.is_extended {
            true => (record[16], record[15] & 0x04),
            false => (record[15] & 0x1f, record[15] & 0x80),
        };
        let coordinate = |k: usize| self.transforms[k].direct(i32::from_le_bytes(record.as_chunks().0[k]));
        (withheld == 0).then(|| ([coordinate(0), coordinate(1), coordinate(2)], class))
    }
}

/// The `las` and `laz` crates allocate what a file asks for, so every size is first held against its length.
fn open_checked(
    file: &mut Bytes,
    length: u64,
    bbox: Option<[f64; 4]>,
) -> Outcome<(Format, Vec<Run>, PointSet)> {
    let raw = raw::Header::read_from(&mut *file)?;
    let start = u64::from(raw.offset_to_point_data);
    if start > length || u64::from(raw.number_of_variable_length_records) > start / 54 {
        return Err("its header describes more than the file holds".into());
    }
    if ![raw.x_scale_factor, raw.y_scale_factor, raw.z_scale_factor].iter().all(|scale| scale.is_normal()) {
        return Err("its header has a scale of zero".into());
    }
    let count = match raw.large_file {
        Some(large) if raw.number_of_point_records == 0 => large.number_of_point_records,
        _ => raw.number_of_point_records.into(),
    };
    let (size, extended) = (u64::from(raw.point_data_record_length), raw.evlr.unwrap_or_default());
    let compressed = raw.point_data_record_format & 0xc0 != 0;
    let end = if extended.number_of_evlrs > 0 { extended.start_of_first_evlr.min(length) } else { length };
    if count.saturating_mul(size) > if compressed { u64::MAX / 4 } else { end.saturating_sub(start) } {
        return Err(format!("its header counts {count} points, which is more than it holds").into());
    }
    let mut head = vec![0; start as usize];
    file.rewind()?;
    file.read_exact(&mut head)?;
    // The crate would read the first of those records, which in COPC is the whole octree.
    head.get_mut(EXTENDED_RECORDS).filter(|_| raw.evlr.is_some()).unwrap_or_default().fill(0);
    let header = Header::new(Cursor::new(head))?;
    let mut set = describe(file, &header, extended, length)?;
    set.unread.extend((count > 0).then(Vec::new));
    let (transforms, compression) =
        (header.transforms(), compressed.then(|| Compression::of(&header)).transpose()?);
    // Writers take bounds before they round the points.
    let slack = raw.x_scale_factor.abs().max(raw.y_scale_factor.abs());
    let wanted = |[west, south, east, north]: [f64; 4]| {
        bbox.is_none_or(|b| {
            west - slack <= b[2] && south - slack <= b[3] && east + slack >= b[0] && north + slack >= b[1]
        })
    };
    let has_bounds = raw.min_x < raw.max_x && raw.min_y < raw.max_y;
    let runs = match (&compression, Octree::of(&header).filter(|_| bbox.is_some())) {
        _ if count == 0 || (has_bounds && !wanted([raw.min_x, raw.min_y, raw.max_x, raw.max_y])) => {
            Vec::new()
        }
        (Some(_), Some(octree)) => octree.runs(file, length, count, wanted)?,
        (Some(compression), None) => compression.runs(file, start, length, count)?,
        (None, _) => {
            let run = |first: u64| {
                let points = PART_POINTS.min(count - first);
                Run { bytes: start + first * size..start + (first + points) * size, points }
            };
            (0..count).step_by(PART_POINTS as usize).map(run).collect()
        }
    };
    let (transforms, is_extended) =
        ([transforms.x, transforms.y, transforms.z], header.point_format().is_extended);
    Ok((Format { size: size as usize, is_extended, transforms, compression }, runs, set))
}
