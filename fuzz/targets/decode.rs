//! Any bytes, with their CRCs repaired, through the decoder and the reference decoder.

#![no_main]

use tinz::{Decoder, Error, Focus, Header, Index, Limits, Reader, Sampler, Window};
use tinz_conformance::cells::Raster;
use tinz_conformance::{File, Int};

/// The work on cells follows from the lattice and not from the bytes. This is 128 by 128.
const MOST_CELLS: u64 = 1 << 14;

fn repair_packets(bytes: &mut [u8], range: std::ops::Range<u64>, size: usize) {
    let end = range.end.min(bytes.len() as u64) as usize;
    for packet in bytes[range.start.min(end as u64) as usize..end].chunks_mut(size) {
        if let Some((payload, crc)) = packet.split_last_chunk_mut() {
            *crc = crc32fast::hash(payload).to_le_bytes();
        }
    }
}

/// Follows the table at the start of an index, which ends where its first page starts.
fn repair_pages(index: &mut [u8]) -> Option<()> {
    let page = |index: &[u8], at: u64| {
        let entry = u64::from_le_bytes(*index.get(at as usize..)?.first_chunk()?);
        let (offset, length) = (entry % (1 << 48), entry >> 48);
        Some(offset..offset + length)
    };
    for at in (0..page(index, 0)?.start).step_by(8) {
        repair_packets(index, page(index, at)?, usize::MAX);
    }
    Some(())
}

fn repair(bytes: &mut [u8], limits: &Limits) -> Option<()> {
    let end = match *bytes.get(5..7)? {
        [low @ ..0x80, _] => 10 + u64::from(low),
        [low, high] => 11 + u64::from(low & 0x7f) + 128 * u64::from(high),
        _ => return None,
    };
    repair_packets(bytes, 0..end, usize::MAX);
    let header = Header::parse(bytes, limits).ok()??;
    let mut index = Index::new(header.clone());
    for (number, level) in header.levels().iter().enumerate() {
        let directory = bytes.get_mut(level.directory.start as usize..level.directory.end as usize)?;
        if header.format() == 1 {
            repair_packets(directory, 0..u64::MAX, 4096);
        } else {
            repair_pages(directory);
        }
        index.add_level(directory).ok()?;
        for block in header.tiling_at(number).blocks() {
            repair_packets(bytes, index.run(number, block), 4096);
        }
    }
    Some(())
}

/// Whatever was decoded, also before a fault, must be a mesh that every query can use.
fn use_terrain(decoder: &Decoder) {
    if let Ok(tin) = decoder.tin() {
        assert!(tin.triangles.as_flattened().iter().all(|&index| (index as usize) < tin.vertices.len()));
        assert!(tin.vertices.as_flattened().iter().all(|value| value.is_finite()));
    }
    for block in decoder.blocks().take(4) {
        let (cells, sampler) = (block.cells(), Sampler::new(block));
        block.raster(Window { width: cells.width.min(8), height: cells.height.min(8), ..cells });
        let [west, south, east, north] = decoder.header().expect("it has blocks").georef().bounds(cells);
        sampler.height(west.midpoint(east), south.midpoint(north));
        sampler.height(east, north);
    }
}

/// Triangles in an order of their own.
fn faces(triangles: impl Iterator<Item = [[f64; 3]; 3]>) -> Vec<[[u64; 3]; 3]> {
    let mut faces: Vec<_> =
        triangles.map(|face| face.map(|p| p.map(|value| (value + 0.0).to_bits()))).collect();
    faces.iter_mut().for_each(|face| face.sort_unstable());
    faces.sort_unstable();
    faces
}

fn compare_meshes(decoder: &Decoder, file: &File) {
    let tin = decoder.tin().expect("a sound file has a mesh");
    let (_, terrain) = file.levels.last().expect("a file has a level");
    let ours = tin.triangles.iter().map(|face| face.map(|k| tin.vertices[k as usize]));
    let theirs = terrain.triangles.iter().map(|face| face.map(|k| file.header.to_world(terrain.vertices[k])));
    assert!(faces(ours) == faces(theirs));
}

fn compare_raster(decoder: &Decoder, file: &File, Raster { origin, rows }: &Raster) {
    let mut blocks = decoder.blocks();
    let block = blocks.find(|block| [block.cells().x, block.cells().y].map(Int::from) == *origin);
    let block = block.expect("both decoders have the block");
    let window = Window { width: rows[0].len() as u32, height: rows.len() as u32, ..block.cells() };
    let ours = block.raster(window).into_iter().map(|height| (!height.is_nan()).then_some(height));
    assert!(ours.eq(rows.iter().flatten().map(|z| z.map(|z| file.header.to_world([0, 0, z])[2]))));
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (mut bytes, mut limits) = (input.to_vec(), Limits::default());
    repair(&mut bytes, &limits);
    if matches!(Header::parse(&bytes, &limits), Ok(Some(header)) if header.mesh_levels() < header.levels().len())
    {
        limits.max_cells = MOST_CELLS;
    }
    let mut decoder = Decoder::new(limits);
    let ours = bytes
        .chunks(1 + bytes.len() % 97)
        .try_for_each(|piece| decoder.push(piece))
        .and_then(|()| decoder.finish());
    use_terrain(&decoder);
    if matches!(ours, Err(Error::Limit { .. })) {
        return;
    }
    let theirs = tinz_conformance::decode(&bytes);
    assert_eq!(ours.is_ok(), theirs.is_ok(), "{ours:?} against {:?}", theirs.err());
    if let (Ok(file), Ok(mut reader)) = (theirs, Reader::open(&bytes[..], limits)) {
        match file.rasters.values().last() {
            Some(blocks) => blocks.values().for_each(|raster| compare_raster(&decoder, &file, raster)),
            None => compare_meshes(&decoder, &file),
        }
        reader.load(usize::MAX).expect("a sound file loads");
        let focus = Focus::new(reader.header().georef().to_world(1.0, 1.0), 1.0);
        reader.focused_block(0, &focus).expect("a sound block can be focused");
    }
});
