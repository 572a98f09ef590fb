//! The formats with one line for each diagnostic.

use std::fmt::Write;

use annotate_snippets::renderer::{DEFAULT_ERROR_STYLE, DEFAULT_WARNING_STYLE, Style};

use super::File;
use crate::escape::{github_data, github_property, xml_attribute};
use crate::{Diagnostic, Edit, Position, Severity, printable};

pub(super) fn concise(file: File<'_>, diagnostic: &Diagnostic, color: bool, out: &mut String) {
    let [Position { line, column }, _] = file.positions(file.point(diagnostic.place()));
    let (path, code) = (printable(file.path), printable(diagnostic.code()));
    let style = match diagnostic.severity() {
        _ if !color => Style::new(),
        Severity::Error => DEFAULT_ERROR_STYLE,
        Severity::Probable => DEFAULT_WARNING_STYLE,
    };
    let (level, message) = (diagnostic.severity().level(), message(file, diagnostic));
    let message = printable(&message);
    let _ = writeln!(out, "{path}:{line}:{column}: {style}{level}[{code}]{style:#}: {message}");
}

pub(super) fn github(file: File<'_>, diagnostic: &Diagnostic, out: &mut String) {
    let [Position { line, column }, end] = file.positions(file.point(diagnostic.place()));
    let (path, title) = (github_property(file.path), github_property(diagnostic.code()));
    let level = diagnostic.severity().level();
    let _ = write!(out, "::{level} file={path},line={line},endLine={}", end.line);
    // GitHub takes columns only for an annotation on one line.
    if line == end.line {
        let _ = write!(out, ",col={column},endColumn={}", end.column);
    }
    // Only ten annotations a step are kept, and of the others the log shows just the text.
    let text = format!("{}:{line}:{column}: {}", file.path, message(file, diagnostic));
    let _ = writeln!(out, ",title=onward ({title})::{}", github_data(&text));
}

pub(super) fn checkstyle(file: File<'_>, diagnostic: &Diagnostic, out: &mut String) {
    let [Position { line, column }, _] = file.positions(file.point(diagnostic.place()));
    let level = diagnostic.severity().level();
    let (message, code) =
        (xml_attribute(&message(file, diagnostic)), xml_attribute(diagnostic.code()));
    let _ = writeln!(
        out,
        r#"<error line="{line}" column="{column}" severity="{level}" message="{message}" source="onward.{code}"/>"#
    );
}

/// The message and the help, with the help's position if it leaves the line of the place alone.
fn message(file: File<'_>, diagnostic: &Diagnostic) -> String {
    let message = diagnostic.message();
    let Some(fix) = diagnostic.help() else {
        return message.to_owned();
    };
    let line = file.line_of(file.point(diagnostic.place()).start);
    let ends = |edit: &Edit| file.positions(file.point(edit.span()));
    let is_here =
        fix.edits().iter().map(ends).any(|[from, to]| (from.line..=to.line).contains(&line));
    match fix.edits().first().filter(|_| !is_here).map(ends) {
        Some([at, _]) => format!("{message} (help at {}:{}: {})", at.line, at.column, fix.offer()),
        None => format!("{message} (help: {})", fix.offer()),
    }
}
