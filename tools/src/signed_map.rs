//! Signed differences in height, as a GeoTIFF or as a picture with a legend.

use std::fs::File;
use std::io::BufWriter;
use std::path::{Path, PathBuf};

use tinz::{Georef, Window};
use tinz_formats::{FloatType, GeoTiffLayout, GeoTiffWriter};

use crate::error::{Context, Result, refuse};
use crate::measure::format_bound;
use crate::observer::Observer;
use crate::output::Output;
use crate::picture::{BLACK, Colour, Picture, WHITE, ramp, text_width};

/// The most pixels along the map, and the size up to which a small one is enlarged.
pub const MAX_SIDE: u32 = 2000;
const ENLARGED_SIDE: u32 = 1000;
/// Blue to red, which most colour-blind readers can tell apart too.
const SCALE: [Colour; 5] = [[20, 60, 140], [100, 165, 215], [250; 3], [240, 140, 100], [150, 15, 35]];
const NO_SAMPLE: Colour = [150; 3];
const MARGIN: u32 = 16;
const LEGEND: [u32; 2] = [560, 84];

/// A raster that keeps, in each cell, the error furthest from zero.
pub struct Worst {
    pub size: [u32; 2],
    pub errors: Vec<f64>,
}

impl Worst {
    pub fn new(size: [u32; 2]) -> Self {
        Self { size, errors: vec![f64::NAN; size[0] as usize * size[1] as usize] }
    }

    pub fn add(&mut self, [x, y]: [u32; 2], error: f64) {
        let worst = &mut self.errors[y as usize * self.size[0] as usize + x as usize];
        if worst.is_nan() || error.abs() > worst.abs() {
            *worst = error;
        }
    }
}

/// The unfinished file.
pub struct MapFile {
    pub output: Output,
    is_png: bool,
}

impl MapFile {
    /// `kind` is what a message calls it.
    pub fn create<'a>(
        path: &Path,
        kind: &str,
        inputs: impl IntoIterator<Item = &'a PathBuf>,
        observer: &dyn Observer,
    ) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        if !["png", "tif", "tiff"].iter().any(|&known| extension == known) {
            let name = path.display();
            refuse!("{name}: end the {kind}'s name in .tif or .png");
        }
        Ok(Self { output: Output::create(path, inputs, observer)?, is_png: extension == "png" })
    }
}

enum Sink<'a> {
    GeoTiff(Box<GeoTiffWriter<&'a mut BufWriter<File>>>),
    /// With the cells along a pixel's side.
    Png(Worst, u32, &'a mut Output),
}

pub struct SignedMap<'a> {
    sink: Sink<'a>,
    northwards: bool,
    failure: String,
}

impl<'a> SignedMap<'a> {
    /// A GeoTIFF gets tiles of about the size `tile`.
    pub fn new(file: &'a mut MapFile, georef: &Georef, size: [u32; 2], tile: [u32; 2]) -> Result<Self> {
        let failure = file.output.failure();
        let sink = if file.is_png {
            let step = size[0].max(size[1]).div_ceil(MAX_SIDE);
            Sink::Png(Worst::new(size.map(|cells| cells.div_ceil(step))), step, &mut file.output)
        } else {
            let [width, height] = tile.map(|cells| cells.next_multiple_of(16));
            let layout = GeoTiffLayout::new(FloatType::Float32, width, height);
            let writer = GeoTiffWriter::new(&mut file.output.file, size[0], size[1], georef, layout);
            Sink::GeoTiff(Box::new(writer.context(&failure)?))
        };
        Ok(Self { sink, northwards: georef.transform[5] > 0.0, failure })
    }

    /// The cells along a pixel's side.
    pub fn step(&self) -> u32 {
        if let Sink::Png(_, step, _) = self.sink { step } else { 1 }
    }

    pub fn write(&mut self, window: Window, errors: &[f64]) -> Result<()> {
        match &mut self.sink {
            Sink::GeoTiff(writer) => {
                writer.write(writer.packer().pack(window, errors)).context(&self.failure)?;
            }
            Sink::Png(worst, step, _) => {
                for (y, row) in (window.y..).zip(errors.chunks(window.width as usize)) {
                    (window.x..).zip(row).for_each(|(x, &error)| worst.add([x / *step, y / *step], error));
                }
            }
        }
        Ok(())
    }

    /// Only a picture has the title.
    pub fn finish(self, title: &str) -> Result<()> {
        match self.sink {
            Sink::GeoTiff(writer) => writer.finish().map(drop).context(self.failure),
            Sink::Png(worst, _, output) => draw(&worst, self.northwards, title).write_png(output),
        }
    }
}

/// North is up, also where the rows run `northwards`.
fn draw(worst: &Worst, northwards: bool, title: &str) -> Picture {
    let [columns, rows] = worst.size;
    let zoom = (ENLARGED_SIDE / columns.max(rows)).max(1);
    let (width, height) = ((columns * zoom).max(LEGEND[0]), rows * zoom);
    let mut picture = Picture::new([width + 2 * MARGIN, height + LEGEND[1] + 2 * MARGIN], WHITE);
    let most = worst.errors.iter().fold(0.0f64, |most, error| most.max(error.abs()));
    for (row, errors) in (0..).zip(worst.errors.chunks(columns as usize)) {
        let y = MARGIN + zoom * if northwards { rows - 1 - row } else { row };
        for (column, error) in (0..).zip(errors) {
            let position = 0.5 + 0.5 * error / most.max(f64::MIN_POSITIVE);
            let colour = if error.is_nan() { NO_SAMPLE } else { ramp(&SCALE, position) };
            picture.fill([MARGIN + column * zoom, y], [zoom; 2], colour);
        }
    }
    legend(&mut picture, height + 2 * MARGIN, title, most);
    picture
}

fn legend(picture: &mut Picture, top: u32, title: &str, most: f64) {
    let (left, length) = (MARGIN + 24, 400);
    picture.text([MARGIN, top], title, BLACK);
    picture.fill([left - 1, top + 23], [length + 3, 18], BLACK);
    for x in 0..=length {
        picture.fill([left + x, top + 24], [1, 16], ramp(&SCALE, f64::from(x) / f64::from(length)));
    }
    let ticks = [("-", 1.0), ("-", 0.5), ("", 0.0), ("+", 0.5), ("+", 1.0)];
    for (k, (sign, share)) in (0..).zip(ticks).filter(|&(k, _)| most > 0.0 || k == 2) {
        let (x, value) = (left + k * length / 4, most * share);
        let plain = value == 0.0 || (1e-3..1e7).contains(&value);
        let label =
            if plain { format!("{sign}{}", format_bound(value)) } else { format!("{sign}{value:.2e}") };
        picture.fill([x, top + 40], [1, 6], BLACK);
        picture.text([x.saturating_sub(text_width(&label) / 2), top + 49], &label, BLACK);
    }
    picture.fill([left + length + 32, top + 24], [16; 2], NO_SAMPLE);
    picture.text([left + length + 54, top + 26], "no sample", BLACK);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_keeps_the_worst_error_with_its_sign() {
        let mut worst = Worst::new([2, 1]);
        [f64::NAN, 1.0, -3.0, f64::NAN, 2.0].into_iter().for_each(|error| worst.add([1, 0], error));
        assert!(worst.errors[0].is_nan());
        assert_eq!(worst.errors[1], -3.0);
    }
}
