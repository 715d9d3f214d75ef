//! Encodes a source on many threads, holding only a few blocks at a time.

mod name;
mod overviews;
mod points;
mod review;
mod shared;
mod weights;

use std::io::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};

use tinz::{Colors, Georef, Method, Options, Plan, Prefer, Summary, Survey, Window};
use tinz_formats::{Input, Raster, SharedFile};

pub use self::name::default_output;
pub use self::overviews::add_overviews;
use self::review::note_saving;
pub use self::review::{review_summary, review_survey};
pub use self::shared::{SharedCloud, Step};
use self::weights::Weights;
use crate::check;
use crate::drape::Drape;
use crate::error::{Context, Error, Result, refuse, say};
use crate::observer::{Observer, Stage};
use crate::output::Output;
use crate::parallel::in_order;
use crate::source::{Source, SourceOptions, read_scaled};

/// With more than a vertex for this many cells, cells would nearly always be much smaller.
const DENSE: u64 = 12;

/// How to [`encode`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct EncodeOptions {
    /// The limits and the method.
    pub codec: Options,
    /// How to read the source.
    pub source: SourceOptions,
    /// A raster with a weight for each cell of a grid: the lightest get the whole error, and those with
    /// `w` times their weight a `w`th.
    pub weights: Option<PathBuf>,
    /// Fail rather than replace a file, even one that appears while this is encoding.
    pub keep_existing: bool,
}

impl EncodeOptions {
    /// The defaults, with this largest vertical error.
    pub fn within(max_error: f64) -> Self {
        Self { codec: Options::within(max_error), ..Self::default() }
    }
}

/// Turns a file, several tiles or a folder of tiles into the .tinz `output`.
///
/// ```
/// use tinz_tools::{EncodeOptions, Silent};
///
/// # let folder = tempfile::tempdir()?;
/// # let dem = folder.path().join("dem.asc");
/// # std::fs::write(&dem, "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 5 2\n3 9 4\n")?;
/// let output = dem.with_extension("tinz");
/// let summary = tinz_tools::encode(&[&dem], &output, &EncodeOptions::within(0.5), &Silent)?;
/// assert!(summary.max_error <= 0.5);
/// assert_eq!(summary.bytes, output.metadata()?.len());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn encode(
    inputs: &[impl AsRef<Path>],
    output: impl AsRef<Path>,
    options: &EncodeOptions,
    observer: &dyn Observer,
) -> Result<Summary> {
    let inputs: Vec<PathBuf> = inputs.iter().map(|path| path.as_ref().into()).collect();
    let keep = inputs
        .iter()
        .chain(&options.source.breaklines)
        .chain(&options.source.colors)
        .chain(&options.source.clip)
        .chain(&options.weights);
    let mut output = Output::create(output.as_ref(), keep, observer)?;
    if options.keep_existing {
        output = output.only_new()?;
    }
    let source = Source::open_in_parts(&inputs, &options.source, observer)?;
    let job = Job::new(&source, &options.codec, output.spool_folder(), output.failure(), observer);
    let summary = job.run(options.weights.as_deref(), &mut output.file)?;
    output.finish().map(|()| summary)
}

impl Source {
    /// As [`encode`], to any writer. Coded blocks wait in the temporary folder.
    ///
    /// ```
    /// use tinz_tools::{Silent, Source, SourceOptions};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let dem = folder.path().join("dem.asc");
    /// # std::fs::write(&dem, "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 5 2\n3 9 4\n")?;
    /// let (source, mut bytes) = (Source::open(&[&dem], &SourceOptions::default(), &Silent)?, Vec::new());
    /// let summary = source.encode(&mut bytes, &tinz::Options::within(0.0), &Silent)?;
    /// assert_eq!((summary.bytes, summary.max_error), (bytes.len() as u64, 0.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn encode(&self, mut out: impl Write, options: &Options, observer: &dyn Observer) -> Result<Summary> {
        let failure = "cannot write (check the free space, also in the temporary folder)".into();
        let job = Job::new(self, options, std::env::temp_dir(), failure, observer);
        let summary = job.run(None, &mut out)?;
        out.flush().context(&job.failure).map(|()| summary)
    }
}

