//! A file opened for questions. This is the one place that turns a selection into reads.

use std::collections::BTreeMap;
use std::fmt;
use std::io::Read;
use std::sync::{Arc, Mutex};

use super::audit::{Account, Audit};
use super::block::Block;
use super::focus::Focus;
use super::pages::lock;
use super::ranged::Reader;
use super::selection::{Area, Detail, Selection};
use super::stitch::stitched;
use super::stream::spool;
use super::weld::welding_order;
use crate::bitstream::{Header, Limits};
use crate::byte_range::ByteRange;
use crate::error::{Error, Result};
use crate::georef::Window;

/// Up to this many vertices are kept by [`Terrain::decode_ahead`]: at 80 bytes each, 160 MB.
const MAX_AHEAD: u64 = 2_000_000;

/// A fault that a [partial](Selection#structfield.partial) selection has passed over.
#[derive(Debug)]
#[non_exhaustive]
pub struct Damage {
    /// The fault.
    pub error: Error,
    /// The block that it spoils, or `None` if it ends the whole terrain early.
    pub block: Option<usize>,
    /// The levels that are sound there.
    pub levels: usize,
}

impl fmt::Display for Damage {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.block {
            Some(_) => write!(out, "{}; that block keeps {} of its levels", self.error, self.levels),
            None => self.error.fmt(out),
        }
    }
}

/// What a selection has come to in this file.
#[derive(Debug, Default)]
struct Chosen {
    levels: usize,
    crop: Option<Window>,
    focus: Option<Focus>,
    partial: bool,
    /// The error that was asked for, and the same if a block may stop at it before the level.
    asked: Option<f64>,
    within: Option<f64>,
    /// Whether the blocks are all those of the level, each whole.
    everything: bool,
    /// If that level is the last and no fault is forgiven: what the blocks decoded so far add up to.
    audit: Option<Mutex<Audit>>,
    blocks: Vec<usize>,
    /// Blocks that were decoded while later levels were on their way. The first to ask takes them.
    ahead: BTreeMap<usize, Mutex<Option<Block>>>,
    /// With a focus, each block is also needed by its neighbours, and together they are small.
    focused: BTreeMap<usize, Mutex<Option<Arc<Block>>>>,
}

fn slots<T>(blocks: &[usize]) -> BTreeMap<usize, Mutex<Option<T>>> {
    blocks.iter().map(|&number| (number, Mutex::default())).collect()
}

/// An opened terrain. [`select`](Self::select) what you want of it, and then ask for a mesh, a raster or
/// heights; only the bytes that they need are read.
///
/// ```
/// use tinz::{Area, Detail, Limits, Selection, Terrain};
///
/// let heights: Vec<f64> = (0..64 * 64).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
/// let file = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?;
///
/// let mut terrain = Terrain::open(file.bytes, Limits::default())?;
/// terrain.select(Selection::new(Detail::Within(5.0)).area(Area::Box([0.0, 0.0, 9.0, 9.0])))?;
/// assert!(terrain.mesh()?.max_error <= 5.0);
/// assert_eq!(terrain.raster()?.len(), 100);
/// # Ok::<(), tinz::Error>(())
/// ```
///
/// It starts no threads, but is `Sync` if its source is: for a large terrain, hand its
/// [`blocks`](Self::blocks) to threads of your own, and keep only a few at a time.
#[derive(Debug)]
pub struct Terrain<R> {
    reader: Reader<R>,
    chosen: Chosen,
    damage: Mutex<BTreeMap<Option<usize>, Damage>>,
}

impl Terrain<Vec<u8>> {
    /// Opens a terrain that comes as a stream, keeping its bytes in memory. To look at it while it arrives,
    /// use a [`Decoder`](crate::Decoder).
    ///
    /// ```
    /// # let bytes = tinz::encode(&tinz::Grid::new(2, &[0.0, 1.0, 2.0, 3.0]), &tinz::Options::within(0.5))?.bytes;
    /// let terrain = tinz::Terrain::read_from(std::io::Cursor::new(bytes), tinz::Limits::default())?;
    /// assert_eq!(terrain.header().window().width, 2);
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn read_from(stream: impl Read, limits: Limits) -> Result<Self> {
        let mut bytes = Vec::new();
        spool(stream, &mut bytes, &limits)?;
        Self::open(bytes, limits)
    }
}

