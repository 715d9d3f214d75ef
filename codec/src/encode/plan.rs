//! Encodes a terrain one block at a time.

use std::collections::BTreeMap;
use std::io::Write;
use std::ops::Range;
use std::sync::Arc;

use super::assemble::Summary;
use super::block::Frame;
use super::breaklines::{Segment, tangled};
use super::cloud::Guide;
use super::coded::Preamble;
use super::options::{Method, Options};
use super::overview::{Overview, Progress};
use super::sample::{Sample, widen};
use crate::bitstream::Layout;
use crate::byte_range::ByteRange;
use crate::error::{Error, Result};
use crate::geometry::{Position, VOID, Vertex, rasterize};
use crate::georef::{Georef, Window};
use crate::hierarchy::SeamVertex;
use crate::simplify::{Draft, GridSource, Profile, Source, Survey, UNIT_WEIGHT, Weights, smoothness};

/// The cells of a window, inside a grid whose rows are `stride` apart.
pub(super) struct Rows<'a, T> {
    pub cells: &'a [T],
    pub stride: usize,
    pub nodata: Option<T>,
}

/// Hides the type of the samples, so that the encoder is compiled once for them all.
pub(super) trait ReadRow {
    /// Fills `out` from the start of a row, with NaN for nodata.
    fn read(&self, row: usize, out: &mut [f64]);
}

impl<T: Sample> ReadRow for Rows<'_, T> {
    fn read(&self, row: usize, out: &mut [f64]) {
        let cells = &self.cells[row * self.stride..];
        out.iter_mut().zip(cells).for_each(|(out, &cell)| *out = widen(cell, self.nodata));
    }
}

/// The greatest weight may be this many times the least. Beyond that the finest tolerance would need more
/// bits of height than a vertex has.
const MAX_WEIGHT_RATIO: f64 = 1000.0;

/// The encoding of one grid or [cloud](crate::Cloud) as two steps on plain bytes: [`encode_block`](Self::encode_block), which
/// can run in any order on any thread or machine, and [`assemble`](Self::assemble).
///
/// Plans made from the same arguments are the same, so a worker can make its own. A plan keeps
/// `max_error` only; [`within_budget`](crate::within_budget) finds the one that meets a budget.
///
/// ```
/// use tinz::{Georef, Options, Plan, Survey};
///
/// // Any worker can read any window of the source.
/// let read = |window: tinz::Window| -> Vec<f32> {
///     let rows = window.y..window.y + window.height;
///     rows.flat_map(|y| (window.x..window.x + window.width).map(move |x| (x * y) as f32)).collect()
/// };
/// let mut options = Options::within(1.0);
/// options.block_size = Some(16);
/// let surveys = Plan::windows(40, 30, &options)?.map(|window| Survey::of_samples(&read(window), None));
/// let survey = surveys.fold(Survey::default(), Survey::merge);
///
/// let plan = Plan::new(40, 30, Georef::unplaced(30), &survey, &options)?;
/// let (mut store, mut places, mut file) = (Vec::new(), Vec::new(), Vec::new());
/// for block in 0..plan.blocks() {
///     let start = store.len() as u64;
///     store.extend(plan.encode_samples(block, &read(plan.window(block)), None, &[])?);
///     places.push(start..store.len() as u64);
/// }
/// let summary = plan.assemble(&store, &places, &mut file)?;
/// assert_eq!(tinz::decode(&file)?.vertices.len() as u64, summary.vertices);
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plan {
    pub(super) frame: Frame,
    pub(super) lines: BTreeMap<usize, Vec<Segment>>,
    pub(super) guide: Option<Arc<Guide>>,
    survey: Survey,
    lightest: f64,
    heaviest: u32,
}

/// A weight over the least, in the scanner's fixed point.
fn fixed_weight(weight: f64, lightest: f64) -> u32 {
    let ratio = Some(weight / lightest).filter(|ratio| ratio.is_finite()).unwrap_or(1.0);
    ((ratio * f64::from(UNIT_WEIGHT)).ceil() as u32).max(UNIT_WEIGHT)
}

impl Plan {
    /// Plans a grid of `width` by `height` cells, whose samples `survey` describes.
    pub fn new(width: u32, height: u32, georef: Georef, survey: &Survey, options: &Options) -> Result<Self> {
        Self::weighted(width, height, georef, [survey, &Survey::default()], options)
    }

