//! Between a [`Georef`] and the tags that place a TIFF, with GDAL's reading of them.

use std::io;
use std::path::Path;

use tiff_reader::{Ifd, Tag, TagValue};
use tinz::Georef;

use super::{doubles, key_tags, tag, text};
use crate::crs::keys::{RASTER_TYPE, Value};
use crate::crs::{geokeys, units};
use crate::raster::{check_position, sidecar};
use crate::{Error, Result};

const PIXEL_IS_AREA: u16 = 1;
const PIXEL_IS_POINT: u16 = 2;

/// All but the nodata value. `band` counts from 0.
pub(super) fn read(path: &Path, ifd: &Ifd, band: usize) -> Result<Georef> {
    let mut keys =
        key_tags::read(ifd).ok_or_else(|| Error::damaged(path, "its GeoKeys point outside their tags"))?;
    let is_point = keys.code(RASTER_TYPE) == Some(PIXEL_IS_POINT);
    keys.values.remove(&RASTER_TYPE);
    let (scale, ties) = (doubles(ifd, tag::PIXEL_SCALE), doubles(ifd, tag::TIEPOINTS));
    let mut transform = match (&scale[..], &ties[..], &doubles(ifd, tag::TRANSFORMATION)[..]) {
        // Writers that give a negative y scale mean north up all the same.
        (&[dx, dy, ..], &[column, row, _, x, y, _, ..], _) if dx != 0.0 && dy != 0.0 => {
            Some([x - column * dx, dx, 0.0, y + row * dy.abs(), 0.0, -dy.abs()])
        }
        (_, _, m) if m.len() == 16 => Some([m[3], m[0], m[1], m[7], m[4], m[5]]),
        _ => None,
    };
    match &mut transform {
        Some(t) if is_point => (t[0], t[3]) = (t[0] - (t[1] + t[2]) * 0.5, t[3] - (t[4] + t[5]) * 0.5),
        Some(_) => {}
        None => transform = sidecar::world_file(path)?,
    }
    let mut georef = match transform {
        Some(t) => {
            check_position(path, t)?;
            let mut georef = Georef::new(t);
            georef.crs = geokeys::to_text(&keys);
            georef
        }
        None if ties.len() > 6 => {
            return Err(Error::new(path, "only control points place it", "rectify it with `gdalwarp`"));
        }
        None => Georef::unplaced(ifd.height()),
    };

    let words = |role| metadata(text(ifd, tag::METADATA), role, band);
    let item = |role| words(role).map(|value| value.parse().unwrap_or(f64::NAN));
    georef.height_unit = words("unittype").and_then(units::metres_in);
    (georef.z_scale, georef.z_offset) = match (item("scale"), item("offset"), &scale[..], &ties[..]) {
        // The z of the placing tags counts only where a vertical CRS gives it a meaning.
        (None, None, &[_, _, dz, ..], &[_, _, sample, _, _, z, ..])
            if dz != 0.0 && geokeys::has_vertical(&keys) && ifd.samples_per_pixel() == 1 =>
        {
            (dz, z - sample * dz)
        }
        (scale, offset, ..) => (scale.unwrap_or(1.0), offset.unwrap_or(0.0)),
    };
    if !georef.z_scale.is_normal() || !georef.z_offset.is_finite() {
        let cause = format!("its height scale is {} with offset {}", georef.z_scale, georef.z_offset);
        return Err(Error::new(path, cause, "set them with `gdal_translate -a_scale -a_offset`"));
    }
    Ok(georef)
}

/// The text in `<Item sample="band" role="role">`.
fn metadata<'a>(xml: &'a str, role: &str, band: usize) -> Option<&'a str> {
    let wanted = [format!("role=\"{role}\""), format!("sample=\"{band}\"")];
    xml.split("<Item").skip(1).find_map(|item| {
        let (attributes, rest) = item.split_once('>')?;
        let (attributes, value) = (attributes.replace('\'', "\""), rest.split('<').next()?);
        wanted.iter().all(|w| attributes.contains(w)).then(|| value.trim())
    })
}

/// The tags for the position, the CRS and the unit of height.
pub(super) fn tags(georef: &Georef) -> io::Result<Vec<Tag>> {
    let tag = |code, values: &[f64]| Tag::new(code, TagValue::Double(values.to_vec()));
    let [x, a, b, y, d, e] = georef.transform;
    let mut tags = if b == 0.0 && d == 0.0 && a > 0.0 && e < 0.0 {
        vec![tag(tag::PIXEL_SCALE, &[a, -e, 1.0]), tag(tag::TIEPOINTS, &[0.0, 0.0, 0.0, x, y, 0.0])]
    } else {
        let matrix = [[a, b, 0.0, x], [d, e, 0.0, y], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]];
        vec![tag(tag::TRANSFORMATION, matrix.as_flattened())]
    };
    let mut unit = georef.height_unit;
    if let Some(text) = &georef.crs {
        let mut keys = geokeys::to_keys(text)?;
        keys.values.insert(RASTER_TYPE, Value::Shorts(vec![PIXEL_IS_AREA]));
        tags.extend(key_tags::write(&keys)?);
        // GDAL goes by a vertical code even where the keys give another unit, but prefers the band's.
        unit = unit.or(geokeys::vertical_units(&keys));
    }
    if let Some(name) = unit.and_then(units::name_of) {
        let item = format!(r#"<Item name="UNITTYPE" sample="0" role="unittype">{name}</Item>"#);
        tags.push(Tag::new(tag::METADATA, TagValue::Ascii(format!("<GDALMetadata>{item}</GDALMetadata>"))));
    }
    Ok(tags)
}
