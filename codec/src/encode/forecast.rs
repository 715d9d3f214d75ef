//! Whether a TIN alone or a TIN and cells makes the smaller file, judged from a few windows of the grid.

use super::coded::Preamble;
use super::options::{Effort, Options, Prefer};
use super::plan::Plan;
use crate::bitstream::{Cursor, Layout};
use crate::error::{Error, Result};
use crate::georef::Window;
use crate::simplify::{Draft, GridSource, Scale};

/// The cells along a window's side. In a smaller one, the outline would have too many of a sparse TIN's vertices.
const SIDE: u32 = 128;
/// The windows hold one in this many of the cells, within the limits on their number.
const SAMPLED: u64 = 12;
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
/// On sixteen cases the estimates erred by up to 15%, and a TIN is quicker to use as a mesh, so cells have to save this much.
const MARGIN: f64 = 0.85;

/// Windows of a grid that have ground.
struct Probe {
    size: [u32; 2],
    windows: Vec<Vec<f64>>,
    /// Their valid cells, and about how many the whole grid has.
    valid: usize,
    in_all: f64,
}

impl Plan {
    /// About how many bytes a TIN and cells would take, unless the options rule that out. It is quick and rough.
    /// `read` gives the samples of any window, as for [`encode_block`](Self::encode_block).
    pub fn bytes_with_cells<E: From<Error>>(
        &self,
        read: impl FnMut(Window) -> Result<Vec<f64>, E>,
    ) -> Result<Option<f64>, E> {
        let Some(probe) = self.probe(WINDOWS[0], read)? else { return Ok(None) };
        let (tin_error, _) = self.refine(&probe, SPARSE)?;
        Ok(Some(self.cell_bytes(&probe, tin_error)? * probe.in_all / probe.valid as f64))
    }

