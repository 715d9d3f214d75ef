//! PLY, as text or in either byte order.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use super::lines::Lines;
use super::{PointSet, check_held, quote};
use crate::crs::geokeys;
use crate::{Error, Result, text};

#[derive(Clone, Copy)]
enum Scalar {
    Signed(usize),
    Unsigned(usize),
    Float,
    Double,
}

impl Scalar {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "char" | "int8" => Self::Signed(1),
            "short" | "int16" => Self::Signed(2),
            "int" | "int32" => Self::Signed(4),
            "int64" => Self::Signed(8),
            "uchar" | "uint8" => Self::Unsigned(1),
            "ushort" | "uint16" => Self::Unsigned(2),
            "uint" | "uint32" => Self::Unsigned(4),
            "uint64" => Self::Unsigned(8),
            "float" | "float32" => Self::Float,
            "double" | "float64" => Self::Double,
            _ => return None,
        })
    }

    fn read(self, reader: &mut impl BufRead, big_endian: bool) -> std::io::Result<f64> {
        let size = match self {
            Self::Signed(size) | Self::Unsigned(size) => size,
            Self::Float => 4,
            Self::Double => 8,
        };
        let mut bytes = [0; 8];
        reader.read_exact(&mut bytes[..size])?;
        if big_endian {
            bytes[..size].reverse();
        }
        let (bits, spare) = (u64::from_le_bytes(bytes), 64 - 8 * size);
        Ok(match self {
            Self::Signed(_) => ((bits << spare).cast_signed() >> spare) as f64,
            Self::Unsigned(_) => bits as f64,
            Self::Float => f32::from_bits(bits as u32).into(),
            Self::Double => f64::from_bits(bits),
        })
    }
}

struct Property {
    name: String,
    /// For a list, the type of its length.
    length: Option<Scalar>,
    scalar: Scalar,
}

struct Element {
    name: String,
    count: u64,
    properties: Vec<Property>,
}

#[derive(Default)]
struct Header {
    /// `None` for text.
    big_endian: Option<bool>,
    elements: Vec<Element>,
    crs: Option<String>,
}

pub(super) fn recognises(head: &str) -> bool {
    head.split_whitespace().next() == Some("ply")
}

pub(super) fn read(path: &Path) -> Result<PointSet> {
    let mut lines = Lines::new(path, text::open(path)?);
    let header = Header::read(&mut lines)?;
    if header.big_endian.is_none() {
        return header.read_body(lines);
    }
    let mut lines = Lines::new(path, BufReader::new(File::open(path).map_err(|e| Error::io(path, e))?));
    Header::read(&mut lines)?.read_body(lines)
}

impl Header {
    fn read(lines: &mut Lines<impl BufRead>) -> Result<Self> {
        let mut header = Self::default();
        while lines.advance()? {
            if lines.line().trim() == "end_header" {
                return Ok(header);
            }
            let fault = || lines.fault(format!("{} does not belong in a PLY header", quote(lines.line())));
            header.add(lines.line()).ok_or_else(fault)?;
        }
        Err(Error::damaged(lines.path, "the PLY header has no end"))
    }

