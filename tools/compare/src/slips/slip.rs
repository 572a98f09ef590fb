//! A broken text, and what its author meant.

use std::ops::Range;

use onward::Token;
use onward_check::Language;

use super::draft::{self, Edit};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Slip {
    /// The file's package or module, and its path there.
    pub(crate) name: String,
    pub(crate) kind: &'static str,
    /// It has a syntax error.
    pub(crate) text: String,
    pub(crate) meant: String,
    /// The lines of `text` that the author changes, from 1 and in order. For a missing line, they
    /// are the lines of code on either side of the gap.
    pub(crate) lines: Vec<usize>,
}

impl Slip {
    pub(super) fn new(
        language: &Language,
        name: &str,
        kind: &'static str,
        meant: &str,
        edits: &[Edit],
    ) -> Self {
        let (text, placed) = draft::apply(meant, edits);
        let tokens = language.lexer().tokens(&text);
        let line_of = |offset: usize| 1 + text[..offset].matches('\n').count();
        let mut lines = Vec::new();
        for (edit, place) in placed {
            if edit.drops_lines(meant) {
                let next = tokens.partition_point(|token| token.span().start < place.start);
                lines.extend(tokens[..next].last().map(|token| line_of(token.span().end)));
                lines.extend(tokens.get(next).map(|token| line_of(token.span().start)));
            } else {
                let Range { start, end } = without_outer_breaks(&text, place);
                lines.extend(line_of(start)..=line_of(end));
            }
        }
        lines.sort_unstable();
        lines.dedup();
        Self { name: name.into(), kind, text, meant: meant.into(), lines }
    }

    /// Whether `fixed` has the kinds of token that were meant. So a placeholder counts.
    pub(crate) fn is_meant(&self, language: &Language, fixed: &str) -> bool {
        let kinds = |text| language.lexer().tokens(text).into_iter().map(|token| token.kind());
        kinds(fixed).eq(kinds(&self.meant))
    }

    /// Whether `fixed` has the very tokens that were meant. Layout and comments do not count.
    pub(crate) fn is_exactly_meant(&self, language: &Language, fixed: &str) -> bool {
        let lexemes = |text: &str| -> Vec<_> {
            let lexeme = |token: &Token| (token.kind(), text[token.span()].to_owned());
            language.lexer().tokens(text).iter().map(lexeme).collect()
        };
        lexemes(fixed) == lexemes(&self.meant)
    }
}

/// A new line comes with a line break, which does not make its neighbour a line to edit.
fn without_outer_breaks(text: &str, place: Range<usize>) -> Range<usize> {
    let inserted = &text[place.clone()];
    match inserted.trim_matches('\n').len() {
        0 => place,
        len => {
            let start = place.end - inserted.trim_start_matches('\n').len();
            start..start + len
        }
    }
}
