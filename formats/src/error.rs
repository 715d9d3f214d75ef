//! The error of every reader.

use std::fmt::{self, Display};
use std::io;
use std::path::{Path, PathBuf};

/// The result of reading a file.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a file cannot be read. It prints as `file: cause; way out`.
#[derive(Debug)]
pub struct Error {
    path: PathBuf,
    cause: String,
    remedy: String,
    source: Option<io::Error>,
    unsuited: bool,
}

impl Error {
    pub(crate) fn new(path: &Path, cause: impl Display, remedy: impl Into<String>) -> Self {
        Self {
            path: path.into(),
            cause: cause.to_string(),
            remedy: remedy.into(),
            source: None,
            unsuited: false,
        }
    }

    pub(crate) fn damaged(path: &Path, cause: impl Display) -> Self {
        Self::new(path, cause, "the file is damaged or cut short, so copy or export it again")
    }

    pub(crate) fn unsupported(path: &Path, what: impl Display) -> Self {
        let remedy = "convert the file with `gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE`";
        Self::new(path, format!("{what} is not supported"), remedy)
    }

    pub(crate) fn of_option(self) -> Self {
        Self { unsuited: true, ..self }
    }

    pub(crate) fn io(path: &Path, source: io::Error) -> Self {
        Self::new(path, &source, "check that the path exists and can be read").caused_by(source)
    }

    pub(crate) fn caused_by(self, source: io::Error) -> Self {
        Self { source: Some(source), ..self }
    }

    /// The file or folder at fault. Empty if none was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether nothing is wrong but an option, which is malformed or does not apply to this kind of file.
    pub fn is_unsuited_option(&self) -> bool {
        self.unsuited
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.as_os_str().is_empty() {
            write!(f, "{}: ", self.path.display())?;
        }
        write!(f, "{}; {}", self.cause, self.remedy)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.source.as_ref().map(|source| source as _)
    }
}

/// A writer's refusal of what its caller passed.
pub(crate) fn invalid(message: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, message.into())
}
