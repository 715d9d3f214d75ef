//! Files in pieces, cut, damaged, and read in part.

use std::ops::Range;
use std::sync::Mutex;

use tinz::{Block, ByteRange, Decoder, Error, Header, Index, Limits, Reader, Welder};
use tinz_conformance::Fault;

use crate::check::{Case, assert_both_refuse, pushed, shape_of};
use crate::corpus::vector;
use crate::random::{choices, for_grids, under};

fn assert_split_is_invisible(bytes: &[u8], mut next_length: impl FnMut() -> usize) {
    let (mut decoder, mut rest) = (Decoder::new(Limits::default()), bytes);
    while !rest.is_empty() {
        decoder.push(rest.split_off(..next_length().min(rest.len())).unwrap()).unwrap();
    }
    decoder.finish().unwrap();
    let (whole, split) = (pushed(bytes), decoder);
    let [a, b] = [&whole, &split].map(|decoder| decoder.tin().unwrap());
    assert_eq!((a.vertices, a.triangles, a.max_error), (b.vertices, b.triangles, b.max_error));
    assert!(
        whole.blocks().map(|b| b.work().in_circle_tests).eq(split.blocks().map(|b| b.work().in_circle_tests))
    );
}

#[test]
fn any_split_of_the_bytes_gives_the_same_result() {
    for_grids(11, 40, 50, |case| {
        let (bytes, mut g) = (case.encode().bytes, choices(&case));
        assert_split_is_invisible(&bytes, || 1);
        assert_split_is_invisible(&bytes, || under(&mut g, 200));
    });
    for length in [1, 1000, 4095, 4097] {
        assert_split_is_invisible(&vector("valid/sorted-slots-and-packets"), || length);
    }
}

fn assert_prefixes_are_sound(case: &Case, stride: usize) {
    let bytes = case.encode().bytes;
    let mut seen = None;
    for length in (0..bytes.len()).step_by(stride) {
        assert_eq!(assert_both_refuse(&bytes[..length]), Fault::Cut);
        let decoder = pushed(&bytes[..length]);
        let tin = decoder.tin().unwrap();
        assert!(decoder.level().is_none() || tin.max_error.is_finite());
        let state = Some((shape_of(&tin), tin.max_error));
        if decoder.level().is_some() && state != seen {
            case.assert_no_cracks(&tin);
            case.assert_error_holds(&tin);
            case.assert_all_ground(&decoder);
        }
        seen = state;
    }
}

#[test]
fn every_truncation_is_a_sound_terrain() {
    for_grids(12, 25, 26, |case| assert_prefixes_are_sound(&case, 1));
}

#[test]
fn truncation_between_the_packets_of_a_run_is_a_sound_terrain() {
    let mut case = Case::new(224, 112, 1.0, |x, y| (x * x * 7.0 + y * y * y * 3.0 + x * y) % 251.0);
    (case.options.effort, case.options.block_size) = (tinz::Effort::Fast, Some(112));
    let file = tinz_conformance::decode(&case.encode().bytes).unwrap();
    assert!(file.header.levels.iter().any(|level| level.runs > 4096 * file.header.blocks()));
    assert_prefixes_are_sound(&case, 12001);
}

#[test]
fn every_flipped_bit_is_caught() {
    for_grids(13, 10, 20, |case| {
        let mut bytes = case.encode().bytes;
        for bit in 0..8 * bytes.len() {
            bytes[bit / 8] ^= 1 << (bit % 8);
            assert_both_refuse(&bytes);
            bytes[bit / 8] ^= 1 << (bit % 8);
        }
    });
}

/// Damage behind a mended CRC reaches the rules of the traversal.
#[test]
fn the_decoders_agree_on_damage_behind_a_good_crc() {
    for name in ["example", "voids", "flips-and-drops", "every-lattice-point", "extreme-coordinates"] {
        let good = vector(&format!("valid/{name}"));
        let file = tinz_conformance::decode(&good).unwrap();
        for ((end, _), entry) in file.levels.iter().zip(&file.header.levels) {
            let payload = end - entry.runs as usize..end - 4;
            for bit in 8 * payload.start..8 * payload.end {
                let mut bytes = good.clone();
                bytes[bit / 8] ^= 1 << (bit % 8);
                let crc = crc32fast::hash(&bytes[payload.clone()]);
                bytes[payload.end..*end].copy_from_slice(&crc.to_le_bytes());
                if tinz_conformance::decode(&bytes).is_ok() {
                    crate::check::assert_decoders_agree(&bytes);
                } else {
                    assert_both_refuse(&bytes);
                }
            }
        }
    }
}

