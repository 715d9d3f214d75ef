//! Decoded blocks held in memory, each at a level of its own.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use super::block::{Block, blank_raster, paste};
use super::sample::Sampler;
use super::weld::{Tin, Welder, welding_order};
use crate::bitstream::{Header, Limits};
use crate::error::{Error, Result};
use crate::georef::Window;

#[derive(Clone, Debug)]
struct Held {
    /// Shared with the sampler, and with clones of the surface until one of them changes it.
    block: Arc<Block>,
    /// Made when the first height is asked for.
    sampler: OnceLock<Sampler<Arc<Block>>>,
}

impl Held {
    fn new(block: Block) -> Self {
        Self { block: block.into(), sampler: OnceLock::new() }
    }

    fn block_mut(&mut self) -> &mut Block {
        self.sampler.take();
        Arc::make_mut(&mut self.block)
    }
}

/// A decoded terrain in memory, for many questions. It reads no more bytes, and its clones share their blocks.
///
/// [`Terrain::surface`](crate::Terrain::surface) and [`Decoder::surface`](crate::Decoder::surface) give one.
/// A caller that fetches bytes itself, by an [`Index`](crate::Index), fills one block by block:
///
/// ```
/// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
/// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
/// let fetch = |range: std::ops::Range<u64>| &bytes[range.start as usize..range.end as usize];
/// let limits = tinz::Limits::default();
/// let mut index = tinz::Index::new(tinz::Header::parse(&bytes, &limits)?.expect("the header is whole"));
/// let mut surface = tinz::Surface::new(index.header(), limits);
/// for level in 0..index.header().levels().len() {
///     index.add_level(fetch(index.header().levels()[level].directory.clone()))?;
///     surface.add_level(0, fetch(index.run(level, 0)))?;
/// }
/// assert_eq!(surface.piece(0)?, surface.mesh()?);
/// assert_eq!(surface.raster()?.len(), 64 * 64);
/// assert!((surface.height(10.0, 43.0).expect("there is ground") - 20.0).abs() <= 0.5);
/// surface.forget(0);
/// assert_eq!(surface.height(10.0, 43.0), None);
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Surface {
    header: Arc<Header>,
    limits: Limits,
    held: BTreeMap<usize, Held>,
    pub(super) crop: Option<Window>,
    /// Whether the file is still coming from the front. Seams are only held to the format once it is whole.
    pub(super) arriving: bool,
}

impl Surface {
    /// A surface with no blocks yet.
    pub fn new(header: &Arc<Header>, limits: Limits) -> Self {
        Self { header: header.clone(), limits, held: BTreeMap::new(), crop: None, arriving: false }
    }

    /// The file's header.
    pub fn header(&self) -> &Arc<Header> {
        &self.header
    }

    /// The cells of the [`raster`](Self::raster): those of the box that was selected, or all.
    pub fn window(&self) -> Window {
        self.crop.unwrap_or(self.header.window())
    }

    /// The blocks, in order.
    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.held.values().map(|held| &*held.block)
    }

    /// Decodes a block's next level from its [run](crate::Index::run), and says how many levels it then has.
    pub fn add_level(&mut self, number: usize, run: &[u8]) -> Result<usize> {
        Block::check_number(&self.header, number)?;
        let block = self.block_mut(number);
        block.add_level(run).map(|()| block.levels())
    }

    /// [Simplifies](Block::simplify) the meshes of the blocks that it has.
    pub fn simplify(&mut self, slack: f64) {
        self.blocks_mut().for_each(|block| block.simplify(slack));
    }

    /// Frees a block, which can then start again from its first level.
    pub fn forget(&mut self, number: usize) {
        if let Some(held) = self.held.get_mut(&number) {
            *held = Held::new(Block::new(&self.header, number, &self.limits));
        }
    }

    pub(super) fn insert(&mut self, block: Block) {
        self.held.insert(block.number(), Held::new(block));
    }

    pub(super) fn block_mut(&mut self, number: usize) -> &mut Block {
        let new = || Held::new(Block::new(&self.header, number, &self.limits));
        self.held.entry(number).or_insert_with(new).block_mut()
    }

    pub(super) fn blocks_mut(&mut self) -> impl Iterator<Item = &mut Block> {
        self.held.values_mut().map(Held::block_mut)
    }

    /// Welds a block, stitched to those neighbours that may have other vertices on a seam.
    fn weld(&self, welder: &mut Welder, block: &Block) -> Result<Tin> {
        let around = self.header.blocks_beside(block.number()).into_iter();
        let held = around.filter_map(|number| Some(&*self.held.get(&number)?.block));
        let meets = |other: &Block| {
            !self.arriving
                && !block.is_simplified()
                && !other.is_simplified()
                && block.is_at(other.levels())
                && other.is_at(block.levels())
        };
        welder.add(block, &held.filter(|other| !meets(other)).collect::<Vec<_>>())
    }

    /// One block as a mesh of its own, which meets those of its neighbours. It is empty if the block is not held.
    pub fn piece(&self, number: usize) -> Result<Tin> {
        self.held
            .get(&number)
            .map_or(Ok(Tin::default()), |held| self.weld(&mut Welder::new(None), &held.block))
    }

    /// All the blocks as one mesh without cracks.
    pub fn mesh(&self) -> Result<Tin> {
        let (mut welder, mut tin) = (Welder::new(self.crop), Tin::default());
        let mut blocks: Vec<_> = self.blocks().collect();
        blocks.sort_by_key(|block| welding_order(&self.header, block.number()));
        for block in blocks {
            tin.append(self.weld(&mut welder, block)?);
        }
        Ok(tin)
    }

    /// The heights at the cells of the [`window`](Self::window), row by row, with NaN where there is no ground.
    /// Only a grid has cells.
    pub fn raster(&self) -> Result<Vec<f64>> {
        raster(&self.header, self.window(), self.blocks().map(Ok))
    }

    /// The height at a world position; `None` in a void and outside the blocks.
    pub fn height(&self, x: f64, y: f64) -> Option<f64> {
        let cell = self.header.block_window(self.header.block_at(x, y)?);
        let over = self.header.tilings().iter().rev().map(|tiling| tiling.block_with(cell.x, cell.y));
        let held =
            over.filter_map(|number| self.held.get(&number)).find(|held| held.block.traversal().is_some())?;
        held.sampler.get_or_init(|| Sampler::new(held.block.clone())).height(x, y)
    }
}

/// The cells of a window, filled from one block at a time.
pub(super) fn raster<B: std::borrow::Borrow<Block>>(
    header: &Header,
    window: Window,
    blocks: impl Iterator<Item = Result<B>>,
) -> Result<Vec<f64>> {
    if !header.is_grid() {
        return Err(Error::NoCells);
    }
    let mut heights = blank_raster(window)?;
    for block in blocks {
        let block = block?;
        if let Some(part) = block.borrow().cells().intersection(&window) {
            paste(&mut heights, window, &block.borrow().raster(part), part);
        }
    }
    Ok(heights)
}
