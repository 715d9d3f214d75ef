//! Several grids on one lattice, read as one.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use tinz::{Georef, Window};

use super::file::open_file;
use crate::crs::units::{borrowed, describe, is_near};
use crate::message::{Message, Setting, advise};
use crate::raster::recent::Recent;
use crate::raster::{MAX_SIDE, blank, rows};
use crate::{Crs, Error, Raster, ReadOptions, Result};

/// Windows come in rows, so a few open tiles serve a mosaic of any size.
const OPEN_TILES: usize = 16;
/// How far, in cells, a tile may lie from the lattice. Positions are often rounded decimals.
const TOLERANCE: f64 = 1e-3;

struct Tile {
    path: PathBuf,
    georef: Georef,
    window: Window,
    decimals: Option<u32>,
    warning: Option<Message>,
    /// The metres in a unit of its heights. With neither a unit nor a CRS, it has that of the others.
    unit: Option<f64>,
    /// The scale and offset that turn its samples into the mosaic's, if the tiles differ in those.
    conversion: Option<(f64, f64)>,
}

pub(super) struct Mosaic {
    /// By first row, then first column, then path, which is also their precedence.
    tiles: Vec<Tile>,
    tallest: u32,
    size: [u32; 2],
    georef: Georef,
    warnings: Vec<Message>,
    options: ReadOptions,
    open: Recent<Arc<dyn Raster>>,
}

impl Mosaic {
    /// `paths` are sorted, and at least one.
    pub fn open(paths: &[PathBuf], options: &ReadOptions) -> Result<Self> {
        let options = ReadOptions { one_of_many: true, ..options.clone() };
        let mut systems = HashMap::new();
        let open = |path: &PathBuf| Tile::open(path.clone(), &options, &mut systems);
        let mut tiles = paths.iter().map(open).collect::<Result<Vec<_>>>()?;
        let corners = tiles.iter().map(|tile| tile.corner_on(&tiles[0])).collect::<Result<Vec<_>>>()?;
        let least = [0, 1].map(|axis| corners.iter().map(|corner| corner[axis]).fold(0.0, f64::min));
        let mut size = [0, 0];
        for (tile, corner) in tiles.iter_mut().zip(corners) {
            let (window, x, y) = (&mut tile.window, corner[0] - least[0], corner[1] - least[1]);
            if (x + f64::from(window.width)).max(y + f64::from(window.height)) > f64::from(MAX_SIDE) {
                let cause = format!("with the other files it spans more than {MAX_SIDE} cells");
                return Err(Error::new(&tile.path, cause, "encode distant files apart"));
            }
            (window.x, window.y) = (x as u32, y as u32);
            size = [size[0].max(window.x + window.width), size[1].max(window.y + window.height)];
        }
        tiles.sort_by_key(|tile| (tile.window.y, tile.window.x));

        let mut georef = tiles[0].georef.clone();
        let (t, shift) = (&mut georef.transform, f64::from(tiles[0].window.x));
        (t[0], t[3]) = (t[0] - shift * t[1], t[3] - shift * t[4]);
        // One tile's marker may be a height in another.
        georef.nodata = georef.nodata.filter(|&own| tiles.iter().all(|t| t.georef.nodata == Some(own)));
        let converted = convert(&mut tiles, &mut georef);
        let tallest = tiles.iter().map(|tile| tile.window.height).max().unwrap_or(0);
        // One example of each kind is enough.
        let hides = |first: &Tile, second: &Tile| {
            let shared = first.window.intersection(&second.window).map_or(0, |shared| shared.cells());
            shared == first.window.cells().min(second.window.cells())
        };
        let twins = tiles.windows(2).find(|pair| hides(&pair[0], &pair[1])).map(|pair| {
            let [first, second] = [0, 1].map(|k| pair[k].path.display());
            format!("{first} and {second} cover the same ground, and the first counts; if one is not elevation, leave it out")
        });
        let warnings = tiles
            .iter()
            .find_map(|tile| tile.warning.clone())
            .into_iter()
            .chain(twins.into_iter().chain(converted).map(Message::from))
            .collect();
        Ok(Self { tiles, tallest, size, georef, warnings, options, open: Recent::new(OPEN_TILES) })
    }
}

