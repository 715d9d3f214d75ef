//! The errors of the readers and of coordinate systems.

use std::fmt::{self, Display};
use std::io;
use std::path::{Path, PathBuf};

use crate::message::{Message, Setting};
use crate::secrets::without_secrets;

/// The result of reading a file.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a file cannot be read. It prints as `file: cause; way out`.
///
/// ```
/// use tinz_formats::{ErrorKind, ReadOptions, Setting, open_raster};
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("dem.asc");
/// std::fs::write(&path, "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\n5 6\n")?;
///
/// let error = open_raster(&[path], &ReadOptions::default()).err().expect("it has no cell size");
/// assert_eq!(error.kind(), ErrorKind::Setting(Setting::CELL_SIZE));
/// let in_a_form = error.message().spell(|setting, _| format!("the field {}", setting.name()));
/// assert!(in_a_form.ends_with("mend the header, or give the field cell_size"));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Error {
    path: PathBuf,
    kind: ErrorKind,
    /// The cause and the way out.
    message: Message,
    source: Option<io::Error>,
}

/// The cause of an [`Error`], for a program to act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system could not read the file. Its own error is the [source](std::error::Error::source).
    Io,
    /// The file is damaged or cut short.
    Damaged,
    /// The file is in a format, or a variant of one, that must be converted first.
    Unsupported,
    /// The file needs this cargo feature, which is off.
    MissingFeature(&'static str),
    /// Giving or changing this setting may let the file be read.
    Setting(Setting),
    /// Nothing is wrong but this setting, which is malformed or does not apply to this kind of file.
    UnsuitedSetting(Setting),
    /// Any other cause. A later version may give it a kind of its own.
    Other,
}

impl Error {
    /// A remedy that mentions a setting makes the first such setting the error's kind.
    pub(crate) fn new(path: &Path, cause: impl Display, remedy: impl Into<Message>) -> Self {
        let message = Message::from(format!("{cause}; ")).text(remedy);
        let kind = message.settings().next().map_or(ErrorKind::Other, ErrorKind::Setting);
        Self { path: path.into(), kind, message, source: None }
    }

    pub(crate) fn damaged(path: &Path, cause: impl Display) -> Self {
        Self::new(path, cause, "the file is damaged or cut short, so copy or export it again")
            .of_kind(ErrorKind::Damaged)
    }

    pub(crate) fn unsupported(path: &Path, what: impl Display) -> Self {
        let remedy = "convert the file with `gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE`";
        Self::new(path, format!("{what} is not supported"), remedy).of_kind(ErrorKind::Unsupported)
    }

    pub(crate) fn unsuited(path: &Path, setting: Setting, message: Message) -> Self {
        Self { path: path.into(), kind: ErrorKind::UnsuitedSetting(setting), message, source: None }
    }

    #[allow(dead_code, reason = "no feature need be off")]
    pub(crate) fn missing_feature(path: &Path, what: &str, feature: &'static str) -> Self {
        let message = needs_feature(what, feature).into();
        Self { path: path.into(), kind: ErrorKind::MissingFeature(feature), message, source: None }
    }

    pub(crate) fn io(path: &Path, source: io::Error) -> Self {
        Self::new(path, &source, "check that the path exists and can be read")
            .of_kind(ErrorKind::Io)
            .caused_by(source)
    }

    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// The same fault, laid at another file.
    pub(crate) fn at(self, path: &Path) -> Self {
        Self { path: path.into(), ..self }
    }

    pub(crate) fn reworded(self, change: impl FnOnce(Message) -> Message) -> Self {
        Self { message: change(self.message), ..self }
    }

    pub(crate) fn caused_by(self, source: io::Error) -> Self {
        Self { source: Some(source), ..self }
    }

    /// The file or folder at fault. Empty if none was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What the error prints, with the settings left for a front end to [spell](Message::spell).
    pub fn message(&self) -> Message {
        match self.path.as_os_str().is_empty() {
            true => self.message.clone(),
            false => Message::from(format!("{}: ", without_secrets(&self.path.to_string_lossy())))
                .text(self.message.clone()),
        }
    }

    /// Whether the kind is [`ErrorKind::UnsuitedSetting`].
    pub fn is_unsuited_option(&self) -> bool {
        matches!(self.kind, ErrorKind::UnsuitedSetting(_))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.source.as_ref().map(|source| source as _)
    }
}

/// Why a text is not a usable CRS.
#[derive(Clone, Debug)]
pub struct UnknownCrs(pub(crate) Message);

impl UnknownCrs {
    /// What the error prints, with the settings left for a front end to [spell](Message::spell).
    pub fn message(&self) -> Message {
        self.0.clone()
    }
}

impl Display for UnknownCrs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for UnknownCrs {}

impl Message {
    /// What any error prints, without its sources. The errors of this crate, and a `Message` that is used as
    /// one, keep their settings, even inside an [`io::Error`].
    ///
    /// ```
    /// use tinz_formats::{Crs, Message, Setting};
    ///
    /// let site = Crs::parse(r#"LOCAL_CS["site",UNIT["metre",1]]"#)?;
    /// let error: Box<dyn std::error::Error> = site.projection().unwrap_err().into();
    /// assert!(Message::of(&*error).settings().eq([Setting::CRS]));
    /// # Ok::<(), tinz_formats::UnknownCrs>(())
    /// ```
    pub fn of(error: &(dyn std::error::Error + 'static)) -> Self {
        (error.downcast_ref().cloned())
            .or_else(|| error.downcast_ref().map(Error::message))
            .or_else(|| error.downcast_ref().map(UnknownCrs::message))
            .or_else(|| Some(Self::of(error.downcast_ref::<io::Error>()?.get_ref()?)))
            .unwrap_or_else(|| error.to_string().into())
    }
}

pub(crate) fn needs_feature(what: &str, feature: &str) -> String {
    format!("{what} is not in this build; turn on the cargo feature `{feature}` of tinz-formats")
}

/// A writer's refusal of what its caller passed.
pub(crate) fn invalid(message: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, message.into())
}

pub(crate) fn missing_writer(what: &str, feature: &str) -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, needs_feature(what, feature))
}
