//! Lines and points for a TIN to keep, from any format that holds them.

use std::path::Path;

use super::drawing::Drawing;
use super::kind::{Kind, WITH_ATTRIBUTES, head, starts_landxml, unsuited};
use crate::input::archive::Unpacked;
use crate::message::{Message, Setting};
use crate::{Error, ReadOptions, Result, text};

/// Reads the lines and points of GeoJSON, DXF or a Shapefile, or the breaklines of a LandXML surface.
///
/// They are in the terrain's coordinates and heights, as [`tinz::Options::breaklines`] takes them. Of the
/// options, only the surface and the height field apply. [`Breaklines::read`] gives the warnings too.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("ridge.geojson");
/// std::fs::write(&path, r#"{"type": "LineString", "coordinates": [[0, 0, 5], [9, 1, 6]]}"#)?;
/// let mut options = tinz::Options::within(1.0);
/// options.breaklines = tinz_formats::read_breaklines(&path, &Default::default())?;
/// assert_eq!(options.breaklines, [[[0.0, 0.0, 5.0], [9.0, 1.0, 6.0]]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_breaklines(path: &Path, options: &ReadOptions) -> Result<Vec<Vec<[f64; 3]>>> {
    Ok(Breaklines::read(path, options)?.lines)
}

/// The lines of [`read_breaklines`], with what the user should know about them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Breaklines {
    /// As [`tinz::Options::breaklines`] takes them.
    pub lines: Vec<Vec<[f64; 3]>>,
    /// Such as that an attribute looks like a height, and is not used.
    pub warnings: Vec<Message>,
}

impl Breaklines {
    /// Reads them as [`read_breaklines`] does.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("spot.geojson");
    /// let spot = r#""geometry": {"type": "Point", "coordinates": [3, 4]}, "properties": {"elev": 5}"#;
    /// std::fs::write(&path, format!(r#"{{"type": "Feature", {spot}}}"#))?;
    /// let breaklines = tinz_formats::Breaklines::read(&path, &Default::default())?;
    /// assert!(breaklines.warnings[0].to_string().ends_with("give `height_field = elev`"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read(path: &Path, options: &ReadOptions) -> Result<Self> {
        let Some(copy) = Unpacked::of(path)? else { return Self::read_plain(path, options) };
        let Self { lines, warnings } =
            Self::read_plain(&copy.file, options).map_err(|e| copy.names.error(e))?;
        Ok(Self {
            lines,
            warnings: warnings.into_iter().map(|warning| copy.names.message(warning)).collect(),
        })
    }

    fn read_plain(path: &Path, options: &ReadOptions) -> Result<Self> {
        let (text, remedy) = (text::head(&head(path)?), "give lines or points, or LandXML with breaklines");
        let (mut lines, warnings): (Vec<Vec<_>>, _) =
            match (starts_landxml(&text), text.trim_start().starts_with('{')) {
                _ if matches!(Kind::of(path), Ok(Kind::Dxf | Kind::Shapefile)) => {
                    Drawing::read(path, options)?.into_breaklines()
                }
                (true, _) if options.height_field.is_some() => {
                    Err(unsuited(path, Setting::HEIGHT_FIELD, WITH_ATTRIBUTES))
                }
                #[cfg(feature = "xml")]
                (true, _) => super::landxml::read_breaklines(path, options),
                #[cfg(not(feature = "xml"))]
                (true, _) => Err(Error::missing_feature(path, "the reader of LandXML", "xml")),
                #[cfg(feature = "json")]
                (_, true) => {
                    super::geojson::read(path, options, super::geojson::Rings::Closed)?.0.into_breaklines()
                }
                #[cfg(not(feature = "json"))]
                (_, true) => Err(Error::missing_feature(path, "the reader of GeoJSON", "json")),
                _ => Err(Error::new(
                    path,
                    "it is neither GeoJSON, DXF, a Shapefile nor LandXML",
                    "convert it with `ogr2ogr -f GeoJSON`",
                )),
            }?;
        lines.retain(|line| !line.is_empty());
        if lines.is_empty() {
            Err(Error::new(path, "it holds no breaklines", remedy))
        } else {
            Ok(Self { lines, warnings })
        }
    }
}
