//! JSON Lines. Fields may be added, but never changed or removed.

use std::ops::Range;

use serde_json::{Value, json};

use super::File;
use crate::{Diagnostic, Edit, Fix, Note, escape};

pub(super) fn write(File { path, source }: File<'_>, diagnostic: &Diagnostic, out: &mut String) {
    let place = |span: Range<usize>| {
        let position = source.position(span.start);
        json!({
            "line": position.line,
            "column": position.column,
            "start": source.file_offset(span.start),
            "end": source.file_offset(span.end),
        })
    };
    let note = |note: &Note| {
        let mut value = note.span().map_or(json!({}), place);
        value["message"] = note.message().into();
        value
    };
    let edit = |edit: &Edit| {
        let (start, end) =
            (source.file_offset(edit.span().start), source.file_offset(edit.span().end));
        json!({ "start": start, "end": end, "text": edit.text() })
    };
    let fix = |fix: &Fix| {
        let edits: Value = fix.edits().iter().map(edit).collect();
        json!({ "message": fix.message(), "edits": edits, "automatic": fix.is_automatic() })
    };
    let span = diagnostic.span();
    let (start, end) = (source.position(span.start), source.position(span.end));
    let value = json!({
        "path": path,
        "line": start.line,
        "column": start.column,
        "end_line": end.line,
        "end_column": end.column,
        "start": source.file_offset(span.start),
        "end": source.file_offset(span.end),
        "code": diagnostic.code(),
        "message": diagnostic.message(),
        "found": diagnostic.found(),
        "expected": diagnostic.expected(),
        "stretch": diagnostic.stretch().map(place),
        "context": diagnostic.context().iter().map(note).collect::<Value>(),
        "fixes": diagnostic.fixes().iter().map(fix).collect::<Value>(),
    });
    escape::json(&value, out);
    out.push('\n');
}
