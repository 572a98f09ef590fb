//! Telling a file that is mostly not in the language from one with many mistakes.

use std::cell::LazyCell;
use std::collections::HashSet;
use std::ops::Range;

use onward::conventions::tag_at;
use onward::{SyntaxError, Token};

use super::analysis::Analysis;

/// Fewer errors than this make no file foreign, unless the hints know its dialect.
const MIN_ERRORS: usize = 12;
/// A foreign file has errors in at least half of its blocks of this many tokens,
const BLOCK: usize = 64;
/// and no single edit mends most of a sample of this many.
const SAMPLE: usize = 32;

/// Whether the errors are all over the file, and are mostly no slips. A file whose errors are all in
/// one of the `floods` is reported as that.
pub(super) fn is_foreign(analysis: &mut Analysis<'_>, floods: &[Range<usize>]) -> bool {
    let (document, errors) = (analysis.document, analysis.errors);
    if errors.len() < MIN_ERRORS {
        return false;
    }
    if let Some(flood) = floods.first().filter(|flood| flood.len() + 2 >= errors.len()) {
        let tokens = errors[flood.end - 1].index() - errors[flood.start].index();
        return flood.len() < errors.len() && 5 * tokens >= 4 * document.tokens().len();
    }
    let blocks = errors.chunk_by(|a, b| a.index() / BLOCK == b.index() / BLOCK).count();
    if 2 * blocks < document.tokens().len() / BLOCK || blocks < 2 {
        return false;
    }
    let sample = errors.windows(2).step_by(errors.len().div_ceil(SAMPLE));
    let slips = sample.clone().filter(|pair| {
        let is_apart = pair[1].index() > pair[0].index() + 1 || document.is_named(pair[0].found());
        is_apart && analysis.adviser().is_slip(&pair[0], pair[1].index())
    });
    2 * slips.count() < sample.len()
}

/// For each error, the name of the dialect that it shows, if the hints know one.
pub(super) fn signs<'a>(
    &Analysis { document, errors, .. }: &Analysis<'a>,
    tags: &[Range<usize>],
) -> Vec<Option<&'a str>> {
    let (text, hints) = (document.text(), document.vocabulary.hints());
    let word = |token: &Token| text.get(token.span()).unwrap_or_default().to_lowercase();
    // A word that the parser takes elsewhere, with the two tokens after it, is one of the file's names.
    let names = LazyCell::new(|| {
        let ends = errors.iter().map(SyntaxError::fragment).map(|it| it.tokens());
        let taken = ends
            .flat_map(|it| &document.tokens()[it.start..it.end.saturating_sub(2).max(it.start)]);
        taken.map(word).collect::<HashSet<_>>()
    });
    let is_name = |token: &Token| names.contains(&word(token));
    let sign = |error| hints.dialect([&errors[0], error], text, || document.tokens(), is_name);
    // Tokens that were recorded cannot be cut again, so there only an invalid one shows a tag.
    let is_template = |it: &SyntaxError| {
        let rest = text
            .get(it.span().start..)
            .filter(|_| it.found().is_invalid() && document.lexer().is_none());
        is_tag(tags, it) || rest.and_then(tag_at).is_some_and(|tag| tag.is_plain)
    };
    errors.iter().map(|it| is_template(it).then_some("a template").or_else(|| sign(it))).collect()
}

pub(super) fn is_tag(tags: &[Range<usize>], error: &SyntaxError) -> bool {
    tags.binary_search_by_key(&error.span().start, |it| it.start).is_ok()
}

/// Whether most of the lines that have errors show a dialect.
pub(super) fn explain_most(analysis: &Analysis<'_>, signs: &[Option<&str>]) -> bool {
    let lines = analysis.errors.iter().map(|error| analysis.line(error));
    let all: Vec<_> = lines.zip(signs).collect();
    let by_line = all.chunk_by(|a, b| a.0 == b.0);
    2 * by_line.clone().filter(|line| line.iter().any(|it| it.1.is_some())).count()
        > by_line.count()
}
