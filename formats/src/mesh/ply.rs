//! Binary PLY. Its header has the totals, so the body is held back until the end.

use std::env;
use std::fs::File;
use std::io::{self, Seek, Write};

use super::{Counts, MeshOptions, MeshWriter};

/// For the vertices, and again for the faces.
const MEMORY_BYTES: usize = 8 << 20;
const BATCH: usize = 4096;

pub(super) struct PlyWriter<W> {
    out: W,
    comment: String,
    counts: Counts,
    vertices: Backlog,
    faces: Backlog,
}

impl<W> PlyWriter<W> {
    pub fn new(out: W, options: &MeshOptions) -> Self {
        let (vertices, faces, counts) = Default::default();
        Self { out, comment: options.comment("comment"), counts, vertices, faces }
    }
}

impl<W: Write> MeshWriter for PlyWriter<W> {
    fn write(&mut self, vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> io::Result<()> {
        self.counts.add(vertices, triangles)?;
        self.vertices.push(vertices.as_flattened(), |coordinate| coordinate.to_le_bytes())?;
        self.faces.push(triangles, |triangle| {
            let mut record = [3; 13];
            record[1..].copy_from_slice(triangle.map(u32::to_le_bytes).as_flattened());
            record
        })
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        let Counts { vertices, triangles } = self.counts;
        // More programs read `int`, and below 2^31 the bytes are the same.
        let index = if vertices <= 1 << 31 { "int" } else { "uint" };
        let header = format!(
            "ply\nformat binary_little_endian 1.0\n{}element vertex {vertices}\n\
             property double x\nproperty double y\nproperty double z\n\
             element face {triangles}\nproperty list uchar {index} vertex_indices\nend_header\n",
            self.comment
        );
        self.out.write_all(header.as_bytes())?;
        self.vertices.drain(&mut self.out)?;
        self.faces.drain(&mut self.out)?;
        self.out.flush()
    }
}

/// Bytes in order: the older ones in an anonymous temporary file, the rest in memory.
#[derive(Default)]
struct Backlog {
    older: Option<File>,
    newer: Vec<u8>,
}

impl Backlog {
    fn push<T, const N: usize>(&mut self, items: &[T], record: impl Fn(&T) -> [u8; N]) -> io::Result<()> {
        for batch in items.chunks(BATCH) {
            if self.newer.len() + batch.len() * N > MEMORY_BYTES {
                self.spill().map_err(|error| {
                    let cause = format!("cannot hold the mesh in {}: {error}", env::temp_dir().display());
                    io::Error::new(error.kind(), format!("{cause}; free some space there, or set TMPDIR"))
                })?;
            }
            // Pages that are never touched cost nothing, whereas growing would copy.
            self.newer.reserve_exact(MEMORY_BYTES - self.newer.len());
            let start = self.newer.len();
            self.newer.resize(start + batch.len() * N, 0);
            let records = self.newer[start..].as_chunks_mut().0;
            records.iter_mut().zip(batch).for_each(|(out, item)| *out = record(item));
        }
        Ok(())
    }

    fn spill(&mut self) -> io::Result<()> {
        let file = match &mut self.older {
            Some(file) => file,
            none => none.insert(tempfile::tempfile()?),
        };
        file.write_all(&self.newer)?;
        self.newer.clear();
        Ok(())
    }

    fn drain(self, out: &mut impl Write) -> io::Result<()> {
        if let Some(mut file) = self.older {
            file.rewind()?;
            io::copy(&mut io::BufReader::with_capacity(1 << 18, file), out)?;
        }
        out.write_all(&self.newer)
    }
}
