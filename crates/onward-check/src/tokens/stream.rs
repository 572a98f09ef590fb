//! The way onto the road for the tokens of a lexer in another language: the C library's, and those
//! of `--tokens`. Not a stable interface.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use onward::conventions::{QUOTES, starts_comment};
use onward::text::{invalid_len, quoted};
use onward::{Hints, SyntaxError, Tables, TerminalId, Token};
use onward_report::{Diagnostic, Source};

use crate::language::image::Image;
use crate::language::vocabulary::Vocabulary;
use crate::road::Wanted;
use crate::tokens::learning;
use crate::tokens::list::Tokens;

/// An image, with its tokens by name and by number.
#[derive(Debug)]
pub struct Catalogue {
    image: Image,
    by_name: HashMap<String, TerminalId>,
    by_number: HashMap<(Numbering, usize), TerminalId>,
}

/// Which of bison's numbers a lexer gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Numbering {
    /// What `yylex` returns: a character, or a number from 258 on.
    Token,
    /// What it returns with `api.token.raw`, and what `symbol_type::kind` does.
    Symbol,
}

/// What a name or a number stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// A token of the grammar, or the end of input.
    Terminal(TerminalId),
    /// Bison's `YYerror` or `YYUNDEF`, or a character that the grammar lacks.
    Invalid,
}

impl Catalogue {
    /// Indexes the image's tokens.
    pub fn new(image: Image) -> Self {
        let (mut by_name, mut by_number) = (HashMap::new(), HashMap::new());
        let tokens = || image.tokens.iter().zip(image.tables.terminals().skip(1));
        // A declared name wins over an alias that reads the same, and that over any other form.
        for (token, terminal) in tokens() {
            by_name.extend(token.synonyms.iter().map(|it| (it.clone(), terminal)));
            if let Some((number, symbol)) = token.numbers {
                by_number.extend([
                    ((Numbering::Token, number), terminal),
                    ((Numbering::Symbol, symbol), terminal),
                ]);
            }
        }
        by_name.extend(
            tokens().filter_map(|(token, terminal)| Some((token.label.clone()?, terminal))),
        );
        by_name
            .extend(tokens().filter_map(|(token, terminal)| Some((token.name.clone()?, terminal))));
        Self { image, by_name, by_number }
    }

    /// What a token's name, alias or bison number stands for.
    pub fn named(&self, name: &str) -> Option<Reading> {
        let special = || match name {
            "$end" | "YYEOF" => Some(Reading::Terminal(TerminalId::END)),
            "$undefined" | "YYUNDEF" | "YYerror" => Some(Reading::Invalid),
            _ => self.numbered(Numbering::Token, name.parse().ok()?),
        };
        self.by_name.get(name).map(|&it| Reading::Terminal(it)).or_else(special)
    }

    /// What one of bison's numbers stands for.
    pub fn numbered(&self, numbering: Numbering, number: usize) -> Option<Reading> {
        match (self.by_number.get(&(numbering, number)), numbering, number) {
            (Some(&terminal), ..) => Some(Reading::Terminal(terminal)),
            (None, ..) if self.by_number.is_empty() => None,
            (None, _, 0) => Some(Reading::Terminal(TerminalId::END)),
            (None, Numbering::Token, ..=257) | (None, Numbering::Symbol, ..=2) => {
                Some(Reading::Invalid)
            }
            (None, ..) => None,
        }
    }
}

/// The tokens of one source, as they come. Their offsets count the bytes of the file as it is saved.
#[derive(Debug)]
pub struct Stream {
    source: Source,
    tokens: Vec<Token>,
    /// The numbers of the tokens whose ends were not given.
    open_ended: Vec<usize>,
    /// For invalid tokens, by their numbers.
    messages: HashMap<usize, String>,
    /// Where in the file the last token ends, or else starts.
    done: usize,
}

impl Stream {
    /// A stream with no tokens yet.
    pub fn new(source: Source) -> Self {
        let (tokens, open_ended, messages, done) = Default::default();
        Self { source, tokens, open_ended, messages, done }
    }

