//! `spec/format2.md`: tilings, the index in pages, and sections.

use std::ops::Range;

use crate::container::{Bytes, Header, Runs};
use crate::symbols::Event;
use crate::traversal::Point;
use crate::{Fault, Int, Result, must};

/// A division of the lattice into blocks, with a range of the levels.
#[derive(Clone, Debug)]
pub struct Tiling {
    /// Its levels, as the header numbers them.
    pub levels: Range<usize>,
    /// Absent for scattered points in one block.
    pub pitch: Option<Point>,
    /// The bytes of its index.
    pub index: Int,
}

/// What an index states of one block that is not empty, at one level.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stated {
    /// The block's number in its tiling.
    pub block: Int,
    /// Its origin on the lattice.
    pub origin: Point,
    /// Its lowest and its highest corner, in its own coordinates.
    pub rectangle: [Point; 2],
    /// No `z` is under this.
    pub low: Int,
    /// No `z` is further above `low`.
    pub rise: Int,
    /// The bytes of its run, or 0 if it has none in this level.
    pub length: Int,
    /// Its error in 128ths of the level's, or 255 for no promise.
    pub share: u8,
}

impl Header {
    /// The header with the blocks of a tiling in place of its own.
    pub fn tiled(&self, tiling: &Tiling) -> Self {
        Self { pitch: tiling.pitch, ..self.clone() }
    }

    /// The blocks of each page, in order.
    pub fn pages(&self) -> impl Iterator<Item = Vec<Int>> + use<> {
        let [columns, rows] = self.arrangement();
        let across = (columns + 7) / 8;
        (0..self.count_pages()).map(move |page| {
            let (left, top) = (page % across * 8, page / across * 8);
            let row = |j| (left..columns.min(left + 8)).map(move |i| j * columns + i);
            (top..rows.min(top + 8)).flat_map(row).collect()
        })
    }

    fn count_pages(&self) -> Int {
        self.arrangement().map(|blocks| (blocks + 7) / 8).iter().product()
    }
}

/// Reads chunk 3.
pub(crate) fn tilings(header: &Header, chunk: &mut Bytes) -> Result<Vec<Tiling>> {
    let n = chunk.uint()?;
    must((1..=16).contains(&n), "the number of tilings is out of range")?;
    must(n == 1 || header.pitch.is_some(), "scattered points have overviews")?;
    let (mut tilings, mut first) = (Vec::new(), 0);
    let adding_up = "the tilings' levels do not add up";
    for k in 0..n {
        let (count, index) = (chunk.uint()?, chunk.uint()?);
        must(count >= 1, "a tiling has no level")?;
        must(count <= (header.levels.len() - first) as Int, adding_up)?;
        let pitch = header.pitch.map(|pitch| pitch.map(|side| side << (2 * (n - 1 - k))));
        must(pitch.iter().flatten().all(|&side| side <= 1 << 30), "an overview's pitch is over 2^30")?;
        let tiling = Tiling { levels: first..first + count as usize, pitch, index };
        let tiled = header.tiled(&tiling);
        if tiled.blocks() == 1 {
            must(index == 0, "a tiling of one block has an index")?;
        } else {
            must(index >= tiled.blocks() + 13 * tiled.count_pages(), "an index is too short for its blocks")?;
        }
        first = tiling.levels.end;
        tilings.push(tiling);
    }
    must(first == header.levels.len(), adding_up)?;
    must(header.levels.iter().all(|level| level.directory == 0), "a level of format 2 has a directory")?;
    Ok(tilings)
}

fn lowest_first(bytes: &[u8]) -> Int {
    bytes.iter().rev().fold(0, |number, &byte| 256 * number + Int::from(byte))
}

