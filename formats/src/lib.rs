//! Readers and writers of elevation file formats.
//!
//! [`open_raster`] reads grids by windows, [`GeoTiffWriter`] writes them by pieces, and [`mesh_writer`]
//! streams meshes. None of them holds a whole terrain in memory. [`open`] also reads point clouds and TINs,
//! which it does hold; `open_in_parts` leaves lidar in its files.
//!
//! # Cargo features
//!
//! All are on by default. GeoTIFF, and every format that is not named here, needs none. Work whose feature is
//! off ends in an error that names the feature; only `http`, `lidar` and `shapefile` take items away.
//!
//! | Feature | Gives |
//! | --- | --- |
//! | `http` | `Remote` and `is_url`. Its TLS is built with a C compiler. |
//! | `jpeg` | A [`Photo`] in JPEG, also inside a GeoTIFF |
//! | `json` | GeoJSON breaklines and contours, and glTF |
//! | `lidar` | LAS, LAZ and COPC, and `open_in_parts` |
//! | `netcdf` | NetCDF grids |
//! | `png` | PNG height maps and pictures |
//! | `projection` | [`Crs::projection`] |
//! | `shapefile` | Reading Shapefiles, and `ShapefileContourWriter` |
//! | `webp` | Heights in lossless WebP |
//! | `xml` | Reading LandXML, and GDAL's `.aux.xml` |
//! | `zip` | Files in zip archives |
//!
//! # Messages
//!
//! Errors, warnings and notes refer to a [`Setting`] by its name in this library. A program with flags or
//! keywords of its own takes them as a [`Message`], and spells the settings its own way.

#[cfg(feature = "shapefile")]
mod contour_shapes;
mod contours;
mod crs;
mod error;
mod esri_writer;
mod geotiff;
mod grids;
#[cfg(feature = "http")]
mod http;
mod input;
mod mesh;
mod message;
mod photo;
mod quantized_mesh;
mod raster;
mod scattered;
mod secrets;
mod shared_file;
mod text;

#[cfg(feature = "shapefile")]
pub use contour_shapes::ShapefileContourWriter;
pub use contours::ContourWriter;
pub use crs::{Crs, Projection};
pub use error::{Error, ErrorKind, Result, UnknownCrs};
pub use esri_writer::EsriAsciiWriter;
pub use geotiff::{FloatType, GeoTiffLayout, GeoTiffPacker, GeoTiffPiece, GeoTiffWriter};
#[cfg(feature = "http")]
pub use http::{Remote, is_url};
pub use input::{open_raster, remove_unpacked};
pub use mesh::{MeshFormat, MeshOptions, MeshWriter, Texture, mesh_writer};
pub use message::{Message, Setting};
pub use photo::Photo;
pub use quantized_mesh::QuantizedMesh;
pub use raster::{ColourEncoding, Raster, ReadOptions};
pub use scattered::{
    Breaklines, Input, PointSet, Polygons, PositionTable, is_landxml, open, read_breaklines, read_positions,
};
#[cfg(feature = "lidar")]
pub use scattered::{Lidar, Opened, PointCounts, open_in_parts};
pub use secrets::without_secrets;
pub use shared_file::SharedFile;
