//! DXF of release 12, which every CAD program opens and which needs no tables: triangles as `3DFACE`s, and
//! contours as 3D polylines.

use std::io::{self, BufWriter, Write};
use std::mem;

use super::writer::{Counts, MeshOptions, MeshWriter};
use crate::Crs;
use crate::crs::units::{self, same_unit};

pub(crate) const END: &str = "0\nENDSEC\n0\nEOF\n";

/// All that goes before the entities.
pub(crate) fn start(crs: Option<&Crs>) -> String {
    let code = crs.and_then(Crs::epsg).map_or(String::new(), |code| format!("999\ncrs EPSG:{code}\n"));
    let unit = crs.and_then(Crs::metres_per_unit).and_then(units::dxf_number).unwrap_or(0);
    format!(
        "0\nSECTION\n2\nHEADER\n{code}9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n{unit}\n0\nENDSEC\n\
         0\nSECTION\n2\nENTITIES\n"
    )
}

/// What multiplies the heights, since a drawing has one unit of length, and its z points up.
pub(crate) fn height_scale(crs: Option<&Crs>) -> f64 {
    let up = if crs.is_some_and(Crs::is_depth) { -1.0 } else { 1.0 };
    match crs.and_then(|crs| Some((crs.metres_per_height_unit(), crs.metres_per_unit()?))) {
        Some((height, plan)) if !same_unit(height, plan) => up * height / plan,
        _ => up,
    }
}

/// Writes position `k` of an entity.
fn position(out: &mut impl Write, k: usize, [x, y, z]: [f64; 3]) -> io::Result<()> {
    writeln!(out, "1{k}\n{x}\n2{k}\n{y}\n3{k}\n{z}")
}

/// Writes a level line. A closed one does not repeat its first position.
pub(crate) fn contour(out: &mut impl Write, z: f64, points: &[[f64; 2]], closed: bool) -> io::Result<()> {
    // Group 66 says that vertices follow, and the flags 8 and 32 that they are in space.
    writeln!(out, "0\nPOLYLINE\n8\nCONTOURS\n66\n1\n70\n{}", 8 + u8::from(closed))?;
    position(out, 0, [0.0; 3])?;
    for &[x, y] in points {
        out.write_all(b"0\nVERTEX\n8\nCONTOURS\n70\n32\n")?;
        position(out, 0, [x, y, z])?;
    }
    out.write_all(b"0\nSEQEND\n8\nCONTOURS\n")
}

/// Triangles stream, and the vertices are kept for them to refer to.
pub(super) struct DxfWriter<W: Write> {
    out: BufWriter<W>,
    /// Empty once it is written.
    start: String,
    height_scale: f64,
    counts: Counts,
    vertices: Vec<[f64; 3]>,
}

impl<W: Write> DxfWriter<W> {
    pub fn new(out: W, options: &MeshOptions) -> Self {
        let (crs, out) = (options.parsed_crs(), BufWriter::with_capacity(1 << 16, out));
        let (start, height_scale) = (start(crs.as_ref()), height_scale(crs.as_ref()));
        Self { out, start, height_scale, counts: Counts::default(), vertices: Vec::new() }
    }
}

impl<W: Write> MeshWriter for DxfWriter<W> {
    fn write(&mut self, vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> io::Result<()> {
        self.counts.add(vertices, triangles)?;
        self.out.write_all(mem::take(&mut self.start).as_bytes())?;
        self.vertices.extend(vertices.iter().map(|&[x, y, z]| [x, y, z * self.height_scale]));
        for &[a, b, c] in triangles {
            self.out.write_all(b"0\n3DFACE\n8\nTERRAIN\n")?;
            // A triangle repeats its third corner.
            for (k, corner) in [a, b, c, c].into_iter().enumerate() {
                position(&mut self.out, k, self.vertices[corner as usize])?;
            }
        }
        Ok(())
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.write(&[], &[])?;
        self.out.write_all(END.as_bytes())?;
        self.out.flush()
    }
}
