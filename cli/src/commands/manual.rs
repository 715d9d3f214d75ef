//! `tinz completions` and `tinz man`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::files::is_dash;
use crate::report::CANNOT_PRINT;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  tinz completions bash > ~/.local/share/bash-completion/completions/tinz")]
pub struct CompletionArgs {
    /// The shell to write the script for
    shell: clap_complete::Shell,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  tinz man | man -l -\n  tinz man -o ~/.local/share/man/man1")]
pub struct ManArgs {
    /// Write a page for each command into this folder, instead of printing the main one
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
}

pub fn completions(args: &CompletionArgs, mut program: clap::Command) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut program, "tinz", &mut script);
    std::io::stdout().write_all(&script).context(CANNOT_PRINT)
}

pub fn man(args: &ManArgs, program: clap::Command) -> Result<()> {
    let command = program.disable_help_subcommand(true);
    let Some(folder) = args.output.as_ref().filter(|folder| !is_dash(folder)) else {
        return clap_mangen::Man::new(command).render(&mut std::io::stdout()).context(CANNOT_PRINT);
    };
    let written = std::fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(command, folder));
    written.with_context(|| format!("{}: cannot write the pages (choose another folder)", folder.display()))
}
