//! Prints checksums of files and of what they decode to, which must be the same on every machine.
//! `tests/neon.sh` compares them between x86 and ARM.

use tinz::{Effort, Grid, Limits, Options, Points, Selection, Terrain};

const SIDE: u32 = 150;

/// A number from 0 to 1023 that looks random.
fn scatter(k: u32) -> f64 {
    let k = k.wrapping_mul(0x9e37_79b9);
    f64::from((k ^ k >> 15).wrapping_mul(0x85eb_ca6b) >> 22)
}

/// Rough hills. A sine would differ from one machine to the next.
fn height(x: f64, y: f64, k: u32) -> f64 {
    let wave = |t: f64| (t % 2.0 - 1.0) * (t % 2.0 - 1.0);
    (300.0 * wave(x / 37.0) * wave(y / 53.0) + 40.0 * wave((x + y) / 11.0) + scatter(k) / 256.0).round()
}

fn checksum(numbers: impl Iterator<Item = f64>) -> u32 {
    // A NaN's sign depends on the processor.
    let bytes = numbers.flat_map(|n| if n.is_nan() { [0xff; 8] } else { n.to_le_bytes() });
    crc32fast::hash(&bytes.collect::<Vec<_>>())
}

fn report(name: &str, file: &[u8], is_grid: bool) -> tinz::Result<()> {
    let tin = tinz::decode(file)?;
    let corners = tin.triangles.as_flattened().iter().map(|&corner| corner.into());
    let mesh = checksum(tin.vertices.as_flattened().iter().copied().chain(corners));
    // A CRC of the bytes themselves would be blind to packets, which end with their own.
    let bytes = checksum(file.iter().map(|&byte| byte.into()));
    print!("{name}: {} bytes {bytes:08x}, mesh {mesh:08x}", file.len());
    if is_grid {
        let mut terrain = Terrain::open(file, Limits::default())?;
        terrain.select(Selection::default())?;
        print!(", cells {:08x}", checksum(terrain.raster()?.into_iter()));
    }
    println!();
    Ok(())
}

fn main() -> tinz::Result<()> {
    let with = |error: f64, change: &dyn Fn(&mut Options)| {
        let mut options = Options::within(error);
        change(&mut options);
        options
    };
    let cell = |k: u32| if k % 4001 < 3 { f64::NAN } else { height((k % SIDE).into(), (k / SIDE).into(), k) };
    let cells: Vec<f64> = (0..SIDE * SIDE).map(cell).collect();
    for (name, options) in [
        ("fast", with(5.0, &|o| o.effort = Effort::Fast)),
        ("default", Options::within(5.0)),
        ("best", with(5.0, &|o| o.effort = Effort::Best)),
        ("in blocks", with(5.0, &|o| o.block_size = Some(32))),
        ("exact cells", with(0.0, &|o| o.tin_error = Some(30.0))),
        ("cells", with(1.5, &|o| o.tin_error = Some(30.0))),
        ("vertex budget", with(0.0, &|o| (o.max_error, o.max_vertices) = (None, Some(800)))),
    ] {
        report(&format!("grid, {name}"), &Grid::new(SIDE, &cells).encode(&options)?.bytes, true)?;
    }
    let point = |k: u32| {
        let (x, y) = (scatter(2 * k) / 4.0, scatter(2 * k + 1) / 4.0);
        [x, y, height(x, y, k + 99_999)]
    };
    let points: Vec<_> = (0..20_000).map(point).collect();
    for (name, options) in [
        ("exact", Options::within(0.0)),
        ("simplified", Options::within(5.0)),
        ("in blocks", with(5.0, &|o| o.block_size = Some(32))),
    ] {
        let file = tinz::encode_points(&Points::new(&points), &options)?;
        report(&format!("cloud, {name}"), &file.bytes, false)?;
    }
    Ok(())
}
