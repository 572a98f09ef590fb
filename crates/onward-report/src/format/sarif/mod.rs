//! SARIF 2.1.0: one run, with a result on a line of its own for each diagnostic.
//!
//! The results are streamed, so what depends on all of them comes last: the tool with its rules,
//! and the invocation.

mod fingerprint;
mod result;
mod rules;

use std::collections::BTreeSet;

pub(super) use self::result::write;
use super::value::{Value, object};

pub(super) const HEAD: &str = concat!(
    r#"{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{"#,
    r#""columnKind":"unicodeCodePoints","newlineSequences":["\r\n","\n","\r"],"results":["#,
    "\n"
);
pub(super) const SEPARATOR: &str = ",\n";

/// What the end of the document has to tell.
#[derive(Debug, Default)]
pub(super) struct Run {
    /// The codes that occurred, as JSON strings.
    codes: BTreeSet<String>,
    troubles: Vec<String>,
}

impl Run {
    pub(super) fn add_results(&mut self, results: &str) {
        self.codes.extend(results.lines().filter_map(result::rule_id).map(String::from));
    }

    pub(super) fn add_trouble(&mut self, message: &str) {
        self.troubles.push(message.to_owned());
    }

    pub(super) fn tail(&self) -> String {
        let driver = object! {
            "name": "onward",
            "version": env!("CARGO_PKG_VERSION"),
            "rules": Value::from_iter(self.codes.iter().map(|id| rules::describe(id))),
        };
        let notifications =
            self.troubles.iter().map(|text| object! { "level": "error", "message": message(text) });
        let invocation = object! {
            "executionSuccessful": self.troubles.is_empty(),
            "toolExecutionNotifications": Value::from_iter(notifications),
        };
        format!("\n],\n\"tool\":{{\"driver\":{driver}}},\n\"invocations\":[{invocation}]}}]}}\n")
    }
}

/// In SARIF's plain text `[a](b)` is a link and `{0}` a placeholder. Only what would be read as
/// such is escaped, since most viewers show escapes as they stand.
fn message<'a>(text: &str) -> Value<'a> {
    let mut text = text.to_owned();
    if text.contains("](") {
        text = text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]");
    }
    if text.as_bytes().windows(2).any(|pair| pair[0] == b'{' && pair[1].is_ascii_digit()) {
        text = text.replace('{', "{{").replace('}', "}}");
    }
    object! { "text": text }
}
