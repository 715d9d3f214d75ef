//! "Header" and "Blocks".

use std::ops::RangeInclusive;

use super::numbers::Bytes;
use crate::cells::{self, PASSES};
use crate::format2::{self, Tiling};
use crate::traversal::Point;
use crate::{Fault, Int, Result, must};

/// A level's entry in the header.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The vertices that the level adds.
    pub vertices: Int,
    /// Its error, in units.
    pub error: Int,
    /// The bytes of its directory.
    pub directory: Int,
    /// The bytes of its runs.
    pub runs: Int,
}

/// The header's fields, under the names that the specification gives them.
#[allow(missing_docs)]
#[derive(Clone, Debug, Default)]
pub struct Header {
    pub flags: Int,
    /// `width` and `height`.
    pub size: Point,
    /// Absent for scattered points.
    pub pitch: Option<Point>,
    pub margin: Int,
    pub exponent: Int,
    pub base: Int,
    pub step: Int,
    pub top: Int,
    pub t: [f64; 6],
    pub triangles: Int,
    pub levels: Vec<Entry>,
    pub z_scale: f64,
    pub z_offset: f64,
    pub crs: Option<String>,
    pub nodata: Option<f64>,
    /// The metres in a unit of height.
    pub height_unit: Option<f64>,
    /// Empty without chunk 3.
    pub tilings: Vec<Tiling>,
    /// Absent without chunk 5.
    pub bin: Option<Int>,
    /// Whether there is a chunk 8.
    pub colours: bool,
}

fn within(number: Int, range: RangeInclusive<Int>, rule: &'static str) -> Result<Int> {
    must(range.contains(&number), rule).map(|()| number)
}

fn modest(real: f64) -> Result<f64> {
    must(real.abs() <= 1e100, "a real is over 1e100 in size, or not a number").map(|()| real)
}

impl Header {
    pub(super) fn read(file: &mut Bytes) -> Result<Self> {
        let start = file.rest;
        for letter in b"TINZ" {
            if file.take(1)?[0] != *letter {
                return Err(Fault::NotTinz);
            }
        }
        let version = file.take(1)?[0];
        if version != 1 {
            return Err(Fault::Version(version));
        }
        let length = within(file.uint()?, 0..=1 << 20, "the header is too long")?;
        let mut body =
            Bytes { rest: file.take(length)?, at_end: Fault::Corrupt("the header ends in a field") };
        file.crc(&start[..start.len() - file.rest.len()])?;

        let mut header = Self { z_scale: 1.0, ..Self::default() };
        header.read_lattice(&mut body)?;
        header.read_scales(&mut body)?;
        header.read_levels(&mut body)?;
        while !body.rest.is_empty() {
            header.read_chunk(&mut body)?;
        }
        let is_cut = header.flags & 1 == 1 && header.pitch.is_some();
        must(!is_cut || !header.tilings.is_empty(), "points in blocks have no tilings")?;
        if header.bin.is_some() {
            cells::check_header(&header)?;
        }
        let levels = header.levels.iter().map(|level| level.directory + level.runs);
        let rest: Int = levels.chain(header.tilings.iter().map(|tiling| tiling.index)).sum();
        must((start.len() - file.rest.len()) as Int + rest < 1 << 53, "the file is too long")?;
        Ok(header)
    }

    fn read_lattice(&mut self, body: &mut Bytes) -> Result<()> {
        self.flags = within(body.uint()?, 0..=3, "the flags are unknown")?;
        for side in &mut self.size {
            *side = within(body.uint()?, 2..=1 << 31, "the width or height is out of range")?;
        }
        if self.flags & 1 == 0 {
            let mut pitch = || within(body.uint()?, 1..=4096, "a pitch is out of range");
            self.pitch = Some([pitch()?, pitch()?]);
        } else {
            self.margin = body.uint()?;
            must(self.size[0].max(self.size[1]) + 2 * self.margin <= 1 << 30, "the rectangle is too large")?;
        }
        must(self.blocks() < 1 << 31, "there are too many blocks")
    }

