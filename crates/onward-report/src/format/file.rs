//! The file that diagnostics are about. Spans reach the formats through it, made safe to use.

use std::ops::Range;

use crate::{Position, Source};

#[derive(Clone, Copy)]
pub(super) struct File<'a> {
    pub(super) path: &'a str,
    pub(super) source: &'a Source,
}

impl File<'_> {
    /// The span moved into the text and onto whole characters. A reversed one becomes empty.
    pub(super) fn fit(self, span: Range<usize>) -> Range<usize> {
        let start = self.source.char_start(span.start);
        start..self.source.char_start(span.end).max(start)
    }

    /// Where to point people for a span. No editor shows a line after the last line end, so the
    /// end of the file is just after its last character.
    pub(super) fn point(self, span: Range<usize>) -> Range<usize> {
        let (text, span) = (self.source.text(), self.fit(span));
        if span.start < text.len() {
            return span;
        }
        let end = text.trim_end_matches(['\n', '\r']).len();
        end..end
    }

    pub(super) fn positions(self, span: Range<usize>) -> [Position; 2] {
        [span.start, span.end].map(|offset| self.source.position(offset))
    }

    pub(super) fn line_of(self, offset: usize) -> usize {
        self.source.position(offset).line
    }
}
