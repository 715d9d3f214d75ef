//! Encodes a point cloud or a TIN.

use super::assemble::Encoded;
use super::block::{Frame, Parts};
use super::breaklines::{Segment, tangled};
use super::budget::within_budget;
use super::cloud::{Census, Cloud};
use super::ground::Ground;
use super::input::Points;
use super::options::Options;
use super::snap::overlap;
use crate::bitstream::trail_bits;
use crate::error::Result;
use crate::geometry::{Point, Position, VOID, Vertex, along_curve};
use crate::hierarchy::{Importance, SeamVertex};
use crate::simplify::{Draft, Energy, Finished, Measure, ScatteredSource, Source, Survey, UNIT_WEIGHT};

/// How many points show whether a cloud is in a scanner's order: many scan lines, and a few milliseconds.
const SCAN_PROBE: u32 = 20_000;

impl Points<'_> {
    /// The points at which the bound holds: on the lattice, one for each position, and without those
    /// that are in no triangle.
    pub fn samples(&self, options: &Options) -> Result<Vec<[f64; 3]>> {
        let Ground { snap, places, samples, .. } = Ground::new(self, &options.breaklines)?;
        Ok(places.into_iter().zip(samples).map(|(p, sample)| snap.world(p, sample)).collect())
    }
}

/// Encodes a point cloud or a TIN, on one thread. [`Cloud`] has the steps for more points than memory holds.
///
/// ```
/// let survey = [[0.0, 0.0, 10.0], [40.0, 0.0, 12.5], [40.0, 30.0, 11.0], [0.0, 30.0, 9.25], [21.5, 14.0, 18.0]];
/// let file = tinz::encode_points(&tinz::Points::new(&survey), &tinz::Options::within(0.0))?;
/// assert!(tinz::decode(&file.bytes)?.vertices.contains(&[21.5, 14.0, 18.0]));
/// # Ok::<(), tinz::Error>(())
/// ```
pub fn encode_points(input: &Points, options: &Options) -> Result<Encoded> {
    options.check()?;
    if input.triangles.is_empty()
        && options.points_per_block(input.points.len() as u64).is_some()
        && let Some(cloud) = Cloud::new(&Census::of(input.points)?, input, options)?
    {
        return cloud.encode(input.points, options);
    }
    let mut options = options.clone();
    if !input.triangles.is_empty() && !options.has_budget() {
        options.max_error.get_or_insert(0.0);
    }
    let mut ground = Ground::new(input, &options.breaklines)?;
    let line_samples: Vec<_> = ground.lines.as_flattened().iter().map(|end| end.1).collect();
    let survey = Survey::of(&ground.samples).merge(Survey::of(&line_samples));
    let (repeated, stranded, keep) = (ground.repeated, ground.stranded, options.has_budget());
    let range = survey.range() * ground.snap.georef.z_scale;
    let (bytes, mut summary) = within_budget(&options, range, |options| {
        let frame =
            Frame::new(ground.snap.layout, ground.snap.georef.clone(), &survey, options, UNIT_WEIGHT)?;
        frame.collect(|_| ground.code(&frame, keep))
    })?;
    (summary.repeated, summary.stranded) = (repeated, stranded);
    (summary.repaired, summary.repair_shift) = (ground.repairs.faces, ground.repairs.shift);
    Ok(Encoded { bytes, summary })
}

/// Forces breaklines, an outline and a TIN's own faces into a draft. `describe` names a place for a message.
pub(super) fn constrain(
    draft: &mut Draft<ScatteredSource>,
    lines: &[Segment],
    outline: &[[Position; 2]],
    faces: &[[Point; 3]],
    describe: impl Fn(Point) -> String,
) -> Result<()> {
    let mut near = Vertex::CORNERS[0];
    let mut anchor = |p: Point| {
        near = draft.anchor(p, near);
        near
    };
    // Breaklines go first, since the outline may have corners that only they know the height of.
    let lines: Vec<_> = lines.iter().map(|ends| ends.map(&mut anchor)).collect();
    let outline = outline.iter().map(|ends| (ends.map(|p| p.with(VOID)), true));
    let inner = faces.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).map(|ends| (ends, false));
    let edges: Vec<_> =
        outline.chain(inner).map(|(ends, outline)| (ends.map(&mut anchor), outline)).collect();
    for ([a, b], outline) in edges {
        draft.editor.force(a, b, outline).map_err(|_| overlap(describe(draft.editor.mesh.point(a))))?;
    }
    lines.into_iter().try_for_each(|[a, b]| draft.draw(a, b).map_err(|p| tangled(describe(p))))
}