#[test]
fn limits_are_obeyed_to_the_last_vertex_and_cell() {
    let case = Case::new(40, 30, 0.0, |x, y| (x * y) % 7.0);
    let file = case.encode();
    let push = |vertices, cells| {
        let mut limits = Limits::default();
        (limits.max_vertices, limits.max_cells) = (vertices, cells);
        let mut decoder = Decoder::new(limits);
        decoder.push(&file.bytes).inspect_err(|_| assert_eq!(decoder.blocks().count(), 0))
    };
    let vertices = file.summary.vertices;
    push(vertices, 1200).unwrap();
    assert!(matches!(push(vertices - 1, 1200), Err(Error::Limit { what: "vertices", .. })));
    assert!(matches!(
        push(vertices, 1199),
        Err(Error::Limit { what: "cells", declared: 1200, limit: 1199, .. })
    ));

    let mut limits = Limits::default();
    limits.max_vertices = vertices / 2;
    let block = Reader::open(&file.bytes, limits).and_then(|mut reader| {
        reader.load(usize::MAX)?;
        reader.block(0, usize::MAX)
    });
    assert!(matches!(block, Err(Error::Limit { .. })));
}

struct Counting(Vec<u8>, Mutex<Vec<Range<u64>>>);

impl ByteRange for Counting {
    fn read(&self, range: Range<u64>) -> std::io::Result<Vec<u8>> {
        self.1.lock().unwrap().push(range.clone());
        self.0.read(range)
    }

    fn length(&self) -> std::io::Result<u64> {
        self.0.length()
    }
}

#[test]
fn a_reader_reads_only_what_it_needs() {
    for_grids(14, 30, 70, |case| {
        let source = Counting(case.encode().bytes, Mutex::default());
        let bytes_read = || source.1.lock().unwrap().drain(..).flatten().collect::<Vec<u64>>();
        let header = Header::parse(&source.0, &Limits::default()).unwrap().unwrap();
        let mut g = choices(&case);
        let (levels, block) = (1 + under(&mut g, header.levels().len()), under(&mut g, header.blocks()));
        let directories: Vec<_> = header.levels()[..levels].iter().map(|l| l.directory.clone()).collect();
        let mut index = Index::new(header);
        directories.iter().for_each(|range| index.add_level(&source.0.read(range.clone()).unwrap()).unwrap());

        let mut reader = Reader::open(&source, Limits::default()).unwrap();
        // The header's length is unknown until some of it has been read.
        assert!(bytes_read().iter().all(|&at| at < directories[0].start.max(4096)));
        reader.load(levels).unwrap();
        assert_eq!(bytes_read(), Vec::from_iter(directories.into_iter().flatten()));
        reader.block(block, levels).unwrap();
        assert_eq!(bytes_read(), Vec::from_iter((0..levels).flat_map(|level| index.run(level, block))));
    });
}

#[test]
fn blocks_at_different_levels_weld_without_cracks() {
    for_grids(15, 80, 60, |mut case| {
        case.options.block_size = Some(16);
        let (bytes, mut g) = (case.encode().bytes, choices(&case));
        let mut reader = Reader::open(&bytes, Limits::default()).unwrap();
        reader.load(usize::MAX).unwrap();
        let header = reader.header();
        let at_any_level = |number| reader.block(number, 1 + under(&mut g, reader.levels())).unwrap();
        let blocks: Vec<Block> = (0..header.blocks()).map(at_any_level).collect();
        let mut welder = Welder::new(None);
        let pieces = blocks.iter().map(|block| {
            let neighbours: Vec<_> =
                header.neighbours(block.number()).iter().flatten().map(|&k| &blocks[k]).collect();
            welder.add(block, &neighbours).unwrap()
        });
        let tin = pieces.reduce(|mut tin, piece| {
            tin.append(piece);
            tin
        });
        case.assert_no_cracks(tin.as_ref().unwrap());
        case.assert_error_holds(tin.as_ref().unwrap());
    });
}
