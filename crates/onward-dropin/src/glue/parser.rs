//! What the added code tells about a parser's types.

use onward::text::escape_controls;
use std::ops::Range;

use crate::machine::Machine;
use crate::options::Options;

/// What a `ParseError` holds.
pub enum Cause<'a, L, E> {
    User(&'a E),
    At(&'a L, &'a L),
}

/// A parser's machine, and the functions that need to know its types. `P` is its `ParseError`.
pub struct Glue<L, T, E, P> {
    pub machine: &'static Machine,
    /// `None` for a token that the `extern` block lacks.
    pub column: fn(&T) -> Option<usize>,
    pub offset: fn(&L) -> Option<usize>,
    pub describe: fn(&E) -> Option<String>,
    pub unexpected_token: fn((L, T, L), Vec<String>) -> P,
    pub unexpected_end: fn(L, Vec<String>) -> P,
    pub inspect: fn(&P) -> Cause<'_, L, E>,
}

impl<L, T, E, P> Glue<L, T, E, P> {
    /// What can be said of an error that the user's code made.
    pub(super) fn explain(
        &self,
        error: &P,
        options: &Options<'_, L, T, E>,
    ) -> (Option<String>, Option<Range<usize>>) {
        match (self.inspect)(error) {
            Cause::User(error) => (
                (options.error_messages.as_ref().map(|message| message(error)))
                    .or_else(|| (self.describe)(error))
                    .map(|message| escape_controls(&message).into_owned()),
                options.error_spans.as_ref().and_then(|span| span(error)),
            ),
            Cause::At(start, end) => (None, self.span(start, end, options)),
        }
    }

    pub(super) fn span(
        &self,
        start: &L,
        end: &L,
        options: &Options<'_, L, T, E>,
    ) -> Option<Range<usize>> {
        Some(match &options.offsets {
            Some(offset) => offset(start)..offset(end),
            None => (self.offset)(start)?..(self.offset)(end)?,
        })
    }
}
