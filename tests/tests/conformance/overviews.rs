//! Overviews, the index in pages, and each block's own error.

use std::io;
use std::ops::Range;
use std::sync::Mutex;

use quickcheck::Gen;
use tinz::{
    Area, ByteRange, Detail, Effort, Error, Focus, Index, Limits, Place, Reader, Selection, Surface, Terrain,
    Welder, Window,
};

use crate::check::{Case, pushed, shape_of};
use crate::levels::{flood, hills};
use crate::random::{choices, for_grids, one_of, under};

/// Mountains in one corner, that fade to a plain.
fn continent(width: usize, height: usize) -> Case {
    let mut case =
        Case::new(width, height, 2.0, |x, y| (hills(3.0 * x, 3.0 * y) * 40.0 / (20.0 + x + y)).round());
    (case.options.block_size, case.options.effort) = (Some(16), Effort::Fast);
    case
}

/// Random grids of more than sixteen blocks, most of them with voids.
fn for_wide_grids(seed: u64, tests: u64, property: impl Fn(&Case, &mut Gen)) {
    for_grids(seed, tests, 150, |mut case| {
        let g = &mut choices(&case);
        if under(g, 4) > 0 {
            flood(&mut case, g);
        }
        (case.options.block_size, case.options.effort) = (Some(16), Effort::Fast);
        case.options.max_error = case.options.max_error.map(|error| error.max(4.0));
        if (case.width - 1).div_ceil(16) * (case.height() - 1).div_ceil(16) > 16 {
            property(&case, g);
        }
    });
}

#[test]
fn overviews_are_levels_like_any_other() {
    for_wide_grids(41, 24, |case, _| {
        let header = pushed(&case.assert_round_trip().bytes).header().unwrap().clone();
        assert_eq!((header.format(), header.tilings()[0].blocks().len()), (2, 1));
        assert!(header.levels().is_sorted_by(|a, b| a.max_error >= b.max_error));
    });
}

#[test]
fn a_file_of_few_blocks_or_with_no_overviews_is_format_1() {
    let (mut many, few) = (continent(100, 100), continent(65, 65));
    let with = many.encode().bytes;
    many.options.no_overviews = true;
    let without = many.encode().bytes;
    let formats =
        [&with, &without, &few.encode().bytes].map(|bytes| pushed(bytes).header().unwrap().format());
    assert_eq!(formats, [2, 1, 1]);
    assert_eq!(shape_of(&tinz::decode(&with).unwrap()), shape_of(&tinz::decode(&without).unwrap()));
}

#[test]
fn blocks_of_any_tiling_and_level_meet_within_their_own_errors() {
    for_wide_grids(42, 30, |case, g| {
        let bytes = case.encode().bytes;
        let mut reader = Reader::open(&bytes[..], Limits::default()).unwrap();
        reader.load(usize::MAX).unwrap();
        let header = reader.header().clone();
        let (mut open, mut chosen) = (Vec::from_iter(header.tilings()[0].blocks()), Vec::new());
        while let Some(number) = open.pop() {
            let (children, levels) = (header.children(number), header.tiling_of(number).unwrap().levels());
            if children.is_empty() || under(g, 4) == 0 {
                chosen.push(reader.block(number, 1 + one_of(g, &Vec::from_iter(levels))).unwrap());
            } else {
                open.extend(children);
            }
        }
        chosen.sort_by_key(|block| (block.cells().y, block.cells().x));
        let (mut welder, mut whole) = (Welder::new(None), tinz::Tin::default());
        for block in &chosen {
            let beside = header.blocks_beside(block.number());
            let neighbours: Vec<_> = chosen.iter().filter(|other| beside.contains(&other.number())).collect();
            let (piece, listing) = (block.tin(&neighbours).unwrap(), reader.listing(block.number()).unwrap());
            case.assert_error_holds(&piece);
            assert!(listing.is_empty() || piece.max_error <= listing.max_error(block.levels() - 1));
            let [low, high] = listing.height_range();
            assert!(block.tin(&[]).unwrap().vertices.iter().all(|p| (low..=high).contains(&p[2])));
            whole.append(welder.add(block, &neighbours).unwrap());
        }
        case.assert_no_cracks(&whole);
    });
}

#[test]
fn a_box_and_a_focus_keep_their_errors_without_cracks() {
    for_wide_grids(43, 25, |case, g| {
        let mut terrain = Terrain::open(case.encode().bytes, Limits::default()).unwrap();
        let wanted = one_of(g, terrain.header().levels()).max_error;
        let (x, y) = (under(g, case.width - 1) as u32, under(g, case.height() - 1) as u32);
        let area = Area::Cells(Window { x, y, width: 50, height: 50 });
        terrain.select(Selection::new(Detail::Within(wanted)).area(area)).unwrap();
        let mesh = terrain.mesh().unwrap();
        assert!(mesh.max_error <= wanted);
        case.assert_error_holds(&mesh);
        let focus = Focus::new(case.georef.to_world(x.into(), y.into()), 2.0 * case.georef.transform[1]);
        terrain.select(Selection::default().focus(focus)).unwrap();
        let mesh = terrain.mesh().unwrap();
        case.assert_no_cracks(&mesh);
        case.assert_error_holds(&mesh);
        let raster = terrain.raster().unwrap();
        assert!(raster.iter().zip(&case.samples).all(|(height, sample)| sample.is_nan() || !height.is_nan()));
    });
}

