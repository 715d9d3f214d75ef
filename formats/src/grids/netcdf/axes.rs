//! Where the cells lie.

use netcdf_reader::{NcDimension, NcType, NcVariable};
use tinz::Georef;

use super::attributes::{metres_in, number, text};
use super::cells::Container;
use crate::crs::units;
use crate::raster::flat::checked_size;
use crate::{Crs, Error, Result};

/// An axis is read whole. The equator has fewer cells than this of 3 m.
const MAX_COORDINATES: u64 = 1 << 24;
/// How far, in cells, a coordinate may lie from its even place. They are often rounded decimals.
const TOLERANCE: f64 = 0.02;

/// The centres of the cells along one axis, in the file's order.
pub(super) struct Axis {
    first: f64,
    pub step: f64,
    pub count: u32,
}

impl Axis {
    /// Coordinates are the centres of the cells, in pixel and in gridline registration alike.
    fn of(file: &Container, variable: &NcVariable, count: u32) -> Result<Self> {
        let is_single = variable.dtype == NcType::Float;
        let (scale, offset) = (number(variable, "scale_factor"), number(variable, "add_offset"));
        let unpack = |value: f64| value * scale.unwrap_or(1.0) + offset.unwrap_or(0.0);
        let values = file.start_of(variable, count.into())?;
        // The shortest decimal of a single is more likely what was meant than its binary digits are.
        let meant =
            |value: f64| if is_single { (value as f32).to_string().parse().unwrap_or(value) } else { value };
        let [first, last] = [values[0], values[values.len() - 1]].map(meant).map(unpack);
        let step = (last - first) / f64::from(count - 1);
        let rounding = if is_single { first.abs().max(last.abs()) * f64::from(f32::EPSILON) } else { 0.0 };
        let slack = TOLERANCE * step.abs() + rounding;
        if !values
            .iter()
            .zip(0..)
            .all(|(&value, k)| (unpack(value) - first - f64::from(k) * step).abs() <= slack)
        {
            let cause = format!("the coordinates in {} are not evenly spaced", variable.name);
            return Err(Error::new(file.path(), cause, "resample it, as with `gdalwarp` or `gmt grdsample`"));
        }
        Ok(Self { first, step, count })
    }

    /// The outer edges of the lowest and the highest cell.
    fn edges(&self) -> [f64; 2] {
        let (last, half) = (self.first + self.step * f64::from(self.count - 1), self.step.abs() / 2.0);
        [self.first.min(last) - half, self.first.max(last) + half]
    }
}

pub(super) struct Plan {
    pub x: Axis,
    pub y: Axis,
    /// Whether y changes faster than x in the file.
    pub by_columns: bool,
    pub in_degrees: bool,
    /// The metres in a unit of the coordinates, if the file says.
    pub unit: Option<f64>,
}

/// Whether an axis is longitude or latitude, by any of the ways in which files say so.
fn is_angle(axis: &NcVariable, direction: char, names: [&str; 2]) -> bool {
    let unit = text(axis, "units").unwrap_or_default().to_lowercase();
    let heading = unit.strip_prefix("degree").map(|rest| rest.trim_start_matches(['s', '_', ' ']));
    let labels = [Some(axis.name.clone()), text(axis, "standard_name")];
    heading.is_some_and(|heading| heading.starts_with(direction))
        || (metres_in(&unit).is_none()
            && labels.iter().flatten().any(|label| names.contains(&&*label.to_lowercase())))
}

fn is_longitude(axis: &NcVariable) -> bool {
    is_angle(axis, 'e', ["lon", "longitude"])
}

fn is_latitude(axis: &NcVariable) -> bool {
    is_angle(axis, 'n', ["lat", "latitude"])
}

fn is_along(axis: &NcVariable, letter: &str, word: &str) -> bool {
    let labels = [Some(axis.name.clone()), text(axis, "axis"), text(axis, "standard_name")];
    let names = [letter, word, &format!("projection_{letter}_coordinate")];
    labels.iter().flatten().any(|label| names.contains(&&*label.to_lowercase()))
}

fn is_x(axis: &NcVariable) -> bool {
    is_longitude(axis) || (!is_latitude(axis) && is_along(axis, "x", "easting"))
}

fn is_y(axis: &NcVariable) -> bool {
    is_latitude(axis) || (!is_longitude(axis) && is_along(axis, "y", "northing"))
}

/// The variable that is named after a dimension, or else one along it that says it is a coordinate.
fn coordinates<'a>(file: &'a Container, dimension: &NcDimension) -> Result<&'a NcVariable> {
    let is_along =
        |variable: &&NcVariable| matches!(&variable.dimensions[..], [only] if only.name == dimension.name);
    let mut along = file.variables()?.iter().filter(is_along);
    let named = along.clone().find(|variable| variable.name == dimension.name);
    let axis = named.or_else(|| along.find(|variable| is_x(variable) || is_y(variable)));
    let is_time = |axis: &NcVariable| text(axis, "units").is_some_and(|unit| unit.contains(" since "));
    axis.filter(|axis| !is_time(axis)).ok_or_else(|| {
        file.unsupported(&format!("NetCDF or HDF5 with no positions along its dimension {}", dimension.name))
    })
}

