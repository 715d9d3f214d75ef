//! Wavefront OBJ, where vertices and faces may alternate, so nothing is held back.

use std::io::{self, BufWriter, Write};
use std::mem;

use super::{Counts, MeshOptions, MeshWriter};

pub(super) struct ObjWriter<W: Write> {
    out: BufWriter<W>,
    /// Empty once it is written.
    header: String,
    counts: Counts,
}

impl<W: Write> ObjWriter<W> {
    pub fn new(out: W, options: &MeshOptions) -> Self {
        Self {
            out: BufWriter::with_capacity(1 << 16, out),
            header: options.comment("#"),
            counts: Counts::default(),
        }
    }
}

impl<W: Write> MeshWriter for ObjWriter<W> {
    fn write(&mut self, vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> io::Result<()> {
        self.counts.add(vertices, triangles)?;
        self.out.write_all(mem::take(&mut self.header).as_bytes())?;
        for [x, y, z] in vertices {
            writeln!(self.out, "v {x} {y} {z}")?;
        }
        for triangle in triangles {
            let [a, b, c] = triangle.map(|index| u64::from(index) + 1);
            writeln!(self.out, "f {a} {b} {c}")?;
        }
        Ok(())
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.write(&[], &[])?;
        self.out.flush()
    }
}
