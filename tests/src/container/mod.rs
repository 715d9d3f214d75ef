//! `spec/container.md`: the header, levels, directories and packets.

mod header;
mod numbers;
mod terrain;

use std::collections::BTreeMap;
use std::collections::btree_map::Entry::{Occupied, Vacant};

pub use header::{Entry, Header};
pub(crate) use numbers::Bytes;
pub use terrain::{Blocks, Terrain, count_vertices, lowest_first};

use crate::cells::{Cells, Raster};
use crate::colours::{self, Painted};
use crate::format2::{self, Stated, Tiling};
use crate::symbols::{Code, Event};
use crate::traversal::Block;
use crate::{Fault, Int, Result, must};

/// The blocks that have a run in a level, each with its length, in the order of the file.
pub(crate) type Runs = Vec<(Int, Int)>;

/// A whole, valid file.
#[derive(Debug)]
pub struct File {
    /// Its header.
    pub header: Header,
    /// For each level, the length of the prefix that holds it, and the TIN of its tiling.
    pub levels: Vec<(usize, Terrain)>,
    /// For each level, what the index states of the blocks that are not empty, in the order of their runs.
    /// A level of format 1, or of a tiling of one block, has none.
    pub index: Vec<Vec<Stated>>,
    /// For each level of cells, the raster of each block that is not empty. Both are by their numbers.
    pub rasters: BTreeMap<usize, BTreeMap<Int, Raster>>,
    /// For each level, if the file has colours, those of its vertices.
    pub colours: Vec<Painted>,
}

/// Decodes a file, or gives the first fault in it.
pub fn decode(bytes: &[u8]) -> Result<File> {
    decode_watched(bytes, &mut |_| {})
}

/// Like [`decode`], and shows each step to `watch`.
pub fn decode_watched(bytes: &[u8], watch: &mut dyn FnMut(Event)) -> Result<File> {
    let mut file = Bytes { rest: bytes, at_end: Fault::Cut };
    let header = Header::read(&mut file)?;
    let of_format_1 = [Tiling { levels: 0..header.levels.len(), pitch: header.pitch, index: 0 }];
    let tilings = if header.tilings.is_empty() { &of_format_1[..] } else { &header.tilings };
    let (mut blocks, mut levels, mut index) = (Blocks::new(), Vec::new(), Vec::new());
    let (mut cells, mut rasters, mut colours) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
    for tiling in tilings {
        let tiled = header.tiled(tiling);
        index.extend(match tiling.index {
            0 => vec![vec![]; tiling.levels.len()],
            _ => format2::index(&mut file, &tiled, tiling)?,
        });
        blocks.clear();
        let mut vertices = 0;
        for level in tiling.levels.clone() {
            let entry = &header.levels[level];
            let runs = match tiling.index {
                0 => directory(&mut file, entry, tiled.blocks())?,
                _ => format2::runs(&index[level]),
            };
            let pass = header.pass(level);
            if let (Some(0), Some(bin)) = (pass, header.bin) {
                must(blocks.values().all(|block| !block.had_exceptions), "cells follow exceptions")?;
                cells.extend(blocks.iter().map(|(&k, block)| (k, Cells::new(&tiled, k, block, bin))));
            }
            let has_run = |number: &Int| runs.iter().any(|run| run.0 == *number);
            must(cells.keys().all(has_run), "a block has no run in a level of cells")?;
            for (number, length) in runs {
                watch(Event::Run(level, number));
                let (content, length) = file.packets(length)?;
                let known = level == tiling.levels.start || blocks.contains_key(&number);
                must(known, "an empty block has a run")?;
                match pass.zip(cells.get_mut(&number)) {
                    Some((pass, cells)) => run_of_cells(&tiled, cells, pass, &content, length, watch)?,
                    None => run(&tiled, &mut blocks, number, &content, length, watch)?,
                }
            }
            if pass.is_some() {
                rasters.insert(level, cells.iter().map(|(&k, cells)| (k, cells.raster())).collect());
            }
            colours.extend(colours::count(&header).then(|| colours::painted(&tiled, &blocks)));
            vertices += entry.vertices;
            must(count_vertices(&tiled, &blocks) == vertices, "a level has the wrong number of vertices")?;
            levels.push((bytes.len() - file.rest.len(), Terrain::of(&tiled, &blocks)));
        }
    }
    let triangles = levels.last().map_or(0, |(_, terrain)| terrain.triangles.len() as Int);
    must(triangles == header.triangles, "the terrain has the wrong number of triangles")?;
    terrain::check_seams(&header, &blocks)?;
    must(file.rest.is_empty(), "bytes follow the last level")?;
    Ok(File { header, levels, index, rasters, colours })
}

