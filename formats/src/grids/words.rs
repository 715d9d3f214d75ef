//! The words and numbers of a grid in text, however they are laid out in lines.

use std::fmt::Display;
use std::io::BufRead;
use std::path::Path;

use crate::{Error, Result};

/// The largest double takes 309 digits without an exponent, and some writers print it so.
const MAX_WORD_BYTES: usize = 512;
/// Ends a text file under DOS.
const END_MARK: u8 = 0x1a;

/// A number with a decimal point or comma, or NaN for any spelling of "no number".
pub(super) fn number(word: &str) -> Option<f64> {
    word.parse().ok().or_else(|| {
        // Microsoft's C library prints 1.#QNAN, 1.#INF and -nan(ind).
        let is_void = word.contains(".#") || word.ends_with("nan(ind)") || word.eq_ignore_ascii_case("null");
        if is_void { Some(f64::NAN) } else { word.replace(',', ".").replace('−', "-").parse().ok() }
    })
}

/// Splits at white space, and skips comments from a `#` that starts a word to the end of its line.
pub(super) struct Words<'a, R> {
    path: &'a Path,
    text: R,
    word: Vec<u8>,
    line: u64,
    /// The byte that ended the current word.
    pub delimiter: u8,
    /// The number of bytes up to and including the delimiter.
    pub consumed: u64,
}

impl<'a, R: BufRead> Words<'a, R> {
    pub fn new(path: &'a Path, text: R) -> Self {
        Self { path, text, word: Vec::new(), line: 1, delimiter: 0, consumed: 0 }
    }

    /// Moves to the next word, which is empty at the end of the text.
    pub fn advance(&mut self) -> Result<&str> {
        self.line += u64::from(std::mem::take(&mut self.delimiter) == b'\n');
        self.word.clear();
        let (mut in_comment, mut done) = (false, false);
        while !done {
            let bytes = self.text.fill_buf().map_err(|e| Error::io(self.path, e))?;
            let end = bytes.iter().position(|&byte| {
                let is_space = byte.is_ascii_whitespace() || byte == END_MARK;
                if is_space && !self.word.is_empty() {
                    self.delimiter = byte;
                    return true;
                }
                in_comment = if in_comment { byte != b'\n' } else { byte == b'#' && self.word.is_empty() };
                self.line += u64::from(byte == b'\n');
                if !is_space && !in_comment {
                    self.word.push(byte);
                }
                self.word.len() > MAX_WORD_BYTES
            });
            done = end.is_some() || bytes.is_empty();
            let used = end.map_or(bytes.len(), |at| at + 1);
            self.text.consume(used);
            self.consumed += used as u64;
        }
        if self.word.len() > MAX_WORD_BYTES {
            return Err(self.not_a_number());
        }
        Ok(self.word())
    }

    pub fn word(&self) -> &str {
        str::from_utf8(&self.word).unwrap_or("\u{fffd}")
    }

    pub fn number(&self) -> Result<f64> {
        match self.word() {
            "" => Err(Error::damaged(self.path, "it ends where a number should be")),
            word => number(word).ok_or_else(|| self.not_a_number()),
        }
    }

    pub fn next_number(&mut self) -> Result<f64> {
        self.advance()?;
        self.number()
    }

    /// Visits the rest of the words, from the current one on. There must be one for each cell.
    pub fn cells(&mut self, [w, h]: [u32; 2], mut visit: impl FnMut(&Self) -> Result<()>) -> Result<()> {
        for count in 0..u64::from(w) * u64::from(h) {
            if self.word.is_empty() {
                return Err(Error::damaged(self.path, format!("it has only {count} of {w} x {h} values")));
            }
            visit(self)?;
            self.advance()?;
        }
        if self.word.is_empty() {
            return Ok(());
        }
        let cause = format!("it goes on after the {w} x {h} values that it declares");
        Err(self.fault(cause, "mend the size in its header, or remove the rest"))
    }

    pub fn fault(&self, cause: impl Display, remedy: &'static str) -> Error {
        Error::new(self.path, format!("line {}: {cause}", self.line), remedy)
    }

    fn not_a_number(&self) -> Error {
        let start: String = self.word().chars().take(24).collect();
        self.fault(format!("{start:?} is not a number"), "mend it, and put spaces between the values")
    }
}
