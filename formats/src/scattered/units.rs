//! Brings the units that files of points state into line with their CRS, and with each other.

use std::path::Path;

use super::PointSet;
use crate::Crs;
use crate::crs::units::{describe, is_near};

impl PointSet {
    fn parsed_crs(&self, given: Option<&str>) -> Option<Crs> {
        Crs::parse(given.or(self.crs.as_deref())?).ok()
    }

    /// The metres in a unit of height, as the set states it or its CRS, or the `given` one, implies.
    pub(super) fn known_height_unit(&self, given: Option<&str>) -> Option<f64> {
        self.height_unit.or_else(|| Some(self.parsed_crs(given)?.metres_per_height_unit()))
    }

    fn convert_plan(&mut self, path: &Path, from: f64, to: f64, reason: &str) {
        // The two feet are named so loosely that converting between them would do more harm than good.
        if !is_near(from, to) {
            self.vertices_mut().for_each(|p| (p[0], p[1]) = (p[0] * from / to, p[1] * from / to));
            self.plan_unit = Some(to);
            self.tell(path, "x and y", from, to, reason);
        }
    }

    pub(super) fn rescale_heights(&mut self, [from, to]: [f64; 2]) {
        self.vertices_mut().for_each(|p| p[2] = p[2] * from / to);
    }

    fn convert_heights(&mut self, path: &Path, from: f64, to: f64, reason: &str) {
        if !is_near(from, to) {
            self.rescale_heights([from, to]);
            self.unread.iter_mut().for_each(|conversions| conversions.push([from, to]));
            self.height_unit = Some(to);
            self.tell(path, "heights", from, to, reason);
        }
    }

    fn tell(&mut self, path: &Path, what: &str, from: f64, to: f64, reason: &str) {
        let (file, from, to) = (path.display(), describe(from), describe(to));
        self.warnings.push(format!("{file}: its {what} are converted from {from} to {to}, {reason}").into());
    }

    /// Converts what a file states in one unit while its CRS, or the `given` one, has another.
    pub(super) fn fit_units(&mut self, path: &Path, given: Option<&str>) {
        let Some(crs) = self.parsed_crs(given) else { return };
        if let (Some(from), Some(to)) = (self.plan_unit, crs.metres_per_unit()) {
            self.convert_plan(path, from, to, "the unit of the CRS");
        }
        if let (Some(from), Some(to), None) = (self.height_unit, crs.stated_height_unit(), given) {
            self.convert_heights(path, from, to, "the unit of the CRS");
        }
    }

    /// Converts this set to the units of those `before` it. One with neither a unit nor a CRS is taken to have them.
    pub(super) fn match_units(&mut self, path: &Path, before: &Self, given: Option<&str>) {
        if before.is_empty() {
            return;
        }
        let reason = "like those of the files before it";
        if let (Some(from), Some(to)) = (self.plan_unit, before.plan_unit) {
            self.convert_plan(path, from, to, reason);
        }
        if let (Some(from), Some(to)) = (self.known_height_unit(given), before.known_height_unit(given)) {
            self.convert_heights(path, from, to, reason);
        }
    }
}
