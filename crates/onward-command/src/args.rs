//! The flags that all programs on this crate have.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use onward_report::Encoding;

#[derive(Debug, Args)]
pub struct CheckArgs {
    #[command(flatten)]
    pub files: FileArgs,
    /// How to write the diagnostics, which go to standard output
    #[arg(long, default_value = "full")]
    pub format: Format,
    /// Report at most N errors for each file [default: all]
    #[arg(long, value_name = "N")]
    pub max_errors: Option<NonZeroUsize>,
    /// Leave out context, short expected lists and fixes. The errors stay the same, so advice still runs
    /// on those that lie close together, to tell whether they are one mistake
    #[arg(long)]
    pub no_advice: bool,
    /// Also warn of the errors that show once the sure and likely fixes are applied
    #[arg(long, conflicts_with = "no_advice")]
    pub probable: bool,
    /// Forget all that was read at each error, which leaves some later ones hidden
    #[arg(long)]
    pub forget: bool,
    /// Check nothing, but list each file with its language, or with the reason why it is skipped
    #[arg(long)]
    pub list_files: bool,
}

#[derive(Debug, Args)]
pub struct FixArgs {
    #[command(flatten)]
    pub files: FileArgs,
    /// Change the files instead of printing a diff
    #[arg(long)]
    pub write: bool,
    /// Apply the likely fixes too, not only the sure ones
    #[arg(long)]
    pub unsafe_fixes: bool,
}

#[derive(Debug, Args)]
pub struct LspArgs {
    /// Also warn of probable errors
    #[arg(long)]
    pub probable: bool,
    /// Never warn of probable errors, whatever the settings and the editor say
    #[arg(long, conflicts_with = "probable")]
    pub no_probable: bool,
    /// How long to wait for more edits before a check
    #[arg(long, value_name = "MILLISECONDS", default_value_t = 40)]
    pub debounce: u16,
    /// End when the process with this id has ended
    #[arg(long = "clientProcessId", value_name = "PID")]
    pub client_process_id: Option<u32>,
    /// Many clients pass this. There is no other way to talk to the server.
    #[arg(long, hide = true)]
    stdio: bool,
}

#[derive(Debug, Default, Args)]
pub struct FileArgs {
    /// Files and folders, or `-` for standard input
    #[arg(value_name = "PATH", default_value = ".")]
    pub paths: Vec<PathBuf>,
    /// In folders, skip what matches this .gitignore pattern; may be repeated
    #[arg(long, value_name = "GLOB")]
    pub exclude: Vec<String>,
    /// Also skip the named files that --exclude matches
    #[arg(long)]
    pub force_exclude: bool,
    /// In folders, also take hidden files and folders
    #[arg(long)]
    pub hidden: bool,
    /// In folders, also take what .gitignore files ignore
    #[arg(long)]
    pub no_ignore: bool,
    /// How many files to work on at once [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
}

#[derive(Clone, Debug, Args)]
pub struct InputArgs {
    /// The encoding of files with no byte-order mark [default: UTF-8, else Windows-1252]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<Encoding>,
    /// The name for standard input, which also tells its language
    #[arg(long, value_name = "PATH")]
    pub stdin_filename: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct ColorArgs {
    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: Color,
}

/// A hook passes file names with no `--` before them, and a file may be called `-c.java`.
pub fn guard_file_name(argument: OsString) -> OsString {
    let path = Path::new(&argument);
    let is_file = argument.as_encoded_bytes().starts_with(b"-")
        && path.extension().is_some()
        && path.is_file();
    if is_file { Path::new(".").join(path).into() } else { argument }
}

fn encoding(name: &str) -> Result<Encoding, &'static str> {
    Encoding::for_name(name)
        .ok_or("unknown encoding; try a name such as UTF-16LE, ISO-8859-2, Shift_JIS or GBK")
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Color {
    Auto,
    Always,
    Never,
}

impl ColorArgs {
    /// Whether standard output gets colour.
    pub fn applies(&self) -> bool {
        match self.color {
            Color::Auto => {
                anstream::AutoStream::choice(&std::io::stdout()) != anstream::ColorChoice::Never
            }
            Color::Always => true,
            Color::Never => false,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Format {
    /// As rustc does, with the source line
    Full,
    /// One line for each error
    Concise,
    /// JSON Lines
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// SARIF 2.1.0
    Sarif,
    /// Checkstyle's XML
    Checkstyle,
}

impl From<Format> for onward_report::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Full => Self::Full,
            Format::Concise => Self::Concise,
            Format::Json => Self::Json,
            Format::Github => Self::Github,
            Format::Sarif => Self::Sarif,
            Format::Checkstyle => Self::Checkstyle,
        }
    }
}
