//! Overviews: the terrain again, coarsely, over wider blocks.
//!
//! An overview is made from coded blocks, so it needs no second look at the source. It takes a level of them, joins
//! their vertices in one Delaunay triangulation, and takes that apart like any TIN, measuring it against the
//! blocks' own triangles. Its error against the source is at most that measure and the blocks' error together.

use std::collections::BTreeMap;
use std::ops::Range;

use super::block::{Frame, Parts};
use super::coded::{Coded, Preamble, miscounted};
use crate::bitstream::{BlockReader, Color, Colors, Layout};
use crate::byte_range::ByteRange;
use crate::error::{Error, Result};
use crate::geometry::{Editor, Mesh, Point, Rect, Steps, VOID, Vertex, off_chord};
use crate::hierarchy::{Importance, Order, Schedule, SeamVertex, Tolerance, deconstruct};
use crate::simplify::{COVERED_SHARE, Facets};

/// With this many blocks or fewer, the first level is small and the directories are few, so a file stays format 1.
const FEW_BLOCKS: usize = 16;
/// No overview is made with blocks wider than this, so that a weight in a triangle is exact as a double.
const WIDEST: u32 = 1 << 26;
/// The first overview starts from at most one in this many of the file's vertices, and each next from half as many.
/// That is several times what it keeps, so the error that it inherits is the smaller part of its own. The second
/// share is for points, whose vertices take more bytes, so that an overview keeps fewer.
const INPUT_SHARES: [u64; 2] = [8, 16];
/// One block starts from at most this many vertices, if any level has so few. They take about 25 MB, and for points
/// no more than coding one of their own blocks does.
const MAX_INPUTS: [u64; 2] = [100_000, 30_000];

/// The encoding of one overview, whose blocks can be coded in any order on any thread. [`Plan::next_overview`] makes
/// it.
///
/// [`Plan::next_overview`]: crate::Plan::next_overview
#[derive(Debug)]
pub struct Overview {
    frame: Frame,
    /// The tiling that it is made from, and how many of its levels.
    input: Coded,
    levels: usize,
    /// The cells from one vertex of those to the next, on average.
    spacing: f64,
}

/// The tilings that have been coded, the file's own first, and the overview that is due next.
pub(super) enum Progress {
    Complete(Vec<Coded>),
    Next(Box<Overview>),
}

impl Frame {
    pub fn has_overviews(&self) -> bool {
        self.layout.blocks() > FEW_BLOCKS && !self.options.no_overviews
    }

    pub(super) fn progress(
        &self,
        store: &(impl ByteRange + ?Sized),
        places: &[Range<u64>],
    ) -> Result<Progress> {
        let mut tilings = vec![Coded::read(store, places, self.layout, [self.mesh_levels(), self.levels()])?];
        loop {
            let last = tilings[tilings.len() - 1].layout;
            let is_widest = last.blocks() == 1 || last.pitch.iter().any(|&pitch| 4 * pitch > WIDEST);
            if is_widest || !self.has_overviews() {
                let (planned, given) = (last.numbers().end, places.len());
                return if planned == given {
                    Ok(Progress::Complete(tilings))
                } else {
                    Err(miscounted(planned, given))
                };
            }
            let layout = last.widened();
            let (source, levels) = choose_input(&tilings, &layout);
            let (total, [width, height]) =
                (tilings[source].total.levels[levels - 1], layout.size.map(f64::from));
            let spacing = (width * height / total.vertices.max(1) as f64).sqrt();
            let side =
                f64::from(layout.pitch[0].min(layout.size[0]).max(layout.pitch[1].min(layout.size[1])));
            let schedule = Schedule::of_overview(&self.scale, total.error, side / spacing);
            if places.len() == layout.first {
                let (frame, input) =
                    (Frame { layout, schedule, bins: None, ..self.clone() }, tilings.swap_remove(source));
                return Ok(Progress::Next(Overview { frame, input, levels, spacing }.into()));
            }
            tilings.push(Coded::read(store, places, layout, [schedule.levels.len(); 2])?);
        }
    }
}

/// The finest tiling with a level that is small enough for the overview of `layout`, and its levels up to the last
/// such. Every step through an overview adds to the error, so the file's own blocks are best.
fn choose_input(tilings: &[Coded], layout: &Layout) -> (usize, usize) {
    let all = tilings[0].total.levels.last().map_or(0, |level| level.vertices);
    let [share, max_input] =
        [INPUT_SHARES, MAX_INPUTS].map(|by_kind| by_kind[usize::from(layout.margin.is_some())]);
    let levels_of = |tiling: &Coded| {
        let (levels, most) = (&tiling.total.levels[..tiling.meshes], all / (share << (tilings.len() - 1)));
        let mut fitting = levels.partition_point(|level| level.vertices <= most);
        for wide in layout.numbers() {
            let (blocks, mut vertices) = (tiling.layout.blocks_in(layout.cells(wide)), 0);
            let is_light = |&level: &usize| {
                // A block's seams and corners are there twice.
                let own =
                    |block: &usize| u64::from(tiling.shares(*block)[level].vertices) + u64::from(level == 0);
                vertices += blocks.iter().map(own).sum::<u64>();
                vertices <= max_input
            };
            fitting = (0..fitting).take_while(is_light).count();
        }
        fitting
    };
    tilings.iter().map(levels_of).enumerate().find(|choice| choice.1 > 0).unwrap_or((tilings.len() - 1, 1))
}

