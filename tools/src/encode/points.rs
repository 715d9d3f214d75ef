//! Encodes points or a TIN: as one block, or sorted on disk and block by block.

use std::io::Write;

use tinz::{Census, Cloud, Georef, Header, Limits, Options, Plan, Summary, Window};
use tinz_formats::PointSet;

use super::review::{note_default, warn_of_nodata};
use super::{Job, Stop};
use crate::error::{Context, Result, say};
use crate::observer::{Stage, during};
use crate::sorted::Sorted;
use crate::source::{warn_of_move, warn_of_moves};
use crate::wgs84::hull;

/// A block with more points than this takes noticeable time and memory.
const LARGE_BLOCK: usize = 1_000_000;
const FINE: u32 = 1 << 20;

/// Who works on the blocks of a cloud.
pub(super) trait Crew: Sync {
    fn landmarks(&self, job: &Job, sorted: &Sorted, cloud: &Cloud) -> Result<Vec<[f64; 3]>>;

    /// Comes before the blocks of each plan.
    fn begin(&self, _: &Plan) -> Result<()> {
        Ok(())
    }

    fn code(&self, job: &Job, sorted: &Sorted, cloud: &Cloud, plan: &Plan, block: usize) -> Result<Vec<u8>>;
}

/// The threads of this process.
pub(super) struct Threads;

impl Crew for Threads {
    fn landmarks(&self, job: &Job, sorted: &Sorted, cloud: &Cloud) -> Result<Vec<[f64; 3]>> {
        sorted.landmarks(cloud, job.observer)
    }

    fn code(&self, job: &Job, sorted: &Sorted, cloud: &Cloud, plan: &Plan, block: usize) -> Result<Vec<u8>> {
        job.check(plan.encode_points(block, sorted.within(cloud.bounds(block))?))
    }
}

impl Job<'_> {
    /// `set` has no points if they are still in their files.
    pub(super) fn points(&self, set: &PointSet, out: &mut dyn Write) -> Result<Summary> {
        let (source, observer) = (self.source, self.observer);
        if self.may_cut(set) {
            return self.sorted(
                Sorted::of(source, &self.spool_folder, &self.failure, observer)?,
                &Threads,
                out,
            );
        }
        let set = source.whole(set, observer)?;
        self.one_block(&set, &self.review(&set, &set.points)?, out)
    }

    pub(super) fn may_cut(&self, set: &PointSet) -> bool {
        set.triangles.is_empty() && self.with_lines(set).points_per_block(self.source.most_points()).is_some()
    }

    fn with_lines(&self, set: &PointSet) -> Options {
        let mut options = self.options.clone();
        // Every vertex of a line is kept, which would leave a budget nothing to choose.
        if !set.lines.is_empty() && !options.has_budget() {
            options.breaklines.extend_from_slice(&set.lines);
            options.max_error.get_or_insert(0.0);
        }
        options
    }

    /// Gives the notes, and settles the options. `points` include the lowest and the highest.
    pub(super) fn review(&self, set: &PointSet, points: &[[f64; 3]]) -> Result<Options> {
        let (source, observer, mut options) = (self.source, self.observer, self.with_lines(set));
        set.messages().iter().for_each(|note| observer.note(note.clone()));
        let (low, high) =
            points.iter().fold((f64::NAN, f64::NAN), |(low, high), p| (low.min(p[2]), high.max(p[2])));
        warn_of_nodata(source.unscaled(low).min(source.unscaled(high)), observer);
        if !set.lines.is_empty() && options.has_budget() {
            observer.note("to meet the budget, the source's lines count only as their vertices".into());
        }
        let is_default = set.triangles.is_empty() && options.max_error.is_none() && !options.has_budget();
        if is_default && (high - low).is_finite() {
            note_default(high - low, &options, observer);
            // Merging repeats may narrow the range, and the note must stay true.
            options.max_error = Some(options.bound(high - low));
        }
        if source.options.colors.is_some() && !points.is_empty() {
            // A lattice so fine that its outer edges are those of the points.
            let [west, south, east, north] = hull(points.iter().map(|&[x, y, _]| [x, y]));
            let [dx, dy] = [east - west, north - south].map(|span| span.max(1e-9) / f64::from(FINE));
            let mut lattice = Georef::new([west, dx, 0.0, north, 0.0, -dy]);
            lattice.crs = source.points(set).crs;
            options.colors = self.colors(&lattice, Window { x: 0, y: 0, width: FINE, height: FINE }, 0.0)?;
        }
        Ok(options)
    }

    fn one_block(&self, set: &PointSet, options: &Options, out: &mut dyn Write) -> Result<Summary> {
        let (count, is_exact) = (set.points.len(), options.max_error == Some(0.0) && !options.has_budget());
        if count > LARGE_BLOCK
            && set.triangles.is_empty()
            && options.block_size.is_none()
            && (is_exact || options.no_overviews)
        {
            let why = if is_exact { "are kept exactly" } else { "have no overviews" };
            self.observer.note(say!(
                "{count} points that {why} are one block, in memory and on one thread; " [block_size = 320]
                " cuts them into many"
            ));
        }
        let set = &*during(self.observer, Stage::PlacingPoints, None, || self.source.outlined(set))?;
        self.source.warn_of_hull(set, self.observer);
        let encode = || tinz::encode_points(&self.source.points(set), options);
        let encoded = self.check(during(self.observer, Stage::Encoding, None, encode))?;
        if let Some(header) = self.check(Header::parse(&encoded.bytes, &Limits::default()))? {
            warn_of_moves(set, header.georef(), self.observer);
        }
        out.write_all(&encoded.bytes).context(&self.failure)?;
        Ok(encoded.summary)
    }

    pub(super) fn cloud(&self, census: &Census, set: &PointSet, options: &Options) -> Result<Option<Cloud>> {
        self.check(Cloud::new(census, &self.source.points(set), options))
    }

    pub(super) fn sorted(&self, sorted: Sorted, crew: &dyn Crew, out: &mut dyn Write) -> Result<Summary> {
        let (census, observer) = (sorted.census(), self.observer);
        let mut set = self.source.review(&sorted.inventory.counts, &census.points, observer)?;
        let options = self.review(&set, &census.points)?;
        let Some(cloud) = self.cloud(census, &set, &options)? else {
            if self.source.lidar.is_some() {
                sorted.fill(set.to_mut())?;
            }
            return self.one_block(&set, &options, out);
        };
        self.source.warn_of_hull(&set, observer);
        warn_of_move(&set, sorted.greatest_move(&cloud, observer)?, cloud.georef(), observer);
        let landmarks = crew.landmarks(self, &sorted, &cloud)?;
        let trial = |options: &Options| -> Result<_> {
            let plan = self.check(Plan::of_cloud(&cloud, &landmarks, options))?;
            crew.begin(&plan)?;
            let (spool, blocks) =
                self.spool(&plan, |block| crew.code(self, &sorted, &cloud, &plan, block))?;
            let summary = self.check(plan.summary(&spool, &blocks))?;
            Ok(((plan, spool, blocks), summary))
        };
        let best =
            tinz::within_budget(&options, cloud.range(), |options| trial(options).map_err(Stop::Trial));
        let ((plan, spool, blocks), _) = self.unstop(best)?;
        // The output may need the room that the points take.
        drop(sorted);
        self.check(plan.assemble(&spool, &blocks, out))
    }
}
