//! The way onto the road for the tokens of a lexer in another language: the C library's, and those
//! of `--tokens`. Not a stable interface.

use std::borrow::Cow;
use std::ops::Range;

use onward::text::quoted;
use onward::{Hints, SyntaxError, Tables, TerminalId, Token};
use onward_report::{Diagnostic, Source};

pub use super::catalogue::{Catalogue, Numbering, Reading};
use super::list::Tokens;
use super::pieces::{self, Piece};
pub use super::pieces::{Found, Marker};
use super::recording::Recording;
use super::{learning, trouble};
use crate::language::Language;
use crate::language::image::Image;
use crate::language::vocabulary::Vocabulary;
use crate::lexing::{Lexer, probing};
use crate::road::Wanted;

const EARLY_END: &str = "the lexer ends the input here, though more tokens follow";

/// The tokens of a source and of those that it includes, as they come. Their offsets count the bytes
/// of each file as it is saved.
#[derive(Debug)]
pub struct Stream {
    sources: Vec<Recording>,
    /// The sources that have been entered and not left. The first is never left.
    open: Vec<usize>,
    /// Each time that tokens have stopped coming from a source: its number, and how many it had given.
    turns: Vec<(usize, usize)>,
    /// The bytes of the end of input, if that is the last token so far.
    end: Option<(usize, Option<usize>)>,
}

impl Stream {
    /// A stream with no tokens yet.
    pub fn new(source: Source) -> Self {
        Self { sources: vec![Recording::new(source)], open: vec![0], turns: Vec::new(), end: None }
    }

    /// The source with this number. They count from 0, in the order in which they were entered.
    pub fn source(&self, number: usize) -> &Source {
        &self.sources[number].source
    }

    /// The number of the source that tokens now come from.
    pub fn current(&self) -> usize {
        self.open[self.open.len() - 1]
    }

    /// Takes the next tokens from `source`, until it is left.
    pub fn enter(&mut self, source: Source) {
        self.turn();
        self.open.push(self.sources.len());
        self.sources.push(Recording::new(source));
    }

    /// Goes back to the source that included the current one. It tells whether there is one.
    pub fn leave(&mut self) -> bool {
        (self.open.len() > 1).then(|| (self.turn(), self.open.pop())).is_some()
    }

    fn turn(&mut self) {
        self.turns.push((self.current(), self.sources[self.current()].tokens.len()));
        self.end = None;
    }

    /// Whether the last token was the end of input.
    pub fn has_ended(&self) -> bool {
        self.end.is_some()
    }

    /// Adds a token. With no terminal among its readings it is a lexical error, which `message` may
    /// explain. So is an end of input that other tokens follow. Several tokens may have the same bytes,
    /// as those of a macro do.
    ///
    /// # Errors
    ///
    /// With the cause, if the offsets are out of order or the readings too many. The token is not added.
    pub fn push(
        &mut self,
        readings: &[Reading],
        start: usize,
        end: Option<usize>,
        message: Option<String>,
    ) -> Result<(), String> {
        if readings == [Reading::Terminal(TerminalId::END)] {
            self.end.get_or_insert((start, end));
            return Ok(());
        }
        let current = self.current();
        let recording = &mut self.sources[current];
        if let Some((start, end)) = self.end.take() {
            // Any offsets will do for the end of input, so these may be wrong.
            let _ = recording.push(&[], start, end, Some(EARLY_END.into()));
        }
        recording.push(readings, start, end, message)
    }

    /// Adds the token of one line of `--tokens`.
    ///
    /// # Errors
    ///
    /// With the cause. Nothing is added.
    pub fn push_line(&mut self, catalogue: &Catalogue, line: &str) -> Result<(), String> {
        let mut fields = line.split('\t');
        let (Some(first), Some(start), Some(end)) = (fields.next(), fields.next(), fields.next())
        else {
            return Err(format!(
                "expected TOKEN, START and END with tabs between them, found {}",
                quoted(line)
            ));
        };
        let offset = |field: &str| {
            field.trim().parse().map_err(|_| format!("{} is no byte offset", quoted(field)))
        };
        let (start, end) =
            (offset(start)?, Some(end).filter(|&it| it != "-").map(offset).transpose()?);
        let names = [first].into_iter().chain(fields.filter(|it| !it.is_empty()));
        let reading = |name| {
            catalogue
                .named(name)
                .ok_or_else(|| format!("the grammar has no token {}", quoted(name)))
        };
        self.push(&names.map(reading).collect::<Result<Vec<_>, _>>()?, start, end, None)
    }

    /// The tokens of the first source.
    pub fn tokens(&self, catalogue: &Catalogue) -> Tokens {
        self.sources[0].whole(&catalogue.image.tables).0
    }

