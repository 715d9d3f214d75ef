//! AutoCAD's DXF. Entities are read one at a time, and only their geometry, so that the rest of a drawing
//! can neither fill the memory nor get it refused.

mod entity;
mod groups;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use entity::{Entity, Shape};
use groups::{BINARY, Groups};

use super::drawing::Drawing;
use super::quote;
use crate::crs::{geokeys, units};
use crate::message::{Message, Setting, advise};
use crate::raster::sidecar::Prj;
use crate::{Error, ErrorKind, ReadOptions, Result};

/// The most kinds of entity, or layers, that a note names.
const MAX_NAMED: usize = 8;

/// DWG too, so that it gets as far as its advice.
pub(super) fn recognises(bytes: &[u8], head: &str) -> bool {
    let mut lines = head.lines().map(str::trim).skip_while(|line| line.is_empty());
    let mut pairs = std::iter::from_fn(|| lines.by_ref().find(|line| !line.is_empty()).zip(lines.next()));
    let first = pairs.find(|pair| pair.0 != "999");
    bytes.starts_with(BINARY)
        || is_dwg(bytes)
        || first.is_some_and(|(code, value)| code.parse() == Ok(0) && value.eq_ignore_ascii_case("SECTION"))
}

fn is_dwg(bytes: &[u8]) -> bool {
    matches!(bytes, [b'A', b'C', b'1', b'0', _, _, 0, ..])
}

/// `head` is the start of the file.
pub(super) fn read<'a>(path: &'a Path, head: &[u8], options: &'a ReadOptions) -> Result<Drawing<'a>> {
    if is_dwg(head) {
        let error = Error::new(path, "DWG is not read directly", "save the drawing as DXF");
        return Err(error.of_kind(ErrorKind::Unsupported));
    }
    let (skipped, face_layers, line_layers, hidden) = Default::default();
    let (groups, drawing) = (Groups::open(path, head)?, Drawing::new(path, options));
    let mut reader = Reader { path, groups, drawing, skipped, face_layers, line_layers, hidden, unit: 0 };
    reader.read()?;
    let Reader { mut drawing, skipped, face_layers, line_layers, hidden, unit, .. } = reader;
    drawing.face_warning = unseen(path, &face_layers, &hidden);
    drawing.line_warning = unseen(path, &line_layers, &hidden);
    let layers = if face_layers.is_empty() { line_layers } else { face_layers };
    if layers.len() > 1 {
        drawing.notes.push(format!("entities read, by layer: {}", list(&layers)).into());
    }
    if !skipped.is_empty() {
        let blocks = if skipped.contains_key("INSERT") { "; explode blocks to have them read" } else { "" };
        drawing.notes.push(format!("entities skipped: {}{blocks}", list(&skipped)).into());
    }
    // A drawing often keeps the unit of its template, so a CRS overrules it, and the user hears of it otherwise.
    if options.crs.is_some()
        || drawing.crs.is_some()
        || Prj::beside(path)?.is_some_and(|prj| prj.crs.is_some())
    {
        return Ok(drawing);
    }
    drawing.unit = units::of_dxf(unit).filter(|&metres| metres != 1.0);
    let said = match drawing.unit.and_then(units::name_of) {
        Some(name) => format!("the drawing gives its unit as {name}"),
        None if unit == 0 || units::of_dxf(unit).is_some() => return Ok(drawing),
        None => format!("the drawing's unit, number {unit}, is taken for metres"),
    };
    drawing.notes.push(advise(&format!("{said}; if that is wrong, give "), Setting::CRS, ""));
    Ok(drawing)
}

type Tally = BTreeMap<String, u64>;

/// The commonest first.
fn list(tally: &Tally) -> String {
    let mut counts: Vec<_> = tally.iter().collect();
    counts.sort_by_key(|count| std::cmp::Reverse(count.1));
    let named: Vec<_> =
        counts.iter().take(MAX_NAMED).map(|(name, n)| format!("{} {n}", quote(name))).collect();
    named.join(", ") + if counts.len() > MAX_NAMED { ", and others" } else { "" }
}

