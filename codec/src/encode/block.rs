//! The part of the pipeline that every source shares: from a seeded draft to a coded block.

use super::coded::{Preamble, Share};
use super::options::{Effort, Method, Options};
use crate::bitstream::{Bins, Cells, Color, Heights, Layout, PASSES, Samples, write_runs};
use crate::error::{Error, Result};
use crate::geometry::{Aspect, Editor, Exceptions, Mesh, Point, Position, Steps, VOID, Vertex};
use crate::georef::Georef;
use crate::hierarchy::{Hierarchy, Order, Pace, Schedule, SeamVertex, Tolerance, deconstruct};
use crate::simplify::{Draft, Energy, Finished, Profile, Scale, Source, Survey, UNIT_WEIGHT, power_of_two};

/// What all the blocks of one terrain have in common.
#[derive(Clone, Debug)]
pub(super) struct Frame {
    pub layout: Layout,
    pub georef: Georef,
    pub options: Options,
    pub scale: Scale,
    pub heights: Heights,
    pub schedule: Schedule,
    /// If cells follow the TIN. The scale's tolerance is then the TIN's.
    pub bins: Option<Bins>,
}

/// A block, ready for the entropy coder.
pub(super) struct Parts {
    pub hierarchy: Hierarchy,
    exceptions: Exceptions,
    samples: u64,
    squared_error: f64,
    /// See [`Preamble`].
    pub left_out: [u64; 2],
}

impl Parts {
    /// A hierarchy with nothing beside it.
    pub fn of(hierarchy: Hierarchy) -> Self {
        Self {
            hierarchy,
            exceptions: Exceptions::default(),
            samples: 0,
            squared_error: 0.0,
            left_out: [0; 2],
        }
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
        if options.colors.as_ref().is_some_and(|colors| colors.weight > 0.0)
            && (layout.margin.is_some()
                || !matches!(options.method, Method::Search | Method::Greedy | Method::DataDependent))
        {
            let cause =
                "colour can have a weight only on a grid, and not with Pedrini's or Scarlatos's method";
            return Err(Error::Input(format!("{cause}; leave the weight out")));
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
        let mut bins = None;
        if let Some(tin_error) = options.tin_error.filter(|_| survey.min <= survey.max) {
            options.check_cells()?;
            if heaviest > UNIT_WEIGHT || layout.margin.is_some() {
                return Err(Error::Input("only a grid with no weights can have cells".into()));
            }
            let (fine, width) = scale.for_cells(survey);
            let tolerance = (tin_error / z_scale / power_of_two(fine.exponent)) as u32;
            scale = Scale { tolerance: tolerance.min(fine.range).max(fine.tolerance), ..fine };
            bins = Some(Bins { width, top: scale.top() });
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
            schedule: Schedule::new(
                &scale,
                if bins.is_some() { Pace::QUICK } else { options.pace(layout.is_cut_cloud()) },
            ),
            bins,
        })
    }

    /// The levels of the TIN.
    pub fn mesh_levels(&self) -> usize {
        self.schedule.levels.len() + 1
    }

    pub fn levels(&self) -> usize {
        self.mesh_levels() + self.bins.map_or(0, |_| PASSES)
    }

    pub fn is_format_2(&self) -> bool {
        self.has_overviews() || self.bins.is_some() || self.layout.is_cut_cloud() || self.has_colors()
    }

    /// Whether every point is to be a vertex.
    pub fn is_exact(&self) -> bool {
        self.options.max_error == Some(0.0)
    }

    /// A sample in units.
    #[inline]
    pub fn units(&self, sample: f64) -> Result<i32> {
        let outside =
            || Error::Input(format!("the sample {sample} is outside the survey; did the source change?"));
        self.scale.units(sample).ok_or_else(outside)
    }

    /// At the whole tolerance, the samples beside a seam often need vertices of their own, whose slivers show as a line.
    /// Two thirds spares most of them.
    pub fn seam_tolerance(&self) -> u32 {
        self.scale.tolerance - self.scale.tolerance / 3
    }

