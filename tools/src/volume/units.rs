//! The one unit in which two terrains are compared.

use tinz_formats::Crs;

use crate::error::{Result, fail, say};
use crate::measure::{is_same_plane, looks_like_degrees, rounding};
use crate::terrain::Opened;

/// Over this many metres of latitude, the area of a unit square is as good as linear.
const BAND_METRES: f64 = 20_000.0;

/// The unit of length of a [`VolumeReport`](crate::VolumeReport).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LengthUnit {
    /// Also for degrees, for mixed units, and for any unit that is not listed.
    Metre,
    /// The international foot.
    Foot,
    /// The US survey foot.
    SurveyFoot,
    /// With no CRS: whatever x, y and the heights are in.
    Unknown,
}

impl LengthUnit {
    /// Its name in the plural, to follow "square" or "cubic".
    ///
    /// ```
    /// assert_eq!(tinz_tools::LengthUnit::Foot.name(), "feet");
    /// ```
    pub fn name(self) -> &'static str {
        match self {
            Self::Metre => "metres",
            Self::Foot => "feet",
            Self::SurveyFoot => "US survey feet",
            Self::Unknown => "units",
        }
    }

    /// Its length, if that is known.
    pub fn metres(self) -> Option<f64> {
        match self {
            Self::Metre => Some(1.0),
            Self::Foot => Some(0.3048),
            Self::SurveyFoot => Some(1200.0 / 3937.0),
            Self::Unknown => None,
        }
    }
}

/// From the terrains' coordinates to the report's unit.
pub struct Scale {
    pub unit: LengthUnit,
    pub crs: Option<Crs>,
    /// For each terrain, the rise in a unit of its heights.
    pub rises: Vec<f64>,
    /// If areas depend on y: how much of it may be taken at once.
    pub band: Option<f64>,
    /// A difference up to this is only rounding.
    pub rounding: f64,
    area: f64,
}

fn is_same(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() < 1e-7
}

impl Scale {
    /// Fails if the terrains are in different systems.
    pub fn of(terrains: &[Opened]) -> Result<Self> {
        let systems = terrains.iter().map(Opened::crs).collect::<Result<Vec<_>>>()?;
        if let [a, b] = terrains {
            check_alike([a, b], &systems)?;
        }
        let (first, crs) = (&terrains[0], systems.iter().flatten().next().cloned());
        let height_unit = |terrain: &Opened| terrain.header().georef().height_unit;
        let rise = |(terrain, own): (&Opened, &Option<Crs>)| match (own, &crs, height_unit(terrain)) {
            (Some(own), ..) | (None, Some(own), None) => own.rise_per_height_unit(),
            (None, Some(other), Some(metres)) => metres.copysign(other.rise_per_height_unit()),
            (None, None, metres) => metres.zip(height_unit(first)).map_or(1.0, |(own, first)| own / first),
        };
        let mut rises: Vec<_> = terrains.iter().zip(&systems).map(rise).collect();
        let plan = crs.as_ref().and_then(Crs::metres_per_unit);
        let is_all = |metres: f64| {
            plan.is_some_and(|plan| is_same(plan, metres))
                && rises.iter().all(|rise| is_same(rise.abs(), metres))
        };
        let feet = [LengthUnit::Foot, LengthUnit::SurveyFoot]
            .into_iter()
            .find(|unit| unit.metres().is_some_and(is_all));
        let unit = if crs.is_some() { feet.unwrap_or(LengthUnit::Metre) } else { LengthUnit::Unknown };
        let is_converted = plan.iter().chain(&rises).any(|metres| metres.abs() != 1.0);
        match unit {
            LengthUnit::Metre if is_converted => {
                first.observer.note("lengths and heights in other units are converted to metres".into());
            }
            LengthUnit::Unknown if looks_like_degrees(first.header()) => first.warn(say!(
                "there is no CRS, and x and y look like degrees; if they are, give "[crs = "EPSG:4326"]
            )),
            LengthUnit::Unknown => first.observer.note(say!(
                "no CRS is known, so the units are those of x, y and the heights; " [crs] " names them"
            )),
            LengthUnit::Metre => {}
            _ => rises.iter_mut().for_each(|rise| *rise = rise.signum()),
        }
        let band = crs.as_ref().and_then(|crs| {
            let band = BAND_METRES / crs.metres_per_unit_at(0.0)[1];
            (crs.metres_per_unit_at(band) != crs.metres_per_unit_at(0.0)).then_some(band)
        });
        let area = plan.filter(|_| feet.is_none()).map_or(1.0, |metres| metres * metres);
        let rounding =
            terrains.iter().zip(&rises).map(|(terrain, rise)| rounding(terrain.header()) * rise.abs());
        Ok(Self { unit, crs, rounding: rounding.sum(), rises, band, area })
    }

    /// The area on the ground of a unit square at this y.
    pub fn area_at(&self, y: f64) -> f64 {
        match &self.crs {
            Some(crs) if self.band.is_some() => crs.metres_per_unit_at(y).iter().product(),
            _ => self.area,
        }
    }
}

fn check_alike(terrains @ [a, b]: [&Opened; 2], systems: &[Option<Crs>]) -> Result<()> {
    let (Some(first), Some(second)) = (a.crs_text(), b.crs_text()) else {
        if let Some(bare) = terrains.iter().find(|terrain| terrain.crs_text().is_none())
            && a.crs_text().or(b.crs_text()).is_some()
        {
            bare.warn("it has no CRS, so it is taken to be in that of the other terrain");
        }
        return Ok(());
    };
    let is_alike = match systems {
        _ if first == second => true,
        [Some(ours), Some(theirs)] => {
            // Vertical codes that differ in neither unit nor direction differ in their datum.
            let vertical = |text: &str| text.strip_prefix("EPSG:")?.split_once('+')?.1.parse::<u32>().ok();
            let codes_differ = vertical(first).zip(vertical(second)).is_some_and(|(a, b)| a != b);
            is_same_plane(ours, theirs)
                && !(codes_differ && ours.rise_per_height_unit() == theirs.rise_per_height_unit())
        }
        _ => false,
    };
    if !is_alike {
        let label = |text: &str| match text.char_indices().nth(40) {
            Some((end, _)) => format!("{}...", &text[..end]),
            None => text.into(),
        };
        let (a, b, first, second) = (&a.name, &b.name, label(first), label(second));
        fail!(
            "{a} and {b} have a different CRS, {first} and {second}; reproject one source and encode it again, \
             or if they are the same, name it with "[crs]
        );
    }
    Ok(())
}
