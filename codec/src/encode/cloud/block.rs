//! One block of a cloud: its seams and its outline, and then the pipeline that all points share.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::guide::{Guide, suggest};
use super::seam::{Side, Stations};
use super::{Cloud, Gathered};
use crate::encode::block::Frame;
use crate::encode::breaklines::Segment;
use crate::encode::coded::Preamble;
use crate::encode::ground::{convex_hull, trace};
use crate::encode::options::Options;
use crate::encode::plan::Plan;
use crate::encode::points::constrain;
use crate::error::{Error, Result};
use crate::geometry::{Editor, Mesh, Point, Position, Rect, VOID, Vertex};
use crate::simplify::{Draft, Profile, ScatteredSource, UNIT_WEIGHT};

/// What a block is fitted to, in its own coordinates and in units.
struct Site {
    /// Along the curve.
    samples: Vec<Point>,
    corners: [i32; 4],
    seams: Vec<(Side, Stations)>,
    /// Empty if the whole rectangle is ground, or none of it.
    outline: Vec<[Position; 2]>,
    lines: Vec<Segment>,
    /// The block's own samples that are in no triangle, in the order of `samples`.
    stranded: Vec<Position>,
}

impl Plan {
    /// Plans a cloud, given the [landmarks](Cloud::landmarks) of all its blocks in any order. [`Cloud`] has an example.
    pub fn of_cloud(cloud: &Cloud, landmarks: &[[f64; 3]], options: &Options) -> Result<Self> {
        let frame = Frame::new(cloud.layout, cloud.georef().clone(), &cloud.survey, options, UNIT_WEIGHT)?;
        let guide = Some(Arc::new(Guide::new(cloud, &frame, landmarks)?));
        Self::of_frame(frame, &cloud.survey, guide)
    }

    /// Codes a block of a [cloud](Self::of_cloud) from at least the points in its [bounds](Cloud::bounds). Their order
    /// matters only among those at one position. A vector of them is freed early.
    /// The result is only for [`assemble`](Self::assemble).
    pub fn encode_points(&self, block: usize, points: impl AsRef<[[f64; 3]]>) -> Result<Vec<u8>> {
        let (frame, guide) = (&self.frame, self.guide_of(block)?);
        let Gathered { samples, repeated } = guide.cloud.gather(block, points.as_ref())?;
        drop(points);
        let Site { samples, corners, seams: profiles, outline, lines, stranded } =
            self.site(guide, block, samples)?;
        let left_out = [repeated, stranded.len() as u64];
        let is_bare = corners == [VOID; 4] && profiles.iter().all(|seam| seam.1.len() == 2);
        if is_bare && samples.is_empty() && lines.is_empty() && outline.is_empty() {
            return Ok(Preamble { left_out, ..Preamble::empty(frame.levels()) }.write(block));
        }
        let (source, scale) = (ScatteredSource::new(frame.layout.rect(block), &samples), &frame.scale);
        let (mut draft, mut seams) = (Draft::new(&source, *scale), Vec::new());
        draft.seams = frame.layout.seams(block);
        for (corner, z) in Vertex::CORNERS.into_iter().zip(corners) {
            draft.editor.mesh.points[corner].z = scale.quantize(z);
        }
        for (side, stations) in profiles {
            let profile = Profile {
                places: stations.keys().copied().collect(),
                samples: stations.values().map(|station| station.z).collect(),
                allowances: vec![frame.seam_tolerance(); stations.len()],
                scale,
            };
            let required = stations.values().enumerate().filter(|entry| entry.1.is_required);
            let required = required.map(|entry| entry.0).collect();
            seams.extend(frame.seed_side(&mut draft, &profile, required, |along| side.place(along)));
        }
        if frame.is_exact() {
            draft.seed_all(&samples);
        }
        drop(samples);
        constrain(&mut draft, &lines, &outline, &[], |p| guide.cloud.describe(block, p))?;
        if guide.cloud.longest.is_some() {
            (draft.editor.forced.is_enclosed, draft.editor.irregular) = (true, true);
        }
        if frame.is_exact() {
            draft.measure(None)
        } else {
            frame.simplify(&mut draft)
        }
        let mut parts = frame.take_points_apart(draft, &seams);
        parts.left_out = left_out;
        frame.code(block, &parts, &[])
    }

    /// The points of a block of a [cloud](Self::of_cloud) at which the bound holds, as
    /// [`Points::samples`](crate::Points::samples) has them for one block. Each is in just one block.
    pub fn samples(&self, block: usize, points: &[[f64; 3]]) -> Result<Vec<[f64; 3]>> {
        let guide = self.guide_of(block)?;
        let (cloud, Gathered { mut samples, .. }) = (&guide.cloud, guide.cloud.gather(block, points)?);
        let site = cloud.longest.map(|_| self.site(guide, block, samples.clone())).transpose()?;
        let mut stranded = site.into_iter().flat_map(|site| site.stranded).peekable();
        samples.retain(|&p| cloud.owns(block, p) && stranded.next_if_eq(&p.with(())).is_none());
        Ok(samples.into_iter().map(|p| cloud.snap.world(cloud.global(block, p), p.z)).collect())
    }

    fn guide_of(&self, block: usize) -> Result<&Guide> {
        let guide = self.guide.as_deref().filter(|_| block < self.blocks());
        guide.ok_or_else(|| Error::Input(format!("the plan has no block {block} of points")))
    }

