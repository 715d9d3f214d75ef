//! The part of the pipeline that every source shares: from a seeded draft to a coded block.

use super::coded::{Preamble, Share};
use super::options::{Method, Options};
use crate::bitstream::{Heights, Layout, write_runs};
use crate::error::{Error, Result};
use crate::geometry::{Aspect, Editor, Exceptions, Point, Vertex};
use crate::georef::Georef;
use crate::hierarchy::{Hierarchy, Order, Schedule, SeamVertex, deconstruct};
use crate::simplify::{Draft, Energy, Finished, Scale, Source, Survey, UNIT_WEIGHT};

/// What all the blocks of one terrain have in common.
#[derive(Clone, Debug)]
pub(super) struct Frame {
    pub layout: Layout,
    pub georef: Georef,
    pub options: Options,
    pub scale: Scale,
    pub heights: Heights,
    pub schedule: Schedule,
}

/// A block, ready for the entropy coder.
pub(super) struct Parts {
    pub hierarchy: Hierarchy,
    exceptions: Exceptions,
    samples: u64,
    squared_error: f64,
}

impl Parts {
    /// A hierarchy with nothing beside it.
    pub fn of(hierarchy: Hierarchy) -> Self {
        Self { hierarchy, exceptions: Exceptions::default(), samples: 0, squared_error: 0.0 }
    }
}

impl Frame {
    /// `heaviest` is the greatest weight of a sample.
    pub fn new(
        layout: Layout,
        georef: Georef,
        survey: &Survey,
        options: &Options,
        heaviest: u32,
    ) -> Result<Self> {
        options.check()?;
        georef.check().map_err(|cause| Error::Input(format!("{cause}; give them explicitly")))?;
        if georef.crs.as_ref().is_some_and(|crs| crs.len() > 1 << 19) {
            return Err(Error::Input("the CRS is over 512 kB long; give an EPSG code instead".into()));
        }
        let z_scale = georef.z_scale.abs();
        let bound = options.bound(survey.range() * z_scale);
        // Rounding must not carry the stated error, which is multiplied back, over the bound.
        let in_samples =
            if bound / z_scale * z_scale > bound { (bound / z_scale).next_down() } else { bound / z_scale };
        let fine_steps = options.max_vertices.is_some() && options.max_bytes.is_none();
        let mut scale =
            Scale::new(survey, in_samples * f64::from(UNIT_WEIGHT) / f64::from(heaviest), fine_steps)?;
        if heaviest > UNIT_WEIGHT {
            scale = scale.loosened(heaviest);
        }
        let single = scale.single && (georef.z_scale, georef.z_offset) == (1.0, 0.0);
        let heights = Heights {
            exponent: scale.exponent,
            base: scale.base,
            step: scale.step,
            top: scale.top(),
            single,
        };
        let least = heights.span(scale.margin.into(), &georef);
        if options.max_error.is_some_and(|error| error > 0.0 && error < least) && !options.has_budget() {
            return Err(Error::Input(format!(
                "these heights cannot be kept closer than {least:e}; raise the maximum error"
            )));
        }
        Ok(Self {
            layout,
            georef,
            options: options.clone(),
            scale,
            heights,
            schedule: Schedule::new(&scale, options.pace()),
        })
    }

    pub fn levels(&self) -> usize {
        self.schedule.levels.len() + 1
    }

    /// Brings a seeded draft within the bound, with as few vertices as the effort finds.
    pub fn simplify<S: Source>(&self, draft: &mut Draft<S>) {
        draft.measure((self.options.method == Method::DataDependent).then_some(Energy::SQUARES));
        match self.options.method {
            Method::Search => {
                draft.refine();
                draft.prune();
                if let Some(search) = self.options.effort.search() {
                    draft.improve(search);
                    // With vertices to count and bits to spare, what matters is the mean error.
                    if self.options.max_vertices.is_some() {
                        draft.polish(search);
                    }
                }
            }
            Method::Greedy => draft.refine(),
            Method::DataDependent => {
                draft.editor.split_only();
                draft.swapping = Some(self.options.shape_threshold.unwrap_or(0.5));
                draft.refine();
            }
            Method::Pedrini => draft.alternate(self.aspect()),
            Method::Scarlatos => draft.split_by_levels(),
        }
    }

    pub fn aspect(&self) -> Aspect {
        let [x, t1, t2, y, t4, t5] = self.georef.transform;
        let sides = [t1 * t1 + t4 * t4, t2 * t2 + t5 * t5].map(f64::sqrt);
        // The CRS is only text here, so degrees are known by their size. Normals need no more than that.
        let extent = sides[0] * f64::from(self.layout.size[0]);
        let degrees = x.abs() <= 360.0
            && y.abs() <= 91.0
            && extent <= 361.0
            && sides[0] < 0.1
            && self.layout.margin.is_none();
        Aspect(
            sides.map(|side| {
                side * if degrees { 111_000.0 } else { 1.0 } / self.heights.span(1.0, &self.georef)
            }),
        )
    }

