//! Polygons, from the formats that hold lines.

use std::path::Path;

use super::drawing::Drawing;
use super::kind::{Kind, head};
use crate::input::archive::Unpacked;
use crate::raster::sidecar::Prj;
use crate::{Error, Message, ReadOptions, Result, text};

/// The polygons of a GeoJSON file, a Shapefile or a DXF drawing. Heights and lone points are left out.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("plot.geojson");
/// std::fs::write(&path, r#"{"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [0, 9], [0, 0]]]}"#)?;
/// let polygons = tinz_formats::Polygons::read(&path)?;
/// assert_eq!(polygons.features, [[[[0.0, 0.0], [9.0, 0.0], [0.0, 9.0], [0.0, 0.0]]]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Polygons {
    /// The rings of each feature, which end where they start. A ring within another is a hole in it, whichever way
    /// they turn. A drawing is one feature.
    pub features: Vec<Vec<Vec<[f64; 2]>>>,
    /// The CRS that the file names, or the `.prj` of a Shapefile or a drawing.
    pub crs: Option<String>,
    /// Such as the entities of a drawing that were skipped.
    pub warnings: Vec<Message>,
}

impl Polygons {
    /// Fails if there is no ring, or a line is not closed.
    pub fn read(path: &Path) -> Result<Self> {
        let Some(copy) = Unpacked::of(path)? else { return Self::read_plain(path) };
        let read = Self::read_plain(&copy.file).map_err(|error| copy.names.error(error))?;
        Ok(Self {
            warnings: read.warnings.into_iter().map(|text| copy.names.message(text)).collect(),
            ..read
        })
    }

    fn read_plain(path: &Path) -> Result<Self> {
        let (options, mut warnings) = (ReadOptions::default(), Vec::new());
        let is_json = text::head(&head(path)?).trim_start().starts_with('{');
        let (features, crs) = match Kind::of(path) {
            Ok(kind @ (Kind::Dxf | Kind::Shapefile)) => {
                let drawing = Drawing::read(path, &options)?;
                let (features, name) = (drawing.features.into_parts(), format!("{}: ", path.display()));
                // A note that mentions a setting is about the drawing as a source.
                let notes = drawing.notes.into_iter().filter(|note| note.settings().next().is_none());
                warnings.extend(notes.map(|note| Message::from(&*name).text(note)));
                (if kind == Kind::Dxf { vec![features.concat()] } else { features }, drawing.crs)
            }
            #[cfg(feature = "json")]
            _ if is_json => {
                let (features, crs) = super::geojson::read(path, &options, super::geojson::Rings::AsGiven)?;
                (features.into_parts(), crs)
            }
            #[cfg(not(feature = "json"))]
            _ if is_json => return Err(Error::missing_feature(path, "the reader of GeoJSON", "json")),
            _ => {
                let cause = "it is neither GeoJSON, DXF nor a Shapefile";
                return Err(Error::new(path, cause, "convert it with `ogr2ogr -f GeoJSON`"));
            }
        };
        let rings = |lines: Vec<Vec<[f64; 3]>>| -> Result<Vec<_>> {
            lines.iter().filter(|line| line.len() > 1).map(|line| ring(path, line)).collect()
        };
        let mut features = features.into_iter().map(rings).collect::<Result<Vec<_>>>()?;
        features.retain(|rings| !rings.is_empty());
        if features.is_empty() {
            return Err(Error::new(path, "it holds no polygon", "give polygons, or closed polylines"));
        }
        // Beside GeoJSON, a .prj is that of a Shapefile of the same name.
        let crs = if crs.is_some() || is_json { crs } else { Prj::beside(path)?.and_then(|prj| prj.crs) };
        Ok(Self { features, crs, warnings })
    }
}

fn ring(path: &Path, line: &[[f64; 3]]) -> Result<Vec<[f64; 2]>> {
    let ring: Vec<_> = line.iter().map(|&[x, y, _]| [x, y]).collect();
    let ([x, y], [last_x, last_y]) = (ring[0], ring[ring.len() - 1]);
    if [x, y] == [last_x, last_y] {
        return Ok(ring);
    }
    let cause = format!("the outline from {x}, {y} is not closed, but ends at {last_x}, {last_y}");
    Err(Error::new(path, cause, "make it one line that ends where it starts, or remove it"))
}
