//! LAS and LAZ.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use las::{Header, PointDataBuilder, Reader, Vlr, raw};

use laz::laszip::ChunkTable;
use laz::{LazItem, LazItemType, LazVlr};

use super::{PointSet, check_count};
use crate::crs::geokeys;
use crate::crs::keys::Keys;
use crate::message::{Message, Setting, advise};
use crate::{Crs, Error, Result};

const GROUND: usize = 2;
/// Low and high noise.
const NOISE: [usize; 2] = [7, 18];
const TOO_FEW: &str = "its chunks do not hold the points that its header counts";
/// The bytes of points that are decoded at a time.
const BATCH_BYTES: u64 = 1 << 20;

/// The number of points in each class, leaving out those that are withheld.
pub(super) struct Census([u64; 256]);

impl Census {
    pub fn new() -> Self {
        Self([0; 256])
    }

    /// A warning, if points that are marked as noise are used without being asked for.
    pub fn noise(&self, classes: &[u8]) -> Option<Message> {
        let count: u64 = NOISE.iter().map(|&class| self.0[class]).sum();
        let others = (0..256).filter(|class| self.0[*class] > 0 && !NOISE.contains(class));
        let others: Vec<_> = others.map(|class| class.to_string()).collect();
        (classes.is_empty() && count > 0).then(|| {
            let cause =
                Message::from(format!("points marked as noise (class 7 or 18), which make spikes: {count}"));
            match others.is_empty() {
                true => cause,
                false => cause.text("; ").set_to(Setting::CLASSES, others.join(",")).text(" leaves them out"),
            }
        })
    }

    /// Refuses a selection that found nothing, and says when one would give bare ground.
    pub fn review(&self, path: &Path, classes: &[u8]) -> Result<Option<Message>> {
        let present = self.0.iter().enumerate().filter(|class| *class.1 > 0);
        let present: Vec<_> = present.map(|(class, count)| format!("{class} ({count} points)")).collect();
        let list = present.join(", ");
        if !classes.is_empty() && !present.is_empty() && classes.iter().all(|&k| self.0[usize::from(k)] == 0)
        {
            let cause = format!("no point is in the classes {classes:?}, only in {list}");
            return Err(Error::new(
                path,
                cause,
                advise("give ", Setting::CLASSES, " one of those, or leave it out"),
            ));
        }
        let mixed = classes.is_empty() && self.0[GROUND] > 0 && present.len() > 1;
        Ok(mixed.then(|| {
            Message::from(format!("using every class: {list}; "))
                .set_to(Setting::CLASSES, GROUND)
                .text(" keeps only the ground")
        }))
    }
}

/// Refuses too many points from the headers alone.
pub(super) fn check_total(paths: &[&PathBuf]) -> Result<()> {
    let mut total = 0u64;
    for path in paths {
        total = total.saturating_add(open(path)?.0.header().number_of_points());
        check_count(path, total)?;
    }
    Ok(())
}

pub(super) fn read(path: &Path, classes: &[u8], census: &mut Census) -> Result<PointSet> {
    let (mut reader, mut set) = open(path)?;
    let mut batch = PointDataBuilder::new().for_header(reader.header()).build();
    let (size, extended) = (batch.record_len(), batch.format().is_extended);
    let damaged = |error| Error::damaged(path, format!("its points cannot be read: {error}"));
    while reader.fill_points(BATCH_BYTES / size as u64, &mut batch).map_err(damaged)? > 0 {
        let points = batch.x().zip(batch.y()).zip(batch.z());
        for (((x, y), z), record) in points.zip(batch.raw_bytes().chunks(size)) {
            let (class, withheld) = if extended {
                (record[16], record[15] & 0x04)
            } else {
                (record[15] & 0x1f, record[15] & 0x80)
            };
            if withheld == 0 {
                census.0[usize::from(class)] += 1;
                if classes.is_empty() || classes.contains(&class) {
                    set.push(path, [x, y, z])?;
                }
            }
        }
    }
    Ok(set)
}

/// The reader, and an empty set with the CRS and the unit of height.
fn open(path: &Path) -> Result<(Reader, PointSet)> {
    let file = File::open(path).map_err(|error| Error::io(path, error))?;
    open_checked(BufReader::new(file)).map_err(|cause| Error::damaged(path, cause))
}

type Outcome<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The `las` and `laz` crates allocate what a file asks for, so every size is first held against its length.
fn open_checked(mut file: BufReader<File>) -> Outcome<(Reader, PointSet)> {
    let length = file.get_ref().metadata()?.len();
    let raw = raw::Header::read_from(&mut file)?;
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
    let bytes = count.saturating_mul(raw.point_data_record_length.into());
    let compressed = raw.point_data_record_format & 0xc0 != 0;
    if bytes > if compressed { u64::MAX / 4 } else { length - start } {
        return Err(format!("its header counts {count} points, which is more than it holds").into());
    }
    let mut records = extended_records(&mut file, raw.evlr.unwrap_or_default(), length)?;
    file.rewind()?;
    let header = Header::new(&mut file)?;
    if compressed {
        check_compression(&mut file, &header, start, length)?;
    }
    records.extend(header.vlrs().iter().filter(|record| is_projection(record.user_id.as_bytes())).cloned());
    file.rewind()?;
    Ok((Reader::new(file)?, described(&records, header.has_wkt_crs())))
}

