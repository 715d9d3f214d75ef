//! The records of a LAS file that describe its CRS.

use std::io::{Seek, SeekFrom};

use las::{Header, Vlr, raw};

use super::bytes::{Bytes, Outcome, read_at};
use crate::Crs;
use crate::crs::geokeys;
use crate::crs::keys::Keys;
use crate::scattered::PointSet;

/// An empty set with the CRS and the unit of height. `extended` lists the records after the points.
pub fn describe(
    file: &mut Bytes,
    header: &Header,
    extended: raw::header::Evlr,
    length: u64,
) -> Outcome<PointSet> {
    let mut records = extended_records(file, extended, length)?;
    records.extend(header.vlrs().iter().filter(|record| is_projection(record.user_id.as_bytes())).cloned());
    Ok(described(&records, header.has_wkt_crs()))
}

fn is_projection(user: &[u8]) -> bool {
    user.starts_with(b"LASF_Projection")
}

/// The records after the points that describe the CRS.
fn extended_records(file: &mut Bytes, list: raw::header::Evlr, length: u64) -> Outcome<Vec<Vlr>> {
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