/// Decodes a run of block `number`. `content` is what has arrived of its `length` bytes.
fn run(
    tiled: &Header,
    blocks: &mut Blocks,
    number: Int,
    content: &[u8],
    length: Int,
    watch: &mut dyn FnMut(Event),
) -> Result<()> {
    let mut at = 0;
    while at < length {
        let (kind, bytes, size) = if tiled.tilings.is_empty() {
            at = length;
            (1, content, length)
        } else {
            format2::section(tiled, content, length, &mut at, watch)?
        };
        must(kind != 3, "a level of the TIN has a pass")?;
        if let Some(block) = blocks.get_mut(&number).filter(|_| kind == 2 && colours::count(tiled)) {
            if (bytes.len() as Int) < size {
                return Err(Fault::Cut);
            }
            let mut code = Code::new(bytes, size, watch);
            block.colours.section(&mut code, &block.mesh)?;
            code.finish()?;
        }
        if kind != 1 {
            must(blocks.contains_key(&number), "a block's first section is not of kind 1")?;
            continue;
        }
        let mut code = Code::new(bytes, size, watch);
        let [low, high] = tiled.rectangle(number);
        let block = match blocks.entry(number) {
            Occupied(block) => block.into_mut(),
            Vacant(place) => place.insert(Block::start(&mut code, low, high, tiled.top)?),
        };
        block.run(&mut code)?;
        code.finish()?;
    }
    if (content.len() as Int) < length { Err(Fault::Cut) } else { Ok(()) }
}

/// The same in a level of cells.
fn run_of_cells(
    tiled: &Header,
    cells: &mut Cells,
    pass: usize,
    content: &[u8],
    length: Int,
    watch: &mut dyn FnMut(Event),
) -> Result<()> {
    let (mut at, mut passed) = (0, false);
    while at < length {
        let (kind, bytes, size) = format2::section(tiled, content, length, &mut at, watch)?;
        must(kind != 1, "a level of cells has a section of kind 1")?;
        if kind == 3 {
            must(!passed, "a run has two passes")?;
            passed = true;
            if (bytes.len() as Int) < size {
                return Err(Fault::Cut);
            }
            let mut main =
                Bytes { rest: bytes, at_end: Fault::Corrupt("the odd code runs past its section") };
            let odd = main.uint().and_then(|length| main.take(length))?;
            let watch = std::cell::RefCell::new(&mut *watch);
            let tell = |event: Event| watch.borrow_mut()(event);
            let (mut tell_main, mut tell_odd) = (tell, tell);
            let mut main = Code::new(main.rest, main.rest.len() as Int, &mut tell_main);
            let mut odd = Code::new(odd, odd.len() as Int, &mut tell_odd);
            cells.pass(&mut main, &mut odd, pass)?;
            main.finish().and(odd.finish())?;
        }
    }
    must(passed, "a run in a level of cells has no pass")?;
    if (content.len() as Int) < length { Err(Fault::Cut) } else { Ok(()) }
}

fn directory(file: &mut Bytes, level: &Entry, blocks: Int) -> Result<Runs> {
    if blocks == 1 {
        return Ok(if level.runs == 0 { vec![] } else { vec![(0, level.runs)] });
    }
    let (content, length) = file.packets(level.directory)?;
    if (content.len() as Int) < length {
        return Err(Fault::Cut);
    }
    let mut entries = Bytes { rest: &content, at_end: Fault::Corrupt("a directory ends in an entry") };
    let (mut runs, mut next) = (Vec::new(), 0);
    while !entries.rest.is_empty() {
        let e = entries.uint()?;
        must(e != 0 && (e % 2 == 0 || e <= 127), "a directory entry is not allowed")?;
        if e % 2 == 0 {
            runs.push((next, e / 2));
            next += 1;
        } else {
            next += (e + 1) / 2;
        }
    }
    must(next == blocks, "a directory does not cover exactly all the blocks")?;
    must(runs.iter().map(|run| run.1).sum::<Int>() == level.runs, "a directory's lengths do not add up")?;
    Ok(runs)
}