    /// Starts a draft with the vertices of one side, which include the `required` samples. `place` gives a position
    /// for a distance along it. Returns them if the side is a seam.
    pub fn seed_side<S: Source>(
        &self,
        draft: &mut Draft<S>,
        profile: &Profile,
        required: Vec<usize>,
        place: impl Fn(i32) -> Position,
    ) -> Vec<SeamVertex> {
        let (chosen, mut vertex, mut seam) = (profile.simplify(required), Vertex::CORNERS[0], Vec::new());
        let spans = |from: usize, to: usize, level: &Tolerance| {
            profile.spans(chosen[from], chosen[to], level.seam, level.stray)
        };
        for (&k, due) in chosen.iter().zip(self.schedule.rank(chosen.len(), spans)) {
            let p = place(profile.places[k]);
            vertex = draft.seed(p.with(self.scale.quantize(profile.samples[k])), vertex);
            if draft.source.rect().sides(p) & draft.seams != 0 && !vertex.is_corner() {
                draft.pin(vertex);
                seam.push(SeamVertex { vertex, due });
            }
        }
        seam
    }

    /// Brings a seeded draft within the bound, with as few vertices as the effort finds.
    pub fn simplify<S: Source>(&self, draft: &mut Draft<S>) {
        draft.measure((self.options.method == Method::DataDependent).then_some(Energy::SQUARES));
        match self.options.method {
            Method::Search => {
                draft.refine();
                draft.prune();
                // A cell that is a vertex keeps its height, so that has to be its sample's.
                let effort = if self.bins.is_some() { Effort::Fast } else { self.options.effort };
                if let Some(search) = effort.search(self.layout.is_cut_cloud()) {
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
                draft.swap_by_fit(self.options.shape_threshold.unwrap_or(0.5));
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
        hierarchy.levels[self.mesh_levels() - 1].error = error;
        hierarchy.merge_thin_levels(exceptions.is_empty());
        Ok(Parts { hierarchy, exceptions, samples, squared_error, left_out: [0; 2] })
    }

    /// The preamble and the codes of a block. `units` are its samples, for a frame with cells.
    pub fn code(&self, block: usize, parts: &Parts, units: &[i32]) -> Result<Vec<u8>> {
        let seams = self.layout.seams(block);
        let shifts = parts.hierarchy.seam_shifts(self.layout.rect(block), seams);
        let colors = |points: &[Point<Steps>]| {
            Ok(self.colors_at(block, points.iter().map(|p| p.with(())))?.into_iter().map(Some).collect())
        };
        let (mut preamble, mut codes, mesh) = self.code_meshes(block, parts, &shifts, colors)?;
        if let Some(bins) = self.bins {
            let (mut cells, step) = (Cells::over(&mesh, bins, seams), self.scale.step);
            let passes = cells.write(Samples { units, step }).map_err(|cause| uncodable(block, cause))?;
            // A mesh of a neighbour's cells may lend any of those on the seam.
            let lent = (cells.seam_shift() + 1) * step * u32::from(seams != 0);
            preamble.shares.iter_mut().for_each(|share| share.moved += lent);
            for (code, error) in passes {
                preamble.shares.push(Share { vertices: 0, error, moved: 0, length: code.len() as u32 });
                codes.extend(code);
            }
            preamble.heights = cells.height_range(preamble.heights);
            let pairs = cells.surface().into_iter().zip(units).filter(|pair| pair.0 != VOID);
            let squares = pairs
                .map(|(height, &sample)| f64::from(height * step as i32 - sample))
                .map(|error| error * error);
            (preamble.samples, preamble.squared_error) =
                squares.fold((0, 0.0), |(count, sum), square| (count + 1, sum + square));
        }
        Ok([preamble.write(block), codes].concat())
    }

    /// The TIN's part of that, given each level's [`Share::moved`], and the mesh that a decoder ends with. If the frame
    /// has colours, `colors` gives those of that mesh's vertices.
    pub fn code_meshes(
        &self,
        block: usize,
        &Parts { ref hierarchy, ref exceptions, samples, squared_error, left_out }: &Parts,
        shifts: &[u32],
        colors: impl FnOnce(&[Point<Steps>]) -> Result<Vec<Option<Color>>>,
    ) -> Result<(Preamble, Vec<u8>, Mesh<Steps>)> {
        let rect = self.layout.rect(block);
        let (mut runs, decoded) = write_runs(hierarchy, exceptions, rect, self.scale.step, self.heights.top)
            .map_err(|cause| uncodable(block, cause))?;
        if self.has_colors() {
            self.add_colors(block, &mut runs, &colors(&decoded.mesh.points)?)
                .map_err(|cause| uncodable(block, cause))?;
        }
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
        let heights = [own.clone().min().unwrap_or(0), own.max().unwrap_or(0)];
        let preamble =
            Preamble { triangles, samples, squared_error, left_out, heights, shares: shares.collect() };
        Ok((preamble, runs.concat(), decoded.mesh))
    }
}

fn uncodable(block: usize, cause: &str) -> Error {
    Error::Input(format!("block {block} cannot be coded: {cause}"))
}
