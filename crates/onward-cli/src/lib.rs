//! The `onward` command: its arguments, settings and languages, on top of `onward-command`.
//! It knows nothing of LR parsing.

mod args;
mod check;
mod fragments;
mod hints;
mod languages;
mod problems;
mod recovery;
mod settings;
mod tables;
mod tokens;
mod watched;

use std::ffi::OsString;
use std::io::{self, Write};

use clap::{CommandFactory, Parser};
use onward_command::parts::{self, Console, Outcome, guard_file_name, quietly};

use crate::args::{Cli, Command};
use crate::languages::Languages;

/// Runs the command with these arguments, of which the first is its name. Not a stable interface.
#[doc(hidden)]
pub fn main(args: impl Iterator<Item = OsString>) -> u8 {
    let cli = Cli::parse_from(args.map(guard_file_name));
    let version = Some(env!("CARGO_PKG_VERSION"));
    let console = Console { name: "onward", version, color: cli.color.applies() };
    console.end(run(console, &cli.command))
}

fn run(console: Console<'_>, command: &Command) -> anyhow::Result<Outcome> {
    match command {
        Command::Check(args) => check::run(console, args),
        Command::Fix(args) => {
            let languages = Languages::new(&args.language, false)?.for_files(&args.language)?;
            parts::fix(console, &args.common, &args.language.input, &languages)
        }
        Command::Fragments(args) => fragments::run(console, args),
        Command::Hints(args) => hints::run(console, args),
        Command::Lsp(args) => {
            parts::lsp(console, &args.common, &Languages::new(&args.language, false)?)
        }
        Command::Tables(args) => tables::run(console, args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "onward", &mut script);
            quietly(io::stdout().write_all(&script)).map(|()| Outcome::Clean)
        }
    }
}
