//! What a caller wants of a terrain, and the level and the cells that this comes to.

use super::focus::Focus;
use crate::bitstream::{Header, Tiling};
use crate::error::{Error, Result};
use crate::georef::Window;

/// The share of a mesh's error that its cells may take. The mesh then has about half again the vertices that exact
/// cells would give it.
const CELLS_SHARE: f64 = 0.25;

/// How fine a terrain is wanted.
///
/// ```
/// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
/// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
/// let header = tinz::Header::parse(&bytes, &tinz::Limits::default())?.expect("the header is whole");
/// let level = tinz::Detail::Within(5.0).level(&header)?;
/// assert!(header.levels()[level].max_error <= 5.0);
/// assert!(tinz::Detail::Level(99).level(&header).is_err());
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Detail {
    /// The last level.
    #[default]
    Finest,
    /// The level with this number; 0 is the coarsest.
    Level(usize),
    /// The coarsest level within this vertical error, as [`Header::level_within`] finds it. In an [`Area`] that is
    /// not the whole terrain, a block stops sooner if its own error allows, unless that level is the last.
    Within(f64),
    /// The coarsest level with at least this many vertices in the area, judged by the area's share of the
    /// cells; or else the last. It suits a picture, which wants a vertex for every few pixels.
    Vertices(f64),
}

impl Detail {
    /// The number of the level that gives this detail over the whole terrain.
    pub fn level(self, header: &Header) -> Result<usize> {
        self.level_in(header, header.window())
    }

    fn level_in(self, header: &Header, window: Window) -> Result<usize> {
        let last = header.levels().len() - 1;
        match self {
            Self::Finest => Ok(last),
            Self::Level(level) if level > last => Err(Error::NoLevel { level, last }),
            Self::Level(level) => Ok(level),
            Self::Within(asked) => header
                .level_within(asked)
                .ok_or_else(|| Error::no_level_within(asked, header.finest().max_error)),
            Self::Vertices(count) => {
                let share = window.cells() as f64 / header.window().cells() as f64;
                // Each pass over the cells doubles them.
                let points = |level: usize| match level < header.mesh_levels() {
                    true => header.levels()[level].vertices as f64,
                    false => (header.window().cells() >> (last - level)) as f64,
                };
                Ok((0..last).find(|&level| points(level) >= count / share).unwrap_or(last))
            }
        }
    }
}

/// Which part of a terrain is wanted. Only the bytes of its blocks are read.
///
/// ```
/// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
/// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
/// # let header = tinz::Header::parse(&bytes, &tinz::Limits::default())?.expect("the header is whole");
/// let cells = tinz::Area::Box([10.0, 10.0, 19.0, 14.0]).crop(&header)?.expect("a box has cells");
/// assert_eq!((cells.width, cells.height), (10, 5));
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Area<'a> {
    /// The whole terrain.
    #[default]
    All,
    /// The cells in and around `[west, south, east, north]`, in the terrain's own coordinates.
    Box([f64; 4]),
    /// These cells, as far as the terrain has them.
    Cells(Window),
    /// The blocks under these world positions, to ask for their heights.
    Positions(&'a [[f64; 2]]),
}

impl Area<'_> {
    /// The cells to which meshes and rasters are cut, if they are. Fails if they miss the terrain.
    pub fn crop(self, header: &Header) -> Result<Option<Window>> {
        let (georef, all) = (header.georef(), header.window());
        let cells = match self {
            Self::All | Self::Positions(_) => return Ok(None),
            Self::Box(bounds) if bounds.iter().any(|side| side.is_nan()) => None,
            Self::Box(bounds) => georef.window_of(bounds, all),
            Self::Cells(window) => window.intersection(&all),
        };
        cells.map(Some).ok_or_else(|| Error::box_outside(georef.bounds(all)))
    }

    /// A tiling's blocks of the area, in order.
    pub(super) fn blocks(self, header: &Header, tiling: &Tiling, window: Window) -> Vec<usize> {
        let Self::Positions(positions) = self else { return tiling.blocks_in(window) };
        let own = positions.iter().filter_map(|&[x, y]| Some(header.block_window(header.block_at(x, y)?)));
        let mut blocks: Vec<_> = own.map(|cells| tiling.block_with(cells.x, cells.y)).collect();
        blocks.sort_unstable();
        blocks.dedup();
        blocks
    }
}

/// What is wanted of a [`Terrain`](crate::Terrain). The default is all of it, at the last level.
///
/// ```
/// use tinz::{Area, Detail, Selection};
///
/// let preview = Selection::new(Detail::Within(20.0)).area(Area::Box([0.0, 0.0, 9.0, 9.0])).partial(true);
/// assert_ne!(preview, Selection::default());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Selection<'a> {
    /// The level. With a focus, it is the level at the focus.
    pub detail: Detail,
    /// The part of the terrain.
    pub area: Area<'a>,
    /// A place from which the detail falls off.
    pub focus: Option<Focus>,
    /// Whether what is sound of a cut or damaged file will do. What was left out is then told by
    /// [`Terrain::take_damage`](crate::Terrain::take_damage).
    pub partial: bool,
    /// Whether meshes will be asked for. If [`Detail::Within`] comes to a level of cells, a finer one is then read, so
    /// that most of the error is left for [simplifying](crate::Block::simplify) them.
    pub for_meshes: bool,
}

impl<'a> Selection<'a> {
    /// The whole terrain at this detail.
    pub fn new(detail: Detail) -> Self {
        Self { detail, ..Self::default() }
    }

    /// With this [`area`](#structfield.area).
    pub fn area(self, area: Area<'a>) -> Self {
        Self { area, ..self }
    }

    /// With this [`focus`](#structfield.focus), or none.
    pub fn focus(self, focus: impl Into<Option<Focus>>) -> Self {
        Self { focus: focus.into(), ..self }
    }

    /// With [`partial`](#structfield.partial) on or off.
    pub fn partial(self, partial: bool) -> Self {
        Self { partial, ..self }
    }

    /// With [`for_meshes`](#structfield.for_meshes) on or off.
    pub fn for_meshes(self, for_meshes: bool) -> Self {
        Self { for_meshes, ..self }
    }

    /// The number of the level, in the cells of `window`.
    pub(super) fn level_in(&self, header: &Header, window: Window) -> Result<usize> {
        let level = self.detail.level_in(header, window)?;
        Ok(match self.detail {
            Detail::Within(error) if self.for_meshes && level >= header.mesh_levels() => {
                header.level_within(error * CELLS_SHARE).unwrap_or(header.levels().len() - 1)
            }
            _ => level,
        })
    }
}
