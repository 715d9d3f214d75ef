//! The `tinz` command.

mod advice;
mod commands;
mod files;
mod report;
mod selection;
mod server;
mod source;
mod terrain;
mod usage;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};

use usage::Usage;

/// A progressive terrain codec: elevation data to a small TIN within a guaranteed vertical error.
#[derive(Parser)]
#[command(name = "tinz", version, max_term_width = 110, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,

    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    #[arg(help_heading = "General")]
    threads: Option<u16>,

    /// Print no progress and no closing line, only warnings and errors
    #[arg(short, long, global = true, help_heading = "General")]
    quiet: bool,
}

const EXAMPLES: &str = "\
Examples:
  tinz encode dem.tif -o dem.tinz --max-error 2
  tinz info dem.tinz
  tinz decode dem.tinz -o mesh.ply
  tinz verify dem.tinz --against dem.tif
  tinz view dem.tinz

The exit status is 0 on success, 1 on failure and 2 on wrong usage.";

fn run(cli: Cli) -> anyhow::Result<()> {
    report::set_quiet(cli.quiet);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(cli.threads.map_or(0, usize::from));
    if cli.threads == Some(1) { pool.use_current_thread() } else { pool }.build_global()?;
    // Freeing one large allocation makes glibc keep a block's memory for the next block, instead of
    // handing it back and faulting it in again.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(8 << 20)));
    cli.command.run(Cli::command)
}

fn main() -> ExitCode {
    let mut command = Cli::command();
    let matches = command.get_matches_mut();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let Err(error) = run(cli) else { return ExitCode::SUCCESS };
    let (message, job) = (report::explain(&error), error.downcast_ref::<tinz_tools::Error>());
    if error.is::<Usage>() || job.is_some_and(|error| error.kind() == tinz_tools::ErrorKind::Usage) {
        let used = matches.subcommand_name().and_then(|name| command.find_subcommand_mut(name));
        used.expect("a command is required").error(clap::error::ErrorKind::ValueValidation, message).exit();
    }
    // A reader that has seen enough, such as `head`, needs no message.
    let cause = error.chain().find_map(|cause| cause.downcast_ref::<std::io::Error>());
    if cause.is_none_or(|error| error.kind() != ErrorKind::BrokenPipe) {
        let _ = writeln!(std::io::stderr(), "error: {message}");
    }
    ExitCode::FAILURE
}
