//! LandXML surfaces, their breaklines, and survey points. Its positions are northing, easting, height.

use std::collections::HashMap;
use std::io::BufRead;
use std::path::Path;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::lines::{MEND, at_line};
use super::{Breakline, PointSet, check_count, finite, quote};
use crate::crs::units;
use crate::message::{Message, Setting, advise};
use crate::{Error, ReadOptions, Result, text};

/// LandXML needs about ten.
const MAX_DEPTH: usize = 256;

type Outcome<T> = std::result::Result<T, String>;

#[derive(Default)]
struct Surface {
    name: String,
    set: PointSet,
    ids: HashMap<String, u32>,
    has_faces: bool,
    /// The points from which the surface was built.
    survey: Vec<[f64; 3]>,
    breaklines: Vec<Breakline>,
}

#[derive(Default)]
struct Document {
    surfaces: Vec<Surface>,
    /// The `CgPoint`s, which belong to no surface, and the first fault in one.
    cogo: Vec<[f64; 3]>,
    cogo_fault: Option<String>,
    crs: Option<String>,
    /// Of x and y, and of the heights.
    units: [Option<String>; 2],
    /// The names of the open elements.
    open: Vec<String>,
    /// The text of the innermost element, and its `id` if a point or `i` if a face.
    text: String,
    mark: Option<String>,
}

pub(super) fn read(path: &Path, name: Option<&str>) -> Result<PointSet> {
    let Document { surfaces, cogo, cogo_fault, crs, units, .. } = Document::read(path)?;
    let is_survey = surfaces.is_empty() && name.is_none() && (!cogo.is_empty() || cogo_fault.is_some());
    let Surface { name, mut set, has_faces, survey, .. } = match (is_survey, cogo_fault) {
        (true, Some(cause)) => return Err(Error::new(path, cause, "mend it, or export the file again")),
        (true, None) => Surface { survey: cogo, ..Surface::default() },
        (false, _) => choose(path, surfaces, name)?,
    };
    if has_faces && set.triangles.is_empty() {
        let cause = format!("every face of surface {} is hidden", quote(&name));
        return Err(Error::new(path, cause, "check its boundaries, and export it again"));
    } else if is_survey {
        set.messages.push("it holds no surface, so its survey points are triangulated".into());
    } else if !has_faces {
        set.messages
            .push(format!("surface {} has no faces, so its points are triangulated", quote(&name)).into());
    }
    if set.points.is_empty() {
        set.points = survey;
    }
    check_count(path, set.points.len() as u64)?;
    let [plan_unit, height_unit] = units.each_ref().map(|name| units::metres_in(name.as_ref()?));
    if let [Some(plan), Some(height)] = units {
        let heights = if plan == height { String::new() } else { format!(", heights in {height}") };
        set.messages.push(format!("the source's units: {plan}{heights}").into());
    }
    Ok(PointSet { crs, plan_unit, height_unit, ..set })
}

/// They are converted as a surface of the same file is.
pub(super) fn read_breaklines(path: &Path, options: &ReadOptions) -> Result<(Vec<Breakline>, Vec<Message>)> {
    let Document { mut surfaces, crs, units, .. } = Document::read(path)?;
    // The name may be that of the terrain's surface, in another file.
    let name = options.surface.as_deref().filter(|_| surfaces.len() > 1);
    surfaces.retain(|surface| name.is_some() || !surface.breaklines.is_empty());
    let lines = if surfaces.is_empty() { Vec::new() } else { choose(path, surfaces, name)?.breaklines };
    let [plan_unit, height_unit] = units.each_ref().map(|name| units::metres_in(name.as_ref()?));
    let mut set = PointSet { lines, crs, plan_unit, height_unit, ..PointSet::default() };
    set.fit_units(path, options.crs.as_deref());
    Ok((set.lines, set.warnings))
}

fn choose(path: &Path, mut surfaces: Vec<Surface>, name: Option<&str>) -> Result<Surface> {
    let names = surfaces.iter().map(|surface| format!("{:?}", surface.name)).collect::<Vec<_>>().join(", ");
    surfaces.retain(|surface| name.is_none_or(|name| surface.name == name));
    let choose = advise("choose one with ", Setting::SURFACE, "");
    let (cause, remedy) = match (surfaces.len(), name) {
        (1, _) => return Ok(surfaces.remove(0)),
        _ if names.is_empty() => ("it holds no surface".into(), "export it again with its surfaces".into()),
        (count, None) => (format!("it holds {count} surfaces: {names}"), choose),
        (0, Some(name)) => (format!("it has no surface {name:?}, only {names}"), choose),
        (count, Some(name)) => (format!("{count} surfaces are named {name:?}"), "rename one".into()),
    };
    Err(Error::new(path, cause, remedy))
}

fn attribute(element: &BytesStart, name: &str) -> Outcome<Option<String>> {
    let Some(found) = element.try_get_attribute(name).map_err(|e| e.to_string())? else { return Ok(None) };
    Ok(Some(found.normalized_value(XmlVersion::Implicit1_0).map_err(|e| e.to_string())?.trim().into()))
}

/// Positions of `size` numbers each.
fn positions(text: &str, size: usize) -> Outcome<Vec<[f64; 3]>> {
    let number = |word| finite(word).ok_or_else(|| format!("{} is not a number", quote(word)));
    let numbers = text.split_whitespace().map(number).collect::<Outcome<Vec<_>>>()?;
    if !numbers.len().is_multiple_of(size) {
        return Err(format!("{} numbers do not make positions of {size}", numbers.len()));
    }
    Ok(numbers.chunks(size).map(|p| [p[1], p[0], p.get(2).copied().unwrap_or(f64::NAN)]).collect())
}

