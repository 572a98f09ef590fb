//! The tags of a template, such as `${name}`, `{{name}}`, `{% else %}` and `#end`.
//!
//! Read as code, one tag gives several errors, some of them on the next line. So once a file is known to
//! be a template, each tag becomes one invalid token, as a merge conflict does. The text between two
//! tags is a part of some valid file, and the parser takes it.

use std::ops::Range;

use onward::SyntaxError;
use onward::conventions::{Tag, tag_at};

use super::analysis::line_text;
use super::document::Document;
use crate::lexing::Lexer;

/// The tags, in order, if the `errors` show that the document is a template.
pub(super) fn tags(
    document: &Document<'_>,
    lexer: &dyn Lexer,
    errors: &[SyntaxError],
) -> Vec<Range<usize>> {
    let text = document.text();
    let errors_in = |span: &Range<usize>| {
        let from = |offset| errors.partition_point(|it| it.span().start < offset);
        &errors[from(span.start)..from(span.end)]
    };
    // A template language has tokens of its own for these marks.
    let is_foreign = |(span, tag): &&(Range<usize>, Tag)| {
        let (opener, tables) = (&text[span.start..][..tag.opener], document.tables());
        lexer.sole_kind(opener).is_none()
            && tables.terminals().all(|it| tables.spelling(it) != Some(opener))
    };
    let all = find(text);
    // A tag that a lost or unescaped quote has let out of its string shows no template.
    let is_outside_strings = |span: &Range<usize>| {
        let line = line_text(document, &errors_in(span)[0]);
        !text[..span.start].ends_with('"')
            && line.replace("\\\\", "").replace("\\\"", "").matches('"').count() % 2 == 0
    };
    let has_bad_token = |span: &Range<usize>| {
        errors_in(span).iter().any(|it| document.vocabulary.hints().is_malformed(it.found()))
    };
    let broken = all.iter().filter(|(span, tag)| {
        let is_plain = tag.is_plain || text[span.clone()].starts_with("{{") && has_bad_token(span);
        is_plain && !errors_in(span).is_empty() && is_outside_strings(span)
    });
    // A lone error at a tag's first token may only show that something is missing before it, as the `=` is
    // in `int[][] a {{b}};`.
    let is_proof = |(span, _): &(Range<usize>, Tag)| {
        errors.len() > 1 || errors[0].span().start > span.start || has_bad_token(span)
    };
    match Vec::from_iter(broken.filter(is_foreign).take(2))[..] {
        [] => return Vec::new(),
        [only] if !is_proof(only) => return Vec::new(),
        _ => {}
    }
    // In a string or a comment a tag does no harm.
    let starts_token = |span: &Range<usize>| {
        document.tokens().binary_search_by_key(&span.start, |it| it.span().start).is_ok()
    };
    let is_tag = |(span, tag): &&(Range<usize>, Tag)| {
        !errors_in(span).is_empty()
            || starts_token(span) && (tag.is_plain || text[span.clone()].starts_with('#'))
    };
    all.iter().filter(is_tag).map(|it| it.0.clone()).collect()
}

fn find(text: &str) -> Vec<(Range<usize>, Tag)> {
    let mut all: Vec<(Range<usize>, Tag)> = Vec::new();
    for at in memchr::memchr3_iter(b'{', b'$', b'#', text.as_bytes()) {
        if all.last().is_none_or(|last| last.0.end <= at) {
            all.extend(tag_at(&text[at..]).map(|tag| (at..at + tag.len, tag)));
        }
    }
    all
}
