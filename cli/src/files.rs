//! The path that stands for standard input or output.

use std::path::Path;

pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an output.
pub fn name_of_output(path: &Path) -> String {
    if is_dash(path) { "standard output".into() } else { path.display().to_string() }
}
