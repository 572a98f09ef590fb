//! From an edit of the tokens to an edit of the text, laid out as a person would type it.

use std::ops::Range;

use onward::Token;
use onward::advice::{Adviser, Piece, Side, TokenEdit};
use onward_report::Edit;

use super::document::Document;

/// Where the file shows no habit: tokens that follow the one before with no space, and tokens that
/// the next one so follows.
const TIGHT_BEFORE: [&str; 7] = [";", ",", ")", "]", ".", "::", ":"];
const TIGHT_AFTER: [&str; 6] = ["(", "[", ".", "::", "@", "!"];

pub(super) struct Typist<'t, 'a> {
    document: &'a Document<'a>,
    adviser: &'t Adviser<'a>,
    text: &'a str,
    tokens: &'a [Token],
}

impl<'t, 'a> Typist<'t, 'a> {
    pub(super) fn new(document: &'a Document<'a>, adviser: &'t Adviser<'a>) -> Self {
        Self { document, adviser, text: document.text(), tokens: document.tokens() }
    }

    /// `None` if it needs a token for which no text is known.
    pub(super) fn edit(&self, edit: &TokenEdit) -> Option<Edit> {
        match edit.side() {
            Side::OwnLine { aligned_with } => {
                self.own_line(edit, aligned_with).or_else(|| self.inline(edit))
            }
            _ => self.inline(edit),
        }
    }

    fn inline(&self, edit: &TokenEdit) -> Option<Edit> {
        let (tokens, mut new) = (edit.tokens(), self.spell(edit)?);
        let (before, after) = (Piece::Copy(tokens.start.wrapping_sub(1)), Piece::Copy(tokens.end));
        let (left, right) = (self.end_before(tokens.start), self.start_of(tokens.end));
        let mut span = self.document.span(tokens.clone());
        let Some((&first, &last)) = edit.pieces().first().zip(edit.pieces().last()) else {
            return Some(self.deletion(
                span,
                left..right,
                self.needs_space(before, after),
                self.looks_better_apart(before, after),
            ));
        };
        if tokens.is_empty() {
            let leads = match edit.side() {
                _ if tokens.start == 0 => true,
                _ if tokens.end == self.tokens.len() => false,
                Side::Usual => self.usually_leads(first, last, &self.text[left..right]),
                side => side == Side::Before,
            };
            span = if leads { right..right } else { left..left };
        }
        let spaced =
            |a, b| self.needs_space(a, b) || tokens.is_empty() && self.looks_better_apart(a, b);
        if span.start == left && spaced(before, first) {
            new.insert(0, ' ');
        }
        if span.end == right && spaced(last, after) {
            new.push(' ');
        }
        Some(Edit::new(span, new))
    }

    /// Whether new text goes with the token after `gap` rather than the one before. What is missing
    /// at a line break is mostly missing from the end of the first line.
    fn usually_leads(&self, first: Piece, last: Piece, gap: &str) -> bool {
        let [first, last] = [first, last].map(|piece| self.piece(piece).unwrap_or_default());
        let opens = TIGHT_AFTER.contains(&last) || last.ends_with(char::is_alphanumeric);
        opens && !TIGHT_BEFORE.contains(&first) && (last == "(" || !gap.contains(['\n', '\r']))
    }

    /// Removes `span` with the blanks that would be left over, or its whole lines if it is alone there.
    pub(super) fn deletion(
        &self,
        span: Range<usize>,
        neighbours: Range<usize>,
        needs_space: bool,
        keeps_space: bool,
    ) -> Edit {
        let text = self.text;
        let start = text[..span.start].trim_end_matches([' ', '\t']).len().max(neighbours.start);
        let end = (text.len() - text[span.end..].trim_start_matches([' ', '\t']).len())
            .min(neighbours.end);
        let starts_line = start == 0 || text[..start].ends_with(['\n', '\r']);
        let line_end = ["\r\n", "\n", "\r"].into_iter().find(|it| text[end..].starts_with(it));
        match (starts_line, line_end) {
            (true, Some(line_end)) if end + line_end.len() <= neighbours.end => {
                Edit::new(start..end + line_end.len(), "")
            }
            (false, Some(_)) => Edit::new(start..end, ""),
            (true, _) => Edit::new(span.start..end, ""),
            (false, None) if span.end < end => Edit::new(start..span.end, ""),
            (false, None) if !needs_space && !keeps_space => Edit::new(start..span.end, ""),
            (false, None) => {
                Edit::new(span.clone(), if needs_space && span == neighbours { " " } else { "" })
            }
        }
    }

