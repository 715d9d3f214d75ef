//! Leaves out what a source has outside a polygon.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use spade::{DelaunayTriangulation, Triangulation};
use tinz::{Georef, Options, Tin, Window};
use tinz_formats::{Crs, Input, Message, PointSet, Raster};

use crate::error::{Error, Result, say};
use crate::observer::Observer;
use crate::region::boxes::around;
use crate::region::plane::{flat, turn};
use crate::region::{Grain, Ground, Region, point};
use crate::source::Source;

/// A cut is made on at least this many steps across the terrain.
const CUT_STEPS: f64 = 1e4;

/// A grid whose cells outside are void.
struct Masked(Box<dyn Raster>, Arc<Region>);

impl Raster for Masked {
    fn width(&self) -> u32 {
        self.0.width()
    }

    fn height(&self) -> u32 {
        self.0.height()
    }

    fn georef(&self) -> &Georef {
        self.0.georef()
    }

    fn read(&self, window: Window) -> tinz_formats::Result<Vec<f64>> {
        let all = Window { x: 0, y: 0, width: self.width(), height: self.height() };
        if all.intersection(&window) == Some(window) && !self.1.reaches(self.georef(), window) {
            return Ok(vec![f64::NAN; window.cells()]);
        }
        let mut cells = self.0.read(window)?;
        self.1.mask(self.georef(), window, &mut cells);
        Ok(cells)
    }

    fn warnings(&self) -> &[String] {
        self.0.warnings()
    }

    fn messages(&self) -> Vec<Message> {
        self.0.messages()
    }
}

/// Reads the polygon for a source.
pub fn region_over(path: &Path, name: &str, input: &Input, observer: &dyn Observer) -> Result<Region> {
    match input {
        Input::Grid(raster) => {
            let cells = Window { x: 0, y: 0, width: raster.width(), height: raster.height() };
            Region::over(path, name, raster.georef(), cells, observer)
        }
        Input::Points(set) => {
            let crs = set.crs.as_deref().and_then(|text| Crs::parse(text).ok());
            let bounds = (!set.points.is_empty()).then(|| around(set.points.iter().copied()));
            Region::read(path, &Ground { name, crs: crs.as_ref(), bounds }, observer)
        }
    }
}

/// The error that nothing of a source is left.
pub fn nothing_inside(region: &Region, name: &str) -> Error {
    let polygon = &region.name;
    Error::new(say!(
        "{polygon}: nothing of {name} is inside the polygon; check that they are of one place, with x first"
    ))
}

/// The largest power of ten, up to `most`, of which the values are all multiples.
fn last_digit(values: impl Iterator<Item = f64> + Clone, most: f64) -> Option<f64> {
    let steps = (0..=9).map(|digits| 1.0 / f64::from(10u32.pow(digits))).filter(|&step| step <= most);
    steps
        .into_iter()
        .find(|step| values.clone().all(|value| (value / step - (value / step).round()).abs() < 1e-4))
}

/// New points get the digits of the old ones, since every further digit would be stored for all of them.
fn grain_of(points: &[[f64; 3]]) -> Grain {
    let bounds @ [west, south, east, north] = around(points.iter().copied());
    let pitch =
        last_digit(points.iter().flat_map(|&p| flat(p)), (east - west).max(north - south) / CUT_STEPS);
    let rise = last_digit(points.iter().map(|p| p[2]), 0.01);
    Grain { reach: pitch.map_or(Region::grain(bounds).reach, |pitch| 2.0 * pitch), pitch, rise }
}

fn cut(region: &Region, points: Vec<[f64; 3]>, triangles: Vec<[u32; 3]>) -> Tin {
    let (grain, mut tin) = (grain_of(&points), Tin::default());
    (tin.vertices, tin.triangles) = (points, triangles);
    region.cut_at(tin, grain)
}

