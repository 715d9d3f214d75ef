//! Reads several files of points, each with its own reader, into one set.

use std::path::{Path, PathBuf};

use super::drawing::Drawing;
use super::kind::{Kind, head};
use super::upright::has_y_up;
use super::{PointSet, check_held, obj, ply, sms, stl, table, url};
use crate::crs::units::borrowed;
use crate::message::{Message, Setting, advise};
use crate::raster::sidecar::Prj;
use crate::{Crs, Error, ReadOptions, Result, without_secrets};

/// `read_las` gives the points of a LAS or LAZ file, or leaves them unread.
pub(super) fn read_all(
    files: &[PathBuf],
    kinds: &[Kind],
    options: &ReadOptions,
    mut read_las: impl FnMut(&Path) -> Result<PointSet>,
) -> Result<PointSet> {
    let (mut all, mut unitless) = (PointSet::default(), Vec::new());
    for (path, kind) in files.iter().zip(kinds) {
        let mut set = match kind {
            Kind::Las => read_las(path)?,
            Kind::Ply => ply::read(path)?,
            #[cfg(feature = "xml")]
            Kind::LandXml => super::landxml::read(path, options.surface.as_deref())?,
            #[cfg(not(feature = "xml"))]
            Kind::LandXml => return Err(Error::missing_feature(path, "the reader of LandXML", "xml")),
            Kind::Obj => obj::read(path)?,
            Kind::Stl => stl::read(path, &head(path)?)?,
            Kind::Sms => sms::read(path)?,
            Kind::Dxf | Kind::Shapefile => Drawing::read(path, options)?.into_source()?,
            #[cfg(feature = "json")]
            Kind::GeoJson => super::geojson::read_source(path, options)?,
            #[cfg(not(feature = "json"))]
            Kind::GeoJson => return Err(Error::missing_feature(path, "the reader of GeoJSON", "json")),
            _ => table::read(path, options)?,
        };
        if url(path).is_none()
            && let Some(prj) = if set.crs.is_none() { Prj::beside(path) } else { Prj::usual(path) }?
        {
            (set.crs, set.height_unit) = (set.crs.or(prj.crs.clone()), set.height_unit.or(prj.height_unit));
            if set.crs.is_none() && options.crs.is_none() {
                set.warnings.push(prj.not_understood());
            }
        }
        if matches!(kind, Kind::Ply | Kind::Obj | Kind::Stl) && has_y_up(&set) {
            let cause =
                "it looks as if y is up, but z is taken as the height; if so, export it again with z up";
            set.warnings.push(format!("{}: {cause}", path.display()).into());
        }
        if set.is_matrix && files.len() > 1 {
            return Err(Error::new(
                path,
                "a matrix of heights has no position to be joined by",
                "encode it alone",
            ));
        }
        let path = &url(path).map_or_else(|| path.clone(), |url| without_secrets(url).into());
        set.crs = set.crs.filter(|_| options.crs.is_none());
        set.fit_units(path, options.crs.as_deref());
        unitless.extend(set.known_height_unit(options.crs.as_deref()).is_none().then(|| path.clone()));
        set.match_units(path, &all, options.crs.as_deref());
        all = if all.is_empty() { set } else { join(path, all, set)? };
    }
    let unit = all.known_height_unit(options.crs.as_deref());
    all.messages.extend(unit.and_then(|unit| borrowed(unitless.iter(), unit)).map(Message::from));
    Ok(all)
}

fn join(path: &Path, mut all: PointSet, set: PointSet) -> Result<PointSet> {
    let [ours, theirs] = [&all.crs, &set.crs].map(Option::as_deref);
    if ours.zip(theirs).is_some_and(|(a, b)| a != b) && !Crs::differ_in_height_unit(ours, theirs) {
        let remedy =
            advise("reproject it, or give ", Setting::CRS, " if one CRS is only spelled in two ways");
        return Err(Error::new(path, "its CRS is not that of the files before it", remedy));
    } else if all.triangles.is_empty() != set.triangles.is_empty() {
        return Err(Error::new(path, "a mesh and a point cloud cannot be joined", "encode them apart"));
    }
    let start = all.points.len();
    check_held(path, (start + set.points.len()) as u64)?;
    all.triangles.extend(set.triangles.iter().map(|triangle| triangle.map(|corner| corner + start as u32)));
    all.points.extend(set.points);
    all.unread.extend(set.unread);
    all.lines.extend(set.lines);
    all.warnings.extend(set.warnings);
    all.messages.extend(set.messages);
    all.messages.dedup();
    (all.plan_unit, all.height_unit) = (all.plan_unit.or(set.plan_unit), all.height_unit.or(set.height_unit));
    Ok(PointSet { crs: all.crs.or(set.crs), ..all })
}