/// The warning that some of the entities in `layers` are not to be seen in the drawing.
fn unseen(path: &Path, layers: &Tally, hidden: &BTreeSet<String>) -> Option<Message> {
    let mut layers = layers.clone();
    layers.retain(|name, _| hidden.contains(&name.to_uppercase()));
    let (file, count) = (path.display(), layers.values().sum::<u64>());
    let cause = format!("entities read from frozen or switched-off layers: {count} ({})", list(&layers));
    (count > 0).then(|| format!("{file}: {cause}; if they are not the ground, export it without them").into())
}

struct Reader<'a> {
    path: &'a Path,
    groups: Groups<'a>,
    drawing: Drawing<'a>,
    skipped: Tally,
    face_layers: Tally,
    line_layers: Tally,
    /// The layers that are frozen or off, in upper case, since their names match in any.
    hidden: BTreeSet<String>,
    /// `$INSUNITS`.
    unit: u8,
}

impl Reader<'_> {
    fn advance(&mut self) -> Result<i16> {
        self.groups.advance()?.ok_or_else(|| Error::damaged(self.path, "it ends before its entities do"))
    }

    /// Reads to the end of the entities, which come after the header and the tables.
    fn read(&mut self) -> Result<()> {
        let (mut previous, mut record, mut name) = (String::new(), String::new(), String::new());
        loop {
            let code = self.advance()?;
            let value = self.groups.text().to_ascii_uppercase();
            match (&*previous, code, &*value) {
                ("SECTION", 2, "ENTITIES") => return self.read_entities(),
                ("$INSUNITS", 70, _) => self.unit = self.groups.number()? as u8,
                (_, 0, "EOF") => return Ok(()),
                (_, 0, _) => record.clone_from(&value),
                (_, 2, _) => name = self.groups.text().to_uppercase(),
                (_, 62 | 70, _) if record == "LAYER" => {
                    // A negative colour switches a layer off, and the lowest flag freezes it.
                    let number = self.groups.number()? as i64;
                    if (code == 62 && number < 0) || (code == 70 && number & 1 == 1) {
                        self.hidden.insert(name.clone());
                    }
                }
                (_, 999, _) => {
                    if let Some(crs) = self.groups.text().strip_prefix("crs ") {
                        self.drawing.crs = geokeys::checked(crs);
                    }
                    continue;
                }
                _ => {}
            }
            previous = value;
        }
    }

    fn read_entities(&mut self) -> Result<()> {
        while self.advance()? != 0 {}
        while let Some(mut entity) = self.next_entity()? {
            while entity.name == "POLYLINE" && self.groups.text().eq_ignore_ascii_case("VERTEX") {
                entity.vertices.extend(self.next_entity()?);
            }
            self.add(entity)?;
        }
        Ok(())
    }

    /// Starts and ends at the group that names an entity.
    fn next_entity(&mut self) -> Result<Option<Entity>> {
        let name = self.groups.text().to_ascii_uppercase();
        if name == "ENDSEC" || name == "EOF" {
            return Ok(None);
        }
        let is_read =
            matches!(&*name, "POINT" | "LINE" | "3DFACE" | "MESH" | "LWPOLYLINE" | "POLYLINE" | "VERTEX");
        let mut entity = Entity { name, line: self.groups.line(), ..Entity::default() };
        loop {
            match self.advance()? {
                0 => return Ok(Some(entity)),
                8 => entity.layer = self.groups.text().into(),
                code @ (10..=38 | 42 | 67 | 70..=74 | 90..=95 | 210 | 220 | 230) if is_read => {
                    entity.numbers.push((code, self.groups.number()?));
                }
                _ => {}
            }
        }
    }

    fn add(&mut self, entity: Entity) -> Result<()> {
        let fault = |cause| self.groups.fault(entity.line, format!("a {} {cause}", entity.name));
        let (tally, key) = match entity.shape().map_err(fault)? {
            None if entity.name == "SEQEND" => return Ok(()),
            None => (&mut self.skipped, entity.name),
            Some(_) if entity.integer(67) == 1 => (&mut self.skipped, entity.name + " in paper space"),
            Some(Shape::Line(line)) => {
                self.drawing.add(vec![line], &[])?;
                (&mut self.line_layers, entity.layer)
            }
            Some(Shape::Faces(faces)) => {
                faces.iter().try_for_each(|face| self.drawing.faces.push(self.path, face))?;
                (&mut self.face_layers, entity.layer)
            }
        };
        *tally.entry(key).or_default() += 1;
        Ok(())
    }
}
