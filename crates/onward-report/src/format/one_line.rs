//! The formats with one line for each diagnostic.

use std::fmt::Write;

use annotate_snippets::renderer::{DEFAULT_ERROR_STYLE, Style};

use super::File;
use crate::escape::{github_data, github_property, xml_attribute};
use crate::{Diagnostic, Position, printable};

pub(super) fn concise(file: File<'_>, diagnostic: &Diagnostic, color: bool, out: &mut String) {
    let Position { line, column } = file.source.position(diagnostic.span().start);
    let (path, code) = (printable(file.path), diagnostic.code());
    let style = if color { DEFAULT_ERROR_STYLE } else { Style::new() };
    let message = message(file, diagnostic);
    let message = printable(&message);
    let _ = writeln!(out, "{path}:{line}:{column}: {style}error[{code}]{style:#}: {message}");
}

pub(super) fn github(file: File<'_>, diagnostic: &Diagnostic, out: &mut String) {
    let span = diagnostic.span();
    let (start, end) = (file.source.position(span.start), file.source.position(span.end));
    let (path, title) = (github_property(file.path), github_property(diagnostic.code()));
    let _ = write!(out, "::error file={path},line={},endLine={}", start.line, end.line);
    // GitHub takes columns only for an annotation on one line.
    if start.line == end.line {
        let _ = write!(out, ",col={},endColumn={}", start.column, end.column);
    }
    let _ = writeln!(out, ",title=onward ({title})::{}", github_data(&message(file, diagnostic)));
}

pub(super) fn checkstyle(file: File<'_>, diagnostic: &Diagnostic, out: &mut String) {
    let Position { line, column } = file.source.position(diagnostic.span().start);
    let (message, code) =
        (xml_attribute(&message(file, diagnostic)), xml_attribute(diagnostic.code()));
    let _ = writeln!(
        out,
        r#"<error line="{line}" column="{column}" severity="error" message="{message}" source="onward.{code}"/>"#
    );
}

/// The message and the best fix, with the fix's place if that is on another line.
fn message(file: File<'_>, diagnostic: &Diagnostic) -> String {
    let mut message = diagnostic.message().to_owned();
    if let Some(fix) = diagnostic.fixes().first() {
        message.push_str(" (help");
        let line = file.source.position(diagnostic.span().start).line;
        let place = fix.edits().first().map(|edit| file.source.position(edit.span().start));
        if let Some(Position { line, column }) = place.filter(|place| place.line != line) {
            let _ = write!(message, " at {line}:{column}");
        }
        let _ = write!(message, ": {})", fix.message());
    }
    message
}
