//! What the commands ask about each file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use onward_check::{Diagnostic, Language};

/// How a file has come up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occasion<'a> {
    /// The command line names it.
    Named,
    /// It lies in a folder that the command line names.
    Found,
    /// The same, but it is hidden, or lies in a hidden folder.
    Hidden,
    /// An editor has opened it, and has this name for its language.
    Opened(&'a str),
    /// The same, in an editor that sends every document and leaves the choice to the server.
    Offered(&'a str),
}

/// What is to be done with a file.
#[derive(Debug)]
pub enum Choice {
    Check {
        language: Arc<Language>,
        /// Whether the settings want warnings of probable errors in an editor, if they say.
        probable: Option<bool>,
    },
    /// It is left alone, for this reason.
    Skip(&'static str),
}

/// The reason to skip a hidden file or folder.
pub const HIDDEN: &str = "it is hidden; --hidden takes it";

/// Something that is wrong in a file that a language is loaded from.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Problem {
    pub path: PathBuf,
    /// Both count from 1. With no column the whole line is meant.
    pub line: usize,
    pub column: Option<usize>,
    pub message: String,
    pub is_error: bool,
}

/// Gives files their languages. All paths are absolute.
pub trait Languages: Send + Sync {
    /// `shown` is what messages call the file.
    fn choose(&self, path: &Path, shown: &Path, occasion: Occasion<'_>) -> anyhow::Result<Choice>;

    /// Whether a walk is to stay out of this folder.
    fn excludes_folder(&self, _path: &Path) -> bool {
        false
    }

    /// Whether the settings may name this hidden file, or a file in this hidden folder.
    fn names_hidden(&self, _path: &Path) -> bool {
        false
    }

    /// Adds to a file's diagnostics what the settings could do about them.
    fn add_remedies(&self, _path: &Path, _diagnostics: &mut [Diagnostic]) {}

    /// What is likely to be wrong in the files that languages were loaded from. A language has been
    /// chosen for each file in the `walked` folders.
    fn warnings(&self, _walked: &[PathBuf]) -> Vec<String> {
        Vec::new()
    }

    /// Whether any of those files has changed. It is read again when next needed.
    fn refresh(&self) -> bool {
        false
    }

    /// What is wrong in those that have been needed since then. They include the cause of each
    /// error from [`choose`](Self::choose).
    fn problems(&self) -> Vec<Problem> {
        Vec::new()
    }
}
