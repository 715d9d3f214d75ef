//! A file worked out from the blocks' preambles alone: all but the copying of their bytes.
//!
//! Every tiling has been coded from its coarsest level to its finest. The file keeps a stretch of each:
//!
//! ```text
//!                    coarse                          fine
//!     widest     [0] [1] [2]  3   4                                   An overview's finest levels are left out,
//!     next       [0   1   2] [3] [4]  5                               and the coarsest of the next tiling are
//!     own        [0   1   2   3   4   5] [6] [7] [8] [9]              joined into one that is no worse.
//! ```

use std::io;
use std::ops::Range;

use super::block::Frame;
use super::coded::{Coded, Total};
use crate::bitstream::{
    CELLS, Header, LevelEntry, MAX_LEVELS, MESH, frame, framed_length, section_tag, share, write_directory,
    write_page, write_table,
};

/// The first overview takes at most one byte for this many of the file's own.
const FIRST_SHARE: u64 = 16;
/// A wider one has a sixteenth of the blocks, so at this share its blocks are twice as full.
const NEXT_SHARE: u64 = 8;

pub(super) struct Outline<'a> {
    pub header: Vec<u8>,
    /// The widest first.
    pub parts: Vec<Part<'a>>,
    pub bytes: u64,
}

/// A tiling as the file has it.
pub(super) struct Part<'a> {
    pub coded: &'a Coded,
    pub levels: Vec<Kept>,
    is_format_2: bool,
    /// Whether each code has yet to be made a section. With colours, it is two already.
    needs_tags: bool,
    margin: u32,
}

/// A level of the file.
pub(super) struct Kept {
    /// The coded levels that make it up.
    pub sources: Range<usize>,
    error: u32,
}

impl<'a> Outline<'a> {
    /// `tilings` has the file's own first.
    pub fn new(frame: &Frame, tilings: &'a [Coded]) -> Self {
        let (mut parts, mut budget) = (Vec::<Part>::new(), u64::MAX);
        for coded in tilings {
            let totals = &coded.total.levels;
            let count = totals.partition_point(|level| level.bytes <= budget).max(1);
            budget = totals[count - 1].bytes / if parts.is_empty() { FIRST_SHARE } else { NEXT_SHARE };
            if let Some(finer) = parts.last_mut() {
                finer.start_after(totals[count - 1]);
            }
            parts.push(Part::new(frame, coded, count));
        }
        while parts.iter().map(|part| part.levels.len()).sum::<usize>() > MAX_LEVELS as usize {
            parts.iter_mut().max_by_key(|part| part.meshes()).into_iter().for_each(Part::join_first);
        }
        // Errors are bounds, so one may be raised to keep them in order.
        let mut finer = 0;
        for level in parts.iter_mut().flat_map(|part| part.levels.iter_mut().rev()) {
            finer = level.error.max(finer);
            level.error = finer;
        }
        parts.reverse();
        let (mut entries, mut listed, mut bytes) = (Vec::new(), Vec::new(), 0);
        for part in &parts {
            for number in 0..part.levels.len() {
                let mut entry = part.entry(number);
                bytes += entry.directory + entry.runs;
                if part.is_format_2 && number == 0 {
                    listed.push([part.levels.len() as u64, std::mem::take(&mut entry.directory)]);
                }
                entries.push(entry);
            }
        }
        let triangles = tilings[0].total.triangles;
        let header = Header::write(
            &frame.layout,
            &frame.heights,
            &frame.georef,
            triangles,
            &entries,
            (&listed, frame.bins, frame.has_colors()),
        );
        Self { bytes: bytes + header.len() as u64, header, parts }
    }
}

impl<'a> Part<'a> {
    /// With the first `count` levels that were coded.
    fn new(frame: &Frame, coded: &'a Coded, count: usize) -> Self {
        let (totals, margin, mut levels) = (&coded.total.levels, frame.scale.margin, Vec::<Kept>::new());
        for (index, total) in totals[..count].iter().enumerate() {
            // A level that adds nothing is left out; the one before it has the same mesh.
            let adds_nothing = |_: &mut Kept| totals[index - 1].bytes == total.bytes;
            let first = levels.pop_if(adds_nothing).map_or(index, |before| before.sources.start);
            levels.push(Kept { sources: first..index + 1, error: total.error + margin });
        }
        let is_format_2 = frame.is_format_2();
        Self { coded, levels, is_format_2, needs_tags: is_format_2 && !frame.has_colors(), margin }
    }

