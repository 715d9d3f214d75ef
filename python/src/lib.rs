//! The native part of the Python package. Arrays cross as bytes in the machine's own order, so that one
//! wheel serves every version of Python and NumPy.

mod cells;
mod clip;
mod cloud;
mod decode;
mod encode;
mod jobs;
mod report;
mod save;
mod source;
mod volume;

use std::sync::Arc;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use report::{Listener, Result};

/// Runs `work` on a thread of its own without the GIL, and then gives the warnings that it had. On Ctrl-C it
/// returns at once, and the work stops and cleans up at its next step.
fn interruptible<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&Listener) -> Result<T> + Send + 'static,
) -> Result<T> {
    serving(py, |_| Ok(()), work)
}

/// The same, while the calling thread runs `serve` now and then. An error from that ends the work like Ctrl-C.
fn serving<T: Send + 'static>(
    py: Python,
    mut serve: impl FnMut(Python) -> PyResult<()> + Send,
    work: impl FnOnce(&Listener) -> Result<T> + Send + 'static,
) -> Result<T> {
    let ((sender, receiver), listener) = (channel(), Arc::new(Listener::default()));
    let shared = listener.clone();
    std::thread::Builder::new().spawn(move || sender.send(work(&shared)))?;
    let wait = move || loop {
        match receiver.recv_timeout(Duration::from_millis(50)) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => {
                Python::attach(|py| py.check_signals().and_then(|()| serve(py)))?
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("tinz failed internally"));
            }
        }
    };
    let result = py.detach(wait).inspect_err(|_| listener.cancel())?;
    listener.pass_on(py)?;
    result
}

/// With 0 `threads`, there is one for each core.
fn pool(threads: usize) -> Result<rayon::ThreadPool> {
    Ok(rayon::ThreadPoolBuilder::new().num_threads(threads).build().map_err(std::io::Error::other)?)
}

fn unpacked<T, const N: usize>(bytes: &[u8], unpack: impl Fn([u8; N]) -> T) -> Vec<T> {
    bytes.as_chunks().0.iter().map(|&value| unpack(value)).collect()
}

fn packed<'py, T: Copy, const N: usize>(
    py: Python<'py>,
    values: &[T],
    pack: fn(T) -> [u8; N],
) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, values.len() * N, |bytes| {
        bytes.as_chunks_mut().0.iter_mut().zip(values).for_each(|(out, &value)| *out = pack(value));
        Ok(())
    })
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::cells::Cells;
    #[pymodule_export]
    use super::clip::Clip;
    #[pymodule_export]
    use super::cloud::SharedCloud;
    #[pymodule_export]
    use super::decode::{Decoder, Terrain, decode, without_secrets};
    #[pymodule_export]
    use super::encode::{Plan, survey, windows, within_budget};
    #[pymodule_export]
    use super::jobs::{contours, info, render, tiles, verify};
    #[pymodule_export]
    use super::report::{DataWarning, Error, Truncated, Unsupported};
    #[pymodule_export]
    use super::source::Source;
    #[pymodule_export]
    use super::volume::volume;
}
