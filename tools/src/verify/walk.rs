//! Takes a terrain through all its levels, one tile at a time.
//!
//! A tile is the cells of one block. It is measured at every level of every tiling, so the source is read once and
//! an overview is never rasterized whole. What belongs to an overview's block as a whole comes with its first tile.

use std::sync::Arc;

use tinz::{Block, Error, Tiling, Window};

use super::moments::Tally;
use super::seams::Sides;
use super::shape::{Ground, Pair, Sliveriness};
use super::truth::{Samples, Truth};
use crate::cache::BlockCache;
use crate::error::Result;
use crate::measure::{format_bound, rounding};
use crate::terrain::Opened;

/// What a tile is measured against, and the level that gets a closer look.
pub struct Yardstick<'a> {
    pub truth: Truth<'a>,
    pub ground: Ground,
    pub level: usize,
}

/// A block, decoded as far as it is sound. Its lists start at its tiling's first level.
#[derive(Default)]
pub struct Followed {
    pub number: usize,
    pub vertices: Vec<u64>,
    /// None if the block is empty.
    pub sides: Vec<Sides>,
    /// The errors that the index states.
    errors: Vec<f64>,
    /// An overview's block at each level, if its tiles are to be measured.
    copies: Vec<Block>,
    /// At the yardstick's level.
    pub slivers: Sliveriness,
    /// The block, at the last level that is a TIN.
    pub finest: Option<Block>,
    pub fault: Option<String>,
}

/// What a tile has shown.
#[derive(Default)]
pub struct Checked {
    pub cells: Window,
    /// The samples, unless they are cells.
    pub points: Arc<Vec<[f64; 3]>>,
    /// The blocks that start with it, widest first.
    pub blocks: Vec<Arc<Followed>>,
    /// By level, without the vertices.
    pub tallies: Vec<Tally>,
    /// The samples of the yardstick's level.
    pub pairs: Option<Vec<Pair>>,
    /// With its level, each block that errs here by more than it states.
    pub excesses: Vec<(usize, String)>,
    /// The blocks that give a position on a seam another height than an overview does.
    pub astray: Vec<usize>,
}

pub struct Walk<'a> {
    terrain: &'a Opened<'a>,
    yardstick: Option<&'a Yardstick<'a>>,
    /// Those with a level that can be read.
    tilings: Vec<(&'a Tiling, BlockCache<Followed>)>,
}

/// A fault of the file as a finding; any other error as an error.
pub fn damage(terrain: &Opened, result: tinz::Result<()>) -> Result<Option<String>> {
    match result {
        Err(error @ (Error::Corrupt { .. } | Error::Truncated { .. })) => Ok(Some(error.to_string())),
        other => terrain.check(other).map(|()| None),
    }
}

impl<'a> Walk<'a> {
    pub fn new(terrain: &'a Opened<'a>, yardstick: Option<&'a Yardstick<'a>>) -> Self {
        let header = terrain.header();
        let readable = header.tilings().iter().filter(|tiling| tiling.levels().start < terrain.levels());
        let tilings = readable.map(|tiling| (tiling, BlockCache::new(header, tiling.levels())));
        Self { terrain, yardstick, tilings: tilings.collect() }
    }

    /// The blocks whose cells are the tiles: the file's own, unless they are neither there nor to be measured.
    pub fn tiles(&self) -> std::ops::Range<usize> {
        match (self.tilings.last(), self.yardstick) {
            (None, _) => 0..0,
            (Some((finest, _)), None) => finest.blocks(),
            (Some(_), Some(_)) => 0..self.terrain.header().blocks(),
        }
    }

