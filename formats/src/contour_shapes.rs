//! Contour lines as a Shapefile, written one at a time.

use std::io::{self, Seek, Write};

use shapefile::{NO_DATA, PointZ, PolylineZ, ShapeWriter};

use crate::contours::{check_fields, padded, rounded};
use crate::error::invalid;

/// The characters and the decimals of a number in the table: the usual ones for a double.
const WIDTH: usize = 24;
const DECIMALS: usize = 15;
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
    fields: &'static [&'static str],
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

/// The header of a dBASE III table with the height and other `fields`. Its date is fixed, so that the bytes repeat.
fn table_header(rows: u32, fields: &[&str]) -> Vec<u8> {
    let (mut header, columns) = (vec![0; 32], 1 + fields.len());
    header[..4].copy_from_slice(&[3, 70, 1, 1]);
    header[4..8].copy_from_slice(&rows.to_le_bytes());
    // The lengths of the header, and of a row with its mark of deletion.
    header[8..12].copy_from_slice(
        [33 + 32 * columns, 1 + WIDTH * columns].map(|n| (n as u16).to_le_bytes()).as_flattened(),
    );
    for name in ["height"].iter().chain(fields) {
        let mut column = [0; 32];
        column[..name.len()].copy_from_slice(name.as_bytes());
        (column[11], column[16], column[17]) = (b'N', WIDTH as u8, DECIMALS as u8);
        header.extend(column);
    }
    header.push(b'\r');
    header
}

impl<W: Write + Seek> ShapefileContourWriter<W> {
    /// A writer to the `.shp`, the `.shx` and the `.dbf`, which start empty. Positions are rounded to `decimals`.
    pub fn new(files: [W; 3], decimals: u8) -> io::Result<Self> {
        Self::with_fields(files, decimals, &[])
    }

    /// The same, with more columns of numbers after the height.
    pub fn with_fields(
        [shp, shx, mut dbf]: [W; 3],
        decimals: u8,
        fields: &'static [&'static str],
    ) -> io::Result<Self> {
        check_fields(fields)?;
        dbf.write_all(&table_header(0, fields))?;
        Ok(Self {
            shapes: ShapeWriter::with_shx(shp, shx),
            table: dbf,
            decimals,
            fields,
            lines: 0,
            bytes: 100,
        })
    }

    /// Adds a line of finite numbers, unless it is so short that rounding leaves nothing of it.
    pub fn write(&mut self, height: f64, points: &[[f64; 2]]) -> io::Result<()> {
        self.write_with(height, points, &[])
    }

    /// The same, with the values of the [fields](Self::with_fields) that it has.
    pub fn write_with(&mut self, height: f64, points: &[[f64; 2]], values: &[Option<f64>]) -> io::Result<()> {
        let Some(points) = rounded(points.iter().copied(), self.decimals.into()) else { return Ok(()) };
        // A record has 88 bytes of its own, and four doubles for each point.
        self.bytes += 88 + 32 * points.len() as u64;
        if self.bytes > MAX_BYTES {
            return Err(invalid("a Shapefile holds up to 2 GB; choose fewer heights or a box, or simplify"));
        }
        let line = PolylineZ::new(points.iter().map(|&[x, y]| PointZ::new(x, y, height, NO_DATA)).collect());
        self.shapes.write_shape(&line).map_err(io_error)?;
        let cell = |value: f64| {
            Some(value.to_string()).filter(|cell| cell.len() <= WIDTH).unwrap_or_else(|| format!("{value:e}"))
        };
        write!(self.table, " {:>WIDTH$}", cell(height))?;
        for value in padded(values).take(self.fields.len()) {
            write!(self.table, "{:>WIDTH$}", value.map(cell).unwrap_or_default())?;
        }
        self.lines += 1;
        Ok(())
    }

    /// Ends the files, and returns the number of their lines.
    pub fn finish(mut self) -> io::Result<u64> {
        self.shapes.finalize().map_err(io_error)?;
        self.table.write_all(b"\x1a")?;
        self.table.rewind()?;
        self.table.write_all(&table_header(self.lines, self.fields))?;
        self.table.flush()?;
        Ok(self.lines.into())
    }
}
