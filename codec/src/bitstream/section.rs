//! The sections that a run of format 2 is made of.

use super::varint::{Cursor, put};
use crate::error::Fault;

/// The kind of section that holds one code of the traversal. An even kind may be skipped.
pub(crate) const MESH: u64 = 1;
/// The kind that holds the colours of the vertices before it.
pub(crate) const COLORS: u64 = 2;
/// The kind that holds one pass over the cells.
pub(crate) const CELLS: u64 = 3;
const KINDS: u64 = 8;

/// What precedes `length` bytes of a kind.
pub(crate) fn section_tag(kind: u64, length: u64) -> Vec<u8> {
    let mut tag = Vec::new();
    put(&mut tag, KINDS * length + kind);
    tag
}

/// A section's kind, some of its bytes, and whether they end it.
type Piece<'a> = (u64, &'a [u8], bool);

/// Cuts a run's content into its sections as it arrives.
#[derive(Clone, Debug, Default)]
pub(super) struct Sections {
    /// The start of a tag that a packet has cut.
    tag: Vec<u8>,
    kind: u64,
    /// The bytes of the section that have yet to come.
    left: u64,
}

impl Sections {
    /// Takes the next piece of one section from `content`.
    pub fn next<'a>(&mut self, content: &mut &'a [u8]) -> Result<Option<Piece<'a>>, Fault> {
        while self.left == 0 {
            let Some(&byte) = content.split_off_first() else { return Ok(None) };
            self.tag.push(byte);
            if byte < 0x80 || self.tag.len() == 10 {
                let tag = Cursor(&std::mem::take(&mut self.tag)).number()?;
                (self.kind, self.left) = (tag % KINDS, tag / KINDS);
                if self.left == 0 {
                    return Err("a section is empty");
                }
            }
        }
        let piece = content.split_off(..self.left.min(content.len() as u64) as usize).unwrap_or_default();
        self.left -= piece.len() as u64;
        Ok((!piece.is_empty()).then_some((self.kind, piece, self.left == 0)))
    }

    /// Checks that a run may end here.
    pub fn finish(&self) -> Result<(), Fault> {
        if self.left == 0 && self.tag.is_empty() { Ok(()) } else { Err("a section ends beyond its run") }
    }
}
