//! The heights that a terrain is measured against.

use tinz::{Block, Options, Sampler, Window};
use tinz_formats::{Input, Raster};

use crate::error::{Error, ErrorKind, Result};
use crate::observer::{Stage, during};
use crate::source::{Source, misfit, read_scaled, warn_of_moves};
use crate::terrain::Opened;

pub enum Truth<'a> {
    Grid(&'a dyn Raster),
    /// Scattered points are always one block.
    Points(Vec<[f64; 3]>),
}

impl<'a> Truth<'a> {
    pub fn new(terrain: &Opened, source: &'a Source) -> Result<Self> {
        let (window, georef) = (terrain.header().window(), terrain.header().georef());
        let cause = match (&source.input, terrain.header().is_grid()) {
            (Input::Grid(raster), true) => match misfit(&**raster, [window.width, window.height], georef) {
                Some(cause) => cause,
                None => return Ok(Self::Grid(&**raster)),
            },
            (Input::Points(set), false) => {
                warn_of_moves(set, georef, terrain.observer);
                let mut options = Options::default();
                options.breaklines = [&source.breaklines[..], &set.lines].concat();
                let place = || source.points(set).samples(&options);
                let samples = during(terrain.observer, Stage::PlacingPoints, None, place);
                return samples.map(Self::Points).map_err(|error| source.blame(error));
            }
            (Input::Grid(_), false) => "it is read as a grid, not as points".into(),
            (Input::Points(_), true) => "it is read as points, not as a grid".into(),
        };
        let (source, terrain) = (&source.name, &terrain.name);
        let text =
            format!("{source} is not the source of {terrain}: {cause}; give the data that was encoded");
        Err(Error::new(text).of_kind(ErrorKind::NotTheSource))
    }

    /// A grid's heights in a tile, read once for all the levels.
    pub fn cells(&self, tile: Window) -> Result<Vec<f64>> {
        let Self::Grid(raster) = self else { return Ok(Vec::new()) };
        read_scaled(*raster, tile)
    }

    /// Gives `measure` the decoded and the true height of each sample, with NaN for none.
    pub fn compare(&self, block: &Block, tile: Window, cells: &[f64], mut measure: impl FnMut(f64, f64)) {
        if let Self::Points(points) = self {
            let sampler = Sampler::new(block);
            points.iter().for_each(|&[x, y, z]| measure(sampler.height(x, y).unwrap_or(f64::NAN), z));
        } else {
            block.raster(tile).into_iter().zip(cells).for_each(|(decoded, &z)| measure(decoded, z));
        }
    }
}
