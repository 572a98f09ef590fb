//! Reading with a lexer that can be started again at any byte of the text.
//!
//! It is started again after each of its errors. For a tree, it is also started again at the end of
//! a line whose string is not closed. Where strings may span lines, that one would otherwise run on
//! to the next quote, and turn all the code after it into strings and the strings into code.

use std::fmt::Debug;
use std::ops::Range;

use onward::Token;
use onward::text::{RunOn, escape_controls, invalid_len, not_a_token, run_on, within};

use super::parser::{Cause, Glue};
use super::run::Run;
use super::tape::Tape;
use crate::errors::Errors;
use crate::options::Options;

/// How many strings are tried as unclosed ones. Each trial reads the whole input.
const MAX_TRIALS: usize = 8;
const UNCLOSED: &str = "a string on this line is not closed";

/// A text with its lexer.
pub(super) struct Restartable<'a, L, T, P, F> {
    pub(super) text: &'a str,
    /// The tokens from a byte on, with their locations in the whole text.
    pub(super) lex: F,
    pub(super) show: fn(&T) -> Option<String>,
    pub(super) invalid_token: fn(L) -> P,
}

impl<L: Clone + Debug + Default, T: Clone, E, P> Glue<L, T, E, P> {
    /// Feeds `run` the tokens, with one error for each of the `unclosed` spans.
    pub(super) fn feed<I: Iterator<Item = Result<(L, T, L), P>>>(
        &self,
        run: &mut Run<'_, L, T, E, P>,
        input: &Restartable<'_, L, T, P, impl Fn(usize) -> I>,
        unclosed: &[Range<usize>],
        options: &Options<'_, L, T, E>,
    ) {
        let (text, mut unclosed, mut done) = (input.text, unclosed.iter().peekable(), 0);
        let mut tokens = (input.lex)(0);
        while let Some(item) = tokens.next().filter(|_| !run.is_stuck()) {
            let (error, mut message, span) = match item {
                Ok(token) => {
                    let span = self.span(&token.0, &token.2, options).unwrap_or_default();
                    if unclosed.peek().is_none_or(|next| span.end <= next.start) {
                        done = done.max(span.end);
                        run.token(token, input.show);
                        continue;
                    }
                    ((input.invalid_token)(token.0), None, Some(span))
                }
                Err(error) => {
                    let (message, span) = self.explain(&error, options);
                    (error, message, span)
                }
            };
            let mut span = bad_text(text, done, span);
            if let Some(string) = unclosed.next_if(|next| next.start < span.end) {
                (message, span) = (Some(UNCLOSED.into()), string.clone());
            } else if matches!((self.inspect)(&error), Cause::At(..)) {
                message = Some(escape_controls(&not_a_token(&text[span.clone()])).into_owned());
            }
            run.lexer_error(error, message, Some(span.clone()));
            if span.end == text.len() {
                break;
            }
            (done, tokens) = (span.end, (input.lex)(span.end));
        }
    }

    /// Checks the input and keeps its tokens. Where it is in doubt, a string is taken to end with its line if
    /// that adds no errors.
    pub(super) fn record<I: Iterator<Item = Result<(L, T, L), P>>>(
        &self,
        input: &Restartable<'_, L, T, P, impl Fn(usize) -> I>,
        options: &Options<'_, L, T, E>,
    ) -> (Tape<L, T>, Result<(), Errors<P>>) {
        let read = |unclosed: &[Range<usize>]| {
            let mut tape = Tape::default();
            let mut run = Run::new(self, options, Some(&mut tape));
            self.feed(&mut run, input, unclosed, options);
            let checked = run.finish(input.text);
            (tape, checked)
        };
        let count =
            |checked: &Result<(), Errors<P>>| checked.as_ref().err().map_or(0, |it| it.len());
        let (mut best, mut unclosed, mut from) = (read(&[]), Vec::new(), 0);
        for _ in 0..MAX_TRIALS {
            let (tape, Err(errors)) = &best else { break };
            let mut offending = errors.iter().filter_map(|error| error.index);
            let mut searched = 0;
            let suspect = offending.find_map(|index| {
                let stretch = std::mem::replace(&mut searched, index)..=index;
                let mut all =
                    stretch.rev().filter_map(|it| open_string(input.text, &tape.tokens, it));
                all.find(|it| it.span.start >= from)
            });
            let Some(suspect) = suspect else { break };
            from = suspect.span.end;
            unclosed.push(suspect.span);
            let trial = read(&unclosed);
            if suspect.is_sure || count(&trial.1) <= count(&best.1) {
                best = trial;
            } else {
                unclosed.pop();
            }
        }
        best
    }
}

/// The text of a lexer's error, whose own span may be missing or empty, or may run on over lines.
/// The last token ends at `done`.
fn bad_text(text: &str, done: usize, span: Option<Range<usize>>) -> Range<usize> {
    let gap = &text[within(done..done, text).start..];
    let next = text.len() - gap.trim_start().len();
    let span = within(span.filter(|it| it.start >= done).unwrap_or(next..next), text);
    let own = if text[span.clone()].contains('\n') { 0 } else { span.len() };
    span.start..span.start + own.max(invalid_len(&text[span.start..]))
}

/// The token with this number up to the end of its first line that has an odd quote, if it goes on past
/// that. For a lexer's error, the text that the lexer has read in vain counts too.
fn open_string(text: &str, tokens: &[Token], index: usize) -> Option<RunOn> {
    let token = tokens.get(index)?;
    let before = tokens[..index].last().filter(|_| token.is_invalid());
    let span =
        within(before.map_or(token.span().start, |it| it.span().end)..token.span().end, text);
    let start = span.end - text[span.clone()].trim_start().len();
    run_on(text, start..span.end)
}
