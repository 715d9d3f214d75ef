//! Any bytes, with their CRCs repaired, through both ways to decode, with the reference decoder as the judge.

#![no_main]

use tinz::{
    Area, Block, Decoder, Detail, Error, Focus, Header, Index, Limits, Sampler, Selection, Surface, Terrain,
    Tin, Window,
};
use tinz_conformance::cells::Raster;
use tinz_conformance::{File, Int};

/// The work on cells follows from the lattice and not from the bytes. This is 128 by 128.
const MOST_CELLS: u64 = 1 << 14;
/// A selection lists its blocks, even those of a file that is cut short.
const MOST_BLOCKS: u64 = 1 << 12;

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

fn use_mesh(tin: Tin) {
    assert!(tin.triangles.as_flattened().iter().all(|&index| (index as usize) < tin.vertices.len()));
    assert!(tin.vertices.as_flattened().iter().all(|value| value.is_finite()));
}

/// Whatever was decoded, also before a fault, must be a mesh that every query can use.
fn use_surface(surface: &Surface) {
    surface.mesh().into_iter().for_each(use_mesh);
    for block in surface.blocks().take(4) {
        let (cells, sampler) = (block.cells(), Sampler::new(block));
        block.raster(Window { width: cells.width.min(8), height: cells.height.min(8), ..cells });
        let [west, south, east, north] = surface.header().georef().bounds(cells);
        sampler.height(west.midpoint(east), south.midpoint(north));
        sampler.height(east, north);
    }
}

/// Reads one part by range, chosen by `dice`. A sound file must give it, and no file may cause a panic.
fn use_part(mut terrain: Terrain<&[u8]>, dice: usize, is_sound: bool) {
    let header = terrain.header().clone();
    let (level, all) = (dice / 8 % header.levels().len(), header.window());
    let places = [header.georef().to_world(1.0, 1.0)];
    let corner = Window { x: all.width / 2, y: all.height / 2, ..all };
    let selection = match dice % 4 {
        0 => Selection::new(Detail::Level(level)),
        1 => Selection::new(Detail::Within(header.levels()[level].max_error)).area(Area::Cells(corner)),
        2 => Selection::default().area(Area::Positions(&places)),
        _ => Selection::default().focus(Focus::new(places[0], 1.0)),
    };
    let read = terrain.select(selection.partial(dice & 4 != 0)).and_then(|_| terrain.surface());
    assert!(!is_sound || !matches!(read, Err(Error::Corrupt { .. } | Error::Truncated { .. })), "{read:?}");
    // Only the last level's seams must agree, so even a sound file may have no mesh here.
    terrain.mesh().into_iter().for_each(use_mesh);
    let _ = terrain.heights(&places);
}

/// Triangles in an order of their own.
fn faces(triangles: impl Iterator<Item = [[f64; 3]; 3]>) -> Vec<[[u64; 3]; 3]> {
    let mut faces: Vec<_> =
        triangles.map(|face| face.map(|p| p.map(|value| (value + 0.0).to_bits()))).collect();
    faces.iter_mut().for_each(|face| face.sort_unstable());
    faces.sort_unstable();
    faces
}

fn compare_meshes(surface: &Surface, file: &File) {
    let tin = surface.mesh().expect("a sound file has a mesh");
    let (_, terrain) = file.levels.last().expect("a file has a level");
    // Where blocks touch only at a corner and differ there, a decoder may take either height.
    if terrain.vertices.windows(2).any(|pair| pair[0][..2] == pair[1][..2]) {
        return;
    }
    let ours = tin.triangles.iter().map(|face| face.map(|k| tin.vertices[k as usize]));
    let theirs = terrain.triangles.iter().map(|face| face.map(|k| file.header.to_world(terrain.vertices[k])));
    assert!(faces(ours) == faces(theirs));
    // The same goes for colours on a seam, where only an encoder promises that the blocks agree.
    if let (Some(painted), 1) = (file.colours.last(), surface.header().blocks()) {
        let theirs: Vec<_> = painted.iter().map(|(&p, &colour)| (file.header.to_world(p), colour)).collect();
        assert_eq!(tin.colors.len(), tin.vertices.len());
        assert!(
            tin.vertices.iter().zip(&tin.colors).all(|(&p, rgb)| theirs.contains(&(p, rgb.map(Int::from))))
        );
    }
}

fn compare_raster(surface: &Surface, file: &File, Raster { origin, rows }: &Raster) {
    let is_there = |block: &&Block| [block.cells().x, block.cells().y].map(Int::from) == *origin;
    let block = surface.blocks().find(is_there).expect("both decoders have the block");
    let window = Window { width: rows[0].len() as u32, height: rows.len() as u32, ..block.cells() };
    let ours = block.raster(window).into_iter().map(|height| (!height.is_nan()).then_some(height));
    assert!(ours.eq(rows.iter().flatten().map(|z| z.map(|z| file.header.to_world([0, 0, z])[2]))));
}

fn compare(surface: &Surface, file: &File) {
    match file.rasters.values().last() {
        Some(blocks) => blocks.values().for_each(|raster| compare_raster(surface, file, raster)),
        None => compare_meshes(surface, file),
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (mut bytes, mut limits) = (input.to_vec(), Limits::default());
    limits.max_blocks = MOST_BLOCKS;
    repair(&mut bytes, &limits);
    if matches!(Header::parse(&bytes, &limits), Ok(Some(header)) if header.mesh_levels() < header.levels().len())
    {
        limits.max_cells = MOST_CELLS;
    }
    let mut decoder = Decoder::new(limits);
    let pushed = bytes
        .chunks(1 + bytes.len() % 97)
        .try_for_each(|piece| decoder.push(piece))
        .and_then(|()| decoder.finish());
    decoder.surface().into_iter().for_each(use_surface);
    if matches!(pushed, Err(Error::Limit { .. })) {
        return;
    }
    let theirs = tinz_conformance::decode(&bytes);
    let open = || Terrain::open(&bytes[..], limits);
    let ranged =
        open().and_then(|mut terrain| terrain.select(Selection::default()).and_then(|_| terrain.surface()));
    assert_eq!(pushed.is_ok(), theirs.is_ok(), "{pushed:?} against {:?}", theirs.err());
    assert_eq!(ranged.is_ok(), theirs.is_ok(), "by range, {:?} against {:?}", ranged.err(), theirs.err());
    if let Ok(file) = &theirs {
        decoder.surface().into_iter().chain(&ranged).for_each(|surface| compare(surface, file));
    }
    if let Ok(terrain) = open() {
        use_part(terrain, crc32fast::hash(input) as usize, theirs.is_ok());
    }
});
