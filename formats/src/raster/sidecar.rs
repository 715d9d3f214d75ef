//! Small files beside a grid that say where it lies.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::{Error, Result};

const MAX_TEXT_BYTES: u64 = 1 << 16;

/// The file with the same stem and this extension, in either case.
pub(crate) fn find(path: &Path, extension: &str) -> Option<PathBuf> {
    let spellings = [extension.to_owned(), extension.to_lowercase(), extension.to_uppercase()];
    spellings.into_iter().map(|spelling| path.with_extension(spelling)).find(|path| path.is_file())
}

/// The geotransform in the world file of `path`: for `a.tif`, that is `a.tfw`, `a.tifw` or `a.wld`.
pub(crate) fn world_file(path: &Path) -> Result<Option<[f64; 6]>> {
    let own = path.extension().unwrap_or_default().to_string_lossy();
    let short: String = own.chars().take(1).chain(own.chars().last()).chain(['w']).collect();
    let Some(path) = [&short, &format!("{own}w"), "wld"].into_iter().find_map(|e| find(path, e)) else {
        return Ok(None);
    };
    let mut text = String::new();
    let read = File::open(&path).and_then(|file| file.take(MAX_TEXT_BYTES).read_to_string(&mut text));
    read.map_err(|e| Error::io(&path, e))?;
    let numbers: Vec<f64> = text.split_whitespace().map_while(|n| n.replace(',', ".").parse().ok()).collect();
    match numbers[..] {
        // A world file places the centre of the first cell.
        [a, d, b, e, x, y, ..] => Ok(Some([x - 0.5 * a - 0.5 * b, a, b, y - 0.5 * d - 0.5 * e, d, e])),
        _ => Err(Error::new(&path, "a world file must start with six numbers", "mend or remove it")),
    }
}
