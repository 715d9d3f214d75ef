//! Meshes that are written piece by piece.

mod glb;
mod land_surface;
mod local;
mod ply;
mod solid;
mod stl;
mod text;

use std::io::{self, Seek, Write};

use crate::Crs;
use crate::error::invalid;
use text::{Dialect, TextWriter};

/// Writes a mesh whose size is not known in advance.
pub trait MeshWriter {
    /// Appends vertices, and triangles whose indices count from 0 over all the vertices so far.
    fn write(&mut self, vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> io::Result<()>;
    /// Completes the file and flushes the output.
    fn finish(self: Box<Self>) -> io::Result<()>;
}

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
            _ => None,
        }
    }
}

/// Choices in writing a mesh.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MeshOptions {
    /// The CRS of the coordinates, which is noted where the format has room. It gives glTF, STL and
    /// LandXML their units, which are metres unless [`Crs::parse`] can read it.
    pub crs: Option<String>,
    /// See [`tinz::Georef::height_unit`].
    pub height_unit: Option<f64>,
    /// The number of vertices to come, if it is known. That saves some formats a temporary file.
    pub vertices: Option<u64>,
    /// The name of the surface in glTF and LandXML.
    pub name: Option<String>,
    /// The world position that glTF and STL measure from, and at which degrees are scaled to metres.
    /// Their coordinates are `f32`, so it belongs in the middle of the mesh.
    pub origin: [f64; 3],
    /// A positive factor for the heights of glTF and STL.
    pub exaggeration: Option<f64>,
    /// Makes STL a solid whose floor is this many metres below the lowest vertex, after exaggeration.
    pub base: Option<f64>,
}

impl MeshOptions {
    /// With the CRS of a terrain, and the origin at the foot of the middle of `window`.
    pub fn of(header: &tinz::Header, window: tinz::Window) -> Self {
        let [west, south, east, north] = header.georef().bounds(window);
        let origin = [west.midpoint(east), south.midpoint(north), header.height_range()[0]];
        Self {
            crs: header.georef().crs.clone(),
            height_unit: header.georef().height_unit,
            origin,
            ..Self::default()
        }
    }

    fn name(&self) -> &str {
        self.name.as_deref().unwrap_or("terrain")
    }

    fn parsed_crs(&self) -> Option<Crs> {
        Crs::parse_with_height_unit(self.crs.as_ref()?, self.height_unit).ok()
    }

    /// The comment line, if any. Headers are read as lines of ASCII, so nothing else may be in it.
    fn comment(&self, marker: &str) -> String {
        let Some(crs) = &self.crs else { return String::new() };
        let words: Vec<_> =
            crs.split_whitespace().map(|w| w.replace(|c: char| !c.is_ascii_graphic(), "?")).collect();
        format!("{marker} crs {}\n", words.join(" "))
    }
}

/// A writer of `format` to `out`, which starts empty and needs no buffer.
pub fn mesh_writer<'a>(
    format: MeshFormat,
    out: impl Write + Seek + 'a,
    options: &MeshOptions,
) -> Box<dyn MeshWriter + 'a> {
    match format {
        MeshFormat::Ply => Box::new(ply::PlyWriter::new(out, options)),
        MeshFormat::Obj => Box::new(TextWriter::new(out, Dialect::obj(options))),
        MeshFormat::Glb => Box::new(glb::GlbWriter::new(out, options)),
        MeshFormat::Stl => Box::new(stl::StlWriter::new(out, options)),
        MeshFormat::LandXml => Box::new(TextWriter::new(out, land_surface::dialect(options))),
        MeshFormat::Xyz => Box::new(TextWriter::new(out, Dialect::xyz())),
        MeshFormat::Sms2dm => Box::new(TextWriter::new(out, Dialect::sms_2dm())),
    }
}

/// The size of a mesh so far.
#[derive(Clone, Copy, Default)]
struct Counts {
    vertices: u64,
    triangles: u64,
}

impl Counts {
    fn add(&mut self, vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> io::Result<()> {
        let total = self.vertices + vertices.len() as u64;
        if let Some(index) = triangles.as_flattened().iter().copied().max().filter(|&i| u64::from(i) >= total)
        {
            return Err(invalid(format!("a triangle uses vertex {index}, but there are only {total}")));
        }
        self.vertices = total;
        self.triangles += triangles.len() as u64;
        Ok(())
    }
}
