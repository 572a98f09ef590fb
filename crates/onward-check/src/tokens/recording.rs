//! The tokens of one source, as they come.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use onward::conventions::{QUOTES, starts_comment};
use onward::text::invalid_len;
use onward::{Tables, TerminalId, Token};
use onward_report::Source;

use super::catalogue::Reading;
use super::list::Tokens;

#[derive(Debug)]
pub(super) struct Recording {
    pub(super) source: Source,
    pub(super) tokens: Vec<Token>,
    /// The numbers of the tokens whose ends were not given.
    open_ended: Vec<usize>,
    /// For invalid tokens, by their numbers.
    messages: HashMap<usize, String>,
    /// The last token's bytes in the file.
    last: Range<usize>,
}

impl Recording {
    pub(super) fn new(source: Source) -> Self {
        let (tokens, open_ended, messages, last) = Default::default();
        Self { source, tokens, open_ended, messages, last }
    }

    /// See [`Stream::push`](super::stream::Stream::push).
    pub(super) fn push(
        &mut self,
        readings: &[Reading],
        start: usize,
        end: Option<usize>,
        message: Option<String>,
    ) -> Result<(), String> {
        let (last, len, done) = (end.unwrap_or(start), self.source.bytes().len(), self.last.end);
        if start > last {
            return Err(format!("the token ends at {last}, before its start at {start}"));
        } else if last > len {
            return Err(format!("offset {last} lies beyond the text, which has {len} bytes"));
        } else if start < done && self.last != (start..last) {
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
        self.last = start..last;
        Ok(())
    }

    /// The tokens with their ends, and the new number of each. A lexer's catch-all rule gives
    /// a character byte by byte, and a bad string as a quote and what it holds. Each becomes one token.
    pub(super) fn whole(&self, tables: &Tables) -> (Tokens, Vec<usize>) {
        let (text, mut tokens, mut messages) = (self.source.text(), Vec::new(), BTreeMap::new());
        let (mut covered, mut numbers) = (0, Vec::new());
        for (index, &token) in self.tokens.iter().enumerate() {
            numbers.push(tokens.len());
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
            // A word that a catch-all rule takes letter by letter is one mistake.
            let touches = |last: &mut Token| {
                last.is_invalid() && last.span().end == span.start && !span.is_empty()
            };
            if token.is_invalid()
                && message.is_none()
                && let Some(last) = tokens.pop_if(touches)
            {
                span.start = last.span().start;
            }
            messages.extend(message.map(|it| (tokens.len(), it.clone())));
            tokens.push(token.at(span));
        }
        numbers.push(tokens.len());
        (Tokens { all: tokens, messages }, numbers)
    }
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
