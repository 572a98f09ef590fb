//! The lalrpop importer and drop-in, tried on published crates and on old versions of lalrpop.
//!
//! Everything is fetched by cargo and built under `target/lalrpop`, which serves as the cache.

mod dropin;
mod fetch;
mod grammars;
mod race;
mod scratch;
mod server;
mod trees;
mod versions;
mod weight;

use std::path::PathBuf;

use anyhow::Result;

/// What to try.
#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Generate the parsers of published crates, and print the paths of the .rs files
    Fetch,
    /// Import each of those parsers, and check sentences with no edit and with one
    Grammars {
        /// Sentences for each start symbol
        #[arg(long, default_value_t = 2_000)]
        sentences: usize,
    },
    /// Import one generated file, and print the size of each start symbol's tables
    Read {
        /// Rust that lalrpop generated
        file: PathBuf,
    },
    /// Build the drop-in into copies of published crates, and check a file with three mistakes
    Dropin {
        /// Also measure the added build time, by building each copy from cold
        #[arg(long)]
        time: bool,
    },
    /// Count the items that `parse_recovering` brings back in published crates, after slips in real files
    Trees {
        /// Only the crates whose names contain this
        #[arg(long, default_value = "")]
        only: String,
    },
    /// Give a published crate `check`, `fix` and a server, with Onward from a git URL of this checkout
    Server,
    /// Measure what the drop-in adds to a small crate: crates, build time, size, and time for a first error
    Weight {
        /// A checkout of another version of Onward, to measure beside this one
        #[arg(long)]
        earlier: Option<PathBuf>,
    },
    /// Check that the drop-in switches on no feature of its host's crates, and refuses an old lalrpop-util
    Guest,
    /// Run the drop-in's tests on the output of old versions of lalrpop
    Versions,
    /// Race the driver against lalrpop's parser for Solidity, with empty actions, on the same tokens
    Race,
}

impl Command {
    pub(crate) fn run(self) -> Result<()> {
        match self {
            Self::Fetch => {
                fetch::generated_files()?.iter().for_each(|file| println!("{}", file.display()));
                Ok(())
            }
            Self::Grammars { sentences } => grammars::run(sentences),
            Self::Read { file } => grammars::read(&file),
            Self::Dropin { time } => dropin::run(time),
            Self::Trees { only } => trees::run(&only),
            Self::Server => server::run(),
            Self::Weight { earlier } => weight::run(earlier.as_deref()),
            Self::Guest => weight::guest(),
            Self::Versions => versions::run(),
            Self::Race => race::run(),
        }
    }
}
