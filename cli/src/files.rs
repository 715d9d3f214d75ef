//! Local files and standard input as sources of bytes.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub fn name_of(path: &Path) -> String {
    if is_dash(path) { "standard input".into() } else { path.display().to_string() }
}

/// What messages call an output.
pub fn name_of_output(path: &Path) -> String {
    if is_dash(path) { "standard output".into() } else { path.display().to_string() }
}

/// Standard input or a named pipe, which can be read only once and in order; `None` for anything else.
pub fn open_pipe(path: &Path) -> io::Result<Option<Box<dyn Read>>> {
    if is_dash(path) && io::stdin().is_terminal() {
        Err(io::Error::other("it is a terminal; pipe a file in, or give its name"))
    } else if is_dash(path) {
        Ok(Some(Box::new(io::stdin())))
    } else if path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir()) {
        Ok(Some(Box::new(File::open(path)?)))
    } else {
        Ok(None)
    }
}
