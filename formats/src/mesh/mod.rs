//! Meshes that are written piece by piece.

pub(crate) mod dxf;
#[cfg(feature = "json")]
mod glb;
mod land_surface;
mod local;
mod ply;
mod solid;
mod stl;
mod text;
mod writer;

use std::io::{Seek, Write};

use text::{Dialect, TextWriter};
pub use writer::{MeshOptions, MeshWriter, Texture};

/// A file format for meshes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MeshFormat {
    /// Binary little-endian PLY with `double` coordinates.
    Ply,
    /// Wavefront OBJ, with the shortest decimals that read back exactly.
    Obj,
    /// Binary glTF 2.0: local metres with Y up and Z south, and normals. The node's `extras` have `crs`,
    /// `origin`, `metresPerUnit` and `exaggeration`. The mesh is held in memory.
    Glb,
    /// Binary STL: local metres with Z up. The vertices are held in memory, and for a solid the triangles.
    Stl,
    /// A LandXML 1.2 surface, northing first, with heights in the unit of x and y.
    LandXml,
    /// The vertices alone, as lines of `x y z`.
    Xyz,
    /// The 2DM mesh of SMS, which QGIS reads.
    Sms2dm,
    /// DXF with a `3DFACE` for each triangle, and heights in the unit of x and y. The vertices are held in memory.
    Dxf,
}

impl MeshFormat {
    /// The format for a file extension, given without the dot and in either case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "ply" => Some(Self::Ply),
            "obj" => Some(Self::Obj),
            "glb" => Some(Self::Glb),
            "stl" => Some(Self::Stl),
            "xml" | "landxml" => Some(Self::LandXml),
            "xyz" => Some(Self::Xyz),
            "2dm" => Some(Self::Sms2dm),
            "dxf" => Some(Self::Dxf),
            _ => None,
        }
    }
}

/// A writer of `format` to `out`, which starts empty and needs no buffer.
///
/// ```
/// use tinz_formats::{MeshFormat, MeshOptions, mesh_writer};
///
/// let mut file = std::io::Cursor::new(Vec::new());
/// let mut writer = mesh_writer(MeshFormat::Obj, &mut file, &MeshOptions::default());
/// writer.write(&[[0.0, 0.0, 5.0], [1.0, 0.0, 6.0], [0.0, 1.0, 7.0]], &[[0, 1, 2]])?;
/// writer.finish()?;
/// assert_eq!(file.into_inner(), b"v 0 0 5\nv 1 0 6\nv 0 1 7\nf 1 2 3\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn mesh_writer<'a>(
    format: MeshFormat,
    out: impl Write + Seek + 'a,
    options: &MeshOptions,
) -> Box<dyn MeshWriter + 'a> {
    match format {
        MeshFormat::Ply => Box::new(ply::PlyWriter::new(out, options)),
        MeshFormat::Obj => Box::new(TextWriter::new(out, Dialect::obj(options))),
        #[cfg(feature = "json")]
        MeshFormat::Glb => Box::new(glb::GlbWriter::new(out, options)),
        #[cfg(not(feature = "json"))]
        MeshFormat::Glb => Box::new(NoGlb),
        MeshFormat::Stl => Box::new(stl::StlWriter::new(out, options)),
        MeshFormat::LandXml => Box::new(TextWriter::new(out, land_surface::dialect(options))),
        MeshFormat::Xyz => Box::new(TextWriter::new(out, Dialect::xyz())),
        MeshFormat::Sms2dm => Box::new(TextWriter::new(out, Dialect::sms_2dm())),
        MeshFormat::Dxf => Box::new(dxf::DxfWriter::new(out, options)),
    }
}

/// Refuses every call, since [`mesh_writer`] itself cannot fail.
#[cfg(not(feature = "json"))]
struct NoGlb;

#[cfg(not(feature = "json"))]
impl MeshWriter for NoGlb {
    fn write(&mut self, _: &[[f64; 3]], _: &[[u32; 3]]) -> std::io::Result<()> {
        Err(crate::error::missing_writer("the writer of glTF", "json"))
    }

    fn finish(mut self: Box<Self>) -> std::io::Result<()> {
        self.write(&[], &[])
    }
}
