use std::collections::HashSet;
use std::io;
use std::ops::Range;
use std::sync::Mutex;

use crate::{
    Area, Block, ByteRange, Detail, Error, Focus, Grid, Limits, Options, Reader, Sampler, Selection, Surface,
    Terrain, Tin, Tracer, Welder, Window, decode, encode,
};

/// The last column and row of the test terrain, which has three blocks each way.
const LAST: u32 = 48;

fn source(column: u32, row: u32) -> f64 {
    let noise = (column * 7919 + row * 104_729).wrapping_pow(2).wrapping_mul(2_654_435_761) >> 29;
    f64::from(column * row / 8 + noise)
}

fn file() -> Vec<u8> {
    let heights: Vec<_> =
        (0..=LAST).flat_map(|row| (0..=LAST).map(move |column| source(column, row))).collect();
    let options = Options { block_size: Some(16), ..Options::within(1.0) };
    encode(&Grid::new(LAST + 1, &heights), &options).unwrap().bytes
}

fn opened<R: ByteRange>(source: R, selection: Selection) -> Terrain<R> {
    let mut terrain = Terrain::open(source, Limits::default()).unwrap();
    terrain.select(selection).unwrap();
    terrain
}

/// The edges inside the terrain that have a triangle on one side only.
fn cracks(pieces: &[Tin]) -> usize {
    let mut open = HashSet::new();
    for (tin, &[a, b, c]) in pieces.iter().flat_map(|tin| tin.triangles.iter().map(move |t| (tin, t))) {
        for edge in [[a, b], [b, c], [c, a]] {
            let [from, to] = edge.map(|k| tin.vertices[k as usize].map(f64::to_bits));
            if !open.remove(&[to, from]) {
                open.insert([from, to]);
            }
        }
    }
    let rim = [0.0, f64::from(LAST)].map(f64::to_bits);
    open.iter().filter(|[from, to]| !(0..2).any(|k| from[k] == to[k] && rim.contains(&from[k]))).count()
}

fn pieces(terrain: &Terrain<impl ByteRange>) -> Vec<Tin> {
    terrain.blocks().iter().map(|&number| terrain.piece(number).unwrap()).collect()
}

/// Notes what is read, and fails from `limit` on.
struct Watched {
    bytes: Vec<u8>,
    limit: u64,
    read: Mutex<Vec<Range<u64>>>,
}

impl ByteRange for Watched {
    fn read(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        if range.end > self.limit {
            return Err(io::ErrorKind::ConnectionReset.into());
        }
        self.read.lock().unwrap().push(range.clone());
        self.bytes.read(range)
    }

    fn length(&self) -> io::Result<u64> {
        self.bytes.length()
    }
}

#[test]
fn every_level_is_what_its_prefix_decodes_to_in_any_order_of_selection() {
    let bytes = file();
    let mut terrain = opened(&bytes, Selection::default());
    for (number, level) in terrain.header().clone().levels().iter().enumerate().rev() {
        let mut decoder = crate::Decoder::new(Limits::default());
        decoder.push(&bytes[..level.end_byte as usize]).unwrap();
        assert_eq!(terrain.select(Selection::new(Detail::Level(number))).unwrap(), number);
        assert_eq!(terrain.mesh().unwrap(), decoder.tin().unwrap());
        assert_eq!(terrain.vertices(), Some(level.vertices));
        let worst = (0..).zip(terrain.raster().unwrap()).map(|(k, z)| (z - source(k % 49, k / 49)).abs());
        assert!(worst.fold(0.0, f64::max) <= level.max_error);
    }
}

#[test]
fn a_box_reads_no_other_block() {
    let watched = Watched { bytes: file(), limit: u64::MAX, read: Mutex::default() };
    let terrain = opened(&watched, Selection::default().area(Area::Box([20.0, 20.0, 24.0, 22.0])));
    assert_eq!(terrain.blocks(), [4]);
    watched.read.lock().unwrap().clear();
    let raster = terrain.raster().unwrap();
    let read: u64 = watched.read.lock().unwrap().iter().map(|range| range.end - range.start).sum();
    assert!(read * 6 < watched.bytes.len() as u64);
    let whole = opened(file(), Selection::default()).raster().unwrap();
    assert_eq!(raster, (26..=28).flat_map(|row| whole[row * 49 + 20..][..5].to_vec()).collect::<Vec<_>>());
    assert_eq!(terrain.surface().unwrap().raster().unwrap(), raster);
}

#[test]
fn a_damaged_block_is_reported_once_and_meets_its_neighbours() {
    let mut bytes = file();
    let header = opened(&bytes, Selection::default()).header().clone();
    let mut index = crate::Index::new((*header).clone());
    for level in header.levels() {
        index.add_level(&bytes.read(level.directory.clone()).unwrap()).unwrap();
    }
    let level = (1..index.levels()).find(|&level| !index.run(level, 4).is_empty()).unwrap();
    bytes[index.run(level, 4).start as usize] ^= 1;
    assert!(matches!(opened(&bytes, Selection::default()).mesh(), Err(Error::Corrupt { .. })));

    let terrain = opened(&bytes, Selection::default().partial(true));
    let mesh = terrain.mesh().unwrap();
    assert!(mesh.max_error >= header.levels()[level - 1].max_error);
    assert_eq!(terrain.surface().unwrap().mesh().unwrap(), mesh);
    assert_eq!((cracks(&[mesh]), cracks(&pieces(&terrain))), (0, 0));
    let unstitched: Vec<_> = (0..9).map(|number| terrain.block(number).unwrap().tin(&[]).unwrap()).collect();
    assert!(cracks(&unstitched) > 0);
    let damage: Vec<_> = terrain.take_damage().iter().map(|damage| (damage.block, damage.levels)).collect();
    assert_eq!(damage, [(Some(4), level)]);
    assert!(terrain.take_damage().is_empty());

    let focused = opened(&bytes, Selection::default().partial(true).focus(Focus::new([24.0, 24.0], 4.0)));
    assert_eq!((cracks(&pieces(&focused)), focused.take_damage().len()), (0, 1));
}

