//! Opens a .tinz for any command that reads one.

use std::fs::File;
use std::io::Read;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use rayon::prelude::*;
use tinz::{Block, ByteRange, Error, Header, Limits, Reader, Tin};

use tinz_formats::{Remote, SharedFile, is_url};

use crate::files::{name_of, open_pipe};

use crate::report::{bound, progress, warn};
use crate::selection::finite;

#[derive(clap::Args)]
pub struct TerrainArgs {
    /// A .tinz file, an http or https URL, or - for standard input
    #[arg(value_name = "FILE")]
    pub input: PathBuf,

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

/// Up to this many vertices, a download is refined in memory level by level while it arrives.
const REFINE_LIMIT: u64 = 2_000_000;

type Bytes = Box<dyn ByteRange + Send + Sync>;

pub struct Terrain {
    pub name: String,
    pub reader: Reader<Bytes>,
    /// Whether to keep what is sound of a cut or damaged file.
    pub partial: bool,
    /// Whether only some blocks will be needed, so that a whole prefix is not worth downloading.
    pub sparse: bool,
    remote: bool,
    /// By number, the blocks that were refined during the download.
    refined: Vec<Mutex<Option<Block>>>,
}

impl TerrainArgs {
    /// Reads the header.
    pub fn open(&self) -> Result<Terrain> {
        let name = name_of(&self.input);
        let mut limits = Limits::default();
        (limits.max_vertices, limits.max_cells, limits.max_blocks) =
            (self.limit_vertices, self.limit_cells, self.limit_blocks);
        let reader = self
            .bytes(&limits)
            .and_then(|bytes| Reader::open(bytes, limits))
            .map_err(|error| advise(&name, error))?;
        Ok(Terrain {
            name,
            reader,
            partial: false,
            sparse: false,
            remote: self.url().is_some(),
            refined: Vec::new(),
        })
    }

    fn url(&self) -> Option<&str> {
        self.input.to_str().filter(|text| is_url(text))
    }

    fn bytes(&self, limits: &Limits) -> tinz::Result<Bytes> {
        if let Some(url) = self.url() {
            return Ok(Box::new(Remote::open(url, self.timeout)?));
        }
        let Some(mut pipe) = open_pipe(&self.input)? else {
            if self.input.is_dir() {
                return Err(Error::Input("it is a folder; give a .tinz file".into()));
            }
            return Ok(Box::new(SharedFile::new(File::open(&self.input)?)));
        };
        // The header says how much to spool, so an endless pipe cannot fill the disk.
        let mut start = Vec::new();
        let header = loop {
            let fresh = pipe.by_ref().take(512 + start.len() as u64).read_to_end(&mut start)?;
            match Header::parse(&start, limits)? {
                Some(header) => break header,
                None if fresh == 0 => return Err(Error::NoHeader),
                None => {}
            }
        };
        let mut spool = tempfile::tempfile()?;
        std::io::copy(&mut start.chain(pipe).take(header.finest().end_byte + 1), &mut spool)?;
        Ok(Box::new(SharedFile::new(spool)))
    }
}

/// Names the file, and the way out.
pub fn advise(name: &str, error: Error) -> anyhow::Error {
    let advice = match &error {
        Error::NotTinz => "; `tinz encode` makes one from elevation data".into(),
        Error::Truncated { whole: 0, .. } => {
            "; fetch more of it, since even --partial needs one level".into()
        }
        Error::Truncated { .. } => "; decode, sample, contours and render use those with --partial".into(),
        Error::Corrupt { place: tinz::Place::Header, .. } => "; fetch or encode it again".into(),
        Error::Corrupt { .. } => "; fetch it again, or decode what is sound with --partial".into(),
        Error::Limit { what, .. } => format!("; if you trust it, raise --limit-{what}"),
        Error::Io(_) if !is_url(name) => "; check that the path exists and can be read".into(),
        _ => String::new(),
    };
    anyhow!("{name}: {error}{advice}")
}

impl Terrain {
    pub fn header(&self) -> &Arc<Header> {
        self.reader.header()
    }

    pub fn check<T>(&self, result: tinz::Result<T>) -> Result<T> {
        result.map_err(|error| advise(&self.name, error))
    }

