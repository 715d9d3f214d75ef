//! SRTM tiles: one degree of big-endian 16-bit heights, placed by the file's name.

use std::path::Path;

use tinz::Georef;

use crate::raster::flat::{Flat, Layout, Store, file_len};
use crate::raster::sample::SampleType;
use crate::raster::{Format, has_extension};
use crate::{Error, Raster, ReadOptions, Result};

pub(crate) const FORMAT: Format = Format {
    name: "SRTM .hgt",
    extensions: &["hgt"],
    recognises: |path, _| {
        has_extension(path, &["hgt"])
            || (corner(path).is_some() && file_len(path).and_then(|len| layout(path, len)).is_ok())
    },
    open,
};

/// Three arc seconds, one (with half the columns at high latitudes), and a half.
const SIZES: [[u32; 2]; 4] = [[1201, 1201], [3601, 3601], [1801, 3601], [7201, 7201]];
const NODATA: f64 = -32768.0;

/// The longitude and latitude in a name that starts like `N44W072`.
pub(crate) fn corner(path: &Path) -> Option<[f64; 2]> {
    let name = path.file_name()?.to_string_lossy().to_ascii_uppercase();
    let angle = |text: &str, [plus, minus]: [char; 2], end: i16| {
        let degrees = i16::from(text.strip_prefix([plus, minus])?.parse::<u8>().ok()?);
        let signed = if text.starts_with(minus) { -degrees } else { degrees };
        (-end..end).contains(&signed).then_some(f64::from(signed))
    };
    Some([angle(name.get(3..7)?, ['E', 'W'], 180)?, angle(name.get(..3)?, ['N', 'S'], 90)?])
}

fn layout(path: &Path, len: u64) -> Result<Layout> {
    let layouts = SIZES.map(|size| Layout { big_endian: true, ..Layout::packed(size, SampleType::I16) });
    layouts.into_iter().find(|layout| layout.end() == len.into()).ok_or_else(|| {
        Error::damaged(
            path,
            format!("{len} bytes is not the size of an SRTM tile, such as 2884802 or 25934402"),
        )
    })
}

fn georef(path: &Path, corner: Option<[f64; 2]>, size: [u32; 2]) -> Result<Georef> {
    let corner = corner.ok_or_else(|| {
        let remedy = "name it after its south-west corner, as in N44W072.hgt";
        Error::new(path, "only its name can place an SRTM tile, and this one does not", remedy)
    })?;
    let mut georef = super::from_south_west(corner, size.map(|side| 1.0 / f64::from(side - 1)), size[1]);
    (georef.crs, georef.nodata) = (Some("EPSG:4326".into()), Some(NODATA));
    Ok(georef)
}

fn open(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    options.band_index(path, 1)?;
    let layout = layout(path, file_len(path)?)?;
    let georef = georef(path, corner(path), layout.size)?;
    Ok(Box::new(Flat::new(Store::in_place(path, &layout)?, layout, georef, options)?))
}
