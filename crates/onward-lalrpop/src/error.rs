//! What can go wrong between a grammar and its tables.

use std::fmt;
use std::path::Path;

/// Why a grammar or a generated file gave no tables.
///
/// `Debug` shows the message too, so that `unwrap` in a build script is readable.
#[derive(Clone)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// lalrpop refused the grammar, or crashed on it.
    Grammar,
    /// The text is not lalrpop's output.
    Foreign,
    /// The text comes from a version of lalrpop outside 0.19 to 0.23, or `lalrpop-util` is too old.
    Version,
    /// The parser is a recursive-ascent one, which has no tables.
    RecursiveAscent,
    /// The text is cut short, or does not have the shape that lalrpop gives it.
    Malformed,
    /// A file or a process could not be used.
    Io,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { kind, message }
    }

    pub(crate) fn malformed(what: impl fmt::Display) -> Self {
        let message = format!("lalrpop's output is cut short or has an unknown shape: {what}");
        Self::new(ErrorKind::Malformed, message)
    }

    pub(crate) fn io(doing: &str, cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Io, format!("cannot {doing}: {cause}"))
    }

    pub(crate) fn in_file(self, path: &Path) -> Self {
        Self::new(self.kind, format!("{}: {self}", path.display()))
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
