//! Writes Esri ASCII grids, row by row.

use std::io::{self, BufWriter, Write};

use tinz::Georef;

use crate::error::invalid;
use crate::geotiff::{FloatType, can_mark};

/// Writes each height as the shortest decimal that reads back exactly, so an error bound survives.
///
/// ```
/// let (mut text, georef) = (Vec::new(), tinz::Georef::unplaced(1));
/// let mut writer = tinz_formats::EsriAsciiWriter::new(&mut text, 2, 1, &georef, [0.0, 10.0])?;
/// writer.write_row(&[5.5, f64::NAN])?;
/// writer.finish()?;
/// assert!(text.ends_with(b"5.5 -9999.0\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct EsriAsciiWriter<W: Write> {
    out: BufWriter<W>,
    width: usize,
    rows_left: u32,
    westwards: bool,
    square: bool,
    nodata: String,
}

impl<W: Write> EsriAsciiWriter<W> {
    /// Writes the header, for heights within `range`. NaN is written as the georeference's nodata value,
    /// or another if a height could be mistaken for that. A rotated grid is refused.
    pub fn new(out: W, width: u32, height: u32, georef: &Georef, range: [f64; 2]) -> io::Result<Self> {
        let [x, dx, shear_x, y, shear_y, dy] = georef.transform;
        if shear_x != 0.0 || shear_y != 0.0 {
            return Err(invalid("Esri ASCII cannot hold a rotated grid"));
        }
        let [west, south] = [x.min(x + dx * f64::from(width)), y.min(y + dy * f64::from(height))];
        let mut out = BufWriter::with_capacity(1 << 16, out);
        writeln!(out, "ncols {width}\nnrows {height}\nxllcorner {west}\nyllcorner {south}")?;
        let square = ((dx / dy).abs() - 1.0).abs() < 1e-12;
        if square {
            writeln!(out, "cellsize {}", dx.abs())?;
        } else {
            writeln!(out, "dx {}\ndy {}", dx.abs(), dy.abs())?;
        }
        let mut markers = georef.nodata.into_iter().chain([-9999.0, -999_999.0, f32::MIN.into()]);
        let nodata =
            markers.find(|&marker| marker.is_finite() && can_mark(marker, range, FloatType::Float32));
        // A decimal point here tells GDAL that the grid is not one of integers.
        let nodata = format!("{:?}", nodata.unwrap_or(f64::MIN));
        writeln!(out, "NODATA_value {nodata}")?;
        Ok(Self { out, width: width as usize, rows_left: height, westwards: dx < 0.0, square, nodata })
    }

    /// Whether the header has one `cellsize`, as Esri's own programs require, and not GDAL's `dx` and `dy`.
    pub fn has_square_cells(&self) -> bool {
        self.square
    }

    /// Appends a row, in the order of the grid's columns. The northernmost row comes first.
    pub fn write_row(&mut self, heights: &[f64]) -> io::Result<()> {
        if heights.len() != self.width || self.rows_left == 0 {
            return Err(invalid("the row does not fit the grid"));
        }
        self.rows_left -= 1;
        for k in 0..self.width {
            match heights[if self.westwards { self.width - 1 - k } else { k }] {
                height if height.is_nan() => self.out.write_all(self.nodata.as_bytes())?,
                height => write!(self.out, "{height}")?,
            }
            self.out.write_all(if k + 1 == self.width { b"\n" } else { b" " })?;
        }
        Ok(())
    }

    /// Checks that every row came, and flushes the output.
    pub fn finish(mut self) -> io::Result<()> {
        if self.rows_left > 0 {
            return Err(invalid(format!("the grid lacks {} rows", self.rows_left)));
        }
        self.out.flush()
    }
}
