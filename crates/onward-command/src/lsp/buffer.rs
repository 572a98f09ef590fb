//! The text of an open document, and the protocol's positions in it.

use std::ops::Range;

use lsp_types::{Position, TextDocumentContentChangeEvent, TextEdit};
use onward_report::{Edit, Source};

/// What a position's `character` counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Utf8,
    Utf16,
}

impl Unit {
    pub(super) fn name(self) -> &'static str {
        if self == Self::Utf8 { "utf-8" } else { "utf-16" }
    }

    fn count(self, text: &str) -> usize {
        if self == Self::Utf8 || text.is_ascii() { text.len() } else { text.encode_utf16().count() }
    }
}

/// Offsets are those of the source's text, which lacks a byte-order mark. Positions count one.
pub(super) struct Buffer {
    pub(super) source: Source,
    unit: Unit,
}

impl Buffer {
    pub(super) fn new(text: String, unit: Unit) -> Self {
        Self { source: Source::new(text), unit }
    }

    pub(super) fn change(&mut self, change: TextDocumentContentChangeEvent) {
        let Some(range) = change.range else { return self.source = Source::new(change.text) };
        let Range { start, end } = self.span(range);
        let mark = self.mark(0).len();
        let takes_mark = range.start == Position::new(0, 0) && range.end != range.start;
        let mut text = std::mem::replace(&mut self.source, Source::new("")).into_string();
        text.replace_range(if takes_mark { 0 } else { mark + start }..mark + end, &change.text);
        self.source = Source::new(text);
    }

    /// A position past the end of its line or of the text stands for that end.
    pub(super) fn offset(&self, position: Position) -> usize {
        let (line, text) = (self.source.line_span(position.line as usize + 1), self.source.text());
        let mut left =
            (position.character as usize).saturating_sub(self.unit.count(self.mark(position.line)));
        let mut reaches = |c: char| {
            let width = if self.unit == Unit::Utf8 { c.len_utf8() } else { c.len_utf16() };
            left.checked_sub(width).map(|rest| left = rest).is_none()
        };
        text[line.clone()].find(&mut reaches).map_or(line.end, |len| line.start + len)
    }

    pub(super) fn span(&self, range: lsp_types::Range) -> Range<usize> {
        let (a, b) = (self.offset(range.start), self.offset(range.end));
        a.min(b)..a.max(b)
    }

    fn position(&self, offset: usize) -> Position {
        let number = self.source.position(offset).line;
        let line = self.source.line_span(number);
        let before = self.source.text().get(line.start..offset.min(line.end)).unwrap_or_default();
        let line = number as u32 - 1;
        Position::new(line, (self.unit.count(self.mark(line)) + self.unit.count(before)) as u32)
    }

    pub(super) fn range(&self, span: Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(span.start), self.position(span.end))
    }

    pub(super) fn edit(&self, edit: &Edit) -> TextEdit {
        TextEdit::new(self.range(edit.span()), edit.text().into())
    }

    /// The byte-order mark, if `line` starts with one.
    fn mark(&self, line: u32) -> &'static str {
        if line == 0 && self.source.file_offset(0) > 0 { "\u{FEFF}" } else { "" }
    }
}
