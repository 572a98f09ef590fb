//! What the code added by `onward-lalrpop` calls. Not for other use, and not a stable interface.

mod machine;
pub mod probes;
mod run;

use std::fmt::Debug;
use std::ops::Range;

pub use self::machine::{Definition, Machine};
use self::run::Run;
use crate::errors::{Error, Place};
use crate::message::{printable, quoted};
use crate::{Errors, Options};

/// A value whose traits are to be [probed](probes).
pub struct Probe<'a, X>(pub &'a X);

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

impl<L: Clone + Debug + Default, T: Debug, E, P> Glue<L, T, E, P> {
    /// Checks the tokens of an `extern` lexer.
    pub fn check_tokens(
        &self,
        tokens: impl Iterator<Item = Result<(L, T, L), P>>,
        options: &Options<'_, L, T, E>,
    ) -> Result<(), Errors<P>> {
        let mut run = Run::new(self, options);
        for item in tokens {
            match item {
                Ok(token) => run.token(token),
                Err(error) => {
                    let (message, span) = self.explain(&error, options);
                    run.lexer_error(error, message.as_deref().unwrap_or("invalid token"), span);
                }
            }
            if run.is_stuck() {
                return Err(run.give_up());
            }
        }
        run.finish()
    }

    /// All errors in an input on which `parse` gave `failure`. That is kept if a check cannot
    /// find it, as when a `=>?` action failed.
    pub fn merge(
        &self,
        failure: P,
        checked: Result<(), Errors<P>>,
        options: &Options<'_, L, T, E>,
    ) -> Errors<P> {
        let mut errors = checked.err().unwrap_or_else(|| Run::new(self, options).into_errors());
        let is_user = |error: &P| matches!((self.inspect)(error), Cause::User(_));
        let explanation = self.explain(&failure, options);
        let found = if is_user(&failure) {
            // `parse` stops at the lexer's first error.
            let first = errors.iter().map(Error::parse_error).find(|error| is_user(error));
            first.is_some_and(|first| self.explain(first, options) == explanation)
        } else {
            !errors.is_empty()
        };
        if !found {
            let (message, span) = explanation;
            let error = Error {
                parse_error: failure,
                message: message.unwrap_or_else(|| "the parser refused the input".to_owned()),
                place: span.map_or(Place::Unknown, Place::Bytes),
                index: None,
            };
            errors.errors.insert(0, error);
        }
        errors
    }

    /// What can be said of an error that the user's code made.
    fn explain(
        &self,
        error: &P,
        options: &Options<'_, L, T, E>,
    ) -> (Option<String>, Option<Range<usize>>) {
        match (self.inspect)(error) {
            Cause::User(error) => (
                (self.describe)(error).map(|message| printable(&message)),
                options.error_spans.as_ref().and_then(|span| span(error)),
            ),
            Cause::At(start, end) => (None, self.span(start, end, options)),
        }
    }

    fn span(&self, start: &L, end: &L, options: &Options<'_, L, T, E>) -> Option<Range<usize>> {
        Some(match &options.offsets {
            Some(offset) => offset(start)..offset(end),
            None => (self.offset)(start)?..(self.offset)(end)?,
        })
    }
}

impl<T: Debug, E, P> Glue<usize, T, E, P> {
    /// Checks text with the built-in lexer. That never moves past an invalid token, so `lex`
    /// starts it again after each.
    pub fn check_text<'t, Tokens: Iterator<Item = Result<(usize, T, usize), P>>>(
        &self,
        text: &'t str,
        lex: impl Fn(&'t str) -> Tokens,
        invalid_token: fn(usize) -> P,
        options: &Options<'_, usize, T, E>,
    ) -> Result<(), Errors<P>> {
        let mut run = Run::new(self, options);
        let mut base = 0;
        let mut tokens = lex(text);
        while let Some(item) = tokens.next() {
            let offset = base
                + match item {
                    Ok((start, token, end)) if start < end => {
                        run.token((base + start, token, base + end));
                        continue;
                    }
                    // A regex that matches the empty text would do so for ever.
                    Ok((start, ..)) => start,
                    Err(error) => match (self.inspect)(&error) {
                        Cause::At(&start, _) => start,
                        Cause::User(_) => unreachable!("the built-in lexer runs no user code"),
                    },
                };
            base = offset + invalid_length(&text[offset..]);
            let message = format!("{} is not a valid token", quoted(&text[offset..base]));
            run.lexer_error(invalid_token(offset), &message, Some(offset..base));
            tokens = lex(&text[base..]);
        }
        run.finish()
    }
}

/// How much of `text` to take for one invalid token: a quotation, to the end of its line at most,
/// a word, or one character. What is left of a bad string would otherwise give errors of its own.
fn invalid_length(text: &str) -> usize {
    let Some(first) = text.chars().next() else { return 0 };
    let end = if matches!(first, '"' | '\'' | '`') {
        let mut escaped = true;
        let end = text.match_indices(|c| {
            let ends = matches!(c, '\n' | '\r') || c == first && !escaped;
            escaped = c == '\\' && !escaped;
            ends
        });
        end.map(|(at, c)| at + usize::from(c.starts_with(first))).next()
    } else {
        text.find(|c: char| !c.is_alphanumeric())
    };
    end.unwrap_or(text.len()).max(first.len_utf8())
}