    /// Plans a grid with Garland and Heckbert's importance weights, given the surveys of the samples and of
    /// the weights. Cells with the least weight, or with NaN, get the whole `max_error`; one with `w` times
    /// that weight gets a `w`th of it. Weights are over 0, and differ by a factor of at most 1000.
    pub fn weighted(
        width: u32,
        height: u32,
        georef: Georef,
        [survey, weights]: [&Survey; 2],
        options: &Options,
    ) -> Result<Self> {
        drop(Self::windows(width, height, options)?);
        if weights.min <= 0.0 || weights.max > MAX_WEIGHT_RATIO * weights.min {
            let cause = format!("the weights run from {} to {}", weights.min, weights.max);
            return Err(Error::Input(format!("{cause}; they must be over 0, and within a factor of 1000")));
        }
        let heaviest = fixed_weight(weights.max, weights.min);
        if heaviest > UNIT_WEIGHT && options.method == Method::Pedrini {
            return Err(Error::Input("Pedrini's method has weights of its own; choose another".into()));
        }
        let frame = Frame::new(options.layout([width, height]), georef, survey, options, heaviest)?;
        Ok(Self { lightest: weights.min, heaviest, ..Self::of_frame(frame, survey, None)? })
    }

    pub(super) fn of_frame(frame: Frame, survey: &Survey, guide: Option<Arc<Guide>>) -> Result<Self> {
        Ok(Self {
            lines: frame.cut_breaklines()?,
            guide,
            frame,
            survey: *survey,
            lightest: 1.0,
            heaviest: UNIT_WEIGHT,
        })
    }

    /// The plan for the same heights, with no weights or breaklines.
    pub(super) fn with(&self, layout: Layout, options: Options) -> Result<Self> {
        let frame = Frame::new(layout, self.frame.georef.clone(), &self.survey, &options, UNIT_WEIGHT)?;
        Ok(Self { frame, lines: BTreeMap::new(), guide: None, ..*self })
    }

    /// The options that it follows.
    pub fn options(&self) -> &Options {
        &self.frame.options
    }

    pub(super) fn is_weighted(&self) -> bool {
        self.heaviest > UNIT_WEIGHT
    }

    /// The window of each block of such a grid, for surveying it before there is a plan.
    pub fn windows(
        width: u32,
        height: u32,
        options: &Options,
    ) -> Result<impl ExactSizeIterator<Item = Window> + use<>> {
        options.check()?;
        if width < 2 || height < 2 {
            let shape = if height < 2 { "one row" } else { "one column" };
            let cause = format!("a grid of {shape} or less ({width} x {height}) has no triangles");
            return Err(Error::Input(format!("{cause}; tinz needs at least 2 x 2 cells")));
        }
        let layout = options.layout([width, height].map(|n| n.min(1 << 31)));
        if width.max(height) > 1 << 31
            || layout.counts().iter().map(|&n| n as u64).product::<u64>() >= 1 << 31
        {
            return Err(Error::Input(format!("a grid of {width} x {height} cells is too large; split it")));
        }
        Ok((0..layout.blocks()).map(move |block| layout.window(block)))
    }

    /// The number of blocks.
    pub fn blocks(&self) -> usize {
        self.frame.layout.blocks()
    }

    /// The cells that a block is made from. Neighbours share a row or a column. A block that does not
    /// exist has none.
    pub fn window(&self, block: usize) -> Window {
        self.frame.layout.window(block)
    }

    /// Codes a block from the samples of its [window](Self::window), row by row, with NaN for nodata.
    /// The result is only for [`assemble`](Self::assemble) in the same release.
    pub fn encode_block(&self, block: usize, samples: &[f64]) -> Result<Vec<u8>> {
        self.encode_weighted_block(block, samples, &[])
    }

    /// The same for a [weighted](Self::weighted) plan, with the weights of the same window.
    pub fn encode_weighted_block(&self, block: usize, samples: &[f64], weights: &[f64]) -> Result<Vec<u8>> {
        self.encode_samples(block, samples, None, weights)
    }