    pub fn check(&self, tile: usize) -> Result<Checked> {
        let (header, cells) = (self.terrain.header(), self.terrain.reader().empty_block(tile).cells());
        let source =
            self.yardstick.map(|stick| stick.truth.samples(tile, cells)).transpose()?.unwrap_or_default();
        let tallies = vec![Tally::default(); self.terrain.levels()];
        let (mut checked, mut wider) =
            (Checked { cells, tallies, points: source.points.clone(), ..Checked::default() }, Vec::new());
        for (tiling, cache) in &self.tilings {
            let (number, first) = (tiling.block_with(cells.x, cells.y), tiling.levels().start);
            let mut measure = |level: usize, block: &Block| self.measure(&mut checked, &source, level, block);
            let followed = if number == tile {
                Arc::new(self.follow(tiling, number, measure)?)
            } else {
                let followed = cache.get(number, || self.follow_and_copy(tiling, number))?;
                (first..).zip(&followed.copies).for_each(|(level, block)| measure(level, block));
                followed
            };
            for (level, &own) in (first..).zip(&followed.errors) {
                // An error beyond the level's is a fault of the level.
                let (found, stated) = (checked.tallies[level].max_error, header.levels()[level].max_error);
                if own < stated && found > own + rounding(header) {
                    let [found, own] = [found, own].map(format_bound);
                    let fault = format!(
                        "block {number} errs by {found} in level {level}, over the {own} that it states"
                    );
                    checked.excesses.push((level, fault));
                }
            }
            let window = header.block_window(number);
            if [window.x, window.y] == [cells.x, cells.y] {
                let differs = |other: &Arc<Followed>| {
                    followed
                        .sides
                        .last()
                        .zip(other.sides.last())
                        .is_some_and(|(own, wide)| !own.agree_with(wide))
                };
                checked.astray.extend(wider.iter().any(differs).then_some(number));
                checked.blocks.push(followed.clone());
            }
            wider.push(followed);
        }
        Ok(checked)
    }

    fn measure(&self, checked: &mut Checked, source: &Samples, level: usize, block: &Block) {
        let Some(stick) = self.yardstick else { return };
        let mut pairs =
            (stick.level == level).then(|| Vec::with_capacity(source.cells.len() + source.points.len()));
        let tally = &mut checked.tallies[level];
        source.compare(block, checked.cells, |decoded, source| {
            tally.measure(decoded, source);
            pairs.iter_mut().for_each(|pairs| pairs.push([decoded, source]));
        });
        checked.pairs = pairs.or(checked.pairs.take());
    }

    fn follow_and_copy(&self, tiling: &Tiling, number: usize) -> Result<Followed> {
        let mut copies = Vec::new();
        let followed =
            self.follow(tiling, number, |_, block| copies.extend(self.yardstick.map(|_| block.clone())))?;
        Ok(Followed { copies, ..followed })
    }

    /// Shows `visit` a block at each of its levels.
    fn follow(
        &self,
        tiling: &Tiling,
        number: usize,
        mut visit: impl FnMut(usize, &Block),
    ) -> Result<Followed> {
        let (terrain, header, reader) = (self.terrain, self.terrain.header(), self.terrain.reader());
        let (mut followed, is_empty) = (Followed { number, ..Followed::default() }, reader.is_empty(number));
        // An empty block can be wrong only against the source.
        if is_empty && self.yardstick.is_none() {
            return Ok(followed);
        }
        // A page that cannot be read fails the first level.
        let (mut block, listing) = (reader.empty_block(number), reader.listing(number).ok());
        for level in tiling.levels().take_while(|&level| level < terrain.levels()) {
            if let fault @ Some(_) = damage(terrain, reader.refine(&mut block, level + 1))? {
                return Ok(Followed { fault, ..followed });
            }
            followed.vertices.push(block.vertices());
            followed.errors.extend(listing.as_ref().map(|listing| listing.max_error(level)));
            if !is_empty {
                followed.sides.push(terrain.check(Sides::of(header, &block))?);
            }
            if let Some(stick) =
                self.yardstick.filter(|stick| stick.level == level && level < header.mesh_levels())
            {
                followed.slivers = Sliveriness::of(&terrain.check(block.tin(&[]))?, &stick.ground);
            }
            visit(level, &block);
            if level + 1 == header.mesh_levels() && header.mesh_levels() < header.levels().len() {
                followed.finest = Some(block.clone());
            }
        }
        let finest = followed.finest.or((block.levels() == header.mesh_levels()).then_some(block));
        Ok(Followed { finest, ..followed })
    }
}
