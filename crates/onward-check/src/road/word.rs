//! The last step: from what is known of a mistake to what a person reads.
//!
//! A headline is true whatever was meant, unless a fix or a diagnosis has most of the odds. Only
//! then, or if no other token fits, does it name what should be there.

use onward::text::{mismatch, shortened};
use onward::{Symbol, SyntaxError};
use onward_report::Diagnostic;

use super::advise::Advised;
use super::document::Document;
use super::group::Mistake;
use super::slips::Slip;
use crate::lexing::Finding;
use crate::spans::overlaps;

/// The `found` field is cut after this many characters.
const MAX_FOUND: usize = 200;

pub(super) fn diagnostic(
    document: &Document<'_>,
    advised: &Advised<'_>,
    with_fixes: bool,
) -> Diagnostic {
    let Advised { mistake, cause, advice, suggestions } = advised;
    let language = document.language_name();
    let plain = |error| cause.clone().unwrap_or_else(|| plain(document, error));
    let diagnostic = match (mistake, advice) {
        (Mistake::Slip { error, .. }, None) => at(document, error, plain(error)),
        (Mistake::Slip { error, .. }, Some((advice, stretch))) => {
            let best = suggestions.first();
            let slip = Slip::new(document, error, advice, stretch.clone(), best, cause.as_ref());
            let (code, span) =
                cause.as_ref().map_or((code(error), error.span()), |it| (it.code, it.span()));
            let finding = Finding::new(code, slip.headline(), span);
            (at(document, error, finding).with_place(slip.place()).with_labels(slip.labels()))
                .with_kind(slip.diagnosis().map(|it| it.kind))
                .with_stretch(stretch.clone())
                .with_context(slip.context())
        }
        (Mistake::Flood { errors, span, .. }, _) => {
            let (first, more) = (plain(&errors[0]).message, more_errors(errors.len() - 1));
            let message = format!("this text is not {language}: {first}{more}");
            at(document, &errors[0], Finding::new("not-code", message, span.clone()))
        }
        (Mistake::Foreign { count, error, dialect }, _) => {
            let (first, more) = (plain(error).message, more_errors(count - 1));
            let message = match dialect {
                Some(dialect) => format!("this file is not {language}: it looks like {dialect}"),
                None => format!("most of this file is not {language}: {first}{more}"),
            };
            at(document, error, Finding::new("wrong-language", message, error.span()))
        }
        (Mistake::Dialect { error, dialect }, _) => {
            let message = format!("this text is not {language}: it looks like {dialect}");
            at(document, error, Finding::new("not-code", message, error.span()))
        }
        (Mistake::Conflict(error), _) => {
            let message = "unresolved merge conflict: keep one side and delete the marker lines";
            at(document, error, Finding::new("merge-conflict", message, error.span()))
        }
        (Mistake::Finding(Finding { code, message, span, .. }), _) => {
            let found = shortened(document.text().get(span.clone()).unwrap_or_default(), MAX_FOUND);
            Diagnostic::new(code, message, span.clone()).with_tokens(found, Vec::new())
        }
        (Mistake::Recovered { method, recovered }, _) => {
            let mut finding = cause.clone().unwrap_or_else(|| blamed(document, &recovered.error));
            let account = suggestions
                .first()
                .map_or(&*recovered.account, |suggestion| suggestion.fix.message());
            finding.message += &format!(" ({method}: {account})");
            at(document, &recovered.error, finding)
        }
    };
    if with_fixes { diagnostic.with_fixes(advised.fixes()) } else { diagnostic }
}

fn more_errors(count: usize) -> String {
    format!(", and {count} more error{}", if count == 1 { "" } else { "s" })
}

/// A diagnostic that says `finding`, with what was found and expected at `error`.
fn at(document: &Document<'_>, error: &SyntaxError, mut finding: Finding) -> Diagnostic {
    if overlaps(document.source.invalid_spans(), &error.span()) {
        let encoding = document.source.encoding();
        finding.message +=
            &format!(" (this is not valid {encoding}: the file may need its encoding named)");
    }
    let found = match (document.lexeme(error), error.found().kind()) {
        (Some(lexeme), _) => shortened(lexeme, MAX_FOUND),
        (None, kind) => kind.map(|kind| document.vocabulary.label(kind).into()).unwrap_or_default(),
    };
    Diagnostic::new(finding.code, finding.message, finding.span)
        .with_tokens(found, document.vocabulary.labels(error.expected()))
}

/// From the engine's error alone.
fn plain(document: &Document<'_>, error: &SyntaxError) -> Finding {
    let expected: Vec<_> = error.expected().iter().copied().map(Symbol::Terminal).collect();
    let message = mismatch(&document.short_list(&expected), &document.found(error));
    Finding::new(code(error), message, error.span())
}

fn code(error: &SyntaxError) -> &'static str {
    if error.is_at_end() { "unexpected-end" } else { "syntax" }
}

/// A method that looks ahead may blame a token that fits where it stands.
fn blamed(document: &Document<'_>, error: &SyntaxError) -> Finding {
    if !error.found().readings().iter().any(|reading| error.expected().contains(reading)) {
        return plain(document, error);
    }
    let message = format!("{} leads to an error further on", document.found(error));
    Finding::new("syntax", message, error.span())
}
