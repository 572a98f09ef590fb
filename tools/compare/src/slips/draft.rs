//! A valid text as its author sees it, in lexemes and lines, and edits that leave it tidy.

use std::ops::Range;

use rand::seq::IndexedRandom;

use super::dialect::Dialect;
use super::{Rng, Subject};

const BLANKS: [char; 2] = [' ', '\t'];

#[derive(Clone, Debug)]
pub(super) struct Edit {
    pub(super) removed: Range<usize>,
    pub(super) inserted: String,
}

impl Edit {
    pub(super) fn new(removed: Range<usize>, inserted: impl Into<String>) -> Self {
        Self { removed, inserted: inserted.into() }
    }

    pub(super) fn insert(offset: usize, inserted: impl Into<String>) -> Self {
        Self::new(offset..offset, inserted)
    }

    pub(super) fn touches(&self, other: &Self) -> bool {
        self.removed.start <= other.removed.end && other.removed.start <= self.removed.end
    }

    /// Whether it takes whole lines out of `text`.
    pub(super) fn drops_lines(&self, text: &str) -> bool {
        let Range { start, end } = self.removed;
        let is_line_start = |offset| offset == 0 || text[..offset].ends_with('\n');
        self.inserted.is_empty()
            && is_line_start(start)
            && (is_line_start(end) || end == text.len())
    }
}

/// The edited text, and where in it each edit's insertion lies. The edits must not overlap.
pub(super) fn apply<'e>(text: &str, edits: &'e [Edit]) -> (String, Vec<(&'e Edit, Range<usize>)>) {
    let mut placed: Vec<_> = edits.iter().map(|edit| (edit, 0..0)).collect();
    placed.sort_by_key(|(edit, _)| edit.removed.start);
    let (mut edited, mut copied) = (String::new(), 0);
    for (edit, place) in &mut placed {
        edited.push_str(&text[copied..edit.removed.start]);
        *place = edited.len()..edited.len() + edit.inserted.len();
        edited.push_str(&edit.inserted);
        copied = edit.removed.end;
    }
    (edited + &text[copied..], placed)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Name,
    Literal,
    Keyword,
    Mark,
}

pub(super) struct Lexeme<'a> {
    pub(super) text: &'a str,
    pub(super) span: Range<usize>,
    pub(super) class: Class,
    /// The lexemes on either side. They are empty at the ends of the file.
    pub(super) previous: &'a str,
    pub(super) next: &'a str,
    pub(super) starts_line: bool,
    /// No code follows on its line. A comment may.
    pub(super) ends_line: bool,
    pub(super) index: usize,
}

impl Lexeme<'_> {
    pub(super) fn is_value(&self) -> bool {
        matches!(self.class, Class::Name | Class::Literal)
    }

    /// Whether an expression may end with it.
    pub(super) fn ends_value(&self) -> bool {
        self.is_value() || is_closer(self.text)
    }

    pub(super) fn preceded_by(&self, text: impl Into<String>) -> Vec<Edit> {
        vec![Edit::insert(self.span.start, text)]
    }

    pub(super) fn followed_by(&self, text: impl Into<String>) -> Vec<Edit> {
        vec![Edit::insert(self.span.end, text)]
    }

    pub(super) fn replaced_by(&self, text: impl Into<String>) -> Vec<Edit> {
        vec![Edit::new(self.span.clone(), text)]
    }
}

