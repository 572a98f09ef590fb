//! What the commands ask about each file.

use std::path::Path;
use std::sync::Arc;

use onward_check::Language;

/// How a file has come up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occasion<'a> {
    /// The command line names it.
    Named,
    /// It lies in a folder that the command line names.
    Found,
    /// An editor has opened it, and has this name for its language.
    Opened(&'a str),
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

/// Gives files their languages. All paths are absolute.
pub trait Languages: Send + Sync {
    /// `shown` is what messages call the file.
    fn choose(&self, path: &Path, shown: &Path, occasion: Occasion<'_>) -> anyhow::Result<Choice>;

    /// Whether a walk is to stay out of this folder.
    fn excludes_folder(&self, _path: &Path) -> bool {
        false
    }

    /// What is likely to be wrong in the files that languages were loaded from since the last call.
    fn take_warnings(&self) -> Vec<String> {
        Vec::new()
    }

    /// Whether any of those files has changed. It is read again when next needed.
    fn refresh(&self) -> bool {
        false
    }

    /// Why changed files could not be read again. What they held before stays in use.
    fn take_failures(&self) -> Vec<String> {
        Vec::new()
    }
}
