//! From a check to a value: mends the tokens, and runs the parser's actions on them.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::fmt::Debug;

use onward::TerminalId;
use onward::text::in_order;

use super::actions::{Performance, Steps};
use super::parser::Glue;
use super::restart::Restartable;
use super::run::Run;
use super::tape::{Sentence, Tape};
use crate::errors::Errors;
use crate::mend::drive::Driver;
use crate::mend::names::{self, Class};
use crate::mend::{self, Entry, Mender, Slot};
use crate::options::Options;
use crate::parsed::{Changes, Parsed};

/// What only a tree needs to know of a parser's types.
pub struct Makers<L, E, P> {
    pub user_error: fn(E) -> P,
    pub invalid_token: fn(L) -> P,
    /// The location of a byte offset, if there is such a conversion.
    pub location: fn(usize) -> Option<L>,
}

/// An input that has been checked, with its tokens.
pub struct Recording<'t, L, T, P> {
    tape: Tape<L, T>,
    errors: Option<Errors<P>>,
    /// It is empty unless the tokens' offsets point into it.
    text: &'t str,
    /// Whether the lexer is the built-in one, whose invented tokens have a text of their own.
    is_built_in: bool,
}

impl<L, T, P> Recording<'_, L, T, P> {
    /// Whether the input is valid, but perhaps only for a lexer that learns from the actions.
    pub fn needs_parse<E>(&self, options: &Options<'_, L, T, E>) -> bool {
        self.errors.is_none() && options.has_readings()
    }
}

/// The tokens for the actions.
struct Mended<L, T> {
    sentence: Vec<Entry>,
    tokens: Vec<(L, T, L)>,
    changes: Changes<L>,
    /// See [`names::originals`].
    originals: HashMap<usize, Option<usize>>,
}

