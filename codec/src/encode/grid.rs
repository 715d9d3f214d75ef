//! Encodes a grid that is in memory.

use super::assemble::Encoded;
use super::budget::within_budget;
use super::options::Options;
use super::plan::{Plan, Rows};
use super::sample::{Sample, widen};
use crate::error::{Error, Result};
use crate::georef::Georef;
use crate::simplify::Survey;

/// An elevation grid in memory.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grid<'a, T = f64> {
    /// The number of columns.
    pub width: u32,
    /// Row by row, with NaN for nodata.
    pub samples: &'a [T],
    /// Where the grid lies.
    pub georef: Georef,
    /// The importance of each cell; see [`Plan::weighted`].
    pub weights: Option<&'a [f64]>,
    /// A sample that means nodata too, since integers have no NaN.
    pub nodata: Option<T>,
}

impl<'a> Grid<'a> {
    /// A grid with no position in the world; see [`Georef::unplaced`].
    pub fn new(width: u32, samples: &'a [f64]) -> Self {
        Self::of(width, samples)
    }
}

impl<'a, T: Sample> Grid<'a, T> {
    /// As [`new`](Grid::new), for samples of any type.
    pub fn of(width: u32, samples: &'a [T]) -> Self {
        let georef = Georef::unplaced((samples.len() / width.max(1) as usize) as u32);
        Self { width, samples, georef, weights: None, nodata: None }
    }

    /// As [`encode`], for samples of any type. They are read where they are, with no copy to `f64`, and give
    /// the bytes that such a copy would.
    ///
    /// ```
    /// let samples: [i16; 6] = [10, 12, 14, 11, 13, -32768];
    /// let mut grid = tinz::Grid::of(3, &samples);
    /// grid.nodata = Some(-32768);
    /// let file = grid.encode(&tinz::Options::within(0.0))?;
    ///
    /// let doubles = [10.0, 12.0, 14.0, 11.0, 13.0, f64::NAN];
    /// assert_eq!(file.bytes, tinz::encode(&tinz::Grid::new(3, &doubles), &tinz::Options::within(0.0))?.bytes);
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn encode(&self, options: &Options) -> Result<Encoded> {
        let (width, count) = (self.width as usize, self.samples.len());
        if width == 0 || count % width != 0 {
            return Err(Error::Input(format!("{count} samples do not make whole rows of {width}")));
        }
        if self.weights.is_some_and(|weights| weights.len() != count) {
            return Err(Error::Input("there must be one weight for each sample".into()));
        }
        let weights = self.weights.unwrap_or_default();
        let surveys = [&Survey::of_samples(self.samples, self.nodata), &Survey::of(weights)];
        let trial = |options: &Options| {
            let height = u32::try_from(count / width).unwrap_or(u32::MAX);
            let plan = Plan::weighted(self.width, height, self.georef.clone(), surveys, options)?;
            let plan = plan.preferred(|window| {
                let rows = self.samples.chunks(width).skip(window.y as usize).take(window.height as usize);
                let cells = rows.flat_map(|row| &row[window.x as usize..][..window.width as usize]);
                Ok::<_, Error>(cells.map(|&sample| widen(sample, self.nodata)).collect())
            })?;
            plan.frame.collect(|block| {
                let window = plan.window(block);
                let first = window.y as usize * width + window.x as usize;
                let samples = Rows { cells: &self.samples[first..], stride: width, nodata: self.nodata };
                let weights =
                    Rows { cells: weights.get(first..).unwrap_or_default(), stride: width, nodata: None };
                plan.encode_rows(block, &samples, &weights)
            })
        };
        within_budget(options, surveys[0].range() * self.georef.z_scale.abs(), trial).map(Encoded::from)
    }
}

/// Encodes a grid in memory, on one thread. [`Plan`] does the same in steps that can run anywhere.
///
/// ```
/// let heights: Vec<f64> = (0..32 * 32).map(|k| f64::from((k % 32) * (k / 32))).collect();
/// let mut grid = tinz::Grid::new(32, &heights);
/// grid.georef = tinz::Georef::new([500_000.0, 30.0, 0.0, 4_200_000.0, 0.0, -30.0]);
/// let file = tinz::encode(&grid, &tinz::Options::within(2.0))?;
/// assert!(file.summary.max_error <= 2.0 && file.summary.vertices < 200);
/// # Ok::<(), tinz::Error>(())
/// ```
pub fn encode(grid: &Grid, options: &Options) -> Result<Encoded> {
    grid.encode(options)
}
