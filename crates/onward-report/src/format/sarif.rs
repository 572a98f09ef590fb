//! SARIF 2.1.0: one run, with a result for each diagnostic.

use std::ops::Range;

use serde_json::{Value, json};

use super::File;
use crate::{Diagnostic, Edit, Fix, escape};

pub(super) const HEAD: &str = concat!(
    r#"{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{"#,
    r#""tool":{"driver":{"name":"onward","version":""#,
    env!("CARGO_PKG_VERSION"),
    r#""}},"columnKind":"unicodeCodePoints","newlineSequences":["\r\n","\n","\r"],"results":["#,
    "\n"
);
pub(super) const TAIL: &str = "\n]}]}\n";

pub(super) fn result(file: File<'_>, diagnostic: &Diagnostic, first: bool, out: &mut String) {
    let artifact = json!({ "uri": escape::uri(file.path) });
    let region = |span: Range<usize>| {
        let (start, end) = (file.source.position(span.start), file.source.position(span.end));
        json!({
            "startLine": start.line,
            "startColumn": start.column,
            "endLine": end.line,
            "endColumn": end.column,
        })
    };
    let location = |span| json!({ "artifactLocation": artifact, "region": region(span) });
    let replacement = |edit: &Edit| json!({ "deletedRegion": region(edit.span()), "insertedContent": { "text": edit.text() } });
    let fix = |fix: &Fix| {
        let replacements: Value = fix.edits().iter().map(replacement).collect();
        json!({
            "description": message(fix.message()),
            "artifactChanges": [{ "artifactLocation": artifact, "replacements": replacements }],
        })
    };
    let related = diagnostic.context().iter().enumerate().filter_map(|(id, note)| {
        let place = location(note.span()?);
        Some(json!({ "id": id, "physicalLocation": place, "message": message(note.message()) }))
    });
    let value = json!({
        "ruleId": diagnostic.code(),
        "level": "error",
        "message": message(diagnostic.message()),
        "locations": [{ "physicalLocation": location(diagnostic.span()) }],
        "relatedLocations": related.collect::<Value>(),
        "fixes": diagnostic.fixes().iter().map(fix).collect::<Value>(),
    });
    if !first {
        out.push_str(",\n");
    }
    escape::json(&value, out);
}

/// In SARIF's plain text `[a](b)` is a link and `{0}` a placeholder. Only what would be read as
/// such is escaped, since most viewers show escapes as they stand.
fn message(text: &str) -> Value {
    let mut text = text.to_owned();
    if text.contains("](") {
        text = text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]");
    }
    if text.as_bytes().windows(2).any(|pair| pair[0] == b'{' && pair[1].is_ascii_digit()) {
        text = text.replace('{', "{{").replace('}', "}}");
    }
    json!({ "text": text })
}