/// Notes each round of requests: a prefetch, or a read of bytes that none has asked for.
struct Watched(Vec<u8>, Mutex<Vec<Vec<Range<u64>>>>);

impl ByteRange for Watched {
    fn read(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        self.prefetch(std::slice::from_ref(&range))?;
        self.0.read(range)
    }

    fn length(&self) -> io::Result<u64> {
        self.0.length()
    }

    fn prefetch(&self, ranges: &[Range<u64>]) -> io::Result<()> {
        let mut rounds = self.1.lock().unwrap();
        let is_known = |range: &Range<u64>| {
            rounds.iter().flatten().any(|known| known.start <= range.start && range.end <= known.end)
        };
        let fresh: Vec<_> =
            ranges.iter().filter(|range| !range.is_empty() && !is_known(range)).cloned().collect();
        rounds.extend((!fresh.is_empty()).then_some(fresh));
        Ok(())
    }
}

/// The rounds and the bytes that a selection's raster takes.
fn cost(bytes: &[u8], selection: Selection) -> (usize, u64) {
    let source = Watched(bytes.to_vec(), Mutex::default());
    let mut terrain = Terrain::open(&source, Limits::default()).unwrap();
    terrain.select(selection).unwrap();
    terrain.raster().unwrap();
    let rounds = source.1.lock().unwrap();
    (rounds.len(), rounds.iter().flatten().map(|range| range.end - range.start).sum())
}

#[test]
fn a_place_takes_four_rounds_and_a_plain_stops_early() {
    let case = continent(500, 400);
    let bytes = case.encode().bytes;
    let header = pushed(&bytes).header().unwrap().clone();
    assert!(header.levels()[0].end_byte < 1000);
    let (rounds, read) = cost(&bytes, Selection::default().area(Area::Positions(&[[30.0, 390.0]])));
    assert!(rounds == 4 && 10 * read < bytes.len() as u64, "{rounds} rounds, {read} of {}", bytes.len());

    // Just under the error of the level before, which only the roughest blocks reach.
    let level = header.levels().len() - 2;
    let area = Area::Cells(Window { x: 100, y: 100, width: 390, height: 290 });
    let [by_error, by_number] =
        [Detail::Within(0.95 * header.levels()[level - 1].max_error), Detail::Level(level)]
            .map(|detail| cost(&bytes, Selection::new(detail).area(area)).1);
    assert!(by_error < by_number, "{by_error} against {by_number}");

    let mut terrain = Terrain::open(&bytes, Limits::default()).unwrap();
    terrain.select(Selection::default().focus(Focus::new([3.0, 3.0], 4.0))).unwrap();
    assert!(4 * terrain.blocks().len() < header.blocks(), "far from a focus, overviews stand in");
}

#[test]
fn a_damaged_page_loses_only_its_own_blocks() {
    let case = continent(200, 150);
    let bytes = case.encode().bytes;
    let header = pushed(&bytes).header().unwrap().clone();
    let (first, open) = (header.tiling_at(usize::MAX).levels().start, Terrain::open);
    let index = header.levels()[first].directory.clone();
    let mut sound = open(bytes.clone(), Limits::default()).unwrap();
    sound.select(Selection::default()).unwrap();
    // The last page's entry in the table, and the page itself.
    for byte in [index.start + 3 * 8, index.start + 3 * 8 + 7, index.end - 9] {
        let mut damaged = bytes.clone();
        damaged[byte as usize] ^= 0x55;
        let mut terrain = open(damaged, Limits::default()).unwrap();
        terrain.select(Selection::default()).unwrap();
        assert!(matches!(terrain.raster(), Err(Error::Corrupt { place: Place::Page { page: 3, .. }, .. })));
        terrain.select(Selection::default().partial(true)).unwrap();
        for (k, (height, right)) in terrain.raster().unwrap().iter().zip(sound.raster().unwrap()).enumerate()
        {
            assert!(if k % 200 >= 128 && k / 200 >= 128 { height.is_nan() } else { *height == right });
        }
        assert_eq!(terrain.take_damage().len(), 5 * 2);
    }
}

#[test]
fn a_program_that_knows_no_overviews_gets_whole_terrains() {
    let case = continent(120, 90);
    let bytes = case.encode().bytes;
    let fetch = |range: Range<u64>| &bytes[range.start as usize..range.end as usize];
    let mut reader = Reader::open(&bytes[..], Limits::default()).unwrap();
    let header = reader.header().clone();
    let (mut index, mut surface) = (Index::new((*header).clone()), Surface::new(&header, Limits::default()));
    for (number, level) in header.levels().iter().enumerate() {
        reader.load(number + 1).unwrap();
        let (mut welder, mut tin) = (Welder::new(None), tinz::Tin::default());
        for block in reader.blocks_in(header.window()) {
            tin.append(welder.add(&reader.block(block, number + 1).unwrap(), &[]).unwrap());
        }
        assert!(tin.max_error <= level.max_error);
        assert_eq!(case.assert_error_holds(&tin).len(), case.samples.len());
        index.add_level(fetch(level.directory.clone())).unwrap();
        for block in 0..header.blocks() {
            surface.add_level(block, fetch(index.run(number, block))).unwrap();
        }
    }
    assert_eq!(surface.mesh().unwrap(), tinz::decode(&bytes).unwrap());
}