#[test]
fn a_download_that_breaks_off_keeps_its_whole_levels_only_if_asked_to() {
    let bytes = file();
    let watched = Watched { limit: bytes.len() as u64 - 1, bytes, read: Mutex::default() };
    let mut terrain = Terrain::open(&watched, Limits::default()).unwrap();
    assert!(matches!(terrain.select(Selection::default()), Err(Error::Io(_))));
    assert_eq!(
        terrain.select(Selection::default().partial(true)).unwrap() + 2,
        terrain.header().levels().len()
    );
    assert_eq!((terrain.take_damage().len(), cracks(&pieces(&terrain))), (1, 0));
}

#[test]
fn a_focus_has_no_cracks_from_any_thread() {
    let terrain = opened(file(), Selection::default().focus(Focus::new([2.0, 2.0], 5.0)));
    let threaded = std::thread::scope(|scope| {
        let terrain = &terrain;
        let threads: Vec<_> =
            (0..9).map(|number| scope.spawn(move || terrain.piece(number).unwrap())).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect::<Vec<_>>()
    });
    assert_eq!((cracks(&threaded), &threaded), (0, &pieces(&terrain)));
    let mesh = terrain.mesh().unwrap();
    assert!(mesh.vertices.len() * 2 < decode(&file()).unwrap().vertices.len());
    assert_eq!(terrain.surface().unwrap().mesh().unwrap(), mesh);
}

#[test]
fn what_the_file_lacks_is_a_typed_error() {
    let mut terrain = Terrain::open(file(), Limits::default()).unwrap();
    assert!(matches!(terrain.mesh(), Err(Error::NoSelection)));
    assert!(matches!(terrain.block(0), Err(Error::NoSelection)));
    let mut refusal = |selection| terrain.select(selection).unwrap_err();
    assert!(matches!(refusal(Selection::new(Detail::Level(usize::MAX))), Error::NoLevel { .. }));
    for error in [0.1, -1.0, f64::NAN] {
        assert!(matches!(refusal(Selection::new(Detail::Within(error))), Error::NoLevelWithin { .. }));
    }
    let far = Window { x: u32::MAX, y: 0, width: u32::MAX, height: 1 };
    for area in [Area::Box([90.0, 0.0, 99.0, 9.0]), Area::Box([f64::NAN, 0.0, 9.0, 9.0]), Area::Cells(far)] {
        assert!(matches!(refusal(Selection::default().area(area)), Error::BoxOutside { .. }));
    }
    assert!(matches!(Focus::near(terrain.header(), [1e6, 0.0], None), Err(Error::FocusOutside { .. })));
}

#[test]
fn no_argument_causes_a_panic() {
    let terrain = opened(file(), Selection::default());
    let (reader, header): (&Reader<_>, _) = (terrain.reader(), terrain.header());
    let (focus, huge) = (Focus::new([f64::NAN; 2], f64::NAN), u32::MAX);
    for number in [9, usize::MAX] {
        let mut block = Block::new(header, number, &Limits::default());
        let results = [
            reader.block(number, 0).map(drop),
            reader.focused_block(number, &focus).map(drop),
            reader.refine(&mut block, 1),
            block.add_level(&[]),
            terrain.piece(number).map(drop),
            terrain.coarser_block(number, usize::MAX).map(drop),
            Surface::new(header, Limits::default()).add_level(number, &[]).map(drop),
        ];
        assert!(results.iter().all(|result| matches!(result, Err(Error::NoBlock { last: 8, .. }))));
        assert_eq!((block.cells().cells(), block.vertices(), focus.levels(header, number, 3)), (0, 0, 0));
        assert!(block.raster(header.window()).iter().all(|height| height.is_nan()));
        assert!(block.tin(&[]).unwrap().triangles.is_empty());
        assert_eq!(Sampler::new(block).height(1.0, 1.0), None);
    }
    let block = terrain.block(0).unwrap();
    assert!(block.raster(Window { x: 0, y: 0, width: huge, height: huge }).is_empty());
    assert!(block.raster(Window { x: 0, y: 0, width: 0, height: 5 }).is_empty());
    assert!(block.raster(Window { x: huge, y: 1 << 31, width: 2, height: 2 }).iter().all(|z| z.is_nan()));
    let endless = Window { x: 1, y: 1, width: huge, height: huge };
    assert_eq!(reader.blocks_in(endless).len(), 9);
    assert!(!Welder::new(Some(endless)).add(&block, &[]).unwrap().triangles.is_empty());

    let options = Options { block_size: Some(32), ..Options::within(0.0) };
    let heights: Vec<_> = (0..65 * 33).map(|k| source(k % 65, k / 65)).collect();
    let other = opened(encode(&Grid::new(65, &heights), &options).unwrap().bytes, Selection::default());
    assert_eq!(block.tin(&[&other.block(1).unwrap()]).unwrap(), block.tin(&[]).unwrap());

    let loose = Tin { triangles: vec![[0, 1, 2]], ..Tin::default() };
    assert_eq!(Tracer::new([0.0]).add(&loose), []);
}
