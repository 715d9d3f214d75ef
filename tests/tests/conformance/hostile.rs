//! Files whose index claims far more than they hold. The work is counted in reads, and the memory in their size.

use std::io;
use std::ops::Range;
use std::sync::Mutex;

use tinz::{ByteRange, Error, Limits, Selection, Terrain, Tin};

use crate::corpus::vector;

const GIGABYTES: u64 = 1 << 34;
/// The most that is read at once.
const PART: u64 = 16 << 20;

fn uints(numbers: &[u64]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for mut number in numbers.iter().copied() {
        while number >= 128 {
            bytes.push(number as u8 | 128);
            number >>= 7;
        }
        bytes.push(number as u8);
    }
    bytes
}

fn with_crc(bytes: &[u8]) -> Vec<u8> {
    [bytes, &crc32fast::hash(bytes).to_le_bytes()].concat()
}

/// A header of format 2 with one level, for so many columns and rows of blocks that are one cell across.
fn header([columns, rows]: [u64; 2], [vertices, triangles]: [u64; 2], index: u64, runs: u64) -> Vec<u8> {
    let (one, chunk) = (1f64.to_bits().swap_bytes(), uints(&[1, 1, index]));
    let mut body = uints(&[0, columns + 1, rows + 1, 1, 1, 0, 0, 1, 40, 0, one, 0, 0, 0, one]);
    body.extend(uints(&[triangles, 1, vertices, 0]));
    body.extend((columns * rows > 1).then_some(0));
    body.extend([uints(&[runs, 3, chunk.len() as u64]), chunk].concat());
    with_crc(&[b"TINZ\x01".to_vec(), uints(&[body.len() as u64]), body].concat())
}

/// The index of two empty blocks.
fn empty_index() -> Vec<u8> {
    [(8u64 | 8 << 48).to_le_bytes().to_vec(), with_crc(&[0; 4])].concat()
}

/// Some bytes and then zeros, as from a server that makes them up.
struct Padded {
    start: Vec<u8>,
    length: u64,
    reads: Mutex<usize>,
}

impl ByteRange for Padded {
    fn read(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        let length = range.end.min(self.length).saturating_sub(range.start);
        assert!(length <= PART, "{length} bytes are read at once");
        *self.reads.lock().unwrap() += 1;
        let mut bytes = self.start.read(range)?;
        bytes.resize(length as usize, 0);
        Ok(bytes)
    }

    fn length(&self) -> io::Result<u64> {
        Ok(self.length)
    }
}

/// A whole decode by range, and its number of reads.
fn decode(start: Vec<u8>, zeros: u64) -> (tinz::Result<Tin>, usize) {
    let source = Padded { length: start.len() as u64 + zeros, start, reads: Mutex::new(0) };
    let mut terrain = Terrain::open(&source, Limits::default()).unwrap();
    let mesh = terrain.select(Selection::default()).and_then(|_| terrain.mesh());
    (mesh, *source.reads.lock().unwrap())
}

#[test]
fn gigabytes_that_are_claimed_are_not_read() {
    let long_run = header([1, 1], [4, 2], 0, GIGABYTES);
    let long_index = [header([2, 1], [0, 0], GIGABYTES + 16, 0), empty_index()].concat();
    for start in [long_run, long_index] {
        let (cut, padded) = (decode(start.clone(), 0), decode(start, GIGABYTES));
        assert!(matches!(cut, (Err(Error::Truncated { .. }), ..10)), "{cut:?}");
        assert!(matches!(padded, (Err(Error::Corrupt { .. }), ..10)), "{padded:?}");
    }
}

#[test]
fn huge_counts_over_empty_blocks_are_refused() {
    let file = |counts| decode([header([2, 1], counts, 16, 0), empty_index()].concat(), 0).0;
    assert!(file([0, 0]).unwrap().vertices.is_empty());
    for counts in [[1 << 52, 0], [0, u64::MAX]] {
        assert!(matches!(file(counts), Err(Error::Corrupt { .. })), "{counts:?}");
    }
}

#[test]
fn a_damaged_page_is_not_read_again_for_each_of_its_blocks() {
    let (blocks, index) = (256 * 256, 1 << 17);
    let (mesh, reads) = decode(header([256, 256], [0, 0], index, 0), index);
    assert!(matches!(mesh, Err(Error::Corrupt { .. })) && reads < blocks / 8, "{mesh:?} after {reads} reads");
}

#[test]
fn a_run_that_takes_several_reads_is_decoded_whole() {
    let small = vector("valid/sixteen-tilings");
    let last = tinz_conformance::decode(&small).unwrap().levels[14].0;
    let content = [&small[last..small.len() - 4], &uints(&[8 * PART]), &vec![7; PART as usize]].concat();
    let run = Vec::from_iter(content.chunks(4092).map(with_crc)).concat();
    let file = [header([1, 1], [4, 2], 0, run.len() as u64), run].concat();
    assert_eq!(decode(file, 0).0.unwrap(), tinz::decode(&small).unwrap());
}
