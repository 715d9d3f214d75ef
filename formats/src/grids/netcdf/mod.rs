//! NetCDF grids, classic or NetCDF-4: those that follow the CF conventions, and GMT's old layout.

mod attributes;
mod axes;
mod cells;
mod choice;
mod mapping;

use std::path::Path;

use netcdf_reader::{NcAttrValue, NcType, NcVariable};
use tinz::{Georef, Window};

use crate::message::{Message, Setting, advise};
use crate::raster::sample::SampleType;
use crate::raster::{blank, check_position};
use crate::{Crs, Raster, ReadOptions, Result};
use attributes::{number, numbers, text};
use axes::Plan;
use cells::{Cells, Container};

struct NetCdf {
    cells: Cells,
    plan: Plan,
    missing: Missing,
    georef: Georef,
    messages: Vec<Message>,
}

pub(super) fn open(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    let (file, mut notes) = (Container::open(path)?, Vec::new());
    let (variable, layer, plan) = match Plan::of_old_gmt(&file)? {
        Some((variable, plan)) => (variable, options.band_index(path, 1)? as u64, plan),
        None => {
            let (variable, layer) = choice::choose(&file, options, &mut notes)?;
            (variable, layer, Plan::of(&file, variable)?)
        }
    };
    let crs = match options.crs.clone() {
        None => mapping::crs(&file, variable, &plan, &mut notes),
        given => given,
    };
    let mut georef = plan.georef(crs);
    check_position(path, georef.transform)?;
    scale_heights(variable, &mut georef, options, &mut notes);
    let missing = Missing::of(variable, options);
    georef.nodata = missing.declared;
    let (variable, stored) = (variable.clone(), plan.stored_size());
    let cells = Cells::new(file, &variable, layer, stored, options)?;
    let name = |note| Message::from(format!("{}: ", path.display())).text(note);
    Ok(Box::new(NetCdf { cells, plan, missing, georef, messages: notes.into_iter().map(name).collect() }))
}

fn scale_heights(
    variable: &NcVariable,
    georef: &mut Georef,
    options: &ReadOptions,
    notes: &mut Vec<Message>,
) {
    let (name, positive) = (&variable.name, text(variable, "positive"));
    let is_down = positive.as_deref().is_some_and(|way| way.eq_ignore_ascii_case("down"));
    // Under a CRS that counts depths, they must stay depths.
    let in_depths =
        georef.crs.as_deref().is_some_and(|text| Crs::parse(text).is_ok_and(|crs| crs.is_depth()));
    let sign = if is_down && !in_depths { -1.0 } else { 1.0 };
    georef.z_scale = sign * number(variable, "scale_factor").unwrap_or(1.0);
    georef.z_offset = number(variable, "add_offset").map_or(0.0, |offset| sign * offset + 0.0);
    let unit = text(variable, "units");
    georef.height_unit = unit.as_deref().and_then(attributes::metres_in).or(georef.height_unit);
    if options.z_scale.is_some() {
        return;
    }
    if let Some(unit) = unit.filter(|unit| attributes::metres_in(unit).is_none()) {
        let cause = format!("{name} is in {unit:?}, which is no known length; if need be, convert it with ");
        notes.push(advise(&cause, Setting::Z_SCALE, ""));
    }
    let names = [Some(name.clone()), text(variable, "standard_name")];
    if positive.is_none()
        && !in_depths
        && names.iter().flatten().any(|name| name.to_lowercase().contains("depth"))
    {
        let cause =
            format!("{name} does not say which way is positive, and is read as heights; for depths give ");
        notes.push(Message::from(cause).set_to(Setting::Z_SCALE, -1));
    }
}

/// Which samples are no heights.
struct Missing {
    kind: SampleType,
    /// What a negative sample lacks, where a signed type stands in for an unsigned one.
    wrap: f64,
    declared: Option<f64>,
    markers: Vec<f64>,
    valid: [f64; 2],
}

