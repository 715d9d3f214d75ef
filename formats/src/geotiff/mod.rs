//! GeoTIFF, in and out.

mod band;
mod colours;
mod directory;
mod key_tags;
mod packer;
mod position;
mod reader;
mod repeats;
mod stream;
mod writer;

pub(crate) use colours::open as open_colours;
pub(crate) use packer::can_mark;
pub use packer::{FloatType, GeoTiffLayout, GeoTiffPacker, GeoTiffPiece};
pub(crate) use reader::FORMAT;
pub use writer::GeoTiffWriter;

/// The tags that GeoTIFF and GDAL add to TIFF.
mod tag {
    pub const PIXEL_SCALE: u16 = 33550;
    pub const TIEPOINTS: u16 = 33922;
    pub const TRANSFORMATION: u16 = 34264;
    pub const METADATA: u16 = 42112;
    pub const NODATA: u16 = 42113;
}

fn doubles(ifd: &tiff_reader::Ifd, code: u16) -> Vec<f64> {
    ifd.tag(code).and_then(|tag| tag.value.as_f64_vec()).unwrap_or_default()
}

fn text(ifd: &tiff_reader::Ifd, code: u16) -> &str {
    ifd.tag(code).and_then(|tag| tag.value.as_str()).unwrap_or_default()
}