    fn add(&mut self, line: &str) -> Option<()> {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["comment", "crs" | "crs:", ref words @ ..] => self.crs = geokeys::checked(&words.join(" ")),
            ["ply" | "comment" | "obj_info", ..] | ["format", "ascii", _] => {}
            ["format", "binary_little_endian", _] => self.big_endian = Some(false),
            ["format", "binary_big_endian", _] => self.big_endian = Some(true),
            ["element", name, count] => {
                let (name, count) = (name.to_lowercase(), count.parse().ok()?);
                self.elements.push(Element { name, count, properties: Vec::new() });
            }
            ["property", ref list @ .., scalar, name] => {
                let length = match list {
                    [] => None,
                    ["list", length] => Some(Scalar::named(length)?),
                    _ => return None,
                };
                let property = Property { name: name.to_lowercase(), length, scalar: Scalar::named(scalar)? };
                self.elements.last_mut()?.properties.push(property);
            }
            _ => return None,
        }
        Some(())
    }

    fn read_body(self, mut lines: Lines<impl BufRead>) -> Result<PointSet> {
        let path = lines.path;
        let vertices = self.elements.iter().find(|element| element.name == "vertex").map_or(0, |e| e.count);
        check_held(path, vertices)?;
        let mut set = PointSet { crs: self.crs, ..PointSet::default() };
        let (mut values, mut starts) = (Vec::new(), Vec::new());
        for element in self.elements.iter().filter(|element| element.count > 0) {
            let wanted = element.wanted(path)?;
            // Rows of nothing take no bytes, so their count has no bound.
            for row in 1..=if element.properties.is_empty() { 0 } else { element.count } {
                let read = element.read_row(&mut lines, self.big_endian, &mut values, &mut starts)?;
                let fault = |cause: &str| {
                    let cause = format!("{} {row} of {} {cause}", element.name, element.count);
                    if self.big_endian.is_some() { Error::damaged(path, cause) } else { lines.fault(cause) }
                };
                read.map_err(fault)?;
                match wanted[..] {
                    [x, y, z] => set.push(path, [x, y, z].map(|k| values[starts[k]]))?,
                    [list] => {
                        let corners = &values[starts[list] + 1..starts[list + 1]];
                        let exists = |k: &f64| k.fract() == 0.0 && (0.0..vertices as f64).contains(k);
                        if corners.len() < 3 || !corners.iter().all(exists) {
                            return Err(fault(&format!("needs three or more of the {vertices} vertices")));
                        }
                        set.push_face(&corners.iter().map(|&k| k as u32).collect::<Vec<_>>());
                    }
                    _ => {}
                }
            }
        }
        if self.big_endian.is_none() && lines.advance()? {
            return Err(lines.fault("there are more rows than the header counts"));
        }
        Ok(set)
    }
}

impl Element {
    /// The properties that hold a vertex's x, y and z, or a face's corners.
    fn wanted(&self, path: &Path) -> Result<Vec<usize>> {
        let find = |names: &[&str], list: bool| {
            let fits = |p: &Property| names.contains(&&*p.name) && p.length.is_some() == list;
            self.properties.iter().position(fits).ok_or_else(|| {
                let cause = format!("the {} element has no property {}", self.name, names[0]);
                Error::new(path, cause, "export it as a plain mesh or point cloud")
            })
        };
        match &*self.name {
            "vertex" => ["x", "y", "z"].into_iter().map(|axis| find(&[axis], false)).collect(),
            "face" => Ok(vec![find(&["vertex_indices", "vertex_index"], true)?]),
            "tristrips" => Err(Error::new(path, "triangle strips are not supported", "export it with faces")),
            _ => Ok(Vec::new()),
        }
    }

    /// Reads a row's numbers, and where each property starts among them. The inner error is the row's fault.
    fn read_row(
        &self,
        lines: &mut Lines<impl BufRead>,
        big_endian: Option<bool>,
        values: &mut Vec<f64>,
        starts: &mut Vec<usize>,
    ) -> Result<std::result::Result<(), &'static str>> {
        if let Some(big_endian) = big_endian {
            let next =
                |scalar: Scalar| scalar.read(&mut lines.reader, big_endian).map_err(|_| "is cut short");
            return Ok(self.fill(next, values, starts));
        } else if !lines.advance()? {
            return Ok(Err("is missing"));
        }
        let mut words = lines.line().split_whitespace();
        let next = |_| {
            words.next().ok_or("has too few values")?.parse().map_err(|_| "has a value that is not a number")
        };
        Ok(self
            .fill(next, values, starts)
            .and_then(|()| words.next().map_or(Ok(()), |_| Err("has too many values"))))
    }

    fn fill(
        &self,
        mut next: impl FnMut(Scalar) -> std::result::Result<f64, &'static str>,
        values: &mut Vec<f64>,
        starts: &mut Vec<usize>,
    ) -> std::result::Result<(), &'static str> {
        values.clear();
        starts.clear();
        for property in &self.properties {
            starts.push(values.len());
            let first = next(property.length.unwrap_or(property.scalar))?;
            values.push(first);
            if property.length.is_some() {
                if first.fract() != 0.0 || !(0.0..=1e6).contains(&first) {
                    return Err("has a list of impossible length");
                }
                for _ in 0..first as usize {
                    values.push(next(property.scalar)?);
                }
            }
        }
        starts.push(values.len());
        Ok(())
    }
}
