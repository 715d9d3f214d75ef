//! The grid formats behind cargo features. Each is recognised even when its feature is off, to say so.

use crate::raster::{Format, has_extension};

pub(crate) const PNG: Format = Format {
    name: "PNG",
    extensions: &["png"],
    recognises: |_, head| head.starts_with(b"\x89PNG"),
    #[cfg(feature = "png")]
    open: super::png::open,
    #[cfg(not(feature = "png"))]
    open: |path, _| Err(crate::Error::missing_feature(path, "the reader of PNG", "png")),
};

pub(crate) const ZIPPED_HGT: Format = Format {
    name: "SRTM .hgt.zip",
    extensions: &[],
    #[cfg(feature = "zip")]
    recognises: |path, head| is_named_hgt_zip(path) || super::hgt_zip::holds_tile(path, head),
    #[cfg(feature = "zip")]
    open: super::hgt_zip::open,
    #[cfg(not(feature = "zip"))]
    recognises: |path, _| is_named_hgt_zip(path),
    #[cfg(not(feature = "zip"))]
    open: |path, _| Err(crate::Error::missing_feature(path, "the reader of zip archives", "zip")),
};

fn is_named_hgt_zip(path: &std::path::Path) -> bool {
    has_extension(&path.with_extension(""), &["hgt"]) && has_extension(path, &["zip"])
}
