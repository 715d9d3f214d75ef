//! A table whose points turn out to be the cell centres of a grid.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use tinz::{Georef, Window};

use crate::raster::decimals::{self, Decimals};
use crate::raster::{blank, rows};
use crate::{Message, Raster, Result};

/// A sparser grid would take more memory than its points are worth.
const MAX_CELLS_PER_POINT: usize = 10;
/// How far, in cells, printing may have rounded a coordinate.
const SLACK: f64 = 0.02;

pub(crate) struct TableGrid {
    path: PathBuf,
    whole: Window,
    pub georef: Georef,
    pub samples: Vec<f64>,
    messages: Vec<Message>,
    /// The messages as text, since [`Raster::warnings`] lends them.
    warnings: Vec<String>,
}

/// Evenly spaced coordinates.
struct Axis {
    first: f64,
    step: f64,
    count: usize,
}

impl Axis {
    fn fit(mut values: Vec<f64>, most: usize) -> Option<Self> {
        values.sort_by(f64::total_cmp);
        let gaps = || values.windows(2).map(|pair| pair[1] - pair[0]);
        let least = gaps().reduce(f64::min)?;
        let steps = Some(gaps().map(|gap| (gap / least).round()).sum::<f64>())
            .filter(|&steps| steps < most as f64)?;
        let (first, step) = (values[0], (values[values.len() - 1] - values[0]) / steps);
        let axis = Self { first, step, count: steps as usize + 1 };
        values.iter().all(|&v| ((v - first) / step - axis.index(v) as f64).abs() <= SLACK).then_some(axis)
    }

    fn index(&self, value: f64) -> usize {
        (((value - self.first) / self.step).round() as usize).min(self.count - 1)
    }
}

impl TableGrid {
    /// The grid, if the points fill a lattice of at least 3 x 3, or solid areas of one, and none repeats.
    pub fn of(path: &Path, points: &[[f64; 3]]) -> Option<Self> {
        let most = (MAX_CELLS_PER_POINT * points.len()).min(i32::MAX as usize);
        let mut distinct = [HashSet::new(), HashSet::new()];
        for point in points {
            // Adding zero makes one value of the two zeros.
            distinct.iter_mut().zip(point).for_each(|(set, value)| _ = set.insert((value + 0.0).to_bits()));
            if distinct[0].len().saturating_mul(distinct[1].len()) > most {
                return None;
            }
        }
        let [x, y] = distinct.map(|set| Axis::fit(set.into_iter().map(f64::from_bits).collect(), most));
        let (x, mut y) = (x?, y?);
        let cells =
            x.count.checked_mul(y.count).filter(|&cells| cells <= most && x.count.min(y.count) >= 3)?;
        // As in GDAL, rows keep the file's order.
        if points[0][1] > points[points.len() - 1][1] {
            (y.first, y.step) = (y.first + y.step * (y.count - 1) as f64, -y.step);
        }
        let (mut samples, mut given) = (vec![f64::NAN; cells], vec![false; cells]);
        for point in points {
            let cell = y.index(point[1]) * x.count + x.index(point[0]);
            if std::mem::replace(&mut given[cell], true) {
                return None;
            }
            samples[cell] = point[2];
        }
        if points.len() < cells && (points.len() < 16 || 10 * in_squares(&given, x.count) < 9 * points.len())
        {
            return None;
        }
        let transform = [x.first - x.step / 2.0, x.step, 0.0, y.first - y.step / 2.0, 0.0, y.step];
        let whole = Window { x: 0, y: 0, width: x.count as u32, height: y.count as u32 };
        Some(Self {
            path: path.into(),
            whole,
            georef: Georef::new(transform),
            samples,
            messages: Vec::new(),
            warnings: Vec::new(),
        })
    }

    pub fn warn(&mut self, message: Message) {
        self.warnings.push(message.to_string());
        self.messages.push(message);
    }

    /// Makes decimal samples whole numbers, with a scale to match, so that the codec can keep them exactly.
    pub fn keep_decimals(&mut self) {
        let mut places = Decimals::default();
        self.samples.iter().filter(|z| !z.is_nan()).for_each(|&z| places.add(z));
        if let Some(factor) = places.needed().filter(|_| !places.are_single).map(decimals::scale) {
            self.samples.iter_mut().for_each(|z| *z = (*z * factor).round());
            self.georef.z_scale /= factor;
        }
    }
}

/// The number of given cells that are a corner of a square of four, and so part of a surface.
fn in_squares(given: &[bool], width: usize) -> usize {
    let mut covered = vec![false; given.len()];
    for cell in (0..given.len() - width).filter(|cell| cell % width != width - 1) {
        let square = [cell, cell + 1, cell + width, cell + width + 1];
        if square.iter().all(|&corner| given[corner]) {
            square.iter().for_each(|&corner| covered[corner] = true);
        }
    }
    covered.into_iter().filter(|&covered| covered).count()
}

impl Raster for TableGrid {
    fn width(&self) -> u32 {
        self.whole.width
    }

    fn height(&self) -> u32 {
        self.whole.height
    }

    fn georef(&self) -> &Georef {
        &self.georef
    }

    fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn messages(&self) -> Vec<Message> {
        self.messages.clone()
    }

    fn read(&self, window: Window) -> Result<Vec<f64>> {
        let mut samples = blank(&self.path, window, self.whole.width, self.whole.height)?;
        samples.clear();
        rows(window, self.whole).for_each(|row| samples.extend(&self.samples[row]));
        Ok(samples)
    }
}
