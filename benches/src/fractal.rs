//! Seeded terrain that is equally rough everywhere, so that its vertices grow with its area.

use std::fs;
use std::path::Path;

use tinz::{Effort, Grid, Options};

/// Makes vertices of about 6% of the cells.
const MAX_ERROR: f64 = 1.0;

/// A number from -1 to 1 that depends on nothing but its place.
pub(crate) fn noise(octave: u32, x: u32, y: u32) -> f64 {
    let place = u64::from(octave) << 56 | u64::from(x) << 28 | u64::from(y);
    let mixed = (0..3).fold(place, |bits, _| (bits ^ bits >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    f64::from((mixed >> 32) as i32) / f64::from(i32::MAX)
}

/// Octaves of interpolated noise, from 2 to 128 cells long, each as high as it is long.
fn height(x: u32, y: u32) -> f64 {
    let octave = |octave: u32| {
        let length = 1 << octave;
        // The shift keeps the creases of different octaves apart.
        let (x, y) = (x + 37 * octave, y + 59 * octave);
        let [u, v] = [x, y].map(|k| f64::from(k % length) / f64::from(length));
        let corner = |right, down| noise(octave, x / length + right, y / length + down);
        let row = |down| corner(0, down) * (1.0 - u) + corner(1, down) * u;
        (row(0) * (1.0 - v) + row(1) * v) * f64::from(length) * 0.4
    };
    (1..=7).map(octave).sum()
}

fn encode(side: u32) -> tinz::Encoded {
    let samples: Vec<_> = (0..side * side).map(|cell| height(cell % side, cell / side)).collect();
    let mut options = Options::within(MAX_ERROR);
    options.effort = Effort::Fast;
    tinz::encode(&Grid::new(side, &samples), &options).expect("the terrain encodes")
}

/// A file of about this many vertices, kept in `cache` for the next run.
pub fn fractal_file(vertices: u32, cache: &Path) -> Vec<u8> {
    // A small terrain gives the density, and a checksum that changes with the encoder or the format.
    let probe = encode(300);
    let side = (300.0 * (f64::from(vertices) / probe.summary.vertices as f64).sqrt()) as u32;
    let path = cache.join(format!("fractal-{side}-{:08x}.tinz", fingerprint(&probe.bytes)));
    fs::read(&path).ok().filter(|bytes| tinz::decode(bytes).is_ok()).unwrap_or_else(|| {
        eprintln!("encoding {side} x {side} cells into {}", path.display());
        let bytes = encode(side).bytes;
        fs::write(&path, &bytes).expect("the cache can be written");
        bytes
    })
}

/// Not a CRC, which is blind to packets that end in their own.
fn fingerprint(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |hash: u32, &byte| hash.wrapping_mul(31).wrapping_add(byte.into()))
}
