//! The keywords, marks and names that can come next.
//!
//! Only the text around the cursor is read. A parser that has forgotten its stack can start anywhere,
//! so the time does not depend on the size of the document.

use std::collections::BTreeSet;
use std::ops::Range;

use lsp_types::{CompletionItem, CompletionItemKind, CompletionTextEdit, TextEdit};
use onward::conventions::QUOTES;
use onward::{Parser, TerminalId, Token};
use onward_check::Language;

use super::buffer::Buffer;

/// How many bytes are read on each side of the cursor.
const REACH: usize = 128 << 10;
/// A keyword is at most this many tokens while it is being typed, as `@` and `us` are for `@use`.
const MAX_PARTS: usize = 3;
const MAX_NAME: usize = 200;

pub(super) fn at(buffer: &Buffer, language: &Language, cursor: usize) -> Vec<CompletionItem> {
    let Some(span) = lines_around(buffer.source.text(), cursor) else { return Vec::new() };
    let text = &buffer.source.text()[span.clone()];
    let tokens = language.lexer().tokens(text);
    let around =
        Around { language, text, tokens, cursor: cursor - span.start, is_start: span.start == 0 };
    let mut items = Vec::new();
    for start in around.starts() {
        let range = buffer.range(span.start + start..cursor);
        items.extend(around.words_from(start).into_iter().map(|(word, kind)| CompletionItem {
            label: word.into(),
            kind: Some(kind),
            text_edit: Some(CompletionTextEdit::Edit(TextEdit::new(range, word.into()))),
            ..CompletionItem::default()
        }));
    }
    items
}

/// The whole lines within reach. Within a longer line nothing tells strings from code, so there are none.
fn lines_around(text: &str, cursor: usize) -> Option<Range<usize>> {
    let (bytes, is_end) = (text.as_bytes(), |it: &u8| matches!(it, b'\n' | b'\r'));
    let (first, last) = (cursor.saturating_sub(REACH), text.len().min(cursor + REACH));
    let start = match first {
        0 => 0,
        _ => first + bytes[first..cursor].iter().position(is_end)? + 1,
    };
    let end = match last == text.len() {
        true => last,
        false => cursor + bytes[cursor..last].iter().rposition(is_end)?,
    };
    Some(start..end)
}

/// A part of a document, with the cursor in it.
struct Around<'a> {
    language: &'a Language,
    text: &'a str,
    tokens: Vec<Token>,
    cursor: usize,
    /// Whether it starts where the document does.
    is_start: bool,
}

impl<'a> Around<'a> {
    fn before(&self, offset: usize) -> &[Token] {
        &self.tokens[..self.tokens.partition_point(|token| token.span().start < offset)]
    }

    /// Where the word that is being typed may start.
    fn starts(&self) -> BTreeSet<usize> {
        let (before, typed) = (self.before(self.cursor), |start| &self.text[start..self.cursor]);
        let plain = match before.last().filter(|last| last.span().end >= self.cursor) {
            Some(last) if is_name(typed(last.span().start)) => Some(last.span().start),
            // Within a string or a comment no word fits.
            Some(last)
                if last.span().end > self.cursor || self.language.guide().is_malformed(last) =>
            {
                None
            }
            _ => Some(self.cursor),
        };
        let tables = self.language.tables();
        let begins_keyword = |&start: &usize| {
            let mut keywords = tables.terminals().filter_map(|it| tables.spelling(it));
            keywords.any(|it| it.contains(char::is_alphabetic) && begins(it, typed(start)))
        };
        let parts = before.iter().rev().take(MAX_PARTS).map(|it| it.span().start);
        parts.filter(begins_keyword).chain(plain).collect()
    }

    /// The words that fit at `start`, and begin with what has been typed from there.
    fn words_from(&self, start: usize) -> Vec<(&'a str, CompletionItemKind)> {
        let (before, mut parser) = (self.before(start), Parser::new(self.language.tables()));
        if !self.is_start {
            parser.stacks().forget();
        }
        parser.feed(before);
        let mut words = self.fitting(&parser.expected(), start);
        let gap = &self.text[before.last().map_or(0, |token| token.span().end).min(start)..start];
        if words.is_empty() && gap.contains(['\n', '\r']) {
            // The line before may be unfinished.
            parser.stacks().forget();
            words = self.fitting(&parser.expected(), start);
        }
        // In a comment, what is typed becomes no token.
        let comes_through = |(word, _): &(&str, _)| {
            let starts_after = |token: &Token| token.span().start == gap.len();
            gap.trim().is_empty()
                || self
                    .language
                    .lexer()
                    .tokens(&[gap, word].concat())
                    .first()
                    .is_some_and(starts_after)
        };
        if words.first().is_some_and(comes_through) { words } else { Vec::new() }
    }

    /// The names of the document first, then keywords, and then marks.
    fn fitting(&self, expected: &[TerminalId], start: usize) -> Vec<(&'a str, CompletionItemKind)> {
        let (tables, typed) = (self.language.tables(), &self.text[start..self.cursor]);
        let (spelt, classes): (Vec<_>, Vec<_>) =
            expected.iter().copied().partition(|&it| tables.spelling(it).is_some());
        let spellings = spelt.into_iter().filter_map(|it| tables.spelling(it));
        let spellings =
            BTreeSet::from_iter(spellings.filter(|it| !it.trim().is_empty() && begins(it, typed)));
        // The word that is being typed is no name yet.
        let fits = |it: &&Token| {
            it.span().start != start && it.readings().iter().any(|it| classes.contains(it))
        };
        let names = self.tokens.iter().filter(fits).map(|it| &self.text[it.span()]);
        let names = BTreeSet::from_iter(names.filter(|it| begins(it, typed) && is_name(it)));
        let (keywords, marks): (Vec<&str>, Vec<&str>) =
            spellings.iter().partition(|it| it.contains(char::is_alphabetic));
        (names.difference(&spellings).map(|&it| (it, CompletionItemKind::TEXT)))
            .chain(keywords.into_iter().map(|it| (it, CompletionItemKind::KEYWORD)))
            .chain(marks.into_iter().map(|it| (it, CompletionItemKind::OPERATOR)))
            .collect()
    }
}

/// Whether `word` begins with `typed`, in any case.
fn begins(word: &str, typed: &str) -> bool {
    let mut letters = word.chars().flat_map(char::to_lowercase);
    typed.chars().flat_map(char::to_lowercase).all(|it| letters.next() == Some(it))
}

/// Whether the text of a token looks like a name, as `count`, `$count` and `font-size` do.
fn is_name(text: &str) -> bool {
    let bare = text.strip_prefix(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text);
    text.len() <= MAX_NAME
        && bare.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && !text.contains(|c: char| c.is_whitespace() || QUOTES.contains(&c))
}
