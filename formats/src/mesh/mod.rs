//! Meshes that are written piece by piece.

mod obj;
mod ply;

use std::io::{self, Seek, Write};

use crate::error::invalid;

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
}

impl MeshFormat {
    /// The format for a file extension, given without the dot and in either case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "ply" => Some(Self::Ply),
            "obj" => Some(Self::Obj),
            _ => None,
        }
    }
}

/// Choices in writing a mesh.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MeshOptions {
    /// The CRS of the coordinates, which is noted in a comment.
    pub crs: Option<String>,
    /// The number of vertices to come, if it is known. That saves some formats a temporary file.
    pub vertices: Option<u64>,
}

impl MeshOptions {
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
        MeshFormat::Obj => Box::new(obj::ObjWriter::new(out, options)),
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