impl<R: ByteRange> Terrain<R> {
    /// Reads the header and nothing else.
    pub fn open(source: R, limits: Limits) -> Result<Self> {
        Ok(Self {
            reader: Reader::open(source, limits)?,
            chosen: Chosen::default(),
            damage: Mutex::default(),
        })
    }

    /// The file's header.
    pub fn header(&self) -> &Arc<Header> {
        self.reader.header()
    }

    /// The reader underneath, for a job that follows a block through every level and forgives nothing.
    pub fn reader(&self) -> &Reader<R> {
        &self.reader
    }

    /// Chooses what later questions are about, in place of any earlier choice, and starts to fetch it.
    /// Returns the number of the level, which is lower than was asked for if a partial file ends early.
    ///
    /// If it fails on a cut or damaged file, the levels before the fault are selected all the same.
    pub fn select(&mut self, selection: Selection) -> Result<usize> {
        self.select_with(selection, |_| {})
    }

    /// As [`select`](Self::select), for a slow source. If the whole terrain is wanted, `arrived` is called
    /// as each level comes in, to show progress or to [`decode_ahead`](Self::decode_ahead).
    ///
    /// ```
    /// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
    /// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
    /// let mut terrain = tinz::Terrain::open(&bytes, tinz::Limits::default())?;
    /// terrain.select_with(tinz::Selection::default(), |terrain| {
    ///     println!("{} levels are here", terrain.levels());
    ///     terrain.blocks().iter().for_each(|&number| terrain.decode_ahead(number));
    /// })?;
    /// assert_eq!(terrain.mesh()?, tinz::decode(&bytes)?);
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn select_with(&mut self, selection: Selection, arrived: impl FnMut(&Self)) -> Result<usize> {
        let (Selection { detail, area, focus, partial, .. }, header) = (selection, self.header().clone());
        let crop = area.crop(&header)?;
        let window = crop.unwrap_or(header.window());
        let levels = selection.level_in(&header, window)? + 1;
        let asked = if let Detail::Within(error) = detail { Some(error) } else { None };
        // Only the last level has the exact outline and the forced edges.
        let may_stop =
            header.is_format_2 && focus.is_none() && area != Area::All && levels < header.levels().len();
        let within = asked.filter(|_| may_stop && !(selection.for_meshes && levels > header.mesh_levels()));
        let is_all = || match area {
            Area::Positions(_) => {
                area.blocks(&header, header.tiling_at(usize::MAX), window).len() == header.blocks()
            }
            _ => crop.is_none(),
        };
        let everything = focus.is_none() && within.is_none() && is_all();
        let audit = (everything && area == Area::All && !partial && levels == header.levels().len())
            .then(Mutex::default);
        self.chosen = Chosen { crop, focus, partial, asked, within, everything, audit, ..Chosen::default() };
        let loaded = if everything { self.stream(levels, arrived) } else { self.reader.load(levels) };
        self.settle(levels, area);
        if let Err(error) = loaded {
            self.chosen.audit = None;
            // A download that breaks off leaves a prefix, as a cut file does. Scattered ranges leave none.
            let broke_off = partial && everything && matches!(error, Error::Io(_));
            if self.levels() == 0 || !(self.forgives(&error) || broke_off) {
                return Err(error);
            }
            self.report(Damage { error, block: None, levels: self.levels() });
        }
        if !everything {
            self.reader.prefetch(self.blocks().iter().map(|&number| (number, self.levels_of(number))))?;
        }
        Ok(self.levels() - 1)
    }