    /// The text that the parser has read, its tokens, and where its pieces come from.
    fn joined(&self, tables: &Tables) -> (Cow<'_, Source>, Tokens, Vec<Piece>) {
        let mut all: Vec<_> = self.sources.iter().map(|it| it.whole(tables)).collect();
        if let [(tokens, _)] = &mut all[..] {
            let piece = Piece { source: 0, from: 0, start: 0, len: self.source(0).text().len() };
            return (Cow::Borrowed(self.source(0)), std::mem::take(tokens), vec![piece]);
        }
        let (mut text, mut tokens, mut pieces) = (String::new(), Tokens::new(), Vec::new());
        // For each source, the tokens and the bytes that are done.
        let mut done = vec![(0, 0); all.len()];
        let last_turns = self.open.iter().rev().map(|&it| (it, self.sources[it].tokens.len()));
        for (source, count) in self.turns.iter().copied().chain(last_turns) {
            let ((own, numbers), own_text, (first, from)) =
                (&all[source], self.source(source).text(), done[source]);
            let count = numbers[count].clamp(first, own.all.len());
            let next = own.all.get(count).map_or(own_text.len(), |next| next.span().start);
            // The rest of the line goes along, so that a fix at its end stays in its source.
            let after = own.all[..count].last().map_or(0, |last| last.span().end).max(from);
            let end = own_text
                .get(after..next)
                .and_then(|gap| gap.rfind('\n'))
                .map_or(next.max(after), |at| after + at);
            let moved = |offset: usize| offset.max(from) - from + text.len();
            for (index, token) in own.all.iter().enumerate().take(count).skip(first) {
                let span = moved(token.span().start)..moved(token.span().end);
                match own.messages.get(&index) {
                    Some(message) => tokens.push_invalid(span, message),
                    None => tokens.push(token.at(span)),
                }
            }
            pieces.push(Piece { source, from, start: text.len(), len: end - from });
            text.extend([&own_text[from..end], "\n"]);
            done[source] = (count, end);
        }
        (Cow::Owned(Source::new(text)), tokens, pieces)
    }

    /// The mistakes, in order. A `lexer` that can read any text is used if there is just one source.
    pub fn finish(
        &self,
        catalogue: &Catalogue,
        lexer: Option<Box<dyn Lexer>>,
        wanted: Wanted,
    ) -> Vec<Found> {
        let (image, lexer) = (&catalogue.image, lexer.filter(|_| self.sources.len() == 1));
        let (source, mut tokens, pieces) = self.joined(&image.tables);
        let text = source.text();
        if let Some(lexer) = &lexer {
            tokens = lexer.tokens(text).into_iter().collect();
        }
        let errors = onward::check(&image.tables, tokens.all.iter().copied()).into_errors();
        if errors.is_empty() {
            return Vec::new();
        }
        let own_tokens =
            |it: &Recording| if lexer.is_some() { &tokens.all } else { &it.tokens }.clone();
        let markers: Vec<_> = self
            .sources
            .iter()
            .map(|it| pieces::markers(it.source.text(), &own_tokens(it)))
            .collect();
        let end = self
            .end
            .filter(|_| self.sources.len() == 1)
            .map(|it| source.text_offset(it.0.min(source.bytes().len())));
        // A lexer that counts only what its rules match leaves the last of them as the place of the end.
        let end = end.filter(|_| self.end.is_some_and(|it| it.1.is_none()));
        let unread = trouble::unread_text(&tokens.all, end, text);
        let vocabulary = vocabulary(image, &tokens.all, text, lexer.as_deref());
        let mut all = match (trouble::wrong_offsets(&image.tables, &tokens.all, text), lexer) {
            (Some(complaint), _) => vec![complaint],
            (None, Some(lexer)) => {
                crate::Checker::new(&Language::from_vocabulary(vocabulary, lexer))
                    .forget(!wanted.hidden)
                    .check(&source)
            }
            (None, None) => vocabulary.check_as(wanted, &source, tokens),
        };
        if let Some(unread) = unread.filter(|_| all.iter().all(|it| it.code() != "wrong-offsets")) {
            all.retain(|it| it.code() != "unexpected-end");
            all.push(unread);
        }
        let found = |diagnostic: Diagnostic| {
            let is_flood = diagnostic.code() == "not-code";
            let token =
                if is_flood { offending(&errors, diagnostic.span()) } else { diagnostic.span() };
            let (source, diagnostic, offending) = pieces::locate(&pieces, diagnostic, token);
            let before = markers[source].partition_point(|it| it.start <= diagnostic.place().start);
            Found {
                source,
                diagnostic,
                offending,
                marker: markers[source][..before].last().cloned(),
            }
        };
        all.into_iter().map(found).collect()
    }
}

/// The image's vocabulary, with the spellings that these tokens and any lexer teach.
fn vocabulary(
    image: &Image,
    tokens: &[Token],
    text: &str,
    lexer: Option<&dyn Lexer>,
) -> Vocabulary {
    let mut tables = image.tables.clone();
    let asked = lexer.map(|lexer| probing::spellings(&tables, lexer)).unwrap_or_default();
    let asked = asked.into_iter().filter(|it| image.tables.spelling(it.0).is_none());
    for (terminal, spelling) in
        learning::spellings(&image.tables, &image.tokens, tokens, text).into_iter().chain(asked)
    {
        tables.set_spelling(terminal, Some(&spelling));
    }
    let hints = Hints::parse_respelt(&image.hints, &image.tables, &tables)
        .expect("the hints of an image are checked when it is made or read");
    Vocabulary::new(image.name.as_str(), Cow::Owned(tables)).with_hints(hints)
}

/// The first offending token of the flood at `span`, which may start before it.
fn offending(errors: &[SyntaxError], span: Range<usize>) -> Range<usize> {
    let first = errors.get(errors.partition_point(|it| it.span().start < span.start));
    first.map(SyntaxError::span).filter(|it| it.start <= span.end).unwrap_or(span)
}
