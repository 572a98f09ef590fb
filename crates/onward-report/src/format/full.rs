//! rustc-style output.

use std::fmt::Write;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Patch, Renderer, Snippet};

use super::File;
use super::excerpt::Excerpt;
use crate::{Diagnostic, Fix, Source, printable};

/// A place further than this many lines from the error is named in a note, not shown.
const REACH: usize = 400;
/// The path that the renderer is given.
const STAND_IN: &str = "PATH";

pub(super) fn write(file: File<'_>, diagnostic: &Diagnostic, color: bool, out: &mut String) {
    let source = file.source;
    let position = source.position(diagnostic.span().start);
    let line_of = |offset| source.position(offset).line;
    let mut notes = Vec::new();

    // A token that is a line end is marked on its own line.
    let mut primary = diagnostic.span();
    primary.end =
        primary.start + source.text()[primary.clone()].trim_end_matches(['\n', '\r']).len();
    if line_of(primary.end) - position.line > REACH {
        notes.push(format!("this goes on to line {}", line_of(primary.end)));
        primary.end = source.line_span(position.line).end.max(primary.start);
    }
    let mut marks = Vec::new();
    for (span, words) in remarks(source, diagnostic) {
        match span {
            Some(span) if position.line.abs_diff(line_of(span.start)) <= REACH => {
                marks.push((span, words))
            }
            Some(span) => notes.push(format!("{words} (line {})", line_of(span.start))),
            None => notes.push(words),
        }
    }

    let excerpt =
        Excerpt::new(source, marks.iter().map(|mark| mark.0.clone()).chain([primary.clone()]));
    let primary = AnnotationKind::Primary.span(excerpt.span(primary));
    let snippet = Snippet::source(&excerpt.text)
        .path(STAND_IN)
        .line_start(excerpt.first_line)
        .annotation(primary)
        .annotations(marks.iter().map(|(span, words)| {
            AnnotationKind::Context.span(excerpt.span(span.clone())).label(printable(words))
        }));

    let title = Level::ERROR.primary_title(printable(diagnostic.message())).id(diagnostic.code());
    let notes = notes.iter().map(|note| Level::NOTE.message(printable(note)));
    let mut groups = vec![title.element(snippet).elements(notes)];
    groups.extend(diagnostic.fixes().first().map(|fix| help(source, fix)));

    let renderer = if color { Renderer::styled() } else { Renderer::plain() };
    // The excerpt is cut to size already. That makes its columns wrong, so the place is ours.
    let text = renderer.term_width(1024).render(&groups);
    for (index, line) in text.lines().enumerate() {
        let _ = match line.split_once(STAND_IN).filter(|_| index == 1) {
            Some((arrow, _)) => writeln!(
                out,
                "{arrow}{}:{}:{}",
                printable(file.path),
                position.line,
                position.column
            ),
            None => writeln!(out, "{line}"),
        };
    }
    out.push('\n');
}

/// The other places worth a look: the construct around the error, and where its stretch starts.
fn remarks(source: &Source, diagnostic: &Diagnostic) -> Vec<(Option<Range<usize>>, String)> {
    let mut remarks = Vec::new();
    remarks
        .extend(diagnostic.context().first().map(|note| (note.span(), note.message().to_owned())));
    let line_of = |offset| source.position(offset).line;
    if let Some(Range { start, .. }) = diagnostic.stretch()
        && line_of(start) < line_of(diagnostic.span().start)
    {
        let words = "the mistake is here or later";
        match &mut remarks[..] {
            [(Some(opener), context)] if opener.start == start => *context += &format!("; {words}"),
            _ => remarks.push((Some(start..start), words.into())),
        }
    }
    remarks
}

fn help<'a>(source: &Source, fix: &'a Fix) -> Group<'a> {
    let title = Level::HELP.secondary_title(printable(fix.message()));
    let (Some(first), Some(last)) = (fix.edits().first(), fix.edits().last()) else {
        return Group::with_title(title);
    };
    if source.position(last.span().end).line - source.position(first.span().start).line > REACH {
        return Group::with_title(title);
    }
    let excerpt = Excerpt::new(source, fix.edits().iter().map(|edit| edit.span()));
    let patches: Vec<_> = (fix.edits().iter())
        .map(|edit| {
            let text = edit.text().replace("\r\n", "\n").replace('\t', "    ");
            let lines: Vec<_> = text.split(['\n', '\r']).map(printable).collect();
            Patch::new(excerpt.span(edit.span()), lines.join("\n"))
        })
        .collect();
    title.element(Snippet::source(excerpt.text).line_start(excerpt.first_line).patches(patches))
}
