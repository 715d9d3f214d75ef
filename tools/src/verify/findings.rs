//! Gathers what the tiles have shown into faults.

use std::collections::{BTreeMap, HashSet};

use tinz::Welder;

use super::moments::Tally;
use super::seams::Seams;
use super::shape::Sliveriness;
use super::walk::{Checked, Followed, damage};
use crate::error::Result;
use crate::measure::{count, format_bound, rounding};
use crate::terrain::Opened;

pub struct Findings<'a> {
    terrain: &'a Opened<'a>,
    /// The faults of a cut or damaged file, each once: a page of the index is the fault of many blocks.
    pub damage: Vec<String>,
    told: HashSet<String>,
    pub tallies: Vec<Tally>,
    pub slivers: Sliveriness,
    /// By level, the first block that errs by more than it states.
    excesses: BTreeMap<usize, String>,
    seams: Seams,
    /// For the last level, whose seams must agree in their void vertices too.
    welder: Welder,
    triangles: u64,
}

impl<'a> Findings<'a> {
    pub fn new(terrain: &'a Opened<'a>) -> Self {
        let (damage, told, slivers, excesses, seams) = Default::default();
        let (tallies, welder) = (vec![Tally::default(); terrain.levels()], Welder::new(None));
        Self { terrain, damage, told, tallies, slivers, excesses, seams, welder, triangles: 0 }
    }

    pub fn note(&mut self, fault: Option<String>) {
        self.damage.extend(fault.filter(|fault| self.told.insert(fault.clone())));
    }

    /// Takes the tiles in order.
    pub fn add(&mut self, tile: &Checked) -> Result<()> {
        self.tallies.iter_mut().zip(&tile.tallies).for_each(|(tally, part)| tally.merge(part));
        for (level, fault) in &tile.excesses {
            self.excesses.entry(*level).or_insert_with(|| fault.clone());
        }
        for block in &tile.blocks {
            let astray = |number| format!("block {number} has other heights on a seam than its overview");
            let fault = self.add_block(block)?;
            self.note(fault.or(tile.astray.contains(&block.number).then(|| astray(block.number))));
        }
        Ok(())
    }

    /// Returns its first fault.
    fn add_block(&mut self, block: &Followed) -> Result<Option<String>> {
        let (header, number) = (self.terrain.header(), block.number);
        let first = header.tiling_of(number).map_or(0, |tiling| tiling.levels().start);
        self.tallies[first..].iter_mut().zip(&block.vertices).for_each(|(tally, own)| tally.vertices += own);
        self.slivers.merge(block.slivers);
        let weld =
            |finest| self.welder.add(finest, &[]).map(|piece| self.triangles += piece.triangles.len() as u64);
        let unwelded = damage(self.terrain, block.finest.as_ref().map_or(Ok(()), weld))?;
        let crack = self.seams.add(header, number, &block.sides).map(|k| first + k);
        let crack = crack
            .map(|level| format!("a seam of block {number} differs from its neighbour's in level {level}"));
        Ok(block.fault.clone().or(unwelded).or(crack))
    }

    /// Each page of an index has been read by itself. Only the whole index shows how they join.
    pub fn check_indexes(&mut self) -> Result<()> {
        if self.damage.is_empty() {
            self.note(damage(self.terrain, self.terrain.reader().check_indexes())?);
        }
        Ok(())
    }

    /// Where the header or the index says one thing and the terrain is another.
    pub fn broken_promises(&self) -> Vec<String> {
        let (header, triangles, mut faults) = (self.terrain.header(), self.triangles, Vec::new());
        let mismatched = self.tallies.last().map_or(0, |tally| tally.mismatched);
        if mismatched > 0 {
            faults.push(format!("{} samples have a height on one side only", count(mismatched)));
        }
        for (number, (level, tally)) in header.levels().iter().zip(&self.tallies).enumerate().rev() {
            if tally.vertices != level.vertices {
                faults.push(format!(
                    "level {number} has {} vertices, not the {} that it states",
                    tally.vertices, level.vertices
                ));
            }
            if tally.max_error > level.max_error + rounding(header) {
                faults.push(format!(
                    "level {number} errs by {}, over the {} that it states",
                    format_bound(tally.max_error),
                    format_bound(level.max_error)
                ));
            } else {
                faults.extend(self.excesses.get(&number).cloned());
            }
        }
        if triangles != header.triangles() {
            faults.push(format!(
                "there are {triangles} triangles, not the {} that it states",
                header.triangles()
            ));
        }
        faults
    }

    /// The format lets a coarse level leave out ground, and release 0.1.0 wrote such levels.
    pub fn warn_of_missing(&self) {
        let holed = || self.tallies.iter().enumerate().filter(|level| level.1.missing > 0);
        if let Some(((last, _), most)) = holed().next_back().zip(holed().map(|level| level.1.missing).max()) {
            let most = count(most);
            self.terrain.warn(format!(
                "levels up to {last} have no height at as many as {most} samples; use a later level where that matters"
            ));
        }
    }
}
