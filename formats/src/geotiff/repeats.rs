//! Hides the repeats of a tag in a directory. libtiff heeds the first, while `tiff-reader` refuses the file.

use std::collections::{BTreeMap, BTreeSet};

use tiff_reader::TiffError;
use tiff_reader::source::{FileSource, TiffSource};

/// Far more than an image with its masks and overviews has, and an end to a chain that loops.
const MAX_DIRECTORIES: usize = 256;

/// A file in which each repeat has a private code that nothing reads.
pub(super) struct WithoutRepeats {
    file: FileSource,
    /// The bytes that differ, by their offsets.
    changes: BTreeMap<u64, u8>,
}

impl WithoutRepeats {
    /// `None` if no tag is repeated.
    pub fn new(file: FileSource) -> Option<Self> {
        let mut changes = BTreeMap::new();
        // Damage further on is for the reader to report.
        rename_repeats(&file, &mut changes);
        (!changes.is_empty()).then_some(Self { file, changes })
    }
}

fn rename_repeats(file: &FileSource, changes: &mut BTreeMap<u64, u8>) -> Option<()> {
    let read = |at: u64, len: usize| {
        (at.checked_add(len as u64)? <= file.len()).then(|| file.read_exact_at(at, len).ok())?
    };
    let is_big_endian = read(0, 2)? == b"MM";
    let number = |bytes: &[u8]| {
        let digit = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
        if is_big_endian { bytes.iter().fold(0, digit) } else { bytes.iter().rfold(0, digit) }
    };
    let (word, count_bytes) = if number(&read(2, 2)?) == 43 { (8, 8) } else { (4, 2) };
    let (mut link, entry_bytes) = (word as u64, 4 + 2 * word);
    for _ in 0..MAX_DIRECTORIES {
        let at = Some(number(&read(link, word)?)).filter(|&at| at != 0)?;
        let count = u16::try_from(number(&read(at, count_bytes)?)).ok()?;
        let start = at + count_bytes as u64;
        let entries = read(start, usize::from(count) * entry_bytes)?;
        let codes: Vec<_> = entries.chunks(entry_bytes).map(|entry| number(&entry[..2]) as u16).collect();
        let mut unseen: BTreeSet<_> = codes.iter().copied().collect();
        let taken = unseen.clone();
        // The codes from 65000 on are set aside for private use.
        let mut free = (65_000..=u16::MAX).filter(|code| !taken.contains(code));
        for (code, at) in codes.iter().zip((start..).step_by(entry_bytes)) {
            if !unseen.remove(code) {
                let code = free.next()?;
                changes.extend((at..).zip(if is_big_endian {
                    code.to_be_bytes()
                } else {
                    code.to_le_bytes()
                }));
            }
        }
        link = start + entries.len() as u64;
    }
    Some(())
}

impl TiffSource for WithoutRepeats {
    fn len(&self) -> u64 {
        self.file.len()
    }

    fn read_exact_at(&self, offset: u64, len: usize) -> Result<Vec<u8>, TiffError> {
        let mut bytes = self.file.read_exact_at(offset, len)?;
        for (at, &byte) in self.changes.range(offset..offset + bytes.len() as u64) {
            bytes[(at - offset) as usize] = byte;
        }
        Ok(bytes)
    }
}
