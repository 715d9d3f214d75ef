//! Encodes a generated terrain of a billion cells block by block, and checks every cell of the result.
//!
//! The source is never stored. Processor time and peak memory come from `/proc`, so it needs Linux.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::ops::Range;
use std::{env, thread};

use tinz::{Effort, Georef, Limits, Options, Plan, Reader, Survey};
use tinz_benches::continent;
use tinz_formats::SharedFile;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

const USAGE: &str = "usage: billion OUTPUT.tinz [CELLS_ON_A_SIDE]";
const SIDE: u32 = 32_768;
/// Makes a vertex of about one cell in 300.
const MAX_ERROR: f64 = 3.0;
/// Fixed, since each thread holds a block and so adds to the memory.
const THREADS: usize = 2;

/// The results of `work` for these blocks, in order.
fn for_blocks<T: Send>(blocks: Range<usize>, work: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
    let share = |turn| blocks.clone().skip(turn).step_by(THREADS).map(&work).collect::<Vec<_>>();
    let mut shares = thread::scope(|scope| {
        let threads: [_; THREADS] = std::array::from_fn(|turn| scope.spawn(move || share(turn)));
        threads.map(|thread| thread.join().expect("no thread panics").into_iter())
    });
    (0..blocks.len()).filter_map(|index| shares[index % THREADS].next()).collect()
}

/// The user and system time of all threads so far.
fn processor_seconds() -> Result<f64> {
    let stat = fs::read_to_string("/proc/self/stat")?;
    let after_name = stat.rsplit(')').next().unwrap_or_default();
    let hundredths = after_name.split_whitespace().skip(11).take(2).map(str::parse::<f64>);
    Ok(hundredths.sum::<std::result::Result<f64, _>>()? / 100.0)
}

fn peak_bytes() -> Result<f64> {
    let status = fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    Ok(peak.ok_or("/proc/self/status has no peak")?.trim().parse::<f64>()? * 1024.0)
}

/// Runs a stage and prints its row. The peak includes whatever earlier stages have left resident.
fn stage<T>(name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    // The kernel's code for resetting the peak.
    fs::write("/proc/self/clear_refs", "5")?;
    let (start, result) = (processor_seconds()?, work()?);
    println!("| {name} | {:.1} | {:.0} |", processor_seconds()? - start, peak_bytes()? / 1e6);
    Ok(result)
}

fn encode(side: u32, path: &str) -> Result<()> {
    let mut options = Options::within(MAX_ERROR);
    options.effort = Effort::Fast;
    let mut out = BufWriter::new(File::create(path).map_err(|error| format!("{path}: {error}"))?);
    let spool_path = format!("{path}.spool");
    let spool = SharedFile::new(File::create_new(&spool_path)?);
    // The open file outlives its name, so no ending leaves it behind.
    fs::remove_file(spool_path)?;

    let plan = stage("Survey", || {
        let windows: Vec<_> = Plan::windows(side, side, &options)?.collect();
        let parts = for_blocks(0..windows.len(), |block| Ok(Survey::of(&continent(windows[block]))))?;
        let survey = parts.into_iter().fold(Survey::default(), Survey::merge);
        Ok(Plan::new(side, side, Georef::unplaced(side), &survey, &options)?)
    })?;
    let mut places = stage("Encode the blocks", || {
        let code = |block| Ok(spool.append(&plan.encode_block(block, &continent(plan.window(block)))?)?);
        for_blocks(0..plan.blocks(), code)
    })?;
    stage("Encode the overviews", || {
        while let Some(overview) = plan.next_overview(&spool, &places)? {
            let code = |block| Ok(spool.append(&overview.encode_block(&spool, block)?)?);
            places.extend(for_blocks(overview.blocks(), code)?);
        }
        Ok(())
    })?;
    stage("Assemble", || {
        plan.assemble(&spool, &places, &mut out)?;
        Ok(out.flush()?)
    })
}

/// The cells of land in a block, and their largest error. Fails if land and sea differ from the source's.
fn check(reader: &Reader<SharedFile>, number: usize) -> Result<(u64, f64)> {
    let block = reader.block(number, usize::MAX)?;
    let (source, decoded) = (continent(block.cells()), block.raster(block.cells()));
    if !source.iter().map(|z| z.is_nan()).eq(decoded.iter().map(|z| z.is_nan())) {
        return Err(format!("block {number} has another coast than the source").into());
    }
    let errors = source.iter().zip(decoded).map(|(z, back)| (z - back).abs()).filter(|error| !error.is_nan());
    Ok(errors.fold((0, 0.0), |(land, worst), error| (land + 1, error.max(worst))))
}

fn main() -> Result<()> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let (path, side) = match &arguments[..] {
        [path] => (path, SIDE),
        [path, side] => (path, side.parse().map_err(|_| USAGE)?),
        _ => return Err(USAGE.into()),
    };
    println!("| Stage | Processor time, s | Peak memory, MB |\n| --- | ---: | ---: |");
    encode(side, path)?;
    let (header, checks) = stage("Decode and compare every cell", || {
        let mut reader = Reader::open(SharedFile::new(File::open(path)?), Limits::default())?;
        reader.load(usize::MAX)?;
        let header = reader.header().clone();
        let checks = for_blocks(0..header.blocks(), |block| check(&reader, block))?;
        Ok((header, checks))
    })?;

    let (first, last, cells) = (&header.levels()[0], header.finest(), header.window().cells() as u64);
    let land: u64 = checks.iter().map(|check| check.0).sum();
    let worst = checks.iter().map(|check| check.1).fold(0.0, f64::max);
    println!("\n{cells} cells in {} blocks, {land} of them land", header.blocks());
    println!("{} vertices, one for {} cells", last.vertices, cells / last.vertices.max(1));
    println!("{} bytes, stated within {}, measured within {worst}", last.end_byte, last.max_error);
    println!("the first level: {} bytes, within {}", first.end_byte, first.max_error);
    if worst > last.max_error.min(MAX_ERROR) {
        return Err("the bound does not hold".into());
    }
    Ok(())
}
