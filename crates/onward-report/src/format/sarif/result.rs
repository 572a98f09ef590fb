//! A diagnostic as a SARIF result.

use std::fmt::Write;
use std::ops::Range;

use super::fingerprint::Fingerprints;
use super::{SEPARATOR, message};
use crate::format::File;
use crate::format::value::{Value, object};
use crate::{Diagnostic, Edit, Fix, escape};

pub(in crate::format) fn write(file: File<'_>, all: &[Diagnostic], out: &mut String) {
    let uri = escape::uri(file.path);
    let file = File { path: &uri, ..file };
    let mut fingerprints = Fingerprints::default();
    for (index, diagnostic) in all.iter().enumerate() {
        let result = result(file, diagnostic, fingerprints.next(file, diagnostic));
        let _ = write!(out, "{}{result}", if index == 0 { "" } else { SEPARATOR });
    }
}

/// The code of a result that [`write()`] wrote, as a JSON string.
pub(super) fn rule_id(result: &str) -> Option<&str> {
    Some(result.strip_prefix(r#"{"ruleId":"#)?.split_once(r#","level":"#)?.0)
}

fn result<'a>(file: File<'a>, diagnostic: &'a Diagnostic, fingerprint: String) -> Value<'a> {
    let (text, help) = match diagnostic.help() {
        // A SARIF fix must change something.
        Some(help) if help.edits().is_empty() => {
            (message(&format!("{} (help: {})", diagnostic.message(), help.offer())), None)
        }
        help => (message(diagnostic.message()), help),
    };
    object! {
        "ruleId": diagnostic.code(),
        "level": diagnostic.severity().level(),
        "message": text,
        "locations": [location(file, diagnostic.place())],
        "relatedLocations": related(file, diagnostic),
        // Not `primaryLocationLineHash`: GitHub's upload adds that, and warns of any other value.
        "partialFingerprints": object! { "onwardLineHash/v1": fingerprint },
        // Never more than one, since reviewdog takes the last.
        "fixes": Value::from_iter(help.map(|help| fix(file, help))),
    }
}

/// The labels, then the context that is no label as well.
fn related<'a>(file: File<'a>, diagnostic: &Diagnostic) -> Value<'a> {
    let labels = diagnostic.labels();
    let context = diagnostic.context().iter().filter(|note| !labels.contains(note));
    (labels.iter().chain(context))
        .filter_map(|note| Some((location(file, note.span()?), message(note.message()))))
        .enumerate()
        .map(|(id, (place, text))| object! { "id": id }.and(place).and(object! { "message": text }))
        .collect()
}

fn fix<'a>(file: File<'a>, fix: &'a Fix) -> Value<'a> {
    let replacement = |edit: &'a Edit| {
        object! {
            "deletedRegion": region(file, file.fit(edit.span())),
            "insertedContent": object! { "text": edit.text() },
        }
    };
    let change = object! {
        "artifactLocation": object! { "uri": file.path },
        "replacements": Value::from_iter(fix.edits().iter().map(replacement)),
    };
    object! { "description": message(&fix.offer()), "artifactChanges": [change] }
}

fn location(file: File<'_>, span: Range<usize>) -> Value<'_> {
    let physical = object! {
        "artifactLocation": object! { "uri": file.path },
        "region": region(file, file.point(span)),
    };
    object! { "physicalLocation": physical }
}

fn region(file: File<'_>, span: Range<usize>) -> Value<'_> {
    let [start, end] = file.positions(span);
    object! {
        "startLine": start.line,
        "startColumn": start.column,
        "endLine": end.line,
        "endColumn": end.column,
    }
}
