//! A cloud of any size, cut into blocks like a grid.
//!
//! A block is coded from its own points and a strip around them. All that neighbours must agree on beyond that, the
//! outline and the heights where there are no points, comes from a [guide](guide) made of a few points of each block.

mod block;
mod census;
mod guide;
mod seam;

pub use self::census::Census;
pub(super) use self::guide::Guide;
use super::assemble::Encoded;
use super::budget::within_budget;
use super::ground::convex_hull;
use super::input::{MAX_POINTS, Points, Repeats};
use super::options::Options;
use super::plan::Plan;
use super::snap::Snap;
use crate::bitstream::{Header, Layout};
use crate::error::{Error, Result};
use crate::geometry::{Point, Position, Rect, along_curve, orient};
use crate::georef::{Georef, Window};
use crate::simplify::{Survey, power_of_two};

/// A strip reaches about this many distances between points to each side of its seam.
const STRIP: f64 = 4.0;
/// The least steps from one block to the next.
const LEAST_PITCH: u32 = 16;
/// Far outliers would make blocks without end, so there is at most one for so many points, within these limits. The
/// greater is what a decoder takes by default.
const POINTS_PER_BLOCK: u64 = 128;
const BLOCKS: [u64; 2] = [1 << 12, 1 << 22];

/// The lattice and the blocks of a point cloud that is too large for memory, or for one thread.
///
/// The points are read three times: in any parts for a [`Census`], and then block by block for the
/// [landmarks](Self::landmarks) and for the [coding](Plan::encode_points). Each block can be done on any thread or
/// machine. [`encode_points`](crate::encode_points) gives the same bytes.
///
/// ```
/// use tinz::{Census, Cloud, Options, Plan, Points};
///
/// let points: Vec<_> = (0..3000).map(|k| [k * 37 % 101, k * 53 % 97, k % 3].map(f64::from)).collect();
/// let mut options = Options::within(0.5);
/// options.block_size = Some(32);
/// let cloud = Cloud::new(&Census::of(&points)?, &Points::default(), &options)?.expect("it is to be cut");
/// // A real caller passes only the points in `cloud.bounds(block)`.
/// let landmarks: Vec<_> = (0..cloud.blocks()).flat_map(|block| cloud.landmarks(block, &points)).collect();
/// let plan = Plan::of_cloud(&cloud, &landmarks, &options)?;
/// let (mut store, mut places, mut file) = (Vec::new(), Vec::new(), Vec::new());
/// for block in 0..plan.blocks() {
///     let start = store.len() as u64;
///     store.extend(plan.encode_points(block, &points)?);
///     places.push(start..store.len() as u64);
/// }
/// plan.assemble(&store, &places, &mut file)?;
/// assert_eq!(file, tinz::encode_points(&Points::new(&points), &options)?.bytes);
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cloud {
    pub(super) snap: Snap,
    pub(super) layout: Layout,
    pub(super) survey: Survey,
    repeats: Repeats,
    /// How far a strip reaches, and the longest edge of ground, in steps.
    reach: i32,
    longest: Option<f64>,
}

/// The distinct samples in and around a block, in its coordinates and along the curve.
struct Gathered {
    samples: Vec<Point<f64>>,
    /// The block's own points that were merged into others.
    repeated: u64,
}

impl Cloud {
    /// Chooses the blocks, or gives `None` if the cloud is to be one block, for
    /// [`encode_points`](crate::encode_points). Of `settings`, the points and the triangles are not used.
    pub fn new(census: &Census, settings: &Points, options: &Options) -> Result<Option<Self>> {
        options.check()?;
        let Some(wanted) = options.points_per_block(census.count).filter(|_| !census.points.is_empty())
        else {
            return Ok(None);
        };
        let mut cloud = Self::uncut(census, settings, options)?;
        let (size, crowding) = (cloud.layout.size, census.crowding(&cloud.snap));
        let least = LEAST_PITCH.max((4.0 * cloud.longest.unwrap_or(0.0)) as u32);
        let most = (census.count / POINTS_PER_BLOCK).clamp(BLOCKS[0], BLOCKS[1]);
        let (mut across, longest) = (1, size[0].max(size[1]) - 1);
        while crowding(&cloud.layout) > wanted as f64 {
            across += 1 + across / 16;
            let side = longest.div_ceil(across);
            let layout = Layout::cloud(size, size.map(|n| (n - 1).div_ceil((n - 1).div_ceil(side))));
            if side < least || layout.counts().iter().map(|&n| n as u64).product::<u64>() > most {
                break;
            }
            cloud.layout = layout;
        }
        Ok((cloud.blocks() > 1).then(|| cloud.with_strips(census)))
    }

