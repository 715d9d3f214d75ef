//! Terrains and steps that the benchmarks share.

mod continent;
mod fractal;

use std::path::Path;

pub use continent::continent;
pub use fractal::fractal_file;
use tinz::{Block, Grid, Limits, Reader, Window};
use tinz_formats::{ReadOptions, open_raster};

/// Whether `cargo bench` started this program. `cargo test --all-targets` starts benchmarks too.
pub fn benchmarking() -> bool {
    std::env::args().any(|argument| argument == "--bench")
}

/// The sample terrain, in memory.
pub fn sample() -> Grid<'static> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../corpus/jacksboro.tif");
    let raster = open_raster(&[path], &ReadOptions::default()).expect("the sample opens");
    let all = Window { x: 0, y: 0, width: raster.width(), height: raster.height() };
    Grid::new(all.width, raster.read(all).expect("the sample is sound").leak())
}

/// Decodes a file on this thread, one block at a time.
pub fn blocks(file: &[u8]) -> impl Iterator<Item = Block> {
    let mut reader = Reader::open(file, Limits::default()).expect("the header is sound");
    reader.load(usize::MAX).expect("the directories are sound");
    (0..reader.header().blocks())
        .map(move |number| reader.block(number, usize::MAX).expect("the block is sound"))
}

/// The positions of vertices, as `delaunator` takes them.
pub fn points(vertices: &[[f64; 3]]) -> Vec<delaunator::Point> {
    vertices.iter().map(|&[x, y, _]| delaunator::Point { x, y }).collect()
}
