//! Encodes a cloud on a cluster whose workers all see one folder.
//!
//! Each task leaves its result there as a file, so a scheduler only has to pass on a [`Step`] and a number. It may run
//! a task twice, or again after a worker has died.

use std::fs::{self, File};
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use tinz::{ByteRange, Cloud, Options, Plan, Summary};
use tinz_formats::{Input, PointSet, SharedFile};

use super::points::Crew;
use super::{Job, review_summary};
use crate::error::{Context, Error, Result, refuse};
use crate::observer::{Observer, Silent};
use crate::sorted::{Inventory, Sorted};
use crate::source::Source;

/// The bits for a place in one part's file of points. Those above them number the part.
const PART_BITS: u32 = 40;

type Slot<T> = Mutex<Option<Arc<T>>>;

/// What the workers of a [`SharedCloud`] are to do next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    /// Read and sort a part of the source.
    Sort,
    /// Find the landmarks of a block.
    Landmarks,
    /// Code a block within this error.
    Encode(Option<f64>),
}

/// A point cloud that many processes encode together, to the bytes of [`encode`](crate::encode).
///
/// Each makes one from the same source, options and folder. One [leads](Self::lead), and the others [work](Self::work).
///
/// ```
/// use tinz_tools::{SharedCloud, Silent, Source, SourceOptions};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("cloud.xyz");
/// # let line = |k: u32| format!("{} {} {}\n", k * 37 % 1009, k * 53 % 997, k % 3);
/// # std::fs::write(&path, (0..2000).map(line).collect::<String>())?;
/// let mut options = tinz::Options::within(0.5);
/// options.block_size = Some(32);
/// let open = || Source::open_in_parts(&[&path], &SourceOptions::default(), &Silent);
/// let [leader, worker] = [open()?, open()?].map(|source| SharedCloud::new(source, &options, folder.path()));
/// let run = |step, tasks| (0..tasks).try_for_each(|task| worker.work(step, task).map_err(std::io::Error::other));
/// let (mut together, mut alone) = (Vec::new(), Vec::new());
/// leader.lead(&mut together, run, &Silent)?;
/// open()?.encode(&mut alone, &options, &Silent)?;
/// assert_eq!(together, alone);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct SharedCloud {
    source: Source,
    options: Options,
    folder: PathBuf,
    /// What a worker has loaded for its earlier tasks.
    cut: Slot<(Sorted, Cloud, Options)>,
    plan: Slot<(Option<f64>, Plan)>,
}

/// The sorted points, in a file for each part.
struct Parts(PathBuf);

impl ByteRange for Parts {
    fn read(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        let part = range.start >> PART_BITS;
        let (file, base) = (File::open(self.0.join(format!("points-{part}")))?, part << PART_BITS);
        SharedFile::new(file).read(range.start - base..range.end - base)
    }

    fn length(&self) -> io::Result<u64> {
        Ok(u64::MAX)
    }
}

/// The value in `slot` if that `suits`, or else a new one.
fn kept<T>(slot: &Slot<T>, suits: impl Fn(&T) -> bool, make: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
    let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
    match slot.as_ref().filter(|value| suits(value)) {
        Some(value) => Ok(value.clone()),
        None => Ok(slot.insert(Arc::new(make()?)).clone()),
    }
}