    /// The cloud as a file of it was cut, for measuring that file. It fails if the points are on another lattice.
    pub fn of_file(header: &Header, census: &Census, settings: &Points, options: &Options) -> Result<Self> {
        let cloud = Self::uncut(census, settings, options)?;
        if header.is_grid()
            || (cloud.layout.size, cloud.georef().transform)
                != (header.layout.size, header.georef().transform)
        {
            return Err(Error::Input(
                "the points have another extent or other digits than the file's".into(),
            ));
        }
        Ok(Self { layout: Layout::cloud(cloud.layout.size, header.block_size()), ..cloud }
            .with_strips(census))
    }

    fn uncut(census: &Census, settings: &Points, options: &Options) -> Result<Self> {
        settings.check_edge()?;
        let all = || census.points.iter().chain(options.breaklines.iter().flatten());
        let mut snap = Snap::new(all(), !options.breaklines.is_empty())?;
        (snap.georef.crs, snap.georef.height_unit) = (settings.crs.clone(), settings.height_unit);
        Ok(Self {
            layout: Layout::cloud(snap.layout.size, snap.layout.size),
            survey: Survey::of(&all().map(|p| snap.sample(p[2])).collect::<Vec<_>>()),
            repeats: settings.repeats,
            reach: 0,
            longest: settings.max_edge.map(|length| length / snap.georef.transform[1]),
            snap,
        })
    }

    fn with_strips(self, census: &Census) -> Self {
        let [width, height] = self.layout.pitch.map(f64::from);
        let spacing = (width * height / census.crowding(&self.snap)(&self.layout)).sqrt();
        let reach = (STRIP * spacing).min(width.max(height) / 2.0).max(self.longest.unwrap_or(0.0));
        Self { reach: (reach as i32).clamp(2, 1 << 29), ..self }
    }

    /// The number of blocks.
    pub fn blocks(&self) -> usize {
        self.layout.blocks()
    }

    /// Where the lattice lies.
    pub fn georef(&self) -> &Georef {
        &self.snap.georef
    }

    /// The span of the heights, for [`within_budget`](crate::within_budget).
    pub fn range(&self) -> f64 {
        self.survey.range() * self.georef().z_scale
    }

    /// The west, south, east and north of the points that a block needs.
    pub fn bounds(&self, block: usize) -> [f64; 4] {
        let [west, south, east, north] = self.georef().bounds(self.layout.window(block));
        let reach = f64::from(self.reach + 1) * self.georef().transform[1];
        [west - reach, south - reach, east + reach, north + reach]
    }

    /// A point in the coordinates of the block at `window`, if it is within `reach` of that block.
    #[inline]
    fn place(&self, window: Window, reach: i32, p: &[f64; 3]) -> Option<Position> {
        let Position { x, y, .. } = self.snap.place(p);
        let (x, y) = (x.wrapping_sub(window.x as i32), y.wrapping_sub(window.y as i32));
        let around =
            Rect { min: [-reach; 2], max: [window.width, window.height].map(|n| n as i32 - 1 + reach) };
        Some(Position::at(x, y)).filter(|&p| around.contains(p))
    }

