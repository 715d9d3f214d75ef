//! Reads a polygon, and brings it into a terrain's coordinates.

use std::path::Path;

use tinz::{Georef, Window};
use tinz_formats::{Crs, Polygons};

use super::boxes::{Bounds, around, meet};
use super::{Region, outline};
use crate::error::{Error, Result, fail, say};
use crate::files::{Copies, name_of, url};
use crate::measure::is_same_plane;
use crate::observer::Observer;

/// What a polygon is laid over.
pub struct Ground<'a> {
    pub name: &'a str,
    pub crs: Option<&'a Crs>,
    /// They are not known of points that are still in their files.
    pub bounds: Option<Bounds>,
}

/// A box, for a message.
pub fn spans([west, south, east, north]: Bounds) -> String {
    let [west, south, east, north] = [west, south, east, north].map(crate::measure::tidy);
    format!("x {west} to {east}, y {south} to {north}")
}

impl Region {
    /// Reads GeoJSON, a Shapefile or DXF, for these `cells` of the terrain that messages call `name`. Fails if a ring
    /// is open or crosses itself, or if the polygons miss the cells.
    pub fn over(
        path: &Path,
        name: &str,
        georef: &Georef,
        cells: Window,
        observer: &dyn Observer,
    ) -> Result<Self> {
        let crs = georef.crs.as_deref().and_then(|text| Crs::parse(text).ok());
        Self::read(path, &Ground { name, crs: crs.as_ref(), bounds: Some(georef.bounds(cells)) }, observer)
    }

    pub(crate) fn read(path: &Path, ground: &Ground, observer: &dyn Observer) -> Result<Self> {
        let (name, mut copies) = (name_of(path), Copies::default());
        if url(path).is_some() {
            fail!("{name}: a polygon is read only from a local file; download it first");
        }
        let mut polygons = Polygons::read(&copies.settle(path, observer)?).map_err(|e| copies.rename(e))?;
        polygons.warnings.drain(..).for_each(|warning| observer.warn(warning));
        let given = around(polygons.features.iter().flatten().flatten().copied());
        let fits_globe = given[0] >= -360.0 && given[2] <= 360.0 && given[1] >= -90.0 && given[3] <= 90.0;
        let misses = ground.bounds.is_none_or(|bounds| !meet(&bounds, &given));
        let own = match polygons.crs.as_deref().and_then(|text| Crs::parse(text).ok()) {
            // GeoJSON is often labelled as degrees whatever it holds.
            Some(crs) => Some(crs).filter(|crs| fits_globe || !crs.is_geographic()),
            None if fits_globe && misses && ground.crs.is_some_and(|crs| !crs.is_geographic()) => {
                Crs::parse("EPSG:4326").ok()
            }
            None => None,
        };
        if let Some((from, to)) = own.as_ref().zip(ground.crs).filter(|(from, to)| !is_same_plane(from, to)) {
            convert(&mut polygons, from, to, ground, observer).map_err(|error| error.about(&name))?;
            let from = if from.is_geographic() { "longitude and latitude" } else { "its own CRS" };
            let terrain = ground.name;
            observer.note(say!("{name}: its corners are converted from {from} to the CRS of {terrain}"));
        }
        if let Some(bounds) = ground.bounds.filter(|_| ground.crs.is_some_and(Crs::is_geographic)) {
            turn_towards(&mut polygons, bounds);
        }
        let outline = outline::of(&polygons.features).map_err(|fault| Error::new(fault).about(&name))?;
        let region = Self::new(name, outline);
        match ground.bounds.filter(|&bounds| region.holds(bounds) == Some(false)) {
            None => Ok(region),
            Some(bounds) => {
                let (name, terrain, ours, theirs) =
                    (&region.name, ground.name, spans(region.bounds()), spans(bounds));
                let cause = say!("{name}: the polygon ({ours}) lies outside {terrain} ({theirs}); ");
                if fits_globe && ground.crs.is_none() {
                    fail!((cause) "if it is in degrees, give the terrain's CRS with " [crs]);
                }
                fail!((cause) "put it in the terrain's coordinates, x first")
            }
        }
    }
}

fn convert(
    polygons: &mut Polygons,
    from: &Crs,
    to: &Crs,
    ground: &Ground,
    observer: &dyn Observer,
) -> Result<()> {
    let (terrain, middle) = (ground.name, |b: Bounds| [b[0].midpoint(b[2]), b[1].midpoint(b[3])]);
    let refusal = || {
        Error::new(say!(
            "the polygon is in another CRS than {terrain}, and cannot be converted; \
             put it in the terrain's coordinates, as with `ogr2ogr -t_srs`"
        ))
    };
    let centre = middle(around(polygons.features.iter().flatten().flatten().copied()));
    let from = from.projection().map_err(|_| refusal())?.around(centre);
    let to = to.projection().map_err(|_| refusal())?;
    let centre = ground.bounds.map(middle).or_else(|| to.from_wgs84(from.to_wgs84(centre)?));
    let to = to.around(centre.ok_or_else(refusal)?);
    if from.lacks_shift() || to.lacks_shift() {
        observer.warn(say!(
            "the polygon may lie some 100 m off on {terrain}, since a datum has no shift to WGS 84"
        ));
    }
    for corner in polygons.features.iter_mut().flatten().flatten() {
        *corner = from.to_wgs84(*corner).and_then(|degrees| to.from_wgs84(degrees)).ok_or_else(refusal)?;
    }
    Ok(())
}

/// Moves each feature that misses `bounds` by a whole turn of longitude, if it then meets them.
fn turn_towards(polygons: &mut Polygons, bounds: Bounds) {
    for feature in &mut polygons.features {
        let [west, south, east, north] = around(feature.iter().flatten().copied());
        let meets = |shift: &f64| meet(&[west + shift, south, east + shift, north], &bounds);
        let shift = [0.0, 360.0, -360.0].into_iter().find(meets).unwrap_or(0.0);
        feature.iter_mut().flatten().for_each(|corner| corner[0] += shift);
    }
}
