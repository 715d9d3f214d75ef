//! Encodes an array and lists the file's levels: `cargo run -p tinz --example encode_array`.

use tinz::{Georef, Grid, Header, Limits, Options};

fn main() -> tinz::Result<()> {
    let (width, height) = (400, 300);
    let hill = |x: f64, y: f64| 800.0 + 300.0 * (x / 40.0).sin() * (y / 55.0).cos();
    let samples: Vec<f64> =
        (0..width * height).map(|k| hill((k % width).into(), (k / width).into())).collect();

    let mut grid = Grid::new(width, &samples);
    grid.georef = Georef::new([500_000.0, 30.0, 0.0, 5_000_000.0, 0.0, -30.0]);
    grid.georef.crs = Some("EPSG:32632".into());
    let file = tinz::encode(&grid, &Options::within(0.5))?;

    let header = Header::parse(&file.bytes, &Limits::default())?.ok_or(tinz::Error::NoHeader)?;
    for level in header.levels() {
        println!(
            "{:>6} bytes: {:>5} vertices within {:.2} m",
            level.end_byte, level.vertices, level.max_error
        );
    }
    Ok(())
}
