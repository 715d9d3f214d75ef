//! Opens elevation data for any command that reads it.

use std::path::PathBuf;

use anyhow::{Context, Result};
use tinz_formats::{Raster, ReadOptions, open_raster};

use crate::files::{name_of, open_pipe};
use crate::output::Staged;

#[derive(clap::Args)]
#[command(next_help_heading = "Reading the source")]
pub struct SourceArgs {
    /// The band that holds the heights, from 1
    #[arg(long, value_name = "N")]
    band: Option<usize>,

    /// The sample value that marks missing cells, in place of the file's own
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    nodata: Option<f64>,
}

pub struct Source {
    pub name: String,
    pub raster: Box<dyn Raster>,
    /// Copies of piped inputs, since readers need to seek.
    _copies: Vec<Staged>,
}

impl SourceArgs {
    pub fn open(&self, inputs: &[PathBuf]) -> Result<Source> {
        let name = match inputs.len() {
            1 => name_of(&inputs[0]),
            count => format!("{} and {} more", name_of(&inputs[0]), count - 1),
        };
        let (mut paths, mut copies) = (inputs.to_vec(), Vec::new());
        for path in &mut paths {
            let copy = || -> std::io::Result<_> {
                let Some(mut pipe) = open_pipe(path)? else { return Ok(None) };
                let (mut file, staged) =
                    Staged::new(&std::env::temp_dir().join("pipe"), |path| std::fs::File::create_new(path))?;
                std::io::copy(&mut pipe, &mut file).map(|_| Some(staged))
            };
            if let Some(staged) = copy().with_context(|| name_of(path))? {
                *path = staged.path.clone();
                copies.push(staged);
            }
        }
        let mut options = ReadOptions::default();
        (options.band, options.nodata) = (self.band, self.nodata);
        let rename = |error: tinz_formats::Error| match copies.iter().find(|copy| copy.path == error.path()) {
            Some(copy) => anyhow::anyhow!(error.to_string().replace(&*copy.path.to_string_lossy(), &name)),
            None => error.into(),
        };
        let raster = open_raster(&paths, &options).map_err(rename)?;
        Ok(Source { name, raster, _copies: copies })
    }
}