    /// The same for samples of any type, of which those equal to `nodata` are nodata too. `weights` is empty
    /// unless the plan is weighted.
    pub fn encode_samples<T: Sample>(
        &self,
        block: usize,
        samples: &[T],
        nodata: Option<T>,
        weights: &[f64],
    ) -> Result<Vec<u8>> {
        let weighted = self.is_weighted();
        if block >= self.blocks()
            || self.guide.is_some()
            || samples.len() != self.window(block).cells()
            || (weighted && weights.len() != samples.len())
        {
            return Err(Error::Input(format!(
                "{} samples are not the window of block {block}",
                samples.len()
            )));
        }
        let stride = self.window(block).width as usize;
        self.encode_rows(
            block,
            &Rows { cells: samples, stride, nodata },
            &Rows { cells: weights, stride, nodata: None },
        )
    }

    pub(super) fn encode_rows(
        &self,
        block: usize,
        samples: &dyn ReadRow,
        weights: &dyn ReadRow,
    ) -> Result<Vec<u8>> {
        let (frame, window) = (&self.frame, self.window(block));
        let (width, tolerance) = (window.width as usize, frame.scale.tolerance);
        // The scanner pads the samples by one vector.
        let (mut units, mut row) = (Vec::with_capacity(window.cells() + 8), vec![0.0; width]);
        for y in 0..window.height as usize {
            samples.read(y, &mut row);
            for &z in &row {
                units.push(frame.units(z)?);
            }
        }
        if units.iter().all(|&z| z == VOID) {
            return Ok(Preamble::empty(frame.levels()).write(block));
        }
        let weights = if self.is_weighted() {
            let mut cells = Vec::with_capacity(units.len());
            for y in 0..window.height as usize {
                weights.read(y, &mut row);
                cells
                    .extend(row.iter().map(|&weight| fixed_weight(weight, self.lightest).min(self.heaviest)));
            }
            Some(Weights { cells, choosing_over: None })
        } else {
            (frame.options.method == Method::Pedrini).then(|| Weights {
                cells: smoothness(width, &units, tolerance),
                choosing_over: Some(tolerance),
            })
        };
        let mut source = GridSource::new(width, units, tolerance);
        (source.weights, source.tints) = (weights, frame.tints(block)?);
        let mut draft = Draft::new(&source, frame.scale);
        draft.seams = frame.layout.seams(block);
        let lines = self.lines.get(&block).map_or(&[][..], Vec::as_slice);
        let seams = self.seed_sides(&mut draft, lines);
        let ends: Vec<_> =
            lines.iter().map(|ends| ends.map(|end| draft.anchor(end, Vertex::CORNERS[0]))).collect();
        for [a, b] in ends {
            draft.draw(a, b).map_err(|p| {
                let [x, y] = frame
                    .georef
                    .to_world(f64::from(window.x) + f64::from(p.x), f64::from(window.y) + f64::from(p.y));
                tangled(format!("x = {x}, y = {y}"))
            })?;
        }
        frame.simplify(&mut draft);
        let plain = source.is_weighted().then(|| source.without_weights());
        let squares = |draft: &Draft<GridSource>| match frame.bins {
            Some(_) => (0, 0.0),
            None => self.squared_errors(block, draft, samples),
        };
        frame.code(block, &frame.take_apart(draft, plain.as_ref(), &seams, squares), source.cells())
    }

    /// The valid cells that a block answers for, and the sum of their squared errors before any rounding.
    fn squared_errors(&self, block: usize, draft: &Draft<GridSource>, samples: &dyn ReadRow) -> (u64, f64) {
        let (cells, editor) = (self.frame.layout.cells(block), &draft.editor);
        let surface = rasterize(
            editor.triangles().map(|slot| editor.mesh.corners(slot)),
            [0, 0],
            [cells.width, cells.height],
        );
        let (mut count, mut sum, mut row) = (0, 0.0, vec![0.0; cells.width as usize]);
        for (y, heights) in surface.chunks(cells.width as usize).enumerate() {
            samples.read(y, &mut row);
            let errors =
                heights.iter().zip(&row).map(|(height, &z)| height - self.frame.scale.exact_units(z));
            for error in errors.filter(|error| error.is_finite()) {
                (count, sum) = (count + 1, sum + error * error);
            }
        }
        (count, sum)
    }

