//! A line lacks the mark that ends it, and the lexer has misread the next line for that reason.
//!
//! A lexer may read keys only after a `;`. Without that `;` the next key is no token at all, so no edit of
//! the tokens mends it. The two lines are cut into tokens again, with the mark in place.

use super::prelude::*;
use super::rewriting::{REWRITE, Rewriter};
use crate::text::quoted;

pub(crate) static KIND: Kind = Kind { name: "lost end of line", propose, ..REWRITE };

fn propose(search: &mut Search<'_, '_>) {
    let Site { layout, tables, error, .. } = search.site;
    let index = error.index;
    let lines = index.checked_sub(1).and_then(|last| layout.line(last)).zip(layout.line(index));
    let Some((before, own)) =
        lines.filter(|_| layout.starts_line(index) && error.found().is_invalid())
    else {
        return;
    };
    let rewriter = &mut Rewriter::new(search, &KIND);
    // If the line is bad by itself too, the lexer's state is not the cause.
    if rewriter.lex(layout.text(own.clone())).is_none() {
        return;
    }
    let (start, span) =
        (layout.span(before.clone()).start, layout.span(before).end..layout.span(own).end);
    let ends = error
        .expected
        .iter()
        .filter(|&&it| matches!(layout.role_of(it), Role::Terminator | Role::Separator));
    for mark in ends.filter_map(|&it| tables.spelling(it)) {
        let (new, help) =
            (format!("{mark}{}", &layout.source[span.clone()]), format!("insert {}", quoted(mark)));
        rewriter.propose(start, span.clone(), &new, (&help, Confidence::Likely));
    }
}
