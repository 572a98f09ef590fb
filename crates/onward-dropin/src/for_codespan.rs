//! Errors for codespan-reporting.

use std::ops::Range;

use codespan_reporting::diagnostic::{Diagnostic, Label};

use crate::errors::Errors;
use crate::render::in_text;

impl<P> Errors<P> {
    /// What [`render`](Self::render) shows, as diagnostics of codespan-reporting 0.13. `file` is the
    /// id of `text`.
    ///
    /// ```
    /// # use onward_dropin::example::NestedParser;
    /// let text = "(x x)";
    /// let all = NestedParser::new().check(text).unwrap_err().to_codespan((), text);
    /// assert_eq!((all[0].code.as_deref(), all[0].labels[0].range.start), (Some("syntax"), 3));
    /// ```
    pub fn to_codespan<FileId: Clone>(&self, file: FileId, text: &str) -> Vec<Diagnostic<FileId>> {
        let convert = |(ours, place): (onward_check::Diagnostic, Option<Range<usize>>)| {
            let mut theirs =
                Diagnostic::error().with_message(ours.message()).with_code(ours.code());
            theirs.labels.extend(place.map(|place| Label::primary(file.clone(), place)));
            for note in ours.labels() {
                match note.span() {
                    Some(span) => theirs
                        .labels
                        .push(Label::secondary(file.clone(), span).with_message(note.message())),
                    None => theirs.notes.push(note.message().to_owned()),
                }
            }
            theirs.notes.extend(ours.help().map(|fix| format!("help: {}", fix.offer())));
            theirs
        };
        in_text(self, text).map(convert).collect()
    }
}