    fn forgives(&self, error: &Error) -> bool {
        self.partial && matches!(error, Error::Truncated { .. } | Error::Corrupt { .. })
    }

    /// Reads the directories of `levels` levels, and says how many there are to decode.
    pub fn load(&mut self, levels: usize) -> Result<usize> {
        let loaded = if self.remote && !self.sparse { self.stream(levels) } else { self.reader.load(levels) };
        match loaded {
            Err(error)
                if self.reader.levels() > 0
                    && (self.forgives(&error)
                        || (self.partial && !self.sparse && matches!(error, Error::Io(_)))) =>
            {
                warn(format!("{}: {error}", self.name));
            }
            result => self.check(result)?,
        }
        Ok(self.reader.levels())
    }

    /// Starts to download the first `levels` levels, in one request.
    pub fn request(&self, levels: usize) -> tinz::Result<()> {
        let end = self.header().levels().iter().take(levels).next_back().map_or(0, |level| level.end_byte);
        Ok(self.reader.source().prefetch(std::slice::from_ref(&(0..end)))?)
    }

    /// Loads each level as it arrives, and refines the blocks with it while the next is on its way.
    fn stream(&mut self, levels: usize) -> tinz::Result<()> {
        self.request(levels)?;
        let header = self.header().clone();
        let wanted = &header.levels()[..levels];
        let bar = progress("downloading", wanted[levels - 1].end_byte as usize);
        for (number, level) in wanted.iter().enumerate() {
            self.reader.source().read(level.end_byte - 1..level.end_byte)?;
            self.reader.load(number + 1)?;
            if number == 0 && wanted[levels - 1].vertices.max(header.blocks() as u64) <= REFINE_LIMIT {
                self.refined =
                    (0..header.blocks()).map(|block| Some(self.reader.empty_block(block)).into()).collect();
            }
            // A damaged block is left for `salvage` to find again and report.
            self.refined.par_iter_mut().filter_map(|slot| slot.get_mut().ok()).for_each(|slot| {
                slot.take_if(|block| self.reader.refine(block, usize::MAX).is_err());
            });
            bar.set_message(format!("downloading: level {number}, error {}", bound(level.max_error)));
            bar.set_position(level.end_byte);
        }
        Ok(())
    }

    /// Says that these blocks will be decoded through the loaded levels.
    pub fn prefetch(&self, blocks: &[usize]) -> Result<()> {
        self.check(self.reader.prefetch(blocks.iter().map(|&block| (block, usize::MAX))))
    }

    /// A block through the loaded levels, or with `--partial` as far as it is sound, and then the damage.
    fn salvage(&self, number: usize) -> Result<(Block, Option<Error>)> {
        let refined = self.refined.get(number).and_then(|slot| slot.lock().ok()?.take());
        let mut block = refined.unwrap_or_else(|| self.reader.empty_block(number));
        match self.reader.refine(&mut block, usize::MAX) {
            Err(error) if self.forgives(&error) => Ok((block, Some(error))),
            result => self.check(result).map(|()| (block, None)),
        }
    }

    /// A block through the loaded levels, or with `--partial` as far as it is sound.
    pub fn block(&self, number: usize) -> Result<Block> {
        let (block, damage) = self.salvage(number)?;
        if let Some(error) = damage {
            warn(format!("{}: {error}; that block keeps {} of its levels", self.name, block.levels()));
        }
        Ok(block)
    }

    /// The neighbours that a damaged block has to be stitched to. A whole block needs none.
    pub fn neighbours_ahead(&self, block: &Block) -> Result<Vec<Block>> {
        let damaged = block.levels() < self.reader.levels();
        let neighbours = self.header().neighbours(block.number()).into_iter().flatten().filter(|_| damaged);
        neighbours.map(|number| Ok(self.salvage(number)?.0)).collect()
    }

    /// A block as a mesh of its own, which meets those of its neighbours.
    pub fn piece(&self, number: usize) -> Result<Tin> {
        let block = self.block(number)?;
        self.check(block.tin(&self.neighbours_ahead(&block)?.iter().collect::<Vec<_>>()))
    }

    pub fn length(&self) -> Result<u64> {
        self.reader.source().length().with_context(|| self.name.clone())
    }
}
