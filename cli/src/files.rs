//! Local files and standard input as sources of bytes.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};

use crate::Usage;
use crate::output::Staged;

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

/// Copies of piped inputs with their names, since readers need to seek.
#[derive(Default)]
pub struct Copies(Vec<(Staged, String)>);

impl Copies {
    /// A regular file or folder with the content of `path`.
    pub fn settle(&mut self, path: &Path) -> Result<PathBuf> {
        let Some(mut pipe) = open_pipe(path).with_context(|| name_of(path))? else { return Ok(path.into()) };
        let (mut file, staged) =
            Staged::scratch().context("cannot make a temporary file; set TMPDIR to a folder with room")?;
        io::copy(&mut pipe, &mut file).with_context(|| name_of(path))?;
        let settled = staged.path.clone();
        self.0.push((staged, name_of(path)));
        Ok(settled)
    }

    /// An error about a copy, with the name of its pipe.
    pub fn rename(&self, error: tinz_formats::Error) -> anyhow::Error {
        let message = match self.0.iter().find(|copy| copy.0.path == error.path()) {
            Some((copy, name)) => {
                crate::advice::spell_error(&error).replace(&*copy.path.to_string_lossy(), name)
            }
            None => crate::advice::spell_error(&error),
        };
        if error.is_unsuited_option() { Usage(message).into() } else { anyhow!(message) }
    }
}
