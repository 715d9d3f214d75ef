//! Writes Esri ASCII grids, row by row.

use std::io::{self, BufWriter, Write};

use tinz::Georef;

use crate::error::invalid;

/// Writes each height as the shortest decimal that reads back exactly, so an error bound survives.
pub struct EsriAsciiWriter<W: Write> {
    out: BufWriter<W>,
    width: usize,
    rows_left: u32,
    westwards: bool,
    nodata: String,
}

impl<W: Write> EsriAsciiWriter<W> {
    /// Writes the header. `nodata` stands for NaN, and must be no height. A rotated grid is refused.
    /// Cells that are not square get GDAL's `dx` and `dy` in place of `cellsize`.
    pub fn new(out: W, width: u32, height: u32, georef: &Georef, nodata: f64) -> io::Result<Self> {
        let [x, dx, shear_x, y, shear_y, dy] = georef.transform;
        if shear_x != 0.0 || shear_y != 0.0 {
            return Err(invalid("Esri ASCII cannot hold a rotated grid"));
        }
        let [west, south] = [x.min(x + dx * f64::from(width)), y.min(y + dy * f64::from(height))];
        let mut out = BufWriter::with_capacity(1 << 16, out);
        writeln!(out, "ncols {width}\nnrows {height}\nxllcorner {west}\nyllcorner {south}")?;
        if Self::has_square_cells(georef) {
            writeln!(out, "cellsize {}", dx.abs())?;
        } else {
            writeln!(out, "dx {}\ndy {}", dx.abs(), dy.abs())?;
        }
        // A decimal point here tells GDAL that the grid is not one of integers.
        let nodata = format!("{nodata:?}");
        writeln!(out, "NODATA_value {nodata}")?;
        Ok(Self { out, width: width as usize, rows_left: height, westwards: dx < 0.0, nodata })
    }

    /// Whether one `cellsize` will do, as Esri's own programs require.
    pub fn has_square_cells(georef: &Georef) -> bool {
        ((georef.transform[1] / georef.transform[5]).abs() - 1.0).abs() < 1e-12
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
