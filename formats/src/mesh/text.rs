//! The text formats. Numbers are the shortest decimals that read back exactly.

use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};
use std::mem;

use super::writer::{Counts, MeshOptions, MeshWriter};

/// Writes the line of an item, given its number. Numbers and indices count from 1.
type Line<T> = fn(&mut dyn Write, u64, [T; 3]) -> io::Result<()>;

pub(super) struct Dialect {
    pub header: String,
    /// Multiplies x, y and height.
    pub scale: [f64; 3],
    pub vertex: Line<f64>,
    pub face: Line<u64>,
    /// What parts the vertices from the faces, which wait in a temporary file. `None` if they may alternate.
    pub divider: Option<&'static str>,
    pub footer: &'static str,
}

impl Dialect {
    pub fn xyz() -> Self {
        Self {
            header: String::new(),
            scale: [1.0; 3],
            vertex: |out, _, [x, y, z]| writeln!(out, "{x} {y} {z}"),
            face: |_, _, _| Ok(()),
            divider: None,
            footer: "",
        }
    }

    pub fn obj(options: &MeshOptions) -> Self {
        Self {
            header: options.comment("#"),
            vertex: |out, _, [x, y, z]| writeln!(out, "v {x} {y} {z}"),
            face: |out, _, [a, b, c]| writeln!(out, "f {a} {b} {c}"),
            ..Self::xyz()
        }
    }

    /// MDAL needs rising node numbers and single spaces. An element ends with its material.
    pub fn sms_2dm() -> Self {
        Self {
            header: "MESH2D\n".into(),
            vertex: |out, id, [x, y, z]| writeln!(out, "ND {id} {x} {y} {z}"),
            face: |out, id, [a, b, c]| writeln!(out, "E3T {id} {a} {b} {c} 1"),
            divider: Some(""),
            ..Self::xyz()
        }
    }
}

pub(super) struct TextWriter<W: Write> {
    out: BufWriter<W>,
    /// Its header is empty once it is written.
    dialect: Dialect,
    counts: Counts,
    faces: Option<BufWriter<File>>,
}

impl<W: Write> TextWriter<W> {
    pub fn new(out: W, dialect: Dialect) -> Self {
        Self { out: BufWriter::with_capacity(1 << 16, out), dialect, counts: Counts::default(), faces: None }
    }
}

impl<W: Write> MeshWriter for TextWriter<W> {
    fn write(&mut self, vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> io::Result<()> {
        let (before, dialect) = (self.counts, &mut self.dialect);
        self.counts.add(vertices, triangles)?;
        self.out.write_all(mem::take(&mut dialect.header).as_bytes())?;
        for (id, vertex) in (before.vertices + 1..).zip(vertices) {
            (dialect.vertex)(&mut self.out, id, [0, 1, 2].map(|k| vertex[k] * dialect.scale[k]))?;
        }
        let out: &mut dyn Write = match (dialect.divider, &mut self.faces) {
            (None, _) => &mut self.out,
            (_, Some(faces)) => faces,
            (_, none) => none.insert(BufWriter::with_capacity(1 << 16, tempfile::tempfile()?)),
        };
        for (id, triangle) in (before.triangles + 1..).zip(triangles) {
            (dialect.face)(out, id, triangle.map(|index| u64::from(index) + 1))?;
        }
        Ok(())
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.write(&[], &[])?;
        self.out.write_all(self.dialect.divider.unwrap_or_default().as_bytes())?;
        if let Some(faces) = &mut self.faces {
            faces.rewind()?;
            io::copy(faces.get_mut(), &mut self.out)?;
        }
        self.out.write_all(self.dialect.footer.as_bytes())?;
        self.out.flush()
    }
}
