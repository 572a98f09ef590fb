//! What the code added by `onward-lalrpop` calls. Not for other use, and not a stable interface.

mod actions;
mod hidden;
mod parser;
pub mod probes;
mod recover;
mod restart;
mod run;
mod scan;
mod tape;

use std::fmt::Debug;
use std::ops::Range;

pub use self::actions::{Steps, steps};
pub use self::parser::{Cause, Glue};
pub use self::probes::Probe;
pub use self::recover::{Makers, Recording};
use self::restart::Restartable;
use self::run::Run;
pub use self::tape::{Sentence, Tape};
pub use crate::definition::{Definition, Gotos, terminal_of};
use crate::errors::{Error, Errors, Place};
pub use crate::machine::Machine;
pub use crate::mend::{Slot, slots};
use crate::options::Options;

/// The default options of a parser.
pub fn options<'a, L, T, E>(machine: &'static Machine) -> Options<'a, L, T, E> {
    Options::new(machine)
}

impl<L: Clone + Debug + Default, T: Clone, E, P> Glue<L, T, E, P> {
    /// What the code of earlier versions calls, which may have been shipped with a crate.
    pub fn check_tokens(
        &self,
        tokens: impl Iterator<Item = Result<(L, T, L), P>>,
        options: &Options<'_, L, T, E>,
    ) -> Result<(), Errors<P>> {
        self.read_tokens(tokens, |_| None, options, None)
    }

    /// Checks the tokens of an `extern` lexer. `show` gives the text of a token, if it can.
    pub fn read_tokens(
        &self,
        tokens: impl Iterator<Item = Result<(L, T, L), P>>,
        show: fn(&T) -> Option<String>,
        options: &Options<'_, L, T, E>,
        tape: Option<&mut Tape<L, T>>,
    ) -> Result<(), Errors<P>> {
        let mut run = Run::new(self, options, tape);
        for item in tokens {
            match item {
                Ok(token) => run.token(token, show),
                Err(error) => {
                    let (message, span) = self.explain(&error, options);
                    run.lexer_error(error, message, span);
                }
            }
            if run.is_stuck() {
                break;
            }
        }
        run.finish(options.text)
    }

    /// All errors in an input on which `parse` gave `failure`. That is kept if a check cannot
    /// find it, as when a `=>?` action failed.
    pub fn merge(
        &self,
        failure: P,
        checked: Result<(), Errors<P>>,
        options: &Options<'_, L, T, E>,
    ) -> Errors<P> {
        let mut errors =
            checked.err().unwrap_or_else(|| Run::new(self, options, None).into_errors(Vec::new()));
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
            errors.errors.insert(0, self.failure(failure, None, options));
        }
        errors
    }

    /// An error that no check can find. `extent` is the text of the rule whose action has failed.
    fn failure(
        &self,
        failure: P,
        extent: Option<Range<usize>>,
        options: &Options<'_, L, T, E>,
    ) -> Error<P> {
        let (message, span) = self.explain(&failure, options);
        Error {
            parse_error: failure,
            message: message.unwrap_or_else(|| "the parser refused the input".to_owned()),
            place: span.or(extent).map_or(Place::Unknown, Place::Bytes),
            is_vague: false,
            index: None,
        }
    }
}

impl<T: Clone, E, P> Glue<usize, T, E, P> {
    /// What the code of earlier versions calls.
    pub fn check_text<'t, Tokens: Iterator<Item = Result<(usize, T, usize), P>>>(
        &self,
        text: &'t str,
        lex: impl Fn(&'t str) -> Tokens,
        invalid_token: fn(usize) -> P,
        options: &Options<'_, usize, T, E>,
    ) -> Result<(), Errors<P>> {
        self.read_text(text, lex, invalid_token, options, None)
    }

    /// Checks text with the built-in lexer.
    pub fn read_text<'t, Tokens: Iterator<Item = Result<(usize, T, usize), P>>>(
        &self,
        text: &'t str,
        lex: impl Fn(&'t str) -> Tokens,
        invalid_token: fn(usize) -> P,
        options: &Options<'_, usize, T, E>,
        mut tape: Option<&mut Tape<usize, T>>,
    ) -> Result<(), Errors<P>> {
        let mut run = Run::new(self, options, tape.as_deref_mut());
        let lex = |base| self.shifted(lex(&text[base..]), base, invalid_token);
        self.feed(
            &mut run,
            &Restartable { text, lex, show: |_| None, invalid_token },
            &[],
            options,
        );
        run.finish(text)
            .inspect_err(|errors| tape.into_iter().for_each(|it| it.locate_errors(errors, Some)))
    }

    /// The built-in lexer's `tokens` for the text from `base` on, with offsets in the whole text.
    fn shifted(
        &self,
        tokens: impl Iterator<Item = Result<(usize, T, usize), P>>,
        base: usize,
        invalid_token: fn(usize) -> P,
    ) -> impl Iterator<Item = Result<(usize, T, usize), P>> {
        tokens.map(move |item| match item {
            Ok((start, token, end)) if start < end => Ok((base + start, token, base + end)),
            // A regex that matches the empty text would do so for ever.
            Ok((start, ..)) => Err(invalid_token(base + start)),
            Err(error) => match (self.inspect)(&error) {
                Cause::At(&start, _) => Err(invalid_token(base + start)),
                Cause::User(_) => unreachable!("the built-in lexer runs no user code"),
            },
        })
    }
}
