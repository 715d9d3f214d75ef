//! Binary STL. Triangles stream, and the vertices are kept for them to refer to. A solid is held whole.

use std::io::{self, BufWriter, Seek, Write};

use super::local::{Frame, Vertex, area_normal, unit};
use super::solid;
use super::writer::{Counts, MeshOptions, MeshWriter};
use crate::error::invalid;

const HEADER_BYTES: usize = 84;

pub(super) struct StlWriter<W: Write> {
    facets: Facets<W>,
    frame: Frame,
    base: Option<f64>,
    counts: Counts,
    vertices: Vec<Vertex>,
    /// Only for a solid.
    triangles: Vec<[u32; 3]>,
}

struct Facets<W: Write> {
    out: BufWriter<W>,
    count: u32,
}

impl<W: Write> Facets<W> {
    fn add(&mut self, corners @ [a, b, c]: [Vertex; 3]) -> io::Result<()> {
        if self.count == 0 {
            self.out.write_all(&[0; HEADER_BYTES])?;
        }
        let too_many = || invalid("STL holds under 2^32 triangles; choose a coarser level or a box");
        self.count = self.count.checked_add(1).ok_or_else(too_many)?;
        let record = [unit(area_normal(corners)), a, b, c].map(|vector| vector.map(f32::to_le_bytes));
        self.out.write_all(record.as_flattened().as_flattened())?;
        self.out.write_all(&[0; 2])
    }
}

impl<W: Write> StlWriter<W> {
    pub fn new(out: W, options: &MeshOptions) -> Self {
        let (counts, vertices, triangles) = Default::default();
        let facets = Facets { out: BufWriter::with_capacity(1 << 16, out), count: 0 };
        Self { facets, frame: Frame::new(options), base: options.base, counts, vertices, triangles }
    }
}

impl<W: Write + Seek> MeshWriter for StlWriter<W> {
    fn write(&mut self, vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> io::Result<()> {
        // A refused piece must not count, or later triangles could use vertices that are not there.
        let mut counts = self.counts;
        counts.add(vertices, triangles)?;
        self.frame.extend(&mut self.vertices, vertices)?;
        self.counts = counts;
        if self.base.is_some() {
            self.triangles.extend(triangles);
            return Ok(());
        }
        triangles.iter().try_for_each(|triangle| self.facets.add(triangle.map(|k| self.vertices[k as usize])))
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        if let Some(base) = self.base {
            solid::close(self.vertices, self.triangles, base, |facet| self.facets.add(facet))?;
        }
        let ([x, y, z], Facets { mut out, count }) = (self.frame.origin, self.facets);
        out.rewind()?;
        write!(out, "{:80.80}", format!("tinz, metres from {x} {y} {z}"))?;
        out.write_all(&count.to_le_bytes())?;
        out.flush()
    }
}
