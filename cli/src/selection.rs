//! The flags that choose part of a terrain, or place it.

use tinz::Detail;
use tinz_formats::Crs;

use crate::advice::spell;

#[derive(clap::Args)]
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
    pub choice: LevelChoice,

    /// If the file is cut or damaged, use what is sound
    #[arg(long)]
    pub partial: bool,
}

impl LevelChoice {
    /// The level asked for, if one is.
    pub fn detail(&self) -> Option<Detail> {
        self.level.map(Detail::Level).or(self.max_error.map(Detail::Within))
    }
}

impl LevelArgs {
    /// The level asked for or else the last, and whether what is sound of it will do.
    pub fn or_finest(&self) -> (Detail, bool) {
        (self.choice.detail().unwrap_or_default(), self.partial)
    }
}

#[derive(clap::Args)]
pub struct BoxArgs {
    /// Use only this box, in the terrain's own coordinates or with --wgs84
    #[arg(long, value_name = "W,S,E,N", value_parser = world_box, allow_hyphen_values = true)]
    pub bbox: Option<[f64; 4]>,

    /// The positions given are longitude and latitude in WGS 84, not the terrain's own coordinates
    #[arg(long)]
    pub wgs84: bool,
}

#[derive(clap::Args)]
pub struct CrsArgs {
    /// Take the coordinates to be in this CRS (EPSG:n, EPSG:n+v or WKT), whatever the file says
    #[arg(long, value_parser = known_crs)]
    pub crs: Option<String>,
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

pub fn known_crs(text: &str) -> Result<String, String> {
    Crs::parse(text).map(|_| text.trim().to_owned()).map_err(|error| spell(&error.message()))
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

pub fn world_box(text: &str) -> Result<[f64; 4], String> {
    let bbox @ [west, south, east, north] = numbers(text)?;
    if west < east && south < north {
        Ok(bbox)
    } else {
        Err("west must be below east, and south below north".into())
    }
}
