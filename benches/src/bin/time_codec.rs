//! Times tinz and delaunator in memory on one thread, as `compare.py` times the other libraries.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use tinz::{Effort, Grid, Options};

const USAGE: &str = "usage: time-codec SAMPLES.f64 WIDTH MAX_ERROR fast|default|best REPEATS";

/// The result of `work`, and its shortest time in seconds.
fn fastest<T>(repeats: u32, work: impl Fn() -> T) -> (T, f64) {
    let timed = || {
        let start = Instant::now();
        (black_box(work()), start.elapsed().as_secs_f64())
    };
    (1..repeats).fold(timed(), |best, _| Some(timed()).filter(|run| run.1 < best.1).unwrap_or(best))
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [path, width, max_error, effort, repeats] = &arguments[..] else { return Err(USAGE.into()) };
    let samples: Vec<_> =
        std::fs::read(path)?.as_chunks().0.iter().copied().map(f64::from_le_bytes).collect();
    let (grid, repeats) = (Grid::new(width.parse()?, &samples), repeats.parse()?);
    let mut options = Options::within(max_error.parse()?);
    options.effort = match effort.as_str() {
        "fast" => Effort::Fast,
        "default" => Effort::Default,
        "best" => Effort::Best,
        _ => return Err(USAGE.into()),
    };
    let (file, encode) = fastest(repeats, || tinz::encode(&grid, &options));
    let file = file?;
    let (tin, decode) = fastest(repeats, || tinz::decode(&file.bytes));
    let points = tinz_benches::points(&tin?.vertices);
    let (_, triangulate) = fastest(repeats, || delaunator::triangulate(&points));
    println!("{} {} {encode} {decode} {triangulate}", points.len(), file.bytes.len());
    Ok(())
}
