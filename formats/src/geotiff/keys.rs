//! The GeoKey directory, as TIFF tags and as text.
//!
//! The text holds a CRS that has no shorter name, without loss:
//!
//! ```text
//! text  = "GEOKEYS:" minor *(";" id "=" value)     ids ascend; minor is 0 for GeoTIFF 1.0, 1 for 1.1
//! value = short *("," short)                       decimal integers
//!       | "d" double *("," double)                 shortest decimals that read back exactly
//!       | "a" characters                           with "%25" for "%" and "%3B" for ";"
//! ```
//!
//! For example, `GEOKEYS:0;1024=2;2048=32767;2049=aMars;2057=d3396190`. The raster type key is left
//! out, because the geotransform already allows for it.

use std::collections::BTreeMap;
use std::io;

use tiff_reader::{Ifd, Tag, TagValue};

use super::{doubles, tag, text};
use crate::error::invalid;

pub(super) const PREFIX: &str = "GEOKEYS:";
pub(super) const RASTER_TYPE: u16 = 1025;

#[derive(Debug, PartialEq)]
pub(super) enum Value {
    Shorts(Vec<u16>),
    Doubles(Vec<f64>),
    Text(String),
}

#[derive(Debug, Default, PartialEq)]
pub(super) struct Keys {
    /// Readers heed a vertical CRS from revision 1 on.
    pub minor_revision: u16,
    pub values: BTreeMap<u16, Value>,
}

impl Keys {
    pub fn code(&self, id: u16) -> Option<u16> {
        match self.values.get(&id)? {
            Value::Shorts(shorts) => shorts.first().copied(),
            _ => None,
        }
    }

    /// `None` if the directory is damaged.
    pub fn read(ifd: &Ifd) -> Option<Self> {
        let shorts = ifd.tag(tag::KEY_DIRECTORY).and_then(|tag| tag.value.as_u16_slice()).unwrap_or_default();
        Self::from_parts(shorts, &doubles(ifd, tag::KEY_DOUBLES), text(ifd, tag::KEY_TEXT).as_bytes())
    }

    /// From the contents of the three tags, which LAS holds too.
    pub fn from_parts(shorts: &[u16], doubles: &[f64], text: &[u8]) -> Option<Self> {
        let Some((&[_, _, minor_revision, count], entries)) = shorts.as_chunks().0.split_first() else {
            return Some(Self::default());
        };
        let mut values = BTreeMap::new();
        for &[id, location, count, at] in entries.iter().take(count.into()).filter(|e| e[0] != 0 && e[2] != 0)
        {
            let span = usize::from(at)..usize::from(at) + usize::from(count);
            let value = match location {
                0 => Value::Shorts(vec![at]),
                tag::KEY_DIRECTORY => Value::Shorts(shorts.get(span)?.to_vec()),
                tag::KEY_DOUBLES => Value::Doubles(doubles.get(span)?.to_vec()),
                tag::KEY_TEXT => {
                    // Some writers count the closing NUL too.
                    let bytes = text.get(span.start..span.end.min(text.len())).unwrap_or_default();
                    Value::Text(String::from_utf8_lossy(bytes.strip_suffix(b"|").unwrap_or(bytes)).into())
                }
                _ => return None,
            };
            values.insert(id, value);
        }
        Some(Self { minor_revision, values })
    }

    pub fn tags(&self) -> io::Result<Vec<Tag>> {
        let short = |n: usize| u16::try_from(n).map_err(|_| invalid("the CRS is too long for GeoTIFF"));
        let mut directory = vec![1, 1, self.minor_revision, short(self.values.len())?];
        let (mut shorts, mut doubles, mut text) = (Vec::<u16>::new(), Vec::new(), String::new());
        for (&id, value) in &self.values {
            let (location, count, at) = match value {
                Value::Shorts(one) if one.len() == 1 => (0, 1, one[0].into()),
                Value::Shorts(more) => {
                    shorts.extend(more);
                    (tag::KEY_DIRECTORY, more.len(), 4 * (self.values.len() + 1) + shorts.len() - more.len())
                }
                Value::Doubles(more) => {
                    doubles.extend(more);
                    (tag::KEY_DOUBLES, more.len(), doubles.len() - more.len())
                }
                Value::Text(more) => {
                    text.extend([more, "|"]);
                    (tag::KEY_TEXT, more.len() + 1, text.len() - more.len() - 1)
                }
            };
            directory.extend([id, location, short(count)?, short(at)?]);
        }
        directory.extend(shorts);
        let mut tags = vec![Tag::new(tag::KEY_DIRECTORY, TagValue::Short(directory))];
        tags.extend((!doubles.is_empty()).then(|| Tag::new(tag::KEY_DOUBLES, TagValue::Double(doubles))));
        tags.extend((!text.is_empty()).then(|| Tag::new(tag::KEY_TEXT, TagValue::Ascii(text))));
        Ok(tags)
    }

    pub fn to_text(&self) -> String {
        fn join<T: ToString>(numbers: &[T]) -> String {
            numbers.iter().map(T::to_string).collect::<Vec<_>>().join(",")
        }
        let entries = self.values.iter().map(|(id, value)| match value {
            Value::Shorts(shorts) => format!(";{id}={}", join(shorts)),
            Value::Doubles(doubles) => format!(";{id}=d{}", join(doubles)),
            Value::Text(text) => format!(";{id}=a{}", text.replace('%', "%25").replace(';', "%3B")),
        });
        format!("{PREFIX}{}{}", self.minor_revision, entries.collect::<String>())
    }

    pub fn parse(text: &str) -> Option<Self> {
        fn split<T: std::str::FromStr>(list: &str) -> Option<Vec<T>> {
            list.split(',').map(|number| number.parse().ok()).collect()
        }
        let mut entries = text.strip_prefix(PREFIX)?.split(';');
        let mut keys = Self { minor_revision: entries.next()?.parse().ok()?, ..Self::default() };
        for entry in entries {
            let (id, value) = entry.split_once('=')?;
            let value = match value.split_at_checked(1)? {
                ("a", text) => Value::Text(text.replace("%3B", ";").replace("%25", "%")),
                ("d", list) => Value::Doubles(split(list)?),
                _ => Value::Shorts(split(value)?),
            };
            keys.values.insert(id.parse().ok()?, value);
        }
        Some(keys)
    }
}