/// Brings tiles that differ in their unit, scale or offset to one kind of height. Returns warnings if units
/// differ or are missing.
fn convert(tiles: &mut [Tile], georef: &mut Georef) -> Vec<String> {
    let other_than =
        |unit: f64| tiles.iter().find_map(|tile| Some((tile, tile.unit.filter(|&own| !is_near(own, unit))?)));
    let (mut unit, mut warning) = (tiles.iter().find_map(|tile| tile.unit), None);
    georef.height_unit = tiles.iter().find_map(|tile| tile.georef.height_unit);
    if unit.and_then(other_than).is_some() {
        // Outputs follow the CRS, so its unit is the one to have.
        let crs = georef.crs.as_deref().and_then(|text| Crs::parse(text).ok());
        let to = crs.map_or(1.0, |crs| crs.metres_per_height_unit());
        warning = other_than(to).map(|(tile, from)| {
            let (file, from, to) = (tile.path.display(), describe(from), describe(to));
            format!("the files mix units, so heights are converted to {to}; those of {file} are in {from}")
        });
        (unit, georef.height_unit) = (Some(to), Some(to));
    }
    let silent = tiles.iter().filter(|tile| tile.unit.is_none()).map(|tile| &tile.path);
    let guess = unit.and_then(|unit| borrowed(silent, unit));
    let scaling = |georef: &Georef| (georef.z_scale, georef.z_offset);
    if warning.is_some() || tiles.iter().any(|tile| scaling(&tile.georef) != scaling(georef)) {
        for tile in tiles {
            let ratio = tile
                .unit
                .zip(unit)
                .filter(|&(from, to)| !is_near(from, to))
                .map_or(1.0, |(from, to)| from / to);
            tile.conversion = Some((tile.georef.z_scale * ratio, tile.georef.z_offset * ratio));
            tile.decimals = None;
        }
        (georef.z_scale, georef.z_offset) = (1.0, 0.0);
    }
    warning.into_iter().chain(guess).collect()
}

impl Raster for Mosaic {
    fn width(&self) -> u32 {
        self.size[0]
    }

    fn height(&self) -> u32 {
        self.size[1]
    }

    fn georef(&self) -> &Georef {
        &self.georef
    }

    fn messages(&self) -> Vec<Message> {
        self.warnings.clone()
    }

    fn decimals(&self) -> Option<u32> {
        self.tiles.iter().try_fold(0, |most, tile| Some(most.max(tile.decimals?)))
    }

    fn read(&self, window: Window) -> Result<Vec<f64>> {
        let mut out = blank(&self.tiles[0].path, window, self.width(), self.height())?;
        let first = self.tiles.partition_point(|tile| tile.window.y + self.tallest <= window.y);
        let end = self.tiles.partition_point(|tile| tile.window.y < window.y + window.height);
        for index in first..end {
            let tile = &self.tiles[index];
            let Some(part) = tile.window.intersection(&window) else { continue };
            let raster = self.open.get(index, || open_file(&tile.path, &self.options).map(Arc::from))?;
            let mut samples =
                raster.read(Window { x: part.x - tile.window.x, y: part.y - tile.window.y, ..part })?;
            if let Some((scale, offset)) = tile.conversion {
                samples.iter_mut().for_each(|z| *z = *z * scale + offset);
            }
            for (from, to) in samples.chunks(part.width as usize).zip(rows(part, window)) {
                for (old, &new) in out[to].iter_mut().zip(from) {
                    *old = if old.is_nan() { new } else { *old };
                }
            }
        }
        Ok(out)
    }
}

