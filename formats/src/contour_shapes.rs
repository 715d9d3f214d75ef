//! Contour lines as a Shapefile, written one at a time.

use std::io::{self, Seek, Write};

use shapefile::{NO_DATA, PointZ, PolylineZ, ShapeWriter};

use crate::contours::rounded;
use crate::error::invalid;

/// The characters and the decimals of a height in the table: the usual ones for a double.
const HEIGHT_WIDTH: usize = 24;
const HEIGHT_DECIMALS: usize = 15;
/// Many readers keep offsets in signed 32-bit integers.
const MAX_BYTES: u64 = i32::MAX as u64;

/// Writes lines of equal height as `PolyLineZ` shapes, with the attribute `height`. Nothing is held in memory.
///
/// ```
/// use std::io::Cursor;
///
/// let [mut shp, mut shx, mut dbf] = [(); 3].map(|()| Cursor::new(Vec::new()));
/// let mut writer = tinz_formats::ShapefileContourWriter::new([&mut shp, &mut shx, &mut dbf], 3)?;
/// writer.write(250.0, &[[0.0, 10.0], [5.0, 5.0]])?;
/// assert_eq!(writer.finish()?, 1);
/// assert!(dbf.into_inner().ends_with(b" 250\x1a"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct ShapefileContourWriter<W: Write + Seek> {
    shapes: ShapeWriter<W>,
    table: W,
    decimals: u8,
    lines: u32,
    /// The length of the `.shp` so far.
    bytes: u64,
}

fn io_error(error: shapefile::Error) -> io::Error {
    match error {
        shapefile::Error::IoError(error) => error,
        other => io::Error::other(other.to_string()),
    }
}

/// The header of a dBASE III table with one column. Its date is fixed, so that the bytes repeat.
fn table_header(rows: u32) -> [u8; 65] {
    let mut header = [0; 65];
    header[..4].copy_from_slice(&[3, 70, 1, 1]);
    header[4..8].copy_from_slice(&rows.to_le_bytes());
    // The lengths of the header, and of a row with its mark of deletion.
    (header[8], header[10]) = (65, 1 + HEIGHT_WIDTH as u8);
    header[32..38].copy_from_slice(b"height");
    (header[43], header[48], header[49]) = (b'N', HEIGHT_WIDTH as u8, HEIGHT_DECIMALS as u8);
    header[64] = b'\r';
    header
}

impl<W: Write + Seek> ShapefileContourWriter<W> {
    /// A writer to the `.shp`, the `.shx` and the `.dbf`, which start empty. Positions are rounded to `decimals`.
    pub fn new([shp, shx, mut dbf]: [W; 3], decimals: u8) -> io::Result<Self> {
        dbf.write_all(&table_header(0))?;
        Ok(Self { shapes: ShapeWriter::with_shx(shp, shx), table: dbf, decimals, lines: 0, bytes: 100 })
    }

    /// Adds a line of finite numbers, unless it is so short that rounding leaves nothing of it.
    pub fn write(&mut self, height: f64, points: &[[f64; 2]]) -> io::Result<()> {
        let Some(points) = rounded(points.iter().copied(), self.decimals.into()) else { return Ok(()) };
        // A record has 88 bytes of its own, and four doubles for each point.
        self.bytes += 88 + 32 * points.len() as u64;
        if self.bytes > MAX_BYTES {
            return Err(invalid("a Shapefile holds up to 2 GB; choose fewer heights or a box, or simplify"));
        }
        let line = PolylineZ::new(points.iter().map(|&[x, y]| PointZ::new(x, y, height, NO_DATA)).collect());
        self.shapes.write_shape(&line).map_err(io_error)?;
        let cell = Some(height.to_string()).filter(|cell| cell.len() <= HEIGHT_WIDTH);
        write!(self.table, " {:>HEIGHT_WIDTH$}", cell.unwrap_or_else(|| format!("{height:e}")))?;
        self.lines += 1;
        Ok(())
    }

    /// Ends the files, and returns the number of their lines.
    pub fn finish(mut self) -> io::Result<u64> {
        self.shapes.finalize().map_err(io_error)?;
        self.table.write_all(b"\x1a")?;
        self.table.rewind()?;
        self.table.write_all(&table_header(self.lines))?;
        self.table.flush()?;
        Ok(self.lines.into())
    }
}