impl Source {
    /// Points that are still in their files are left out as they are read.
    pub(crate) fn clipped(mut self, region: Region) -> Result<Self> {
        let region = Arc::new(region);
        let points = if let Input::Points(set) = &self.input { &set.points[..] } else { &[] };
        let vertices: Vec<_> = self.breaklines.iter().flatten().filter(|p| !p[2].is_nan()).copied().collect();
        let grain = grain_of(if points.is_empty() { &vertices } else { points });
        self.breaklines = region.cut_lines(&self.breaklines, grain);
        self.input = match self.input {
            Input::Grid(raster) => Input::Grid(Box::new(Masked(raster, region.clone()))),
            Input::Points(set) if self.lidar.is_some() => Input::Points(set),
            Input::Points(mut set) => {
                if set.triangles.is_empty() {
                    set.lines = region.cut_lines(&set.lines, grain);
                    set.points.retain(|&p| region.covers(flat(p)));
                    set.points.extend(
                        set.lines
                            .iter()
                            .flat_map(|line| [line[0], line[line.len() - 1]])
                            .filter(|end| !end[2].is_nan() && region.is_on_outline(flat(*end), grain.reach)),
                    );
                } else {
                    let tin =
                        cut(&region, std::mem::take(&mut set.points), std::mem::take(&mut set.triangles));
                    set.points = if tin.triangles.is_empty() { Vec::new() } else { tin.vertices };
                    set.triangles = tin.triangles;
                }
                if set.points.is_empty() {
                    return Err(nothing_inside(&region, &self.name));
                }
                Input::Points(set)
            }
        };
        Ok(Self { clip: Some(region), ..self })
    }

    /// The polygon, if the convex hull of the points inside it may cover more than it does.
    fn concave_clip(&self, set: &PointSet) -> Option<&Region> {
        self.clip.as_deref().filter(|region| set.triangles.is_empty() && !region.is_convex())
    }

    pub(crate) fn warn_of_hull(&self, set: &PointSet, observer: &dyn Observer) {
        if let Some(Region { name, .. }) = self.concave_clip(set) {
            observer.warn(say!(
                "{name}: a cloud in blocks or with lines spans the polygon's bays and holes; leave those out with "
                    [max_edge] ", or give " [clip] " when decoding too"
            ));
        }
    }

    /// A cloud of one block as a TIN that keeps out of the polygon's bays and holes, if it has any.
    pub(crate) fn outlined<'a>(&self, set: &'a PointSet) -> Result<Cow<'a, PointSet>> {
        let Some(region) =
            self.concave_clip(set).filter(|_| set.lines.is_empty() && self.breaklines.is_empty())
        else {
            return Ok(Cow::Borrowed(set));
        };
        let points = self.points(set).samples(&Options::default()).map_err(|error| self.blame(error))?;
        let mesh =
            DelaunayTriangulation::<_>::bulk_load_stable(points.iter().map(|&p| point(flat(p))).collect());
        let mesh = mesh.ok().filter(|mesh| mesh.num_vertices() == points.len());
        let mesh = mesh.ok_or_else(|| {
            Error::new("its points are too close to tell apart; scale them").about(&self.name)
        })?;
        let (hair, longest) = (Region::grain(around(points.iter().copied())).reach, self.options.max_edge);
        // Points that are in line on their lattice may not be so as doubles.
        let is_ground = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|k| flat(points[k as usize]));
            let squares =
                [(a, b), (b, c), (c, a)].map(|(p, q)| (p[0] - q[0]).powi(2) + (p[1] - q[1]).powi(2));
            let side = squares.into_iter().fold(0.0, f64::max).sqrt();
            turn(a, b, c) > hair * side && longest.is_none_or(|longest| side <= longest)
        };
        let faces = mesh.inner_faces().map(|face| face.vertices().map(|vertex| vertex.index() as u32));
        let triangles = faces.filter(is_ground).collect();
        drop(mesh);
        let (tin, mut set) = (cut(region, points, triangles), set.clone());
        if tin.triangles.is_empty() {
            return Err(nothing_inside(region, &self.name));
        }
        (set.points, set.triangles) = (tin.vertices, tin.triangles);
        Ok(Cow::Owned(set))
    }
}
