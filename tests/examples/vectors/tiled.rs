//! A file of format 2 under construction.

use std::collections::BTreeMap;

use tinz_conformance::Int;
use tinz_conformance::cells::Cells;
use tinz_conformance::container::Header;
use tinz_conformance::traversal::{Block, Point};

use crate::draft::{Draft, packets, uints, with_crc};
use crate::script::{Pass, Run, Script};

/// The `top` of every such file.
pub const TOP: Int = 40;

/// The `z` at a point of the lattice, which is the same in every block and tiling.
fn ground([x, y]: Point) -> Int {
    (x.max(0) + 2 * y.max(0)) / 2 % (TOP + 1)
}

/// A part of a run's content.
#[derive(Clone)]
pub enum Section {
    /// Kind 1, with these points in the block's own coordinates.
    Mesh(Vec<Point>),
    /// Kind 1, with this run, whose code the function may change.
    Scripted(Run, fn(&mut Vec<u8>)),
    /// Kind 2, with these numbers over and over, whose code the function may change.
    Colours(Vec<Int>, fn(&mut Vec<u8>)),
    /// Kind 3, with the number of the pass.
    Pass(usize, Pass),
    /// A kind, and that many bytes of filling.
    Filled(Int, usize),
    /// These bytes, with no tag.
    Raw(Vec<u8>),
}

struct Tiling {
    header: Header,
    /// For each level, each block's run.
    levels: Vec<Vec<Vec<u8>>>,
}

/// What is to be written for a tiling, open to tampering.
pub struct Part {
    pub count: Int,
    pub index: Vec<u8>,
    pub runs: Vec<u8>,
}

pub struct Tiled {
    pub draft: Draft,
    pitch: Option<Point>,
    tilings: Vec<Tiling>,
    cells: BTreeMap<Int, Cells>,
}

impl Tiled {
    pub fn new(draft: Draft) -> Self {
        Self { pitch: draft.header.pitch, draft, tilings: vec![], cells: BTreeMap::new() }
    }

    pub fn grid(size: Point, pitch: Point) -> Self {
        Self::new(Draft::grid(size, pitch, TOP))
    }

    /// Starts a tiling that this many others will follow.
    pub fn tiling(mut self, later: u32) -> Self {
        self.draft.header.pitch = self.pitch.map(|pitch| pitch.map(|side| side << (2 * later)));
        self.draft.blocks.clear();
        self.draft.counted = 0;
        self.tilings.push(Tiling { header: self.draft.header.clone(), levels: vec![] });
        self
    }

    /// Gives the file chunk 5.
    pub fn bin(mut self, bin: Int) -> Self {
        self.draft.header.bin = Some(bin);
        self.with(|d| d.chunks = vec![(5, uints(&[bin]))])
    }

    /// Adds a level with runs for these blocks.
    pub fn level(mut self, runs: impl IntoIterator<Item = (Int, Vec<Section>)>) -> Self {
        let mut level = vec![vec![]; self.draft.header.blocks() as usize];
        for (block, sections) in runs {
            let content: Vec<_> = sections.iter().flat_map(|section| self.section(block, section)).collect();
            level[block as usize] = packets(&content);
        }
        self.draft.end_level(0, level.concat().len());
        self.tilings.last_mut().unwrap().levels.push(level);
        self
    }

    /// Adds a level with a run for block 0.
    pub fn run(self, sections: &[Section]) -> Self {
        self.level([(0, sections.to_vec())])
    }

    pub fn with(mut self, change: impl FnOnce(&mut Draft)) -> Self {
        change(&mut self.draft);
        self
    }