    /// Asks for a prefix in one request, and loads each level once its last byte is there.
    fn stream(&mut self, levels: usize, mut arrived: impl FnMut(&Self)) -> Result<()> {
        let header = self.header().clone();
        // A wider tiling is of use only if the rest should fail to come, or to be checked.
        let first = if self.chosen.partial { 0 } else { header.tiling_at(levels - 1).levels.start };
        let last = &header.levels()[levels - 1];
        let start = if first == 0 || self.chosen.audit.is_some() {
            0
        } else {
            header.levels()[first].directory.start
        };
        self.reader.source().prefetch(std::slice::from_ref(&(start..last.end_byte)))?;
        for (number, level) in header.levels()[..levels].iter().enumerate().skip(first) {
            self.reader.source().read(level.end_byte - 1..level.end_byte)?;
            self.reader.load(number + 1)?;
            self.chosen.levels = number + 1;
            // A block with any ground has a run in its tiling's first level, so that level tells which they are.
            if number == header.tiling_at(number).levels.start {
                self.settle(number + 1, Area::All);
                let cells =
                    if levels > header.mesh_levels() { header.window().cells() / 4 } else { header.blocks() };
                let is_small = last.vertices.max(cells as u64) <= MAX_AHEAD;
                self.chosen.ahead = slots(if is_small { self.blocks() } else { &[] });
            }
            arrived(self);
        }
        Ok(())
    }

    /// Selects as many of `levels` as are loaded, and those of the area's blocks that have anything in them.
    fn settle(&mut self, levels: usize, area: Area) {
        let (header, window, levels) = (self.header(), self.window(), levels.min(self.reader.levels()));
        let blocks = match (self.chosen.focus, area) {
            (Some(focus), Area::Positions(_)) => {
                let own = area.blocks(header, header.tiling_at(usize::MAX), window);
                let over = own
                    .into_iter()
                    .flat_map(|block| focus.blocks(header, header.layout.cells(block), levels));
                let over: BTreeMap<_, _> = over.map(|block| (welding_order(header, block), block)).collect();
                over.into_values().collect()
            }
            (Some(focus), _) => focus.blocks(header, window, levels),
            (None, _) => area.blocks(header, header.tiling_at(levels.saturating_sub(1)), window),
        };
        (self.chosen.levels, self.chosen.blocks) = (levels, self.reader.with_ground(blocks));
        if self.chosen.focus.is_some() {
            self.chosen.focused = slots(self.blocks());
        }
    }

    /// Decodes a block through the levels that have arrived, and keeps it for [`block`](Self::block). It does
    /// nothing if the terrain is too large to keep, or only a part is selected.
    pub fn decode_ahead(&self, number: usize) {
        if let Some(mut slot) = self.chosen.ahead.get(&number).map(lock) {
            let mut block = slot.take().unwrap_or_else(|| self.reader.empty_block(number));
            // A damaged block is left for `salvage` to find again and report.
            *slot = self.reader.refine(&mut block, self.levels()).ok().map(|()| block);
        }
    }

    /// How many levels are selected: the number of the level, and one. It is 0 before a selection.
    pub fn levels(&self) -> usize {
        self.chosen.levels
    }

    /// The cells to which the selection is cut, if it is.
    pub fn crop(&self) -> Option<Window> {
        self.chosen.crop
    }

    /// The selected cells: the [`crop`](Self::crop), or all.
    pub fn window(&self) -> Window {
        self.crop().unwrap_or(self.header().window())
    }

    /// The selected blocks that have any ground, in the order in which they are [welded](crate::Welder). They are those
    /// of the level's [tiling](crate::Tiling), and with a focus those of wider ones too.
    pub fn blocks(&self) -> &[usize] {
        &self.chosen.blocks
    }