    /// The source.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// Adds a token. With no terminal among its readings it is a lexical error, which `message` may
    /// explain. The end of input is passed over.
    ///
    /// # Errors
    ///
    /// With the cause, if the offsets are out of order or the readings too many. Nothing is added.
    pub fn push(
        &mut self,
        readings: &[Reading],
        start: usize,
        end: Option<usize>,
        message: Option<String>,
    ) -> Result<(), String> {
        if readings == [Reading::Terminal(TerminalId::END)] {
            return Ok(());
        }
        let (last, len, done) = (end.unwrap_or(start), self.source.bytes().len(), self.done);
        if start > last {
            return Err(format!("the token ends at {last}, before its start at {start}"));
        } else if last > len {
            return Err(format!("offset {last} lies beyond the text, which has {len} bytes"));
        } else if start < done {
            return Err(format!(
                "the token starts at {start}, but the one before it reaches {done}"
            ));
        } else if readings.len() > Token::MAX_READINGS {
            return Err(format!("a token has at most {} readings", Token::MAX_READINGS));
        }
        let add = |token: Token, reading: &Reading| match *reading {
            Reading::Terminal(it) if it != TerminalId::END && !token.readings().contains(&it) => {
                token.or(it)
            }
            _ => token,
        };
        let span = self.source.text_offset(start)..self.source.text_offset(last);
        self.open_ended.extend(end.is_none().then_some(self.tokens.len()));
        self.messages.extend(message.map(|message| (self.tokens.len(), message)));
        self.tokens.push(readings.iter().fold(Token::invalid(span), add));
        self.done = last;
        Ok(())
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

    /// The tokens with their ends. A lexer's catch-all rule gives
    /// a character byte by byte, and a bad string as a quote and what it holds. Each becomes one token.
    fn whole_tokens(&self, tables: &Tables) -> Tokens {
        let (text, mut tokens, mut messages) = (self.source.text(), Vec::new(), BTreeMap::new());
        let mut covered = 0;
        for (index, &token) in self.tokens.iter().enumerate() {
            let limit = self.tokens.get(index + 1).map_or(text.len(), |next| next.span().start);
            let mut span = match self.open_ended.binary_search(&index) {
                Ok(_) => extent(tables, &token, &text[..limit]),
                Err(_) => token.span(),
            };
            if span.start < covered && span.end <= covered {
                continue;
            }
            let (rest, message) = (&text[span.start..], self.messages.get(&index));
            let is_in_mark = span == (0..0) && self.source.file_offset(0) > 0;
            let is_in_character = span.is_empty() && !rest.starts_with(|c: char| c.is_ascii());
            if token.is_invalid() && is_in_mark {
                // The byte-order mark is no part of the text, but the parser has stopped at it.
                messages.insert(0, "the lexer does not take a byte-order mark".into());
                tokens.clear();
            } else if token.is_invalid() && (is_in_character || rest.starts_with(QUOTES)) {
                let len = rest.chars().next().map_or(0, char::len_utf8).max(quotation_len(rest));
                span.end = span.end.max(span.start + len);
                covered = span.end;
            }
            messages.extend(message.map(|it| (tokens.len(), it.clone())));
            tokens.push(token.at(span));
        }
        Tokens { all: tokens, messages }
    }

    /// The first `max_errors` mistakes, each with the span of its first offending token.
    pub fn finish(&self, catalogue: &Catalogue, wanted: Wanted) -> Vec<(Diagnostic, Range<usize>)> {
        let (image, text) = (&catalogue.image, self.source.text());
        let tokens = self.whole_tokens(&image.tables);
        let errors = onward::check(&image.tables, tokens.all.iter().copied()).into_errors();
        if errors.is_empty() {
            return Vec::new();
        }
        let all = vocabulary(image, &tokens.all, text).check_as(wanted, &self.source, tokens);
        let with_token = |diagnostic: Diagnostic| {
            let is_flood = diagnostic.code() == "not-code";
            let token =
                if is_flood { offending(&errors, diagnostic.span()) } else { diagnostic.span() };
            (diagnostic, token)
        };
        all.into_iter().map(with_token).collect()
    }
}

/// The image's vocabulary, with the spellings that these tokens teach.
fn vocabulary(image: &Image, tokens: &[Token], text: &str) -> Vocabulary {
    let mut tables = image.tables.clone();
    for (terminal, spelling) in learning::spellings(&image.tables, &image.tokens, tokens, text) {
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

/// The length of the quotation that `rest` starts with, closed or not, or 0.
fn quotation_len(rest: &str) -> usize {
    if rest.starts_with(QUOTES) { invalid_len(rest) } else { 0 }
}

/// Where a token lies whose end was not given. `text` stops at the next one, so it may end in
/// blanks and comments.
fn extent(tables: &Tables, token: &Token, text: &str) -> Range<usize> {
    let (start, rest) = (token.span().start, &text[token.span().start..]);
    let is_written =
        |it: &&str| rest.get(..it.len()).is_some_and(|head| head.eq_ignore_ascii_case(it));
    let spelling = token.kind().and_then(|kind| tables.spelling(kind)).filter(is_written);
    let ends = |&(at, c): &(usize, char)| {
        let is_comment = starts_comment(&rest[at..]);
        c.is_whitespace()
            || is_comment
                && rest[..at].ends_with(|c: char| c.is_alphanumeric() || QUOTES.contains(&c))
    };
    let word = || {
        let quotation = quotation_len(rest);
        rest.char_indices()
            .skip_while(|it| it.0 < quotation)
            .find(ends)
            .map_or(rest.len(), |it| it.0)
    };
    start..start + spelling.map_or_else(word, str::len)
}