impl Frame {
    /// See [`take_apart`](Self::take_apart).
    pub(super) fn take_points_apart(&self, draft: Draft<ScatteredSource>, seams: &[SeamVertex]) -> Parts {
        self.take_apart(draft, None, seams, |Draft { editor, source, .. }| {
            let fit = |slot| source.scan(editor.mesh.corners(slot), u32::MAX, Some(&Energy::SQUARES));
            (source.samples() as u64, editor.triangles().map(|slot| f64::from(fit(slot).energy)).sum())
        })
    }
}

impl Ground {
    /// Unless there is another trial to `keep` them for, the samples are freed as soon as they are copied.
    fn code(&mut self, frame: &Frame, keep: bool) -> Result<Vec<u8>> {
        let lift = |p: Position, sample: f64| p.with(frame.scale.units(sample).unwrap_or(0));
        let points: Vec<_> =
            self.places.iter().zip(&self.samples).map(|(p, &sample)| lift(p.with(()), sample)).collect();
        let exact = frame.is_exact();
        let ordered = frame.options.all_levels || frame.options.importance != Importance::default();
        let scanned = exact && !ordered && self.is_scanned();
        if !keep {
            self.samples = Vec::new();
            self.places = if scanned { std::mem::take(&mut self.places) } else { Vec::new() };
        }
        let faces: Vec<_> = self
            .faces
            .iter()
            .filter(|_| exact)
            .map(|face| face.map(|index| points[index as usize]))
            .collect();
        let points = along_curve(&{ points });
        let source = ScatteredSource::new(frame.layout.rect(0), &points);
        let mut draft = Draft::new(&source, frame.scale);
        draft.editor.mesh.reserve(points.len() + 2 * self.lines.len());
        let rounding = exact.then(|| {
            draft.seed_all(&points);
            // Every sample is a vertex, so the only error is the rounding of its height.
            let errors = points.iter().map(|p| frame.scale.quantize(p.z).abs_diff(p.z));
            (errors.clone().max(), errors.map(|error| f64::from(error) * f64::from(error)).sum())
        });
        drop(points);
        let lines: Vec<_> = self.lines.iter().map(|ends| ends.map(|(p, sample)| lift(p, sample))).collect();
        constrain(&mut draft, &lines, &self.outline, &faces, |p| self.snap.describe(p))?;
        let mut block = if let Some((error, squares)) = rounding {
            let (finished, totals) =
                (Finished { error, ..draft.finish(false) }, (source.samples() as u64, squares));
            frame.deconstruct(&source, finished, (&[], &[]), totals).expect("no vertex is lost")
        } else {
            frame.simplify(&mut draft);
            frame.take_points_apart(draft, &[])
        };
        drop(source);
        let phases = frame.code(0, &block, &[])?;
        if !scanned {
            return Ok(phases);
        }
        block.hierarchy.gather_trail(|p| {
            let found = self.places.binary_search_by_key(&p.rank(), |place| place.rank());
            found.map_or(u32::MAX, |index| self.places[index].z.0)
        });
        // A trail costs the fine levels, so it has to save a tenth. One that strays too far cannot be coded.
        Ok(frame
            .code(0, &block, &[])
            .ok()
            .filter(|trail| 10 * trail.len() < 9 * phases.len())
            .unwrap_or(phases))
    }

    /// Whether the first points of the input are in an order that says more than their density does.
    fn is_scanned(&self) -> bool {
        let mut first: Vec<_> = self.places.iter().copied().filter(|p| p.z.0 < SCAN_PROBE).collect();
        first.sort_unstable_by_key(|p| p.z);
        let first: Vec<_> = first.iter().map(|p| p.with(())).collect();
        let [width, height] = self.snap.layout.size.map(u64::from);
        let anywhere = (width * height / self.places.len() as u64).max(1).ilog2() as usize;
        trail_bits(&first) < first.len() * anywhere
    }
}
