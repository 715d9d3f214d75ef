//! The flags that choose part of a terrain, or place it.

use anyhow::{Context, Result, bail};
use tinz::{Header, Window};
use tinz_formats::{Crs, UnknownCrs};

use crate::report::bound;
use crate::terrain::Terrain;

#[derive(clap::Args, Default, PartialEq)]
pub struct LevelChoice {
    /// Use the coarsest level within this vertical error
    #[arg(short = 'e', long, value_name = "E", value_parser = non_negative, allow_negative_numbers = true, conflicts_with = "level")]
    max_error: Option<f64>,

    /// Use this level; 0 is the coarsest [default: the last]
    #[arg(long, value_name = "K")]
    level: Option<usize>,
}

#[derive(clap::Args)]
pub struct LevelArgs {
    #[command(flatten)]
    choice: LevelChoice,

    /// If the file is cut or damaged, use what is sound
    #[arg(long)]
    partial: bool,
}

impl LevelChoice {
    /// The number of the level asked for.
    pub fn choose(&self, terrain: &Terrain) -> Result<usize> {
        let (name, header) = (&terrain.name, terrain.header());
        let last = header.levels().len() - 1;
        Ok(match (self.level, self.max_error) {
            (Some(level), _) if level > last => {
                bail!("{name}: there is no level {level}; choose one from 0 to {last}")
            }
            (Some(level), _) => level,
            (None, Some(error)) => header.level_within(error).with_context(|| {
                let best = bound(header.finest().max_error);
                format!(
                    "{name}: no level is within {error}; ask for {best} or more, or encode the source again"
                )
            })?,
            (None, None) => last,
        })
    }
}

impl LevelArgs {
    /// Loads the levels asked for, and returns the number of the last.
    pub fn load(&self, terrain: &mut Terrain) -> Result<usize> {
        self.load_or(terrain, terrain.header().levels().len() - 1)
    }

    /// As [`load`](Self::load), with the level to use if none was asked for.
    pub fn load_or(&self, terrain: &mut Terrain, default: usize) -> Result<usize> {
        let asked = self.choice.level.is_some() || self.choice.max_error.is_some();
        let level = if asked { self.choice.choose(terrain)? } else { default };
        terrain.partial = self.partial;
        Ok(terrain.load(level + 1)? - 1)
    }
}

#[derive(clap::Args)]
pub struct BoxArgs {
    /// Use only this box, in the terrain's own coordinates
    #[arg(long, value_name = "W,S,E,N", value_parser = world_box, allow_hyphen_values = true)]
    bbox: Option<[f64; 4]>,
}

impl BoxArgs {
    /// The cells of the box, if one was given.
    pub fn window(&self, terrain: &mut Terrain) -> Result<Option<Window>> {
        terrain.sparse = self.bbox.is_some();
        let (georef, all) = (terrain.header().georef(), terrain.header().window());
        let window = |bbox| {
            georef.window_of(bbox, all).with_context(|| {
                let [west, south, east, north] = georef.bounds(all);
                format!(
                    "{}: the box misses the terrain; choose one within {west},{south},{east},{north}",
                    terrain.name
                )
            })
        };
        self.bbox.map(window).transpose()
    }
}

#[derive(clap::Args)]
pub struct CrsArgs {
    /// Take the coordinates to be in this CRS (EPSG:n, EPSG:n+v or WKT), whatever the file says
    #[arg(long, value_parser = known_crs)]
    crs: Option<String>,
}

impl CrsArgs {
    pub fn is_given(&self) -> bool {
        self.crs.is_some()
    }

    /// The CRS given, or else the terrain's own.
    pub fn text<'a>(&'a self, header: &'a Header) -> Option<&'a str> {
        self.crs.as_deref().or(header.georef().crs.as_deref())
    }

    /// The same, if it is understood. Fails if the terrain cannot lie in the one given.
    pub fn parsed(&self, terrain: &Terrain) -> Result<Option<Crs>> {
        let (header, georef) = (terrain.header(), terrain.header().georef());
        let crs = self.text(header).and_then(|text| Crs::parse(text).ok());
        let [_, south, _, north] = georef.bounds(header.window());
        // A quarter turn is 100 in grads.
        if self.is_given()
            && crs.as_ref().is_some_and(Crs::is_geographic)
            && south.abs().max(north.abs()) > 100.0
        {
            bail!(
                "{}: y runs from {south} to {north}, which are not latitudes; give its own CRS with --crs",
                terrain.name
            );
        }
        Ok(crs.map(|crs| crs.with_height_unit(georef.height_unit)))
    }
}

pub fn finite(text: &str) -> Result<f64, String> {
    text.trim()
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
        .ok_or_else(|| format!("`{text}` is not a number"))
}

/// A number of bytes, which may end in k or M.
pub fn bytes(text: &str) -> Result<f64, String> {
    let units = [('k', 1e3), ('K', 1e3), ('M', 1e6)];
    let scaled = units.iter().find_map(|&(suffix, unit)| Some((text.strip_suffix(suffix)?, unit)));
    let (number, unit) = scaled.unwrap_or((text, 1.0));
    Some(finite(number)? * unit)
        .filter(|&bytes| bytes >= 1.0)
        .ok_or_else(|| "it must be at least 1 byte".into())
}

fn known_crs(text: &str) -> Result<String, UnknownCrs> {
    Crs::parse(text).map(|_| text.trim().to_owned())
}

pub fn non_negative(text: &str) -> Result<f64, String> {
    finite(text)
        .and_then(|value| if value >= 0.0 { Ok(value.abs()) } else { Err("it must be 0 or more".into()) })
}

pub fn positive(text: &str) -> Result<f64, String> {
    finite(text).and_then(|value| if value > 0.0 { Ok(value) } else { Err("it must be more than 0".into()) })
}

/// `N` numbers with commas between them.
pub fn numbers<const N: usize>(text: &str) -> Result<[f64; N], String> {
    let values = text.split(',').map(finite).collect::<Result<Vec<_>, _>>()?;
    values.try_into().map_err(|_| format!("give {N} numbers with commas between them"))
}

fn world_box(text: &str) -> Result<[f64; 4], String> {
    let bbox @ [west, south, east, north] = numbers(text)?;
    if west < east && south < north {
        Ok(bbox)
    } else {
        Err("west must be below east, and south below north".into())
    }
}