    /// A line of its own, below any comments that are indented further. `None` if that would lie
    /// within a comment.
    fn own_line(&self, edit: &TokenEdit, aligned_with: usize) -> Option<Edit> {
        let (text, source, next) = (self.text, self.document.source, edit.tokens().start);
        let line_of = |offset| source.position(offset).line;
        let indent = |line| {
            let line = &text[source.line_span(line)];
            (!line.trim().is_empty()).then(|| &line[..line.len() - line.trim_start().len()])
        };
        let own = indent(line_of(self.start_of(aligned_with))).unwrap_or_default();
        let (first, limit) = (line_of(self.end_before(next)), line_of(self.start_of(next)));
        if first == limit && next < self.tokens.len() {
            let at = self.end_before(next);
            return Some(Edit::new(
                at..at,
                format!("{}{own}{}", source.line_end(), self.spell(edit)?),
            ));
        }
        let lines = (first + 1..limit).filter_map(|line| Some((line, indent(line)?)));
        let last = lines
            .take_while(|(_, indent)| indent.len() > own.len())
            .last()
            .map_or(first, |(line, _)| line);
        let (end, new) = (source.line_span(last).end, self.spell(edit)?);
        let gap = text.get(self.end_before(next)..end).filter(|_| end <= self.start_of(next))?;
        let is_outside = match self.document.lexer() {
            Some(lexer) => lexer
                .tokens(&format!("{gap}\n{new}"))
                .first()
                .is_some_and(|it| it.span().start > gap.len()),
            None => !gap.contains("/*") && !gap.contains("(*"),
        };
        // A line of nothing but blanks is likely to be where the token stood.
        let blank = source.line_span(last + 1);
        is_outside.then(|| {
            match last + 1 < limit && !blank.is_empty() && text[blank.clone()].trim().is_empty() {
                true => Edit::new(blank, format!("{own}{new}")),
                false => Edit::new(end..end, format!("{}{own}{new}", source.line_end())),
            }
        })
    }

    /// What an edit puts in.
    pub(super) fn spell(&self, edit: &TokenEdit) -> Option<String> {
        if let Some(text) = edit.text() {
            return Some(text.into());
        }
        let (mut text, mut previous) = (String::new(), None);
        for &piece in edit.pieces() {
            let is_apart = previous.is_some_and(|previous| match (previous, piece) {
                (Piece::Copy(a), Piece::Copy(b)) if a + 1 == b => {
                    self.end_before(b) < self.start_of(b)
                }
                _ => self.needs_space(previous, piece) || self.looks_better_apart(previous, piece),
            });
            text.extend([if is_apart { " " } else { "" }, self.piece(piece)?]);
            previous = Some(piece);
        }
        Some(text)
    }

    fn piece(&self, piece: Piece) -> Option<&str> {
        match piece {
            Piece::New(terminal) => self.document.text_of(terminal),
            Piece::Copy(index) => {
                Some(self.tokens.get(index).map_or("", |token| &self.text[token.span()]))
            }
        }
    }

    fn needs_space(&self, a: Piece, b: Piece) -> bool {
        self.document
            .needs_space(self.piece(a).unwrap_or_default(), self.piece(b).unwrap_or_default())
    }

    /// By the file's own habit, or else by that of most people.
    fn looks_better_apart(&self, left: Piece, right: Piece) -> bool {
        let (a, b) = (self.piece(left).unwrap_or_default(), self.piece(right).unwrap_or_default());
        let by_custom = || {
            let tables = self.document.tables();
            let mut spellings = tables.terminals().filter_map(|t| tables.spelling(t));
            let is_name = a.ends_with(char::is_alphanumeric)
                && !spellings.any(|word| word.eq_ignore_ascii_case(a));
            let is_call = matches!(b, "(" | "[") && (a == "]" || is_name);
            let is_generic = matches!(b, "<" | ">") || a == "<";
            !(TIGHT_AFTER.contains(&a)
                || TIGHT_BEFORE.contains(&b)
                || is_call
                || is_generic
                || (a, b) == ("{", "}"))
        };
        !a.is_empty()
            && !b.is_empty()
            && self.adviser.stand_apart(left, right).unwrap_or_else(by_custom)
    }

    pub(super) fn start_of(&self, index: usize) -> usize {
        self.tokens.get(index).map_or(self.text.len(), |token| token.span().start)
    }

    pub(super) fn end_before(&self, index: usize) -> usize {
        self.tokens[..index].last().map_or(0, |token| token.span().end)
    }
}