    /// The few of a block's points that [the plan](Plan::of_cloud) needs: their hull, and the nearest to each corner.
    /// `points` are at least those in its [bounds](Self::bounds).
    pub fn landmarks(&self, block: usize, points: &[[f64; 3]]) -> Vec<[f64; 3]> {
        let (window, corners) = (self.layout.window(block), self.layout.rect(block).corners());
        let (mut own, mut nearest) = (Vec::with_capacity(points.len()), Vec::new());
        own.extend(points.iter().filter_map(|p| Some(self.place(window, 0, p)?.with(p))));
        // The order of the points must not matter.
        let order = |p: &Point<&[f64; 3]>| (p.rank(), p.z[2].to_bits());
        for corner in corners {
            let distance = |p: &Point<_>| p.minus(corner).map(i64::abs).iter().sum::<i64>();
            let least = own.iter().map(distance).min();
            nearest.extend(own.iter().filter(|p| Some(distance(p)) == least).min_by_key(|p| order(p)));
        }
        // Nearly all lie between those four, and so need no sorting.
        if let [a, b, c, d] = nearest[..] {
            own.retain(|&p| {
                [(a, b), (b, c), (c, d), (d, a)].iter().any(|&(from, to)| orient(from, to, p) <= 0)
            });
        }
        own.sort_unstable_by_key(order);
        own.dedup_by_key(|p| p.rank());
        nearest.into_iter().chain(convex_hull(&own)).map(|p| *p.z).collect()
    }

    fn gather(&self, block: usize, points: &[[f64; 3]]) -> Result<Gathered> {
        let (window, mut repeated) = (self.layout.window(block), 0);
        // Vectors that grow leave gaps in the heap, which add up over many blocks.
        let mut placed = Vec::with_capacity(points.len().min(MAX_POINTS));
        placed.extend(points.iter().filter_map(|p| Some(self.place(window, self.reach, p)?.with(p[2]))));
        if placed.len() > MAX_POINTS {
            let (count, place) = (placed.len(), self.describe(block, placed[0]));
            let cause = format!("{count} points crowd around {place}, and a block takes {MAX_POINTS}");
            return Err(Error::Input(format!("{cause}; remove far outliers, or give a smaller block size")));
        }
        let grain = power_of_two(self.survey.grain.clamp(-200, 0));
        let merge = |group: &[Point<f64>]| {
            if let [only] = group {
                return only.with(self.snap.sample(only.z));
            }
            repeated += if self.owns(block, group[0]) { group.len() as u64 - 1 } else { 0 };
            // A mean may have no more digits than the census has seen.
            let sample = self.snap.sample(self.repeats.choose(group.iter().map(|p| p.z)));
            group[0].with(((sample / grain).round() * grain).clamp(self.survey.min, self.survey.max))
        };
        let sorted = along_curve(&placed);
        placed.clear();
        placed.extend(sorted.chunk_by(|a, b| a.rank() == b.rank()).map(merge));
        Ok(Gathered { samples: placed, repeated })
    }

    /// Whether a position, in the coordinates of a block, is that block's to count.
    fn owns(&self, block: usize, p: Point<impl Copy>) -> bool {
        let cells = self.layout.cells(block);
        (p.x as u32) < cells.width && (p.y as u32) < cells.height
    }

    /// A position of a block on the whole lattice.
    fn global(&self, block: usize, p: Point<impl Copy>) -> Position {
        let window = self.layout.window(block);
        Position::at(p.x + window.x as i32, p.y + window.y as i32)
    }

    fn describe(&self, block: usize, p: Point<impl Copy>) -> String {
        self.snap.describe(self.global(block, p))
    }

    /// Encodes points that are all in memory, on one thread.
    pub(super) fn encode(&self, points: &[[f64; 3]], options: &Options) -> Result<Encoded> {
        let mut members = vec![Vec::new(); self.blocks()];
        for (index, p) in points.iter().enumerate() {
            let (p, reach) = (self.snap.place(p), self.reach as u32 + 1);
            let [x, y] = [p.x, p.y].map(|n| (n as u32).saturating_sub(reach));
            let around = Window { x, y, width: 2 * reach + 1, height: 2 * reach + 1 };
            self.layout.blocks_in(around).into_iter().for_each(|block| members[block].push(index));
        }
        let of = |block: usize| members[block].iter().map(|&index| points[index]).collect::<Vec<_>>();
        let landmarks: Vec<_> =
            (0..self.blocks()).flat_map(|block| self.landmarks(block, &of(block))).collect();
        let trial = |options: &Options| {
            let plan = Plan::of_cloud(self, &landmarks, options)?;
            plan.frame.collect(|block| plan.encode_points(block, of(block)))
        };
        within_budget(options, self.range(), trial).map(Encoded::from)
    }
}
