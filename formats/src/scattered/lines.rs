//! Numbered lines of text, in bounded memory.

use std::fmt::Display;
use std::io::{BufRead, Read};
use std::path::Path;

use crate::{Error, Message, Result};

const MAX_LINE_BYTES: u64 = 1 << 20;

pub(super) struct Lines<'a, R> {
    pub path: &'a Path,
    pub reader: R,
    /// Of the last line read, from 1.
    pub number: u64,
    line: String,
    bytes: Vec<u8>,
}

impl<'a, R: BufRead> Lines<'a, R> {
    pub fn new(path: &'a Path, reader: R) -> Self {
        Self { path, reader, number: 0, line: String::new(), bytes: Vec::new() }
    }

    /// Moves to the next line that is not blank, if there is one.
    pub fn advance(&mut self) -> Result<bool> {
        while self.advance_one()? {
            if !self.line.trim().is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Moves to the very next line, if there is one.
    pub fn advance_one(&mut self) -> Result<bool> {
        self.bytes.clear();
        self.number += 1;
        let read = self.reader.by_ref().take(MAX_LINE_BYTES).read_until(b'\n', &mut self.bytes);
        match read.map_err(|error| Error::io(self.path, error))? as u64 {
            0 => return Ok(false),
            MAX_LINE_BYTES => return Err(self.fault("it is over a megabyte long")),
            _ => {}
        }
        self.line.clear();
        // Joined files have byte-order marks inside, and DOS ends a file with Ctrl-Z.
        self.line.push_str(String::from_utf8_lossy(&self.bytes).trim_matches(['\u{feff}', '\u{1a}', '\n']));
        Ok(true)
    }

    pub fn line(&self) -> &str {
        &self.line
    }

    pub fn fault(&self, cause: impl Display) -> Error {
        at_line(self.path, self.number, cause, MEND)
    }
}

pub(super) const MEND: &str = "mend that line, or export the file again";

pub(super) fn at_line(path: &Path, line: u64, cause: impl Display, remedy: impl Into<Message>) -> Error {
    Error::new(path, format!("line {line}: {cause}"), remedy)
}