    fn total(&self, level: usize) -> Total {
        self.coded.total.levels[self.levels[level].sources.end - 1]
    }

    /// Its levels before those of cells.
    fn meshes(&self) -> usize {
        self.levels.partition_point(|level| level.sources.start < self.coded.meshes)
    }

    fn join_first(&mut self) {
        self.levels.remove(0);
        self.levels[0].sources.start = 0;
    }

    /// Joins the first levels, until they are no step back from the last of a wider tiling.
    fn start_after(&mut self, wider: Total) {
        while self.meshes() > 1
            && (self.total(0).error > wider.error || self.total(0).vertices < wider.vertices)
        {
            self.join_first();
        }
    }

    /// The blocks, in the order of their runs.
    pub fn order(&self) -> Box<dyn Iterator<Item = usize> + '_> {
        let layout = &self.coded.layout;
        match self.is_format_2 {
            true => Box::new((0..layout.pages()).flat_map(|page| layout.page_blocks(page))),
            false => Box::new(layout.numbers()),
        }
    }

    /// The run that holds these codes. In format 1 there is at most one.
    pub fn run(&self, level: usize, codes: Vec<Vec<u8>>) -> Vec<u8> {
        let section = |code: Vec<u8>| [self.tag(level, code.len() as u64), code].concat();
        frame(&codes.into_iter().flat_map(section).collect::<Vec<_>>())
    }

    fn tag(&self, level: usize, length: u64) -> Vec<u8> {
        let kind = if self.levels[level].sources.start < self.coded.meshes { MESH } else { CELLS };
        if self.needs_tags && length > 0 { section_tag(kind, length) } else { Vec::new() }
    }

    /// The length of a block's [run](Self::run) in a level.
    fn length(&self, block: usize, level: usize) -> u64 {
        let codes = self.coded.shares(block)[self.levels[level].sources.clone()].iter();
        framed_length(
            codes.map(|code| u64::from(code.length)).map(|n| self.tag(level, n).len() as u64 + n).sum(),
        )
    }

    fn entry(&self, level: usize) -> LevelEntry {
        let (before, mut directory) =
            (level.checked_sub(1).map_or(0, |before| self.total(before).vertices), 0);
        let count = |bytes: &[u8]| {
            directory += bytes.len() as u64;
            Ok(())
        };
        self.directory(level, count).expect("counting cannot fail");
        let runs = self.coded.layout.numbers().map(|block| self.length(block, level)).sum();
        LevelEntry {
            vertices: self.total(level).vertices - before,
            error: self.levels[level].error,
            directory,
            runs,
        }
    }

    /// Gives `write` what precedes a level's runs, in pieces.
    pub fn directory(&self, level: usize, mut write: impl FnMut(&[u8]) -> io::Result<()>) -> io::Result<()> {
        let layout = &self.coded.layout;
        if layout.blocks() == 1 || (self.is_format_2 && level > 0) {
            Ok(())
        } else if self.is_format_2 {
            write(&write_table(&self.pages().map(|page| page.len()).collect::<Vec<_>>()))?;
            self.pages().try_for_each(|page| write(&page))
        } else {
            write(&write_directory(
                &layout.numbers().map(|block| self.length(block, level)).collect::<Vec<_>>(),
            ))
        }
    }

    fn pages(&self) -> impl Iterator<Item = Vec<u8>> + '_ {
        let entry = |block: usize| {
            let levels = self.levels.iter().enumerate().map(|(number, level)| {
                let own = self.coded.shares(block)[level.sources.end - 1];
                let error = u64::from(own.error) + u64::from(own.moved) + u64::from(self.margin);
                (self.length(block, number), share(error, level.error))
            });
            Some((self.coded.heights(block)?, levels.collect()))
        };
        let (layout, mut starts) = (&self.coded.layout, vec![0; self.levels.len()]);
        (0..layout.pages())
            .map(move |page| write_page(page, &mut starts, layout.page_blocks(page).map(entry)))
    }
}
