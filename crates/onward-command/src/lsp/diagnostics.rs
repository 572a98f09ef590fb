//! Diagnostics in the protocol's terms.

use lsp_types::{DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString, Uri};
use onward_report::{Diagnostic, Note, Severity};

use super::buffer::Buffer;

pub(super) fn translate(
    diagnostic: &Diagnostic,
    buffer: &Buffer,
    uri: &Uri,
    source: &str,
) -> lsp_types::Diagnostic {
    let mut notes: Vec<&Note> = diagnostic.labels().iter().collect();
    notes.extend(diagnostic.context().iter().filter(|it| !diagnostic.labels().contains(it)));
    let related = |note: &Note| DiagnosticRelatedInformation {
        location: Location::new(
            uri.clone(),
            buffer.range(note.span().unwrap_or(diagnostic.place())),
        ),
        message: note.message().into(),
    };
    lsp_types::Diagnostic {
        range: buffer.range(diagnostic.place()),
        severity: Some(match diagnostic.severity() {
            Severity::Probable => DiagnosticSeverity::WARNING,
            _ => DiagnosticSeverity::ERROR,
        }),
        code: Some(NumberOrString::String(diagnostic.code().into())),
        source: Some(source.into()),
        message: diagnostic.message().into(),
        related_information: (!notes.is_empty()).then(|| notes.into_iter().map(related).collect()),
        ..lsp_types::Diagnostic::default()
    }
}
