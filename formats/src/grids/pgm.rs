//! Netpbm's grey maps, in text (P2) or binary (P5). Samples are heights, whatever the declared maximum.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use super::words::Words;
use crate::raster::flat::{Flat, Layout, Store, checked_size, file_len, require_bytes};
use crate::raster::sample::SampleType;
use crate::raster::{Format, sidecar};
use crate::{Error, Raster, ReadOptions, Result, text};

pub(crate) const TEXT: Format = Format {
    name: "PGM",
    extensions: &["pgm"],
    recognises: |path, head| starts(path, text::head(head).as_bytes(), "P2"),
    open: open_text,
};

pub(crate) const BINARY: Format =
    Format { recognises: |path, head| starts(path, head, "P5"), open: open_binary, ..TEXT };

/// A list of survey points may start with one named P2, so the three whole numbers count too.
fn starts(path: &Path, head: &[u8], magic: &str) -> bool {
    let mut words = Words::new(path, head);
    words.advance().is_ok_and(|word| word == magic)
        && (0..3).all(|_| words.advance().is_ok_and(|word| word.parse::<u64>().is_ok()))
        && (magic == "P5" || !words.advance().is_ok_and(|word| word.starts_with(char::is_alphabetic)))
}

/// The size and the declared maximum.
fn header(path: &Path, words: &mut Words<impl BufRead>, options: &ReadOptions) -> Result<([u32; 2], f64)> {
    options.band_index(path, 1)?;
    words.advance()?;
    Ok((checked_size(path, [words.next_number()?, words.next_number()?])?, words.next_number()?))
}

fn open_text(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    let mut words = Words::new(path, text::open(path)?);
    let (size, _) = header(path, &mut words, options)?;
    require_bytes(path, size, u128::from(size[0]) * u128::from(size[1]))?;
    let mut store = Store::new(path, options);
    words.advance()?;
    words.cells(size, |words| {
        let fail = |_| words.fault(format!("{:?} is not a whole number", words.word()), "mend it");
        store.push(&words.word().parse::<i32>().map_err(fail)?.to_ne_bytes())
    })?;
    let layout = Layout::packed(size, SampleType::I32);
    Ok(Box::new(Flat::new(store, layout, sidecar::position(path, size[1])?, options)?))
}

fn open_binary(path: &Path, options: &ReadOptions) -> Result<Box<dyn Raster>> {
    let mut words = Words::new(path, BufReader::new(File::open(path).map_err(|e| Error::io(path, e))?));
    let (size, maximum) = header(path, &mut words, options)?;
    let kind = match maximum {
        1.0..=255.0 => SampleType::U8,
        256.0..=65535.0 => SampleType::U16,
        _ => return Err(Error::damaged(path, format!("its maximum is {maximum}, not from 1 to 65535"))),
    };
    let mut layout = Layout { big_endian: true, start: words.consumed, ..Layout::packed(size, kind) };
    // One byte should end the header, but a writer on Windows may put CRLF.
    layout.start += u64::from(words.delimiter == b'\r' && layout.end() + 1 == file_len(path)?.into());
    let store = Store::in_place(path, &layout)?;
    Ok(Box::new(Flat::new(store, layout, sidecar::position(path, size[1])?, options)?))
}
