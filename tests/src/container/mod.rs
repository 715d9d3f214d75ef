//! `spec/container.md`: the header, levels, directories and packets.

mod header;
mod numbers;
mod terrain;

pub use header::{Entry, Header};
pub use terrain::{Blocks, Terrain, count_vertices, lowest_first};

use crate::symbols::{Code, Event};
use crate::traversal::Block;
use crate::{Fault, Int, Result, must};
use numbers::Bytes;

/// A whole, valid file.
#[derive(Debug)]
pub struct File {
    /// Its header.
    pub header: Header,
    /// For each level, the length of the prefix that holds it, and its terrain.
    pub levels: Vec<(usize, Terrain)>,
}

/// Decodes a file, or gives the first fault in it.
pub fn decode(bytes: &[u8]) -> Result<File> {
    decode_watched(bytes, &mut |_| {})
}

/// Like [`decode`], and shows each step to `watch`.
pub fn decode_watched(bytes: &[u8], watch: &mut dyn FnMut(Event)) -> Result<File> {
    let mut file = Bytes { rest: bytes, at_end: Fault::Cut };
    let header = Header::read(&mut file)?;
    let (mut blocks, mut levels, mut vertices, mut triangles) = (Blocks::new(), Vec::new(), 0, 0);
    for (level, entry) in header.levels.iter().enumerate() {
        for (number, length) in directory(&mut file, entry, header.blocks())? {
            watch(Event::Run(level, number));
            let (content, length) = file.packets(length)?;
            let mut code = Code::new(&content, length, watch);
            if level == 0 {
                let [low, high] = header.rectangle(number);
                blocks.insert(number, Block::start(&mut code, low, high, header.top)?);
            }
            blocks.get_mut(&number).ok_or(Fault::Corrupt("an empty block has a run"))?.run(&mut code)?;
            code.finish()?;
        }
        vertices += entry.vertices;
        must(count_vertices(&header, &blocks) == vertices, "a level has the wrong number of vertices")?;
        let terrain = Terrain::of(&header, &blocks);
        triangles = terrain.triangles.len() as Int;
        levels.push((bytes.len() - file.rest.len(), terrain));
    }
    must(triangles == header.triangles, "the terrain has the wrong number of triangles")?;
    terrain::check_seams(&header, &blocks)?;
    must(file.rest.is_empty(), "bytes follow the last level")?;
    Ok(File { header, levels })
}

/// The blocks that have a run in a level, each with its length.
fn directory(file: &mut Bytes, level: &Entry, blocks: Int) -> Result<Vec<(Int, Int)>> {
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
