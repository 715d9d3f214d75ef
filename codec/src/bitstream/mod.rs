//! The bytes of a file. `spec/` is the authority; the names here are its names.

mod ancestry;
mod coder;
mod header;
mod height;
mod layout;
mod occupancy;
mod packet;
mod reader;
mod trail;
mod traversal;
mod varint;
mod writer;

pub(crate) use ancestry::Ancestry;
pub use header::{Header, Level, Limits};
pub(crate) use header::{Heights, LevelEntry};
pub(crate) use layout::Layout;
pub use layout::MAX_BLOCK_SIZE;
pub(crate) use packet::{PACKET, open_packet, read_directory, write_directory};
pub(crate) use reader::BlockReader;
pub(crate) use trail::trail_bits;
pub(crate) use traversal::Traversal;
pub use traversal::Work;
pub(crate) use varint::{Cursor, put};
pub(crate) use writer::write_runs;
