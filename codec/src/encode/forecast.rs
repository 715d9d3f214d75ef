//! Whether a TIN alone or a TIN and cells makes the smaller file, judged from a few windows of the grid.

use super::coded::Preamble;
use super::options::{Effort, Method, Options, Prefer};
use super::plan::Plan;
use crate::bitstream::{Cursor, Layout};
use crate::error::{Error, Result};
use crate::georef::Window;
use crate::simplify::{Draft, GridSource, Scale};

/// The cells along a window's side. In a smaller one, the outline would have too many of a sparse TIN's vertices.
const SIDE: u32 = 128;
/// The windows hold one in this many of the cells, within the limits on their number.
const SAMPLED: usize = 12;
const WINDOWS: [usize; 2] = [3, 12];
/// Before cells, the TIN has one vertex for this many of them. It is there for the first levels: a denser one costs
/// more than it saves.
const SPARSE: usize = 400;
/// With a vertex for this many cells, no TIN was seen to be the smaller, so its size is not tried.
const DENSE: usize = 6;
/// What a block of cells spends on weights and on learning: in a window, and in a block of the usual size.
const OVERHEAD: [f64; 2] = [260.0, 700.0];
/// What is left of a window's TIN without the vertices that only its outline needs, and with the best effort.
const INNER: f64 = 0.88;
const BEST: f64 = 0.82;
/// The estimates err by about a tenth, and a TIN is quicker to use as a mesh, so cells have to save this much.
const MARGIN: f64 = 0.9;

/// What a few windows of a grid say of its two possible files.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Forecast {
    /// The bytes for each valid cell of a TIN alone, or `None` if that is so dense that it was not tried.
    pub tin: Option<f64>,
    /// The same for a TIN and cells.
    pub cells: f64,
    /// The [`Options::tin_error`] for that.
    pub tin_error: f64,
}

impl Forecast {
    /// Whether cells are worth it.
    pub fn favours_cells(&self) -> bool {
        self.tin.is_none_or(|tin| self.cells < MARGIN * tin)
    }
}

impl Plan {
    /// Estimates both files from the windows that it asks `read` for, which gives their samples as for
    /// [`encode_block`](Self::encode_block). There is none if it finds no ground, or the options rule out cells.
    pub fn forecast<E: From<Error>>(
        &self,
        mut read: impl FnMut(Window) -> Result<Vec<f64>, E>,
    ) -> Result<Option<Forecast>, E> {
        let (options, [width, height]) = (&self.frame.options, self.frame.layout.size);
        if options.check_cells().is_err() || self.is_weighted() || options.tin_error.is_some() {
            return Ok(None);
        }
        let size = [width.min(SIDE), height.min(SIDE)];
        let (all, each) = (width as usize * height as usize, (size[0] * size[1]) as usize);
        let count = (all / SAMPLED / each).clamp(WINDOWS[0], WINDOWS[1]).min(all / each);
        let (mut windows, mut valid) = (Vec::new(), 0);
        // Multiples of these two fractions of 2^32 spread evenly over a square: Roberts's R2 sequence.
        for k in 0..16 * count as u32 {
            let place = |fraction: u32, room: u32| {
                ((u64::from(fraction.wrapping_mul(k) ^ 1 << 31) * u64::from(room + 1)) >> 32) as u32
            };
            let (x, y) = (place(3_242_174_889, width - size[0]), place(2_447_445_414, height - size[1]));
            let samples = read(Window { x, y, width: size[0], height: size[1] })?;
            let ground = samples.iter().filter(|sample| sample.is_finite()).count();
            valid += ground;
            windows.extend((ground > 0).then_some(samples));
            if valid >= count * each || windows.len() == 2 * count {
                break;
            }
        }
        Ok(if valid == 0 { None } else { Some(self.judge(size, &windows, valid)?) })
    }

