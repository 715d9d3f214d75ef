//! `tinz view`.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use tinz::{Header, Limits};
use tinz_tools::Scratch;

use super::encode::{Settings, encode};
use crate::report::{Terminal, note, warn};
use crate::server::{Root, ServerArgs};
use crate::usage::Usage;

const EXAMPLES: &str = "\
Examples:
  tinz view dem.tinz --rate 10k
  tinz view dem.tif --max-error 5

The BROWSER environment variable, if set, names the program that opens the page.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A local .tinz, or elevation data to encode first
    #[arg(value_name = "FILE", required = true)]
    inputs: Vec<PathBuf>,

    #[command(flatten)]
    settings: Settings,

    #[command(flatten)]
    server: ServerArgs,
}

fn is_tinz(path: &Path) -> bool {
    let mut magic = [0; 4];
    let read = path.is_file() && File::open(path).and_then(|mut file| file.read_exact(&mut magic)).is_ok();
    read && Header::parse(&magic, &Limits::default()).is_ok()
}

pub fn run(args: &Args) -> Result<()> {
    let first = &args.inputs[0];
    let (root, _encoded) = if args.inputs.len() == 1 && is_tinz(first) {
        if !args.settings.is_default() {
            bail!(Usage(format!("{} is encoded already; leave out the flags for encoding", first.display())));
        }
        (Root::new(first)?, None)
    } else {
        let scratch = Scratch::new(&Terminal)?;
        let name = format!("{}.tinz", first.file_stem().unwrap_or_default().to_string_lossy());
        encode(&args.inputs, &args.settings, scratch.path(), &name)?;
        (Root::File { path: scratch.path().into(), name }, Some(scratch))
    };
    args.server.serve(root, None, |address| {
        note("Ctrl-C stops");
        let address = address.to_owned();
        // A launcher may wait until the page has loaded, so the server cannot wait for it.
        std::thread::spawn(move || {
            let opened = match std::env::var("BROWSER") {
                Ok(browser) if !browser.is_empty() => open::with(&address, browser),
                _ => open::that(&address),
            };
            if opened.is_err() {
                warn(format!("no browser could be started; open {address} yourself"));
            }
        });
    })
}