fn read_at<const N: usize>(file: &mut BufReader<File>, position: u64) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    file.seek(SeekFrom::Start(position))?;
    file.read_exact(&mut bytes).map(|()| bytes)
}

fn is_projection(user: &[u8]) -> bool {
    user.starts_with(b"LASF_Projection")
}

/// The records after the points that describe the CRS.
fn extended_records(file: &mut BufReader<File>, list: raw::header::Evlr, length: u64) -> Outcome<Vec<Vlr>> {
    let (mut position, mut records) = (list.start_of_first_evlr, Vec::new());
    for _ in 0..list.number_of_evlrs {
        let size = read_at(file, position.min(length) + 20).map_or(u64::MAX, u64::from_le_bytes);
        let end = position.saturating_add(60).saturating_add(size);
        if end > length {
            return Err("a record after the points runs past its end".into());
        }
        if is_projection(&read_at::<16>(file, position + 2)?) {
            file.seek(SeekFrom::Start(position))?;
            records.push(Vlr::new(raw::Vlr::read_from(&mut *file, true)?));
        }
        position = end;
    }
    Ok(records)
}

fn check_compression(file: &mut BufReader<File>, header: &Header, start: u64, length: u64) -> Outcome<()> {
    let vlr = header.laz_vlr()?;
    let size: u64 = vlr.items().iter().map(|item| u64::from(item.size())).sum();
    if size != u64::from(header.point_format().len()) || vlr.chunk_size() == 0 {
        return Err("its compression does not match its points".into());
    }
    // A compressor that could not seek leaves the offset of the chunk table at the end of the file.
    let mut table = i64::from_le_bytes(read_at(file, start)?);
    if table <= start as i64 {
        table = i64::from_le_bytes(read_at(file, length - 8)?);
    }
    let chunked =
        header.vlrs().iter().any(|record| record.record_id == 22204 && record.data.first() != Some(&1));
    if chunked && table > start as i64 {
        let chunks =
            read_at(file, table as u64 + 4).map_or(u64::MAX, |bytes| u32::from_le_bytes(bytes).into());
        if chunks > length / size || header.number_of_points() > chunks * u64::from(vlr.chunk_size()) {
            return Err(TOO_FEW.into());
        }
    }
    let chunks = chunks_for(file, &vlr, start, header.number_of_points())?;
    check_layers(file, &vlr, chunks, start + 8, length)
}

/// The number of chunks that `points` take.
fn chunks_for(file: &mut BufReader<File>, vlr: &LazVlr, start: u64, points: u64) -> Outcome<u64> {
    if !vlr.uses_variable_size_chunks() || points == 0 {
        return Ok(points.div_ceil(vlr.chunk_size().into()));
    }
    file.seek(SeekFrom::Start(start))?;
    let (table, mut left) = (ChunkTable::read_from(file, vlr)?, points);
    let last = table.as_ref().iter().position(|chunk| {
        left = left.saturating_sub(chunk.point_count);
        left == 0
    });
    Ok(last.ok_or(TOO_FEW)? as u64 + 1)
}

/// A chunk of LAS 1.4 points has its first point, their number, the size of each layer, and the layers.
fn check_layers(
    file: &mut BufReader<File>,
    vlr: &LazVlr,
    chunks: u64,
    mut position: u64,
    length: u64,
) -> Outcome<()> {
    let layers = |item: &LazItem| match item.item_type() {
        LazItemType::Point14 => 9,
        LazItemType::RGB14 | LazItemType::WavePacket14 => 1,
        LazItemType::RGBNIR14 => 2,
        LazItemType::Byte14(bytes) => u64::from(bytes),
        _ => 0,
    };
    let layers: u64 = vlr.items().iter().map(layers).sum();
    for _ in (0..chunks).take_while(|_| layers > 0) {
        let sizes = position + vlr.items_size() + 4;
        position = sizes + 4 * layers;
        for layer in 0..layers {
            position += u64::from(u32::from_le_bytes(read_at(file, sizes + 4 * layer)?));
        }
        if position > length {
            return Err("a chunk of points runs past its end".into());
        }
    }
    Ok(())
}

fn described(records: &[Vlr], prefers_wkt: bool) -> PointSet {
    let data =
        |id| records.iter().find(|record| record.record_id == id).map_or(&[][..], |record| &record.data);
    let wkt = String::from_utf8_lossy(data(2112));
    let wkt = wkt.split('\0').next().map(str::trim).filter(|wkt| wkt.contains('[')).map(String::from);
    let shorts: Vec<_> = data(34735).as_chunks().0.iter().copied().map(u16::from_le_bytes).collect();
    let doubles: Vec<_> = data(34736).as_chunks().0.iter().copied().map(f64::from_le_bytes).collect();
    let keys = geokeys::from_directory(&shorts, &doubles, data(34737));
    let both = if prefers_wkt { [wkt, keys] } else { [keys, wkt] };
    // Often only one of the two says anything of heights, and the keys may say nothing else.
    let stated = both.iter().flatten().find_map(|text| Crs::parse(text).ok()?.stated_height_unit());
    let height_unit =
        stated.or_else(|| geokeys::vertical_units(&Keys::from_parts(&shorts, &doubles, data(34737))?));
    PointSet { crs: both.into_iter().flatten().next(), height_unit, ..PointSet::default() }
}
