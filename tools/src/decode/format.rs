//! The formats that `decode` writes.

use tinz_formats::MeshFormat;

/// A format that [`decode`](crate::decode) writes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Format {
    /// A mesh.
    Mesh(MeshFormat),
    /// A GeoTIFF raster.
    GeoTiff,
    /// An Esri ASCII raster, with a .prj beside it.
    EsriAscii,
}

impl Format {
    /// The format with this extension, in any letter case and without its dot.
    ///
    /// ```
    /// assert_eq!(tinz_tools::Format::from_extension("TIF"), Some(tinz_tools::Format::GeoTiff));
    /// ```
    pub fn from_extension(name: &str) -> Option<Self> {
        match name.to_lowercase().as_str() {
            "tif" | "tiff" => Some(Self::GeoTiff),
            "asc" => Some(Self::EsriAscii),
            name => MeshFormat::from_extension(name).map(Self::Mesh),
        }
    }
}
