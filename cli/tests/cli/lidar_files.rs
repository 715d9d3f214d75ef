//! Writes LAS, LAZ and COPC.

use std::io::Cursor;

use las::point::{Classification, Format};
use las::{Builder, Point, Vlr, Writer};
use laz::{LasZipCompressor, LazVlrBuilder};

/// The west and south of the clouds, which are 64 m square.
pub const ORIGIN: [f64; 2] = [500_000.0, 5_000_000.0];

/// Hills in millimetres, with a lake, a crowded corner and some repeated positions.
pub fn cloud(count: u64) -> Vec<[f64; 3]> {
    let random =
        |k: u64| (k.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ k << 7).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32;
    let point = |k: u64| {
        let (seed, side) = (k - u64::from(k % 97 == 1), if k % 8 == 5 { 16_000 } else { 64_000 });
        let [x, y] = [random(2 * seed) % side, random(2 * seed + 1) % side].map(|n| n as f64);
        let z = (3000.0 * (x / 7000.0).sin() * (y / 9000.0).cos()).round() + (random(k) % 40) as f64;
        ((x - 40_000.0).hypot(y - 30_000.0) > 6000.0).then_some([
            0.001 * x + ORIGIN[0],
            0.001 * y + ORIGIN[1],
            0.001 * z,
        ])
    };
    (0..count).filter_map(point).collect()
}

/// Ground in UTM. Formats from 6 are those of LAS 1.4.
pub fn las(points: &[[f64; 3]], format: u8, records: Vec<Vlr>) -> Vec<u8> {
    let mut builder = Builder::from((1, if format < 6 { 2 } else { 4 }));
    builder.point_format = Format::new(format).unwrap();
    (builder.transforms.x.offset, builder.transforms.y.offset) = ORIGIN.into();
    let data = [1u16, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, 32632].map(u16::to_le_bytes).concat();
    builder.vlrs = records;
    builder.vlrs.push(Vlr { user_id: "LASF_Projection".into(), record_id: 34735, data, ..Vlr::default() });
    let format = builder.point_format;
    let mut writer = Writer::new(Cursor::new(Vec::new()), builder.into_header().unwrap()).unwrap();
    for (k, &[x, y, z]) in (0u16..999).cycle().zip(points) {
        let (gps_time, color) =
            (format.has_gps_time.then_some(k.into()), format.has_color.then(|| las::Color::new(k, 1, k)));
        let point = Point { x, y, z, gps_time, color, intensity: k, ..Point::default() };
        writer.write_point(Point { classification: Classification::Ground, ..point }).unwrap();
    }
    writer.into_inner().unwrap().into_inner()
}

/// With chunks of so many `points` each, or else one for each of the `groups`. Also gives where each group starts.
fn compressed(
    groups: &[Vec<[f64; 3]>],
    format: u8,
    points: Option<u32>,
    mut records: Vec<Vlr>,
) -> (Vec<u8>, Vec<u64>) {
    let builder = LazVlrBuilder::default().with_point_format(format, 0).unwrap();
    let vlr = match points {
        Some(points) => builder.with_fixed_chunk_size(points).build(),
        None => builder.with_variable_chunk_size().build(),
    };
    let (mut data, size) = (Vec::new(), vlr.items_size() as usize);
    vlr.write_to(&mut data).unwrap();
    // The writer would drop a record of compression, so this gets its name afterwards.
    records.push(Vlr { user_id: "laszip pending".into(), record_id: 22204, data, ..Vlr::default() });
    let mut file = las(&groups.concat(), format, records);
    let mut rest = &file.split_off(u32::from_le_bytes(*file[96..].first_chunk().unwrap()) as usize)[..];
    let name = file.windows(7).position(|bytes| bytes == b"pending").unwrap();
    file[name..name + 7].copy_from_slice(b"encoded");
    file[104] |= 0x80;
    let (mut out, mut starts) = (Cursor::new(Vec::new()), vec![file.len() as u64 + 8]);
    std::io::Write::write_all(&mut out, &file).unwrap();
    let mut compressor = LasZipCompressor::new(out, vlr).unwrap();
    for group in groups {
        compressor.compress_many(rest.split_off(..group.len() * size).unwrap()).unwrap();
        if points.is_none() {
            compressor.finish_current_chunk().unwrap();
            starts.push(compressor.get().position());
        }
    }
    compressor.done().unwrap();
    (compressor.into_inner().into_inner(), starts)
}

pub fn laz(points: &[[f64; 3]], format: u8, chunk: u32) -> Vec<u8> {
    compressed(&[points.to_vec()], format, Some(chunk), Vec::new()).0
}

/// Every fiftieth point is in the root, and the others are three levels down. Each quarter has its own page.
pub fn copc(points: &[[f64; 3]]) -> Vec<u8> {
    let mut nodes = std::collections::BTreeMap::<[i32; 3], Vec<_>>::new();
    for (k, p) in points.iter().enumerate() {
        let [x, y] = [0, 1].map(|axis| (p[axis] - ORIGIN[axis]) as i32 / 8);
        nodes.entry(if k % 50 == 0 { [0; 3] } else { [3, x, y] }).or_default().push(*p);
    }
    let mut data = [ORIGIN[0] + 32.0, ORIGIN[1] + 32.0, 28.0, 32.0, 1.0].map(f64::to_le_bytes).concat();
    data.resize(160, 0);
    let info = Vlr { user_id: "copc".into(), record_id: 1, data, ..Vlr::default() };
    let (mut file, starts) = compressed(&nodes.values().cloned().collect::<Vec<_>>(), 6, None, vec![info]);
    let entry = |[level, x, y]: [i32; 3], bytes: &[u64], count: i32| {
        [level, x, y, 0, bytes[0] as i32, 0, (bytes[1] - bytes[0]) as i32, count]
            .map(i32::to_le_bytes)
            .concat()
    };
    let entries = nodes
        .iter()
        .zip(starts.windows(2))
        .map(|((&key, node), bytes)| (key, entry(key, bytes, node.len() as i32)));
    let (entries, record) = (entries.collect::<Vec<_>>(), file.len());
    file.extend(b"\0\0copc\0\0\0\0\0\0\0\0\0\0\0\0\xe8\x03");
    file.resize(record + 60, 0);
    let mut root = entries[0].1.clone();
    for [x, y] in [[0, 0], [0, 1], [1, 0], [1, 1]] {
        let start = file.len() as u64;
        file.extend(entry([1, x, y], &[0, 0], 0));
        file.extend(
            entries[1..]
                .iter()
                .filter(|(key, _)| [key[1] / 4, key[2] / 4] == [x, y])
                .flat_map(|node| &node.1),
        );
        root.extend(entry([1, x, y], &[start, file.len() as u64], -1));
    }
    let page = [file.len(), root.len()].map(|n| (n as u64).to_le_bytes()).concat();
    file.extend(root);
    let length = (file.len() - record - 60) as u64;
    file[record + 20..record + 28].copy_from_slice(&length.to_le_bytes());
    file[235..247].copy_from_slice(&[&(record as u64).to_le_bytes()[..], &1u32.to_le_bytes()].concat());
    file[469..485].copy_from_slice(&page);
    file
}
