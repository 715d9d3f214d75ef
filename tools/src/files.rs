//! Local files and standard input as sources of bytes.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use tinz_formats::without_secrets;

use crate::error::{Context, Error, Result};
use crate::observer::Observer;
use crate::output::{Scratch, is_dash};

/// The path as an http or https URL, if it is one. Without the `http` feature it is still told from a file.
pub fn url(path: &Path) -> Option<&str> {
    let is_web = |(scheme, _): (&str, &str)| ["http", "https"].contains(&&*scheme.to_lowercase());
    path.to_str().filter(|text| text.split_once("://").is_some_and(is_web))
}

/// What messages call an input, which for a URL leaves out its secrets.
pub fn name_of(path: &Path) -> String {
    if is_dash(path) { "standard input".into() } else { without_secrets(&path.to_string_lossy()) }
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
pub struct Copies(Vec<(Scratch, String)>);

impl Copies {
    /// A regular file or folder with the content of `path`.
    pub fn settle(&mut self, path: &Path, observer: &dyn Observer) -> Result<PathBuf> {
        let Some(mut pipe) = open_pipe(path).context(name_of(path))? else { return Ok(path.into()) };
        let copy = Scratch::new(observer)?;
        let settled = copy.path().to_owned();
        File::create(&settled).and_then(|mut file| io::copy(&mut pipe, &mut file)).context(name_of(path))?;
        self.0.push((copy, name_of(path)));
        Ok(settled)
    }

    /// An error about a copy, with the name of its pipe.
    pub fn rename(&self, error: tinz_formats::Error) -> Error {
        match self.0.iter().find(|copy| copy.0.path() == error.path()) {
            Some((copy, name)) => Error::from(error).renamed(&copy.path().to_string_lossy(), name),
            None => error.into(),
        }
    }
}
