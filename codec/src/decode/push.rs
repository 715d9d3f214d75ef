//! Decodes a file from the front, as its bytes arrive.

use std::ops::Range;

use super::audit::{WRONG_TRIANGLES, WRONG_VERTICES};
use super::block::Block;
use super::index::{Index, TRAILING};
use super::surface::Surface;
use super::weld::{Tin, Welder};
use crate::bitstream::{Header, Limits, PACKET};
use crate::error::{Error, Place, Result};

/// Takes bytes in pieces of any size, decodes each once, and has a terrain to show at any moment.
///
/// It keeps every block in memory; [`Terrain`](crate::Terrain) gives one at a time.
///
/// ```
/// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
/// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
/// let mut decoder = tinz::Decoder::new(tinz::Limits::default());
/// decoder.push(&bytes[..bytes.len() / 2])?;
/// assert!(decoder.finish().is_err());
/// assert_eq!(Some(decoder.tin()?.max_error), decoder.max_error());
/// decoder.push(&bytes[bytes.len() / 2..])?;
/// decoder.finish()?;
/// assert!(decoder.surface().and_then(|surface| surface.height(10.0, 43.0)).is_some());
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Debug)]
pub struct Decoder {
    limits: Limits,
    /// The start of a header, directory or packet that is not yet whole.
    pending: Vec<u8>,
    /// Where in the file `pending` starts.
    offset: u64,
    /// Both need the header.
    opened: Option<(Index, Surface)>,
    /// The last overview, which is shown until the next tiling has its first level.
    overview: Option<Surface>,
    /// Whole levels, and the runs of the next that are not whole, last first.
    levels: usize,
    runs: Vec<(usize, Range<u64>)>,
    /// Vertices as the header counts them, and as memory does.
    vertices: u64,
    stored: u64,
    failed: bool,
}

