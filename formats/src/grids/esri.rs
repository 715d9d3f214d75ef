//! The header of keys and values that Esri's ASCII and binary grids share.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use tinz::Georef;

use super::words::number;
use crate::message::{Setting, advise};
use crate::raster::flat::checked_size;
use crate::{Error, ReadOptions, Result};

pub(super) struct Header {
    pub path: PathBuf,
    values: BTreeMap<String, String>,
}

impl Header {
    pub fn new(path: &Path) -> Self {
        Self { path: path.into(), values: BTreeMap::new() }
    }

    pub fn insert(&mut self, key: &str, value: &str) {
        self.values.insert(key.to_ascii_lowercase(), value.to_ascii_lowercase());
    }

    /// In lower case.
    pub fn text(&self, key: &str) -> Option<&str> {
        self.values.get(key).map(String::as_str)
    }

    pub fn fault(&self, cause: String) -> Error {
        Error::new(&self.path, cause, "mend the header")
    }

    /// The value of the first of `keys` that is there.
    pub fn number(&self, keys: &[&str]) -> Result<Option<f64>> {
        let Some((key, text)) = keys.iter().find_map(|key| Some((key, self.text(key)?))) else {
            return Ok(None);
        };
        number(text).map(Some).ok_or_else(|| self.fault(format!("{key} is {text:?}, which is not a number")))
    }

    pub fn size(&self) -> Result<[u32; 2]> {
        let side = |key| self.number(&[key])?.ok_or_else(|| self.fault(format!("{key} is missing")));
        checked_size(&self.path, [side("ncols")?, side("nrows")?])
    }

    pub fn nodata(&self) -> Result<Option<f64>> {
        self.number(&["nodata_value", "nodata"])
    }

    /// `None` if the header has neither an origin nor a cell size.
    pub fn position(&self, options: &ReadOptions) -> Result<Option<Georef>> {
        let rows = f64::from(self.size()?[1]);
        let cell = [self.number(&["dx", "xdim", "cellsize"])?, self.number(&["dy", "ydim", "cellsize"])?];
        let has_origin =
            self.values.keys().any(|key| ["xll", "yll", "ulx", "uly"].iter().any(|k| key.starts_with(k)));
        let [dx, dy] = match (cell, options.cell_size) {
            ([Some(dx), Some(dy)], _) if dx > 0.0 && dy > 0.0 => [dx, dy],
            ([None, None], _) if !has_origin => return Ok(None),
            (_, Some(given)) => given,
            _ => {
                let cause = "its cell size is missing or not above zero";
                return Err(Error::new(
                    &self.path,
                    cause,
                    advise("mend the header, or give ", Setting::CELL_SIZE, ""),
                ));
            }
        };
        // Each key comes with the distance from the place that it names to the west or north edge.
        let edge = |keys: [(&str, f64); 4], default: f64| {
            for (key, shift) in keys {
                if let Some(value) = self.number(&[key])? {
                    return Ok(value + shift);
                }
            }
            if has_origin { Err(self.fault(format!("{} is missing", keys[0].0))) } else { Ok(default) }
        };
        let (left, up) = (-0.5 * dx, (rows - 0.5) * dy);
        let west =
            edge([("xllcorner", 0.0), ("xllcenter", left), ("xllcentre", left), ("ulxmap", left)], 0.0)?;
        let north = [("yllcorner", rows * dy), ("yllcenter", up), ("yllcentre", up), ("ulymap", 0.5 * dy)];
        Ok(Some(Georef::new([west, dx, 0.0, edge(north, rows * dy)?, 0.0, -dy])))
    }
}
