//! From an edit of the tokens to an edit of the text, laid out as a person would type it.

use std::ops::Range;

use onward::Token;
use onward::advice::{Adviser, Piece, Side, TokenEdit};
use onward::conventions::{COMMENTS, TIGHT_AFTER, TIGHT_BEFORE};
use onward_report::Edit;

use super::document::Document;

pub(super) struct Formatter<'t, 'a> {
    document: &'a Document<'a>,
    adviser: &'t Adviser<'a>,
    text: &'a str,
    tokens: &'a [Token],
}

impl<'t, 'a> Formatter<'t, 'a> {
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
            return Some(self.deletion(tokens));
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
        if tokens.is_empty() && self.is_line_break(last) && self.text[left..right].trim().is_empty()
        {
            // The new line is not to start with the blank that stood between the two tokens.
            span = left..right;
        }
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

    /// Removes `tokens` with the blanks that would be left over, or their whole lines if they are
    /// alone there.
    fn deletion(&self, tokens: Range<usize>) -> Edit {
        let (text, span) = (self.text, self.document.span(tokens.clone()));
        let neighbours = self.end_before(tokens.start)..self.start_of(tokens.end);
        let (before, after) = (Piece::Copy(tokens.start.wrapping_sub(1)), Piece::Copy(tokens.end));
        let needs_space = self.needs_space(before, after);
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
            (false, None) if !needs_space && !self.looks_better_apart(before, after) => {
                Edit::new(start..span.end, "")
            }
            (false, None) => {
                Edit::new(span.clone(), if needs_space && span == neighbours { " " } else { "" })
            }
        }
    }

    /// A line of its own, below any comments that are indented further, and below those that come
    /// straight after the line `aligned_with` and have a blank line after them. `None` if that would
    /// lie within a comment.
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
            let new = format!("{}{own}{}", source.line_end(), self.spell(edit)?);
            return Some(Edit::new(at..at, new));
        }
        let lines = (first + 1..limit).filter_map(|line| Some((line, indent(line)?)));
        let deeper = lines.take_while(|(_, indent)| indent.len() > own.len());
        let last = deeper.last().map_or(first, |(line, _)| line);
        let blank = (first + 1..limit).find(|&line| indent(line).is_none());
        let is_head = line_of(self.start_of(aligned_with)) == first;
        let last = blank.filter(|_| is_head).map_or(last, |blank| last.max(blank - 1));
        let (end, new) = (source.line_span(last).end, self.spell(edit)?);
        let gap = text.get(self.end_before(next)..end).filter(|_| end <= self.start_of(next))?;
        let is_outside = match self.document.lexer() {
            Some(lexer) => lexer
                .tokens(&format!("{gap}\n{new}"))
                .first()
                .is_some_and(|it| it.span().start > gap.len()),
            None => !COMMENTS.iter().any(|(open, close)| close.is_some() && gap.contains(open)),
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

    /// A line break may be a token, and needs no space beside it.
    fn is_line_break(&self, piece: Piece) -> bool {
        self.piece(piece).is_some_and(|it| it.starts_with(['\n', '\r']))
    }

    fn needs_space(&self, a: Piece, b: Piece) -> bool {
        !self.is_line_break(a)
            && !self.is_line_break(b)
            && self
                .document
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
            let clings = TIGHT_AFTER.contains(&a) || TIGHT_BEFORE.contains(&b);
            !(clings || is_call || is_generic || (a, b) == ("{", "}"))
        };
        !a.is_empty()
            && !self.is_line_break(left)
            && !self.is_line_break(right)
            && !b.is_empty()
            && self.adviser.stand_apart(left, right).unwrap_or_else(by_custom)
    }

    fn start_of(&self, index: usize) -> usize {
        self.tokens.get(index).map_or(self.text.len(), |token| token.span().start)
    }

    fn end_before(&self, index: usize) -> usize {
        self.tokens[..index].last().map_or(0, |token| token.span().end)
    }
}
