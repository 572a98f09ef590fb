//! Telling a file that is mostly not in the language from one with many mistakes.

use std::ops::Range;

use super::inquiry::Inquiry;

/// Fewer errors than this make no file foreign, unless the hints know its dialect.
const MIN_ERRORS: usize = 12;
/// A foreign file has errors in at least half of its blocks of this many tokens,
const BLOCK: usize = 64;
/// and no single edit mends most of a sample of this many.
const SAMPLE: usize = 32;

/// Whether the errors are all over the file, and are mostly no slips. A file whose errors are all in
/// one of the `floods` is told as that.
pub(super) fn is_foreign(inquiry: &mut Inquiry<'_>, floods: &[Range<usize>]) -> bool {
    let errors = inquiry.errors;
    if errors.len() < MIN_ERRORS {
        return false;
    }
    if let Some(flood) = floods.first().filter(|flood| flood.len() + 2 >= errors.len()) {
        let tokens = errors[flood.end - 1].index() - errors[flood.start].index();
        return flood.len() < errors.len() && 5 * tokens >= 4 * inquiry.document.tokens().len();
    }
    let blocks = errors.chunk_by(|a, b| a.index() / BLOCK == b.index() / BLOCK).count();
    if 2 * blocks < inquiry.document.tokens().len() / BLOCK || blocks < 2 {
        return false;
    }
    let document = inquiry.document;
    let sample = errors.windows(2).step_by(errors.len().div_ceil(SAMPLE));
    let slips = sample.clone().filter(|pair| {
        let is_apart = pair[1].index() > pair[0].index() + 1 || document.is_named(pair[0].found());
        is_apart && inquiry.adviser().is_slip(&pair[0], pair[1].index())
    });
    2 * slips.count() < sample.len()
}

/// The first error that shows a dialect which the hints know, and the dialect's name.
pub(super) fn known<'a>(inquiry: &Inquiry<'a>) -> Option<(usize, &'a str)> {
    let (document, hints) = (inquiry.document, inquiry.document.vocabulary.hints());
    let dialect = |error| hints.dialect(error, document.text(), || document.tokens());
    inquiry.errors.iter().enumerate().find_map(|(number, error)| Some((number, dialect(error)?)))
}
