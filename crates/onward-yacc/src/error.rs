//! Why a grammar, a report or a lexer file was refused.

use std::fmt;

/// Input that cannot be read. The message names the cause, and the line if there is one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    line: Option<usize>,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: None }
    }

    /// Places the error on the line of `text` that holds the byte at `offset`.
    pub(crate) fn at(mut self, text: &str, offset: usize) -> Self {
        let before = &text.as_bytes()[..offset.min(text.len())];
        let ends_line = |&(index, &byte): &(usize, &u8)| {
            byte == b'\n' || (byte == b'\r' && text.as_bytes().get(index + 1) != Some(&b'\n'))
        };
        self.line = Some(1 + before.iter().enumerate().filter(ends_line).count());
        self
    }

    /// The line of the input at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<onward::TableError> for Error {
    fn from(error: onward::TableError) -> Self {
        Self::new(error.to_string())
    }
}

/// Names for a message: "`a`, `b`, `c` and 4 more".
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 8;
    let mut names = names.into_iter();
    let shown: Vec<_> = names.by_ref().take(SHOWN).map(|name| format!("`{name}`")).collect();
    match names.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// Takes off a byte order mark, and refuses a text of more than `megabytes`.
pub(crate) fn admit<'a>(text: &'a str, what: &str, megabytes: usize) -> Result<&'a str, Error> {
    if text.len() > megabytes << 20 {
        return Err(Error::new(format!("the {what} is larger than the limit of {megabytes} MiB")));
    }
    Ok(text.strip_prefix('\u{feff}').unwrap_or(text))
}