    /// The block that answers, at the selected detail, for the cells of one of the file's [own](Header::blocks): that
    /// block itself, or an overview's.
    pub fn block_over(&self, number: usize) -> usize {
        let (header, cells) = (self.header(), self.header().block_window(number));
        match self.chosen.focus {
            _ if number >= header.blocks() || self.levels() == 0 => number,
            Some(focus) => focus.blocks(header, header.layout.cells(number), self.levels())[0],
            None => header.tiling_at(self.levels() - 1).block_with(cells.x, cells.y),
        }
    }

    /// The vertices of the selection's mesh, if the header tells: not with a crop, a focus, empty blocks,
    /// cells or `partial`.
    pub fn vertices(&self) -> Option<u64> {
        let level = self.header().levels().get(self.levels().checked_sub(1)?)?;
        // The header leaves out a block's vertices on the seam of an earlier one, even if that is empty.
        let is_full = self.blocks().len() == self.header().tiling_at(self.levels() - 1).blocks().len();
        let is_stored = self.levels() <= self.header().mesh_levels();
        (self.chosen.everything && is_full && is_stored && !self.chosen.partial).then_some(level.vertices)
    }

    /// The faults passed over since the last call: the file's own first, and then its blocks' in order.
    ///
    /// ```
    /// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
    /// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
    /// let mut terrain = tinz::Terrain::open(&bytes[..bytes.len() - 1], tinz::Limits::default())?;
    /// let level = terrain.select(tinz::Selection::default().partial(true))?;
    /// assert_eq!(level + 2, terrain.header().levels().len());
    /// assert!(matches!(terrain.take_damage()[0].error, tinz::Error::Truncated { .. }));
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn take_damage(&self) -> Vec<Damage> {
        std::mem::take(&mut *lock(&self.damage)).into_values().collect()
    }

    fn report(&self, damage: Damage) {
        lock(&self.damage).insert(damage.block, damage);
    }

    fn forgives(&self, error: &Error) -> bool {
        self.chosen.partial && matches!(error, Error::Truncated { .. } | Error::Corrupt { .. })
    }

    pub(super) fn check_selected(&self) -> Result<()> {
        if self.levels() == 0 { Err(Error::NoSelection) } else { Ok(()) }
    }

    /// The levels that a block needs, which are fewer away from a focus, and where the ground is gentle.
    fn levels_of(&self, number: usize) -> usize {
        match self.chosen {
            Chosen { focus: Some(focus), .. } => self.reader.focused_levels(number, &focus, self.levels()),
            Chosen { within: Some(error), .. } => self.reader.levels_within(number, self.levels(), error),
            _ => self.levels(),
        }
    }

    /// How far a mesh of cells is [simplified](Block::simplify): by what the level leaves of the error that was asked
    /// for. Blocks that stop at that error leave nothing.
    pub fn slack(&self) -> f64 {
        let Some(asked) = self.chosen.asked.filter(|_| self.chosen.within.is_none()) else { return 0.0 };
        let level = self.header().levels()[self.levels().saturating_sub(1)].max_error;
        if level + (asked - level) > asked { (asked - level).next_down() } else { asked - level }.max(0.0)
    }

    /// A block through `levels` levels, or as far as it is sound and then the fault that was forgiven.
    fn salvage(&self, number: usize, levels: usize) -> Result<(Block, Option<Error>)> {
        self.check_selected()?;
        let ahead = self.chosen.ahead.get(&number);
        let ahead = ahead.and_then(|slot| lock(slot).take_if(|block| block.levels() <= levels));
        let mut block = ahead.unwrap_or_else(|| self.reader.empty_block(number));
        block.simplify(self.slack());
        match self.reader.refine(&mut block, levels) {
            Err(error) if self.forgives(&error) => Ok((block, Some(error))),
            result => result.map(|()| (block, None)),
        }
    }

    fn salvage_and_report(&self, number: usize, levels: usize) -> Result<Block> {
        let (block, fault) = self.salvage(number, levels)?;
        if let Some(error) = fault {
            self.report(Damage { error, block: Some(number), levels: block.levels() });
        }
        Ok(block)
    }

