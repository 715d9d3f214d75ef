//! Why a job fails, and how its messages are written.

use std::fmt::{self, Display};

use tinz_formats::Message;

/// The result of a job.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a job failed. It prints whole, as `file: cause; way out`. Its [source](std::error::Error::source) is
/// the error of the codec, the reader or the system that is behind it, if there is one.
///
/// ```
/// use tinz_tools::{ErrorKind, Silent, TerrainFile, TileOptions};
///
/// let bytes = tinz::encode(&tinz::Grid::new(2, &[1.0, 2.0, 4.0, 8.0]), &tinz::Options::default())?.bytes;
/// let file = TerrainFile::from_bytes("unplaced.tinz", bytes);
/// let error = tinz_tools::tiles(&file, "tiles", &TileOptions::default(), &Silent).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Setting(tinz_tools::Setting::CRS));
///
/// let in_a_form = error.message().spell(|setting, _| format!("the field {}", setting.name()));
/// assert_eq!(in_a_form, "unplaced.tinz: it has no CRS; give the field crs");
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    message: Message,
    source: Option<Box<dyn std::error::Error + Send + Sync>>,
}

/// The cause of an [`Error`], for a program to act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Nothing is wrong but the arguments, such as an option that does not suit the kind of file.
    Usage,
    /// Giving or changing this setting may let the job succeed.
    Setting(tinz_formats::Setting),
    /// The system could not read or write.
    Io,
    /// A source, or another file that is not a .tinz, cannot be read.
    Source(tinz_formats::ErrorKind),
    /// The file is not a .tinz.
    NotTinz,
    /// The .tinz is sound so far, but cut short.
    Truncated,
    /// The .tinz breaks the format.
    Corrupt,
    /// The .tinz is larger than the [limits](crate::TerrainFile::limits).
    Limit,
    /// The data to verify against cannot be what the terrain was encoded from.
    NotTheSource,
    /// The [observer](crate::Observer::is_cancelled) asked to stop.
    Cancelled,
    /// Any other cause. A later version may give it a kind of its own.
    Other,
}

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What the error prints, with the settings left for a front end to [spell](Message::spell).
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// A message that mentions a setting makes the first such setting the error's kind.
    pub(crate) fn new(message: impl Into<Message>) -> Self {
        let message: Message = message.into();
        let kind = message.settings().next().map_or(ErrorKind::Other, ErrorKind::Setting);
        Self { kind, message, source: None }
    }

    pub(crate) fn usage(message: impl Into<Message>) -> Self {
        Self::new(message).of_kind(ErrorKind::Usage)
    }

    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    pub(crate) fn caused_by(self, source: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self { source: Some(Box::new(source)), ..self }
    }

    /// Puts the name of a file, or what was being done, in front.
    pub(crate) fn about(self, subject: impl Display) -> Self {
        Self { message: Message::from(format!("{subject}: ")).text(self.message), ..self }
    }

    /// Adds a way out at the end.
    pub(crate) fn advise(self, advice: impl Into<Message>) -> Self {
        Self { message: self.message.text(advice), ..self }
    }

    /// Calls a temporary copy by the name of what it is a copy of.
    pub(crate) fn renamed(self, copy: &str, name: &str) -> Self {
        Self { message: self.message.replace(copy, name), ..self }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.message.fmt(f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.source.as_deref().map(|source| source as _)
    }
}

impl From<tinz::Error> for Error {
    fn from(error: tinz::Error) -> Self {
        let kind = match error {
            tinz::Error::NotTinz => ErrorKind::NotTinz,
            tinz::Error::NoHeader | tinz::Error::Truncated { .. } => ErrorKind::Truncated,
            tinz::Error::Corrupt { .. } => ErrorKind::Corrupt,
            tinz::Error::Limit { .. } => ErrorKind::Limit,
            tinz::Error::Io(_) => ErrorKind::Io,
            _ => ErrorKind::Other,
        };
        let message = match &error {
            tinz::Error::Io(error) => Message::of(error),
            other => other.to_string().into(),
        };
        Self::new(message).of_kind(kind).caused_by(error)
    }
}

impl From<tinz_formats::Error> for Error {
    fn from(error: tinz_formats::Error) -> Self {
        let kind =
            if error.is_unsuited_option() { ErrorKind::Usage } else { ErrorKind::Source(error.kind()) };
        Self::new(error.message()).of_kind(kind).caused_by(error)
    }
}

/// Says what was being read or written when that failed.
pub(crate) trait Context<T> {
    fn context(self, doing: impl Display) -> Result<T>;
}

impl<T, E: std::error::Error + Send + Sync + 'static> Context<T> for Result<T, E> {
    fn context(self, doing: impl Display) -> Result<T> {
        self.map_err(|error| {
            Error::new(Message::of(&error)).of_kind(ErrorKind::Io).about(doing).caused_by(error)
        })
    }
}

/// A [`Message`] from parts in a row: a format string, `[setting]`, `[setting = value]` or `(message)`.
/// A setting is written as the name of its field.
macro_rules! say {
    (@ $message:expr, $text:literal) => { $message.text(format!($text)) };
    (@ $message:expr, ($more:expr)) => { $message.text($more) };
    (@ $message:expr, [$name:ident]) => { $message.setting(tinz_formats::Setting::named(stringify!($name))) };
    (@ $message:expr, [$name:ident = $value:expr]) => {
        $message.set_to(tinz_formats::Setting::named(stringify!($name)), $value)
    };
    ($($part:tt)+) => {{
        let message = tinz_formats::Message::default();
        $(let message = $crate::error::say!(@ message, $part);)+
        message
    }};
}

/// Returns an error that [says](say) this.
macro_rules! fail {
    ($($part:tt)+) => { return Err($crate::error::Error::new($crate::error::say!($($part)+))) };
}

/// The same for [wrong usage](ErrorKind::Usage).
macro_rules! refuse {
    ($($part:tt)+) => { return Err($crate::error::Error::usage($crate::error::say!($($part)+))) };
}

pub(crate) use {fail, refuse, say};