    fn section(&mut self, block: Int, section: &Section) -> Vec<u8> {
        let (origin, [low, high]) = (self.draft.header.origin(block), self.draft.header.rectangle(block));
        let z = |[x, y]: Point| ground([origin[0] + x, origin[1] + y]);
        if self.pitch.is_some() {
            let corners = [low, [high[0], low[1]], high, [low[0], high[1]]];
            // A corner that has been made void stays so.
            for (number, corner) in self.draft.start[1..].iter_mut().zip(corners).filter(|pair| *pair.0 > 0) {
                *number = z(corner) + 1;
            }
        }
        let (kind, bytes) = match section {
            Section::Mesh(points) => {
                let vertices: Vec<_> = points.iter().map(|&[x, y]| [x, y, z([x, y])]).collect();
                (1, self.draft.code(block, &crate::run(&vertices)))
            }
            Section::Scripted(run, tamper) => {
                let mut code = self.draft.code(block, run);
                tamper(&mut code);
                (1, code)
            }
            Section::Colours(numbers, tamper) => {
                let Block { colours, mesh, .. } = self.draft.blocks.get_mut(&block).unwrap();
                let mut script = Script::of(numbers.iter().copied().cycle().take(3 * mesh.vertices.len()));
                colours.section(&mut script, mesh).unwrap();
                let mut code = script.content();
                tamper(&mut code);
                (2, code)
            }
            Section::Pass(number, pass) => {
                let Draft { header, blocks, .. } = &self.draft;
                let start = || Cells::new(header, block, &blocks[&block], header.bin.unwrap());
                (3, pass.code(self.cells.entry(block).or_insert_with(start), *number))
            }
            Section::Filled(kind, length) => (*kind, vec![0xff; *length]),
            Section::Raw(bytes) => return bytes.clone(),
        };
        [uints(&[8 * bytes.len() as Int + kind]), bytes].concat()
    }

    pub fn bytes(self) -> Vec<u8> {
        self.tampered(|_| {}, |_| {})
    }

    /// `pages` may change the payloads of each index, and then `parts` what comes of them.
    pub fn tampered(mut self, pages: fn(&mut [Vec<u8>]), parts: fn(&mut Vec<Part>)) -> Vec<u8> {
        let mut all: Vec<_> = self.tilings.iter().map(|tiling| tiling.part(pages)).collect();
        parts(&mut all);
        let fields = all.iter().flat_map(|part| [part.count, part.index.len() as Int]);
        let chunk = uints(&Vec::from_iter([all.len() as Int].into_iter().chain(fields)));
        self.draft.chunks.push((3, chunk));
        self.draft.levels = all.into_iter().flat_map(|part| [part.index, part.runs].concat()).collect();
        self.draft.bytes()
    }
}

impl Tiling {
    /// The lowest `z` of the ground in a block, and how far it rises.
    fn heights(&self, block: Int) -> [Int; 2] {
        let ([x, y], [_, [width, height]]) = (self.header.origin(block), self.header.rectangle(block));
        let all = || (0..=width).flat_map(move |i| (0..=height).map(move |j| ground([x + i, y + j])));
        let low = all().min().unwrap();
        [low, all().max().unwrap() - low]
    }

    fn part(&self, tamper: fn(&mut [Vec<u8>])) -> Part {
        let (mut runs, mut pages) = (vec![vec![]; self.levels.len()], Vec::new());
        for (number, blocks) in (0..).zip(self.header.pages()) {
            let mut page = uints(&[number]);
            page.extend(runs.iter().flat_map(|before| uints(&[before.len() as Int])));
            for block in blocks {
                let [low, rise] = self.heights(block);
                // No block errs by more than its rise, and each level but the last states an error of `TOP`.
                let share = if block == 1 { 255 } else { (128 * rise + TOP - 1) / TOP };
                for (k, level) in self.levels.iter().enumerate() {
                    let run = &level[block as usize];
                    page.extend(uints(&[run.len() as Int]));
                    if k == 0 && run.is_empty() && self.header.blocks() > 1 {
                        break;
                    }
                    page.extend(if k == 0 { uints(&[low, rise]) } else { vec![] });
                    page.push(share as u8);
                    runs[k].extend(run);
                }
            }
            pages.push(page);
        }
        let mut index = Vec::new();
        if self.header.blocks() > 1 {
            tamper(&mut pages);
            let mut offset = 8 * pages.len() as u64;
            for length in pages.iter().map(|page| page.len() as u64 + 4) {
                index.extend((offset | length << 48).to_le_bytes());
                offset += length;
            }
            index.extend(pages.iter().flat_map(|page| with_crc(page)));
        }
        Part { count: self.levels.len() as Int, index, runs: runs.concat() }
    }
}