    /// Deconstructs a draft that is within its bound. `plain` is its source without weights, if it has any, since
    /// stated errors are plain ones. `squares` gives its samples' number, and the sum of their squared errors.
    ///
    /// Two steps cannot be refused, and so may uncover ground: making the mesh Delaunay, and removing a seam's
    /// vertex. Then the samples that were lost become vertices, and it starts again. That is rare, and it ends,
    /// since a vertex is never lost.
    pub fn take_apart<S: Source>(
        &self,
        mut draft: Draft<S>,
        plain: Option<&S>,
        seams: &[SeamVertex],
        squares: impl Fn(&Draft<S>) -> (u64, f64),
    ) -> Parts {
        let (source, mut lasting) = (plain.unwrap_or(draft.source), Vec::new());
        loop {
            let (editor, squares) = (&draft.editor, squares(&draft));
            let has_voids = editor.mesh.points.iter().any(|p| p.is_void());
            let spare = (has_voids && (editor.irregular || !seams.is_empty())).then(|| draft.clone());
            let finished = draft.finish(plain.is_none());
            let (lost, by_seam) = match self.deconstruct(source, finished, (seams, &lasting), squares) {
                Ok(parts) => return parts,
                Err(lost) => lost,
            };
            draft = spare.expect("only those two steps lose ground");
            let mut near = Vertex::CORNERS[0];
            for sample in lost {
                near = draft.include(sample, near);
                lasting.extend(by_seam.then_some(near));
            }
            draft.refine();
        }
    }

    /// One try of [`take_apart`](Self::take_apart), with the vertices on seams and those that every level has.
    /// It fails with lost samples, and whether a seam lost them.
    pub fn deconstruct(
        &self,
        source: &impl Source,
        Finished { mut editor, pinned, error, costs }: Finished,
        (seams, lasting): (&[SeamVertex], &[Vertex]),
        (samples, squared_error): (u64, f64),
    ) -> Result<Parts, (Vec<Point>, bool)> {
        let scan = |corners| source.scan(corners, u32::MAX, None);
        let measure = |editor: &Editor| {
            editor.triangles().map(|slot| scan(editor.mesh.corners(slot)).error).max().unwrap_or(0)
        };
        let error = error.unwrap_or_else(|| measure(&editor));
        let (exceptions, mut relaxed_error) = (editor.relax(), error);
        if !exceptions.flips.is_empty() {
            let triangles = editor.triangles().map(|slot| editor.mesh.corners(slot));
            let fits = triangles.filter(|corners| corners.iter().any(|p| p.is_void())).map(scan);
            let lost: Vec<_> =
                fits.filter(|fit| fit.lost > 0).map(|fit| source.sample(fit.candidate)).collect();
            if !lost.is_empty() {
                return Err((lost, false));
            }
            relaxed_error = measure(&editor).max(error);
        }
        let (importance, aspect) = (self.options.importance, self.aspect());
        let order = Order { importance, aspect, pinned, costs, seams, lasting };
        let mut hierarchy =
            deconstruct(source, editor, relaxed_error, &self.schedule, order).map_err(|lost| (lost, true))?;
        hierarchy.levels[self.levels() - 1].error = error;
        hierarchy.merge_thin_levels(exceptions.is_empty());
        Ok(Parts { hierarchy, exceptions, samples, squared_error })
    }

    /// The preamble and the codes of a block.
    pub fn code(&self, block: usize, parts: &Parts) -> Result<Vec<u8>> {
        let shifts = parts.hierarchy.seam_shifts(self.layout.rect(block), self.layout.seams(block));
        self.code_with(block, parts, &shifts, None)
    }

    /// The same, given each level's [`Share::moved`], and perhaps a range of heights in place of its own.
    pub fn code_with(
        &self,
        block: usize,
        &Parts { ref hierarchy, ref exceptions, samples, squared_error }: &Parts,
        shifts: &[u32],
        heights: Option<[u32; 2]>,
    ) -> Result<Vec<u8>> {
        let rect = self.layout.rect(block);
        let (runs, decoded) = write_runs(hierarchy, exceptions, rect, self.scale.step, self.heights.top)
            .map_err(|cause| Error::Input(format!("block {block} cannot be coded: {cause}")))?;
        let counts = |vertex: &Vertex| {
            let p = hierarchy.points[*vertex];
            !p.is_void() && rect.sides(p) & self.layout.borrowed(block) == 0
        };
        let shares = hierarchy.levels.iter().zip(&runs).enumerate().map(|(index, (level, run))| {
            let corners = if index == 0 { &Vertex::CORNERS[..] } else { &[] };
            let vertices =
                corners.iter().copied().chain(level.phases.iter().flatten().map(|removal| removal.vertex));
            let trail = if index + 1 == runs.len() { hierarchy.trail.len() } else { 0 };
            Share {
                vertices: (vertices.filter(counts).count() + trail) as u32,
                error: level.error,
                moved: shifts[index],
                length: run.len() as u32,
            }
        });
        let triangles = decoded.triangles();
        let own = decoded.mesh.points.iter().filter(|p| !p.is_void()).map(|p| p.z.0 as u32);
        let heights = heights.unwrap_or([own.clone().min().unwrap_or(0), own.max().unwrap_or(0)]);
        let mut bytes =
            Preamble { triangles, samples, squared_error, heights, shares: shares.collect() }.write(block);
        runs.iter().for_each(|run| bytes.extend(run));
        Ok(bytes)
    }
}
