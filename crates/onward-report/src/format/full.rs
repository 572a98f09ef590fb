//! rustc-style output.

use std::fmt::Write;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Patch, Renderer, Snippet};

use super::File;
use super::excerpt::Excerpt;
use crate::{Diagnostic, Fix, Severity, printable};

/// A place further than this many lines from the error is named in a note, not shown.
const REACH: usize = 400;
/// The path that the renderer is given.
const STAND_IN: &str = "PATH";

pub(super) fn write(file: File<'_>, diagnostic: &Diagnostic, color: bool, out: &mut String) {
    let source = file.source;
    let place = marked(file, diagnostic.place());
    let position = source.position(place.start);
    let is_near = |offset| position.line.abs_diff(file.line_of(offset)) <= REACH;
    let within_reach = |span: Range<usize>| {
        let line_end = source.line_span(file.line_of(span.start)).end;
        span.start..if is_near(span.end) { span.end } else { line_end.max(span.start) }
    };
    let (mut marks, mut notes) = (Vec::new(), Vec::new());
    if !is_near(place.end) {
        notes.push(format!("this goes on to line {}", file.line_of(place.end)));
    }
    let primary = within_reach(place);
    // A label on the place itself goes beside the carets.
    let mut own_words = None;
    for label in diagnostic.labels() {
        let words = label.message();
        match label.span().map(|span| marked(file, span)) {
            Some(span) if span == primary && own_words.is_none() => own_words = Some(words),
            Some(span) if is_near(span.start) => marks.push((within_reach(span), words)),
            Some(span) => notes.push(format!("{words} (line {})", file.line_of(span.start))),
            None => notes.push(words.to_owned()),
        }
    }

    let excerpt =
        Excerpt::new(source, marks.iter().map(|mark| mark.0.clone()).chain([primary.clone()]));
    let primary =
        AnnotationKind::Primary.span(excerpt.span(primary)).label(own_words.map(printable));
    let snippet = Snippet::source(&excerpt.text)
        .path(STAND_IN)
        .line_start(excerpt.first_line)
        .annotation(primary)
        .annotations(marks.iter().map(|(span, words)| {
            AnnotationKind::Context.span(excerpt.span(span.clone())).label(printable(words))
        }));

    let level = match diagnostic.severity() {
        Severity::Error => Level::ERROR,
        Severity::Probable => Level::WARNING,
    };
    let title =
        level.primary_title(printable(diagnostic.message())).id(printable(diagnostic.code()));
    let notes = notes.iter().map(|note| Level::NOTE.message(printable(note)));
    let mut groups = vec![title.element(snippet).elements(notes)];
    groups.extend(diagnostic.help().map(|fix| help(file, fix)));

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

/// What is underlined for a span. Line ends are left out, so that one alone is marked on its line.
fn marked(file: File<'_>, span: Range<usize>) -> Range<usize> {
    let span = file.point(span);
    span.start..span.start + file.source.text()[span.clone()].trim_end_matches(['\n', '\r']).len()
}

/// The most bytes after a new line break that a patch takes along.
const MAX_REST: usize = 60;

/// The help's words, and the text as it would be, if that can be shown.
fn help<'a>(file: File<'_>, fix: &Fix) -> Group<'a> {
    let title = Level::HELP.secondary_title(printable(&fix.offer()).into_owned());
    let spans: Vec<_> = fix.edits().iter().map(|edit| file.fit(edit.span())).collect();
    let (Some(first), Some(last)) = (spans.first(), spans.last()) else {
        return Group::with_title(title);
    };
    let is_ordered = spans.is_sorted_by(|a, b| a.end <= b.start);
    if !is_ordered || file.line_of(last.end) - file.line_of(first.start) > REACH {
        return Group::with_title(title);
    }
    // annotate-snippets drops what follows a patch that ends with a line break, so that goes into the patch.
    let line_end = file.source.line_span(file.line_of(last.end)).end.max(last.end);
    let is_split = fix.edits().last().is_some_and(|it| it.text().ends_with(['\n', '\r']))
        && line_end - last.end <= MAX_REST;
    let mut ends: Vec<_> = spans.iter().map(|span| span.end).collect();
    ends[spans.len() - 1] = if is_split { line_end } else { last.end };
    let excerpt =
        Excerpt::new(file.source, spans.iter().zip(&ends).map(|(span, &end)| span.start..end));
    let patches: Vec<_> = (fix.edits().iter().zip(spans).zip(ends))
        .map(|((edit, span), end)| {
            let (text, span) =
                ([edit.text(), &file.source.text()[span.end..end]].concat(), span.start..end);
            let text = text.replace("\r\n", "\n").replace('\t', "    ");
            let lines: Vec<_> = text.split(['\n', '\r']).map(printable).collect();
            Patch::new(excerpt.span(span), lines.join("\n"))
        })
        .collect();
    title.element(Snippet::source(excerpt.text).line_start(excerpt.first_line).patches(patches))
}
