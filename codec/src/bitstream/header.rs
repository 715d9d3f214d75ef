//! The start of a file: the lattice, the heights, the place in the world and the table of levels.

use std::ops::Range;

use super::cells::{Bins, PASSES};
use super::layout::{Layout, MAX_BLOCK_SIZE};
use super::packet::{crc, open_packet};
use super::tiling::{Tiling, read_tilings};
use super::varint::{Cursor, put, put_real, put_signed};
use crate::error::{Error, Fault, Place, Result};
use crate::geometry::MAX_SPAN;
use crate::georef::{Georef, Window};
use crate::simplify::power_of_two;

const MAGIC: &[u8] = b"TINZ";
const VERSION: u8 = 1;
/// Far more than any CRS needs, and little enough to buffer before its CRC is known.
const MAX_BODY: u32 = 1 << 20;
pub(crate) const MAX_LEVELS: u32 = 64;
/// Block numbers fit 31 bits, so they fit a `usize` everywhere.
const MAX_BLOCKS: u64 = 1 << 31;

const SCATTERED: u32 = 1;
const SINGLE: u32 = 2;

/// Chunk tags. An odd one is required: a reader that does not know it must stop.
const Z_MAP: u64 = 1;
const CRS: u64 = 2;
const TILINGS: u64 = 3;
const NODATA: u64 = 4;
const CELLS: u64 = 5;
const HEIGHT_UNIT: u64 = 6;
const POINT_BLOCKS: u64 = 7;
const COLORS: u64 = 8;

/// What a caller is willing to decode. Each is checked against the header, before any work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most vertices in one block, and for [`Decoder`](crate::Decoder), which keeps every block, in
    /// all. A vertex takes about 80 bytes. The default is 50 million.
    pub max_vertices: u64,
    /// The most cells in a grid. The default is 2^40, more than the Earth at 30 m.
    pub max_cells: u64,
    /// The most blocks. The default is 2^22, which is that many cells in blocks of the default size.
    pub max_blocks: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_vertices: 50_000_000, max_cells: 1 << 40, max_blocks: 1 << 22 }
    }
}

/// A vertex has the sample value `(base + level * step) * 2^exponent`, for a level from 0 to `top`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Heights {
    pub exponent: i32,
    pub base: i64,
    pub step: u32,
    pub top: u32,
    pub single: bool,
}

/// A level as the header stores it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LevelEntry {
    /// Vertices added.
    pub vertices: u64,
    /// In units of `2^exponent`.
    pub error: u32,
    pub directory: u64,
    pub runs: u64,
}

/// One level of detail: the terrain that a prefix of the file holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Level {
    /// The length of the prefix.
    pub end_byte: u64,
    /// The vertices of the terrain at this level, without void ones.
    pub vertices: u64,
    /// No sample that the terrain covers is further from it than this, vertically.
    pub max_error: f64,
    /// Where the level's directory is. It is empty if there is one block. In format 2, the first level of each
    /// [tiling](Tiling) has its index here, and the others have none.
    pub directory: Range<u64>,
    /// The error as the header has it.
    pub(crate) units: u32,
}

/// What a file says about itself.
#[derive(Clone, Debug, PartialEq)]
pub struct Header {
    /// That of the last tiling.
    pub(crate) layout: Layout,
    tilings: Vec<Tiling>,
    /// Whether the file has an index in pages and runs in sections.
    pub(crate) is_format_2: bool,
    /// If the last levels are passes over the cells.
    pub(crate) bins: Option<Bins>,
    pub(crate) heights: Heights,
    claims_colors: bool,
    georef: Georef,
    triangles: u64,
    levels: Vec<Level>,
}

