//! USGS DEM and Canada's CDED: Fortran fields in records of 1,024 characters. The first record
//! describes the quadrangle, and the rest hold profiles from south to north, of unequal length.

use std::io::BufRead;
use std::ops::Range;
use std::path::Path;

use tinz::Georef;

use crate::crs::units::FOOT;
use crate::raster::flat::{Flat, Layout, Store, checked_size, require_bytes};
use crate::raster::sample::SampleType;
use crate::raster::{Format, prj};
use crate::{Error, Raster, ReadOptions, Result, text};

pub(crate) const FORMAT: Format = Format { name: "USGS DEM", extensions: &["dem"], recognises, open };

const RECORD: usize = 1024;
/// Where the heights start in the first record of a profile, and where they end in every record.
const HEIGHTS: Range<usize> = 144..1020;
const HEIGHT_WIDTH: usize = 6;
const NODATA: f64 = -32767.0;
const GEOGRAPHIC: f64 = 0.0;
const UTM: f64 = 1.0;
const FEET: f64 = 1.0;
const METRES: f64 = 2.0;

/// By the regular elevation pattern, a known reference system and the four sides.
fn recognises(path: &Path, head: &[u8]) -> bool {
    let head = text::head(head);
    Records::new(path, head.as_bytes()).is_ok_and(|first| {
        let is = |at: usize, codes: &[f64]| first.number(at, 6).is_ok_and(|code| codes.contains(&code));
        is(150, &[1.0, 4.0])
            && is(156, &[0.0, 1.0, 2.0, 3.0, -9999.0])
            && is(540, &[4.0])
            && first.number(816, 12).is_ok()
    })
}

struct Records<'a, R> {
    path: &'a Path,
    text: R,
    /// One byte for each character.
    record: Vec<u8>,
    count: u64,
}

impl<'a, R: BufRead> Records<'a, R> {
    fn new(path: &'a Path, text: R) -> Result<Self> {
        let mut records = Self { path, text, record: Vec::new(), count: 0 };
        records.advance().map(|()| records)
    }

    /// A line end may cut a record short, or follow a whole one.
    fn advance(&mut self) -> Result<()> {
        self.record.clear();
        self.count += 1;
        while let Some(&byte) = self.text.fill_buf().map_err(|e| Error::io(self.path, e))?.first() {
            if self.record.len() == RECORD && byte != b'\n' {
                break;
            }
            self.text.consume(1);
            match byte {
                b'\n' => break,
                0x80..0xc0 => {}
                0 | 0xc0.. => self.record.push(b' '),
                b'D' | b'd' => self.record.push(b'E'),
                _ => self.record.push(byte),
            }
        }
        if self.record.is_empty() {
            return Err(Error::damaged(self.path, format!("record {} is missing", self.count)));
        }
        self.record.resize(RECORD, b' ');
        Ok(())
    }

    fn number(&self, at: usize, width: usize) -> Result<f64> {
        let text = String::from_utf8_lossy(&self.record[at..at + width]);
        text.trim().parse().ok().filter(|n: &f64| n.is_finite()).ok_or_else(|| {
            let cause = format!("record {} has {text:?} at column {}, not a number", self.count, at + 1);
            let remedy = "if the file is whole, convert it with `gdal_translate`";
            Error::new(self.path, cause, remedy)
        })
    }

    fn crs(&self) -> Option<String> {
        let datum = match self.number(890, 2).unwrap_or(0.0) as u8 {
            0 | 1 => "NAD27",
            2 => "WGS72",
            3 => "WGS84",
            4 => "NAD83",
            _ => return None,
        };
        match (self.number(156, 6).ok()?, self.number(528, 6).ok()?) {
            (GEOGRAPHIC, _) => prj::epsg(datum, None),
            (UTM, METRES) => prj::epsg(datum, Some(self.number(162, 6).ok()? as i32)),
            _ => None,
        }
    }
}

/// The lattice that covers the quadrangle, in the file's units.
struct Lattice {
    size: [u32; 2],
    south: f64,
    dy: f64,
}

/// Reads the first record, and moves on to the first profile.
fn describe(records: &mut Records<impl BufRead>) -> Result<(Lattice, Georef)> {
    let is_geographic = records.number(156, 6)? == GEOGRAPHIC;
    let (dx, dy, dz) = (records.number(816, 12)?, records.number(828, 12)?, records.number(840, 12)?);
    if dx <= 0.0 || dy <= 0.0 || dz <= 0.0 {
        return Err(Error::damaged(records.path, format!("its resolution is {dx} x {dy} x {dz}")));
    }
    // The corners go clockwise from the south-west.
    let y = |corner: usize| records.number(570 + 48 * corner, 24);
    let (mut south, mut north) = (y(0)?.min(y(3)?), y(1)?.max(y(2)?));
    if !is_geographic {
        (south, north) = ((south / dy).floor() * dy, (north / dy).ceil() * dy);
    }
    let size = checked_size(records.path, [records.number(858, 6)?, ((north - south) / dy).round() + 1.0])?;
    let crs = records.crs();
    let height_unit = match records.number(534, 6) {
        Ok(FEET) => Some(FOOT),
        Ok(METRES) => Some(1.0),
        _ => None,
    };
    records.advance()?;
    let unit = if is_geographic { 3600.0 } else { 1.0 };
    let corner = [records.number(24, 24)? / unit, south / unit];
    let mut georef = super::from_south_west(corner, [dx / unit, dy / unit], size[1]);
    (georef.crs, georef.z_scale, georef.nodata) = (crs, dz, Some(NODATA));
    georef.height_unit = height_unit;
    Ok((Lattice { size, south, dy }, georef))
}

fn open(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    options.band_index(path, 1)?;
    let mut records = Records::new(path, text::open(path)?)?;
    let (Lattice { size, south, dy }, georef) = describe(&mut records)?;
    // A height takes six bytes, so this allows profiles that cover a sixth of the quadrangle.
    require_bytes(path, size, u128::from(size[0]) * u128::from(size[1]))?;
    let (mut store, rows) = (Store::new(path, options), f64::from(size[1]));
    for column in 0..size[0] {
        if column > 0 {
            records.advance()?;
        }
        let (len, first) = (records.number(12, 6)?, ((records.number(48, 24)? - south) / dy).round());
        if len < 0.0 || first < 0.0 || first + len > rows {
            return Err(Error::damaged(path, format!("profile {} leaves the quadrangle", column + 1)));
        }
        let (datum, mut at) = (records.number(72, 24)? / georef.z_scale, HEIGHTS.start);
        for row in 0..size[1] {
            let mut sample = f64::NAN;
            if (first..first + len).contains(&row.into()) {
                if at == HEIGHTS.end {
                    records.advance()?;
                    at = 0;
                }
                let stored = records.number(at, HEIGHT_WIDTH)?;
                at += HEIGHT_WIDTH;
                if stored != options.nodata.unwrap_or(NODATA) {
                    sample = stored + datum;
                }
            }
            store.push(&sample.to_ne_bytes())?;
        }
    }
    Ok(Box::new(Flat::new(store, Layout::profiles(size, SampleType::F64), georef, options)?.without_marker()))
}