impl Document {
    fn read(path: &Path) -> Result<Self> {
        let (mut document, mut reader) = (Self::default(), Reader::from_reader(text::open(path)?));
        reader.config_mut().expand_empty_elements = true;
        let Err(cause) = document.parse(&mut reader) else { return Ok(document) };
        // Lines are counted only for a message, to keep the usual case fast.
        let before = std::io::Read::take(text::open(path)?, reader.buffer_position());
        Err(at_line(path, before.split(b'\n').map_while(|line| line.ok()).count() as u64, cause, MEND))
    }

    fn parse(&mut self, reader: &mut Reader<impl BufRead>) -> Outcome<()> {
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(|error| error.to_string())? {
                Event::Start(element) => self.start(&element)?,
                Event::End(_) => self.end()?,
                Event::Text(text) => self.text.push_str(&text),
                Event::CData(text) => self.text.push_str(&text),
                // Entities are never expanded: one among numbers is reported as it is written.
                Event::GeneralRef(name) => match name.resolve_char_ref() {
                    Ok(Some(character)) => self.text.push(character),
                    _ => self.text.extend(["&", &name, ";"]),
                },
                Event::Eof => {
                    let cut = |name: &String| Err(format!("the file ends inside {}", quote(name)));
                    return self.open.last().map_or(Ok(()), cut);
                }
                _ => {}
            }
        }
    }

    fn start(&mut self, element: &BytesStart) -> Outcome<()> {
        let (name, get) = (element.local_name().into_inner(), |name| attribute(element, name));
        match (self.open.last().map_or("", |parent| parent), name) {
            (_, "Surface") => {
                self.surfaces.push(Surface { name: get("name")?.unwrap_or_default(), ..Surface::default() });
            }
            ("Pnts", "P") => self.mark = get("id")?,
            ("Faces", "F") => self.mark = get("i")?,
            ("CgPoints", "CgPoint") => self.mark = get("name").unwrap_or_default(),
            ("Units", "Metric" | "Imperial") => {
                let plan = get("linearUnit")?;
                self.units = [plan.clone(), get("elevationUnit")?.or(plan)];
            }
            ("LandXML", "CoordinateSystem") => {
                let code = get("epsgCode")?.and_then(|code| code.rsplit(':').next()?.parse::<u32>().ok());
                let wkt = get("ogcWktCode")?.filter(|wkt| wkt.contains('['));
                self.crs = code.filter(|&code| code > 0).map(|code| format!("EPSG:{code}")).or(wkt);
            }
            _ => {}
        }
        if self.open.len() == MAX_DEPTH {
            return Err(format!("elements are nested over {MAX_DEPTH} deep"));
        }
        self.text.clear();
        self.open.push(name.into());
        Ok(())
    }

    /// A fault is kept for later, since it does not matter to a file that has a surface.
    fn add_cogo_point(&mut self) {
        let point = match self.text.split_whitespace().count() {
            // It only refers to another.
            0 => return,
            size @ (2 | 3) => positions(&self.text, size),
            _ => Err("it needs a northing and an easting, and then a height".into()),
        };
        match point {
            Ok(point) => self.cogo.extend(point),
            Err(cause) => {
                let name = quote(self.mark.as_deref().unwrap_or_default());
                self.cogo_fault.get_or_insert(format!("survey point {name}: {cause}"));
            }
        }
    }

    fn end(&mut self) -> Outcome<()> {
        let name = self.open.pop().unwrap_or_default();
        if name == "CgPoint" && self.open.last().is_some_and(|parent| parent == "CgPoints") {
            self.add_cogo_point();
        }
        let (Some(surface), Some(parent)) = (self.surfaces.last_mut(), self.open.last()) else {
            return Ok(());
        };
        match (&**parent, &*name) {
            ("Pnts", "P") => surface.add_point(self.mark.take(), &self.text)?,
            ("Faces", "F") => surface.add_face(self.mark.take(), &self.text)?,
            ("DataPoints", "PntList3D") => surface.survey.extend(positions(&self.text, 3)?),
            ("Breakline", "PntList3D") => surface.breaklines.push(positions(&self.text, 3)?),
            ("Breakline", "PntList2D") => surface.breaklines.push(positions(&self.text, 2)?),
            _ => {}
        }
        Ok(())
    }
}

impl Surface {
    fn add_point(&mut self, id: Option<String>, text: &str) -> Outcome<()> {
        let [point] = positions(text, 3)?[..] else {
            return Err("a point needs a northing, an easting and a height".into());
        };
        let id = id.ok_or("a point has no id")?;
        if self.ids.insert(id.clone(), self.set.points.len() as u32).is_some() {
            return Err(format!("a second point has the id {}", quote(&id)));
        }
        self.set.points.push(point);
        Ok(())
    }

    fn add_face(&mut self, invisible: Option<String>, text: &str) -> Outcome<()> {
        self.has_faces = true;
        if matches!(invisible.as_deref(), Some("1" | "true")) {
            return Ok(());
        }
        let corner =
            |id| self.ids.get(id).copied().ok_or_else(|| format!("no point has the id {}", quote(id)));
        let corners = text.split_whitespace().map(corner).collect::<Outcome<Vec<_>>>()?;
        if corners.len() < 3 {
            return Err("a face needs three corners".into());
        }
        self.set.push_face(&corners);
        Ok(())
    }
}
