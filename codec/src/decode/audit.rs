//! The rules that only a whole file shows: its counts, and the seams of its last level.

use std::collections::{BTreeMap, BTreeSet};

use super::block::Block;
use super::stitch::seam;
use crate::bitstream::Header;
use crate::error::{Place, Result};

pub(super) const WRONG_VERTICES: &str = "it has not the vertices that it states";
pub(super) const WRONG_TRIANGLES: &str = "it has not the triangles that the header states";
pub(super) const WRONG_SEAM: &str = "a seam differs from its neighbour's";

/// What one block adds to an [`Audit`]. It is worked out before the audit is locked.
pub(super) struct Account {
    number: usize,
    /// By level.
    vertices: Vec<u64>,
    triangles: u64,
    /// Each with the block across it.
    seams: Vec<(usize, Vec<[i32; 2]>)>,
}

impl Account {
    /// For a block that has all its levels, unless it is empty. `has_ground` tells that of its neighbours.
    pub fn of(block: &Block, has_ground: impl Fn(usize) -> bool) -> Option<Self> {
        let (number, traversal) = (block.number(), block.traversal()?);
        let mut account =
            Self { number, vertices: block.vertices_by_level(), triangles: 0, seams: Vec::new() };
        if number < block.header.blocks() {
            let sides = block.header.neighbours(number).into_iter().enumerate();
            let shared =
                sides.filter_map(|(side, other)| Some((side, other.filter(|&other| has_ground(other))?)));
            account.seams = shared.map(|(side, other)| (other, seam(&traversal.mesh, side))).collect();
            account.triangles = traversal.triangles();
        }
        Some(account)
    }
}

/// Sums over blocks that come in any order, and any number of times.
#[derive(Debug, Default)]
pub(super) struct Audit {
    seen: BTreeSet<usize>,
    vertices: BTreeMap<usize, u64>,
    triangles: u64,
    /// The seams of which one side has come, by their two blocks.
    seams: BTreeMap<[usize; 2], Vec<[i32; 2]>>,
    /// Those that differ from an earlier neighbour.
    cracked: BTreeSet<usize>,
}

impl Audit {
    pub fn has(&self, block: usize) -> bool {
        self.seen.contains(&block)
    }

    pub fn add(&mut self, Account { number, vertices, triangles, seams }: Account) {
        if !self.seen.insert(number) {
            return;
        }
        self.triangles += triangles;
        for (level, own) in vertices.into_iter().enumerate() {
            *self.vertices.entry(level).or_default() += own;
        }
        for (other, own) in seams {
            let pair = [number.min(other), number.max(other)];
            match self.seams.remove(&pair) {
                Some(theirs) => self.cracked.extend((theirs != own).then_some(pair[1])),
                None => drop(self.seams.insert(pair, own)),
            }
        }
    }

    /// The first fault, once every block has come.
    pub fn verdict(&self, header: &Header) -> Result<()> {
        let (levels, counted) = (header.levels(), |level| self.vertices.get(&level).copied().unwrap_or(0));
        if let Some(&block) = self.cracked.first() {
            Err(Place::Block { block }.corrupt(WRONG_SEAM))
        } else if let Some(level) = (0..levels.len()).find(|&level| counted(level) != levels[level].vertices)
        {
            Err(Place::Level { level }.corrupt(WRONG_VERTICES))
        } else if self.triangles != header.triangles() {
            Err(Place::Level { level: levels.len() - 1 }.corrupt(WRONG_TRIANGLES))
        } else {
            Ok(())
        }
    }
}
