//! Detail that falls off with distance: de Berg and Dobrindt, "On levels of detail in terrains" (1995).
//!
//! A vertex is taken only with the neighbours that it had when it was inserted. Each triangle of the
//! result is then one of the hierarchy's own, so the levels' errors still hold, and there are no cracks.

use bitvec::vec::BitVec;

use super::block::Block;
use super::ranged::Reader;
use super::weld::welding_order;
use crate::bitstream::{Ancestry, Header, Traversal};
use crate::byte_range::ByteRange;
use crate::error::{Error, Place, Result};
use crate::geometry::{Editor, Mesh, Rect, Steps, Triangle, Vertex};
use crate::georef::Window;

/// A level reaches as much further than the next as it errs more, but at most this much.
const FALLOFF: f64 = 1.5;

/// Unless told, the finest level reaches this share of the terrain's longer side.
const DEFAULT_REACH: f64 = 1.0 / 16.0;

/// A place that gets the finest level, with coarser ones around it.
///
/// ```
/// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
/// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
/// # let mut terrain = tinz::Terrain::open(&bytes, tinz::Limits::default())?;
/// # terrain.select(tinz::Selection::default())?;
/// let focus = tinz::Focus::near(terrain.header(), [0.0, 0.0], None)?;
/// terrain.select(tinz::Selection::default().focus(focus))?;
/// assert!((terrain.mesh()?.vertices.len() as u64) < terrain.header().finest().vertices);
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Focus {
    /// World x and y.
    pub centre: [f64; 2],
    /// How far the finest level reaches, in the same units. Beyond, the error grows with the distance.
    pub radius: f64,
}

impl Focus {
    /// A focus with this centre and radius.
    pub fn new(centre: [f64; 2], radius: f64) -> Self {
        Self { centre, radius }
    }

    /// A focus on or beside a terrain, whose radius is by default a sixteenth of the terrain's longer side.
    pub fn near(header: &Header, centre @ [x, y]: [f64; 2], radius: Option<f64>) -> Result<Self> {
        let bounds @ [west, south, east, north] = header.georef().bounds(header.window());
        let size = (east - west).max(north - south);
        // A viewpoint may well be beside the terrain, but one far off is in other coordinates.
        if !(west - size..=east + size).contains(&x) || !(south - size..=north + size).contains(&y) {
            return Err(Error::focus_outside(bounds));
        }
        Ok(Self::new(centre, radius.unwrap_or(size * DEFAULT_REACH)))
    }

    /// How many of `levels` levels a block needs: none if there is no such block.
    pub fn levels(&self, header: &Header, block: usize, levels: usize) -> usize {
        if header.tiling_of(block).is_none() {
            return 0;
        }
        self.levels_at(header, header.block_window(block), levels)
    }

    /// The blocks that cover a window with `levels` levels at the focus: an overview's where that has the levels
    /// that they need, and finer ones elsewhere.
    pub(super) fn blocks(&self, header: &Header, window: Window, levels: usize) -> Vec<usize> {
        let (mut chosen, mut open) = (Vec::new(), header.tiling_at(0).blocks_in(window));
        while let Some(block) = open.pop() {
            let layout = header.layout_of(block);
            if header.tiling_at(self.levels(header, block, levels).saturating_sub(1)).layout.first
                >= layout.first
            {
                chosen.push(block);
            } else {
                let is_inside =
                    |child: &usize| header.layout_of(*child).cells(*child).intersection(&window).is_some();
                open.extend(header.children(block).into_iter().filter(is_inside));
            }
        }
        chosen.sort_unstable_by_key(|&block| welding_order(header, block));
        chosen
    }

    fn distance(&self, header: &Header, window: Window) -> f64 {
        let ([west, south, east, north], [x, y]) = (header.georef().bounds(window), self.centre);
        let (dx, dy) = (x - x.clamp(west, east), y - y.clamp(south, north));
        (dx * dx + dy * dy).sqrt()
    }

    /// How many of `levels` levels the cells of a window need.
    fn levels_at(&self, header: &Header, window: Window, levels: usize) -> usize {
        let (distance, levels) = (self.distance(header, window), levels.min(header.levels().len()));
        // The second finest level starts at the radius.
        let coarser = header.levels()[..levels.saturating_sub(1)].iter().rev();
        let (mut reach, mut before) = (self.radius, None);
        let starts = coarser.map(|level| {
            reach *=
                before.replace(level.max_error).map_or(1.0, |finer| FALLOFF.min(level.max_error / finer));
            reach
        });
        levels - starts.take_while(|&start| start < distance).count()
    }
}

impl<R: ByteRange> Reader<R> {
    /// A block with only the vertices that `focus` needs of the loaded levels. Its error is that of its
    /// coarsest part. Pass its neighbours, made the same way, when [welding](crate::Welder::add) it.
    ///
    /// A level of cells cannot be thinned, nor a last level in a scanner's order; see [`Options::all_levels`](crate::Options::all_levels).
    pub fn focused_block(&self, number: usize, focus: &Focus) -> Result<Block> {
        self.focused(number, focus, self.levels())
    }

