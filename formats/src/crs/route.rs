//! The way from a CRS to WGS 84: off its plane, and then off its datum.

use proj_core::Ellipsoid;

use super::datum::{self, Shift};
use super::definition::{self, Axes, Definition, degrees};
use super::plane::{BothWays, Plane};
use super::units::DEGREE;
use super::{Crs, WGS84, wkt};
use crate::error::UnknownCrs;
use crate::message::{Message, Setting};

/// The registry's areas are boxes around the land, and a terrain may lie some degrees off the coast.
const REACH: f64 = 2.0;

#[derive(Clone, Debug)]
pub struct Route {
    plane: Plane,
    /// The best first.
    shifts: Vec<Shift>,
    /// Whether the datum is as good as WGS 84 where it has no shift.
    is_global: bool,
    /// Whether it is settled on a shift that was made for another region.
    is_astray: bool,
}

fn unknown(cause: &str) -> UnknownCrs {
    UnknownCrs(Message::from(format!("{cause}; give ")).set_to(Setting::CRS, "EPSG:n"))
}

impl Route {
    pub fn of(crs: &Crs) -> Result<Self, UnknownCrs> {
        let none = || unknown("the CRS has no known projection to WGS 84");
        let unsound = |error: proj_core::Error| unknown(&format!("the CRS cannot be converted ({error})"));
        let root = crs.wkt().and_then(wkt::root).ok_or_else(none)?;
        if let Some(node) = root.garbled() {
            let start: String = node.text.chars().take(60).collect();
            return Err(unknown(&format!("the CRS is garbled at {start:?}")));
        }
        let node = wkt::find(std::slice::from_ref(&root), wkt::HORIZONTAL).ok_or_else(none)?;
        let base =
            if crs.geographic { Some(node) } else { node.child(&["GEOGCS", "BASEGEOGCRS", "BASEGEODCRS"]) };
        let base = base.ok_or_else(none)?;
        let figure = if crs.web_mercator { Some(WGS84) } else { base.ellipsoid() };
        let [major, inverse_flattening] = figure.ok_or_else(none)?;
        if !(6.3e6..6.4e6).contains(&major) {
            return Err(unknown("the CRS is not on the Earth"));
        }
        let flattening = if inverse_flattening == 0.0 { 0.0 } else { 1.0 / inverse_flattening };
        let ellipsoid = Ellipsoid::from_a_f(major, flattening).map_err(unsound)?;
        // Without a unit of its own the meridian is in degrees, as GDAL and Esri write it.
        let meridian = base
            .child(&["PRIMEM"])
            .and_then(|node| Some(degrees(node.number(1)?, node.unit().unwrap_or(DEGREE))));
        let meridian = meridian.unwrap_or(0.0);

        let plane = if crs.geographic {
            Plane::Angles { unit: crs.unit, meridian }
        } else {
            let spelt = definition::from_wkt(node, base, meridian);
            let is_plain = meridian == 0.0
                && !matches!(spelt, Some(Definition::Method(_, Axes::WestSouth | Axes::SouthWest)));
            // The registry has the corrections, and the methods that version 1 of WKT has no name for.
            let listed = crs.epsg.filter(|_| is_plain).and_then(proj_core::lookup_epsg);
            let listed = listed
                .and_then(|crs| Some(Definition::Method(crs.as_projected()?.method(), Axes::EastNorth)));
            Plane::projected(listed.or(spelt).ok_or_else(none)?, ellipsoid, crs.unit).map_err(unsound)?
        };

        let datum = datum::identify(base, ellipsoid);
        // A registered datum on GRS 80 with no shift is a modern one. One that is not known may lie anywhere.
        let is_global = (major - WGS84[0]).abs() < 3.0
            && (datum.is_some() || flattening == 0.0 || (inverse_flattening - WGS84[1]).abs() < 1e-7);
        // A code outranks the shift that old writers copy in beside it, and zeros stand for none.
        let overrides = crs.epsg.is_none() && crs.shift.is_some_and(|shift| shift != [0.0; 7]);
        let mut shifts = datum.filter(|_| !overrides).map(Shift::registered).unwrap_or_default();
        if let Some(stated) = crs.shift.or_else(|| root.shift()).filter(|_| shifts.is_empty()) {
            shifts.push(Shift::stated(stated, ellipsoid).map_err(unsound)?);
        }
        Ok(Self { plane, shifts, is_global, is_astray: false })
    }

    /// The best that holds at a place, or else the nearest.
    fn shift_at(&self, place: [f64; 2]) -> Option<&Shift> {
        match &self.shifts[..] {
            [only] => Some(only),
            all => all
                .iter()
                .map(|shift| (shift.distance(place), shift))
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|best| best.1),
        }
    }

    pub fn settle(&mut self, point: [f64; 2]) {
        if let Some(place) = self.plane.unproject(point) {
            self.shifts = self.shift_at(place).into_iter().cloned().collect();
            self.is_astray = self.shifts.iter().any(|shift| shift.distance(place) > REACH);
        }
    }

    pub fn lacks_shift(&self) -> bool {
        (self.shifts.is_empty() || self.is_astray) && !self.is_global
    }

    fn shifted(&self, place: [f64; 2], way: fn(&BothWays, [f64; 2]) -> Option<[f64; 2]>) -> Option<[f64; 2]> {
        self.shift_at(place).map_or(Some(place), |shift| shift.apply(place, way))
    }

    pub fn forward(&self, point: [f64; 2]) -> Option<[f64; 2]> {
        self.shifted(self.plane.unproject(point)?, BothWays::forward)
    }

    pub fn back(&self, place: [f64; 2]) -> Option<[f64; 2]> {
        self.plane.project(self.shifted(place, BothWays::back)?)
    }
}
