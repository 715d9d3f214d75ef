//! Writes a tiled GeoTIFF from pieces that come in any order.

use std::collections::HashMap;
use std::io::{self, Seek, SeekFrom, Write};

use tiff_reader::{Tag, TagValue, constants as tiff};
use tinz::{Georef, Window};

use super::band::DEFLATE;
use super::directory::{self, HEADER_BYTES};
use super::packer::{FloatType, GeoTiffLayout, GeoTiffPacker, GeoTiffPiece, Part};
use super::{position, tag};
use crate::error::invalid;
use crate::raster::{Tiling, rows};

/// Bound the memory for one tile, and for the index of all of them.
const MAX_TILE_CELLS: usize = 1 << 27;
const MAX_TILES: usize = 1 << 26;

/// Writes a Deflate-compressed GeoTIFF of heights, which becomes a BigTIFF if it passes 4 GB.
///
/// The pieces must be disjoint and cover the grid. The bytes depend on their order, but not on the
/// threads that packed them. Only tiles that are partly filled are held in memory.
///
/// ```
/// use tinz::{Georef, Window};
/// use tinz_formats::{FloatType, GeoTiffLayout, GeoTiffWriter, open_raster};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("dem.tif");
/// let layout = GeoTiffLayout::new(FloatType::Float32, 256, 256);
/// let mut writer = GeoTiffWriter::new(std::fs::File::create(&path)?, 2, 2, &Georef::unplaced(2), layout)?;
/// let all = Window { x: 0, y: 0, width: 2, height: 2 };
/// writer.write(writer.packer().pack(all, &[5.0, 6.0, 7.0, 8.5]))?;
/// writer.finish()?;
/// assert_eq!(open_raster(&[path], &Default::default())?.read(all)?, [5.0, 6.0, 7.0, 8.5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct GeoTiffWriter<W> {
    out: W,
    /// Where the file starts in `out`, and its length so far.
    start: u64,
    len: u64,
    packer: GeoTiffPacker,
    tags: Vec<Tag>,
    /// The offset and length of each tile, or zeros until it is written.
    extents: Vec<[u64; 2]>,
    unfinished: HashMap<usize, Unfinished>,
    /// The extent of a tile of nodata, once there is one.
    void: Option<[u64; 2]>,
}

struct Unfinished {
    heights: Vec<f64>,
    given: Vec<bool>,
    missing: usize,
}

impl<W: Write + Seek> GeoTiffWriter<W> {
    /// Starts a file with the position and CRS of `georef`. Its scale, offset and nodata are not used.
    pub fn new(
        mut out: W,
        width: u32,
        height: u32,
        georef: &Georef,
        layout: GeoTiffLayout,
    ) -> io::Result<Self> {
        let GeoTiffLayout { sample, tile_width, tile_height, nodata } = layout;
        let tiling = Tiling { width, height, tile_width, tile_height };
        if !tiling.is_valid()
            || !(tile_width | tile_height).is_multiple_of(16)
            || tiling.tile(0).cells() > MAX_TILE_CELLS
            || tiling.count() > MAX_TILES
        {
            return Err(invalid(format!(
                "cannot write {width} x {height} cells in tiles of {tile_width} x {tile_height}; use at most \
                 {MAX_TILES} tiles of at most {MAX_TILE_CELLS} cells, with sides that are multiples of 16"
            )));
        }
        let nodata = nodata.filter(|nodata| !nodata.is_nan()).unwrap_or(f64::NAN);
        let (bits, nodata) = match sample {
            FloatType::Float32 if !nodata.is_nan() => (32, f64::from(nodata as f32)),
            FloatType::Float32 => (32, nodata),
            FloatType::Float64 => (64, nodata),
        };
        let shorts = [
            (tiff::TAG_BITS_PER_SAMPLE, bits),
            (tiff::TAG_COMPRESSION, DEFLATE),
            (tiff::TAG_PHOTOMETRIC_INTERPRETATION, 1), // black is zero
            (tiff::TAG_SAMPLES_PER_PIXEL, 1),
            (tiff::TAG_PLANAR_CONFIGURATION, 1),
            (tiff::TAG_PREDICTOR, 3),     // floating point
            (tiff::TAG_SAMPLE_FORMAT, 3), // floating point
        ];
        let longs = [
            (tiff::TAG_IMAGE_WIDTH, width),
            (tiff::TAG_IMAGE_LENGTH, height),
            (tiff::TAG_TILE_WIDTH, tile_width),
            (tiff::TAG_TILE_LENGTH, tile_height),
        ];
        let mut tags = position::tags(georef)?;
        tags.extend(shorts.map(|(code, value)| Tag::new(code, TagValue::Short(vec![value]))));
        tags.extend(longs.map(|(code, value)| Tag::new(code, TagValue::Long(vec![value]))));
        tags.push(Tag::new(tag::NODATA, TagValue::Ascii(format!("{nodata:?}").to_lowercase())));

        let start = out.stream_position()?;
        out.write_all(&[0; HEADER_BYTES])?;
        let (packer, extents) = (GeoTiffPacker { tiling, sample, nodata }, vec![[0; 2]; tiling.count()]);
        Ok(Self {
            out,
            start,
            len: HEADER_BYTES as u64,
            packer,
            tags,
            extents,
            unfinished: HashMap::new(),
            void: None,
        })
    }

