//! Errors, warnings and notes, in Python's words: a way out names a keyword.

use std::error::Error as _;
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use pyo3::exceptions::{PyUserWarning, PyValueError};
use pyo3::prelude::*;
use tinz_tools::{ErrorKind, Message, Observer, Setting};

pyo3::create_exception!(tinz, Error, PyValueError, "The terrain, the options or the bytes cannot be used.");
pyo3::create_exception!(tinz, Truncated, Error, "The bytes are sound so far, but more are needed.");
pyo3::create_exception!(tinz, Unsupported, Error, "The source must be converted to another format first.");
pyo3::create_exception!(tinz, DataWarning, PyUserWarning, "The result may not be what was meant.");

/// The keywords that are turned on, not given a value.
const SWITCHES: [&str; 3] = ["as_points", "native", "partial"];

/// A value as Python source. Several to choose from have bars between them.
fn literal(value: &str) -> String {
    let quote = |one: &str| if one.parse::<f64>().is_ok() { one.to_owned() } else { format!("'{one}'") };
    value.split('|').map(quote).collect::<Vec<_>>().join(" or ")
}

fn keyword(setting: Setting, value: Option<&str>) -> String {
    match (setting.name(), value) {
        (name, None) if SWITCHES.contains(&name) => format!("{name}=True"),
        ("classes", Some(value)) => format!("classes=[{value}]"),
        (name, value) => format!("{name}={}", value.map(literal).unwrap_or_default()),
    }
}

/// An error on its way to Python.
pub struct Failure(PyErr);

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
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

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self(io::Error::new(error.kind(), Message::of(&error).spell(keyword)).into())
    }
}

impl From<tinz::Error> for Failure {
    fn from(error: tinz::Error) -> Self {
        use tinz::Error::{Corrupt, Io, Limit, NoCells, NoHeader, RasterTooLarge, Truncated as Cut};

        let way_out = match error {
            Io(error) => return error.into(),
            Cut { whole: 1.., .. } => "; decode() uses those with partial=True",
            Corrupt { place: tinz::Place::Header, .. } => "; fetch or encode it again",
            Corrupt { .. } => "; fetch it again, or decode() what is sound with partial=True",
            Limit { what, .. } => &format!("; if you trust it, raise limit_{what}="),
            NoCells => "; call sample() on a grid of your own",
            RasterTooLarge { .. } => "; decode() a part with bbox=",
            _ => "",
        };
        let text = format!("{error}{way_out}");
        if matches!(error, Cut { .. } | NoHeader) { Self(Truncated::new_err(text)) } else { Self::new(text) }
    }
}

impl From<tinz_tools::Error> for Failure {
    fn from(error: tinz_tools::Error) -> Self {
        let text = error.message().spell(keyword);
        Self(match error.kind() {
            // The system's own kind chooses the subclass of `OSError`.
            ErrorKind::Io | ErrorKind::Source(tinz_formats::ErrorKind::Io) => {
                let mut causes = std::iter::successors(error.source(), |&cause| cause.source());
                let kind = causes.find_map(|cause| match cause.downcast_ref() {
                    Some(tinz::Error::Io(error)) => Some(error.kind()),
                    _ => cause.downcast_ref().map(io::Error::kind),
                });
                io::Error::new(kind.unwrap_or(io::ErrorKind::Other), text).into()
            }
            ErrorKind::Truncated => Truncated::new_err(text),
            ErrorKind::Source(tinz_formats::ErrorKind::Unsupported) => Unsupported::new_err(text),
            _ => Error::new_err(text),
        })
    }
}

/// Keeps what a job says until the calling thread has the GIL again, since a warning's filters and its
/// place in the source belong to that thread.
#[derive(Default)]
pub struct Listener {
    /// The function of `tinz._report` to call, and the words.
    said: Mutex<Vec<(&'static str, String)>>,
    /// A path, and what to call it.
    alias: OnceLock<(String, String)>,
    cancelled: AtomicBool,
}

impl Listener {
    fn keep(&self, function: &'static str, message: &Message) {
        let text = message.spell(keyword);
        let text = self.alias.get().map(|(path, name)| text.replace(path, name)).unwrap_or(text);
        self.said.lock().unwrap_or_else(PoisonError::into_inner).push((function, text));
    }

    pub fn rename(&self, path: String, name: String) {
        self.alias.get_or_init(|| (path, name));
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Fails if a filter has made a warning an error.
    pub fn pass_on(&self, py: Python) -> PyResult<()> {
        let said = std::mem::take(&mut *self.said.lock().unwrap_or_else(PoisonError::into_inner));
        said.into_iter().try_for_each(|(function, text)| {
            py.import("tinz._report")?.call_method1(function, (text,)).map(drop)
        })
    }
}

impl Observer for Listener {
    fn warn(&self, message: Message) {
        self.keep("warn", &message);
    }

    fn note(&self, message: Message) {
        self.keep("note", &message);
    }

    fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }
}
