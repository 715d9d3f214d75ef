//! What a DXF or a Shapefile holds: faces, which make a TIN, or else lines and points.

use std::path::Path;

use super::features::Features;
use super::kind::{SHAPEFILE, WITH_ATTRIBUTES, head, unsuited};
use super::welded::Welded;
use super::{Breakline, PointSet, check_count, dxf};
use crate::message::{Setting, advise};
use crate::{Error, Message, ReadOptions, Result};

/// Ground that comes this near to height 0 may well reach it.
const NEAR_ZERO: f64 = 5.0;

pub(super) struct Drawing<'a> {
    path: &'a Path,
    pub faces: Welded,
    pub features: Features<'a>,
    /// Of the lines and points.
    vertices: u64,
    pub crs: Option<String>,
    /// The metres in a unit of all three axes.
    pub unit: Option<f64>,
    pub notes: Vec<Message>,
    /// Each is given only if the faces, or the lines and points, are used.
    pub face_warning: Option<Message>,
    pub line_warning: Option<Message>,
}

impl<'a> Drawing<'a> {
    pub fn new(path: &'a Path, options: &'a ReadOptions) -> Self {
        let (faces, features) = (Welded::default(), Features::new(path, options));
        Self {
            path,
            faces,
            features,
            vertices: 0,
            crs: None,
            unit: None,
            notes: Vec::new(),
            face_warning: None,
            line_warning: None,
        }
    }

    /// Reads a DXF or a Shapefile.
    pub fn read(path: &'a Path, options: &'a ReadOptions) -> Result<Self> {
        match head(path)? {
            #[cfg(feature = "shapefile")]
            head if head.starts_with(SHAPEFILE) => super::shapefile::read(path, options),
            #[cfg(not(feature = "shapefile"))]
            head if head.starts_with(SHAPEFILE) => {
                Err(Error::missing_feature(path, "the reader of Shapefiles", "shapefile"))
            }
            _ if options.height_field.is_some() => {
                Err(unsuited(path, Setting::HEIGHT_FIELD, WITH_ATTRIBUTES))
            }
            head => dxf::read(path, &head, options),
        }
    }

    /// See [`Features::add`].
    pub fn add(&mut self, lines: Vec<Breakline>, attributes: &[(&str, f64)]) -> Result<()> {
        self.vertices += lines.iter().map(|line| line.len() as u64).sum::<u64>();
        self.features.add(lines, attributes);
        check_count(self.path, self.vertices)
    }

    pub fn into_source(mut self) -> Result<PointSet> {
        let mut set = if self.faces.set.triangles.is_empty() {
            if self.vertices == 0 {
                let notes: String = self.notes.iter().map(|note| format!(" ({note})")).collect();
                let remedy = "export the surface as 3D faces, 3D lines or points";
                return Err(Error::new(
                    self.path,
                    format!("it holds no faces, lines or points{notes}"),
                    remedy,
                ));
            }
            let doubt = self.settle_zeros();
            let mut set = self.features.into_source()?;
            set.warnings.extend(doubt.into_iter().chain(self.line_warning));
            set
        } else {
            if let count @ 1.. = self.features.lines.len() {
                self.notes
                    .push(format!("its faces are the surface; lines and points left out: {count}").into());
            }
            if self.features.has_field() {
                let message =
                    advise("its faces have their own heights; leave out ", Setting::HEIGHT_FIELD, "");
                return Err(Error::unsuited(self.path, Setting::HEIGHT_FIELD, message));
            }
            self.faces.set.warnings.extend(self.face_warning);
            self.faces.set
        };
        set.messages.extend(self.notes);
        Ok(PointSet { crs: self.crs, plan_unit: self.unit, ..set })
    }

    /// The lines and points, and the warnings about them.
    pub fn into_breaklines(mut self) -> Result<(Vec<Breakline>, Vec<Message>)> {
        if let count @ 1.. = self.faces.set.triangles.len() {
            self.notes.push(format!("triangles left out, as they are no breaklines: {count}").into());
        }
        let (doubt, name) = (self.settle_zeros(), format!("{}: ", self.path.display()));
        let (lines, mut warnings) = self.features.into_breaklines()?;
        warnings.extend(self.notes.into_iter().map(|note| Message::from(&*name).text(note)).chain(doubt));
        warnings.extend(self.line_warning);
        Ok((lines, warnings))
    }

    /// These formats write 0 for no height, as for a frame or a boundary drawn in plan. So whatever lies
    /// wholly at 0 loses its height, unless the other heights lead up to 0. Returns the warning of that guess.
    fn settle_zeros(&mut self) -> Option<Message> {
        let is_zero = |line: &Breakline| line.iter().all(|vertex| vertex[2] == 0.0);
        let count = self.features.lines.iter().filter(|line| is_zero(line)).count();
        if count == 0 || self.features.has_field() {
            return None;
        }
        let others = self.features.lines.iter().filter(|line| !is_zero(line)).flatten();
        let mut heights: Vec<_> = others.map(|vertex| vertex[2]).filter(|z| !z.is_nan()).collect();
        heights.sort_by(f64::total_cmp);
        let reach = heights.windows(2).map(|pair| 2.0 * (pair[1] - pair[0])).fold(NEAR_ZERO, f64::max);
        if heights.iter().any(|z| z.abs() <= reach) {
            self.notes.push(
                format!("lines and points at height 0, which is taken as their height: {count}").into(),
            );
            return None;
        }
        let flat = self.features.lines.iter_mut().filter(|line| is_zero(line));
        flat.flatten().for_each(|vertex| vertex[2] = f64::NAN);
        let name = self.path.display();
        Some(
            format!("{name}: lines and points at height 0, which are taken to have no height: {count}")
                .into(),
        )
    }
}
