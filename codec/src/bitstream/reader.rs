//! Drives the traversal of one block from its packets, pausing wherever the bytes run out.

use fearless_simd::{Level, dispatch};

use super::cells::{Bins, Cells, PASSES};
use super::coder::{Coder, SymbolReader};
use super::colors::Colors;
use super::occupancy::Gap;
use super::section::{CELLS, COLORS, MESH, Sections};
use super::trail::Trail;
use super::traversal::{Opening, Traversal};
use crate::error::Fault;
use crate::geometry::{Edge, Point, Rect, Steps, Triangle};

/// Half-edge numbers, at eight for each vertex, have to fit 32 bits.
const MAX_VERTICES: u64 = 1 << 28;

#[derive(Clone, Copy, Debug, Default)]
enum Stage {
    #[default]
    BetweenRuns,
    Opening,
    Pass,
    Trail {
        left: u64,
    },
    Flips {
        left: u64,
        order: u32,
        last: Edge,
    },
    Drops {
        left: u64,
        order: u32,
        first: Triangle,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct BlockReader {
    /// `None` before the first run, and so for a block that is all void.
    pub traversal: Option<Box<Traversal>>,
    /// `None` until a section of cells has come whole.
    pub cells: Option<Box<Cells>>,
    /// `None` if sections of colours are to be skipped.
    pub colors: Option<Box<Colors>>,
    /// The start of a section of either, which counts only once it is whole.
    held: Vec<u8>,
    /// While the run is in a level of cells: their bins, and the block's seams.
    pub takes_cells: Option<(Bins, u8)>,
    /// `None` in format 1, where a run is one code.
    sections: Option<Sections>,
    symbols: SymbolReader,
    stage: Stage,
    /// A trail is held back until it is whole, so that the mesh keeps a known error meanwhile.
    trail: Option<(Box<Trail>, Vec<Point<Steps>>)>,
    rect: Rect,
    top: u32,
    /// Exceptions come last: after them the mesh is no longer Delaunay.
    sealed: bool,
    expected: usize,
    pub keeps_ancestry: bool,
}

/// The inner loop of the decoder. It is compiled for each instruction set, mostly for the bit instructions.
#[inline(always)]
fn pass(traversal: &mut Traversal, symbols: &mut SymbolReader, max_vertices: usize) -> Result<Stage, Fault> {
    while traversal.mesh.points.len() <= max_vertices && symbols.is_ready()? {
        if let Gap::End = traversal.step(symbols, None)? {
            return Ok(Stage::Opening);
        }
    }
    Ok(Stage::Pass)
}

impl BlockReader {
    /// Makes room for the vertices that `bytes` of runs usually hold, which saves moving the mesh. The bytes
    /// may never come, so the room is modest. It is rounded, so that a block can reuse the last one's pages.
    pub fn expect(&mut self, bytes: u64) {
        self.expected = bytes.min(1 << 18).next_power_of_two() as usize;
    }

    pub fn new(rect: Rect, top: u32, has_sections: bool) -> Self {
        Self {
            cells: None,
            colors: None,
            held: Vec::new(),
            takes_cells: None,
            sections: has_sections.then(Sections::default),
            traversal: None,
            symbols: SymbolReader::default(),
            stage: Stage::default(),
            trail: None,
            rect,
            top,
            sealed: false,
            expected: 0,
            keeps_ancestry: false,
        }
    }

    /// Decodes a packet's payload; `last` says that it ends its run. Returns false, having stopped, if
    /// the block would have more than `max_vertices`. The mesh stays valid whatever happens.
    pub fn push(&mut self, mut payload: &[u8], last: bool, max_vertices: u64) -> Result<bool, Fault> {
        while let Some(sections) = &mut self.sections {
            let Some(section) = sections.next(&mut payload)? else {
                return if last { sections.finish().map(|()| true) } else { Ok(true) };
            };
            match section {
                (MESH, ..) if self.takes_cells.is_some() => return Err("a level of cells has a mesh"),
                (MESH, code, ends) if self.push_code(code, ends, max_vertices)? => {}
                (MESH, ..) => return Ok(false),
                _ if self.traversal.is_none() => return Err("a block does not start with its mesh"),
                (CELLS, piece, ends) if self.push_cells(piece, ends, max_vertices)? => {}
                (CELLS, ..) => return Ok(false),
                (COLORS, piece, ends) => self.push_colors(piece, ends)?,
                (kind, ..) if kind % 2 == 1 => return Err("a section is of an unknown kind"),
                _ => {}
            }
        }
        self.push_code(payload, last, max_vertices)
    }

    /// The same for the next bytes of a pass over the cells.
    fn push_cells(&mut self, piece: &[u8], ends: bool, max_vertices: u64) -> Result<bool, Fault> {
        let (Some((bins, seams)), Some(traversal), false) = (self.takes_cells, &self.traversal, self.sealed)
        else {
            return Err("a section of cells is out of place");
        };
        if self.room_for_cells() > max_vertices {
            return Ok(false);
        }
        self.held.extend_from_slice(piece);
        if ends {
            let cells = self.cells.get_or_insert_with(|| Cells::over(&traversal.mesh, bins, seams).into());
            if cells.passes == PASSES {
                return Err("a section of cells is out of place");
            }
            cells.read_pass(&std::mem::take(&mut self.held))?;
        }
        Ok(true)
    }

    fn push_colors(&mut self, piece: &[u8], ends: bool) -> Result<(), Fault> {
        let (Some(colors), Some(traversal)) = (&mut self.colors, &self.traversal) else { return Ok(()) };
        self.held.extend_from_slice(piece);
        if ends { colors.read(&traversal.mesh, &std::mem::take(&mut self.held)) } else { Ok(()) }
    }

    /// The vertices that take as much memory as the block's cells do.
    pub fn room_for_cells(&self) -> u64 {
        self.rect.max.iter().map(|&last| last as u64 + 1).product::<u64>() / 4
    }

    /// The same for the next bytes of one code.
    fn push_code(&mut self, payload: &[u8], last: bool, max_vertices: u64) -> Result<bool, Fault> {
        if self.sealed {
            return Err("a run follows the exceptions");
        }
        let symbols = &mut self.symbols;
        symbols.push(payload, last);
        let traversal = match &mut self.traversal {
            Some(traversal) => traversal,
            None if !symbols.is_ready()? => return Ok(true),
            empty => {
                empty.insert(Box::new(Traversal::start(symbols, self.rect, self.top, false, [Steps(0); 4])?))
            }
        };
        if self.keeps_ancestry {
            traversal.ancestry.get_or_insert_default();
        }
        traversal.mesh.reserve(std::mem::take(&mut self.expected).min(max_vertices as usize));
        let max_vertices = max_vertices.min(MAX_VERTICES) as usize;
        while traversal.mesh.points.len() <= max_vertices {
            if !symbols.is_ready()? {
                return Ok(true);
            }
            self.stage = match self.stage {
                Stage::BetweenRuns => traversal.spread(symbols, 0).map(|()| Stage::Opening)?,
                Stage::Pass => dispatch!(Level::new(), _ => pass(traversal, symbols, max_vertices))?,
                Stage::Opening => match traversal.opening(symbols, Opening::End)? {
                    Opening::Phase { .. } => Stage::Pass,
                    Opening::Exceptions => Stage::Trail { left: symbols.golomb(0, 0)? },
                    Opening::End => return self.end_run(),
                },
                Stage::Trail { left: 0 } => {
                    traversal.follow(&self.trail.take().map(|(_, points)| points).unwrap_or_default())?;
                    let (left, order) = Traversal::list(symbols, 0, 0)?;
                    Stage::Flips { left, order, last: Edge(0) }
                }
                Stage::Trail { left } => {
                    let (trail, points) =
                        self.trail.get_or_insert_with(|| (Box::new(Trail::new()), Vec::new()));
                    if traversal.mesh.points.len() + points.len() == max_vertices {
                        break;
                    }
                    points.push(trail.point(symbols, Default::default(), traversal.interior())?);
                    Stage::Trail { left: left - 1 }
                }
                Stage::Flips { left: 0, .. } => {
                    let (left, order) = Traversal::list(symbols, 0, 0)?;
                    Stage::Drops { left, order, first: Triangle(0) }
                }
                Stage::Flips { left, order, last } => Stage::Flips {
                    left: left - 1,
                    order,
                    last: traversal.flip(symbols, Edge(0), last, order)?,
                },
                Stage::Drops { left: 0, .. } => {
                    self.sealed = true;
                    return self.end_run();
                }
                Stage::Drops { left, order, first } => Stage::Drops {
                    left: left - 1,
                    order,
                    first: traversal.discard(symbols, Triangle(0), first, order)?,
                },
            };
        }
        Ok(false)
    }

    fn end_run(&mut self) -> Result<bool, Fault> {
        self.stage = Stage::BetweenRuns;
        debug_assert!(
            self.traversal.as_ref().is_none_or(|traversal| traversal.mesh.check(!self.sealed).is_ok())
        );
        let spent = std::mem::take(&mut self.symbols).is_spent();
        if spent { Ok(true) } else { Err("the symbols do not end with their bytes") }
    }
}
