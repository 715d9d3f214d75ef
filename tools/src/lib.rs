//! Jobs on a terrain: everything that the `tinz` command does with files, as one call each.
//!
//! | Job | From | To |
//! | --- | --- | --- |
//! | [`encode`] | A grid, points or a TIN, opened as a [`Source`] | A .tinz |
//! | [`decode`] | A [`TerrainFile`] | A mesh or a raster |
//! | [`info`] | The same | Its header |
//! | [`verify`] | The same, and perhaps its source | Its faults and its measured errors |
//! | [`sample`] | The same | Heights at points or along a profile |
//! | [`contours`] | The same | GeoJSON or SVG |
//! | [`volume`] | The same, and another or a plane | Cut and fill |
//! | [`render`] | The same | A PNG |
//! | [`tiles`] | The same | A folder of Cesium terrain |
//! | [`MapTiles`] | The same | Web Mercator tiles, on demand |
//!
//! Each job takes its options as a struct, tells an [`Observer`] of progress and warnings, and returns a
//! report. Nothing is printed. Output appears whole or not at all, and the path `-` is standard input or
//! output. Jobs run on the current [rayon](https://docs.rs/rayon) pool, and their bytes do not depend on
//! its size.
//!
//! ```
//! use tinz_tools::{EncodeOptions, Silent, TerrainFile, VerifyOptions};
//!
//! # let folder = tempfile::tempdir()?;
//! # let [dem, packed] = ["dem.asc", "dem.tinz"].map(|name| folder.path().join(name));
//! # std::fs::write(&dem, "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 5 2\n3 9 4\n")?;
//! tinz_tools::encode(&[&dem], &packed, &EncodeOptions::within(0.5), &Silent)?;
//! let report = tinz_tools::verify(&TerrainFile::new(&packed), &VerifyOptions::against(&[&dem]), &Silent)?;
//! assert!(report.faults.is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The cargo feature `http`, which is on by default, lets a [`TerrainFile`] be a URL.

// Each module uses only those before it.
mod error;
mod observer;

mod cache;
mod check;
mod measure;
mod output;
mod parallel;
mod picture;
mod signed_map;

mod files;
mod region;
mod shapefile;
mod source;
mod source_clip;
mod source_parts;

mod sorted;
mod terrain;

mod pieces;
mod placed;
mod wgs84;

mod drape;

mod contours;
mod decode;
mod encode;
mod map_tiles;
mod prj;
mod render;
mod sample;
mod tiles;
mod verify;
mod volume;

pub use contours::{ContourFormat, ContourOptions, ContourReport, contours};
pub use decode::{DecodeOptions, DecodeReport, Format, Size, decode};
pub use drape::Drape;
pub use encode::{
    EncodeOptions, SharedCloud, Step, add_overviews, default_output, encode, review_summary, review_survey,
};
pub use error::{Error, ErrorKind, Result};
pub use map_tiles::MapTiles;
pub use measure::format_bound;
pub use observer::{Observer, Silent, Stage};
pub use output::{Scratch, abandon};
pub use region::Region;
pub use render::{RenderOptions, RenderReport, render};
pub use sample::{Places, SampleOptions, SampleReport, sample};
pub use source::{Source, SourceOptions};
pub use terrain::{Info, TerrainFile, info};
pub use tiles::{GeoidChoice, TileOptions, TileReport, tiles};
pub use tinz_formats::{Message, Setting};
pub use tinz_maps::Tile;
pub use verify::{Tally, VerifyOptions, VerifyReport, verify};
pub use volume::{LengthUnit, VolumeOptions, VolumeReport, volume};
pub use wgs84::Wgs84;
