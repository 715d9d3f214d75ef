//! What the writers of every mesh format share.

use std::sync::Arc;
use std::{fmt, io};

use tinz::Georef;

use crate::Crs;
use crate::error::invalid;

/// Writes a mesh whose size is not known in advance.
pub trait MeshWriter {
    /// Appends vertices, and triangles whose indices count from 0 over all the vertices so far.
    fn write(&mut self, vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> io::Result<()>;
    /// The same with the sRGB of each vertex, which PLY and glTF keep if the [options](MeshOptions::colors) say so. A
    /// vertex that gets none is white.
    fn write_colored(
        &mut self,
        vertices: &[[f64; 3]],
        colors: &[[u8; 3]],
        triangles: &[[u32; 3]],
    ) -> io::Result<()> {
        let _ = colors;
        self.write(vertices, triangles)
    }
    /// Completes the file and flushes the output.
    fn finish(self: Box<Self>) -> io::Result<()>;
}

/// Choices in writing a mesh.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MeshOptions {
    /// The CRS of the coordinates, which is noted where the format has room. It gives glTF, STL, DXF and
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
    /// Whether PLY and glTF have the [colours of vertices](MeshWriter::write_colored). A texture takes their place.
    pub colors: bool,
    /// A picture that glTF holds, and drapes over the mesh.
    pub texture: Option<Texture>,
}

/// A picture to lay on a mesh from above.
#[derive(Clone)]
#[cfg_attr(not(feature = "json"), allow(dead_code, reason = "only glTF has a use for it"))]
pub struct Texture {
    pub(super) png: Arc<[u8]>,
    pub(super) size: [u32; 2],
    pub(super) georef: Georef,
}

impl Texture {
    /// A PNG file of `size` columns and rows, which `georef` places in the coordinates of the mesh.
    pub fn new(png: Vec<u8>, size: [u32; 2], georef: Georef) -> Self {
        Self { png: png.into(), size, georef }
    }
}

impl fmt::Debug for Texture {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Texture")
            .field("size", &self.size)
            .field("georef", &self.georef)
            .finish_non_exhaustive()
    }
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

    pub(super) fn name(&self) -> &str {
        self.name.as_deref().unwrap_or("terrain")
    }

    pub(super) fn parsed_crs(&self) -> Option<Crs> {
        Crs::parse_with_height_unit(self.crs.as_ref()?, self.height_unit).ok()
    }

    /// The comment line, if any. Headers are read as lines of ASCII, so nothing else may be in it.
    pub(super) fn comment(&self, marker: &str) -> String {
        let Some(crs) = &self.crs else { return String::new() };
        let words: Vec<_> =
            crs.split_whitespace().map(|w| w.replace(|c: char| !c.is_ascii_graphic(), "?")).collect();
        format!("{marker} crs {}\n", words.join(" "))
    }
}

/// The size of a mesh so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub vertices: u64,
    pub triangles: u64,
}

impl Counts {
    pub fn add(&mut self, vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> io::Result<()> {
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

/// So many colours: those that are given, and then white.
pub(super) fn padded(colors: &[[u8; 3]], count: usize) -> impl Iterator<Item = [u8; 3]> + '_ {
    colors.iter().copied().chain(std::iter::repeat([255; 3])).take(count)
}