impl Tile {
    /// `systems` holds each CRS that has been parsed, which is slow.
    fn open(
        path: PathBuf,
        options: &ReadOptions,
        systems: &mut HashMap<String, Option<Crs>>,
    ) -> Result<Self> {
        let raster = open_file(&path, options)?;
        let mut georef = raster.georef().clone();
        if georef.transform == Georef::unplaced(raster.height()).transform && georef.crs.is_none() {
            let cause = "it has no position, so it cannot be joined with other files";
            return Err(Error::new(&path, cause, "give it a world file, or encode it alone"));
        }
        let mut parse = |text: &Option<String>| {
            let text = text.as_ref()?;
            systems.entry(text.clone()).or_insert_with(|| Crs::parse(text).ok()).clone()
        };
        let stated = parse(&georef.crs).and_then(|crs| crs.stated_height_unit()).or(georef.height_unit);
        georef.crs = options.crs.clone().or(georef.crs);
        let unit = stated.or_else(|| Some(parse(&georef.crs)?.metres_per_height_unit()));
        Ok(Self {
            unit,
            conversion: None,
            path,
            georef,
            decimals: raster.decimals(),
            warning: raster.messages().into_iter().next(),
            window: Window { x: 0, y: 0, width: raster.width(), height: raster.height() },
        })
    }

    /// The column and row of this tile's first cell on the lattice of `base`.
    fn corner_on(&self, base: &Tile) -> Result<[f64; 2]> {
        let (own, other) = (&self.georef, &base.georef);
        let misfit = |cause: String| {
            let cause = format!("does not fit {}: {cause}", base.path.display());
            Err(Error::new(&self.path, cause, "bring them to one grid with `gdalwarp`, or encode them apart"))
        };
        let differs = |what: &str, show: &dyn Fn(&Georef) -> String| {
            misfit(format!("its {what} is {}, not {}", show(own), show(other)))
        };
        if own.crs != other.crs && !Crs::differ_in_height_unit(own.crs.as_deref(), other.crs.as_deref()) {
            let [own, other] = [own, other].map(|georef| georef.crs.as_deref().unwrap_or("unknown"));
            let cause = format!("does not fit {}: its CRS is {own}, not {other}", base.path.display());
            let remedy = advise(
                "reproject it with `gdalwarp`, or give ",
                Setting::CRS,
                " if one CRS is only spelled in two ways",
            );
            return Err(Error::new(&self.path, cause, remedy));
        }
        let place = |column, row| {
            let [x, y] = own.to_world(column, row);
            other.to_cell(x, y)
        };
        let near = |a: [f64; 2], b: [f64; 2]| (0..2).all(|k| (a[k] - b[k]).abs() <= TOLERANCE);
        let (width, height) = (f64::from(self.window.width), f64::from(self.window.height));
        let [x, y] = place(0.0, 0.0);
        if !near(place(width, 0.0), [x + width, y]) || !near(place(0.0, height), [x, y + height]) {
            let cell = |g: &Georef| [1, 2].map(|k| g.transform[k].hypot(g.transform[k + 3]));
            let angles = |g: &Georef| {
                let t = g.transform;
                [t[4].atan2(t[1]), t[2].atan2(-t[5])].map(f64::to_degrees)
            };
            let (a, b) = (cell(own), cell(other));
            return if near([width * a[0] / b[0], height * a[1] / b[1]], [width, height]) {
                differs("rotation", &|g| format!("{:?} degrees", angles(g)))
            } else {
                differs("cell size", &|g| format!("{} x {}", cell(g)[0], cell(g)[1]))
            };
        }
        let corner = [x.round(), y.round()];
        if !near([x, y], corner) {
            let (dx, dy) = (x - corner[0], y - corner[1]);
            return misfit(format!("it is offset from the lattice by {dx:.3} columns and {dy:.3} rows"));
        }
        Ok(corner)
    }
}
