//! Binary PLY. Its header has the totals, so it is padded to a fixed length and written last.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};

use super::writer::{Counts, MeshOptions, MeshWriter, padded};
use crate::error::invalid;

/// Records are written in batches small enough to stay in the cache.
const BATCH: usize = 4096;
const VERTEX_BYTES: u64 = 24;
const FACE_BYTES: u64 = 13;

pub(super) struct PlyWriter<W> {
    out: W,
    comment: String,
    has_colors: bool,
    counts: Counts,
    /// With the final number of vertices, faces go straight to their place. Without, they wait in `faces`.
    promised: Option<u64>,
    faces: Option<File>,
    buffer: Vec<u8>,
}

fn write_records<T, const N: usize>(
    out: &mut impl Write,
    buffer: &mut Vec<u8>,
    items: &[T],
    record: impl Fn(&T) -> [u8; N],
) -> io::Result<()> {
    items.chunks(BATCH).try_for_each(|batch| {
        buffer.resize(batch.len() * N, 0);
        buffer.as_chunks_mut().0.iter_mut().zip(batch).for_each(|(out, item)| *out = record(item));
        out.write_all(buffer)
    })
}

#[inline]
fn vertex_record<const N: usize>(vertex: &[f64; 3], color: &[u8]) -> [u8; N] {
    let mut record = [0; N];
    let (place, rest) = record.split_at_mut(VERTEX_BYTES as usize);
    place.copy_from_slice(vertex.map(f64::to_le_bytes).as_flattened());
    rest.copy_from_slice(color);
    record
}

impl<W: Write + Seek> PlyWriter<W> {
    pub fn new(out: W, options: &MeshOptions) -> Self {
        let (counts, faces, buffer) = Default::default();
        Self {
            out,
            comment: options.comment("comment"),
            has_colors: options.colors,
            counts,
            promised: options.vertices,
            faces,
            buffer,
        }
    }

    fn header(&self) -> String {
        let Counts { vertices, triangles } = self.counts;
        // More programs read `int`, and below 2^31 the bytes are the same.
        let index = if vertices <= 1 << 31 { "int" } else { "uint" };
        let colors = if self.has_colors {
            "property uchar red\nproperty uchar green\nproperty uchar blue\n"
        } else {
            ""
        };
        let elements = format!(
            "element vertex {vertices}\nproperty double x\nproperty double y\nproperty double z\n{colors}\
             element face {triangles}\nproperty list uchar {index} vertex_indices\nend_header\n"
        );
        let padding = 180 + colors.len() - elements.len();
        format!(
            "ply\nformat binary_little_endian 1.0\n{}comment {:padding$}\n{elements}",
            self.comment, "tinz"
        )
    }

    fn seek(&mut self, vertices: u64, faces: u64) -> io::Result<u64> {
        let each = VERTEX_BYTES + if self.has_colors { 3 } else { 0 };
        self.out.seek(SeekFrom::Start(self.header().len() as u64 + each * vertices + FACE_BYTES * faces))
    }
}

impl<W: Write + Seek> MeshWriter for PlyWriter<W> {
    fn write(&mut self, vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> io::Result<()> {
        self.write_colored(vertices, &[], triangles)
    }

    fn write_colored(
        &mut self,
        vertices: &[[f64; 3]],
        colors: &[[u8; 3]],
        triangles: &[[u32; 3]],
    ) -> io::Result<()> {
        if let Some(promised) = self.promised.filter(|&promised| promised > 1 << 32) {
            return Err(invalid(format!("{promised} vertices are announced, but indices have 32 bits")));
        }
        let before = self.counts;
        self.counts.add(vertices, triangles)?;
        self.seek(before.vertices, 0)?;
        if self.has_colors {
            let both: Vec<_> = vertices.iter().zip(padded(colors, vertices.len())).collect();
            write_records(&mut self.out, &mut self.buffer, &both, |(vertex, color)| {
                vertex_record::<27>(vertex, color)
            })?;
        } else {
            write_records(&mut self.out, &mut self.buffer, vertices, |vertex| {
                vertex_record::<24>(vertex, &[])
            })?;
        }
        let face = |triangle: &[u32; 3]| {
            let mut record = [3; FACE_BYTES as usize];
            record[1..].copy_from_slice(triangle.map(u32::to_le_bytes).as_flattened());
            record
        };
        match (self.promised, &mut self.faces) {
            (Some(total), _) => {
                self.seek(total, before.triangles)?;
                write_records(&mut self.out, &mut self.buffer, triangles, face)
            }
            (None, Some(file)) => write_records(file, &mut self.buffer, triangles, face),
            (None, none) => {
                write_records(none.insert(tempfile::tempfile()?), &mut self.buffer, triangles, face)
            }
        }
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        if let Some(promised) = self.promised.filter(|&promised| promised != self.counts.vertices) {
            return Err(invalid(format!(
                "the mesh has {} vertices, not the {promised} announced",
                self.counts.vertices
            )));
        }
        if let Some(mut faces) = self.faces.take() {
            self.seek(self.counts.vertices, 0)?;
            faces.rewind()?;
            io::copy(&mut faces, &mut self.out)?;
        }
        self.out.rewind()?;
        self.out.write_all(self.header().as_bytes())?;
        self.out.flush()
    }
}