impl<L: Clone + Debug + Default, T: Clone, E, P> Glue<L, T, E, P> {
    /// Checks the tokens of an `extern` lexer, and keeps them.
    pub fn record_tokens<'t, I: Iterator<Item = Result<(L, T, L), P>>>(
        &self,
        tokens: impl FnOnce() -> I,
        show: fn(&T) -> Option<String>,
        makers: &Makers<L, E, P>,
        options: &Options<'t, L, T, E>,
    ) -> Recording<'t, L, T, P> {
        let has_offsets = self.span(&L::default(), &L::default(), options).is_some();
        let text = if has_offsets { options.text } else { "" };
        let resume = options.resume.as_ref().filter(|_| !text.is_empty());
        let (mut tape, checked) = match resume {
            Some(resume) => {
                let lex = |offset| resume.at(offset).map(|item| item.map_err(makers.user_error));
                self.record(
                    &Restartable { text, lex, show, invalid_token: makers.invalid_token },
                    options,
                )
            }
            None => {
                let mut tape = Tape::default();
                let checked = self.read_tokens(tokens(), show, options, Some(&mut tape));
                (tape, checked)
            }
        };
        if let Err(errors) = &checked {
            let location = |offset| (makers.location)(offset).filter(|_| options.offsets.is_none());
            tape.locate_errors(errors, location);
            if resume.is_none() {
                tape.note_loss(
                    errors,
                    location(text.trim_end().len()).filter(|_| !text.is_empty()),
                );
            }
        }
        Recording { tape, errors: checked.err(), text, is_built_in: false }
    }

    /// What `parse` gave for input that has no syntax error.
    pub fn unchanged<V>(
        &self,
        parsed: Result<V, P>,
        options: &Options<'_, L, T, E>,
    ) -> Parsed<V, L, P> {
        let (value, errors) = match parsed {
            Ok(value) => (Some(value), None),
            Err(failure) => (None, Some(self.merge(failure, Ok(()), options))),
        };
        Parsed { value, errors, changes: Changes::default() }
    }

    /// Has the actions build a value. `make` gives a token for a column, if it can without the input.
    pub fn build<V>(
        &self,
        recording: Recording<'_, L, T, P>,
        make: &dyn Fn(usize) -> Option<T>,
        steps: &mut dyn Steps<L, T, V, P>,
        options: &Options<'_, L, T, E>,
    ) -> Parsed<V, L, P> {
        let Some(mended) = self.mend(&recording, make, options) else {
            return Parsed { value: None, errors: recording.errors, changes: Changes::default() };
        };
        let Mended { sentence, tokens, mut changes, originals } = mended;
        let column = |entry: &Entry| entry.0.kind().map_or(0, |kind| kind.index() - 1);
        let tokens: Vec<_> = sentence.iter().map(column).zip(tokens).collect();
        let span_of = |token: &(usize, (L, T, L))| self.span(&token.1.0, &token.1.2, options);
        let place_of = |error: &P| {
            let start = self.explain(error, options).1?.start;
            Some(tokens.partition_point(|it| span_of(it).is_some_and(|it| it.end <= start)))
        };
        let mut performance = Performance {
            definition: &self.machine.definition,
            steps,
            tokens: &tokens,
            place_of: &place_of,
            is_mended: recording.errors.is_some(),
            last_failure: None,
            failures: Vec::new(),
            value: None,
        };
        let mender = Mender::new(self.machine.tables(), recording.text);
        let dropped = Driver::new(&mender, &sentence, &mut performance)
            .run(|place| originals.get(&place) == Some(&None));
        if let Some(dropped) = dropped.filter(|it| it.contains(&true)) {
            recording.tape.drop_more(&mut changes, &sentence, &dropped);
        }

        let mut errors = recording.errors;
        let failure = |(error, places): (P, std::ops::Range<usize>)| {
            let (first, last) = (tokens.get(places.start), tokens[..places.end].last());
            let ends = first.and_then(span_of).zip(last.and_then(span_of));
            self.failure(error, ends.map(|(a, b)| a.start..b.end.max(a.start)), options)
        };
        let failures: Vec<_> = performance.failures.into_iter().map(failure).collect();
        if !failures.is_empty() {
            let none = || Run::new(self, options, None).into_errors(Vec::new());
            errors.get_or_insert_with(none).errors.splice(..0, failures);
        }
        Parsed { value: performance.value, errors, changes }
    }

    fn mend(
        &self,
        Recording { tape, errors, text, is_built_in }: &Recording<'_, L, T, P>,
        make: &dyn Fn(usize) -> Option<T>,
        options: &Options<'_, L, T, E>,
    ) -> Option<Mended<L, T>> {
        let placed = in_order(&tape.tokens, text);
        let entries: Vec<Entry> = placed.into_iter().zip((0..).map(Slot::Real)).collect();
        if errors.is_none() {
            let (tokens, changes) = tape.replay(&entries, |_, _| None)?;
            return Some(Mended { sentence: entries, tokens, changes, originals: HashMap::new() });
        }
        let wording = options.wording.with_learnt(self.machine.tables(), &tape.tokens, text);
        let vocabulary = self.machine.vocabularies.get(self.machine.tables(), &wording);
        let (mender, terminals) =
            (Mender::new(vocabulary.tables(), text), self.machine.definition.terminals);
        let classes = names::classes(&mender, &tape.tokens);
        let (firsts, made) = (tape.firsts(classes.len()), vec![OnceCell::new(); terminals.len()]);
        let made = |terminal: TerminalId| {
            let column = terminal.index().checked_sub(1)?;
            let fits = |token: &T| (self.column)(token) == Some(column);
            let given = options.makers.iter().rfind(|maker| maker.0 == terminal);
            // An action may take a literal's text from its location, and an invented token has none.
            let is_safe = *is_built_in || classes[terminal.index()] != Class::Literal;
            let find = || {
                (given.map(|maker| maker.1(&())).filter(fits))
                    .or_else(|| make(column).filter(|it| is_safe && fits(it)))
            };
            made[column].get_or_init(find).as_ref()
        };
        let is = |terminal: TerminalId, class| classes[terminal.index()] == class;
        let token = |terminal: TerminalId| {
            let may_copy = is(terminal, Class::Name) || is(terminal, Class::Fixed);
            made(terminal).or(firsts[terminal.index()].filter(|_| may_copy))
        };

        let can_make = |terminal| token(terminal).is_some();
        let mut sentence = mend::sentence(&mender, vocabulary.guide(), entries, &can_make)?;
        let mut all = vocabulary.tables().terminals();
        if let Some(name) = all.find(|&it| is(it, Class::Name) && can_make(it)) {
            names::prefer(&mender, &mut sentence, name);
        }
        let originals =
            names::originals(&mender, &sentence, |it| is(it, Class::Name) && made(it).is_none());
        let (tokens, changes) = tape.replay(&sentence, |place, terminal| {
            let original = originals.get(&place).and_then(|index| tape.token((*index)?));
            Some((terminals[terminal.index() - 1].0, original.or(token(terminal))?.clone()))
        })?;
        Some(Mended { sentence, tokens, changes, originals })
    }

    /// What the code of earlier versions calls. It can run the actions only as a whole.
    pub fn recover<V>(
        &self,
        errors: Errors<P>,
        (tape, text): (Tape<L, T>, &str),
        make: &dyn Fn(usize) -> Option<T>,
        parse: impl FnOnce(Sentence<L, T>) -> Result<V, P>,
        options: &Options<'_, L, T, E>,
    ) -> Parsed<V, L, P> {
        let is_built_in = !text.is_empty();
        let text = if is_built_in || errors.record.tokens.is_none() { text } else { options.text };
        let mut recording = Recording { tape, errors: Some(errors), text, is_built_in };
        let (value, changes) = match self.mend(&recording, make, options) {
            Some(Mended { tokens, changes, .. }) => (Some(parse(tokens.into_iter())), changes),
            None => (None, Changes::default()),
        };
        let value = value.zip(recording.errors.as_mut()).and_then(|(value, errors)| {
            value.map_err(|error| errors.errors.insert(0, self.failure(error, None, options))).ok()
        });
        Parsed { value, errors: recording.errors, changes }
    }
}

