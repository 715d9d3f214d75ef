//! The heights that a terrain is measured against.

use std::sync::Arc;

use tinz::{Block, Cloud, Options, Plan, Sampler, Window};
use tinz_formats::{Input, Raster};

use crate::error::{Error, ErrorKind, Result};
use crate::observer::{Stage, during};
use crate::sorted::Sorted;
use crate::source::{Source, misfit, read_scaled, warn_of_move, warn_of_moves};
use crate::terrain::Opened;

const NO_ROOM: &str = "cannot sort the points in the temporary folder; set TMPDIR to one with room";

pub enum Truth<'a> {
    Grid(&'a dyn Raster),
    /// Those of a terrain of one block.
    Points(Arc<Vec<[f64; 3]>>),
    Cloud(&'a Source, Box<(Sorted, Cloud, Plan)>),
}

/// The samples in one tile: a grid's heights, or else points.
#[derive(Default)]
pub struct Samples {
    pub cells: Vec<f64>,
    pub points: Arc<Vec<[f64; 3]>>,
}

impl<'a> Truth<'a> {
    pub fn new(terrain: &Opened, source: &'a Source) -> Result<Self> {
        let (window, georef) = (terrain.header().window(), terrain.header().georef());
        let cause = match (&source.input, terrain.header().is_grid()) {
            (Input::Grid(raster), true) => match misfit(&**raster, [window.width, window.height], georef) {
                Some(cause) => cause,
                None => return Ok(Self::Grid(&**raster)),
            },
            (Input::Points(set), false) if terrain.header().blocks() > 1 && set.triangles.is_empty() => {
                let (header, observer) = (terrain.header(), terrain.observer);
                let sorted = Sorted::of(source, &std::env::temp_dir(), NO_ROOM, observer)?;
                let set = source.review(&sorted.inventory.counts, &sorted.census().points, observer)?;
                let mut options = Options::within(header.finest().max_error);
                let cut = |options: &Options| {
                    Cloud::of_file(header, sorted.census(), &source.points(&set), options)
                };
                options.breaklines = [&source.breaklines[..], &set.lines].concat();
                // Under a budget, the source's own lines were only their vertices.
                let cloud = cut(&options).or_else(|_| {
                    options.breaklines.clone_from(&source.breaklines);
                    cut(&options)
                });
                match cloud {
                    Ok(cloud) => {
                        warn_of_move(&set, sorted.greatest_move(&cloud, observer)?, georef, observer);
                        let plan = Plan::of_cloud(&cloud, &sorted.landmarks(&cloud, observer)?, &options);
                        let plan = plan.map_err(|error| source.blame(error))?;
                        return Ok(Self::Cloud(source, Box::new((sorted, cloud, plan))));
                    }
                    Err(error) => error.to_string(),
                }
            }
            (Input::Points(_), false) if terrain.header().blocks() > 1 => {
                "it is a TIN, not a point cloud".into()
            }
            (Input::Points(set), false) => {
                let whole = source.whole(set, terrain.observer)?;
                let set = &*source.outlined(&whole)?;
                warn_of_moves(set, georef, terrain.observer);
                let mut options = Options::default();
                options.breaklines = [&source.breaklines[..], &set.lines].concat();
                let place = || source.points(set).samples(&options);
                let samples = during(terrain.observer, Stage::PlacingPoints, None, place);
                return samples
                    .map(|points| Self::Points(points.into()))
                    .map_err(|error| source.blame(error));
            }
            (Input::Grid(_), false) => "it is read as a grid, not as points".into(),
            (Input::Points(_), true) => "it is read as points, not as a grid".into(),
        };
        let (source, terrain) = (&source.name, &terrain.name);
        let text =
            format!("{source} is not the source of {terrain}: {cause}; give the data that was encoded");
        Err(Error::new(text).of_kind(ErrorKind::NotTheSource))
    }

    /// The samples of the file's own block `tile`, which has these `cells`. They are read once for all the levels.
    pub fn samples(&self, tile: usize, cells: Window) -> Result<Samples> {
        let points = match self {
            Self::Grid(raster) => {
                return Ok(Samples { cells: read_scaled(*raster, cells)?, ..Samples::default() });
            }
            Self::Points(points) => points.clone(),
            Self::Cloud(source, parts) => {
                let (sorted, cloud, plan) = &**parts;
                plan.samples(tile, &sorted.within(cloud.bounds(tile))?)
                    .map_err(|error| source.blame(error))?
                    .into()
            }
        };
        Ok(Samples { points, ..Samples::default() })
    }

    /// About how many points there are.
    pub fn points(&self) -> u64 {
        match self {
            Self::Grid(_) => 0,
            Self::Points(points) => points.len() as u64,
            Self::Cloud(_, parts) => parts.0.census().count,
        }
    }
}

impl Samples {
    /// Gives `measure` the decoded and the true height of each, with NaN for none.
    pub fn compare(&self, block: &Block, tile: Window, mut measure: impl FnMut(f64, f64)) {
        if !self.points.is_empty() {
            let sampler = Sampler::new(block);
            self.points.iter().for_each(|&[x, y, z]| measure(sampler.height(x, y).unwrap_or(f64::NAN), z));
        } else if !self.cells.is_empty() {
            block.raster(tile).into_iter().zip(&self.cells).for_each(|(decoded, &z)| measure(decoded, z));
        }
    }
}
