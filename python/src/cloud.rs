//! A point cloud that the workers of a cluster encode together.

use std::fs::File;
use std::io::{self, BufWriter};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};

use pyo3::prelude::*;
use tinz_tools::{Observer, Silent, Source, Step};

use crate::encode::Settings;
use crate::report::Result;
use crate::source::{Reading, named};
use crate::{interruptible, pool, serving};

/// A step, its number of tasks, and where to say that they are done.
type Order = (Step, usize, Sender<()>);

#[pyclass(frozen, module = "tinz._native")]
pub struct SharedCloud(Arc<tinz_tools::SharedCloud>);

#[pymethods]
impl SharedCloud {
    /// Workers are `quiet`, since the leader gives the warnings.
    #[new]
    fn new(
        py: Python,
        paths: Vec<PathBuf>,
        reading: Reading,
        settings: Settings,
        folder: PathBuf,
        quiet: bool,
    ) -> Result<Self> {
        let (reading, options) = (reading.options()?, settings.options()?);
        interruptible(py, move |listener| {
            let observer: &dyn Observer = if quiet { &Silent } else { listener };
            let source = Source::open_in_parts(&paths, &reading, observer)?;
            Ok(Self(tinz_tools::SharedCloud::new(source, &options, folder).into()))
        })
    }

    /// Calls `run`, on the calling thread, with each step's name, error and number of tasks.
    fn lead(&self, py: Python, output: PathBuf, run: Py<PyAny>) -> Result<()> {
        let (cloud, (orders, inbox)) = (self.0.clone(), channel::<Order>());
        let order = move |step, tasks| {
            let (done, wait) = channel();
            let answer = orders.send((step, tasks, done)).ok().and_then(|()| wait.recv().ok());
            answer.ok_or_else(|| io::Error::other("the tasks were given up"))
        };
        let serve = move |py: Python| {
            inbox.try_iter().try_for_each(|(step, tasks, done)| {
                let (name, max_error) = match step {
                    Step::Sort => ("sort", None),
                    Step::Landmarks => ("landmarks", None),
                    Step::Encode(max_error) => ("encode", max_error),
                };
                run.call1(py, (name, max_error, tasks)).map(|_| _ = done.send(()))
            })
        };
        serving(py, serve, move |listener| {
            let out = BufWriter::new(File::create(output)?);
            Ok(pool(0)?.install(|| cloud.lead(out, order, listener)).map(drop)?)
        })
    }

    fn work(&self, py: Python, step: &str, max_error: Option<f64>, task: usize) -> Result<()> {
        let steps =
            [("sort", Step::Sort), ("landmarks", Step::Landmarks), ("encode", Step::Encode(max_error))];
        let (cloud, step) = (self.0.clone(), named("step", step, &steps)?);
        interruptible(py, move |_| Ok(cloud.work(step, task)?))
    }
}
