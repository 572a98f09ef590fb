//! The command line of a program that has one language.

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use onward_check::Language;

use crate::args::{CheckArgs, ColorArgs, FixArgs, InputArgs, LspArgs, guard_file_name};
use crate::console::{Console, Outcome};
use crate::languages::{Choice, HIDDEN, Languages, Occasion};
use crate::{check, fix, lsp};

/// The commands `check`, `fix` and `lsp` for one language.
///
/// Each method that runs one returns its exit code: 0 if all is clean, 1 for errors in the files, and 2
/// for trouble such as a bad flag. None ends the process.
#[derive(Clone, Debug)]
#[must_use]
pub struct Command {
    name: String,
    version: Option<String>,
    language: Arc<Language>,
    extensions: Vec<String>,
}

#[derive(Debug, Parser)]
#[command(about = None, after_help = "Exit status: 0 clean, 1 errors, 2 trouble.")]
struct Cli {
    #[command(subcommand)]
    job: Job,
    #[command(flatten)]
    color: ColorArgs,
}

#[derive(Debug, Subcommand)]
enum Job {
    /// Report the errors in files and folders
    Check {
        #[command(flatten)]
        args: CheckArgs,
        #[command(flatten)]
        input: InputArgs,
    },
    /// Print the sure fixes as a unified diff, or apply them
    Fix {
        #[command(flatten)]
        args: FixArgs,
        #[command(flatten)]
        input: InputArgs,
    },
    /// Serve an editor, by the Language Server Protocol on standard input and output
    Lsp(LspArgs),
}

impl Command {
    /// `name` is what the program's messages call it.
    pub fn new(name: impl Into<String>, language: impl Into<Arc<Language>>) -> Self {
        Self { name: name.into(), version: None, language: language.into(), extensions: Vec::new() }
    }

    /// Sets which files of a folder are in the language, by their extensions. By default all are.
    /// A file that is named, or that an editor opens, is checked whatever its extension. Onward's
    /// extension for VS Code is the exception, since it sends the server every document.
    pub fn extensions(mut self, extensions: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let bare = |it: &str| it.trim_start_matches(['*', '.']).to_owned();
        self.extensions = extensions.into_iter().map(|it| bare(it.as_ref())).collect();
        self
    }

    /// Sets the version that `--version` prints and that editors are told.
    pub fn version(mut self, version: impl Into<String>) -> Self {
        self.version = Some(version.into());
        self
    }

    /// Runs what the arguments of this process ask for.
    pub fn main(&self) -> ExitCode {
        self.run(std::env::args_os().skip(1)).into()
    }

    /// Runs `check`, given the arguments after that word, such as `["--format", "json", "src"]`.
    pub fn check(&self, args: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
        self.run(["check".into()].into_iter().chain(args.into_iter().map(Into::into))).into()
    }

    /// Runs `fix`, given the arguments after that word, such as `["--write", "src"]`.
    pub fn fix(&self, args: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
        self.run(["fix".into()].into_iter().chain(args.into_iter().map(Into::into))).into()
    }

    /// Runs `lsp`, given the arguments after that word. It serves an editor on standard input and
    /// output, so nothing else may use those.
    pub fn lsp(&self, args: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
        self.run(["lsp".into()].into_iter().chain(args.into_iter().map(Into::into))).into()
    }

    /// As [`main`](Self::main), with the arguments after the program's name.
    #[doc(hidden)]
    pub fn run(&self, args: impl Iterator<Item = OsString>) -> u8 {
        let mut cli = Cli::command().name(&self.name);
        if let Some(version) = &self.version {
            cli = cli.version(version);
        }
        let args = [self.name.clone().into()].into_iter().chain(args.map(guard_file_name));
        let cli = match cli.try_get_matches_from(args).and_then(|it| Cli::from_arg_matches(&it)) {
            Ok(cli) => cli,
            Err(error) => {
                // If the help or the complaint cannot be written, there is nobody to tell.
                let _ = error.print();
                let outcome = if error.use_stderr() { Outcome::Trouble } else { Outcome::Clean };
                return outcome as u8;
            }
        };
        let (name, version) = (&*self.name, self.version.as_deref());
        let console = Console { name, version, color: cli.color.applies() };
        let languages: Arc<dyn Languages> = Arc::new(self.clone());
        console.end(match &cli.job {
            Job::Check { args, input } => {
                check::run(console, args, input, &languages, |checker, it| Ok(checker.check(it)))
            }
            Job::Fix { args, input } => fix::run(console, args, input, &languages),
            Job::Lsp(args) => lsp::run(console, args, &*languages),
        })
    }
}

impl Languages for Command {
    fn choose(&self, path: &Path, _: &Path, occasion: Occasion<'_>) -> anyhow::Result<Choice> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let has = |extension: &String| name.ends_with(&format!(".{}", extension.to_lowercase()));
        let is_own = self.extensions.is_empty() || self.extensions.iter().any(has);
        Ok(match occasion {
            Occasion::Hidden => Choice::Skip(HIDDEN),
            Occasion::Found if !is_own => Choice::Skip("its name tells no language"),
            Occasion::Offered(called) if !is_own && !called.eq_ignore_ascii_case(&self.name) => {
                Choice::Skip("its name tells no language")
            }
            _ => Choice::Check { language: Arc::clone(&self.language), probable: None },
        })
    }
}