struct Job<'a> {
    source: &'a Source,
    /// With the source's breaklines.
    options: Options,
    /// Where coded blocks wait until the file is assembled.
    spool_folder: PathBuf,
    /// The context for any error in writing.
    failure: String,
    observer: &'a dyn Observer,
}

impl<'a> Job<'a> {
    fn new(
        source: &'a Source,
        options: &Options,
        spool_folder: PathBuf,
        failure: String,
        observer: &'a dyn Observer,
    ) -> Self {
        let mut options = options.clone();
        options.breaklines.extend_from_slice(&source.breaklines);
        Self { source, options, spool_folder, failure, observer }
    }

    fn check_options(&self, weights: Option<&Path>) -> Result<()> {
        let (options, is_grid) = (&self.options, matches!(self.source.input, Input::Grid(_)));
        check::require("max_vertices", options.max_vertices != Some(0), "be 1 or more")?;
        check::require("max_bytes", options.max_bytes != Some(0), "be 1 or more")?;
        let is_tin = matches!(&self.source.input, Input::Points(set) if !set.triangles.is_empty());
        let unsuited = [
            ("all_levels", options.all_levels && is_grid, "points"),
            ("weights", weights.is_some() && !is_grid, "grids"),
            ("color_weight", self.source.options.color_weight > Some(0.0) && !is_grid, "grids"),
            ("block_size", options.block_size.is_some() && is_tin, "grids and point clouds"),
        ];
        if let Some((option, _, kind)) = unsuited.into_iter().find(|option| option.1) {
            let name = &self.source.name;
            refuse!("{name}: " (check::setting(option)) " applies only to {kind}; leave it out");
        }
        let has_tin_options = weights.is_some()
            || !options.breaklines.is_empty()
            || options.max_vertices.is_some()
            || self.source.options.colors.is_some();
        if options.prefer == Prefer::Bytes
            && (!is_grid || has_tin_options || options.method != Method::Search)
        {
            self.observer.note(say!(
                [prefer] " changes nothing here: points, weights, colours, breaklines, a limit on vertices and the other \
                 methods need a TIN alone"
            ));
        }
        Ok(())
    }

    fn run(&self, weights: Option<&Path>, out: &mut dyn Write) -> Result<Summary> {
        self.check_options(weights)?;
        let summary = match &self.source.input {
            Input::Grid(raster) => {
                let survey =
                    |weights: &dyn Raster| self.survey(weights, |window| read_scaled(weights, window));
                let weights = weights.map(|path| Weights::open(path, &**raster, survey)).transpose()?;
                self.grid(&**raster, weights.as_ref(), out)?
            }
            Input::Points(set) => self.points(set, out)?,
        };
        review_summary(&summary, &self.options, self.observer);
        Ok(summary)
    }

    /// Those of the options, or else of the source's picture. `side` is that of a grid's cell, and 0 for points.
    fn colors(&self, lattice: &Georef, cells: Window, side: f64) -> Result<Option<Colors>> {
        let Some(path) = &self.source.options.colors else { return Ok(self.options.colors.clone()) };
        let drape = Drape::over(path, (lattice, cells), lattice.crs.as_deref(), self.observer)?;
        drape.check_covers(lattice.bounds(cells), self.observer);
        let mut colors = drape.into_colors(side);
        colors.weight = self.source.options.color_weight.unwrap_or(0.0);
        Ok(Some(colors))
    }

    /// The codec either refuses the source, or fails to write.
    fn explain(&self, error: tinz::Error) -> Error {
        match error {
            tinz::Error::Input(_) => self.source.blame(error),
            _ => Error::from(error).about(&self.failure),
        }
    }

    fn check<T>(&self, result: tinz::Result<T>) -> Result<T> {
        result.map_err(|error| self.explain(error))
    }

