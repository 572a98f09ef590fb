//! One check: feeds the engine, and turns its reports into the parser's own errors.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;
use std::mem;
use std::ops::Range;

use onward::text::END;
use onward::{Parser, SyntaxError, Tables, TerminalId, Token};

use super::hidden::uncover;
use super::parser::Glue;
use super::tape::Tape;
use crate::definition::terminal_of;
use crate::errors::{Error, Errors, Place, Record};
use crate::message::quoted;
use crate::options::Options;

/// After this many errors in one place, a lexer is taken to be stuck.
const MAX_ERRORS_IN_PLACE: usize = 1_000;

pub(super) struct Run<'a, L, T, E, P> {
    glue: &'a Glue<L, T, E, P>,
    options: &'a Options<'a, L, T, E>,
    tables: &'static Tables,
    parser: Parser<'static>,
    errors: Vec<Error<P>>,
    /// A token for each one of the lexer's, and for each run of its errors.
    tokens: Vec<Token>,
    /// The lexer's own tokens from the first error on, by number. Any may turn out to be an error.
    later: BTreeMap<usize, (L, T, L)>,
    has_offsets: bool,
    /// The end of the lexer's last token.
    location: L,
    /// Set while the last thing from the lexer is an error.
    fault: Option<Fault>,
    streak: Streak,
    /// The lexer's own tokens, if they are to be parsed later.
    tape: Option<&'a mut Tape<L, T>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    Located,
    /// Somewhere between the last token and the next.
    InGap,
}

/// Errors with no progress between them. Neither locations nor errors need have `Eq`, so progress
/// is a change in how `Debug` shows the location.
#[derive(Default)]
struct Streak {
    location: String,
    length: usize,
    /// How many errors had been reported before it.
    reported: usize,
}

impl<'a, L: Clone + Debug + Default, T: Clone, E, P> Run<'a, L, T, E, P> {
    pub(super) fn new(
        glue: &'a Glue<L, T, E, P>,
        options: &'a Options<'a, L, T, E>,
        tape: Option<&'a mut Tape<L, T>>,
    ) -> Self {
        let (tables, location) = (glue.machine.tables(), L::default());
        Self {
            glue,
            options,
            tables,
            parser: Parser::new(tables),
            errors: Vec::new(),
            tokens: Vec::new(),
            later: BTreeMap::new(),
            has_offsets: glue.span(&location, &location, options).is_some(),
            location,
            fault: None,
            streak: Streak::default(),
            tape,
        }
    }

    /// `show` gives the text of a token that the grammar lacks, if it can.
    pub(super) fn token(&mut self, (start, token, end): (L, T, L), show: fn(&T) -> Option<String>) {
        let span = self.glue.span(&start, &end, self.options);
        self.has_offsets &= span.is_some();
        let span = span.unwrap_or_default();
        if self.fault.take() == Some(Fault::InGap) {
            self.stretch_fault(span.start);
        }
        self.location = end.clone();

        let terminal = (self.glue.column)(&token).map(terminal_of);
        let read = match terminal {
            Some(terminal) => self.options.read(&token, terminal, span.clone()),
            None => Token::invalid(span.clone()),
        };
        if let Some(tape) = &mut self.tape {
            tape.push_token(read, (start.clone(), token.clone(), end.clone()));
        }
        let expected = self.parser.push(read).map(|error| error.expected().to_vec());
        let token = (start, token, end);
        if terminal.is_some() && !self.options.forgets && !self.parser.errors().is_empty() {
            self.later.insert(self.tokens.len(), token.clone());
        }
        self.tokens.push(read);
        if let Some(expected) = expected {
            let shown = terminal.is_none().then(|| show(&token.1)).flatten();
            let error = self.unexpected(self.tokens.len() - 1, token, shown, &expected);
            self.note_error();
            self.errors.push(error);
        }
    }

    /// The error at the token with this number. One that the grammar lacks may be `shown` as text.
    fn unexpected(
        &self,
        index: usize,
        token: (L, T, L),
        shown: Option<String>,
        expected: &[TerminalId],
    ) -> Error<P> {
        let (read, wording) = (self.tokens[index], &self.options.wording);
        let found = match read.kind() {
            Some(terminal) => wording.show(self.tables, terminal),
            None => shown.map_or_else(|| "an unknown token".into(), |it| quoted(&it)),
        };
        let (message, place) =
            (wording.mismatch(self.tables, expected, &found), self.place(&token.0, read.span()));
        let notation = self.glue.machine.definition.notation(expected);
        let parse_error = (self.glue.unexpected_token)(token, notation);
        Error { parse_error, message, place, is_vague: read.is_invalid(), index: Some(index) }
    }

