//! The grid formats behind cargo features. Each is recognised even when its feature is off, to say so.

use crate::raster::Format;

pub(crate) const PNG: Format = Format {
    name: "PNG",
    extensions: &["png"],
    recognises: |_, head| head.starts_with(b"\x89PNG"),
    #[cfg(feature = "png")]
    open: super::png::open,
    #[cfg(not(feature = "png"))]
    open: |path, _| Err(crate::Error::missing_feature(path, "the reader of PNG", "png")),
};

pub(crate) const WEBP: Format = Format {
    name: "WebP",
    extensions: &["webp"],
    recognises: |_, head| head.starts_with(b"RIFF") && head.get(8..12) == Some(b"WEBP"),
    #[cfg(feature = "webp")]
    open: super::webp::open,
    #[cfg(not(feature = "webp"))]
    open: |path, _| Err(crate::Error::missing_feature(path, "the reader of WebP", "webp")),
};

pub(crate) const NETCDF: Format = Format {
    name: "NetCDF",
    extensions: &["nc", "nc4"],
    recognises: |_, head| {
        matches!(head, [b'C', b'D', b'F', 1 | 2 | 5, ..]) || head.starts_with(b"\x89HDF\r\n")
    },
    #[cfg(feature = "netcdf")]
    open: super::netcdf::open,
    #[cfg(not(feature = "netcdf"))]
    open: |path, _| Err(crate::Error::missing_feature(path, "the reader of NetCDF", "netcdf")),
};