/// The finer blocks within one of an overview, in its coordinates and in units.
#[derive(Default)]
struct Input {
    facets: Vec<[Point; 3]>,
    /// By row and column.
    vertices: BTreeMap<(i32, i32), i32>,
    colors: BTreeMap<(i32, i32), Color>,
    error: u32,
    moved: u32,
    heights: Option<[u32; 2]>,
}

impl Overview {
    /// The numbers of its blocks, which follow those of the blocks so far.
    pub fn blocks(&self) -> Range<usize> {
        self.frame.layout.numbers()
    }

    /// Codes a block from the finer ones in `store`.
    pub fn encode_block(&self, store: &(impl ByteRange + ?Sized), block: usize) -> Result<Vec<u8>> {
        let Frame { layout, scale, schedule, .. } = &self.frame;
        if !self.blocks().contains(&block) {
            return Err(Error::Input(format!("the overview has no block {block}")));
        }
        let Input { facets, mut vertices, colors, error, moved, heights } = self.gather(store, block)?;
        let Some(heights) = heights else { return Ok(Preamble::empty(schedule.levels.len()).write(block)) };
        let (rect, sides) = (layout.rect(block), layout.seams(block));
        let dues = self.rank_seams(&mut vertices, rect, sides);
        let corners = rect.corners().map(|p| vertices.remove(&p.rank()).unwrap_or(VOID));
        let points = vertices.into_iter().map(|((y, x), z)| Point { x, y, z });
        let mut editor = Editor::of(Mesh::new(rect, corners), points);
        let due =
            |vertex: Vertex| Some(SeamVertex { vertex, due: *dues.get(&editor.mesh.point(vertex).rank())? });
        let seams: Vec<_> = editor.sweep().into_iter().filter_map(due).collect();
        let (grain, cells) = (self.spacing * self.spacing, layout.window(block).cells() as f64);
        let facets = Facets::new(facets, grain, (cells / grain / f64::from(COVERED_SHARE)) as u32);
        let mut lasting = Vec::new();
        let mut hierarchy = loop {
            let error = self.mend(&mut editor, &facets);
            let (importance, aspect, (pinned, costs)) =
                (Importance::Error, self.frame.aspect(), Default::default());
            let order = Order { importance, aspect, pinned, costs, seams: &seams, lasting: &lasting };
            match deconstruct(&facets, editor.clone(), error, schedule, order) {
                Ok(hierarchy) => break hierarchy,
                // As in `Frame::take_apart`.
                Err(lost) => lasting.extend(
                    lost.into_iter().map(|p| editor.include(p.with(scale.quantize(p.z)), Vertex::CORNERS[0])),
                ),
            }
        };
        hierarchy.merge_thin_levels(false);
        let shifts = hierarchy.seam_shifts(rect, sides);
        // The last level would only repeat the input.
        hierarchy.levels.pop();
        let span = scale.range.max(scale.top() * scale.step);
        hierarchy
            .levels
            .iter_mut()
            .for_each(|level| level.error = level.error.saturating_add(error).min(span));
        let shifts: Vec<_> = shifts.into_iter().map(|shift| shift + moved).collect();
        let colors =
            |points: &[Point<Steps>]| Ok(points.iter().map(|p| colors.get(&p.rank()).copied()).collect());
        let (preamble, codes, _) = self.frame.code_meshes(block, &Parts::of(hierarchy), &shifts, colors)?;
        Ok([Preamble { heights, ..preamble }.write(block), codes].concat())
    }