impl Header {
    /// Reads the header at the start of `bytes`, or returns `None` if more bytes are needed.
    ///
    /// ```
    /// # let file = tinz::encode(&tinz::Grid::new(2, &[0.0, 1.0, 2.0, 4.0]), &tinz::Options::default())?.bytes;
    /// let limits = tinz::Limits::default();
    /// assert!(tinz::Header::parse(&file[..6], &limits)?.is_none());
    /// let header = tinz::Header::parse(&file, &limits)?.expect("the file is whole");
    /// assert_eq!(header.finest().end_byte, file.len() as u64);
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn parse(bytes: &[u8], limits: &Limits) -> Result<Option<Self>> {
        if !MAGIC.iter().zip(bytes).all(|(a, b)| a == b) {
            return Err(Error::NotTinz);
        }
        let Some((&version, rest)) = bytes.get(MAGIC.len()..).and_then(<[u8]>::split_first) else {
            return Ok(None);
        };
        if version != VERSION {
            return Err(Error::Version(version));
        }
        if rest.len() < 10 && rest.iter().all(|&byte| byte >= 0x80) {
            return Ok(None);
        }
        let corrupt = |cause| Place::Header.corrupt(cause);
        let mut cursor = Cursor(rest);
        let length = cursor.within(0, MAX_BODY).map_err(corrupt)? as usize;
        let start = bytes.len() - cursor.0.len();
        let Some(whole) = bytes.get(..start + length + 4) else { return Ok(None) };
        let mut body = Cursor(&open_packet(whole).map_err(corrupt)?[start..]);
        let (flags, layout) = read_layout(&mut body).map_err(corrupt)?;
        let cells = u64::from(layout.size[0]) * u64::from(layout.size[1]);
        if layout.margin.is_none() && cells > limits.max_cells {
            return Err(Error::Limit { what: "cells", declared: cells, limit: limits.max_cells });
        }
        let (mut header, mut entries) = Self::read_fields(&mut body, flags, layout).map_err(corrupt)?;
        let mut tilings = vec![(Tiling { layout, levels: 0..entries.len() }, entries[0].directory)];
        while !body.0.is_empty() {
            if let Some(tag) = header.read_chunk(&mut body, &entries, &mut tilings).map_err(corrupt)? {
                return Err(Error::UnknownChunk(tag));
            }
        }
        if header.layout.blocks() as u64 > limits.max_blocks {
            return Err(Error::Limit {
                what: "blocks",
                declared: header.layout.blocks() as u64,
                limit: limits.max_blocks,
            });
        }
        if header.layout.is_cut_cloud() && !header.is_format_2 {
            return Err(corrupt("points in blocks need an index"));
        }
        for (tiling, index) in tilings {
            entries[tiling.levels.start].directory = index;
            header.tilings.push(tiling);
        }
        let has_room = header.tiling_at(usize::MAX).levels.len() > PASSES;
        if header.bins.is_some()
            && !(header.is_format_2 && header.is_grid() && has_room && header.heights.top < MAX_SPAN)
        {
            return Err(corrupt("cells need a grid, sections and a level of its TIN"));
        }
        header.place_levels(&entries, whole.len() as u64).map_err(corrupt)?;
        Ok(Some(header))
    }

    fn read_fields(body: &mut Cursor, flags: u32, layout: Layout) -> Result<(Self, Vec<LevelEntry>), Fault> {
        let [columns, rows] = layout.counts().map(|count| count as u64);
        let (exponent, base) = (body.signed()?, body.signed()?);
        let (step, top) = (body.within(1, 1 << 31)?, body.within(0, MAX_SPAN)?);
        let mut georef = Georef::new([0.0; 6]);
        for term in &mut georef.transform {
            *term = body.real()?;
        }
        if columns * rows >= MAX_BLOCKS || exponent.unsigned_abs() > 200 || base.unsigned_abs() > 1 << 54 {
            return Err("a field is out of range");
        }
        georef.check()?;
        let triangles = body.number()?;
        let entries = (0..body.within(1, MAX_LEVELS)?).map(|_| {
            let (vertices, error) = (body.number()?, body.within(0, u32::MAX)?);
            let directory = if columns * rows > 1 { body.number()? } else { 0 };
            // An entry takes at most ten bytes, and the CRCs less than one more.
            if directory > 11 * columns * rows + 4 {
                return Err("a directory is too long");
            }
            Ok(LevelEntry { vertices, error, directory, runs: body.number()? })
        });
        let entries = entries.collect::<Result<_, Fault>>()?;
        let heights = Heights { exponent: exponent as i32, base, step, top, single: flags & SINGLE != 0 };
        let (tilings, is_format_2, bins, claims_colors, levels) = Default::default();
        Ok((
            Self { layout, tilings, is_format_2, bins, heights, claims_colors, georef, triangles, levels },
            entries,
        ))
    }

