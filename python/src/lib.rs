//! The native part of the Python package. Arrays cross as bytes in the machine's own order, so that one
//! wheel serves every version of Python and NumPy.

mod decode;
mod encode;
mod save;

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

pyo3::create_exception!(tinz, Error, PyValueError, "The terrain, the options or the bytes cannot be used.");
pyo3::create_exception!(tinz, Truncated, Error, "The bytes are sound so far, but more are needed.");

/// An error on its way to Python.
pub struct Failure(PyErr);

type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    fn new(message: impl Into<String>) -> Self {
        Self(Error::new_err(message.into()))
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self(error.into())
    }
}

impl From<tinz::Error> for Failure {
    fn from(error: tinz::Error) -> Self {
        match error {
            tinz::Error::Io(error) => error.into(),
            tinz::Error::Truncated { .. } | tinz::Error::NoHeader => {
                Self(Truncated::new_err(error.to_string()))
            }
            _ => Self::new(error.to_string()),
        }
    }
}

impl From<tinz_formats::Error> for Failure {
    fn from(error: tinz_formats::Error) -> Self {
        if error.path().exists() {
            Self::new(error.to_string())
        } else {
            Self(PyOSError::new_err(error.to_string()))
        }
    }
}

/// Runs `work` on a thread of its own without the GIL, and returns at once on Ctrl-C. The work is then
/// left to finish unheeded.
fn interruptible<T: Send + 'static>(
    py: Python,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let (sender, receiver) = channel();
    std::thread::Builder::new().spawn(move || sender.send(work()))?;
    py.detach(move || {
        loop {
            match receiver.recv_timeout(Duration::from_millis(50)) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Timeout) => Python::attach(|py| py.check_signals())?,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("tinz failed internally").into());
                }
            }
        }
    })
}

fn doubles(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().map(|&double| f64::from_ne_bytes(double)).collect()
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
    use super::decode::{Decoder, Terrain, decode};
    #[pymodule_export]
    use super::encode::{Plan, Source, survey, windows, within_budget};
    #[pymodule_export]
    use super::{Error, Truncated};
}