fn packed(points: &[[f64; 3]]) -> Vec<u8> {
    points.as_flattened().iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn unpacked(bytes: &[u8]) -> Vec<[f64; 3]> {
    bytes
        .as_chunks()
        .0
        .as_chunks()
        .0
        .iter()
        .map(|point: &[[u8; 8]; 3]| point.map(f64::from_le_bytes))
        .collect()
}

/// A task of an earlier plan that ends late must not pass for one of this plan.
fn block_name(max_error: Option<f64>, block: usize) -> String {
    format!("block-{:x}-{block}", max_error.map_or(u64::MAX, f64::to_bits))
}

impl SharedCloud {
    /// `folder` starts empty, and is the caller's to remove. It needs 28 bytes for each point, and room for the result.
    pub fn new(source: Source, options: &Options, folder: impl AsRef<Path>) -> Self {
        let (options, folder) = (options.clone(), folder.as_ref().into());
        Self { source, options, folder, cut: Mutex::default(), plan: Mutex::default() }
    }

    fn failure(&self) -> String {
        format!(
            "{}: cannot use this folder (it needs room, and every worker must see it)",
            self.folder.display()
        )
    }

    fn job<'a>(&'a self, observer: &'a dyn Observer) -> Result<(Job<'a>, &'a PointSet)> {
        let (Input::Points(set), name) = (&self.source.input, &self.source.name) else {
            refuse!((self.source.name.clone()) ": it is a grid, not a point cloud")
        };
        let failure = format!("{name}: {}", self.failure());
        Ok((Job::new(&self.source, &self.options, self.folder.clone(), failure, observer), set))
    }

    fn load(&self, name: &str) -> Result<Vec<u8>> {
        fs::read(self.folder.join(name)).context(self.failure())
    }

    /// Makes a file that appears whole or not at all.
    fn create<T>(&self, name: &str, write: impl FnOnce(&mut File) -> Result<T>) -> Result<T> {
        let mut file = tempfile::NamedTempFile::new_in(&self.folder).context(self.failure())?;
        let result = write(file.as_file_mut())?;
        file.persist(self.folder.join(name)).map_err(io::Error::from).context(self.failure()).map(|_| result)
    }

    fn store(&self, name: &str, bytes: &[u8]) -> Result<()> {
        self.create(name, |file| file.write_all(bytes).context(self.failure()))
    }

    fn inventory(&self, name: &str) -> Result<Inventory> {
        Inventory::from_bytes(&self.load(name)?).ok_or_else(|| Error::new(self.failure()))
    }

    fn sorted(&self, inventory: Inventory) -> Sorted {
        Sorted::new(&self.source, inventory, Box::new(Parts(self.folder.clone())))
    }

    /// Writes the .tinz to `out`. `run` is given a step and its number of tasks, and returns when workers have done
    /// them all. The leader itself makes the overviews, and codes a cloud that is one block.
    pub fn lead(
        &self,
        mut out: impl Write,
        run: impl Fn(Step, usize) -> io::Result<()> + Sync,
        observer: &dyn Observer,
    ) -> Result<Summary> {
        let (job, set) = self.job(observer)?;
        job.check_options(None)?;
        let run = |step, tasks| run(step, tasks).context(&self.source.name);
        let summary = if job.may_cut(set) {
            run(Step::Sort, self.source.parts())?;
            let mut all = Inventory::default();
            for part in 0..self.source.parts() {
                all.add(self.inventory(&format!("inventory-{part}"))?);
            }
            self.store("inventory", &all.to_bytes())?;
            job.sorted(self.sorted(all), &Cluster(self, &run), &mut out)?
        } else {
            job.points(set, &mut out)?
        };
        review_summary(&summary, &job.options, observer);
        out.flush().context(&job.failure).map(|()| summary)
    }

    /// Does one task of a step, counted from 0.
    pub fn work(&self, step: Step, task: usize) -> Result<()> {
        if step == Step::Sort {
            let mut end = (task as u64) << PART_BITS;
            let inventory = self.create(&format!("points-{task}"), |file| {
                Inventory::of(&self.source, task, |bytes| {
                    end += bytes.len() as u64;
                    file.write_all(bytes).context(self.failure()).map(|()| end - bytes.len() as u64)
                })
            })?;
            return self.store(&format!("inventory-{task}"), &inventory.to_bytes());
        }
        let (job, set) = self.job(&Silent)?;
        let load = || {
            let sorted = self.sorted(self.inventory("inventory")?);
            let options = job.review(set, &sorted.census().points)?;
            let cloud = job.cloud(sorted.census(), set, &options)?;
            Ok((
                sorted,
                cloud.ok_or_else(|| Error::usage("the cloud is one block, and has no tasks"))?,
                options,
            ))
        };
        let (sorted, cloud, options) = &*kept(&self.cut, |_| true, load)?;
        if task >= cloud.blocks() {
            refuse!("the cloud has no block {task}");
        }
        let points = sorted.within(cloud.bounds(task))?;
        let Step::Encode(max_error) = step else {
            return self.store(&format!("landmarks-{task}"), &packed(&cloud.landmarks(task, &points)));
        };
        let plan = || {
            let mut options = options.clone();
            options.max_error = max_error;
            Ok((max_error, job.check(Plan::of_cloud(cloud, &unpacked(&self.load("landmarks")?), &options))?))
        };
        let plan = kept(&self.plan, |plan| plan.0 == max_error, plan)?;
        self.store(&block_name(max_error, task), &job.check(plan.1.encode_points(task, &points))?)
    }
}

/// The leader's view of the workers.
struct Cluster<'a>(&'a SharedCloud, &'a (dyn Fn(Step, usize) -> Result<()> + Sync));

impl Crew for Cluster<'_> {
    fn landmarks(&self, _: &Job, _: &Sorted, cloud: &Cloud) -> Result<Vec<[f64; 3]>> {
        self.1(Step::Landmarks, cloud.blocks())?;
        let all = (0..cloud.blocks()).map(|block| self.0.load(&format!("landmarks-{block}")));
        let all = all.collect::<Result<Vec<_>>>()?.concat();
        self.0.store("landmarks", &all).map(|()| unpacked(&all))
    }

    fn begin(&self, plan: &Plan) -> Result<()> {
        self.1(Step::Encode(plan.options().max_error), plan.blocks())
    }

    fn code(&self, _: &Job, _: &Sorted, _: &Cloud, plan: &Plan, block: usize) -> Result<Vec<u8>> {
        let name = block_name(plan.options().max_error, block);
        self.0.load(&name).inspect(|_| _ = fs::remove_file(self.0.folder.join(&name)))
    }
}