impl Plan {
    /// Of a variable with at least two dimensions.
    pub fn of(file: &Container, grid: &NcVariable) -> Result<Self> {
        let [slow, fast] = [2, 1].map(|back| &grid.dimensions[grid.dimensions.len() - back]);
        if [slow, fast].iter().any(|side| !(2..=MAX_COORDINATES).contains(&side.size)) {
            let cause = format!(
                "it has {} x {} cells, but each side must count 2 to {MAX_COORDINATES}",
                fast.size, slow.size
            );
            return Err(Error::new(file.path(), cause, "cut out another part of it"));
        }
        let mut axes =
            [(coordinates(file, fast)?, fast.size as u32), (coordinates(file, slow)?, slow.size as u32)];
        let by_columns = is_y(axes[0].0) || is_x(axes[1].0);
        if by_columns {
            axes.reverse();
        }
        let [(x, columns), (y, rows)] = axes;
        let is_curved = text(grid, "coordinates").is_some_and(|names| {
            names
                .split_whitespace()
                .filter_map(|name| file.variable(name))
                .any(|other| other.dimensions.len() > 1)
        });
        let unit = text(x, "units").and_then(|unit| metres_in(&unit));
        let in_degrees = is_longitude(x) && is_latitude(y);
        // Where only a position for each cell places a grid, its own axes are mere counters.
        if is_y(x)
            || is_x(y)
            || (is_curved && !in_degrees && unit.is_none() && text(grid, "grid_mapping").is_none())
        {
            return Err(file.unsupported("NetCDF whose last two dimensions are not x and y"));
        }
        Ok(Self { x: Axis::of(file, x, columns)?, y: Axis::of(file, y, rows)?, by_columns, in_degrees, unit })
    }

    /// GMT's old layout has the rows from north to south in one long variable, and their extent in others.
    pub fn of_old_gmt(file: &Container) -> Result<Option<(&NcVariable, Self)>> {
        let list = |name| file.variable(name).filter(|variable| variable.dimensions.len() == 1);
        let [Some(z), Some(size), Some(x), Some(y)] = ["z", "dimension", "x_range", "y_range"].map(list)
        else {
            return Ok(None);
        };
        let pair = |variable| file.start_of(variable, 2).map(|values| [values[0], values[1]]);
        let [columns, rows] = checked_size(file.path(), pair(size)?)?;
        if u64::from(columns) * u64::from(rows) != z.dimensions[0].size {
            return Err(Error::damaged(file.path(), format!("z does not have {columns} x {rows} cells")));
        }
        // In pixel registration the extent is that of the cells, and otherwise that of their centres.
        let inset = if number(z, "node_offset") == Some(1.0) { 0.5 } else { 0.0 };
        let axis = |[from, to]: [f64; 2], count: u32| {
            let step = (to - from) / (f64::from(count - 1) + 2.0 * inset);
            Axis { first: from + inset * step, step, count }
        };
        let ([south, north], in_degrees) = (pair(y)?, is_longitude(x) && is_latitude(y));
        let unit = text(x, "units").and_then(|unit| metres_in(&unit));
        Ok(Some((
            z,
            Self {
                x: axis(pair(x)?, columns),
                y: axis([north, south], rows),
                by_columns: false,
                in_degrees,
                unit,
            },
        )))
    }

    /// The length of the file's lines, and their number.
    pub fn stored_size(&self) -> [u32; 2] {
        if self.by_columns { [self.y.count, self.x.count] } else { [self.x.count, self.y.count] }
    }

    /// North up, and in the units of the CRS.
    pub fn georef(&self, crs: Option<String>) -> Georef {
        let theirs = crs.as_deref().and_then(|text| Crs::parse(text).ok()?.metres_per_unit());
        let scale = self.unit.zip(theirs).filter(|&(own, theirs)| !units::is_near(own, theirs));
        let scale = scale.map_or(1.0, |(own, theirs)| own / theirs);
        let ([west, _], [_, north]) = (self.x.edges(), self.y.edges());
        let west = if self.in_degrees && west + self.x.step.abs() > 180.0 { west - 360.0 } else { west };
        let mut georef =
            Georef::new([west, self.x.step.abs(), 0.0, north, 0.0, -self.y.step.abs()].map(|n| n * scale));
        // Nobody measures heights in kilometres because the map is.
        georef.height_unit = (crs.is_none() && self.unit == Some(1000.0)).then_some(1.0);
        georef.crs = crs.or_else(|| units::local_crs(self.unit.filter(|&unit| unit != 1.0)?));
        georef
    }
}
