//! The signed errors of one level, as a map.

use tinz::{Georef, Header, Window};

use super::shape::Pair;
use super::truth::Truth;
use crate::error::Result;
use crate::signed_map::{MAX_SIDE, MapFile, SignedMap, Worst};

pub struct ErrorMap<'a> {
    truth: &'a Truth<'a>,
    georef: Georef,
    size: [u32; 2],
    map: SignedMap<'a>,
    /// Points are gathered until the end, since a square can have those of several blocks.
    gathered: Option<Worst>,
}

/// Cells to gather scattered points in, about four to each.
fn cells_for(header: &Header, points: u64) -> (Georef, [u32; 2]) {
    let [west, south, east, north] = header.georef().bounds(header.window());
    let spans = [east - west, north - south];
    let side = (4.0 * spans[0] * spans[1] / points.max(1) as f64).sqrt();
    let side = side.max(spans[0].max(spans[1]) / f64::from(MAX_SIDE - 1));
    let mut georef = Georef::new([west, side, 0.0, north, 0.0, -side]);
    georef.crs.clone_from(&header.georef().crs);
    (georef, spans.map(|span| (span / side) as u32 + 1))
}

impl<'a> ErrorMap<'a> {
    pub fn new(file: &'a mut MapFile, header: &Header, truth: &'a Truth) -> Result<Self> {
        let ((georef, size), tile) = match truth {
            Truth::Grid(raster) => {
                ((header.georef().clone(), [raster.width(), raster.height()]), header.block_size())
            }
            _ => (cells_for(header, truth.points()), [256; 2]),
        };
        let map = SignedMap::new(file, &georef, size, tile)?;
        let gathered = (!matches!(truth, Truth::Grid(_))).then(|| Worst::new(size));
        Ok(Self { truth, georef, size, map, gathered })
    }

    /// Takes the samples of the block with these cells, or these points.
    pub fn add(&mut self, window: Window, points: &[[f64; 3]], pairs: &[Pair]) -> Result<()> {
        let errors = pairs.iter().map(|[decoded, source]| decoded - source);
        let Some(worst) = &mut self.gathered else {
            return self.map.write(window, &errors.collect::<Vec<_>>());
        };
        for (&[x, y, _], error) in points.iter().zip(errors) {
            let cell = self.georef.to_cell(x, y);
            worst.add([0, 1].map(|k| (cell[k].round() as u32).min(self.size[k] - 1)), error);
        }
        Ok(())
    }

    pub fn finish(mut self, level: usize) -> Result<()> {
        if let Some(Worst { size: [width, height], errors }) = self.gathered.take() {
            self.map.write(Window { x: 0, y: 0, width, height }, &errors)?;
        }
        let step = self.map.step();
        let pixel = match self.truth {
            Truth::Points(_) | Truth::Cloud(..) => ", worst point in each square".into(),
            Truth::Grid(_) if step > 1 => format!(", worst of {step} x {step} cells"),
            Truth::Grid(_) => String::new(),
        };
        self.map.finish(&format!("Level {level}: decoded minus source height{pixel}"))
    }
}
