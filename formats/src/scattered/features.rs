//! Lines and points with attributes, as a GIS or CAD file holds them: a source of their own, or breaklines.

use std::collections::{BTreeSet, HashSet};
use std::path::Path;

use super::{Breakline, PointSet, quote, table};
use crate::message::{Message, Setting, advise};
use crate::{Error, ReadOptions, Result};

/// The most attributes that a message lists.
const MAX_NAMES: usize = 20;

/// What a reader has found so far. It [adds](Self::add) each feature, and the caller takes them all as a
/// [source](Self::into_source) or as [breaklines](Self::into_breaklines).
pub(super) struct Features<'a> {
    path: &'a Path,
    field: Option<&'a str>,
    pub lines: Vec<Breakline>,
    /// How many of the lines each feature has.
    sizes: Vec<usize>,
    /// The attributes that hold numbers.
    names: BTreeSet<String>,
    /// One that is named as a height, on a feature that has another height or none.
    unused: Option<String>,
    /// The features that have a height in the chosen field, and those that have none there.
    given: u64,
    lacking: u64,
}

impl<'a> Features<'a> {
    pub fn new(path: &'a Path, options: &'a ReadOptions) -> Self {
        let (field, names) = (options.height_field.as_deref(), BTreeSet::new());
        Self { path, field, lines: Vec::new(), sizes: Vec::new(), names, unused: None, given: 0, lacking: 0 }
    }

    /// Adds the parts of one feature, with those of its attributes that are numbers. A point is a line of
    /// one vertex, a ring ends where it starts, and a missing height is NaN.
    pub fn add(&mut self, mut parts: Vec<Breakline>, attributes: &[(&str, f64)]) {
        parts.retain(|part| !part.is_empty());
        if parts.is_empty() {
            return;
        }
        let attributes = || attributes.iter().filter(|attribute| attribute.1.is_finite());
        for (name, _) in attributes() {
            if self.names.len() < MAX_NAMES && !self.names.contains(*name) {
                self.names.insert((*name).into());
            }
        }
        if let Some(field) = self.field {
            let alike = || attributes().find(|(name, _)| name.to_lowercase() == field.to_lowercase());
            match attributes().find(|(name, _)| *name == field).or_else(alike) {
                Some(&(_, height)) => {
                    parts.iter_mut().flatten().for_each(|vertex| vertex[2] = height);
                    self.given += 1;
                }
                None => self.lacking += 1,
            }
        } else if self.unused.is_none() && parts.iter().flatten().all(|p| p[2].is_nan() || p[2] == 0.0) {
            // Programs that must write a height write 0 for none.
            let is_unused =
                |(name, value): &&(&str, f64)| *value != parts[0][0][2] && table::names_height(name);
            self.unused = attributes().find(is_unused).map(|(name, _)| (*name).into());
        }
        self.sizes.push(parts.len());
        self.lines.extend(parts);
    }

    /// The lines, feature by feature.
    pub fn into_parts(self) -> Vec<Vec<Breakline>> {
        let mut lines = self.lines.into_iter();
        self.sizes.into_iter().map(|size| lines.by_ref().take(size).collect()).collect()
    }

    /// Whether heights are to come from an attribute.
    pub fn has_field(&self) -> bool {
        self.field.is_some()
    }

    fn list(&self) -> String {
        self.names.iter().map(|name| quote(name)).collect::<Vec<_>>().join(", ")
    }

    /// The lines, of which those without heights lie on the ground, and the warnings about them.
    pub fn into_breaklines(self) -> Result<(Vec<Breakline>, Vec<Message>)> {
        let (file, mut warnings) = (self.path.display(), Vec::new());
        match self.field {
            Some(field) if self.given == 0 => {
                let others = if self.names.is_empty() { "none".into() } else { self.list() };
                let cause =
                    format!("no feature has a number in {field:?} (attributes with numbers: {others})");
                let message = advise(
                    &format!("{cause}; give one of those to "),
                    Setting::HEIGHT_FIELD,
                    ", or leave it out",
                );
                return Err(Error::unsuited(self.path, Setting::HEIGHT_FIELD, message));
            }
            Some(field) if self.lacking > 0 => {
                let count = self.lacking;
                warnings.push(format!("{file}: features with no number in {field:?}, which keep any height of their own: {count}").into());
            }
            _ => {}
        }
        if let Some(name) = &self.unused {
            let cause =
                format!("{file}: the attribute {} is not used; if it is the height, give ", quote(name));
            warnings.push(Message::from(cause).set_to(Setting::HEIGHT_FIELD, name));
        }
        Ok((self.lines, warnings))
    }

    /// A terrain of the features alone: their vertices are its points, and their lines its breaklines.
    pub fn into_source(self) -> Result<PointSet> {
        let path = self.path;
        if self.lines.is_empty() {
            return Err(Error::new(
                path,
                "it holds no lines or points",
                "give contours, 3D lines or spot heights",
            ));
        } else if self.field.is_none() && self.lines.iter().flatten().all(|vertex| vertex[2].is_nan()) {
            let remedy = match &self.unused {
                Some(name) => {
                    Message::from("take them from an attribute with ").set_to(Setting::HEIGHT_FIELD, name)
                }
                None if self.names.is_empty() => "export it again in 3D".into(),
                None => {
                    advise("choose an attribute with ", Setting::HEIGHT_FIELD, &format!(": {}", self.list()))
                }
            };
            return Err(Error::new(path, "its lines and points have no heights", remedy));
        }
        let (mut lines, warnings) = self.into_breaklines()?;
        let (mut set, mut seen) = (PointSet { warnings, ..PointSet::default() }, HashSet::new());
        // Lines that meet, and rings that close, have one point there.
        for vertex in lines.iter().flatten().filter(|vertex| seen.insert(vertex.map(f64::to_bits))) {
            set.push(path, *vertex)?;
        }
        lines.retain(|line| line.len() > 1);
        Ok(PointSet { lines, ..set })
    }
}