pub(super) struct Draft<'a> {
    pub(super) text: &'a str,
    pub(super) dialect: &'static Dialect,
    pub(super) lexemes: Vec<Lexeme<'a>>,
    /// The lexemes at which a slip may be made.
    focus: Range<usize>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(subject: &Subject, text: &'a str) -> Self {
        let mut tokens: Vec<(Range<usize>, bool)> = Vec::new();
        for token in subject.language.lexer().tokens(text) {
            let spelling = token.kind().and_then(|kind| subject.language.tables().spelling(kind));
            match tokens.last_mut() {
                Some((span, _)) if token.is_continuation() => span.end = token.span().end,
                _ => tokens.push((token.span(), spelling.is_some())),
            }
        }
        let lexeme = |(index, (span, is_spelt)): (usize, &(Range<usize>, bool))| {
            let previous = tokens[..index].last().map(|(span, _)| span);
            let next = tokens.get(index + 1).map(|(span, _)| span);
            Lexeme {
                text: &text[span.clone()],
                span: span.clone(),
                class: classify(&text[span.clone()], *is_spelt),
                previous: previous.map_or("", |span| &text[span.clone()]),
                next: next.map_or("", |span| &text[span.clone()]),
                starts_line: previous.is_none_or(|it| text[it.end..span.start].contains('\n')),
                ends_line: next.is_none_or(|it| text[span.end..it.start].contains('\n')),
                index,
            }
        };
        let lexemes = tokens.iter().enumerate().map(lexeme).collect();
        Self { text, dialect: subject.dialect, lexemes, focus: 0..tokens.len() }
    }

    /// Keeps later slips to the line of `offset` and its two neighbours.
    pub(super) fn focus_around(&mut self, offset: usize) {
        let line = self.line(offset);
        let (start, end) = (self.line(line.start.saturating_sub(1)).start, self.line(line.end).end);
        let index = |offset| self.lexemes.partition_point(|it| it.span.start < offset);
        self.focus = index(start)..index(end);
    }

    /// One of the lexemes in focus, as likely as its weight. A `bool` will do for a weight.
    pub(super) fn pick<W: Into<u32>>(
        &self,
        rng: &mut Rng,
        weight: impl Fn(&Lexeme<'a>) -> W,
    ) -> Option<&Lexeme<'a>> {
        self.lexemes[self.focus.clone()].choose_weighted(rng, |it| weight(it).into()).ok()
    }

    /// A lexeme such as an earlier version of the code at `place` may have had.
    pub(super) fn pick_near(
        &self,
        place: &Lexeme<'_>,
        rng: &mut Rng,
        is_wanted: impl Fn(&Lexeme<'a>) -> bool,
    ) -> Option<&Lexeme<'a>> {
        let near = place.index.saturating_sub(40)..self.lexemes.len().min(place.index + 40);
        let weight = |it: &Lexeme<'a>| u32::from(is_wanted(it) && !it.text.contains('\n'));
        self.lexemes[near].choose_weighted(rng, weight).ok()
    }

    /// The line of `offset`, with its line break.
    pub(super) fn line(&self, offset: usize) -> Range<usize> {
        let bytes = self.text.as_bytes();
        let start = bytes[..offset].iter().rposition(|&byte| byte == b'\n');
        let end = bytes[offset..].iter().position(|&byte| byte == b'\n');
        start.map_or(0, |at| at + 1)..end.map_or(bytes.len(), |at| offset + at + 1)
    }

    /// The indentation of the line of `offset`.
    pub(super) fn indentation(&self, offset: usize) -> &'a str {
        let line = &self.text[self.line(offset)];
        &line[..line.len() - line.trim_start_matches(BLANKS).len()]
    }

    /// The indentation of the nearest line above `lexeme` that is indented less.
    pub(super) fn outer_indentation(&self, lexeme: &Lexeme<'_>) -> &'a str {
        let inner = self.indentation(lexeme.span.start).len();
        let above = self.lexemes[..lexeme.index].iter().rev().filter(|it| it.starts_line);
        above.map(|it| self.indentation(it.span.start)).find(|it| it.len() < inner).unwrap_or("")
    }

    /// Adds `lines` below the line of `lexeme`.
    pub(super) fn below(&self, lexeme: &Lexeme<'_>, lines: &str) -> Vec<Edit> {
        let end = self.line(lexeme.span.end).end;
        let end = end - usize::from(self.text[..end].ends_with('\n'));
        vec![Edit::insert(end, format!("\n{lines}"))]
    }

    /// The edit that leaves `span` out as if it had never been typed: no space is doubled or left
    /// hanging, no words run together, and a line with nothing else on it goes too.
    pub(super) fn omit(&self, span: Range<usize>) -> Edit {
        let before = self.text[..span.start].trim_end_matches(BLANKS);
        let after = self.text[span.end..].trim_start_matches(BLANKS);
        let (start, end) = (before.len(), self.text.len() - after.len());
        let is_first = before.is_empty() || before.ends_with('\n');
        let is_last = after.is_empty() || after.starts_with('\n');
        let starts_list = before.ends_with(['(', '[']) && !is_closer(&self.text[span.clone()]);
        let removed = match (is_first, is_last) {
            (true, true) => start..self.line(end).end,
            (true, false) => span.start..end,
            (false, true) => start..end,
            _ if end > span.end && starts_list => span.start..end,
            _ if end > span.end => start..span.end,
            _ if start == span.start && before.ends_with(is_word) && after.starts_with(is_word) => {
                return Edit::new(span, " ");
            }
            _ => span,
        };
        Edit::new(removed, "")
    }

    /// The text from `first` to the end of the next lexeme, if they are on one line.
    pub(super) fn pair(&self, first: &Lexeme<'_>) -> Option<Range<usize>> {
        let span = first.span.start..self.lexemes.get(first.index + 1)?.span.end;
        (!self.text[span.clone()].contains('\n')).then_some(span)
    }
}

fn classify(text: &str, is_spelt: bool) -> Class {
    let is_word = text.starts_with(|c: char| is_word(c) && !c.is_ascii_digit());
    match (is_word, is_spelt) {
        _ if ["true", "false", "null", "nil"].contains(&text) => Class::Literal,
        (true, true) => Class::Keyword,
        (true, false) => Class::Name,
        (false, true) => Class::Mark,
        (false, false) => Class::Literal,
    }
}

pub(super) fn is_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

pub(super) fn is_opener(text: &str) -> bool {
    matches!(text, "(" | "[" | "{")
}

pub(super) fn is_closer(text: &str) -> bool {
    matches!(text, ")" | "]" | "}")
}

pub(super) fn is_separator(text: &str) -> bool {
    matches!(text, ";" | ",")
}
