//! `spec/traversal.md`: how a block's symbols rebuild its mesh.

mod heights;
mod hosts;
mod mesh;
mod positions;

pub use heights::Axis;
pub use mesh::{Mesh, Point, Side, Triangle, Vertex, area};
pub use positions::Numbering;

use crate::colours::Colours;
use crate::symbols::{Event, Source, golomb, uniform};
use crate::{Int, Result, must, trail};
use heights::Heights;
use hosts::Hosts;

/// A block that is not empty: what it keeps from one run to the next.
pub struct Block {
    /// The mesh so far.
    pub mesh: Mesh,
    /// The work so far, which the block's vertices limit.
    pub visits: usize,
    /// Whether a run has ended in exceptions.
    pub had_exceptions: bool,
    /// Those of its vertices, as far as they have come.
    pub colours: Colours,
    top: Int,
    hosts: Hosts,
    heights: Heights,
    next_sort: usize,
}

impl Block {
    /// Reads the start of the first run, for the rectangle from `low` to `high`.
    pub fn start(source: &mut dyn Source, low: Point, high: Point, top: Int) -> Result<Self> {
        let voids = uniform(source, "voids", 2)? == 1;
        let mut corners = Vec::new();
        for at in [low, [high[0], low[1]], high, [low[0], high[1]]] {
            let number = uniform(source, "corner", top + 2)?;
            corners.push(Vertex { at, z: (number > 0).then_some(number - 1) });
        }
        let mesh = Mesh::new(corners);
        let (hosts, heights) = (Hosts::new(mesh.slots[0].size), Heights::new(voids, top));
        Ok(Self {
            mesh,
            top,
            hosts,
            heights,
            visits: 0,
            next_sort: 4096,
            had_exceptions: false,
            colours: Colours::default(),
        })
    }

    /// Reads the rest of a run.
    pub fn run(&mut self, source: &mut dyn Source) -> Result<()> {
        source.must(!self.had_exceptions, "a run follows exceptions")?;
        let spread = uniform(source, "spread", 128)?;
        loop {
            match uniform(source, "opening", 32)? {
                0 => return Ok(()),
                1 => return self.exceptions(source),
                opening => self.phase(source, opening - 2, spread)?,
            }
        }
    }

    fn phase(&mut self, source: &mut dyn Source, rate: Int, spread: Int) -> Result<()> {
        let mesh = &mut self.mesh;
        let (slots, first) = (mesh.slots.len(), mesh.vertices.len());
        self.visits += slots;
        source.must(self.visits <= 1024 * first, "the phases are too thin")?;
        if slots >= self.next_sort {
            self.next_sort = 3 * slots;
            mesh.sort();
            source.tell(Event::Sorted(slots));
        }
        self.hosts.begin_phase(rate);
        self.heights.begin_phase(spread);

        let mut next = 0;
        while let Some(host) = self.hosts.find(source, mesh, next..slots)? {
            let numbering = Numbering::new(mesh, host);
            let at = numbering.point(uniform(source, "position", numbering.count())?);
            let vertex = Vertex { at, z: self.heights.read(source, mesh, host, at)? };
            let outline = mesh.outline(host, at);
            source.must(outline.len() <= 10 || mesh.on_hull(at), "an outline has over 10 edges")?;
            let independent = outline.iter().flat_map(|side| side.ends).all(|end| end < first);
            source.must(independent, "two vertices of one phase are neighbours")?;
            mesh.insert(vertex, &outline);
            source.tell(Event::Inserted(vertex, outline.len()));
            next = host + 1;
        }
        source.must(mesh.vertices.len() > first, "a phase is empty")?;
        self.hosts.end_phase(mesh);
        source.tell(Event::Phase(mesh, first));
        Ok(())
    }

    fn exceptions(&mut self, source: &mut dyn Source) -> Result<()> {
        self.had_exceptions = true;
        let points = golomb(source, "points", 0)?;
        trail::read(source, points, self.top, &mut self.mesh, &mut self.visits)?;
        let slots = self.mesh.slots.len() as Int;

        let (flips, order, mut e) = (golomb(source, "flips", 0)?, uniform(source, "order", 32)?, 0);
        for _ in 0..flips {
            let gap = golomb(source, "gap", order)?;
            source.must(gap < 4 * slots, "a gap between flips is too long")?;
            e = (e + gap) % (4 * slots);
            let (slot, edge) = (e as usize / 4, e as usize % 4);
            must(edge != 3, "a flip names edge 3")?;
            source.must(self.mesh.can_flip(slot, edge), "an edge cannot be flipped")?;
            self.mesh.flip(slot, edge);
        }

        let (drops, order, mut s) = (golomb(source, "drops", 0)?, uniform(source, "order", 32)?, 0);
        for _ in 0..drops {
            s += golomb(source, "gap", order)?;
            source.must(s < slots, "a dropped slot does not exist")?;
            if let Some(triangle) = self.mesh.slots.get_mut(s as usize) {
                triangle.dropped = true;
            }
            s += 1;
        }
        Ok(())
    }
}