    /// Errors that follow each other are one error, unless they are known to lie apart.
    pub(super) fn lexer_error(
        &mut self,
        error: P,
        message: Option<String>,
        span: Option<Range<usize>>,
    ) {
        let last_end = self.tokens.last().map_or(0, |token| token.span().end);
        if span.as_ref().is_some_and(|span| span.end > last_end) {
            // The lexer has moved on, though it has given no token.
            self.streak = Streak::default();
        }
        self.note_error();
        match (self.fault, &span) {
            (Some(Fault::Located), Some(span)) if span.start <= last_end => {
                return self.stretch_fault(span.end);
            }
            (Some(_), None) => return,
            _ => {}
        }
        let (fault, place, span) = match span {
            Some(span) => (Fault::Located, Place::Bytes(span.clone()), span),
            None => {
                (Fault::InGap, self.place(&self.location, last_end..last_end), last_end..last_end)
            }
        };
        self.fault = Some(fault);
        let is_vague = message.is_none();
        self.report(error, message.unwrap_or_else(|| "invalid token".into()), place, is_vague);
        if let Some(tape) = &mut self.tape {
            tape.push_error(Token::invalid(span.clone()), self.location.clone());
        }
        self.parser.push(Token::invalid(span.clone()));
        self.tokens.push(Token::invalid(span));
    }

    /// Makes the lexer's last error reach to `end`.
    fn stretch_fault(&mut self, end: usize) {
        if let (Some(Error { place: Place::Bytes(span), .. }), Some(token)) =
            (self.errors.last_mut(), self.tokens.last_mut())
        {
            span.end = end.max(span.end);
            *token = token.at(span.clone());
        }
    }

    fn place(&self, location: &L, span: Range<usize>) -> Place {
        if self.has_offsets {
            Place::Bytes(span)
        } else if size_of::<L>() == 0 {
            Place::Unknown
        } else {
            Place::Other(format!("{location:?}"))
        }
    }

    fn report(&mut self, parse_error: P, message: String, place: Place, is_vague: bool) {
        let index = Some(self.tokens.len());
        self.errors.push(Error { parse_error, message, place, is_vague, index });
    }

    fn note_error(&mut self) {
        let location = format!("{:?}", self.location);
        if location != self.streak.location {
            self.streak = Streak { location, length: 0, reported: self.errors.len() };
        }
        self.streak.length += 1;
    }

    pub(super) fn is_stuck(&self) -> bool {
        self.streak.length >= MAX_ERRORS_IN_PLACE
    }

    /// Ends a stuck run. The errors in its last place are kept until a token repeats.
    fn give_up(mut self) -> Errors<P> {
        if size_of::<L>() != 0 {
            let mut seen = BTreeSet::new();
            let streak = self.errors.split_off(self.streak.reported).into_iter();
            let kind = |error: &Error<P>| error.index.map(|index| self.tokens[index].kind());
            self.errors.extend(streak.take_while(|error| seen.insert(kind(error))));
        }
        let last = self.errors.last().and_then(|error| error.index);
        self.tokens.truncate(last.map_or(0, |index| index + 1));
        if let Some(tape) = &mut self.tape {
            tape.truncate(self.tokens.len());
        }
        let mut found = self.parser.errors().to_vec();
        found.retain(|error| error.index() < self.tokens.len());
        let mut errors = Errors { complete: false, ..self.into_errors(found) };
        errors.record.uncovers = false;
        errors
    }

    /// `text` is what the tokens were read from, or is empty.
    pub(super) fn finish(mut self, text: &str) -> Result<(), Errors<P>> {
        if self.is_stuck() {
            return Err(self.give_up());
        }
        let report = mem::replace(&mut self.parser, Parser::new(self.tables)).finish();
        let mut all = Cow::Borrowed(report.errors());
        if !self.options.forgets && all.first().is_some_and(|first| !first.is_at_end()) {
            let (language, text) = (
                (self.glue.machine, &self.options.wording),
                if self.has_offsets { text } else { "" },
            );
            all = uncover(language, &self.tokens, text, &all).into();
            // The lexer's errors stay, and the others are made anew.
            self.errors.retain(|error| error.index.is_none_or(|it| !self.later.contains_key(&it)));
            for error in all.iter() {
                if let Some(token) = self.later.remove(&error.index()) {
                    self.errors.push(self.unexpected(error.index(), token, None, error.expected()));
                }
            }
            self.errors.sort_by_key(|error| error.index);
        }
        if let Some(error) = all.last().filter(|error| error.is_at_end()) {
            let (expected, end) = (error.expected(), error.span().end);
            let message = self.options.wording.mismatch(self.tables, expected, END);
            let expected = self.glue.machine.definition.notation(expected);
            let error = (self.glue.unexpected_end)(self.location.clone(), expected);
            self.report(error, message, self.place(&self.location, end..end), false);
        }
        if self.errors.is_empty() { Ok(()) } else { Err(self.into_errors(report.into_errors())) }
    }

    pub(super) fn into_errors(self, found: Vec<SyntaxError>) -> Errors<P> {
        let record = Record {
            errors: found,
            uncovers: !self.options.forgets,
            machine: self.glue.machine,
            wording: self.options.wording.clone(),
            tokens: self.has_offsets.then_some(self.tokens),
        };
        Errors { errors: self.errors, complete: true, record: Box::new(record) }
    }
}
