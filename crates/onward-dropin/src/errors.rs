//! What a failed check gives.

use std::ops::{Deref, Range};
use std::{fmt, slice, vec};

use onward::{SyntaxError, Token};

use crate::machine::Machine;
use crate::message::Wording;

/// Every error in one input, in order: never empty. `P` is the parser's own `ParseError`.
///
/// It dereferences to a slice of [`Error`]s. `Display` writes one line for each.
///
/// ```
/// # use onward_dropin::example::NestedParser;
/// let errors = NestedParser::new().check("(?)x").unwrap_err();
/// assert_eq!(errors[0].span(), Some(1..2));
/// assert_eq!(
///     errors.to_string(),
///     "byte 1: `?` is not a valid token\nbyte 3: expected end of input, found `x`"
/// );
/// ```
#[derive(Clone)]
pub struct Errors<P> {
    pub(crate) errors: Vec<Error<P>>,
    pub(crate) complete: bool,
    pub(crate) record: Box<Record>,
}

/// What was checked and what the engine found, kept for advice.
#[derive(Clone)]
#[cfg_attr(not(feature = "render"), expect(dead_code))]
pub(crate) struct Record {
    pub(crate) machine: &'static Machine,
    pub(crate) wording: Wording,
    /// With byte offsets, or `None` if locations do not give those.
    pub(crate) tokens: Option<Vec<Token>>,
    /// Those that show even if all is forgotten at each.
    pub(crate) errors: Vec<SyntaxError>,
    /// Whether others, which those hide, are wanted too.
    pub(crate) uncovers: bool,
}

/// One syntax error, one error of the lexer, or the failure of a `=>?` action.
#[derive(Clone, Debug)]
pub struct Error<P> {
    pub(crate) parse_error: P,
    pub(crate) message: String,
    pub(crate) place: Place,
    /// Whether the message says nothing that the text at its place would not say better.
    #[cfg_attr(not(feature = "render"), expect(dead_code))]
    pub(crate) is_vague: bool,
    /// The number of the offending token. An action's failure has none.
    pub(crate) index: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) enum Place {
    Bytes(Range<usize>),
    /// A location that is no byte offset, as `Debug` shows it.
    Other(String),
    Unknown,
}

impl<P> Errors<P> {
    /// Each error as `parse` would give it, with lalrpop's own notation in `expected`.
    pub fn into_parse_errors(self) -> Vec<P> {
        self.into_iter().map(Error::into_parse_error).collect()
    }

    /// Whether the whole input was read. A check gives up after 1,000 errors in one place, which
    /// takes a lexer that does not advance, or one without locations.
    pub fn is_complete(&self) -> bool {
        self.complete
    }
}

impl<P> Error<P> {
    /// The error as `parse` would give it.
    pub fn parse_error(&self) -> &P {
        &self.parse_error
    }

    /// The error as `parse` would give it.
    pub fn into_parse_error(self) -> P {
        self.parse_error
    }

    /// What is wrong, such as ``expected `)` or `+`, found `;` ``.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Whether a `=>?` action has refused input that fits the grammar.
    pub fn is_from_action(&self) -> bool {
        self.index.is_none()
    }

    /// The bytes at fault, if locations are [byte offsets](crate::Options::offsets).
    ///
    /// For an error of an `extern` lexer that is the gap between two tokens, unless it is
    /// [located](crate::Options::error_spans).
    pub fn span(&self) -> Option<Range<usize>> {
        match &self.place {
            Place::Bytes(span) => Some(span.clone()),
            Place::Other(_) | Place::Unknown => None,
        }
    }
}

impl<P> Deref for Errors<P> {
    type Target = [Error<P>];

    fn deref(&self) -> &[Error<P>] {
        &self.errors
    }
}

impl<P> IntoIterator for Errors<P> {
    type Item = Error<P>;
    type IntoIter = vec::IntoIter<Error<P>>;

    fn into_iter(self) -> Self::IntoIter {
        self.errors.into_iter()
    }
}

impl<'a, P> IntoIterator for &'a Errors<P> {
    type Item = &'a Error<P>;
    type IntoIter = slice::Iter<'a, Error<P>>;

    fn into_iter(self) -> Self::IntoIter {
        self.errors.iter()
    }
}

impl<P> fmt::Display for Error<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.place {
            Place::Bytes(span) => write!(f, "byte {}: ", span.start)?,
            Place::Other(location) => write!(f, "{location}: ")?,
            Place::Unknown => {}
        }
        f.write_str(&self.message)
    }
}

impl<P> fmt::Display for Errors<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<_> = self.iter().map(Error::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

/// Needs no `Debug` of the user's error type, so `unwrap` always works.
impl<P> fmt::Debug for Errors<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter().map(Error::to_string)).finish()
    }
}

impl<P> std::error::Error for Errors<P> {}

impl<P: fmt::Debug> std::error::Error for Error<P> {}