    /// Returns the tag of a required chunk that is unknown.
    fn read_chunk(
        &mut self,
        body: &mut Cursor,
        entries: &[LevelEntry],
        tilings: &mut Vec<(Tiling, u64)>,
    ) -> Result<Option<u64>, Fault> {
        let (tag, length) = (body.number()?, body.number()?);
        let mut chunk = Cursor(body.bytes(length)?);
        match tag {
            Z_MAP => (self.georef.z_scale, self.georef.z_offset) = (chunk.real()?, chunk.real()?),
            CRS => {
                self.georef.crs = Some(str::from_utf8(chunk.0).map_err(|_| "the CRS is not UTF-8")?.into())
            }
            TILINGS if entries.iter().any(|entry| entry.directory > 0) => {
                return Err("a level has a directory");
            }
            TILINGS => {
                (*tilings, self.is_format_2) = (read_tilings(&mut chunk, self.layout, entries.len())?, true)
            }
            POINT_BLOCKS => {
                let pitch = [chunk.within(1, MAX_SPAN)?, chunk.within(1, MAX_SPAN)?];
                let layout = Layout::cloud(self.layout.size, pitch);
                let [columns, rows] = layout.counts().map(|count| count as u64);
                if self.layout.margin != Some(0)
                    || self.is_format_2
                    || !(2..MAX_BLOCKS).contains(&(columns * rows))
                {
                    return Err("these cannot be points in blocks");
                }
                self.layout = layout;
            }
            CELLS => self.bins = Some(Bins { width: chunk.within(1, 1 << 31)?, top: self.heights.top }),
            COLORS => self.claims_colors = true,
            NODATA => self.georef.nodata = Some(chunk.real()?),
            HEIGHT_UNIT => self.georef.height_unit = Some(chunk.real()?),
            _ => return Ok((tag % 2 == 1).then_some(tag)),
        }
        self.georef.check().map(|()| None)
    }

    fn place_levels(&mut self, entries: &[LevelEntry], mut end_byte: u64) -> Result<(), Fault> {
        let add =
            |a: u64, b: u64| a.checked_add(b).filter(|&sum| sum < 1 << 53).ok_or("a total is out of range");
        for tiling in &self.tilings {
            let mut vertices = 0;
            for entry in &entries[tiling.levels()] {
                let directory = end_byte..add(end_byte, entry.directory)?;
                (end_byte, vertices) = (add(directory.end, entry.runs)?, add(vertices, entry.vertices)?);
                let max_error = self.heights.span(entry.error.into(), &self.georef);
                self.levels.push(Level { end_byte, vertices, max_error, directory, units: entry.error });
            }
        }
        Ok(())
    }

    /// `tilings` has the levels and the bytes of index of each, and is empty in format 1.
    pub(crate) fn write(
        layout: &Layout,
        heights: &Heights,
        georef: &Georef,
        triangles: u64,
        levels: &[LevelEntry],
        (tilings, bins, has_colors): (&[[u64; 2]], Option<Bins>, bool),
    ) -> Vec<u8> {
        let mut body = Vec::new();
        let flags =
            if layout.margin.is_some() { SCATTERED } else { 0 } | if heights.single { SINGLE } else { 0 };
        let blocking = layout.margin.map_or(layout.pitch.to_vec(), |margin| vec![margin]);
        [flags].iter().chain(&layout.size).chain(&blocking).for_each(|&n| put(&mut body, n.into()));
        put_signed(&mut body, heights.exponent.into());
        put_signed(&mut body, heights.base);
        put(&mut body, heights.step.into());
        put(&mut body, heights.top.into());
        georef.transform.iter().for_each(|&term| put_real(&mut body, term));
        put(&mut body, triangles);
        put(&mut body, levels.len() as u64);
        for level in levels {
            let directory = (layout.blocks() > 1 && layout.margin.is_none()).then_some(level.directory);
            let fields = [Some(level.vertices), Some(level.error.into()), directory, Some(level.runs)];
            fields.into_iter().flatten().for_each(|n| put(&mut body, n));
        }
        let reals = |values: &[f64]| {
            let mut bytes = Vec::new();
            values.iter().for_each(|&value| put_real(&mut bytes, value));
            bytes
        };
        let z_map = [georef.z_scale, georef.z_offset];
        let numbers = |values: &[u64]| {
            let mut bytes = Vec::new();
            values.iter().for_each(|&value| put(&mut bytes, value));
            bytes
        };
        let listed = numbers(&[&[tilings.len() as u64], tilings.as_flattened()].concat());
        let chunks = [
            (POINT_BLOCKS, layout.is_cut_cloud().then(|| numbers(&layout.pitch.map(u64::from)))),
            (TILINGS, (!tilings.is_empty()).then_some(listed)),
            (CELLS, bins.map(|bins| numbers(&[bins.width.into()]))),
            (Z_MAP, (z_map != [1.0, 0.0]).then(|| reals(&z_map))),
            (CRS, georef.crs.clone().map(String::into_bytes)),
            (NODATA, georef.nodata.filter(|value| !value.is_nan()).map(|value| reals(&[value]))),
            (HEIGHT_UNIT, georef.height_unit.map(|unit| reals(&[unit]))),
            (COLORS, has_colors.then(Vec::new)),
        ];
        for (tag, bytes) in chunks.into_iter().filter_map(|(tag, bytes)| Some((tag, bytes?))) {
            put(&mut body, tag);
            put(&mut body, bytes.len() as u64);
            body.extend(bytes);
        }
        let mut out = [MAGIC, &[VERSION]].concat();
        put(&mut out, body.len() as u64);
        out.extend(body);
        out.extend(crc(&out).to_le_bytes());
        out
    }