    /// The means to make pieces for this file.
    pub fn packer(&self) -> GeoTiffPacker {
        self.packer.clone()
    }

    /// Adds a piece that this writer's [`packer`](Self::packer) made.
    pub fn write(&mut self, piece: GeoTiffPiece) -> io::Result<()> {
        if !piece.packer.is_like(&self.packer) {
            return Err(invalid("the piece was packed for another GeoTIFF; use this writer's packer"));
        }
        for (index, part) in piece.parts? {
            if self.extents.get(index) != Some(&[0; 2]) {
                return Err(overlap());
            }
            self.extents[index] = match (part, self.void) {
                (Part::Cells(window, heights), _) => match self.gather(index, window, &heights)? {
                    Some(bytes) => self.append(&bytes)?,
                    None => continue,
                },
                _ if self.unfinished.contains_key(&index) => return Err(overlap()),
                (Part::Whole(bytes), _) => self.append(&bytes)?,
                (Part::Void, Some(extent)) => extent,
                (Part::Void, None) => {
                    let row = vec![f64::NAN; self.packer.tiling.tile_width as usize];
                    let extent = self.append(&self.packer.compress(std::iter::repeat(&row[..]))?)?;
                    *self.void.insert(extent)
                }
            };
        }
        Ok(())
    }

    /// Writes a compressed tile, and returns its extent.
    fn append(&mut self, bytes: &[u8]) -> io::Result<[u64; 2]> {
        self.out.write_all(bytes)?;
        self.len += bytes.len() as u64;
        Ok([self.len - bytes.len() as u64, bytes.len() as u64])
    }

    /// Adds cells to a tile, and compresses it if they were the last.
    fn gather(&mut self, index: usize, window: Window, heights: &[f64]) -> io::Result<Option<Vec<u8>>> {
        let inside = self.packer.inside(index);
        let tile = self.unfinished.entry(index).or_insert_with(|| {
            let missing = inside.cells();
            Unfinished { heights: vec![0.0; missing], given: vec![false; missing], missing }
        });
        for (from, to) in heights.chunks(window.width as usize).zip(rows(window, inside)) {
            if tile.given[to.clone()].contains(&true) {
                return Err(overlap());
            }
            tile.given[to.clone()].fill(true);
            tile.heights[to].copy_from_slice(from);
            tile.missing -= from.len();
        }
        if tile.missing > 0 {
            return Ok(None);
        }
        let bytes = self.packer.compress(tile.heights.chunks(inside.width as usize))?;
        self.unfinished.remove(&index);
        Ok(Some(bytes))
    }

    /// Completes and flushes the file, and returns the output. It fails if any cell was not given.
    pub fn finish(self) -> io::Result<W> {
        self.finish_within(u32::MAX.into())
    }

    fn finish_within(mut self, classic_limit: u64) -> io::Result<W> {
        if let Some(index) = self.extents.iter().position(|extent| *extent == [0; 2]) {
            return Err(invalid(format!("no piece covers all of {:?}", self.packer.inside(index))));
        }
        let at = self.len.next_multiple_of(2);
        let encode = |big| {
            let column = |k| directory::offsets(self.extents.iter().map(|extent: &[u64; 2]| extent[k]), big);
            let index = [
                Tag::new(tiff::TAG_TILE_OFFSETS, column(0)),
                Tag::new(tiff::TAG_TILE_BYTE_COUNTS, column(1)),
            ];
            directory::encode([&self.tags[..], &index].concat(), at, big)
        };
        let classic = encode(false);
        let (header, directory) =
            if at + classic.1.len() as u64 > classic_limit { encode(true) } else { classic };
        self.out.write_all(&[0][..(at - self.len) as usize])?;
        self.out.write_all(&directory)?;
        self.out.seek(SeekFrom::Start(self.start))?;
        self.out.write_all(&header)?;
        self.out.seek(SeekFrom::Start(self.start + at + directory.len() as u64))?;
        self.out.flush()?;
        Ok(self.out)
    }
}

fn overlap() -> io::Error {
    invalid("two pieces of the GeoTIFF overlap")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_past_the_limit_is_a_bigtiff() {
        let layout = GeoTiffLayout::new(FloatType::Float64, 16, 16);
        let mut writer =
            GeoTiffWriter::new(io::Cursor::new(vec![]), 20, 1, &Georef::unplaced(1), layout).unwrap();
        let heights: Vec<_> = (0..20).map(f64::from).collect();
        writer.write(writer.packer().pack(writer.packer.tiling.grid(), &heights)).unwrap();
        let file =
            tiff_reader::TiffFile::from_bytes(writer.finish_within(100).unwrap().into_inner()).unwrap();
        assert!(file.is_bigtiff());
        assert_eq!(file.read_image::<f64>(0).unwrap().as_slice().unwrap(), heights);
    }
}
