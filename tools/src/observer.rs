//! How a job tells its caller what is going on.

use std::fmt::{self, Display};

use tinz_formats::Message;

/// Hears of a job's progress and doubts, on any of its threads. Every method does nothing by default.
///
/// ```
/// use std::sync::Mutex;
/// use tinz_tools::{Message, Observer, TerrainFile};
///
/// #[derive(Default)]
/// struct Warnings(Mutex<Vec<String>>);
///
/// impl Observer for Warnings {
///     fn warn(&self, message: Message) {
///         self.0.lock().unwrap().push(message.to_string());
///     }
/// }
///
/// let mut bytes = tinz::encode(&tinz::Grid::new(2, &[1.0, 2.0, 4.0, 8.0]), &tinz::Options::default())?.bytes;
/// bytes.pop();
/// let warnings = Warnings::default();
/// tinz_tools::info(&TerrainFile::from_bytes("cut.tinz", bytes), &warnings)?;
/// assert!(warnings.0.lock().unwrap()[0].starts_with("cut.tinz: the file is cut short"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[allow(unused_variables, reason = "the names are documentation")]
pub trait Observer: Sync {
    /// The result may not be what was meant.
    fn warn(&self, message: Message) {}

    /// Something harmless, such as a default that was chosen.
    fn note(&self, message: Message) {}

    /// A stage begins, with this many steps if that is known. A job's stages do not overlap.
    fn begin(&self, stage: Stage, steps: Option<u64>) {}

    /// This many steps of the stage are done.
    fn advance(&self, done: u64) {}

    /// A download has brought a whole level, with this error.
    fn downloaded(&self, level: usize, max_error: f64) {}

    /// The stage is over, whether or not it succeeded.
    fn end(&self) {}

    /// A temporary file is about to be made, so from now on an interrupt should call
    /// [`abandon`](crate::abandon).
    fn staging(&self) {}

    /// Asked between steps. If it says yes, the job cleans up and fails as [cancelled](crate::ErrorKind).
    fn is_cancelled(&self) -> bool {
        false
    }
}

/// The observer that ignores everything, warnings too.
#[derive(Clone, Copy, Debug, Default)]
pub struct Silent;

impl Observer for Silent {}

/// A part of a job that takes time. It prints as a word or two for a progress bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say what they are")]
pub enum Stage {
    Reading,
    Encoding,
    /// Its steps are bytes.
    Downloading,
    Decoding,
    PlacingPoints,
    Verifying,
    Sampling,
    Tracing,
    Drawing,
    Tiling,
    MakingOverviews,
}

impl Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Reading => "reading",
            Self::Encoding => "encoding",
            Self::Downloading => "downloading",
            Self::Decoding => "decoding",
            Self::PlacingPoints => "placing the points",
            Self::Verifying => "verifying",
            Self::Sampling => "sampling",
            Self::Tracing => "tracing",
            Self::Drawing => "drawing",
            Self::Tiling => "tiling",
            Self::MakingOverviews => "making overviews",
        })
    }
}

/// Runs `work` as a stage.
pub(crate) fn during<T>(
    observer: &dyn Observer,
    stage: Stage,
    steps: Option<u64>,
    work: impl FnOnce() -> T,
) -> T {
    observer.begin(stage, steps);
    let result = work();
    observer.end();
    result
}
