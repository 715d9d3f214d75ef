//! A terrain with its place on the globe, and what has been decoded of it.

use std::sync::Arc;

use tinz::{ByteRange, Header, Reader, Result};

use crate::footprint::{Footprint, Placement, Unplaced};
use crate::surface::{Heights, Store, Surface};

/// How a [`Map`] turns a terrain into a height for every place. Lengths are in metres.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MapOptions {
    /// The height outside the terrain and in the voids that are open to the outside, before the offset.
    pub fill: f64,
    /// What is added to every height.
    pub height_offset: f64,
    /// Voids are bridged from rim to rim, unless the outside reaches them by gaps that are wider than so many cells.
    /// With 0, none is. For points, the unit is the mean distance between vertices.
    pub bridge: f64,
    /// How many threads will ask at once.
    pub threads: usize,
}

impl MapOptions {
    /// The most that a height can be, up or down. Far beyond it lie nodata values that the encoder was not told of.
    pub const MAX_HEIGHT: f64 = 1e5;
}

impl Default for MapOptions {
    fn default() -> Self {
        Self { fill: 0.0, height_offset: 0.0, bridge: 32.0, threads: 1 }
    }
}

/// A terrain on the globe. It keeps about a million vertices of what it has decoded, and can be shared by threads.
///
/// Each question takes the reader of the file, with all its levels [loaded](Reader::load), and first tells that which
/// bytes it will need. After an error it can be asked again.
///
/// ```
/// use tinz_maps::{Map, MapOptions, Placement, Tile, Voids};
///
/// # let heights: Vec<f64> = (0..81).map(|k| f64::from(k % 9)).collect();
/// # let mut grid = tinz::Grid::new(9, &heights);
/// # grid.georef = tinz::Georef::new([6.5, 1.0, 0.0, 50.0, 0.0, -1.0]);
/// # let bytes = tinz::encode(&grid, &tinz::Options::within(0.0))?.bytes;
/// let mut reader = tinz::Reader::open(bytes, tinz::Limits::default())?;
/// reader.load(usize::MAX)?;
/// let map = Map::new(reader.header(), Placement::wgs84(reader.header()), &MapOptions::default())?;
/// assert_eq!(map.heights(&reader, &[[9.0, 45.0], [0.0, 0.0]], 0.0)?.0, [Some(2.0), None]);
/// let world = Tile::mercator(0, 0, 0).expect("there is such a tile");
/// assert_eq!(map.raster(&reader, world, 256, Voids::Filled)?.len(), 256 * 256);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Map {
    pub(crate) header: Arc<Header>,
    pub(crate) footprint: Footprint,
    pub(crate) heights: Heights,
    /// The widest gap that is bridged, in steps of the lattice.
    pub(crate) gap: f64,
    pub(crate) store: Store,
}

impl Map {
    /// Reads nothing.
    pub fn new(header: &Arc<Header>, placement: Placement, options: &MapOptions) -> Result<Self, Unplaced> {
        let MapOptions { fill, height_offset: offset, bridge, threads } = *options;
        let metres_per_unit = placement.rise_per_unit;
        let is_wild = |height: &f64| (height * metres_per_unit).abs() > MapOptions::MAX_HEIGHT;
        if let Some(height) = header.height_range().into_iter().find(is_wild) {
            return Err(Unplaced::Height(height));
        }
        let footprint = Footprint::new(header, placement).ok_or(Unplaced::Astray)?;
        let (heights, gap) = (Heights { metres_per_unit, offset, fill }, bridge * footprint.spacing);
        Ok(Self { header: header.clone(), footprint, heights, gap, store: Store::new(threads) })
    }

    /// West, south, east and north, in degrees. Across the antimeridian, west or east is beyond 180.
    pub fn bounds(&self) -> [f64; 4] {
        self.footprint.bounds
    }

    /// The same as TileJSON takes them, which cannot cross the antimeridian.
    pub fn plain_bounds(&self) -> [f64; 4] {
        let [west, south, east, north] = self.bounds();
        if west < -180.0 || east > 180.0 { [-180.0, south, 180.0, north] } else { self.bounds() }
    }

    /// The metres between the cells of a grid, or on average between other vertices.
    pub fn spacing(&self) -> f64 {
        self.footprint.resolution * crate::pyramid::DEGREE
    }

    /// The lowest and the highest height of the ground, in metres.
    pub fn height_range(&self) -> [f64; 2] {
        let [a, b] = self.header.height_range().map(|height| self.heights.convert(Some(height)));
        [a.min(b), a.max(b)]
    }

    /// The most metres by which the file differs from its source.
    pub fn max_error(&self) -> f64 {
        self.level_error(self.finest())
    }

    /// The metres of the ground at longitudes and latitudes, with none in a void or outside; and their error, which
    /// is within `max_error` metres or else the file's own.
    pub fn heights<R: ByteRange>(
        &self,
        reader: &Reader<R>,
        places: &[[f64; 2]],
        max_error: f64,
    ) -> Result<(Vec<Option<f64>>, f64)> {
        let surface = Surface::new(self, reader, self.level_within(max_error));
        let cells: Vec<_> = places.iter().map(|&degrees| self.footprint.cell(degrees)).collect();
        surface.prefetch(cells.iter().flatten().filter_map(|&cell| surface.block_at(cell)))?;
        let mut gauge = surface.gauge();
        let height = |cell: Option<[f64; 2]>| {
            let ground = cell.map_or(Ok(None), |cell| gauge.ground(cell))?;
            Ok(ground.map(|height| self.heights.convert(Some(height))))
        };
        Ok((cells.into_iter().map(height).collect::<Result<_>>()?, self.level_error(surface.level)))
    }

    pub(crate) fn finest(&self) -> usize {
        self.header.levels().len() - 1
    }

    /// The coarsest level within so many metres, or else the last.
    pub(crate) fn level_within(&self, metres: f64) -> usize {
        self.header.level_within(metres / self.heights.metres_per_unit.abs()).unwrap_or(self.finest())
    }

    pub(crate) fn level_error(&self, level: usize) -> f64 {
        self.header.levels()[level].max_error * self.heights.metres_per_unit.abs()
    }
}