    /// The plan that [`Options::prefer`] comes to, judged from the windows that it asks `read` for. A worker gets the
    /// same from its [`options`](Self::options).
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
        let options = &self.frame.options;
        let probe = if options.prefer == Prefer::Bytes { self.probe(WINDOWS[1], read)? } else { None };
        let Some(probe) = probe else { return Ok(self) };
        let (tin_error, is_dense) = self.refine(&probe, DENSE)?;
        if !is_dense && self.cell_bytes(&probe, tin_error)? >= MARGIN * self.tin_bytes(&probe)? {
            return Ok(self);
        }
        Ok(self.with(self.frame.layout, Options { tin_error: Some(tin_error), ..options.clone() })?)
    }

    /// Reads about `most` windows' worth of ground, or less of a small grid. There is none if cells are ruled out.
    fn probe<E>(
        &self,
        most: usize,
        mut read: impl FnMut(Window) -> Result<Vec<f64>, E>,
    ) -> Result<Option<Probe>, E> {
        let (options, [width, height]) = (&self.frame.options, self.frame.layout.size);
        if options.check_cells().is_err() || self.is_weighted() || options.tin_error.is_some() {
            return Ok(None);
        }
        let size = [width.min(SIDE), height.min(SIDE)];
        let (all, each) = (u64::from(width) * u64::from(height), u64::from(size[0] * size[1]));
        let count = (all / SAMPLED / each).clamp(WINDOWS[0] as u64, most as u64).min(all / each) as usize;
        let mut probe = Probe { size, windows: Vec::new(), valid: 0, in_all: 0.0 };
        // Multiples of these two fractions of 2^32 spread evenly over a square: Roberts's R2 sequence.
        for k in 0..16 * count as u32 {
            let place = |fraction: u32, room: u32| {
                ((u64::from(fraction.wrapping_mul(k) ^ 1 << 31) * u64::from(room + 1)) >> 32) as u32
            };
            let (x, y) = (place(3_242_174_889, width - size[0]), place(2_447_445_414, height - size[1]));
            let samples = read(Window { x, y, width: size[0], height: size[1] })?;
            let ground = samples.iter().filter(|sample| sample.is_finite()).count();
            probe.windows.extend((ground > 0).then_some(samples));
            probe.valid += ground;
            probe.in_all = probe.valid as f64 / each as f64 / f64::from(k + 1) * all as f64;
            if probe.valid >= count * each as usize || probe.windows.len() == 2 * count {
                break;
            }
        }
        Ok((probe.valid > 0).then_some(probe))
    }

    /// Greedy insertion to ever smaller tolerances. Gives the error of a sparse TIN, and whether the bound takes more
    /// than a vertex for so many `cells`.
    fn refine(&self, Probe { size, windows, valid, .. }: &Probe, cells: usize) -> Result<(f64, bool)> {
        let scale = self.frame.scale;
        let source = |samples: &Vec<f64>| {
            let units = samples.iter().map(|&sample| scale.units(sample)).collect::<Option<Vec<_>>>();
            let units = units.filter(|units| units.len() == (size[0] * size[1]) as usize);
            let misfit =
                || Error::Input("the samples are not those of the window; did the source change?".into());
            Ok(GridSource::new(size[0] as usize, units.ok_or_else(misfit)?, scale.step))
        };
        let sources = windows.iter().map(source).collect::<Result<Vec<_>>>()?;
        let mut drafts: Vec<_> = sources.iter().map(|source| Draft::new(source, scale)).collect();
        drafts.iter_mut().for_each(|draft| draft.measure(None));
        // The first tolerance shows how many vertices the outline of voids takes.
        let (mut tolerance, mut sparse, mut outline) = (scale.range.max(scale.tolerance), 0, None);
        loop {
            let refine = |draft: &mut Draft<GridSource>| {
                draft.scale = Scale { tolerance, ..scale };
                draft.refine();
                draft.editor.vertex_count()
            };
            let vertices: usize = drafts.iter_mut().map(refine).sum();
            let added = vertices - *outline.get_or_insert(vertices);
            sparse = if SPARSE * added <= *valid { tolerance } else { sparse };
            if cells * added > *valid || tolerance == scale.tolerance {
                return Ok((
                    self.frame.heights.span(sparse.into(), &self.frame.georef),
                    cells * added > *valid,
                ));
            }
            tolerance = (tolerance - tolerance.div_ceil(4)).max(scale.tolerance);
        }
    }

    /// The bytes of the windows' codes, each as a grid of its own.
    fn bytes(&self, probe: &Probe, options: Options) -> Result<f64> {
        let plan = self.with(Layout::grid(probe.size, SIDE), options)?;
        let code = |samples: &Vec<f64>| {
            let coded = plan.encode_block(0, samples)?;
            Ok(Preamble::read(&mut Cursor(&coded), 0, plan.frame.levels())
                .map_or(0, |preamble| preamble.bytes()))
        };
        probe.windows.iter().map(code).sum::<Result<u64>>().map(|sum| sum as f64)
    }

    /// What the windows' cells would take of a file with a TIN alone.
    fn tin_bytes(&self, probe: &Probe) -> Result<f64> {
        let options = &self.frame.options;
        let (effort, factor) =
            if options.effort == Effort::Best { (Effort::Default, BEST) } else { (options.effort, 1.0) };
        // A grid of one window is encoded just as it would be.
        let inner = if probe.size == self.frame.layout.size { 1.0 } else { INNER };
        Ok(self.bytes(probe, Options { effort, ..options.clone() })? * factor * inner)
    }

    /// The same of a file with cells.
    fn cell_bytes(&self, probe: &Probe, tin_error: f64) -> Result<f64> {
        let bytes =
            self.bytes(probe, Options { tin_error: Some(tin_error), ..self.frame.options.clone() })?;
        let blocks = probe.valid as f64 / self.window(0).cells() as f64;
        let spared = OVERHEAD[0] * probe.windows.len() as f64 - OVERHEAD[1] * blocks;
        Ok(if probe.size == self.frame.layout.size { bytes } else { (bytes - spared).max(bytes / 2.0) })
    }
}
