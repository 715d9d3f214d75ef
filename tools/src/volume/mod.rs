//! Cut and fill between two terrains, or between a terrain and a plane.

mod job;
mod map;
mod overlay;
mod units;

use std::path::PathBuf;

use tinz::{Area, Detail, Selection};

use self::job::{Job, Totals, bounds_of};
use self::map::Lattice;
pub use self::units::LengthUnit;
use self::units::Scale;
use crate::check;
use crate::error::{Result, fail, refuse};
use crate::observer::Observer;
use crate::output::is_dash;
use crate::region::boxes::overlap;
use crate::region::{Ground, Region, spans};
use crate::signed_map::MapFile;
use crate::terrain::{Opened, TerrainFile};

/// What to measure a [`volume`] against, and where. Give either `other` or `plane`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct VolumeOptions {
    /// The second terrain, B, in the same CRS.
    pub other: Option<TerrainFile>,
    /// A level plane, in the terrain's own heights or depths.
    pub plane: Option<f64>,
    /// Count only what is inside the polygons of this GeoJSON file, Shapefile or DXF.
    pub within: Option<PathBuf>,
    /// The level to use of each terrain.
    pub detail: Detail,
    /// Write A minus B, as a .tif or as a .png with a legend.
    pub difference_map: Option<PathBuf>,
    /// The size of that map's cells, in the units of x and y. By default they are those of the first grid.
    pub cell_size: Option<f64>,
}

impl VolumeOptions {
    fn check(&self, file: &TerrainFile) -> Result<()> {
        match (&self.other, self.plane) {
            (None, None) => refuse!("there is nothing to compare with; give a second terrain, or "[plane]),
            (Some(_), Some(_)) => refuse!("give a second terrain or " [plane] ", not both"),
            _ => {}
        }
        check::require("plane", self.plane.is_none_or(|height| height.abs() <= 1e100), "be a height")?;
        check::positive("cell_size", self.cell_size)?;
        if self.cell_size.is_some() && self.difference_map.is_none() {
            refuse!([cell_size] " needs " [difference_map] "; add that, or leave it out");
        }
        if self.inputs(file).filter(|path| is_dash(path)).count() > 1 {
            refuse!("standard input can be read only once; give the other data as a file");
        }
        Ok(())
    }

    fn inputs<'a>(&'a self, file: &'a TerrainFile) -> impl Iterator<Item = &'a PathBuf> {
        [file].into_iter().chain(&self.other).filter_map(TerrainFile::path).chain(&self.within)
    }
}

/// What [`volume`] measured. Lengths, areas and volumes are all in the one [`unit`](Self::unit).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct VolumeReport {
    /// The volume where A is higher.
    pub cut: f64,
    /// The volume where A is lower.
    pub fill: f64,
    /// Cut less fill.
    pub net: f64,
    /// The most by which each of the three would change if the surfaces were off by their whole errors everywhere.
    pub uncertainty: f64,
    /// The area in plan where both have ground.
    pub area: f64,
    /// The rest of the polygon; or with no polygon, the area where only one of them has ground.
    pub area_left_out: f64,
    /// The vertical errors of A and of B. A plane has none.
    pub max_errors: [f64; 2],
    /// The unit of length.
    pub unit: LengthUnit,
}

/// Measures the terrain A against another or a plane, by the exact overlay of their triangles.
///
/// ```
/// use tinz_tools::{Silent, TerrainFile, VolumeOptions};
///
/// let ramp = tinz::encode(&tinz::Grid::new(2, &[0.0, 4.0, 0.0, 4.0]), &tinz::Options::within(0.0))?.bytes;
/// let mut options = VolumeOptions::default();
/// options.plane = Some(2.0);
/// let report = tinz_tools::volume(&TerrainFile::from_bytes("ramp.tinz", ramp), &options, &Silent)?;
/// assert!((report.cut - 0.5).abs() < 1e-12 && (report.fill - 0.5).abs() < 1e-12);
/// assert_eq!(report.area, 1.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn volume(file: &TerrainFile, options: &VolumeOptions, observer: &dyn Observer) -> Result<VolumeReport> {
    options.check(file)?;
    let create = |path: &PathBuf| MapFile::create(path, "difference map", options.inputs(file), observer);
    let map = options.difference_map.as_ref().map(create).transpose()?;
    let files = [file].into_iter().chain(&options.other);
    let mut terrains = files.map(|file| Opened::new(file, observer)).collect::<Result<Vec<_>>>()?;
    let scale = Scale::of(&terrains)?;
    let names = terrains.iter().map(|terrain| &*terrain.name).collect::<Vec<_>>().join(" and ");
    let all: Vec<_> = terrains.iter().map(|terrain| bounds_of(terrain, terrain.header().window())).collect();
    let Some(bounds) = overlap(all[0], all[all.len() - 1]) else {
        let [a, b] = all[..] else {
            fail!("{names}: it has no area; give a terrain of at least 2 x 2 cells")
        };
        let (a, b) = (spans(a), spans(b));
        fail!("{names} do not overlap ({a}, against {b}); give two terrains of the same place");
    };
    let shared = if options.other.is_some() { format!("the overlap of {names}") } else { names.clone() };
    let ground = Ground { name: &shared, crs: scale.crs.as_ref(), bounds: Some(bounds) };
    let region = options.within.as_ref().map(|path| Region::read(path, &ground, observer)).transpose()?;
    for terrain in &mut terrains {
        let positions =
            region.as_ref().map(|region| region.positions(terrain.header(), terrain.header().window()));
        let area = positions.as_deref().map_or(Area::All, Area::Positions);
        terrain.select(Selection::new(options.detail).area(area).for_meshes(true))?;
    }
    let bounds = region.as_ref().and_then(|region| overlap(region.bounds(), bounds)).unwrap_or(bounds);
    let plane = options.plane.map(|height| height * scale.rises[0]);
    let job = Job { terrains: &terrains, plane, region, scale };
    let lattice = map.as_ref().map(|_| Lattice::new(&job, bounds, options.cell_size)).transpose()?;
    let Totals { sums, left_out, errors } = job.run()?;
    if sums.area <= 0.0 {
        let place = job.region.as_ref().map_or(String::new(), |region| format!(" inside {}", region.name));
        let lack = if plane.is_some() { "has no ground" } else { "have no ground that overlaps" };
        fail!("{names} {lack}{place}; `render` shows where the voids are");
    }
    map.zip(lattice).map(|(file, lattice)| map::write(&job, &lattice, file)).transpose()?;
    Ok(VolumeReport {
        cut: sums.above,
        fill: sums.below,
        net: sums.above - sums.below,
        uncertainty: sums.area * (errors[0] + errors[1]),
        area: sums.area,
        area_left_out: left_out,
        max_errors: errors,
        unit: job.scale.unit,
    })
}
