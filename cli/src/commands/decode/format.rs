//! The formats that `decode` writes.

use std::path::Path;

use anyhow::{Result, bail};
use tinz_formats::MeshFormat;

use crate::Usage;

const FORMATS: &str = "ply, obj, glb, stl, xml, 2dm, xyz, tif or asc";

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Mesh(MeshFormat),
    GeoTiff,
    EsriAscii,
}

impl Format {
    pub fn from_extension(name: &str) -> Option<Self> {
        match name.to_lowercase().as_str() {
            "tif" | "tiff" => Some(Self::GeoTiff),
            "asc" => Some(Self::EsriAscii),
            name => MeshFormat::from_extension(name).map(Self::Mesh),
        }
    }

    /// The format that is named, or else that of the output's extension.
    pub(super) fn choose(name: Option<&str>, output: &Path) -> Result<Self> {
        let extension = output.extension().unwrap_or_default().to_string_lossy();
        let name = name.unwrap_or(&extension).to_lowercase();
        match (name.as_str(), Self::from_extension(&name)) {
            (_, Some(format)) => Ok(format),
            ("", _) => bail!(Usage(format!("the output has no extension; give --format {FORMATS}"))),
            _ => bail!(Usage(format!("cannot write the format `{name}`; choose {FORMATS}"))),
        }
    }
}