    /// Codes the blocks of a plan on all threads, and then its overviews. They wait in a file, at these places.
    fn spool(
        &self,
        plan: &Plan,
        code: impl Fn(usize) -> Result<Vec<u8>> + Sync,
    ) -> Result<(SharedFile, Vec<Range<u64>>)> {
        let spool = SharedFile::new(tempfile::tempfile_in(&self.spool_folder).context(&self.failure)?);
        let mut blocks = Vec::new();
        let store =
            |bytes: Vec<u8>| spool.append(&bytes).map(|range| blocks.push(range)).context(&self.failure);
        in_order(self.observer, Stage::Encoding, 0..plan.blocks(), code, store)?;
        overviews::add_explaining(plan, &spool, &mut blocks, self.observer, |error| self.explain(error))?;
        Ok((spool, blocks))
    }

    /// Surveys what `read` gives for each block of `grid`.
    fn survey(&self, grid: &dyn Raster, read: impl Fn(Window) -> Result<Vec<f64>> + Sync) -> Result<Survey> {
        let windows = self.check(Plan::windows(grid.width(), grid.height(), &self.options))?;
        let mut survey = Survey::default();
        let merge = |part| {
            survey = survey.merge(part);
            Ok(())
        };
        in_order(self.observer, Stage::Reading, windows, |window| Ok(Survey::of(&read(window)?)), merge)?;
        Ok(survey)
    }

    fn grid(&self, raster: &dyn Raster, weights: Option<&Weights>, out: &mut dyn Write) -> Result<Summary> {
        let (mut options, [_, a, b, _, d, e]) = (self.options.clone(), raster.georef().transform);
        let all = Window { x: 0, y: 0, width: raster.width(), height: raster.height() };
        options.colors = self.colors(raster.georef(), all, (a * e - b * d).abs().sqrt())?;
        let (survey, unweighted) =
            (self.survey(raster, |window| Ok(raster.read(window)?))?, Survey::default());
        let surveys = [&survey, weights.map_or(&unweighted, |weights| &weights.survey)];
        let range = review_survey(&survey, raster.georef().z_scale, &self.options, self.observer);
        let read = |window| raster.read(window).map_err(|error| Stop::Trial(error.into()));
        let trial = |options: &Options| -> Result<_> {
            let georef = raster.georef().clone();
            let plan =
                self.check(Plan::weighted(raster.width(), raster.height(), georef, surveys, options))?;
            let plan = self.unstop(plan.preferred(read))?;
            let code = |block| {
                let window = plan.window(block);
                let weights = weights.map(|weights| weights.read(window)).transpose()?.unwrap_or_default();
                self.check(plan.encode_weighted_block(block, &raster.read(window)?, &weights))
            };
            let (spool, blocks) = self.spool(&plan, code)?;
            let summary = self.check(plan.summary(&spool, &blocks))?;
            Ok(((plan, spool, blocks), summary))
        };
        let best = tinz::within_budget(&options, range, |options| trial(options).map_err(Stop::Trial));
        let ((plan, spool, blocks), summary) = self.unstop(best)?;
        let cells = u64::from(raster.width()) * u64::from(raster.height());
        if self.options.prefer == Prefer::Vertices && DENSE * summary.vertices > cells {
            note_saving(summary.bytes, self.unstop(plan.bytes_with_cells(read))?, self.observer);
        }
        self.check(plan.assemble(&spool, &blocks, out))
    }

    fn unstop<T>(&self, result: Result<T, Stop>) -> Result<T> {
        match result {
            Ok(value) => Ok(value),
            Err(Stop::Search(error)) => self.check(Err(error)),
            Err(Stop::Trial(error)) => Err(error),
        }
    }
}

/// Why the codec stopped while it was calling back.
enum Stop {
    Trial(Error),
    /// Such as a budget that no file fits.
    Search(tinz::Error),
}

impl From<tinz::Error> for Stop {
    fn from(error: tinz::Error) -> Self {
        Self::Search(error)
    }
}