    /// The whole lattice: a grid's cells, or the bounding box of scattered points at their precision.
    pub fn window(&self) -> Window {
        Window { x: 0, y: 0, width: self.layout.size[0], height: self.layout.size[1] }
    }

    /// Whether the source was a grid, as opposed to points or a TIN.
    pub fn is_grid(&self) -> bool {
        self.layout.margin.is_none()
    }

    /// Where the lattice lies. Decoded heights already have the scale and offset applied.
    pub fn georef(&self) -> &Georef {
        &self.georef
    }

    /// The levels, coarsest first. There is at least one.
    pub fn levels(&self) -> &[Level] {
        &self.levels
    }

    /// The last level.
    pub fn finest(&self) -> &Level {
        &self.levels[self.levels.len() - 1]
    }

    /// The coarsest level that keeps `max_error` and has any ground, if there is one. Of levels as close
    /// as the last, only the last counts, since it alone has the outline and the forced edges.
    pub fn level_within(&self, max_error: f64) -> Option<usize> {
        let finest = self.finest().max_error;
        let serves =
            |level: &Level| level.vertices >= 3 && finest < level.max_error && level.max_error <= max_error;
        self.levels.iter().position(serves).or((finest <= max_error).then(|| self.levels.len() - 1))
    }

    /// How many levels a prefix of `length` bytes holds whole.
    pub fn levels_in(&self, length: u64) -> usize {
        self.levels.partition_point(|level| level.end_byte <= length)
    }

    /// The triangles of the last level that is a TIN.
    pub fn triangles(&self) -> u64 {
        self.triangles
    }

    /// The lowest and highest height that a vertex can have.
    pub fn height_range(&self) -> [f64; 2] {
        self.heights_of([0, self.heights.top])
    }

    /// The lowest and highest height in a range of steps.
    pub(crate) fn heights_of(&self, steps: [u32; 2]) -> [f64; 2] {
        let [a, b] = steps.map(|level| self.height(level.into()));
        [a.min(b), a.max(b)]
    }

    /// The difference between the heights that a vertex can have.
    pub fn height_step(&self) -> f64 {
        self.heights.span(self.heights.step.into(), &self.georef)
    }

    /// Whether heights rounded to `f32` still keep every level's error.
    pub fn fits_f32(&self) -> bool {
        self.heights.single
    }

    /// The format of the file: 1, or 2 if a reader of format 1 cannot open it.
    pub fn format(&self) -> u32 {
        1 + u32::from(self.is_format_2)
    }

    /// Whether the vertices have [colours](crate::Tin::colors).
    pub fn has_colors(&self) -> bool {
        self.claims_colors && self.is_format_2 && self.bins.is_none()
    }

    /// The levels that are TINs. Any after them are passes over the cells of a grid, and add no vertices.
    pub fn mesh_levels(&self) -> usize {
        self.levels.len() - self.bins.map_or(0, |_| PASSES)
    }

    /// The overviews, widest first, and last the file's own blocks.
    pub fn tilings(&self) -> &[Tiling] {
        &self.tilings
    }

    /// The height of a vertex level, which may be fractional.
    #[inline]
    pub(crate) fn height(&self, level: f64) -> f64 {
        self.heights_at()(level)
    }

    /// The same for a loop, which then need not read the header again.
    #[inline]
    pub(crate) fn heights_at(&self) -> impl Fn(f64) -> f64 + use<> {
        let (Heights { exponent, base, step, .. }, Georef { z_scale, z_offset, .. }) =
            (self.heights, &self.georef);
        let (base, step, unit, z_scale, z_offset) =
            (base as f64, f64::from(step), power_of_two(exponent), *z_scale, *z_offset);
        move |level| (base + level * step) * unit * z_scale + z_offset
    }
}

impl Heights {
    /// A difference in height, from one in units.
    pub fn span(&self, units: f64, georef: &Georef) -> f64 {
        units * power_of_two(self.exponent) * georef.z_scale.abs()
    }
}

fn read_layout(body: &mut Cursor) -> Result<(u32, Layout), Fault> {
    let flags = body.within(0, SCATTERED | SINGLE)?;
    let size = [body.within(2, 1 << 31)?, body.within(2, 1 << 31)?];
    if flags & SCATTERED == 0 {
        let pitch = [body.within(1, MAX_BLOCK_SIZE)?, body.within(1, MAX_BLOCK_SIZE)?];
        return Ok((flags, Layout { size, pitch, margin: None, first: 0 }));
    }
    let room = MAX_SPAN.checked_sub(size[0].max(size[1])).ok_or("a field is out of range")?;
    Ok((flags, Layout::scattered(size, body.within(0, room / 2)?)))
}