impl Decoder {
    /// A decoder that has seen nothing.
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            pending: Vec::new(),
            offset: 0,
            opened: None,
            overview: None,
            levels: 0,
            runs: Vec::new(),
            vertices: 0,
            stored: 0,
            failed: false,
        }
    }

    /// Decodes as far as the bytes so far allow. `Ok` means that they are sound, not that they are all:
    /// ask [`finish`](Self::finish). After an error the terrain stays as it was before the fault.
    pub fn push(&mut self, mut bytes: &[u8]) -> Result<()> {
        if self.failed {
            return Err(Error::Input("the decoder has already failed".into()));
        }
        self.failed = true;
        while self.opened.is_none() && !bytes.is_empty() {
            self.pending.extend(bytes.split_off(..bytes.len().min(PACKET)).unwrap_or_default());
            if let Some(header) = Header::parse(&self.pending, &self.limits)? {
                let (declared, limit) = (header.finest().vertices, self.limits.max_vertices);
                if declared > limit {
                    return Err(Error::Limit { what: "vertices", declared, limit });
                }
                self.offset = header.levels()[0].directory.start;
                let index = Index::new(header);
                let mut surface = Surface::new(index.header(), self.limits);
                surface.arriving = true;
                self.opened = Some((index, surface));
                let rest = std::mem::take(&mut self.pending);
                self.feed(&rest[self.offset as usize..])?;
            }
        }
        self.feed(bytes)?;
        self.failed = false;
        Ok(())
    }

    fn feed(&mut self, mut bytes: &[u8]) -> Result<()> {
        let Some((index, surface)) = &mut self.opened else { return Ok(()) };
        let header = index.header().clone();
        while let Some(level) = header.levels().get(self.levels) {
            let run = self.runs.last().cloned();
            let end = match &run {
                Some((_, run)) => run.end.min(self.offset + PACKET as u64),
                None if index.levels() == self.levels => level.directory.end,
                None if self.vertices == level.vertices => {
                    if self.levels + 1 == header.levels().len() {
                        check_whole(surface)?;
                        surface.arriving = false;
                    }
                    surface.blocks_mut().try_for_each(|block| block.catch_up(self.levels + 1))?;
                    (self.levels, self.overview) = (self.levels + 1, None);
                    if header.tiling_at(self.levels).levels.start == self.levels {
                        let mut next = Surface::new(&header, self.limits);
                        next.arriving = true;
                        self.overview = Some(std::mem::replace(surface, next));
                        (self.vertices, self.stored) = (0, 0);
                    }
                    continue;
                }
                None => return Err(Place::Level { level: self.levels }.corrupt(WRONG_VERTICES)),
            };
            let missing = end - self.offset - self.pending.len() as u64;
            self.pending
                .extend(bytes.split_off(..missing.min(bytes.len() as u64) as usize).unwrap_or_default());
            if self.offset + (self.pending.len() as u64) < end {
                return Ok(());
            }
            match run {
                None => {
                    index.add_level(&self.pending)?;
                    self.runs = index.runs(self.levels).to_vec();
                    self.runs.sort_unstable_by_key(|run| std::cmp::Reverse(run.1.start));
                }
                Some((number, run)) => {
                    let block = surface.block_mut(number);
                    let (before, cells) = (block.points().len(), block.room_for_cells());
                    block.expect(if self.offset == run.start { run.end - run.start } else { 0 });
                    let room = self
                        .limits
                        .max_vertices
                        .saturating_sub(self.stored)
                        .saturating_add(before as u64 + cells);
                    block.add_packet(self.levels, &self.pending, end == run.end, room)?;
                    self.vertices += block.vertices_from(before);
                    // A block's model takes as much memory as this many vertices.
                    self.stored += (block.points().len() - before) as u64 + block.room_for_cells() - cells
                        + if before == 0 && self.stored > 0 { 32 } else { 0 };
                    self.runs.pop_if(|_| end == run.end);
                }
            }
            self.pending.clear();
            self.offset = end;
        }
        if bytes.is_empty() { Ok(()) } else { Err(Place::Level { level: self.levels - 1 }.corrupt(TRAILING)) }
    }

    /// Says that no more bytes will come. Fails if the file is not complete.
    pub fn finish(&self) -> Result<()> {
        match self.header().map(|header| header.levels().len()) {
            None => Err(Error::NoHeader),
            Some(levels) if self.levels < levels => Err(Error::Truncated { whole: self.levels, levels }),
            Some(_) => Ok(()),
        }
    }

    /// The header, once it has arrived.
    pub fn header(&self) -> Option<&Header> {
        self.surface().map(|surface| &**surface.header())
    }

    /// The last level that has arrived whole.
    pub fn level(&self) -> Option<usize> {
        self.levels.checked_sub(1)
    }

    /// The error of that level. It holds for each block while the next level arrives.
    pub fn max_error(&self) -> Option<f64> {
        Some(self.header()?.levels()[self.level()?].max_error)
    }

    /// The blocks that have any ground, in order. They are an overview's while the level is.
    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.surface().into_iter().flat_map(Surface::blocks)
    }

    /// The terrain so far, once the header has arrived. Clone it to keep it as it is now.
    pub fn surface(&self) -> Option<&Surface> {
        self.overview.as_ref().or(self.opened.as_ref().map(|(_, surface)| surface))
    }

    /// The terrain so far, as one mesh without cracks. Each block of it is Delaunay, apart from the
    /// file's forced edges, and from vertices lent to it by a neighbour that is further along.
    pub fn tin(&self) -> Result<Tin> {
        let mut tin = self.surface().map_or(Ok(Tin::default()), Surface::mesh)?;
        tin.max_error = if self.levels == 0 { f64::INFINITY } else { tin.max_error };
        Ok(tin)
    }
}

/// The rules that only the last level has to keep.
fn check_whole(surface: &Surface) -> Result<()> {
    let (header, mut welder) = (surface.header(), Welder::new(None));
    let mut triangles = 0;
    for (block, traversal) in surface.blocks().filter_map(|block| Some((block, block.traversal()?))) {
        welder.match_seams(block, &traversal.mesh)?;
        triangles += traversal.triangles();
    }
    let wrong = || Place::Level { level: header.levels().len() - 1 }.corrupt(WRONG_TRIANGLES);
    if triangles == header.triangles() { Ok(()) } else { Err(wrong()) }
}
