//! The bytes of a file. `spec/` is the authority; the names here are its names.

mod ancestry;
mod cells;
mod coder;
mod colors;
mod header;
mod height;
mod layout;
mod occupancy;
mod packet;
mod page;
mod reader;
mod section;
mod tiling;
mod trail;
mod traversal;
mod varint;
mod writer;

pub(crate) use ancestry::Ancestry;
pub(crate) use cells::{Bins, Cells, PASSES, Samples};
pub(crate) use coder::SymbolWriter;
pub(crate) use colors::{Color, Colors};
pub use header::{Header, Level, Limits};
pub(crate) use header::{Heights, LevelEntry, MAX_LEVELS};
pub(crate) use layout::Layout;
pub use layout::MAX_BLOCK_SIZE;
pub(crate) use packet::{PACKET, frame, framed_length, open_packet, read_directory, write_directory};
pub use page::Listing;
pub(crate) use page::{Page, TABLE_ENTRY, read_page, read_table_entry, share, write_page, write_table};
pub(crate) use reader::BlockReader;
pub(crate) use section::{CELLS, COLORS, MESH, section_tag};
pub use tiling::Tiling;
pub(crate) use trail::trail_bits;
pub(crate) use traversal::Traversal;
pub use traversal::Work;
pub(crate) use varint::{Cursor, put};
pub(crate) use writer::write_runs;
