//! Which of a file's grids holds the heights.

use netcdf_reader::{NcType, NcVariable};

use super::attributes::text;
use super::cells::Container;
use crate::message::{Message, Setting, advise};
use crate::{Error, ReadOptions, Result};

/// The usual names and standard names of heights.
const HEIGHTS: &[&str] = &[
    "z",
    "elevation",
    "elev",
    "height",
    "altitude",
    "topo",
    "topography",
    "bathymetry",
    "depth",
    "dem",
    "surface_altitude",
    "height_above_mean_sea_level",
    "height_above_reference_ellipsoid",
];

/// How many grids a variable holds, as for several times.
fn layers(variable: &NcVariable) -> u64 {
    variable.dimensions.iter().rev().skip(2).fold(1, |count, dimension| count.saturating_mul(dimension.size))
}

/// A variable and one of its layers. The layers of all the variables, in the file's order, are its bands.
pub(super) fn choose<'a>(
    file: &'a Container,
    options: &ReadOptions,
    notes: &mut Vec<Message>,
) -> Result<(&'a NcVariable, u64)> {
    let all = file.variables()?;
    let lists = all.iter().flat_map(|variable| ["bounds", "coordinates"].map(|name| text(variable, name)));
    let places = lists.flatten().collect::<Vec<_>>().join(" ");
    let is_grid = |variable: &&NcVariable| {
        variable.dimensions.len() >= 2
            && layers(variable) > 0
            && variable.dtype.is_primitive()
            && !matches!(variable.dtype, NcType::Char | NcType::String)
            && !places.split_whitespace().any(|name| name == variable.name)
    };
    let grids: Vec<_> = all.iter().filter(is_grid).collect();
    let mut bands = 0_u64;
    let mut number = |grid: &&NcVariable| {
        let first = bands.saturating_add(1);
        bands = bands.saturating_add(layers(grid));
        first..=bands
    };
    let numbered: Vec<_> = grids.iter().map(|grid| (*grid, number(grid))).collect();
    let list = numbered.iter().map(|(grid, bands)| match bands.clone().into_inner() {
        (first, last) if first == last => format!("{first} is {}", grid.name),
        (first, last) => format!("{first} to {last} are {}", grid.name),
    });
    let list = list.collect::<Vec<_>>().join(", ");
    let is_height = |grid: &&NcVariable| {
        let names = [Some(grid.name.to_lowercase()), text(grid, "standard_name")];
        names.iter().flatten().any(|name| HEIGHTS.contains(&&**name))
    };
    let heights: Vec<_> = grids.iter().copied().filter(is_height).collect();
    let choose = advise("choose with ", Setting::BAND, &format!(": {list}"));
    match (options.band, &heights[..]) {
        _ if bands == 0 => Err(file.unsupported("NetCDF or HDF5 with no grid in its root group")),
        (Some(band), _) => {
            let found = numbered.iter().find(|(_, bands)| bands.contains(&(band as u64)));
            let none = || Error::new(file.path(), format!("there is no band {band}"), choose);
            found.map(|(grid, bands)| (*grid, band as u64 - bands.start())).ok_or_else(none)
        }
        _ if bands == 1 => Ok((grids[0], 0)),
        (_, [only]) if layers(only) == 1 => {
            notes.push(
                Message::from(format!("of its {bands} grids, {} is read; or ", only.name)).text(choose),
            );
            Ok((only, 0))
        }
        _ => Err(Error::new(file.path(), format!("it holds {bands} grids"), choose)),
    }
}