/// Reads the index of a tiling with several blocks. For each of its levels, gives the blocks in the order of
/// their runs.
pub(crate) fn index(file: &mut Bytes, tiled: &Header, tiling: &Tiling) -> Result<Vec<Vec<Stated>>> {
    let at_end = Fault::Corrupt("a page does not end within the index");
    let mut index = Bytes { rest: file.take(tiling.index)?, at_end };
    let table = index.take(8 * tiled.count_pages())?;
    let entries = &tiled.levels[tiling.levels.clone()];
    let (mut levels, mut ends) = (vec![Vec::new(); entries.len()], vec![0; entries.len()]);
    for ((number, blocks), place) in (0..).zip(tiled.pages()).zip(table.chunks(8)) {
        let (offset, length) = (lowest_first(&place[..6]), lowest_first(&place[6..]));
        must(offset == tiling.index - index.rest.len() as Int, "a page is out of place")?;
        must(length >= 4, "a page has no room for its CRC")?;
        let payload = index.take(length - 4)?;
        index.crc(payload)?;

        let mut page = Bytes { rest: payload, at_end: Fault::Corrupt("a page ends in a field") };
        must(page.uint()? == number, "a page has the wrong number")?;
        for end in &ends {
            must(page.uint()? == *end, "a page's runs do not start where those before end")?;
        }
        for block in blocks {
            for (k, stated) in read_block(&mut page, tiled, block, entries.len())?.into_iter().enumerate() {
                ends[k] += stated.length;
                must(ends[k] <= entries[k].runs, "a page's runs do not end within the level")?;
                levels[k].push(stated);
            }
        }
        must(page.rest.is_empty(), "bytes follow a page's fields")?;
    }
    must(index.rest.is_empty(), "bytes follow the last page")?;
    must(entries.iter().map(|entry| entry.runs).eq(ends), "the last page's runs end before the level")?;
    Ok(levels)
}

/// A block's fields in a page: nothing if it is empty, and otherwise an item for each level.
fn read_block(page: &mut Bytes, tiled: &Header, block: Int, levels: usize) -> Result<Vec<Stated>> {
    let length = page.uint()?;
    if length == 0 {
        return Ok(vec![]);
    }
    let (low, rise, share) = (page.uint()?, page.uint()?, page.take(1)?[0]);
    must(low + rise <= tiled.top, "a block's heights reach above the top")?;
    let (origin, rectangle) = (tiled.origin(block), tiled.rectangle(block));
    let mut stated = vec![Stated { block, origin, rectangle, low, rise, length, share }];
    for _ in 1..levels {
        stated.push(Stated { length: page.uint()?, share: page.take(1)?[0], ..stated[0] });
    }
    Ok(stated)
}

/// The runs of a level, by its part of the index.
pub(crate) fn runs(level: &[Stated]) -> Runs {
    level.iter().filter(|stated| stated.length > 0).map(|stated| (stated.block, stated.length)).collect()
}

/// Reads the section that starts `at` this byte of a run, and moves past it. `content` is what has arrived of
/// the run's `length` bytes. Gives its kind, what has arrived of its bytes, and their number.
pub(crate) fn section<'a>(
    header: &Header,
    content: &'a [u8],
    length: Int,
    at: &mut Int,
    watch: &mut dyn FnMut(Event),
) -> Result<(Int, &'a [u8], Int)> {
    let overrun = "a section does not end within its run";
    let at_end = if (content.len() as Int) < length { Fault::Cut } else { Fault::Corrupt(overrun) };
    let mut bytes = Bytes { rest: content, at_end };
    bytes.take(*at)?;
    let tag = bytes.uint()?;
    let (size, kind, body) = (tag / 8, tag % 8, (content.len() - bytes.rest.len()) as Int);
    must(size >= 1, "a section is empty")?;
    must(body + size <= length, overrun)?;
    let known = kind == 1 || (kind == 3 && header.bin.is_some());
    must(known || kind % 2 == 0, "a section is of an unknown odd kind")?;
    watch(Event::Section(kind, [*at, body, body + size]));
    *at = body + size;
    Ok((kind, bytes.take(size.min(bytes.rest.len() as Int))?, size))
}
