//! The GeoKey directory, as numbers and as text.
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

/// The TIFF tags, and LAS records, that hold the keys and their values.
pub(crate) const KEY_DIRECTORY: u16 = 34735;
pub(crate) const KEY_DOUBLES: u16 = 34736;
pub(crate) const KEY_TEXT: u16 = 34737;

pub(crate) const PREFIX: &str = "GEOKEYS:";
pub(crate) const RASTER_TYPE: u16 = 1025;
const TO_WGS84: u16 = 2062;

#[derive(Debug, PartialEq)]
pub(crate) enum Value {
    Shorts(Vec<u16>),
    Doubles(Vec<f64>),
    Text(String),
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Keys {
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

    pub fn double(&self, id: u16) -> Option<f64> {
        match self.values.get(&id)? {
            Value::Doubles(doubles) => doubles.first().copied(),
            _ => None,
        }
    }

    /// The datum's shift to WGS 84, of which the key has three numbers or seven.
    pub fn shift(&self) -> Option<[f64; 7]> {
        let Value::Doubles(numbers) = self.values.get(&TO_WGS84)? else { return None };
        Some(std::array::from_fn(|k| numbers.get(k).copied().unwrap_or(0.0)))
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
                KEY_DIRECTORY => Value::Shorts(shorts.get(span)?.to_vec()),
                KEY_DOUBLES => Value::Doubles(doubles.get(span)?.to_vec()),
                KEY_TEXT => {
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
