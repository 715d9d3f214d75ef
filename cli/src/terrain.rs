//! The flags of any command that reads a .tinz.

use std::path::{Path, PathBuf};
use std::time::Duration;

use tinz::Limits;
use tinz_tools::TerrainFile;

use crate::selection::{CrsArgs, finite};

#[derive(clap::Args)]
pub struct TerrainArgs {
    /// A .tinz file, an http or https URL, or - for standard input
    #[arg(value_name = "FILE")]
    input: PathBuf,

    /// Ask a server again after it has been silent for this long
    #[arg(long, value_name = "SECONDS", default_value = "15", value_parser = seconds, help_heading = "Limits")]
    timeout: Duration,

    /// Refuse a block of more vertices than this
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_vertices, help_heading = "Limits")]
    limit_vertices: u64,

    /// Refuse a grid of more cells than this
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_cells, help_heading = "Limits")]
    limit_cells: u64,

    /// Refuse a grid of more blocks than this
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_blocks, help_heading = "Limits")]
    limit_blocks: u64,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = Some(finite(text)?).filter(|seconds| (0.001..=1e6).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or_else(|| "give from 0.001 to 1000000 seconds".into())
}

impl TerrainArgs {
    pub fn file(&self) -> TerrainFile {
        self.file_at(&self.input)
    }

    fn file_at(&self, path: &Path) -> TerrainFile {
        let mut file = TerrainFile::new(path);
        (file.limits.max_vertices, file.limits.max_cells, file.limits.max_blocks) =
            (self.limit_vertices, self.limit_cells, self.limit_blocks);
        file.timeout = self.timeout;
        file
    }

    pub fn file_in(&self, crs: &CrsArgs) -> TerrainFile {
        self.another(&self.input, crs)
    }

    /// Any file, with the same limits.
    pub fn another(&self, path: &Path, crs: &CrsArgs) -> TerrainFile {
        let mut file = self.file_at(path);
        file.crs.clone_from(&crs.crs);
        file
    }
}
