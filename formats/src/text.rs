//! Text as people save it, decoded to UTF-8 with LF line ends for every reader of text.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::{Error, Result};

const SNIFFED_BYTES: u64 = 4096;
const BUFFER_BYTES: usize = 1 << 16;

/// Streams a file as valid UTF-8 without a byte-order mark. CR, CRLF and LF all become LF.
///
/// Digits and ASCII words survive any legacy code page; other letters in one may not.
pub(crate) fn open(path: &Path) -> Result<impl BufRead + Send + use<>> {
    let fail = |error| Error::io(path, error);
    let mut file = File::open(path).map_err(fail)?;
    let mut start = Vec::new();
    file.by_ref().take(SNIFFED_BYTES).read_to_end(&mut start).map_err(fail)?;
    if utf32(&start).is_some() {
        return Err(Error::new(path, "the text is in UTF-32", "save it as UTF-8"));
    }
    let encoding = encoding(&start);
    Ok(BufReader::with_capacity(BUFFER_BYTES, decode(Cursor::new(start).chain(file), encoding)))
}

/// The start of a file as [`open`] gives it, to recognise a format by. UTF-32 is decoded too, so that
/// such a file gets as far as the refusal that names its encoding.
pub(crate) fn head(bytes: &[u8]) -> String {
    if let Some(unit) = utf32(bytes) {
        let letters = bytes.as_chunks().0.iter().filter_map(|&four| char::from_u32(unit(four)));
        return head(letters.collect::<String>().replace('\0', "\u{fffd}").as_bytes());
    }
    let mut text = String::new();
    decode(bytes, encoding(bytes)).read_to_string(&mut text).map(|_| text).unwrap_or_default()
}

fn decode<R: Read>(bytes: R, encoding: &'static Encoding) -> impl Read + use<R> {
    let mut builder = DecodeReaderBytesBuilder::new();
    builder.encoding(Some(encoding)).bom_override(true).strip_bom(true);
    LineEnds { text: builder.build(bytes), after_cr: false }
}

/// How to read a code unit, if the text is UTF-32.
fn utf32(start: &[u8]) -> Option<fn([u8; 4]) -> u32> {
    match start {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, 1..=255, 0, 0, 0, ..] => Some(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, 0, 0, 0, 1..=255, ..] => Some(u32::from_be_bytes),
        _ => None,
    }
}

fn encoding(start: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(start) {
        return marked;
    }
    // Terrain is mostly digits, whose high byte in UTF-16 is zero.
    let pairs = start.as_chunks::<2>().0;
    let mostly_zero = |high: usize| {
        pairs.iter().filter(|pair| pair[high] == 0 && pair[1 - high] != 0).count() * 2 > pairs.len()
    };
    if mostly_zero(1) {
        UTF_16LE
    } else if mostly_zero(0) {
        UTF_16BE
    } else if str::from_utf8(start).is_err_and(|error| error.error_len().is_some()) {
        WINDOWS_1252
    } else {
        UTF_8
    }
}

struct LineEnds<R> {
    text: R,
    after_cr: bool,
}

impl<R: Read> Read for LineEnds<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            let len = self.text.read(out)?;
            if !self.after_cr && !out[..len].contains(&b'\r') {
                return Ok(len);
            }
            let mut kept = 0;
            for at in 0..len {
                let byte = out[at];
                out[kept] = if byte == b'\r' { b'\n' } else { byte };
                kept += usize::from(!(self.after_cr && byte == b'\n'));
                self.after_cr = byte == b'\r';
            }
            // Returning nothing would pass for the end of the file.
            if kept > 0 || len == 0 {
                return Ok(kept);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        for saved in ["Höhe\r\n1 2\r\n\r\n3", "\u{feff}Höhe\r1 2\r\r3", "Höhe\n1 2\n\n3"] {
            let wide = |unit: fn(u16) -> [u8; 2]| saved.encode_utf16().flat_map(unit).collect::<Vec<_>>();
            let widest = saved.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
            for bytes in [saved.into(), wide(u16::to_le_bytes), wide(u16::to_be_bytes), widest] {
                assert_eq!(head(&bytes), "Höhe\n1 2\n\n3");
            }
        }
        assert_eq!(head(b"H\xf6he\r\n1"), "Höhe\n1");
    }

    #[test]
    fn a_line_end_may_straddle_two_reads() {
        let mut text = String::new();
        let parts = b"a\r".chain(&b"\n"[..]).chain(&b"b"[..]);
        LineEnds { text: parts, after_cr: false }.read_to_string(&mut text).unwrap();
        assert_eq!(text, "a\nb");
    }
}
