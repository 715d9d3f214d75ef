//! LAZ: where its chunks are, and their records.

use std::io::{Seek, SeekFrom};
use std::ops::Range;

use las::Header;
use laz::laszip::ChunkTable;
use laz::record::{LayeredPointRecordDecompressor, RecordDecompressor, SequentialPointRecordDecompressor};
use laz::{DecompressionSelection, LazItem, LazItemType, LazVlr};

use super::bytes::{Bytes, Outcome, read_at};

pub const TOO_FEW: &str = "its chunks do not hold the points that its header counts";

/// Points that can be decoded without those before them.
#[derive(Clone)]
pub struct Run {
    pub bytes: Range<u64>,
    pub points: u64,
}

/// How a file's points are compressed.
pub struct Compression {
    vlr: LazVlr,
    /// The first versions of LAZ have one stream for all the points.
    is_chunked: bool,
}

impl Compression {
    pub fn of(header: &Header) -> Outcome<Self> {
        let vlr = header.laz_vlr()?;
        let size: u64 = vlr.items().iter().map(|item| u64::from(item.size())).sum();
        let kind = header.vlrs().iter().find(|record| record.record_id == 22204);
        let kind = kind.and_then(|record| record.data.first().copied()).unwrap_or(0);
        if size != u64::from(header.point_format().len()) || vlr.chunk_size() == 0 || kind == 0 {
            return Err("its compression does not match its points".into());
        }
        Ok(Self { vlr, is_chunked: kind != 1 })
    }

    /// A run for each chunk of the `points` that begin at `start`, or one for all if no table says where they are.
    pub fn runs(&self, file: &mut Bytes, start: u64, length: u64, points: u64) -> Outcome<Vec<Run>> {
        if !self.is_chunked {
            return Ok(vec![Run { bytes: start..length, points }]);
        }
        // A compressor that could not seek leaves the offset of the chunk table at the end of the file.
        let mut table = i64::from_le_bytes(read_at(file, start)?);
        if table <= start as i64 {
            table = i64::from_le_bytes(read_at(file, length - 8)?);
        }
        if table > start as i64 {
            let chunks =
                read_at(file, table as u64 + 4).map_or(u64::MAX, |bytes| u32::from_le_bytes(bytes).into());
            if chunks > length / self.vlr.items_size() || points > chunks * u64::from(self.vlr.chunk_size()) {
                return Err(TOO_FEW.into());
            }
        }
        file.seek(SeekFrom::Start(start))?;
        let (mut runs, mut end, mut left) = (Vec::new(), start + 8, points);
        for chunk in ChunkTable::read_from(file, &self.vlr).unwrap_or_default().as_ref() {
            let run =
                Run { bytes: end..end.saturating_add(chunk.byte_count), points: chunk.point_count.min(left) };
            (end, left) = (run.bytes.end, left - run.points);
            runs.extend((run.points > 0).then_some(run));
        }
        match self.vlr.uses_variable_size_chunks() {
            true if left > 0 || end > length => Err(TOO_FEW.into()),
            false if left > 0 || end != table as u64 => Ok(vec![Run { bytes: start + 8..length, points }]),
            _ => Ok(runs),
        }
    }

    /// The most points of a run that one [decoder](Self::decoder) gives.
    pub fn chunk_points(&self) -> u64 {
        if self.is_chunked { self.vlr.chunk_size().into() } else { u64::MAX }
    }

    /// For the chunk that `file` is at, which ends by `end`. Of LAS 1.4 points, it gives only the position, the class
    /// and the flags.
    pub fn decoder<'a>(
        &self,
        file: &'a mut Bytes,
        end: u64,
    ) -> Outcome<Box<dyn RecordDecompressor<&'a mut Bytes> + 'a>> {
        let mut decoder: Box<dyn RecordDecompressor<_>> = if self.vlr.items()[0].version() < 3 {
            Box::new(SequentialPointRecordDecompressor::new(file))
        } else {
            self.check_layers(file, end)?;
            Box::new(LayeredPointRecordDecompressor::new(file))
        };
        decoder.set_fields_from(self.vlr.items())?;
        decoder.set_selection(
            DecompressionSelection::base().decompress_z().decompress_classification().decompress_flags(),
        );
        if decoder.record_size() as u64 != self.vlr.items_size() {
            return Err("its compression does not match its points".into());
        }
        Ok(decoder)
    }

    /// A chunk of LAS 1.4 points has its first point, their number, the size of each layer, and the layers.
    fn check_layers(&self, file: &mut Bytes, end: u64) -> Outcome<()> {
        let layers = |item: &LazItem| match item.item_type() {
            LazItemType::Point14 => 9,
            LazItemType::RGB14 | LazItemType::WavePacket14 => 1,
            LazItemType::RGBNIR14 => 2,
            LazItemType::Byte14(bytes) => usize::from(bytes),
            _ => 0,
        };
        let (start, sizes) = (file.stream_position()?, self.vlr.items_size() as usize + 4);
        let mut head = vec![0; sizes + 4 * self.vlr.items().iter().map(layers).sum::<usize>()];
        std::io::Read::read_exact(file, &mut head)?;
        let sizes = head[sizes..].as_chunks().0.iter().map(|&size| u64::from(u32::from_le_bytes(size)));
        if start + head.len() as u64 + sizes.sum::<u64>() > end {
            return Err("a chunk of points runs past its end".into());
        }
        Ok(file.seek_relative(-(head.len() as i64))?)
    }
}
