//! Readers and writers of elevation file formats.
//!
//! [`open_raster`] reads grids by windows, [`GeoTiffWriter`] writes them by pieces, and [`mesh_writer`]
//! streams meshes. None of them holds a whole terrain in memory. [`open`] also reads point clouds and TINs,
//! which it does hold.

mod contours;
mod crs;
mod error;
mod esri_writer;
mod geotiff;
mod grids;
#[cfg(feature = "http")]
mod http;
mod mesh;
mod message;
mod quantized_mesh;
mod raster;
mod scattered;
mod shared_file;
mod text;

pub use contours::ContourWriter;
pub use crs::{Crs, Projection};
pub use error::{Error, ErrorKind, Result, UnknownCrs};
pub use esri_writer::EsriAsciiWriter;
pub use geotiff::{FloatType, GeoTiffLayout, GeoTiffPacker, GeoTiffPiece, GeoTiffWriter};
#[cfg(feature = "http")]
pub use http::{Remote, is_url};
pub use mesh::{MeshFormat, MeshOptions, MeshWriter, mesh_writer};
pub use message::{Message, Setting};
pub use quantized_mesh::QuantizedMesh;
pub use raster::{ColourEncoding, Raster, ReadOptions, open_raster};
pub use scattered::{Input, PointSet, is_landxml, open, read_breaklines, read_positions};
pub use shared_file::SharedFile;