    fn site(&self, guide: &Guide, block: usize, around: Vec<Point<f64>>) -> Result<Site> {
        let (frame, cloud, rect) = (&self.frame, &guide.cloud, self.frame.layout.rect(block));
        let (mut samples, mut rim) = (Vec::with_capacity(around.len()), Vec::new());
        let core = Rect { min: [cloud.reach + 1; 2], max: rect.max.map(|n| n - cloud.reach - 1) };
        for p in around {
            let p = p.with(frame.units(p.z)?);
            samples.extend(rect.contains(p).then_some(p));
            rim.extend((!core.contains(p)).then_some(p));
        }
        let lines = self.lines.get(&block).cloned().unwrap_or_default();
        let ends = lines.as_flattened();
        let corners = rect.corners().map(|corner| {
            let at =
                |points: &[Point]| points.iter().filter(|p| p.rank() == corner.rank()).map(|p| p.z).max();
            let (given, place) = (at(&rim).or(at(ends)), cloud.global(block, corner));
            let is_near =
                |found: &(i32, i64)| cloud.longest.is_none_or(|most| 4.0 * found.1 as f64 <= most * most);
            let rough = (given.is_some() || guide.covers(place)).then(|| guide.suggest(place)).flatten();
            let rough = rough.filter(|found| given.is_some() || is_near(found)).map(|found| found.0);
            given.filter(|&z| z != VOID).or(rough).unwrap_or(VOID)
        });
        let profile = |number: usize| {
            let (side, own) = (Side::of(rect, number), [[0, 1], [1, 2], [3, 2], [0, 3]][number]);
            (side, guide.stations((block, side), (&rim, ends), own.map(|k| corners[k]), frame.is_exact()))
        };
        let seams = (0..4).filter(|side| frame.layout.seams(block) & 1 << side != 0).map(profile).collect();
        let mut site = Site { samples, corners, seams, outline: Vec::new(), lines, stranded: Vec::new() };
        if cloud.longest.is_some() || site.lines.as_flattened().iter().any(|end| end.is_void()) {
            site.triangulate(guide, block);
        }
        if cloud.longest.is_none() && corners.contains(&VOID) {
            site.wrap(guide, block);
        }
        Ok(site)
    }
}

impl Site {
    /// The stations of the seams, without the corners of the block.
    fn stations(&self, only_required: bool) -> impl Iterator<Item = Point> + '_ {
        self.seams.iter().flat_map(move |(side, stations)| {
            let kept =
                stations.range(1..side.length).filter(move |entry| entry.1.is_required || !only_required);
            kept.map(|(&along, station)| side.place(along).with(station.z))
        })
    }

    /// Takes the block's part of the hull as its outline.
    fn wrap(&mut self, guide: &Guide, block: usize) {
        let (rect, origin) = (guide.cloud.layout.rect(block), guide.cloud.global(block, Position::at(0, 0)));
        let hull = guide.hull.iter().map(|p| Position::at(p.x - origin.x, p.y - origin.y));
        let corners = rect.corners().into_iter().zip(self.corners).filter(|corner| corner.1 != VOID);
        let others =
            self.stations(false).chain(self.lines.as_flattened().iter().copied()).map(|p| p.with(()));
        let mut all: Vec<_> =
            hull.filter(|&p| rect.contains(p)).chain(corners.map(|corner| corner.0)).chain(others).collect();
        all.sort_unstable_by_key(|p| p.rank());
        all.dedup();
        let polygon = Some(convex_hull(&all)).filter(|polygon| polygon.len() > 2).unwrap_or_default();
        self.outline = (0..polygon.len()).map(|k| [polygon[k], polygon[(k + 1) % polygon.len()]]).collect();
    }

    /// Triangulates all the samples, for the heights that breaklines lack and for an outline of short edges.
    fn triangulate(&mut self, guide: &Guide, block: usize) {
        let (cloud, rect) = (&guide.cloud, guide.cloud.layout.rect(block));
        let mesh = Mesh::new(rect, self.corners);
        // Those on a seam or a corner are there already.
        let is_own =
            |p: &Point| rect.sides(*p) & cloud.layout.seams(block) == 0 && rect.sides(*p).count_ones() < 2;
        let own = self.samples.iter().copied().filter(is_own);
        let points: Vec<_> = own.chain(self.stations(cloud.longest.is_some())).collect();
        let editor = Editor::of(mesh, points.into_iter());
        for end in self.lines.as_flattened_mut().iter_mut().filter(|end| end.is_void()) {
            let found = suggest(&editor, end.with(())).or_else(|| guide.suggest(cloud.global(block, *end)));
            end.z = found.map_or(0, |found| found.0);
        }
        if cloud.longest.is_some() {
            let covered;
            (self.outline, covered) = trace(&editor, cloud.longest, |_| true);
            let lone =
                (0..).zip(&editor.mesh.points).filter(|entry| !covered[entry.0]).map(|entry| entry.1.rank());
            let lone: BTreeSet<_> = lone.collect();
            let stranded = self.samples.extract_if(.., |p| lone.contains(&p.rank()));
            self.stranded = stranded.filter(|&p| cloud.owns(block, p)).map(|p| p.with(())).collect();
        }
    }
}