impl<T: Clone, E, P> Glue<usize, T, E, P> {
    /// Checks text with the built-in lexer, and keeps its tokens.
    pub fn record_text<'t, Tokens: Iterator<Item = Result<(usize, T, usize), P>>>(
        &self,
        text: &'t str,
        lex: impl Fn(&'t str) -> Tokens,
        makers: &Makers<usize, E, P>,
        options: &Options<'_, usize, T, E>,
    ) -> Recording<'t, usize, T, P> {
        let (invalid_token, show) = (makers.invalid_token, |_: &T| None);
        let lex = |base| self.shifted(lex(&text[base..]), base, invalid_token);
        let (mut tape, checked) =
            self.record(&Restartable { text, lex, show, invalid_token }, options);
        let errors = checked.err().inspect(|errors| tape.locate_errors(errors, Some));
        Recording { tape, errors, text, is_built_in: true }
    }

    /// A token of the built-in lexer for `column`, from the first text that it takes for one.
    pub fn placeholder<'t, Tokens: Iterator<Item = Result<(usize, T, usize), P>>>(
        &self,
        column: usize,
        samples: &[&[&'static str]],
        lex: impl Fn(&'t str) -> Tokens,
        options: &Options<'_, usize, T, E>,
    ) -> Option<T> {
        let given = options.placeholders.iter().rev().filter(|it| it.0.index() == column + 1);
        let texts = (given.map(|it| it.1).chain(self.machine.definition.terminals[column].1))
            .chain(onward::conventions::PLACEHOLDERS_FOR_ACTIONS)
            .chain(samples[column].iter().copied());
        texts.into_iter().find_map(|text| {
            let (start, token, end) = lex(text).next()?.ok()?;
            ((start..end) == (0..text.len()) && (self.column)(&token) == Some(column))
                .then_some(token)
        })
    }
}