    /// Starts a draft with the vertices of its four sides, and returns those on seams.
    fn seed_sides(&self, draft: &mut Draft<GridSource>, lines: &[Segment]) -> Vec<SeamVertex> {
        let (scale, [right, bottom]) = (&self.frame.scale, draft.source.rect().max);
        let mut seams = Vec::<SeamVertex>::new();
        let sides = [
            ([0, 0], [1, 0], right),
            ([right, 0], [0, 1], bottom),
            ([0, bottom], [1, 0], right),
            ([0, 0], [0, 1], bottom),
        ];
        for (side, (start, along, length)) in sides.into_iter().enumerate() {
            let place = |k: i32| Position::at(start[0] + k * along[0], start[1] + k * along[1]);
            let cells: Vec<_> = (0..=length).map(place).filter_map(|p| draft.source.near(p.x, p.y)).collect();
            let tolerance =
                if draft.seams & 1 << side != 0 { self.frame.seam_tolerance() } else { scale.tolerance };
            let allowances = cells.iter().map(|&cell| draft.source.allowance(cell, tolerance)).collect();
            let (places, samples) = ((0..=length).collect(), cells.iter().map(|cell| cell.z).collect());
            let on_side =
                lines.as_flattened().iter().filter(|&&end| draft.source.rect().sides(end) & 1 << side != 0);
            let required = on_side.map(|end| (end.x * along[0] + end.y * along[1]) as usize).collect();
            seams.extend(self.frame.seed_side(
                draft,
                &Profile { places, samples, allowances, scale },
                required,
                place,
            ));
        }
        seams
    }

    /// The overview that is due after the `blocks` that are in `store`, if the file needs another. Code its blocks,
    /// add them to both, and ask again. That is optional: [`assemble`](Self::assemble) makes those that are missing,
    /// but on one thread and in memory.
    ///
    /// ```
    /// use tinz::{Georef, Options, Plan, Survey};
    ///
    /// let mut options = Options::within(0.0);
    /// options.block_size = Some(16);
    /// let plan = Plan::new(81, 81, Georef::unplaced(81), &Survey::of(&[7.0]), &options)?;
    /// let (mut store, mut places) = (Vec::new(), Vec::new());
    /// let add = |store: &mut Vec<u8>, coded: Vec<u8>| {
    ///     store.extend(&coded);
    ///     (store.len() - coded.len()) as u64..store.len() as u64
    /// };
    /// for block in 0..plan.blocks() {
    ///     places.push(add(&mut store, plan.encode_block(block, &[7.0; 17 * 17])?));
    /// }
    /// while let Some(overview) = plan.next_overview(&store, &places)? {
    ///     for block in overview.blocks() {
    ///         let coded = overview.encode_block(&store, block)?;
    ///         places.push(add(&mut store, coded));
    ///     }
    /// }
    /// assert_eq!(places.len(), 25 + 4 + 1);
    /// assert_eq!(plan.summary(&store, &places)?, plan.summary(&store, &places[..25])?);
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn next_overview(
        &self,
        store: &(impl ByteRange + ?Sized),
        blocks: &[Range<u64>],
    ) -> Result<Option<Overview>> {
        Ok(match self.frame.progress(store, blocks)? {
            Progress::Next(overview) => Some(*overview),
            Progress::Complete(_) => None,
        })
    }

    /// What [`assemble`](Self::assemble) would return, from only the first bytes of each block. A search
    /// for a budget judges its trials by this, and assembles just the one that it keeps.
    ///
    /// ```
    /// use tinz::{Georef, Options, Plan, Survey};
    ///
    /// let samples = [1.0, 2.0, 4.0, 8.0];
    /// let plan = Plan::new(2, 2, Georef::unplaced(2), &Survey::of(&samples), &Options::within(0.0))?;
    /// let store = plan.encode_block(0, &samples)?;
    /// let (blocks, mut file) = ([0..store.len() as u64], Vec::new());
    /// assert_eq!(plan.summary(&store, &blocks)?, plan.assemble(&store, &blocks, &mut file)?);
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn summary(&self, store: &(impl ByteRange + ?Sized), blocks: &[Range<u64>]) -> Result<Summary> {
        self.frame.summary(store, blocks)
    }

    /// Writes the file. `blocks` says where in `store` the result of each block is, in block order.
    pub fn assemble(
        &self,
        store: &(impl ByteRange + ?Sized),
        blocks: &[Range<u64>],
        out: impl Write,
    ) -> Result<Summary> {
        self.frame.assemble(store, blocks, out)
    }
}
