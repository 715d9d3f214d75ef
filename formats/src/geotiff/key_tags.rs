//! The GeoKey directory as TIFF tags.

use std::io;

use tiff_reader::{Ifd, Tag, TagValue};

use super::{doubles, text};
use crate::crs::keys::{KEY_DIRECTORY, KEY_DOUBLES, KEY_TEXT, Keys, Value};
use crate::error::invalid;

/// `None` if the directory is damaged.
pub(super) fn read(ifd: &Ifd) -> Option<Keys> {
    let shorts = ifd.tag(KEY_DIRECTORY).and_then(|tag| tag.value.as_u16_slice()).unwrap_or_default();
    Keys::from_parts(shorts, &doubles(ifd, KEY_DOUBLES), text(ifd, KEY_TEXT).as_bytes())
}

pub(super) fn write(keys: &Keys) -> io::Result<Vec<Tag>> {
    let short = |n: usize| u16::try_from(n).map_err(|_| invalid("the CRS is too long for GeoTIFF"));
    let mut directory = vec![1, 1, keys.minor_revision, short(keys.values.len())?];
    let (mut shorts, mut doubles, mut text) = (Vec::<u16>::new(), Vec::new(), String::new());
    for (&id, value) in &keys.values {
        let (location, count, at) = match value {
            Value::Shorts(one) if one.len() == 1 => (0, 1, one[0].into()),
            Value::Shorts(more) => {
                shorts.extend(more);
                (KEY_DIRECTORY, more.len(), 4 * (keys.values.len() + 1) + shorts.len() - more.len())
            }
            Value::Doubles(more) => {
                doubles.extend(more);
                (KEY_DOUBLES, more.len(), doubles.len() - more.len())
            }
            Value::Text(more) => {
                text.extend([more, "|"]);
                (KEY_TEXT, more.len() + 1, text.len() - more.len() - 1)
            }
        };
        directory.extend([id, location, short(count)?, short(at)?]);
    }
    directory.extend(shorts);
    let mut tags = vec![Tag::new(KEY_DIRECTORY, TagValue::Short(directory))];
    tags.extend((!doubles.is_empty()).then(|| Tag::new(KEY_DOUBLES, TagValue::Double(doubles))));
    tags.extend((!text.is_empty()).then(|| Tag::new(KEY_TEXT, TagValue::Ascii(text))));
    Ok(tags)
}