impl Missing {
    fn of(variable: &NcVariable, options: &ReadOptions) -> Self {
        // What the library leaves in cells that were never written. Every value of a byte may be meant.
        let (kind, unwritten) = match variable.dtype {
            NcType::Short => (SampleType::I16, Some(-32767.0)),
            NcType::UShort => (SampleType::U16, Some(65535.0)),
            NcType::Int => (SampleType::I32, Some(-2_147_483_647.0)),
            NcType::UInt => (SampleType::U32, Some(u32::MAX.into())),
            NcType::Int64 => (SampleType::I64, Some(i64::MIN as f64)),
            NcType::UInt64 => (SampleType::U64, Some(u64::MAX as f64)),
            NcType::Float => (SampleType::F32, Some(9.969_209_968_386_869e36)),
            NcType::Double => (SampleType::F64, Some(9.969_209_968_386_869e36)),
            _ => (SampleType::I8, None),
        };
        let is_whole = !matches!(kind, SampleType::F32 | SampleType::F64);
        let is_unsigned =
            is_whole && text(variable, "_Unsigned").is_some_and(|is| is.eq_ignore_ascii_case("true"));
        let wrap = if is_unsigned { (1_u128 << (8 * kind.bytes())) as f64 } else { 0.0 };
        let sample = |value: f64| kind.marker(if value < 0.0 { value + wrap } else { value });
        let mut markers = match options.nodata {
            Some(given) => vec![given],
            None => [numbers(variable, "_FillValue"), numbers(variable, "missing_value")].concat(),
        };
        let declared = markers.first().copied().map(sample);
        markers.extend(unwritten.filter(|_| number(variable, "_FillValue").is_none()));
        // Fractional limits on packed samples are in unpacked units, against the conventions.
        let limits = |name| match variable.attribute(name).map(|attribute| &attribute.value) {
            Some(NcAttrValue::Floats(_) | NcAttrValue::Doubles(_)) if is_whole => Vec::new(),
            _ => numbers(variable, name).into_iter().map(sample).collect(),
        };
        let valid = limits("valid_range").try_into().unwrap_or_else(|_| {
            [("valid_min", f64::MIN), ("valid_max", f64::MAX)]
                .map(|(name, none)| limits(name).pop().unwrap_or(none))
        });
        Self { kind, wrap, declared, markers: markers.into_iter().map(sample).collect(), valid }
    }

    fn clear(&self, samples: &mut [f64]) {
        for z in samples.iter_mut() {
            *z += if *z < 0.0 { self.wrap } else { 0.0 };
            *z = if *z < self.valid[0] || *z > self.valid[1] { f64::NAN } else { *z };
        }
        self.kind.clear_missing(None, samples);
        self.markers.iter().for_each(|&marker| self.kind.clear_missing(Some(marker), samples));
    }
}

impl Raster for NetCdf {
    fn width(&self) -> u32 {
        self.plan.x.count
    }

    fn height(&self) -> u32 {
        self.plan.y.count
    }

    fn georef(&self) -> &Georef {
        &self.georef
    }

    fn messages(&self) -> Vec<Message> {
        self.messages.clone()
    }

    /// North is up and east is right, however the file is ordered.
    fn read(&self, window: Window) -> Result<Vec<f64>> {
        let mut out = blank(self.cells.path(), window, self.width(), self.height())?;
        if out.is_empty() {
            return Ok(out);
        }
        let Window { mut x, mut y, width, height } = window;
        let (from_east, from_south) = (self.plan.x.step < 0.0, self.plan.y.step > 0.0);
        x = if from_east { self.width() - x - width } else { x };
        y = if from_south { self.height() - y - height } else { y };
        let stored = self.cells.read(match self.plan.by_columns {
            true => Window { x: y, y: x, width: height, height: width },
            false => Window { x, y, width, height },
        })?;
        let (width, height) = (width as usize, height as usize);
        let [across, down] = if self.plan.by_columns { [height, 1] } else { [1, width] };
        for (row, line) in out.chunks_mut(width).enumerate() {
            let start = down * if from_south { height - 1 - row } else { row };
            line.iter_mut().zip(stored[start..].iter().step_by(across)).for_each(|(to, z)| *to = *z);
            if from_east {
                line.reverse();
            }
        }
        self.missing.clear(&mut out);
        Ok(out)
    }
}
