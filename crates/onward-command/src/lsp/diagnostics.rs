//! Diagnostics in the protocol's terms.

use lsp_types::DiagnosticSeverity;
use onward_report::{Diagnostic, Note, Severity, Source};
use serde_json::{Value, json};

use super::buffer::{Buffer, Unit};
use crate::languages::Problem;
use crate::reading;

/// Each label at another place is related information. The constructs around the error are not, since
/// an editor shows them anyway.
pub(super) fn translate(diagnostic: &Diagnostic, buffer: &Buffer, uri: &str, name: &str) -> Value {
    let place = diagnostic.place();
    let is_apart =
        |note: &&Note| note.span().is_none_or(|it| it.end < place.start || place.end < it.start);
    let related = |note: &Note| {
        let range = buffer.range(note.span().unwrap_or(place.clone()));
        json!({ "location": { "uri": uri, "range": range }, "message": note.message() })
    };
    let mut translated = json!({
        "range": buffer.range(place.clone()),
        "severity": severity(diagnostic.severity() != Severity::Probable),
        "code": diagnostic.code(),
        "source": name,
        "message": diagnostic.message(),
    });
    let related = Vec::from_iter(diagnostic.labels().iter().filter(is_apart).map(related));
    if !related.is_empty() {
        translated["relatedInformation"] = related.into();
    }
    translated
}

/// For the problems of one file, as that is saved. Each marks the word at its column, or else its line.
pub(super) fn of_problems(problems: &[Problem], unit: Unit, name: &str) -> Vec<Value> {
    let source = problems.first().and_then(|it| reading::read(&it.path, None).ok());
    let buffer = Buffer::new(source.as_ref().map_or("", Source::text).into(), unit);
    let translate = |problem: &Problem| {
        let line = buffer.source.line_span(problem.line);
        let text = &buffer.source.text()[line.clone()];
        let marked = match problem.column.and_then(|it| text.char_indices().nth(it.max(1) - 1)) {
            Some((at, _)) => at..text[at..].find([' ', '\t']).map_or(text.len(), |len| at + len),
            None => 0..text.len(),
        };
        json!({
            "range": buffer.range(line.start + marked.start..line.start + marked.end),
            "severity": severity(problem.is_error),
            "source": name,
            "message": problem.message,
        })
    };
    problems.iter().map(translate).collect()
}

fn severity(is_error: bool) -> DiagnosticSeverity {
    if is_error { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }
}
