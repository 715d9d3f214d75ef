//! Evenly spaced positions along a line.

use tinz::Header;
use tinz_formats::Crs;

use crate::error::{Result, refuse, say};
use crate::measure::{metres_per_unit, round_step};
use crate::observer::Observer;

/// They are all held in memory, at about 80 bytes each.
const MAX_STATIONS: f64 = 5e6;

/// The corners of a line that is straight in the terrain's coordinates.
pub struct Route(pub Vec<[f64; 2]>);

/// The metres between a grid's cells, or on average between the vertices of anything else.
fn spacing(header: &Header, crs: Option<&Crs>) -> f64 {
    let [west, south, east, north] = header.georef().bounds(header.window());
    let [x, y, _] = metres_per_unit(crs, south.midpoint(north));
    let samples = if header.is_grid() { header.window().cells() as u64 } else { header.finest().vertices };
    ((east - west) * x * (north - south) * y / samples.max(1) as f64).sqrt()
}

impl Route {
    /// The positions and distances of every corner, and of every multiple of `step` from the start.
    pub fn stations(
        &self,
        header: &Header,
        crs: Option<&Crs>,
        step: Option<f64>,
        observer: &dyn Observer,
    ) -> Result<(Vec<[f64; 2]>, Vec<f64>)> {
        let legs = self.0.windows(2).map(|leg| {
            let [x, y, _] = metres_per_unit(crs, leg[0][1].midpoint(leg[1][1]));
            (leg[0], leg[1], libm::hypot((leg[1][0] - leg[0][0]) * x, (leg[1][1] - leg[0][1]) * y))
        });
        let total: f64 = legs.clone().map(|(.., length)| length).sum();
        if !total.is_finite() {
            refuse!("the profile goes beyond the terrain's CRS; check its positions");
        }
        let step = step.unwrap_or_else(|| {
            let step = round_step((spacing(header, crs) / 2.0).max(total / 1e5));
            observer.note(say!("no " [step] " given, so using {step}"));
            step
        });
        if total / step > MAX_STATIONS {
            let least = round_step(total / MAX_STATIONS);
            refuse!("that step gives over {MAX_STATIONS} samples; give " [step = least] " or more");
        }
        let (mut stations, mut start) = (vec![(self.0[0], 0.0)], 0.0);
        for (from, to, length) in legs.filter(|&(.., length)| length > 0.0) {
            // A multiple that only rounding keeps from a corner is that corner.
            let multiples = (start / step + 1e-6) as u64 + 1..((start + length) / step - 1e-6).ceil() as u64;
            stations.extend(multiples.map(|k| k as f64 * step).map(|distance| {
                ([0, 1].map(|k| from[k] + (to[k] - from[k]) * (distance - start) / length), distance)
            }));
            start += length;
            stations.push((to, start));
        }
        Ok(stations.into_iter().unzip())
    }
}
