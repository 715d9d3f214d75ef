//! Text forms of a file: the expected results of `corpus/`, and the trace of `spec/example.md`.

use crate::cells::Raster;
use crate::colours::Painted;
use crate::container::Terrain;
use crate::format2::Stated;
use crate::symbols::Event;
use crate::{Fault, File, Int, Result, decode, decode_watched};

/// A larger mesh is given by its checksum alone.
const MOST_LISTED: usize = 200;
/// The most vertices that are placed in the world.
const MOST_PLACED: usize = 12;

/// What decoding gives, as `corpus/README.md` describes it.
pub fn expected(bytes: &[u8]) -> String {
    match decode(bytes) {
        Ok(file) => valid(&file),
        Err(Fault::Cut) => "cut\n".to_owned(),
        Err(Fault::NotTinz) => "magic\n".to_owned(),
        Err(Fault::Version(version)) => format!("version {version}\n"),
        Err(Fault::UnknownChunk(tag)) => format!("chunk {tag}\n"),
        Err(Fault::Corrupt(rule)) => format!("corrupt {rule}\n"),
    }
}

/// Where a valid file's last TIN lies in the world, as `corpus/README.md` describes it.
pub fn world(File { header, levels, .. }: &File) -> String {
    let (last, vertices) = (levels.len() - 1, &levels[levels.len() - 1].1.vertices);
    let mut text =
        format!("reversed {}\nmax_error {}\n", u8::from(header.reverses()), header.max_error(last));
    for &[x, y, z] in vertices.iter().step_by(vertices.len().div_ceil(MOST_PLACED).max(1)) {
        let [east, north, height] = header.to_world([x, y, z]);
        text += &format!("w {x} {y} {z} {east} {north} {height}\n");
    }
    text
}

/// A vector's line in `corpus/frozen.txt`.
///
/// The bytes are summed backwards. Forwards, a packet and its own CRC cancel out, and the sum would be the
/// same for any payload.
pub fn seal(name: &str, bytes: &[u8], result: &[u8]) -> String {
    let sum = |bytes: &[u8]| crc32fast::hash(&Vec::from_iter(bytes.iter().rev().copied()));
    format!("{name} {:08x} {:08x}", sum(bytes), sum(result))
}

fn valid(File { header: h, levels, index, rasters, colours }: &File) -> String {
    let mut text = format!("lattice {} {} blocks {}\n", h.size[0], h.size[1], h.blocks());
    text += &format!("heights exponent {} base {} step {}", h.exponent, h.base, h.step);
    text += &format!(" z_scale {} z_offset {}\n", h.z_scale, h.z_offset);
    text += &format!("transform {}\n", h.t.map(|t| t.to_string()).join(" "));
    text.extend(h.crs.iter().map(|crs| format!("crs {crs}\n")));
    text.extend(h.nodata.map(|nodata| format!("nodata {nodata}\n")));
    text.extend(h.height_unit.map(|unit| format!("height_unit {unit}\n")));
    text.extend(h.bin.map(|bin| format!("bin {bin}\n")));
    for (k, tiling) in h.tilings.iter().enumerate() {
        let (blocks, count) = (h.tiled(tiling).blocks(), tiling.levels.len());
        text += &format!("tiling {k} blocks {blocks} count {count} index {}\n", tiling.index);
    }
    for (level, (end, terrain)) in levels.iter().enumerate() {
        let listing = if let Some(blocks) = rasters.get(&level) {
            text += &format!("cells {level} end {end}");
            blocks.values().map(raster).collect()
        } else {
            let (vertices, triangles) = (terrain.vertices.len(), terrain.triangles.len());
            text += &format!("level {level} end {end} vertices {vertices} triangles {triangles}");
            mesh(terrain)
        };
        let (error, crc) = (h.levels[level].error, crc32fast::hash(listing.as_bytes()));
        text += &format!(" error {error} crc {crc:08x}\n");
        if let Some(painted) = colours.get(level) {
            text += &format!("colours {level} crc {:08x}\n", crc32fast::hash(paint(painted).as_bytes()));
        }
        for Stated { block, length, low, rise, share, .. } in &index[level] {
            text += &format!("block {block} length {length} low {low} rise {rise} share {share}\n");
        }
    }
    text.extend(levels.last().filter(|last| last.1.vertices.len() <= MOST_LISTED).map(|last| mesh(&last.1)));
    text.extend(colours.last().filter(|last| last.len() <= MOST_LISTED).map(paint));
    text
}

fn mesh(terrain: &Terrain) -> String {
    let vertices = terrain.vertices.iter().map(|[x, y, z]| format!("v {x} {y} {z}\n"));
    vertices.chain(terrain.triangles.iter().map(|[a, b, c]| format!("t {a} {b} {c}\n"))).collect()
}

fn paint(painted: &Painted) -> String {
    painted.values().map(|[red, green, blue]| format!("c {red} {green} {blue}\n")).collect()
}

fn raster(Raster { origin: [x, y], rows }: &Raster) -> String {
    let word = |z: &Option<Int>| z.map_or("void".to_owned(), |z| z.to_string());
    let line =
        |(y, row): (Int, &Vec<_>)| format!("r {x} {y} {}\n", Vec::from_iter(row.iter().map(word)).join(" "));
    (*y..).zip(rows).map(line).collect()
}

/// One line for each symbol: its value, its interval and its meaning.
pub fn trace(bytes: &[u8]) -> Result<String> {
    let (mut text, mut detail) = (String::new(), String::new());
    decode_watched(bytes, &mut |event| match event {
        Event::Run(level, block) => text += &format!("\nlevel {level}, block {block}"),
        Event::Uniform(_, n) => detail = format!(", by uniform({n})"),
        Event::Golomb(_, k) => detail = format!(", by golomb({k})"),
        Event::Height(axis) => detail = format!(", with P = {}", axis.prediction),
        Event::Tallied(..) => detail = ", by a tally".to_owned(),
        Event::Counted(..) | Event::Halved | Event::Sorted(_) | Event::Along(..) => {}
        Event::Section(..) | Event::Share(_) | Event::Guess(..) | Event::Visits(..) => {}
        Event::Eligible(..) | Event::Void => detail.clear(),
        Event::Taken(value, start, end) => text += &format!("\n{value:9} {start:9} {end:9}"),
        Event::Result(name, result) => text += &format!("   {name} = {result}{detail}"),
        Event::Inserted(vertex, edges) => {
            let ([x, y], z) = (vertex.at, vertex.z.map_or("void".to_owned(), |z| z.to_string()));
            text += &format!("\n{:32}insert ({x}, {y}, {z}), with an outline of {edges} edges", "");
        }
        Event::Phase(mesh, _) => {
            let slots = mesh.slots.iter().map(|t| t.corners.map(|k| format!("V{k}")).join(" "));
            text += &format!("   phase marker\nslots: {}", slots.collect::<Vec<_>>().join(", "));
        }
    })?;
    Ok(format!("{}\n", text.trim_start()))
}