    fn read_scales(&mut self, body: &mut Bytes) -> Result<()> {
        self.exponent = within(body.sint()?, -200..=200, "the exponent is out of range")?;
        self.base = within(body.sint()?, -(1 << 54)..=1 << 54, "the base is out of range")?;
        self.step = within(body.uint()?, 1..=1 << 31, "the step is out of range")?;
        self.top = within(body.uint()?, 0..=1 << 30, "the top is out of range")?;
        for t in &mut self.t {
            *t = modest(body.real()?)?;
        }
        must(self.determinant() != 0.0, "the geotransform is singular")
    }

    fn read_levels(&mut self, body: &mut Bytes) -> Result<()> {
        self.triangles = body.uint()?;
        for _ in 0..within(body.uint()?, 1..=64, "the number of levels is out of range")? {
            let vertices = body.uint()?;
            let error = within(body.uint()?, 0..=(1 << 32) - 1, "an error is out of range")?;
            let directory = if self.blocks() > 1 { body.uint()? } else { 0 };
            must(directory <= 11 * self.blocks() + 4, "a directory is too long")?;
            self.levels.push(Entry { vertices, error, directory, runs: body.uint()? });
        }
        must(self.levels.iter().map(|l| l.vertices).sum::<Int>() < 1 << 53, "there are too many vertices")
    }

    fn read_chunk(&mut self, body: &mut Bytes) -> Result<()> {
        let (tag, length) = (body.uint()?, body.uint()?);
        let mut chunk = Bytes { rest: body.take(length)?, at_end: Fault::Corrupt("a chunk ends in a field") };
        match tag {
            1 => {
                (self.z_scale, self.z_offset) = (modest(chunk.real()?)?, modest(chunk.real()?)?);
                must(self.z_scale != 0.0, "the height scale is 0")?;
            }
            2 => {
                let text = str::from_utf8(chunk.rest).map_err(|_| Fault::Corrupt("the CRS is not UTF-8"))?;
                self.crs = Some(text.to_owned());
            }
            3 => self.tilings = format2::tilings(self, &mut chunk)?,
            4 => self.nodata = Some(chunk.real()?),
            5 => self.bin = Some(within(chunk.uint()?, 1..=1 << 31, "the bin is out of range")?),
            6 => {
                let unit = Some(chunk.real()?).filter(|unit| (1e-12..=1e12).contains(unit));
                self.height_unit = Some(unit.ok_or(Fault::Corrupt("the height unit is out of range"))?);
            }
            7 => {
                must(self.flags & 1 == 1 && self.margin == 0, "a grid or a margin has points in blocks")?;
                must(self.tilings.is_empty(), "points in blocks follow their tilings")?;
                let mut pitch = || within(chunk.uint()?, 1..=1 << 30, "a pitch is out of range");
                self.pitch = Some([pitch()?, pitch()?]);
                within(self.blocks(), 2..=(1 << 31) - 1, "the number of blocks of points is out of range")?;
            }
            8 => self.colours = true,
            _ if tag % 2 == 1 => return Err(Fault::UnknownChunk(tag)),
            _ => {}
        }
        Ok(())
    }

    pub(super) fn determinant(&self) -> f64 {
        self.t[1] * self.t[5] - self.t[2] * self.t[4]
    }

    /// The pass that a level is, if it is a level of cells.
    pub fn pass(&self, level: usize) -> Option<usize> {
        self.bin.and((level + PASSES).checked_sub(self.levels.len()))
    }

    /// The columns and rows of blocks.
    pub(crate) fn arrangement(&self) -> Point {
        self.pitch.map_or([1, 1], |pitch| [0, 1].map(|k| (self.size[k] - 1 + pitch[k] - 1) / pitch[k]))
    }

    /// The number of blocks.
    pub fn blocks(&self) -> Int {
        self.arrangement().iter().product()
    }

    /// A block's origin on the lattice.
    pub fn origin(&self, block: Int) -> Point {
        let columns = self.arrangement()[0];
        self.pitch.map_or([0, 0], |[x, y]| [block % columns * x, block / columns * y])
    }

    /// The lowest and the highest corner of a block, in its own coordinates.
    pub fn rectangle(&self, block: Int) -> [Point; 2] {
        let origin = self.origin(block);
        match self.pitch {
            Some(pitch) => [[0, 0], [0, 1].map(|k| pitch[k].min(self.size[k] - 1 - origin[k]))],
            None => [[-self.margin; 2], self.size.map(|side| side - 1 + self.margin)],
        }
    }
}