    fn gather(&self, store: &(impl ByteRange + ?Sized), wide: usize) -> Result<Input> {
        let (Frame { layout, scale, heights, .. }, mut input) = (&self.frame, Input::default());
        for block in self.input.layout.blocks_in(layout.cells(wide)) {
            let (rect, has_colors) = (self.input.layout.rect(block), self.frame.has_colors());
            let mut reader = BlockReader::new(rect, heights.top, has_colors);
            reader.colors = has_colors.then(|| Colors::new().into());
            for code in self.input.codes(store, block, 0..self.levels)? {
                let misfit = |cause| Error::Input(format!("coded block {block} does not fit: {cause}"));
                reader.push(&code, true, u64::MAX).map_err(misfit)?;
            }
            // An empty block is two void triangles.
            let mesh = match reader.traversal {
                Some(traversal) => traversal.mesh,
                None => Mesh::new(rect, [Steps::VOID; 4]),
            };
            let (from, to) = (self.input.layout.window(block), layout.window(wide));
            let place = |p: Point<Steps>| Point {
                x: p.x + (from.x - to.x) as i32,
                y: p.y + (from.y - to.y) as i32,
                z: if p.is_void() { VOID } else { scale.of_steps(p.z) },
            };
            input.facets.extend(mesh.slots().map(|slot| mesh.corners(slot).map(place)));
            input.vertices.extend(mesh.points.iter().map(|&p| (place(p).rank(), place(p).z)));
            let colors = mesh.points.iter().zip(reader.colors.into_iter().flat_map(|colors| colors.known));
            input.colors.extend(
                colors.filter(|entry| !entry.0.is_void()).map(|(&p, color)| (place(p).rank(), color)),
            );
            let share = self.input.shares(block)[self.levels - 1];
            (input.error, input.moved) = (input.error.max(share.error), input.moved.max(share.moved));
            let both = input.heights.into_iter().chain(self.input.heights(block));
            input.heights = both.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        }
        Ok(input)
    }

    /// The tolerance at which each vertex on the `sides` goes, by row and column. The block across a side has the same
    /// vertices there, but for void ones among voids, so those are dropped.
    fn rank_seams(
        &self,
        vertices: &mut BTreeMap<(i32, i32), i32>,
        rect: Rect,
        sides: u8,
    ) -> BTreeMap<(i32, i32), usize> {
        let mut dues = BTreeMap::new();
        for side in (0..4).filter(|side| sides & 1 << side != 0) {
            let all = vertices.iter().map(|(&(y, x), &z)| Point { x, y, z });
            let mut seam: Vec<_> = all.filter(|&p| rect.sides(p) & 1 << side != 0).collect();
            for among in seam.windows(3).filter(|three| three.iter().all(|p| p.is_void())) {
                vertices.remove(&among[1].rank());
            }
            seam.retain(|p| vertices.contains_key(&p.rank()));
            let spans =
                |from: usize, to: usize, level: &Tolerance| spans(&seam[from..=to], level, self.spacing);
            dues.extend(seam.iter().map(|p| p.rank()).zip(self.frame.schedule.rank(seam.len(), spans)));
        }
        dues
    }

    /// Adds vertices where joining the blocks has changed their surface, as the Delaunay rule may across their seams.
    /// Returns the error that is left.
    fn mend(&self, editor: &mut Editor, facets: &Facets) -> u32 {
        let Frame { scale, schedule, .. } = &self.frame;
        let mut pending: Vec<_> = editor.triangles().collect();
        // Lost ground has to be mended. An error need not be, and at the corner of a cliff it cannot.
        let mut patience = pending.len() / 8;
        // By slot. A triangle that changes is looked at again.
        let mut errors = Vec::new();
        while let Some(slot) = pending.pop() {
            let (error, candidate) = facets.candidate(editor.mesh.corners(slot), schedule.levels[0].height);
            errors.resize(editor.mesh.len() as usize, 0);
            errors[slot] = error;
            let Some((p, is_lost)) = candidate else { continue };
            if is_lost || (patience > 0 && editor.mesh.rect.sides(p) == 0) {
                patience = patience.saturating_sub(1);
                let (_, fan) = editor.insert(slot, p.with(scale.quantize(p.z)));
                pending.extend(editor.mesh.fan(fan));
            }
        }
        editor.triangles().map(|slot| errors[slot]).max().unwrap_or(0)
    }
}

/// Whether one segment may stand for a stretch of a seam: it uncovers no ground, keeps the tolerance, and covers few
/// enough voids.
fn spans(stretch: &[Point], level: &Tolerance, spacing: f64) -> bool {
    let (a, b) = (stretch[0], stretch[stretch.len() - 1]);
    let between = &stretch[1..stretch.len() - 1];
    if a.is_void() || b.is_void() {
        return between.iter().all(|p| p.is_void());
    }
    let along = |p: Point| p.x - a.x + p.y - a.y;
    let is_near =
        |p: &Point| p.is_void() || off_chord([a.z, b.z], along(b), along(*p), p.z) <= level.seam.into();
    let voids = stretch.windows(2).filter(|ends| ends[0].is_void() || ends[1].is_void());
    let covered: i32 = voids.map(|ends| along(ends[1]) - along(ends[0]) - 1).sum();
    between.iter().all(is_near) && f64::from(covered) <= f64::from(level.stray) * spacing
}
