//! The pairs of a code and a value that a DXF is made of, from its text or its binary form.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use crate::scattered::lines::{Lines, MEND, at_line};
use crate::scattered::{finite, quote};
use crate::{Error, Result, text};

pub(super) const BINARY: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
/// As for a line of text. AutoCAD's own limit is 2,049.
const MAX_STRING_BYTES: u64 = 1 << 20;

pub(super) enum Groups<'a> {
    Text(Lines<'a, Box<dyn BufRead>>),
    Binary(Binary<'a>),
}

pub(super) struct Binary<'a> {
    path: &'a Path,
    file: BufReader<File>,
    /// Codes have two bytes since release 13, and had one before.
    has_wide_codes: bool,
    /// Of the last value: its text, or its number.
    text: String,
    number: f64,
}

impl<'a> Groups<'a> {
    /// `head` is the start of the file.
    pub fn open(path: &'a Path, head: &[u8]) -> Result<Self> {
        let Some(first) = head.strip_prefix(BINARY) else {
            return Ok(Self::Text(Lines::new(path, Box::new(text::open(path)?))));
        };
        let mut file = BufReader::new(File::open(path).map_err(|e| Error::io(path, e))?);
        file.seek_relative(BINARY.len() as i64).map_err(|e| Error::io(path, e))?;
        let has_wide_codes = first.starts_with(&[0, 0]);
        Ok(Self::Binary(Binary { path, file, has_wide_codes, text: String::new(), number: 0.0 }))
    }

    /// Moves to the next pair and returns its code, or `None` where the file ends.
    pub fn advance(&mut self) -> Result<Option<i16>> {
        match self {
            Self::Text(lines) => {
                if !lines.advance()? {
                    return Ok(None);
                }
                let word = lines.line().trim();
                let code =
                    word.parse().map_err(|_| lines.fault(format!("{} is not a group code", quote(word))))?;
                Ok(lines.advance_one()?.then_some(code))
            }
            Self::Binary(binary) => match binary.advance() {
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(None),
                other => other.map(Some).map_err(|error| Error::io(binary.path, error)),
            },
        }
    }

    /// The value, of a code that has text.
    pub fn text(&self) -> &str {
        match self {
            Self::Text(lines) => lines.line().trim(),
            Self::Binary(binary) => binary.text.trim(),
        }
    }

    /// The value, of a code that has a number.
    pub fn number(&self) -> Result<f64> {
        match self {
            // A value has a line to itself, so a comma in it can only be a decimal one.
            Self::Text(_) => finite(self.text())
                .or_else(|| finite(&self.text().replace(',', ".")))
                .ok_or_else(|| self.fault(self.line(), format!("{} is not a number", quote(self.text())))),
            Self::Binary(binary) if binary.number.is_finite() => Ok(binary.number),
            Self::Binary(_) => Err(self.fault(0, "a coordinate is not a number")),
        }
    }

    /// The number of the last line read, if there are lines.
    pub fn line(&self) -> u64 {
        if let Self::Text(lines) = self { lines.number } else { 0 }
    }

    pub fn fault(&self, line: u64, cause: impl Display) -> Error {
        match self {
            Self::Text(lines) => at_line(lines.path, line, cause, MEND),
            Self::Binary(binary) => Error::damaged(binary.path, cause),
        }
    }
}

impl Binary<'_> {
    fn take<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.file.read_exact(&mut bytes).map(|()| bytes)
    }

    fn advance(&mut self) -> io::Result<i16> {
        let code = match if self.has_wide_codes { [255] } else { self.take()? } {
            [255] => i16::from_le_bytes(self.take()?),
            [code] => code.into(),
        };
        let mut bytes = Vec::new();
        // The ranges are those of "Group Code Value Types" in Autodesk's DXF reference.
        self.number = match code {
            10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => f64::from_le_bytes(self.take()?),
            60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
                i16::from_le_bytes(self.take()?).into()
            }
            90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(self.take()?).into(),
            160..=169 => i64::from_le_bytes(self.take()?) as f64,
            290..=299 => self.take::<1>()?[0].into(),
            310..=319 | 1004 => {
                let [length] = self.take()?;
                self.file.seek_relative(length.into())?;
                0.0
            }
            _ => {
                self.file.by_ref().take(MAX_STRING_BYTES).read_until(0, &mut bytes)?;
                bytes.pop_if(|last| *last == 0).ok_or(io::ErrorKind::UnexpectedEof)?;
                0.0
            }
        };
        self.text = String::from_utf8_lossy(&bytes).into();
        Ok(code)
    }
}
