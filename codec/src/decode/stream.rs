//! Terrains from a stream, which can only be read from the front.

use std::io::{self, Read, Write};

use super::ranged::FIRST_READ;
use crate::bitstream::{Header, Limits};
use crate::error::{Error, Result};

/// Copies a tinz file from a stream to where it can be read by range, such as a temporary file.
///
/// The header says how much to copy, so an endless stream cannot fill the disk. One byte more is taken if
/// there is one, so that a reader notices it.
///
/// ```
/// # let bytes = tinz::encode(&tinz::Grid::new(2, &[0.0, 1.0, 2.0, 3.0]), &tinz::Options::within(0.5))?.bytes;
/// use std::io::Read;
///
/// let (endless, mut copy) = (bytes.chain(std::io::repeat(0)), Vec::new());
/// tinz::spool(endless, &mut copy, &tinz::Limits::default())?;
/// assert_eq!(copy.len(), bytes.len() + 1);
/// # Ok::<(), tinz::Error>(())
/// ```
pub fn spool(mut stream: impl Read, mut copy: impl Write, limits: &Limits) -> Result<()> {
    let mut start = Vec::new();
    let header = loop {
        let fresh = stream.by_ref().take(FIRST_READ + start.len() as u64).read_to_end(&mut start)?;
        match Header::parse(&start, limits)? {
            Some(header) => break header,
            None if fresh == 0 => return Err(Error::NoHeader),
            None => {}
        }
    };
    io::copy(&mut start.chain(stream).take(header.finest().end_byte + 1), &mut copy)?;
    Ok(())
}