    /// The levels that a block needs with `finest` at the focus. Away from there, its own errors may allow fewer.
    pub(super) fn focused_levels(&self, number: usize, focus: &Focus, finest: usize) -> usize {
        match focus.levels(self.header(), number, finest) {
            levels if (1..finest).contains(&levels) => {
                self.levels_within(number, levels, self.header().levels()[levels - 1].max_error)
            }
            levels => self.own_levels(number, levels).end,
        }
    }

    /// A [focused](Self::focused_block) block, with `finest` levels at the focus.
    pub(super) fn focused(&self, number: usize, focus: &Focus, finest: usize) -> Result<Block> {
        Block::check_number(self.header(), number)?;
        let (header, mut block, mut ends) = (self.header(), self.empty_block(number), Vec::new());
        block.keep_ancestry();
        for levels in 1..=self.focused_levels(number, focus, finest) {
            self.refine(&mut block, levels)?;
            ends.push(block.points().len());
        }
        let Some((traversal, ancestry)) = block
            .traversal()
            .filter(|_| block.heights().is_none())
            .and_then(|full| Some((full, full.ancestry.as_ref().filter(|ancestry| !ancestry.has_trail)?)))
        else {
            return Ok(block);
        };
        let (points, origin) = (&traversal.mesh.points, header.block_window(number));
        let mut wanted = irregular_vertices(traversal, ancestry);
        let (irregular, mut whole) = (wanted.clone(), ends.len());
        for vertex in (Vertex::CORNERS.len()..points.len()).rev().map(Vertex::at) {
            let (parents, level) =
                (ancestry.parents(vertex), ends.partition_point(|&end| end <= vertex.index()));
            let Rect { min, max } = Rect::around(parents.iter().map(|&parent| &points[parent]));
            let [[x, y], [right, bottom]] = [min, max].map(|corner| corner.map(|n| n.max(0) as u32));
            let fan =
                Window { x: origin.x + x, y: origin.y + y, width: right - x + 1, height: bottom - y + 1 };
            if wanted[vertex.index()] || level < focus.levels_at(header, fan, finest) {
                parents.iter().chain([&vertex]).for_each(|&needed| wanted.set(needed.index(), true));
            } else {
                whole = level;
            }
        }
        let rebuilt = rebuild(traversal, ancestry, &wanted, &irregular);
        block.thin(
            rebuilt.ok_or(Place::Block { block: number }.corrupt("its forced edges cross"))?,
            &wanted,
            whole,
        );
        Ok(block)
    }
}

/// The vertices of the triangles that exceptions have changed. They are all kept, so that holes and
/// breaklines stay as they are.
fn irregular_vertices(Traversal { mesh, dropped, .. }: &Traversal, ancestry: &Ancestry) -> BitVec {
    let mut marks = BitVec::repeat(false, mesh.points.len());
    let changed = dropped.iter_ones().map(Triangle::at).chain(ancestry.flipped.iter().copied());
    changed.flat_map(|slot| mesh.vertices(slot)).for_each(|vertex| marks.set(vertex.index(), true));
    marks
}

/// The mesh of the wanted vertices, and its dropped triangles.
fn rebuild(
    full: &Traversal,
    ancestry: &Ancestry,
    wanted: &BitVec,
    irregular: &BitVec,
) -> Option<(Mesh<Steps>, BitVec)> {
    let mesh = &full.mesh;
    let mut editor = Editor::new(Mesh::new(mesh.rect, Vertex::CORNERS.map(|corner| mesh.point(corner).z)));
    let mut numbers: Vec<_> = (0..mesh.points.len()).map(Vertex::at).collect();
    for vertex in wanted.iter_ones().map(Vertex::at).filter(|vertex| !vertex.is_corner()) {
        let (p, near) = (mesh.points[vertex], numbers[ancestry.parents(vertex)[0]]);
        numbers[vertex] = editor.insert(editor.locate(near, p), p).0;
    }
    let renumbered = |slot: Triangle| mesh.vertices(slot).map(|vertex| numbers[vertex]);
    for slot in
        mesh.slots().filter(|&slot| mesh.vertices(slot).iter().all(|&vertex| irregular[vertex.index()]))
    {
        let [a, b, c] = renumbered(slot);
        [(a, b), (b, c), (c, a)].into_iter().try_for_each(|(from, to)| editor.force(from, to, false)).ok()?;
    }
    let mut dropped = BitVec::repeat(false, editor.mesh.len() as usize);
    for [a, b, _] in full.dropped.iter_ones().map(|slot| renumbered(Triangle::at(slot))) {
        dropped.set(editor.edge(a, b)?.triangle().index(), true);
    }
    Some((editor.mesh, dropped))
}