    fn focused(&self, number: usize, focus: &Focus) -> Result<Arc<Block>> {
        let mut slot = self.chosen.focused.get(&number).map(lock);
        if let Some(Some(block)) = slot.as_deref() {
            return Ok(block.clone());
        }
        self.check_selected()?;
        let block = Arc::new(match self.reader.focused(number, focus, self.levels()) {
            Err(error) if self.forgives(&error) => self.salvage_and_report(number, self.levels_of(number))?,
            result => result.map(|mut block| {
                block.simplify(self.slack());
                block
            })?,
        });
        if let Some(slot) = &mut slot {
            **slot = Some(block.clone());
        }
        Ok(block)
    }

    /// Decodes a block to the selected detail, or with `partial` as far as it is sound.
    ///
    /// ```
    /// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
    /// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
    /// # let mut terrain = tinz::Terrain::open(bytes, tinz::Limits::default())?;
    /// terrain.select(tinz::Selection::default())?;
    /// let block = terrain.block(0)?;
    /// assert_eq!(block.raster(block.cells()).len(), 64 * 64);
    /// assert!(terrain.coarser_block(0, 0)?.vertices() < block.vertices());
    /// assert!(terrain.block(1).is_err());
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn block(&self, number: usize) -> Result<Block> {
        match &self.chosen.focus {
            Some(focus) => self.focused(number, focus).map(Arc::unwrap_or_clone),
            None => self.salvage_and_report(number, self.levels_of(number)).inspect(|block| {
                let has_ground = |other| self.blocks().binary_search(&other).is_ok();
                if let Some(audit) = self.audit()
                    && let Some(account) = Account::of(block, has_ground)
                {
                    lock(audit).add(account);
                }
            }),
        }
    }

    pub(super) fn audit(&self) -> Option<&Mutex<Audit>> {
        self.chosen.audit.as_ref()
    }

    /// Decodes a block to `level`, or to the selected level if that is coarser. A focus does not thin it.
    /// It stays within the levels of its own tiling.
    pub fn coarser_block(&self, number: usize, level: usize) -> Result<Block> {
        self.salvage_and_report(number, self.levels().min(level.saturating_add(1)))
    }

    /// A [`block`](Self::block) that meets its neighbours, also where they have more detail: it has taken on
    /// their seam vertices. Blocks can be stitched on many threads, and then welded in order:
    ///
    /// ```
    /// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
    /// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
    /// # let mut terrain = tinz::Terrain::open(bytes, tinz::Limits::default())?;
    /// terrain.select(tinz::Selection::default())?;
    /// let (mut welder, mut triangles) = (tinz::Welder::new(terrain.crop()), 0);
    /// for &number in terrain.blocks() {
    ///     triangles += welder.add(&terrain.stitched_block(number)?, &[])?.triangles.len();
    /// }
    /// assert_eq!(triangles as u64, terrain.header().triangles());
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn stitched_block(&self, number: usize) -> Result<Block> {
        let block = self.block(number)?;
        let neighbours: Vec<Arc<Block>> = match &self.chosen.focus {
            Some(focus) => {
                let around = self.header().blocks_beside(number).into_iter();
                let selected = around.filter(|other| self.chosen.focused.contains_key(other));
                selected.map(|other| self.focused(other, focus)).collect::<Result<_>>()?
            }
            // No neighbour can be further along, so none is decoded.
            None if block.levels() == self.levels() => Vec::new(),
            None => {
                let around = self.header().neighbours(number).into_iter().flatten();
                let selected = around.filter(|other| self.blocks().binary_search(other).is_ok());
                let further = selected.map(|other| (other, self.levels_of(other)));
                let further = further.filter(|other| other.1 > block.levels());
                further
                    .map(|(other, levels)| Ok(self.salvage(other, levels)?.0.into()))
                    .collect::<Result<_>>()?
            }
        };
        Ok(stitched(block, &neighbours.iter().map(Arc::as_ref).collect::<Vec<_>>()))
    }
}
