//! The second step: from errors to mistakes.

use std::ops::Range;

use onward::SyntaxError;
use onward_report::Source;

use super::detect::Detected;
use super::floods;
use super::inquiry::Inquiry;
use crate::language::Language;
use crate::lexer::Finding;
use crate::recovered::Recovered;
use crate::spans::overlaps;

/// What becomes one diagnostic.
pub(super) enum Mistake<'a> {
    /// An error on its own, and the one after it.
    Slip {
        error: &'a SyntaxError,
        next: Option<&'a SyntaxError>,
    },
    /// A dense run of errors, and the text that they show not to be in the language.
    Flood {
        errors: &'a [SyntaxError],
        span: Range<usize>,
    },
    Conflict(&'a SyntaxError),
    Finding(Finding),
    /// An error that another recovery method met.
    Recovered {
        method: &'a str,
        recovered: &'a Recovered,
    },
}

impl Mistake<'_> {
    fn start(&self) -> usize {
        match self {
            Self::Slip { error, .. } | Self::Conflict(error) => error.span().start,
            Self::Flood { errors, .. } => errors[0].span().start,
            Self::Finding(finding) => finding.span.start,
            Self::Recovered { recovered, .. } => recovered.error.span().start,
        }
    }
}

/// The mistakes, in order.
pub(super) fn mistakes<'a>(inquiry: &mut Inquiry<'a>, detected: &'a Detected) -> Vec<Mistake<'a>> {
    if detected.is_binary {
        let finding = Finding::new("binary-file", "this is a binary file, not text", 0..0);
        return vec![Mistake::Finding(finding)];
    }
    let mut mistakes = match &detected.recovered {
        Some(recovery) => (recovery.errors.iter())
            .map(|recovered| Mistake::Recovered { method: &recovery.method, recovered })
            .collect(),
        None => of_errors(inquiry, &detected.conflicts),
    };
    if inquiry.document.language().is_some_and(Language::is_unicode_only) {
        blame_encoding(inquiry.document.source, &mut mistakes);
    }
    mistakes.extend(independent(inquiry, &detected.findings).map(Mistake::Finding));
    mistakes.sort_by_key(Mistake::start);
    mistakes
}

/// Each error as a conflict, a part of a flood or a slip. No flood reaches across a conflict.
fn of_errors<'a>(inquiry: &mut Inquiry<'a>, conflicts: &[Range<usize>]) -> Vec<Mistake<'a>> {
    let errors = inquiry.errors;
    let is_conflict = |error: &SyntaxError| {
        conflicts.binary_search_by_key(&error.span().start, |conflict| conflict.start).is_ok()
    };
    let slip = |index: usize| Mistake::Slip { error: &errors[index], next: errors.get(index + 1) };
    let (mut mistakes, mut done) = (Vec::new(), 0);
    for run in errors.split_inclusive(is_conflict) {
        let (start, conflict) = (done, run.last().filter(|error| is_conflict(error)));
        let plain = &run[..run.len() - usize::from(conflict.is_some())];
        for flood in floods::find(plain, inquiry) {
            mistakes.extend((done..start + flood.start).map(slip));
            done = start + flood.end;
            let errors = &plain[flood];
            mistakes.push(Mistake::Flood { errors, span: floods::span(errors, inquiry) });
        }
        mistakes.extend((done..start + plain.len()).map(slip));
        mistakes.extend(conflict.map(Mistake::Conflict));
        done = start + run.len();
    }
    mistakes
}

/// The findings that no syntax error can have caused. The mistake behind an error lies in its
/// stretch, so a finding whose evidence is clear of all stretches has a cause of its own.
fn independent(inquiry: &mut Inquiry<'_>, findings: &[Finding]) -> impl Iterator<Item = Finding> {
    let errors = if findings.is_empty() { &[] } else { inquiry.errors };
    let stretches: Vec<_> = errors.iter().map(|error| inquiry.stretch(error)).collect();
    findings.iter().filter(move |finding| !overlaps(&stretches, &finding.evidence)).cloned()
}

/// One finding for a file that is not in a Unicode encoding which it marks, at the first sign of
/// it, in place of the errors at tokens that hold a misread character.
fn blame_encoding(source: &Source, mistakes: &mut Vec<Mistake<'_>>) {
    let (encoding, misread) = (source.encoding(), source.invalid_spans());
    let (message, span) = match misread {
        [first, ..] => (
            format!(
                "these bytes are not valid {encoding}: save the file as UTF-8, or name its encoding"
            ),
            first.clone(),
        ),
        [] if source.is_guessed() => {
            (format!("this file is in {encoding} with no byte-order mark: save it as UTF-8"), 0..0)
        }
        [] => return,
    };
    mistakes.retain(
        |mistake| !matches!(mistake, Mistake::Slip { error, .. } if overlaps(misread, &error.span())),
    );
    mistakes.push(Mistake::Finding(Finding::new("invalid-encoding", message, span)));
}
