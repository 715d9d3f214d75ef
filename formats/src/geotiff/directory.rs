//! The header and image directory of a little-endian TIFF or BigTIFF.

use tiff_reader::{ByteOrder, Tag, TagValue};

/// Room for either header, so that the choice between them can wait until the size is known.
pub(super) const HEADER_BYTES: usize = 16;

/// File offsets or lengths, in the type that the kind of TIFF allows.
pub(super) fn offsets(values: impl Iterator<Item = u64>, big: bool) -> TagValue {
    if big { TagValue::Long8(values.collect()) } else { TagValue::Long(values.map(|v| v as u32).collect()) }
}

/// The header, and the directory that is to start at the even offset `at`.
pub(super) fn encode(mut tags: Vec<Tag>, at: u64, big: bool) -> (Vec<u8>, Vec<u8>) {
    let (word, count_bytes) = if big { (8, 8) } else { (4, 2) };
    let number = |n: u64, bytes: usize| n.to_le_bytes().into_iter().take(bytes);
    let mut header = if big { b"II\x2b\0\x08\0\0\0".to_vec() } else { b"II\x2a\0".to_vec() };
    header.extend(number(at, word));

    tags.sort_by_key(|tag| tag.code);
    let values_at = at + (count_bytes + tags.len() * (4 + 2 * word) + word) as u64;
    let mut entries: Vec<u8> = number(tags.len() as u64, count_bytes).collect();
    let mut values = Vec::new();
    for tag in tags {
        entries.extend([tag.code, tag.tag_type.to_code()].map(u16::to_le_bytes).as_flattened());
        entries.extend(number(tag.count, word));
        let mut value = tag.value.encode(ByteOrder::LittleEndian);
        value.resize(value.len().next_multiple_of(2).max(word), 0);
        if value.len() == word {
            entries.extend(value);
        } else {
            entries.extend(number(values_at + values.len() as u64, word));
            values.extend(value);
        }
    }
    entries.extend(number(0, word));
    entries.extend(values);
    (header, entries)
}