    /// The plan that [`Options::prefer`] comes to. A worker gets the same from [`options`](Self::options).
    ///
    /// ```
    /// use tinz::{Georef, Options, Plan, Prefer, Survey};
    ///
    /// let rough: Vec<f64> = (0..100 * 100).map(|k| f64::from(k * k % 1009 % 7 + k / 100)).collect();
    /// let mut options = Options::within(0.0);
    /// options.prefer = Prefer::Bytes;
    /// let plan = Plan::new(100, 100, Georef::unplaced(100), &Survey::of(&rough), &options)?;
    /// // A grid so small is one window.
    /// let plan = plan.preferred(|_| Ok::<_, tinz::Error>(rough.clone()))?;
    /// assert!(plan.options().tin_error.is_some());
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn preferred<E: From<Error>>(
        self,
        read: impl FnMut(Window) -> Result<Vec<f64>, E>,
    ) -> Result<Self, E> {
        let forecast = if self.frame.options.prefer == Prefer::Bytes { self.forecast(read)? } else { None };
        let Some(Forecast { tin_error, .. }) = forecast.filter(Forecast::favours_cells) else {
            return Ok(self);
        };
        Ok(self
            .with(self.frame.layout, Options { tin_error: Some(tin_error), ..self.frame.options.clone() })?)
    }

    fn judge(&self, size: [u32; 2], windows: &[Vec<f64>], valid: usize) -> Result<Forecast> {
        let (options, scale) = (&self.frame.options, self.frame.scale);
        let source = |samples: &Vec<f64>| {
            let units = samples.iter().map(|&sample| scale.units(sample)).collect::<Option<Vec<_>>>();
            let units = units.filter(|units| units.len() == (size[0] * size[1]) as usize);
            let misfit =
                || Error::Input("the samples are not those of the window; did the source change?".into());
            Ok(GridSource::new(size[0] as usize, units.ok_or_else(misfit)?, scale.tolerance))
        };
        let sources = windows.iter().map(source).collect::<Result<Vec<_>>>()?;
        let mut drafts: Vec<_> = sources.iter().map(|source| Draft::new(source, scale)).collect();
        drafts.iter_mut().for_each(|draft| draft.measure(None));
        // Greedy insertion, to ever smaller tolerances. The first shows how many vertices the outline of voids takes.
        let (mut tolerance, mut sparse, mut outline) = (scale.range.max(scale.tolerance), 0, None);
        let is_dense = loop {
            let refine = |draft: &mut Draft<GridSource>| {
                draft.scale = Scale { tolerance, ..scale };
                draft.refine();
                draft.editor.vertex_count()
            };
            let vertices: usize = drafts.iter_mut().map(refine).sum();
            let added = vertices - *outline.get_or_insert(vertices);
            sparse = if SPARSE * added <= valid { tolerance } else { sparse };
            if DENSE * added > valid || tolerance == scale.tolerance {
                break DENSE * added > valid;
            }
            tolerance = (tolerance - tolerance.div_ceil(4)).max(scale.tolerance);
        };
        let tin_error = self.frame.heights.span(sparse.into(), &self.frame.georef);
        let bytes = |options: Options| {
            let plan = self.with(Layout::grid(size, SIDE), options)?;
            let code = |samples: &Vec<f64>| {
                let coded = plan.encode_block(0, samples)?;
                Ok(Preamble::read(&mut Cursor(&coded), 0, plan.frame.levels())
                    .map_or(0, |preamble| preamble.bytes()))
            };
            windows.iter().map(code).sum::<Result<u64>>().map(|sum| sum as f64)
        };
        let (effort, factor) = if options.effort == Effort::Best && options.method == Method::Search {
            (Effort::Default, BEST)
        } else {
            (options.effort, 1.0)
        };
        let tin = (!is_dense).then(|| bytes(Options { effort, ..options.clone() })).transpose()?;
        let cells = bytes(Options { tin_error: Some(tin_error), ..options.clone() })?;
        // A grid of one window has been encoded just as it would be.
        let block = self.window(0).cells() as f64;
        let (inner, spared) = match self.frame.layout.size == size {
            true => (1.0, 0.0),
            false => (INNER, OVERHEAD[0] * windows.len() as f64 - OVERHEAD[1] * valid as f64 / block),
        };
        let tin = tin.map(|bytes| bytes * inner * factor / valid as f64);
        Ok(Forecast { tin, cells: (cells - spared).max(cells / 2.0) / valid as f64, tin_error })
    }
}
