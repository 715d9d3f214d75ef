//! What can go wrong.

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why encoding or decoding failed. The messages do not name a file, which only the caller knows.
///
/// ```
/// match tinz::decode(b"TIN") {
///     Err(tinz::Error::NoHeader | tinz::Error::Truncated { .. }) => println!("more bytes will help"),
///     other => panic!("{other:?}"),
/// }
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The terrain or the options given cannot be used.
    #[error("{0}")]
    Input(String),
    /// The bytes do not start with the magic number.
    #[error("not a tinz file: it does not start with the magic number \"TINZ\"")]
    NotTinz,
    /// The file has a format version that this release does not know.
    #[error("format version {0} is not supported, only version 1; upgrade tinz")]
    Version(u8),
    /// The header has a required chunk that this release does not know.
    #[error("the file needs a feature (required chunk {0}) that this release lacks; upgrade tinz")]
    UnknownChunk(u64),
    /// The bytes end inside the header.
    #[error("the file ends inside its header, so nothing can be decoded; fetch it again")]
    NoHeader,
    /// The bytes are sound so far, but more are needed.
    #[error("the file is cut short: {whole} of its {levels} levels are whole")]
    Truncated {
        /// The levels that have arrived whole.
        whole: usize,
        /// The levels that the header announces.
        levels: usize,
    },
    /// The bytes break the format: more bytes will not help.
    #[error("corrupt {place}: {cause}")]
    #[non_exhaustive]
    Corrupt {
        /// Where the fault is.
        place: Place,
        /// The rule that is broken.
        cause: &'static str,
    },
    /// The file is larger than the caller's [`Limits`](crate::Limits).
    #[error("the file declares {declared} {what}, over the limit of {limit}")]
    #[non_exhaustive]
    Limit {
        /// `"vertices"`, `"cells"` or `"blocks"`.
        what: &'static str,
        /// What the header says.
        declared: u64,
        /// The limit in force.
        limit: u64,
    },
    /// The file has no level with the number asked for.
    #[error("there is no level {level}; choose one from 0 to {last}")]
    #[non_exhaustive]
    NoLevel {
        /// The number asked for.
        level: usize,
        /// The number of the file's last level.
        last: usize,
    },
    /// Even the last level errs by more than was asked for.
    #[error("{message}")]
    #[non_exhaustive]
    NoLevelWithin {
        /// The error asked for.
        asked: f64,
        /// The error of the last level.
        best: f64,
        /// The same in words.
        message: String,
    },
    /// The file has no block with the number asked for.
    #[error("there is no block {block}; choose one from 0 to {last}")]
    #[non_exhaustive]
    NoBlock {
        /// The number asked for.
        block: usize,
        /// The number of the file's last block.
        last: usize,
    },
    /// The box asked for has none of the terrain in it.
    #[error("{message}")]
    #[non_exhaustive]
    BoxOutside {
        /// The terrain's west, south, east and north.
        bounds: [f64; 4],
        /// The same in words.
        message: String,
    },
    /// The focus is so far off that it must be in other coordinates.
    #[error("{message}")]
    #[non_exhaustive]
    FocusOutside {
        /// The terrain's west, south, east and north.
        bounds: [f64; 4],
        /// The same in words.
        message: String,
    },
    /// A [`Terrain`](crate::Terrain) was asked a question before anything was selected.
    #[error("no level of the terrain is selected; select one first")]
    NoSelection,
    /// A raster was asked of a terrain that was not made from a grid.
    #[error("points and TINs have no cells")]
    NoCells,
    /// A raster of so many cells cannot be allocated.
    #[error("the raster does not fit in memory")]
    #[non_exhaustive]
    RasterTooLarge {
        /// The cells asked for.
        cells: u64,
    },
    /// Reading or writing bytes failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

// These are worded where they arise, not in `Display`. The WebAssembly decoder never meets them, and so
// need not carry the code that prints floats.
impl Error {
    pub(crate) fn no_level_within(asked: f64, best: f64) -> Self {
        Self::NoLevelWithin {
            asked,
            best,
            message: format!("no level is within {asked}; ask for {best} or more"),
        }
    }

    pub(crate) fn box_outside(bounds @ [west, south, east, north]: [f64; 4]) -> Self {
        let message = format!("the box misses the terrain; choose one within {west},{south},{east},{north}");
        Self::BoxOutside { bounds, message }
    }

    pub(crate) fn focus_outside(bounds @ [west, south, east, north]: [f64; 4]) -> Self {
        let message =
            format!("the focus is far from the terrain; choose a point near {west},{south},{east},{north}");
        Self::FocusOutside { bounds, message }
    }
}

/// A part of a file. Levels and blocks count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields say what they are")]
pub enum Place {
    /// The header.
    #[error("header")]
    Header,
    /// A level's directory, or the level as a whole.
    #[error("level {level}")]
    Level { level: usize },
    /// A page of the index that comes with a level.
    #[error("page {page} of the index in level {level}")]
    Page { level: usize, page: usize },
    /// A block as a whole.
    #[error("block {block}")]
    Block { block: usize },
    /// One packet of a block's bytes in a level.
    #[error("packet {packet} of block {block} in level {level}")]
    Packet { level: usize, block: usize, packet: usize },
}

/// A broken rule of the format, before its place is known.
pub(crate) type Fault = &'static str;

impl Place {
    pub(crate) fn corrupt(self, cause: Fault) -> Error {
        Error::Corrupt { place: self, cause }
    }
}
